import numpy as np
import pytest
from scipy import sparse
from scipy.ndimage import correlate, gaussian_filter
from scipy.sparse.linalg import spsolve
from support.synthetic import QUIET

from seiskrig.core.data.grid import Grid
from seiskrig.core.mapping import wavelet
from seiskrig.core.mapping.faults import Faults
from seiskrig.core.mapping.priority import priority_grid
from seiskrig.core.mapping.smoothing.smoother import Window, smooth
from seiskrig.core.mapping.smoothing.well_weights import RIDGE
from seiskrig.jobs.data.horizon_import import HorizonImportJob

GRID = Grid(37, 50, (0, 1, 0, 37, 0, -1))
XY = GRID.centres(np.arange(GRID.size))


def direct_solve(values, tension, cut):
    """Least squares over every difference that the fault does not cross. `cut` has the links west of column 20."""
    rows, columns = values.shape
    stencils = [([(0, 0), (0, 1)], [1, -1], tension), ([(0, 0), (1, 0)], [1, -1], tension)]
    stencils += [
        ([(0, 0), (0, 1), (0, 2)], [1, -2, 1], 1 - tension),
        ([(0, 0), (1, 0), (2, 0)], [1, -2, 1], 1 - tension),
    ]
    stencils += [([(0, 0), (0, 1), (1, 0), (1, 1)], [1, -1, -1, 1], 2 * (1 - tension))]
    differences, count = sparse.lil_matrix((5 * values.size, values.size)), 0
    for (i, j), (offsets, signs, weight) in (
        (node, stencil) for node in np.ndindex(rows, columns) for stencil in stencils
    ):
        nodes = [(i + a, j + b) for a, b in offsets]
        if all(a < rows and b < columns for a, b in nodes) and not any({(a, 19), (a, 20)} <= set(nodes) for a in cut):
            differences[count, [a * columns + b for a, b in nodes]] = np.sqrt(weight) * np.array(signs)
            count += 1
    matrix, free, out = (differences.T @ differences).tocsr(), np.isnan(values.ravel()), values.flatten()
    out[free] = spsolve(matrix[free][:, free], -matrix[free][:, ~free] @ out[~free])
    return out.reshape(values.shape)


@pytest.mark.parametrize("tension", [0.05, 0.25, 1.0])
@pytest.mark.parametrize("faulted", [False, True])
def test_priority_grid_equals_a_direct_sparse_solve(tension, faulted):
    random = np.random.default_rng(0)
    cells, known, values = random.choice(GRID.size, 30, replace=False), random.random(30), np.full(GRID.size, np.nan)
    values[cells] = known
    faults = Faults([np.array([(20, 40), (20, 12)])] if faulted else [])
    spacing = np.sort(np.linalg.norm(XY[cells, None] - XY[cells], axis=2))[:, 1].mean()
    alpha = tension / spacing**2
    expected = direct_solve(values.reshape(37, 50), alpha / (alpha + (1 - tension)), range(25 * faulted))
    np.testing.assert_allclose(
        priority_grid(GRID, [(XY[cells], known)], None, faults, tension, QUIET), expected, atol=3e-5
    )


def test_trust_and_trend():
    trend = np.sin(XY[:, 0] / 5) + XY[:, 1] / 9
    wells, lesser = (
        (XY[[300, 300, 900]], trend[[300, 300, 900]] + [99, 101, 100]),
        (XY[[300, 1500]], np.array([0, trend[1500] + 100])),
    )
    partial = np.where(XY[:, 0] < 40, trend, np.nan).reshape(37, 50)
    found = priority_grid(GRID, [wells, lesser], partial, feedback=QUIET)
    np.testing.assert_allclose(found[:, :40], partial[:, :40] + 100, atol=1e-4)
    assert np.isfinite(found).all()


@pytest.mark.parametrize(
    "corners", [[(5.2, 9), (20, 3.3), (30, 20), (12, 31)], [(5.5, 10.5), (15.5, 0.5), (25.5, 10.5), (15.5, 20.5)]]
)
def test_a_block_with_no_data_is_no_data_even_if_its_fault_runs_through_nodes(corners):
    found = priority_grid(
        GRID, [(XY[[0, 49, 1849]], np.arange(3.0))], None, Faults([np.array([*corners, corners[0]])]), feedback=QUIET
    )
    x, y = np.array(corners).T
    assert np.isnan(found).sum() == pytest.approx(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2, rel=0.08)


def test_reeks_faults_lower_the_error_near_them(field_data):
    top = HorizonImportJob(field_data / "reek/topreek_rota.gri", "", None, None, 40.0).run(QUIET)
    rows = np.loadtxt(field_data / "reek/top_upper_reek_faultpoly.pol")
    lines = [part[part[:, 0] != 999, :2] for part in np.split(rows, np.flatnonzero(rows[:, 0] == 999))]
    truth, centres = top.values.ravel(), top.grid.centres(np.arange(top.grid.size))
    picks = np.random.default_rng(0).choice(np.flatnonzero(np.isfinite(truth)), 600, replace=False)
    near = np.linalg.norm(centres[:, None].astype("f4") - np.vstack(lines)[::4].astype("f4"), axis=2).min(axis=1) < 250
    misses = [
        np.abs(priority_grid(top.grid, [(centres[picks], truth[picks])], None, faults, feedback=QUIET).ravel() - truth)[
            near
        ]
        for faults in (Faults([line for line in lines if len(line)]), None)
    ]
    both = np.isfinite(misses[0])
    print(misses[0][both].mean(), misses[1][both].mean(), both.mean())
    assert both.mean() > 0.9 and misses[0][both].mean() < 0.9 * misses[1][both].mean()


@pytest.mark.parametrize("shape", [(1, 1), (7, 13), (33, 16), (1, 9)])
def test_haar_rebuilds_exactly_and_coarsens_to_block_means(shape):
    random = np.random.default_rng(0)
    values = np.where(random.random(shape) < 0.2, np.nan, random.normal(size=shape))
    means, details = wavelet.decompose(values, 5)
    np.testing.assert_allclose(wavelet.rebuild(means, [d for d, _ in details], np.isfinite(values)), values, atol=1e-13)
    for (i, j), value in np.ndenumerate(wavelet.coarsen(values, 2)):
        block = values[i // 4 * 4 :][:4, j // 4 * 4 :][:, :4]
        assert np.isnan(value) if np.isnan(values[i, j]) else value == pytest.approx(np.nanmean(block))


def test_denoising_lowers_the_error():
    random = np.random.default_rng(0)
    clean = 20 * gaussian_filter(random.normal(size=(101, 83)), 6) + 3 * (np.arange(83) > 40)
    noisy = np.where(random.random(clean.shape) < 0.03, np.nan, clean + 0.5 * random.normal(size=clean.shape))
    assert wavelet.noise_level(noisy) == pytest.approx(0.5, rel=0.1)
    assert np.nanstd(wavelet.denoise(noisy, 3, wavelet.noise_level(noisy)) - clean) < 0.25


def smoothed_node(values, wells, radii, weights, node):
    """The bordered system of Feoktistov and Gazizov, with every sum written out."""
    cells = np.array([c for c in np.argwhere(np.isfinite(values)) if (np.abs(c - node) <= radii).all()])
    v = weights[tuple((cells - node + radii).T)]
    v, at = v / v.sum(), wells[tuple(cells.T)]
    kernel = np.exp(-3 * np.sum(((cells[:, None] - cells) / radii) ** 2, axis=2))
    parts = np.vstack([np.eye(len(cells))[at], v])
    system = np.pad(parts @ kernel @ parts.T + np.diag([RIDGE] * at.sum() + [0]), (0, 1), constant_values=1)
    system[-1, -1] = 0
    return (
        np.linalg.solve(system, np.r_[parts @ kernel[(cells == node).all(axis=1)][0], 1])[:-1]
        @ parts
        @ values[tuple(cells.T)]
    )


@pytest.mark.parametrize("window", list(Window))
@pytest.mark.parametrize(("shape", "radii"), [((35, 50), (3, 2)), ((12, 11, 14), (2, 2, 3))])
def test_smoothing_keeps_wells_and_is_the_plain_window_elsewhere(window, shape, radii):
    values, wells = np.random.default_rng(0).random(shape), np.zeros(shape, bool)
    wells[1, 1] = wells[2, 3] = True
    values[0, 2] = np.nan
    found, weights = smooth(values, wells, radii, window), np.ones(())
    for radius in radii:
        weights = np.multiply.outer(
            weights,
            (np.ones(2 * radius + 1), np.hamming(2 * radius + 1), np.exp(-3 * np.linspace(-1, 1, 2 * radius + 1) ** 2))[
                window
            ],
        )
    np.testing.assert_array_equal(found[wells], values[wells])
    assert np.array_equal(np.isnan(found), np.isnan(values))
    plain = correlate(np.nan_to_num(values), weights, mode="constant") / correlate(
        np.ones(shape), weights, mode="constant"
    )
    np.testing.assert_allclose(found[6:], plain[6:])
    for node in (np.array(node[: len(shape)]) for node in [(1, 2, 0), (3, 3, 7), (4, 5, 13)]):
        assert found[tuple(node)] == pytest.approx(
            smoothed_node(values, wells, np.array(radii), weights, node),
            abs=1e-7 if len(shape) == 2 else 1e-3,  # columns are damped
        )


def test_classes_take_the_majority_and_keep_the_wells():
    classes = np.where(np.arange(40) < 20, 3.0, 7.0) + np.zeros((30, 1))
    noisy, wells = (
        np.where(np.random.default_rng(0).random(classes.shape) < 0.1, 5.0, classes),
        np.zeros(classes.shape, bool),
    )
    noisy[10, 8], wells[10, 8] = 7, True
    found = smooth(noisy, wells, (6, 5), Window.HAMMING, discrete=True)
    assert (
        found[10, 8] == found[10, 9] == 7
        and set(found.ravel()) == {3, 7}
        and (found[18:] == classes[18:]).mean() > 0.99
    )


def test_slivers_between_faults_do_not_stall_the_solver(log):
    grid, along = Grid(200, 200, (0, 1, 0, 200, 0, -1)), np.linspace(20, 180, 40)
    middle = np.column_stack([along, 100 + 50 * np.sin(along / 30)])
    sides = [middle + np.array([0, side]) for side in (-1.2, 1.2)]
    xy = np.random.default_rng(0).uniform(0, 200, (40, 2))
    found = priority_grid(grid, [(xy, xy[:, 1])], None, Faults(sides), 0.0, log.feedback)
    assert np.isfinite(found).mean() > 0.99 and int(log.infos[0].split()[3]) < 60
