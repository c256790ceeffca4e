"""Depth conversion against the laws' own equations, and against fields whose depths are known."""

import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_layer, write_raster
from support.running import read_raster

from seiskrig.benchmarks import depth as benchmark

TRANSFORM, (ROW, COLUMN) = (500_000, 100, 0, 6_003_000, 0, -100), np.indices((30, 40))
CELLS = ([3, 8, 25, 14, 27, 5, 19, 11], [4, 33, 6, 18, 35, 21, 28, 9])
FOLD = np.sin(COLUMN / 6) * np.cos(ROW / 8)
ERROR = {"ERROR": "TEMPORARY_OUTPUT"}


@pytest.fixture
def convert(run, tmp_path):
    """From one-way times in seconds and true depths, or the wells' own. Returns the depths and the errors."""

    def converted(times, depths=None, cells=CELLS, tops=None, scale=2000, **more):
        rasters = [
            write_raster(tmp_path / f"t{i}.tif", scale * (one + 0 * FOLD), TRANSFORM) for i, one in enumerate(times)
        ]
        tops = [(one + 0 * FOLD)[cells] for one in depths] if tops is None else tops
        columns = {f"z{i}": [None if np.isnan(top) else top for top in own] for i, own in enumerate(tops)}
        xy = np.column_stack([500_050 + 100 * np.array(cells[1]), 6_002_950 - 100 * np.array(cells[0])])
        wells = write_layer(tmp_path / "wells.geojson", 1.0 * xy, name=[f"W{i}" for i in range(len(xy))], **columns)
        job = {"HORIZONS": rasters, "WELLS": wells, "FIELDS": list(columns)} | ERROR | more
        converted.found = found = run("depthconvert", job)
        return read_raster(found["OUTPUT"]).values, read_raster(found["ERROR"]).values

    return converted


def cells_of(page, first):
    return [re.findall(r"<td[^>]*>([^<]*)", row) for row in page.splitlines() if row.startswith(f"<tr><td>{first}")]


def compacted(top, span, speed=1800, k=0.5):
    return (top + speed / k) * np.exp(k * span) - speed / k


def test_a_depth_and_its_error_are_those_of_the_equations(convert):
    """The far corner has a top at 1000 with an error of 5, then 0.4 s of 1800 + 0.5 z with an error of 20."""
    near = (ROW < 12) & (COLUMN < 12)
    upper, span, cells = (
        0.5 + 0.08 * FOLD * near,
        0.4 + 0.05 * np.sin(ROW) * near,
        ([0, 1, 2, 3, 0, 2], [0, 3, 1, 4, 5, 7]),
    )
    depths = [2000 * upper, compacted(2000 * upper, span)]
    found, error = convert([upper, upper + span], depths, cells, VELOCITY_ERRORS="10, 20")
    np.testing.assert_allclose(found, depths, atol=0.02)
    assert found[:, -1, -1] == pytest.approx([1000, 2018.45], abs=0.02)
    assert error[:, -1, -1] == pytest.approx([5, 10.76], abs=0.02) and error[:, 0, 0] == pytest.approx(0, abs=0.01)


def test_the_laws_are_ranked_on_held_out_wells(convert, tmp_path):
    time = 0.8 + COLUMN / 80
    true = 1700 * time + 640 * time**2
    found, _ = convert([time], [true], ([3, 20, 9, 27, 14], [0, 8, 16, 24, 32]), REPORT=tmp_path / "r.html")
    rows = {row[1]: row[3] for row in cells_of((tmp_path / "r.html").read_text(), "From the datum") if len(row) == 5}
    assert rows == {"V0 + a t (used)": "0.00", "V0 + k z": "3.87", "Constant": "111.74"}
    np.testing.assert_allclose(found[0], true, atol=0.02)
    assert convert.found["RMSE"] < 0.01


def test_which_interval_is_to_blame(convert, tmp_path):
    tops = [1000 + np.array([2.0, -1, 3, -4]), 2000 + np.array([5.0, -6, 4, -3])]
    convert([0.5, 0.9], cells=(CELLS[0][:4], CELLS[1][:4]), tops=tops, REPORT=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    rows = [row[1:4] for row in cells_of(page, "From") if len(row) == 6]
    assert rows == [["10.00", "0.00", "10.00"], ["28.67", "0.00", "12.00"]] and "Most to blame: from t0 to t1" in page


def rough_layers():
    times = [0.5 + 0.03 * FOLD, 0.8 + 0.05 * FOLD]
    upper = times[0] * (2000 + 40 * np.sin(ROW / 7))
    return times, [upper, upper + (times[1] - times[0]) * (3000 + 70 * np.cos(COLUMN / 9))]


def test_feet_a_datum_elevations_seconds_and_order_change_nothing_else(convert, run):
    times, depths = rough_layers()
    found, error = convert(times, depths)
    np.testing.assert_allclose(found[(slice(None), *CELLS)], np.array(depths)[(slice(None), *CELLS)], atol=0.01)
    heights = [5500 - one / 0.3048 for one in depths[::-1]]
    other = convert(times[::-1], heights, scale=-2, SEISMIC_DATUM=5500, POSITIVE_DOWN=False)
    np.testing.assert_allclose(0.3048 * (other[0][::-1] + 5500), found, atol=0.05)
    np.testing.assert_allclose(0.3048 * other[1][::-1], error, atol=0.05)
    assert "sign is turned" in run.log.text and "two-way seconds" in run.log.text


def test_a_well_that_lacks_a_top_still_ties_the_others(convert):
    times, depths = rough_layers()
    tops = np.array([one[CELLS] for one in depths])
    tops[0, 0] = tops[1, 1] = np.nan
    found, error = (one[(slice(None), *CELLS)] for one in convert(times, tops=tops))
    np.testing.assert_allclose(found[np.isfinite(tops)], tops[np.isfinite(tops)], atol=0.01)
    assert error[np.isfinite(tops)].max() < 0.05 < 1 < error[np.isnan(tops)].min()


def test_a_sidetrack_whose_top_differs_a_little_does_not_spoil_the_map(convert, run):
    times, depths = rough_layers()
    found, error = convert(times[:1], depths[:1])
    cells, tops = ([*CELLS[0], 14], [*CELLS[1], 18.01]), [np.r_[depths[0][CELLS], depths[0][14, 18] + 3]]
    twinned, its_error = convert(times[:1], cells=cells, tops=tops)
    assert np.abs(twinned - found).max() < 2 and np.median(its_error) < 1.2 * np.median(error)
    assert "to within a cell: W3, W8" in run.log.text


def test_a_coarse_first_horizon_is_warned_of(convert, run, tmp_path):
    times, depths = rough_layers()
    coarse = write_raster(tmp_path / "sea.tif", np.full((6, 8), 1000.0), (500_000, 500, 0, 6_003_000, 0, -500))
    convert(times, depths, HORIZONS=[coarse, tmp_path / "t1.tif"])
    assert "5 times as wide as those of t1" in run.log.text
    convert(times, depths, HORIZONS=[tmp_path / "t1.tif", coarse], FIELDS=["z1", "z0"])
    assert "times as wide" not in run.log.text


def test_a_velocity_raster_is_scaled_to_the_wells_and_used_only_if_it_helps(convert, run, tmp_path):
    time, speed = 0.6 + 0.02 * FOLD, 2400 + 200 * np.sin(ROW / 2) * np.cos(COLUMN / 3)
    raster = write_raster(tmp_path / "v.tif", speed / 1000 * 1.08, TRANSFORM)
    np.testing.assert_allclose(convert([time], [time * speed], VELOCITIES=[raster])[0][0], time * speed, atol=0.05)
    np.testing.assert_allclose(convert([time], [time * 2400], VELOCITIES=[raster])[0][0], time * 2400, atol=0.05)
    assert "V = 2400." in run.log.text


def test_horizons_that_cross_or_pinch_out_never_cross_in_depth(convert, run):
    upper = 0.5 + 0.02 * FOLD
    lower = upper + 0.1 * (COLUMN - 8) / 30
    depths = [2000 * upper, 2000 * upper + 3000 * np.maximum(lower - upper, 0)]
    found, _ = convert([upper, lower], depths)
    np.testing.assert_allclose(found, depths, atol=0.1)
    assert (
        (found[1] >= found[0]).all() and "lies above t0 in 20.0%" in run.log.text and "too thin at W0" in run.log.text
    )


def test_tops_out_of_order_in_one_well_are_left_out_and_a_wild_top_is_named(convert, run):
    times, depths = rough_layers()
    tops = np.array([one[CELLS] for one in depths])
    tops[:, 2], tops[1, 5] = tops[::-1, 2].copy(), tops[1, 5] + 300
    found, _ = convert(times, tops=tops)
    assert "z1 lies above z0 in W2" in run.log.text and "far from foreseeing z1 in W5" in run.log.text
    assert np.abs(found[0] - depths[0]).max() < 60


def test_one_well_gives_its_velocity_and_an_assumed_error(convert, run, tmp_path):
    time = 0.5 + 0.03 * FOLD
    found, error = convert([time], [2100 * time], ([3], [4]), LAW=3, REPORT=tmp_path / "r.html")
    np.testing.assert_allclose(found[0], 2100 * time, atol=0.01)
    assert error[0, 3, 4] < 0.01 and error[0, -1, -1] == pytest.approx(0.03 * found[0, -1, -1], rel=0.01)
    assert convert.found["RMSE"] is None and "ERROR assumes 3%" in run.log.text and "so it has none" in run.log.text


@pytest.mark.parametrize(
    ("change", "more", "message"),
    [
        (lambda tops: tops[::-1], {}, "Give FIELDS in the order of HORIZONS"),
        (lambda tops: tops - 2500, {}, "above the seismic datum.*set SEISMIC_DATUM"),
        (lambda tops: -tops, {"SEISMIC_DATUM": 3000}, "rise where their horizon deepens.*POSITIVE_DOWN"),
        (lambda tops: tops * [[1], [np.nan]], {}, "No well has a top for t1"),
        (lambda tops: tops, {"FIELDS": "z0"}, "FIELDS has 1 for the 2 of HORIZONS"),
    ],
)
def test_tops_that_cannot_be_right_are_refused(convert, change, more, message):
    times, depths = rough_layers()
    with pytest.raises(QgsProcessingException, match=message):
        convert(times, tops=change(np.array([one[CELLS] for one in depths])), **more)


def test_a_twin_with_a_slightly_other_top_does_not_inflate_the_error(run, tmp_path):
    times, depths = rough_layers()
    horizon = write_raster(tmp_path / "t.tif", 2000 * times[0], TRANSFORM)
    xy, tops = (
        np.column_stack([500_050.0 + 100 * np.array(CELLS[1]), 6_002_950 - 100 * np.array(CELLS[0])]),
        depths[0][CELLS],
    )
    errors = []
    for places, values in ((xy, tops), (np.vstack([xy, xy[0] + 2]), np.r_[tops, tops[0] + 3])):
        wells = write_layer(tmp_path / f"{len(places)}.geojson", places, z=values)
        errors.append(
            read_raster(run("tiehorizon", ERROR, HORIZON=horizon, INPUT=wells, FIELD="z")["ERROR"]).values.mean()
        )
    assert errors[1] < 1.4 * errors[0]


def test_the_errors_of_both_tools_are_calibrated_on_layered_fields(provider, tmp_path):
    errors, coverage = benchmark.score_layered(tmp_path, 12, range(200, 208))
    assert ((coverage > 0.7) & (coverage < 0.92)).all() and errors[0].sum() < 1.05 * errors[1].sum()


def test_teapot_dome_from_ten_wells(provider, field_data, tmp_path):
    errors, coverage = benchmark.score_teapot(field_data, tmp_path)
    assert errors.max() < 62 and ((coverage > 0.7) & (coverage < 0.9)).all()
