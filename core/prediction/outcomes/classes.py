"""Classes as ranges of one curve, which the engine can predict.

Cut-offs give such ranges outright. Codes have no order, so each class is first given a *score*: the numbers that the
seismic at the wells explains best (optimal scoring; Hastie, Tibshirani and Buja, 1994).
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import eigh

from ...data.logs.curves import MOST_CLASSES
from ...data.off_map import listed
from ...data.wells import Log
from ...errors import SeisKrigError
from ...feedback import Feedback
from ...kernels.signal import lagged
from ..field import Field
from ..ties.wavelets import damped_solution, half_length

_MOST_FRACTIONS = 0.1
_LARGEST_CODE = 2**24  # what a raster's float32 holds exactly
_LEAST_BEDS, _MOSTLY_NEW, _UNEVEN, _MOST_ROWS = 3, 0.75, 0.15, 100_000
_RIDGE = 0.03
# Added to each class's share, so that a rare one cannot take an extreme score by luck.
_RARE = 0.01


@dataclass(frozen=True)
class Classes:
    """A value belongs to the class ``order[i]`` from ``cutoffs[i - 1]``, included, up to ``cutoffs[i]``.

    `order` numbers the `codes`. If `scored`, the wells' own curve held those codes.
    """

    codes: tuple[int, ...]
    cutoffs: tuple[float, ...]
    order: tuple[int, ...]
    scored: bool = False

    @classmethod
    def cut(cls, cutoffs: Sequence[float]) -> Classes:
        if not (np.diff(cutoffs) > 0).all() or not 0 < len(cutoffs) < MOST_CLASSES or not np.isfinite(cutoffs).all():
            raise SeisKrigError(f"CUTOFFS must be 1 to {MOST_CLASSES - 1} numbers that rise. Correct them.")
        numbers = tuple(range(len(cutoffs) + 1))
        return cls(numbers, tuple(map(float, cutoffs)), numbers)

    def of(self, values: np.ndarray) -> np.ndarray:
        """The number of each value's class, or -1."""
        return np.where(np.isfinite(values), np.array(self.order)[np.digitize(values, self.cutoffs)], -1)

    def indicators(self, log: Log) -> list[Log]:
        """For each class, 1 where the log is in it."""
        found = self.of(log.values)
        return [Log(log.positions, np.where(found < 0, np.nan, found == k)) for k in range(len(self.codes))]

    def shares(self, field: Field) -> np.ndarray:
        """Of each class in each of the cube's samples at the wells, shape (classes, wells, samples)."""
        axis = field.axis
        rows = [[log.average(axis.positions, axis.step) for log in self.indicators(well.log)] for well in field.wells]
        return np.where(np.isfinite(field.sample_logs), np.swapaxes(rows, 0, 1), np.nan)


def classify(field: Field, cutoffs: Sequence[float], name: str, feedback: Feedback) -> tuple[Field, Classes]:
    """By `cutoffs`, in the curve's unit, or with none by the curve's own codes. The field then holds their scores."""
    if cutoffs:
        if field.logarithmic and min(cutoffs) <= 0:
            raise SeisKrigError(f"A cut-off of {min(cutoffs):g} has no logarithm. Correct it, or set SCALE to linear.")
        limits = list(np.log10(cutoffs)) if field.logarithmic else cutoffs
        return with_beds_filled(field, name, feedback), Classes.cut(limits)
    values = field.log_values[np.isfinite(field.log_values)]
    whole = (values == np.rint(values)) & (np.abs(values) <= _LARGEST_CODE)
    codes = np.unique(values[whole])
    if field.logarithmic or whole.mean() < 1 - _MOST_FRACTIONS or len(codes) > MOST_CLASSES:
        raise SeisKrigError(
            f"{name} does not hold class codes: up to {MOST_CLASSES} whole numbers, on a linear SCALE. To cut it into "
            "classes, give CUTOFFS."
        )
    if not whole.all():
        feedback.warn(
            f"{np.sum(~whole):,} values of {name}, such as {values[~whole][0]:g}, are not whole, as when codes have "
            "been resampled. They are taken as no data."
        )
    given = Classes(tuple(map(int, codes)), tuple((codes[1:] + codes[:-1]) / 2), tuple(range(len(codes))), True)
    field = field.with_logs(lambda values: np.where(np.isin(values, codes), values, np.nan))
    return rescored(with_beds_filled(field, name, feedback), given, np.arange(len(field.wells)))


def with_beds_filled(field: Field, name: str, feedback: Feedback) -> Field:
    """A log of codes with one row for each bed would otherwise fade from each bed's top to the next."""
    listing = [well.name for well in field.wells if _lists_beds(well.log)]
    values = np.unique(field.log_values[np.isfinite(field.log_values)])
    if not listing or len(values) > MOST_CLASSES or (values != np.rint(values)).any():
        return field
    feedback.warn(
        f"{name} has one row for each bed in {listed(listing)}. Each row is taken for a bed's top, and its class "
        "holds down to the next row. If the rows are not tops, give the log at an even step."
    )
    wells = (replace(w, log=_held_down(w.log, field.axis.step)) if w.name in listing else w for w in field.wells)
    return replace(field, wells=tuple(wells))


def _lists_beds(log: Log) -> bool:
    """Whether nearly every row, at uneven steps, begins another class. Rows at both ends of a bed repeat it."""
    steps, changes = np.diff(log.positions), np.diff(log.values)
    steps, changes = steps[np.isfinite(changes)], changes[np.isfinite(changes)]
    if len(steps) < _LEAST_BEDS or np.mean(changes != 0) < _MOSTLY_NEW:
        return False
    return bool(np.std(steps) > _UNEVEN * np.mean(steps))


def _held_down(log: Log, step: float) -> Log:
    """With each value held to the next row, in rows so close that a thick bed is not taken for a gap."""
    tops = log.positions
    between = np.linspace(tops[0], tops[-1], int(min(2 * np.ptp(tops) / step, _MOST_ROWS)) + 2)
    positions = np.union1d(np.r_[tops, between], np.maximum(tops[1:] - 1e-3 * step, tops[:-1]))
    return Log(positions, log.values[np.searchsorted(tops, positions, "right") - 1])


def rescored(field: Field, classes: Classes, wells: np.ndarray) -> tuple[Field, Classes]:
    """With scores that are learnt from some of the wells. Cut-offs stay as they are."""
    if not classes.scored:
        return field, classes
    scores = _scores(field.with_wells(wells.tolist()), classes)
    order, table = np.argsort(scores), np.r_[scores, np.nan]
    cutoffs = (scores[order][1:] + scores[order][:-1]) / 2
    found = replace(classes, cutoffs=tuple(cutoffs), order=tuple(map(int, order)))
    return field.with_logs(lambda values: table[classes.of(values)]), found


def _scores(field: Field, classes: Classes) -> np.ndarray:
    """Distinct numbers with a spread of about 1."""
    shares, count = classes.shares(field), len(classes.codes)
    known = np.isfinite(shares[0])
    shares = shares[:, known].T
    windows = lagged(field.sample_seismic, half_length(field, 2.0), False).swapaxes(1, 2)[known]
    design = windows.reshape(len(shares), -1).astype(float)
    usual = shares.mean(axis=0)
    moments = (design - design.mean(axis=0)).T @ (shares - usual) / len(shares)
    explained = moments.T @ damped_solution(np.atleast_2d(np.cov(design.T, bias=True)), moments, _RIDGE)
    scores = eigh((explained + explained.T) / 2, np.diag(usual + _RARE))[1][:, -1]
    scores = (scores - usual @ scores) * np.sign(scores[np.abs(scores).argmax()])
    order = np.argsort(scores, kind="stable")
    gaps = np.maximum(np.diff(scores[order]), 0.02)
    scores[order] = scores[order[0]] + np.r_[0, np.cumsum(gaps)][:count]
    return scores


def warn_of_rare_classes(
    field: Field, classes: Classes, name: str, feedback: Feedback, labels: Mapping[int, str] | None = None
) -> None:
    """Of the classes that have `labels`; by default of all."""
    labels = labels or {code: f"Class {code}" for code in classes.codes}
    met = np.nansum(classes.shares(field), axis=2) > 0
    values = field.sample_logs if not field.logarithmic else 10**field.sample_logs
    span = f" {name} spans {np.nanmin(values):.4g} to {np.nanmax(values):.4g}. Check CUTOFFS." * (not classes.scored)
    for label, wells in ((labels[code], wells) for code, wells in zip(classes.codes, met) if code in labels):
        if not wells.any():
            feedback.warn(f"{label} is met in no well within the seismic, so its probability is zero.{span}")
        elif len(np.unique(field.groups[wells])) == 1 < field.groups.max() + 1:
            feedback.warn(
                f"{label} is met only in well {field.wells[wells.argmax()].name}. No blind well can test where it is "
                "predicted, so its probability away from that well is a guess."
            )
