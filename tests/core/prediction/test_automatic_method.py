from dataclasses import replace

import numpy as np
import pytest
from support.synthetic import QUIET, layered, rmse, with_log

from seiskrig.core.data.grid import Grid
from seiskrig.core.data.score import P90
from seiskrig.core.data.slicing import Slicing
from seiskrig.core.prediction.attribute_map import AttributeMap
from seiskrig.core.prediction.fitting.tuning import fit_model
from seiskrig.core.prediction.settings import Method, Settings
from seiskrig.core.prediction.ties.wavelets import check_ties
from seiskrig.core.prediction.validation import Verdict, validate
from seiskrig.core.prediction.volume import predict_average

AUTOMATIC, WELLS_ONLY = Settings(), Settings(Method.WELLS_ONLY)


def noise_for(case, seed=9):
    return np.random.default_rng(seed).normal(size=case.cubes[0].shape)


def blind(case):
    return np.setdiff1d(np.arange(len(case.xy)), case.drilled)


@pytest.mark.parametrize("seed", range(3))
def test_beats_the_published_method_and_wells_only(seed):
    case = layered(10, 2, seed)
    automatic, published, wells = (
        rmse(case.values(Settings(m)), case.truth) for m in (Method(0), Method(1), Method(3))
    )
    assert automatic < 0.85 * published < 0.85 * wells


@pytest.mark.parametrize("wells", [3, 5, 12])
@pytest.mark.parametrize("seed", range(4))
def test_a_noise_cube_does_no_harm(wells, seed):
    case = layered(wells, 1, seed)
    case = case.but(cubes=[noise_for(case, seed)])
    assert rmse(case.values(AUTOMATIC), case.truth) <= 1.02 * rmse(case.values(WELLS_ONLY), case.truth)


def test_an_inverted_cube_is_followed_closely():
    case = layered(6, 1)
    case = case.but(cubes=[9000 - 12_000 * case.truth + 60 * noise_for(case)])
    assert rmse(case.values(AUTOMATIC), case.truth) < 0.2 * rmse(case.values(WELLS_ONLY), case.truth)


def test_seismic_that_recurs_at_every_well_is_not_turned_into_property():
    case = layered(10)
    multiple = 2 * layered(1, seed=7).cubes[0][0]
    spoiled = case.but(cubes=[case.cubes[0] + multiple])
    assert spoiled.model(AUTOMATIC).refinement.correction.carries[0] > 0.8
    assert rmse(spoiled.values(AUTOMATIC), case.truth) < 1.25 * rmse(case.values(AUTOMATIC), case.truth)


@pytest.mark.parametrize("useful", [True, False])
def test_the_chosen_settings_repeat_the_run(useful):
    case = layered(9, 2)
    case = case if useful else case.but(cubes=[noise_for(case)])
    chosen = case.model(AUTOMATIC).settings
    assert None not in (chosen.window, chosen.blend, chosen.range, chosen.ridge, chosen.passes)
    assert (chosen.passes > 0) == useful
    first, again = case.results(AUTOMATIC), case.results(chosen)
    np.testing.assert_array_equal(first["value"], again["value"])
    np.testing.assert_array_equal(first["error"], again["error"])


@pytest.mark.parametrize("method", list(Method))
def test_error_is_calibrated(method):
    shares = []
    for seed in range(4):
        case = layered(10, 2, seed)
        results = case.results(Settings(method))
        shares.append((np.abs(results["value"] - case.truth) <= P90 * results["error"])[blind(case)].mean())
    assert 0.72 < np.mean(shares) < 0.88


def test_error_is_larger_where_the_seismic_is_worse():
    case = layered(12, 0, noise=0.1)
    spoiled = blind(case)[::2]
    case.cubes[0][spoiled] += 1.5 * noise_for(case)[spoiled]
    results, sound = case.results(AUTOMATIC), blind(case)[1::2]
    assert rmse(results["value"][spoiled], case.truth[spoiled]) > rmse(results["value"][sound], case.truth[sound])
    assert results["error"][spoiled].mean() > 1.3 * results["error"][sound].mean()


@pytest.mark.parametrize("thickness", [8, 60])
@pytest.mark.parametrize("method", [Method.AUTOMATIC, Method.WELLS_ONLY])
def test_error_of_an_interval_average_is_calibrated(method, thickness):
    shares = []
    for seed in range(8):
        case = layered(12, 0, seed)
        top, traces = np.full(len(case.xy), 1059.0), blind(case)
        results = predict_average(
            case.volume, case.model(Settings(method)), Slicing((), top, top + thickness), traces, ["error"]
        )
        truth = case.truth[traces, 30 : 30 + thickness // 2].mean(axis=1)
        shares.append(np.mean(np.abs(results["value"][:, 0] - truth) <= P90 * results["error"][:, 0]))
    assert 0.72 < np.mean(shares) < (0.88 if method is Method.AUTOMATIC else 0.92)  # wells only errs on the wide side


def test_a_scored_well_has_no_part_in_its_own_prediction():
    case = layered(7, 1)
    first = case.wells[0]
    changed = case.but(wells=[with_log(first, 3 * first.log.values[::-1]), *case.wells[1:]])
    before, after = (validate(c.field(), AUTOMATIC, None, QUIET) for c in (case, changed))
    for method in Method:
        np.testing.assert_array_equal(before.methods[method].values[0], after.methods[method].values[0])
        np.testing.assert_array_equal(before.methods[method].errors[0], after.methods[method].errors[0])
        assert rmse(before.methods[method].values[1:], after.methods[method].values[1:]) > 0.01


def test_a_blind_score_is_what_a_run_without_the_well_gives():
    case = layered(7, 2)
    found = validate(case.volume.with_surfaces(case.field()), AUTOMATIC, None, QUIET)
    np.testing.assert_allclose(
        found.chosen.values[0], case.but(wells=case.wells[1:]).values(AUTOMATIC)[case.drilled[0]], atol=1e-4
    )


def test_a_twin_is_left_out_with_its_well():
    case = layered(6)
    twinned = case.but(wells=[*case.wells, *(replace(well, name=well.name + "b") for well in case.wells)])
    scores = [
        found.score(found.wells_only).rmse
        for found in (validate(c.field(), WELLS_ONLY, None, QUIET) for c in (case, twinned))
    ]
    assert scores[1] == pytest.approx(scores[0], rel=0.02)


def test_verdicts_and_the_ranking_of_cubes():
    case = layered(8)
    found = validate(case.but(cubes=[noise_for(case), case.cubes[0]]).field(), AUTOMATIC, None, QUIET)
    assert found.verdict is Verdict.HELPS
    assert found.ratio(found.cubes[1]) < 0.75 and found.ratio(found.cubes[0]) == pytest.approx(1, abs=0.03)
    assert validate(case.but(cubes=[noise_for(case)]).field(), AUTOMATIC, None, QUIET).verdict is Verdict.NO_HELP


@pytest.mark.parametrize("shift", [-8, 10])
def test_a_shifted_tie_is_flagged(shift):
    case = layered(9, samples=150)
    case.wells[3] = with_log(case.wells[3], positions=case.wells[3].log.positions + shift)
    ties = check_ties(case.field())
    assert [tie.looks_shifted for tie in ties] == [i == 3 for i in range(9)]
    assert ties[3].shift == -shift


def test_noise_is_not_taken_for_a_shift():
    case = layered(25, samples=150)
    field = case.but(cubes=[layered(1, seed=4, samples=150).cubes[0]]).field()
    assert not any(tie.looks_shifted for tie in check_ties(field))


@pytest.mark.parametrize("wells", [1, 2])
def test_too_few_wells_give_a_result_and_say_what_was_not_validated(wells, log):
    case = layered(wells, 1)
    results = case.results(AUTOMATIC, feedback=log.feedback)
    np.testing.assert_array_equal(results["value"], case.values(WELLS_ONLY))
    assert 0.3 < results["error"][blind(case)].mean() / rmse(results["value"], case.truth) < 2
    assert "settings could not be validated" in log.text
    assert ("ERROR is not validated" in log.text) == (wells == 1)
    assert validate(case.field(), AUTOMATIC, None, QUIET).verdict is Verdict.UNTESTED


@pytest.mark.parametrize("method", list(Method))
@pytest.mark.parametrize("value", [0.0, 0.25])
def test_a_constant_log(method, value, log):
    case = layered(5)
    case = case.but(wells=[with_log(well, 0 * well.log.values + value) for well in case.wells])
    results = case.results(Settings(method), feedback=log.feedback)
    np.testing.assert_allclose(results["value"], value, atol=1e-6)
    np.testing.assert_allclose(results["error"], 0, atol=1e-6)
    assert "nothing can be validated" in log.text
    assert validate(case.field(), Settings(method), None, QUIET).verdict is Verdict.UNTESTED


def test_a_constant_cube_is_ignored():
    case = layered(6)
    case = case.but(cubes=[0 * case.cubes[0] + 7])
    np.testing.assert_allclose(case.values(AUTOMATIC), case.values(WELLS_ONLY), atol=1e-6)


@pytest.mark.parametrize("method", [Method.AUTOMATIC, Method.EQUIVALENT_MODELS])
def test_a_value_beyond_the_logs_range_shows_as_a_large_error(method):
    grid, ramp = Grid(5, 50, (0, 10, 0, 50, 0, -10)), np.tile(np.arange(50.0), 5)
    cells = np.array([18, 72, 125, 178, 232])
    tied = AttributeMap.locate(grid, ramp[None].astype("f4"), list("ABCDE"), grid.centres(cells), ramp[cells], QUIET)
    results = tied.predict(fit_model(tied.field, Settings(method, blend=0.5, passes=2), True, QUIET), ["error"], QUIET)
    assert results["value"][49] == pytest.approx(32) and results["error"][49] > (49 - 32) / 2
    assert results["error"][24] < 0.3 * results["error"][49]
