import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import reproject, write_layer, write_segy
from support.folded import folded, time_of
from support.running import read_raster


def job_of(folder, case, traces, times, names=None, epsg=32631):
    xy = reproject(case.xy[traces], 32631, epsg)
    seeds = write_layer(folder / "seeds.geojson", xy, epsg=epsg, t=list(times), name=names or list("ABCDE"[: len(xy)]))
    cube = write_segy(folder / "cube.sgy", case.cubes[0], case.xy)
    return {"SEISMIC": cube, "SEISMIC_CRS": "EPSG:32631", "SEEDS": seeds, "FIELD": "t"}


def tracked(run, case, job, **more):
    found = run("trackhorizon", job, CONFIDENCE="TEMPORARY_OUTPUT", **more)
    times, confidence = (read_raster(found[name]).at(case.xy)[0] for name in ("OUTPUT", "CONFIDENCE"))
    assert (np.isnan(times) == np.isnan(confidence)).all() and 0.6 <= np.nanmin(confidence) <= np.nanmax(
        confidence
    ) <= 1
    return times


def test_the_demos_top_is_found_from_three_seeds(run, demo):
    found = run("trackhorizon", SEISMIC=demo / "seismic.sgy", SEEDS=demo / "top_seeds.geojson", FIELD="twt")
    picks = np.loadtxt(demo / "top_picks.txt", skiprows=1)
    assert np.mean(np.abs(read_raster(found["OUTPUT"]).at(picks[:, :2])[0] - picks[:, 2]) <= 2) > 0.95


@pytest.mark.parametrize("shape", [(12, 60), (1, 60)])
@pytest.mark.parametrize("throw", [14, 26])
def test_it_stops_at_a_fault_and_goes_on_from_a_seed_beyond_it(run, tmp_path, shape, throw):
    case, age = folded(seed=30, shape=shape, throw=throw)
    true, near = time_of(case, age, 1230), np.arange(len(case.xy)) % 60 < 30
    one = tracked(run, case, job_of(tmp_path, case, [5], true[[5]]))
    assert np.abs(one - true)[near].max() < 2 and np.isnan(one[~near]).mean() > 0.95 and "add a seed" in run.log.text
    assert np.abs(tracked(run, case, job_of(tmp_path, case, [5, 50], true[[5, 50]])) - true).max() < 2


def test_seeds_that_disagree_are_each_honoured_with_no_step_between(run, tmp_path):
    case, age = folded(seed=31)
    true, seeds = time_of(case, age, 1230), [65, 355]
    times = true[seeds] + [-3, 3]
    found = tracked(run, case, job_of(tmp_path, case, seeds, -times / 1000, epsg=4326))
    np.testing.assert_allclose(found[seeds], times, atol=1e-3)
    assert np.abs(np.diff((found - true).reshape(12, 60))).max() < 1.5 and "in seconds" in run.log.text


def test_noise_and_dead_traces_are_no_data(run, tmp_path):
    case, age = folded(seed=32)
    true, noisy = time_of(case, age, 1230), np.arange(len(case.xy)) % 60 >= 40
    case.cubes[0][noisy], case.cubes[0][[70, 130]] = folded(seed=32, noise=1e3)[0].cubes[0][noisy] / 1e3, 0
    found = tracked(run, case, job_of(tmp_path, case, [5, 70], true[[5, 70]]))
    assert np.isnan(found[noisy]).mean() > 0.9 and np.isnan(found[[70, 130]]).all()
    assert np.mean(np.abs(found - true)[~noisy] < 2) > 0.99 and "Seed B is skipped" in run.log.text


def test_bad_seeds(run, tmp_path):
    case = folded(shape=(4, 20))[0]
    with pytest.raises(QgsProcessingException, match="within the cube's range, 1000 to 1398 ms"):
        run("trackhorizon", job_of(tmp_path, case, [5], [2500]))
    with pytest.raises(QgsProcessingException, match="on the survey"):
        run("trackhorizon", job_of(tmp_path, case, [5], [1200]), SEISMIC_CRS="EPSG:32632")
    run("trackhorizon", job_of(tmp_path, case, [5, 5, 9], [1200, 1210, 2500]))
    assert "earlier one are skipped: B" in run.log.text and "are skipped: C" in run.log.text


@pytest.mark.parametrize("shape", [(6, 60), (1, 60)])
def test_it_steps_over_dead_traces_and_takes_twins_as_one(run, tmp_path, shape):
    case, age = folded(seed=33, shape=shape)
    true, dead = time_of(case, age, 1230), np.arange(len(case.xy)) % 60 == 30
    case.cubes[0][dead] = 0
    copies = 1 + (np.arange(len(case.xy)) % 10 == 7)
    twice = case.but(xy=np.repeat(case.xy, copies, axis=0), cubes=[np.repeat(case.cubes[0], copies, axis=0)])
    found = tracked(run, case, job_of(tmp_path, twice, [5], true[[5]]), CELL_SIZE=25)
    assert np.isnan(found[dead]).all() and np.percentile(np.abs(found - true)[~dead], 95) < 2
    np.testing.assert_allclose(
        found, tracked(run, case, job_of(tmp_path, case, [5], true[[5]]), CELL_SIZE=25), atol=0.1
    )


def test_a_seed_on_another_reflection_is_named(run, tmp_path):
    case, age = folded(seed=30, shape=(1, 120))
    run("trackhorizon", job_of(tmp_path, case, [10, 60, 110], time_of(case, age, 1230)[[10, 60, 110]] + [0, 24, 0]))
    assert any(" B " in warning and "reflection" in warning for warning in run.log.warnings)
