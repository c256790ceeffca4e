from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_raster, write_segy, write_surface
from support.running import read_cube, read_raster, rows_of
from support.synthetic import map_grid, rmse

from seiskrig.core.mapping.smoothing.smoother import Window, smooth
from seiskrig.jobs.mapping import smooth_cube as smooth_job

EXTENT = {"EXTENT": "0,1000,0,800 [EPSG:32631]", "CELL_SIZE": 20}
XY = 20 * np.column_stack(np.divmod(np.random.default_rng(0).choice(2000, 70, replace=False), 40)) + 10.0
ALL = "TEMPORARY_OUTPUT"


def surface(x, y):
    return 1500 + 30 * np.sin(x / 170) * np.cos(y / 140)


@pytest.fixture
def points(tmp_path):
    def make(xy=XY, values=None, name="points", **columns):
        values = surface(*np.array(xy).T).tolist() if values is None else values
        return {"INPUT": write_layer(tmp_path / f"{name}.geojson", xy, z=values, **columns), "FIELD": "z"}

    return make


def test_kriging_with_no_settings_and_a_model_passed_on(run, points):
    found = run("kriging", points() | EXTENT, ERROR=ALL, VALIDATION=ALL, REPORT=ALL)
    estimate, error = read_raster(found["OUTPUT"]), read_raster(found["ERROR"])
    assert estimate.transform == (0, 20, 0, 800, 0, -20) and estimate.values.shape == (1, 40, 50)
    np.testing.assert_allclose(estimate.at(XY)[0], surface(*XY.T), atol=0.01)
    assert rmse(estimate.values[0], surface(*estimate.centres)) < 2 and error.at(XY).max() < 0.05 < error.values.max()
    assert [row["value"] for row in rows_of(found["VALIDATION"])] == pytest.approx(surface(*XY.T))
    assert Path(found["REPORT"]).read_text("utf-8").count("<img") == 3

    fitted = run("variogram", points())
    assert fitted["MODEL"] == found["CHOSEN_MODEL"] and {row["azimuth"] for row in rows_of(fitted["OUTPUT"])} == {
        None,
        0,
        45,
        90,
        135,
    }
    np.testing.assert_array_equal(
        read_raster(run("kriging", points() | EXTENT, MODEL=fitted["MODEL"])["OUTPUT"]).values, estimate.values
    )


def test_trend_and_residual_add_up_inside_a_mask(run, points, tmp_path):
    rings = [
        [(0, 0), (600, 0), (600, 800), (0, 800), (0, 0)],
        [(100, 100), (200, 100), (200, 200), (100, 200), (100, 100)],
    ]
    mask = write_layer(tmp_path / "mask.geojson", [rings], "Polygon")
    found = run(
        "kriging", points() | EXTENT, MASK=mask, TREND=ALL, RESIDUAL=ALL, MODEL="spherical 50 150 + gaussian 200 900"
    )
    estimate, trend, residual = (read_raster(found[name]).values[0] for name in ("OUTPUT", "TREND", "RESIDUAL"))
    assert np.isfinite(estimate).sum() == 30 * 40 - 25
    np.testing.assert_allclose(trend + residual, estimate, atol=1e-3)
    assert np.nanstd(np.diff(trend, 2)) < 0.2 * np.nanstd(np.diff(residual, 2))
    assert run("kriging", points() | EXTENT, TREND=ALL)["CHOSEN_MODEL"].count(" + ") >= 1


def test_drift_errors_lines_and_dips(run, points, tmp_path):
    drift = write_surface(tmp_path / "drift.tif", lambda x, y: -2 * surface(x, y), (-10, -10), (1020, 820), 10)
    found = read_raster(run("kriging", points(XY[:6]) | EXTENT, DRIFT=[drift])["OUTPUT"])
    assert rmse(found.values[0], surface(*found.centres)) < 0.01
    pair, model = [(110, 110), (110, 110)], {"MODEL": "gaussian 10000 900"} | EXTENT
    noisy = run("kriging", points(pair, [10, 20], sd=[1, 2]) | model, ERROR_FIELD="sd")
    assert read_raster(noisy["OUTPUT"]).at(pair[0]) == pytest.approx(12)
    tied = run("kriging", points(pair, [10, 20], line=[None, "L1"]) | model, LINE_FIELD="line", LINE_ERROR=5)
    assert read_raster(tied["OUTPUT"]).at(pair[0]) == pytest.approx(10)
    dipping = run("kriging", points(pair[:1], [10], dip=[45], azi=[90]) | model, DIP_FIELD="dip", AZIMUTH_FIELD="azi")
    assert read_raster(dipping["OUTPUT"]).at([(130, 110), (110, 130)])[0] == pytest.approx([30, 10], abs=0.1)


AWKWARD = {
    "duplicates and NULL": ([*XY[:20], XY[0], XY[21]], [*range(20), 10, None], 5),
    "five": (XY[:5], [1, 5, 2, 4, 3], 1),
    "collinear": ([(10 + 40 * i, 10 + 20 * i) for i in range(12)], np.sin(np.arange(12) / 3).tolist(), 0),
    "constant": (XY[:20], [7] * 20, 7),
}


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("algorithm", ["kriging", "prioritygrid", "tiehorizon"])
def test_awkward_points(run, points, tmp_path, algorithm, name):
    xy, values, first = AWKWARD[name]
    flat = write_raster(tmp_path / "flat.tif", np.zeros((40, 50)), (0, 20, 0, 800, 0, -20))
    found = read_raster(run(algorithm, points(xy, values) | EXTENT, HORIZON=flat, ERROR=ALL, REPORT=ALL)["OUTPUT"])
    known = [value for value in values if value is not None]
    assert found.at(xy[0]) == pytest.approx(first, abs=1e-3)
    assert (
        min(known) - np.ptp(known) - 1e-6 <= found.values.min()
        and found.values.max() <= max(known) + np.ptp(known) + 1e-6
    )


@pytest.mark.parametrize("algorithm", ["kriging", "prioritygrid", "variogram"])
def test_refusals(run, points, tmp_path, algorithm):
    degrees = write_layer(tmp_path / "degrees.geojson", XY / 100, epsg=4326, z=list(range(70)))
    with pytest.raises(QgsProcessingException, match=r"in degrees.*Reproject"):
        run(algorithm, INPUT=degrees, FIELD="z")
    if algorithm != "variogram":
        with pytest.raises(QgsProcessingException, match=r"memory. Set CELL_SIZE to 0\.\d+ or more"):
            run(algorithm, points(), CELL_SIZE=0.001)


@pytest.mark.parametrize("wells", [1, 3, 20])
def test_a_tied_horizon_passes_through_its_tops(run, points, tmp_path, wells):
    horizon = write_surface(tmp_path / "horizon.tif", surface, (10, 0), (1000, 790), 20)
    tops = 100 + (1.2 if wells > 5 else 1) * surface(*XY[:wells].T) + np.sin(XY[:wells, 0] / 400)
    found = run("tiehorizon", points(XY[:wells], tops.tolist()), HORIZON=horizon, ERROR=ALL)
    np.testing.assert_allclose(read_raster(found["OUTPUT"]).at(XY[:wells])[0], tops, atol=0.01)
    error = read_raster(found["ERROR"])
    assert (
        found["CHOSEN_GAIN"] == pytest.approx(1.2 if wells > 5 else 1, abs=0.02)
        and error.at(XY[:wells]).max() < 0.1 * error.values.max()
    )


def test_priority_gridding_of_points_contours_and_a_fault(run, points, tmp_path):
    contours = write_layer(
        tmp_path / "contours.geojson", [[(x, 0), (x, 800)] for x in (110, 410)], "LineString", level=[10, 40]
    )
    faults = write_layer(
        tmp_path / "faults.geojson", [[(500, -50), (500, 850)], [(800, -50), (800, 850)]], "LineString"
    )
    lesser = points([(610, 410), (710, 210)], [0, 90], "lesser")["INPUT"]
    extra = {"LESSER": lesser, "CONTOURS": contours, "CONTOUR_FIELD": "level", "FAULTS": faults, "TENSION": 1}
    found = read_raster(run("prioritygrid", points([(610, 410)], [90]) | EXTENT | extra)["OUTPUT"]).values[0]
    np.testing.assert_allclose(
        found[7], [*np.clip(np.arange(1, 50, 2), 11, 41) - 1, *[90] * 15, *[np.nan] * 10], atol=0.01
    )


@pytest.mark.parametrize("mode", [0, 1])
def test_wavelet_output_and_detail_add_up(run, tmp_path, mode):
    values = np.random.default_rng(0).normal(size=(21, 30))
    values[3, 4] = np.nan
    found = run(
        "wavelet", INPUT=write_raster(tmp_path / "a.tif", values, (0, 20, 0, 800, 0, -20)), MODE=mode, DETAIL=ALL
    )
    output, detail = (read_raster(found[name]).values[0] for name in ("OUTPUT", "DETAIL"))
    np.testing.assert_allclose(output + detail, values, atol=1e-5)
    assert np.nanstd(output) < 0.4


def test_a_smoothed_map_takes_the_wells_values(run, points, tmp_path):
    values = np.random.default_rng(0).normal(size=(2, 40, 50))
    wells, rasters = (
        points(XY[:5], [5, 6, 7, 8, 9])["INPUT"],
        [write_raster(tmp_path / f"{n}.tif", values[:n], (0, 20, 0, 800, 0, -20)) for n in (1, 2)],
    )
    assert read_raster(run("smooth", INPUT=rasters[0], WELLS=wells, FIELD="z")["OUTPUT"]).at(XY[:5]).tolist() == [
        [5, 6, 7, 8, 9]
    ]
    found = read_raster(run("smooth", INPUT=rasters[1], WELLS=wells)["OUTPUT"])
    np.testing.assert_allclose(
        found.at(XY[:5]),
        values[:, (39.5 - XY[:5, 1] / 20).round().astype(int), (XY[:5, 0] // 20).astype(int)],
        atol=1e-6,
    )
    assert found.values.std() < 0.4


@pytest.mark.parametrize(("numbered", "discrete"), [(True, False), (False, False), (True, True)])
def test_a_streamed_cube_equals_the_one_smoothed_whole(run, tmp_path, monkeypatch, numbered, discrete):
    monkeypatch.setattr(smooth_job, "TILE_TRACES", 5)
    random, xy = np.random.default_rng(0), map_grid(13, 17, 20)
    values, order = random.integers(0, 3, (221, 9)).astype(float), random.permutation(221)[:210]
    lines = np.column_stack(np.divmod(order, 17)) * [1, 2] + 1 if numbered else None
    cube, wells = (
        write_segy(tmp_path / "a.sgy", values[order], xy[order], lines=lines),
        write_layer(tmp_path / "w.geojson", xy[order[:3]]),
    )
    found = read_cube(run("smoothcube", SEISMIC=cube, WELLS=wells, RADIUS_X=3, DISCRETE=discrete)["OUTPUT"])
    present, kept = (np.isin(np.arange(221), rows).repeat(9).reshape(13, 17, 9) for rows in (order, order[:3]))
    whole = smooth(np.where(present, values.reshape(13, 17, 9), np.nan), kept, (2, 3, 1), Window.HAMMING, discrete)
    np.testing.assert_allclose(found, whole.reshape(221, 9)[order], atol=1e-5)
    np.testing.assert_array_equal(found[:3], values[order[:3]])
