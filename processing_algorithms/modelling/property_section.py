"""A picture of the prediction along a line."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm, thread_count
from .results import name_chosen
from .study_parameters import chosen_settings, horizons, study, study_advanced, vertical_range

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.section import SectionJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class PropertySection(Algorithm):
    ID = "propertysection"
    TITLE = "Predict property section"
    GROUP = MODELLING
    TAGS = "cross section,profile,arbitrary line,picture,seismic,wells,porosity"
    HELP = (
        "Draws the seismic, the predicted property and its error along any line, with wells and horizons.",
        "The line may bend. Wells near it are projected onto it, and their logs are drawn in the property's colours.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield from study()
        yield horizons()
        yield p.features("LINE", "Section line", "One line, in any CRS. If the layer has several, select one.", p.LINES)
        yield from p.advanced(vertical_range("section"))
        corridor = p.number(
            "CORRIDOR", "Show wells within (map units)", "All wells are used, shown or not. Empty: ten trace spacings."
        )
        yield from p.advanced([corridor, *study_advanced()])
        yield p.file_output("OUTPUT", "Section", "The picture.", "PNG (*.png);;PDF (*.pdf);;SVG (*.svg);;JPEG (*.jpg)")
        yield p.report_output("The picture on a page, which opens from the Results Viewer.")
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> SectionJob:
        from ...jobs.modelling.section import SectionJob
        from .study_requests import output_axis, read_settings, study_request

        request, settings, lines = study_request(inputs), read_settings(inputs), inputs.features("LINE")
        if len(lines) > 1 or len(lines.parts[0]) > 1:
            raise SeisKrigError("LINE has more than one line. Select one, and tick Selected features only.")
        return SectionJob(
            request,
            settings,
            output_axis(inputs),
            lines.parts[0][0],
            lines.crs,
            inputs.positive("CORRIDOR"),
            thread_count(),
        )

    def work(self, job: SectionJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.section import save_section, write_section_report

        study, model, section = job.run(feedback.part(0, 0.9))
        name_chosen(model, outputs)
        figure = save_section(outputs.path("OUTPUT"), section, study)
        if outputs.wants("REPORT"):
            write_section_report(outputs.path("REPORT"), figure, study.curve)
