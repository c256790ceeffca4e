import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support.files import write_job, write_layer, write_segy
from support.running import read_cube, rows_of
from support.synthetic import layered, rmse, with_log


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
