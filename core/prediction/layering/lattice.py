"""An even choice of a survey's traces, their neighbours, and interpolation from them to any place."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree
from scipy.spatial import cKDTree

from ...caching import cached_property
from ...data.survey import Survey
from ...kernels.jit import kernel

_NEIGHBOURS, _BRIDGING, _SUPPORT = 8, 24, 8


def even_traces(survey: Survey, most: int) -> np.ndarray:
    """At most about so many traces, one from each square of a grid, in an order that is not the file's."""
    traces, spacing = survey.placed, survey.spacing
    turned = (survey.xy[traces] - survey.bounds[0]) @ [1, 1j] * np.exp(-1j * spacing.direction)
    places = np.column_stack([turned.real - turned.real.min(), turned.imag - turned.imag.min()]) / spacing.along
    size = 1e-3
    if len(traces) > most:
        share = len(traces) / most
        size = math.ceil((math.sqrt(share * spacing.across / spacing.along) if spacing.across else share) - 0.05)
        places += 0.3  # so that no row of traces lies on a square's edge, and none ties for its middle
    while True:
        squares = np.floor(places / size).astype(np.int64)
        keys = squares[:, 0] * (squares[:, 1].max() + 1) + squares[:, 1]
        order = np.lexsort((np.abs(places / size - squares - 0.5).sum(axis=1), keys))
        chosen = traces[order[np.r_[True, np.diff(keys[order]) > 0]]]
        if len(chosen) <= 1.3 * most:
            return chosen
        size *= 1.5


@dataclass(frozen=True)
class Lattice:
    """Two or more nodes at distinct places."""

    xy: np.ndarray

    @cached_property
    def tree(self) -> cKDTree:
        return cKDTree(self.xy)

    def nearest(self, points: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Distances and nodes, each of shape (points, count), or fewer if there are not so many."""
        return self.tree.query(points, list(range(1, min(count, len(self.xy)) + 1)))

    def links(self) -> tuple[np.ndarray, np.ndarray]:
        """Node i's neighbours are ``neighbours[starts[i]:starts[i + 1]]``, nearest first. Every node can be reached."""
        count = len(self.xy)
        distances, nodes = (found[:, 1:] for found in self.nearest(self.xy, _BRIDGING + 1))
        owners = np.broadcast_to(np.arange(count)[:, None], nodes.shape)
        near = (distances < 1.6 * distances[:, :1]) & (np.arange(nodes.shape[1]) < _NEIGHBOURS)
        # Long bins have their nearest traces all in one row, so the nearest one to each side is added.
        offsets = (self.xy[nodes] - self.xy[:, None]) @ [1, 1j] / distances
        across = (offsets / offsets[:, :1]).imag
        for side in (across > 0.9, across < -0.9):
            near |= side & (np.cumsum(side, axis=1) == 1)
        spanning = minimum_spanning_tree(coo_matrix((distances.ravel(), (owners.ravel(), nodes.ravel())), (count,) * 2))
        pairs = [np.array([owners[near], nodes[near]]), np.array(spanning.nonzero())]
        parts = connected_components(spanning, directed=False)[1]
        joined = parts == np.bincount(parts).argmax()
        while not joined.all():
            inside, outside = np.flatnonzero(joined), np.flatnonzero(~joined)
            gaps, ends = cKDTree(self.xy[inside]).query(self.xy[outside])
            # Each part that is left hangs on its nearest node. Only the farther half waits for a nearer one.
            order = np.argsort(gaps, kind="stable")
            firsts = order[np.sort(np.unique(parts[outside[order]], return_index=True)[1])]
            firsts = firsts[: len(firsts) // 2 + 1]
            pairs.append(np.array([outside[firsts], inside[ends[firsts]]]))
            joined |= np.isin(parts, parts[outside[firsts]])
        both = np.hstack(pairs)
        first, second = np.unique(np.hstack([both, both[::-1]]), axis=1)
        order = np.lexsort((np.hypot(*(self.xy[first] - self.xy[second]).T).round(3), first))
        return np.searchsorted(first, np.arange(count + 1)), second[order].astype(np.int64)

    def interpolate(self, values: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Rows of float32 `values` between the nodes, by planes that are fitted about each point (Shepard, 1968)."""
        points = np.where(np.isfinite(points), points, self.xy[0])
        distances, nodes = self.nearest(points, _SUPPORT + 1)
        return _interpolate(values, self.xy, np.ascontiguousarray(points, float), distances, nodes)


@kernel
def _interpolate(
    values: np.ndarray, xy: np.ndarray, points: np.ndarray, distances: np.ndarray, nodes: np.ndarray
) -> np.ndarray:
    out, count = np.zeros((len(points), values.shape[1]), np.float32), nodes.shape[1]
    weights, dx, dy = np.zeros(count), np.zeros(count), np.zeros(count)
    for i in range(len(points)):
        # The farthest node has no weight, so none comes or goes with a step.
        reach = 1.01 * distances[i, -1]
        for k in range(count):
            weights[k] = (reach / max(distances[i, k], 1e-6 * reach) - 1) ** 2
            dx[k], dy[k] = (xy[nodes[i, k], 0] - points[i, 0]) / reach, (xy[nodes[i, k], 1] - points[i, 1]) / reach
        total = weights.sum()
        mx = my = xx = yy = both = 0.0
        for k in range(count):
            weights[k] /= total
            mx, my = mx + weights[k] * dx[k], my + weights[k] * dy[k]
        for k in range(count):
            a, b = dx[k] - mx, dy[k] - my
            xx, yy, both = xx + weights[k] * a * a, yy + weights[k] * b * b, both + weights[k] * a * b
        ridge = 0.02 * (xx + yy) + 1e-30  # nodes along a line give no slope across it
        scale = 1 / ((xx + ridge) * (yy + ridge) - both * both)
        gx, gy = scale * ((yy + ridge) * mx - both * my), scale * ((xx + ridge) * my - both * mx)
        row = out[i]
        for k in range(count):
            share, source = np.float32(weights[k] * (1 - gx * (dx[k] - mx) - gy * (dy[k] - my))), values[nodes[i, k]]
            for j in range(len(row) if abs(share) > 1e-7 else 0):
                row[j] += share * source[j]
    return out
