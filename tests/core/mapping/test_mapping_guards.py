"""Data on which the plain methods give a wrong map that looks right."""

import numpy as np
import pytest
from support.synthetic import QUIET

from seiskrig.core.data.covariance import Covariance
from seiskrig.core.data.grid import Grid, Surface
from seiskrig.core.mapping.faults import Faults
from seiskrig.core.mapping.flexing import flex_horizon
from seiskrig.core.mapping.kriging import Kriging
from seiskrig.core.mapping.patches import krige
from seiskrig.core.mapping.priority import priority_grid
from seiskrig.core.mapping.samples import Samples
from seiskrig.core.mapping.smoothing.smoother import Window, smooth

GRID = Grid(40, 40, (0, 100, 0, 4000, 0, -100))
XY = GRID.centres(np.arange(GRID.size))
DOME = Surface(
    GRID, (1600 + 0.004 * XY[:, 0] - 20 * np.exp(-np.sum((XY - 2000) ** 2, axis=1) / 700**2)).reshape(40, 40)
)


def test_smoothing_does_not_overshoot_beside_close_wells_that_differ():
    values, wells = np.full((41, 41), 0.15), np.zeros((41, 41), bool)
    values[20, 20:22], wells[20, 20:22] = (0.05, 0.25), True
    found = smooth(values, wells, (10, 10), Window.HAMMING)
    assert (found.min(), found.max()) == (0.05, 0.25) and np.sum(np.isin(found, (0.05, 0.25))) == 2
    random = np.random.default_rng(0)
    values = random.uniform(0.01, 0.3, (30, 30, 6))
    found = smooth(values, np.broadcast_to(random.random((30, 30, 1)) < 0.02, values.shape), (8, 8, 1), Window.BOX)
    assert values.min() <= found.min() and found.max() <= values.max()


@pytest.mark.parametrize(
    "fault", [[(2010, -50), (2010, 4050)], [(2050, -50), (2050, 4050)], [(900, -50), (2500, 1700), (1800, 4050)]]
)
def test_a_point_beside_a_fault_stays_in_its_own_block(fault):
    fault, xy = np.array(fault, float), np.random.default_rng(0).uniform(0, 4000, (3000, 2))

    def depth(points):
        return 2000 + 100.0 * (points[:, 0] > np.interp(points[:, 1], fault[:, 1], fault[:, 0]))

    found = priority_grid(GRID, [(xy, depth(xy))], None, Faults([fault]), feedback=QUIET)
    assert np.abs(found.ravel() - depth(XY)).max() < 0.01


@pytest.mark.parametrize("seed", range(6))
def test_crestal_tops_do_not_turn_a_time_horizon_over(seed, log):
    random = np.random.default_rng(seed)
    xy = random.uniform(1800, 2200, (5, 2))
    tie = flex_horizon(DOME, Samples.exact(xy, 1.25 * DOME.sample(xy) + random.normal(0, 8, 5)), feedback=log.feedback)
    assert tie.gain == pytest.approx(1.25, 0.01) and "too little of the relief" in log.text


def test_a_gain_of_the_wrong_sign_is_warned_of(log):
    tops = Samples.exact(XY[::170], -DOME.values.ravel()[::170])
    assert flex_horizon(DOME, tops, feedback=log.feedback).gain == pytest.approx(-1) and "upside down" not in log.text
    flex_horizon(DOME, tops, 1.0, feedback=log.feedback)
    assert "upside down" in log.text


def test_patches_share_one_gain():
    xy = np.array([(x, y) for x in (300, 1100, 1900, 2700, 3500) for y in np.linspace(30, 3970, 600)])
    truth = Surface(GRID, DOME.values + 5 * np.sin(XY[:, 1] / 400).reshape(40, 40))
    tie = flex_horizon(
        DOME, Samples.exact(xy, truth.sample(xy)), None, None, Covariance.parse("exponential 20 2000"), QUIET
    )
    assert np.abs(tie.predict(XY, False, QUIET)[0] - truth.values.ravel()).max() < 5


@pytest.mark.parametrize(("model", "warned"), [("gaussian 100 2000", True), ("spherical 100 2000", False)])
def test_a_map_that_swings_beyond_its_data_is_warned_of(model, warned, log):
    samples = Samples.exact(np.array([(1000, 1000), (1003, 1000), (3000, 500), (2000, 3000)]), [2000, 2002, 1995, 2013])
    found = krige(samples, Kriging(Covariance.parse(model)), XY, feedback=log.feedback)[0]
    assert (np.ptp(found) > 100) == ("swings" in log.text) == warned


def test_classes_on_a_rotated_grid_are_not_mixed():
    classes = Surface(Grid.of_nodes(20, 20, (0, 0), (10, 10), 30), 1 + 2.0 * (np.indices((20, 20)).sum(axis=0) % 7 < 3))
    values = classes.north_up(classes=True).values
    assert set(values[np.isfinite(values)]) == {1, 3}
