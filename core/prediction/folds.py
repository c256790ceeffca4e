"""Predicting every well blind, a fold of wells at a time.

Everything that is tied, chosen or fitted for a fold comes from the wells outside it. That is the slow part, so with
many wells a fold holds several. Each of them is then predicted with the rest of its fold among the data, so that the
distances between wells stay those of the real run.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..caching import cached_property
from ..data.traces import Traces
from ..feedback import Feedback
from ..kernels.streaming import run_blocks
from .engine import ERROR, VALUE, Engine, Results
from .field import Field, LocatedWell
from .fitting.tuning import Model, fit_model
from .settings import Layering, Method, Settings, Tying
from .ties.tying import TiedField, tie_field

Run = tuple[Field, Settings]
# Folds times wells. Up to its root, each well is a fold.
_WORK, _LEAST_FOLDS = 144, 4
# The published methods are quick to fit, so when they are judged each of this many wells is a fold.
_MOST_PUBLISHED_FOLDS = 30


@dataclass(frozen=True)
class Blind:
    """Blind predictions and their errors, shape (wells, samples), NaN where nothing is scored."""

    values: np.ndarray
    errors: np.ndarray


def fold_count(groups: int) -> int:
    return min(groups, max(_LEAST_FOLDS, 2 * (_WORK // groups // 2)))


def predict_blind(
    field: Field, runs: Sequence[Run], judged: Method, feedback: Feedback, threads: int | None = None
) -> tuple[np.ndarray, Blind, list[Blind], list[Blind]]:
    """The logs, tied blind as the judged run ties; the plain mean; `Validation.steps`; and each run's predictions.

    `runs` begin with one for each method.
    """
    logs, groups, quiet = field.sample_logs.copy(), int(field.groups.max()) + 1, feedback.quiet()
    mean, *found = (Blind(*np.full((2, *logs.shape), np.nan)) for _ in range(4 + len(runs)))
    steps, found = found[:3], found[3:]
    kriging = replace(runs[Method.WELLS_ONLY][1], ties=Tying.AS_GIVEN, layering=Layering.HORIZONS)

    def work(task: tuple[np.ndarray, Sequence[int]]) -> None:
        fold = Fold(field, task[0], runs[judged][1], quiet)
        models = {run: fold.fit(*runs[run]) for run in task[1]}
        for run, model in models.items():
            fold.predict(model, fold.guests(model.tied, runs[run][0]), runs[run][0], found[run])
        if judged not in models:
            return
        logs[fold.left_out] = [fold.tied.blind_logs(field.wells[i], [field.wells[i].log])[0] for i in fold.left_out]
        mean.values[fold.left_out] = _plain_mean(field, fold.left_out)

        # The wells are kriged as given, then as tied, then in the judged run's levels too.
        plain = models.get(Method.WELLS_ONLY)
        known = plain.field if plain and plain.field is fold.others else None
        source = found[Method.WELLS_ONLY]
        for stage, blind in zip((fold.others, fold.tied.field, models[judged].field), steps):
            if stage is known:
                for target, values in ((blind.values, source.values), (blind.errors, source.errors)):
                    target[fold.left_out] = values[fold.left_out]
            else:
                guests = fold.guests(None if blind is steps[0] else fold.tied, field)
                fold.predict(fit_model(stage, kriging, False, quiet), guests, field, blind)
            known, source = stage, blind

    shared, count = list(range(len(runs))), fold_count(groups)
    tasks: list[tuple[np.ndarray, Sequence[int]]] = []
    if judged is not Method.AUTOMATIC and count < groups <= _MOST_PUBLISHED_FOLDS:
        shared.remove(judged)
        tasks = [(field.groups == group, [judged]) for group in range(groups)]
    if groups > 1:
        run_blocks(
            work, [*((field.groups % count == fold, shared) for fold in range(count)), *tasks], feedback, threads
        )
    return logs, mean, steps, found


class Fold:
    """The wells that are `left_out`, and the field of the `others`."""

    def __init__(self, field: Field, members: np.ndarray, judged: Settings, feedback: Feedback) -> None:
        self._field, self._judged, self._feedback = field, judged, feedback
        self.left_out, self._kept = np.flatnonzero(members), np.flatnonzero(~members)
        self.others, self._groups = field.with_wells(self._kept), field.groups[self.left_out]
        self._guests: list[tuple[TiedField, list[LocatedWell]]] = []

    @cached_property
    def tied(self) -> TiedField:
        return tie_field(self.others, self._judged, self._feedback)

    def fit(self, whole: Field, settings: Settings) -> Model:
        if whole is not self._field:
            return fit_model(whole.with_wells(self._kept), settings, True, self._feedback)
        return fit_model(self.others, settings, True, self._feedback, self.tied if settings.moves_wells else None)

    def guests(self, tied: TiedField | None, whole: Field) -> list[LocatedWell]:
        """The fold's wells as data for each other, each tied by itself."""
        wells = [whole.wells[i] for i in self.left_out] if np.ptp(self._groups) else []
        if not tied or not tied.ties:
            return wells
        if not any(one is tied for one, _ in self._guests):
            self._guests.append((tied, list(map(tied.moved, wells))))
        return next(moved for one, moved in self._guests if one is tied)

    def predict(self, model: Model, guests: Sequence[LocatedWell], whole: Field, blind: Blind) -> None:
        results = self.along_wells(model, guests, whole)
        blind.values[self.left_out], blind.errors[self.left_out] = results[VALUE], results.get(ERROR, np.nan)

    def along_wells(self, model: Model, guests: Sequence[LocatedWell], whole: Field) -> Results:
        """Run the engine on the traces that the wells pass, as a user's run would, and read it along their paths."""
        wells, axis = [whole.wells[i] for i in self.left_out], whole.axis
        counts, parts = [len(well.traces) for well in wells], [well.traces for well in wells]
        rows = np.cumsum([0, *counts[:-1]])[:, None] + [well.rows for well in wells]
        samples, positions = np.arange(axis.count), np.full((sum(counts), axis.count), np.nan)
        positions[rows, samples] = axis.positions
        # A trace is not told that it is a well's, so no log is put back on it.
        arrays = (np.concatenate([getattr(part, name) for part in parts]) for name in ("samples", "xy", "horizons"))
        traces = Traces(next(arrays), next(arrays), next(arrays), np.full(len(positions), -1))
        labels = np.r_[np.full(len(self._kept), -1), self._groups[: len(guests)]]
        barred = np.repeat(self._groups, counts)[:, None] == labels
        engine = Engine.build(model, tabulate=False, guests=guests)
        results = engine.predict(traces, positions, (VALUE, ERROR) if model.errors else (VALUE,), barred)
        return {name: values[rows, samples] for name, values in results.items()}


def _plain_mean(field: Field, wells: np.ndarray) -> np.ndarray:
    """For each of some wells, the mean of those outside its group, with each log read at its very levels."""
    levels = field.sample_levels[wells]
    known = np.isfinite(levels)
    owners = np.broadcast_to(field.groups[wells, None], known.shape)[known]
    sums, counts = np.zeros((2, len(owners)))
    for i, (well, group) in enumerate(zip(field.wells, field.groups)):
        places = field.frame.positions(field.horizons[i : i + 1], levels[known].astype(float))[0]
        values = well.read(field.axis, places, field.axis.step)
        counted = np.isfinite(values) & (owners != group)
        sums, counts = sums + np.where(counted, values, 0), counts + counted
    means = np.full(levels.shape, np.nan)
    means[known] = sums / np.where(counts, counts, np.nan)
    return means
