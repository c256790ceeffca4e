import struct

import numpy as np
import pytest
import segyio
from support.files import write_segy
from support.synthetic import map_grid

from seiskrig.core.data.survey import Axis
from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.segy.layout import IEEE
from seiskrig.formats.segy.reader import SegyOptions, open_segy

XY = map_grid(6, 7, 30.0).round(2)
LINES = np.column_stack(np.divmod(np.arange(42), 7)) * [1, 2] + [100, 300]
SAMPLES = np.random.default_rng(0).integers(-120, 120, (42, 12)).astype(float)


def opened(path, log, **options):
    segy = open_segy(path, SegyOptions(**options), log.feedback)
    return segy, segy.reader.read(np.arange(segy.layout.traces))


def patch(path, byte, kind, value):
    data = bytearray(path.read_bytes())
    struct.pack_into(">" + kind, data, byte - 1, value)
    path.write_bytes(data)


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize("code", [1, 2, 3, 5, 6, 8])
def test_sample_formats_and_byte_orders(tmp_path, log, code, endian):
    segy, samples = opened(
        write_segy(tmp_path / "地震 ö.sgy", SAMPLES, XY, lines=LINES, format=code, endian=endian), log
    )
    np.testing.assert_array_equal(samples, SAMPLES)
    np.testing.assert_allclose(segy.geometry.xy, XY)
    np.testing.assert_array_equal(segy.geometry.lines, LINES)
    assert segy.reader.axis == Axis(1000, 2, 12) and not log.warnings


def test_ibm_floats_of_every_size_agree_with_segyio(tmp_path, log):
    values = np.random.default_rng(0).normal(size=(42, 200)) * np.logspace(-25, 25, 200)
    path = write_segy(tmp_path / "ibm.sgy", values, XY, format=1)
    with segyio.open(str(path), ignore_geometry=True) as file:
        np.testing.assert_array_equal(opened(path, log)[1], file.trace.raw[:])


def test_ieee_samples_labelled_ibm_are_refused_until_the_format_is_given(tmp_path, log):
    values = np.random.default_rng(0).normal(size=(42, 1000)).astype("f4")
    path = write_segy(tmp_path / "wrong.sgy", values, XY, binary={3225: 1})
    with pytest.raises(SeisKrigError, match="SAMPLE_FORMAT"):
        opened(path, log)
    np.testing.assert_array_equal(opened(path, log, sample_format=IEEE)[1], values)


@pytest.mark.parametrize("stated", [2, -1])
def test_extended_text_headers(tmp_path, log, stated):
    path = write_segy(tmp_path / "texts.sgy", SAMPLES, XY, texts=2)
    patch(path, 3505, "h", stated)
    patch(path, 6801, "16s", b"((SEG: EndText))")
    np.testing.assert_array_equal(opened(path, log)[1], SAMPLES)


@pytest.mark.parametrize(
    "places", [(73, 77, 9, 21), (181, 185, 17, 13), (81, 85, 5, 21), (73, 77, 181, 185), (181, 185, 197, 25)]
)
@pytest.mark.parametrize("shuffled", [False, True])
def test_other_header_bytes_are_found_and_logged(tmp_path, log, places, shuffled):
    order = np.random.default_rng(0).permutation(42) if shuffled and places[2] != 197 else np.arange(42)
    path = write_segy(
        tmp_path / "a.sgy", SAMPLES[order], XY[order], lines=LINES[order], bytes=places, headers={1: np.arange(42) + 1}
    )
    geometry = opened(path, log)[0].geometry
    np.testing.assert_allclose(geometry.xy, XY[order])
    np.testing.assert_array_equal(geometry.lines, LINES[order])
    assert "bytes {} and {}; inline and crossline in bytes {} and {}".format(*places) in log.text


def test_coordinates_in_no_usual_place_need_their_bytes(tmp_path, log):
    path = write_segy(tmp_path / "a.sgy", SAMPLES, XY, lines=LINES, bytes=(41, 45, 189, 193))
    with pytest.raises(SeisKrigError, match="X_BYTE and Y_BYTE"):
        opened(path, log)[0].survey()
    np.testing.assert_allclose(opened(path, log, coordinate_bytes=(41, 45))[0].survey().xy, XY)


@pytest.mark.parametrize(("scalar", "factor"), [(-100, 1), (0, 100), (1, 100), (10, 1000)])
def test_coordinate_scalars(tmp_path, log, scalar, factor):
    np.testing.assert_allclose(
        opened(write_segy(tmp_path / "a.sgy", SAMPLES, XY, headers={71: scalar}), log)[0].geometry.xy, XY * factor
    )


@pytest.mark.parametrize(
    ("delay", "scalar", "start"), [(-40, 0, -40), (10_005, -10, 1000.5), (150, 10, 1500), (900, 77, 900)]
)
def test_delay_and_its_scalar(tmp_path, log, delay, scalar, start):
    assert (
        opened(write_segy(tmp_path / "a.sgy", SAMPLES, XY, headers={109: delay, 215: scalar}), log)[0].reader.axis.start
        == start
    )


def test_traces_with_different_delays_are_aligned(tmp_path, log):
    segy, samples = opened(
        write_segy(tmp_path / "a.sgy", SAMPLES, XY, headers={109: 1000 + 4 * (np.arange(42) % 2)}), log
    )
    assert segy.reader.axis == Axis(1000, 2, 14) and "aligned by their delays" in log.text
    np.testing.assert_array_equal(samples[:2], [[*SAMPLES[0], np.nan, np.nan], [np.nan, np.nan, *SAMPLES[1]]])


def test_sample_intervals_that_disagree_need_the_true_one(tmp_path, log):
    path = write_segy(tmp_path / "a.sgy", SAMPLES, XY, binary={3217: 4000})
    with pytest.raises(SeisKrigError, match=r"4000 .* 2000 .* SAMPLE_STEP"):
        opened(path, log)
    assert opened(path, log, sample_step=4, first_sample=0)[0].reader.axis == Axis(0, 4, 12)


def test_dead_traces_missing_samples_and_missing_coordinates(tmp_path, log):
    values, xy = SAMPLES.copy(), XY.copy()
    values[1], values[3, 2:6], xy[4] = 0, (np.nan, np.inf, 1e30, -999.25), 0
    segy, samples = opened(write_segy(tmp_path / "a.sgy", values, xy, headers={29: 1 + (np.arange(42) == 2)}), log)
    assert np.isnan(samples).sum(axis=1)[:6].tolist() == [0, 12, 12, 4, 0, 0]
    assert (
        np.flatnonzero(np.isnan(segy.geometry.xy[:, 0])).tolist() == [4] and "1 traces have no coordinates" in log.text
    )


@pytest.mark.parametrize("with_lines", [True, False])
def test_gathers_are_refused_by_name(tmp_path, log, with_lines):
    bins, lines = np.arange(42) // 3, LINES[np.arange(42) // 3] if with_lines else None
    with pytest.raises(SeisKrigError, match="pre-stack gathers"):
        opened(
            write_segy(tmp_path / "a.sgy", SAMPLES, XY[bins], lines=lines, headers={37: np.arange(42) % 3 * 100}), log
        )


def test_a_header_cannot_claim_endless_samples(tmp_path, log):
    path = write_segy(tmp_path / "a.sgy", SAMPLES, XY)
    patch(path, 3501, "B", 2)
    patch(path, 3269, "I", 2**31)
    with pytest.raises(SeisKrigError, match="the limit is 65,535"):
        opened(path, log)
