"""The traces at points."""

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


class ExtractTraces(Algorithm):
    ID = "extracttraces"
    TITLE = "Extract traces at points"
    GROUP = DATA
    TAGS = "seismic,segy,sample,pseudo well,table,trace"
    HELP = (
        "Writes the trace nearest each point as a table, with one row for each sample.",
        "Points outside the survey are skipped and logged. The samples of a dead trace are NULL.",
    )

    def declare(self) -> Iterator[object]:
        yield shared.seismic()
        yield p.features("POINTS", "Points", "Wells or any other points, in any CRS.", p.POINTS)
        yield p.field("NAME_FIELD", "Name field", "Copied to each row. Empty: feature ids.", "POINTS", True)
        reach = p.number(
            "DISTANCE", "Farthest a point may be from a trace (map units)", "Empty: about two trace spacings."
        )
        yield from p.advanced([shared.seismic_crs("that of the points"), reach, *shared.segy_overrides()])
        yield p.layer_output(
            "OUTPUT",
            "Traces",
            "The point, its trace and their distance, then each sample's position and value.",
            p.TABLE,
        )

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.errors import SeisKrigError
        from ...core.limits import MAX_TABLE_ROWS, check_size
        from ...formats.study import open_cube
        from .. import requests
        from ..outputs import Layer

        field = inputs.text("NAME_FIELD")
        points, reach = inputs.features("POINTS", [field]), inputs.positive("DISTANCE")
        request = requests.cube_request(inputs, points.crs)

        def work(outputs: Outputs, feedback: Feedback) -> None:
            cube = open_cube(request, feedback.part(0, 0.5))
            xy, owners = points.places(cube.crs)
            survey, names = cube.survey, np.array(points.names(field), object)[owners]
            traces = survey.nearest(xy, reach or survey.spacing.tolerance)[:, 0]
            if (traces < 0).all():
                raise SeisKrigError(
                    "All of POINTS lie outside the survey. Check their CRS and SEISMIC_CRS, or raise DISTANCE."
                )
            for name in names[traces < 0]:
                feedback.warn(f"Point {name} is skipped: it lies outside the survey.")
            xy, names, traces = xy[traces >= 0], names[traces >= 0], traces[traces >= 0]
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
            outputs.layer("OUTPUT", f"{request.path.stem} traces", Layer.table(columns))

        return work
