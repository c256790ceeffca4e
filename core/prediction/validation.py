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
from .settings import Method, Settings
from .ties.wavelets import Tie, check_tie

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
    """`logs` holds the true values where they are scored. `cubes` scores each cube alone, if there are several.

    `ties` are against the cube that ties best.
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
    plain = Settings(window=settings.window, range=settings.range, search=settings.search)
    runs = [(field, replace(settings if method is settings.method else plain, method=method)) for method in Method]
    automatic = runs[Method.AUTOMATIC][1]
    runs += [(field.with_cube(cube), automatic) for cube in range(field.cubes) if field.cubes > 1]
    found = [_nested(*run, feedback.part(i / len(runs), (i + 1) / len(runs))) for i, run in enumerate(runs)]

    scored = np.isfinite(field.sample_logs) & np.all(
        [np.isfinite(blind.values) for blind in found[: len(Method)]], axis=0
    )
    if limits:
        scored &= [limits.contains(well.traces.index[well.rows], field.axis.positions) for well in field.wells]
    found = [Blind(np.where(scored, blind.values, np.nan), np.where(scored, blind.errors, np.nan)) for blind in found]
    by_cube = [[check_tie(field, well, cube) for well in range(len(field.wells))] for cube in range(field.cubes)]
    ties = max(by_cube, key=lambda ties: np.nansum([tie.correlation for tie in ties]))
    logs = np.where(scored, field.sample_logs, np.nan)
    return Validation(field, settings.method, logs, dict(zip(Method, found)), found[len(Method) :], ties)


def _nested(field: Field, settings: Settings, feedback: Feedback) -> Blind:
    blind = Blind(*np.full((2, *field.sample_logs.shape), np.nan))
    folds = field.groups if field.groups.max() < MOST_SINGLE_WELLS else field.groups % FOLDS
    count = folds.max() + 1
    for fold in range(count if count > 1 else 0):
        feedback.progress(fold / count)
        model = fit_model(field.with_wells(np.flatnonzero(folds != fold)), settings, True, feedback.quiet())
        _predict_along(Engine.build(model, tabulate=False), field, np.flatnonzero(folds == fold), blind)
    return blind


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
