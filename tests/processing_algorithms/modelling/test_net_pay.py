"""Net pay and volumes, against the logs, a known truth and analytic answers."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import base_at, las_text, top_at, write_job, write_layer, write_segy
from support.running import read_raster, rows_of
from support.synthetic import ORIGIN, layered

CASE = layered(10, 2, seed=22, turn=0)
BLIND = np.setdiff1d(np.arange(len(CASE.xy)), CASE.drilled)
TOP, BASE = top_at(*CASE.xy.T), base_at(*CASE.xy.T)
MAPS = dict.fromkeys(("ERROR", "NET_TO_GROSS", "PORE_THICKNESS", "VOLUMES"), "TEMPORARY_OUTPUT")
METRES_A_MS, CUTOFF, FOOT = 1.2, 0.21, 0.3048


@pytest.fixture
def job(tmp_path):
    job = write_job(tmp_path, CASE)
    return job | dict(zip(("TOP", "BASE"), job["HORIZONS"])) | {"CUTOFF": CUTOFF, "TIES": 1}


def write_logs(job, curves, index="DEPT.M", size=1.0):
    for well in CASE.wells:
        depths = METRES_A_MS * well.log.positions / size
        (job["LOGS"] / f"{well.name}.las").write_text(las_text(well.name, depths, curves(well.log.values), index))


def on_traces(found, name="OUTPUT"):
    return read_raster(found[name]).at(CASE.xy)[0]


def own_sums(trace, well):
    """Each sample of the log stands for the half step on either side."""
    times, values = well.log.positions, well.log.values
    metres = METRES_A_MS * (
        np.clip(times + 0.25, TOP[trace], BASE[trace]) - np.clip(times - 0.25, TOP[trace], BASE[trace])
    )
    return metres.sum(), metres[values >= CUTOFF].sum(), (metres * values)[values >= CUTOFF].sum()


def box(west, south, east, north):
    return [ORIGIN + np.array([(west, south), (east, south), (east, north), (west, north), (west, south)])]


def test_it_is_the_logs_own_at_the_wells_and_beats_the_wells_alone_between_them(run, job):
    found = run("netpay", job | MAPS)
    net, error, ratio, pore = (on_traces(found, name) for name in ("OUTPUT", "ERROR", "NET_TO_GROSS", "PORE_THICKNESS"))
    _, own, pores = np.array(list(map(own_sums, CASE.drilled, CASE.wells))).T
    np.testing.assert_allclose([net[CASE.drilled], pore[CASE.drilled]], [own, pores], atol=0.15)
    assert not error[CASE.drilled].any() and (error[BLIND] > 0).all()
    np.testing.assert_allclose(net, ratio * METRES_A_MS * (BASE - TOP), rtol=2e-3)

    parts = TOP[:, None] + (BASE - TOP)[:, None] * (np.arange(400) + 0.5) / 400
    porosity = np.array([np.interp(at, CASE.axis.positions, trace) for at, trace in zip(parts, CASE.truth)])
    true = METRES_A_MS * (BASE - TOP) * np.mean(porosity >= CUTOFF, axis=1)
    assert np.std(net - true) < 0.9 * np.std(on_traces(run("netpay", job, METHOD=3)) - true)
    assert 0.7 < np.mean((np.abs(net - true) < 1.28 * error)[BLIND]) < 0.93
    (survey,) = rows_of(found["VOLUMES"])
    assert survey["area"] == survey["shape"].area() == len(net) * 25**2
    assert survey["net_p50"] == pytest.approx(net.sum() * 25**2, rel=0.02)
    assert survey["pore_p90"] < pore.sum() * 25**2 < survey["pore_p10"]
    independent = 2.56 * 25**2 * np.sqrt(np.sum(error**2))
    assert survey["net_p10"] - survey["net_p90"] > 4 * independent


def test_feet_percent_a_depth_cube_and_pay_below_the_cutoff_change_only_the_units(run, job, tmp_path):
    job |= MAPS | {"METHOD": 3}
    found = run("netpay", job)
    net, pore, volume = on_traces(found), on_traces(found, "PORE_THICKNESS"), rows_of(found["VOLUMES"])[0]["pore_p50"]

    write_logs(job, lambda values: {"PHIE.%": 100 * values, "GR.GAPI": 150 - 300 * values}, "DEPT.F", FOOT)
    for more in (
        {"CUTOFF": 100 * CUTOFF},
        {"CURVE": "GR", "CUTOFF": 150 - 300 * CUTOFF, "ABOVE": False, "POROSITY": "PHIE"},
    ):
        found = run("netpay", job | more)
        assert np.abs(FOOT * on_traces(found) - net).mean() < 0.1 and "in feet" in run.log.text
        assert np.abs(FOOT * on_traces(found, "PORE_THICKNESS") - pore).mean() < 0.03
        assert rows_of(found["VOLUMES"])[0]["pore_p50"] == pytest.approx(volume, rel=0.005)
    with pytest.raises(QgsProcessingException, match=r"GR is none. Set POROSITY"):
        run("netpay", job | more, POROSITY="")
    assert rows_of(run("netpay", job | more, POROSITY="", PORE_THICKNESS=None)["VOLUMES"])[0]["pore_p50"] is None

    for well in CASE.wells:  # the cube's numbers are now metres
        (job["LOGS"] / f"{well.name}.las").write_text(
            las_text(well.name, well.log.positions, {"PHIE.V/V": well.log.values})
        )
    found = run("netpay", job, DOMAIN=1, SEISMIC_UNIT=1, TIME_DEPTH=None)
    assert np.abs(METRES_A_MS * on_traces(found) - net).mean() < 0.1


def test_zeros_are_no_pay_on_a_logarithmic_scale(run, job):
    write_logs(job, lambda values: {"PERM.MD": np.where(values >= CUTOFF, 10 ** (20 * (values - CUTOFF)), 0)})
    job |= {"CURVE": "PERM", "SCALE": 1, "METHOD": 3}
    gross, own, _ = np.array(list(map(own_sums, CASE.drilled, CASE.wells))).T
    np.testing.assert_allclose(on_traces(run("netpay", job, CUTOFF=1))[CASE.drilled], own, atol=0.15)
    del job["CUTOFF"]
    found = run("faciesslices", job, CUTOFFS="1", AVERAGE=True, PROBABILITY="TEMPORARY_OUTPUT")
    shares = read_raster(found["PROBABILITY"]).at(CASE.xy[CASE.drilled])[1]
    np.testing.assert_allclose(shares, own / gross, atol=0.02)


def test_a_pay_flag_with_one_row_for_each_bed(run, job):
    for well in CASE.wells:
        flags = 1.0 * (well.log.values >= CUTOFF)
        rows = np.r_[True, np.diff(flags[:-1]) != 0, True]
        depths = METRES_A_MS * (well.log.positions[rows] - 0.25)
        (job["LOGS"] / f"{well.name}.las").write_text(las_text(well.name, depths, {"PAY.": flags[rows]}))
    net = on_traces(run("netpay", job, CURVE="PAY", CUTOFF=1, METHOD=3))
    np.testing.assert_allclose(
        net[CASE.drilled], np.array(list(map(own_sums, CASE.drilled, CASE.wells)))[:, 1], atol=0.1
    )
    assert "one row for each bed" in run.log.text


def test_each_wells_velocity_counts(run, job):
    (job["TIME_DEPTH"] / "W-1_TD.csv").write_text("MD (m),TWT (ms)\n0,0\n3000,2000\n")
    well = CASE.wells[0]
    (job["LOGS"] / "W-1.las").write_text(las_text("W-1", 1.5 * well.log.positions, {"PHIE.V/V": well.log.values}))
    found = run("netpay", job | MAPS, METHOD=3)
    speeds = on_traces(found) / on_traces(found, "NET_TO_GROSS") / (BASE - TOP)
    np.testing.assert_allclose(speeds[CASE.drilled], [1.5] + [1.2] * 9, rtol=2e-3)
    assert 1.19 < speeds.min() < speeds.max() < 1.51 and np.sort(speeds)[-2] > 1.3


def test_volumes_of_polygons_in_on_and_off_the_survey(run, job, tmp_path):
    shapes = [
        box(-12.5, -12.5, 237.5, 437.5),
        box(237.5, -12.5, 987.5, 437.5),
        box(101, 101, 106, 105),
        box(900, 900, 999, 999),
    ]
    shapes.append([*shapes[0], *box(37.5, 37.5, 137.5, 137.5)])
    areas = write_layer(tmp_path / "a.geojson", shapes, "Polygon", name=["west", "east", "tiny", "off", "ring"])
    job |= MAPS | {"METHOD": 3, "AREAS": areas}
    found = run("netpay", job, REPORT=tmp_path / "r.html")
    rows, net = {row["name"]: row for row in rows_of(found["VOLUMES"])}, on_traces(found)
    assert [row["area"] for row in rows.values()] == pytest.approx([112_500, 112_500, 20, 0, 102_500], rel=0.01)
    assert rows["east"]["covered"] == pytest.approx(1 / 3, abs=0.01) and "covers 33% of it" in run.log.text
    assert rows["off"]["net_p50"] is None and "Area off lies off the map" in run.log.text
    assert rows["west"]["net_p50"] == pytest.approx(net[CASE.xy[:, 0] - ORIGIN[0] < 237].sum() * 625, rel=0.02)
    spread = {name: (row["net_p10"] - row["net_p90"]) / row["net_p50"] for name, row in rows.items() if name != "off"}
    assert spread["tiny"] > 1.5 * spread["west"] and rows["tiny"]["net_p10"] <= rows["tiny"]["gross"]
    assert "Predicted blind" in (tmp_path / "r.html").read_text()

    coarse, reseeded = (rows_of(run("netpay", job | more)["VOLUMES"])[0] for more in ({"CELL_SIZE": 170}, {"SEED": 1}))
    assert (
        coarse["net_p90"]
        == rows["west"]["net_p90"]
        != reseeded["net_p90"]
        == pytest.approx(coarse["net_p90"], rel=0.01)
    )
    with pytest.raises(QgsProcessingException, match="No polygon of AREAS lies on the map"):
        run("netpay", job, AREAS=write_layer(tmp_path / "b.geojson", shapes[3:4], "Polygon"))


def test_a_cutoff_outside_the_logs_range(run, job):
    with pytest.raises(QgsProcessingException, match=r"No well has pay .* CUTOFF of 21: PHIE spans"):
        run("netpay", job, CUTOFF=21)
    found = run("netpay", job | MAPS, CUTOFF=-1, METHOD=3)
    np.testing.assert_allclose(on_traces(found), METRES_A_MS * (BASE - TOP), rtol=2e-3)
    assert "All is pay" in run.log.text


def test_one_well_and_a_2d_line_give_a_map_and_say_what_is_lacking(run, job, tmp_path):
    row = CASE.drilled[0] // 20 * 20 + np.arange(20)
    line = write_segy(tmp_path / "line.sgy", CASE.cubes[0][row], CASE.xy[row])
    wells = write_layer(tmp_path / "one.geojson", CASE.xy[CASE.drilled[:1]], name=["W-1"])
    found = run("netpay", job | MAPS, SEISMIC=line, WELLS=wells, REPORT=tmp_path / "r.html")
    assert np.isfinite(read_raster(found["ERROR"]).at(CASE.xy[row])).all() and not rows_of(found["VOLUMES"])
    assert "too few to measure" in run.log.text and "covers no area" in run.log.text
