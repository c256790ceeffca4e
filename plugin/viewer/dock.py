"""The viewer's dock. Every change goes through one state, from which the section, the controls and the map follow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QLabel, QMainWindow, QMessageBox, QSizePolicy, QVBoxLayout, QWidget

from ...core.errors import SeisKrigError
from ...jobs.viewer.state import DRAWN, Pair, SeismicFile, ViewState
from ...processing_algorithms.framework.parameters import SEGY_FILES, tr
from . import labels
from .controls import Controls
from .line_tool import LineTool, selected_line
from .loader import Loader
from .map_marks import MapMarks, crs_of, transformed
from .section_view import SectionView
from .seeds import Seeds, tracking_inputs
from .segy_dialog import SegyDialog, first_guess

_OPENED, _READ = ("overlay", "horizon_layers"), ("kind", "number", "line", "span", "corridor")
_NEAR_PIXELS, _PICTURE_RATIO, _MOST_PROBLEMS = 8, 2, 3


class ViewerDock(QgsDockWidget):
    """`remarks` join the warnings until another source is opened."""

    def __init__(self, iface: Any, project: QgsProject) -> None:
        super().__init__(tr("Seismic viewer"), iface.mainWindow())
        self.setObjectName("SeisKrigViewer")
        self._iface, self._project, self._canvas = iface, project, iface.mapCanvas()
        self.state, self.remarks, self._refusal, self._last_tool = ViewState(), list[str](), "", None
        self.loader, self.controls, self.view, self.seeds = Loader(project), Controls(), SectionView(), Seeds(project)
        self.marks, self.tool = MapMarks(self._canvas, project), LineTool(self._canvas)
        self.problems, self.read_out = QLabel(), QLabel()
        self._lay_out()
        self._connect_controls()
        self._links = [
            (self._canvas.destinationCrsChanged, self._show),
            (project.transformContextChanged, self.reload),
            (project.layersRemoved, self._forget_layers),
            (iface.currentLayerChanged, self.seeds.follow),
            (self.visibilityChanged, self._follow_visibility),
            (self.loader.opened, self._read),
            (self.loader.changed, self._show),
            (self.loader.opening.progressed, self._show_progress),
            (self.seeds.changed, self._show),
            (self.view.resized, self._read),
            (self.view.pointed, self._point),
            (self.view.clicked, self._click),
            (self.tool.drawn, self._take_drawing),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._show()

    def remove(self) -> None:
        self._set_drawing(False)
        for signal, slot in self._links:
            signal.disconnect(slot)
        self.loader.close()
        self.seeds.close()
        self.marks.remove()
        self.tool.remove()

    def open(self, state: ViewState) -> None:
        same = state.source and (state.study, state.seismic) == (self.state.study, self.state.seismic)
        self.state, self.remarks, self._refusal = state, [], ""
        self._set_drawing(False)
        self.loader.open(state, afresh=not same)

    def reload(self) -> None:
        self.loader.open(self.state, afresh=True)

    def change(self, fields: dict[str, Any]) -> None:
        before, self.state, self._refusal = self.state, replace(self.state, **fields), ""
        if any(getattr(before, name) != getattr(self.state, name) for name in _OPENED):
            self._project.setDirty(True)
            self.loader.open(self.state)
        if any(getattr(before, name) != getattr(self.state, name) for name in _READ):
            self._read()
        if fields.keys() - {"number"}:
            self._show()
        else:
            self._show_controls()

    def step(self, steps: int) -> None:
        if scene := self.loader.scene:
            self.change({"number": scene.lines.stepped(scene.lines.choose(self.state.kind, self.state.number), steps)})

    def set_overlay(self, path: Path | None) -> None:
        self.change(vars(self.state.with_overlay(path)))

    def show_line(self, points: list[Pair], crs: Any) -> None:
        if scene := self.loader.scene:
            xy = transformed(points, crs, crs_of(scene.seismic.cube.crs), self._project)
            if len(np.unique(xy, axis=0)) < 2 or not np.isfinite(xy).all():
                raise SeisKrigError(tr("A line needs two points or more, within the area of the seismic's CRS."))
            self.change({"kind": DRAWN, "number": 0, "line": tuple(map(tuple, xy.tolist())), "span": None})

    def save_picture(self, path: Path) -> None:
        picture = self.view.picture(_PICTURE_RATIO)
        if picture is None or not picture.save(str(path), quality=95 if path.suffix.lower() != ".png" else -1):
            raise SeisKrigError(
                tr("{} was not saved. End its name in .png or .jpg, and check its folder.").format(path)
            )

    def _lay_out(self) -> None:
        window, middle = QMainWindow(), QWidget()  # only a main window unfolds a toolbar that does not fit
        window.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        window.addToolBar(self.controls.bars[0])
        window.addToolBarBreak()
        window.addToolBar(self.controls.bars[1])
        window.setCentralWidget(middle)
        column = QVBoxLayout(middle)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        for widget in (self.problems, self.view, self.read_out):
            column.addWidget(widget, int(widget is self.view))
        for label in (self.problems, self.read_out):
            label.setTextFormat(Qt.TextFormat.PlainText)
        self.read_out.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.problems.setWordWrap(True)
        self.problems.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.problems.setStyleSheet("background: #fde3e0; color: #7a1010; padding: 3px")
        self.setWidget(window)
        self.setFocusProxy(self.view)

    def _connect_controls(self) -> None:
        controls, iface = self.controls, self._iface
        for signal in (controls.changed, self.view.changed):
            signal.connect(self.change)
        for signal in (controls.number.stepped, self.view.stepped):
            signal.connect(self.step)
        self.tool.setAction(controls.draw)
        commands: list[tuple[Any, Callable[[], object]]] = [
            (controls.open.triggered, self._ask_for_source),
            (controls.reload.triggered, self.reload),
            (controls.settings.triggered, lambda: self._ask_how_to_read(self.state.seismic, self.state)),
            (controls.kind.activated, lambda: self._turn(controls.kind.currentData())),
            (controls.well.activated, lambda: self._go_to(controls.well.currentData())),
            (controls.draw.triggered, lambda: self._set_drawing(controls.draw.isChecked())),
            (controls.selected.triggered, lambda: self.show_line(selected_line(on := iface.activeLayer()), on.crs())),
            (controls.new_seeds.triggered, lambda: self.view.panel and self.seeds.start_layer(self.view.panel)),
            (controls.track.triggered, self._track),
            (controls.save.triggered, self._ask_for_picture),
            (controls.warnings.triggered, self._list_warnings),
            (controls.overlay.activated, lambda: self.set_overlay(_path(controls.overlay.currentData()))),
            (controls.add_overlay.triggered, self._ask_for_overlay),
        ]
        for signal, command in commands:
            signal.connect(partial(self._obey, command))
        controls.horizons.aboutToShow.connect(self._list_horizons)

    def _obey(self, command: Callable[[], object], *sent: object) -> None:
        with self._refusing():
            command()
        if not self.controls.draw.isChecked():
            self.view.setFocus()

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        self._refusal = ""
        try:
            yield
        except SeisKrigError as error:
            self._refusal = str(error)
        self._show()

    def _read(self) -> None:
        if scene := self.loader.scene:
            choice = scene.lines.choose(self.state.kind, self.state.number, self.state.line)
            self.state = replace(
                self.state, kind=choice.kind, number=choice.number, line=choice.line or self.state.line
            )
            self.loader.read(choice, self.state, self.view.pixels)

    def _show(self) -> None:
        panel, problems = self.loader.panel, list(filter(None, [self._refusal, *self.loader.problems]))
        self.view.display(panel, self.state, self.seeds.on(panel)[1])
        self.view.say(tr("Opening…") if self.loader.busy else "" if problems else tr("Open a study or a SEG-Y file"))
        self.marks.show(panel if self.isVisible() else None, sheet.across.span if (sheet := self.view.sheet) else None)
        self.problems.setText("\n".join(problems[:_MOST_PROBLEMS]) + "\n…" * (len(problems) > _MOST_PROBLEMS))
        self.problems.setVisible(bool(problems))
        self.controls.warnings.setText(str(count := len(self._warnings())))
        self.controls.warnings.setVisible(count > 0)
        self._show_controls()

    def _show_controls(self) -> None:
        overlays = self.view.scales.cubes[1:] if self.view.scales else []
        self.controls.show(self.state, self.loader.scene, next(iter(overlays), None))

    def _show_progress(self, share: float) -> None:
        self.view.say(f"{tr('Opening…')} {share:.0%}")

    def _follow_visibility(self, visible: bool) -> None:
        (self.loader.watch.start if visible else self.loader.watch.stop)()
        if not visible:
            self._set_drawing(False)
        self._show()

    def _forget_layers(self, ids: list[str]) -> None:
        self.change({"horizon_layers": tuple(one for one in self.state.horizon_layers if one not in ids)})

    def _point(self, place: Pair | None) -> None:
        panel, sheet, probe, text = self.view.panel, self.view.sheet, None, ""
        if panel and sheet and place:
            probe, reach = panel.probe(*place), _NEAR_PIXELS * abs(sheet.across.per_pixel)
            text = labels.read_out(panel, probe, panel.log_at(*place, reach) if self.state.wells else None)
        self.read_out.setText(text or " ")
        self.marks.point(panel, probe.xy if probe else None)

    def _click(self, place: Pair, adds: bool) -> None:
        if self.controls.pick.isChecked() and (panel := self.view.panel) and (sheet := self.view.sheet):
            with self._refusing():
                ids, seeds = self.seeds.on(panel)
                pixels = np.hypot(*((seeds - place) / (sheet.across.per_pixel, sheet.down.per_pixel)).T)
                if adds:
                    self.seeds.add(panel, panel.probe(*place))
                elif (pixels < 2 * _NEAR_PIXELS).any():
                    self.seeds.remove(panel, ids[pixels.argmin()])

    def _turn(self, kind: str) -> None:
        """To the line of another kind through the middle of the view."""
        if (panel := self.view.panel) and (sheet := self.view.sheet) and kind != DRAWN:
            middle = panel.course.line[np.abs(panel.course.stations - sum(sheet.across.span) / 2).argmin()]
            number = panel.scene.lines.number_at(kind, middle)
        else:
            number = None
        if kind != self.state.kind:
            self.change({"kind": kind, "number": number, "span": None})

    def _go_to(self, name: str) -> None:
        scene = self.loader.scene
        for well in scene.logs.wells if scene and scene.logs else ():
            if scene and well.name == name:
                self.change({"number": scene.lines.number_at(self.state.kind, well.target), "span": None})

    def _set_drawing(self, on: bool) -> None:
        if on and self._canvas.mapTool() is not self.tool:
            self._last_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self.tool)
            self._canvas.setFocus()
        elif not on and self._canvas.mapTool() is self.tool:
            self.tool.hand_back(self._last_tool)

    def _take_drawing(self, points: list[Pair]) -> None:
        self._set_drawing(False)
        if points:
            self._obey(lambda: self.show_line(points, self._canvas.mapSettings().destinationCrs()))

    def _list_horizons(self) -> None:
        menu, state, scene = self.controls.horizons, self.state, self.loader.scene
        menu.clear()
        rasters = {
            one.id(): one.name() for one in self._project.mapLayers().values() if isinstance(one, QgsRasterLayer)
        }
        for name in dict.fromkeys(name for name, _ in scene.horizons) if scene else ():
            self.controls.add_member(menu, name, "hidden_horizons", name, name not in state.hidden_horizons)
        layers = menu.addMenu(tr("Raster layers as horizons"))
        for key, name in rasters.items():
            self.controls.add_member(layers, name, "horizon_layers", key, key in state.horizon_layers)

    def _warnings(self) -> list[str]:
        return [*self.loader.problems[_MOST_PROBLEMS:], *self.remarks, *self.loader.warnings]

    def _list_warnings(self) -> None:
        box = QMessageBox(QMessageBox.Icon.Warning, tr("Warnings about the data"), "", parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText("\n\n".join(self._warnings()[:6]))
        box.setDetailedText("\n\n".join(self._warnings()[6:]))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _track(self) -> None:
        import processing

        if panel := self.view.panel:
            processing.execAlgorithmDialog("seiskrig:trackhorizon", tracking_inputs(self.seeds, panel, self.state))

    def _ask_for_file(self, dialog: Callable[..., tuple[str, str]], title: str, kinds: str) -> Path | None:
        folder = str(self.state.source.parent) if self.state.source else self._project.absolutePath()
        return _path(dialog(self, title, folder, f"{kinds};;{tr('All files')} (*)")[0])

    def _ask_for_source(self) -> None:
        kinds = f"{tr('Studies and SEG-Y')} (*.json {SEGY_FILES.partition('(')[2]}"
        if path := self._ask_for_file(QFileDialog.getOpenFileName, tr("Open a study or a SEG-Y file"), kinds):
            if path.suffix.lower() == ".json":
                self.open(ViewState(study=path))
            else:
                self._ask_how_to_read(first_guess(path, self._project.crs()), ViewState())
            self._project.setDirty(True)

    def _ask_how_to_read(self, file: SeismicFile | None, state: ViewState) -> None:
        if file and (dialog := SegyDialog(file)).exec():
            self.open(replace(state, seismic=dialog.file(), span=None, interval=None))

    def _ask_for_overlay(self) -> None:
        if path := self._ask_for_file(QFileDialog.getOpenFileName, tr("The cube over the seismic"), SEGY_FILES):
            self.set_overlay(path)

    def _ask_for_picture(self) -> None:
        title = tr("Save the view as a picture")
        if path := self._ask_for_file(QFileDialog.getSaveFileName, title, "PNG, JPEG (*.png *.jpg)"):
            named = path if path.suffix or path.with_suffix(".png").exists() else path.with_suffix(".png")
            self.save_picture(named)


def _path(text: str) -> Path | None:
    return Path(text) if text else None
