"""One wavelet for several wells whose ties are all in doubt. Lengths are in samples of the cube.

It starts with the seismic's own spectrum, at the constant phase and the delay that suit the wells best. Badly tied
wells cannot blur such a wavelet. Then each well is searched with the least-squares wavelet of the others, in turns
(Munoz and Hale, 2015).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.fft import ifft, irfft, rfft, rfftfreq

from ...feedback import DEFAULT_FEEDBACK, Feedback
from .search import LEAST_SCATTER, Match, Scope, Trial, summit
from .wavelets import damped_solution

_TURNS = 3
_RIDGE = 0.03
_PHASES, _LONE_PHASES, _TESTED_PHASES = 12, 36, 8
_RARE = 3.0  # deviations: one time in a hundred, for a Gumbel distribution
# With one well, phase and shift are hard to tell apart. Processing aims at zero phase, which counts as this evidence.
_ZERO_PHASE = 1.5
_OUTLYING, _EXACT = 6.0, 0.03
_FINE = 16


@dataclass(frozen=True)
class Wavelet:
    """`taps` turn reflectivity into seismic that comes `delay` later, as `apply_filter` takes them."""

    taps: np.ndarray
    delay: float

    def _analytic(self) -> tuple[np.ndarray, np.ndarray]:
        """Finely sampled times after the reflection, less the delay, and the analytic signal there."""
        size = 4 * len(self.taps)
        times = np.arange((len(self.taps) - 1) * _FINE + 1) / _FINE - len(self.taps) // 2
        return times, 2 * _FINE * ifft(rfft(self.taps[::-1], size), size * _FINE)[: len(times)]

    @property
    def centre_and_phase(self) -> tuple[float, float]:
        """When the envelope peaks, and the phase there in degrees."""
        times, signal = self._analytic()
        # The top of the envelope is flat, so its centre of mass is the steadier measure.
        weights = np.maximum(np.abs(signal) ** 2 - 0.25 * np.abs(signal).max() ** 2, 1e-300)
        peak = round(np.average(np.arange(len(signal)), weights=weights))
        return float(times[peak] + self.delay), float(np.angle(signal[peak], deg=True))

    def origin(self, phases: np.ndarray) -> float:
        """When it looks most like a wavelet of one of these phases, in radians."""
        times, signal = self._analytic()
        return float(times[(signal * np.exp(-1j * phases[:, None])).real.max(axis=0).argmax()] + self.delay)

    @property
    def samples(self) -> np.ndarray:
        """The wavelet on whole samples, with the reflection at the middle one and a largest amplitude of 1."""
        padded = np.pad(self.taps[::-1], math.ceil(abs(self.delay)))
        late = irfft(rfft(padded) * np.exp(-2j * np.pi * rfftfreq(len(padded)) * self.delay), len(padded))
        return late / (np.abs(late).max() or 1)


def common_shift(shifts: Sequence[float], period: float) -> float:
    """The mean shift, less any well that lies so far from the rest that it alone is wrong."""
    apart = np.abs(np.array(shifts) - np.median(shifts))
    scatter = max(1.4826 * float(np.median(apart)), period / 100)
    # A few shifts often bunch by luck, but seldom as tightly as those of exact tables.
    farthest = scatter * _OUTLYING * (1 if scatter < _EXACT * period else 3)
    return float(np.mean(np.array(shifts)[apart <= farthest]))


def beats_chance(trials: Sequence[Trial], delay: float, feedback: Feedback = DEFAULT_FEEDBACK) -> bool:
    """Whether the wells together fit a wavelet of constant phase better than they do at wrong times.

    Wells in the same layers are no independent witnesses: if one fits by luck, so do the rest, and a least-squares
    wavelet from the others has seen the answer. So all are rolled to the same wrong times, and have only a phase
    and a delay to choose.
    """
    scope, (even, _) = trials[0].scope, _even_and_odd(trials[0].scope, trials)
    step, turns = scope.period / 4, np.exp(2j * np.pi * np.arange(_TESTED_PHASES) / _TESTED_PHASES).astype(np.complex64)
    rolled = [trial.rolled(even) for trial in trials]
    count = math.ceil(np.median([turn for _, turn in rolled]) / step / 2)
    centres, total = step * np.arange(-count, count + 1), np.zeros((2, 2 * count + 1))
    for trial, (correlations, turn) in zip(trials, rolled):
        feedback.check()
        total = total + trial.search_about((turns[:, None, None, None] * correlations).real, turn, centres)[0]
    total, wrong = total.max(axis=0), scope.wrong(centres - delay, len(centres) * step)
    delays = np.arange(-math.ceil(scope.most_delay / step), math.ceil(scope.most_delay / step) + 1)
    windows, cost = (np.arange(len(centres))[:, None] + delays) % len(centres), scope.penalty(delays * step)
    found = (total[0, windows[count]] - cost).max()
    luck = (np.where(wrong, total, -np.inf)[:, windows] - cost).max(axis=-1)[wrong]
    return bool(found > luck.mean() + _RARE * max(luck.std(), LEAST_SCATTER * math.sqrt(len(trials))))


def match_together(
    trials: Sequence[Trial], groups: np.ndarray, phases: np.ndarray | None = None, feedback: Feedback = DEFAULT_FEEDBACK
) -> tuple[Wavelet, list[Match]]:
    """The wavelet of all the wells, and each one's match with that of the other `groups`.

    The delay takes up the shift that all wells share, since the two cannot be told apart. A lone well has no delay,
    and a wavelet of one of the `phases`, in radians, if those are known.
    """
    scope, lone = trials[0].scope, len(set(groups.tolist())) == 1
    start, delay = _constant_phase(trials, phases if lone else None, lone)
    if lone:
        return Wavelet(start, 0.0), [Match.of(trial, start, 0.0, phases is None) for trial in trials]

    whole, own = start, [start] * len(trials)
    for _ in range(_TURNS):
        normals, rights, priors, lags = [], [], [], []
        for trial, taps in zip(trials, own):
            feedback.check()
            correlations = trial.correlations(taps)
            scores, allowed = trial.scores(correlations, delay)
            row, column = summit(np.where(allowed, scores, -np.inf))
            design, fit = trial.design(row), max(float(correlations[row, column]), 0.01)
            seismic, first_guess = trial.seismic[column], design @ start
            first_guess *= fit * np.linalg.norm(seismic) / (np.linalg.norm(first_guess) or 1)
            normals.append(fit**2 * design.T @ design)
            rights.append(fit**2 * seismic @ design)
            priors.append(fit**2 * first_guess @ design)
            lags.append(scope.lags[column])
        # In a well's own wavelet, the first guess stands in for its seismic. That steadies the fit to few wells.
        total, changes = np.sum(rights, axis=0), np.array(priors) - rights
        sides = np.column_stack([total, (total + (groups[:, None] == groups) @ changes).T])
        whole, *own = damped_solution(np.sum(normals, axis=0), sides, _RIDGE).T
        delay = float(np.clip(common_shift(lags, scope.period), -scope.most_delay, scope.most_delay))
    # So few wells have each had much say in the phase, and chance must be given the same freedom.
    free = len(set(groups.tolist())) < 4
    matches = []
    for trial, taps in zip(trials, own):
        feedback.check()
        matches.append(Match.of(trial, taps, delay, free))
    return Wavelet(whole, delay), matches


def _constant_phase(trials: Sequence[Trial], phases: np.ndarray | None, lone: bool) -> tuple[np.ndarray, float]:
    scope = trials[0].scope
    even, odd = _even_and_odd(scope, trials)
    delays = np.zeros(1) if lone else scope.lags[np.abs(scope.lags) <= scope.most_delay][::2]
    count = _LONE_PHASES if lone else _PHASES
    angles = 2 * np.pi * np.arange(count) / count if phases is None else phases
    cosines, sines, shifts = np.cos(angles)[:, None, None], np.sin(angles)[:, None, None], scope.lags - delays[:, None]
    costs = np.where(scope.allows(shifts), scope.penalty(shifts), np.inf).astype(np.float32)
    total = _ZERO_PHASE * lone * np.cos(2 * angles)[:, None] - scope.penalty(delays)
    for trial in trials:
        correlations = cosines * trial.correlations(even) + sines * trial.correlations(odd)
        total = total + (trial.best_stretch(correlations)[0][:, None] - costs).max(axis=2)
    angle, delay = summit(total)
    return np.cos(angles[angle]) * even + np.sin(angles[angle]) * odd, float(delays[delay])


def _even_and_odd(scope: Scope, trials: Sequence[Trial]) -> tuple[np.ndarray, np.ndarray]:
    """Taps of phase 0 and 90 degrees that give the wells' reflectivity the spectrum of their seismic."""
    half, size = scope.half, 8 * scope.half

    def power(rows: list[np.ndarray]) -> np.ndarray:
        echoes = sum(irfft(np.abs(rfft(row, 2 * len(row) + 2 * size)) ** 2)[: size // 2] for row in rows)
        tapered = echoes * np.exp(-((np.arange(size // 2) / (0.8 * half)) ** 2))
        return np.maximum(2 * rfft(tapered, size).real - tapered[0], 0)

    seismic = power([trial.seismic[len(scope.lags) // 2] for trial in trials])
    rocks = power([trial.reflectivity[len(trial.ends) // 2] for trial in trials])
    # What lies at every frequency is noise.
    amplitude = np.sqrt(np.maximum(seismic - 0.02 * seismic.max(), 0) / (rocks + 0.02 * rocks.max() + 1e-30))
    taper = np.minimum(2 * np.hanning(2 * half + 3)[1:-1], 1)
    even, odd = (taper * np.roll(irfft(amplitude * turn), half)[2 * half :: -1] for turn in (1, 1j))
    return even, odd
