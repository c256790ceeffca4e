"""The report of a prediction: the verdict, the maps, the validation and the settings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.grid import Grid
from ...core.data.slicing import Slicing
from ...core.feedback import Feedback
from ...core.kernels.threads import Sideline
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Method, Settings
from ...core.prediction.summary import amplitudes_in_brief, layering_in_brief
from ...core.prediction.ties.summary import ties_in_brief
from ...core.prediction.ties.tying import TiedField
from ...core.prediction.validation import Validation, Verdict, judged_settings, validate
from ...core.prediction.volume import Volume
from ...core.prediction.weights.system import build_system
from ...jobs.modelling.study import Study
from ..page import Page, percent

MOST_MAPS = 6
Bands = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class Subject:
    """What was predicted, from what. `limits` bounds the interval that is scored."""

    curve: str
    unit: str
    vertical_unit: str
    cubes: Sequence[str]
    horizons: Sequence[str]
    limits: Slicing | None
    volume: Volume | None = None

    @classmethod
    def of(cls, study: Study, limits: Slicing | None = None) -> Subject:
        return cls(
            *study.predicted, study.cube.vertical.unit, study.cube_names, study.horizon_names, limits, study.volume
        )


class Reporter(Sideline[Validation]):
    """Validates `settings` as the user gave them. That can `begin` while the model is still being fitted."""

    def __init__(self, settings: Settings, feedback: Feedback, threads: int | None) -> None:
        super().__init__(feedback, threads)
        self._settings, self._threads = settings, threads

    def begin(self, subject: Subject, tied: TiedField) -> None:
        self._subject, self._tied = subject, tied
        self.start(self._validate)

    def begin_within_limits(self, study: Study, tied: TiedField) -> None:
        self.begin(Subject.of(study, study.limits), tied)

    def begin_for_slices(self, study: Study, tied: TiedField) -> None:
        """A top alone only places the slices, and does not limit what is scored."""
        self.begin(Subject.of(study, None if study.limits.base is None else study.limits), tied)

    def _validate(self, feedback: Feedback) -> Validation:
        subject, settings, tied = self._subject, self._settings, self._tied
        field = tied.given
        if subject.volume and judged_settings(settings).follows_seismic and not settings.follows_seismic:
            field = subject.volume.with_surfaces(field, feedback.part(0, 0.1), self._threads)
        return validate(field, settings, subject.limits, feedback.part(0.1, 1), self._threads, tied)

    def finish(
        self, model: Model, path: Path | None, feedback: Feedback, grid: Grid | None = None,
        maps: Mapping[str, Bands] | None = None,
    ) -> Validation:  # fmt: skip
        """Log the verdict, and write the report if there is a path."""
        drawn = Page("")
        if path and grid and maps:  # while the validation goes on
            _add_maps(drawn, model, self._subject, grid, maps)
        found = self.result(feedback.part(0, 0.85))
        _report(path, self._subject, model, found, feedback, drawn)
        return found


def _report(
    path: Path | None, subject: Subject, model: Model, found: Validation, feedback: Feedback, maps: Page
) -> None:
    # matplotlib is slow to import
    from .validation import add_contributions, add_scores, add_verdict, contributions_text, shift_warnings, verdict_text

    itemised = model.field.axis.count > 1 and found.verdict is not Verdict.UNTESTED
    say = feedback.info if found.verdict is Verdict.HELPS else feedback.warn
    say(f"{found.verdict.value}. {verdict_text(found, subject.unit)}")
    if itemised:
        feedback.info(contributions_text(found))
    for warning in shift_warnings(found, model.tied.moves, subject.vertical_unit):
        feedback.warn(". ".join(warning))
    if path is None:
        return

    page = Page(f"{subject.curve}: prediction and blind-well validation")
    add_verdict(page, found, model, subject.unit, subject.vertical_unit)
    page.include(maps)
    if itemised:
        notes = ties_in_brief(model.tied), layering_in_brief(model, subject.horizons), amplitudes_in_brief(model)
        add_contributions(page, found, notes, subject.unit)
    add_scores(page, found, model, subject.curve, subject.unit, subject.vertical_unit, subject.cubes)
    feedback.check()
    if model.tied.ties:
        from .ties import add_moves

        add_moves(page, model.tied, subject.vertical_unit)
    add_settings(page, subject, model)
    page.write(path)


def _add_maps(page: Page, model: Model, subject: Subject, grid: Grid, maps: Mapping[str, Bands]) -> None:
    from ..figures import map_row

    page.heading("Maps" if len(maps["OUTPUT"]) <= MOST_MAPS else f"The first {MOST_MAPS} maps")
    field = model.field
    looks = {"OUTPUT": ("logarithmic", "") if field.logarithmic else ("property", subject.unit)}
    looks["ERROR"] = "error", subject.unit
    kinds = [[(*band, *looks[name]) for band in maps[name].items()] for name in looks if name in maps]
    for row in list(zip(*kinds))[:MOST_MAPS]:
        page.figure(map_row(grid, row, field.sites, [well.name for well in field.wells]), row[0][0])


def add_settings(page: Page, subject: Subject, model: Model) -> None:
    chosen, method = model.settings, model.settings.method
    rows: list[tuple[str, object]] = [
        ("Method", method.label),
        ("Wells", len(model.field.wells)),
        ("Attributes", ", ".join(subject.cubes)),
    ]
    if model.field.axis.count > 1:
        top, base = (getattr(subject.limits, name, None) is not None for name in ("top", "base"))
        scored = (
            "From top to base"
            if top and base
            else "Below the top"
            if top
            else "Above the base"
            if base
            else "All logged samples"
        )
        rows += [("Horizons", ", ".join(subject.horizons) or "None"), ("Scored", scored)]
    if model.weighting.blend < 1:
        rows.append(("Ill-conditioned levels", percent(build_system(model.field, model.weighting).ill_conditioned)))
    if model.weighting.blend > 0:
        rows.append(("Short-range share of the covariance", percent(model.weighting.nugget)))
    rows += [(name, f"{value:.10g}") for name, value in model.repeat.items()]
    if chosen.search:
        radius, sectors, per_sector = chosen.search.limits(len(model.field.wells))
        rows.append(
            (
                "Search",
                f"{per_sector} wells in each of {sectors} sectors"
                + f", within {radius:g}" * bool(chosen.search.radius),
            )
        )
    page.heading("Settings")
    page.text("Chosen with all the wells. Give the values named in capitals to repeat the run.")
    if method is Method.AUTOMATIC and not (model.uses_amplitudes or model.field.steering or any(model.tied.moves)):
        page.text("With these settings the result is from the wells alone.")
    page.table([], rows)
