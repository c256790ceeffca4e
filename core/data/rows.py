"""Telling separate 2D lines from the rows of a 3D survey."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

# In trace spacings. Rows may be up to the first apart, and up to the second if there are many.
LONG_BIN, _LONGEST_BIN = 10.5, 22.5
_MANY_ROWS = 6
_IN_ROW = 4
_LONE_SHARE = 0.4
_JUMP = 5


def on_separate_lines(tree: cKDTree, probes: np.ndarray, offsets: np.ndarray) -> bool:
    """Whether many of the probes lie on a line that is not one of several close, parallel and evenly spaced rows.

    `offsets`, shape (probes, neighbours, 2), lead to each probe's nearest traces, in order. Each probe is judged by its
    own surroundings, so that merged surveys may differ in their bins.
    """
    steps, own = offsets @ [1, 1j], np.arange(len(probes))
    steps = np.take_along_axis(steps, np.argsort(steps == 0, axis=1, kind="stable"), axis=1)
    if steps.shape[1] <= _IN_ROW or not steps[:, :_IN_ROW].all():
        return False
    along, ahead = np.abs(steps[:, 0]), steps[:, _IN_ROW - 1]
    sines = np.abs(np.sin(np.angle(steps / ahead[:, None])))
    in_row, aside = (sines[:, :_IN_ROW] < 0.4).all(axis=1), (sines > 0.8) & (steps != 0)
    beside = steps[own, aside.argmax(axis=1)]

    def has_traces(moves: np.ndarray) -> np.ndarray:
        gaps = tree.query(probes[:, None] + np.stack([moves.real, moves.imag], axis=2))[0]
        return gaps < 0.7 * along[:, None]

    parallel = has_traces(beside[:, None] + ahead[:, None] * [1, -1]).any(axis=1)
    # Only the part across the row is repeated, as the rows may be staggered or short.
    across = 1j * ahead * (beside / ahead).imag
    multiples = np.arange(1 - _MANY_ROWS, _MANY_ROWS + 1)
    rows = np.maximum(*(has_traces(step[:, None] * multiples).sum(axis=1) for step in (beside, across)))
    length = np.abs(across) / along
    binned = aside.any(axis=1) & parallel & (length < _LONGEST_BIN)
    binned &= rows >= np.where(length > LONG_BIN, _MANY_ROWS, 3)
    return bool(np.mean(in_row & ~binned) > _LONE_SHARE)


def line_starts(xy: np.ndarray, spacing: float) -> np.ndarray:
    """Where, among traces in order, a further line begins: after a jump that is not a gap in a straight stretch."""
    steps = np.diff(xy @ [1, 1j])
    jumps = np.flatnonzero(np.abs(steps) > _JUMP * spacing)
    before, after = steps[np.maximum(jumps - 1, 0)], steps[np.minimum(jumps + 1, len(steps) - 1)]
    turns = np.abs(np.angle(np.array([before, after]) * np.conj(steps[jumps])))
    return jumps[turns.max(axis=0, initial=0) > 0.3] + 1
