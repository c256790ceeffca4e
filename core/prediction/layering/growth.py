"""Giving every sample of some traces a level, by growing outwards from one of them.

Sample t of a trace is at the level ``t + u(t)``. Each trace inherits a template from its finished neighbours: the mean
and the variance, at each level, of the last few traces on the way there. Its shifts u then minimise

    sum_t  misfit(x(t), template(t + u)) + pull(u - the neighbours' u) + bend(u(t) - u(t - 1))

first over all half-sample shifts by dynamic warping (Hale, 2013), then finely by Gauss-Newton steps (Lomask and
others, 2006). Every cost is capped, so u can jump at a fault or an unconformity. Where amplitudes change from trace to
trace the template's variance is large, and the levels keep their course. Because the template remembers, errors do not
add up from trace to trace as those of slopes do.

Traces have unit variance and about `PERIOD` samples to a period. NaN is no data.
"""

from __future__ import annotations

import heapq
import math
from typing import NamedTuple

import numpy as np

from ...kernels.jit import f32, inline, kernel
from ...kernels.simd import LANES, fma, largest, load, maximum, splat, store

PERIOD = 8
# Shifts are tried this many half samples each way from the neighbours': a throw of two and a half periods.
BAND = 39
_STATES = 2 * BAND + 2
# Costs are log-likelihoods. Samples are not independent, so each counts as this share of one.
_SHARE, _WORST_MISFIT = 0.5, 2.0
_PULL, _PULL_WIDTH = 0.17, 8.0
# A step that the neighbours take too is nearly free, or a wedge would gather all its thickening into one jump.
_STEP, _SHARED_STEP, _JUMP = 1.0, 0.1, 13.0
_STIFFNESS, _KEPT_STRAIN, _MOST_STRAIN = 60.0, 0.8, 0.3
_FINE_PULL, _FINE_WIDTH = 0.05, 1.5
_MEMORY, _LEAST_VARIANCE = 10.0, 0.07
_SURPRISE = 3.0  # variances
_HOP = 0.01  # how much a step from the seed counts against a misfit, in choosing the next trace
_NEVER = 1e6
_WEIGHT, _MEAN, _VARIANCE = range(3)


class Growth(NamedTuple):
    """The traces, their links as from `Lattice.links`, and what is known so far."""

    traces: np.ndarray  # (traces, samples)
    starts: np.ndarray
    neighbours: np.ndarray
    pinned: np.ndarray  # (samples,) where u is zero
    shifts: np.ndarray  # (traces, samples)
    templates: np.ndarray  # (traces, 3, levels), with the same room above and below the samples
    misfits: np.ndarray  # (traces,) NaN until the trace is done
    queued: np.ndarray  # (traces,) the best misfit beside it, or infinity
    hops: np.ndarray  # (traces,)

    @classmethod
    def begin(cls, traces: np.ndarray, links: tuple[np.ndarray, np.ndarray], pinned: np.ndarray, seed: int) -> Growth:
        count, samples = traces.shape
        templates = np.zeros((count, 3, samples + 2 * (samples // 2 + BAND)), np.float32)
        queued, hops = np.full((2, count), np.inf)
        queued[seed] = hops[seed] = 0
        return cls(traces, *links, pinned, np.zeros_like(traces), templates, np.full(count, np.nan), queued, hops)


@kernel
def grow(growth: Growth, count: int) -> None:
    """Finish up to `count` more traces, those beside the best fits first."""
    samples, levels = growth.traces.shape[1], growth.templates.shape[2]
    room = (levels - samples) // 2
    heap = [(growth.queued[i], i) for i in np.flatnonzero(np.isnan(growth.misfits) & (growth.queued < np.inf))]
    heapq.heapify(heap)
    fine, costs = np.zeros((3, 2 * levels + 2), np.float32), np.zeros((samples, 3 * _STATES + LANES), np.float32)
    expected, jumps, done = np.zeros(samples, np.float32), np.zeros(samples, np.bool_), np.zeros(64, np.int64)
    scratch = np.zeros((3, max(samples, 64)), np.float32)
    while count and len(heap):
        i = heapq.heappop(heap)[1]
        if not np.isnan(growth.misfits[i]):
            continue
        count, size, misfit = count - 1, 0, 0.0
        beside = growth.neighbours[growth.starts[i] : growth.starts[i + 1]]
        for j in beside[: len(done)]:
            done[size] = j
            size += not np.isnan(growth.misfits[j])
        trace, shifts, template = growth.traces[i], growth.shifts[i], growth.templates[i]
        jumps[:] = False
        if size:
            _middle_shifts(growth.shifts, done[:size], scratch[0], expected)
            _inherit(growth.templates, done[:size], template)
            first = max(2 * (room + int(expected.min()) - BAND // 2 - 4), 0)
            _tabulate(template, first // 2, min(room + samples + int(expected.max()) + BAND // 2 + 4, levels), fine)
            _move_jumps(trace, fine, room, expected)
            _warp(trace, fine, room, expected, growth.pinned, costs, shifts, jumps)
            for _ in range(2):
                misfit = _polish(trace, fine, room, expected, growth.pinned, jumps, scratch, shifts)
        _learn(trace, shifts, jumps, room, template)
        growth.misfits[i] = misfit
        for j in beside:
            growth.hops[j] = min(growth.hops[j], growth.hops[i] + 1)
            if np.isnan(growth.misfits[j]) and misfit + _HOP * growth.hops[j] < growth.queued[j]:
                growth.queued[j] = misfit + _HOP * growth.hops[j]
                heapq.heappush(heap, (growth.queued[j], j))


@kernel
def _middle_shifts(shifts: np.ndarray, done: np.ndarray, ranked: np.ndarray, out: np.ndarray) -> None:
    """The neighbours' median. Where they lie on two sides of a fault, that of the nearest one's side."""
    for t in range(len(out)):
        for count in range(len(done)):
            value, place = shifts[done[count], t], count
            while place and ranked[place - 1] > value:
                ranked[place] = ranked[place - 1]
                place -= 1
            ranked[place] = value
        low, high, nearest = ranked[(len(done) - 1) // 2], ranked[len(done) // 2], shifts[done[0], t]
        out[t] = (low + high) / 2 if high - low < 3 else low if nearest - low < high - nearest else high


@kernel
def _inherit(templates: np.ndarray, done: np.ndarray, out: np.ndarray) -> None:
    weight, mean, variance = out[_WEIGHT], out[_MEAN], out[_VARIANCE]
    for j in done:
        weights, means, variances = templates[j, _WEIGHT], templates[j, _MEAN], templates[j, _VARIANCE]
        for level in range(len(weight)):
            weight[level] += weights[level]
            mean[level] += weights[level] * means[level]
            variance[level] += weights[level] * variances[level]
    for level in range(len(weight)):
        scale = f32(1) / max(weight[level], f32(1e-30))
        # A level that is all but forgotten is dropped, before its numbers grow too small to be quick.
        weight[level] = weight[level] / f32(len(done)) if weight[level] > 1e-6 else f32(0)
        mean[level] = mean[level] * scale if weight[level] else f32(0)
        variance[level] = variance[level] * scale if weight[level] else f32(1)


@kernel
def _tabulate(template: np.ndarray, first: int, stop: int, fine: np.ndarray) -> None:
    """On half levels: the mean, 1 / (2 variance), and half the variance's logarithm."""
    mean, variances, last = template[_MEAN], template[_VARIANCE], template.shape[1] - 1
    for level in range(first, stop):
        variance = f32(_LEAST_VARIANCE)
        for k in range(-3, 4):
            variance += variances[min(max(level + k, 0), last)] * f32((4 - abs(k)) / 16)
        variance = min(variance, f32(1.5)) if template[_WEIGHT, level] else f32(1)
        outer = mean[max(level - 1, 0)] + mean[min(level + 2, last)]
        fine[0, 2 * level], fine[0, 2 * level + 1] = (
            mean[level],
            (9 * (mean[level] + mean[min(level + 1, last)]) - outer) / 16,
        )
        fine[1, 2 * level] = fine[1, 2 * level + 1] = f32(0.5) / variance
        fine[2, 2 * level] = fine[2, 2 * level + 1] = f32(0.5) * math.log(variance)


@inline
def _misfit(value: float, fine: np.ndarray, level: float) -> float:
    j = min(max(int(2 * level + 0.5), 0), fine.shape[1] - 1)
    return min((value - fine[0, j]) ** 2 * fine[1, j] + fine[2, j], 2 * _WORST_MISFIT)


@kernel
def _move_jumps(trace: np.ndarray, fine: np.ndarray, room: int, shifts: np.ndarray) -> None:
    """Move each large jump up or down by a few samples, since its far side may be out of the warp's reach."""
    t = 0
    while t < len(trace) - 1:
        t += 1
        above, below = shifts[t - 1], shifts[t]
        if abs(below - above) > BAND / 4:
            best, place = 0.0, t
            for way in (1, -1):
                change = 0.0
                for s in range(t, min(t + 3, len(trace))) if way > 0 else range(t - 1, max(t - 4, -1), -1):
                    gain = _misfit(trace[s], fine, s + room + above) - _misfit(trace[s], fine, s + room + below)
                    change += way * gain + _PULL
                    if change < best:
                        best, place = change, s + (way > 0)
            shifts[t:place], shifts[place:t] = above, below
            t = max(t, place)


@inline
def _step_cost(step: int, neighbours_step: int) -> float:
    return f32(0 if step == 0 else _SHARED_STEP if step == neighbours_step else _STEP)


@kernel
def _warp(
    trace: np.ndarray, fine: np.ndarray, room: int, expected: np.ndarray, pinned: np.ndarray, gains: np.ndarray,
    shifts: np.ndarray, jumps: np.ndarray,
) -> None:  # fmt: skip
    """The best path through the half-sample shifts. `gains` is minus its cost so far, with a margin each side."""
    samples, stay = len(trace), np.empty(_STATES, np.float32)
    for s in range(_STATES):
        stay[s] = -_PULL * min(((s - BAND) / _PULL_WIDTH) ** 2, 1)
    centres, tops = np.empty(samples, np.int64), np.zeros(samples, np.float32)
    for t in range(samples):
        lowest, highest = BAND - 2 * (t + room), fine.shape[1] - _STATES + BAND - 2 * (t + room)
        centres[t] = 0 if pinned[t] else min(max(round(2 * expected[t]), lowest), highest)
        before, start = max(t - 1, 0), 2 * (t + room) + centres[t] - BAND
        source = _STATES + min(max(centres[t] - centres[before], 1 - _STATES), _STATES - 1)
        down, up = splat(_step_cost(1, source - _STATES)), splat(_step_cost(-1, source - _STATES))
        live = not np.isnan(trace[t])
        value, share = splat(trace[t] if live else 0), splat(_SHARE * live)
        plain, floor, top = value * value * splat(0.5), splat(tops[before] - _JUMP), splat(-_NEVER)
        gains[t, :_STATES] = gains[t, 2 * _STATES :] = -_NEVER
        for s in range(0, _STATES, LANES):
            so_far = splat(0)
            if t:
                beside = maximum(
                    load(gains, (before, source + s - 1)) - down, load(gains, (before, source + s + 1)) - up
                )
                so_far = maximum(maximum(load(gains, (before, source + s)), floor), beside)
            miss = value - load(fine, (0, start + s))
            fit = plain - fma(miss * miss, load(fine, (1, start + s)), load(fine, (2, start + s)))
            so_far = fma(share, maximum(fit, splat(-_WORST_MISFIT)), so_far + load(stay, (s,)))
            store(gains, (t, _STATES + s), so_far)
            top = maximum(top, so_far)
        tops[t] = largest(top)
        if pinned[t]:
            tops[t] = gains[t, _STATES + BAND]
            gains[t] = -_NEVER
            gains[t, _STATES + BAND] = tops[t]

    state = gains[-1].argmax()
    for t in range(samples - 1, 0, -1):
        shifts[t] = (centres[t] + state - _STATES - BAND) / 2
        same, best, state = state + centres[t] - centres[t - 1], tops[t - 1] - _JUMP, -1
        for step in (0, -1, 1):
            cost = _step_cost(step, centres[t] - centres[t - 1])
            if _STATES <= same - step < 2 * _STATES and gains[t - 1, same - step] - cost > best:
                best, state = gains[t - 1, same - step] - cost, same - step
        jumps[t] = state < 0
        state = gains[t - 1].argmax() if jumps[t] else state
    shifts[0] = (centres[0] + state - _STATES - BAND) / 2


@kernel
def _polish(
    trace: np.ndarray, fine: np.ndarray, room: int, expected: np.ndarray, pinned: np.ndarray, jumps: np.ndarray,
    scratch: np.ndarray, shifts: np.ndarray,
) -> float:  # fmt: skip
    """One Gauss-Newton step, whose equations are tridiagonal. Returns the share of the trace that was not fitted."""
    diagonal, right, links = scratch[0], scratch[1], scratch[2]
    missed, power, one = f32(0), f32(1e-9), f32(1)
    for t in range(len(trace)):
        place = min(max(f32(2 * (t + room)) + 2 * shifts[t], one), f32(fine.shape[1] - 3))
        j = int(place)
        part = place - f32(j)
        miss = trace[t] - fine[0, j] - part * (fine[0, j + 1] - fine[0, j])
        slope = (fine[0, j + 1] - fine[0, j - 1]) * (one - part) + (fine[0, j + 2] - fine[0, j]) * part
        weight = f32(2 * _SHARE) * fine[1, j] / (one + miss * miss * fine[1, j] * f32(0.5))
        if np.isnan(miss):
            miss = weight = f32(0)
        else:
            missed, power = missed + miss * miss, power + trace[t] * trace[t]
        pull = f32(_FINE_PULL) / (one + ((shifts[t] - expected[t]) * f32(1 / _FINE_WIDTH)) ** 2) ** 2
        # The unknowns are the changes of the shifts.
        diagonal[t] = weight * slope * slope + pull + f32(_NEVER if pinned[t] else 1e-3)
        right[t] = weight * slope * miss + pull * (expected[t] - shifts[t])
        links[t] = 0 if t == 0 or jumps[t] else _STIFFNESS
    for t in range(1, len(trace)):
        strain = min(max(expected[t] - expected[t - 1], f32(-_MOST_STRAIN)), f32(_MOST_STRAIN))
        tension = links[t] * (shifts[t] - shifts[t - 1] - f32(_KEPT_STRAIN) * strain)
        diagonal[t - 1] = one / (diagonal[t - 1] + links[t])
        right[t - 1] += tension
        diagonal[t] += links[t] - links[t] * links[t] * diagonal[t - 1]
        right[t] += links[t] * diagonal[t - 1] * right[t - 1] - tension
    change = right[len(trace) - 1] / diagonal[len(trace) - 1]
    for t in range(len(trace) - 1, -1, -1):
        shifts[t] = 0 if pinned[t] else shifts[t] + change
        change = (right[t - 1] + links[t] * change) * diagonal[t - 1]
    return missed / power


@kernel
def _learn(trace: np.ndarray, shifts: np.ndarray, jumps: np.ndarray, room: int, template: np.ndarray) -> None:
    """Add the trace, flattened, to its template.

    A stretch that does not fit is learnt slowly. Beyond a dipping fault it takes several traces before enough of the
    new block is seen to pay for a jump, and the template must still hold the old beds then.
    """
    last, surprise = len(trace) - 1, 0.0
    for t in range(last):
        top, base = t + room + shifts[t], t + 1 + room + shifts[t + 1]
        if jumps[t + 1] or np.isnan(trace[t] + trace[t + 1]):
            continue
        bulge = (trace[t] + trace[t + 1] - trace[max(t - 1, 0)] - trace[min(t + 2, last)]) / 4
        for level in range(max(math.ceil(top), 0), min(math.ceil(base), template.shape[1])):
            part, weight = (level - top) / (base - top), template[_WEIGHT, level]
            value = trace[t] + part * (trace[t + 1] - trace[t]) + (0 if np.isnan(bulge) else part * (1 - part) * bulge)
            miss, variance = value - template[_MEAN, level], template[_VARIANCE, level]
            surprise = max(0.7 * surprise, miss * miss / (variance + _LEAST_VARIANCE) if weight > 1 else 0)
            rate = 1 / (weight + 1) / (1 + min(surprise / _SURPRISE, 3) ** 2)
            template[_MEAN, level] += rate * miss
            template[_VARIANCE, level] = variance + rate * (min(miss * miss, 3) - variance) if weight else 0.3
            template[_WEIGHT, level] = min(weight + 1, _MEMORY)
