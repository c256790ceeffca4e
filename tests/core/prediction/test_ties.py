import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import hilbert
from support.mistied import mistied, with_impedance
from support.synthetic import QUIET, layered, rmse, with_log

from seiskrig import api
from seiskrig.core.data.logs.sonic import acoustic_impedance, integrate_sonic
from seiskrig.core.data.logs.trajectory import TimeDepth
from seiskrig.core.data.wells import Log
from seiskrig.core.prediction.settings import Method, Settings, Tying
from seiskrig.core.prediction.ties.findings import Finding
from seiskrig.core.prediction.ties.move import Move
from seiskrig.core.prediction.ties.summary import log_moves
from seiskrig.core.prediction.ties.tying import Terms, tie_field, tie_wells
from seiskrig.core.prediction.validation import Verdict, validate


def left_over(case, errors, moves):
    """Each well's error after its move, at the cube's times."""
    times = case.axis.positions
    return np.array([error + move.at(times + error) for error, move in zip(errors(times), moves)])


def shifted(case, shifts):
    wells = [with_log(w, positions=w.log.positions + s) for w, s in zip(case.wells, np.resize(shifts, len(case.wells)))]
    return case.but(wells=wells)


def turned(case, degrees):
    return case.but(cubes=[np.real(hilbert(case.cubes[0]) * np.exp(1j * np.radians(degrees)))])


def findings(ties):
    return [tie.finding for tie in ties.wells]


@pytest.mark.parametrize(("seed", "phase"), [(10, 0), (11, 60), (12, 180), (13, -110)])
@pytest.mark.parametrize("sonics", [0, 1, 4, 8])
def test_shifts_and_stretches_are_found_at_any_phase_and_with_any_share_of_sonics(seed, phase, sonics):
    case, errors = mistied(seed=seed)
    case = turned(case.but(wells=[*map(with_impedance, case.wells[:sonics]), *case.wells[sonics:]]), phase)
    ties = tie_wells(case.field())
    assert [tie.by_impedance for tie in ties.wells] == [i < sonics for i in range(8)]
    assert rmse(left_over(case, errors, [tie.move for tie in ties.wells]), 0) < 0.4
    assert all(tie.tied and tie.after > 0.9 and tie.typical < tie.chance < 0.75 for tie in ties.wells)


@pytest.mark.parametrize("phase", [0, 50, 180, -90])
def test_the_wavelet_is_the_one_that_made_the_seismic(phase):
    case = mistied(noise=0.1)[0]
    wavelet = tie_wells(turned(case.but(wells=list(map(with_impedance, case.wells))), phase).field()).wavelets[True]
    square = (np.pi * 40 * 0.002 * (np.arange(len(wavelet.samples)) - len(wavelet.samples) // 2)) ** 2
    true = np.real(hilbert((1 - 2 * square) * np.exp(-square)) * np.exp(1j * np.radians(phase)))
    assert np.corrcoef(wavelet.samples, true)[0, 1] > 0.95
    assert abs((wavelet.centre_and_phase[1] - phase + 180) % 360 - 180) < 25


@pytest.mark.parametrize("seed", range(3))
def test_ties_win_back_the_accuracy_of_exact_tables(seed):
    case, exact = mistied(seed=seed)[0], layered(8, seed=seed, samples=160)
    tied, as_given = (rmse(case.values(Settings(ties=ties)), case.truth) for ties in (0, 1))
    assert tied < 1.1 * rmse(exact.values(Settings()), case.truth) and tied < 0.9 * as_given


@pytest.mark.parametrize("method", [1, 2, 3])
def test_other_methods_move_wells_only_when_asked(method):
    case = mistied()[0]
    automatic, as_given, adjusted = (case.values(Settings(Method(method), 30, ties=ties)) for ties in Tying)
    np.testing.assert_array_equal(automatic, as_given)
    assert rmse(adjusted, case.truth) < rmse(as_given, case.truth)


def test_the_result_equals_the_log_at_the_moved_times():
    case = mistied()[0]
    values, moves = case.values(Settings()), case.model(Settings()).tied.moves
    for well, move, trace in zip(case.wells, moves, case.drilled):
        np.testing.assert_allclose(values[trace], move.log(well.log).average(case.axis.positions, 2), atol=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_exact_tables_are_left_alone_and_one_wrong_table_moves_no_other(seed):
    case = layered(8, seed=seed, samples=160, noise=0.4)
    assert not any(tie_field(case.field(), Settings()).moves)
    moves = tie_field(shifted(case, [9] + [0] * 7).field(), Settings()).moves
    assert moves[0].shift == pytest.approx(-9, abs=0.6) and not any(moves[1:])


@pytest.mark.parametrize("wells", [1, 2, 3, 12])
def test_unrelated_seismic_seldom_moves_a_well(wells):
    moved = 0
    for seed in range(20):
        case, other = (layered(wells, seed=s, shape=(10, 10), samples=160) for s in (seed, seed + 100))
        moved += any(tie_field(case.but(cubes=other.cubes).field(), Settings(ties=2)).moves)
    assert moved <= 2


def test_a_shift_that_all_wells_share_is_the_wavelets_delay_unless_the_phase_is_known():
    case = layered(6, samples=160)
    field = shifted(case, [-6]).but(wells=list(map(with_impedance, shifted(case, [-6]).wells))).field()
    free, known = tie_wells(field), tie_wells(field, Terms(phase=0))
    np.testing.assert_allclose([tie.move.shift for tie in free.wells], 0, atol=0.4)
    assert 2 * free.wavelets[True].centre_and_phase[0] == pytest.approx(6, abs=1.5)
    np.testing.assert_allclose([tie.move.shift for tie in known.wells], 6, atol=0.75)


@pytest.mark.parametrize("errors", [[0, 0, 0, 10, 12, 14], [0, 0, 0, 19, 19, 19]])
def test_exact_tables_are_not_dragged_along_by_wells_that_share_a_fault(errors):
    moves = tie_field(shifted(layered(6, samples=160), errors).field(), Settings()).moves
    np.testing.assert_allclose([-move.shift for move in moves], errors, atol=0.6)


@pytest.mark.parametrize("error", [25, 40])
def test_a_large_shared_error_is_named_and_no_cycle_is_skipped(error, log):
    case = shifted(layered(5, samples=200), [error])
    field = case.but(wells=list(map(with_impedance, case.wells))).field()
    log_moves(tie_field(field, Settings()), "ms", log.feedback)
    assert float(re.search(r"The wavelet comes (.*) ms early", log.text)[1]) == pytest.approx(error, abs=1.5)
    assert findings(tie_wells(field, Terms(phase=0))) == [Finding.TOO_FAR] * 5
    np.testing.assert_allclose([tie.move.shift for tie in tie_wells(field, Terms(60, 0)).wells], -error, atol=0.75)


def test_a_phase_of_the_wrong_polarity_is_refused():
    case = layered(6, samples=160)
    ties = tie_wells(case.but(wells=list(map(with_impedance, case.wells))).field(), Terms(phase=180))
    assert ties.phase_refused and max(abs(tie.move.shift) for tie in ties.wells) < 0.5


@pytest.mark.parametrize("polarity", [1, -1])
@pytest.mark.parametrize("seed", range(3))
def test_one_well(seed, polarity):
    case = shifted(layered(1, seed=seed, samples=200), [7])
    (tie,) = tie_wells(case.but(cubes=[polarity * case.cubes[0]]).field()).wells
    assert tie.tied and tie.move.shift == pytest.approx(-7, abs=1.5)
    assert not any(tie_field(case.field(), Settings()).moves)


def test_faulty_wells_are_named_and_not_moved():
    case = layered(10, samples=200)
    wells, fine = case.wells, case.wells[0].log.positions
    wells[0] = with_log(wells[0], 0.4 - wells[0].log.values)
    wells[1] = with_log(wells[1], 0 * fine + 0.2)
    wells[2] = with_log(wells[2], np.where(np.abs(fine - 1200) < 20, wells[2].log.values, np.nan))
    wells[3] = with_log(wells[3], positions=fine + 36)
    case.cubes[0][case.drilled[4]] = 0.0
    tied = tie_field(case.field(), Settings(ties=2))
    expected = [Finding.REVERSED, Finding.UNUSABLE, Finding.UNUSABLE, Finding.TOO_FAR, Finding.UNUSABLE]
    assert findings(tied.ties) == expected + [Finding.TIED] * 5 and not any(tied.moves[:5])
    assert tie_wells(case.field(), Terms(max_shift=45)).wells[3].move.shift == pytest.approx(-36, abs=0.6)


def test_a_well_beyond_the_limit_is_left_and_biases_no_other():
    errors = np.array([5, -6, 2, -1, 7, -7])
    ties = tie_wells(shifted(layered(6, samples=160), errors).field(), Terms(max_shift=3))
    assert findings(ties) == [Finding.TIED if abs(error) < 3 else Finding.TOO_FAR for error in errors]
    np.testing.assert_allclose([-tie.move.shift for tie in ties.wells], errors, atol=0.5)


def test_the_cube_that_ties_is_used():
    case, errors = mistied()
    ties = tie_wells(case.but(cubes=[layered(1, seed=5, samples=160).cubes[0], case.cubes[0]]).field())
    assert ties.cube == 1 and rmse(left_over(case, errors, [tie.move for tie in ties.wells]), 0) < 0.4


def test_a_deviated_well_moves_along_its_path():
    case = layered(6, samples=160, turn=0)
    path = np.array([[1000, *case.xy[45]], [1318, *case.xy[55]]])
    traces = np.rint(np.interp(case.axis.positions, path[:, 0], [45, 55])).astype(int)
    log = Log(case.axis.positions + 8, case.truth[traces, np.arange(160)])
    field = case.but(wells=[*case.wells, api.Well("Z", log, path + np.array([8, 0, 0]))]).field()
    tied = tie_field(field, Settings())
    well = tied.field.wells[-1]
    assert tied.moves[-1].shift == pytest.approx(-8, abs=0.6)
    assert np.mean(well.traces.index[well.rows] == traces) > 0.9


def test_moves_that_set_the_logs_at_odds_are_not_made_by_default():
    case = layered(8, samples=160)
    log, static = case.wells[0].log, np.zeros(len(case.xy), int)
    static[case.drilled] = [3, -3, 2, -2, 4, -4, 1, -1]
    cube = np.array([np.roll(case.cubes[0][case.drilled[0]], samples) for samples in static])
    field = case.but(cubes=[cube], wells=[replace(well, log=log) for well in case.wells]).field()
    assert tie_field(field, Settings()).overruled and all(tie_field(field, Settings(ties=2)).moves)


@pytest.mark.parametrize("hidden", range(3))
def test_no_blind_value_helps_to_choose_its_own_time(hidden):
    field = mistied()[0].field()
    tied, well = tie_field(field.with_wells(range(1, 8)), Settings()), field.wells[0]
    block = 2 * tied.ties.scope.period * 2
    part = (well.log.positions - 1000) // block % 3 == hidden
    # Both logs mark where each value came from, with slopes that any tie would be misled by.
    placed = [
        tied.blind_logs(replace(well, log=log), [log])[0] / k
        for k in (1.0, -1000.0)
        for log in [Log(well.log.positions, np.where(part, k * well.log.positions, well.log.values))]
    ]
    inner = (placed[0] - 1000) // block % 3 == hidden
    inner &= (np.abs((placed[0] - 1000) % block - block / 2) < block / 2 - 8) & (np.abs(placed[1] - placed[0]) < 20)
    inner &= np.abs(placed[0] - field.axis.positions) < 25
    assert inner.sum() > 15 and np.abs(placed[0] - field.axis.positions)[inner].mean() > 1
    np.testing.assert_allclose(placed[0][inner], placed[1][inner], atol=1e-3)


@pytest.mark.parametrize("seed", [3, 4])
def test_mistied_wells_validate_as_exact_ones_do_and_no_better(seed):
    cases = mistied(10, seed)[0], layered(10, seed=seed, samples=160)
    wrong, exact = (validate(case.field(), Settings(), None, QUIET) for case in cases)
    assert wrong.verdict is Verdict.HELPS
    assert 0.98 < wrong.score(wrong.chosen).rmse / exact.score(exact.chosen).rmse < 1.1


def test_the_api_ties_and_logs_it(log):
    case = mistied()[0]
    given = (case.cubes[0], *case.xy.T, case.axis.positions, list(map(with_impedance, case.wells)))
    tied, as_given = api.predict(*given, feedback=log.feedback), api.predict(*given, ties=1)
    assert rmse(tied.value, case.truth) < 0.75 * rmse(as_given.value, case.truth)
    assert "Well W-2 is moved" in log.text and "By its impedance" in log.text and "at its moved position" in log.text
    with pytest.raises(api.SeisKrigError, match="ties is 5"):
        api.predict(*given, ties=5)


@given(st.floats(-40, 40), st.floats(-0.05, 0.05), st.floats(0, 1500), st.floats(20, 1000))
def test_a_moved_table_keeps_its_velocities_plausible(shift, stretch, top, length):
    table, move = (
        TimeDepth(np.array([0, 400, 3000.0]), np.array([0, 500, 2200.0])),
        Move(top, top + length, shift, stretch),
    )
    moved = move.table(table, top)
    before = np.interp(moved.depths, table.depths, table.times)
    assert np.abs(np.diff(moved.times) / np.diff(before) - 1).max() <= 0.1 + 1e-6
    np.testing.assert_allclose((moved.times - before)[before >= top + 1], move.at(before)[before >= top + 1], atol=1e-6)
    assert moved.times[0] == pytest.approx(0, abs=1e-6) or top < 10 * abs(move.at(top)) + 1e-6


def test_a_sonic_is_integrated_over_vertical_depth():
    md = np.linspace(1000, 2000, 1001)
    tvd = 1000 + 0.5 * (md - 1000)
    slowness = np.where(np.abs(md - 1200) < 5, np.nan, 1e6 / (2000 + tvd))
    exact = 900 + 2000 * np.log((2000 + tvd) / 3250)
    np.testing.assert_allclose(integrate_sonic(md, tvd, slowness, 1500, 900).times, exact, atol=1e-3)


def test_the_end_of_a_density_log_is_no_reflector():
    times = np.arange(100.0)
    impedance = acoustic_impedance(Log(times, 0 * times + 400), Log(times[50:], np.full(50, 2.6)))
    np.testing.assert_allclose(impedance.values, 2500 * 2.6)
