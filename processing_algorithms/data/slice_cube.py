"""Slices of a cube."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import DATA, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs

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
        yield shared.seismic()
        yield shared.seismic_crs("that of the top horizon")
        yield from shared.limits("the slices")
        yield shared.positions()
        yield p.choice(
            "STATISTIC",
            "Statistic",
            "The value on each slice, or a statistic of the samples in an interval.",
            _STATISTICS,
        )
        yield p.number(
            "WINDOW", "Window about each slice (ms, m or ft)", "For a statistic. Empty: the interval from top to base."
        )
        yield from p.advanced([shared.cell_size(), shared.domain(), *shared.segy_overrides()])
        yield p.raster_output("OUTPUT", "Slices", "One band for each slice.")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.amplitudes import Statistic, slice_cube
        from ...core.errors import SeisKrigError
        from ...core.slicing import Slicing
        from ...formats.segy.reader import SegySeismic
        from ...formats.study import open_cube
        from .. import requests
        from ..slice_maps import SliceMaps

        top, base, statistic = inputs.raster("TOP"), inputs.raster("BASE"), Statistic(inputs.choice("STATISTIC"))
        request, window = requests.cube_request(inputs, top.crs if top else ""), inputs.positive("WINDOW")
        whole, cell_size = statistic is not Statistic.VALUE and window is None, inputs.number("CELL_SIZE")
        if whole and not (top and base):
            raise SeisKrigError(
                f"The {_STATISTICS[statistic]} needs an interval. Give TOP and BASE, or a WINDOW about each slice."
            )
        positions = () if whole else requests.slice_positions(inputs)

        def work(outputs: Outputs, feedback: Feedback) -> None:
            cube = open_cube(request, feedback.part(0, 0.15))
            slicing = Slicing(positions, cube.horizon(top, feedback), cube.horizon(base, feedback))
            labels = ["top to base"] if whole else slicing.labels(cube.vertical.unit)
            maps = SliceMaps.over(cube.survey, cell_size, labels, np.empty(0, int), feedback.part(0.15, 0.3))
            seismic, axis = SegySeismic.of([cube.segy]), cube.survey.axis
            values = slice_cube(seismic, axis, slicing, maps.traces, statistic, window, feedback.part(0.3, 0.95))
            maps.check(values, f"no horizon, or no live seismic (it spans {axis.start:g} to {axis.end:g}),", feedback)
            title = request.path.stem + f" {_STATISTICS[statistic]}" * (statistic is not Statistic.VALUE)
            ramp = "signed" if np.nanmin(values) < 0 < np.nanmax(values) else "property"
            outputs.raster("OUTPUT", maps.title(title), maps.grid, cube.crs, maps.bands(title, values), ramp)

        return work
