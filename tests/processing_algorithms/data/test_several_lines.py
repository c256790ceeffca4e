"""Several 2D lines in one SEG-Y file."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_segy
from support.running import read_cube, read_raster
from support.synthetic import ORIGIN

ALONG = np.column_stack([25.0 * np.arange(41), np.zeros(41)])
LINE = np.repeat([1, 2], 41)
CRS = {"SEISMIC_CRS": "EPSG:32631"}


@pytest.fixture(params=["parallel", "crossing"])
def xy(request):
    second = ALONG + np.array([0, 600]) if request.param == "parallel" else ALONG[:, ::-1] + np.array([510, -490])
    return np.vstack([ALONG, second]) + ORIGIN


def test_nothing_is_mapped_between_them(run, tmp_path, xy):
    cube = write_segy(tmp_path / "lines.sgy", np.outer(LINE, np.ones(8)), xy)
    found, between = read_raster(run("slicecube", CRS, SEISMIC=cube, POSITIONS="1004")["OUTPUT"]), ORIGIN + 200
    assert (found.at(xy[[3, 70]]) == [1, 2]).all() and np.isnan(found.at(between)).all()
    assert "several 2D lines" in run.log.warnings[0]
    with pytest.raises(QgsProcessingException, match="within the survey"):
        run("extracttraces", CRS, SEISMIC=cube, POINTS=write_layer(tmp_path / "p.geojson", [between]))
    run("inspectsegy", CRS, SEISMIC=cube)


@pytest.mark.parametrize("numbers", [None, np.column_stack([LINE, np.tile(np.arange(41), 2) + 1])])
def test_each_is_smoothed_by_itself(run, tmp_path, xy, numbers):
    values = np.outer(LINE, np.ones(8))
    values[10] = 9
    cube, wells = write_segy(tmp_path / "l.sgy", values, xy, lines=numbers), write_layer(tmp_path / "w.geojson", xy[:1])
    found = read_cube(run("smoothcube", CRS, SEISMIC=cube, WELLS=wells)["OUTPUT"])
    assert np.allclose(found[20:], values[20:]) and 1 < found[9, 4] < found[10, 4] + 1e-6 < 9


def test_a_horizon_is_tracked_along_each(run, tmp_path, xy):
    times = 1100 + (xy - ORIGIN) @ [0.02, 0.01]
    phase = (1000 + 2.0 * np.arange(110) - times[:, None]) / 10
    cube = write_segy(tmp_path / "lines.sgy", (1 - 2 * phase**2) * np.exp(-(phase**2)), xy)
    seeds = write_layer(tmp_path / "seeds.geojson", np.column_stack([xy, times])[[2, 75]])
    found = read_raster(run("trackhorizon", CRS, SEISMIC=cube, SEEDS=seeds)["OUTPUT"])
    assert np.abs(found.at(xy)[0] - times).max() < 1 and np.isnan(found.at(ORIGIN + 200)).all()


@pytest.mark.parametrize("count", [1, 8])
def test_one_line_and_long_bins_get_no_warning(run, tmp_path, count):
    xy = np.vstack([ALONG / 2 + np.array([0, 100 * row]) for row in range(count)]) + ORIGIN
    cube = write_segy(tmp_path / "cube.sgy", np.ones((len(xy), 8)), xy)
    assert (read_raster(run("slicecube", CRS, SEISMIC=cube, POSITIONS="1004")["OUTPUT"]).values == 1).all()
    assert run.log.warnings == []
