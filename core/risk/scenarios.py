"""Rival maps of one horizon, as from other velocity models or picks. Each realisation draws one of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..data.grid import Surface
from ..errors import Cancelled, SeisKrigError
from ..feedback import Feedback
from .closures import OPEN, Closures
from .uncertain_horizon import UncertainHorizon


@dataclass(frozen=True)
class Scenario:
    """All of a set have values in the same cells."""

    name: str
    depths: Surface
    weight: float


def weigh(
    scenarios: Sequence[Scenario], uncertain: Callable[[Surface, Feedback], UncertainHorizon], feedback: Feedback
) -> tuple[list[UncertainHorizon], np.ndarray]:
    """Each scenario with its error, and its weight times the likelihood of its mis-ties. The weights sum to one.

    A poor scenario misses the tops, which is no fault of theirs, so only the likeliest one's remarks are passed on.
    """
    horizons, remarks = [], []
    for scenario in scenarios:
        infos, warnings = list[str](), list[str]()
        remarks.append((infos, warnings))
        try:
            horizons.append(uncertain(scenario.depths, replace(feedback, info=infos.append, warn=warnings.append)))
        except Cancelled:
            raise
        except SeisKrigError as error:
            raise SeisKrigError(f"In the scenario {scenario.name}: {error}") from None
    given = np.array([scenario.weight for scenario in scenarios]) / sum(scenario.weight for scenario in scenarios)
    misfits = np.where(given > 0, [horizon.misfit for horizon in horizons], np.inf)
    weights = given * np.exp((misfits.min() - misfits) / 2)
    weights /= weights.sum()
    for say, texts in zip((feedback.info, feedback.warn), remarks[weights.argmax()]):
        for text in texts:
            say(text)
    names = [scenario.name for scenario in scenarios]
    feedback.info(f"Weights of the scenarios: {shares_text(names, given)}.")
    if misfits[given > 0].any():
        feedback.info(f"With the likelihood of their mis-ties at the tops: {shares_text(names, weights)}.")
    return horizons, weights


def shares_text(names: Sequence[str], shares: np.ndarray) -> str:
    return ", ".join(f"{name} {share:.3f}" for name, share in zip(names, shares))


def distinct_closures(found: Sequence[Closures], weights: np.ndarray) -> Closures:
    """The closures of all the scenarios. Of those that overlap, the one with most volume times weight stands."""
    every = Closures(found[0].labels, *map(np.concatenate, zip(*(closures.columns for closures in found))))
    worth = np.concatenate([weight * closures.volume for weight, closures in zip(weights, found)])
    cells = [
        own
        for closures in found
        for own in np.split(
            np.argsort(closures.labels, kind="stable"),
            np.cumsum(np.bincount(closures.labels + 1, minlength=len(closures) + 1)),
        )[1:-1]
    ]
    labels, kept = np.full_like(every.labels, OPEN), []
    for number in np.argsort(-worth, kind="stable")[: np.count_nonzero(worth)]:
        if (labels[cells[number]] == OPEN).all():
            labels[cells[number]] = number
            kept.append(number)
    return replace(every, labels=labels).only(np.array(kept, int))
