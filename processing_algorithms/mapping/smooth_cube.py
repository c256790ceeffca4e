"""Smoothing a cube while keeping its wells."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from .. import shared_parameters
from ..base import MAPPING, Algorithm, Work, thread_count
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield shared_parameters.seismic()
        yield p.features("WELLS", "Wells", "Points, in any CRS.", p.POINTS)
        axes = (
            ("RADIUS_X", "Radius along an inline (traces)", 2),
            ("RADIUS_Y", "Radius across inlines (traces)", 2),
            ("RADIUS_Z", "Vertical radius (samples)", 1),
        )
        yield from shared.smoothing(axes)
        yield from p.advanced([shared_parameters.seismic_crs("that of the wells"), *shared_parameters.segy_overrides()])
        yield p.file_output("OUTPUT", "Smoothed cube", "With the input's traces and headers.", p.SEGY_FILES)

    def plan(self, inputs: Inputs) -> Work:
        from ...core.mapping.smoothing import Window
        from ...formats.crs import transform_points
        from ...formats.smooth_job import smooth_cube
        from ...formats.study import open_cube
        from ..requests import cube_request, valued_points

        wells, window, discrete = (
            valued_points(inputs, "WELLS", ""),
            Window(inputs.choice("WINDOW")),
            inputs.flag("DISCRETE"),
        )
        request, threads = cube_request(inputs, wells.crs), thread_count()
        across, along, down = (inputs.whole(f"RADIUS_{axis}") or 0 for axis in "YXZ")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            cube = open_cube(request, feedback.part(0, 0.05))
            kept = cube.survey.nearest(transform_points(wells.xy, wells.crs, cube.crs), cube.survey.spacing.tolerance)[
                :, 0
            ]
            if (kept < 0).all():
                raise SeisKrigError("All of WELLS lie outside the survey. Check their CRS and SEISMIC_CRS.")
            for name in (name for name, trace in zip(wells.names, kept) if trace < 0):
                feedback.warn(f"Well {name} is skipped: it lies outside the survey.")
            smooth_cube(
                cube,
                kept[kept >= 0],
                (across, along, down),
                window,
                discrete,
                outputs.path("OUTPUT"),
                feedback.part(0.05, 1),
                threads,
            )

        return work
