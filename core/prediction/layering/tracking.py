"""Following one reflection from seeds, trace by trace.

The surest picks are made first. Each new trace is matched to a template that it inherits from its picked neighbour:
the mean waveform about the horizon over the last few traces, and how much each part of it has varied. Parts that vary,
such as a channel just below, count for little. Lengths are in samples of the cube.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...data.survey import Seismic, Survey
from ...data.traces import dominant_period
from ...errors import SeisKrigError
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ...kernels.signal import resample_smoothly

LEAST_CONFIDENCE = 0.6
# Periods: the window each way, the largest step from trace to trace, and the least gap between two reflections.
_WINDOW, _STEP, _APART = 2.5, 0.3, 0.33
_TAPS_A_PERIOD, _LAGS_A_PERIOD = 6, 24
_MEMORY = 12.0
_STANDARDS = (0.9, 0.8, 0.7)
_BATCH = 2000


@dataclass(frozen=True)
class Tracked:
    """For each trace: the horizon's position, and its correlation with the template. NaN where it was not followed."""

    positions: np.ndarray
    confidence: np.ndarray


def track_horizon(
    survey: Survey, seismic: Seismic, seeds: np.ndarray, positions: np.ndarray, names: Sequence[str],
    least: float = LEAST_CONFIDENCE, feedback: Feedback = DEFAULT_FEEDBACK,
) -> Tracked:  # fmt: skip
    """From the horizon's `positions` on the distinct traces `seeds`. It stops where the confidence is under `least`."""
    axis = survey.axis
    tracker = _Tracker(survey, seismic, seeds, (positions - axis.start) / axis.step)
    for name in np.array(names, object)[~tracker.done[seeds]]:
        feedback.warn(f"Seed {name} is skipped: the seismic there is dead or constant.")
    if not tracker.done.any():
        raise SeisKrigError("No seed lies on live seismic. Move SEEDS, or check their times and SEISMIC_CRS.")
    front = np.flatnonzero(tracker.done)
    for standard in [*(one for one in _STANDARDS if one > least), least]:
        front = np.r_[front, tracker.accept(np.flatnonzero(~tracker.done & (tracker.fit >= standard)))]
        while len(front):
            feedback.progress(tracker.done.mean())
            tried = [tracker.offer(front[i : i + _BATCH]) for i in range(0, len(front), _BATCH)]
            candidates = np.unique(np.concatenate(tried))
            front = tracker.accept(candidates[tracker.fit[candidates] >= standard])
    picks, clashes = tracker.reconciled(seeds)
    for first, second, gap in clashes:
        feedback.warn(
            f"The picks from seeds {names[first]} and {names[second]} meet {gap * axis.step:.3g} apart. That is right "
            "across a fault. Otherwise the seeds are on different reflections."
        )
    return Tracked(axis.start + axis.step * picks, np.where(tracker.done, tracker.fit.clip(0, 1), np.nan))


class _Tracker:
    """For each trace: its best `pick` so far, the `fit` of that, and the picked trace that it came from."""

    def __init__(self, survey: Survey, seismic: Seismic, seeds: np.ndarray, picks: np.ndarray) -> None:
        self._survey, self._seismic, count = survey, seismic, len(survey)
        around = np.unique(survey.nearest(survey.xy[seeds[:50]], np.inf, 9))
        traces = seismic.read(around[around >= 0])[:, 0].astype(float)
        trend = gaussian_filter1d(np.nan_to_num(traces - np.nanmean(traces) if np.isfinite(traces).any() else traces), 16)
        self._period = max(dominant_period(np.nan_to_num(traces - trend)), 4.0)
        half, reach = round(_WINDOW * _TAPS_A_PERIOD), round(_STEP * _LAGS_A_PERIOD) + 1
        self._taps = np.arange(-half, half + 1) * self._period / _TAPS_A_PERIOD
        self._lags = np.arange(-reach, reach + 1) * self._period / _LAGS_A_PERIOD
        self._taper = np.cos(np.pi / 2 * np.arange(-half, half + 1) / (half + 2)).astype(np.float32)
        self.pick, self.fit = np.full(count, np.nan), np.full(count, -np.inf, np.float32)
        self.done, self._parent, self._seed = np.zeros(count, bool), np.arange(count), np.full(count, -1)
        self._means, self._variances = np.zeros((2, count, len(self._taps)), np.float16)
        self._age = np.ones(count, np.float32)

        windows = self._unit(self._windows(seeds, picks[:, None] + self._taps))
        live = np.abs(windows).any(axis=1)
        seeds = seeds[live]
        self.pick[seeds], self.fit[seeds], self.done[seeds] = picks[live], 1, True
        self._seed[seeds], self._means[seeds], self._variances[seeds] = np.flatnonzero(live), windows[live], 0.3

    def _windows(self, traces: np.ndarray, places: np.ndarray) -> np.ndarray:
        """The seismic, without its highest frequencies, at rows of `places`; NaN off the trace."""
        axis, (unique, back) = self._survey.axis, np.unique(traces, return_inverse=True)
        span = axis.span(axis.start + axis.step * places, (3 + self._period / 4) * axis.step)
        samples = gaussian_filter1d(self._seismic.read(unique, span)[:, 0], self._period / 16, mode="nearest")
        inside = np.where((places >= 0) & (places <= axis.count - 1), places - span.start, np.nan)
        return resample_smoothly(samples[back], inside.astype(np.float32))

    def _unit(self, windows: np.ndarray) -> np.ndarray:
        """Zero mean and unit RMS along the last axis; zero where there is no data, and if it is constant."""
        known = np.isfinite(windows)
        weights = known * self._taper / np.maximum((known * self._taper).sum(axis=-1, keepdims=True), 1e-9)
        filled = np.where(known, windows, 0).astype(float)
        mean = (weights * filled).sum(axis=-1, keepdims=True)
        size = np.sqrt((weights * (filled - mean) ** 2).sum(axis=-1, keepdims=True))
        return ((filled - mean) * known / np.where(size > 1e-5 * np.abs(mean), size, np.inf)).astype(np.float32)

    def _beside(self, traces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of a trace and a neighbour: the nearest in each direction."""
        survey, spacing = self._survey, self._survey.spacing
        if spacing.across is None:
            found = survey.nearest(survey.xy[traces], 3.5 * spacing.along, 5)
        else:
            steps = np.array([spacing.along, -spacing.along, 1j * spacing.across, -1j * spacing.across])
            places = (survey.xy[traces] @ [1, 1j])[:, None] + steps * np.exp(1j * spacing.direction)
            found = survey.nearest(np.column_stack([places.real.ravel(), places.imag.ravel()]), 2 * spacing.reach)
        found = found.reshape(len(traces), -1)
        return np.broadcast_to(traces[:, None], found.shape)[found >= 0], found[found >= 0]

    def _match(self, parents: np.ndarray, traces: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The best pick near each of `starts` by the parent's template, and its fit; -1 if there is no summit."""
        stride, count = _LAGS_A_PERIOD // _TAPS_A_PERIOD, len(self._lags)
        fine = self._taps[0] + self._lags[0] + np.arange(stride * (len(self._taps) - 1) + count) * np.diff(self._lags)[0]
        read = self._windows(traces, starts[:, None] + fine)
        windows = self._unit(read[:, np.arange(count)[:, None] + stride * np.arange(len(self._taps))])
        means, variances = self._means[parents].astype(np.float32), self._variances[parents].astype(np.float32)
        weights = self._taper / (gaussian_filter1d(variances, 1.5) + 0.1)
        # No one loud reflection may outvote the rest.
        weights /= 1 + gaussian_filter1d(np.maximum(means**2, windows[:, count // 2] ** 2), 2) / 2
        power = np.einsum("nlk,nk->nl", windows**2, weights) * np.sum(weights * means**2, axis=1, keepdims=True)
        fits = np.einsum("nlk,nk->nl", windows, weights * means) / np.sqrt(np.maximum(power, 1e-20))
        top, rows = fits.argmax(axis=1), np.arange(len(traces))
        before, at, after = (fits[rows, (top + k).clip(0, count - 1)] for k in (-1, 0, 1))
        offsets = (after - before) / np.maximum(2 * (2 * at - before - after), 1e-9) * np.diff(self._lags)[0]
        picks = starts + self._lags[top] + offsets
        live = np.isfinite(read[:, len(fine) // 2]) & (picks >= 0) & (picks <= self._survey.axis.count - 1)
        return picks, np.where((top > 0) & (top < count - 1) & live, at, -1)

    def offer(self, front: np.ndarray) -> np.ndarray:
        """Try the unpicked neighbours of newly picked traces, and return them."""
        parents, traces = self._beside(front)
        parents, traces = parents[~self.done[traces]], traces[~self.done[traces]]
        if not len(traces):
            return traces
        picks, fits = self._match(parents, traces, self.pick[parents])
        # A steep dip is met by carrying on the slope.
        xy, older = self._survey.xy, self._parent[parents]
        run, step = (xy[parents] - xy[older]) @ [1, 1j], (xy[traces] - xy[parents]) @ [1, 1j]
        ahead = (self.pick[parents] - self.pick[older]) * (step / np.where(run == 0, np.inf, run)).real
        if len(again := np.flatnonzero((fits < 0) & (np.abs(ahead) > self._period / 12))):
            picks[again], fits[again] = self._match(parents[again], traces[again], (self.pick[parents] + ahead)[again])
        order = np.lexsort((-fits, traces))
        best = order[np.r_[True, np.diff(traces[order]) > 0]]
        best = best[fits[best] > self.fit[traces[best]]]
        self.pick[traces[best]], self.fit[traces[best]], self._parent[traces[best]] = picks[best], fits[best], parents[best]
        return traces

    def accept(self, traces: np.ndarray) -> np.ndarray:
        for part in np.array_split(traces, len(traces) // _BATCH + 1) if len(traces) else ():
            parents = self._parent[part]
            misses = self._unit(self._windows(part, self.pick[part, None] + self._taps)) - self._means[parents]
            self._age[part] = np.minimum(self._age[parents] + 1, _MEMORY)
            rate, variances = 1 / self._age[part, None], self._variances[parents]
            self._means[part] = self._means[parents] + rate * misses
            self._variances[part] = variances + rate * (np.minimum(misses**2, 4) - variances)
            self.done[part], self._seed[part] = True, self._seed[parents]
        return traces

    def reconciled(self, seeds: np.ndarray) -> tuple[np.ndarray, list[tuple[int, int, float]]]:
        """The picks without steps where the seeds' areas meet, and the pairs of seeds whose picks do not join.

        Seeds seldom lie at quite the same phase of a reflection. The differences are measured where their areas meet,
        taken out, and put back as a smooth surface that passes through every seed.
        """
        picked, count = np.flatnonzero(self.done), len(seeds)
        picks, borders = np.where(self.done, self.pick, np.nan), [np.empty((2, 0), int)]
        for part in np.array_split(picked, len(picked) // 100_000 + 1):
            pairs = np.array(self._beside(part))
            borders.append(pairs[:, self.done[pairs[1]] & (self._seed[pairs[0]] < self._seed[pairs[1]])])
        here, there = np.hstack(borders)
        if not len(here):
            return picks, []
        carried, fits = self._match(here, there, picks[here])
        gaps, keys = picks[there] - np.where(fits > 0.5, carried, picks[here]), self._seed[here] * count + self._seed[there]
        normal, right, joined, clashes = 1e-6 * np.eye(count), np.zeros(count), np.arange(count), []
        for key in np.unique(keys).tolist():
            (first, second), own = divmod(key, count), gaps[keys == key]
            close = own[(np.abs(own) < _APART * self._period) & (fits[keys == key] > 0.5)]
            if 2 * len(close) < len(own):
                clashes.append((first, second, float(np.median(np.abs(own)))))
                continue
            normal[[first, second, first, second], [first, second, second, first]] += len(close) * np.array([1, 1, -1, -1])
            right[[first, second]] += len(close) * np.median(close) * np.array([-1, 1])
            joined[joined == joined[second]] = joined[first]
        phases, xy = np.linalg.solve(normal, right), self._survey.xy
        for part in np.array_split(picked, len(picked) * count // 2_000_000 + 1):
            squares = np.sum((xy[part, None] - xy[seeds]) ** 2, axis=2)
            weights = (joined[self._seed[part], None] == joined) / np.maximum(squares, 1e-12)
            picks[part] += weights @ phases / weights.sum(axis=1) - phases[self._seed[part]]
        return picks, clashes
