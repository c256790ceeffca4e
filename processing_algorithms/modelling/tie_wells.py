"""Well ties."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from ..framework.layers import POINT, Layer
from ..framework.styles import well_style
from .study_parameters import study, study_details

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.ties import TieJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class TieWells(Algorithm):
    ID = "tiewells"
    TITLE = "Tie wells to seismic"
    GROUP = MODELLING
    USUAL = ("SCORES", "REPORT")
    NOT_FROM_STUDY = ("TOP",)
    TAGS = "well tie,synthetic,seismogram,wavelet,checkshot,time-depth,sonic,shift,stretch"
    HELP = (
        "Finds a wavelet, and for each well the shift and gentle stretch that match its synthetic to the seismic.",
        "It uses the sonic and the density where a well has them, and otherwise the curve. A well that ties no better "
        "than chance is not moved. The new tables go to a folder of their own, which the other tools take as their "
        "folder of time-depth tables. Yours are never changed.",
        "A well with a sonic and a top but no table gets one: the sonic is integrated from the top, on its horizon.",
    )

    def declare(self) -> Iterator[object]:
        curve = "A log that follows impedance, such as porosity. Empty: only wells with a sonic are tied."
        yield from study(p.text("CURVE", "Curve for wells with no sonic", curve, True))
        yield p.number(
            "MAX_SHIFT", "Largest shift (ms)", "No point of a log moves farther. Empty: one period of the seismic."
        )
        yield p.field(
            "TOP_FIELD", "Top field, for wells with no table",
            "The measured depth of a marker, in the logs' depth unit.", "WELLS", True,
        )  # fmt: skip
        yield p.raster("TOP", "Horizon of that top", "In two-way time.", True)
        phase = p.number(
            "PHASE", "Phase of the wavelet (degrees)",
            "0 where a rise in impedance is a peak, 180 where it is a trough. Empty: it is estimated, and the mean "
            "shift of several wells is held at zero, since a shared shift looks like a late wavelet.",
            minValue=-360, maxValue=360,
        )  # fmt: skip
        horizons = p.several("HORIZONS", "Horizons to draw", "They are marked on each well's panel.", p.RASTERS, True)
        tops = [
            p.file(
                "TOP_TABLE",
                "Table of tops, instead of the field",
                "Columns of well, formation and MD.",
                p.TABLE_FILES,
                True,
            ),
            p.text("TOP_NAME", "Name of the top in that table", "As the table spells it.", True),
        ]
        window = [
            p.number("START", "Start (ms)", "The top of the times that are compared. Empty: the top of each log."),
            p.number("END", "End (ms)", "Their base. A long log ties better over the part that matters."),
        ]
        yield from p.advanced([phase, *tops, *window, horizons, *study_details()])
        yield p.folder_output("OUTPUT", "Tied tables", "NAME.csv for every well that has a table: MD and TWT.")
        yield p.layer_output(
            "SCORES", "Tie scores", "A point for each well, with its shift and its correlations.", p.POINTS, True
        )
        yield p.layer_output("WAVELET", "Wavelet", "Its amplitude at each time.", p.TABLE, True)
        yield p.report_output("The wavelet, and each well's logs, synthetic, traces, shift and velocities.")

    def plan(self, inputs: Inputs) -> TieJob:
        from ...core.prediction.ties.tying import Terms
        from ...jobs.modelling.ties import TieJob
        from .study_requests import study_request

        if inputs.given("TOP_TABLE") != inputs.given("TOP_NAME"):
            raise SeisKrigError("TOP_TABLE and TOP_NAME go together: a table of tops, and the one to use. Give both.")
        if inputs.given("TOP") != (inputs.given("TOP_FIELD") or inputs.given("TOP_TABLE")):
            raise SeisKrigError("TOP and TOP_FIELD go together: a horizon, and its depth in the wells. Give both.")
        start, end = inputs.number("START"), inputs.number("END")
        window = -math.inf if start is None else start, math.inf if end is None else end
        if not window[0] < window[1]:
            raise SeisKrigError(f"START and END are {window[0]:g} and {window[1]:g}, but must rise. Correct them.")
        tops = (inputs.file("TOP_TABLE"), inputs.text("TOP_NAME")) if inputs.given("TOP_TABLE") else None
        return TieJob(study_request(inputs), Terms(inputs.positive("MAX_SHIFT"), inputs.number("PHASE"), window), tops)

    def work(self, job: TieJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.ties import tie_scores, wavelet_table, write_tie_report

        folder = outputs.folder("OUTPUT")
        found = job.run(feedback.part(0, 0.3))
        found.write_tables(outputs.paths_in("OUTPUT", found.file_names), folder, feedback)
        scores = Layer(POINT, found.crs, [well.head for well in found.wells], tie_scores(found))
        outputs.layer("SCORES", "Well ties", scores, well_style("well"))
        outputs.layer("WAVELET", "Wavelet", Layer.table(wavelet_table(found)))
        if outputs.wants("REPORT"):
            write_tie_report(outputs.path("REPORT"), found, feedback.part(0.3, 1))
