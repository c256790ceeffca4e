"""The traps of one realisation: how far they are filled, and what a well finds in them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..errors import SeisKrigError
from ..kernels.jit import kernel
from .closures import OPEN, Closures

OUTCOMES = ("discovery", "missed_pool", "empty_trap", "no_trap")
DISCOVERY, MISSED_POOL, EMPTY_TRAP, NO_TRAP = range(4)
# Contacts that differ by more than this share of a closure's height are not of one pool.
_ONE_CONTACT = 0.1


@dataclass(frozen=True)
class Fill:
    """A trap is empty with the probability `empty`. Otherwise a share of its height is filled, from `least` to `most`:
    any share as likely as another, or with a triangular peak at `likeliest`. `thickness` is the reservoir's."""

    empty: float = 0.0
    least: float = 0.0
    most: float = 1.0
    likeliest: float | None = None
    thickness: float = math.inf

    def __post_init__(self) -> None:
        if not 0 <= self.least <= (self.least if self.likeliest is None else self.likeliest) <= self.most <= 1:
            raise SeisKrigError("FILL_MIN, FILL_MODE and FILL_MAX must rise in that order, from 0 to 1. Correct them.")

    def contacts(self, closures: Closures, rng: np.random.Generator) -> np.ndarray:
        """The depth of each closure's fluid contact; NaN if it is empty."""
        if self.likeliest is None or self.least == self.most:
            shares = rng.uniform(self.least, self.most, len(closures))
        else:
            shares = rng.triangular(self.least, self.likeliest, self.most, len(closures))
        return np.where(rng.random(len(closures)) < self.empty, np.nan, closures.crest + shares * closures.amplitude)


@dataclass(frozen=True)
class Traps:
    depths: np.ndarray
    closures: Closures
    contacts: np.ndarray
    thickness: float
    cell_area: float

    def outcomes(self, cells: np.ndarray) -> np.ndarray:
        """What a well in each cell finds, as an index of `OUTCOMES`."""
        labels, contacts = self.closures.labels[cells], self.contacts_at(cells)
        cases = [labels == OPEN, np.isnan(contacts), self.depths[cells] < contacts]
        return np.select(cases, [NO_TRAP, EMPTY_TRAP, DISCOVERY], MISSED_POOL)

    def contacts_at(self, cells: np.ndarray) -> np.ndarray:
        """The contact of the closure that holds each cell, or NaN."""
        return np.r_[self.contacts, np.nan][self.closures.labels[cells]]

    @cached_property
    def pool_volumes(self) -> np.ndarray:
        """Each closure's gross rock volume above its contact."""
        return _pool_heights(self.depths, self.closures.labels, self.contacts, self.thickness) * self.cell_area


@dataclass(frozen=True)
class Drilled:
    """The cells of dry wells and of discoveries, and the contact and the deepest oil that each of those saw, or NaN."""

    dry: np.ndarray = field(default_factory=lambda: np.empty(0, int))
    discoveries: np.ndarray = field(default_factory=lambda: np.empty(0, int))
    contacts: np.ndarray = field(default_factory=lambda: np.empty(0))
    oil_down_to: np.ndarray = field(default_factory=lambda: np.empty(0))

    def __bool__(self) -> bool:
        return bool(len(self.dry) or len(self.discoveries))

    def with_seen_contacts(self, closures: Closures, drawn: np.ndarray) -> np.ndarray:
        """Seen contacts, or their mean in a closure, replace drawn ones. A closure that cannot hold them is empty."""
        labels = closures.labels[self.discoveries]
        seen, contacts = np.isfinite(self.contacts) & (labels != OPEN), drawn.copy()
        for label in np.unique(labels[seen]):
            own = self.contacts[seen & (labels == label)]
            fits = own.max() <= closures.spill[label] and np.ptp(own) <= _ONE_CONTACT * closures.amplitude[label]
            contacts[label] = own.mean() if fits else np.nan
        return contacts

    def agree_with(self, traps: Traps) -> bool:
        return bool(
            (traps.outcomes(self.dry) != DISCOVERY).all()
            and (traps.outcomes(self.discoveries) == DISCOVERY).all()
            and not (traps.contacts_at(self.discoveries) < self.oil_down_to).any()
        )


@kernel
def _pool_heights(depths: np.ndarray, labels: np.ndarray, contacts: np.ndarray, thickness: float) -> np.ndarray:
    heights = np.zeros(len(contacts))
    for cell in range(len(depths)):
        if labels[cell] != OPEN and depths[cell] < contacts[labels[cell]]:
            heights[labels[cell]] += min(thickness, contacts[labels[cell]] - depths[cell])
    return heights
