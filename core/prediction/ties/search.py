"""One well's search: the correlation of its synthetic with its seismic, for every shift and stretch.

After White and Simm (2003). Lengths are in samples of the cube. A *lag* is how far the synthetic is moved down. It is
the well's own shift plus the *delay* of the wavelet, which all wells share.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.fft import ifft, irfft, next_fast_len, rfft
from scipy.ndimage import gaussian_filter1d

from ...caching import cached_property
from ...data.survey import Axis
from ...data.wells import Log
from ...kernels.jit import kernel
from ...kernels.signal import apply_filter, lagged
from .findings import Finding, WellTie
from .move import Move

MOST_STRETCH = 0.05
LEAST_PERIODS = 3
_STRETCH_COST = 2.0  # a stretch is as unlikely as a shift that moves the ends this many times as far
_LAGS_A_PERIOD, _ROLLS_A_PERIOD, _STRETCHES_A_PERIOD = 24, 12, 12
# Lags are tried this many periods beyond the limit, to tell a well that is too far out from one that skips a cycle.
_BEYOND = 2.0
_WRONG_PERIODS = 8
# The best of a search at wrong times has about a Gumbel distribution, whose 95 % point is this many deviations up.
# A short trace has few wrong times, whose scatter understates that of the scores.
_RARE, LEAST_SCATTER = 1.9, 1.2
_MOST_RIGHT = 0.99
# Evidence is a log-likelihood. One reading must lead another by this much to count as the better, or as clear.
_LEAD, _CLEAR_LEAD = 1.5, 5.0
_LEAST_MOVE = 0.04  # periods


@dataclass(frozen=True)
class Scope:
    """What is searched: the dominant `period`, the `limit` of any point's move, and the positions that count."""

    axis: Axis
    period: float
    limit: float
    window: tuple[float, float] = (-math.inf, math.inf)

    @property
    def half(self) -> int:
        """Half the length of a wavelet."""
        return min(math.ceil(1.5 * self.period), 48)

    @property
    def density(self) -> int:
        return math.ceil(_LAGS_A_PERIOD / self.period)

    @cached_property
    def lags(self) -> np.ndarray:
        most = math.ceil((self.limit + _BEYOND * self.period) * self.density)
        return np.arange(-most, most + 1) / self.density

    @property
    def most_delay(self) -> float:
        return self.limit + self.period

    def allows(self, moves: np.ndarray) -> np.ndarray:
        """Which moves are within the limit, to the nearest lag."""
        return np.abs(moves) <= self.limit + 0.501 / self.density

    def wrong(self, rolls: np.ndarray, turn: float) -> np.ndarray:
        """Which rolls of the trace, upright and upside down, are out of the true tie's reach."""
        apart = np.abs((rolls + turn / 2) % turn - turn / 2)
        return np.array([apart > self.limit + 1.5 * self.period, apart >= 0])

    def penalty(self, moves: np.ndarray | float) -> np.ndarray:
        """Minus the log of a prior with long tails: most tables are within a quarter of a period."""
        return 2 * np.log1p((4 * moves / self.period) ** 2)


def reflectivity(rows: np.ndarray) -> np.ndarray:
    """Half the change of each row over one sample; zero in and next to gaps."""
    padded = np.pad(rows, [(0, 0), (1, 1)], constant_values=np.nan)
    return np.nan_to_num((padded[:, 2:] - padded[:, :-2]) / 4).astype(np.float32)


def _balanced(rows: np.ndarray, period: float, known: np.ndarray) -> np.ndarray:
    """Loud stretches turned down, so that one spike or washout cannot decide a tie. The `known` part has unit RMS."""

    def unit(values: np.ndarray) -> np.ndarray:
        return values / np.sqrt(np.mean(values[..., known] ** 2)) if values[..., known].any() else values

    rows = unit(rows.astype(float))
    return unit(rows / np.sqrt(1 + gaussian_filter1d(rows**2, period))).astype(np.float32)


@kernel
def _least_misfit(correlations: np.ndarray, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Down each column, the row with the least misfit times its factor, and its correlation. It needs no logarithm."""
    rows, found = np.zeros(correlations[:, 0].shape, np.int64), correlations[:, 0].copy()
    for case in range(len(correlations)):
        least = np.full(correlations.shape[2], np.inf)
        for row, factor in enumerate(factors):
            for column, value in enumerate(correlations[case, row]):
                misfit = factor * (1 - _MOST_RIGHT * min(max(value, 0.0), 1.0) ** 2)
                if misfit < least[column]:
                    least[column], rows[case, column], found[case, column] = misfit, row, value
    return rows, found


class Trial:
    """A well's curve at every stretch, and its seismic at every lag, over the samples where both exist."""

    def __init__(self, scope: Scope, log: Log, trace: np.ndarray, known: np.ndarray) -> None:
        axis, live = scope.axis, np.isfinite(trace)
        first, last = np.flatnonzero(known)[[0, -1]]
        self.scope, self.span, self.known = scope, slice(first, last + 1), known[first : last + 1]
        self._reach = (last - first) / 2
        most = min(MOST_STRETCH * self._reach, scope.limit)
        steps = math.ceil(most * _STRETCHES_A_PERIOD / scope.period)
        self.ends = np.linspace(-most, most, 2 * steps + 1)  # how far each stretch moves the base
        self.stretch_penalty = scope.penalty(_STRETCH_COST * self.ends)[:, None]

        wide = np.arange(first - scope.half, last + scope.half + 1) - (first + last) / 2
        sources = wide / (1 + self.ends[:, None] / self._reach) + (first + last) / 2
        self.reflectivity = reflectivity(log.average(axis.start + axis.step * sources, axis.step))
        self.reflectivity = _balanced(self.reflectivity, scope.period, self.reflectivity[steps] != 0)

        # A trend, as in an inverted cube, says nothing about time, and would pass for correlation.
        filled, cover = gaussian_filter1d(np.array([np.where(live, trace, 0), live], float), scope.period)
        trace = np.where(live, trace - filled / np.maximum(cover, 1e-9), 0)
        self._trace, self._live = _balanced(trace, scope.period, known), live
        margin = math.ceil(scope.lags[-1]) + 1
        size = next_fast_len(axis.count + 2 * margin)
        fine = irfft(rfft(np.pad(self._trace, (margin, 0)), size), size * scope.density) * scope.density
        at = np.rint((np.flatnonzero(known) + margin + scope.lags[:, None]) * scope.density).astype(int)
        self._met = np.pad(live, (margin, margin + 1))[(at + scope.density // 2) // scope.density].astype(np.float32)
        self.seismic = fine[at].astype(np.float32) * self._met
        self._norms = np.linalg.norm(self.seismic, axis=1)

    @classmethod
    def of(cls, scope: Scope, log: Log | None, trace: np.ndarray) -> Trial | None:
        """None if the log is missing, short or constant, or the trace is. `trace` is NaN where it is dead."""
        if log is None:
            return None
        positions = scope.axis.positions
        values = log.average(positions, scope.axis.step)
        known = np.isfinite(values + trace) & (positions >= scope.window[0]) & (positions <= scope.window[1])
        if known.sum() < max(LEAST_PERIODS * scope.period, 16):
            return None
        varies = all(np.ptp(one[known]) > 1e-6 * np.abs(one[known]).max() for one in (values, trace))
        return cls(scope, log, trace, known) if varies else None

    @cached_property
    def freedom(self) -> float:
        """The number of independent samples (Bartlett, 1935), if the synthetic has the spectrum of the seismic."""
        trace = self._trace[self.span] * self.known
        echoes = irfft(np.abs(rfft(trace, 2 * len(trace))) ** 2)[: math.ceil(self.scope.period) + 1]
        return float(self.known.sum() / (2 * np.sum((echoes / echoes[0]) ** 2) - 1))

    def evidence(self, correlations: np.ndarray) -> np.ndarray:
        """The log-likelihood of a match against none. No model is exact, so none counts as more than 99 % right."""
        return -self.freedom / 2 * np.log(1 - _MOST_RIGHT * np.clip(correlations, 0, 1) ** 2)

    def best_stretch(self, correlations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Over the last axis but one: the largest evidence less the stretch's penalty, and its correlation."""
        penalty, shape = self.stretch_penalty[:, 0], (*correlations.shape[:-2], correlations.shape[-1])
        flat = np.ascontiguousarray(correlations, np.float32).reshape(-1, *correlations.shape[-2:])
        rows, found = _least_misfit(flat, np.exp(2 * penalty / self.freedom))
        return (self.evidence(found) - penalty.astype(np.float32)[rows]).reshape(shape), found.reshape(shape)

    def synthetics(self, taps: np.ndarray) -> np.ndarray:
        """Shape (stretches, known samples)."""
        half = self.scope.half
        return apply_filter(self.reflectivity, taps.astype(np.float32), False)[:, half:-half][:, self.known]

    def design(self, stretch: int) -> np.ndarray:
        """The matrix that turns taps into one of the `synthetics`."""
        half = self.scope.half
        return lagged(self.reflectivity[stretch], half, False)[half:-half][self.known].astype(float)

    def correlations(self, taps: np.ndarray) -> np.ndarray:
        """Shape (stretches, lags). Samples that a lag takes off the live seismic count a little against it."""
        synthetics = self.synthetics(taps)
        power = synthetics**2
        energy = (power @ self._met.T + 0.1 * power.sum(axis=1, keepdims=True)) / 1.1
        return synthetics @ self.seismic.T / np.maximum(np.sqrt(energy) * self._norms, 1e-20)

    def scores(self, correlations: np.ndarray, delay: float) -> tuple[np.ndarray, np.ndarray]:
        """The evidence less the penalty, and which moves are within the limit."""
        shifts, ends, scope = self.scope.lags - delay, self.ends[:, None], self.scope
        allowed = scope.allows(np.abs(shifts) + np.abs(ends))
        return self.evidence(correlations) - scope.penalty(shifts) - self.stretch_penalty, allowed

    def rolled(self, taps: np.ndarray) -> tuple[np.ndarray, int]:
        """Correlations with the trace rolled all the way round, and the samples in one turn.

        The shape is (2, stretches, lags), for the trace upright and upside down. They are complex: the angle is the
        phase that would have to be added to the wavelet.
        """
        scope, span = self.scope, self.span
        margin, live = round(_WRONG_PERIODS * scope.period), np.flatnonzero(self._live)
        first, stop = max(span.start - margin, live[0]), min(span.stop + margin, live[-1] + 1)
        traces, count = np.array([self._trace[first:stop], self._trace[first:stop][::-1]])[:, None], stop - first
        placed = np.zeros((len(self.ends) + 1, count), np.float32)
        at = np.flatnonzero(self.known) + span.start - first
        placed[:-1, at], placed[-1, at] = self.synthetics(taps), 1
        spectra, norms = np.conj(rfft(placed)), np.maximum(np.linalg.norm(placed[:-1], axis=1, keepdims=True), 1e-20)
        size = next_fast_len(math.ceil(count * _ROLLS_A_PERIOD / min(scope.period, _ROLLS_A_PERIOD)))
        energy = np.maximum(irfft(spectra[-1] * rfft(traces**2), size) * size / count, 0.1 * len(at))
        return ifft(spectra[:-1] * rfft(traces), size) * (2 * size / count / norms / np.sqrt(energy)), count

    def search_about(self, correlations: np.ndarray, turn: float, centres: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The best score about each of `centres`, and its correlation, from real `rolled` correlations."""
        scope, size = self.scope, correlations.shape[-1]
        reach = int(scope.limit * size / turn)
        steps = np.arange(-reach, reach + 1)
        windows = (np.rint(centres * size / turn).astype(int)[:, None] + steps) % size
        scores, at_best = self.best_stretch(correlations)
        by_shift = scores[..., windows] - scope.penalty(steps * turn / size)
        best = by_shift.argmax(axis=-1)[..., None]
        return by_shift.max(axis=-1), np.take_along_axis(at_best[..., windows], best, -1)[..., 0]

    def at_wrong_times(self, taps: np.ndarray, delay: float, any_phase: bool) -> tuple[float, float]:
        """The search on the trace rolled round, upside down and negated.

        Returns the mean correlation that it finds, and the score that it reaches one time in twenty.
        """
        rolled, turn = self.rolled(taps)
        centres = np.arange(0, turn, self.scope.period / 3)
        signed = np.abs(rolled)[None] if any_phase else np.array([rolled.real, -rolled.real])
        scores, found = (
            one[:, self.scope.wrong(centres - delay, turn)] for one in self.search_about(signed, turn, centres)
        )
        return float(found.mean()), float(scores.mean() + _RARE * max(scores.std(), LEAST_SCATTER))

    def correlation_for(self, evidence: float) -> float:
        return math.sqrt(min(-math.expm1(-2 * max(evidence, 0) / self.freedom) / _MOST_RIGHT, 1))

    def move(self, shift: float, end: float) -> Move:
        axis = self.scope.axis
        top, base = axis.positions[self.span][[0, -1]]
        return Move(float(top), float(base), float(shift * axis.step), float(end / self._reach))


@dataclass(frozen=True)
class Match:
    """A trial with a wavelet: its `correlations`, and what `Trial.at_wrong_times` returns."""

    trial: Trial
    correlations: np.ndarray
    typical: float
    chance_score: float

    @classmethod
    def of(cls, trial: Trial, taps: np.ndarray, delay: float, any_phase: bool = False) -> Match:
        return cls(trial, trial.correlations(taps), *trial.at_wrong_times(taps, delay, any_phase))

    def tie(self, delay: float) -> WellTie:
        trial, scope, correlations = self.trial, self.trial.scope, self.correlations
        scores, allowed = trial.scores(correlations, delay)
        row, column = summit(np.where(allowed, scores, -np.inf))
        best, after = scores[row, column], float(correlations[row, column])
        before = float(np.interp(delay, scope.lags, correlations[len(trial.ends) // 2]))
        negated = np.where(allowed, trial.scores(-correlations, delay)[0], -np.inf)
        elsewhere = np.abs(scope.lags - scope.lags[column]) > scope.period / 2

        # So many more moves are tried beyond the limit, and reversed, that these must lead clearly.
        finding, rival = Finding.TIED, max(best, self.chance_score) + _CLEAR_LEAD
        if negated.max() > max(rival, scores.max()):
            finding, (row, column) = Finding.REVERSED, summit(negated)
            after = float(correlations[row, column])
        elif scores.max() > rival:
            finding, (row, column) = Finding.TOO_FAR, summit(scores)
            after = float(correlations[row, column])
        elif best <= self.chance_score:
            finding = Finding.CHANCE
        elif np.where(allowed & elsewhere, scores, -np.inf).max() > best - _LEAD:
            finding = Finding.AMBIGUOUS

        end, shift = _vertex(trial.ends, scores[:, column], row), _vertex(scope.lags, scores[row], column) - delay
        within = 1.0 if finding is Finding.TOO_FAR else scope.limit / max(abs(shift) + abs(end), scope.limit)
        move = trial.move(shift * within, end * within)
        matters = move.size > _LEAST_MOVE * scope.period * scope.axis.step
        clear = matters and best > trial.evidence(np.array(before)) + _CLEAR_LEAD
        chance = trial.correlation_for(self.chance_score + scope.penalty(shift) + trial.stretch_penalty[row, 0])
        after = after if finding is Finding.REVERSED else max(after, before)
        return WellTie(finding, move, before, after, self.typical, chance, bool(clear))


def summit(scores: np.ndarray) -> tuple[int, int]:
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    return int(row), int(column)


def _vertex(places: np.ndarray, values: np.ndarray, top: int) -> float:
    """The top of the parabola through a sample and its neighbours."""
    if not 0 < top < len(values) - 1:
        return float(places[top])
    before, at, after = values[top - 1 : top + 2]
    offset = np.clip((after - before) / max(2 * (2 * at - before - after), 1e-12), -0.5, 0.5)
    return float(places[top] + offset * (places[1] - places[0]))
