"""Headers as other programs write them, and as they expect ours."""

import struct

import numpy as np
import pytest
import segyio
from support.files import write_job, write_layer, write_segy
from support.synthetic import layered, map_grid

from seiskrig.core.data.survey import Axis
from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.crs import epsg
from seiskrig.formats.segy.cube import CubeRequest, open_cube
from seiskrig.formats.segy.reader import SegyOptions, open_segy
from seiskrig.formats.segy.trace_headers import StandardHeaders
from seiskrig.formats.segy.writer import SegyWriter

XY = map_grid(6, 7, 30.0).round(2)
LINES = np.column_stack(np.divmod(np.arange(42), 7)) * [1, 2] + [100, 300]
SAMPLES = np.random.default_rng(0).integers(-120, 120, (42, 40)).astype(float)  # eight records fill a trailer
TRAILER = b"((SEG: EndText))".ljust(3200)


@pytest.fixture
def cube(tmp_path):
    def write(samples=SAMPLES, xy=XY, lines=LINES, patches=(), text=(), tail=b"", **options):
        path = write_segy(tmp_path / "a.sgy", samples, xy, lines=lines, **options)
        data = bytearray(path.read_bytes())
        for byte, kind, *values in patches:
            struct.pack_into(("<" if options.get("endian") == "little" else ">") + kind, data, byte - 1, *values)
        data[:3200] = "".join(f"C{i:2} {line}".ljust(80) for i, line in enumerate(text, 1)).ljust(3200).encode("cp037")
        path.write_bytes(data + tail)
        return path

    return write


def opened(path, log, **options):
    segy = open_segy(path, SegyOptions(**options), log.feedback)
    return segy, segy.reader.read(np.arange(segy.layout.traces))


def ieee(values):
    return values.astype("f4").view("i4")


def ibm(values):
    power = np.floor(np.log2(values) / 4).astype(int) + 1
    return (power + 64) << 24 | (values / 16.0**power * 2**24).astype(int)


def floats(code, xy=XY, scalar=1, places=(181, 185)):
    return {71: scalar} | dict(zip(places, code(xy).T))


@pytest.mark.parametrize(
    ("delay", "lag", "scalar", "start", "warns"),
    [
        (0, -1000, 0, 1000, True),
        (0, -10_005, -10, 1000.5, True),
        (0, 100, 0, -100, True),
        (0, -32768, 0, 0, True),
        (900, -900, 0, 900, False),
        (900, -400, 0, 900, True),
    ],
)
def test_the_lag_stands_in_for_a_missing_delay(cube, log, delay, lag, scalar, start, warns):
    path = cube(headers={109: delay, 105: lag, 215: scalar})
    assert opened(path, log, first_sample=8)[0].reader.axis.start == 8 and not log.warnings
    assert opened(path, log)[0].reader.axis.start == start and ("FIRST_SAMPLE" in log.text) == warns


def test_traces_with_different_lags_are_aligned(cube, log):
    segy, samples = opened(cube(headers={109: 0, 105: -1000 - 2 * (np.arange(42) % 2)}), log)
    assert segy.reader.axis == Axis(1000, 2, 41)
    np.testing.assert_array_equal(samples[:2], [[*SAMPLES[0], np.nan], [np.nan, *SAMPLES[1]]])


@pytest.mark.parametrize("code", [1, 3, 5])
def test_each_traces_weighting_factor_is_applied_but_not_to_no_data(cube, log, code):
    values, weights = SAMPLES.copy(), np.arange(42) % 5 - 1
    values[2, 3] = -9999
    samples = opened(cube(values, format=code, headers={169: weights}, text=["NULL VALUE -9999"]), log)[1]
    np.testing.assert_array_equal(samples, np.where(values == -9999, np.nan, values / 2.0 ** weights[:, None]))
    assert "byte 169" in log.text


def test_an_impossible_weighting_factor_is_not_applied(cube, log):
    np.testing.assert_array_equal(opened(cube(headers={169: 4000}), log)[1], SAMPLES)
    assert "impossible" in log.warnings[0]


@pytest.mark.parametrize("code", [1, 5])
@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("NO DATA VALUE: 1E30", 1e30),
        ("NO DATA VALUE: -1.0e+10", -1e10),
        ("No-data value = -999.99.", -999.99),
        ("Undefined sample value is 1.D6", 1e6),
        ("NULL_VALUE....: -999,5", -999.5),
        ("NODATA -9999", -9999),
        ("MISSING DATA: 1 INLINE", None),
        ("NULL VALUE: 0", None),
    ],
)
def test_the_text_header_states_the_no_data_value(cube, log, line, value, code):
    values = SAMPLES.copy()
    values[0, :3] = 1, 0, value or 7
    samples = opened(cube(values, format=code, text=[line]), log)[1]
    np.testing.assert_array_equal(samples, np.where(values == value, np.nan, values))


def test_the_usual_no_data_value_counts_beside_a_stated_one(cube, log):
    values = SAMPLES.copy()
    values[0, :9] = [-9999] + [-999.25] * 8
    assert np.isnan(opened(cube(values, text=["NULL VALUE: -9999"]), log)[1]).sum() == 9


def test_an_earlier_output_opens_whole_despite_its_inputs_lag_and_weighting(cube, log):
    values = SAMPLES.copy()
    values[0, 0] = -999.25
    text = ["SeisKrig: PHIE", "SEISMIC: null value 1.sgy", "SAMPLES: 0 to 78 by 2", "NO DATA VALUE: -999.25"]
    segy, samples = opened(cube(values, start=0, headers={105: -1000, 169: 3}, text=text), log)
    assert segy.reader.axis == Axis(0, 2, 40)
    np.testing.assert_array_equal(samples, np.where(values == -999.25, np.nan, values))


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize(
    ("minor", "patches", "trailers"),
    [
        (1, [(3509, "H", 1)], 0),
        (0, [(3509, "H", 2)], 0),
        (0, [(3529, "i", 2)], 2),
        (0, [(3529, "i", -1)], 3),
        (1, [(3529, "i", -1), (3513, "Q", 42)], 1),
        (0, [(3529, "i", 1)], 0),
    ],
)
def test_revision_2_survey_types_and_trailers(cube, log, minor, patches, trailers, endian):
    path = cube(patches=[(3501, "BB", 2, minor), *patches], tail=TRAILER * trailers, endian=endian)
    np.testing.assert_array_equal(opened(path, log)[1], SAMPLES)
    assert not log.warnings


def test_revision_2_says_where_the_traces_start_and_how_many_they_are(cube, log):
    path = cube(patches=[(3501, "B", 2), (3521, "Q", 4000), (3513, "Q", 50)])
    path.write_bytes(path.read_bytes()[:3600] + bytes(400) + path.read_bytes()[3600:])
    np.testing.assert_array_equal(opened(path, log)[1], SAMPLES)
    assert "states 50 traces but holds 42" in log.text


@pytest.mark.parametrize(
    ("revision", "short", "step", "warns"),
    [(2, 0, 2.0625, 0), (2, 2062, 2.0625, 0), (2, 4000, 2.0625, 1), (1, 4000, 4, 0)],
)
def test_the_extended_interval(cube, log, revision, short, step, warns):
    path = cube(patches=[(3501, "B", revision), (3273, "d", 2062.5), (3217, "H", short)], headers={117: short})
    assert opened(path, log)[0].reader.axis.step == step and len(log.warnings) == warns


PLACES = {
    "IEEE": {"headers": floats(ieee)},
    "IEEE, little-endian": {"headers": floats(ieee), "endian": "little"},
    "IEEE, idle scalar": {"headers": floats(ieee, scalar=-100)},
    "IEEE, scaled": {"headers": floats(ieee, 100 * XY, -100)},
    "IEEE at 73": {"headers": floats(ieee, places=(73, 77)), "bytes": (73, 77, 9, 21)},
    "IEEE at 189": {"headers": floats(ieee, places=(189, 193)), "bytes": (189, 193, 181, 185)},
    "IBM": {"headers": floats(ibm), "format": 1},
    "IBM, scaled": {"headers": floats(ibm, 100 * XY, -100), "format": 1},
    "at 189": {"bytes": (189, 193, 181, 185)},
    "at 189, unscaled": {"bytes": (189, 193, 9, 21), "headers": floats(np.rint, places=(189, 193))},
    "at 193": {"bytes": (193, 197, 181, 185)},
    "at 73": {"bytes": (73, 77, 9, 21)},
    "at 73, lines at 181": {"bytes": (73, 77, 181, 185), "endian": "little"},
}


@pytest.mark.parametrize("kind", PLACES)
def test_positions_are_found_and_written_to_the_standard_bytes(cube, log, tmp_path, kind):
    segy, samples = opened(cube(**PLACES[kind]), log)
    np.testing.assert_allclose(segy.geometry.xy, XY, atol=0.5, rtol=2.0**-21)  # whole metres, or IBM floats
    np.testing.assert_array_equal(segy.geometry.lines, LINES)
    assert ("X_BYTE and Y_BYTE" in log.text) != kind.startswith("at 73")

    writer = SegyWriter.create(tmp_path / "out.sgy", segy.reader.axis, [])
    writer.write(0, StandardHeaders.of(segy)(segy.layout.records(np.arange(42))), samples)
    with segyio.open(str(writer.path)) as output:
        found = np.column_stack([output.attributes(byte)[:] for byte in (181, 185, 189, 193, 71)])
    np.testing.assert_allclose(found[:, :2] / np.abs(found[:, 4:]), segy.geometry.xy, atol=0.01, rtol=0)
    np.testing.assert_array_equal(found[:, 2:4], LINES)


@pytest.mark.parametrize(("unit", "xy"), [(1, XY), (3, (XY - XY[0]) / 1e5 + [3, 54])])
def test_coordinates_in_revision_2s_extension_are_written_as_integers(cube, log, tmp_path, unit, xy):
    path = cube(xy=0 * XY, headers={89: unit}, patches=[(3501, "BB", 2, 1), (3507, "HH", 1, 2)])
    data = path.read_bytes()
    records, extension = np.frombuffer(data, "u1", offset=3600).reshape(42, -1), np.zeros((42, 30), ">f8")
    extension[:, 20:22] = xy
    path.write_bytes(data[:3600] + np.hstack([records[:, :240], extension.view("u1"), records[:, 240:]]).tobytes())
    segy, samples = opened(path, log)
    writer = SegyWriter.create(tmp_path / "out.sgy", segy.reader.axis, [])
    writer.write(0, StandardHeaders.of(segy)(segy.layout.records(np.arange(42))), samples)
    again, samples = opened(writer.path, log)
    np.testing.assert_allclose(again.geometry.xy, xy, atol=2e-6, rtol=0)
    np.testing.assert_array_equal(samples, SAMPLES)


def test_floats_of_either_kind_are_refused(cube, log):
    with pytest.raises(SeisKrigError, match=r"floats for coordinates .* IBM .* IEEE .* X_BYTE"):
        opened(cube(headers=floats(ibm)), log)


def test_large_integers_are_not_taken_for_floats_nor_large_lines_for_positions(cube, log):
    xy = XY - XY[0] + [1_224_000, 1_253_000]
    np.testing.assert_allclose(opened(cube(headers=floats(np.rint, 1000 * xy, -1000)), log)[0].geometry.xy, xy)
    local = np.rint(XY - XY[0] + 1000)
    segy = opened(cube(lines=LINES + 100_000, headers=floats(np.rint, local)), log)[0]
    np.testing.assert_array_equal(segy.geometry.xy, local)
    assert not log.warnings


@pytest.mark.parametrize(
    ("options", "code", "warning"),
    [
        ({}, 32631, ""),
        ({"headers": {71: 1}}, 32631, "the traces lie far outside"),
        ({}, 27700, "the traces lie far outside"),
        ({"xy": np.r_[XY[:-1], [[9e6, 6e6]]]}, 32631, "some traces lie far outside"),
        ({"xy": LINES / 100}, 32631, "may not be map coordinates"),
        ({"xy": LINES * 1.0}, 32631, "may not be map coordinates"),
    ],
)
def test_impossible_positions_warn(cube, log, options, code, warning):
    open_cube(CubeRequest(cube(**options), epsg(code)), log.feedback)
    assert len(log.warnings) == bool(warning)
    assert all(word in text for text in log.warnings for word in (warning, "SEISMIC_CRS", "X_BYTE", "Y_BYTE"))


def header_values(path, *places):
    with segyio.open(str(path)) as file:
        return [set(file.attributes(byte)[:].tolist()) for byte in places]


@pytest.mark.parametrize(("start", "delay", "scalar"), [(1100, 1100, 1), (1000.5, 10_005, -10)])
def test_a_property_cube_has_its_own_start_and_no_weighting(run, tmp_path, start, delay, scalar):
    job = write_job(tmp_path, layered())
    with segyio.open(str(job["SEISMIC"]), "r+") as file:
        file.header = {105: -1000, 169: 1}
    found = run("propertycube", job, METHOD=1, WINDOW=30, START=start)["OUTPUT"]
    assert header_values(found, 105, 109, 215, 169) == [{-delay}, {delay}, {scalar}, {0}]
    assert any("byte 215" in text and "START" in text for text in run.log.warnings) == (scalar != 1)


def test_a_smoothed_cube_has_the_weighting_in_its_samples(run, cube, tmp_path):
    path = cube(0 * SAMPLES + 8, bytes=(73, 77, 9, 21), headers={109: 0, 105: -1000, 169: 2})
    found = run("smoothcube", SEISMIC=path, WELLS=write_layer(tmp_path / "w.geojson", XY[:3]))["OUTPUT"]
    assert header_values(found, 105, 109, 169, 189) == [{-1000}, {1000}, {0}, set(LINES[:, 0])]
    np.testing.assert_allclose(segyio.tools.cube(found), 2, rtol=1e-6)
