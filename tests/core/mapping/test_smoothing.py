"""Smoothing at narrow and wide radii, against its definition with every sum written out."""

import numpy as np
import pytest

from seiskrig.core.mapping.smoothing.smoother import Window, smooth
from seiskrig.core.mapping.smoothing.well_weights import MOST_GAIN, RIDGE


def weights_of_cells(known, wells, radii, window, node):
    """The cells in a node's window, and the weight of each."""
    cells = np.argwhere(known)
    cells = cells[(np.abs(cells - node) <= radii).all(axis=1)]
    average = np.prod([window.taps(r)[cells[:, axis] - node[axis] + r] for axis, r in enumerate(radii)], axis=0)
    average, at = average / average.sum(), np.flatnonzero(wells[tuple(cells.T)])
    scaled = cells / np.maximum(radii, 1)

    def covariance(points):
        return np.exp(-3 * ((points[:, :1] - scaled[:, 0]) ** 2 + (points[:, 1:] - scaled[:, 1]) ** 2))

    spread = np.concatenate([covariance(part) @ average for part in np.array_split(scaled, 1 + len(cells) // 200)])
    between, to_node, own = (
        covariance(scaled[at])[:, at],
        covariance(node[None] / np.maximum(radii, 1))[0],
        spread @ average,
    )
    nugget = np.maximum((between - np.eye(len(at))).max(axis=1, initial=0) - 0.8, 0)
    system = between + np.diag(nugget) - spread[at] - spread[at, None] + own
    right, tried = to_node[at] - spread[at] - to_node @ average + own, []
    while not tried or tried[-1][1] > MOST_GAIN:
        found = np.linalg.solve(system + RIDGE * 4 ** len(tried) * np.eye(len(at)), right)
        tried.append((found, np.abs(found).sum() + abs(1 - found.sum())))
    if len(tried) > 1:
        (wild, wild_gain), (_, gain) = tried[-2:]
        found = found + (wild - found) * (MOST_GAIN - gain) / (wild_gain - gain)
    weights = average * (1 - found.sum())
    weights[at] += found
    return tuple(cells.T), weights


@pytest.mark.parametrize("window", list(Window))
@pytest.mark.parametrize(
    ("shape", "radii", "count"),
    [
        ((30, 40), (5, 7), 60),
        ((70, 140), (9, 12), 150),
        ((70, 140), (10, 8), 2),
        ((20, 70), (0, 30), 40),
        ((12, 135), (100, 100), 25),
    ],
)
def test_values_and_classes_are_as_defined(window, shape, radii, count):
    random, wells = np.random.default_rng(0), np.zeros(shape, bool)
    values = np.where(random.random(shape) < 0.1, np.nan, random.random(shape))
    values[:8, :15] = np.nan
    known, classes = np.isfinite(values), np.floor(4 * values)
    wells.flat[random.choice(np.flatnonzero(known), count, replace=False)] = True
    found, chosen = smooth(values, wells, radii, window), smooth(classes, wells, radii, window, discrete=True)
    for result, given in ((found, values), (chosen, classes)):
        assert np.array_equal(np.isfinite(result), known) and np.array_equal(result[wells], given[wells])
    free = np.argwhere(known & ~wells)
    for node in [free[0], free[-1], *random.choice(free, 6 if max(radii) == 100 else 60)]:
        cells, weights = weights_of_cells(known, wells, np.array(radii), window, node)
        expected = np.clip(weights @ values[cells], values[cells].min(), values[cells].max())
        assert found[tuple(node)] == pytest.approx(expected, abs=1e-8)
        shares = np.bincount(classes[cells].astype(int), weights)
        assert shares[int(chosen[tuple(node)])] == pytest.approx(shares.max(), abs=1e-8)
