"""Slices of a cube."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...core.errors import SeisKrigError
from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.parameter_sets import cell_size, domain, limits, positions, segy_overrides, seismic, seismic_crs

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.amplitude_slices import AmplitudeSlicesJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs

_STATISTICS = ("Value", "Mean", "RMS", "Minimum", "Maximum")


class SliceCube(Algorithm):
    ID = "slicecube"
    TITLE = "Slice cube"
    GROUP = DATA
    TAGS = "seismic,segy,time slice,horizon slice,amplitude,rms,attribute map,stratal"
    HELP = (
        "Makes rasters from any SEG-Y cube: time or depth slices, horizon slices, or a statistic of an interval.",
        "The value is read between samples, one band for each slice. A mean, RMS, minimum or maximum is of the samples "
        "from top to base, as one band; or, if a window is given, of those about each slice.",
    )

    def declare(self) -> Iterator[object]:
        yield seismic()
        yield seismic_crs("that of the top horizon")
        yield from limits("the slices")
        yield positions()
        yield p.choice(
            "STATISTIC",
            "Statistic",
            "The value on each slice, or a statistic of the samples in an interval.",
            _STATISTICS,
        )
        yield p.number(
            "WINDOW", "Window about each slice (ms, m or ft)", "For a statistic. Empty: the interval from top to base."
        )
        yield from p.advanced([cell_size(), domain(), *segy_overrides()])
        yield p.raster_output("OUTPUT", "Slices", "One band for each slice.")

    def plan(self, inputs: Inputs) -> AmplitudeSlicesJob:
        from ...core.mapping.amplitudes import Statistic
        from ...jobs.data.amplitude_slices import AmplitudeSlicesJob
        from ..framework.requests import cube_request, slice_positions

        top, base = inputs.optional_raster("TOP"), inputs.optional_raster("BASE")
        cube, statistic = cube_request(inputs, top.crs if top else ""), Statistic(inputs.choice("STATISTIC"))
        window = inputs.positive("WINDOW")
        whole = statistic is not Statistic.VALUE and window is None
        if whole and not (top and base):
            raise SeisKrigError(
                f"The {_STATISTICS[statistic]} needs an interval. Give TOP and BASE, or a WINDOW about each slice."
            )
        places = () if whole else slice_positions(inputs)
        return AmplitudeSlicesJob(cube, top, base, places, statistic, window, inputs.number("CELL_SIZE"))

    def work(self, job: AmplitudeSlicesJob, outputs: Outputs, feedback: Feedback) -> None:
        maps, crs, values = job.run(feedback)
        title = job.cube.path.stem + f" {_STATISTICS[job.statistic]}" * bool(job.statistic)
        ramp = "signed" if np.nanmin(values) < 0 < np.nanmax(values) else "property"
        outputs.raster("OUTPUT", maps.title(title), maps.grid, crs, maps.bands(title, values), ramp)
