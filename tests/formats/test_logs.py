import numpy as np
import openpyxl
import pytest
import xlwt
from support.files import las_text

from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.crs import epsg
from seiskrig.formats.logs.load import WellFiles, load_wells
from seiskrig.formats.logs.names import WellNames
from seiskrig.formats.logs.placing import Vertical, WellHead

DEPTHS = np.array([999.0, 999.25, 999.5, 1000.25, 1001])
VALUES = np.array([0.1, 0.2, np.nan, 0.25, 0.125])
CLEAN = las_text("Скв-1", DEPTHS, {"GR.API": 100 * VALUES, "PHIE.V/V": VALUES})
HEAD, DATA = CLEAN.split("~A\n")


def load(folder, log, names=("Скв-1",), curve="PHIE", vertical=None, **files):
    heads = [WellHead(name, (0, 0), 0.0) for name in names]
    files = WellFiles(**({"logs": folder} if "log_table" not in files else {}), **files)
    loaded = load_wells(heads, files, curve, vertical or Vertical(False), [epsg(32631)], log.feedback)
    return loaded.wells, loaded.unit


def assert_clean(well):
    np.testing.assert_allclose(well.log.positions, DEPTHS, atol=1e-5)
    np.testing.assert_allclose(well.log.values, VALUES)


CORE = "~Core_Definition\nTOP.M :\n~Core_Data | Core_Definition\n5\n"
LAS_TWINS = {
    "windows": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac": CLEAN.replace("\n", "\r"),
    "lower case": CLEAN.lower(),
    "decimal commas": HEAD.replace("-999.25", "-999,25") + "~A\n" + DATA.replace(".", ","),
    "tabs": HEAD + "~A\n" + DATA.replace(" ", "\t"),
    "reversed": HEAD + "~A\n" + "\n".join(DATA.splitlines()[::-1]),
    "wrapped": HEAD.replace("WRAP. NO", "WRAP. YES") + "~A\n" + DATA.replace(" ", "\n"),
    "comments": HEAD + "~A DEPT GR PHIE\n# a remark\n" + DATA.replace("\n", "\n\n"),
    "run together": HEAD + "~A\n" + DATA.replace(" -", "-"),
    "no null stated": CLEAN.replace("NULL. -999.25 :\n", ""),
    "null is a depth": CLEAN.replace("-999.25", "999.25"),
    "feet": las_text("Скв-1", DEPTHS / 0.3048, {"PHIE.V/V": VALUES}, "DEPT.F"),
    "version 1.2": CLEAN.replace("2.0", "1.2", 1).replace("Скв-1 : WELL", "WELL : Скв-1"),
    "version 3.0": HEAD.replace("VERS. 2.0 :", "VERS. 3.0 :\nDLM. COMMA :").replace("~Curve", CORE + "~Log_Definition")
    + "~Log_Data | Log_Definition\n" + DATA.replace("-999.250000", "").replace(" ", ","),
}  # fmt: skip


@pytest.mark.parametrize("twin", LAS_TWINS)
def test_a_las_file_as_people_save_it(tmp_path, log, twin):
    (tmp_path / "log.las").write_bytes(LAS_TWINS[twin].encode())
    assert_clean(load(tmp_path, log, curve="Phie")[0][0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1251", "cp866"])
def test_encodings(tmp_path, log, encoding):
    (tmp_path / "log.las").write_bytes(CLEAN.encode(encoding))
    assert_clean(load(tmp_path, log)[0][0])
    assert (f"code page {encoding}" in log.text) == encoding.startswith("cp")


def test_a_missing_value_is_not_made_up_from_the_next_row(tmp_path, log):
    (tmp_path / "log.las").write_text(CLEAN.replace(" 20.000000", ""), "utf-8")
    with pytest.raises(SeisKrigError, match=r"log\.las, line 14 has 2 values where 3 are due"):
        load(tmp_path, log)


def test_a_repeated_mnemonic_must_be_numbered(tmp_path, log):
    (tmp_path / "log.las").write_text(CLEAN.replace("GR.API", "phie.API"), "utf-8")
    with pytest.raises(SeisKrigError, match="Set CURVE to phie:1 or PHIE:2"):
        load(tmp_path, log)
    assert_clean(load(tmp_path, log, curve="PHIE:2")[0][0])


@pytest.mark.parametrize(("index", "factor"), [("TWT.MS", 1), ("TIME.S", 1000), ("OWT.MS", 2)])
def test_a_log_indexed_by_time_needs_no_table(tmp_path, log, index, factor):
    (tmp_path / "log.las").write_text(las_text("Скв-1", DEPTHS / factor, {"PHIE.V/V": VALUES}, index), "utf-8")
    assert_clean(load(tmp_path, log, vertical=Vertical())[0][0])


def test_several_files_for_one_well_are_joined(tmp_path, log):
    (tmp_path / "a.las").write_text(las_text("A 1", [1, 2, 3, 4, 5], {"PHIE.V/V": [0.1, 0.1, 0.1, np.nan, np.nan]}))
    (tmp_path / "b.las").write_text(las_text("a-1", [2, 3.5, 4.5, 6], {"PHIE.%": [20, 20, 20, 20]}))
    (tmp_path / "A_1_gamma.las").write_text(las_text("", [1, 2], {"GR.API": [5, 6]}))
    well = load(tmp_path, log, ["A1"])[0][0]
    np.testing.assert_allclose(well.log.average(np.array([1.5, 2.5, 4, 5.5]), 0.5), [0.1, 0.1, 0.2, 0.2])
    assert "b.las is joined" in log.text and "1 of its samples overlap" in log.text


@pytest.mark.parametrize(
    ("units", "scale", "outcome"),
    [
        (("V/V", "%"), 100, "converted from % to V/V"),
        (("g/cc", "KG/M3"), 1000, "converted from KG/M3 to g/cc"),
        (("frac", "v/v"), 1, ""),
        (("V/V", "API"), 1, SeisKrigError("cannot convert")),
        (("V/V", ""), 100, SeisKrigError("fractions and percent seem to be mixed")),
        (("", ""), 100, SeisKrigError("fractions and percent seem to be mixed")),
    ],
)
def test_units_are_converted_or_refused_never_mixed(tmp_path, log, units, scale, outcome):
    for name, unit, factor in zip("AB", units, (1, scale)):
        (tmp_path / f"{name}.las").write_text(las_text(name, DEPTHS, {f"PHIE.{unit}": factor * VALUES}))
    if isinstance(outcome, SeisKrigError):
        with pytest.raises(SeisKrigError, match=str(outcome)):
            load(tmp_path, log, "AB")
    else:
        assert_clean(load(tmp_path, log, "AB")[0][1])
        assert outcome in log.text


def test_a_header_and_a_file_name_that_disagree(tmp_path, log):
    (tmp_path / "A.las").write_text(las_text("B", DEPTHS, {"PHIE.": VALUES}))
    with pytest.raises(SeisKrigError, match="well B by its header but A by its name"):
        load(tmp_path, log, "AB")


@pytest.mark.parametrize(
    ("file", "well"),
    [
        ("F02-1_TD.txt", "F02-1"),
        ("f02_10 checkshots.csv", "F02-10"),
        ("TD_F02 1.txt", "F02-1"),
        ("F02-1TD.txt", "F02-1"),
        ("F02-1_T-D.txt", "F02-1"),
        ("F021.txt", "F02-1"),
        ("F02-1_2019.txt", "F02-1"),
        ("F02-11_TD.txt", None),
        ("F02-1-2.txt", None),
        ("F02-1A.txt", None),
        ("F02-1_ST1_TD.txt", None),
        ("F0-21.txt", None),
        ("15_9-19_A_dev.txt", "15/9-19 A"),
        ("15_9-19_B_dev.txt", None),
        ("15_9-19_dev.txt", "15/9-19"),
    ],
)
def test_file_names(tmp_path, file, well):
    assert WellNames(["F02-1", "F02-10", "15/9-19", "15/9-19 A"]).match_file(tmp_path / file) == well


def test_a_name_with_two_candidates():
    names = WellNames(["1-11", "11-1"])
    assert [names.match("1 11"), names.match("11_1")] == ["1-11", "11-1"]
    with pytest.raises(SeisKrigError, match="fits more than one well"):
        names.match("111")


def save_table(path, rows):
    if path.suffix == ".csv":
        path.write_text("\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows), "utf-8")
    elif path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.create_sheet("Notes").append(["nothing here"])
        book.save(path)
    else:
        book = xlwt.Workbook()
        sheet = book.add_sheet("Logs")
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if cell is not None:
                    sheet.write(i, j, cell)
        book.save(str(path))


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".xls"])
@pytest.mark.parametrize("shape", ["long", "wide"])
@pytest.mark.parametrize("title", [[], [["Porosity of the Иван field, 2021"], []]])
def test_log_tables(tmp_path, log, suffix, shape, title):
    values, names = [None if np.isnan(value) else float(value) for value in VALUES], ["Скв 1", 7]
    if shape == "long":
        rows = [["Well", "Depth (m)", "Zone", "PHIE (v/v)"]] + [
            [n, d, "top", v] for n in names for d, v in zip(DEPTHS.tolist(), values)
        ]
    else:
        rows = [["Well", "X", "Y", *DEPTHS.tolist()]] + [[name, 500_000, 6_000_000, *values] for name in names]
    save_table(tmp_path / f"logs{suffix}", title + rows)
    wells, _ = load(tmp_path, log, ["Скв-1", "7"], log_table=tmp_path / f"logs{suffix}")
    assert len(wells) == 2
    for well in wells:
        assert_clean(well)


@pytest.mark.parametrize("headings", ['"1,000","1,000.5"', "1E+03,1.0005E+03", "1000 m,1000.5 m", "MD_1000,MD_1000.5"])
def test_the_depth_headings_of_a_wide_table(tmp_path, log, headings):
    (tmp_path / "wide.csv").write_text(f"Well,X,Y,{headings}\nA,1,2,0.1,0.25\nTotal,,,0.1,0.25\n")
    (well,), _ = load(tmp_path, log, ["A", "Total"], log_table=tmp_path / "wide.csv")
    np.testing.assert_allclose([well.log.positions, well.log.values], [[1000, 1000.5], [0.1, 0.25]])


@pytest.mark.parametrize("columns", ["MD,TVDSS", "Formation name,Depth (TVDSS)"])
def test_a_tables_own_vertical_depth_serves_a_depth_cube(tmp_path, log, columns):
    (tmp_path / "a.csv").write_text(f"Well,{columns},PHIE\nA,1300,1000,0.1\nA,1400,1050,0.2\n")
    assert load(tmp_path, log, "A", log_table=tmp_path / "a.csv")[0][0].log.positions.tolist() == [1000, 1050]


def test_a_log_that_shows_its_well_to_be_deviated_needs_a_survey(tmp_path, log):
    (tmp_path / "A.las").write_text(las_text("A", [1300, 1400], {"TVD.M": [1000, 1050], "PHIE.": [0.1, 0.2]}))
    with pytest.raises(SeisKrigError, match="well A is deviated"):
        load(tmp_path, log, "A")
    (tmp_path / "paths").mkdir()
    (tmp_path / "paths/A.txt").write_text("0 30 90\n600 30 90\n")
    load(tmp_path, log, "A", deviation=tmp_path / "paths")
    assert "ends at 600 m, still inclined" in log.text
