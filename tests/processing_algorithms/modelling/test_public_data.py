"""Accuracy on public data. These skip where SEISKRIG_FIELD_DATA is not set."""

import lasio
import numpy as np
import pytest
from support.running import read_raster

from seiskrig.benchmarks import accuracy, imperfect
from seiskrig.benchmarks.cases import build_rough_case, f3_job

pytestmark = pytest.mark.usefixtures("run")


@pytest.fixture(scope="module")
def blind_jobs(field_data, tmp_path_factory):
    return [
        accuracy.build_blind_case(field_data, tmp_path_factory.mktemp("blind"), 12, seed) for seed in accuracy.SEEDS
    ]


@pytest.mark.parametrize("method", [0, 1])
def test_f3_porosity_slice_and_error_map(run, field_data, method):
    found = run("propertyslices", f3_job(field_data, "PHIE"), BASE=None, POSITIONS="60", METHOD=method)
    porosity, error, well = read_raster(found["OUTPUT"]), read_raster(found["ERROR"]), (606_554, 6_080_126)
    known = np.isfinite(porosity.values)
    assert porosity.epsg == "23031" and 951 <= known.sum() < 1600 and "Wells used (4)" in run.log.text
    assert 0.2 < porosity.values[known].min() < porosity.values[known].max() < 0.42
    assert 0.003 < np.median(error.values[known]) < 0.05 and error.at(well) == 0

    las = lasio.read(field_data / "f3/las/F02-1_logs.las")
    times = 1000 * np.interp(las.index, *np.loadtxt(field_data / "f3/checkshots/F02-1_TD.txt").T)
    level = 794 + 60  # FS8 is a checkshot in this well
    assert porosity.at(well) == pytest.approx(las["PHIE"][np.abs(times - level) < 2].mean(), abs=2e-3)


def test_the_published_method_on_the_blind_case(field_data, blind_jobs):
    for job in blind_jobs:
        score = accuracy.score_blind_case(field_data, job, METHOD=1, WINDOW=30)
        assert score["ratio"] <= 0.85 and score["well_miss"] <= 0.002


def test_the_automatic_method_on_the_blind_case(field_data, blind_jobs):
    scores = [accuracy.score_blind_case(field_data, job) for job in blind_jobs]
    assert np.mean([score["ratio"] for score in scores]) <= 0.47
    assert 0.72 <= np.mean([score["coverage"] for score in scores]) <= 0.88
    assert all(score["well_miss"] <= 0.002 and (np.diff(score["quartiles"]) > 0).all() for score in scores)


@pytest.mark.parametrize("curve", ["PHIE", "GR", "AI"])
def test_weak_seismic_does_no_harm_on_f3(field_data, curve):
    found = accuracy.validate(f3_job(field_data, curve))
    assert found["RMSE"] <= 1.05 * found["WELLS_ONLY_RMSE"] and found["RMSE"] <= 1.03 * found["MEAN_RMSE"]


def test_a_noise_cube_does_no_harm_on_the_blind_case(field_data, tmp_path):
    job = accuracy.build_blind_case(field_data, tmp_path, 12, 0, noise=True)
    found = accuracy.validate(job, TOP=job["HORIZONS"][0], BASE=job["HORIZONS"][1])
    assert found["RMSE"] <= 1.05 * found["WELLS_ONLY_RMSE"] and found["VERDICT"] == "The seismic does not help"


@pytest.mark.parametrize("seed", range(3))
def test_a_map_guided_by_impedance_beats_wells_only(field_data, tmp_path, seed):
    guided, alone = (accuracy.score_map(field_data, tmp_path, seed, method)["rmse"] for method in (0, 3))
    assert guided < 0.9 * alone


@pytest.mark.parametrize(("case", "share"), [("mistied", 0.62), ("rough", 0.88), ("faulted", 1.0)])
def test_imperfect_data_beside_a_window_regression(field_data, tmp_path, case, share):
    score = imperfect.score_cube(field_data, "rough_case", build_rough_case(field_data, tmp_path / "case", case, 11))
    assert score["ratio"] <= share * score["peer_ratio"] and 0.72 < score["coverage"] < 0.9


def test_a_steep_line_beside_logs_carried_along_its_slopes(field_data, tmp_path):
    score = imperfect.score_cube(field_data, "steep_case", imperfect.build_steep_case(field_data, tmp_path, 1, 11))
    assert score["ratio"] <= 0.85 * score["peer_ratio"] and 0.7 < score["coverage"] < 0.9
