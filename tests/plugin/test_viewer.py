"""The viewer's dock in real QGIS widgets. What is drawn is checked pixel by pixel."""

import json
import shutil
import subprocess
import sys
import threading

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QImage, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QPushButton
from support.desktop import Desktop, hover, pixel_at, pixels_of, settle, wait_until
from support.files import las_text, reproject, write_layer, write_surface
from support.ramp_field import BIN, PAIRS, code, place, titled, write_cube
from support.running import read_raster, rows_of

from seiskrig.core.data.survey import Axis
from seiskrig.jobs.viewer.cubes import ShownCube
from seiskrig.jobs.viewer.state import DRAWN, INLINE, SeismicFile, ViewState
from seiskrig.plugin.viewer.launcher import ENTRY, Launcher
from seiskrig.plugin.viewer.seeds import tracking_inputs
from seiskrig.plugin.viewer.segy_dialog import SegyDialog

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
YELLOW, PURPLE = (253, 231, 37), (68, 1, 84)  # the ends of the property's ramp


def spike(inline, crossline, position):
    return np.where((crossline == 307) & (position == 1100), 1.0, 0.1 * (-1.0) ** crossline)


def sand(inline, crossline, position):
    return np.where((np.abs(position - 1100) < 9) & (crossline < 315), 0.3, 0.1)


@pytest.fixture
def field(tmp_path):
    """One well, at inline 110 and crossline 320, with a sand at 1100 ms. The cubes have that only below 315."""
    folder, depths = tmp_path / "field", np.arange(1200, 1441, 0.25)
    for name in ("logs", "tables"):
        (folder / name).mkdir(parents=True)
    (folder / "logs/W.las").write_text(las_text("W", depths, {"PHIE.V/V": sand(0, 0, depths / 1.2)}))
    (folder / "tables/W.csv").write_text("MD (m),TWT (ms)\n0,0\n2400,2000\n")
    write_layer(folder / "wells.geojson", reproject(place([110], [320]), 32631, 4326), epsg=4326, name=["W"])
    write_surface(
        folder / "top.tif", lambda x, y: 1160 + (x - 500_000) / 50, (499_000, 5_999_500), (500_200, 6_000_700)
    )
    write_cube(folder / "seismic.sgy", spike)
    for name in ("value", "error"):
        write_cube(folder / f"{name}.sgy", sand, PAIRS[::-1], Axis(1050.0, 2.0, 50), titled(f"{name} (V/V)"))
    inputs = {"WELLS": {"path": "wells.geojson", "crs": "EPSG:4326"}, "NAME_FIELD": "name", "CURVE": "PHIE"}
    inputs |= {"LOGS": "logs", "TIME_DEPTH": "tables", "SEISMIC": "seismic.sgy", "SEISMIC_CRS": "EPSG:32631"}
    inputs |= {"HORIZONS": [{"name": "top", "path": "top.tif", "crs": "EPSG:32631"}]}
    (folder / "study.json").write_text(json.dumps({"format": "SeisKrig study", "version": 1, "inputs": inputs}))
    return folder


@pytest.fixture
def desktop(provider, monkeypatch):
    errors, desktop = [], Desktop()
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    items = len(desktop.canvas.scene().items())
    desktop.launcher = Launcher(desktop)
    yield desktop
    desktop.launcher.remove()
    left = len(desktop.canvas.scene().items()) - items
    QgsProject.instance().clear()
    sip.delete(desktop.window)
    assert not errors and not left


def opened(desktop, **state):
    desktop.launcher.show()
    desktop.launcher.dock.open(ViewState(**state))
    settle(desktop.launcher.dock)
    return desktop.launcher.dock


def middle_of(dock, colour):
    """The distance and position of the middle of all that has a colour in the section."""
    sheet, image = dock.view.sheet, pixels_of(dock.view.grab().toImage())
    rows, columns = np.nonzero(np.abs(image - colour).max(axis=2) < 12)
    inside = np.array([sheet.plot.contains(x + 0.5, y + 0.5) for x, y in zip(columns, rows)])
    return sheet.across.value(columns[inside].mean() + 0.5), sheet.down.value(rows[inside].mean() + 0.5)


def colour_at(dock, distance, position):
    return tuple(dock.view.grab().toImage().pixelColor(pixel_at(dock.view, distance, position)).getRgb()[:3])


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_sample_is_drawn_where_the_axes_and_the_map_say(desktop, field, mirrored):
    desktop.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    dock = opened(desktop, seismic=SeismicFile(field / "seismic.sgy", "EPSG:32631"), gain=-20, smooth=False)
    dock.change({"number": 110, "mirrored": mirrored})
    settle(dock)
    distance, position = middle_of(dock, (0, 0, 0))
    assert distance == pytest.approx(7 * BIN, abs=0.7) and position == pytest.approx(1100, abs=0.7)
    point, plot = pixel_at(dock.view, distance, position), dock.view.sheet.plot
    assert (point.x() - plot.left()) / plot.width() == pytest.approx(0.75 if mirrored else 0.25, abs=0.003)
    assert pixel_at(dock.view, 0, 1010).y() < point.y()
    hover(dock.view, point)
    assert "Inline 110, Crossline 307" in dock.read_out.text() and dock.read_out.text().endswith("seismic.sgy: 1")
    start, end, cursor = reproject(place([110] * 3, [300, 329, 307]), 32631, 3857)
    assert np.abs(dock.marks.lines.line[[0, -1]] - [start, end]).max() < 0.1
    assert np.abs(np.array(tuple(dock.marks.cursor.center())) - cursor).max() < 0.1


def test_overlay_log_and_horizon_line_up(desktop, field):
    dock = opened(desktop, study=field / "study.json", kind=INLINE, number=110, overlay=field / "value.sgy", opacity=1)
    dock.change({"wells": False, "smooth": False})
    assert middle_of(dock, YELLOW) == pytest.approx((7 * BIN, 1100), abs=0.7)
    assert colour_at(dock, 5 * BIN, 1060) == PURPLE and len(set(colour_at(dock, 5 * BIN, 1040))) == 1
    dock.change({"wells": True, "opacity": 0.0})
    assert middle_of(dock, YELLOW) == pytest.approx((20 * BIN, 1100), abs=0.7)
    time = 1160 + (place(110, 325)[0] - 500_000) / 50
    assert max(red - blue for red, _, blue in (colour_at(dock, 25 * BIN, time + at) for at in (-0.4, 0.4))) > 90

    dock.controls.ramps["signed"].trigger()
    assert colour_at(dock, 2 * BIN, 1020) == (178, 24, 43)  # positive is red

    dock.controls.limits[1].setText("0,5")
    dock.controls.limits[1].editingFinished.emit()
    dock.change({"opacity": 1.0})
    assert dock.state.limits == (0.1, 0.5)
    assert np.abs(np.subtract(colour_at(dock, 20 * BIN, 1100), colour_at(dock, 5 * BIN, 1100))).max() <= 2
    assert colour_at(dock, 20 * BIN, 1100) not in (YELLOW, PURPLE)

    dock.set_overlay(field / "error.sgy")
    dock.change({"is_curve": True})
    settle(dock)
    assert dock.view.scales.logs_apart.ramp == "property" and dock.view.scales.cubes[1].ramp == "error"
    assert colour_at(dock, 20 * BIN, 1100) == YELLOW and dock.state.limits is None


def test_classes_are_never_blended_and_decades_are_even(desktop, field):
    classes = write_cube(field / "c.sgy", lambda i, x, t: np.where(x < 315, 0, 7), notes=titled("class"))
    dock = opened(desktop, seismic=SeismicFile(field / "seismic.sgy"), overlay=classes, opacity=1)
    row = pixels_of(dock.view.grab().toImage())[pixel_at(dock.view, 0, 1100).y()]
    assert len(np.unique(row[pixel_at(dock.view, 0, 0).x() : pixel_at(dock.view, 700, 0).x()], axis=0)) == 2
    notes = titled("value (mD)", "SCALE: logarithmic")
    dock.set_overlay(write_cube(field / "k.sgy", lambda i, x, t: 100.0 ** (x // 10 - 30), notes=notes))
    settle(dock)
    scale = dock.view.scales.cubes[1]
    assert (scale.low, scale.high) == (1, 10_000) and (pytest.approx(0.5), 100) in scale.ticks(6)
    assert np.abs(np.subtract(colour_at(dock, 15 * BIN, 1100), (35, 144, 138))).max() <= 2


def test_quick_steps_skip_stale_reads_off_the_main_thread(desktop, field, monkeypatch):
    dock, threads, read = opened(desktop, study=field / "study.json", kind=INLINE, number=100), [], ShownCube.read
    monkeypatch.setattr(ShownCube, "read", lambda *given: threads.append(threading.current_thread()) or read(*given))
    for steps in [1] * 9 + [-1]:
        dock.step(steps)
    assert settle(dock).choice.number == 116 and len(threads) == 2 and threading.main_thread() not in threads
    QTest.keyClick(dock.view, Qt.Key.Key_Left)
    assert settle(dock).choice.number == dock.controls.number.value() == 114
    dock.controls.slider.setValue(19)
    assert settle(dock).choice.number == 138
    dock.controls.well.setCurrentIndex(1)
    dock.controls.well.activated.emit(1)
    assert settle(dock).choice.number == 110


def test_the_wheel_zooms_about_the_cursor_and_a_drag_pans(desktop, field):
    dock = opened(desktop, study=field / "study.json")
    point, nothing = pixel_at(dock.view, 200, 1080), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    places = QPointF(point), QPointF(point), QPoint(), QPoint(0, 600)
    QApplication.sendEvent(dock.view, QWheelEvent(*places, *nothing, Qt.ScrollPhase.NoScrollPhase, False))
    assert len(settle(dock).cells) < 14 and (pixel_at(dock.view, 200, 1080) - point).manhattanLength() < 7
    point = pixel_at(dock.view, 200, 1080)
    QTest.mousePress(dock.view, LEFT, pos=point)
    hover(dock.view, point + QPoint(-90, 30), LEFT)
    QTest.mouseRelease(dock.view, LEFT, pos=point + QPoint(-90, 30))
    assert (pixel_at(dock.view, 200, 1080) - point - QPoint(-90, 30)).manhattanLength() <= 2
    QTest.keyClick(dock.view, Qt.Key.Key_Home)
    assert len(settle(dock).cells) == 30


def test_lines_from_the_map_in_other_systems(desktop, field):
    desktop.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    ends = reproject(place([130, 104], [325, 325]), 32631, 3857)
    desktop.canvas.setExtent(QgsRectangle(*(ends.min(axis=0) - 50), *(ends.max(axis=0) + 50)))
    dock = opened(desktop, seismic=SeismicFile(write_cube(field / "codes.sgy"), "EPSG:32631"))
    dock.controls.draw.trigger()
    for xy, button in ((ends[0], LEFT), (ends[1], LEFT), (ends[1], RIGHT)):
        pixel = desktop.canvas.getCoordinateTransform().transform(*xy)
        QTest.mouseClick(desktop.canvas.viewport(), button, pos=QPoint(round(pixel.x()), round(pixel.y())))
    assert settle(dock).choice.kind == DRAWN and dock.view.panel.probe(2 * BIN, 1000).values == (code(126, 325, 1000),)
    assert not dock.controls.draw.isChecked()

    dock.controls.selected.trigger()
    assert "select one" in dock.problems.text()
    lines = [reproject(place([inline] * 2, [329, 300]), 32631, 4326) for inline in (104, 120)]
    desktop.active = QgsVectorLayer(str(write_layer(field / "lines.geojson", lines, "LineString", 4326)))
    desktop.active.selectByIds([1])
    dock.controls.selected.trigger()
    assert settle(dock).probe(2 * BIN, 1000).values == (code(120, 327, 1000),) and dock.problems.isHidden()


def test_picked_seeds_give_a_horizon(desktop, field, run):
    def dipping(inline, crossline, position):
        lag = (position - 1080 - 1.5 * (crossline - 300)) / 9
        return (1 - 2 * lag**2) * np.exp(-(lag**2))

    dock = opened(
        desktop, seismic=SeismicFile(write_cube(field / "dip.sgy", dipping), "EPSG:32631"), kind=INLINE, number=110
    )
    dock.controls.pick.setChecked(True)
    for button, *at in ((LEFT, 255, 1150), (LEFT, 245, 1095), (LEFT, 600, 1020), (RIGHT, 600, 1020)):
        QTest.mouseClick(dock.view, button, pos=pixel_at(dock.view, *at))
    (seed,) = rows_of(layer := dock.seeds.layer(dock.view.panel))
    assert seed["twt"] == pytest.approx(1095, abs=0.6) and middle_of(dock, (255, 0, 200)) == pytest.approx(
        (250, 1095), abs=1
    )
    assert tuple(seed["shape"].asPoint()) == pytest.approx(place(110, 310), abs=0.01)
    path = run("trackhorizon", tracking_inputs(dock.seeds, dock.view.panel, dock.state), SEEDS=layer)["OUTPUT"]
    assert read_raster(path).at(place(130, 320))[0, 0] == pytest.approx(1110, abs=1.5)
    dock.change({"number": 130, "horizon_layers": (QgsProject.instance().addMapLayer(QgsRasterLayer(path, "h")).id(),)})
    panel = settle(dock)
    assert panel.horizon(panel.scene.horizons[0][1])[20] == pytest.approx(1110, abs=1.5) and not len(dock.view.seeds)


def test_a_cube_that_is_replaced_lost_or_damaged(desktop, field):
    dock = opened(desktop, study=field / "study.json", overlay=field / "value.sgy", kind=INLINE, number=110)
    write_cube(field / "new.sgy").replace(field / "value.sgy")
    dock.step(1)
    assert settle(dock).probe(0, 1000).values[1] == code(112, 300, 1000)

    def notice(change, holds):
        change()
        dock.loader.check_files()
        wait_until(lambda: not dock.loader.busy and holds())
        return dock.problems.text()

    assert "value.sgy is not there. Put" in notice((field / "value.sgy").unlink, lambda: dock.loader.problems)
    assert len(dock.view.panel.slabs) == 1
    said = notice(lambda: (field / "seismic.sgy").write_bytes(b"x" * 99), lambda: dock.view.panel is None)
    assert "seismic.sgy has only 99 bytes" in said and "export it again" in said
    notice(lambda: write_cube(field / "seismic.sgy"), lambda: dock.view.panel)
    assert dock.view.panel.probe(0, 1000).values == (code(112, 300, 1000),)


@pytest.mark.parametrize("lost", ["logs", "logs/W.las", "wells.geojson", "top.tif"])
def test_the_seismic_shows_whatever_else_is_lost(desktop, field, lost):
    (field / lost).rename(field / "elsewhere")
    dock = opened(desktop, study=field / "study.json")
    scene = dock.view.panel.scene
    assert (bool(scene.logs), bool(scene.horizons)) == (lost == "top.tif", lost != "top.tif")
    assert lost.partition("/")[0] in dock.problems.text()


@pytest.mark.parametrize("text", [None, "{", '{"format": "SeisKrig study", "version": 9}'])
def test_a_study_that_does_not_open_is_named(desktop, tmp_path, text):
    if text:
        (tmp_path / "my.json").write_text(text)
    dock = opened(desktop, study=tmp_path / "my.json")
    assert dock.view.panel is None and "my.json" in dock.problems.text()


def test_the_view_moves_with_its_project(desktop, field):
    dock = opened(desktop, study=field / "study.json", overlay=field / "value.sgy", kind=INLINE, number=112, gain=4)
    project, picture = QgsProject.instance(), pixels_of(dock.view.picture(1))
    project.write(str(field / "p.qgz"))
    project.clear()
    assert dock.view.panel is None and not len(dock.marks.lines.line)
    project.read(str(shutil.move(field, field.with_name("moved")) / "p.qgz"))
    assert settle(dock).scene.overlay.shown.path.parent.name == "moved" and dock.isVisible()
    assert np.array_equal(pixels_of(dock.view.picture(1)), picture)
    dock.save_picture(saved := field.with_name("view.png"))
    assert QImage(str(saved)).size() == dock.view.size() * 2

    project.clear()
    project.writeEntry(*ENTRY, '{"version": 2}')
    project.write(later := str(field.with_name("later.qgs")))
    project.read(later)
    assert "later.qgs is of version 2" in desktop.bar.currentItem().text()


def test_a_predicted_cube_opens_in_one_click(desktop, demo, run, tmp_path):
    outputs = {"OUTPUT": tmp_path / "phie.segy", "ERROR": tmp_path / "error.sgy", "START": 1521, "END": 1561}
    run("propertycube", outputs, STUDY=demo / "study.json", METHOD=3, TIES=0, LAYERING=0, SAMPLE_INTERVAL=4)
    wait_until(desktop.bar.currentItem)
    desktop.bar.currentItem().findChild(QPushButton).click()
    scene, dock = settle(desktop.launcher.dock).scene, desktop.launcher.dock
    assert dock.state.cubes == (outputs["OUTPUT"], outputs["ERROR"]) and dock.state.seismic is None
    assert len(scene.horizons) == 3 and dock.view.scales.logs is dock.view.scales.cubes[1]
    well = next(one for one in scene.logs.wells if one.name == "SK-6")
    dock.change({"number": scene.lines.number_at(INLINE, well.target)})
    panel = settle(dock)
    distance = panel.wells[-1].distances[0]
    for position in scene.overlay.shown.axis.positions:
        name, value, _ = panel.log_at(distance, position, 1)
        assert name == "SK-6" and panel.probe(distance, position).values[1] == pytest.approx(value, abs=2e-3)


def test_the_dialog_gives_back_what_it_was_given(desktop, tmp_path):
    for file in (SeismicFile(tmp_path), SeismicFile(tmp_path, "", False, 0.3048, (73, 77), (9, 21), 0.0, 2.5, 1)):
        assert SegyDialog(file).file() == file


def test_the_menu_starts_without_the_numerics():
    script = "import sys, seiskrig.plugin.menu; print({'numba', 'segyio', 'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
