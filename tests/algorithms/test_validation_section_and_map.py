import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from qgis.core import QgsProcessingException
from scipy.ndimage import gaussian_filter
from support.files import reproject, write_job, write_layer, write_raster, write_segy
from support.running import read_cube, read_raster, rows_of
from support.synthetic import ORIGIN, layered, rmse, with_log

from seiskrig.core.engine import VALUE
from seiskrig.core.section import predict_section
from seiskrig.core.settings import Settings


def test_scores_are_those_of_runs_without_each_well(run, job, case, tmp_path):
    found = run("validatewells", job, TOP=job["HORIZONS"][0], BASE=job["HORIZONS"][1])
    rows = rows_of(found["OUTPUT"])
    assert [row["well"] for row in rows] == [well.name for well in case.wells]
    np.testing.assert_allclose([tuple(row["shape"].asPoint()) for row in rows], case.xy[case.drilled])
    assert found["RMSE"] == pytest.approx(
        np.sqrt(np.average([r["rmse"] ** 2 for r in rows], weights=[r["samples"] for r in rows]))
    )
    assert found["RMSE"] < 0.75 * found["WELLS_ONLY_RMSE"] and found["VERDICT"] == "The seismic helps"

    others = write_layer(tmp_path / "others.geojson", case.xy[case.drilled[1:]], name=[w.name for w in case.wells[1:]])
    trace = case.drilled[0]
    inside = (case.axis.positions >= case.horizons[0][trace]) & (case.axis.positions <= case.horizons[1][trace])
    for method, column in ((0, "rmse"), (3, "wells_rmse")):
        blind = read_cube(run("propertycube", job, WELLS=others, METHOD=method)["OUTPUT"])[trace]
        assert rows[0][column] == pytest.approx(rmse(blind[inside], case.truth[trace, inside]), rel=0.01)


def test_the_report_is_self_contained_ranks_cubes_and_flags_a_shift(run, tmp_path):
    case = layered(8, samples=140)
    case.wells[2] = with_log(case.wells[2], positions=case.wells[2].log.positions + 10)
    job = write_job(tmp_path, case)
    noise = write_segy(tmp_path / "noise.sgy", np.random.default_rng(0).normal(size=case.truth.shape), case.xy)
    found = run("validatewells", job, SEISMIC=noise, EXTRA_SEISMIC=[job["SEISMIC"]])
    report = Path(found["REPORT"]).read_text("utf-8")
    ranking = report[report.index("Attributes, best first") :]
    assert ranking.index("seismic.sgy") < ranking.index("noise.sgy")
    assert all(label in report for label in ("Automatic (this run)", "negative weights dropped", "Wells only"))
    assert re.findall(r'(?:src|href)="(.{10})', report) == ["data:image"] * 2
    assert "The tie of well W-3 looks shifted" in report and "10 ms up" in run.log.text
    assert [(row["well"], row["shift"]) for row in rows_of(found["OUTPUT"]) if row["shifted"]] == [("W-3", -10)]


@pytest.mark.parametrize("wells", [1, 2])
def test_too_few_wells_to_validate(run, tmp_path, wells):
    found = run("validatewells", write_job(tmp_path, layered(wells, 2)))
    assert "could not be tested" in found["VERDICT"] and "could not be tested" in Path(found["REPORT"]).read_text(
        "utf-8"
    )
    assert (found["RMSE"] is None) == (wells == 1) and len(rows_of(found["OUTPUT"])) == wells


def test_users_text_stays_text(run, tmp_path):
    case = layered(4)
    names = ["<script>alert(1)</script>", "=1+1", "$\\frac{$", "@A"]
    job = write_job(tmp_path, case.but(wells=[replace(well, name=name) for well, name in zip(case.wells, names)]))
    times = case.wells[0].log.positions
    lines = ["well,TWT,<b>$x_$"] + [
        f"{n},{t},{v}" for n, w in zip(names, case.wells) for t, v in zip(times, w.log.values)
    ]
    (tmp_path / "logs.csv").write_text("\n".join(lines))
    job |= {"LOGS": None, "TIME_DEPTH": None, "LOG_TABLE": tmp_path / "logs.csv", "CURVE": "<b>$x_$"}
    reports = [
        run("validatewells", job, OUTPUT=tmp_path / "scores.csv"),
        run("propertyslices", job, POSITIONS="1090", REPORT="TEMPORARY_OUTPUT"),
    ]
    for report in (Path(found["REPORT"]).read_text("utf-8") for found in reports):
        assert "<script" not in report and "<b>" not in report and "&lt;script&gt;alert(1)" in report
    assert {row["well"] for row in rows_of(tmp_path / "scores.csv")} == {names[0], "'=1+1", names[2], "'@A"}
    run("propertysection", job, LINE=write_layer(tmp_path / "line.geojson", [case.xy[case.drilled]], "LineString"))


def test_a_section_holds_the_cubes_values_along_a_bent_line(case):
    line = np.vstack([case.xy[40] - (case.xy[44] - case.xy[40]), case.xy[[55, 255]]])
    section = predict_section(case.volume, case.model(Settings()), line, case.axis, 30)
    cube = case.results(Settings())[VALUE]
    assert section.distances[-1] == pytest.approx(25 * (4 + 15 + 10))
    assert np.isnan(section.value[section.distances < 75]).all()
    for distance, trace in ((100, 40), (300, 48), (475, 55), (600, 155)):
        column = np.abs(section.distances - distance).argmin()
        np.testing.assert_allclose(section.value[column], cube[trace], atol=1e-5)
        np.testing.assert_allclose(section.seismic[column], case.cubes[0][trace], atol=1e-5)
        np.testing.assert_allclose(section.horizons[column], [h[trace] for h in case.horizons])
    on_line = case.xy[[*range(40, 56), *range(75, 256, 20)]]
    near = [w.name for w, t in zip(case.wells, case.drilled) if np.linalg.norm(on_line - case.xy[t], axis=1).min() < 30]
    assert [well.name for well in section.wells] == near


def test_a_section_is_drawn_from_a_line_in_any_crs(run, job, case, tmp_path):
    lines = [
        write_layer(
            tmp_path / f"{code}.geojson", [reproject(case.xy[case.drilled[:3]], 32631, code)], "LineString", code
        )
        for code in (32631, 4326)
    ]
    pictures = [imread(run("propertysection", job, LINE=line)["OUTPUT"]) for line in lines]
    assert pictures[0].shape[:2] == (1300, 1560) and np.abs(pictures[0] - pictures[1]).mean() < 1e-3
    assert (pictures[0][..., :3].min(axis=2) < 0.9).mean() > 0.5
    with pytest.raises(QgsProcessingException, match="LINE does not cross the survey"):
        run("propertysection", job, LINE=write_layer(tmp_path / "far.geojson", [case.xy[:2] + 9000], "LineString"))


@pytest.fixture
def plan(tmp_path):
    random = np.random.default_rng(0)
    truth = gaussian_filter(random.normal(size=(60, 70)), 2.5)
    truth = 0.2 + 0.05 * truth / truth.std()
    guide = 9000 - 12_000 * truth + 200 * random.normal(size=truth.shape)
    guide[:3] = np.nan
    transform = (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)
    rows, columns = np.divmod(random.choice(np.arange(210, truth.size), 30, replace=False), 70)
    xy = ORIGIN + 20 * np.column_stack([columns + 0.3, -rows - 0.6])
    wells = write_layer(
        tmp_path / "wells.geojson", [*xy, xy[0] + 5000, xy[1] + 40], phi=[*truth[rows, columns].tolist(), 0.9, None]
    )
    rasters = [write_raster(tmp_path / "guide.tif", guide, transform)]
    rasters.append(
        write_raster(tmp_path / "noise.tif", random.normal(size=(30, 35)), (ORIGIN[0], 40, 0, ORIGIN[1], 0, -40))
    )
    return {"WELLS": wells, "FIELD": "phi", "ATTRIBUTES": rasters}, truth, xy, truth[rows, columns]


@pytest.mark.parametrize("method", range(4))
def test_a_map_equals_its_wells_and_keeps_the_first_rasters_grid(run, plan, method):
    parameters, truth, xy, values = plan
    found = run("propertymap", parameters, METHOD=method, UNKNOWN_SHARE="TEMPORARY_OUTPUT")
    output = read_raster(found["OUTPUT"])
    assert output.transform == (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)
    np.testing.assert_allclose(output.at(xy)[0], values, atol=1e-6)
    assert np.isnan(output.values[0, :3]).all() and np.isfinite(output.values[0, 3:]).all()
    assert values.min() - 1e-6 <= np.nanmin(output.values) and np.nanmax(output.values) <= values.max() + 1e-6
    error = read_raster(found["ERROR"])
    assert (error.at(xy) == 0).all() and 0.6 < rmse(error.values, 0) / rmse(output.values[0], truth) < 1.5
    assert np.isfinite(read_raster(found["UNKNOWN_SHARE"]).values[0, 3:]).all()
    assert "outside the attribute rasters" in run.log.text and "have no value in phi" in run.log.text


def test_a_map_gains_from_a_good_attribute_and_loses_nothing_to_noise(run, plan):
    parameters, truth, _, _ = plan

    def miss(**changes):
        values = read_raster(run("propertymap", parameters | changes)["OUTPUT"]).values[0]
        return rmse(np.kron(values, np.ones((60 // len(values),) * 2)), truth)

    assert miss(REPORT="TEMPORARY_OUTPUT") < 0.55 * miss(METHOD=3)
    noise = {"ATTRIBUTES": parameters["ATTRIBUTES"][1:]}
    assert miss(**noise) <= 1.02 * miss(METHOD=3, **noise)
