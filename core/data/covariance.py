"""Spatial covariance models.

Every range is a practical range: the spherical and cubic models reach zero there, and the others 5 % of their sill.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import SeisKrigError
from ..kernels.jit import inline, kernel
from ..kernels.streaming import split_rows

KINDS = ("spherical", "exponential", "gaussian", "cubic", "rational")
SPHERICAL, EXPONENTIAL, GAUSSIAN, CUBIC, RATIONAL = range(5)
SMOOTH_KINDS = (GAUSSIAN, CUBIC, RATIONAL)


@dataclass(frozen=True)
class Structure:
    """`range` lies along `azimuth`, in degrees clockwise from north; across it the range is `ratio` times that."""

    kind: int
    sill: float
    range: float
    azimuth: float = 0.0
    ratio: float = 1.0

    @property
    def axes(self) -> np.ndarray:
        """The matrix that takes a row of x and y to units of the range."""
        sin, cos = math.sin(math.radians(self.azimuth)), math.cos(math.radians(self.azimuth))
        return np.array([[sin, cos / self.ratio], [cos, -sin / self.ratio]]) / self.range


@dataclass(frozen=True)
class Covariance:
    """A nugget and nested structures. Its text form reads ``nugget 0.05 + spherical 0.6 900 45 0.5``."""

    structures: tuple[Structure, ...]
    nugget: float = 0.0

    @classmethod
    def parse(cls, text: str) -> Covariance:
        nugget, structures = 0.0, []
        try:
            for name, *words in (part.split() for part in text.lower().split(" + ")):
                numbers = [float(word) for word in words]
                if not np.isfinite(numbers).all() or numbers[0] < 0:
                    raise ValueError
                if name == "nugget" and len(numbers) == 1:
                    nugget += numbers[0]
                    continue
                structures.append(Structure(KINDS.index(name), *numbers))
                if min(structures[-1].range, structures[-1].ratio) <= 0:
                    raise ValueError
        except (ValueError, TypeError, IndexError):
            raise SeisKrigError(
                f'MODEL is "{text}". Write it like "nugget 0.05 + spherical 0.6 900": each structure is a kind '
                f"({', '.join(KINDS)}), a sill and a range, and may add an azimuth and a ratio."
            ) from None
        return cls(tuple(structures), nugget)

    def __str__(self) -> str:
        parts = [f"nugget {self.nugget:.8g}"] if self.nugget or not self.structures else []
        for s in self.structures:
            parts.append(f"{KINDS[s.kind]} {s.sill:.8g} {s.range:.8g}" + f" {s.azimuth:g} {s.ratio:g}" * (s.ratio != 1))
        return " + ".join(parts)

    @cached_property
    def sill(self) -> float:
        return self.nugget + sum(structure.sill for structure in self.structures)

    def with_sill(self, sill: float) -> Covariance:
        structures = tuple(replace(s, sill=s.sill * sill / self.sill) for s in self.structures if s.sill)
        return Covariance(structures, self.nugget * sill / self.sill)

    @property
    def longest_range(self) -> float:
        return max((s.range * max(s.ratio, 1) for s in self.structures), default=0.0)

    @property
    def long_part(self) -> Covariance:
        """The structure with the longest range, if there are several; otherwise nothing."""
        return Covariance((max(self.structures, key=lambda s: s.range),) if len(self.structures) > 1 else ())

    def between(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The covariances of values at two sets of points, shape (a, b)."""
        out, origin = np.zeros((len(a), len(b))), b[0] if len(b) else 0
        a, b = a - origin, b - origin

        def fill(rows: slice) -> None:
            for s in self.structures:
                _add_structure(s.kind, float(s.sill), a[rows] @ s.axes, np.ascontiguousarray((b @ s.axes).T), out[rows])
            if self.nugget:
                _add_nugget(float(self.nugget), np.ascontiguousarray(a[rows]), np.ascontiguousarray(b.T), out[rows])

        split_rows(fill, len(a), len(b))
        return out

    def on_lattice(self, y: np.ndarray, x: np.ndarray) -> np.ndarray:
        """The covariance at every pair of a lag north and a lag east, shape (y, x)."""
        return self.between(np.column_stack([0 * y, -y]), np.column_stack([x, 0 * x]))

    def of_slopes(self, a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Covariances of the slopes at `a` with the values at `b`, (a, 2, b), and with the slopes there, (a, 2, b, 2).

        With K = f(q) and q = h'Q h, they are ``2 f' Q h`` and ``-(4 f'' Q h h'Q + 2 f' Q)``.
        """
        lags = a[:, None] - b
        first, second = np.zeros((len(a), 2, len(b))), np.zeros((len(a), 2, len(b), 2))
        for s in self.structures:
            metric = s.axes @ s.axes.T
            pull = lags @ metric
            slope, bend = _derivatives(s.kind, np.sum(pull * lags, axis=2))
            first += 2 * s.sill * np.einsum("ab,abu->aub", slope, pull)
            second -= s.sill * np.einsum("ab,abu,abv->aubv", 4 * bend, pull, pull)
            second -= s.sill * np.einsum("ab,uv->aubv", 2 * slope, metric)
        return first, second

    def variogram(self, lags: np.ndarray) -> np.ndarray:
        return self.sill - self.between(np.zeros((1, 2)), np.vstack([[0, 0], lags]))[0, 1:]


def _derivatives(kind: int, q: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first two derivatives of a correlation by the squared distance."""
    if kind == GAUSSIAN:
        return -3 * np.exp(-3 * q), 9 * np.exp(-3 * q)
    if kind == RATIONAL:
        return -19 / (1 + 19 * q) ** 2, 722 / (1 + 19 * q) ** 3
    if kind != CUBIC:
        raise SeisKrigError(
            f"Dips need a smooth model, and {KINDS[kind]} is not. Use gaussian, cubic or rational in MODEL."
        )
    r = np.sqrt(q.clip(1e-24, 1))
    return -7 + 105 / 8 * r - 35 / 4 * r**3 + 21 / 8 * r**5, 105 / 16 * (1 - r**2) ** 2 / r


@inline
def _decay(x: float) -> float:
    """``exp(-x)`` for x >= 0, to 1e-13, as a polynomial squared again and again: unlike libm's, it vectorises."""
    t = (x if x < 40.0 else 40.0) * (-1 / 256)
    value = 1 / 720 + t * (1 / 5040 + t * (1 / 40320 + t * (1 / 362880)))
    value = 1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * value)))))
    for _ in range(8):
        value *= value
    return value


@inline
def correlation(kind: int, q: float) -> float:
    """At a squared distance in units of the range."""
    if kind == GAUSSIAN:
        return _decay(3 * q)
    if kind == RATIONAL:
        return 1 / (1 + 19 * q)
    if kind == EXPONENTIAL:
        return _decay(3 * math.sqrt(q))
    q = q if q < 1 else 1.0
    r = math.sqrt(q)
    return 1 - r * (1.5 - 0.5 * q) if kind == SPHERICAL else 1 - q * (7 - r * (8.75 - q * (3.5 - 0.75 * q)))


@inline
def _add_row(kind: int, sill: float, x: float, y: float, b: np.ndarray, out: np.ndarray, i: int) -> None:
    for j in range(b.shape[1]):
        out[i, j] += sill * correlation(kind, (b[0, j] - x) ** 2 + (b[1, j] - y) ** 2)


@kernel
def _add_structure(kind: int, sill: float, a: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
    # Each branch passes a constant, so that its loop is compiled for one kind and vectorises.
    for i in range(len(a)):
        if kind == SPHERICAL:
            _add_row(SPHERICAL, sill, a[i, 0], a[i, 1], b, out, i)
        elif kind == EXPONENTIAL:
            _add_row(EXPONENTIAL, sill, a[i, 0], a[i, 1], b, out, i)
        elif kind == GAUSSIAN:
            _add_row(GAUSSIAN, sill, a[i, 0], a[i, 1], b, out, i)
        else:
            _add_row(kind, sill, a[i, 0], a[i, 1], b, out, i)


@kernel
def _add_nugget(nugget: float, a: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
    for i in range(len(a)):
        x, y = a[i, 0], a[i, 1]
        for j in range(b.shape[1]):
            out[i, j] += nugget if abs(b[0, j] - x) + abs(b[1, j] - y) < 1e-7 else 0.0
