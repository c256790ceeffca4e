"""The desktop tour's part in the seismic viewer: on the demo field, and on a line of Teapot Dome if that is at hand."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProject,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEvent, QMetaObject, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QLineEdit, QPushButton
from qgis.utils import iface

from .tour_moves import DEMO, FOLDER, Steps, choose, expect, layer, pause, picture, run_dialog

_LEFT, _RIGHT, _NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.NoButton


def viewer() -> Any:
    return iface.mainWindow().findChild(QDockWidget, "SeisKrigViewer")


def settled() -> Steps:
    yield pause(0.2)
    yield lambda: not viewer().loader.busy
    if viewer().loader.problems:
        expect(False, " ".join(viewer().loader.problems))


def give_file(action: Any, path: Path) -> Steps:
    QTimer.singleShot(0, action.trigger)
    yield QApplication.activeModalWidget
    QApplication.activeModalWidget().findChild(QLineEdit, "fileNameEdit").setText(str(path))
    QMetaObject.invokeMethod(QApplication.activeModalWidget(), "accept")
    yield pause(0.3)


def predict_and_open(name: str, study: Path) -> Steps:
    choose("cube")
    yield from run_dialog(name, {"STUDY": str(study), "OUTPUT": str(DEMO / f"{name}.sgy")})
    yield pause(0.3)
    (offer,) = (item for item in iface.messageBar().items() if item.title() == "SeisKrig")
    offer.findChild(QPushButton).click()
    yield from settled()
    scales = viewer().view.scales
    expect(
        len(scales.cubes) == 2 and scales.logs is scales.cubes[1], "one click shows the cube, with logs on its scale"
    )


def draw(points: list[QgsPointXY]) -> Steps:
    canvas, before = iface.mapCanvas(), iface.mapCanvas().mapTool()
    viewer().controls.draw.trigger()
    for point, button in [*((one, _LEFT) for one in points), (points[-1], _RIGHT)]:
        pixel = canvas.getCoordinateTransform().transform(point)
        QTest.mouseClick(canvas.viewport(), button, pos=QPoint(round(pixel.x()), round(pixel.y())))
    yield from settled()
    miss = np.abs(viewer().marks.lines.line - [tuple(one) for one in points]).max() / canvas.mapUnitsPerPixel()
    expect(miss < 1 and canvas.mapTool() is before, "the drawn line is shown, and the map has its tool back")


def step() -> Steps:
    before = viewer().view.panel.choice.number
    for key in (Qt.Key.Key_Right,) * 3 + (Qt.Key.Key_Left,):
        QTest.keyClick(viewer().view, key)
    yield from settled()
    expect(viewer().view.panel.choice.number == before + 2, "the keys step")


def hover(distance: float, position: float) -> QPoint:
    view = viewer().view
    point = QPoint(int(view.sheet.across.pixel(distance)), int(view.sheet.down.pixel(position)))
    event = QMouseEvent(QEvent.Type.MouseMove, QPointF(point), _NONE, _NONE, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(view, event)
    return point


def pick_and_track(name: str, places: list[tuple[float, float]]) -> Steps:
    dock = viewer()
    dock.controls.pick.setChecked(True)
    for place in places:
        QTest.mouseClick(dock.view, _LEFT, pos=hover(*place))
    expect(len(dock.view.seeds) == len(places) and dock.marks.cursor.isVisible(), "seeds and the cursor are shown")
    QTimer.singleShot(0, dock.controls.track.trigger)
    yield from run_dialog(name, {})
    dock.controls.horizons.aboutToShow.emit()
    (entry,) = (
        one for one in dock.controls.horizons.actions()[-1].menu().actions() if one.text().startswith("Horizon")
    )
    entry.trigger()
    yield from settled()
    panel = dock.view.panel
    tracked = panel.horizon(panel.scene.horizons[-1][1])[panel.columns_at(dock.view.seeds[:, 0])]
    expect(np.abs(tracked - dock.view.seeds[:, 1]).max() < 2, "the tracked horizon passes through the seeds")


def zoom_map(extent: Any) -> Steps:
    yield pause(0.3)
    extent.scale(1.08)
    iface.mapCanvas().setExtent(extent)
    iface.mapCanvas().refresh()
    yield pause(0.3)


def view_demo() -> Steps:
    window, project = iface.mainWindow(), QgsProject.instance()
    window.setGeometry(0, 0, 1400, 1000)
    for node in project.layerTreeRoot().children():
        node.setItemVisibilityChecked(node.name() in ("wells", "PHIE"))
        node.setExpanded(False)
    yield from predict_and_open("porosity", DEMO / "study.json")
    dock = viewer()
    for other in window.findChildren(QDockWidget):
        if window.dockWidgetArea(other) == Qt.DockWidgetArea.RightDockWidgetArea:
            other.hide()
    window.resizeDocks([dock], [480], Qt.Orientation.Vertical)
    yield from zoom_map(layer("top").extent())
    yield from step()
    yield from picture("viewer_inline")
    iface.setActiveLayer(layer("line"))
    dock.controls.selected.trigger()
    dock.change({"interval": (1450.0, 1650.0)})
    yield from settled()
    expect(sum(one.offsets.min() < 1 for one in dock.view.panel.wells) == 6, "the selected line meets its six wells")
    panel = dock.view.panel
    for one in (one for one in panel.wells if one.offsets.max() < 1):
        cube = [panel.probe(*at).values[1] for at in zip(one.distances, one.well.positions)]
        expect(np.nanmax(np.abs(cube - one.well.values)) < 0.005, f"the cube equals the log of {one.well.name}")
    hover(2450, 1525)
    yield from picture("viewer")
    yield from give_file(dock.controls.save, DEMO / "section.png")
    (FOLDER / "viewer_saved.png").write_bytes((DEMO / "section.png").read_bytes())

    heads = {well["name"]: well.geometry().asPoint() for well in layer("wells").getFeatures()}
    yield from draw([heads[name] for name in ("SK-12", "SK-11", "SK-2")])
    dock.set_overlay(dock.state.cubes[1])
    yield from settled()
    expect(dock.view.scales.logs_apart, "the logs are not on the error's scale")
    panel = dock.view.panel
    top = panel.horizon(panel.scene.horizons[0][1])
    yield from pick_and_track("track", [(panel.distances[i], top[i]) for i in (len(top) // 5, 3 * len(top) // 5)])
    yield from picture("viewer_error")

    dock.set_overlay(dock.state.cubes[0])
    project.removeMapLayers([one.id() for one in project.mapLayers().values() if one.isTemporary()])
    before, file = dock.state, str(DEMO / "tour.qgz")
    expect(project.write(file), "the project is saved")
    iface.newProject(False)
    expect(dock.view.panel is None and not len(dock.marks.lines.line), "closing the project empties the viewer")
    iface.addProject(file)
    yield from settled()
    expect(dock.state == before and dock.isVisible() and dock.view.panel, "the project brings the view back")
    iface.newProject(False)


def view_teapot() -> Steps:
    import processing

    teapot, dock = Path(os.environ.get("SEISKRIG_FIELD_DATA") or DEMO) / "teapot", viewer()
    if not teapot.is_dir():
        return
    project, own = QgsProject.instance(), QgsCoordinateReferenceSystem("EPSG:32056")
    QgsSettings().setValue("app/projections/promptWhenMultipleTransformsExist", False)
    wells = project.addMapLayer(QgsVectorLayer(str(teapot / "wells.geojson"), "wells"))
    choose("viewer")
    yield pause(0.5)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:32613"))  # metres, where the seismic is in feet
    to_map = QgsCoordinateTransform(own, project.crs(), project)
    yield from give_file(dock.controls.open, teapot / "lineA.sgy")
    dialog = QApplication.activeModalWidget()
    dialog.crs.setCrs(own)
    dialog.grab().save(str(FOLDER / "viewer_segy_dialog.png"))
    dialog.accept()
    yield from settled()
    yield from zoom_map(iface.mapCanvas().mapSettings().layerExtentToOutputExtent(wells, wells.extent()))
    expect(dock.view.panel.choice.kind == "2d", "a SEG-Y line opens by itself")
    yield from picture("teapot_line")

    files = {"LOGS": "las", "TIME_DEPTH": "time_depth", "SEISMIC": "lineA.sgy"}
    inputs = {name: str(teapot / file) for name, file in files.items()} | {"WELLS": wells, "NAME_FIELD": "name"}
    inputs |= {"CURVE": "GR", "WELL_DISTANCE": 700, "SEISMIC_CRS": own, "OUTPUT": str(DEMO / "teapot.json")}
    processing.run("seiskrig:createstudy", inputs)
    yield from predict_and_open("gamma", DEMO / "teapot.json")
    dock.change({"interval": (200.0, 1400.0), "opacity": 0.55})
    yield from settled()
    expect(len(dock.view.panel.wells) > 20, "the wells beside the line are shown")
    yield from picture("teapot_overlay")
    before, course = dock.state, dock.view.panel.course
    yield from draw(
        [to_map.transform(QgsPointXY(*xy)) for xy in course.line[np.array([6, 4, 2]) * len(course.line) // 8]]
    )
    yield from step()
    yield from picture("teapot_drawn")
    dock.open(replace(before, overlay=None, wells=False))
    yield from settled()
    panel = dock.view.panel
    column, positions = len(panel.cells) // 2, panel.scene.seismic.axis.positions
    trough = np.where((positions > 700) & (positions < 1000), panel.slabs[0].values[:, column], 0).argmin()
    yield from pick_and_track("teapot_track", [(panel.distances[column], positions[trough])])
    yield from picture("teapot_tracked")
    dock.controls.draw.trigger()
    dock.reload()  # the plugin is unloaded in the middle of this


def look_after_unloading() -> Steps:
    yield pause()
    canvas = iface.mapCanvas()
    ours = [one for one in (*canvas.scene().items(), canvas.mapTool()) if "seiskrig" in type(one).__module__]
    expect(viewer() is None and not ours, "the viewer leaves nothing behind")
    iface.newProject(False)
    yield pause(0.5)
