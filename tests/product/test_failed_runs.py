"""QGIS never frees what an algorithm raises. A run that fails must still let go of its files and its memory."""

import os
import subprocess
import sys
import weakref
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProcessingUtils, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from support.files import vector_vrt, write_layer, write_raster
from support.running import plain, rows_of
from support.synthetic import ORIGIN

from seiskrig.core.errors import Cancelled
from seiskrig.processing_algorithms.framework.outputs import Outputs


@pytest.fixture
def folder(tmp_path):
    random = np.random.default_rng(0)
    xy = ORIGIN + random.uniform(50, 550, (30, 2))
    points = write_layer(tmp_path / "tops.geojson", xy, z=(xy[:, 0] - ORIGIN[0]).tolist())
    for name in ("wells.shp", "data.gpkg"):
        gdal.VectorTranslate(str(tmp_path / name), str(points), layerName="wells")
    write_raster(tmp_path / "map.tif", 1500 + random.normal(size=(60, 60)), (ORIGIN[0], 10, 0, ORIGIN[1] + 600, 0, -10))
    return tmp_path


def open_in(folder):
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # QGIS closes its pool of connections so
    names = set()
    for link in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            names.add(link.readlink())
    return {path.name for path in names if folder in path.parents}


@pytest.mark.parametrize("trouble", ["refused", "cancelled"])
def test_no_input_stays_open(run, folder, trouble):
    layer = QgsVectorLayer(str(folder / "wells.shp"))
    assert "wells.shp" in open_in(folder)
    del layer
    outputs = {"OUTPUT": folder / "map.tif"} if trouble == "refused" else {"cancel_at": 0}
    with pytest.raises(QgsProcessingException, match=r"also an input|cancelled"):
        run("smooth", INPUT=folder / "map.tif", WELLS=folder / "wells.shp", **outputs)
    assert open_in(folder) == set()


def test_a_database_that_could_not_be_written_does_not_stay_open(run, folder, monkeypatch):
    monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "10")
    holder = ogr.Open(str(folder / "data.gpkg"), 1)
    holder.ExecuteSQL("BEGIN IMMEDIATE")
    with pytest.raises(QgsProcessingException, match="cannot be written"):
        run("closures", HORIZON=folder / "map.tif", OUTPUT=f"ogr:dbname='{folder}/data.gpkg' table=\"traps\" (geom)")
    del holder
    assert open_in(folder) == set()


def test_the_arrays_of_a_cancelled_run_are_freed(run, folder, monkeypatch):
    arrays = []

    def cancel(self, name, title, grid, crs, bands, *more, **options):
        arrays.extend(map(weakref.ref, bands.values()))
        raise Cancelled

    monkeypatch.setattr(Outputs, "raster", cancel)
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run("wavelet", INPUT=folder / "map.tif")
    assert [array() is None for array in arrays] == [True]


def test_the_layers_of_a_script_outlive_a_failed_run(provider, folder):
    import processing

    context, job = QgsProcessingContext(), plain({"INPUT": folder / "map.tif", "WELLS": folder / "wells.shp"})
    wells = QgsProcessingUtils.mapLayerFromString(job["WELLS"], context)
    processing.run("seiskrig:smooth", job | {"OUTPUT": "TEMPORARY_OUTPUT"}, context=context)
    raster = QgsProcessingUtils.mapLayerFromString(job["INPUT"], context)
    with pytest.raises(QgsProcessingException, match="also an input"):
        processing.run("seiskrig:smooth", job | {"OUTPUT": job["INPUT"]}, context=context)
    assert len(rows_of(wells)) == 30 and raster.width() == 60


def test_qgis_ends_cleanly_after_runs_on_nested_vrts_were_refused(folder):
    """GDAL closes what is left in the order of its addresses, so one such file would crash only now and then."""
    for i in range(20):
        (folder / f"inner{i}.vrt").write_text(vector_vrt("wells.shp", "wells"))
        (folder / f"outer{i}.vrt").write_text(vector_vrt(f"inner{i}.vrt", "v"))
    script = """
from seiskrig.plugin.headless import start
application, _ = start()
import processing
for i in range(20):
    job = {"INPUT": f"outer{i}.vrt", "FIELD": "z", "OUTPUT": "out.tif", "VALIDATION": "wells.shp"}
    try:
        processing.run("seiskrig:kriging", job)
    except Exception as error:
        print(error)
application.exitQgis()
"""
    environment = os.environ | {"MALLOC_PERTURB_": "165"}  # freed memory is overwritten
    done = subprocess.run([sys.executable, "-c", script], cwd=folder, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stdout.count("also an input")) == (0, 20), done.stderr
