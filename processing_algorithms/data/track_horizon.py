"""A horizon from seed points."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.parameter_sets import cell_size, domain, segy_overrides, seismic, seismic_crs

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.tracking import TrackingJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class TrackHorizon(Algorithm):
    ID = "trackhorizon"
    TITLE = "Track horizon"
    GROUP = DATA
    TAGS = "autotrack,pick,interpret,horizon,seed,tops,reflector,seismic"
    HELP = (
        "Follows a reflection through a cube or along a line, from a few seed points or well tops.",
        "It matches the waveform about the horizon, so a seed need not lie on a peak or a trough, and the horizon "
        "passes through every seed. Where it cannot follow, as at a large fault or in noise, it stops and leaves "
        "NoData. Give each fault block a seed.",
    )
    USUAL = ("CONFIDENCE",)

    def declare(self) -> Iterator[object]:
        yield seismic()
        yield seismic_crs("that of the seeds")
        yield p.features("SEEDS", "Seed points", "Points on the horizon, such as well tops, in any CRS.", p.POINTS)
        yield p.field(
            "FIELD", "Field with their time or depth", "In the cube's vertical unit. Empty: their Z.", "SEEDS", True
        )
        least = p.number(
            "MIN_CONFIDENCE", "Least confidence (0 to 1)",
            "Tracking stops below it. Lower goes farther, and is likelier to stray.", 0.6, minValue=0, maxValue=1,
        )  # fmt: skip
        reach = p.number(
            "SEED_DISTANCE", "Farthest a seed may be from a trace (map units)",
            "Raise it to project tops onto a 2D line. Empty: about two trace spacings.",
        )  # fmt: skip
        yield from p.advanced([least, reach, cell_size(), domain(), *segy_overrides()])
        yield p.raster_output("OUTPUT", "Horizon", "Its time or depth.")
        yield p.raster_output(
            "CONFIDENCE", "Confidence", "The weakest correlation, 0 to 1, on the way from a seed to each trace.", True
        )

    def plan(self, inputs: Inputs) -> TrackingJob:
        from ...jobs.data.tracking import TrackingJob
        from ..framework.requests import cube_request, valued_points

        seeds = valued_points(inputs, "SEEDS", inputs.text("FIELD"))
        limits = inputs.share("MIN_CONFIDENCE", zero=False), inputs.positive("SEED_DISTANCE")
        return TrackingJob(cube_request(inputs, seeds.crs), seeds, *limits, inputs.number("CELL_SIZE"))

    def work(self, job: TrackingJob, outputs: Outputs, feedback: Feedback) -> None:
        cube, maps, found = job.run(feedback)
        for name, title, values, ramp, unit in (
            ("OUTPUT", "Horizon", found.positions, "depth", cube.vertical.unit),
            ("CONFIDENCE", "Confidence", found.confidence, "share", ""),
        ):
            bands = maps.bands(title, values[maps.traces, None])
            outputs.raster(name, maps.title(title), maps.grid, cube.crs, bands, ramp, unit)
