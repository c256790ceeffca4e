"""Scores of past chances against their outcomes.

The limits and the count of wrong calls follow Kivelidi, Starobinets and Eskin (1982).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv, ndtr

BAND_EDGES = np.arange(6) / 5
# A finding is clear if luck alone would give it less often than this.
CLEAR = 0.05
_LEAST_PROSPECTS, _LEAST_OF_A_KIND = 30, 10
_MOST_EXACT = 5000


@dataclass(frozen=True)
class Band:
    """Prospects with a chance from `low` up to `high`, and their mean `chance`."""

    low: float
    high: float
    count: int
    chance: float
    successes: int

    @property
    def rate(self) -> float:
        return self.successes / self.count

    @property
    def interval(self) -> tuple[float, float]:
        """Jeffreys' 80 % interval of the true rate."""
        failures = self.count - self.successes
        low, high = betaincinv(self.successes + 0.5, failures + 0.5, [0.1, 0.9])
        return float(low) if self.successes else 0.0, float(high) if failures else 1.0


@dataclass(frozen=True)
class Record:
    """Chances from 0 to 1, and whether each prospect succeeded. A score that needs both outcomes is NaN without."""

    chances: np.ndarray
    succeeded: np.ndarray

    def __len__(self) -> int:
        return len(self.chances)

    @property
    def successes(self) -> int:
        return int(self.succeeded.sum())

    @property
    def failures(self) -> int:
        return len(self) - self.successes

    @property
    def mixed(self) -> bool:
        return bool(self.successes and self.failures)

    @property
    def small(self) -> bool:
        return len(self) < _LEAST_PROSPECTS or min(self.successes, self.failures) < _LEAST_OF_A_KIND

    @property
    def brier(self) -> float:
        return float(np.mean((self.chances - self.succeeded) ** 2))

    @property
    def skill(self) -> float:
        """Against giving every prospect the overall rate of success."""
        return 1 - self.brier * len(self) ** 2 / (self.successes * self.failures) if self.mixed else math.nan

    @property
    def auc(self) -> float:
        """How often a success had a higher chance than a failure. A tie counts half."""
        if not self.mixed:
            return math.nan
        failed, found = np.sort(self.chances[~self.succeeded]), self.chances[self.succeeded]
        beaten = np.searchsorted(failed, found, "left") + np.searchsorted(failed, found, "right")
        return float(beaten.mean() / (2 * self.failures))

    @property
    def ranks_clearly(self) -> bool:
        """Mann and Whitney's one-sided test that the successes had the higher chances."""
        if not self.mixed:
            return False
        pairs = self.successes * self.failures
        return bool(ndtr((0.5 - self.auc + 0.5 / pairs) / math.sqrt((len(self) + 1) / (12 * pairs))) < CLEAR)

    @property
    def expected(self) -> float:
        return float(self.chances.sum())

    @property
    def expected_sd(self) -> float:
        """If the chances are honest and the prospects independent."""
        return math.sqrt(np.sum(self.chances * (1 - self.chances)))

    @property
    def luck(self) -> float:
        """The two-sided chance that honest chances miss the number of successes by so much."""
        if len(self) > _MOST_EXACT:
            miss = max(abs(self.successes - self.expected) - 0.5, 0)
            return float(2 * ndtr(-miss / max(self.expected_sd, 1e-9)))
        counts = np.ones(1)
        for chance in self.chances:
            counts = np.convolve(counts, [1 - chance, chance])
        return float(min(2 * counts[: self.successes + 1].sum(), 2 * counts[self.successes :].sum(), 1))

    @property
    def boldness(self) -> int:
        """1 if the chances lie clearly too far from a half, -1 if too near, else 0, by Spiegelhalter's test."""
        lean = 1 - 2 * self.chances
        excess = float(np.sum((self.succeeded - self.chances) * lean))
        spread = math.sqrt(np.sum(lean**2 * self.chances * (1 - self.chances)))
        return int(np.sign(excess)) if 2 * ndtr(-abs(excess) / max(spread, 1e-9)) < CLEAR else 0

    @property
    def limits(self) -> tuple[float, float]:
        """Chances to drill above and to drop below: the failures' 95th percentile, and the successes' 5th.

        Where the chances part the outcomes well, those two cross. Any cut between them then serves, so both are
        their mean.
        """
        if not self.mixed:
            return math.nan, math.nan
        drill = float(np.quantile(self.chances[~self.succeeded], 0.95))
        drop = float(np.quantile(self.chances[self.succeeded], 0.05))
        return (drill, drop) if drill >= drop else ((drill + drop) / 2, (drill + drop) / 2)

    def wrong_calls(self, cut: float) -> tuple[int, int]:
        """The successes passed over and the failures drilled, had only chances above `cut` been drilled."""
        drilled = self.chances > cut
        return int(np.sum(self.succeeded & ~drilled)), int(np.sum(~self.succeeded & drilled))

    def bands(self) -> list[Band]:
        """Those that hold a prospect. A chance on an edge belongs to the band above."""
        band = np.searchsorted(BAND_EDGES[1:-1], self.chances, "right")
        return [
            Band(
                float(low), float(high), int(own.sum()), float(self.chances[own].mean()), int(self.succeeded[own].sum())
            )
            for i, (low, high) in enumerate(zip(BAND_EDGES, BAND_EDGES[1:]))
            if (own := band == i).any()
        ]


@dataclass(frozen=True)
class Sizes:
    """Of the successes that have both."""

    predicted: np.ndarray
    found: np.ndarray

    @property
    def ratio(self) -> float:
        return float(self.predicted.sum() / self.found.sum())
