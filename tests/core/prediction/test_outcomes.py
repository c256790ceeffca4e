from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from support.synthetic import QUIET, layered, with_log

from seiskrig import api
from seiskrig.core.data.grid import Grid
from seiskrig.core.data.logs.curves import look_like_codes, span_decades
from seiskrig.core.data.slicing import Slicing
from seiskrig.core.prediction.outcomes.class_validation import validate_classes
from seiskrig.core.prediction.outcomes.classes import Classes, classify
from seiskrig.core.prediction.outcomes.pay import Rock, WellPay
from seiskrig.core.prediction.outcomes.volumes import ThicknessError
from seiskrig.core.prediction.outcomes.well_kriging import WellKriging
from seiskrig.core.prediction.settings import Method, Settings
from seiskrig.core.prediction.ties.move import Move

GRID = Grid(9, 12, (0.0, 50.0, 0.0, 270.0, 0.0, -30.0))


def plain_weights(kriging, sites, xy):
    system = np.ones((len(sites) + 1,) * 2)
    system[:-1, :-1], system[-1, -1] = kriging.covariance(cdist(sites, sites)), 0
    return np.linalg.solve(system, np.vstack([kriging.covariance(cdist(sites, xy)), np.ones(len(xy))]))[:-1].T


def test_kriging_and_the_variance_of_a_sum_against_plain_matrices():
    random = np.random.default_rng(0)
    sites, values, weights = random.uniform(0, 300, (7, 2)), random.normal(size=7), random.uniform(size=(9, 12))
    kriging, xy = WellKriging(sites, 200, 0.4, 30), GRID.centres()
    errors = np.hstack([np.eye(len(xy)), -plain_weights(kriging, sites, xy)])
    covariance = errors @ kriging.covariance(cdist(*[np.vstack([xy, sites])] * 2)) @ errors.T
    np.testing.assert_allclose(kriging.estimate(values, xy), plain_weights(kriging, sites, xy) @ values, atol=1e-7)
    np.testing.assert_allclose(kriging.variance(xy), np.diag(covariance), atol=1e-7)
    assert kriging.variance_of_sum(GRID, weights) == pytest.approx(weights.ravel() @ covariance @ weights.ravel())
    others = replace(kriging, sites=sites[1:])
    expected = others.estimate(values[1:], sites[:1])[0], others.variance(sites[:1])[0]
    assert [one[0] for one in kriging.left_out(values)] == pytest.approx(expected)


def test_volumes_of_gaussian_fields_are_calibrated():
    """The fields come from a Cholesky factor, with a covariance that is none of those assumed."""
    random, xy, hits = np.random.default_rng(1), GRID.centres(), []
    factor = np.linalg.cholesky(np.exp(-((cdist(xy, xy) / 90) ** 1.5)) + 1e-9 * np.eye(len(xy)))
    ones = np.ones((9, 12))
    for _ in range(150):
        true, drilled = 50 + 5 * factor @ random.normal(size=len(xy)), random.choice(len(xy), 12, replace=False)
        kriging = WellKriging(xy[drilled], 100, 0.0, 1)
        error = ThicknessError.fit(xy[drilled], 500, 70, (true[drilled] - kriging.left_out(true[drilled])[0]) / 4)
        mapped = kriging.estimate(true[drilled], xy).reshape(9, 12)
        low, _, high = error.volume(GRID, ones, mapped, 4 * ones, 100 * ones, random)
        hits.append(low < true.sum() < high)
    assert 0.72 < np.mean(hits) < 0.95


@pytest.mark.parametrize("wells", [6, 16])
def test_a_scored_well_has_no_part_in_its_own_classes(wells):
    case = layered(wells, 1)
    coded = [with_log(well, 1.0 * np.digitize(well.log.values, [0.17, 0.23])) for well in case.wells]
    found = []
    for first in (coded[0], with_log(coded[0], (coded[0].log.values[::-1] + 1) % 3)):
        field, classes = classify(case.but(wells=[first, *coded[1:]]).field(), (), "", QUIET)
        found.append(validate_classes(field, classes, Settings(ties=1), None, QUIET))
    np.testing.assert_allclose(found[0].chosen[:, 0], found[1].chosen[:, 0], atol=1e-4)
    assert np.abs(found[0].chosen[:, 1:] - found[1].chosen[:, 1:]).max() > 0.05
    assert found[0].confusion(found[0].chosen).sum() == pytest.approx(wells * case.axis.count)


def test_a_stretched_tie_keeps_a_wells_own_thickness():
    case, move = layered(4, 2), Move(1000, 1180, 0, 0.05)
    model = case.model(Settings(Method.WELLS_ONLY))
    field = replace(model.field, wells=tuple(move.well(well, case.axis) for well in model.field.wells))
    model = replace(model, field=field, tied=replace(model.tied, moves=(move,) * 4))
    rocks = {well.name: Rock(api.Log(np.array([0.0, 3000]), np.array([0.0, 3600]))) for well in case.wells}
    own = WellPay(model, Slicing((), *case.horizons), rocks, Classes.cut([0.2])).exact()
    spans = (case.horizons[1] - case.horizons[0])[list(own)]
    np.testing.assert_allclose([sums[0] for sums in own.values()], 1.2 * spans / 1.05, rtol=1e-3)


def test_kinds_of_curves():
    random = np.random.default_rng(0)
    porosity, rounded = random.normal(0.12, 0.08, 999).clip(0.0005), random.normal(70, 25, 999).round()
    codes, permeability = random.choice([1.0, 3.0], 999), 10 ** random.normal(1, 1, 999)
    curves = (porosity, 100 * porosity, rounded, np.array([3.0, 4, 5, 7, 4]), codes, permeability)
    assert [look_like_codes(one) for one in curves] == [False, False, False, False, True, False]
    assert [span_decades(one) for one in curves] == [False, False, False, False, False, True]


def test_the_api_on_arrays():
    case = layered(8, 2, turn=0)
    seismic, (x, y), (top, base) = case.cubes[0].reshape(18, 20, -1), case.xy.T.reshape(2, 18, 20), case.horizons
    inputs, at = (seismic, x, y, case.axis.positions), np.divmod(case.drilled[0], 20)
    limits, quick = [top.reshape(18, 20), base.reshape(18, 20)], {"settings": api.Settings(api.Method.WELLS_ONLY)}

    plain = api.predict(*inputs, case.wells, **quick)
    powers = api.predict(*inputs, [with_log(well, 10**well.log.values) for well in case.wells], scale=1, **quick)
    np.testing.assert_allclose(np.log10([powers.value, powers.high]), [plain.value, plain.high], atol=2e-3)
    kriged = api.krige(case.xy[:2], [1, 100], *case.xy[-1], model="spherical 1 10", scale=1)
    assert (kriged.value, kriged.low * kriged.high) == pytest.approx((10, 100))

    classes = api.predict_classes(*inputs, case.wells, cutoffs=[0.2], horizons=limits, **quick)
    assert classes.codes == (0, 1) and classes.probability.shape == (2, *seismic.shape)
    assert np.mean(classes.likeliest[at] == (case.truth[case.drilled[0]] >= 0.2)) > 0.97

    depths, logs = [api.Log(np.array([0, 2000]), np.array([0, 3000]))] * 8, [well.log for well in case.wells]
    pay = api.net_pay(*inputs, case.wells, *limits, 0.2, depths=depths, porosity=logs, areas=[1, x < x.mean()], **quick)
    np.testing.assert_allclose(pay.gross, 1.5 * (limits[1] - limits[0]), rtol=1e-4)
    inside = (case.axis.positions > limits[0][..., None]) & (case.axis.positions < limits[1][..., None])
    assert np.abs(pay.net - 3 * (classes.probability[1] * inside).sum(axis=2)).mean() < 4
    assert [one["gross"] for one in pay.volumes] == pytest.approx(
        [625 * pay.gross.sum(), 625 * pay.gross[:, :10].sum()]
    )
    assert pay.volumes[0]["pore_p90"] < 625 * pay.pore.sum() < pay.volumes[0]["pore_p10"] and pay.error[at] == 0


def net_pay_of(case, wells, top, base):
    inputs = case.cubes[0], *case.xy.T, case.axis.positions
    return api.net_pay(*inputs, wells, top, base, 0.2, horizons=case.horizons, settings=Settings(api.Method.WELLS_ONLY))


def test_a_well_that_has_not_logged_a_whole_trace_leaves_an_error_there():
    case = layered(10, 2, seed=22, turn=0)
    (first, *others), trace, (top, base) = case.wells, case.drilled[0], case.horizons
    short = with_log(first, np.where(first.log.positions < top[trace] + 6, first.log.values, np.nan))
    error = net_pay_of(case, [short, *others], top, base).error
    assert error[trace] > 0.6 * np.median(error) and not error[case.drilled[1:]].any()

    top, base = np.full(len(top), 1059.0), np.full(len(top), 1121.0)
    slanted = replace(first, path=np.array([[1059, *case.xy[trace] - (60, 0)], [1121, *case.xy[trace] + (60, 0)]]))
    error = net_pay_of(case, [slanted, *others], top, base).error
    assert error[trace] > 0.4 * np.median(error)


def test_a_reservoir_between_two_samples_has_the_wells_own_net():
    case = layered(8, 2, turn=0)
    found = net_pay_of(case, case.wells, 1080.25, 1081.75)
    own = [0.5 * np.sum(well.log.values[np.abs(well.log.positions - 1081) < 0.75] >= 0.2) for well in case.wells]
    np.testing.assert_allclose(found.net[case.drilled], own, atol=0.01)
    assert np.ptp(own) and not found.error[case.drilled].any()


def test_a_class_log_with_one_row_for_each_bed_is_read_as_their_tops():
    case = layered(6, 1)
    coded = [with_log(well, 1.0 * np.digitize(well.log.values, [0.17, 0.23])) for well in case.wells]
    rows = [np.r_[True, np.diff(well.log.values[:-1]) != 0, True] for well in coded]
    beds = [with_log(w, w.log.values[own], w.log.positions[own] - 0.25) for w, own in zip(coded, rows)]
    shares = []
    for wells in (coded, beds):
        field, classes = classify(case.but(wells=wells).field(), (), "", QUIET)
        shares.append(classes.shares(field))
    np.testing.assert_allclose(*shares, atol=0.04)
