"""The report of a prediction of classes: its skill at blind wells, what it confuses, and how reliable it is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ...core.data.grid import Grid
from ...core.data.slicing import Slicing
from ...core.feedback import Feedback
from ...core.kernels.threads import Sideline
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.outcomes.class_validation import ClassValidation, validate_classes
from ...core.prediction.outcomes.classes import Classes
from ...core.prediction.settings import Method, Settings
from ...core.prediction.summary import doubt_notes
from ...core.prediction.validation import Verdict
from ...jobs.modelling.study import Study
from ..colours import CLASS_COLOURS
from ..page import Page, percent
from .prediction import MOST_MAPS, Bands, Subject, add_settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..figures import Map

_LEAST_IN_A_BIN = 20
_TONES = {Verdict.HELPS: "good", Verdict.HARMS: "bad"}


class ClassReporter(Sideline[ClassValidation]):
    """Validates `settings` as the user gave them. That can `begin` while the model is still predicting."""

    def __init__(self, settings: Settings, feedback: Feedback, threads: int | None) -> None:
        super().__init__(feedback, threads)
        self._settings, self._threads = settings, threads

    def begin(self, study: Study, model: Model, limits: Slicing | None) -> None:
        self._subject, self._model = replace(Subject.of(study, limits), curve=study.curve, unit=study.unit), model
        field, classes = model.tied.given, model.calibrated.classes
        self.start(lambda feedback: validate_classes(field, classes, self._settings, limits, feedback, self._threads))

    def finish(
        self, path: Path, feedback: Feedback, grid: Grid | None = None, likeliest: Bands | None = None,
        chances: Bands | None = None,
    ) -> None:  # fmt: skip
        """`chances` has the bands of each slice in turn."""
        found, model, subject = self.result(feedback.part(0, 0.85)), self._model, self._subject
        page, codes = Page(f"{subject.curve}: classes and blind-well validation"), found.classes.codes
        add_class_verdict(page, found, model, feedback)
        if grid and likeliest and chances:
            from ..figures import map_row  # matplotlib is slow to import

            page.heading("Maps" if len(likeliest) <= MOST_MAPS else f"The first {MOST_MAPS} maps")
            bands = np.reshape(list(chances.values()), (len(likeliest), len(codes), -1))
            for (title, values), own in zip(list(likeliest.items())[:MOST_MAPS], bands):
                maps: list[Map] = [(title, values, codes, ""), ("Its probability", own.max(axis=0), "share", "")]
                page.figure(map_row(grid, maps, model.field.sites, [well.name for well in model.field.wells]), title)
        add_class_scores(page, found, _labels(found.classes, model.field.logarithmic))
        add_settings(page, subject, model)
        page.write(path)


def _labels(classes: Classes, logarithmic: bool) -> list[str]:
    if classes.scored:
        return [f"Class {code}" for code in classes.codes]
    ends = [f"{10**cutoff if logarithmic else cutoff:.6g}" for cutoff in classes.cutoffs]
    spans = [f"below {ends[0]}", *(f"{low} to {high}" for low, high in zip(ends, ends[1:])), f"{ends[-1]} or more"]
    return [f"Class {code}: {span}" for code, span in zip(classes.codes, spans)]


def add_class_verdict(page: Page, found: ClassValidation, model: Model, feedback: Feedback) -> None:
    """It is also logged."""
    verdict, text = found.verdict, "That takes three wells that meet several classes at the same levels."
    if verdict is not Verdict.UNTESTED:
        own, rival = (found.skill(chances, found.usual) for chances in (found.chosen, found.wells_only))
        text = (
            f"At {found.score(found.chosen).wells} blind wells the Brier skill is {own:.2f}, against {rival:.2f} from "
            "the wells alone. 0 is no better than the classes' usual shares, and 1 is perfect."
        )
    headline = "The seismic is not used" if model.settings.method is Method.WELLS_ONLY else verdict.value
    (feedback.info if verdict is Verdict.HELPS else feedback.warn)(f"{headline}. {text}")
    page.notice(_TONES.get(verdict, "caution"), headline, text)
    for note in doubt_notes(model):
        page.notice("caution", *note)


def add_class_scores(page: Page, found: ClassValidation, labels: Sequence[str]) -> None:
    if not np.isfinite(found.truth).any():
        return

    def row(label: str, chances: np.ndarray) -> list[object]:
        skills = (
            f"{found.skill(chances, rival):.2f}".replace("nan", "n/a") for rival in (found.usual, found.wells_only)
        )
        table = found.confusion(chances)
        return [label, found.score(chances).rmse ** 2, *skills, percent(np.trace(table) / table.sum())]

    page.heading("Skill")
    page.text(
        "Each well is predicted as if it had not been drilled: it takes no part in the data, the settings or the "
        "calibration. The Brier score is the mean squared miss of the probabilities, and skill is the share of a "
        "rival's score that is removed."
    )
    rivals = {"This run": found.chosen, "Wells only": found.wells_only, "The other wells' shares": found.usual}
    rows = [row(label, chances) for label, chances in rivals.items() if np.isfinite(chances).any()]
    page.table(["Method", "Brier score", "Skill", "Skill over wells only", "Likeliest class is right"], rows)

    page.heading("Confusion")
    page.text("Samples of each true class, by the class that was likeliest there. A thin or rare class is seldom that.")
    table, names = found.confusion(found.chosen), [label.partition(":")[0] for label in labels]
    hits = np.diag(table) / np.where(table.any(axis=1), table.sum(axis=1), np.nan)
    rows = [[label, *(f"{count:,.0f}" for count in own), percent(hit)] for label, own, hit in zip(labels, table, hits)]
    page.table(["True", *names, "Found"], rows)

    page.heading("Reliability")
    page.text("Of all that was given a probability of 0.7, seven in ten should be so: the lines should be diagonal.")
    page.figure(_reliability_plot(found, labels), "Observed shares against stated probabilities")


def _reliability_plot(found: ClassValidation, labels: Sequence[str]) -> Figure:
    from ..figures import TRUE, literal, new_figure

    figure, (lines, bars) = new_figure(9, 4, 1, 2)
    lines.plot([0, 1], [0, 1], ":", color=TRUE, linewidth=0.8)
    for k, (label, colour) in enumerate(zip(labels, CLASS_COLOURS)):
        stated, observed, counts = found.reliability([k])
        enough, width = counts >= _LEAST_IN_A_BIN, 0.18 / len(labels)
        lines.plot(stated[enough], observed[enough], "o-", color=colour, mec=TRUE, mew=0.5, ms=5, label=literal(label))
        bars.bar(np.arange(len(counts)) / len(counts) + 0.01 + k * width, counts, width, align="edge", color=colour)
    lines.plot(*found.reliability(slice(None))[:2], color=TRUE, linewidth=1.6, label="All")
    lines.set(xlim=(0, 1), ylim=(0, 1), xlabel="Stated probability", ylabel="Observed share")
    bars.set(xlim=(0, 1), xlabel="Stated probability", ylabel="Samples")
    lines.legend(fontsize=8, frameon=False)
    return figure
