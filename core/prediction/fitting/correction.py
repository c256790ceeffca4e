"""The residual correction: what the seismic says that no mix of the wells can.

Starting from the kriged log q on a trace, each pass does two things:

    q += gain * filter(a - wavelet * q - carry * sum_i w_i n_i)
    q += gain * curve(q)

The first turns the seismic that q fails to explain into a change of q. ``n_i`` is the part of well i's
seismic that its own log does not explain, and `carry` the share of it that recurs from well to well. With
no wavelet and a carry of 1 this is the plain ``filter(a - sum_i w_i a_i)``. The second pulls q towards
values that the logs really take, such as sand or shale; the next pass then restores the fit to the seismic.
`gain` is large at levels where the wells differ and where the seismic is unlike any well's. It falls to zero
at a well.

Filters and curves are fitted by ridge regression on wells that were predicted without their own logs.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...kernels.jit import kernel
from ...kernels.signal import apply_filter, hats, hold_through_gaps, lagged, look_up
from ..field import Field
from ..settings import Weighting
from ..ties.wavelets import Wavelets, damped_solution, half_length
from .held_out import HeldOut
from .profile import level_profile

RIDGE = 0.03
_KNOTS = 7
_CURVE_RIDGE = 0.02
_CURVE_PRIOR_SAMPLES = 5.0
# Later passes have less left to find, and are damped this much more than the first.
_LATER_RIDGE = 10.0
# The gain fades below this share of a held-out well's kriging variance, and rises at this rate above the whole.
FADE, RISE = 0.25, 0.5
_LEAST_CARRY = 0.1
_FOLDS = 6


@dataclass(frozen=True)
class Draft:
    """Traces during correction, shape (traces, samples). `log` is centred and has no gaps."""

    log: np.ndarray
    targets: tuple[np.ndarray, ...]  # for each cube, the seismic that the log should explain
    usable: np.ndarray  # 1 where there is a kriged log, else 0
    gain: np.ndarray


@dataclass(frozen=True)
class Pass:
    filters: np.ndarray  # (cubes, taps)
    curve: np.ndarray  # (knots,)


@dataclass(frozen=True)
class Correction:
    wavelets: Wavelets
    carries: np.ndarray  # (cubes,)
    tables: tuple[np.ndarray, ...]  # `Field.table` of n_i, for the cubes whose carry is not zero
    level_spread: np.ndarray  # of the held-out residuals, as a share of its largest
    typical_variance: float
    curve_span: tuple[float, float]  # of the centred log, from the first knot to the last
    passes: tuple[Pass, ...] = ()
    shares: tuple[float, ...] = ()  # of the log after each pass, in the result

    @property
    def reach(self) -> int:
        """How many samples up and down a slice reads.

        Each pass reaches as far again as the first, but its influence fades fast. Stopping halfway through the
        second changes a value by about a hundredth of its error, and spares a slice most of the cube's work.
        """
        one_pass = self.passes[0].filters.shape[1] // 2 + self.wavelets.taps.shape[1] // 2
        return math.ceil(one_pass * min(len(self.passes), 1.5))

    def for_wells_of(self, field: Field) -> Correction:
        unexplained = (unexplained_seismic(field, self.wavelets, int(cube)) for cube in np.flatnonzero(self.carries))
        return replace(self, tables=tuple(map(field.sample_table, unexplained)))

    def draft(
        self,
        kriged: np.ndarray,
        seismic: np.ndarray,
        mixed: Sequence[np.ndarray],
        levels: np.ndarray,
        variance: np.ndarray,
    ) -> Draft:
        """`seismic` is (traces, cubes, samples), standardised; `mixed` is the mix of each of `tables`."""
        usable = np.isfinite(kriged)
        targets = [seismic[:, cube] - intercept for cube, intercept in enumerate(self.wavelets.intercepts)]
        for cube, unexplained in zip(np.flatnonzero(self.carries), mixed):
            targets[cube] -= np.where(usable, self.carries[cube] * unexplained, np.float32(0))
        log = hold_through_gaps(kriged - np.float32(self.wavelets.centre))
        return Draft(log, tuple(targets), usable.astype(np.float32), self.gain(levels, variance))

    def gain(self, levels: np.ndarray, variance: np.ndarray) -> np.ndarray:
        return _gain(look_up(self.level_spread, levels), variance, self.typical_variance)

    def fade(self, variance: np.ndarray) -> np.ndarray:
        """The gain, if the wells differed alike at every level."""
        return _gain(np.ones_like(variance), variance, self.typical_variance)

    def residuals(self, draft: Draft, log: np.ndarray) -> list[np.ndarray]:
        pairs = zip(draft.targets, self.wavelets.taps)
        return [(target - apply_filter(log, taps, True)) * draft.usable for target, taps in pairs]

    def filtered(self, draft: Draft, residuals: Sequence[np.ndarray], filters: np.ndarray) -> np.ndarray:
        parts = [apply_filter(residual, taps, False) for residual, taps in zip(residuals, filters)]
        return draft.gain * sum(parts[1:], parts[0])

    def knot_places(self, log: np.ndarray) -> np.ndarray:
        low, high = self.curve_span
        return (log - np.float32(low)) * np.float32((_KNOTS - 1) / (high - low))


@kernel
def _gain(spread: np.ndarray, variance: np.ndarray, typical: float) -> np.ndarray:
    gain, scale, one = np.empty_like(spread), np.float32(1 / typical), np.float32(1)
    for trace in range(len(gain)):
        for j in range(gain.shape[1]):
            ratio = variance[trace, j] * scale
            square = spread[trace, j] * np.minimum(ratio * np.float32(1 / FADE), one)
            square += np.float32(RISE) * np.maximum(ratio - one, np.float32(0))
            gain[trace, j] = np.sqrt(np.minimum(square, one)) if square > 0 else np.float32(0)
    return gain


@dataclass(frozen=True)
class Start:
    """The held-out wells before correction, as `Correction.draft` takes them, and a `correction` with no passes."""

    kriged: np.ndarray
    mixed: Sequence[np.ndarray]
    variance: np.ndarray
    correction: Correction


def unexplained_seismic(field: Field, wavelets: Wavelets, cube: int) -> np.ndarray:
    """n_i, on the cube's samples."""
    return field.sample_seismic[:, cube] - wavelets.synthetic(field.sample_logs, cube)


class Training:
    """Fits corrections to held-out predictions. The logs must not be constant."""

    def __init__(self, held_out: HeldOut, by_distance: Weighting) -> None:
        field = held_out.field
        wavelets = Wavelets.fit(held_out.logs, held_out.seismic, half_length(field, 1.3))
        unexplained = [unexplained_seismic(field, wavelets, cube) for cube in range(field.cubes)]
        tables = [field.sample_table(rows) for rows in unexplained]

        # Weights fitted to the seismic also fit its noise, which would pass for recurrence. Distance alone cannot.
        *mixed, variance = held_out.predict(by_distance, tables)
        self._known, carries = np.isfinite(held_out.logs + variance), np.zeros(field.cubes, np.float32)
        for cube, (own, others) in enumerate(zip(unexplained, mixed)):
            own, others = own[held_out.scored][self._known], others[self._known]
            share = own @ others / max(others @ others, 1e-30)
            carries[cube] = np.clip(min(share, 3 * (share - _LEAST_CARRY)), 0, 1)

        low, high = np.quantile(held_out.logs[self._known], [0.005, 0.995]) - wavelets.centre
        carried, span = tuple(tables[cube] for cube in np.flatnonzero(carries)), (low, high if high > low else low + 1)
        self._blank = Correction(wavelets, carries, carried, np.ones(1), 1.0, span)
        self.held_out, self._half = held_out, half_length(field, 2.0)
        self.folds = np.unique(held_out.groups, return_inverse=True)[1] % _FOLDS

    def start(self, weighting: Weighting) -> Start:
        kriged, *mixed, variance = self.held_out.predict(weighting, [self.held_out.log_table, *self._blank.tables])
        blank = replace(self._blank, typical_variance=float(variance[self._known].mean()) or 1.0)
        return Start(kriged, mixed, variance, self._spread(blank, kriged, self._known))

    def fit(self, start: Start, ridge: float, passes: int) -> Correction:
        """The correction fitted to all the wells."""
        return list(self._steps(start, np.ones(len(self.folds), bool), ridge, passes))[-1][0]

    def rehearse(self, weighting: Weighting) -> np.ndarray:
        """The held-out wells after one pass that is fitted to them all.

        That flatters every weighting and every frame alike, so it is a quick way to compare them as they will be used.
        Kriged logs alone would favour whichever has used up more of the seismic.
        """
        start = self.start(weighting)
        return start.kriged + next(self._steps(start, np.ones(len(self.folds), bool), RIDGE, 1))[2]

    def cross_predict(self, start: Start, ridge: float, passes: int) -> np.ndarray:
        """Each well as corrected by a fit to other wells, shape (passes + 1, wells, samples).

        Entry n has had n passes; entry 0 has had the first filter alone, which is the seismic's own part.
        """
        changes = np.empty((passes + 1, *start.kriged.shape), np.float32)
        for fold in range(self.folds.max() + 1):
            left_out = self.folds == fold
            for done, (_, filtered, finished) in enumerate(self._steps(start, ~left_out, ridge, passes), 1):
                changes[done, left_out] = finished[left_out]
                if done == 1:
                    changes[0, left_out] = filtered[left_out]
        return start.kriged + changes

    def _spread(self, correction: Correction, kriged: np.ndarray, rows: np.ndarray) -> Correction:
        """With a gain that follows the residuals in these rows."""
        held_out = self.held_out
        spread = level_profile(held_out.field.frame, held_out.levels[rows], (held_out.logs - kriged)[rows] ** 2)
        return replace(correction, level_spread=spread / (spread.max() or 1))

    def _steps(
        self, start: Start, wells: np.ndarray, ridge: float, passes: int
    ) -> Iterator[tuple[Correction, np.ndarray, np.ndarray]]:
        """Fit pass after pass to `wells`.

        Yields the correction so far, and its change to every well's log after the last filter and the last curve.
        """
        held_out, rows = self.held_out, self._known & wells[:, None]
        fitted = start.correction if wells.all() else self._spread(start.correction, start.kriged, rows)
        draft = fitted.draft(start.kriged, held_out.seismic, start.mixed, held_out.levels, start.variance)
        log, gain = draft.log, draft.gain[rows][:, None]
        truth = (held_out.logs[rows] - fitted.wavelets.centre).astype(np.float32)
        for done in range(passes):
            residuals = fitted.residuals(draft, log)
            design = gain * np.hstack([lagged(residual, self._half, False)[rows] for residual in residuals])
            filters = _regress(design, truth - log[rows], ridge * (_LATER_RIDGE if done else 1))
            filters = filters.reshape(len(residuals), -1)
            filtered = log + fitted.filtered(draft, residuals, filters)

            places = fitted.knot_places(filtered)
            damping = _CURVE_RIDGE + _CURVE_PRIOR_SAMPLES * _KNOTS / max(len(truth), 1)
            curve = _regress(gain * hats(places[rows], _KNOTS), truth - filtered[rows], damping)
            log = filtered + draft.gain * look_up(curve, places)
            fitted = replace(fitted, passes=(*fitted.passes, Pass(filters, curve)))
            yield fitted, filtered - draft.log, log - draft.log


def _regress(design: np.ndarray, target: np.ndarray, ridge: float) -> np.ndarray:
    design = design.astype(float)
    return damped_solution(design.T @ design, design.T @ target, ridge).astype(np.float32)
