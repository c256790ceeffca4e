"""Velocity laws of one interval. Times are one-way seconds, and depths are below the seismic datum.

In each, the base is linear in a velocity V0 that changes over the map: ``base = start + V0 * reach``.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import exprel

_MOST_GROWTH = 2.0  # k times the longest interval: the velocity then grows sevenfold through it


class Kind(IntEnum):
    """From the simplest on."""

    CONSTANT, RASTER, WITH_TIME, WITH_DEPTH = range(4)

    @property
    def label(self) -> str:
        return ("Constant", "Scaled raster", "V0 + a t", "V0 + k z")[self]

    @property
    def has_gradient(self) -> bool:
        return self >= Kind.WITH_TIME


@dataclass(frozen=True)
class Interval:
    """At some places: the depth and time of the top, the time to the base, and a raster's velocity or NaN."""

    top: np.ndarray
    time: np.ndarray
    span: np.ndarray
    velocity: np.ndarray

    def __getitem__(self, rows: np.ndarray) -> Interval:
        return Interval(self.top[rows], self.time[rows], self.span[rows], self.velocity[rows])


@dataclass(frozen=True)
class Law:
    """`speed` is V0, or the raster's scale. `gradient` is a or k."""

    kind: Kind
    speed: float = 0.0
    gradient: float = 0.0

    def alpha(self, at: Interval) -> np.ndarray:
        """How much the base moves with the top."""
        return np.exp(self.gradient * at.span * (self.kind is Kind.WITH_DEPTH))

    def reach(self, at: Interval) -> np.ndarray:
        """How much it moves with V0."""
        if self.kind is Kind.WITH_DEPTH:
            return at.span * exprel(self.gradient * at.span)
        return at.span * at.velocity if self.kind is Kind.RASTER else at.span

    def base(self, at: Interval, speed: np.ndarray | float | None = None) -> np.ndarray:
        gained = self.gradient * at.span * (at.time + at.span / 2) * (self.kind is Kind.WITH_TIME)
        return self.alpha(at) * at.top + gained + (self.speed if speed is None else speed) * self.reach(at)

    def tying(self, at: Interval, base: np.ndarray) -> np.ndarray:
        """The V0 that gives each `base`."""
        return (base - self.base(at, 0.0)) / self.reach(at)

    def drift(self, at: Interval) -> np.ndarray:
        """What V0 would follow if the gradient were a little wrong, shape (places, 0 or 1)."""
        middle = at.time + at.span / 2 if self.kind is Kind.WITH_TIME else (at.top + self.base(at)) / 2
        return middle[:, None][:, : int(self.kind.has_gradient)]

    @classmethod
    def fit(cls, kind: Kind, at: Interval, base: np.ndarray) -> Law:
        """By least squares in depth."""

        def with_gradient(gradient: float) -> Law:
            law = cls(kind, 0.0, gradient)
            reach = law.reach(at)
            return replace(law, speed=float(reach @ (base - law.base(at)) / (reach @ reach)))

        if kind is Kind.WITH_TIME:
            design = np.column_stack([at.span, at.span * (at.time + at.span / 2)])
            return with_gradient(float(np.linalg.lstsq(design, base - at.top, rcond=1e-9)[0][1]))
        if kind is Kind.WITH_DEPTH:
            limit = _MOST_GROWTH / at.span.max()
            best = minimize_scalar(
                lambda k: np.sum((with_gradient(k).base(at) - base) ** 2), bounds=(-limit, limit), method="bounded",
                options={"xatol": 1e-9},
            )  # fmt: skip
            return with_gradient(float(best.x))
        return with_gradient(0.0)

    def __str__(self) -> str:
        if self.kind is Kind.RASTER:
            return f"{self.speed:.4g} times the raster"
        term = f" {'-' if self.gradient < 0 else '+'} {abs(self.gradient):.4g} {'tz'[self.kind is Kind.WITH_DEPTH]}"
        return f"V = {self.speed:.5g}" + term * self.kind.has_gradient
