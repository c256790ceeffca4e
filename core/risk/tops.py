"""Well tops against a map and its error: their misses, and whether the error map was made with them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import spatial, special

from ..data.grid import Surface
from ..data.grouping import group_means
from ..data.off_map import skip_off_map
from ..errors import SeisKrigError
from ..feedback import Feedback
from ..limits import check_size
from ..mapping.patches import MOST_POINTS_TOGETHER

# An error map shows that it holds the wells if, at most of them, it is under this share of its level round about.
_DIP = 0.8
# Misses, in sigmas.
SUSPECT, _ABSURD = 3, 10


@dataclass(frozen=True)
class Tops:
    """Depths at wells, positive down. NaN means that the map is right there. `error` is a standard deviation.

    `held` says whether the error map was made with these wells. With None, that is judged from its shape.
    """

    names: Sequence[str]
    xy: np.ndarray
    depths: np.ndarray
    error: float = 0.0
    held: bool | None = None


@dataclass(frozen=True)
class Misses:
    """The wells by cell. `depths` are tops less the map, and `dips` are sigma there over sigma round about.

    `held` marks the wells that the error map holds.
    """

    cells: np.ndarray
    depths: np.ndarray
    dips: np.ndarray
    held: np.ndarray


def compare_tops(depths: Surface, sigmas: np.ndarray, tops: Tops, reach: float, feedback: Feedback) -> Misses:
    """`sigmas` has a value in every cell, and `reach` is the range of the error."""
    grid, values = depths.grid, depths.values.ravel()
    mapped, names = depths.sample(tops.xy), np.array(tops.names, object)
    on = skip_off_map(np.isfinite(mapped), names, "WELLS", "where the horizon has a value", feedback)
    check_size(len(on), MOST_POINTS_TOGETHER, "WELLS has {} points", "Tie the horizon, and give its ERROR alone.")
    names, xy, misses = names[on], tops.xy[on], np.nan_to_num(tops.depths - mapped)[on]
    cells, around = grid.cells(xy), _around(Surface(grid, sigmas), xy, reach)
    spread = np.hypot(np.maximum(around, sigmas[cells]), tops.error)
    relief, rounding = np.nanmax(values) - np.nanmin(values), 1e-6 * np.nanmax(np.abs(values))
    for name, miss, sigma in zip(names, misses, spread):
        far = f"The top of well {name} is {abs(miss):.4g} from the horizon, where sigma is {sigma:.3g}."
        if abs(miss) > max(_ABSURD * sigma, relief):
            raise SeisKrigError(
                f"{far} Give tops in the horizon's unit, sign and datum, or run Tie horizon first. "
                "Check FIELD and BIAS."
            )
        if abs(miss) > SUSPECT * sigma + rounding:
            feedback.warn(f"{far} Check the top; if it is right, sigma is too small.")
    cells, first, group = np.unique(cells, return_index=True, return_inverse=True)
    if len(cells) < len(group):
        feedback.warn(f"{len(group) - len(cells)} wells share a cell with another. Each cell takes the mean.")
    dips = np.divide(sigmas[cells], around[first], np.zeros(len(cells)), where=around[first] > 0)
    held = _held(sigmas, sigmas[np.isfinite(values)].mean(), cells, dips, tops.held, feedback)
    return Misses(cells, group_means(group, misses), dips, held)


def _held(
    sigmas: np.ndarray, typical: float, cells: np.ndarray, dips: np.ndarray, stated: bool | None, feedback: Feedback
) -> np.ndarray:
    """The wells are judged together, since a nugget or close neighbours leave each one's dip slight."""
    sigma, judged = sigmas[cells], stated is None
    if judged:
        beyond_chance = special.bdtrc(np.sum(dips < 0.999) - 1, len(dips), 0.5) < 0.01
        stated = bool(np.median(dips) < _DIP or beyond_chance)
    newer = (dips > _DIP) & (sigma > 3 * np.median(sigma))
    held = (bool(stated) & ~newer) | (sigma <= 0.05 * typical)
    if np.ptp(sigmas) and held.any():
        feedback.info(
            f"The error map is taken to hold {held.sum()} of the {len(cells)} wells already, so they do not lower "
            "it again. If it does not, set SIGMA_WELLS."
        )
    elif np.ptp(sigmas) and judged:
        feedback.warn(
            "The error map is taken not to hold the wells yet, so they lower it. If it was kriged from them, set "
            "SIGMA_WELLS, or the result is too sure."
        )
    return held


def _around(sigmas: Surface, xy: np.ndarray, reach: float) -> np.ndarray:
    """The mean sigma on a ring about each point, which reaches about halfway to the next."""
    grid = sigmas.grid
    radius = min(reach, grid.rows * grid.steps[1], grid.columns * grid.steps[0]) / 3
    radius = min(radius, 0.7 * float(np.median(spatial.cKDTree(xy).query(xy, 2)[0][:, 1])))
    turns = np.arange(16) * np.pi / 8
    offsets = max(radius, 2 * max(grid.steps)) * np.column_stack([np.cos(turns), np.sin(turns)])
    rings = sigmas.sample((xy[:, None] + offsets).reshape(-1, 2)).reshape(len(xy), -1)
    own = sigmas.cell_values(xy)
    return np.where(np.isnan(rings), own[:, None], rings).mean(axis=1)
