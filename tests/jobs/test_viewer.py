"""The viewer's reading and geometry, against cubes whose samples say where they are."""

import json
from pathlib import Path

import numpy as np
import pytest
from support.ramp_field import AXIS, BIN, CROSSLINES, INLINES, PAIRS, code, place, titled, write_cube

from seiskrig.core.data.survey import Axis
from seiskrig.core.data.wells import Log, Well
from seiskrig.core.errors import SeisKrigError
from seiskrig.core.feedback import Feedback
from seiskrig.formats.crs import epsg, same_crs
from seiskrig.formats.segy.cube import CubeRequest
from seiskrig.formats.segy.layout import Layout, read_layout
from seiskrig.jobs.viewer.cubes import Replaced
from seiskrig.jobs.viewer.meaning import Meaning, stated_crs
from seiskrig.jobs.viewer.panel import Panel
from seiskrig.jobs.viewer.scene import Opener, Sources
from seiskrig.jobs.viewer.state import CROSSLINE, DRAWN, INLINE, LINE_2D, SeismicFile, ViewState, read_state, state_text
from seiskrig.jobs.viewer.wells import Logs

SHUFFLED = np.random.default_rng(0).permutation(PAIRS)


def scene_of(seismic, overlay=None, crs=32631):
    return Opener().open(Sources(CubeRequest(seismic, epsg(crs)), overlay), Feedback())


def panel_of(scene, kind, number=None, line=(), span=None, pixels=500):
    return Panel.read(scene, scene.lines.choose(kind, number, tuple(map(tuple, line))), span, pixels)


@pytest.fixture(scope="module")
def seismic(tmp_path_factory):
    return write_cube(tmp_path_factory.mktemp("ramp") / "seismic.sgy", pairs=SHUFFLED)


def test_lines_run_with_rising_numbers_whatever_the_files_order(seismic):
    scene, times = scene_of(seismic), AXIS.positions[:, None]
    inline, crossline = panel_of(scene, INLINE, 110), panel_of(scene, CROSSLINE, 307)
    assert np.array_equal(inline.slabs[0].values, code(110, CROSSLINES, times))
    assert np.array_equal(crossline.slabs[0].values, code(INLINES, 307, times))
    assert (scene.lines.octant(inline.course), scene.lines.octant(crossline.course)) == (6, 0)
    assert [scene.lines.stepped(inline.choice, steps) for steps in (1, -1, 99)] == [112, 108, 138]


def test_missing_traces_stay_blank_and_move_no_other(tmp_path):
    lost = (PAIRS[:, 0] == 110) & np.isin(PAIRS[:, 1], [300, 301, 302, 315, 320, 321])
    panel = panel_of(scene_of(write_cube(tmp_path / "a.sgy", pairs=PAIRS[~lost])), INLINE, 110)
    expected = np.where(lost[PAIRS[:, 0] == 110], np.nan, code(110, CROSSLINES, 1040))
    for aside in (-0.45, 0, 0.45):
        shown = panel.image(panel.slabs[0], BIN * (np.arange(30) + aside), np.array([1040.0]), False)[0]
        assert np.array_equal(shown, expected, equal_nan=True)
    assert panel.probe(15 * BIN, 1040) is None and panel.course.extent == pytest.approx((-12.5, 737.5), abs=0.1)


def test_interpolation_shifts_nothing(seismic):
    panel = panel_of(scene_of(seismic), INLINE, 100)
    distances, positions = np.linspace(0, 725, 400), np.linspace(1000, 1200, 333)
    expected = code(100, 300 + distances / BIN, positions[:, None])
    assert np.abs(panel.image(panel.slabs[0], distances, positions, True) - expected).max() < 0.1
    crowded = np.linspace(1020, 1180, 11)
    assert np.abs(panel.image(panel.slabs[0], distances, crowded, True)[:, 0] - code(100, 300, crowded)).max() < 0.01


def test_only_the_traces_in_view_are_read(seismic, monkeypatch):
    scene, counts, records = scene_of(seismic), [], Layout.records
    monkeypatch.setattr(Layout, "records", lambda self, traces: counts.append(len(traces)) or records(self, traces))
    zoomed, narrow = panel_of(scene, INLINE, 110, span=(240, 360)), panel_of(scene, INLINE, 110, pixels=8)
    assert counts == [7, 10] and zoomed.probe(300, 1100).values == (code(110, 312, 1100),)
    assert narrow.probe(-12.5 + 750 * 4.5 / 8, 1100).values == (code(110, 316, 1100),)


def test_a_drawn_line_keeps_its_direction_and_steps_to_its_left(seismic):
    scene, line = scene_of(seismic), place([120, 120, 104], [335, 310, 310])
    panel = panel_of(scene, DRAWN, 0, line)
    assert panel.probe(2 * BIN, 1000) is None and panel.course.bends == pytest.approx([25 * BIN])
    found = [panel.probe(BIN * steps, 1000).values[0] for steps in (6, 20, 30)]
    assert found == [code(120, 329, 1000), code(120, 315, 1000), code(110, 310, 1000)]
    assert panel_of(scene, DRAWN, 2, line[:2]).probe(20 * BIN, 1000).values == (code(124, 315, 1000),)
    with pytest.raises(SeisKrigError, match="does not cross"):
        panel_of(scene, DRAWN, 0, line + 9000)


def test_a_2d_line_and_a_cube_without_numbers(tmp_path):
    line = panel_of(scene_of(write_cube(tmp_path / "line.sgy", pairs=PAIRS[:30], numbered=False)), INLINE)
    assert line.choice.kind == LINE_2D and np.array_equal(line.slabs[0].values[0], code(100, CROSSLINES, 1000))
    cube = panel_of(scene_of(write_cube(tmp_path / "cube.sgy", numbered=False)), INLINE)
    assert cube.choice.kind == DRAWN and len(set(cube.traces) - {-1}) >= 20


def test_an_overlay_is_matched_by_position_and_keeps_its_own_samples(seismic, tmp_path):
    part, axis = PAIRS[PAIRS[:, 1] >= 310][::-1], Axis(1051.0, 1.0, 60)
    scene = scene_of(seismic, write_cube(tmp_path / "over.sgy", pairs=part, axis=axis))
    panel = panel_of(scene, INLINE, 110)
    assert panel.probe(12 * BIN, 1061).values == (code(110, 312, 1060), code(110, 312, 1061)) and not scene.warnings
    assert all(np.isnan(panel.probe(*at).values[1]) for at in ((9 * BIN, 1061), (12 * BIN, 1050), (12 * BIN, 1111)))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"shift": 9000.0}, "lies off the traces"),
        ({"axis": Axis(3000.0, 4.0, 9)}, "cannot lie over"),
        ({"notes": titled("value", "VERTICAL AXIS: depth in m")}, "is in m"),
    ],
)
def test_an_overlay_that_does_not_fit_is_left_out(seismic, tmp_path, options, words):
    scene = scene_of(seismic, write_cube(tmp_path / "over.sgy", **options))
    assert scene.overlay is None and words in scene.problems[0] and "over.sgy" in scene.problems[0]


def test_a_replaced_file_is_never_read_by_its_old_headers(tmp_path):
    scene = scene_of(write_cube(tmp_path / "a.sgy"))
    write_cube(tmp_path / "b.sgy", pairs=SHUFFLED).replace(tmp_path / "a.sgy")
    with pytest.raises(Replaced):
        panel_of(scene, INLINE, 110)


def test_a_deviated_well_is_projected_at_each_level(seismic):
    scene, times = scene_of(seismic), np.arange(1040, 1161.0)
    path = np.column_stack([[1000, 1200], place([110, 130], [305, 325])])
    wells = [Well("D", Log(times, times), path), Well.vertical("Far", *place(138, 310), times, times)]
    (one,) = Logs.sample(wells, "T", "", [scene.seismic]).beside(panel_of(scene, INLINE, 110).course, 127.5)
    share = (one.well.positions - 1000) / 200
    assert one.well.positions[-1] == 1160 and np.array_equal(one.near, share < 0.51)
    assert one.distances == pytest.approx(BIN * (5 + 20 * share), abs=0.3)
    assert one.offsets == pytest.approx(BIN * 10 * share, abs=0.3)
    assert np.isnan(one.well.values[:10]).all() and one.well.values[11:-1] == pytest.approx(one.well.positions[11:-1])


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        (titled("value (V/V)"), 3.25),
        (titled("high (V/V)", "SCALE: logarithmic"), 10**0.25),
        (titled("class"), 1),
        (titled("class", "CUTOFFS: 5"), 0),
        (titled("value (%)"), None),
        (titled("error (V/V)"), None),
        (titled("probability of class 1"), None),
        (("SeisKrig 0.1.0: GR, value",), None),
    ],
)
def test_logs_are_compared_only_with_a_cube_of_their_quantity(seismic, tmp_path, notes, expected):
    overlay = write_cube(tmp_path / "o.sgy", lambda i, x, t: np.where(x % 2, 1, 10), notes=notes)
    scene, times = scene_of(seismic, overlay), np.arange(1000, 1200, 0.25)
    well = Well.vertical("W", *place(110, 310), times, np.where(times % 1 == 0, 10.0, 1.0))
    logs = Logs.sample([well], "PHIE", "V/V", [scene.seismic, scene.overlay.shown])
    assert (logs.wells[0].values[20] if logs.like else None) == pytest.approx(expected)


def test_a_cube_names_its_crs(seismic, tmp_path):
    path = write_cube(tmp_path / "o.sgy", notes=titled("error (V/V)", "CRS: WGS 84 / UTM zone 32N"))
    assert same_crs(stated_crs(read_layout(path)), epsg(32632)) and not stated_crs(read_layout(seismic))
    assert Meaning.of(read_layout(path)).result == "error" and "32N" in scene_of(seismic, path).warnings[0]


def test_the_state_moves_with_its_project():
    def state(root):
        file = SeismicFile(Path(root, "data/a.sgy"), "EPSG:32631", False, 0.3048, (73, 77))
        return ViewState(Path(root, "s.json"), file, line=((1.0, 2.0), (3.0, 4.0)), span=(5.0, 6.0), gain=3)

    text = state_text(state("/old").with_overlay(Path("/old/p/o.sgy")), Path("/old/p"))
    assert read_state(text, Path("/new/p"), "x.qgz") == state("/new").with_overlay(Path("/new/p/o.sgy"))
    assert json.loads(text)["version"] == 1 and "old" not in text
    with pytest.raises(SeisKrigError, match=r"x\.qgz is of version 2.*Update"):
        read_state('{"version": 2}', None, "x.qgz")
    for fields in ('"span": [2, 1]', '"number": "a"', '"seismic": {}', '"line": [[1]]', '"opacity": NaN', "]"):
        with pytest.raises(SeisKrigError, match=r"x\.qgz is damaged"):
            read_state(f'{{"version": 1, {fields}}}', None, "x.qgz")
