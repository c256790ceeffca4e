"""The traces at points."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.layers import Layer
from ..framework.parameter_sets import segy_overrides, seismic, seismic_crs

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.trace_table import TraceTableJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class ExtractTraces(Algorithm):
    ID = "extracttraces"
    TITLE = "Extract traces at points"
    GROUP = DATA
    NOT_FROM_STUDY = ("NAME_FIELD",)
    TAGS = "seismic,segy,sample,pseudo well,table,trace"
    HELP = (
        "Writes the trace nearest each point as a table, with one row for each sample.",
        "Points outside the survey are skipped and logged. The samples of a dead trace are NULL.",
    )

    def declare(self) -> Iterator[object]:
        yield seismic()
        yield p.features("POINTS", "Points", "Wells or any other points, in any CRS.", p.POINTS)
        yield p.field("NAME_FIELD", "Name field", "Copied to each row. Empty: feature ids.", "POINTS", True)
        reach = p.number(
            "DISTANCE", "Farthest a point may be from a trace (map units)", "Empty: about two trace spacings."
        )
        yield from p.advanced([seismic_crs("that of the points"), reach, *segy_overrides()])
        yield p.layer_output(
            "OUTPUT",
            "Traces",
            "The point, its trace and their distance, then each sample's position and value.",
            p.TABLE,
        )

    def plan(self, inputs: Inputs) -> TraceTableJob:
        from ...jobs.data.trace_table import TraceTableJob
        from ..framework.requests import cube_request

        field = inputs.text("NAME_FIELD")
        points = inputs.features("POINTS", [field])
        return TraceTableJob(cube_request(inputs, points.crs), points, field, inputs.positive("DISTANCE"))

    def work(self, job: TraceTableJob, outputs: Outputs, feedback: Feedback) -> None:
        outputs.layer("OUTPUT", f"{job.cube.path.stem} traces", Layer.table(job.run(feedback)))
