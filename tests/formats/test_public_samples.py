"""Every public sample file reads with checked values, or is refused for a listed reason."""

import lasio
import numpy as np
import pytest
import segyio
from support.files import reproject
from support.synthetic import QUIET

from seiskrig.core.data.grid import Surface
from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.crs import epsg
from seiskrig.formats.grids.maps import read_surface
from seiskrig.formats.logs.inventory import list_wells
from seiskrig.formats.logs.las import LasFile
from seiskrig.formats.logs.load import WellFiles, load_wells
from seiskrig.formats.logs.placing import Vertical, WellHead
from seiskrig.formats.segy.cube import CubeRequest
from seiskrig.formats.segy.reader import open_segy
from seiskrig.jobs.data.horizon_import import HorizonImportJob

REFUSALS = {
    "pre-stack gathers": "1x1.sgy 1xN.sgy Mx1.sgy shot-gather.sgy small-ps.sgy",
    "sample interval": "interval-neg-bin-neg-trace.sgy",
    "not a LAS file": "not_a_las_file.las",
    "no log data": "blank_line.las cp1251_2.0_based.las header_only.las issue79.las missing_a_section.las",
    "does not name its curves": "barebones2.las",
    "6 curves but has 4 columns": "issue83.las",
    "not by depth or two-way time": "data_characters.las data_characters_numeric.las",
    "indexed by ETIM in M": "skip_data_section_comments.las",
    "set DEPTH_UNIT": "issue-264-dot-delimiter.las autodepthindex_M_FT.las issue92.las null_policy_runon.las",
}
REASONS = {name: reason for reason, names in REFUSALS.items() for name in names.split()}


def check_segy(path):
    file = open_segy(path, None, QUIET)
    samples = np.nan_to_num(file.reader.read(np.arange(file.layout.traces)))
    if path.name == "trace-header-extension1.sgy":  # segyio 1 cannot open revision 2's longer headers
        words = np.fromfile(path, "f4", offset=3600).reshape(len(samples), -1)[:, 120:]
        return np.testing.assert_array_equal(samples, segyio.tools.native(words))
    twin = path.with_name("left-small.sgy") if "rev2" in path.name else path
    with segyio.open(str(twin), ignore_geometry=True, endian="little" if "lsb" in path.name else "big") as other:
        np.testing.assert_array_equal(samples, other.trace.raw[:])
        np.testing.assert_allclose(file.reader.axis.positions, other.samples)
        scalar, xy = other.header[0][71] or 1, np.column_stack([other.attributes(byte)[:] for byte in (181, 185)])
    np.testing.assert_allclose(np.nan_to_num(file.geometry.xy), xy * scalar if scalar > 0 else xy / -scalar)
    if path.name.startswith(("Format", "f3")) and "8" not in path.name:
        np.testing.assert_array_equal(
            samples, open_segy(path.with_name("f3.sgy"), None, QUIET).reader.read(np.arange(414))
        )


def as_number(cell):
    try:
        return float(cell)
    except ValueError:
        return np.nan


def check_las(path, depth_unit=None):
    source = LasFile(path, QUIET).source(depth_unit)
    ours = np.column_stack([source.positions, *(curve.read() for curve in source.curves)])
    if path.name == "sample_lastcolblanked.las":  # lasio cannot read it
        theirs = lasio.read(path.with_name("sample.las")).data
        theirs[1, -2:] = np.nan
    else:
        other = lasio.read(path, ignore_header_errors=True)
        theirs = np.array([list(map(as_number, curve.data)) for curve in other.curves[: ours.shape[1]]]).T
        theirs[:, 1:][theirs[:, 1:] == -999.25] = np.nan
        if path.name == "null_policy_ind.las":  # lasio reads Windows' NaN, -1.#IND, as -1
            theirs[theirs == -1] = np.nan
    np.testing.assert_allclose(ours, theirs)


def check_horizon(path):
    cube = CubeRequest(path.parents[2] / "f3/f3_near_F02-1.sgy") if path.name.startswith("Segment_ILXL") else None
    surface = HorizonImportJob(path, "", cube, None, None).run(QUIET)
    if path.name.startswith("Segment"):
        picks = np.loadtxt(path.with_name("Segment_XY_No-header_Z-only.dat"))
        miss = np.abs(surface.sample(picks[:, :2]) - picks[:, 2])
        assert np.isnan(miss).mean() < 0.02 and np.nanmedian(miss) < 0.15
        return
    square = "_sq" in path.name
    expected = np.arange(9.0).reshape(3, 3).T[::-1] if square else np.arange(1.0, 16).reshape(5, 3).T[::-1]
    blank = np.isin(expected, [10, 11, 13, 14, 15]) & ("blank" in path.name)
    np.testing.assert_array_equal(surface.values, np.where(blank, np.nan, expected))
    np.testing.assert_array_equal(surface.grid.centres(np.array([0, surface.grid.size - 1])), [[5000, 1000], [6000, 0]])


@pytest.mark.parametrize(("folder", "check"), [("segy", check_segy), ("las", check_las), ("horizons", check_horizon)])
def test_every_sample(field_data, folder, check):
    paths = sorted(path for path in (field_data / "formats" / folder).rglob("*") if path.is_file())
    assert len(paths) > 20
    failures = {}
    for path in paths:
        try:
            if path.name in REASONS:
                with pytest.raises(SeisKrigError, match=REASONS[path.name]):
                    check(path)
                if "DEPTH_UNIT" in REASONS[path.name]:
                    check(path, 1.0)
            else:
                check(path)
        except (AssertionError, SeisKrigError) as error:
            failures[path.name] = str(error)[:200]
    assert failures == {}


def test_cyrillic_names(field_data):
    names = [LasFile(field_data / "formats/las" / name, QUIET).well for name in ("cp1251_2.0_based.las", "~866.las")]
    assert names == ["Примерная-1/бис(ё)", 'Примерная-101 /"бис"']


def test_the_poseidon_wells_load_in_the_right_place(field_data, tmp_path):
    folders = {
        "logs": ["boreas1/Boreas1Decim.las", "torosa1/Torosa1Decim.LAS"],
        "tables": ["boreas1/Boreas1_vel.txt", "torosa1/Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS"],
        "paths": ["boreas1/Boreas1_dev.txt", "torosa1/Torosa1_dev.txt"],
    }
    for folder, names in folders.items():
        (tmp_path / folder).mkdir()
        for source in (field_data / "poseidon" / name for name in names):
            (tmp_path / folder / source.name).symlink_to(source)
    files, crs = WellFiles(tmp_path / "logs", None, tmp_path / "tables", tmp_path / "paths"), epsg(32751)
    heads = [WellHead(well.name, well.xy) for well in list_wells(files, crs, QUIET)]
    degrees = [
        (122 + 17 / 60 + 52.787 / 3600, -13 - 39 / 60 - 24.872 / 3600),
        (122 + 4 / 60 + 9.59 / 3600, -13 - 52 / 60 - 2.03 / 3600),
    ]
    np.testing.assert_allclose([head.xy for head in heads], reproject(degrees, 4326, 32751), atol=0.01)

    boreas, torosa = load_wells(heads, files, "RD", Vertical(), [crs], QUIET).wells
    assert boreas.log.positions[-1] == pytest.approx(2 * 1646.6)  # the last checkshot, at 5114 m
    assert torosa.log.positions[-1] == pytest.approx(2998.3, abs=0.3)
    for well, head, survey, md in (
        (boreas, heads[0], "Boreas1_dev.txt", 5114),
        (torosa, heads[1], "Torosa1_dev.txt", 4659),
    ):
        rows = np.loadtxt([line[1:] for line in (tmp_path / "paths" / survey).read_text().splitlines()[2:]]).reshape(
            -1, 3
        )
        steps = np.arange(rows[0, 0], md) + 0.5
        heading = np.sin(np.radians(rows[:, 1])) * np.exp(1j * np.radians(rows[:, 2]))
        offset = np.interp(steps, rows[:, 0], heading).sum()
        np.testing.assert_allclose(well.xy(well.log.positions[-1:])[0] - head.xy, [offset.imag, offset.real], atol=1)


def test_the_rotated_reek_horizons_lie_under_their_fault_polygons(field_data):
    top, base = (
        HorizonImportJob(field_data / f"reek/{name}reek_rota.gri", "", None, None, None).run(QUIET)
        for name in ("top", "base")
    )
    faults = np.loadtxt(field_data / "reek/top_upper_reek_faultpoly.pol")
    faults = faults[faults[:, 0] != 999]
    slopes = Surface(top.grid, np.hypot(*np.gradient(top.values)))
    steepness = [np.nanmean(slopes.sample(faults[:, :2] + shift)) for shift in ((0, 0), (200, 200), (-200, -200))]
    assert steepness[0] > 2 * max(steepness[1:])
    assert 30 < np.nanmedian(base.values - top.values) < 55
    own = read_surface(str(field_data / "reek/topreek_rota.gri"), QUIET)
    assert np.isfinite(top.values).sum() == pytest.approx(np.isfinite(own.values).sum(), rel=0.01)
