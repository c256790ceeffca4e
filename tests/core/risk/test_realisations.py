"""The random fields, their conditioning, and the calibration of what is counted on them."""

from dataclasses import replace

import gstools
import numpy as np
import pytest
from support.synthetic import QUIET

from seiskrig.core.data.covariance import KINDS, Covariance
from seiskrig.core.data.grid import Grid, Surface
from seiskrig.core.mapping.kriging import Kriging, System
from seiskrig.core.mapping.samples import Samples
from seiskrig.core.risk.closures import ClosureFinder, Cutoffs
from seiskrig.core.risk.counting import CLOSED, CellTally
from seiskrig.core.risk.random_field import RandomField
from seiskrig.core.risk.simulation import Simulation
from seiskrig.core.risk.stack import MappedHorizon, Stack
from seiskrig.core.risk.surveys.detection import Trial
from seiskrig.core.risk.surveys.survey_design import Picking
from seiskrig.core.risk.tops import Tops

GRID = Grid(30, 40, (0, 50, 0, 1800, 0, -60))
XY = GRID.centres(np.arange(GRID.size))
FLAT = Surface(GRID, np.full((30, 40), 2000.0))
WELLS = np.array([205, 470, 493, 777, 1010, 1105])


def draws(horizons, model, count=2000, feedback=QUIET):
    """Shape (horizons, count, cells)."""
    stack, random = Stack(horizons, Covariance.parse(model), feedback), np.random.default_rng(0)
    return np.array([list(stack.draw(random)) for _ in range(count)]).swapaxes(0, 1)


def tops(misses, cells=WELLS, error=0.0):
    return Tops([f"W{i}" for i in range(len(cells))], XY[cells], 2000 + np.array(misses, float), error)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shape", ["30", "400 30 0.3", "1500 120 0.5", "6000 70 0.1", "1000 10 3", "200000"])
def test_the_drawn_covariance_is_the_one_asked_for_at_every_lag(kind, shape):
    model = Covariance.parse(f"{kind} 1 {shape}")
    rows, columns = np.arange(30), np.arange(-39, 40)
    drawn = RandomField(GRID, model).drawn_covariance(rows, columns)
    lags = np.stack(np.meshgrid(50.0 * columns, -60.0 * rows), -1).reshape(-1, 2)
    asked = model.between(np.zeros((1, 2)), lags).reshape(drawn.shape)
    assert np.abs(drawn - asked).max() < 2e-3
    # Roughness from cell to cell is what makes small closures, however little of the variance it is.
    assert drawn[0, 39] - drawn[:2, 40] == pytest.approx(1 - asked[:2, 40], 0.02)


@pytest.mark.parametrize(
    ("model", "reference"),
    [
        ("gaussian 1 900 30 0.4", gstools.Gaussian(2, len_scale=900, anis=0.4, angles=np.radians(60), rescale=3**0.5)),
        (
            "exponential 1 2500 135 0.5",
            gstools.Exponential(2, len_scale=2500, anis=0.5, angles=np.radians(-45), rescale=3),
        ),
        ("spherical 1 600", gstools.Spherical(2, len_scale=600)),
    ],
)
def test_sampled_fields_have_the_variance_and_correlation_and_do_not_wrap(model, reference):
    errors = draws([MappedHorizon("a", FLAT, 7.0)], model, 4000)[0] - 2000
    assert errors.var(axis=0).mean() == pytest.approx(49, 0.04) and np.abs(errors.mean(axis=0)).max() < 0.5
    for cell in (0, 39, 620, 1199):  # from a corner, the opposite edges are among the lags
        assert np.abs(errors[:, cell] @ errors / 4000 / 49 - reference.cov_spatial((XY - XY[cell]).T)).max() < 0.08
    assert np.mean(np.abs(errors) < 7 * 1.2816) == pytest.approx(0.8, abs=0.015)


def test_nested_structures_and_a_nugget_add_up():
    model = "nugget 0.2 + gaussian 0.5 5000 + spherical 0.3 300"
    errors = draws([MappedHorizon("a", FLAT, 1.0)], model, 4000)[0] - 2000
    assert np.abs(errors[:, 620] @ errors / 4000 - Covariance.parse(model).between(XY[[620]], XY)).max() < 0.08


@pytest.mark.parametrize("model", ["gaussian 1 900 30 0.6", "exponential 1 1500"])
def test_realisations_pass_through_the_wells_and_spread_as_simple_kriging_says(model):
    misses = [4, -3, -2, 6, 0, 1]
    depths = draws([MappedHorizon("a", FLAT, 5.0, tops(misses))], model)[0]
    assert np.abs(depths[:, WELLS] - 2000 - misses).max() < 1e-4
    between = Covariance.parse(model).between
    weights = np.linalg.solve(between(XY[WELLS], XY[WELLS]), between(XY[WELLS], XY))
    assert np.abs(depths.mean(axis=0) - 2000 - misses @ weights).max() < 0.45
    sigma = 5 * np.sqrt(np.maximum(1 - np.sum(weights * between(XY[WELLS], XY), axis=0), 0))
    assert depths.std(axis=0) == pytest.approx(sigma, 0.07, 1e-3)


def test_tops_with_an_error_are_weighed_against_the_map():
    depths = draws([MappedHorizon("a", FLAT, 4.0, tops([10], WELLS[:1], 3.0))], "gaussian 1 900")[0, :, WELLS[0]]
    assert (depths.mean(), depths.std()) == pytest.approx((2000 + 10 * 16 / 25, 12 / 5), abs=0.15)


def test_a_varying_sigma_still_passes_through_the_wells():
    sigma = 2 + XY[:, 0] / 200
    depths = draws([MappedHorizon("a", FLAT, sigma, tops([5], WELLS[:1]))], "gaussian 1 500")[0]
    far = XY[:, 0] > 1000
    assert depths[:, WELLS[0]] == pytest.approx(2005, abs=1e-4) and depths.std(axis=0)[far] == pytest.approx(
        sigma[far], 0.07
    )


@pytest.mark.parametrize("model", ["gaussian 1 900", "spherical 1 1200"])
def test_a_kriging_error_map_is_not_lowered_twice_by_its_own_wells(model, log):
    between = Covariance.parse(model).between
    sigma = 5 * np.sqrt(
        System(Samples.exact(XY[WELLS], 0 * WELLS), Kriging(Covariance.parse(model), 0.0)).predict(XY, XY[:, :0])[1]
    )
    errors = draws([MappedHorizon("a", FLAT, sigma, tops([np.nan] * 6))], model, 3000, log.feedback)[0] - 2000
    assert errors.std(axis=0) == pytest.approx(sigma, 0.06, 1e-3) and "to hold 6 of the 6" in log.text
    # They also have the kriging error's own covariance, which is opposite on the two sides of a well.
    near = between(XY[WELLS], XY)
    exact = 25 * (between(XY[[775]], XY)[0] - near[:, 775] @ np.linalg.solve(near[:, WELLS], near))
    assert np.abs(errors[:, 775] @ errors / 3000 - exact).max() < 0.09 * sigma[775] * 5


def test_close_wells_that_disagree_do_not_throw_the_map_off(log):
    depths = draws(
        [MappedHorizon("a", FLAT, 5.0, tops([8, -8], np.array([620, 621])))], "gaussian 1 2000", 200, log.feedback
    )
    assert np.abs(depths.mean(axis=1) - 2000).max() < 17 and "Close wells disagree" in log.text


def test_a_deeper_horizon_inherits_the_error_and_honours_its_own_tops():
    deep = replace(FLAT, values=FLAT.values + 300)
    upper, lower = MappedHorizon("a", FLAT, 4.0, bias=5), MappedHorizon("b", deep, 3.0, alpha=1.5)
    a, b = draws([upper, lower], "gaussian 1 500")
    assert (a.mean(), b.mean()) == pytest.approx((2005, 2307.5), abs=0.15)
    assert np.cov(a.ravel(), b.ravel()) == pytest.approx(np.array([[16, 24], [24, 45]]), 0.04)
    a, b = draws([replace(upper, tops=tops([2] * 6)), replace(lower, tops=tops([304] * 6))], "gaussian 1 500", 5)
    assert a[:, WELLS] == pytest.approx(2002, abs=1e-4) and b[:, WELLS] == pytest.approx(2304, abs=1e-4)


@pytest.mark.parametrize("with_wells", [False, True])
def test_probabilities_are_calibrated(with_wells):
    """Each truth is a map plus an error from a Cholesky factor, which shares no code with the simulator."""
    grid = Grid(24, 24, (0, 100, 0, 2400, 0, -100))
    xy, random = grid.centres(np.arange(grid.size)), np.random.default_rng(1)
    squares = np.sum((xy[:, None] - xy) ** 2, axis=2)
    relief, error = (np.linalg.cholesky(np.exp(-3 * squares / r**2) + 1e-9 * np.eye(grid.size)) for r in (900, 700))
    finder, given, closed = ClosureFinder(grid, np.ones(grid.size, bool)), [], []
    for seed in range(150 if with_wells else 40):
        mapped, wells = 1500 + 10 * relief @ random.normal(size=grid.size), random.choice(grid.size, 6, replace=False)
        truths = mapped + 7 * (error @ random.normal(size=(grid.size, 1 if with_wells else 10))).T
        seen = Tops(list("abcdef"), xy[wells], truths[0, wells]) if with_wells else None
        stack = Stack(
            [MappedHorizon("a", Surface(grid, mapped.reshape(24, 24)), 7.0, seen)],
            Covariance.parse("gaussian 1 700"),
            QUIET,
        )
        tally = CellTally(stack, 0.2)
        Simulation(stack, 150, seed).run([tally], QUIET, 1)
        given += [tally.probabilities(CLOSED)[0]] * len(truths)
        closed += [finder.find(truth).labels >= 0 for truth in truths]
    given, closed = np.ravel(given), np.ravel(closed)
    fifth = np.minimum(given * 5, 4).astype(int)
    gaps = np.bincount(fifth, closed - given) / np.bincount(fifth)
    print("Share closed less probability, by fifth:", gaps.round(3))
    assert np.bincount(fifth).min() > 1000 and np.abs(gaps).max() < 0.05


def test_an_independent_error_lets_a_survey_with_no_lines_find_most_closures():
    """Why the map is kriged from the picks by default. No line of a mesh this wide falls in the square."""
    trial = Trial(Covariance.parse("gaussian 400 3000"), Picking(2.0), Cutoffs(10), realisations=30)
    kriged, published = (replace(trial, independent=flag).run([600, 1e6], QUIET).totals for flag in (False, True))
    assert kriged[0, 1] / kriged[0, 0] > 0.9 and published[0, 1] / published[0, 0] > 0.9
    assert kriged[1, 1] == 0 and published[1, 1] / published[1, 0] > 0.5


@pytest.mark.parametrize(("model", "count"), [("nugget 0.3 + gaussian 0.7 900", 40), ("spherical 1 1500", 200)])
def test_an_error_map_with_a_nugget_or_dense_wells_is_recognised_by_its_shape(model, count):
    xy = np.random.default_rng(0).uniform(0, [2000, 1800], (count, 2))
    sigma = np.sqrt(
        System(Samples.exact(xy, np.zeros(count)), Kriging(Covariance.parse(model))).predict(XY, XY[:, :0])[1]
    )
    wells = Tops([""] * count, xy, np.full(count, np.nan))
    assert draws([MappedHorizon("a", FLAT, sigma, wells)], "gaussian 1 2000")[0].std(axis=0) == pytest.approx(
        sigma, 0.08
    )


def test_a_well_that_is_newer_than_the_error_map_is_passed_through():
    sigma = 5 * np.sqrt(
        System(Samples.exact(XY[WELLS[:5]], np.zeros(5)), Kriging(Covariance.parse("gaussian 1 600"))).predict(
            XY, XY[:, :0]
        )[1]
    )
    depths = draws([MappedHorizon("a", FLAT, sigma, tops([0, 0, 0, 0, 0, 6]))], "gaussian 1 600", 20)[0]
    assert sigma[WELLS[5]] > 3 and np.abs(depths[:, WELLS] - [2000, 2000, 2000, 2000, 2000, 2006]).max() < 0.01


def test_a_deep_top_holds_where_the_upper_horizon_has_no_top_and_a_hole():
    holed, sigma = replace(FLAT, values=FLAT.values.copy()), np.full(GRID.size, 9.0)
    holed.values.flat[WELLS[1]] = sigma[WELLS[1]] = np.nan
    a, b = draws(
        [MappedHorizon("a", holed, sigma), MappedHorizon("b", FLAT, 3.0, tops([1] * 6), 1.0)], "gaussian 1 500", 20
    )
    assert np.isnan(a[:, WELLS[1]]).all() and np.isfinite(b).all() and b[:, WELLS] == pytest.approx(2001, abs=1e-4)
