"""A layer is read as the user has set it up: its band, its NoData, its datum transformation."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsDatumTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from support.files import reproject, write_layer, write_raster, write_segy, write_surface
from support.running import Listener, plain, read_raster, rows_of
from support.synthetic import ORIGIN

PLACE = (ORIGIN[0], 25, 0, ORIGIN[1] + 400, 0, -25)
WELLS = ORIGIN + np.array([[40, 40], [340, 60], [200, 210], [60, 330], [360, 370]])


def values_of(found):
    return read_raster(found["OUTPUT"]).values


def showing(path, band):
    layer = QgsRasterLayer(str(path), "shown")
    layer.setRenderer(QgsSingleBandGrayRenderer(layer.dataProvider(), band))
    return layer


def in_memory(kind, shapes, values=None):
    layer = QgsVectorLayer(f"{kind}&field=z:double", "layer", "memory")
    for i, shape in enumerate(shapes):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape))
        feature["z"] = None if values is None else float(values[i])
        layer.dataProvider().addFeature(feature)
    return layer


def test_the_band_that_is_shown_is_read(run, tmp_path):
    path = write_raster(tmp_path / "two.tif", np.multiply.outer([1, 2], np.ones((16, 16))), PLACE)
    assert (values_of(run("wavelet", INPUT=showing(path, 2))) == 2).all() and run.log.warnings == []
    assert (values_of(run("wavelet", INPUT=path)) == 1).all() and "Band 1" in run.log.warnings[0]


def test_the_layer_of_a_slice_gives_only_that_slice(run, tmp_path):
    import processing

    xy = ORIGIN + 25.0 * np.indices((17, 17)).reshape(2, -1).T
    traces = 1000 + 2.0 * np.arange(8) + (xy[:, :1] - ORIGIN[0]) / 1000
    cube = {"SEISMIC": str(write_segy(tmp_path / "cube.sgy", traces, xy)), "SEISMIC_CRS": "EPSG:32631"}
    wells = write_layer(tmp_path / "wells.geojson", WELLS, z=list(WELLS[:, 0] - ORIGIN[0]))
    try:
        processing.runAndLoadResults(
            "seiskrig:slicecube", cube | {"POSITIONS": "1002, 1010", "OUTPUT": str(tmp_path / "slices.tif")}
        )
        (layer,) = QgsProject.instance().mapLayersByName("cube, 1010 ms")
        for name, given in (("wavelet", {"INPUT": layer}), ("smooth", {"INPUT": layer.id(), "WELLS": wells})):
            found = values_of(run(name, given))
            assert len(found) == 1 and np.allclose(found, 1010, atol=0.5)
        assert np.allclose(values_of(run("slicecube", cube, TOP=layer)), 1010, atol=1)
        run("propertymap", WELLS=wells, FIELD="z", ATTRIBUTES=[layer])
        assert "Each of the" not in run.log.text
        run("propertymap", WELLS=wells, FIELD="z", ATTRIBUTES=[tmp_path / "slices.tif"])
        assert "Each of the 2 bands" in run.log.text
    finally:
        QgsProject.instance().clear()


def test_the_layers_own_no_data_counts(run, tmp_path):
    values = np.full((16, 16), 1500.0)
    values[4, 4], values[8, 8], values[12, 12] = 0, 0.1, 7
    layer = QgsRasterLayer(str(write_raster(tmp_path / "h.tif", values, PLACE, no_data=7)), "h")
    given = {"INPUT": layer, "WELLS": write_layer(tmp_path / "w.geojson", WELLS[:1])}

    def blank():
        return np.argwhere(np.isnan(values_of(run("smooth", given))[0]))[:, 0].tolist()

    assert blank() == [12]
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0), QgsRasterRange(0.1, 0.1)])
    assert blank() == [4, 8, 12]
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    assert blank() == [4, 8]


@pytest.fixture(params=["(13)", "Ballpark"])
def operation(request):
    return request.param


@pytest.fixture(params=[4230, 23031])
def old(request):
    return request.param


@pytest.fixture(params=["forwards", "backwards"])
def project(request, provider, operation, old):
    """Runs an algorithm with a chosen operation; and what QGIS itself makes of an ED50 place with it."""
    import processing

    systems = [QgsCoordinateReferenceSystem(f"EPSG:{code}") for code in (old, 32631)]
    pair, chosen = systems[:: 1 if request.param == "forwards" else -1], QgsCoordinateTransformContext()
    chosen.addCoordinateOperation(
        *pair, next(o.proj for o in QgsDatumTransform.operations(*pair) if operation in o.name)
    )
    context = QgsProcessingContext()
    context.setTransformContext(chosen)

    def run(name, **given):
        given = plain(given | {"OUTPUT": "TEMPORARY_OUTPUT"})
        return processing.run(f"seiskrig:{name}", given, feedback=Listener(), context=context)

    return run, lambda xy: np.array([*QgsCoordinateTransform(*systems, chosen).transform(QgsPointXY(*xy))])


def test_points_are_moved_as_the_project_says(project, old, tmp_path):
    (run, moved), well = project, reproject([ORIGIN + 200], 32631, old)
    xy = ORIGIN + 25.0 * np.indices((17, 17)).reshape(2, -1).T
    cube = {"SEISMIC": write_segy(tmp_path / "cube.sgy", np.ones((len(xy), 4)), xy), "SEISMIC_CRS": "EPSG:32631"}
    row = rows_of(run("extracttraces", **cube, POINTS=write_layer(tmp_path / "w.geojson", well, epsg=old))["OUTPUT"])[0]
    assert np.hypot(*(moved(well[0]) - ORIGIN - 200)) > 3
    assert row["distance"] == pytest.approx(np.hypot(*(moved(well[0]) - (row["x"], row["y"]))), abs=0.01)
    assert row["distance"] < 18


def test_rasters_are_moved_as_the_project_says(project, old, tmp_path):
    (run, moved), middle = project, reproject([ORIGIN + 200], 32631, old)[0]
    size = 0.02 if old == 4230 else 2000.0
    ramp = write_surface(
        tmp_path / "top.tif",
        lambda x, y: 1100 + 500 * (x - middle[0]) / size,
        middle - size,
        middle + size,
        size / 9,
        old,
    )
    xy = moved(middle) + 25.0 * np.indices((5, 5)).reshape(2, -1).T
    cube = write_segy(tmp_path / "cube.sgy", np.tile(1000 + 2.0 * np.arange(120), (25, 1)), xy)
    found = read_raster(run("slicecube", SEISMIC=cube, SEISMIC_CRS="EPSG:32631", TOP=ramp)["OUTPUT"])
    assert found.at(xy[0]) == pytest.approx(1100, abs=0.05)


def test_degrees_with_no_crs_are_warned_of(run, tmp_path):
    for xy, warned in ((reproject(WELLS, 32631, 4326), True), (WELLS - ORIGIN, False), ((WELLS - ORIGIN) / 99, False)):
        layer = in_memory("Point?crs=", [f"Point({x} {y})" for x, y in xy], range(5))
        layer.setCrs(QgsCoordinateReferenceSystem())
        run("variogram", INPUT=layer, FIELD="z")
        assert ("seems to be in degrees" in run.log.text) == warned
    run("wavelet", INPUT=write_raster(tmp_path / "d.tif", np.ones((16, 16)), (3, 0.001, 0, 54, 0, -0.001), None))
    assert "seems to be in degrees" in run.log.warnings[0]


def test_overlapping_parts_of_a_mask_leave_no_hole_but_its_own(run, tmp_path):
    def ring(low, high):
        corners = ORIGIN + np.array([(low, low), (high, low), (high, high), (low, high), (low, low)])
        return f"({', '.join(f'{x} {y}' for x, y in corners)})"

    mask = in_memory(
        "MultiPolygon?crs=EPSG:32631", [f"MultiPolygon(({ring(0, 250)}, {ring(65, 115)}), ({ring(150, 400)}))"]
    )
    wells = write_layer(tmp_path / "w.geojson", WELLS, z=[1, 2, 3, 4, 5])
    found = read_raster(run("kriging", INPUT=wells, FIELD="z", MASK=mask, CELL_SIZE=10)["OUTPUT"])
    places = ORIGIN + np.array([[200, 200], [130, 130], [300, 300], [90, 90], [340, 60]])
    assert np.isfinite(found.at(places)[0]).tolist() == [True, True, True, False, False]
