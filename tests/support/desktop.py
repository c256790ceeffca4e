"""Enough of the QGIS desktop for the viewer: a real window, map and message bar."""

import time

import numpy as np
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QEvent, QObject, QPoint, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QImage, QMouseEvent
from qgis.PyQt.QtWidgets import QApplication, QMainWindow


class Desktop(QObject):
    currentLayerChanged = pyqtSignal(object)

    def __init__(self):
        super().__init__()
        self.window, self.canvas, self.bar, self.active = QMainWindow(), QgsMapCanvas(), QgsMessageBar(), None
        self.canvas.freeze(True)
        self.canvas.setFixedHeight(300)
        self.window.setCentralWidget(self.canvas)
        self.window.resize(1300, 800)
        self.window.show()
        self.addDockWidget, self.removeDockWidget = self.window.addDockWidget, self.window.removeDockWidget

    def mainWindow(self):
        return self.window

    def mapCanvas(self):
        return self.canvas

    def messageBar(self):
        return self.bar

    def activeLayer(self):
        return self.active


def wait_until(holds):
    """The limit only ends a test that would hang."""
    end = time.monotonic() + 300
    while QApplication.processEvents() or not holds():
        assert time.monotonic() < end
        time.sleep(0.002)


def settle(dock):
    for _ in range(2):  # a change of layout asks for one more read
        wait_until(lambda: not dock.loader.busy)
    return dock.view.panel


def pixels_of(image):
    """Shape (rows, columns, red green blue)."""
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.height() * image.bytesPerLine())
    return np.frombuffer(data, np.uint8).reshape(image.height(), -1, 4)[..., :3].astype(int)


def pixel_at(view, distance, position):
    return QPoint(int(view.sheet.across.pixel(distance)), int(view.sheet.down.pixel(position)))


def hover(widget, point, held=Qt.MouseButton.NoButton):
    none = Qt.MouseButton.NoButton
    event = QMouseEvent(QEvent.Type.MouseMove, QPointF(point), none, held, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(widget, event)
