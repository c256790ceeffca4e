"""A study: the inputs of a field, checked and saved once."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from ..framework.layers import LINE, POINT, Layer
from ..framework.parameter_sets import limits
from ..framework.shapes import of_line
from ..framework.styles import line_style, well_style
from .study_parameters import horizons, study, study_details

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.inventory import StudyJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class CreateStudy(Algorithm):
    ID = "createstudy"
    TITLE = "Create study"
    GROUP = MODELLING
    TAGS = "project,setup,inputs,check,qc,inventory,wells,seismic"
    HELP = (
        "Checks wells, logs, seismic and horizons against each other, and saves them as a study for the other tools.",
        "The table and the report say what was found for each well, and why a well would be skipped.",
        "The study is a small file that names your files by their paths from its own folder, so move them together. "
        "Temporary layers are copied to a folder beside it. To change a study, give it here with what is to differ, "
        "and save it under a new name.",
    )
    USUAL = ("WELL_TABLE", "REPORT")

    def declare(self) -> Iterator[object]:
        yield from study()
        yield horizons()
        yield from limits("the interval of interest")
        yield from p.advanced(study_details())
        yield p.file_output("OUTPUT", "Study file", "Save it beside your data.", "Studies (*.json)")
        yield p.layer_output(
            "WELL_TABLE", "Well table", "A point for each well, with what was found for it.", p.POINTS, True
        )
        yield p.layer_output("PATHS", "Well paths", "A line for each deviated well.", p.LINES, True)
        yield p.report_output("The wells on the survey, their logged intervals, and all remarks.")

    def plan(self, inputs: Inputs) -> StudyJob:
        from .study_saving import study_job

        return study_job(inputs)

    def work(self, job: StudyJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.inventory import well_paths, well_table, write_inventory_report

        found, path = job.check(feedback.part(0, 0.8)), Path(outputs.results["OUTPUT"]).absolute()
        job.save(path, outputs.path("OUTPUT"), outputs.more_files("OUTPUT", job.copies))
        crs, heads, (lines, columns) = found.study.cube.crs, [one.head for one in found.entries], well_paths(found)
        outputs.layer("WELL_TABLE", "Study wells", Layer(POINT, crs, heads, well_table(found)), well_style("well"))
        outputs.layer("PATHS", "Well paths", Layer(LINE, crs, list(map(of_line, lines)), columns), line_style)
        if outputs.wants("REPORT"):
            write_inventory_report(outputs.path("REPORT"), found, path.stem)
