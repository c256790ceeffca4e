"""Asks what a SEG-Y file cannot say for itself: its CRS, its vertical axis, and where its headers are wrong."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsDoubleSpinBox, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLayout, QWidget

from ...core.errors import SeisKrigError
from ...formats.segy.layout import IBM, IEEE, read_layout
from ...formats.units import FOOT
from ...jobs.viewer.meaning import Meaning, stated_crs
from ...jobs.viewer.state import SeismicFile
from ...processing_algorithms.framework.parameter_sets import domain, segy_overrides
from ...processing_algorithms.framework.parameters import tr
from ...processing_algorithms.framework.project.sources import wkt
from .map_marks import crs_of

_FORMATS, _SIZES = (None, IBM, IEEE), (None, 1.0, FOOT)


def first_guess(path: Path, crs: QgsCoordinateReferenceSystem) -> SeismicFile:
    """By the text header, or else in the project's `crs`, unless that is in degrees."""
    own, unit = "" if crs.isGeographic() else wkt(crs), ""
    with suppress(SeisKrigError):  # opening it says what is wrong
        layout = read_layout(path)
        own, unit = stated_crs(layout) or own, Meaning.of(layout).vertical_unit
    return SeismicFile(path, own, unit in ("", "ms"), {"m": 1.0, "ft": FOOT}.get(unit))


class SegyDialog(QDialog):
    """Each override shows, as its tip, the name by which messages call it."""

    def __init__(self, file: SeismicFile, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(file.path.name)
        self._path, self.crs, self.axis = file.path, QgsProjectionSelectionWidget(), QComboBox()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setCrs(crs_of(file.crs))
        self.crs.setMinimumWidth(320)
        self.axis.addItems([tr("Two-way time (ms)"), f"{tr('Depth')} ({tr('m')})", f"{tr('Depth')} ({tr('ft')})"])
        self.axis.setCurrentIndex(0 if file.is_time else 2 if file.depth_size == FOOT else 1)
        form, box = QFormLayout(self), QgsCollapsibleGroupBoxBasic(tr("Header overrides"))
        form.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        form.addRow(tr("CRS of the seismic"), self.crs)
        form.addRow(domain().description(), self.axis)
        given = [*(file.coordinate_bytes or (None,) * 2), *(file.line_bytes or (None,) * 2)]
        given += [file.first_sample, file.sample_step, file.sample_format]
        self.overrides, rows = dict[str, Any](), QFormLayout(box)
        for parameter, value in zip(segy_overrides(), given):
            self.overrides[parameter.name()] = widget = _widget(parameter, value)
            widget.setToolTip(f"{parameter.name()}: {parameter.help()}")
            rows.addRow(parameter.description(), widget)
        box.setCollapsed(all(value is None for value in given))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(box)
        form.addRow(buttons)

    def file(self) -> SeismicFile:
        def number(name: str) -> float | None:
            return None if (box := self.overrides[name]).value() == box.minimum() else box.value()

        def pair(first: str, second: str) -> tuple[int, int] | None:
            values = int(number(f"{first}_BYTE") or 0), int(number(f"{second}_BYTE") or 0)
            return values if any(values) else None

        return SeismicFile(
            self._path,
            wkt(self.crs.crs()),
            self.axis.currentIndex() == 0,
            _SIZES[self.axis.currentIndex()],
            pair("X", "Y"),
            pair("INLINE", "CROSSLINE"),
            number("FIRST_SAMPLE"),
            number("SAMPLE_STEP"),
            _FORMATS[self.overrides["SAMPLE_FORMAT"].currentIndex()],
        )


def _widget(parameter: Any, value: float | None) -> QWidget:
    if parameter.type() == "enum":
        choice = QComboBox()
        choice.addItems(parameter.options())
        choice.setCurrentIndex(_FORMATS.index(value) if value in _FORMATS else 0)
        return choice
    box, is_byte = QgsDoubleSpinBox(), parameter.name().endswith("_BYTE")
    box.setDecimals(0 if is_byte else 4)
    box.setRange(-1e6 if parameter.name() == "FIRST_SAMPLE" else 0, parameter.maximum() if is_byte else 1e6)
    box.setClearValueMode(QgsDoubleSpinBox.ClearValueMode.MinimumValue, tr("As the file states"))
    box.setValue(box.minimum() if value is None else value)
    return box
