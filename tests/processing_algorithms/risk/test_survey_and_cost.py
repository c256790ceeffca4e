from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_raster
from support.running import read_raster, rows_of
from support.structures import X0, Y0

OLD = {
    "RECON_COST": 150,
    "DETAIL_COST": 100,
    "P_DETECT": 0.7,
    "P_FALSE": 0.2,
    "P_FIND": 0.6,
    "P_CONTACT": 0.5,
    "P_REUSE": 0.7,
}
NEW = dict(zip(OLD, (170, 115, 0.8, 0.15, 0.7, 0.6, 0.8)))
WELLS = {"WELL_COST": 500, "PRODUCER_COST": 300, "WILDCATS": 1, "APPRAISALS": 2}


@pytest.mark.parametrize(("method", "seismic", "drilling"), [(OLD, 571.43, 1693.33), (NEW, 498.66, 1280.95)])
def test_the_published_costs(run, method, seismic, drilling):
    results = run("explorationcost", method | WELLS, REPORT="TEMPORARY_OUTPUT")
    costs = [results[f"{part}_COST"] for part in ("SEISMIC", "DRILLING", "TOTAL")]
    assert costs == pytest.approx([seismic, drilling, seismic + drilling], abs=0.006)
    assert f"{drilling:,.2f}" in Path(results["REPORT"]).read_text()


def test_more_wildcats_never_find_more_than_is_there(run):
    found = [
        run("explorationcost", P_POOL=0.5, P_HITS=hits, WILDCATS=n)["FIND_CHANCE"]
        for hits, n in (("0.8, 0.5", 2), ("0.8", 30))
    ]
    assert found == pytest.approx([0.45, 0.5])
    for change, message in (
        ({"P_DETECT": 70}, "P_DETECT is 70"),
        ({"P_FIND": 0}, "above 0"),
        ({"P_POOL": 0.5}, "go together"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            run("explorationcost", change)


@pytest.fixture
def maps(tmp_path):
    def write(*rows):
        return [
            write_raster(tmp_path / f"{i}.tif", [row], (X0 + 0.1, 12.3, 0, Y0, 0, -12.3)) for i, row in enumerate(rows)
        ]

    return write


def test_fusion(run, maps):
    inputs = maps([0.7, 0, 0, 1, 0.5, np.nan], [0.8, 1, 0.9, 0.2, 0.3, 0.5])
    found = read_raster(run("combineprobabilities", INPUTS=inputs)["OUTPUT"]).values.ravel()
    assert found == pytest.approx([0.9032, np.nan, 0, 1, 0.3, np.nan], abs=5e-5, nan_ok=True)
    assert "one map has 0 and another 1" in run.log.text
    found = read_raster(
        run("combineprobabilities", INPUTS=maps([0.2, 0.5], [0.2, 0.5], [0.6, 0.2]), PRIOR=0.2)["OUTPUT"]
    )
    assert found.values.ravel() == pytest.approx([0.6, 0.8])


def test_fusion_refuses_what_is_no_probability(run, maps):
    with pytest.raises(QgsProcessingException, match="1 in INPUTS spans 20 to 80"):
        run("combineprobabilities", INPUTS=maps([0.7, 0.1], [80, 20]))
    with pytest.raises(QgsProcessingException, match="PRIOR is 1"):
        run("combineprobabilities", INPUTS=maps([0.7], [0.8]), PRIOR=1)


def mesh(path, spacing, side=4000):
    lines = np.array([[(at, 0), (at, side)] for at in range(0, side + 1, spacing)])
    return write_layer(path, np.vstack([lines, lines[..., ::-1]]) + np.array([X0, Y0]), "LineString")


def test_the_error_of_a_square_mesh_peaks_at_the_cell_centres(run, tmp_path):
    job = {"SIGMA": 20, "RANGE": 1500, "KIND": 0, "PICK_ERROR": 2, "CELL_SIZE": 50}
    results = run("surveyerror", job, LINES=mesh(tmp_path / "wide.geojson", 1000))
    found = read_raster(results["OUTPUT"])
    x, y = (axis.flat[found.values.argmax()] for axis in found.centres)
    assert (x - X0) % 1000 == (y - Y0) % 1000 == 500 and found.at((X0 + 1000, Y0 + 1500)) < 0.5 * results["MAXIMUM"]
    assert (results["MEAN"], results["MAXIMUM"]) == pytest.approx((found.values.mean(), found.values.max()), 1e-6)
    assert results["LINE_DENSITY"] == pytest.approx(40 / 4.05**2)
    assert run("surveyerror", job, LINES=mesh(tmp_path / "dense.geojson", 500))["MAXIMUM"] < 0.8 * results["MAXIMUM"]


def test_the_error_of_one_line_and_a_well_is_that_of_plain_kriging(run, tmp_path):
    line = write_layer(tmp_path / "line.geojson", [[(X0, Y0), (X0 + 1000, Y0)]], "LineString")
    job = {"LINES": line, "WELLS": write_layer(tmp_path / "well.geojson", [(X0 + 500, Y0 + 600)]), "CELL_SIZE": 100}
    found = read_raster(
        run("surveyerror", job, MODEL="gaussian 100 900", PICK_ERROR=2, LINE_ERROR=3, PICK_SPACING=200)["OUTPUT"]
    )
    data = np.array([*((x, 0) for x in range(100, 1000, 200)), (500, 600)])
    cells = np.column_stack([axis.ravel() for axis in found.centres]) - (X0, Y0)
    among, to = (100 * np.exp(-3 * np.sum((data[:, None] - xy) ** 2, axis=2) / 900**2) for xy in (data, cells))
    among[:5, :5] += 9 + 4 * np.eye(5)
    assert found.values.ravel() ** 2 == pytest.approx(100 - np.sum(to * np.linalg.solve(among, to), axis=0), abs=1e-3)


def test_detection_falls_with_spacing_and_rises_with_size(run):
    job = {
        "SIGMA": 20,
        "RANGE": 3000,
        "PICK_ERROR": 4,
        "REALISATIONS": 60,
        "LINE_COST": 3,
        "DETAIL_COST": 80,
        "P_FIND": 0.5,
    }
    results = run("surveydetection", job, SPACINGS="4000, 600, 20000")
    rows = rows_of(results["OUTPUT"])
    totals = [row for row in rows if row["measure"] == "all"]
    rates = [row["found_rate"] for row in totals]
    assert rates[0] > 0.85 and 0.4 < rates[1] < 0.8 and rates[2] < 0.4 and totals[0]["false_rate"] < 0.06
    by_size = [row for row in rows if row["measure"] == "amplitude" and row["spacing"] == 4000]
    assert (
        sum(row["true"] for row in by_size) == totals[1]["true"]
        and by_size[0]["found_rate"] + 0.2 < by_size[-1]["found_rate"]
    )
    # Each of the 60 squares is searched over 18 km by 18 km, which takes 2 * 18 * 18 / 4 km of line.
    row = totals[1]
    assert row["seismic_cost"] == pytest.approx(
        (60 * 162 * 3 + 80 * (row["false"] + row["found"])) / (0.5 * row["found"])
    )
    best = min(totals, key=lambda row: row["total_cost"] or np.inf)
    assert (results["BEST_SPACING"], results["BEST_COST"]) == (best["spacing"], best["total_cost"])
    assert f"cheapest spacing is {best['spacing']:g} m" in Path(results["REPORT"]).read_text()


@pytest.mark.parametrize("typed", ["0,1 0,1", "0,1; 0,1", "0,1, 0,1"])
def test_decimal_commas_in_a_list_are_refused(run, typed):
    with pytest.raises(QgsProcessingException, match="with a decimal point"):
        run("explorationcost", P_POOL=0.5, P_HITS=typed, WILDCATS=4)
