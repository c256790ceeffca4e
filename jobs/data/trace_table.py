"""The traces nearest some points, as a table."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.off_map import skip_off_map
from ...core.feedback import Feedback
from ...core.limits import MAX_TABLE_ROWS, check_size
from ...formats.features import Features
from ...formats.segy.cube import CubeRequest, open_cube


@dataclass(frozen=True)
class TraceTableJob:
    """`reach` is how far a point may be from its trace."""

    cube: CubeRequest
    points: Features
    name_field: str
    reach: float | None = None

    def run(self, feedback: Feedback) -> dict[str, np.ndarray]:
        """Columns with one row for each sample."""
        cube = open_cube(self.cube, feedback.part(0, 0.5))
        xy, owners = self.points.places(cube.crs)
        survey, names = cube.survey, np.array(self.points.names(self.name_field), object)[owners]
        traces = survey.nearest(xy, self.reach or survey.spacing.tolerance)[:, 0]
        remedy = "Check their CRS and SEISMIC_CRS, or raise DISTANCE."
        on = skip_off_map(traces >= 0, names, "POINTS", "within the survey", feedback, remedy)
        xy, names, traces = xy[on], names[on], traces[on]
        count, lines = survey.axis.count, cube.segy.geometry.lines
        check_size(len(traces) * count, MAX_TABLE_ROWS, "The table would have {} rows", "Select fewer points.")
        lines = np.ma.masked_all((len(traces), 2), int) if lines is None else lines[traces]
        by_point = {
            "point": names,
            "trace": traces + 1,
            "inline": lines[:, 0],
            "crossline": lines[:, 1],
            "x": survey.xy[traces, 0],
            "y": survey.xy[traces, 1],
            "distance": np.hypot(*(survey.xy[traces] - xy).T),
        }
        columns = {name: np.repeat(values, count) for name, values in by_point.items()}
        columns["position"] = np.tile(survey.axis.positions, len(traces))
        columns["value"] = cube.segy.reader.read(traces).ravel()
        return columns
