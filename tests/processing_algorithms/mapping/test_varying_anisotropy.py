from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import reproject, write_layer, write_raster, write_surface
from support.running import read_raster, rows_of
from support.synthetic import rmse

from seiskrig.core.data.covariance import Covariance
from seiskrig.core.mapping import patches
from seiskrig.core.mapping.anisotropy.varying import Shapes, varying_between

ALL = "TEMPORARY_OUTPUT"
GRID = {"EXTENT": "0,6000,0,3000 [EPSG:32631]", "CELL_SIZE": 100}
CORRELATIONS = {
    "gaussian": lambda q: np.exp(-3 * q),
    "exponential": lambda q: np.exp(-3 * np.sqrt(q)),
    "rational": lambda q: 1 / (1 + 19 * q),
}


def fold(x, y, seed=0):
    """Ridges that bend through half a circle, with a range of 4000 along them and 700 across."""
    radius, arc = np.hypot(x - 3000, y + 500), 2500 * np.arctan2(x - 3000, y + 500)
    random = np.random.default_rng(seed)
    along, across = random.normal(0, np.sqrt(6), (2, 200)) / [[4000], [700]]
    return 1500 + 2 * np.cos(arc[..., None] * along + radius[..., None] * across + random.uniform(0, 7, 200)).sum(-1)


def strike(x, y):
    return (np.degrees(np.arctan2(x - 3000, y + 500)) + 90) % 180


def scattered(count, seed=0):
    """At the centres of cells."""
    return 100.0 * np.column_stack(np.divmod(np.random.default_rng(seed).choice(1800, count, replace=False), 30)) + 50


@pytest.fixture
def raster(tmp_path):
    def make(values):
        surface = values if callable(values) else lambda x, y: values
        return write_surface(tmp_path / f"{len(list(tmp_path.iterdir()))}.tif", surface, (-50, -100), (6100, 3050), 50)

    return make


@pytest.fixture
def points(tmp_path):
    def make(xy, values=None, **columns):
        path, values = tmp_path / f"{len(list(tmp_path.iterdir()))}.geojson", fold(*xy.T) if values is None else values
        return {"INPUT": write_layer(path, xy, z=values, **columns), "FIELD": "z", **GRID}

    return make


def maps_of(found, names=("OUTPUT", "ERROR")):
    return np.array([read_raster(found[name]).values[0] for name in names])


def test_the_covariance_between_two_ranges(run, points, raster):
    ranges, given = raster(lambda x, y: np.where(x < 1500, 1000, 2000)), points(np.array([[1050.0, 1050]]), [1.0])
    found = run("kriging", given, MODEL="gaussian 1 5", MEAN=0, RANGE_RASTER=ranges, ERROR=ALL)
    assert read_raster(found["OUTPUT"]).at((2050, 1050))[0, 0] == pytest.approx(0.240955, abs=1e-6)
    assert read_raster(found["ERROR"]).at((2050, 1050))[0, 0] == pytest.approx(np.sqrt(1 - 0.240955**2), abs=1e-6)


def test_averaged_parameters_are_not_a_covariance_and_these_are():
    x, a = np.arange(3.0), np.array([0.01, 0.1, 1])
    averaged = 1 / (1 + (a[:, None] + a) / 2 * (x[:, None] - x) ** 2)
    assert np.linalg.eigvalsh(averaged)[0] == pytest.approx(-0.012, abs=5e-4)
    random = np.random.default_rng(0)
    wild = Shapes(random.uniform(0, 360, 200), 10 ** random.uniform(-1, 1, 200), 10 ** random.uniform(-3, 3, 200))
    for xy, shapes in ((np.column_stack([x, 0 * x]), Shapes(range=np.sqrt(19 / a))), (random.random((200, 2)), wild)):
        for kind in CORRELATIONS:
            matrix = varying_between(Covariance.parse(f"{kind} 1 1"), xy, shapes, xy, shapes)
            assert np.linalg.eigvalsh(matrix)[0] > 0 and np.diag(matrix) == pytest.approx(1)


@pytest.mark.parametrize("kind", CORRELATIONS)
def test_map_error_and_validation_against_plain_kriging(run, points, raster, kind):
    def reach(x, y):
        return 1500 + x / 4

    def ratio(x, y):
        return 0.2 + y / 8000

    def squares(xy):
        turn, along = np.radians(strike(*xy.T)), reach(*xy.T)
        axes = [along * [np.sin(turn), np.cos(turn)], along * ratio(*xy.T) * [np.cos(turn), -np.sin(turn)]]
        return np.einsum("aip,ajp->pij", axes, axes)

    def between(a, b):
        one, other, lags = squares(a)[:, None], squares(b), a[:, None] - b
        mean, det = (one + other) / 2, np.linalg.det
        q = np.einsum("abi,abij,abj->ab", lags, np.linalg.inv(mean), lags)
        return 400 * (det(one) * det(other)) ** 0.25 / np.sqrt(det(mean)) * CORRELATIONS[kind](q) + 4 * (q == 0)

    def krige(xy, targets):
        matrix = np.pad(between(xy, xy), (0, 1), constant_values=1)
        matrix[-1, -1], right = 0, np.vstack([between(xy, targets), np.ones(len(targets))])
        weights = np.linalg.solve(matrix, right)
        return np.array([fold(*xy.T) @ weights[:-1], np.sqrt((404 - np.sum(weights * right, axis=0)).clip(0))])

    xy, rasters = scattered(40), {"AZIMUTH_RASTER": strike, "RANGE_RASTER": reach, "RATIO_RASTER": ratio}
    given = points(xy) | {name: raster(values) for name, values in rasters.items()}
    found = run("kriging", given, MODEL=f"nugget 4 + {kind} 400 77", ERROR=ALL, VALIDATION=ALL)
    cells = np.column_stack([one.ravel() for one in read_raster(found["OUTPUT"]).centres])
    np.testing.assert_allclose(maps_of(found).reshape(2, -1), krige(xy, cells), atol=2e-3)
    blind = [krige(np.delete(xy, i, axis=0), xy[[i]])[:, 0] for i in range(len(xy))]
    np.testing.assert_allclose([(row["estimate"], row["error"]) for row in rows_of(found["VALIDATION"])], blind, 1e-5)


def test_constant_rasters_give_the_constant_model_with_every_other_option(run, points, raster):
    xy, names = scattered(60), ("OUTPUT", "ERROR", "TREND", "RESIDUAL", "LOW")
    given = points(xy, e=[0.0, 2.0] * 30, line=list("abc") * 20) | dict.fromkeys(names, ALL)
    given |= {"ERROR_FIELD": "e", "LINE_FIELD": "line", "LINE_ERROR": 3, "DRIFT": [raster(lambda x, y: x * y)]}
    plain = run("kriging", given, MODEL="nugget 2 + exponential 50 500 30 0.5 + gaussian 300 2000 30 0.5")
    rasters = {"AZIMUTH_RASTER": raster(210), "RANGE_RASTER": raster(2000), "RATIO_RASTER": raster(0.5)}
    found = run("kriging", given | rasters, MODEL="nugget 2 + exponential 50 1 + gaussian 300 4")
    np.testing.assert_allclose(maps_of(found, names), maps_of(plain, names), atol=1e-3)
    fitted = run("kriging", given, AZIMUTH_RASTER=raster(strike), DRIFT=[], KIND=3)
    assert len(Covariance.parse(fitted["CHOSEN_MODEL"]).structures) == 2 and np.isfinite(maps_of(fitted, names)).all()


def test_azimuths_are_interpolated_as_axes(run, points, tmp_path):
    north = write_raster(tmp_path / "a.tif", np.resize([0, 180, 360], (10, 20)), (0, 310, 0, 3000, 0, -310))
    given = points(scattered(30)) | {"ERROR": ALL}
    found = run("kriging", given, MODEL="exponential 400 2000 77 0.2", AZIMUTH_RASTER=north)
    plain = run("kriging", given, MODEL="exponential 400 2000 0 0.2")
    np.testing.assert_allclose(maps_of(found), maps_of(plain), atol=1e-3)


def test_on_a_bending_fold_it_beats_the_best_constant_anisotropy(run, points, raster):
    azimuths, scores = raster(strike), []
    for seed in range(5):
        xy = scattered(120, seed)
        given = points(xy, fold(*xy.T, seed) + np.random.default_rng(seed).normal(0, 0.5, 120)) | {"ERROR": ALL}
        constant, found = run("kriging", given), run("kriging", given, AZIMUTH_RASTER=azimuths)
        assert not run.log.warnings
        truth, (estimate, error) = fold(*read_raster(found["OUTPUT"]).centres, seed), maps_of(found)
        covered = np.mean(np.abs(estimate - truth) < 1.2816 * error)
        scores.append((rmse(estimate, truth), rmse(maps_of(constant)[0], truth), covered))
    varying, plain, covered = np.array(scores).T
    print(f"RMSE {varying.mean():.2f} beside {plain.mean():.2f}, coverage {covered.mean():.2f}", np.round(scores, 2))
    assert (varying < 0.8 * plain).all() and 0.72 < covered.mean() < 0.92
    again = run("kriging", given, AZIMUTH_RASTER=azimuths, MODEL=found["CHOSEN_MODEL"])
    np.testing.assert_array_equal(maps_of(again), maps_of(found))


def test_patches_agree_with_one_system(run, points, raster, monkeypatch):
    given = points(scattered(900)) | {"AZIMUTH_RASTER": raster(strike), "ERROR": ALL, "VALIDATION": ALL}
    whole = run("kriging", given, MODEL="exponential 400 4000 0 0.2")
    monkeypatch.setattr(patches, "MOST_POINTS_TOGETHER", 500)
    parts = run("kriging", given, MODEL="exponential 400 4000 0 0.2")
    assert 0 < np.abs(maps_of(parts) - maps_of(whole)).max() < 0.1 * maps_of(whole)[1].max()
    blind = [np.array([row["estimate"] for row in rows_of(one["VALIDATION"])]) for one in (whole, parts)]
    assert rmse(*blind) < 0.1


def test_no_data_leaves_out_points_and_cells_and_says_so(run, points, raster):
    xy, west = scattered(60), raster(lambda x, y: np.where(x < 4000, strike(x, y), np.nan))
    found = run("kriging", points(xy), AZIMUTH_RASTER=west, VALIDATION=ALL, REPORT=ALL)
    assert np.isnan(read_raster(found["OUTPUT"]).values[0]).all(axis=0).tolist() == [False] * 40 + [True] * 20
    assert len(rows_of(found["VALIDATION"])) == np.sum(xy[:, 0] < 4000)
    assert "within AZIMUTH_RASTER are skipped" in run.log.text and "600 of 1,800 cells" in run.log.text
    assert "RMSE without them" in Path(found["REPORT"]).read_text("utf-8")


def test_a_raster_in_another_crs_is_read_in_place(run, points, tmp_path):
    (west, north), given = reproject([(-500, 3500)], 32631, 4326)[0], points(scattered(30)) | {"ERROR": ALL}
    degrees = write_raster(tmp_path / "a.tif", np.full((9, 9), 900), (west, 0.01, 0, north, 0, -0.01), 4326)
    found = run("kriging", given, MODEL="rational 400 1", RANGE_RASTER=degrees)
    assert "not converted" in run.log.text
    np.testing.assert_allclose(maps_of(found), maps_of(run("kriging", given, MODEL="rational 400 900")), atol=1e-3)


@pytest.mark.parametrize(
    ("rasters", "message"),
    [
        ({"AZIMUTH": lambda x, y: strike(x, y) - 90}, "direction of dip"),
        ({"AZIMUTH": lambda x, y: np.radians(strike(x, y))}, "radians"),
        ({"AZIMUTH": strike, "RATIO": 5}, "give its inverse"),
        ({"AZIMUTH": strike, "RATIO": 5}, "or leave them out"),
        ({"RANGE": 4}, "map units of INPUT"),
    ],
)
def test_likely_mistakes_get_a_warning(run, points, raster, rasters, message):
    run("kriging", points(scattered(100)) | {f"{name}_RASTER": raster(values) for name, values in rasters.items()})
    assert message in " ".join(run.log.warnings)


def test_equal_values_give_a_flat_map(run, points, raster):
    found = run("kriging", points(scattered(20), [7.0] * 20), AZIMUTH_RASTER=raster(strike), ERROR=ALL)
    assert (maps_of(found)[0] == 7).all() and maps_of(found)[1].max() < 1e-5


@pytest.mark.parametrize(
    ("rasters", "more", "message"),
    [
        ({"AZIMUTH": 30}, {"MODEL": "spherical 1 900 0 0.5"}, "spherical model.*in MODEL"),
        ({"RANGE": 900}, {"KIND": 4}, "cubic model.*in KIND"),
        ({"RANGE": 900}, {"DIP_FIELD": "dip", "AZIMUTH_FIELD": "dip"}, "Dips cannot be kriged with RANGE_RASTER"),
        ({"RANGE": 900}, {"MODEL": "nugget 1"}, "only a nugget"),
        ({"AZIMUTH": 30}, {"MODEL": "gaussian 1 900"}, "AZIMUTH_RASTER would do nothing"),
        ({"AZIMUTH": 30}, {"MODEL": "gaussian 1 900 0 1e9"}, "a ratio in MODEL must be"),
        ({"RATIO": 0.5}, {}, "RATIO_RASTER needs a direction"),
        ({"RANGE": 0}, {}, "RANGE_RASTER has values .* above zero"),
        ({"AZIMUTH": 30, "RATIO": -1}, {}, "RATIO_RASTER has values"),
        ({"AZIMUTH": 1500}, {}, "AZIMUTH_RASTER has values"),
        ({"AZIMUTH": 30}, {}, "too few .* Give a MODEL"),
        ({"AZIMUTH": 30}, {"EXTENT": "9000,9900,0,900 [EPSG:32631]"}, "No cell of the grid lies within AZIMUTH_RASTER"),
    ],
)
def test_what_cannot_be_combined_is_refused(run, points, raster, rasters, more, message):
    given = points(scattered(8), dip=[5] * 8) | {f"{name}_RASTER": raster(value) for name, value in rasters.items()}
    with pytest.raises(QgsProcessingException, match=message):
        run("kriging", given | more)
