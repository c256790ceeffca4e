"""Appraisal on a dome 30 m high. A well at 500 m meets it 7.5 m below the crest."""

import re

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingException
from scipy.stats import norm
from support.files import write_raster
from support.running import read_raster, rows_of
from support.structures import X0, Y0, two_highs, write_dome, write_wide

TEMPORARY = "TEMPORARY_OUTPUT"
FLANK = (X0 + 500, Y0)


@pytest.fixture
def known(tmp_path):
    return {"HORIZON": write_dome(tmp_path / "dome.tif", cell=100), "SIGMA": 0, "RANGE": 0, "REALISATIONS": 2000}


@pytest.fixture
def highs(tmp_path):
    return {"HORIZON": write_wide(tmp_path / "highs.tif", cell=100), "SIGMA": 0, "RANGE": 0, "REALISATIONS": 1000}


def test_the_contact_map(run, known):
    found = read_raster(run("closureprobability", known, THICKNESS=6, CONTACT=TEMPORARY)["CONTACT"]).at(FLANK).item()
    assert found == pytest.approx(0.14, abs=0.02)
    run("closureprobability", known, REALISATIONS=1, CONTACT=TEMPORARY)
    assert "CONTACT equals POOL" in run.log.text


def test_oil_down_to_bounds_the_contact(run, known, points):
    job = known | {"THICKNESS": 6, "ODT_FIELD": "odt", "LOCATIONS": points("next", (500, 0))}
    (row,) = rows_of(run("welloutcome", job, DISCOVERIES=points("crest", (0, 0), odt=[1976]))["OUTPUT"])
    assert (row["discovery"], row["contact"]) == pytest.approx((0.9375, 0.25), abs=0.025)
    for change, message in [
        ({}, "which is empty"),
        ({"DISCOVERIES": points("a", (0, 0), odt=[6])}, "not the height of a column"),
        ({"DISCOVERIES": points("b", (0, 0), odt=[1976], owc=[1975]), "CONTACT_FIELD": "owc"}, "lies below"),
        ({"DISCOVERIES": points("c", (0, 0), odt=[2001])}, "None of the 5"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            run("welloutcome", job | change, REALISATIONS=5)


def test_two_wells_in_one_pool_succeed_together(run, known, points):
    results = run("welloutcome", known, LOCATIONS=points("wells", (500, 0), (-500, 0), (9000, 0)))
    assert results["ANY_DISCOVERY"] == pytest.approx(0.525, abs=0.025)
    assert [row["discovery"] for row in rows_of(results["OUTPUT"])] == [results["ANY_DISCOVERY"]] * 2 + [None]


def test_the_crest_comes_first_and_a_second_well_adds_nothing(run, known):
    results = run("nextwells", known, COUNT=2)
    (row,) = rows_of(results["OUTPUT"])
    assert tuple(row["shape"].asPoint()) == (X0, Y0) and "no further well adds" in run.log.text
    assert row["cumulative"] == results["ANY_DISCOVERY"] == pytest.approx(0.7, abs=0.025)
    assert row["pool_p50"] == pytest.approx(47.12e6 / 4, 0.1)


def test_the_most_informative_well(run, known):
    found = read_raster(run("nextwells", known, P_EMPTY=0, INFORMATION=TEMPORARY)["INFORMATION"])
    x, y = found.centres
    share = np.minimum(((x - X0) ** 2 + (y - Y0) ** 2) / 1e6, 1)
    peak = 1000 * share.flat[found.values.argmax()] ** 0.5
    assert found.values[0] == pytest.approx(1.25 * share * (1 - share) * (1 + share) ** 2, abs=0.04)
    assert found.values.max() == pytest.approx(0.775, abs=0.015) and peak == pytest.approx(800, abs=30)


def test_separate_traps_are_drilled_in_turn_and_a_found_one_is_not_drilled_again(run, highs, points):
    first, second = rows_of(run("nextwells", highs)["OUTPUT"])
    assert sorted(row["shape"].asPoint().x() - X0 for row in (first, second)) == [-700, 800]
    assert (second["if_dry"], second["cumulative"]) == pytest.approx((0.7, 0.91), abs=0.05)
    (row,) = rows_of(run("nextwells", highs, REALISATIONS=100, DISCOVERIES=points("found", (-700, 0)))["OUTPUT"])
    assert row["shape"].asPoint().x() == X0 + 800


def test_the_order_agrees_with_well_outcome_at_any_thread_count(run, tmp_path, highs):
    deep = write_wide(tmp_path / "deep.tif", lambda x, y: two_highs(x, y) + 200, 100)
    job = highs | {"SIGMA": 5, "RANGE": 700, "REALISATIONS": 100, "DEEPER": [deep], "DEEPER_SIGMA": "3", "P_EMPTY": 0.7}
    found = []
    for threads in (1, 3):
        QgsApplication.setMaxThreads(threads)
        try:
            results = run("nextwells", job, INFORMATION=TEMPORARY, OUTPUT=tmp_path / f"{threads}.gpkg")
        finally:
            QgsApplication.setMaxThreads(-1)
        rows = [row | {"shape": None} for row in rows_of(results["OUTPUT"])]
        found.append((rows, read_raster(results["INFORMATION"]).values.tobytes()))
    outcomes = run("welloutcome", job, LOCATIONS=results["OUTPUT"])
    assert found[0] == found[1] and outcomes["ANY_DISCOVERY"] == pytest.approx(results["ANY_DISCOVERY"])
    assert [row["any_discovery"] for row in rows_of(outcomes["OUTPUT"])[:3]] == [row["discovery"] for row in rows]


def test_outcomes_that_are_all_alike(run, known):
    results = run("nextwells", known, REALISATIONS=5, P_EMPTY=1, INFORMATION=TEMPORARY)
    assert not rows_of(results["OUTPUT"]) and results["ANY_DISCOVERY"] == 0 and "order is empty" in run.log.text
    results = run("nextwells", known, REALISATIONS=5, P_EMPTY=0, FILL_MIN=1, INFORMATION=TEMPORARY)
    assert not read_raster(results["INFORMATION"]).values.any() and "INFORMATION is zero" in run.log.text
    assert tuple(rows_of(results["OUTPUT"])[0]["shape"].asPoint()) == (X0, Y0)


def table_after(heading, page):
    table = page.partition(heading)[2].partition("</table>")[0]
    return [re.findall(r">([^<]+)</t[dh]>", row) for row in table.split("<tr>")[1:]]


def test_the_report_counts_closures(run, tmp_path):
    flat = write_raster(tmp_path / "flat.tif", np.full((3, 3), 1500), (X0, 100, 0, Y0, 0, -100))
    results = run("closureprobability", HORIZON=flat, SIGMA=2, RANGE=0, REALISATIONS=3000, REPORT=tmp_path / "r.html")
    assert results["MEAN_COUNT"] == pytest.approx(1 / 9, abs=0.015)
    header, row = table_after("Number of closures", (tmp_path / "r.html").read_text())
    assert header == ["Horizon", "Mean", "1"] and row[2] == f"{results['MEAN_COUNT']:.3f}"


def test_the_report_gives_amplitude_and_area_together(run, tmp_path):
    """A crest of 10 +- 2 m and a shoulder of 0 +- 1 m: the area doubles half of the time, whatever the amplitude."""
    depths, sigma, place = np.full((5, 6), 1500.0), np.zeros((5, 6)), (X0, 100, 0, Y0, 0, -100)
    depths[2, 2], sigma[2, 2:4] = 1490, (2, 1)
    job = {
        "HORIZON": write_raster(tmp_path / "h.tif", depths, place),
        "SIGMA_RASTER": write_raster(tmp_path / "s.tif", sigma, place),
    }
    run("closureprobability", job, RANGE=0, REALISATIONS=1500, REPORT=tmp_path / "r.html")
    header, *rows = table_after("Amplitude and area together", (tmp_path / "r.html").read_text())
    areas, rows = np.array(header[1:], float), np.array(rows, float)
    assert (areas[0], areas[-1]) == (0.01, 0.02) and len(rows) > 2
    assert rows[:, 1:] == pytest.approx(np.outer(norm.sf(rows[:, 0], 10, 2), np.where(areas > 0.01, 0.5, 1)), abs=0.04)
