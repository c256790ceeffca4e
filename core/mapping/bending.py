"""The operator of ``alpha sum(f_x^2 + f_y^2) + beta sum(f_xx^2 + 2 f_xy^2 + f_yy^2)``, and moves between grids.

A difference counts only if all the links between its nodes are open. Arrays have a border of two nodes, so the
kernels need no tests at the edges.
"""

from __future__ import annotations

import numpy as np

from ..kernels.jit import inline, kernel

EAST, SOUTH = 1, 2
_XX, _YY, _XY, FREE = 4, 8, 16, 32


def with_differences(links: np.ndarray, free: np.ndarray) -> np.ndarray:
    """Flags with a border: the open links, the second differences that they allow, and the free nodes."""
    flags = np.pad(links.astype(np.uint8), 2)
    here, west, north, east, south = (
        flags[2:-2, 2:-2],
        flags[2:-2, 1:-3],
        flags[1:-3, 2:-2],
        flags[2:-2, 3:-1],
        flags[3:-1, 2:-2],
    )
    square = (here & south & EAST > 0) & (here & east & SOUTH > 0)
    for flag, where in ((_XX, here & west & EAST > 0), (_YY, here & north & SOUTH > 0), (_XY, square), (FREE, free)):
        here |= where * np.uint8(flag)
    return flags


@inline
def _bend(flags: np.ndarray, f: np.ndarray, i: int, j: int, di: int, dj: int, flag: int) -> float:
    value = f[i - di, j - dj] - 2 * f[i, j] + f[i + di, j + dj]
    return value if flags[i, j] & flag else 0.0


@inline
def _twist(flags: np.ndarray, f: np.ndarray, i: int, j: int) -> float:
    value = f[i, j] - f[i, j + 1] - f[i + 1, j] + f[i + 1, j + 1]
    return value if flags[i, j] & _XY else 0.0


@inline
def _fall(flags: np.ndarray, f: np.ndarray, i: int, j: int, di: int, dj: int, flag: int) -> float:
    value = f[i, j] - f[i + di, j + dj]
    return value if flags[i, j] & flag else 0.0


@kernel
def bending_residual(
    flags: np.ndarray, anchor: np.ndarray, alpha: float, beta: float, f: np.ndarray, b: np.ndarray, out: np.ndarray
) -> None:
    """``out = b - A f`` on the free nodes, and zero elsewhere."""
    for row in range(f.shape[0] - 4):
        i = row + 2
        for column in range(f.shape[1] - 4):
            j = column + 2
            tension = _fall(flags, f, i, j, 0, 1, EAST) - _fall(flags, f, i, j - 1, 0, 1, EAST)
            tension += _fall(flags, f, i, j, 1, 0, SOUTH) - _fall(flags, f, i - 1, j, 1, 0, SOUTH)
            bending = _bend(flags, f, i, j - 1, 0, 1, _XX) + _bend(flags, f, i, j + 1, 0, 1, _XX)
            bending += _bend(flags, f, i - 1, j, 1, 0, _YY) + _bend(flags, f, i + 1, j, 1, 0, _YY)
            bending -= 2 * (_bend(flags, f, i, j, 0, 1, _XX) + _bend(flags, f, i, j, 1, 0, _YY))
            bending += 2 * (_twist(flags, f, i, j) - _twist(flags, f, i, j - 1))
            bending += 2 * (_twist(flags, f, i - 1, j - 1) - _twist(flags, f, i - 1, j))
            value = b[i, j] - alpha * tension - beta * bending - anchor[i, j] * f[i, j]
            out[i, j] = value if flags[i, j] & FREE else 0.0


@kernel
def row_sums(flags: np.ndarray, alpha: float, beta: float) -> np.ndarray:
    """Of A's absolute values. They are far below the usual in a sliver between faults, which has no bending."""
    sums = np.zeros(flags.shape)
    for i in range(2, flags.shape[0] - 2):
        for j in range(2, flags.shape[1] - 2):
            for down, right, link, bend in ((0, 1, EAST, _XX), (1, 0, SOUTH, _YY)):
                pull, curve = 2 * alpha * (flags[i, j] & link > 0), 4 * beta * (flags[i, j] & bend > 0)
                sums[i - down, j - right] += curve
                sums[i, j] += pull + 2 * curve
                sums[i + down, j + right] += pull + curve
            for corner in range(4 if flags[i, j] & _XY else 0):
                sums[i + corner // 2, j + corner % 2] += 8 * beta
    return sums


@inline
def _shares(flags: np.ndarray, i: int, j: int, di: int, dj: int, flag: int) -> tuple[float, float, float, float]:
    """How a node follows the coarse ones at -3, -1, 1 and 3 steps from it.

    Beside a fault or an edge it is extrapolated from its own side. Merely copying would bend every slope there.
    """
    before, after = flags[i - di, j - dj] & flag > 0, flags[i, j] & flag > 0
    if before and after:
        return 0.0, 0.5, 0.5, 0.0
    if before:
        return (
            (-0.5, 1.5, 0.0, 0.0)
            if flags[i - 2 * di, j - 2 * dj] & flags[i - 3 * di, j - 3 * dj] & flag
            else (0.0, 1.0, 0.0, 0.0)
        )
    if after:
        return (
            (0.0, 0.0, 1.5, -0.5)
            if flags[i + di, j + dj] & flags[i + 2 * di, j + 2 * dj] & flag
            else (0.0, 0.0, 1.0, 0.0)
        )
    return 0.0, 0.0, 0.0, 0.0


@kernel
def refine(flags: np.ndarray, coarse: np.ndarray, out: np.ndarray) -> None:
    """Interpolate along the rows, then down the columns."""
    for i in range(2, out.shape[0] - 2, 2):
        row = coarse[i // 2 + 1]
        for j in range(2, out.shape[1] - 2, 2):
            a, b, c, d = _shares(flags, i, j + 1, 0, 1, EAST)
            out[i, j] = row[j // 2 + 1]
            out[i, j + 1] = a * row[j // 2] + b * row[j // 2 + 1] + c * row[j // 2 + 2] + d * row[j // 2 + 3]
    for i in range(3, out.shape[0] - 2, 2):
        last = min(i + 3, out.shape[0] - 1)
        for j in range(2, out.shape[1] - 2):
            a, b, c, d = _shares(flags, i, j, 1, 0, SOUTH)
            out[i, j] = a * out[i - 3, j] + b * out[i - 1, j] + c * out[i + 1, j] + d * out[last, j]


@kernel
def coarsen(flags: np.ndarray, fine: np.ndarray, coarse: np.ndarray) -> None:
    """The transpose of `refine`. It overwrites `fine`."""
    coarse[:] = 0
    for i in range(3, fine.shape[0] - 2, 2):
        for j in range(2, fine.shape[1] - 2):
            a, b, c, d = _shares(flags, i, j, 1, 0, SOUTH)
            fine[i - 1, j] += b * fine[i, j]
            fine[i + 1, j] += c * fine[i, j]
            if a + d:
                fine[i - 3 if a else i + 3, j] += (a + d) * fine[i, j]
    for i in range(2, fine.shape[0] - 2, 2):
        row = coarse[i // 2 + 1]
        for j in range(2, fine.shape[1] - 2, 2):
            a, b, c, d = _shares(flags, i, j + 1, 0, 1, EAST)
            row[j // 2 + 1] += fine[i, j] + b * fine[i, j + 1]
            row[j // 2 + 2] += c * fine[i, j + 1]
            if a + d:
                row[j // 2 if a else j // 2 + 3] += (a + d) * fine[i, j + 1]
