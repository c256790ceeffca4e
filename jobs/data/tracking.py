"""Tracking a horizon from seed points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.off_map import skip_off_map
from ...core.data.slice_maps import SliceMaps
from ...core.feedback import Feedback
from ...core.prediction.layering.tracking import Tracked, track_horizon
from ...formats.crs import transform_points
from ...formats.features import ValuedPoints
from ...formats.grids.horizons import vertical_factor
from ...formats.segy.cube import Cube, CubeRequest, open_cube
from ...formats.segy.reader import SegySeismic


@dataclass(frozen=True)
class TrackingJob:
    """A seed may be `reach` from its trace. Tracking stops where the confidence falls below `least`."""

    cube: CubeRequest
    seeds: ValuedPoints
    least: float
    reach: float | None = None
    cell_size: float | None = None

    def run(self, feedback: Feedback) -> tuple[Cube, SliceMaps, Tracked]:
        cube, seeds = open_cube(self.cube, feedback.part(0, 0.1)), self.seeds
        survey, axis, unit = cube.survey, cube.survey.axis, cube.vertical.unit
        traces = survey.nearest(transform_points(seeds.xy, seeds.crs, cube.crs), self.reach or survey.spacing.tolerance)
        remedy = "Check SEISMIC_CRS, or raise SEED_DISTANCE."
        on = skip_off_map(traces[:, 0] >= 0, seeds.names, "SEEDS", "on the survey", feedback, remedy)
        values = seeds.values[on] * vertical_factor("FIELD", seeds.values[on], axis, cube.vertical.is_time, feedback)
        names, where = (
            np.array(seeds.names, object)[on],
            f"within the cube's range, {axis.start:g} to {axis.end:g} {unit}",
        )
        remedy = "Check that FIELD is in the cube's vertical unit."
        inside = skip_off_map((values >= axis.start) & (values <= axis.end), names, "SEEDS", where, feedback, remedy)
        traces, first = np.unique(traces[on[inside], 0], return_index=True)
        if twins := names[inside][np.setdiff1d(np.arange(len(inside)), first)].tolist():
            feedback.warn(f"Seeds on the same trace as an earlier one are skipped: {', '.join(twins)}.")
        kept = inside[first]
        found = track_horizon(
            survey,
            SegySeismic.of([cube.segy]),
            traces,
            values[kept],
            names[kept].tolist(),
            self.least,
            feedback.part(0.1, 0.9),
        )
        share = np.isfinite(found.positions).sum() / len(survey.placed)
        (feedback.info if share > 0.9 else feedback.warn)(
            f"The horizon is followed on {share:.1%} of the traces."
            + " The rest is NoData: add a seed there, as beyond a fault, or lower MIN_CONFIDENCE." * bool(share < 1)
        )
        return cube, SliceMaps.over(survey, self.cell_size, ["tracked"], traces, feedback.part(0.9, 1)), found
