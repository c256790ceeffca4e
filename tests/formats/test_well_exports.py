"""Well files as other programs export them, and what they say of datums, units and times."""

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.exports import FOOT, HEAD, KB, MD, RIG, las, load
from support.files import las_text
from support.logs import Recorder

from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.crs import epsg
from seiskrig.formats.logs.bundles import read_tops, well_tables
from seiskrig.formats.logs.inventory import list_wells
from seiskrig.formats.logs.load import WellFiles
from seiskrig.formats.logs.names import WellNames
from seiskrig.formats.logs.placing import Vertical
from seiskrig.formats.logs.surveys import read_deviation
from seiskrig.formats.logs.well_tables import read_time_depth
from seiskrig.formats.numbers import null_codes


# The well slants at 60 degrees from the top. Its velocity is 2500 m/s, and time starts at sea level.
def depth_of(kind, md):
    return {"MD": md, "TVD": md / 2, "TVDSS": md / 2 - RIG}[kind]


def time_of(md):
    return 0.8 * depth_of("TVDSS", md)


DEPTH_HEADINGS = {
    "MD": ["MD", "Measured depth", "Depth", "MDKB", "AHD", "Depth below KB", "Глубина по стволу"],
    "TVD": ["TVD", "True vertical depth", "TVD RKB", "TVDRT", "Vertical depth from rig floor"],
    "TVDSS": ["TVDSS", "Z", "Depth bsl", "TVD MSL", "SSTVD", "Subsea depth", "Elevation", "Depth below sea level"],
}
TIME_HEADINGS = {2: ["TWT", "Two-way time", "Time", "TWT picked", "2-way time"], 1: ["OWT", "One way time", "Time OW"]}
STYLES = ["{} ({})", "{} [{}]", "{}_{}", "{}, {}", "unit row", "comment", "petrel"]


def write_table(style, delimiter, columns):
    """`columns` are (name, unit, values); the first has a depth."""
    names, units = ([column[k] for column in columns] for k in (0, 1))
    rows = "".join(delimiter.join(f"{v:.5f}" for v in row) + "\n" for row in zip(*(column[2] for column in columns)))
    length = next(unit for unit in units if unit in ("m", "ft"))
    timed = [name if unit in ("m", "ft") else f"{name} ({unit})" for name, unit in zip(names, units)]
    if style == "petrel":
        return f"# Unit in depth: {length}\nVERSION 1\nBEGIN HEADER\n" + "\n".join(timed) + "\nEND HEADER\n" + rows
    if style == "comment":
        return f"# Depths are in {length}\n" + delimiter.join(timed) + "\n" + rows
    if style == "unit row":
        return delimiter.join(names) + "\n" + delimiter.join(units) + "\n" + rows
    return delimiter.join(f'"{style.format(*pair)}"' for pair in zip(names, units)) + "\n" + rows


def test_one_well_in_any_convention_gives_one_log_or_an_error(tmp_path_factory):
    outcomes = []

    @settings(max_examples=250)
    @given(st.data())
    def check(data):
        def one_of(choices):
            return data.draw(st.sampled_from(list(choices)))

        def depth(kind, md):
            unit, name = one_of(["m", "ft"]), one_of(DEPTH_HEADINGS[kind])
            sign = -1 if name == "Elevation" else one_of([1, -1]) if kind == "TVDSS" else 1
            return name, unit, sign * depth_of(kind, md) / (FOOT if unit == "ft" else 1)

        def table(first, *rest):
            style = one_of(STYLES)
            if style in ("comment", "petrel"):  # these state one unit for all lengths
                size = {("m", "ft"): FOOT, ("ft", "m"): 1 / FOOT}
                rest = [
                    (n, first[1], v * size[first[1], u]) if (first[1], u) in size else (n, u, v) for n, u, v in rest
                ]
            return write_table(style, one_of([",", ";", "\t", " "]), data.draw(st.permutations([first, *rest])))

        stations, way, unit = np.linspace(0, 2400, 7), one_of([1, 2]), one_of(["ms", "s"])
        times = one_of([1, -1]) * time_of(stations[3:]) * way / 2 / (1000 if unit == "s" else 1)
        clock = table(depth(one_of(DEPTH_HEADINGS), stations[3:]), (one_of(TIME_HEADINGS[way]), unit, times))
        angles = [("Incl", "deg", 60 + 0 * stations), ("Azimuth", "deg", 270 + 0 * stations)]
        offsets = [
            depth(one_of(["TVD", "TVDSS"]), stations),
            ("DX", "m", -(0.75**0.5) * stations),
            ("DY", "m", 0 * stations),
        ]
        survey = table(
            depth("MD", stations), *one_of([angles, angles + offsets[:1]]) if data.draw(st.booleans()) else offsets
        )
        name, unit, depths = depth(one_of(DEPTH_HEADINGS), MD)
        index = f"DEPT.{unit.upper()}"
        log_file = las(depths=depths, index=index).replace(f"{index} :", f"{index} : {name}")
        files, log = {"logs/a.las": log_file, "td/N-7.txt": clock, "dev/N-7.txt": survey}, Recorder()
        try:
            (well,) = load(tmp_path_factory.mktemp("well"), log, files)
        except SeisKrigError as error:
            assert "N-7" in str(error) or "a.las" in str(error)
            outcomes.append(False)
            return
        outcomes.append(True)
        np.testing.assert_allclose([well.log.positions, well.log.values], [time_of(MD), MD / 10_000], atol=0.02)
        np.testing.assert_allclose(well.xy(time_of(MD[:1]))[0] - HEAD, [-1500 * 0.75**0.5, 0], atol=0.5)

    check()
    assert np.mean(outcomes) > 0.75


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("N-7.txt", "! depth reference: mean sea level\n0 0\n2000 1600\n", ""),
        ("N-7 TVDSS OWT.txt", "0 0\n2000 800\n", ""),
        ("N-7.txt", "MD,Vertical travel time (ms),Vavg (m/s),TVDSS\n412,0,2500,0\n2412,800,2500,2000\n", ""),
        ("N-7.txt", "MD,Time (ms),Interval velocity (m/s)\n412,0,2500\n2412,800,2500\n", ""),
        ("N-7.txt", "MD,Travel time\n412,0\n2412,800\n", "taken as one-way"),
        ("N-7.txt", "TVDSS,TWT\n-400,-320\n-300,-240\n-200,-160\n2000,1600\n", ""),
        ("N-7.txt", "Top,DEPTH,DEPTH,TIME\n,m (KB),m (ASL),sec\nA,412,0,0\nB,2412,-2000,1.6\n", ""),
        ("N-7.txt", "MD,TVD,TWT\n,412,0\n,2412,1600\n", ""),
        ("N-7.txt", "MD (usft),TWT\n1351.706,0\n7913.386,1600\n", ""),
        ("N-7.txt", "Well,MD,TWT\nN-7,412,0\nN-7 T2,900,900\nN-7,2412,1600\n", ""),
        ("N-7.txt", "MD sonde,TWT\n412,0\n2412,1600\n", '"sonde" in the heading'),
    ],
)
def test_what_a_time_depth_table_says_is_heeded(tmp_path, log, name, text, said):
    (well,) = load(tmp_path, log, {"logs/a.las": las(), f"td/{name}": text})
    np.testing.assert_allclose(well.log.positions, 0.8 * (MD - RIG), atol=0.01)
    assert said in log.text and bool(log.warnings) == bool(said)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Depth (m NAP),TWT\n0,0\n2000,1600\n", '"nap" in the heading'),
        ("MD,TWT,Average velocity (m/s)\n0,0,2500\n2000,800,2500\n", "velocities make it 1-way"),
        ("MD (m),TVD (m),TWT\n0,0,0\n2000,6560,1600\n", "span more than"),
    ],
)
def test_a_table_that_conflicts_or_is_not_understood_is_refused(tmp_path, log, text, message):
    with pytest.raises(SeisKrigError, match=message):
        load(tmp_path, log, {"logs/a.las": las(), "td/N-7.csv": text})


@pytest.mark.parametrize("datum", [0, 300])
def test_depths_from_the_seismic_datum(tmp_path, log, datum):
    files = {"logs/a.las": las(), "td/N-7.csv": "Depth from SRD (m),TWT\n0,0\n2000,1600\n"}
    (well,) = load(tmp_path, log, files, vertical=Vertical(True, 1, datum))
    np.testing.assert_allclose(well.log.positions, 0.8 * (MD - RIG + datum))
    assert ("set SEISMIC_DATUM" in log.text) == (not datum)


@pytest.mark.parametrize(
    ("header", "elevation", "warned"),
    [
        ("EKB.M 420 :\nEGL.M 412 :\nLMF. G.L. :", 412, False),
        ("EKB.M 420 :\nEDF.M 412 :\nLMF. Drill floor :", 412, False),
        ("EKB.M 420 :\nLMF. Mean sea level :", 0, True),
        ("EPD.M 400 :\nAPD.M 12 :", 412, False),
        ("PDAT. MSL :\nAPD.M 412 :", 412, False),
        ("EKB.   FT  1351.706 :", 412, False),
        ("EKB.M 0 :\nEGL.M 412 :", 412, True),
        ("EKB.M 0 :\nEGL.M 0 :", 0, True),
    ],
)
def test_the_elevation_that_a_log_is_measured_from(tmp_path, log, header, elevation, warned):
    (well,) = load(tmp_path, log, {"logs/a.las": las(extra=header)})
    np.testing.assert_allclose(well.log.positions, MD - elevation, atol=0.01)
    assert any("ELEVATION_FIELD" in warning for warning in log.warnings) == warned


def test_a_log_above_sea_level_stays_there(tmp_path, log):
    (well,) = load(tmp_path, log, {"logs/a.las": las(depths=MD - 1900, index="TVDSS.M")})
    np.testing.assert_allclose(well.log.positions, MD - 1900)


SURVEYS = {
    "letters apart": "MD TVD NS EW\n0 0 0 N 0 E\n1000 500 0 N 866.025 W\n",
    "letters in cells": "MD;TVD;N/S;E/W\n0;0;0 N;0 W\n1000;500;0 N;866.025 W\n",
    "bearings": "MD,Inc,Bearing\n0,60,N90W\n1000,60,S90W\n",
    "signs lost": "MD,Inc,Azi,TVD,NS,EW\n0,60,270,0,0,0\n1000,60,270,500,0,866.025\n",
    "two azimuths": "MD INCL AZIM_TN AZIM_GN\n0 60 272 270\n1000 60 272 270\n",
    "two sea levels": "MD TVDMSL TVDSS X Y\n0 -9 9 500000 6000000\n1000 491 -491 499133.975 6000000\n-999\n",
    "units in comments": "# DEPTH GIVEN IN ft-UNITS\n# DX DY IN m-UNITS\nMD TVD DX DY\n0 0 0 0\n3280.84 1640.42 "
    "-866.025 0\n",
}


@pytest.mark.parametrize("twin", SURVEYS)
def test_a_well_that_goes_west(tmp_path, log, twin):
    (tmp_path / "a.txt").write_text(SURVEYS[twin])
    path = read_deviation(tmp_path / "a.txt", 1.0, lambda xy: [xy - HEAD], log.feedback).trajectory
    np.testing.assert_allclose([path.tvd[-1], path.east[-1], path.north[-1]], [500, -866.025, 0], atol=0.01)
    assert bool(log.warnings) == (twin == "signs lost")


@pytest.mark.parametrize(("column", "cells", "tvd"), [("", ("", ""), 1500), (",TVD", (",940", ",1440"), 1440)])
def test_no_path_is_made_up_above_a_tie_in(tmp_path, log, column, cells, tvd):
    (tmp_path / "a.csv").write_text(f"MD,INC,AZI{column}\n1000,60,0{cells[0]}\n2000,60,0{cells[1]}\n")
    found = read_deviation(tmp_path / "a.csv", 1.0, None, log.feedback)
    assert (found.trajectory.tvd[-1], found.trajectory.north[-1]) == pytest.approx((tvd, 866.025), abs=0.01)
    assert found.elevation is None and "path above is unknown" in log.text


def test_a_lateral_is_counted(tmp_path, log):
    load(tmp_path, log, {"logs/a.las": las(), "dev/N-7.csv": "MD,INC,AZI\n0,0,0\n1000,0,0\n1400,90,0\n1700,90,0\n"})
    assert "21 of 21 log samples lie where the path is within 5 degrees of horizontal" in log.text


@pytest.mark.parametrize("form", ["column", "titles", "sheets", "api"])
@pytest.mark.parametrize("inside", [False, True])
def test_one_file_for_many_wells(tmp_path, log, form, inside):
    rows = {"N-7": [(412, 0), (2412, 1600)], "N-8": [(412, 0), (2412, 2000)], "N-9": [(0, 0), (1000, 900)]}
    path = tmp_path / ("td" if inside else "") / f"all.{'xlsx' if form == 'sheets' else 'txt'}"
    path.parent.mkdir(exist_ok=True)
    numbers = {name: f"42-123-0000{name[-1]}" for name in rows}
    if form == "sheets":
        book = openpyxl.Workbook()
        for name, own in rows.items():
            sheet = book.create_sheet(name)
            for row in [("MD", "TWT"), *own]:
                sheet.append(row)
        book.save(path)
    elif form == "titles":
        path.write_text(
            "".join(f"WELL: {n}\nMD TWT\n" + "".join(f"{a} {b}\n" for a, b in own) for n, own in rows.items())
        )
    else:
        label = {n: numbers[n].replace("-", "") + "00" if form == "api" else n for n in rows}
        lines = "".join(f"{label[n]},{a},{b}\n" for n, own in rows.items() for a, b in own)
        path.write_text(f"{'API Number' if form == 'api' else 'Well'},MD,TWT\n{lines}")
    logs = {f"logs/{name}.las": las(name, extra=f"{KB}\nAPI. {numbers[name]}-00-01 :") for name in ("N-7", "N-8")}
    wells = load(tmp_path, log, logs, ("N-7", "N-8"), **({} if inside else {"time_depth_table": path}))
    np.testing.assert_allclose([well.log.positions for well in wells], np.outer([0.8, 1], MD - RIG))


def test_runs_in_subfolders_are_joined_and_a_sidetrack_is_not(tmp_path, log):
    def part(number, rows):
        return las_text("N-7", MD[rows], {"PHIE.V/V": MD[rows] / 10_000}, extra=f"{KB}\nUWI. {number} :")

    files = {
        "logs/N-7.las": part("421230000700", slice(0, 5)),
        "logs/N-7/deep/run 2.las": part("4212300007", slice(5, 12)),
        "logs/A sidetrack.las": part("421230000701", slice(12, None)),
    }
    (well,) = load(tmp_path, log, files)
    assert len(well.log.values) == 12 and "A sidetrack.las is not used" in log.text
    assert [one.name for one in list_wells(WellFiles(tmp_path / "logs"), "", log.feedback)] == [
        "421230000701",
        "421230000700",
    ]


def test_several_names_for_a_curve(tmp_path, log):
    curves = {"A": "POR.VOL/VOL", "B": "PHIT.  PERCNT", "C": "PHIE.V/V", "D": "GR.API"}
    files = {f"logs/{n}.las": las(n, curve=c, values=MD / (100 if n == "B" else 10_000)) for n, c in curves.items()}
    wells = load(tmp_path, log, files, tuple(curves), "PHIE, phit,POR")
    np.testing.assert_allclose([well.log.values for well in wells], [MD / 10_000] * 3)
    assert "Well D is skipped: it has no values for PHIE, phit,POR. It has GR" in log.text


@pytest.mark.parametrize("spike", [9999, 999.25, 37.5])
def test_an_impossible_value_is_not_a_porosity(tmp_path, log, spike):
    (well,) = load(tmp_path, log, {"logs/a.las": las(values=np.where(MD == 1550, spike, MD / 10_000)) + "\x1a\r\n"})
    np.testing.assert_allclose(well.log.values, MD / 10_000)
    assert f"{spike:g}" in log.warnings[0]


def test_a_code_that_could_be_a_value_is_kept_among_its_like():
    assert null_codes(np.array([1500, 1530, 99999.0])).tolist() == [False, False, True]
    assert not null_codes(np.array([9000, 9500, 9999.0])).any()


def test_a_density_with_the_wrong_label(tmp_path, log):
    files = {
        f"logs/{n}.las": las(n, curve=f"RHOB.{u}", values=2.4 + 0 * MD) for n, u in zip("ABC", ("K/M3", "G/CC", "G/CC"))
    }
    assert [well.log.values[0] for well in load(tmp_path, log, files, tuple("ABC"), "RHOB")] == pytest.approx([2.4] * 3)


def test_a_table_of_logs_with_words_and_signs_in_it(tmp_path, log):
    text = (
        "well,Depth (m bsl),Zone,PHIE,k (mD)\nN-7,900,Top sand,9.5%,<0.1\nN-7,910,Shale,10%,12\nN-7,920,Shale,11%,13\n"
    )
    (well,) = load(tmp_path, log, {"logs.csv": text})
    np.testing.assert_allclose([well.log.positions, well.log.values], [[900, 910, 920], [9.5, 10, 11]])
    (found,) = list_wells(WellFiles(log_table=tmp_path / "logs.csv"), "", log.feedback)
    assert found.curves == "PHIE, k" and '"<0.1" on line 2' in log.text


@pytest.mark.parametrize(
    ("header", "crs", "expected"),
    [
        ("LATI. 31d30m36s N :\nLONG. 102 deg 15 min 00 sec W :", 4326, (-102.25, 31.51)),
        ("LATI.DEG 31.51 : south\nLONG.DEG 102.25 : Longitude (West)", 4326, (-102.25, -31.51)),
        ("LATI.DEG 0 :\nLONG.DEG -105 :\nGDAT. NAD 27 :", 26713, (500_000, 0)),
        ("X.FT 1640419.95 :\nY.FT 11482939.63 :", 32613, (500_000, 3_500_000)),
    ],
)
def test_a_wells_position(tmp_path, log, header, crs, expected):
    (tmp_path / "a.las").write_text(las(extra=header))
    assert list_wells(WellFiles(tmp_path), epsg(crs), log.feedback)[0].xy == pytest.approx(expected, abs=0.01)


def test_a_well_far_outside_its_crs(tmp_path, log):
    (tmp_path / "a.las").write_text(las(extra="LATI. 43.3 :\nLONG. 106.2 :"))
    list_wells(WellFiles(tmp_path), epsg(32056), log.feedback)
    assert "far outside the area" in log.text


def test_teapot_dome_as_published(field_data, log):
    folder, line = field_data / "teapot/as_published", [path.stem for path in (field_data / "teapot/las").iterdir()]
    names = WellNames([*line, "25-1-X-14", "35-1-X-10"])
    clocks = well_tables(names, None, folder / "TimeDepthTables.xls", "TIME_DEPTH", log.feedback)
    ends = {well: read_time_depth(table, 1, log.feedback).table for well, table in clocks.items()}
    assert {well: (round(one.depths[-1] / FOOT), round(one.times[-1])) for well, one in ends.items()} == {
        "25-1-X-14": (5900, 850), "48-X-28": (5754, 1016), "35-1-X-10": (2335, 492)
    }  # fmt: skip
    surveys = well_tables(names, None, folder / "DirectionalSurveys_020910.xlsx", "DEVIATION", log.feedback)
    paths = {well: read_deviation(table, FOOT, None, log.feedback).trajectory for well, table in surveys.items()}
    assert len(paths) >= 6 and 0.99 < paths["48-X-28"].tvd[-1] / paths["48-X-28"].md[-1] < 1
    tops = read_tops(folder / "TeapotDomeFormationLogTops.xls", "F2WC", names, log.feedback)
    assert len(tops) > 60 and tops["48-X-28"][0] == 2847.51
