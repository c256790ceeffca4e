"""A picture of the prediction along a line."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from .. import shared_parameters as shared
from ..base import MODELLING, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs

_MOST_ROWS = 10_000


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
        yield from shared.study()
        yield shared.horizons()
        yield p.features("LINE", "Section line", "One line, in any CRS. If the layer has several, select one.", p.LINES)
        yield from p.advanced(shared.vertical_range("section"))
        corridor = p.number(
            "CORRIDOR", "Show wells within (map units)", "All wells are used, shown or not. Empty: ten trace spacings."
        )
        yield from p.advanced([corridor, *shared.study_advanced()])
        yield p.file_output("OUTPUT", "Section", "The picture.", "PNG (*.png);;PDF (*.pdf);;SVG (*.svg);;JPEG (*.jpg)")
        yield p.report_output("The picture on a page, which opens from the Results Viewer.")
        yield from shared.chosen_settings()

    def plan(self, inputs: Inputs) -> Work:
        from ...core.limits import check_size
        from ...core.section import predict_section
        from ...formats.crs import transform_points
        from ...formats.cube_job import output_axis
        from ...formats.study import open_study
        from .. import requests
        from ..reports.page import Page
        from ..reports.section import save_section
        from .fitting import fit

        request, settings, lines = requests.study_request(inputs), requests.settings(inputs), inputs.features("LINE")
        if len(lines) > 1 or len(lines.parts[0]) > 1:
            raise SeisKrigError("LINE has more than one line. Select one, and tick Selected features only.")
        vertical = [inputs.number(name) for name in ("SAMPLE_INTERVAL", "START", "END")]
        corridor = inputs.positive("CORRIDOR")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            study = open_study(request, feedback.part(0, 0.2))
            axis = output_axis(study.field.axis, *vertical)
            check_size(
                axis.count,
                _MOST_ROWS,
                "The section would have {} samples a trace",
                "Raise SAMPLE_INTERVAL, or set START and END.",
            )
            model = fit(study.field, settings, True, outputs, feedback.part(0.2, 0.5))
            line = transform_points(lines.parts[0][0], lines.crs, study.cube.crs)
            figure = save_section(
                outputs.path("OUTPUT"),
                predict_section(study.volume, model, line, axis, corridor, feedback.part(0.5, 0.9)),
                study,
            )
            if outputs.wants("REPORT"):
                page = Page(f"{study.curve} section")
                page.figure(figure, "Seismic, property and error along the line")
                page.write(outputs.path("REPORT"))

        return work
