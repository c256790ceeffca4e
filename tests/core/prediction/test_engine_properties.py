from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.synthetic import PUBLISHED, layered, rmse, with_log

from seiskrig.core.data.slicing import Slicing
from seiskrig.core.data.wells import Log, Well
from seiskrig.core.errors import SeisKrigError
from seiskrig.core.prediction.engine import Engine
from seiskrig.core.prediction.settings import Method, Search, Settings
from seiskrig.core.prediction.volume import predict_slices

methods = pytest.mark.parametrize("method", list(Method))


@settings(max_examples=25)
@given(st.integers(1, 20), st.integers(0, 3), st.sampled_from(list(Method)), st.integers(0, 1000))
def test_exact_at_wells_and_within_the_logs_range(wells, horizons, method, seed):
    case = layered(wells, horizons, seed, (8, 9), 60)
    results = case.results(Settings(method))
    np.testing.assert_allclose(results["value"][case.drilled], case.truth[case.drilled], atol=1e-6)
    assert (results["error"][case.drilled] == 0).all()
    logs = np.concatenate([well.log.values for well in case.wells])
    assert logs.min() <= results["value"].min() and results["value"].max() <= logs.max()
    assert all(np.isfinite(values).all() for values in results.values())


@pytest.mark.parametrize("wells", [6, 12])
def test_the_weights_themselves_are_exact_on_a_copy_of_a_wells_trace(wells):
    case = layered(wells)
    copy = np.setdiff1d(np.arange(len(case.xy)), case.drilled)[0]
    case.cubes[0][copy] = case.cubes[0][case.drilled[0]]
    np.testing.assert_allclose(case.values()[copy, 8:-8], case.truth[case.drilled[0], 8:-8], atol=2e-4)


@methods
@pytest.mark.parametrize("scale", [1e-3, 3000, -1e12])
def test_unchanged_by_amplitude_scale(method, scale):
    case = layered(9, 2)
    plain, scaled = (c.results(Settings(method)) for c in (case, case.but(cubes=[case.cubes[0] * scale])))
    for name in ("value", "error"):
        # Dropping weights is discontinuous, so rounding can tip a rare point.
        assert np.percentile(np.abs(plain[name] - scaled[name]), 99.9 if method == 2 else 100) < 2e-4


@methods
def test_unchanged_by_well_order(method):
    case = layered(10, 1)
    np.testing.assert_array_equal(
        case.values(Settings(method)), case.but(wells=case.wells[::-1]).values(Settings(method))
    )


def test_unchanged_by_well_names_and_horizon_order():
    case = layered(10, 3)
    renamed = [replace(well, name=f"{99 - i}") for i, well in enumerate(case.wells)]
    np.testing.assert_allclose(case.but(wells=renamed, horizons=case.horizons[::-1]).values(), case.values(), atol=1e-4)


@methods
@pytest.mark.parametrize("wells", [4, 12])
def test_twin_wells_share_their_weight(method, wells):
    case = layered(wells)
    first = case.wells[0]
    twins = [with_log(first, first.log.values + 0.01), replace(with_log(first, first.log.values - 0.01), name="twin")]
    fixed = Settings(method, 30, 0.5, 300, passes=0)
    results = case.but(wells=[*twins, *case.wells[1:]]).results(fixed)
    assert np.isfinite(results["value"]).all()
    assert rmse(results["value"], case.values(fixed)) < (3e-3 if method is Method.DROPPED_WEIGHTS else 1e-3)
    np.testing.assert_allclose(results["error"][case.drilled[0]], 0.01, atol=1e-6)


@methods
@pytest.mark.parametrize("wells", [7, 30])
def test_no_holes_with_more_wells_than_window_samples(method, wells):
    case = layered(wells, 2)
    results = case.results(Settings(method, window=6))
    assert all(np.isfinite(values).all() for values in results.values())
    np.testing.assert_allclose(results["value"][case.drilled], case.truth[case.drilled], atol=1e-6)


@pytest.mark.parametrize("wells", [5, 12])
def test_a_muted_zone_has_no_holes_and_no_false_certainty(wells):
    case = layered(wells)
    case.cubes[0][:, :40] = 0
    results = case.results()
    blind = np.setdiff1d(np.arange(len(case.xy)), case.drilled)
    assert all(np.isfinite(values).all() for values in results.values())
    assert np.abs(results["value"][blind, 10:30] - case.truth[case.drilled, 10:30].mean(axis=0)).max() < 1e-3
    assert results["error"][blind, 10:30].min() > 0.02


def test_a_well_takes_no_part_in_its_gap():
    case = layered(6)
    gap = np.abs(case.wells[0].log.positions - 1090) < 20
    wells = [with_log(case.wells[0], np.where(gap, np.nan, case.wells[0].log.values)), *case.wells[1:]]
    gapped, inside = case.but(wells=wells).values(), np.abs(case.axis.positions - 1090) < 19
    np.testing.assert_allclose(gapped[:, inside], case.but(wells=case.wells[1:]).values()[:, inside], atol=1e-5)
    np.testing.assert_allclose(gapped[:, :30], case.values()[:, :30], atol=1e-5)


def test_rows_left_out_of_a_log_are_a_gap():
    positions = np.r_[np.arange(0, 10.0), np.arange(50, 60.0)]
    np.testing.assert_allclose(Log(positions, positions).average(np.array([5.0, 30, 55]), 2), [5, np.nan, 55])


def test_lone_samples_count():
    log = Log(np.arange(7.0), np.array([np.nan, 3, np.nan, np.nan, 5, np.nan, np.nan]))
    np.testing.assert_allclose(log.average(np.array([1.0, 2.5, 4]), 1.5), [3, np.nan, 5])


@methods
def test_no_data_where_there_is_no_well_no_trace_or_no_horizon(method):
    case = layered(5, 2)
    dead, bare = np.setdiff1d(np.arange(len(case.xy)), case.drilled)[:2]
    case.cubes[0][dead], case.horizons[1][bare] = np.nan, np.nan
    wells = [with_log(w, np.where(w.log.positions > 1140, np.nan, w.log.values)) for w in case.wells]
    values, above = case.but(wells=wells).values(Settings(method)), case.axis.positions <= case.horizons[0][bare]
    assert np.isnan(values[dead]).all() and np.isnan(values[:, -3:]).all()
    assert np.isfinite(values[bare, above]).all() and np.isnan(values[bare, ~above]).all()
    assert np.isfinite(np.delete(values, [dead, bare], axis=0)[:, :55]).all()


def test_horizons_that_touch_or_cross_leave_no_holes():
    case = layered(8, 1)
    top = case.horizons[0]
    crossing = top + 0.1 * (case.xy[:, 0] - np.percentile(case.xy[:, 0], 30))
    values = case.but(horizons=[top, crossing]).values()
    assert np.isfinite(values).all()
    np.testing.assert_array_equal(values, case.but(horizons=[top, np.maximum(crossing, top)]).values())


def test_finer_output_carries_the_logs_detail_and_coarser_output_does_not_alias():
    case, fine = layered(5), np.arange(900, 1300, 0.02)
    wells = [with_log(well, np.sin(2 * np.pi * fine / 2), fine) for well in case.wells]  # one period a sample
    positions = np.arange(1050, 1060, 0.25)
    detail = case.but(wells=wells).values(positions=positions, interval=0.25)
    assert np.abs(detail - np.sinc(0.125) * np.sin(np.pi * positions)).max() < 0.005
    assert np.abs(case.but(wells=wells).values(positions=positions + 0.5)).max() < 0.005


@methods
def test_a_deviated_well_is_honoured_along_its_path(method):
    case = layered(6, 2)
    path = np.column_stack([[1000.0, 1178], case.xy[[42, 56]]])
    along = Well("slant", Log(case.axis.positions, 0 * case.axis.positions), path).xy(case.axis.positions)
    traces = np.linalg.norm(along[:, None] - case.xy, axis=2).argmin(axis=1)
    samples = np.arange(case.axis.count)
    slant = Well(
        "slant",
        Log(np.repeat(case.axis.positions, 2) + np.tile([-1, 1], 90), np.repeat(case.truth[traces, samples], 2)),
        path,
    )
    deviated = case.but(wells=[*case.wells, slant])
    values = deviated.values(Settings(method, 30))
    assert len(set(traces)) == 15
    np.testing.assert_allclose(values[traces, samples], case.truth[traces, samples], atol=1e-6)

    tied = next(well for well in deviated.field().wells if well.name == "slant")
    for horizon, crossing in zip(case.horizons, tied.horizons):
        assert crossing == pytest.approx(horizon[traces[np.argmax(case.axis.positions >= horizon[traces])]], abs=2)


def test_the_search_follows_a_deviated_well():
    case = layered(1)
    slant = replace(case.wells[0], path=np.column_stack([[1000.0, 1178], case.xy[[42, 56]]]))
    values = case.but(wells=[slant]).values(Settings(Method.EQUIVALENT_MODELS, 30, search=Search(40)))
    traces = np.linalg.norm(slant.xy(case.axis.positions)[:, None] - case.xy, axis=2).argmin(axis=1)
    np.testing.assert_array_equal(np.isfinite(values), np.linalg.norm(case.xy[:, None] - case.xy[traces], axis=2) <= 40)


def test_wells_outside_are_skipped_by_name_and_none_is_an_error(log):
    case = layered(3)
    far = replace(case.wells[0], name="Far-1", path=case.wells[0].path + np.array([0, 5000, 0]))
    deep = replace(with_log(case.wells[1], positions=case.wells[1].log.positions + 900), name="Deep-1")
    assert len(case.but(wells=[far, deep, *case.wells]).field(log.feedback).wells) == 3
    assert "Far-1 is skipped: it is outside the survey" in log.text and "Deep-1 is skipped: it has no log" in log.text
    with pytest.raises(SeisKrigError, match=r"No well can be used.*Far-1"):
        case.but(wells=[far, deep]).field()


def test_a_well_on_a_dead_trace_takes_the_nearest_live_one():
    case = layered(4)
    case.cubes[0][case.drilled[0]] = np.nan
    trace = case.field().wells[0].traces
    assert np.hypot(*(trace.xy[0] - case.xy[case.drilled[0]])) == pytest.approx(25)


@pytest.mark.parametrize("wells", [6, 12])
@pytest.mark.parametrize(
    "chosen", [PUBLISHED, Settings(blend=0.5, passes=2), Settings(Method.EQUIVALENT_MODELS, search=Search(None, 4, 1))]
)
def test_slices_equal_the_cube(wells, chosen):
    case = layered(wells, 2, samples=260)
    model, traces, picked = case.model(chosen), np.arange(len(case.xy)), [3, 130, 131]
    cube = Engine.build(model).predict(case.volume.traces(traces), case.axis.positions, ("error",))
    for sample in picked:
        slices = predict_slices(case.volume, model, Slicing((case.axis.positions[sample],)), traces, ("error",))
        for name in ("value", "error"):
            np.testing.assert_allclose(slices[name][:, 0], cube[name][:, sample], atol=1e-3 if chosen.passes else 1e-4)


def test_a_slice_solves_only_the_levels_about_it():
    case = layered(6, 2)
    engine, traces = Engine.build(case.model()), case.volume.traces(np.arange(100))
    levels = engine.solver.frame.levels(traces.horizons, np.array([1090.0]))
    weights = engine.solver.solve(traces, engine.solver.standardise(traces)[0], [levels])
    assert np.isfinite(weights.variances).sum(axis=1).max() == 2
