"""Stacked horizons, whose errors are inherited from above: ``error[i] = alpha[i] error[i - 1] + own error``."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..data.covariance import Covariance
from ..data.grid import Surface
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .closures import ClosureFinder, Closures
from .random_field import RandomField
from .tops import Tops
from .uncertain_horizon import UncertainHorizon

_MOST_OBLIQUE_RATIO = 1e7


@dataclass(frozen=True)
class MappedHorizon:
    """Depths, positive down, with the standard deviation of their own error and a known `bias` to add to them."""

    name: str
    depths: Surface
    sigma: float | np.ndarray
    tops: Tops | None = None
    alpha: float = 0.0
    bias: float = 0.0


class Stack:
    """Horizons on one north-up grid, from the top down.

    `means` are the expected depths, and `sigmas` the averages of each one's own error.
    """

    def __init__(
        self, horizons: Sequence[MappedHorizon], correlation: Covariance, feedback: Feedback = DEFAULT_FEEDBACK
    ) -> None:
        self.grid, self.names = horizons[0].depths.grid, [horizon.name for horizon in horizons]
        self.correlation = correlation.with_sill(1)
        self._alphas, self._horizons = [horizon.alpha for horizon in horizons], list[UncertainHorizon]()
        field = RandomField(self.grid, drawable(self.correlation))
        shift: np.ndarray = np.zeros(self.grid.size)
        for horizon in horizons:
            feedback.check()
            shift = horizon.alpha * shift + horizon.bias
            depths = replace(horizon.depths, values=horizon.depths.values + shift.reshape(field.shape))
            self._horizons.append(UncertainHorizon(depths, horizon.sigma, field, horizon.tops, feedback))
            shift = shift + self._horizons[-1].shift
        self.means = [horizon.mean for horizon in self._horizons]
        self.sigmas = [horizon.sigma for horizon in self._horizons]
        self.finders = [ClosureFinder(self.grid, np.isfinite(mean)) for mean in self.means]

    def __len__(self) -> int:
        return len(self.names)

    def mapped_closures(self, horizon: int) -> Closures:
        """Those of the expected depths, largest first."""
        return self.finders[horizon].find(self.means[horizon]).largest_first()

    def draw(self, rng: np.random.Generator) -> Iterator[np.ndarray]:
        """One realisation of each horizon's depths."""
        above = None
        for horizon, alpha in zip(self._horizons, self._alphas):
            above = horizon.error(rng, None if above is None else alpha * above)
            yield horizon.mean + above


def drawable(covariance: Covariance) -> Covariance:
    """Refuse an oblique structure so narrow that rounding cannot tell its two axes apart."""
    for one in covariance.structures:
        if one.ratio * one.range**2 * np.hypot(*one.axes.T).prod() > _MOST_OBLIQUE_RATIO:
            raise SeisKrigError(
                f"The ranges have the ratio {one.ratio:g}, but at the azimuth {one.azimuth:g} it must be from "
                f"{1 / _MOST_OBLIQUE_RATIO:g} to {_MOST_OBLIQUE_RATIO:g}. Correct RATIO, or the ratio in MODEL."
            )
    return covariance
