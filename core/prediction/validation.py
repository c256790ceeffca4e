"""Blind-well validation. Scores are nested: a scored well has no part in the data, the settings or the error model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ..data.score import P90, Score
from ..data.slicing import Slicing
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .engine import ERROR, VALUE, Engine
from .field import Field
from .fitting.tuning import fit_model
from .settings import Layering, Method, Settings, Tying
from .ties.tying import tie_field
from .ties.wavelets import Tie, check_tie, judge_tie

# Up to this many wells are left out one at a time; more are left out in this many groups.
MOST_SINGLE_WELLS, FOLDS = 30, 10


class Verdict(Enum):
    HELPS = "The seismic helps"
    UNPROVEN = "The seismic may help, but these wells do not prove it"
    NO_HELP = "The seismic does not help"
    HARMS = "The seismic makes the prediction worse"
    UNTESTED = "Whether the seismic helps could not be tested"


@dataclass(frozen=True)
class Blind:
    """Blind predictions and their errors, shape (wells, samples), NaN where nothing is scored."""

    values: np.ndarray
    errors: np.ndarray


@dataclass(frozen=True)
class Validation:
    """`logs` holds the true values where they are scored, tied blind.

    `cubes` scores each cube alone, if there are several. `ties` are against the cube that ties best. `mean` is the
    plain mean of the other wells. `steps` krige the wells as given, then as the judged method ties them, and then in
    its levels too.
    """

    field: Field
    method: Method
    logs: np.ndarray
    methods: dict[Method, Blind]
    cubes: list[Blind]
    ties: list[Tie]
    mean: Blind
    steps: list[Blind]

    @property
    def chosen(self) -> Blind:
        return self.methods[self.method]

    @property
    def wells_only(self) -> Blind:
        return self.methods[Method.WELLS_ONLY]

    def score(self, blind: Blind) -> Score:
        return Score.of(self.logs - blind.values, self.field.groups)

    def well_rmse(self, blind: Blind) -> np.ndarray:
        return np.sqrt(self.well_means((self.logs - blind.values) ** 2))

    def well_means(self, values: np.ndarray) -> np.ndarray:
        """The mean over each well's scored samples; NaN for a well with none."""
        scored = np.isfinite(self.logs)
        return np.where(scored, values, 0).sum(axis=1) / np.where(scored.any(axis=1), scored.sum(axis=1), np.nan)

    def covered(self, blind: Blind) -> np.ndarray:
        """Which true values lie between P10 and P90."""
        return np.abs(self.logs - blind.values) <= P90 * blind.errors + 1e-6 * np.abs(self.logs)

    def coverage(self, blind: Blind) -> float:
        scored = np.isfinite(self.logs)
        return float(self.covered(blind)[scored].mean()) if scored.any() else np.nan

    def correlation(self, blind: Blind) -> float:
        """Of the predicted with the true values, over all scored samples."""
        known = np.isfinite(self.logs - blind.values)
        pair = np.array([self.logs[known], blind.values[known]])
        varies = known.any() and (np.ptp(pair, axis=1) > 1e-6 * np.abs(pair).max()).all()
        return float(np.corrcoef(pair)[0, 1]) if varies else np.nan

    def ratio(self, blind: Blind) -> float:
        """The RMSE as a share of that from wells alone."""
        baseline = self.score(self.wells_only).rmse
        return (
            self.score(blind).rmse / baseline if baseline > 1e-6 * np.nanmax(np.abs(self.field.sample_logs)) else np.nan
        )

    @property
    def judged(self) -> Method:
        """The method that the verdict is about: the one that was asked for, unless that ignores the seismic."""
        return Method.AUTOMATIC if self.method is Method.WELLS_ONLY else self.method

    @property
    def verdict(self) -> Verdict:
        blind = self.methods[self.judged]
        score, ratio = self.score(blind), self.ratio(blind)
        if score.wells < 3 or np.isnan(ratio):
            return Verdict.UNTESTED
        # What does not beat the plain mean has only made up for poor kriging.
        useful = not score.rmse >= self.score(self.mean).rmse
        if useful and score.clearly_beats(self.score(self.wells_only)):
            return Verdict.HELPS
        return Verdict.UNPROVEN if useful and ratio < 0.97 else Verdict.HARMS if ratio > 1.05 else Verdict.NO_HELP


def validate(
    field: Field, settings: Settings, limits: Slicing | None = None, feedback: Feedback = DEFAULT_FEEDBACK
) -> Validation:
    """Predict every well blind with every method. `limits` restricts what is scored, not what is learnt from."""
    # The other methods run as a user's would, but none moves a well or a level if the judged one does not.
    judged = judged_settings(settings)
    plain = Settings(
        window=settings.window, range=settings.range, search=settings.search,
        ties=settings.ties if judged.moves_wells else Tying.AS_GIVEN,
        layering=settings.layering if judged.follows_seismic else Layering.HORIZONS,
    )  # fmt: skip
    runs = [(field, replace(settings if method is settings.method else plain, method=method)) for method in Method]
    automatic = runs[Method.AUTOMATIC][1]
    runs += [(field.with_cube(cube), automatic) for cube in range(field.cubes) if field.cubes > 1]
    logs, mean, steps, found = _nested(field, runs, judged.method, feedback)

    scored = np.isfinite(logs) & np.all([np.isfinite(blind.values) for blind in found[: len(Method)]], axis=0)
    if limits:
        scored &= [limits.contains(well.traces.index[well.rows], field.axis.positions) for well in field.wells]
    mean, *found = (Blind(*np.where(scored, [one.values, one.errors], np.nan)) for one in (mean, *steps, *found))
    steps, found = found[: len(steps)], found[len(steps) :]
    by_cube = [[check_tie(field, well, cube) for well in range(len(field.wells))] for cube in range(field.cubes)]
    checks = max(by_cube, key=lambda ties: np.nansum([tie.correlation for tie in ties]))
    # Badly tied wells blur the wavelet of that check. A search for the ties knows better.
    searched = tie_field(field, automatic, feedback.quiet()).ties
    for i, tie in enumerate(searched.wells if searched else ()):
        if tie.tied:
            checks[i] = judge_tie(field, tie.before, round(tie.move.shift / field.axis.step), tie.after)
    logs, methods = np.where(scored, logs, np.nan), dict(zip(Method, found))
    return Validation(field, settings.method, logs, methods, found[len(Method) :], checks, mean, steps)


def judged_settings(settings: Settings) -> Settings:
    """Those that a verdict is about: the ones that were asked for, unless they ignore the seismic."""
    return replace(settings, method=Method.AUTOMATIC) if settings.method is Method.WELLS_ONLY else settings


def _nested(
    field: Field, runs: Sequence[tuple[Field, Settings]], judged: Method, feedback: Feedback
) -> tuple[np.ndarray, Blind, list[Blind], list[Blind]]:
    """The logs, tied blind as the judged run ties; the plain mean; `Validation.steps`; and each run's predictions."""
    logs = field.sample_logs.copy()
    mean, *found = (Blind(*np.full((2, *logs.shape), np.nan)) for _ in range(4 + len(runs)))
    steps, found = found[:3], found[3:]
    folds = field.groups if field.groups.max() < MOST_SINGLE_WELLS else field.groups % FOLDS
    count, quiet = folds.max() + 1, feedback.quiet()
    for fold in range(count if count > 1 else 0):
        kept, left_out = np.flatnonzero(folds != fold), np.flatnonzero(folds == fold)
        others, models = field.with_wells(kept), []
        tied = tie_field(others, runs[judged][1], quiet)
        logs[left_out] = [tied.blind_log(field.wells[i]) for i in left_out]
        mean.values[left_out] = _plain_mean(others, field.sample_levels[left_out])
        for done, ((whole, settings), blind) in enumerate(zip(runs, found)):
            feedback.progress((fold + done / len(runs)) / count)
            same = whole is field and settings.moves_wells
            models.append(fit_model(whole.with_wells(kept), settings, True, quiet, tied if same else None))
            _predict_along(Engine.build(models[-1], tabulate=False), whole, left_out, blind)

        # The wells are kriged as given, then as tied, then in the judged run's levels too.
        kriging = replace(runs[Method.WELLS_ONLY][1], ties=Tying.AS_GIVEN, layering=Layering.HORIZONS)
        untouched = not any(models[Method.WELLS_ONLY].tied.moves) and not models[Method.WELLS_ONLY].field.steering
        known, source = others if untouched else None, found[Method.WELLS_ONLY]
        for stage, blind in zip((others, tied.field, models[judged].field), steps):
            if stage is known:
                blind.values[left_out], blind.errors[left_out] = source.values[left_out], source.errors[left_out]
            else:
                _predict_along(
                    Engine.build(fit_model(stage, kriging, True, quiet), tabulate=False), field, left_out, blind
                )
            known, source = stage, blind
    return logs, mean, steps, found


def _plain_mean(field: Field, levels: np.ndarray) -> np.ndarray:
    """The mean of the wells that are logged at each of `levels`, with each log read at that very level."""
    means = np.full(levels.shape, np.nan)
    for row, wanted in zip(means, levels):
        known = np.isfinite(wanted)
        places = field.frame.positions(field.horizons, wanted[known].astype(float))
        values = np.array([well.read(field.axis, at, field.axis.step) for well, at in zip(field.wells, places)])
        counts = np.isfinite(values).sum(axis=0)
        row[known] = np.nansum(values, axis=0) / np.where(counts, counts, np.nan)
    return means


def _predict_along(engine: Engine, field: Field, wells: Sequence[int] | np.ndarray, blind: Blind) -> None:
    """Run the engine on the traces that each well passes, as a user's run would, and read it along the path."""
    samples = np.arange(field.axis.count)
    for i in wells:
        well = field.wells[i]
        on_path = well.rows == np.arange(len(well.traces))[:, None]
        # A trace is not told that it is a well's, so no log is put back on it.
        traces = replace(well.traces, index=np.full(len(well.traces), -1))
        results = engine.predict(traces, np.where(on_path, field.axis.positions, np.nan), (VALUE, ERROR))
        blind.values[i], blind.errors[i] = results[VALUE][well.rows, samples], results[ERROR][well.rows, samples]
