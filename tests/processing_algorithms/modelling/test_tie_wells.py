import json
import re
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_surface
from support.mistied import write_mistied_job
from support.running import read_cube, rows_of
from support.synthetic import rmse

from seiskrig.benchmarks import ties as public
from seiskrig.benchmarks.cases import SEEDS, build_rough_case


@pytest.fixture
def field(tmp_path):
    return write_mistied_job(tmp_path / "job")


def table(folder, name):
    return np.loadtxt(Path(folder) / f"{name}.csv", delimiter=",", skiprows=1).T


def error(folder, truth, name, unit=1.0):
    depths, times = table(folder, name)
    return rmse(np.interp(truth[name][0], depths * unit, times), truth[name][1])


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.parametrize("by", ["impedance", "PHIE"])
def test_the_tables_are_mended_and_the_other_tools_read_them(run, field, tmp_path, by):
    job, truth, case = field
    before, asked = contents(tmp_path / "job"), {"CURVE": None} if by == "impedance" else {"SONIC": "absent"}
    found = run(
        "tiewells",
        job | asked,
        OUTPUT=tmp_path / "tied",
        SCORES="TEMPORARY_OUTPUT",
        REPORT="TEMPORARY_OUTPUT",
        WAVELET=tmp_path / "w.csv",
    )
    assert contents(tmp_path / "job") == before
    for name in truth:
        assert (tmp_path / f"tied/{name}.csv").read_text().startswith("MD (m),TWT (ms)\n0.0000,0.0000\n")
        assert error(found["OUTPUT"], truth, name) < 0.6 and (np.diff(table(found["OUTPUT"], name)) > 0).all()
    assert {(row["tied_by"], row["finding"]) for row in rows_of(found["SCORES"])} == {(by, "tied")}
    times, amplitudes = np.loadtxt(tmp_path / "w.csv", delimiter=",", skiprows=1).T
    assert amplitudes[times == 0] == (1 if by == "impedance" else -1)
    report = Path(found["REPORT"]).read_text("utf-8")
    assert "Wells that tie: 6 of 6" in report and re.findall(r'(?:src|href)="(.{10})', report) == ["data:image"] * 7
    cubes = [
        run("propertycube", job, TIME_DEPTH=folder, TIES=1)["OUTPUT"] for folder in (found["OUTPUT"], job["TIME_DEPTH"])
    ]
    assert rmse(read_cube(cubes[0]), case.truth) < 0.8 * rmse(read_cube(cubes[1]), case.truth)


def test_a_prediction_logs_each_move_and_reports_it(run, field):
    found = run("propertyslices", field[0], POSITIONS="1100", REPORT="TEMPORARY_OUTPUT")
    assert all(f"Well {name} is moved" in run.log.text for name in field[1]) and "moved position" in run.log.text
    assert "hidden in every curve" in Path(found["REPORT"]).read_text("utf-8")
    run("propertyslices", field[0], POSITIONS="1100", METHOD=1)
    assert "moved" not in run.log.text


def test_a_sonic_and_a_top_make_a_table(run, field, tmp_path):
    job, truth, case = field
    for name in ("W-1", "W-2"):
        (job["TIME_DEPTH"] / f"{name}_TD.csv").unlink()
    tops = [float(np.interp(1150, *truth["W-1"][::-1])), *[None] * 5]
    job["WELLS"] = write_layer(tmp_path / "tops.geojson", case.xy[case.drilled], name=list(truth), top=tops)
    horizon = write_surface(tmp_path / "h.tif", lambda x, y: -1.15, case.xy.min(axis=0) - 50, case.xy.max(axis=0) + 50)
    found = run("tiewells", job, TOP=horizon, TOP_FIELD="top", PHASE=0)
    assert error(found["OUTPUT"], truth, "W-1") < 0.6 and "its sonic is integrated" in run.log.text
    assert "W-2 is skipped: it has no time-depth table, and it has no top" in run.log.text
    assert (
        error(run("tiewells", job, TIME_DEPTH=None, TOP=horizon, TOP_FIELD="top", PHASE=0)["OUTPUT"], truth, "W-1")
        < 0.6
    )


def test_tops_from_a_table(run, field, tmp_path):
    job, truth, case = field
    rows = [
        f"{name},{top},{np.interp(time, *truth[name][::-1]):.2f}"
        for name in truth
        for top, time in (("A", 1100), ("B", 1150))
    ]
    (tmp_path / "tops.csv").write_text("\n".join(["Well,Formation,Top MD (m)", *rows]))
    horizon = write_surface(tmp_path / "h.tif", lambda x, y: 1150, case.xy.min(axis=0) - 50, case.xy.max(axis=0) + 50)
    job |= {"TIME_DEPTH": None, "TOP": horizon, "TOP_TABLE": tmp_path / "tops.csv"}
    assert error(run("tiewells", job, TOP_NAME="b")["OUTPUT"], truth, "W-4") < 0.6
    with pytest.raises(QgsProcessingException, match="Set TOP_NAME to one of: A, B"):
        run("tiewells", job, TOP_NAME="C")


def test_a_table_by_vertical_depth_in_feet_comes_out_by_measured_depth(run, field, tmp_path):
    job, truth, _ = field
    (tmp_path / "paths").mkdir()
    # The well steps aside and back far above the log, which leaves its vertical depths 100 m short of the measured.
    x, y = json.loads(job["WELLS"].read_text())["features"][0]["geometry"]["coordinates"]
    rows = [(0, 0, 0), (150, 200, 250), (0, 400, 500), (0, 2900, 3000)]
    (tmp_path / "paths/W-1.csv").write_text("X,Y,TVD,MD\n" + "".join(f"{x + a},{y},{b},{c}\n" for a, b, c in rows))
    md, times = table(job["TIME_DEPTH"], "W-1_TD")
    rows = np.column_stack([(md - 100).clip(0) / 0.3048, times / 2000])
    np.savetxt(job["TIME_DEPTH"] / "W-1_TD.csv", rows, delimiter=",", header="TVD (ft),OWT (s)", comments="")
    assert error(run("tiewells", job, DEVIATION=tmp_path / "paths")["OUTPUT"], truth, "W-1") < 0.6


def test_a_well_that_cannot_be_tied_keeps_its_table(run, field, tmp_path):
    job, truth, case = field
    (job["LOGS"] / "W-1.las").unlink()
    las = job["LOGS"] / "W-3.las"
    las.write_text(las.read_text().replace("W-3", "15/9 <b>"))
    las.rename(las.with_name("odd.las"))
    (job["TIME_DEPTH"] / "W-3_TD.csv").rename(job["TIME_DEPTH"] / "15_9 b.csv")
    xy, names = case.xy[case.drilled] + [[0], [5000], [0], [0], [0], [0]], [n.replace("W-3", "15/9 <b>") for n in truth]
    job["WELLS"] = write_layer(tmp_path / "wells.geojson", xy, name=names)
    found = run("tiewells", job, REPORT="TEMPORARY_OUTPUT")
    for name in ("W-1", "W-2"):
        np.testing.assert_allclose(table(found["OUTPUT"], name), table(job["TIME_DEPTH"], f"{name}_TD"))
    assert "W-2 is skipped: it is outside" in run.log.text and "<b>" not in Path(found["REPORT"]).read_text("utf-8")
    run("propertyslices", job, TIME_DEPTH=found["OUTPUT"], POSITIONS="1100")
    assert "Wells used (4): 15/9 <b>" in run.log.text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"DOMAIN": 1}, "only to seismic in time"),
        ({"CURVE": None, "SONIC": "absent"}, "No well has a sonic"),
        ({"TOP_FIELD": "name"}, "go together"),
        ({"TIME_DEPTH": None}, "or TOP and TOP_FIELD"),
        ({"MAX_SHIFT": -1}, "MAX_SHIFT is -1"),
        ({"START": 1200, "END": 1100}, "must rise"),
        ({"START": 1.05, "END": 1.3}, "Give them in ms"),
    ],
)
def test_bad_input(run, field, change, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("tiewells", field[0] | change)


def test_a_misspelt_curve_and_a_table_of_an_earlier_run_are_named(run, field, tmp_path):
    run("tiewells", field[0], OUTPUT=tmp_path / "tied")
    (field[0]["TIME_DEPTH"] / "W-5_TD.csv").unlink()
    run("tiewells", field[0], OUTPUT=tmp_path / "tied", DENSITY="RHOX")
    assert "has not tied: W-5.csv" in run.log.text and '"RHOX" of DENSITY. They have: DT, PHIE, RHOB' in run.log.text
    assert "No table is written for some wells. The log says why: W-5" in run.log.text


def test_nothing_is_lost(run, field, tmp_path):
    job = field[0]
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("tiewells", job, OUTPUT=job["TIME_DEPTH"])
    run("tiewells", job, OUTPUT=tmp_path / "tied", MAX_SHIFT=1)
    before = contents(tmp_path)
    with pytest.raises(QgsProcessingException):
        run("tiewells", job, cancel_at=50, REPORT=tmp_path / "ties.html", OUTPUT=tmp_path / "tied")
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("unit", "factor"), [("US/M", 1 / 0.3048), ("", 1), ("US/F", 100), ("OHMM", 1)])
def test_a_sonic_is_used_only_if_it_can_be_one(run, field, unit, factor):
    las = field[0]["LOGS"] / "W-1.las"
    head, _, body = las.read_text().partition("~A\n")
    rows = np.loadtxt(body.splitlines()) * [1, 1, factor, 1]
    np.savetxt(las, rows, header=head.replace("DT.US/F", f"DT.{unit}") + "~A", comments="")
    first, usable = rows_of(run("tiewells", field[0], SCORES="TEMPORARY_OUTPUT")["SCORES"])[0], unit in ("US/M", "")
    assert first["tied"] and first["tied_by"] == ("impedance" if usable else "PHIE")
    assert any("DT" in warning for warning in run.log.warnings) == (unit != "US/M")


def test_the_demo_with_imperfect_tables(run, demo, tmp_path):
    rough = Path(run("demofield", TABLE_ERROR=5)["OUTPUT"])
    job = {
        "WELLS": rough / "wells.geojson",
        "NAME_FIELD": "name",
        "LOGS": rough / "logs",
        "SEISMIC": rough / "seismic.sgy",
    }
    tied = run("tiewells", job, TIME_DEPTH=rough / "time_depth", DEVIATION=rough / "deviation")["OUTPUT"]
    exact = {f"SK-{i}": table(demo / "time_depth", f"SK-{i}")[:, 31:37] for i in range(1, 13)}
    before, after = (
        rmse(np.array([error(one, exact, name) for name in exact]), 0) for one in (rough / "time_depth", tied)
    )
    assert before == pytest.approx(5, abs=0.5) and after < 0.6


@pytest.mark.parametrize(("case", "most"), [("mistied", 0.8), ("rough", 1.4), ("useless", None)])
def test_the_public_cases(run, field_data, tmp_path, case, most):
    job = build_rough_case(field_data, tmp_path / "case", case, SEEDS[-1])
    after = public.table_error(field_data, job, Path(run("tiewells", job)["OUTPUT"]))
    assert after <= (most or public.table_error(field_data, job, job["TIME_DEPTH"]))


def test_a_real_well(run, field_data, tmp_path):
    (row,) = public.tie(public.poseidon_job(field_data, tmp_path, "Torosa 1"), tmp_path / "tied", START=2200)
    assert row["tied"] and row["after"] > row["chance"] + 0.1 and abs(row["shift"]) < 15
