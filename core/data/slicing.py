"""Where slices lie: at constant levels, parallel to a horizon, or between two."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import SeisKrigError
from .survey import Axis

# An interval is sampled this many times more finely than the cube, so that thin ones are averaged well.
INTERVAL_DENSITY = 4
# A mean over less than this share of its interval would not be what its name says.
LEAST_COVERAGE = 0.9


@dataclass(frozen=True)
class Slicing:
    """`values` are levels; with `top`, offsets from it; with `base` too, fractions. `top` and `base` are per trace."""

    values: tuple[float, ...] = ()
    top: np.ndarray | None = None
    base: np.ndarray | None = None

    def __post_init__(self) -> None:
        if self.base is None or (self.top is None and not self.values):
            return
        if self.top is None:
            raise SeisKrigError("BASE is given without TOP. Give both, or give the one horizon as TOP.")
        if (self.base < self.top).sum() > (self.base > self.top).sum():
            raise SeisKrigError("BASE lies above TOP over most of the survey. Swap them.")
        if not all(0 <= value <= 1 for value in self.values):
            raise SeisKrigError(
                "With TOP and BASE, POSITIONS are fractions from 0 (top) to 1 (base). Correct them, or leave BASE "
                "empty."
            )

    def labels(self, unit: str) -> list[str]:
        if self.base is not None:
            return [f"{value:g} of top to base" for value in self.values]
        return [f"{value:g} {unit}" if self.top is None else f"top {value:+g} {unit}" for value in self.values]

    def positions(self, traces: np.ndarray) -> np.ndarray:
        """Vertical positions, shape (traces, slices), or (1, slices) for constant levels."""
        values = np.array([self.values], float)
        if self.top is None:
            return values
        return self.top[traces, None] + (values if self.base is None else values * self.thickness(traces)[:, None])

    def thickness(self, traces: np.ndarray | slice) -> np.ndarray:
        """From top to base; zero where they cross."""
        if self.top is None or self.base is None:
            raise SeisKrigError(
                "A value over an interval needs both TOP and BASE. Give them, or ask for slices at POSITIONS."
            )
        return np.maximum(self.base[traces] - self.top[traces], 0)

    def interval(self, traces: np.ndarray, axis: Axis) -> np.ndarray:
        """The middles of equal parts of each trace's interval, shape (traces, parts), padded with NaN."""
        thickness = self.thickness(traces)[:, None]
        parts = np.ceil(np.nan_to_num(thickness) / axis.step * INTERVAL_DENSITY).clip(1, INTERVAL_DENSITY * axis.count)
        shares = (np.arange(parts.max(initial=1)) + 0.5) / parts
        top = Slicing((0.0,), self.top).positions(traces)
        return top + np.where(shares < 1, shares, np.nan) * thickness

    def contains(self, traces: np.ndarray, positions: np.ndarray) -> np.ndarray:
        """Whether each position, on the trace beside it, is below the top and above the base, where those are given."""
        top = -np.inf if self.top is None else self.top[traces]
        return (positions >= top) & (positions <= (np.inf if self.base is None else self.base[traces]))


def interval_mean(values: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """The mean of values at `Slicing.interval` positions, shape (traces, 1); NaN where too few are known."""
    known = np.isfinite(values).sum(axis=1, keepdims=True)
    enough = (known > 0) & (known >= LEAST_COVERAGE * np.isfinite(positions).sum(axis=1, keepdims=True))
    return np.nansum(values, axis=1, keepdims=True, dtype=float) / np.where(enough, known, np.nan)
