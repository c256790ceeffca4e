"""Where faults stop short of each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...mapping.faults import crosses, pieces_of

_TOUCH, _TRIM = 1e-3, 1e-5  # of a cell


@dataclass(frozen=True)
class Gaps:
    """Each gap has a bridge of two vertices, from the end of one of its two `lines` to just across the other.

    `free` marks those at an end with no junction near it.
    """

    bridges: np.ndarray
    widths: np.ndarray
    lines: np.ndarray
    free: np.ndarray


def trimmed(line: np.ndarray, cell: float) -> np.ndarray:
    """A hair shorter at each end, so that a step through the very tip is open. Bridges then mend the junctions."""
    line = line[np.r_[True, np.diff(line, axis=0).any(axis=1)]]
    if (line[0] != line[-1]).any():
        inwards = line[[1, -2]] - line[[0, -1]]
        line[[0, -1]] += inwards * np.minimum(_TRIM * cell / np.hypot(*inwards.T), 0.25)[:, None]
    return line


def find_gaps(lines: Sequence[np.ndarray], cell: float, widest: float) -> Gaps:
    """Those up to `widest`. An end that has already crossed the other fault makes none."""
    lines, reach = [line / cell for line in lines], max(widest / cell, _TOUCH)
    pieces = [pieces_of([line]) for line in lines]
    starts, ends = (np.vstack(side) for side in zip(*pieces))
    owners = np.repeat(np.arange(len(lines)), [len(first) for first, _ in pieces])
    along = np.concatenate([np.cumsum(np.hypot(*(last - first).T)) for first, last in pieces])
    tips, tip_ends, tip_along = (np.concatenate(column) for column in zip(*map(_tips, lines, range(len(lines)))))
    middles = cKDTree((starts + ends) / 2)

    pairs = cKDTree(tips).sparse_distance_matrix(middles, reach + 0.5, output_type="ndarray")
    tip, piece = pairs["i"], pairs["j"]
    apart = (tip_ends[tip] // 2 != owners[piece]) | (np.abs(tip_along[tip] - along[piece]) > 3 * reach + 2)
    tip, piece = tip[apart], piece[apart]
    step = ends[piece] - starts[piece]
    share = np.sum((tips[tip] - starts[piece]) * step, axis=1) / np.maximum(np.sum(step**2, axis=1), 1e-300)
    across = starts[piece] + share.clip(0, 1)[:, None] * step - tips[tip]
    widths, keys = np.hypot(*across.T), tip_ends[tip] * len(lines) + owners[piece]
    order = np.lexsort([widths, keys])
    nearest = order[np.unique(keys[order], return_index=True)[1]]
    nearest = nearest[widths[nearest] <= reach]
    places, across, widths = tips[tip[nearest]], across[nearest], widths[nearest]
    parted = np.column_stack([tip_ends[tip[nearest]] // 2, owners[piece[nearest]]])

    a, b = middles.query_pairs(1.01, output_type="ndarray").T
    met, touching = (owners[a] != owners[b]) & crosses(starts[a], ends[a], starts[b], ends[b]), widths < _TOUCH
    junctions = np.vstack([starts[a[met]], places[touching]])
    meeting = np.vstack([np.column_stack([owners[a[met]], owners[b[met]]]), parted[touching]])
    near = cKDTree(places).sparse_distance_matrix(cKDTree(junctions), 2 * reach + 1, output_type="ndarray")
    shared = (parted[near["i"], :, None] == meeting[near["j"], None]).any(axis=2)
    joined, free = np.zeros(len(places), bool), np.ones(len(places), bool)
    joined[near["i"][shared.all(axis=1)]] = True
    free[near["i"][shared[:, 0]]] = False

    kept = (touching | ~joined) & (widths > 0)
    places, across, widths = places[kept], across[kept], widths[kept]
    bridges = np.stack([places, places + across * (1 + _TOUCH / widths[:, None])], axis=1)
    return Gaps(cell * bridges, cell * widths, parted[kept], free[kept])


def _tips(line: np.ndarray, number: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The vertices that may face a gap, the number of the end of each, and how far along the line it lies.

    Any vertex of a ring may, and its ends are its two halves.
    """
    if (line[0] != line[-1]).any():
        return line[[0, -1]], 2 * number + np.arange(2), np.array([0, np.hypot(*np.diff(line, axis=0).T).sum()])
    centred = line - line.mean(axis=0)
    lengthwise = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -1]
    return line, 2 * number + (lengthwise > 0), np.full(len(line), np.nan)
