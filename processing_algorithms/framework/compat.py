"""What differs between the versions of QGIS and Qt that SeisKrig runs on."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsField, QgsTask

if Qgis.QGIS_VERSION_INT >= 33800:
    from qgis.PyQt.QtCore import QMetaType

    _TYPES = {str: QMetaType.Type.QString, int: QMetaType.Type.Int, float: QMetaType.Type.Double}
else:
    from qgis.PyQt.QtCore import QVariant

    _TYPES = {str: QVariant.String, int: QVariant.Int, float: QVariant.Double}


def field(name: str, kind: type) -> QgsField:
    return QgsField(name, _TYPES[kind])


def is_null(value: Any) -> bool:
    """NULL is a QVariant under Qt 5 and None under Qt 6."""
    return value is None or (hasattr(value, "isNull") and value.isNull())


def show_band(layer: Any, band: int) -> None:
    renderer = layer.renderer()
    if Qgis.QGIS_VERSION_INT >= 33800:
        renderer.setInputBand(band)
    elif hasattr(renderer, "setBand"):
        renderer.setBand(band)
    else:
        layer.setRenderer(type(renderer)(layer.dataProvider(), band, renderer.classes()))


def unobtrusive_task_flags() -> Any:
    """For a task that can be cancelled, does not hold up quitting, and from QGIS 3.26 ends without a notification."""
    flags = QgsTask.Flag.CanCancel
    for name in ("CancelWithoutPrompt", "Silent"):
        flags |= getattr(QgsTask.Flag, name, QgsTask.Flag.CanCancel)
    return flags
