"""Following one reflection from seeds, trace by trace. Lengths are in samples of the cube.

The surest picks are made first. Each trace is matched to a template that it inherits from its picked neighbour: the
mean waveform about the horizon on the way there. That is done twice. The first round shows which parts of the waveform
hold over the whole survey, and the second trusts only those. So a channel just below does not lead the horizon astray.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...data.survey import ALL_SAMPLES, Seismic, Survey
from ...errors import SeisKrigError
from ...feedback import DEFAULT_FEEDBACK, Feedback
from .waveforms import TAPER, TAPS, Waveforms

LEAST_CONFIDENCE = 0.6
# Noise offers a fair match somewhere on most traces, but seldom on many in a row. So the confidence is a running mean
# of the correlation along the way, but never far above the trace's own.
_OWN_SHARE, _SLACK = 0.3, 0.15
# A step of more than this many periods from trace to trace is not taken. If one would fit better, there may be a fault,
# and the pick loses so many times the difference in confidence. So much of the difference a period is put down to luck.
_STEP, _DOUBT, _LUCK = 0.3, 2.0, 0.2
_MEMORY = 30.0
_APART = 0.4  # periods between two reflections, at least
_DEAD_COST = 0.06  # in confidence, of stepping over a dead trace
_STANDARDS = (0.85, 0.78, 0.72, 0.66)
_BATCH, _PROBES, _SMOOTHINGS = 2000, 4000, 4


@dataclass(frozen=True)
class Tracked:
    """For each trace: the horizon's position, and the weakest fit on the way from its seed; else NaN."""

    positions: np.ndarray
    confidence: np.ndarray


@dataclass(frozen=True)
class _Chosen:
    """Some of a survey's traces, as a survey."""

    seismic: Seismic
    traces: np.ndarray

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        return self.seismic.read(self.traces[traces], span)


def track_horizon(
    survey: Survey, seismic: Seismic, seeds: np.ndarray, positions: np.ndarray, names: Sequence[str],
    least: float = LEAST_CONFIDENCE, feedback: Feedback = DEFAULT_FEEDBACK,
) -> Tracked:  # fmt: skip
    """From the horizon's `positions` on the distinct traces `seeds`. It stops where the confidence is under `least`."""
    places, first, twins = np.unique(survey.xy[survey.placed], axis=0, return_index=True, return_inverse=True)
    if len(places) < len(survey.placed):  # traces in one place share the pick of the first
        rows = np.full(len(survey), -1)
        rows[survey.placed] = twins.ravel()
        once = _Chosen(seismic, survey.placed[first])
        found = track_horizon(Survey(places, survey.axis), once, rows[seeds], positions, names, least, feedback)
        return Tracked(*(np.r_[values, np.nan][rows] for values in (found.positions, found.confidence)))
    axis, around = survey.axis, np.unique(survey.nearest(survey.xy[seeds[:50]], np.inf, 9))
    waveforms, given = Waveforms.about(axis, seismic, around[around >= 0]), (positions - axis.start) / axis.step
    live = np.isfinite(waveforms.windows(seeds, given)[:, TAPS // 2])
    for name in np.array(names, object)[~live]:
        feedback.warn(f"Seed {name} is skipped: the seismic there is dead or constant.")
    if not live.any():
        raise SeisKrigError("No seed lies on live seismic. Move SEEDS, or check their times and SEISMIC_CRS.")
    seeds, given, named = seeds[live], given[live], np.array(names, object)[live]

    tracker = _Tracker(survey, waveforms, seeds, given)
    tracker.grow(least, feedback.part(0, 0.5))
    tracker = _Tracker(survey, waveforms, seeds, given, tracker.waveform())
    tracker.grow(least, feedback.part(0.5, 1))
    followed = tracker.done & ~tracker.dead
    picks = _smoothed(survey, np.where(followed, tracker.pick, np.nan), tracker.fit, waveforms.period)
    for first, second, gap in _clashes(survey, picks, tracker.seed, _APART * waveforms.period):
        feedback.warn(
            f"The picks from seeds {named[first]} and {named[second]} meet {gap * axis.step:.3g} apart. That is right "
            "across a fault. Otherwise the seeds are on different reflections."
        )

    # Seeds seldom lie at quite the same phase. What they differ by is spread smoothly, so that each is honoured.
    misses, picked = given - picks[seeds], np.flatnonzero(followed)
    for part in np.array_split(picked, len(picked) * len(seeds) // 2_000_000 + 1):
        weights = 1 / np.maximum(np.sum((survey.xy[part, None] - survey.xy[seeds]) ** 2, axis=2), 1e-12)
        picks[part] += weights @ misses / weights.sum(axis=1)
    for name in named[tracker.strays]:
        feedback.warn(
            f"The seismic at seed {name} is unlike that along the rest of the horizon. Check that it is on the same "
            "reflection."
        )
    return Tracked(axis.start + axis.step * picks, np.where(followed, tracker.weakest.clip(0, 1), np.nan))


def _beside(survey: Survey, traces: np.ndarray) -> np.ndarray:
    """Each trace's neighbours in opposite pairs, shape (traces, 2 or 4); -1 where there is none."""
    spacing, places = survey.spacing, survey.xy[traces] @ [1, 1j]
    if spacing.across is None:
        found = survey.nearest(survey.xy[traces], 3.5 * spacing.along, 6)[:, 1:]
        offsets = np.where(found >= 0, survey.xy[found] @ [1, 1j] - places[:, None], 0)
        behind = (offsets * np.conj(offsets[:, :1])).real < 0
        return np.column_stack(
            [found[:, 0], np.where(behind.any(axis=1), found[np.arange(len(found)), behind.argmax(axis=1)], -1)]
        )
    steps = np.array([spacing.along, -spacing.along, 1j * spacing.across, -1j * spacing.across])
    places = (places[:, None] + steps * np.exp(1j * spacing.direction)).ravel()
    found = survey.nearest(np.column_stack([places.real, places.imag]), spacing.reach).reshape(len(traces), -1)
    return np.where(found == traces[:, None], -1, found)


def _clashes(survey: Survey, picks: np.ndarray, seeds: np.ndarray, least: float) -> list[tuple[int, int, float]]:
    """The pairs of seeds whose picks mostly meet with a step of more than `least`, and its size."""
    picked = np.flatnonzero(np.isfinite(picks))
    beside = _beside(survey, picked)
    steps, own = (
        np.abs(np.r_[picks, np.nan][beside] - picks[picked, None]),
        np.broadcast_to(seeds[picked, None], beside.shape),
    )
    border = np.isfinite(steps) & (own < seeds[beside])
    pairs, which = np.unique([own[border], seeds[beside][border]], axis=1, return_inverse=True)
    gaps = [float(np.median(steps[border][which.ravel() == i])) for i in range(pairs.shape[1])]
    return [(int(first), int(second), gap) for (first, second), gap in zip(pairs.T, gaps) if gap > least]


def _smoothed(survey: Survey, picks: np.ndarray, fits: np.ndarray, period: float) -> np.ndarray:
    """Each pick drawn towards the middle of opposite neighbours, the more the worse it fits. Dips and faults stay."""
    picked = np.flatnonzero(np.isfinite(picks))
    beside, share = _beside(survey, picked), np.clip(3 * (1 - fits[picked]), 0, 0.7)
    for _ in range(_SMOOTHINGS):
        pulls = np.r_[picks, np.nan][beside].reshape(len(picked), -1, 2).mean(axis=2) - picks[picked, None]
        fair = np.abs(pulls) < period / 6
        picks[picked] += share * np.where(fair, pulls, 0).sum(axis=1) / np.maximum(fair.sum(axis=1), 1)
    return picks


class _Tracker:
    """For each trace: its best `pick` so far, the `fit` of that, and whether it is `done`; whether it is `dead`,
    the `seed` that it was reached from, and the `weakest` fit on the way.

    `common` is the mean waveform of an earlier round, and the weight of each of its taps. `strays` are the seeds that
    do not fit it.
    """

    def __init__(
        self, survey: Survey, waveforms: Waveforms, seeds: np.ndarray, picks: np.ndarray,
        common: tuple[np.ndarray, np.ndarray] | None = None,
    ) -> None:  # fmt: skip
        self._survey, self._waveforms, self._common, count = survey, waveforms, common, len(survey)
        self.pick, self.fit = np.full(count, np.nan), np.full(count, -np.inf, np.float32)
        self.done, self._parent = np.zeros(count, bool), np.arange(count)
        self._means, self._age = np.zeros((count, TAPS), np.float16), np.ones(count, np.float32)
        self.dead, self.seed, self.weakest = np.zeros(count, bool), np.full(count, -1), np.ones(count, np.float32)
        self.seed[seeds] = np.arange(len(seeds))
        self.pick[seeds], self.fit[seeds], self.done[seeds] = picks, 1, True
        self._means[seeds] = np.nan_to_num(waveforms.windows(seeds, picks))
        self.strays: np.ndarray = np.zeros(len(seeds), bool)
        if common:
            own, self._means[seeds] = self._means[seeds], common[0]
            matched, fits = self._match(seeds, seeds, picks)
            self.strays = fits < LEAST_CONFIDENCE / 3
            self.pick[seeds] = np.where(self.strays, picks, matched)
            self._means[seeds[self.strays]], self._age[seeds] = own[self.strays], _MEMORY / 3

    def waveform(self) -> tuple[np.ndarray, np.ndarray]:
        picked = np.flatnonzero(self.done & ~self.dead)
        picked = picked[:: len(picked) // _PROBES + 1]
        windows = self._waveforms.windows(picked, self.pick[picked])
        known = np.isfinite(windows)
        mean = np.nansum(windows, axis=0) / np.maximum(known.sum(axis=0), 1)
        steady = np.clip(gaussian_filter1d(mean**2, 2.0), 0, 0.9)
        weights = steady / (1 - steady)
        return mean.astype(np.float32), (TAPER * (weights + 0.2 * weights.mean() + 1e-6)).astype(np.float32)

    def grow(self, least: float, feedback: Feedback) -> None:
        front = np.flatnonzero(self.done)
        for standard in [*(one for one in _STANDARDS if one > least), least]:
            front = np.r_[front, self._accept(np.flatnonzero(~self.done & (self.fit >= standard)))]
            while len(front):
                feedback.progress(self.done.mean())
                tried = np.unique(
                    np.concatenate([self._offer(front[i : i + _BATCH]) for i in range(0, len(front), _BATCH)])
                )
                front = self._accept(tried[self.fit[tried] >= standard])

    def _match(self, parents: np.ndarray, traces: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The best pick near each of `starts` by the parent's template, and its fit."""
        templates, weights, lags = self._means[parents].astype(np.float32), TAPER, self._waveforms.lags
        if self._common:
            templates, weights = (templates + self._common[0]) / 2, self._common[1]
        # The neighbour's own trace is noisier than the template, but shows a fault more sharply.
        own = np.nan_to_num(self._waveforms.windows(parents, self.pick[parents]))
        fits, direct = self._waveforms.fits(traces, starts, [(templates, weights), (own, TAPER)])
        near = np.abs(lags[1:-1]) <= _STEP * self._waveforms.period
        summits = (
            (fits[:, 1:-1] >= fits[:, :-2]) & (fits[:, 1:-1] >= fits[:, 2:]) & (fits[:, :-2] > -1) & (fits[:, 2:] > -1)
        )
        scores = np.where(summits & near, fits[:, 1:-1], -1)
        top, rows = scores.argmax(axis=1) + 1, np.arange(len(traces))
        before, at, after = (fits[rows, top + k] for k in (-1, 0, 1))
        offsets = np.clip((after - before) / np.maximum(2 * (2 * at - before - after), 1e-9), -0.5, 0.5)
        luck = _LUCK * np.maximum(np.abs(lags) / self._waveforms.period - 0.5, 0)
        far = np.abs(lags) > _STEP * self._waveforms.period
        leads = (fits - luck).max(axis=1) - at, (direct - luck)[:, far].max(axis=1) - direct[:, ~far].max(axis=1)
        confidence = scores.max(axis=1) - _DOUBT * np.maximum(*leads).clip(0)
        return starts + lags[top] + offsets * (lags[1] - lags[0]), confidence

    def _offer(self, front: np.ndarray) -> np.ndarray:
        """Try the unpicked neighbours of newly picked traces, and return them."""
        beside = _beside(self._survey, front)
        wanted = (beside >= 0) & ~self.done[beside]
        parents, traces = np.broadcast_to(front[:, None], beside.shape)[wanted], beside[wanted]
        if not len(traces):
            return traces
        # A dip is carried on from the trace behind.
        behind = beside.reshape(len(front), -1, 2)[..., ::-1].reshape(beside.shape)[wanted]
        dips = np.where((behind >= 0) & self.done[behind], self.pick[parents] - self.pick[behind], 0)
        picks, fits = self._match(
            parents, traces, self.pick[parents] + dips / 2 * (np.abs(dips) < self._waveforms.period / 2)
        )
        fits = np.minimum(fits + _SLACK, _OWN_SHARE * fits + (1 - _OWN_SHARE) * self.fit[parents])
        if len(lost := np.flatnonzero(fits < 0)):
            lost = lost[np.isnan(self._waveforms.windows(traces[lost], self.pick[parents[lost]])).all(axis=1)]
            picks[lost], fits[lost] = self.pick[parents[lost]], self.fit[parents[lost]] - _DEAD_COST
            self.dead[traces[lost]] = True
        order = np.lexsort((-fits, traces))
        best = order[np.r_[True, np.diff(traces[order]) > 0]]
        best = best[fits[best] > self.fit[traces[best]]]
        won = traces[best]
        self.pick[won], self.fit[won], self._parent[won] = picks[best], fits[best], parents[best]
        return traces

    def _accept(self, traces: np.ndarray) -> np.ndarray:
        for start in range(0, len(traces), _BATCH):
            part = traces[start : start + _BATCH]
            means = self._means[self._parent[part]]
            self._age[part] = np.minimum(self._age[self._parent[part]] + 1, _MEMORY)
            misses = np.nan_to_num(self._waveforms.windows(part, self.pick[part]) - means)
            self.seed[part] = self.seed[self._parent[part]]
            self.weakest[part] = np.minimum(self.weakest[self._parent[part]], self.fit[part])
            self._means[part], self.done[part] = means + misses / self._age[part, None], True
        return traces
