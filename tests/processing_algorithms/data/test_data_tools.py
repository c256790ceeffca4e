from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException, QgsProject
from support.files import base_at, las_text, reproject, top_at, write_layer, write_raster, write_segy
from support.running import read_cube, read_raster, rows_of
from support.synthetic import ORIGIN, map_grid, rmse

TIMES = 1000 + 2.0 * np.arange(90)


@pytest.fixture
def ramp(case, tmp_path):
    """A cube whose amplitude is its time less 1100."""
    return write_segy(tmp_path / "ramp.sgy", np.tile(TIMES - 1100, (len(case.xy), 1)), case.xy)


def test_inspection_of_a_ragged_rotated_survey(run, tmp_path):
    xy = map_grid(20, 30, 35.0)
    row, column = np.divmod(np.arange(600), 30)
    kept = ~((row >= 10) & (column >= 15))
    samples = np.tile([-2.0, 4.0, 1.0], (600, 1))
    samples[[65, 66]] = 0
    cube = write_segy(
        tmp_path / "данные.sgy",
        samples[kept],
        xy[kept],
        lines=np.column_stack([row + 7, 2 * column])[kept],
        bytes=(73, 77, 9, 21),
    )
    found = run(
        "inspectsegy", SEISMIC=cube, SEISMIC_CRS="EPSG:32631", COVERAGE="TEMPORARY_OUTPUT", REPORT="TEMPORARY_OUTPUT"
    )
    assert (found["TRACES"], found["LIVE_TRACES"], found["SAMPLES"]) == (450, 448, 3)
    assert found["OUTPUT"].crs().authid() == "EPSG:32631"
    outline = rows_of(found["OUTPUT"])[0]["shape"]
    assert outline.area() == pytest.approx(450 * 625, rel=0.01)
    assert [outline.contains(QgsGeometry.fromPointXY(QgsPointXY(*point))) for point in xy] == kept.tolist()
    coverage = read_raster(found["COVERAGE"])
    assert np.isnan(coverage.at(xy[470])) and (coverage.values == 0).sum() in (1, 2, 3) and coverage.at(xy[200]) == 1
    report = Path(found["REPORT"]).read_text("utf-8")
    for fact in ("bytes 73 and 77", "bytes 9 and 21", "7 to 26", "0 to 58", "25 by 25", "55.0°", "2.65", "C 1 DATE"):
        assert fact in report


def test_slices_of_a_cube(run, ramp, job):
    levels = read_raster(run("slicecube", SEISMIC=ramp, SEISMIC_CRS="EPSG:32631", POSITIONS="1051, 1178")["OUTPUT"])
    assert levels.epsg == "32631" and [set(band[np.isfinite(band)]) for band in levels.values] == [{-49}, {78}]
    limits = {"SEISMIC": ramp, "TOP": job["HORIZONS"][0], "BASE": job["HORIZONS"][1]}
    quarter = read_raster(run("slicecube", limits, POSITIONS="0.25")["OUTPUT"])
    top, base = top_at(*quarter.centres) - 1100, base_at(*quarter.centres) - 1100
    assert (
        np.nanmax(np.abs(quarter.values[0] - (0.75 * top + 0.25 * base))) < 0.7
    )  # a cell is up to 18 m from its trace
    expected = {1: (top + base) / 2, 2: np.sqrt((base**3 - top**3) / (3 * (base - top))), 3: top + 1, 4: base - 1}
    for statistic, values in expected.items():
        found = read_raster(run("slicecube", limits, STATISTIC=statistic)["OUTPUT"])
        assert np.nanmax(np.abs(found.values[0] - values)) < 1.8
    window = read_raster(run("slicecube", SEISMIC=ramp, POSITIONS="1100", STATISTIC=2, WINDOW=8)["OUTPUT"])
    assert np.nanmax(window.values) == pytest.approx(np.sqrt(np.mean(np.square([-4, -2, 0, 2, 4]))))
    with pytest.raises(QgsProcessingException, match="Give TOP and BASE, or a WINDOW"):
        run("slicecube", SEISMIC=ramp, POSITIONS="1100", STATISTIC=1)


def test_no_data_in_a_predicted_cube_stays_no_data_in_its_slices(run, job):
    cube = run("propertycube", job, METHOD=3, RADIUS=60)["OUTPUT"]
    values = read_raster(run("slicecube", SEISMIC=cube, POSITIONS="1091")["OUTPUT"]).values
    assert np.nanmin(values) > 0 and np.isfinite(values).sum() < 200


def test_traces_at_points(run, job, case, tmp_path):
    points = reproject([case.xy[45] + (3, 4), case.xy[0] - 900], 32631, 4326)
    layer = write_layer(tmp_path / "points.geojson", points, epsg=4326, name=["in", "out"])
    rows = rows_of(
        run("extracttraces", SEISMIC=job["SEISMIC"], POINTS=layer, NAME_FIELD="name", SEISMIC_CRS="EPSG:32631")[
            "OUTPUT"
        ]
    )
    np.testing.assert_allclose(
        [[row["position"], row["value"]] for row in rows], np.column_stack([TIMES, case.cubes[0][45]]), atol=1e-6
    )
    assert {(row["point"], row["inline"], row["crossline"], round(row["distance"], 1)) for row in rows} == {
        ("in", 3, 6, 5)
    }
    assert "within the survey are skipped: out" in run.log.text


def test_wells_from_las_files(run, tmp_path):
    depths, gap = np.arange(100, 105.0), [np.nan, 1, 2, 3, np.nan]
    files = {
        "a1.las": las_text(
            "A-1",
            depths,
            {"GR.API": gap, "EMPTY.": np.full(5, np.nan)},
            extra="X.M 500100 :\nY.M 6000200 :\nEKB.M 25 :",
        ),
        "a2.LAS": las_text("a 1", depths * 4, {"PHIE.V/V": gap}, "DEPT.FT"),
        "b.las": las_text("", depths, {"GR.API": gap}, extra="LATI.DEG 54 12' 0\" N :\nLONG.DEG 3 :"),
        "c.las": las_text("C", depths, {"GR.API": gap}),
        "d.las": "not a log",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    a, b, c = rows_of(run("importwells", LOGS=tmp_path, CRS="EPSG:32631")["OUTPUT"])
    assert (a["name"], a["curves"], a["top"], a["unit"], a["elevation"]) == ("A-1", "GR, PHIE", 101, "m", 25)
    assert a["base"] == pytest.approx(412 * 0.3048) and tuple(a["shape"].asPoint()) == (500_100, 6_000_200)
    assert b["name"] == "b" and tuple(b["shape"].asPoint()) == pytest.approx(reproject([(3, 54.2)], 4326, 32631)[0])
    assert (
        c["shape"].isNull()
        and "Well C has no coordinates" in run.log.text
        and "d.las is not a LAS file" in run.log.text
    )


def test_wells_from_a_wide_table(run, tmp_path):
    (tmp_path / "wide.csv").write_text(
        "Well,X,Y,1000,1002,1004\n7,500100,6000200,0.1,0.2,\n8,500300,6000400,,0.3,0.4\n"
    )
    rows = rows_of(run("importwells", LOG_TABLE=tmp_path / "wide.csv", CRS="EPSG:32631")["OUTPUT"])
    assert [(r["name"], r["top"], r["base"], r["shape"].asPoint().x()) for r in rows] == [
        ("7", 1000, 1002, 500_100),
        ("8", 1002, 1004, 500_300),
    ]


def plane(x, y):
    return 1060 + 0.03 * (x - ORIGIN[0]) - 0.02 * (y - ORIGIN[1])


@pytest.mark.parametrize("by_lines", [False, True])
def test_picks_in_negative_seconds_on_a_rotated_survey(run, job, case, tmp_path, by_lines):
    lines = np.column_stack(np.divmod(np.arange(360), 20)) + 1
    hole = (np.abs(lines - 9) <= 2).all(axis=1)
    np.savetxt(
        tmp_path / "picks.txt",
        np.column_stack([lines if by_lines else case.xy, -plane(*case.xy.T) / 1000])[~hole],
        "%.7f",
    )
    found = read_raster(
        run("importhorizon", INPUT=tmp_path / "picks.txt", CRS="EPSG:32631", SEISMIC=job["SEISMIC"])["OUTPUT"]
    )
    assert np.nanmax(np.abs(found.values[0] - plane(*found.centres))) < 0.05
    assert np.isnan(found.at(case.xy[168])) and np.isfinite(found.at(case.xy[~hole])).all()
    assert "in seconds" in run.log.text and "sign is turned" in run.log.text


def test_line_numbers_with_no_survey_are_not_taken_for_coordinates(run, tmp_path):
    np.savetxt(tmp_path / "picks.txt", [(i, j, 900 + i) for i in range(4) for j in range(5)])
    with pytest.raises(QgsProcessingException, match=r"SEISMIC.*COLUMNS"):
        run("importhorizon", INPUT=tmp_path / "picks.txt", CRS="EPSG:32631")
    found = read_raster(run("importhorizon", INPUT=tmp_path / "picks.txt", CRS="EPSG:32631", COLUMNS=1)["OUTPUT"])
    np.testing.assert_allclose(found.values[0], np.tile(900 + np.arange(4), (5, 1)))


@pytest.mark.parametrize("driver", ["GSAG", "GSBG", "GS7BG", "AAIGrid", "XYZ"])
def test_surfer_and_other_rasters(run, tmp_path, driver):
    values, transform = np.arange(12.0).reshape(3, 4) + 900, (500_000, 50, 0, 6_000_000, 0, -50)
    values[1, 2] = np.nan
    path = write_raster(
        tmp_path / "surface.grd", values, transform, None, 1.70141e38 if "GS" in driver else -9999, driver
    )
    found = read_raster(run("importhorizon", INPUT=path, CRS="EPSG:32631")["OUTPUT"])
    np.testing.assert_allclose(found.values[0], values)
    assert found.transform == transform and found.epsg == "32631"


def test_the_demo_field_runs_the_main_job(run, tmp_path):
    folder = Path(run("demofield", SEED=3, OUTPUT=tmp_path / "demo")["OUTPUT"])
    project = QgsProject()
    assert project.read(str(folder / "demo.qgz"))
    assert {layer.name() for layer in project.mapLayers().values() if layer.isValid()} == {
        "wells",
        "line",
        "top",
        "middle",
        "base",
        "truth",
        "deep",
        "deep_tops",
        "deep_truth",
    }
    middle, base = (read_raster(folder / f"{name}.tif").values for name in ("middle", "base"))
    assert 0.05 < np.mean((base == middle)[np.isfinite(base)]) < 0.4  # the pinch-out
    job = {
        "WELLS": folder / "wells.geojson", "NAME_FIELD": "name", "LOGS": folder / "logs", "CURVE": "PHIE",
        "TIME_DEPTH": folder / "time_depth", "DEVIATION": folder / "deviation", "SEISMIC": folder / "seismic.sgy",
        "TOP": folder / "top.tif", "BASE": folder / "middle.tif",
    }  # fmt: skip
    truth = read_raster(folder / "truth.tif").values
    guided, alone = (rmse(read_raster(run("propertyslices", job, METHOD=m)["OUTPUT"]).values, truth) for m in (0, 3))
    assert "Wells used (12)" in run.log.text and guided < 0.5 * alone

    first = read_cube(folder / "seismic.sgy")
    np.testing.assert_array_equal(
        read_cube(Path(run("demofield", SEED=3, OUTPUT=folder)["OUTPUT"]) / "seismic.sgy"), first
    )


def test_the_demo_replaces_no_users_file(run, tmp_path):
    (tmp_path / "seismic.sgy").write_text("mine")
    with pytest.raises(QgsProcessingException, match=r"already has a file seismic\.sgy"):
        run("demofield", OUTPUT=tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
