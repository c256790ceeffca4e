import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException
from support.files import write_raster
from support.running import read_raster

TRANSFORM = (500_000.125, 12.5, 0, 6_000_400.25, 0, -50)


def values_of(scale=1000.0):
    values = (scale * (1 + np.random.default_rng(0).normal(size=(7, 9)))).astype(np.float32)
    values[0, :3] = values[3, 4] = values[5:, -1] = values[2, 1:] = np.nan
    return values


def imported(run, path):
    return read_raster(run("importhorizon", INPUT=path, CRS="EPSG:32631")["OUTPUT"])


@pytest.mark.parametrize("kind", range(4))
@pytest.mark.parametrize(
    ("scale", "transform"), [(1000, TRANSFORM), (1e-7, (0, 100 / 3, 0, 70, 0, -10)), (-1e5, (-5, 10, 0, 5, 0, -100))]
)
def test_every_format_comes_back_as_it_went(run, tmp_path, kind, scale, transform):
    raster = write_raster(tmp_path / "map.tif", values_of(scale), transform)
    path = run("exportgrid", INPUT=raster, FORMAT=kind)["OUTPUT"]
    assert not run.log.warnings
    found = imported(run, path)
    np.testing.assert_array_equal(found.values[0], values_of(scale))
    np.testing.assert_allclose(found.transform, transform, atol=1e-6, rtol=0)
    assert not run.log.warnings


@pytest.mark.parametrize(("kind", "driver"), [(0, "ZMap"), (3, "XYZ")])
def test_gdal_reads_the_formats_that_it_knows(run, tmp_path, kind, driver):
    path = run("exportgrid", INPUT=write_raster(tmp_path / "map.tif", values_of(), TRANSFORM), FORMAT=kind)["OUTPUT"]
    gdal.SetConfigOption("ZMAP_PIXEL_IS_POINT", "TRUE")
    try:
        dataset = gdal.Open(path)
    finally:
        gdal.SetConfigOption("ZMAP_PIXEL_IS_POINT", None)
    band = dataset.GetRasterBand(1)
    values = band.ReadAsArray()
    assert dataset.GetDriver().ShortName == driver
    np.testing.assert_allclose(np.where(values == band.GetNoDataValue(), np.nan, values), values_of(), rtol=1e-7)
    np.testing.assert_allclose(dataset.GetGeoTransform(), TRANSFORM, atol=1e-6, rtol=0)


@pytest.mark.parametrize(("kind", "suffix", "start"), [(0, "zmap", -15), (1, "irap", 0), (2, "cps", -15)])
def test_nodes_are_in_petrels_order(run, field_data, kind, suffix, start):
    def numbers(path):
        with open(path) as file:
            return np.array(file.read().split()[start:], float)

    theirs = field_data / f"formats/horizons/test_pet_rect_blank.{suffix}"
    raster = run("importhorizon", INPUT=theirs, CRS="EPSG:32631")["OUTPUT"]
    np.testing.assert_array_equal(numbers(run("exportgrid", INPUT=raster, FORMAT=kind)["OUTPUT"]), numbers(theirs))


def test_a_band_is_chosen_and_its_sign_turned(run, tmp_path):
    raster = write_raster(tmp_path / "map.tif", [values_of(), values_of(2)], TRANSFORM)
    path = run("exportgrid", INPUT=raster, BAND=2, TURN_SIGN=True)["OUTPUT"]
    np.testing.assert_array_equal(imported(run, path).values[0], -values_of(2))
    run("exportgrid", INPUT=raster, OUTPUT=tmp_path / "map.irap")
    assert "BAND" in run.log.warnings[0] and "written as ZMAP+" in run.log.warnings[1]
    with pytest.raises(QgsProcessingException, match="BAND is 3"):
        run("exportgrid", INPUT=raster, BAND=3)


def test_a_south_up_raster_keeps_its_place(run, tmp_path):
    raster = write_raster(tmp_path / "map.tif", values_of()[::-1], (500_000.125, 12.5, 0, 6_000_050.25, 0, 50))
    found = imported(run, run("exportgrid", INPUT=raster, FORMAT=1)["OUTPUT"])
    np.testing.assert_array_equal(found.values[0], values_of())
    assert found.transform == TRANSFORM


def test_one_row_is_no_grid(run, tmp_path):
    with pytest.raises(QgsProcessingException, match="one cell wide"):
        run("exportgrid", INPUT=write_raster(tmp_path / "map.tif", [[1, 2, 3]], TRANSFORM))


def test_a_cancelled_export_leaves_the_earlier_file(run, tmp_path):
    raster, path = write_raster(tmp_path / "map.tif", values_of(), TRANSFORM), tmp_path / "map.zmap"
    path.write_text("earlier")
    with pytest.raises(QgsProcessingException):
        run("exportgrid", INPUT=raster, OUTPUT=path, cancel_at=40)
    assert path.read_text() == "earlier" and not list(tmp_path.glob(".*"))
