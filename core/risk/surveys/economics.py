"""The cost of one discovery (Kivelidi, Starobinets and Eskin, 1982)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Seismic:
    """Costs for one structure of reconnaissance and of detailed seismic, and what the reconnaissance gives for that:
    the chance that a structure is there and detected, and that a false one is mapped."""

    reconnaissance: float
    detail: float
    detected: float
    false: float

    def cost(self, find: float) -> float:
        """For one discovery, if the wildcats on a structure find a pool with the chance `find`."""
        return ((self.reconnaissance + self.detail * self.false) / self.detected + self.detail) / find


@dataclass(frozen=True)
class Drilling:
    """Costs of an exploration and of a production well. A well that can produce saves the cost of a producer.

    `find` is the chance that the wildcats find a pool; `contact`, that an appraisal well hits the contact zone; and
    `reuse`, that it can produce.
    """

    well: float
    producer: float
    wildcats: int
    appraisals: int
    find: float
    contact: float
    reuse: float

    @property
    def cost(self) -> float:
        wildcats = self.wildcats * (self.well - self.find * self.producer) / self.find
        return wildcats + self.appraisals * (self.well - self.reuse * self.producer) / self.contact


def chance_of_finding(pool: float, hits: Iterable[float], repeats: int = 1) -> float:
    """`hits` are each wildcat's chance of hitting the pool, given that it is there. Each is drilled `repeats` times."""
    missed = sum(math.log1p(-hit) if hit < 1 else -math.inf for hit in hits)  # 1 - hit would lose a tiny chance
    return -pool * math.expm1(repeats * missed)
