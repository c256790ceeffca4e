from dataclasses import replace

import gstools
import numpy as np
import pytest
from pykrige import OrdinaryKriging
from support.synthetic import QUIET

from seiskrig.core.data.covariance import KINDS, Covariance
from seiskrig.core.data.grid import Grid, Surface
from seiskrig.core.errors import SeisKrigError
from seiskrig.core.mapping import patches
from seiskrig.core.mapping.flexing import flex_horizon
from seiskrig.core.mapping.kriging import Kriging, System
from seiskrig.core.mapping.patches import cross_validate, krige
from seiskrig.core.mapping.samples import Samples
from seiskrig.core.mapping.variogram import experimental, fit_covariance

THREE = Samples.exact([(0, 0), (1, 0), (0, 1)], [10, 20, 30])
RATIONAL = Covariance.parse(f"rational 1 {19**0.5}")  # 1 / (1 + r^2)


def simulated(model, count, seed=0):
    xy = np.random.default_rng(seed).uniform(0, 1000, (count, 2))
    return Samples.exact(xy, gstools.SRF(model, seed=seed, mode_no=400)(xy.T))


@pytest.mark.parametrize(
    ("error", "mean", "estimate", "variance"), [(0, 21.25, 20.461823, 0.203729), (0.5, 20.8, 20.433139, 0.302027)]
)
def test_check_values(error, mean, estimate, variance):
    samples, target = replace(THREE, errors=np.full(3, error)), np.array([[0.25, 0.5]])
    ordinary = krige(samples, Kriging(RATIONAL, with_trend=True), target)[:, 0]
    assert (ordinary[0], ordinary[2]) == pytest.approx((estimate, mean), abs=1e-6)
    assert krige(samples, Kriging(RATIONAL, mean), target)[:2, 0] == pytest.approx((estimate, variance), abs=1e-6)


def test_check_value_with_dips():
    samples = replace(Samples.exact([(0, 0), (1, 0)], [0, 1]), slopes=np.array([[1, 0], [0, 0.5]]))
    found = krige(samples, Kriging(Covariance.parse(f"gaussian 1 {3**0.5}"), 0), np.array([[0.5, 0.5]]))
    assert found[0, 0] == pytest.approx(0.609615, abs=1e-6)


@pytest.mark.parametrize("kind", KINDS[2:])
def test_the_map_has_the_given_slopes(kind):
    samples = replace(THREE, slopes=np.array([[3, -2], [np.nan, np.nan], [0.5, 4]]))
    steps = 1e-5 * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
    for i in (0, 2):
        around = krige(samples, Kriging(Covariance.parse(f"{kind} 50 4 30 0.6")), samples.xy[i] + steps)[0]
        np.testing.assert_allclose((around[::2] - around[1::2]) / 2e-5, samples.slopes[i], atol=1e-3)


@pytest.fixture(scope="module")
def meuse(field_data):
    table = np.genfromtxt(field_data / "points/meuse.csv", delimiter=",", names=True)
    grid = np.genfromtxt(field_data / "points/meuse_grid.csv", delimiter=",", names=True)
    samples = Samples.exact(np.column_stack([table["x"], table["y"]]), np.log(table["zinc"]))
    return (
        replace(samples, drift=np.sqrt(table["dist"])[:, None]),
        np.column_stack([grid["x"], grid["y"]]),
        np.sqrt(grid["dist"])[:, None],
    )


@pytest.mark.parametrize("kind", ["spherical", "exponential"])
def test_meuse_agrees_with_pykrige(meuse, kind):
    samples, targets = Samples.exact(meuse[0].xy, meuse[0].values), meuse[1]
    theirs = OrdinaryKriging(
        *samples.xy.T,
        samples.values,
        kind,
        {"psill": 0.59, "range": 897, "nugget": 0.05},
        anisotropy_scaling=2,
        anisotropy_angle=60,
    )
    ours = krige(samples, Kriging(Covariance.parse(f"nugget 0.05 + {kind} 0.59 897 30 0.5")), targets)
    np.testing.assert_allclose(ours[:2], theirs.execute("points", *targets.T), atol=1e-6, rtol=0)


def test_meuse_agrees_with_gstools_for_simple_kriging_and_drift(meuse):
    (samples, targets, drift), model = meuse, gstools.Cubic(2, var=0.4, len_scale=700, nugget=0.1)
    ours, data = Covariance.parse("nugget 0.1 + cubic 0.4 700"), (model, samples.xy.T, samples.values)
    theirs = gstools.krige.ExtDrift(*data, samples.drift[:, 0], exact=True)(targets.T, ext_drift=drift[:, 0])
    np.testing.assert_allclose(krige(samples, Kriging(ours), targets, drift)[:2], theirs, atol=1e-6, rtol=0)
    theirs = gstools.krige.Simple(*data, mean=6, exact=True)(targets.T)
    np.testing.assert_allclose(
        krige(Samples.exact(samples.xy, samples.values), Kriging(ours, 6), targets)[:2], theirs, atol=1e-6, rtol=0
    )


def test_leave_one_out_equals_kriging_without_the_point():
    samples, kriging = (
        simulated(gstools.Spherical(2, len_scale=400), 25),
        Kriging(Covariance.parse("nugget 0.1 + spherical 1 400")),
    )
    plain = [krige(samples[np.arange(25) != i], kriging, samples.xy[[i]])[:2, 0] for i in range(25)]
    np.testing.assert_allclose(System(samples, kriging).leave_one_out().T, plain, atol=1e-9)


def test_a_shifted_line_is_levelled_by_the_lines_that_cross_it():
    along = np.arange(0, 1001, 50.0)
    xy = np.array([(a, c)[::flip] for flip in (1, -1) for c in (200, 500, 800) for a in along])
    truth, lines = np.sin(xy[:, 0] / 300) + xy[:, 1] / 500, np.repeat(np.arange(6), len(along))
    samples = replace(
        Samples.exact(xy, truth + 2 * (lines == 1)),
        lines=lines,
        shifts=np.full(len(xy), 1.0),
        errors=np.full(len(xy), 0.01),
    )
    assert len(samples.merged(QUIET)[0]) == len(xy)  # both picks at each mis-tie are kept
    assert np.std(krige(samples, Kriging(Covariance.parse("gaussian 1 900")), xy)[0] - truth) < 0.01


def test_patches_are_exact_seamless_and_close_to_one_system(monkeypatch):
    samples, kriging = (
        simulated(gstools.Exponential(2, len_scale=60), 1500),
        Kriging(Covariance.parse("exponential 1 180")),
    )
    line = np.column_stack([np.linspace(0, 1000, 8000), np.full(8000, 437.0)])
    whole, blind = krige(samples, kriging, line), cross_validate(samples, kriging)
    monkeypatch.setattr(patches, "MOST_POINTS_TOGETHER", 500)
    gap = krige(samples, kriging, line) - whole
    assert (
        0 < np.abs(gap).max() < 0.15 * np.sqrt(whole[1].mean()) and np.abs(np.diff(gap)).max() < np.abs(gap).max() / 50
    )
    np.testing.assert_allclose(krige(samples, kriging, samples.xy)[0], samples.values, atol=1e-8)
    # Each patch estimates its own mean, which shows at the few points with no close neighbour.
    misses = np.abs(cross_validate(samples, kriging) - blind) / np.sqrt(blind[1])
    assert np.sqrt(np.mean(misses**2)) < 0.02 and misses.max() < 0.2


def test_the_experimental_variogram_agrees_with_gstools():
    samples = simulated(gstools.Spherical(2, len_scale=300), 200)
    found = experimental(samples, 450)
    theirs = gstools.vario_estimate(samples.xy.T, samples.values, np.linspace(0, 450, 16))[1]
    np.testing.assert_allclose(found.values[np.isnan(found.azimuths)], theirs)


def test_the_fit_finds_range_and_anisotropy():
    model = fit_covariance(
        simulated(gstools.Spherical(2, var=4, len_scale=[300, 100], angles=np.radians(30)), 900), feedback=QUIET
    ).covariance
    (found,) = model.structures
    assert abs(found.azimuth - 60) <= 15 and found.ratio <= 0.5 and 200 < found.range < 520 and 3 < model.sill < 5.5
    assert Covariance.parse(str(model)) == model


@pytest.mark.parametrize(
    "text", ["sphere 1 2", "spherical 1", "spherical -1 5", "spherical 1 0", "nugget", "cubic 1 nan"]
)
def test_a_bad_model_is_refused(text):
    with pytest.raises(SeisKrigError, match="MODEL is"):
        Covariance.parse(text)


@pytest.mark.parametrize("shift", [(0, 0), (60, -40)])
def test_a_tie_finds_the_gain_and_only_a_real_shift(shift):
    grid = Grid(120, 120, (-100, 10, 0, 1100, 0, -10))
    x, y = grid.centres(np.arange(grid.size)).T
    horizon = Surface(grid, (1500 + 40 * np.sin(x / 90) * np.cos(y / 120)).reshape(120, 120))
    residual = simulated(gstools.Gaussian(2, var=4, len_scale=300), 330)
    truth = 200 + 1.3 * horizon.sample(residual.xy - shift) + residual.values
    tie = flex_horizon(horizon, Samples.exact(residual.xy[:30], truth[:30]), None, 100, feedback=QUIET)
    found = tie.predict(residual.xy, True)
    assert tie.gain == pytest.approx(1.3, abs=0.05) and tuple(tie.shift) == pytest.approx(shift)
    np.testing.assert_allclose(found[0, :30], truth[:30], atol=1e-3)
    assert np.std(found[0] - truth) < 0.6 * residual.values.std()
