import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

from seiskrig.core.data.grid import Grid
from seiskrig.core.risk.closures import ClosureFinder, Cutoffs
from seiskrig.core.risk.sizes import Sizes


def closures_of(depths, cell=10.0):
    return ClosureFinder(Grid(*depths.shape, (0, cell, 0, 0, 0, -2 * cell)), np.isfinite(depths)).find(depths)


def spill_levels(depths):
    """Plain relaxation: a cell's level is its own depth, or the least level beside it if that is deeper."""
    padded = np.pad(np.nan_to_num(depths, nan=-np.inf), 1, constant_values=-np.inf)
    levels = np.where(np.isinf(padded), -np.inf, np.inf)
    for _ in range(depths.size):
        levels = np.where(np.isinf(padded), -np.inf, np.maximum(padded, ndimage.minimum_filter(levels, 3)))
    return levels[1:-1, 1:-1]


@given(st.integers(0, 10**6), st.integers(1, 14), st.integers(1, 14), st.booleans(), st.sampled_from([0, 0.05]))
def test_closures_equal_a_plain_relaxation(seed, rows, columns, ties, holes):
    random = np.random.default_rng(seed)
    depths = ndimage.gaussian_filter(random.normal(0, 6, (rows, columns)), 0.6)
    depths = np.where(random.random(depths.shape) < holes, np.nan, depths.round() if ties else depths)
    found, levels = closures_of(depths), spill_levels(depths)
    expected, count = ndimage.label(levels > depths, np.ones((3, 3)))
    assert len(found) == count and np.array_equal(found.labels >= 0, expected.ravel() > 0)
    for i in range(count):
        own = expected == expected.flat[found.crest_cell[i]]
        assert np.array_equal(own.ravel(), found.labels == i)
        assert (found.crest[i], found.spill[i]) == (depths[own].min(), levels[own].max())
        assert (found.area[i], found.volume[i]) == pytest.approx(
            (200 * own.sum(), 200 * np.sum((levels - depths)[own]))
        )
        assert (ndimage.binary_dilation(own, np.ones((3, 3))) & ~own).flat[found.spill_cell[i]]


def test_a_closure_escapes_through_a_corner():
    depths = np.array([[3, 9, 9], [9, 1, 9], [9, 9, 9.0]])
    assert closures_of(depths).spill.tolist() == [3]
    depths[0, 0] = np.nan
    assert not len(closures_of(depths))


def test_the_most_closures_that_a_grid_can_hold():
    depths = np.ones((21, 21))
    depths[1::2, 1::2] = -np.arange(100).reshape(10, 10)
    found = closures_of(depths).meeting(Cutoffs(amplitude=51)).largest_first()
    assert found.amplitude.tolist() == list(range(100, 50, -1))
    assert np.array_equal(found.labels[found.crest_cell], np.arange(50)) and (found.labels >= 0).sum() == 50


def test_histogram_quantiles_are_within_a_bin_of_exact_ones():
    values, sizes = np.random.default_rng(0).lognormal([0, 16, 5], [1, 2, 0], (2000, 3)), Sizes(4)
    for row in values:
        sizes.add(np.r_[row, 0])
    for share in (0.9, 0.5, 0.1):
        assert sizes.exceeded_by(share) == pytest.approx(
            [*np.quantile(values, 1 - share, axis=0), np.nan], 0.012, nan_ok=True
        )
    assert sizes.totals == pytest.approx([*values.sum(axis=0), 0], 2e-3) and sizes.exceeded_by(0.5)[2] == values[0, 2]
