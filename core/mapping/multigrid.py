"""The least bending surface through fixed nodes, by conjugate gradients with a multigrid preconditioner.

The grid's own matrix is never stored. Smoothing is by Chebyshev iteration, whose steps come from the known
bounds of the spectrum (Dmitrievsky, 2003).
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
from scipy.ndimage import maximum_filter
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from ..errors import SeisKrigError
from ..feedback import Feedback
from ..kernels.jit import kernel
from ..kernels.streaming import split_rows
from .bending import EAST, FREE, SOUTH, bending_residual, coarsen, refine, row_sums, with_differences

_DEGREE, _SPECTRUM_RATIO = 2, 10.0
_VISITED_TWICE = (1, 2, 3)
_BAND = 6
_REACH, _SPAN = 3, 7
TOLERANCE = 1e-5
_MOST_ITERATIONS = 2000


@kernel
def _step(
    keep: float, push: float, scale: np.ndarray, residual: np.ndarray, direction: np.ndarray, f: np.ndarray
) -> None:
    for i in range(f.shape[0]):
        for j in range(f.shape[1]):
            direction[i, j] = keep * direction[i, j] + push * scale[i, j] * residual[i, j]
            f[i, j] += direction[i, j]


@kernel
def _add_where(free: np.ndarray, correction: np.ndarray, f: np.ndarray) -> None:
    for i in range(f.shape[0]):
        for j in range(f.shape[1]):
            f[i, j] += correction[i, j] if free[i, j] else 0.0


@kernel
def _stencil_residual(stencil: np.ndarray, f: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
    """``out = b - A f`` for a stored stencil of shape (rows, span, span, columns)."""
    flat, width = f.reshape(-1), f.shape[1]
    for i in range(len(stencil)):
        result = out[i + 2, 2:]
        result[:] = b[i + 2, 2:]
        for down in range(_SPAN):
            for right in range(_SPAN):
                # Where this strays beyond the border, the weights are zero.
                first = (i + 2 + down - _REACH) * width + 2 + right - _REACH
                if first >= 0 and first + stencil.shape[3] <= len(flat):
                    weights, values = stencil[i, down, right], flat[first:]
                    for j in range(len(weights)):
                        result[j] -= weights[j] * values[j]


@kernel
def _note_response(response: np.ndarray, row: int, column: int, stencil: np.ndarray) -> None:
    for i in range(len(stencil)):
        for j in range(stencil.shape[3]):
            stencil[i, (row - i + _REACH) % _SPAN, (column - j + _REACH) % _SPAN, j] = response[i + 2, j + 2]


class _Level:
    """`residual(f, b, out)` sets ``out = b - A f``. `bound` is each row's sum of absolute values."""

    def __init__(self, flags: np.ndarray, residual: Callable[..., None], bound: np.ndarray, probed: bool) -> None:
        self.flags, self.residual, self.free, self.probed = flags, residual, flags & FREE > 0, probed
        self.scale = (self.free / np.where(bound > 1e-12, bound, np.inf)).astype(np.float32)  # spectrum below one
        self.b, self.f, self.work, self.direction = np.zeros((4, *flags.shape))

    @classmethod
    def plain(cls, links: np.ndarray, free: np.ndarray, anchor: np.ndarray, alpha: float, beta: float) -> _Level:
        flags = with_differences(links, free)

        def residual(f: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
            def work(rows: slice) -> None:
                wide = slice(rows.start, rows.stop + 4)  # with the border, which is read but not written
                bending_residual(flags[wide], anchor[wide], alpha, beta, f[wide], b[wide], out[wide])

            split_rows(work, *links.shape)

        return cls(flags, residual, row_sums(flags, alpha, beta) + anchor, False)

    def probe_coarser(self, links: np.ndarray, feedback: Feedback) -> _Level:
        """The level whose operator is ``P' A P``, found by applying that to combs of ones."""
        rows, columns = links.shape
        stencil, (probe, response) = np.zeros((rows, _SPAN, _SPAN, columns)), np.zeros((2, rows + 4, columns + 4))
        for i, j in product(range(_SPAN), repeat=2):
            feedback.check()
            probe[:] = 0
            probe[2 + i : -2 : _SPAN, 2 + j : -2 : _SPAN] = -1
            refine(self.flags, probe, self.f)
            self.f *= self.free
            self.residual(self.f, self.b, self.work)
            coarsen(self.flags, self.work, response)
            _note_response(response, i, j, stencil)
        bound = np.sum([np.abs(stencil[:, i]).sum(axis=1) for i in range(_SPAN)], axis=0)
        return _Level(
            with_differences(links, bound > 1e-12), partial(_stencil_residual, stencil), np.pad(bound, 2), True
        )

    def _advance(self, keep: float, push: float, residual: np.ndarray) -> None:
        def work(rows: slice) -> None:
            _step(keep, push, self.scale[rows], residual[rows], self.direction[rows], self.f[rows])

        split_rows(work, len(self.f), self.f.shape[1])

    def smooth(self, from_zero: bool) -> None:
        middle, half = (1 + 1 / _SPECTRUM_RATIO) / 2, (1 - 1 / _SPECTRUM_RATIO) / 2
        rho, keep, push = half / middle, 0.0, 1 / middle
        for step in range(_DEGREE):
            if step or not from_zero:
                self.residual(self.f, self.b, self.work)
            self._advance(keep, push, self.work if step or not from_zero else self.b)
            following = 1 / (2 * middle / half - rho)
            rho, keep, push = following, following * rho, 2 * following / half


def _levels(
    links: np.ndarray, fixed: np.ndarray, alpha: float, beta: float, faulted: bool, feedback: Feedback
) -> list[_Level]:
    """Without faults, a coarse level is the same operator, with the fixed nodes felt as springs.

    Faults would cut such a level into slivers far softer than the real grid, so with them it is probed and stored.
    """
    levels = [_Level.plain(links, ~fixed, np.zeros(np.add(links.shape, 4), np.float32), alpha, beta)]
    springs = np.pad(fixed * np.float32(4 * alpha + 8 * beta), 2)
    while max(links.shape) > 3:
        wide, own = np.pad(links, [(0, 1), (0, 1)]), links[::2, ::2]
        links = (own & wide[:-1:2, 1::2] & EAST) | (own & wide[1::2, :-1:2] & SOUTH)
        if faulted:
            levels.append(levels[-1].probe_coarser(links, feedback))
            continue
        anchor, beta = np.zeros(np.add(links.shape, 4), np.float32), beta / 4
        coarsen(levels[-1].flags, springs, anchor)
        anchor = np.abs(anchor)
        # A lone fixed node holds less the wider the cell, as its neighbours give way in series with it.
        springs = anchor / (1 + 0.11 * anchor / (alpha + 4 * beta)).astype(np.float32)
        levels.append(_Level.plain(links, np.ones(links.shape, bool), anchor, alpha, beta))
    return levels


def _cycle(levels: list[_Level], depth: int = 0, from_zero: bool = True) -> None:
    """A probed level is too stiff for bending, as its interpolation is linear, so it is visited twice."""
    level = levels[depth]
    if from_zero:
        level.f[:] = 0
    level.smooth(from_zero)
    if depth + 1 < len(levels):
        level.residual(level.f, level.b, level.work)
        coarsen(level.flags, level.work, levels[depth + 1].b)
        for visit in range(2 if levels[depth + 1].probed and depth in _VISITED_TWICE else 1):
            _cycle(levels, depth + 1, visit == 0)
        refine(level.flags, levels[depth + 1].f, level.work)
        _add_where(level.free, level.work, level.f)
    level.smooth(False)


def _along_faults(top: _Level, links: np.ndarray) -> Callable[[], None]:
    """Solve exactly on the band of nodes along the faults, and add that to the top level's correction.

    A sliver between two faults holds no coarse node, so no coarse level can correct it.
    """
    cut = links != EAST | SOUTH
    cut[:, -1] = cut[-1] = False
    cut &= maximum_filter(links, 3) > 0  # not the inside of a block that is left out
    rows, columns = np.nonzero(np.pad(maximum_filter(cut, 2 * _BAND + 1), 2) & top.free)
    number = np.full(top.free.shape, -1)
    number[rows, columns] = np.arange(len(rows))
    entries = []
    for i, j in product(range(5), repeat=2):
        top.f[:] = 0
        top.f[i::5, j::5] = -1
        top.residual(top.f, top.b, top.work)
        other = number[rows + (i - rows + 2) % 5 - 2, columns + (j - columns + 2) % 5 - 2]
        kept = np.flatnonzero((other >= 0) & (top.work[rows, columns] != 0))
        entries.append((top.work[rows, columns][kept], kept, other[kept]))
    values, own, other = map(np.concatenate, zip(*entries))
    if not len(values):
        return lambda: None
    factors = splu(csc_matrix((values, (own, other))), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})

    def correct() -> None:
        top.f[rows, columns] += factors.solve(top.b[rows, columns])

    return correct


def least_bending(
    values: np.ndarray,
    links: np.ndarray,
    tension: float,
    faulted: bool,
    feedback: Feedback,
    tolerance: float = TOLERANCE,
) -> np.ndarray:
    """Fill the NaN in `values`. Every free node must be linked to some fixed one.

    It stops when the estimated distance to the exact solution is below `tolerance` of the fixed values' range.
    """
    fixed = np.isfinite(values)
    mean, spread = float(values[fixed].mean()), float(np.ptp(values[fixed])) or 1.0
    levels = _levels(links, fixed, float(tension), 1.0 - tension, faulted, feedback)
    top, f = levels[0], np.pad(np.where(fixed, (values - mean) / spread, 0), 2)
    # The top level's right-hand side is the residual of conjugate gradients.
    zero, direction, previous, moves = np.zeros(f.shape), np.zeros(f.shape), np.inf, []
    correct_faults = _along_faults(top, links) if faulted else lambda: None
    top.residual(f, zero, top.b)
    for iteration in range(_MOST_ITERATIONS):
        _cycle(levels)
        correct_faults()
        energy = float(np.vdot(top.b, top.f))
        if not energy > 0:
            break
        direction *= energy / previous
        direction += top.f
        top.residual(direction, zero, top.work)
        length, previous = -energy / float(np.vdot(direction, top.work)), energy
        _advance(length, direction, top.work, f, top.b)
        moves.append(abs(length) * max(direction.max(), -direction.min()))
        feedback.progress(float(np.clip(np.log(min(moves)) / np.log(tolerance), 0, 1)))
        # The moves shrink about geometrically, so those still to come sum to less than the last few.
        if sum(moves[-max(2, iteration // 8) :]) < tolerance:
            break
    else:
        raise SeisKrigError(
            f"The surface did not converge in {_MOST_ITERATIONS} iterations. Raise TENSION or CELL_SIZE."
        )
    feedback.info(f"The surface took {len(moves)} iterations to settle within {tolerance:g} of the data's range.")
    return np.where(fixed, values, mean + spread * f[2:-2, 2:-2])


@kernel
def _advance(length: float, direction: np.ndarray, image: np.ndarray, f: np.ndarray, residual: np.ndarray) -> None:
    for i in range(f.shape[0]):
        for j in range(f.shape[1]):
            f[i, j] += length * direction[i, j]
            residual[i, j] += length * image[i, j]
