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
from .scenarios import Scenario, distinct_closures, weigh
from .sealing.barriers import Barriers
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

    `means` are the expected depths, and `sigmas` the averages of each one's own error. With `scenarios`
    there is one horizon, and they stand for its depths, with the chances `weights`.
    """

    def __init__(
        self, horizons: Sequence[MappedHorizon], correlation: Covariance, feedback: Feedback = DEFAULT_FEEDBACK,
        barriers: Barriers | None = None, scenarios: Sequence[Scenario] = (),
    ) -> None:  # fmt: skip
        self.grid, self.names = horizons[0].depths.grid, [horizon.name for horizon in horizons]
        self.correlation = correlation.with_sill(1)
        self.barriers, self.scenarios = barriers, [scenario.name for scenario in scenarios]
        self._alphas, field = (
            [horizon.alpha for horizon in horizons],
            RandomField(self.grid, drawable(self.correlation)),
        )
        if scenarios:
            (top,) = horizons
            rivals, self.weights = weigh(
                scenarios, lambda depths, own: _stacked([replace(top, depths=depths)], field, own)[0], feedback
            )
            self._stacks = [[rival] for rival in rivals]
            self.means = [np.sum([weight * rival.mean for weight, rival in zip(self.weights, rivals)], axis=0)]
        else:
            self._stacks, self.weights = [_stacked(horizons, field, feedback)], np.ones(1)
            self.means = [horizon.mean for horizon in self._stacks[0]]
        self.sigmas = [horizon.sigma for horizon in self._stacks[0]]
        self.finders = [ClosureFinder(self.grid, np.isfinite(mean), barriers) for mean in self.means]

    def __len__(self) -> int:
        return len(self.names)

    @property
    def faulted(self) -> bool:
        return self.barriers is not None

    def mapped_closures(self, horizon: int) -> Closures:
        """Those of the expected depths, or of each scenario's, largest first."""
        found = [self.finders[horizon].find(stack[horizon].mean) for stack in self._stacks]
        return (distinct_closures(found, self.weights) if self.scenarios else found[0]).largest_first()

    def draw(self, rng: np.random.Generator, scenario: int = 0) -> Iterator[np.ndarray]:
        """One realisation of each horizon's depths."""
        above = None
        for horizon, alpha in zip(self._stacks[scenario], self._alphas):
            above = horizon.error(rng, None if above is None else alpha * above)
            yield horizon.mean + above


def _stacked(horizons: Sequence[MappedHorizon], field: RandomField, feedback: Feedback) -> list[UncertainHorizon]:
    stack = []
    shift: np.ndarray = np.zeros(field.grid.size)
    for horizon in horizons:
        feedback.check()
        shift = horizon.alpha * shift + horizon.bias
        depths = replace(horizon.depths, values=horizon.depths.values + shift.reshape(field.shape))
        stack.append(UncertainHorizon(depths, horizon.sigma, field, horizon.tops, feedback))
        shift = shift + stack[-1].shift
    return stack


def drawable(covariance: Covariance) -> Covariance:
    """Refuse an oblique structure so narrow that rounding cannot tell its two axes apart."""
    for one in covariance.structures:
        if one.ratio * one.range**2 * np.hypot(*one.axes.T).prod() > _MOST_OBLIQUE_RATIO:
            raise SeisKrigError(
                f"The ranges have the ratio {one.ratio:g}, but at the azimuth {one.azimuth:g} it must be from "
                f"{1 / _MOST_OBLIQUE_RATIO:g} to {_MOST_OBLIQUE_RATIO:g}. Correct RATIO, or the ratio in MODEL."
            )
    return covariance
