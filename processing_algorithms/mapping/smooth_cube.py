"""Smoothing a cube while keeping its wells."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm, thread_count
from ..framework.parameter_sets import segy_overrides, seismic, seismic_crs
from .smoothing_parameters import smoothing

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.smooth_cube import SmoothCubeJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class SmoothCube(Algorithm):
    ID = "smoothcube"
    TITLE = "Smooth cube, keeping wells"
    GROUP = MAPPING
    TAGS = "filter,segy,3d,moving average,majority,facies,honour wells"
    HELP = (
        "Smooths a SEG-Y cube with a moving window, while the trace at each well keeps its values.",
        "The window is level, so keep it narrow where layers dip. To keep a deviated well, give points along its path.",
    )

    def declare(self) -> Iterator[object]:
        yield seismic()
        yield p.features("WELLS", "Wells", "Points, in any CRS.", p.POINTS)
        axes = (
            ("RADIUS_X", "Radius along an inline (traces)", 2),
            ("RADIUS_Y", "Radius across inlines (traces)", 2),
            ("RADIUS_Z", "Vertical radius (samples)", 1),
        )
        yield from smoothing(axes)
        yield from p.advanced([seismic_crs("that of the wells"), *segy_overrides()])
        yield p.file_output("OUTPUT", "Smoothed cube", "With the input's traces and headers.", p.SEGY_FILES)

    def plan(self, inputs: Inputs) -> SmoothCubeJob:
        from ...core.mapping.smoothing.smoother import Window
        from ...jobs.mapping.smooth_cube import SmoothCubeJob
        from ..framework.requests import cube_request, plain_points

        wells, window = plain_points(inputs, "WELLS"), Window(inputs.choice("WINDOW"))
        across, along, down = (inputs.whole(f"RADIUS_{axis}") or 0 for axis in "YXZ")
        cube, discrete = cube_request(inputs, wells.crs), inputs.flag("DISCRETE")
        return SmoothCubeJob(cube, wells, (across, along, down), window, discrete, thread_count())

    def work(self, job: SmoothCubeJob, outputs: Outputs, feedback: Feedback) -> None:
        job.run(outputs.path("OUTPUT"), feedback)
