"""Blind-well validation of classes. It is nested: a scored well has no part in the scores, ties, fit or counts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...data.score import Score
from ...data.slicing import Slicing
from ...feedback import Feedback
from ...kernels.streaming import run_blocks
from ..engine import VALUE
from ..field import Field
from ..folds import Fold, fold_count
from ..settings import Layering, Method, Settings, Tying
from ..validation import Verdict
from .chances import chance_name
from .classes import Classes, rescored

BINS = 5


@dataclass(frozen=True)
class ClassValidation:
    """Shares and probabilities have the shape (classes, wells, samples), and are NaN where nothing is scored.

    `usual` has the shares of the other wells' scored samples. `values` is the curve that the engine predicted.
    """

    field: Field
    classes: Classes
    truth: np.ndarray
    chosen: np.ndarray
    wells_only: np.ndarray
    usual: np.ndarray
    values: np.ndarray

    def score(self, chances: np.ndarray) -> Score:
        """Its mean square is the Brier (1950) score, of a point in each sample."""
        squares = np.sum((chances - self.truth) ** 2 + self.truth * (1 - self.truth), axis=0)
        return Score.of(np.sqrt(np.maximum(squares, 0)), self.field.groups)

    def skill(self, chances: np.ndarray, rival: np.ndarray) -> float:
        """The share of the rival's Brier score that is removed."""
        before = self.score(rival).rmse
        return 1 - (self.score(chances).rmse / before) ** 2 if before > 1e-3 else np.nan

    def confusion(self, chances: np.ndarray) -> np.ndarray:
        """Samples, with a row for each true class and a column for each likeliest one."""
        scored = np.isfinite(self.truth[0])
        return self.truth[:, scored] @ np.eye(len(chances))[chances[:, scored].argmax(axis=0)]

    def reliability(self, classes: slice | list[int]) -> np.ndarray:
        """For each fifth of the range: the mean stated probability, the share observed, and the count."""
        scored = np.isfinite(self.truth[0])
        stated, observed = (one[classes][:, scored].ravel() for one in (self.chosen, self.truth))
        bins = np.minimum(stated * BINS, BINS - 1).astype(int)
        counts = np.bincount(bins, minlength=BINS)
        means = [np.bincount(bins, one, BINS) / np.where(counts, counts, np.nan) for one in (stated, observed)]
        return np.array([*means, counts])

    @property
    def verdict(self) -> Verdict:
        own, rival = self.score(self.chosen), self.score(self.wells_only)
        if own.wells < 3 or np.isnan(self.skill(self.chosen, self.usual)):
            return Verdict.UNTESTED
        return Verdict.of(own, rival, self.score(self.usual))


def validate_classes(
    field: Field, classes: Classes, settings: Settings, limits: Slicing | None, feedback: Feedback,
    threads: int | None = None, focused: bool = False,
) -> ClassValidation:  # fmt: skip
    """`limits` restricts what is scored. If `focused`, the calibration also gives most weight to what is within."""
    axis, groups, quiet = field.axis, int(field.groups.max()) + 1, feedback.quiet()
    names, count = list(map(chance_name, classes.codes)), fold_count(groups)
    truth, chosen, wells_only, usual = np.full((4, len(names), *field.sample_logs.shape), np.nan)
    values = np.full(field.sample_logs.shape, np.nan)
    plain = Settings(Method.WELLS_ONLY, range=settings.range, search=settings.search)
    plain = replace(plain, ties=Tying.AS_GIVEN, layering=Layering.HORIZONS)

    def within(field: Field) -> np.ndarray:
        return np.array([well.within(limits or Slicing(()), axis) for well in field.wells])

    def work(members: np.ndarray) -> None:
        whole, own = rescored(field, classes, np.flatnonzero(~members))
        fold = Fold(whole, members, settings, quiet)
        for run, found in ((plain, wells_only), (settings, chosen)):
            model = fold.fit(whole, run)
            model = model.with_classes(own, within(model.field) if focused else None)
            results = fold.along_wells(model, fold.guests(model.tied, whole), whole)
            found[:, members], values[members] = [results[name] for name in names], results[VALUE]
        for i in fold.left_out:
            truth[:, i] = fold.tied.blind_logs(whole.wells[i], own.indicators(whole.wells[i].log))

    if groups > 1:
        run_blocks(work, [field.groups % count == fold for fold in range(count)], feedback, threads)
    scored = np.isfinite(truth + chosen + wells_only).all(axis=0) & within(field)
    sums = np.where(scored, truth, 0).sum(axis=2) @ (field.groups[:, None] != field.groups)
    usual[:] = (sums / np.where(sums.any(axis=0), sums.sum(axis=0), np.nan))[..., None]
    truth, chosen, wells_only, usual = np.where(scored, [truth, chosen, wells_only, usual], np.nan)
    return ClassValidation(field, classes, truth, chosen, wells_only, usual, values)
