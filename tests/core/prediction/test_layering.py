import pickle

import numpy as np
import pytest
from support.folded import folded, time_of
from support.synthetic import QUIET, layered, map_grid, rmse, with_log

from seiskrig import api
from seiskrig.core.data.score import P90
from seiskrig.core.data.slicing import Slicing
from seiskrig.core.data.survey import Axis, Survey
from seiskrig.core.errors import Cancelled
from seiskrig.core.feedback import Feedback
from seiskrig.core.prediction.engine import Engine
from seiskrig.core.prediction.layering import finding
from seiskrig.core.prediction.layering.lattice import Lattice, even_traces
from seiskrig.core.prediction.settings import Method, Search, Settings
from seiskrig.core.prediction.validation import validate
from seiskrig.core.prediction.volume import predict_slices


def levels_of(case):
    field = case.volume.with_surfaces(case.field()).steered(1.0)
    traces = field.in_frame(case.volume.traces(np.arange(len(case.xy))))
    return field.frame.levels(traces.horizons, case.axis.positions)


def spread_of_ages(case, age):
    """Over all samples, how far the age is from the median age of the sample's level, in ms."""
    levels = levels_of(case)
    assert np.isfinite(levels).all() and (np.diff(levels) >= 0).all()
    whole = np.rint(levels).astype(int)
    excess = age - 2 * levels
    medians = {level: np.median(excess[whole == level]) for level in np.unique(whole)}
    return np.abs(excess - np.vectorize(medians.get)(whole))


@pytest.mark.parametrize("seed", [20, 21])
@pytest.mark.parametrize("shape", [(12, 60), (1, 200)])
@pytest.mark.parametrize(("throw", "cover"), [(0, False), (24, False), (-17, True)])
def test_levels_follow_the_beds_through_folds_faults_and_unconformities(seed, shape, throw, cover):
    misses = spread_of_ages(*folded(seed=seed, shape=shape, throw=throw, cover=cover))
    assert np.median(misses) < 1 and np.mean(misses < 4) > (0.8 if cover else 0.93)


def test_a_coarse_lattice_gives_nearly_the_same_levels(monkeypatch):
    case, age = folded(shape=(24, 60), turn=25)
    monkeypatch.setattr(finding, "_MOST_SAMPLES", 50_000)
    assert len(case.volume.with_surfaces(case.field()).surfaces.lattice.xy) < len(case.xy) / 3
    assert np.mean(spread_of_ages(case, age) < 3) > 0.93


def test_the_order_of_the_traces_does_not_matter():
    case = folded(shape=(8, 40))[0]
    order = np.random.default_rng(0).permutation(len(case.xy))
    shuffled = case.but(xy=case.xy[order], cubes=[case.cubes[0][order]])
    np.testing.assert_allclose(levels_of(shuffled), levels_of(case)[order], atol=1e-3)


def test_a_given_horizon_is_a_level_even_where_it_cuts_the_reflections():
    case, age = folded()
    horizon = time_of(case, age, 1200) + np.linspace(-12, 12, len(case.xy))
    case = case.but(horizons=[horizon])
    field = case.volume.with_surfaces(case.field()).steered(1.0)
    traces = field.in_frame(case.volume.traces(np.arange(len(case.xy))))
    np.testing.assert_allclose(field.frame.positions(traces.horizons, field.frame.boundaries * 1.0)[:, 0], horizon)
    assert np.median(spread_of_ages(case, age)) < 1


@pytest.mark.parametrize("seed", [22, 23])
@pytest.mark.parametrize("shape", [(12, 60), (1, 200)])
def test_following_the_seismic_cuts_the_error_and_the_error_map_is_calibrated(seed, shape):
    case = folded(10, seed, shape, throw=20)[0]
    found, flat = case.results(Settings()), case.values(Settings(layering=1))
    assert np.isfinite(found["value"]).all() and rmse(found["value"], case.truth) < 0.7 * rmse(flat, case.truth)
    assert 0.7 < np.mean(np.abs(found["value"] - case.truth) <= P90 * found["error"]) < 0.92
    np.testing.assert_allclose(found["value"][case.drilled], case.truth[case.drilled], atol=1e-6)


@pytest.mark.parametrize("method", [1, 2, 3])
def test_other_methods_follow_the_seismic_only_when_asked(method):
    case = folded()[0]
    automatic, flat, following = (case.values(Settings(Method(method), 30, layering=choice)) for choice in range(3))
    np.testing.assert_array_equal(automatic, flat)
    assert rmse(following, case.truth) < 0.6 * rmse(flat, case.truth)


def test_one_well_is_carried_along_plain_dips():
    case = folded(1)[0]
    assert rmse(case.values(Settings()), case.truth) < 0.5 * rmse(case.values(Settings(layering=1)), case.truth)


@pytest.mark.parametrize("seed", range(3))
def test_layers_of_unrelated_seismic_are_not_followed(seed):
    case, other = folded(seed=seed)[0], folded(seed=seed + 2)[0]
    flat = [with_log(well, case.wells[0].log.values + 0.002 * i) for i, well in enumerate(case.wells)]
    assert case.but(cubes=other.cubes, wells=flat).model(Settings()).field.steering is None


def test_beds_that_no_well_logged_get_the_logs_trend_and_their_scatter_as_error():
    age = folded(3, shape=(1, 200), cover=True)[1]
    ends = np.sort(np.argsort(age[:, -1])[[0, 5, 10]])
    full = folded(200, shape=(1, 200), cover=True)[0]
    wells = [next(w for w, i in zip(full.wells, full.drilled) if i == trace) for trace in ends]
    found = full.but(wells=wells).results(Settings(layering=2))
    unlogged = age > age[ends, -1].max() + 50
    assert unlogged.sum() > 100 and np.isfinite(found["value"]).all()
    assert found["error"][unlogged].mean() == pytest.approx(full.truth.std(), rel=0.35)
    near = full.but(wells=wells).values(Settings(layering=2, search=Search(300)))
    assert np.isnan(near[np.abs(full.xy[:, None, 0] - full.xy[ends, 0]).min(axis=1) > 300]).all()


def test_dead_traces_and_mutes_stay_local():
    case = folded()[0]
    dead = np.setdiff1d(np.flatnonzero(np.arange(len(case.xy)) % 60 // 2 == 20), case.drilled)
    case.cubes[0][::7, :30], case.cubes[0][dead] = 0, np.nan
    values = case.values(Settings())
    assert np.isnan(values[dead]).all() and np.isfinite(np.delete(values, dead, axis=0)).all()
    assert rmse(values, case.truth) < 0.4 * case.truth.std()


def test_slices_and_a_copy_sent_to_a_worker_equal_the_cube():
    case = folded()[0]
    model, traces = case.model(Settings()), np.arange(len(case.xy))
    cube = Engine.build(model).predict(case.volume.traces(traces), case.axis.positions, ("error",))
    slices = predict_slices(
        case.volume, pickle.loads(pickle.dumps(model)), Slicing((1100.0, 1250.0)), traces, ("error",)
    )
    assert model.field.steering
    for name in ("value", "error"):
        np.testing.assert_allclose(slices[name], cube[name][:, [50, 125]], atol=1e-3)


def test_validation_credits_the_layering():
    case = folded()[0]
    found = validate(case.volume.with_surfaces(case.field()), Settings(), None, QUIET)
    given, tied, steered = (found.score(step).rmse for step in found.steps)
    assert given == tied == found.score(found.wells_only).rmse and steered < 0.5 * given


def test_the_api_follows_the_seismic(log):
    case = folded()[0]
    given = (case.cubes[0], *case.xy.T, case.axis.positions, case.wells)
    found, flat = api.predict(*given, feedback=log.feedback), api.predict(*given, layering=api.Layering.HORIZONS)
    assert rmse(found.value, case.truth) < 0.7 * rmse(flat.value, case.truth) and "follows the seismic" in log.text


def test_it_can_be_cancelled():
    case, shares = folded()[0], []
    with pytest.raises(Cancelled):
        case.volume.with_surfaces(
            case.field(), Feedback(on_progress=shares.append, is_cancelled=lambda: shares[-1] > 0.3)
        )
    assert shares[-1] < 0.7


@pytest.mark.parametrize("samples", [1, 10])
def test_too_short_a_cube_has_no_layering(samples):
    case = layered(4, samples=samples)
    assert case.volume.with_surfaces(case.field()).surfaces is None


def test_every_node_is_linked_and_planes_are_interpolated_exactly():
    xy = np.vstack([map_grid(10, 40, 30) * [1, 4], map_grid(1, 30) + 5000, map_grid(1, 1) - 9000])
    starts, neighbours = Lattice(xy).links()
    reached = {0}
    for _ in xy:
        reached |= {j for i in reached for j in neighbours[starts[i] : starts[i + 1]].tolist()}
    assert len(reached) == len(xy)

    grid = map_grid(30, 30, 20)
    nodes = even_traces(Survey(grid, Axis(0, 1, 1)), 100)
    plane = ((grid - grid[0]) @ [[0.01], [0.02]]).astype(np.float32)
    found = Lattice(grid[nodes]).interpolate(plane[nodes], grid)
    assert 80 < len(nodes) <= 130 and np.abs(found - plane).max() < 0.1
    np.testing.assert_allclose(found[nodes], plane[nodes], atol=1e-4)


@pytest.mark.parametrize("seed", range(2))
def test_the_error_knows_where_the_levels_cannot_be_right(seed, log):
    case, other = (folded(8, one, (1, 200))[0] for one in (seed, seed + 7))
    beyond = np.arange(200) > case.drilled.max()
    xy = np.vstack([case.xy, other.xy + np.array([0, 2000])])
    both = api.predict(
        np.vstack([case.cubes[0], other.cubes[0]]), *xy.T, case.axis.positions, case.wells, feedback=log.feedback
    )
    covered = np.abs(both.value - np.vstack([case.truth, other.truth])) <= P90 * both.error
    assert covered[200:].mean() > 0.6 and "The layering is in doubt" in log.text
    assert both.error[:200][~beyond].mean() < 0.4 * both.error[200:].mean()
