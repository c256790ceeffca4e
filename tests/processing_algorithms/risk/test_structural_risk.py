import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingException
from scipy.stats import norm
from support.files import reproject, write_layer, write_raster, write_surface
from support.running import read_raster, rows_of
from support.structures import X0, Y0, dome, square, two_highs, write_dome, write_wide

TEMPORARY = "TEMPORARY_OUTPUT"
OUTCOMES = ("discovery", "missed_pool", "empty_trap", "no_trap")


@pytest.fixture
def highs(tmp_path):
    return {"HORIZON": write_wide(tmp_path / "highs.tif"), "SIGMA": 4, "RANGE": 900, "REALISATIONS": 300}


@pytest.mark.parametrize("sign", [1, -1])
def test_the_dome(run, tmp_path, sign):
    horizon = write_dome(tmp_path / "dome.tif", lambda x, y: sign * dome(x, y))
    results = run("closures", HORIZON=horizon, POSITIVE_DOWN=sign > 0, CRESTS=TEMPORARY, SPILLS=TEMPORARY)
    (closure,), (crest,), (spill,) = (rows_of(results[name]) for name in ("OUTPUT", "CRESTS", "SPILLS"))
    assert [closure[name] for name in ("amplitude", "crest", "spill")] == pytest.approx([30, sign * 1970, sign * 2000])
    assert (closure["area"], closure["volume"]) == pytest.approx((3.14e6, 47.12e6), 1e-3)
    assert closure["shape"].area() == pytest.approx(closure["area"]) and closure["shape"].isGeosValid()
    assert (crest["x"], crest["y"]) == (X0, Y0) and np.hypot(spill["x"] - X0, spill["y"] - Y0) == 1000
    assert closure["at_edge"] == 1 and len(run.log.warnings) == 1 and "tight" in run.log.text


def test_outlines_of_a_rough_map_are_valid_and_have_the_closures_areas(run, tmp_path):
    depths = np.random.default_rng(0).normal(1500, 1, (60, 60)) + np.hypot(*(np.indices((60, 60)) - 30)) / 6
    rows = rows_of(run("closures", HORIZON=write_raster(tmp_path / "h.tif", depths, (X0, 10, 0, Y0, 0, -20)))["OUTPUT"])
    assert len(rows) > 20 and all(row["shape"].isGeosValid() for row in rows)
    assert [row["shape"].area() for row in rows] == pytest.approx([row["area"] for row in rows])
    assert [row["volume"] for row in rows] == sorted((row["volume"] for row in rows), reverse=True)


def test_cut_offs_and_a_map_with_no_closure(run, tmp_path, highs):
    counts = [
        run("closures", HORIZON=highs["HORIZON"], **cut)["COUNT"]
        for cut in ({}, {"MIN_AMPLITUDE": 15}, {"MIN_AREA": 1e8})
    ]
    assert counts == [2, 1, 0] and "2 are under the cut-offs" in run.log.text
    slope = write_wide(tmp_path / "slope.tif", lambda x, y: 2000 + 0.1 * (x - X0))
    assert rows_of(run("closures", HORIZON=slope, OUTPUT=tmp_path / "none.gpkg")["OUTPUT"]) == []
    assert "No closure was found" in run.log.text
    results = run("closureprobability", highs, HORIZON=slope, RANKING=TEMPORARY, REPORT=TEMPORARY)
    assert rows_of(results["RANKING"]) == [] and not read_raster(results["OUTPUT"]).values.any()
    assert "ranking is empty" in run.log.text


def test_a_flat_grid_of_nine_is_closed_at_its_centre_one_time_in_nine(run, tmp_path):
    flat = write_raster(tmp_path / "flat.tif", np.full((3, 3), 1500), (X0, 100, 0, Y0, 0, -100))
    found = read_raster(
        run("closureprobability", HORIZON=flat, SIGMA=2, RANGE=0, REALISATIONS=10_000)["OUTPUT"]
    ).values[0]
    assert found[1, 1] == pytest.approx(1 / 9, abs=0.01) and found.sum() == found[1, 1]


def test_the_chance_of_meeting_a_cut_off_is_the_normal_integral(run, tmp_path):
    """Only the crest of a one-cell closure 10 m high is uncertain, so its amplitude is normal."""
    depths, sigma, place = np.full((5, 5), 1500.0), np.zeros((5, 5)), (X0, 100, 0, Y0, 0, -100)
    depths[2, 2], sigma[2, 2] = 1490, 4
    job = {
        "HORIZON": write_raster(tmp_path / "h.tif", depths, place),
        "SIGMA_RASTER": write_raster(tmp_path / "s.tif", sigma, place),
    }
    (row,) = rows_of(run("closureprobability", job, MIN_AMPLITUDE=9, REALISATIONS=5000, RANKING=TEMPORARY)["RANKING"])
    chance = norm.sf(9, 10, 4)
    assert row["chance"] == pytest.approx(chance, abs=3 * row["chance_se"]) and row["verdict"] == "shoot more seismic"
    assert row["chance_se"] == pytest.approx(np.sqrt(chance * (1 - chance) / 5000), 0.02)
    assert [row[f"amp_p{n}"] for n in (90, 50, 10)] == pytest.approx(
        norm.isf(chance * np.array([0.9, 0.5, 0.1]), 10, 4), 0.025
    )
    assert row["pool_chance"] == pytest.approx(0.7 * chance, abs=0.025)


def test_with_no_error_the_dome_has_its_analytic_zones_and_pool(run, tmp_path):
    job = {
        "HORIZON": write_dome(tmp_path / "dome.tif"),
        "SIGMA": 0,
        "REALISATIONS": 3,
        "P_EMPTY": 0,
        "FILL_MIN": 0.6,
        "FILL_MAX": 0.6,
    }
    results = run(
        "closureprobability", job, THICKNESS=6, CREST_SHARE=0.25, CREST=TEMPORARY, POOL=TEMPORARY, RANKING=TEMPORARY
    )
    areas = [100 * read_raster(results[name]).values.sum() for name in ("OUTPUT", "CREST", "POOL")]
    assert areas == pytest.approx(np.pi * 1e6 * np.array([1, 0.25, 0.6]), 5e-3)
    (row,) = rows_of(results["RANKING"])
    assert (row["chance"], row["verdict"], row["well_x"], row["well_y"], row["edge_share"]) == (1, "drill", X0, Y0, 1)
    assert (row["volume_p90"], row["volume_p10"], row["risked_volume"]) == pytest.approx([47.12e6] * 3, 1e-3)
    assert row["pool_p50"] == pytest.approx(np.pi * 1e6 / 30 * (18**2 - 12**2) / 2, 1e-3)


def test_one_seed_gives_one_result_at_any_thread_count(run, highs, points):
    job = highs | {
        "WELLS": points("tops", (0, 300), depth=[2003]),
        "FIELD": "depth",
        "RANKING": TEMPORARY,
        "POOL": TEMPORARY,
    }
    found = []
    for threads, seed in ((1, 5), (2, 5), (7, 5), (2, 6)):
        QgsApplication.setMaxThreads(threads)
        try:
            results = run("closureprobability", job, SEED=seed)
        finally:
            QgsApplication.setMaxThreads(-1)
        rows = [row | {"shape": None} for row in rows_of(results["RANKING"])]
        found.append((rows, [read_raster(results[name]).values.tobytes() for name in ("OUTPUT", "POOL")]))
    assert found[0] == found[1] == found[2] != found[3]


def test_drawn_prospects_are_ranked_and_their_names_stay_text(run, tmp_path, highs):
    outlines = [
        [reproject(square(*place)[0], 32631, 4326)]
        for place in ((0, 900, 150), (800, 0, 400), (-700, 0, 500), (9000, 0, 99))
    ]
    prospects = write_layer(
        tmp_path / "p.geojson", outlines, "Polygon", 4326, title=["slope", "=1+1", "<script>", "away"]
    )
    results = run(
        "closureprobability", highs, PROSPECTS=prospects, NAME_FIELD="title", MIN_AMPLITUDE=8, RANKING=TEMPORARY,
        BEST_WELLS=tmp_path / "wells.csv", REPORT=tmp_path / "r.html",
    )  # fmt: skip
    rows = rows_of(results["RANKING"])
    assert [(row["rank"], row["name"]) for row in rows] == [(1, "<script>"), (2, "=1+1"), (3, "slope")]
    assert rows[0]["chance"] == 1 and 0.2 < rows[1]["chance"] < 0.65 and rows[2]["verdict"] == "drop"
    assert (
        rows[0]["shape"].area() == pytest.approx(1e6)
        and np.hypot(rows[0]["well_x"] - X0 + 700, rows[0]["well_y"] - Y0) < 60
    )
    assert "away is skipped" in run.log.text and "'=1+1" in (tmp_path / "wells.csv").read_text()
    assert "<script>" not in (page := (tmp_path / "r.html").read_text()) and "&lt;script&gt;" in page


def test_a_bump_inside_a_giant_is_not_credited_with_the_giant(run, tmp_path):
    prospects = write_layer(tmp_path / "p.geojson", [square(505, 5, 100)], "Polygon")
    job = {"HORIZON": write_dome(tmp_path / "dome.tif"), "SIGMA": 0, "REALISATIONS": 1, "PROSPECTS": prospects}
    (row,) = rows_of(run("closureprobability", job, RANKING=TEMPORARY)["RANKING"])
    assert (row["chance"], row["area_p50"]) == (1, 200**2) and row["volume_p50"] == pytest.approx(200**2 * 22.15, 1e-3)


def test_a_likely_closure_that_is_not_mapped_is_pointed_out(run, tmp_path):
    depths, sigma, place = np.tile(np.arange(1500.0, 1509), (9, 1)), np.zeros((9, 9)), (X0, 100, 0, Y0, 0, -100)
    sigma[4, 4] = 50
    job = {
        "HORIZON": write_raster(tmp_path / "h.tif", depths, place),
        "SIGMA_RASTER": write_raster(tmp_path / "s.tif", sigma, place),
    }
    run("closureprobability", job, RANKING=TEMPORARY)
    assert f"at {X0 + 450:.0f}, {Y0 - 450:.0f}, where no closure is mapped" in run.log.text


def test_stacked_horizons_are_counted_jointly(run, tmp_path, highs, points):
    job = highs | {
        "DEEPER": [write_wide(tmp_path / "deep.tif", lambda x, y: two_highs(x, y) + 256)],
        "REALISATIONS": 1000,
        "MIN_AMPLITUDE": 7,
    }
    same = read_raster(run("closureprobability", job, DEEPER_SIGMA="0")["OUTPUT"])
    assert [name.split(":")[0] for name in same.names] == ["highs", "deep", "all horizons", "any horizon"]
    assert np.ptp(same.values, axis=0).max() < 0.003
    results = run("closureprobability", job, ALPHA="0", DEEPER_SIGMA="4", RANKING=TEMPORARY, REPORT=TEMPORARY)
    upper, lower, both, either = read_raster(results["OUTPUT"]).values
    assert both == pytest.approx(upper * lower, abs=0.04) and either == pytest.approx(upper + lower - both, abs=1e-6)
    small = [row for row in rows_of(results["RANKING"]) if row["well_x"] > X0]
    assert len(small) == 2 and small[0]["chance_all"] == pytest.approx(
        small[0]["chance"] * small[1]["chance"], abs=0.04
    )
    a, b = rows_of(run("welloutcome", job, ALPHA="0", DEEPER_SIGMA="4", LOCATIONS=points("w", (800, 0)))["OUTPUT"])
    assert a["any_discovery"] == pytest.approx(1 - (1 - a["discovery"]) * (1 - b["discovery"]), abs=0.03)


@pytest.mark.parametrize(("fill", "reached"), [({}, 0.75), ({"FILL_MODE": 0}, 0.75**2), ({"FILL_MIN": 0.5}, 1)])
def test_outcomes_on_a_certain_dome(run, tmp_path, points, fill, reached):
    """The well at 500 m is a quarter of the way down."""
    wells = points("wells", (500, 0), (900, 900), (5000, 0), name=["flank", "open", "away"])
    job = {"HORIZON": write_dome(tmp_path / "dome.tif", cell=50), "SIGMA": 0, "P_EMPTY": 0.4, "REALISATIONS": 4000}
    flank, outside, away = rows_of(run("welloutcome", job | fill, LOCATIONS=wells)["OUTPUT"])
    assert [flank[name] for name in OUTCOMES] == pytest.approx([0.6 * reached, 0.6 * (1 - reached), 0.4, 0], abs=0.025)
    assert (outside["no_trap"], outside["pool_p50"], away["name"], away["no_trap"]) == (1, None, "away", None)
    if not fill:
        assert flank["pool_p50"] == pytest.approx(47.12e6 * 0.625**2, 0.06) and "skipped: away" in run.log.text


def test_the_dry_well_identity(run, highs, points):
    well = points("well", (850, 50))
    (before,) = rows_of(run("welloutcome", highs, LOCATIONS=well)["OUTPUT"])
    results = run("welloutcome", highs, LOCATIONS=well, DRY_WELLS=well)
    (after,) = rows_of(results["OUTPUT"])
    assert min(before[name] for name in OUTCOMES) > 0.02 and after["discovery"] == 0
    assert [after[name] for name in OUTCOMES[1:]] == pytest.approx(
        [before[name] / (1 - before["discovery"]) for name in OUTCOMES[1:]]
    )
    assert results["KEPT"] == round(300 * (1 - before["discovery"])) and f"{results['KEPT']} of 300" in run.log.text
    results = run("closureprobability", highs, DISCOVERIES=well, POOL=TEMPORARY)
    assert (
        results["KEPT"] == round(300 * before["discovery"])
        and read_raster(results["POOL"]).at((X0 + 850, Y0 + 50)) == 1
    )


def test_a_seen_contact_sets_the_pool(run, tmp_path, points):
    found = points("found", (0, 0), owc=[-1985])
    job = {
        "HORIZON": write_dome(tmp_path / "dome.tif", lambda x, y: -dome(x, y)),
        "POSITIVE_DOWN": False,
        "SIGMA": 0,
        "REALISATIONS": 5,
    }
    job |= {"DISCOVERIES": found, "CONTACT_FIELD": "owc", "LOCATIONS": points("next", (700, 0), (720, 0))}
    inside, outside = rows_of(run("welloutcome", job)["OUTPUT"])
    assert (inside["discovery"], outside["missed_pool"]) == (1, 1) and inside["pool_p90"] == pytest.approx(
        47.12e6 / 4, 2e-3
    )


@pytest.mark.parametrize("source", ["kriging", "tiehorizon"])
def test_the_error_of_a_mapping_tool_is_taken_as_it_is(run, tmp_path, highs, source):
    random = np.random.default_rng(0)
    xy = random.uniform(-1100, 1100, (60, 2)) * [1.5, 1] + (X0, Y0)
    tops = write_layer(
        tmp_path / "tops.geojson", xy, z=two_highs(*xy.T) + 3 * np.sin(xy[:, 0] / 300) * np.cos(xy[:, 1] / 200)
    )
    own = {"CELL_SIZE": 50} if source == "kriging" else {"HORIZON": highs["HORIZON"]}
    mapped = run(source, own, INPUT=tops, FIELD="z", ERROR=TEMPORARY)
    job = highs | {"HORIZON": mapped["OUTPUT"], "SIGMA_RASTER": mapped["ERROR"], "SIGMA": None}
    for wells in ({}, {"WELLS": tops, "FIELD": "z", "MODEL": mapped["CHOSEN_MODEL"]}):
        found = read_raster(run("closureprobability", job | wells, MIN_AMPLITUDE=15)["OUTPUT"])
        assert (
            found.at((X0 - 700, Y0)) > 0.95
            and found.at((X0 + 800, Y0 + 900)) < 0.05
            and np.isfinite(found.values).all()
        )


def test_bad_input_is_refused_with_its_name(run, tmp_path, highs, points):
    degrees = {"transform": (3, 0.001, 0, 54, 0, -0.001), "values": np.ones((9, 9))}
    small = write_surface(tmp_path / "small.tif", lambda x, y: 3, (X0, Y0), (X0 + 900, Y0 + 900), 50)
    cases = [
        ({"HORIZON": write_raster(tmp_path / "degrees.tif", epsg=4326, **degrees)}, "HORIZON is in degrees"),
        ({"HORIZON": write_raster(tmp_path / "bare.tif", epsg=None, **degrees)}, "seems to be in degrees"),
        ({"SIGMA": -1}, "SIGMA is -1"),
        ({"SIGMA": None}, "SIGMA is empty"),
        ({"SIGMA_RASTER": write_wide(tmp_path / "minus.tif", lambda x, y: -2)}, "SIGMA_RASTER has negative"),
        ({"SIGMA_RASTER": small}, "does not cover HORIZON"),
        ({"P_EMPTY": 30}, "P_EMPTY is 30"),
        ({"DRILL_ABOVE": 0.3}, "DROP_BELOW is 0.4"),
        ({"FILL_MIN": 0.8, "FILL_MAX": 0.5}, "FILL_MIN"),
        ({"DISCOVERIES": points("edge", (-1800, 0))}, "None of the 300 realisations"),
        ({"DRY_WELLS": points("away", (9000, 0))}, "No point of DRY_WELLS"),
        ({"WELLS": points("tops", (0, 0), z=[-2000], name=["A-1"]), "FIELD": "z"}, "well A-1 is 3999 from"),
        ({"DEEPER": [highs["HORIZON"]]}, "DEEPER_SIGMA needs"),
        ({"DEEPER": [small], "DEEPER_SIGMA": "1"}, "lies above highs"),
    ]
    (tmp_path / "old.tif").write_bytes(b"old")
    for change, message in cases:
        with pytest.raises(QgsProcessingException, match=message):
            run("closureprobability", highs | change, OUTPUT=tmp_path / "old.tif")
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run("closureprobability", highs, cancel_at=20, REALISATIONS=2000, OUTPUT=tmp_path / "old.tif")
    assert (tmp_path / "old.tif").read_bytes() == b"old"


def test_a_likely_wrong_sign_and_a_distorting_crs_are_warned_of(run, tmp_path):
    run("closures", HORIZON=write_dome(tmp_path / "up.tif", lambda x, y: -dome(x, y), 50, epsg=3857))
    assert "untick POSITIVE_DOWN" in run.log.text and "2.18 times the real ones" in run.log.text


def test_reek_from_import_to_ranked_prospects(run, tmp_path, field_data):
    horizon = run("importhorizon", INPUT=field_data / "reek/topreek_rota.gri", CRS="EPSG:23031")["OUTPUT"]
    cutoffs = {"HORIZON": horizon, "MIN_AMPLITUDE": 10, "MIN_AREA": 2e5}
    mapped = rows_of(run("closures", cutoffs)["OUTPUT"])
    results = run(
        "closureprobability",
        cutoffs,
        SIGMA=10,
        RANGE=1500,
        REALISATIONS=100,
        RANKING=TEMPORARY,
        REPORT=tmp_path / "r.html",
    )
    ranked, found = rows_of(results["RANKING"]), read_raster(results["OUTPUT"])
    best, chances = ranked[0], [row["chance"] for row in ranked]
    assert len(ranked) >= len(mapped) > 0 and chances == sorted(chances, reverse=True) and best["verdict"] == "drill"
    assert best["volume_p90"] < mapped[0]["volume"] < best["volume_p10"] and best["shape"].equals(mapped[0]["shape"])
    assert (
        found.at((best["well_x"], best["well_y"])) == pytest.approx(best["well_closed"]) and best["well_closed"] > 0.9
    )
    assert np.array_equal(np.isnan(found.values), np.isnan(read_raster(horizon).values))
    assert "not size" not in run.log.text
    run("closureprobability", HORIZON=horizon, SIGMA=10, REALISATIONS=10, RANKING=TEMPORARY)
    assert "A verdict judges chance, not size" in run.log.text


def test_noisy_tops_do_not_make_their_own_error_map_surer(run, tmp_path, highs):
    random = np.random.default_rng(0)
    xy = random.uniform(-1100, 1100, (150, 2)) * [1.5, 1] + (X0, Y0)
    tops = write_layer(tmp_path / "tops.geojson", xy, z=two_highs(*xy.T) + random.normal(0, 2, 150))
    tied = run("tiehorizon", HORIZON=highs["HORIZON"], INPUT=tops, FIELD="z", MODEL="nugget 4", GAIN=1, ERROR=TEMPORARY)
    job = highs | {
        "HORIZON": tied["OUTPUT"],
        "SIGMA_RASTER": tied["ERROR"],
        "WELLS": tops,
        "FIELD": "z",
        "RANKING": TEMPORARY,
    }
    alone, held, lowered = (
        rows_of(run("closureprobability", job | change, MIN_AMPLITUDE=15)["RANKING"])[0]
        for change in ({"WELLS": None, "FIELD": None}, {}, {"SIGMA_WELLS": 2, "TOP_ERROR": 1})
    )
    spreads = [row["amp_p10"] - row["amp_p90"] for row in (alone, held, lowered)]
    assert spreads[1] == pytest.approx(spreads[0], 0.2) and spreads[2] < 0.6 * spreads[0]


def test_a_hole_is_warned_of(run, tmp_path):
    holed = write_dome(
        tmp_path / "holed.tif", lambda x, y: np.where((x == X0 + 50) & (y == Y0), np.nan, dome(x, y)), 50
    )
    assert run("closures", HORIZON=holed)["COUNT"] == 0 and "NoData inside it" in run.log.text


def test_contacts_that_one_pool_cannot_have_are_refused(run, tmp_path, points):
    job = {
        "HORIZON": write_dome(tmp_path / "dome.tif", cell=50),
        "SIGMA": 0.1,
        "REALISATIONS": 9,
        "CONTACT_FIELD": "owc",
    }
    assert run("closureprobability", job, DISCOVERIES=points("a", (0, 0), (99, 0), owc=[1982, 1983]))["KEPT"] == 9
    with pytest.raises(QgsProcessingException, match="None of the 9"):
        run("closureprobability", job, DISCOVERIES=points("b", (0, 0), (99, 0), owc=[1982, 1995]))
