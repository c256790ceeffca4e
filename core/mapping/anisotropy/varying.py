"""A covariance whose azimuth, range and ratio vary over the map (Paciorek and Schervish, 2006).

With S the matrix of a point's squared ranges, and M the mean of that at two points a lag h apart,

    K = (det S1 det S2)^(1/4) / sqrt(det M) * correlation(sqrt(h' M^-1 h))

Averaging the two points' parameters instead, with no factor in front, can give negative variances.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...data.covariance import EXPONENTIAL, GAUSSIAN, RATIONAL, Covariance, Structure, correlation
from ...errors import SeisKrigError
from ...kernels.jit import inline, kernel
from ...kernels.streaming import split_rows

# The construction is valid only for kinds that are so in any number of dimensions.
VARYING_KINDS = (EXPONENTIAL, GAUSSIAN, RATIONAL)
# Beyond this ratio, or its inverse, det M is lost in rounding.
MOST_RATIO = 1000.0


@dataclass(frozen=True)
class Shapes:
    """The anisotropy at some points, as in a `Structure`. What does not vary is None."""

    azimuth: np.ndarray | None = None
    range: np.ndarray | None = None
    ratio: np.ndarray | None = None


@dataclass(frozen=True)
class VaryingCovariance(Covariance):
    """`shapes` overrides the structures. Its range is the longest one's, and the others keep their proportion to it."""

    shapes: Callable[[np.ndarray], Shapes] = lambda xy: Shapes()

    @property
    def long_part(self) -> Covariance:
        return replace(self, structures=super().long_part.structures, nugget=0.0)

    def between(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return varying_between(self, a, self.shapes(a), b, self.shapes(b))

    def of_slopes(self, a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        raise SeisKrigError("Dips cannot be kriged with anisotropy that varies. Leave DIP_FIELD empty.")


def varying_between(model: Covariance, a: np.ndarray, at_a: Shapes, b: np.ndarray, at_b: Shapes) -> np.ndarray:
    """As `Covariance.between`, with the shapes at both sets of points."""
    out = Covariance((), model.nugget).between(a, b)
    longest = max((s.range for s in model.structures), default=0.0)
    tables = [(s, _table(s, longest, a, at_a).T.copy(), _table(s, longest, b, at_b)) for s in model.structures]

    def fill(rows: slice) -> None:
        for s, first, second in tables:
            _add_structure(s.kind, float(s.sill), first[rows], second, out[rows])

    split_rows(fill, len(a), len(b))
    return out


def _table(structure: Structure, longest: float, xy: np.ndarray, shapes: Shapes) -> np.ndarray:
    """Rows of x, y, half of S's xx, xy and yy, and the fourth root of det S."""
    turn = np.radians(structure.azimuth if shapes.azimuth is None else shapes.azimuth)
    along = structure.range if shapes.range is None else shapes.range * (structure.range / longest)
    across = along * (structure.ratio if shapes.ratio is None else shapes.ratio)
    sin, cos, long, short = np.sin(turn), np.cos(turn), along**2 / 2, across**2 / 2
    matrix = long * sin**2 + short * cos**2, (long - short) * sin * cos, long * cos**2 + short * sin**2
    return np.array(np.broadcast_arrays(*xy.T, *matrix, np.sqrt(along * across)), float)


@inline
def _add_row(kind: int, sill: float, a: np.ndarray, b: np.ndarray, out: np.ndarray, i: int) -> None:
    x, y, own_xx, own_xy, own_yy, size = a[i, 0], a[i, 1], a[i, 2], a[i, 3], a[i, 4], sill * a[i, 5]
    for j in range(b.shape[1]):
        east, north, xx, xy, yy = b[0, j] - x, b[1, j] - y, b[2, j] + own_xx, b[3, j] + own_xy, b[4, j] + own_yy
        inverse = 1 / (xx * yy - xy * xy)
        q = abs(yy * east * east - 2 * xy * east * north + xx * north * north) * inverse
        out[i, j] += size * b[5, j] * math.sqrt(inverse) * correlation(kind, q)


@kernel
def _add_structure(kind: int, sill: float, a: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
    # Each branch passes a constant, so that its loop is compiled for one kind and vectorises.
    for i in range(len(a)):
        if kind == EXPONENTIAL:
            _add_row(EXPONENTIAL, sill, a, b, out, i)
        elif kind == GAUSSIAN:
            _add_row(GAUSSIAN, sill, a, b, out, i)
        else:
            _add_row(RATIONAL, sill, a, b, out, i)
