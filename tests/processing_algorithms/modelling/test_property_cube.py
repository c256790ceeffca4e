from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import segyio
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext
from support.files import write_job, write_segy
from support.running import Listener, plain, read_cube
from support.synthetic import layered

from seiskrig.core.kernels import streaming
from seiskrig.core.prediction.settings import Method, Settings

PUBLISHED = {"METHOD": 1, "WINDOW": 30}


def test_the_cube_is_the_engines_with_the_inputs_headers(run, job, case):
    others = dict.fromkeys(("ERROR", "UNKNOWN_SHARE", "MISFIT", "LAGRANGE"), "TEMPORARY_OUTPUT")
    found, expected = (
        run("propertycube", job | PUBLISHED | others),
        case.results(Settings(Method.EQUIVALENT_MODELS, 30)),
    )
    for name in ("OUTPUT", *others):
        gap = np.abs(read_cube(found[name]) - expected["value" if name == "OUTPUT" else name.lower()])
        assert np.percentile(gap, 99) < 1e-3
    with segyio.open(found["OUTPUT"]) as output, segyio.open(str(job["SEISMIC"])) as source:
        assert list(output.ilines) == list(range(1, 19)) and list(output.xlines) == list(range(1, 21))
        np.testing.assert_array_equal(output.samples, source.samples)
        for byte in (71, 181, 185):
            np.testing.assert_array_equal(output.attributes(byte)[:], source.attributes(byte)[:])
        assert b"NO DATA VALUE: -999.25" in output.text[0] and b"PHIE, value (V/V)" in output.text[0]


def test_optional_outputs_are_made_only_when_asked_for(run, job, tmp_path):
    found = run("propertycube", job | PUBLISHED, OUTPUT=tmp_path / "new folder/куб.sgy")
    assert "ERROR" not in found and [path.name for path in (tmp_path / "new folder").iterdir()] == ["куб.sgy"]


def test_a_finer_interval_and_a_part_of_the_range(run, job, case):
    found = run("propertycube", job, SAMPLE_INTERVAL=0.5, START=1050.5, END=1100)
    with segyio.open(found["OUTPUT"]) as output:
        np.testing.assert_allclose(output.samples, np.arange(1050.5, 1100.1, 0.5))
    well = case.wells[0].log
    np.testing.assert_allclose(
        read_cube(found["OUTPUT"])[case.drilled[0]],
        np.interp(np.arange(1050.5, 1100.1, 0.5), well.positions, well.values),
        atol=1e-3,
    )


def test_a_ragged_shuffled_little_endian_survey_with_dead_traces(run, job, case, tmp_path):
    random = np.random.default_rng(0)
    blind = random.permutation(np.setdiff1d(np.arange(len(case.xy)), case.drilled))
    order, samples = random.permutation(np.setdiff1d(np.arange(len(case.xy)), blind[:60])), case.cubes[0].copy()
    samples[blind[60]], samples[blind[62], 40] = 0, np.nan
    flags = np.where(order == blind[61], 2, 1)
    cube = write_segy(tmp_path / "ragged.sgy", samples[order], case.xy[order], endian="little", headers={29: flags})
    found = run("propertycube", job | PUBLISHED, SEISMIC=cube)["OUTPUT"]
    values, whole = read_cube(found), read_cube(run("propertycube", job | PUBLISHED)["OUTPUT"])[order]
    dead, holed = np.isin(order, blind[60:62]), order == blind[62]
    assert np.isnan(values[dead]).all() and np.flatnonzero(np.isnan(values[holed])).tolist() == [40]
    assert np.percentile(np.abs(values - whole)[~dead & ~holed], 99) < 2e-3
    with segyio.open(found, ignore_geometry=True) as output:
        np.testing.assert_array_equal(output.attributes(181)[:], np.rint(100 * case.xy[order, 0]))


def test_an_extra_cube_may_be_in_another_trace_order(run, job, case, tmp_path):
    extra = case.truth + 0.01 * np.random.default_rng(0).normal(size=case.truth.shape)
    cubes = [write_segy(tmp_path / f"{step}.sgy", extra[::step], case.xy[::step]) for step in (1, -1)]
    same, turned = (read_cube(run("propertycube", job, EXTRA_SEISMIC=[cube])["OUTPUT"]) for cube in cubes)
    np.testing.assert_array_equal(same, turned)
    assert np.std(same - case.truth) < 0.5 * np.std(read_cube(run("propertycube", job)["OUTPUT"]) - case.truth)


@pytest.mark.parametrize(("wells", "options"), [(6, {}), (14, {}), (30, {"SECTORS": 4, "WELLS_PER_SECTOR": 2})])
def test_the_result_does_not_depend_on_threads_or_block_size(run, tmp_path, monkeypatch, wells, options):
    job = write_job(tmp_path, layered(wells, 2)) | options | {"ERROR": "TEMPORARY_OUTPUT"}
    cubes, threads_before = [], QgsApplication.maxThreads()
    try:
        for threads, samples in ((1, 3000), (3, 3000), (1, 10**6), (2, 90)):
            QgsApplication.setMaxThreads(threads)
            monkeypatch.setattr(streaming, "BLOCK_SAMPLES", samples)
            found = run("propertycube", job)
            cubes.append([read_cube(found[name]) for name in ("OUTPUT", "ERROR")])
    finally:
        QgsApplication.setMaxThreads(threads_before)
    assert len(run.log.steps) > 30
    np.testing.assert_array_equal(cubes[1], cubes[0])
    for other in cubes[2:]:  # a trace's solve starts from its neighbour's, so the block decides the rounding
        np.testing.assert_allclose(other, cubes[0], rtol=0, atol=2e-6)


def test_two_runs_at_once_as_background_tasks(run, qgis_app, job, tmp_path, monkeypatch):
    monkeypatch.setattr(streaming, "BLOCK_SAMPLES", 500)
    algorithm = QgsApplication.processingRegistry().algorithmById("seiskrig:propertycube")
    jobs = [job | {"METHOD": method, "OUTPUT": tmp_path / f"{method}.sgy"} for method in (0, 1)]
    held = [(QgsProcessingContext(), Listener()) for _ in jobs]
    tasks = [QgsProcessingAlgRunnerTask(algorithm, plain(one), *pair) for one, pair in zip(jobs, held)]
    finished = []
    for task in tasks:
        task.executed.connect(lambda ok, results: finished.append(ok))
        QgsApplication.taskManager().addTask(task)
    while len(finished) < 2:
        qgis_app.processEvents()
    assert finished == [True, True]
    for one in jobs:
        np.testing.assert_array_equal(
            read_cube(one["OUTPUT"]), read_cube(run("propertycube", one, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"])
        )


def test_engines_share_nothing_between_threads():
    cases = [layered(wells, 2, seed) for seed, wells in enumerate((5, 12, 7, 20))]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda case: case.values(Settings()), cases))
    for case, values in zip(cases, together):
        np.testing.assert_array_equal(values, case.values(Settings()))
