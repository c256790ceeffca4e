"""Priority gridding (Dmitrievsky, 2003): each kind of data settles only the nodes that more trusted data left free."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..data.grid import Grid
from ..data.grouping import group_means
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .bending import EAST, SOUTH
from .faults import Faults
from .multigrid import TOLERANCE, least_bending

# Without some tension, a block with one or two points could tilt freely.
_LEAST_TENSION = 1e-3
BYTES_PER_NODE, BYTES_PER_FAULTED_NODE = 170, 330


def priority_grid(
    grid: Grid,
    point_sets: Sequence[tuple[np.ndarray, np.ndarray]],
    trend: np.ndarray | None = None,
    faults: Faults | None = None,
    tension: float = 0.25,
    feedback: Feedback = DEFAULT_FEEDBACK,
    tolerance: float = TOLERANCE,
) -> np.ndarray:
    """`point_sets` are (xy, values), the most trusted first. `trend` is on the grid, NaN where it does not exist."""
    values: np.ndarray = np.full(grid.size, np.nan)
    faults = faults or Faults()
    for number, (xy, known) in enumerate(point_sets, 1):
        cells = faults.cells(grid, xy)
        if (cells < 0).any():
            where = "outside the grid" + ", or between faults where there is no cell," * bool(faults.lines)
            feedback.warn(f"{(cells < 0).sum()} points of set {number} lie {where} and are not used.")
        used, group = np.unique(cells[cells >= 0], return_inverse=True)
        means, free = group_means(group, known[cells >= 0]), np.isnan(values[used])
        values[used[free]] = means[free]
    if np.isnan(values).all():
        raise SeisKrigError("No point lies within the grid. Check EXTENT and the CRS of INPUT.")
    values, links = values.reshape(grid.rows, grid.columns), faults.links(grid)
    tension = _per_cell(tension, np.argwhere(np.isfinite(values)))
    if trend is not None:
        exists = np.isfinite(trend)
        if not (exists & np.isfinite(values)).any():
            raise SeisKrigError(
                "No point lies where TREND has a value, so its level is unknown. Check its CRS and extent."
            )
        followed = trend + _fill(values - trend, _within(links, exists), tension, feedback.part(0, 0.5), tolerance)
        values, feedback = np.where(np.isfinite(values), values, followed), feedback.part(0.5, 1)
    filled = _fill(values, links, tension, feedback, tolerance)
    if np.isnan(filled).any():
        feedback.warn(f"Faults cut {np.isnan(filled).sum()} cells off from all data. They are NoData.")
    return filled


def _per_cell(tension: float, fixed: np.ndarray) -> float:
    """The tension in units of cells. The user's is in units of the data's spacing, whatever the cell size."""
    probes = fixed[:: len(fixed) // 20_000 + 1]
    spacing = float(cKDTree(fixed).query(probes, 2)[0][:, 1].mean()) if len(fixed) > 1 else 1.0
    return max(tension / (tension + (1 - tension) * spacing**2), _LEAST_TENSION)


def _within(links: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """The links that join two of `nodes`."""
    links = links * nodes
    links[:, :-1][~nodes[:, 1:]] &= SOUTH
    links[:-1][~nodes[1:]] &= EAST
    return links


def _fill(values: np.ndarray, links: np.ndarray, tension: float, feedback: Feedback, tolerance: float) -> np.ndarray:
    """Solve the blocks that have a fixed node; the others stay NaN."""
    fixed, live = np.isfinite(values), np.ones(values.shape, bool)
    faulted = not ((links[:, :-1] & EAST).all() and (links[:-1] & SOUTH).all())
    if faulted:
        # On a grid twice as fine, with the links between the nodes, the blocks are plain connected regions.
        joined = np.zeros(np.multiply(values.shape, 2), bool)
        joined[::2, ::2], joined[::2, 1::2], joined[1::2, ::2] = True, links & EAST, links & SOUTH
        blocks = ndimage.label(joined)[0][::2, ::2]
        live = np.isin(blocks, np.unique(blocks[fixed]))
    if (fixed | ~live).all():
        return values
    start = np.where(live, values, values[fixed].mean())
    return np.where(live, least_bending(start, _within(links, live), tension, faulted, feedback, tolerance), np.nan)
