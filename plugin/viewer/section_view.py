"""The widget that shows a section, and turns the mouse and the keys into requests."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen
from qgis.PyQt.QtWidgets import QWidget

from ...jobs.viewer.panel import Panel
from ...jobs.viewer.state import MOST_GAIN, Pair, ViewState
from ...jobs.viewer.viewport import fitted
from .margins import Sheet
from .painting import paint
from .scales import Scales

_Key, _Button, _Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier
_STEPS = {_Key.Key_Left: -1, _Key.Key_Right: 1, _Key.Key_PageDown: -10, _Key.Key_PageUp: 10}
_GAINS = {_Key.Key_Down: -2, _Key.Key_Up: 2}
_ZOOMS = {_Key.Key_Plus: 1.5, _Key.Key_Equal: 1.5, _Key.Key_Minus: 1 / 1.5}
_CLICK_PIXELS = 4


class SectionView(QWidget):
    """`changed` asks for other fields of the state. `pointed` and `clicked` give a distance and a position."""

    changed = pyqtSignal(object)
    stepped = pyqtSignal(int)
    pointed = pyqtSignal(object)
    clicked = pyqtSignal(object, bool)  # and whether with the left button
    resized = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.panel: Panel | None = None
        self.scales: Scales | None = None
        self.seeds = np.empty((0, 2))
        self._state, self._hint = ViewState(), ""
        self._picture: QImage | None = None
        self._mouse: QPointF | None = None
        self._press: tuple[QPointF, Sheet] | None = None
        self._dragged = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.WheelFocus)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumSize(360, 170)

    def sizeHint(self) -> QSize:
        return QSize(900, 320)

    def display(self, panel: Panel | None, state: ViewState, seeds: np.ndarray) -> None:
        self.panel, self._state, self.seeds, self._picture = panel, state, seeds, None
        self.scales = Scales.of(panel, state) if panel else None
        self._point()

    def say(self, hint: str) -> None:
        """For when there is no section."""
        self._hint = hint
        self.update()

    @property
    def sheet(self) -> Sheet | None:
        if not (self.panel and self.scales):
            return None
        return Sheet.of(self.panel, self._state, self.scales, self.width(), self.height(), self.fontMetrics().height())

    @property
    def pixels(self) -> int:
        """At least as many as the section is wide."""
        return round(self.width() * self.devicePixelRatioF())

    def picture(self, ratio: float) -> QImage | None:
        if not (self.panel and self.scales and (sheet := self.sheet)):
            return None
        size = self.width(), self.height()
        return paint(self.panel, self._state, self.scales, self.seeds, sheet, size, ratio, self.font())

    def paintEvent(self, event: Any) -> None:
        if self._picture is None or self._picture.devicePixelRatio() != self.devicePixelRatioF():
            self._picture = self.picture(self.devicePixelRatioF())
        painter = QPainter(self)
        if self._picture is None:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self._hint)
        else:
            painter.drawImage(0, 0, self._picture)
        if self._mouse is not None and (sheet := self.sheet) and sheet.plot.contains(self._mouse):
            plot, x, y = sheet.plot, self._mouse.x(), self._mouse.y()
            painter.setPen(QPen(QColor(255, 0, 0, 110), 1))
            painter.drawLines(QLineF(plot.left(), y, plot.right(), y), QLineF(x, plot.top(), x, plot.bottom()))
        painter.end()

    def resizeEvent(self, event: Any) -> None:
        self._picture = None
        self.resized.emit()

    def keyPressEvent(self, event: Any) -> None:
        key, sheet = event.key(), self.sheet
        if key in _STEPS:
            self.stepped.emit(_STEPS[key])
        elif key in _GAINS:
            self.changed.emit({"gain": min(max(self._state.gain + _GAINS[key], -MOST_GAIN), MOST_GAIN)})
        elif key in _ZOOMS and sheet:
            self._zoom(_ZOOMS[key], _ZOOMS[key], sheet.plot.center())
        elif key == _Key.Key_Home:
            self.changed.emit({"span": None, "interval": None})
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: Any) -> None:
        factor, held = 1.25 ** ((event.angleDelta().y() or event.angleDelta().x()) / 120), event.modifiers()
        across, down = (1 if held & key else factor for key in (_Modifier.ShiftModifier, _Modifier.ControlModifier))
        self._zoom(across, down, event.position())

    def mousePressEvent(self, event: Any) -> None:
        self._press, self._dragged = (_middle(event), sheet) if (sheet := self.sheet) else None, False

    def mouseMoveEvent(self, event: Any) -> None:
        self._mouse = _middle(event)
        if self._press and event.buttons() & (_Button.LeftButton | _Button.MiddleButton):
            moved, sheet = self._mouse - self._press[0], self._press[1]
            self._dragged |= moved.manhattanLength() > _CLICK_PIXELS
            if self._dragged:
                self._look(sheet.across.dragged(moved.x()), sheet.down.dragged(moved.y()))
        self._point()

    def mouseReleaseEvent(self, event: Any) -> None:
        press, self._press = self._press, None
        if press and not self._dragged and event.button() != _Button.MiddleButton and (place := self._at(press[0])):
            self.clicked.emit(place, event.button() == _Button.LeftButton)

    def leaveEvent(self, event: Any) -> None:
        self._mouse = None
        self._point()

    def _at(self, point: QPointF | None) -> Pair | None:
        if point is None or not (sheet := self.sheet) or not sheet.plot.contains(point):
            return None
        return sheet.across.value(point.x()), sheet.down.value(point.y())

    def _point(self) -> None:
        self.pointed.emit(self._at(self._mouse))
        self.update()

    def _zoom(self, across: float, down: float, point: QPointF) -> None:
        if sheet := self.sheet:
            self._look(sheet.across.zoomed(across, point.x()), sheet.down.zoomed(down, point.y()))

    def _look(self, span: Pair, interval: Pair) -> None:
        if self.panel:
            wanted = {"span": (span, self.panel.course.extent), "interval": (interval, self.panel.interval)}
            self.changed.emit({name: None if fitted(*two) == two[1] else fitted(*two) for name, two in wanted.items()})


def _middle(event: Any) -> QPointF:
    """Of the pixel under the mouse."""
    return QPointF(event.pos()) + QPointF(0.5, 0.5)
