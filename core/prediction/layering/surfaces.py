"""The layering of a survey as close surfaces, and the frame that they make.

The surfaces are found and kept in the levels of the *given* frame, that of the user's horizons. So those stay exactly
where they are, and their detail is kept between the nodes of a coarse lattice.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...caching import cached_property
from ...kernels.jit import kernel
from ..frame import Frame
from .lattice import Lattice


@dataclass(frozen=True)
class Surfaces:
    """Surface k lies at the given level ``levels[k] + offsets[node, k]``. They were found in the cube `cube`.

    `pins` are the given horizons' levels. They are among `levels`, with no offset. `gains` says, for each zone
    between those, how much the correlation of distant traces rises along the surfaces. `amplitudes` is the balanced
    seismic on each surface at each node, NaN where the surface is missing.
    """

    lattice: Lattice
    levels: np.ndarray
    offsets: np.ndarray
    pins: np.ndarray
    cube: int
    gains: np.ndarray
    amplitudes: np.ndarray

    @property
    def zones(self) -> np.ndarray:
        """The number of given horizons above each surface."""
        return np.searchsorted(self.pins, self.levels)


@dataclass(frozen=True)
class Steering:
    """Surfaces in use. In each zone between given horizons, a share of their offsets counts."""

    given: Frame
    surfaces: Surfaces
    shares: np.ndarray

    @cached_property
    def frame(self) -> Frame:
        levels, first = self.surfaces.levels, self.surfaces.levels[0]
        return Frame(self.given.axis, levels - first, int(levels[-1] - first) + 1, self.surfaces.pins - first)

    def horizons(self, xy: np.ndarray, given: np.ndarray) -> np.ndarray:
        """The surfaces' vertical positions at traces that have these given horizons, shape (traces, surfaces)."""
        surfaces, limits = self.surfaces, np.r_[-np.inf, self.surfaces.pins, np.inf]
        shares = np.where(np.isin(surfaces.levels, surfaces.pins), 0, self.shares[surfaces.zones])
        rows = np.column_stack([surfaces.levels, shares, limits[surfaces.zones], limits[surfaces.zones + 1]])
        offsets = surfaces.lattice.interpolate(surfaces.offsets, xy)
        return _positions(offsets, rows, np.ascontiguousarray(given), self.given.knots, float(self.given.axis.step))


@kernel
def _positions(offsets: np.ndarray, rows: np.ndarray, given: np.ndarray, knots: np.ndarray, step: float) -> np.ndarray:
    """`rows` holds each surface's level, its share, and the least and greatest level of its zone."""
    out, last = np.empty(offsets.shape), len(knots) - 1
    for trace in range(len(out)):
        level, zone = -np.inf, 0
        for k in range(len(rows)):
            level = max(level, min(max(rows[k, 0] + rows[k, 1] * offsets[trace, k], rows[k, 2]), rows[k, 3]))
            while zone < last and level >= knots[zone + 1]:
                zone += 1
            top, part = given[trace, zone], level - knots[zone]
            if part <= 0 or zone == last:
                out[trace, k] = top + part * step
            else:
                out[trace, k] = top + part * (given[trace, zone + 1] - top) / (knots[zone + 1] - knots[zone])
    return out
