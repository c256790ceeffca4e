"""Contours at faults, opposite signs, stray points, and values in Z."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_surface
from support.running import read_raster, rows_of
from support.synthetic import ORIGIN

XY = np.random.default_rng(5).uniform(0, 2000, (40, 2)) + ORIGIN
NAMES = [f"W-{i}" for i in range(40)]
CREST = ORIGIN + 1000


def dome(x, y):
    return 1500 - 40 * np.exp(-((x - CREST[0]) ** 2 + (y - CREST[1]) ** 2) / 600**2)


def tops(folder, values=None, xy=XY, name="tops"):
    values = dome(*xy.T) if values is None else values
    return write_layer(folder / f"{name}.geojson", xy, z=list(values), name=NAMES[: len(xy)])


def rings(folder, factor=1.0, shift=0.0, in_z=False):
    turn = np.linspace(0, 2 * np.pi, 60)
    lines = [CREST + radius * np.column_stack([np.cos(turn), np.sin(turn)]) for radius in (200, 500, 800)]
    levels = [factor * (dome(*line[0]) + shift) for line in lines]
    if in_z:
        lines = [np.column_stack([line, np.full(60, level)]) for line, level in zip(lines, levels)]
    return write_layer(folder / "rings.geojson", lines, "LineString", **({} if in_z else {"z": levels}))


def surface(run, algorithm="prioritygrid", **parameters):
    return read_raster(run(algorithm, {"CELL_SIZE": 50} | parameters)["OUTPUT"])


def faulted(folder, beyond, half=0.0, slant=0.0):
    """1500 west of a fault and 1550 east of it, with contours that run `beyond` its edges."""

    def place(x, y):
        return ORIGIN + np.array([1010 + x + slant * (y - 500), y])

    edges = [place(-half, -300), place(-half, 1300), place(half, 1300), place(half, -300), place(-half, -300)]
    fault = ([[edges]], "Polygon") if half else ([edges[:2]], "LineString")
    lines = [[place(side * 700, y), place(side * (half - beyond), y)] for side in (-1, 1) for y in (130, 500, 870)]
    lines[1].reverse()
    xy = np.array([place(side * 600, y) for side in (-1, 1) for y in (0, 1000)])
    return {
        "INPUT": tops(folder, [1500, 1500, 1550, 1550], xy),
        "FIELD": "z",
        "CONTOURS": write_layer(folder / "lines.geojson", lines, "LineString", z=[1500] * 3 + [1550] * 3),
        "FAULTS": write_layer(folder / "faults.geojson", *fault),
    }


@pytest.mark.parametrize("cell", [7, 10, 50, 130])
@pytest.mark.parametrize("beyond", [-2, 0, 2, 20])
@pytest.mark.parametrize(("half", "slant"), [(0, 0), (0, 0.37), (80, 0), (80, 0.37)])
def test_contours_that_end_at_a_fault_stay_on_their_side(run, tmp_path, cell, beyond, half, slant):
    found = surface(run, **faulted(tmp_path, beyond, half, slant), CELL_SIZE=cell)
    x, y = found.centres
    east, values = x - ORIGIN[0] - 1010 - slant * (y - ORIGIN[1] - 500), found.values[0]
    assert np.allclose(values[east < -half - 0.01], 1500) and np.allclose(values[east > half + 0.01], 1550)
    assert np.isnan(values[np.abs(east) < half - 0.01]).all() and "cross a fault" not in run.log.text
    assert ("cut back" in run.log.text) == (beyond > 0)


@pytest.mark.parametrize("half", [0, 3, 80])
def test_contours_that_cross_a_fault_are_named(run, tmp_path, half):
    surface(run, **faulted(tmp_path, 400, half))
    assert "cross a fault" in run.log.warnings[0]


def test_faults_off_the_map_are_named(run, tmp_path):
    lines = ORIGIN + np.array([[[1000, -9000], [1100, 9000]], [[-9000, 0], [0, 9000]]])
    for chosen, expected in (([0], []), ([0, 1], ["Some"]), ([1], ["All"])):
        faults = write_layer(
            tmp_path / f"{chosen}.geojson", lines[chosen], "LineString", name=[f"F{i}" for i in chosen]
        )
        surface(run, INPUT=tops(tmp_path), FIELD="z", FAULTS=faults)
        assert [text.split()[0] for text in run.log.warnings] == expected and ("F1" in run.log.text) == bool(expected)


def other_data(folder, name, factor, shift):
    folder.mkdir()
    if name == "TREND":
        return write_surface(folder / "t.tif", lambda x, y: factor * (dome(x, y) + shift), ORIGIN - 99, ORIGIN + 2099)
    xy = XY[::-1] + 31
    return rings(folder, factor, shift) if name == "CONTOURS" else tops(folder, factor * (dome(*xy.T) + shift), xy)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("name", ["TREND", "LESSER", "CONTOURS"])
@pytest.mark.parametrize("shift", [0, -1485], ids=["deep", "about the datum"])
def test_an_opposite_sign_is_turned(run, tmp_path, name, sign, shift):
    main = {"INPUT": tops(tmp_path, sign * (dome(*XY.T) + shift)), "FIELD": "z"}
    right = surface(run, **main, **{name: other_data(tmp_path / "same", name, sign, shift)})
    assert run.log.warnings == []
    turned = surface(run, **main, **{name: other_data(tmp_path / "opposite", name, -sign, shift)})
    assert f"sign of {name} is turned" in run.log.warnings[0] and np.array_equal(turned.values, right.values)


@pytest.mark.parametrize(("factor", "shift", "warned"), [(1, -1510, 0), (1, -3000, 0), (-1, -1490, 1), (-3.28, 0, 1)])
def test_a_trend_on_another_level_is_never_turned(run, tmp_path, factor, shift, warned):
    surface(run, INPUT=tops(tmp_path), FIELD="z", TREND=other_data(tmp_path / "t", "TREND", factor, shift))
    assert "is turned" not in run.log.text and run.log.text.count("seem to differ in sign") == warned


def test_tops_above_the_datum_and_contours_below_it_are_left_alone(run, tmp_path):
    xy = CREST + (XY[:6] - CREST) / 12
    found = surface(run, INPUT=tops(tmp_path, dome(*xy.T) - 1463, xy), FIELD="z", CONTOURS=rings(tmp_path, 1, -1463))
    assert run.log.warnings == [] and found.at(CREST) < 0 < np.nanmax(found.values)


def test_a_flank_that_runs_far_across_the_datum_is_not_turned(run, tmp_path):
    def flank(xy):
        return 0.3 * (xy[:, 0] - CREST[0])

    high, low = XY[XY[:, 0] < CREST[0] - 550], XY[XY[:, 0] > CREST[0] + 550]
    main, lesser = tops(tmp_path, flank(high), high), tops(tmp_path, flank(low), low, "lesser")
    found = surface(run, INPUT=main, FIELD="z", LESSER=lesser)
    assert "is turned" not in run.log.text and np.allclose(found.at(low), flank(low), atol=15)


@pytest.fixture(params=["kriging", "variogram", "tiehorizon", "prioritygrid", "propertymap"])
def tool(request, run, tmp_path):
    """Runs an algorithm on a layer of points, and returns its main result."""
    name, raster = request.param, write_surface(tmp_path / "h.tif", dome, ORIGIN - 99, ORIGIN + 2099, 50.0)
    more = {"tiehorizon": {"HORIZON": raster}, "propertymap": {"ATTRIBUTES": [raster]}}.get(name, {"CELL_SIZE": 50})

    def run_tool(layer, **field):
        found = run(name, more | field | {"WELLS" if name == "propertymap" else "INPUT": layer})
        return [found["SILL"], found["RANGE"]] if name == "variogram" else read_raster(found["OUTPUT"]).values

    return run_tool


def test_stray_values_and_positions_are_named(run, tool, tmp_path):
    values, xy = dome(*XY.T), XY.copy()
    values[[4, 5, 6, 7]] *= [0, 10, 3.28, -1]
    xy[8] = 0
    tool(tops(tmp_path, values, xy), FIELD="z")
    origin, signs, sizes = run.log.warnings[:3]
    assert "skipped: W-8." in origin and "both signs" in signs and "W-7 (-1" in signs
    assert all(f"W-{i} (" in sizes for i in (4, 5, 6)) and sizes.count("W-") == 3


def test_values_may_be_in_z(run, tool, tmp_path):
    values = dome(*XY.T) + 5 * np.sin(XY[:, 0] / 500)
    expected = tool(tops(tmp_path, values), FIELD="z")
    assert run.log.warnings == []
    assert np.allclose(
        tool(write_layer(tmp_path / "z.geojson", np.column_stack([XY, values]))), expected, equal_nan=True
    )
    assert "taken from Z" in run.log.text
    for flat in (XY, np.column_stack([XY, 0 * values])):
        with pytest.raises(QgsProcessingException, match="Set FIELD to the field"):
            tool(write_layer(tmp_path / f"flat{flat.shape[1]}.geojson", flat))


def test_a_far_point_is_named_and_the_table_keeps_ids(run, tmp_path):
    xy = XY.copy()
    xy[3, 0] /= 10
    found = run("kriging", INPUT=tops(tmp_path, dome(*XY.T), xy), FIELD="z", VALIDATION="TEMPORARY_OUTPUT")
    assert "far from all the others" in run.log.warnings[0] and ": W-3." in run.log.warnings[0]
    assert rows_of(found["VALIDATION"])[3]["id"] == "3"


def test_a_model_of_nugget_is_warned_of(run, tmp_path):
    xy = np.indices((6, 6)).reshape(2, -1).T
    run("kriging", INPUT=tops(tmp_path, 1500.5 + xy.sum(axis=1) % 2, ORIGIN + 100 * xy), FIELD="z", CELL_SIZE=50)
    assert "no spatial structure" in run.log.warnings[0]


@pytest.mark.parametrize("in_z", [False, True])
def test_contours_alone_are_gridded(run, tmp_path, in_z):
    found = surface(run, CONTOURS=rings(tmp_path, in_z=in_z), CONTOUR_FIELD="" if in_z else "z")
    on = CREST + np.array([[200, 0], [0, 500], [-800, 0]])
    assert np.allclose(found.at(on)[0], dome(*on.T), atol=0.3) and found.epsg == "32631" and run.log.warnings == []
    with pytest.raises(QgsProcessingException, match="nothing to grid"):
        run("prioritygrid")


def test_contours_in_z_go_with_points_in_a_field(run, tmp_path):
    expected = surface(run, INPUT=tops(tmp_path), FIELD="z", CONTOURS=rings(tmp_path)).values
    (tmp_path / "z").mkdir()
    found = surface(run, INPUT=tops(tmp_path), FIELD="z", CONTOURS=rings(tmp_path / "z", in_z=True))
    assert np.allclose(found.values, expected)


def test_z_is_not_used_where_no_field_means_something_else(run, tmp_path):
    wells = write_layer(tmp_path / "z.geojson", np.column_stack([XY[:3], [7, 8, 9]]))
    raster = write_surface(tmp_path / "h.tif", dome, ORIGIN - 99, ORIGIN + 2099, 50.0)
    assert np.nanmin(surface(run, "smooth", INPUT=raster, WELLS=wells).values) > 1400
    assert "Z is not used" in run.log.text
    run("closureprobability", HORIZON=raster, WELLS=wells, SIGMA=5, REALISATIONS=10)
    assert "Z is not used" in run.log.text
