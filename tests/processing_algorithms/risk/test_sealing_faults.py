import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import reproject, write_layer, write_raster
from support.running import read_raster, rows_of
from support.structures import X0, Y0, dome, write_dome, write_wide

from seiskrig.core.data.grid import Grid

TEMPORARY = "TEMPORARY_OUTPUT"
ROOF = [(-1000, 0), (0, 1000), (1000, 0)]
THICK_ROOF = [*ROOF, (1100, 0), (0, 1100), (-1100, 0), (-1000, 0)]


def plane(x, y):
    return 2000 - 0.01 * (y - Y0)


def roof_distance(x, y):
    """Northwards from the roof."""
    return np.where(y > Y0, np.abs(x - X0) + y - Y0 - 1000, -np.inf)


@pytest.fixture
def slope(tmp_path):
    return {"HORIZON": write_wide(tmp_path / "plane.tif", plane, 20)}


@pytest.fixture
def faults(tmp_path):
    def write(*lines, kind="LineString"):
        shapes = [np.add(line, (X0, Y0)) for line in lines]
        path = tmp_path / f"faults{len(list(tmp_path.iterdir()))}.geojson"
        return write_layer(path, [[shape] for shape in shapes] if kind == "Polygon" else shapes, kind)

    return write


def sizes(row):
    return [row[name] for name in ("amplitude", "area", "volume")]


def test_a_bent_fault_closes_a_plane(run, tmp_path, slope, faults):
    """The fault runs through the centres of cells along the diagonals, where a step is likeliest to slip through."""
    assert run("closures", slope)["COUNT"] == 0
    (row,) = rows_of(run("closures", slope, FAULTS=faults(ROOF))["OUTPUT"])
    assert sizes(row) == pytest.approx([10, 1e6, 3.333e6], 0.021)
    assert (row["on_fault"], row["dip_volume"], row["at_edge"]) == (1, 0, 0)
    shifted = np.add(ROOF, (X0 + 7, Y0 + 3))
    degrees = write_layer(tmp_path / "degrees.geojson", [reproject(shifted, 32631, 4326)], "LineString", 4326)
    (row,) = rows_of(run("closures", slope, FAULTS=degrees)["OUTPUT"])
    assert sizes(row) == pytest.approx([10, 1e6, 3.333e6], 0.025)


@pytest.mark.parametrize("shift", [(0, 0), (10, 10), (10, 0)])
def test_a_fault_in_many_pieces_seals_as_one(run, slope, faults, shift):
    corners = np.column_stack([x := np.arange(-1000, 1001, 40), 1000 - abs(x)]) + shift
    (whole,) = rows_of(run("closures", slope, FAULTS=faults(corners))["OUTPUT"])
    for gap in (None, 0):
        (row,) = rows_of(run("closures", slope, FAULTS=faults(*zip(corners, corners[1:])), FAULT_GAP=gap)["OUTPUT"])
        assert sizes(row) == sizes(whole) and "short" not in run.log.text
    assert sizes(whole) == pytest.approx([10, 1e6, 3.333e6], 0.031)


@pytest.mark.parametrize(("kind", "blank"), [("Polygon", None), ("Polygon", 0), ("Polygon", 30), ("LineString", 0)])
def test_a_fault_polygon_seals_with_or_without_values_in_it(run, tmp_path, faults, kind, blank):
    def gapped(x, y):
        return np.where(np.abs(roof_distance(x, y) - 50) < (0 if blank is None else 50 + blank), np.nan, plane(x, y))

    job = {"HORIZON": write_wide(tmp_path / "h.tif", gapped, 20), "FAULTS": faults(THICK_ROOF, kind=kind)}
    (row,) = rows_of(run("closures", job)["OUTPUT"])
    assert sizes(row) == pytest.approx([10, 1e6, 3.333e6], 0.1) and row["on_fault"]
    assert "NoData inside" not in run.log.text and ("Slim closed lines" in run.log.text) == (kind != "Polygon")


def test_nodata_much_wider_than_its_fault_leaks_and_says_so(run, tmp_path, faults):
    horizon = write_wide(
        tmp_path / "h.tif", lambda x, y: np.where(abs(roof_distance(x, y)) < 90, np.nan, plane(x, y)), 20
    )
    job = {"HORIZON": horizon, "FAULTS": faults(ROOF)}
    assert run("closures", job)["COUNT"] == 0 and "wider than they are" in run.log.text
    assert run("closures", job, FAULT_GAP=60)["COUNT"] == 1 and "wider than they are" not in run.log.text


def test_faults_that_meet_cross_or_stop_short(run, slope, faults):
    def amplitude(end, **more):
        job = {"FAULTS": faults([(-1000, 0), (150, 1150)], [(1000, 0), (end, 1000 - end)])}
        return max((row["amplitude"] for row in rows_of(run("closures", slope | job | more)["OUTPUT"])), default=0)

    for end in (0, -30):
        assert amplitude(end) == pytest.approx(10, 0.03) and "short" not in run.log.text and "join" not in run.log.text
    assert amplitude(0, FAULT_GAP=0) == pytest.approx(10, 0.03)
    assert amplitude(13) == pytest.approx(10, 0.03) and "are joined" in run.log.text
    assert amplitude(50) == 0 and "70.7 wide at (500050, 6000950)" in run.log.text
    assert amplitude(50, FAULT_GAP=75) == pytest.approx(10, 0.03)


def test_a_closure_says_whether_it_depends_on_a_fault(run, tmp_path, faults):
    horizon = {"HORIZON": write_dome(tmp_path / "dome.tif")}
    (whole,) = rows_of(run("closures", horizon, FAULTS=faults([(205, -200), (205, 200)]))["OUTPUT"])
    assert not whole["on_fault"] and [whole["volume"], whole["dip_volume"]] == pytest.approx([47.12e6] * 2, 1e-3)
    crest, flank = rows_of(run("closures", horizon, FAULTS=faults([(505, -2000), (505, 2000)]))["OUTPUT"])
    assert crest["on_fault"] and flank["on_fault"] and flank["dip_volume"] == 0
    assert crest["dip_volume"] == pytest.approx(47.12e6 * 0.5**4, 0.01)


def test_a_block_sealed_on_every_side_is_closed_to_its_deepest_cell(run, slope, faults):
    box = [(-510, -510), (490, -510), (490, 490), (-510, 490), (-510, -510)]
    (row,) = rows_of(run("closures", slope, FAULTS=faults(box))["OUTPUT"])
    assert sizes(row) == pytest.approx([9.8, 0.98e6, 4.9e6], 1e-3) and "on every side" in run.log.text
    run("closures", slope, FAULTS=faults(box, kind="Polygon"))
    assert "look like fault blocks" in run.log.text


def test_a_map_that_ends_at_its_bounding_fault_is_closed_there(run, tmp_path, faults):
    horizon = write_wide(tmp_path / "h.tif", lambda x, y: np.where(roof_distance(x, y) > -15, np.nan, plane(x, y)), 20)
    (row,) = rows_of(run("closures", HORIZON=horizon, FAULTS=faults(ROOF))["OUTPUT"])
    assert sizes(row) == pytest.approx([10, 1e6, 3.333e6], 0.15) and row["on_fault"]


def test_the_simulations_honour_faults_and_keep_wells_on_their_side(run, tmp_path, slope, faults, points):
    job = slope | {"FAULTS": faults(np.add(ROOF, (0, 5))), "SIGMA": 0, "REALISATIONS": 20, "P_EMPTY": 0, "FILL_MIN": 1}
    results = run("closureprobability", job, RANKING=TEMPORARY, REPORT=tmp_path / "r.html")
    (row,) = rows_of(results["RANKING"])
    assert (row["chance"], row["fault_share"]) == (1, 1) and "taken to seal" in (tmp_path / "r.html").read_text()
    assert 400 * read_raster(results["OUTPUT"]).values.sum() == pytest.approx(1e6, 0.025)
    inside, outside = rows_of(run("welloutcome", job, LOCATIONS=points("w", (500, 503), (500, 508)))["OUTPUT"])
    assert (inside["discovery"], inside["fault_share"], outside["no_trap"]) == (1, 1, 1)
    (well,) = rows_of(run("nextwells", job)["OUTPUT"])
    assert (well["cumulative"], well["fault_share"], well["shape"].asPoint().y()) == (1, 1, Y0 + 1000)
    job |= {
        "FAULTS": faults(THICK_ROOF, kind="Polygon"),
        "LOCATIONS": points("v", (0, 500), (0, 1050), name=["a", "b"]),
    }
    assert [row["discovery"] for row in rows_of(run("welloutcome", job)["OUTPUT"])] == [1, None]
    assert "outside the polygons of FAULTS are skipped: b" in run.log.text


def test_a_top_beside_a_fault_is_not_compared_across_its_throw(run, tmp_path, faults, points):
    horizon = write_dome(tmp_path / "h.tif", lambda x, y: dome(x, y) + 100 * (x > X0 + 25), 50)
    job = {"HORIZON": horizon, "FAULTS": faults([(25, -2000), (25, 2000)]), "SIGMA": 3, "REALISATIONS": 2}
    run("closureprobability", job, WELLS=points("top", (20, 0), z=[1970]), FIELD="z")
    assert "Check the top" not in run.log.text and "on their side" in run.log.text


@pytest.mark.parametrize("smear", [1, 60])
def test_a_throw_that_is_smeared_beyond_its_fault_is_warned_of(run, tmp_path, faults, smear):
    horizon = write_wide(
        tmp_path / "h.tif", lambda x, y: plane(x, y) - 40 * (roof_distance(x, y) / smear + 1).clip(0, 1), 20
    )
    run("closures", HORIZON=horizon, FAULTS=faults(np.add(ROOF, (0, -5))))
    assert ("steep ramp" in run.log.text) == (smear > 1)


def test_faults_that_cannot_be_used(run, slope, faults, points):
    away = [(9000, 0), (9000, 500)]
    assert run("closures", slope, FAULTS=faults(ROOF, away, [(0, 0), (0, 0)]))["COUNT"] == 1
    assert "do not cross the map are skipped" in run.log.text
    for change, message in [
        ({"FAULTS": faults(away)}, "No line or outline of FAULTS crosses"),
        ({"FAULTS": points("p", (0, 0), (9, 9))}, "FAULTS holds points"),
        ({"FAULTS": faults([(0, 0), (1e12, 0)])}, "stray vertices"),
        ({"FAULTS": faults(ROOF), "FAULT_GAP": 1000}, "at most 20 cells"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            run("closures", slope | change)


def test_reek_has_fault_bounded_closures(run, tmp_path, field_data):
    horizon = run("importhorizon", INPUT=field_data / "reek/topreek_rota.gri", CRS="EPSG:23031")["OUTPUT"]
    rows = np.loadtxt(field_data / "reek/top_upper_reek_faultpoly.pol")
    rings = [part[part[:, 0] != 999, :2] for part in np.split(rows, np.flatnonzero(rows[:, 0] == 999))[:-1]]
    polygons = write_layer(tmp_path / "polygons.geojson", [[ring] for ring in rings], "Polygon", 23031)
    lines = write_layer(tmp_path / "lines.geojson", rings, "LineString", 23031)
    job = {"HORIZON": horizon, "MIN_AMPLITUDE": 10, "MIN_AREA": 1e5}
    bare, sealed, by_lines = (rows_of(run("closures", job, FAULTS=one)["OUTPUT"]) for one in (None, polygons, lines))
    assert list(map(sizes, sealed)) == list(map(sizes, by_lines)) and len(sealed) > len(bare)
    assert [row["on_fault"] for row in sealed] == [1, 1, 1, 0] and "steep ramp" in run.log.text
    assert all(row["dip_volume"] <= row["volume"] * (1 + 1e-9) for row in sealed)


def stepped(x, y):
    """North of a fault, a high against it. South of it, a slope that is open."""
    return np.where(y > Y0 + 5, 1950 + 0.02 * np.hypot(x - X0, y - Y0), 2000 + 0.01 * (y - Y0))


@pytest.mark.parametrize("kind", ["LineString", "Polygon"])
def test_an_outline_that_strays_across_a_fault_does_not_claim_the_other_block(run, tmp_path, faults, kind):
    line = [(-3000, 20), (3000, 20)] + [(3000, -30), (-3000, -30), (-3000, 20)] * (kind == "Polygon")
    job = {"HORIZON": write_wide(tmp_path / "h.tif", stepped), "FAULTS": faults(line, kind=kind), "SIGMA": 0}
    for south, north, chance in ((-600, 60, 0), (-60, 600, 1)):
        outline = faults([(-400, south), (400, south), (400, north), (-400, north), (-400, south)], kind="Polygon")
        (row,) = rows_of(
            run("closureprobability", job, PROSPECTS=outline, REALISATIONS=1, RANKING=TEMPORARY)["RANKING"]
        )
        assert row["chance"] == chance and (row["well_y"] > Y0) == chance and "reaches across a fault" in run.log.text


def test_a_top_in_a_fault_polygon_does_not_bend_the_map(run, slope, faults, points):
    job = slope | {"FAULTS": faults(THICK_ROOF, kind="Polygon"), "SIGMA": 3, "REALISATIONS": 20, "FIELD": "top"}
    alone = run("closureprobability", job, WELLS=points("one", (0, -500), top=[2005]))
    both = run("closureprobability", job, WELLS=points("two", (0, -500), (500, 550), top=[2005, 2002]))
    assert "outside the polygons of FAULTS are skipped" in run.log.text
    assert np.array_equal(*(read_raster(one["OUTPUT"]).values for one in (alone, both)))


@pytest.mark.parametrize("turn", [0, 0.3])
def test_resampling_makes_no_crest_out_of_a_throw(run, tmp_path, faults, turn):
    """Neither side is closed, but a blend of the two would be."""

    def thrown(x, y):
        return np.where(y > Y0 + 20, 1900 - 0.05 * (y - Y0) + 0.03 * np.abs(x - X0), 2000 + 0.001 * (y - Y0))

    east, north = 100 * np.cos(turn), 100 * np.sin(turn)
    transform = (X0 - 25 * (east + north), east, north, Y0 + 20 + 25 * (east - north), north, -east)
    values = thrown(*Grid(50, 50, transform).centres().T).reshape(50, 50)
    other, deeper = (write_raster(tmp_path / f"{down}.tif", values + down, transform) for down in (0, 200))
    job = {"FAULTS": faults([(-5000, 20), (5000, 20)]), "MIN_AMPLITUDE": 2}
    assert run("closures", job, HORIZON=other)["COUNT"] == 0
    job |= {"HORIZON": write_wide(tmp_path / "h.tif", thrown), "SIGMA": 0, "REALISATIONS": 20}
    for more in ({"SCENARIOS": [other]}, {"DEEPER": [deeper], "DEEPER_SIGMA": "0"}):
        assert np.nanmax(read_raster(run("closureprobability", job | more)["OUTPUT"]).values) == 0


def test_a_closure_that_is_nothing_but_a_smeared_throw_gets_the_warning(run, tmp_path, faults):
    def smeared(x, y):
        up, down = 1900 - 0.05 * (y - Y0) + 0.03 * np.abs(x - X0), 2000 + 0.001 * (y - Y0)
        return down + (up - down) * np.clip(0.3 + (y - Y0) / 70, 0, 1)

    job = {"HORIZON": write_wide(tmp_path / "h.tif", smeared), "FAULTS": faults([(-5000, 20), (5000, 20)])}
    assert run("closures", job)["COUNT"] == 1 and "steep ramp" in run.log.text
