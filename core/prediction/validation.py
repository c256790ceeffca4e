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
from .settings import Method, Settings, Tying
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

    `cubes` scores each cube alone, if there are several. `ties` are against the cube that ties best.
    """

    field: Field
    method: Method
    logs: np.ndarray
    methods: dict[Method, Blind]
    cubes: list[Blind]
    ties: list[Tie]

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
        if score.clearly_beats(self.score(self.wells_only)):
            return Verdict.HELPS
        return Verdict.UNPROVEN if ratio < 0.97 else Verdict.HARMS if ratio > 1.05 else Verdict.NO_HELP


def validate(
    field: Field, settings: Settings, limits: Slicing | None = None, feedback: Feedback = DEFAULT_FEEDBACK
) -> Validation:
    """Predict every well blind with every method. `limits` restricts what is scored, not what is learnt from."""
    # A method that is not this run's is run as a user would, but moves no well if this run's judged method does not.
    judged = replace(settings, method=Method.AUTOMATIC) if settings.method is Method.WELLS_ONLY else settings
    ties = settings.ties if judged.moves_wells else Tying.AS_GIVEN
    plain = Settings(window=settings.window, range=settings.range, search=settings.search, ties=ties)
    runs = [(field, replace(settings if method is settings.method else plain, method=method)) for method in Method]
    automatic = runs[Method.AUTOMATIC][1]
    runs += [(field.with_cube(cube), automatic) for cube in range(field.cubes) if field.cubes > 1]
    logs, found = _nested(field, automatic, runs, feedback)

    scored = np.isfinite(logs) & np.all([np.isfinite(blind.values) for blind in found[: len(Method)]], axis=0)
    if limits:
        scored &= [limits.contains(well.traces.index[well.rows], field.axis.positions) for well in field.wells]
    found = [Blind(np.where(scored, blind.values, np.nan), np.where(scored, blind.errors, np.nan)) for blind in found]
    by_cube = [[check_tie(field, well, cube) for well in range(len(field.wells))] for cube in range(field.cubes)]
    checks = max(by_cube, key=lambda ties: np.nansum([tie.correlation for tie in ties]))
    # Badly tied wells blur the wavelet of that check. A search for the ties knows better.
    searched = tie_field(field, automatic, feedback.quiet()).ties
    for i, tie in enumerate(searched.wells if searched else ()):
        if tie.tied:
            checks[i] = judge_tie(field, tie.before, round(tie.move.shift / field.axis.step), tie.after)
    methods = dict(zip(Method, found))
    return Validation(field, settings.method, np.where(scored, logs, np.nan), methods, found[len(Method) :], checks)


def _nested(
    field: Field, tying: Settings, runs: Sequence[tuple[Field, Settings]], feedback: Feedback
) -> tuple[np.ndarray, list[Blind]]:
    """The logs, each tied to the other wells' wavelet as `tying` asks, and each run's predictions of them."""
    logs = field.sample_logs.copy()
    found = [Blind(*np.full((2, *logs.shape), np.nan)) for _ in runs]
    folds = field.groups if field.groups.max() < MOST_SINGLE_WELLS else field.groups % FOLDS
    count, quiet = folds.max() + 1, feedback.quiet()
    for fold in range(count if count > 1 else 0):
        kept, left_out = np.flatnonzero(folds != fold), np.flatnonzero(folds == fold)
        tied = tie_field(field.with_wells(kept), tying, quiet)
        logs[left_out] = [tied.blind_log(field.wells[i]) for i in left_out]
        for done, ((whole, settings), blind) in enumerate(zip(runs, found)):
            feedback.progress((fold + done / len(runs)) / count)
            same = whole is field and settings.moves_wells
            model = fit_model(whole.with_wells(kept), settings, True, quiet, tied if same else None)
            _predict_along(Engine.build(model, tabulate=False), whole, left_out, blind)
    return logs, found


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
