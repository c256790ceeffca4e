"""Truncated and corrupted files give our own error or a result, never another exception or a hang."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.files import las_text, write_raster, write_segy
from support.grids import EXPORTS
from support.synthetic import QUIET, map_grid

from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.logs.las import LasFile
from seiskrig.formats.logs.log_table import read_log_table
from seiskrig.formats.logs.surveys import read_deviation
from seiskrig.formats.logs.well_tables import read_time_depth
from seiskrig.formats.segy.reader import open_segy
from seiskrig.jobs.data.horizon_import import HorizonImportJob


def segy(path):
    file = open_segy(path, None, QUIET)
    file.survey()
    return file.reader.read(np.arange(file.layout.traces))


def las(path):
    source = LasFile(path, QUIET).source()
    return np.column_stack([source.positions, *(curve.read() for curve in source.curves)])


def log_table(path):
    return np.concatenate([curve.read() for source in read_log_table(path, QUIET) for curve in source.curves] or [[]])


def time_depth(path):
    return read_time_depth(path, 1.0, QUIET).table.times


def deviation(path):
    return read_deviation(path, 1.0, lambda xy: [xy], QUIET).trajectory.md


def horizon(path):
    return HorizonImportJob(path, "", None, None, None).run(QUIET).values


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder, random = tmp_path_factory.mktemp("damaged"), np.random.default_rng(0)
    cube = write_segy(folder / "cube", random.normal(size=(12, 5)), map_grid(3, 4), lines=np.argwhere(np.ones((3, 4))))
    raster = write_raster(folder / "raster", random.normal(size=(4, 4)), (0, 50, 0, 200, 0, -50), None)
    return folder / "file.dat", {
        "segy": (segy, cube.read_bytes()),
        "geotiff": (horizon, raster.read_bytes()),
        "las": (
            las,
            las_text(
                "A", np.arange(6), {"GR.API": random.random(6), "DT.US/M": random.random(6)}, extra="EKB.M 20 :"
            ).encode(),
        ),
        "long": (log_table, b"well,depth,GR\nA,100,5\nA,101,6\nB,100,7\nB,101,8\n"),
        "wide": (log_table, b"well,X,Y,100,101\nA,1,2,5,6\nB,3,4,7,8\n"),
        "time-depth": (time_depth, b"MD (m)\tTWT (ms)\n0\t0\n500\t500\n1200\t1000\n2400\t1800\n"),
        "deviation": (deviation, b"MD INC AZI\n0 0 0\n10 5 90\n20 9 95\n"),
        "track": (deviation, b"0 0 -30 0\n0 0 70 100\n30 0 110 150\n"),
        **{name: (horizon, data) for name, data in EXPORTS.items()},
    }


KINDS = ["segy", "geotiff", "las", "long", "wide", "time-depth", "deviation", "track", *EXPORTS]


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=60)
@given(st.floats(0, 1))
def test_truncation(originals, kind, share):
    path, (read, data) = originals[0], originals[1][kind]
    path.write_bytes(data)
    whole = read(path)
    path.write_bytes(data[: round(share * len(data))])
    with suppress(SeisKrigError):
        part = read(path).ravel()
        # What is left is what the whole file starts with. Where decimals vary, one cut number cannot be told.
        if kind != "xyz" and not (kind == "las" and len(part) < 12):
            assert len(part) <= whole.size
            assert np.sum(~np.isclose(part, whole.ravel()[: len(part)], equal_nan=True) & ~np.isnan(part)) <= (
                kind != "las"
            )


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=120)
@given(
    st.lists(
        st.tuples(
            st.floats(0, 1), st.one_of(st.binary(max_size=4), st.text("0-9e.,;\n\t #~", max_size=3).map(str.encode))
        ),
        min_size=1,
        max_size=5,
    )
)
def test_corruption(originals, kind, edits):
    path, (read, data) = originals[0], originals[1][kind]
    damaged, first = bytearray(data), 3200 if kind == "segy" else 0
    for share, new in edits:
        at = first + int(share * (len(data) - first - 1))
        damaged[at : at + (len(new) or 1)] = new
    path.write_bytes(damaged)
    with suppress(SeisKrigError):
        assert not np.isinf(read(path)).any()
