"""The viewer's two toolbars: which section to show, and how."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QAction,
    QComboBox,
    QDoubleSpinBox,
    QLabel,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QSlider,
    QSpinBox,
    QToolBar,
    QToolButton,
)

from ...jobs.viewer.scene import Scene
from ...jobs.viewer.state import DRAWN, MOST_GAIN, ViewState
from ...processing_algorithms.framework.parameters import tr
from . import labels
from .scales import Scale


class _LineNumber(QSpinBox):
    """Lines need not be numbered in ones, so its arrows ask for the next that exists."""

    stepped = pyqtSignal(int)

    def stepBy(self, steps: int) -> None:
        self.stepped.emit(steps)


class Controls(QObject):
    """`changed` asks for other fields of the state. The dock connects the actions that do more than that."""

    changed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.bars = QToolBar(), QToolBar()
        for bar in self.bars:
            bar.setMovable(False)
            bar.setIconSize(QSize(16, 16))
        self._state, self._numbers, self._showing = ViewState(), np.zeros(1, int), False
        self._bar = self.bars[0]
        self._add_sections()
        self._add_tools()
        self._bar = self.bars[1]
        self._add_colours()
        self._add_wells()

    def _add_sections(self) -> None:
        self.open = self._action("mActionFileOpen", tr("Open a study or a SEG-Y file"))
        self.reload = self._action("mActionRefresh", tr("Read all files again"))
        self.settings = self._action("mActionOptions", tr("CRS, vertical axis and header overrides of the SEG-Y file"))
        self.kind = self._add(_combo(), tr("Kind of section"))
        self.slider = self._add(QSlider(Qt.Orientation.Horizontal), tr("Step through the lines, or press ← and →"))
        self.slider.setMinimumWidth(80)
        self._on(self.slider.valueChanged, "number", lambda: int(self._numbers[self.slider.value()]))
        self.number = self._add(_LineNumber(), tr("The line's number. A drawn line is moved left by so many traces"))
        self.number.setKeyboardTracking(False)
        self._on(self.number.valueChanged, "number", self.number.value)
        self.well = self._add(_combo(), tr("Show the line through a well"))

    def _add_tools(self) -> None:
        self.draw = self._action("mActionCaptureLine", tr("Click on the map; right-click to end"), tr("Draw line"))
        self.selected = self._action("mIconLineLayer", tr("Show the line selected on the map"), tr("Selected line"))
        self._bar.addSeparator()
        self.fit = self._action("mActionZoomFullExtent", tr("Show the whole section (Home). The wheel zooms"))
        self.fit.triggered.connect(lambda: self.changed.emit({"span": None, "interval": None}))
        self.mirror = self._switch(self._action("mActionReverseLine", tr("Look from the other side")), "mirrored")
        self.pick = self._action(
            "mActionCapturePoint", tr("Click to add a seed; right-click to remove one"), tr("Pick seeds")
        )
        menu = QMenu(self._bar)
        self.new_seeds, self.track = menu.addAction(tr("New layer of seeds")), menu.addAction(tr("Track horizon") + "…")
        self._bar.widgetForAction(self.pick).setMenu(menu)
        self._bar.widgetForAction(self.pick).setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        self.draw.setCheckable(True)
        self.pick.setCheckable(True)
        self.save = self._action("mActionSaveMapAsImage", tr("Save the view as a picture"))
        self.warnings = self._action("mIconWarning", tr("Warnings about the data"), "0")

    def _add_colours(self) -> None:
        colours = self._menu(tr("Colours"))
        self.ramps = self._ramps(colours.addMenu(tr("Colours of the seismic")), "ramp")
        self.overlay_ramps = self._ramps(colours.addMenu(tr("Colours of the overlay")), "overlay_ramp")
        self.gain = self._slider(tr("Amplitude gain"), -MOST_GAIN, MOST_GAIN)
        self._on(self.gain.valueChanged, "gain", self.gain.value)
        self._bar.addSeparator()
        self.overlay = self._add(_combo(), tr("The cube over the seismic"))
        self.add_overlay = self._action("symbologyAdd", tr("Lay a property or error cube over the seismic"))
        self.opacity = self._slider(tr("Opacity"), 0, 100)
        self._on(self.opacity.valueChanged, "opacity", lambda: self.opacity.value() / 100)
        self.limits = [self._add(QLineEdit(), tr("An end of the overlay's scale. Empty: automatic")) for _ in range(2)]
        for box in self.limits:
            box.setFixedWidth(3 * box.fontMetrics().height())
            self._on(box.editingFinished, "limits", self._typed_limits)
        menu = self._menu(tr("Display"))
        self.smooth = self._switch(menu.addAction(tr("Interpolate between samples")), "smooth")
        self.logarithmic = self._switch(menu.addAction(tr("Logarithmic scale for the overlay")), "logarithmic")
        self.is_curve = self._switch(menu.addAction(tr("The overlay is of the logs' curve")), "is_curve")

    def _add_wells(self) -> None:
        self._bar.addSeparator()
        self.horizons = self._menu(tr("Horizons"))
        self.wells = self._switch(self._bar.addAction(tr("Wells within")), "wells")
        self.corridor = self._add(QDoubleSpinBox(), tr("How far from the line a well is shown"))
        self.corridor.setDecimals(0)
        self.corridor.setRange(1, 99_999)
        self.corridor.setSingleStep(25)
        self.corridor.setKeyboardTracking(False)
        self._on(self.corridor.valueChanged, "corridor", self.corridor.value)

    def show(self, state: ViewState, scene: Scene | None, overlay: Scale | None) -> None:
        self._state, self._showing = state, True
        try:
            for widget in (self.kind, self.slider, self.number, self.draw, self.selected, self.pick, self.bars[1]):
                widget.setEnabled(scene is not None)
            self.settings.setEnabled(state.seismic is not None)
            self.well.setEnabled(bool(scene and scene.logs and state.kind != DRAWN))
            self._show_look(state, overlay)
            if scene:
                self._show_scene(state, scene)
        finally:
            self._showing = False

    def add_member(self, menu: QMenu, text: str, name: str, member: str, checked: bool) -> None:
        """An entry that puts `member` into a tuple of the state, or takes it out."""
        action = menu.addAction(text.replace("&", "&&"))
        action.setCheckable(True)
        action.setChecked(checked)

        def toggled() -> tuple[str, ...]:
            members = getattr(self._state, name)
            return tuple(one for one in members if one != member) if member in members else (*members, member)

        self._on(action.triggered, name, toggled)

    def _show_look(self, state: ViewState, overlay: Scale | None) -> None:
        names = [path.name for path in state.cubes]
        cubes = {str(one): one.name if names.count(one.name) == 1 else str(one) for one in state.cubes}
        _fill(self.overlay, {"": tr("No overlay")} | cubes, str(state.overlay or ""))
        for actions, chosen in ((self.ramps, state.ramp), (self.overlay_ramps, state.overlay_ramp)):
            for ramp, action in actions.items():
                action.setChecked(ramp == chosen)
        self.gain.setValue(state.gain)
        self.opacity.setValue(round(100 * state.opacity))
        self.opacity.setEnabled(overlay is not None)
        graded = overlay if overlay and not overlay.classes else None
        for widget in (*self.overlay_ramps.values(), self.logarithmic, *self.limits):
            widget.setEnabled(graded is not None)
        for box, value in zip(self.limits, (graded.low, graded.high) if graded else (None, None)):
            if not box.isModified():
                box.setPlaceholderText("" if value is None else f"{value:.6g}")
                box.setText(box.placeholderText() if state.limits else "")
        self.logarithmic.setChecked(bool(graded and graded.logarithmic))
        switches = (self.mirror, self.smooth, self.is_curve, self.wells)
        for action, on in zip(switches, (state.mirrored, state.smooth, state.is_curve, state.wells)):
            action.setChecked(on)

    def _show_scene(self, state: ViewState, scene: Scene) -> None:
        _fill(self.kind, {kind: labels.kind_names()[kind] for kind in scene.lines.numbers}, state.kind)
        self._numbers = scene.lines.numbers.get(state.kind, self._numbers)
        self.slider.setRange(0, len(self._numbers) - 1)
        self.slider.setValue(int(np.searchsorted(self._numbers, state.number or 0)))
        self.number.setRange(int(self._numbers[0]), int(self._numbers[-1]))
        self.number.setValue(state.number or 0)
        wells = {well.name: well.name for well in scene.logs.wells} if scene.logs else {}
        _fill(self.well, {"": tr("Go to well")} | wells, "")
        self.is_curve.setEnabled(bool(wells and scene.overlay and scene.overlay.shown.meaning.may_be_any_curve))
        self.corridor.setSuffix(f" {labels.unit_name(scene.lines.unit)}")
        self.corridor.setValue(scene.corridor if state.corridor is None else state.corridor)

    def _typed_limits(self) -> tuple[float, float] | None:
        """What makes no scale is set aside, and the boxes show the scale in force again."""
        for box in self.limits:
            box.setModified(False)
        if not any(box.text().strip() for box in self.limits):
            return None
        try:
            low, high = (float((box.text().strip() or box.placeholderText()).replace(",", ".")) for box in self.limits)
        except ValueError:
            return self._state.limits
        least = 0 if self.logarithmic.isChecked() else -math.inf
        return (low, high) if least < low < high < math.inf else self._state.limits

    def _on(self, signal: Any, name: str, read: Callable[[], object]) -> None:
        signal.connect(partial(self._tell, name, read))

    def _tell(self, name: str, read: Callable[[], object], *sent: object) -> None:
        if not self._showing:
            self.changed.emit({name: read()})

    def _switch(self, action: QAction, name: str) -> QAction:
        action.setCheckable(True)
        self._on(action.triggered, name, action.isChecked)
        return action

    def _add(self, widget: Any, tip: str) -> Any:
        widget.setToolTip(tip)
        self._bar.addWidget(widget)
        return widget

    def _action(self, icon: str, tip: str, text: str = "") -> QAction:
        action = self._bar.addAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text or tip)
        action.setToolTip(tip)
        if text:
            self._bar.widgetForAction(action).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return action

    def _menu(self, text: str) -> QMenu:
        button = self._add(QToolButton(), "")
        button.setText(text)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu := QMenu(button))
        return menu

    def _ramps(self, menu: QMenu, name: str) -> dict[str, QAction]:
        actions = {ramp: menu.addAction(text) for ramp, text in labels.ramp_names().items()}
        for ramp, action in actions.items():
            action.setCheckable(True)
            self._on(action.triggered, name, partial(str, ramp))
        return actions

    def _slider(self, text: str, least: int, most: int) -> QSlider:
        self._add(QLabel(f" {text} "), "")
        slider = self._add(QSlider(Qt.Orientation.Horizontal), text)
        slider.setRange(least, most)
        slider.setMinimumWidth(60)
        return slider


def _combo() -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    box.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    box.setMaximumWidth(10 * box.fontMetrics().height())
    return box


def _fill(box: QComboBox, items: dict[str, str], current: str) -> None:
    if [box.itemData(i) for i in range(box.count())] != list(items):
        box.clear()
        for key, text in items.items():
            box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(current), 0))
