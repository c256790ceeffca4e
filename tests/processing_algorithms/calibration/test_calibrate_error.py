from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.calibration.drilled import AREA_FIELDS, drilled_areas
from support.files import write_layer, write_surface
from support.running import rows_of
from support.structures import write_wide

from seiskrig.core.data.covariance import Covariance

ALL = "TEMPORARY_OUTPUT"
XY = np.array([(0, 0), (500, 0), (0, 500), (9000, 0), (9500, 0), (9000, 500)]) + np.array([500_000, 6_000_000])
SIX = {
    "area": list("aaabbb"),
    "mapped": [1000, 1010, 1020, 1500, 1520, 1540],
    "drilled": [1012, 1016, 1026, 1490, 1507, 1515],
}


@pytest.fixture
def wells(tmp_path):
    def make(xy=XY, columns=SIX, **more):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.geojson"
        return {"INPUT": write_layer(path, xy, **columns | more), **AREA_FIELDS}

    return make


def test_two_areas_by_hand(run, wells):
    found = run("calibrateerror", wells(), REPORT=ALL, VALIDATION=ALL)
    assert (found["GAIN"], found["SIGMA"]) == pytest.approx((0.64, 2.608), abs=5e-4)
    assert found["MODEL"] == "gaussian 6.8 500" and "not measured" in run.log.text and "small" in run.log.text
    blind = [0.25, -2, 1.75, 0, 3, -3]  # with the other area's gain: 0.625 and 0.7
    assert [row["residual"] for row in rows_of(found["VALIDATION"])] == pytest.approx(blind)
    assert (found["RMSE"], found["MAP_RMSE"]) == pytest.approx((np.sqrt(np.sum(np.square(blind)) / 4), np.sqrt(37.5)))


def test_the_fit_is_a_regression_with_a_level_for_each_area(run, wells):
    xy, columns = drilled_areas(300, 4)
    found = run("calibrateerror", wells(xy, columns))
    design = np.column_stack([columns["mapped"], np.repeat(np.eye(300), 4, axis=0)])
    (gain, *_), (squares,), *_ = np.linalg.lstsq(design, columns["drilled"], rcond=None)
    assert (found["GAIN"], found["SIGMA"]) == pytest.approx((gain, np.sqrt(squares / (1200 - 301))))
    assert found["SIGMA"] == pytest.approx(8, rel=0.05) and abs(gain - 0.7) < 3 * found["GAIN_ERROR"] < 0.05
    assert squares / (1200 - 1) == pytest.approx(0.75 * 64, rel=0.1), "the book's divisor is a quarter low"
    assert 0.76 < found["COVERAGE"] < 0.84 and found["RMSE"] < 0.85 * found["MAP_RMSE"]


@pytest.mark.parametrize(("reach", "nugget"), [(800, 0), (2500, 0), (1500, 0.2)])
def test_the_model_recovers_a_correlated_error(run, wells, reach, nugget):
    found = run("calibrateerror", wells(*drilled_areas(80, 8, reach=reach, nugget=nugget)))
    model = Covariance.parse(found["MODEL"])
    assert model.longest_range == pytest.approx(reach, rel=0.15) and model.sill**0.5 == pytest.approx(8, rel=0.12)
    fitted = Covariance.parse(run.log.text.split("The wells fit ")[1].split(". ")[0]) if nugget else model
    assert fitted.nugget / model.sill == pytest.approx(nugget, abs=0.1) and 0.74 < found["COVERAGE"] < 0.86


def test_noisy_tops_make_no_false_closures_in_the_risk_tools(run, wells, tmp_path):
    found = run("calibrateerror", wells(*drilled_areas(15, 8, reach=2000, nugget=0.1)))
    assert "The wells fit nugget" in run.log.text
    job = {"HORIZON": write_wide(tmp_path / "h.tif", cell=25), "MIN_AMPLITUDE": 5, "REALISATIONS": 100, "RANKING": ALL}
    risked = run("closureprobability", job, GAIN=found["GAIN"], MODEL=found["MODEL"])
    large, slight = (row["chance"] for row in rows_of(risked["RANKING"]))
    assert risked["MEAN_COUNT"] < 2 and large > 0.9 and slight < 0.3


def test_sigma_misses_the_error_that_an_area_shares_and_says_so(run, wells):
    found = run("calibrateerror", wells(*drilled_areas(80, 8, reach=2500)))
    assert found["SIGMA"] < 0.75 * 8 and len(run.log.warnings) == 1 and "leave their SIGMA empty" in run.log.text


def test_the_kind_can_be_chosen_and_the_model_reads_back(run, wells):
    found = run("calibrateerror", wells(*drilled_areas(20, 6, reach=1000)), KIND=1)
    assert found["MODEL"].startswith("exponential") and str(Covariance.parse(found["MODEL"])) == found["MODEL"]


def test_each_zone_has_the_results_of_its_own_wells(run, wells):
    (xy, one), (more, other) = drilled_areas(12, 5, 0.5, 4), drilled_areas(12, 5, 1.2, 10, seed=1)
    both = {name: [*one[name], *other[name], one[name][0]] for name in one}
    zones = ["<script>$^$"] * 60 + ["south"] * 60 + ["lone"]
    given = wells(np.vstack([xy, more + 1e5, xy[0]]), both, zone=zones)
    found = run("calibrateerror", given, ZONE_FIELD="zone", ZONES=ALL, REPORT=ALL)
    whole, north, lone, south = rows_of(found["ZONES"])
    assert (whole["gain"], whole["wells"], lone["gain"]) == (found["GAIN"], 120, None)
    assert 'zone "lone"' in run.log.text and "<script" not in Path(found["REPORT"]).read_text("utf-8")
    for row, own in ((north, wells(xy, one)), (south, wells(more, other))):
        alone, names = run("calibrateerror", own), ("gain", "sigma", "rmse", "coverage")
        assert [row[name] for name in names] == pytest.approx([alone[name.upper()] for name in names])
        assert row["model"] == alone["MODEL"] and row["rmse"] < row["shared_rmse"]


def test_a_regional_dip_hides_the_gain_until_it_is_taken_off(run, wells, tmp_path):
    def dip(x, y):
        return 2000 + 0.1 * (y - 6_001_000)

    xy, columns = drilled_areas(15, 5, 0.5)
    tilted = wells(xy, columns | {name: columns[name] + dip(*xy.T) - 2000 for name in ("mapped", "drilled")})
    assert run("calibrateerror", tilted)["GAIN"] > 0.85 and "One regional dip" in run.log.text
    box = xy.min(axis=0) - 500, xy.max(axis=0) + 500
    found = run("calibrateerror", tilted, TREND=write_surface(tmp_path / "trend.tif", dip, *box, 250))
    assert "TREND" not in run.log.text
    level, names = run("calibrateerror", wells(xy, columns)), ("GAIN", "SIGMA", "RMSE")
    assert [found[name] for name in names] == pytest.approx([level[name] for name in names], rel=1e-4)
    run("calibrateerror", tilted, TREND=write_surface(tmp_path / "a.tif", lambda x, y: 4000 - dip(x, y), *box, 250))
    assert "adds relief" in run.log.text
    with pytest.raises(QgsProcessingException, match="TREND about -2"):
        run("calibrateerror", tilted, TREND=write_surface(tmp_path / "b.tif", lambda x, y: -dip(x, y), *box, 250))


def test_wells_that_say_nothing_are_named_and_change_nothing(run, wells):
    extra = {"area": ["c", None, "a", "a", "a"], "mapped": [1200, 1300, None, 1005, 1000]}
    extra["drilled"] = [1290, 1310, 1001, -999.25, 1012]
    columns = {name: SIX[name] + extra[name] for name in SIX} | {"name": [f"W{i}" for i in range(11)]}
    found = run("calibrateerror", wells(np.vstack([XY, XY[:4] + 70, XY[0]]), columns), VALIDATION=ALL, REPORT=ALL)
    assert (found["GAIN"], found["SIGMA"]) == pytest.approx((0.64, 2.608), abs=5e-4)
    assert all(f"skipped: W{i}." in run.log.text for i in range(6, 11))


@pytest.mark.parametrize("field", ["mapped", "drilled"])
def test_one_wrong_depth_is_named(run, wells, field):
    xy, columns = drilled_areas(10, 5)
    columns[field][7] += 200
    run("calibrateerror", wells(xy, columns, name=[f"W{i}" for i in range(50)]))
    assert "far more than the rest: W7." in run.log.text


@pytest.mark.parametrize(
    ("xy", "change", "message"),
    [
        (XY, {"area": ["a"] * 6}, "no held-out scores"),
        (XY, {"drilled": [1026, 1016, 1012, 1515, 1507, 1490]}, "not clearly above zero"),
        (XY, {"drilled": [1000, 1005, 1010, 1500, 1510, 1520]}, "SIGMA is zero"),
        (XY, {"drilled": [1000, 1010, 1020, 1490, 1507, 1515]}, "no error, which makes SIGMA too small: a."),
        (XY, {"drilled": [3.28 * depth for depth in SIX["drilled"]]}, "units differ"),
        (XY[[0, 0, 0, 3, 3, 3]], {}, "MODEL has no range"),
    ],
)
def test_doubtful_input_gets_a_result_and_a_warning(run, wells, xy, change, message):
    found = run("calibrateerror", wells(xy, SIX | change), REPORT=ALL, ZONES=ALL, VALIDATION=ALL)
    assert np.isfinite(found["GAIN"]) and message in Path(found["REPORT"]).read_text("utf-8")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"area": list("abcdef")}, "three wells in one area.*AREA_FIELD"),
        ({"area": list("aabcde")}, "three wells in one area"),
        ({"area": [None] * 6}, "a value in AREA_FIELD"),
        ({"mapped": [1000.1] * 3 + [1500.7] * 3}, "no gain to fit. Check MAPPED_FIELD"),
        ({"mapped": SIX["drilled"]}, "made before the wells"),
        ({"mapped": [-depth for depth in SIX["mapped"]]}, "both as depths"),
    ],
)
def test_bad_input_is_refused(run, wells, change, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("calibrateerror", wells(XY, SIX | change))


def test_an_area_with_many_wells(run, wells):
    found = run("calibrateerror", wells(*drilled_areas(3, 250, reach=500, nugget=0.1)))
    model = Covariance.parse(found["MODEL"])
    assert model.longest_range == pytest.approx(500, rel=0.2) and model.sill**0.5 == pytest.approx(8, rel=0.15)
