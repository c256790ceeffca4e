"""How many closures there are, and how often a prospect exceeds an amplitude and an area together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..closures import OPEN
from ..traps import Drilled, Traps

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_AMPLITUDES, _AREAS = (
    np.array([0, *(float(f"{digits}e{power}") for power in powers for digits in _ROUND)])
    for powers in (range(-3, 5), range(12))
)


class CountTally:
    """The number of closures on each horizon, and of those on the first that hold no drilled well."""

    def __init__(self, horizons: int, drilled: Drilled) -> None:
        self.closures, self.undrilled = [Counter[int]() for _ in range(horizons)], Counter[int]()
        self._wells = np.r_[drilled.dry, drilled.discoveries]

    def add(self, realisation: Sequence[Traps]) -> None:
        for counts, traps in zip(self.closures, realisation):
            counts[len(traps.closures)] += 1
        first = realisation[0].closures
        self.undrilled[len(first) - len(set(first.labels[self._wells].tolist()) - {OPEN})] += 1


def mean_count(counts: Counter[int]) -> float:
    return sum(number * times for number, times in counts.items()) / sum(counts.values())


def at_least(counts: Counter[int], numbers: Sequence[int]) -> list[float]:
    """The chance of each number, or more."""
    return [sum(times for one, times in counts.items() if one >= number) / sum(counts.values()) for number in numbers]


class JointSizes:
    """Amplitude against area for each of `count` things, in bins between round numbers."""

    def __init__(self, count: int) -> None:
        self._bins = np.zeros((count, len(_AMPLITUDES), len(_AREAS)), np.int32)

    def add(self, amplitudes: np.ndarray, areas: np.ndarray) -> None:
        """One of each for every thing. An amplitude of zero is not counted."""
        rows = np.flatnonzero(amplitudes > 0)
        down = np.searchsorted(_AMPLITUDES, amplitudes[rows], "right") - 1
        self._bins[rows, down, np.searchsorted(_AREAS, areas[rows], "right") - 1] += 1

    def exceeded(self, row: int, most: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Up to `most` round amplitudes and areas that span those that occurred, and how often each pair was met."""
        bins = self._bins[row]
        down, across = (_spanning(bins.sum(axis=axis), most) for axis in (1, 0))
        reached = bins[::-1, ::-1].cumsum(axis=0).cumsum(axis=1)[::-1, ::-1]
        return _AMPLITUDES[down], _AREAS[across], reached[np.ix_(down, across)]


def _spanning(counts: np.ndarray, most: int) -> np.ndarray:
    low, high = np.searchsorted(np.cumsum(counts), np.array([0.03, 0.97]) * counts.sum())
    return np.unique(np.linspace(low, high, most).round().astype(int))
