"""The flood among faults, against plain geometry."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.path import Path
from scipy import ndimage
from scipy.sparse.csgraph import connected_components

from seiskrig.core.data.grid import Grid
from seiskrig.core.mapping.faults import Faults
from seiskrig.core.risk.closures import ClosureFinder
from seiskrig.core.risk.sealing.barriers import Barriers


def open_steps(xy, lines):
    """Between each two cells of 10 x 20: whether they are neighbours, and no fault crosses the way."""
    z = xy @ [1, 1j]
    ways = (np.abs(xy[:, None] - xy) <= (10, 20)).all(axis=2)
    for a, b in (pair for line in lines for pair in zip(line[:-1] @ [1, 1j], line[1:] @ [1, 1j])):
        side, (first, second) = (
            ((z - a) / (b - a)).imag > 0,
            (((z - z[:, None]).conj() * (end - z[:, None])).imag > 0 for end in (a, b)),
        )
        ways &= (side[:, None] == side) | (first == second)
    return ways


@given(st.integers(0, 10**6), st.integers(1, 12), st.integers(1, 12), st.booleans(), st.booleans())
def test_closures_among_faults_equal_a_plain_relaxation(seed, rows, columns, ties, with_polygon):
    random, grid = np.random.default_rng(seed), Grid(rows, columns, (0, 10, 0, 0, 0, -20))
    depths = ndimage.gaussian_filter(random.normal(0, 6, (rows, columns)), 0.6)
    depths = np.where(random.random(depths.shape) < 0.03, np.nan, depths.round() if ties else depths)
    *lines, ring = random.uniform(-0.2, 1.2, (4, 3, 2)) * (10 * columns, -20 * rows)
    rings = [ring[[0, 1, 2, 0]]] * with_polygon
    barriers = Barriers(grid, Faults([*lines, *rings]), [rings] * with_polygon, 0)
    found = ClosureFinder(grid, np.isfinite(depths), barriers).find(depths)

    xy = Grid(rows + 2, columns + 2, (-10, 10, 0, 20, 0, -20)).centres()
    values, ways = (
        np.pad(np.nan_to_num(depths, nan=-np.inf), 1, constant_values=-np.inf).ravel(),
        open_steps(xy, [*lines, *rings]),
    )
    levels = np.where(np.isinf(values), -np.inf, np.inf)
    for _ in range(len(xy)):
        levels = np.maximum(values, np.where(ways, levels, np.inf).min(axis=1))
    blocks = connected_components(ways)[1]
    levels = np.where(levels == np.inf, [values[blocks == block].max() for block in blocks], levels)
    closed = (levels > values) & ~(Path(ring).contains_points(xy) & with_polygon)
    labels = np.pad(found.labels.reshape(rows, columns), 1, constant_values=-1).ravel()
    assert np.array_equal(labels >= 0, closed) and np.array_equal(found.spill[labels[closed]], levels[closed])
    assert found.volume == pytest.approx(200 * np.bincount(labels[closed], levels[closed] - values[closed]))
    assert np.array_equal(found.labels[found.crest_cell], np.arange(len(found)))
    assert not (ways & np.outer(closed, closed) & (labels[:, None] != labels)).any()


def test_every_cell_between_faults_can_be_a_closure():
    grid, depths = Grid(20, 21, (0, 10, 0, 0, 0, -10)), np.zeros((20, 21))
    depths[:, 1::2] = -1
    lines = [np.array([(-50.0, -10 * row), (500, -10 * row)]) for row in range(21)]
    assert len(ClosureFinder(grid, np.isfinite(depths), Barriers(grid, Faults(lines), [], 0)).find(depths)) == 200


def test_a_polygon_through_the_centres_of_cells_leaves_no_slivers():
    grid, depths = Grid(20, 20, (-5, 10, 0, 5, 0, -10)), np.add.outer(np.arange(20.0), np.arange(20) / 3)
    for corners, turn in product(
        ([(50, 50), (120, 50), (120, 90), (50, 90)], [(90, 30), (140, 80), (90, 130), (40, 80)]), (1, -1)
    ):
        ring = np.array([*corners, corners[0]], float)[::turn] * (1, -1)
        assert not ClosureFinder(grid, np.isfinite(depths), Barriers(grid, Faults([ring]), [[ring]], 15)).blocks
