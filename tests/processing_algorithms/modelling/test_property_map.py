import numpy as np
import pytest
from scipy.ndimage import gaussian_filter
from support.files import write_layer, write_raster
from support.running import read_raster
from support.synthetic import ORIGIN, rmse


@pytest.fixture
def plan(tmp_path):
    random = np.random.default_rng(0)
    truth = gaussian_filter(random.normal(size=(60, 70)), 2.5)
    truth = 0.2 + 0.05 * truth / truth.std()
    guide = 9000 - 12_000 * truth + 200 * random.normal(size=truth.shape)
    guide[:3] = np.nan
    transform = (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)
    rows, columns = np.divmod(random.choice(np.arange(210, truth.size), 30, replace=False), 70)
    xy = ORIGIN + 20 * np.column_stack([columns + 0.3, -rows - 0.6])
    wells = write_layer(
        tmp_path / "wells.geojson", [*xy, xy[0] + 5000, xy[1] + 40], phi=[*truth[rows, columns].tolist(), 0.9, None]
    )
    rasters = [write_raster(tmp_path / "guide.tif", guide, transform)]
    rasters.append(
        write_raster(tmp_path / "noise.tif", random.normal(size=(30, 35)), (ORIGIN[0], 40, 0, ORIGIN[1], 0, -40))
    )
    return {"WELLS": wells, "FIELD": "phi", "ATTRIBUTES": rasters}, truth, xy, truth[rows, columns]


@pytest.mark.parametrize("method", range(4))
def test_a_map_equals_its_wells_and_keeps_the_first_rasters_grid(run, plan, method):
    parameters, truth, xy, values = plan
    found = run("propertymap", parameters, METHOD=method, UNKNOWN_SHARE="TEMPORARY_OUTPUT")
    output = read_raster(found["OUTPUT"])
    assert output.transform == (ORIGIN[0], 20, 0, ORIGIN[1], 0, -20)
    np.testing.assert_allclose(output.at(xy)[0], values, atol=1e-6)
    assert np.isnan(output.values[0, :3]).all() and np.isfinite(output.values[0, 3:]).all()
    assert values.min() - 1e-6 <= np.nanmin(output.values) and np.nanmax(output.values) <= values.max() + 1e-6
    error = read_raster(found["ERROR"])
    assert (error.at(xy) == 0).all() and 0.6 < rmse(error.values, 0) / rmse(output.values[0], truth) < 1.5
    assert np.isfinite(read_raster(found["UNKNOWN_SHARE"]).values[0, 3:]).all()
    assert "do not lie where all ATTRIBUTES have a value" in run.log.text and "have no value in phi" in run.log.text


def test_a_map_gains_from_a_good_attribute_and_loses_nothing_to_noise(run, plan):
    parameters, truth, _, _ = plan

    def miss(**changes):
        values = read_raster(run("propertymap", parameters | changes)["OUTPUT"]).values[0]
        return rmse(np.kron(values, np.ones((60 // len(values),) * 2)), truth)

    assert miss(REPORT="TEMPORARY_OUTPUT") < 0.55 * miss(METHOD=3)
    noise = {"ATTRIBUTES": parameters["ATTRIBUTES"][1:]}
    assert miss(**noise) <= 1.02 * miss(METHOD=3, **noise)
