import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsSingleBandGrayRenderer
from support.files import write_surface
from support.running import rows_of
from support.structures import X0, Y0, dome, two_highs, write_dome, write_wide

from seiskrig.core.data.grid import Grid
from seiskrig.formats.crs import epsg
from seiskrig.formats.grids.rasters import write_raster

TEMPORARY = "TEMPORARY_OUTPUT"


def weights_of(results):
    return [float(word) for word in results["WEIGHTS_USED"].split(",")]


@pytest.fixture
def rivals(tmp_path):
    """Each map has one high, in another place."""
    west, east = (
        write_wide(tmp_path / f"{name}.tif", lambda x, y, at=at: two_highs(X0 - 700 - abs(x - X0 - at), y), 100)
        for name, at in (("west", -800), ("east", 800))
    )
    return {"HORIZON": west, "SCENARIOS": [east], "WEIGHTS": "3, 1", "SIGMA": 0, "RANGE": 0, "REALISATIONS": 1000}


def test_a_tilt_moves_the_crest(run, tmp_path):
    job = {"HORIZON": write_dome(tmp_path / "dome.tif"), "SIGMA": 0, "REALISATIONS": 3, "WEIGHTS": "0, 1", "P_EMPTY": 0}
    tilted = write_dome(tmp_path / "tilted.tif", lambda x, y: dome(x, y) - 0.01 * (x - X0))
    (row,) = rows_of(run("closureprobability", job, SCENARIOS=[tilted], RANKING=TEMPORARY)["RANKING"])
    assert (row["well_x"] - X0, row["well_y"] - Y0) == pytest.approx((166.7, 0), abs=5)


def test_the_chance_is_the_weighted_mean_and_every_scenarios_prospects_are_ranked(run, rivals, points):
    results = run("closureprobability", rivals, RANKING=TEMPORARY, REPORT=TEMPORARY)
    rows = rows_of(results["RANKING"])
    assert weights_of(results) == [0.75, 0.25] and [row["well_x"] - X0 for row in rows] == [-800, 800]
    assert [row["chance"] for row in rows] == pytest.approx([0.75, 0.25], abs=0.035)
    (well,) = rows_of(
        run("nextwells", rivals, REALISATIONS=60, P_EMPTY=0, DRY_WELLS=points("dry", (-800, 0)))["OUTPUT"]
    )
    assert (well["shape"].asPoint().x(), well["discovery"]) == (X0 + 800, 1) and "east 1.000" in run.log.text


def test_tops_multiply_the_weights_by_the_likelihood_of_their_mis_ties(run, tmp_path, points):
    flat, tilted = (
        write_dome(tmp_path / f"{g}.tif", lambda x, y, g=g: dome(x, y) + g * (x - X0), 100) for g in (0, 0.01)
    )
    x, misses = np.array([-300, 500]), np.array([-1.0, 4.0])
    tops = points("tops", (-300, 0), (500, 0), z=(dome(X0 + x, Y0) + misses).tolist())
    job = {"HORIZON": flat, "SCENARIOS": [tilted], "WEIGHTS": "2, 1", "WELLS": tops, "FIELD": "z", "REALISATIONS": 2}
    for sigma in (3, 0):
        inverse = np.linalg.inv(sigma**2 * np.exp(-3 * (np.subtract.outer(x, x) / 2000) ** 2) + 4 * np.eye(2))
        odds = np.array([2, 1]) * [np.exp(-one @ inverse @ one / 2) for one in (misses, misses - 0.01 * x)]
        assert weights_of(run("closureprobability", job, SIGMA=sigma, TOP_ERROR=2)) == pytest.approx(
            odds / odds.sum(), abs=1e-3
        )
    assert weights_of(run("closureprobability", job, SIGMA=3, FIELD=None)) == [0.6667, 0.3333]


def test_scenarios_and_gains_that_cannot_be_used(run, tmp_path, rivals):
    far = write_surface(tmp_path / "far.tif", lambda x, y: 2000, (X0 + 9000, Y0), (X0 + 9900, Y0 + 900), 100)
    up, part = write_wide(tmp_path / "up.tif", lambda x, y: -2000, 100), write_dome(tmp_path / "part.tif", cell=100)
    for change, message in [
        *(({"WEIGHTS": text}, "WEIGHTS needs") for text in ("1", "0, 0", "2, -1")),
        ({"SCENARIOS": [far]}, "does not overlap"),
        ({"SCENARIOS": [up]}, "up in SCENARIOS lies"),
        ({"DEEPER": [up], "DEEPER_SIGMA": "1"}, "cannot be used with DEEPER"),
        ({"GAIN": 64}, "GAIN is 64"),
        ({"GAIN": 0.5, "TREND": part}, "TREND does not cover"),
        ({"GAIN": 0.5, "TREND": up}, "TREND lies"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            run("closureprobability", rivals | change)
    run("closureprobability", rivals, SCENARIOS=[part], REALISATIONS=2)
    assert "some SCENARIOS lack them" in run.log.text


@pytest.mark.parametrize("sign", [1, -1])
def test_the_gain_scales_the_relief_about_the_trend(run, tmp_path, sign):
    def written(name, surface):
        return write_dome(tmp_path / f"{name}.tif", lambda x, y: sign * surface(x, y), 20)

    job = {"HORIZON": written("dome", dome), "POSITIVE_DOWN": sign > 0, "GAIN": 0.64}
    (row,), mean = rows_of(run("closures", job)["OUTPUT"]), sign * (1970 + 60 * np.mean(np.linspace(-1, 1, 101) ** 2))
    assert (row["amplitude"], row["crest"]) == pytest.approx((19.2, mean + 0.64 * (sign * 1970 - mean)))
    job |= {"TREND": written("trend", lambda x, y: 2000 + 0.01 * (x - X0)), "GAIN": 0.5}
    (row,) = rows_of(run("closures", job)["OUTPUT"])
    (ranked,) = rows_of(run("closureprobability", job, SIGMA=0, REALISATIONS=1, RANKING=TEMPORARY)["RANKING"])
    assert row["crest_x"] - X0 == pytest.approx(-166.7, abs=10) and ranked["amp_p50"] == row["amplitude"]


def test_a_depth_conversions_error_holds_its_wells_and_follows_the_horizons_band(run, tmp_path, points):
    grid = Grid(21, 21, (X0 - 1050, 100, 0, Y0 + 1050, 0, -100))
    depths = dome(*grid.centres().T)
    for name, bands in (("OUTPUT", [depths, depths + 500]), ("ERROR", [depths / 2000, depths / 200])):
        write_raster(tmp_path / f"{name}.tif", grid, epsg(32631), ["a", "b"], bands, "m", f"depthconvert/{name}")

    def showing(name, band):
        layer = QgsRasterLayer(str(tmp_path / f"{name}.tif"), name.lower())
        layer.setRenderer(QgsSingleBandGrayRenderer(layer.dataProvider(), band))
        return layer

    job = {"HORIZON": showing("OUTPUT", 2), "SIGMA_RASTER": tmp_path / "ERROR.tif", "REALISATIONS": 2}
    run("closureprobability", job, WELLS=points("tops", (0, 0), (500, 500)))
    assert "to hold 2 of the 2 wells" in run.log.text and run.log.text.count("Band 2 of 2") == 2
    with pytest.raises(QgsProcessingException, match="same band of each"):
        run("closureprobability", job, SIGMA_RASTER=showing("ERROR", 1))


@pytest.fixture
def converted(run, tmp_path, points):
    """A real conversion of the horizons a and b."""
    times = {"a": lambda x, y: 800 + 0.002 * (x - X0), "b": dome}
    offsets = np.random.default_rng(1).uniform(-900, 900, (8, 2))
    tops = {name: time(*(offsets + np.array([X0, Y0])).T) + offsets[:, 1] / 200 for name, time in times.items()}
    horizons = [write_dome(tmp_path / f"{name}.tif", time, 100) for name, time in times.items()]
    wells = points("tops", *offsets, **tops)
    return run("depthconvert", HORIZONS=horizons, WELLS=wells, FIELDS=["a", "b"], ERROR=TEMPORARY)


def test_an_extracted_band_of_a_conversion_gets_its_own_error(run, tmp_path, converted):
    for name, band in (("OUTPUT", 2), ("ERROR", 1)):
        gdal.Translate(str(tmp_path / f"{name}{band}.tif"), converted[name], bandList=[band])
    job = {"HORIZON": tmp_path / "OUTPUT2.tif", "REALISATIONS": 2}
    run("closureprobability", job, SIGMA_RASTER=converted["ERROR"])
    assert "Band 2 of 2" in run.log.text
    with pytest.raises(QgsProcessingException, match='"b depth", but SIGMA_RASTER is "a depth error"'):
        run("closureprobability", job, SIGMA_RASTER=tmp_path / "ERROR1.tif")


def test_a_conversion_is_not_stacked_on_itself_nor_misread_in_silence(run, converted):
    depths = converted["OUTPUT"]
    for name in ("DEEPER", "SCENARIOS"):
        with pytest.raises(QgsProcessingException, match=f"{name} repeats band 1"):
            run("closureprobability", {name: [depths]}, HORIZON=depths, SIGMA=1, DEEPER_SIGMA="1")
    run("closures", HORIZON=converted["ERROR"])
    assert "is an error map" in run.log.text
    run("closures", HORIZON=depths, POSITIVE_DOWN=False)
    assert "even if its tops were elevations" in run.log.text
