import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import write_segy
from support.running import read_raster

LINES = np.argwhere(np.ones((7, 8))) + np.array([300, 900])
XY = (LINES[:, ::-1] - (900, 300)) * 50.0 + (450_000, 6_200_000)
Z = 1100.25 + np.random.default_rng(1).integers(0, 40, len(XY))


@pytest.fixture
def cube(tmp_path):
    traces = np.random.default_rng(0).normal(size=(len(XY), 100))
    return write_segy(tmp_path / "cube.sgy", traces, XY, 800, 4.0, LINES)


@pytest.fixture
def read(run, tmp_path):
    """Imports a header and a row for each trace, and gives the values at the traces."""

    def read(header, row="{x} {y} {z}", z=Z, name="top.txt", **parameters):
        rows = [
            row.format(x=x, y=y, z=value, il=il, xl=xl, whole=int(value), amp=np.sin(i) * 5000)
            for i, ((x, y), (il, xl), value) in enumerate(zip(XY, LINES, z))
            if row
        ]
        (tmp_path / name).write_text("\n".join([header, *rows, ""]).lstrip("\n"), "utf-8")
        return read_raster(run("importhorizon", parameters, INPUT=tmp_path / name, CRS="EPSG:32631")["OUTPUT"]).at(XY)[
            0
        ]

    return read


@pytest.mark.parametrize("with_cube", [False, True])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{x},{y},L{il},{xl},{z}"),
        ("", "{x},{y},L{il},{xl},{z},{amp}"),
        ("", "{x} {y} L{il} {xl} {xl} {z}"),
        ("", "{x} {y} {il}.00 {xl}.00 {z} {amp}"),
        ("", '"Line {il}"\t{x}\t{y}\t{xl}\t{z}'),
        ("", "L{il} {xl} {x} {y} {z}"),
        ("", "L{il} {xl}.5 {xl} {x} {y} {z}"),
        ("", "{il} {xl} {x} {y} {z} {amp}"),
        ("", "{il} {xl} {z} {x} {y}"),
        ("", "INLINE : {il} XLINE : {xl} {x} {y} {z}"),
        ("", '"Top A" {x} {y} {z} {amp}'),
        ("", "{x} {y} {z} {il} {xl}"),
        ("X,Y,Line,Trace,Time,Amplitude", "{x},{y},L{il},{xl},{z},{amp}"),
        ("UTMX UTMY CDP Top_A", "{x} {y} {xl} {z}"),
        ("X Y OWT TWT", "{x} {y} 550 {z}"),
        ("VERSION 1\nBEGIN HEADER\nX\nY\nFLOAT,Amplitude\nZ\nEND HEADER", "{x} {y} {amp} {z}"),
        ("# Field: 1 x\n# Field: 2 y\n# Field: 3 column\n# Field: 4 z milliseconds\n# End:", "{x} {y} {xl} {z}"),
    ],
)
def test_z_is_found_among_line_and_trace_numbers(read, run, cube, header, row, with_cube):
    np.testing.assert_array_equal(read(header, row, SEISMIC=cube if with_cube else None), Z)
    assert not run.log.warnings


@pytest.mark.parametrize("row", ["{x} {y} L{il} {xl} {whole}", "{x} {y} {il} {xl} {whole}", "{x} {y} {whole} {amp}"])
def test_whole_times_are_told_from_trace_numbers(read, row):
    np.testing.assert_array_equal(read("", row), np.floor(Z))


@pytest.mark.parametrize(
    ("header", "row", "column"),
    [("", "{x} {y} {xl} {z}", "4"), ("", "{x} {y} L{il} {xl}.5 {z}", "5"), ("X Y A B", "{x} {y} {amp} {z}", "b")],
)
def test_a_doubt_is_settled_by_z_column(read, header, row, column):
    with pytest.raises(QgsProcessingException, match="Z_COLUMN"):
        read(header, row)
    np.testing.assert_array_equal(read(header, row, Z_COLUMN=column), Z)


def test_an_attribute_does_not_stand_in_for_an_empty_z(read):
    with pytest.raises(QgsProcessingException, match="fewer than three picks"):
        read("X,Y,TWT,Amplitude", "{x},{y},,{amp}")


def test_the_domain_chooses_between_time_and_depth(read, cube):
    np.testing.assert_array_equal(read("X Y TWT Depth", "{x} {y} 900 {z}", SEISMIC=cube, DOMAIN=1), Z)


@pytest.mark.parametrize(
    ("header", "factor", "parameters"),
    [
        ("X Y OWT(ms)", 0.5, {}),
        ("X Y OneWayTime", 0.5, {}),
        ("X Y One-way time (s)", 0.0005, {}),
        ("X Y OWT\nm m s", -0.0005, {}),
        ("# Z is one-way time in ms\nX Y Z", 0.5, {}),
        ("# Created 2020-01-02, time 10:15\n# XY in ft, Z in ms (OWT)", 0.5, {}),
        ("# Unit in X and Y direction: m\n# Unit in depth: ms", -1, {}),
        ("X(ft) Y(ft) Z", 1, {"DOMAIN": 1}),
        ("X Y Depth(ft)", 1 / 0.3048, {"DOMAIN": 1}),
        ("X Y Z\nm m ft", 1 / 0.3048, {"DOMAIN": 1}),
        ("X Y Elevation_ft", -1 / 0.3048, {"DOMAIN": 1}),
        ("# Z_units: feet", 1 / 0.3048, {"DOMAIN": 1}),
        ("# Depths in feet below sea level", 1 / 0.3048, {"DOMAIN": 1}),
        ("X Y TVDSS(m)", 0.3048, {"DOMAIN": 1, "SEISMIC_UNIT": 2}),
        ("# X and Y\n# Z is OWT", 0.5, {}),
        ("# One way time", 0.5, {"COLUMNS": 1}),
        ("# Depth of the F sand\nX Y Top_F", 1, {"DOMAIN": 1}),
        ("# Depths in feet", 1 / 0.3048, {"DOMAIN": 1}),
        ("X Y TWT", 0.5, {"Z_UNIT": 3}),
    ],
)
def test_what_a_file_says_of_z_is_acted_on(read, run, cube, header, factor, parameters):
    np.testing.assert_allclose(read(header, z=Z * factor, SEISMIC=cube, **parameters), Z, rtol=1e-6)
    assert not run.log.warnings


@pytest.mark.parametrize(
    ("header", "parameters", "warning"),
    [
        ("X Y Depth(m)", {}, "DOMAIN"),
        ("X Y TWT(m)", {}, "more than one way"),
        ("X Y TWT(s)", {}, "too large"),
        ("# one-way time\nX Y TWT", {}, "also says"),
        ("X Y Depth(fathoms)", {"DOMAIN": 1}, "no known unit"),
        ("X Y Elevation", {"DOMAIN": 1}, "Check its sign"),
        ("# Ft Union depth\nX Y Z", {"DOMAIN": 1}, "more than one way"),
        ("X Y TVDKB", {"DOMAIN": 1}, "datum"),
        ("X Y Z", {"name": "top_owt.txt"}, "suggests one-way"),
        ("X Y Depth(ft)", {"SEISMIC": None}, "keeps its unit"),
    ],
)
def test_what_is_not_acted_on_is_warned_of(read, run, cube, header, parameters, warning):
    np.testing.assert_array_equal(read(header, **{"SEISMIC": cube} | parameters), Z)
    assert warning in " ".join(run.log.warnings)


def test_a_horizon_beyond_the_cube_is_warned_of(read, run, cube):
    read("X Y Z", z=Z / 2, SEISMIC=cube)
    assert "outside the cube's vertical range" in run.log.warnings[0]
    read("X Y Z", "{x} {y} {z}\n", SEISMIC=write_segy(cube, np.ones((len(XY), 100)), XY + 9000, 800, 4.0, LINES))
    assert "outside the survey" in run.log.warnings[0]


@pytest.mark.parametrize(("header", "null"), [("", 9999999), ("# Null value: 5", 5), ("", 0), ("", 7777777)])
def test_nulls_are_no_picks(read, cube, header, null):
    blank = np.arange(len(Z)) % 30 == 9
    found = read(header, z=np.where(blank, null, Z), SEISMIC=cube)
    np.testing.assert_array_equal(found, np.where(blank, np.nan, Z))


def test_exchanged_line_numbers_are_put_right(read, run, cube):
    np.testing.assert_array_equal(read("inline crossline twt", "{xl} {il} {z}", SEISMIC=cube), Z)
    assert "INLINE_BYTE and CROSSLINE_BYTE" in run.log.warnings[0]


def block(values):
    return "\n".join(" ".join(map(str, row)) for row in np.reshape(values, (-1, 8)))


GXF = {"POINTS": 8, "ROWS": 7, "PTSEPARATION": 50, "RWSEPARATION": 50, "XORIGIN": 450_000, "YORIGIN": 6_200_000}


@pytest.mark.parametrize("quote", ["", '"'])
def test_gxf_with_comments_and_quotes(read, cube, quote):
    header = "".join(f"#{key}\n{quote}{value}{quote}\n" for key, value in (GXF | {"DUMMY": -5}).items())
    text = f"! Z unit: ms, one-way\n{header}#GRID\n{block([-5, *Z[1:] / 2])}"
    np.testing.assert_array_equal(read(text, "", SEISMIC=cube), [np.nan, *Z[1:]])


@pytest.mark.parametrize(
    "text",
    [
        "GRID 8 7\nORIGIN 450000 6200000\n" + block(Z),
        block(np.floor(Z)),
        block(Z - 1120),
        "\n".join(f"{6_200_000 + 50 * i} {row}" for i, row in enumerate(block(Z).split("\n"))),
        "GOCAD TSurf 1\n" + "\n".join(f"VRTX {i} {x} {y} 1000.5" for i, (x, y) in enumerate(XY)),
    ],
    ids=["header", "whole", "about zero", "labelled rows", "gocad"],
)
def test_an_unknown_grid_is_not_read_as_picks(read, cube, text):
    with pytest.raises(QgsProcessingException, match="Export it as ZMAP"):
        read(text, "", SEISMIC=cube)


def test_iesx_fields_may_touch(read, cube):
    cards = [
        f"{x:16.8E}{y:16.8E}{95 + i:3d}{14 + 100 * (i % 2):3d}{z / 0.3048:9.2f}    200.00"
        for i, ((x, y), z) in enumerate(zip(XY, Z))
    ]
    profile = "PROFILE Top TYPE 1  4 3d_ci7m.ifdf m ft"
    text = "\n".join([profile, *cards[:20], "EOD", profile, *cards[20:], "EOD"])
    np.testing.assert_allclose(read(text, "", SEISMIC=cube, DOMAIN=1), Z, atol=0.01)
    with pytest.raises(QgsProcessingException, match="line 2 is not a whole IESX pick"):
        read(text.replace(cards[0], cards[0][:36]), "")


def test_picks_on_2d_lines_fill_only_the_cells_along_them(run, tmp_path):
    along = np.arange(0, 4000, 25.0)
    places = np.concatenate([along * np.exp(0.2j) + 700j * line for line in range(4)] + [along * 1j + 1510])
    z = 1000 + 0.02 * places.real + 30 * (places.imag > 1500) + np.sin(places.real)
    xy = np.column_stack([places.real, places.imag]) + XY[0]
    np.savetxt(tmp_path / "lines.txt", np.column_stack([xy, z]), "%.3f")
    found = read_raster(run("importhorizon", INPUT=tmp_path / "lines.txt", CRS="EPSG:32631")["OUTPUT"])
    (x, y), known = found.centres, np.isfinite(found.values[0])
    assert np.abs((x + 1j * y)[known][:, None] - xy @ [1, 1j]).min(axis=1).max() < 25
    assert z.min() - 1e-3 <= np.nanmin(found.values) and np.nanmax(found.values) <= z.max() + 1e-3
    assert np.median(np.abs(found.at(xy)[0] - z)) < 0.5 and "Kriging" in run.log.text
