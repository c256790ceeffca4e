"""Where a section lies in its picture, and what surrounds it: title, axes, wells' names and colour bars."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen

from ...jobs.viewer.panel import Panel
from ...jobs.viewer.state import ViewState
from ...jobs.viewer.viewport import Ruler, fitted, round_values
from ...processing_algorithms.framework.parameters import tr
from . import labels
from .scales import Scale, Scales

INK = QColor("#1c1c1c")
_TICK = 4


@dataclass(frozen=True)
class Sheet:
    """`row` is the height of a line of text, which sets the margins."""

    across: Ruler
    down: Ruler
    row: int

    @classmethod
    def of(cls, panel: Panel, state: ViewState, scales: Scales, width: int, height: int, row: int) -> Sheet:
        bars = len(scales.cubes) + (scales.logs_apart is not None)
        left, top, right, bottom = 4 * row, 3 * row + 6, bars * 5 * row + row // 2, 2 * row + 8
        span, interval = fitted(state.span, panel.course.extent), fitted(state.interval, panel.interval)
        first, last = span[::-1] if state.mirrored else span
        across = Ruler(first, last, left, max(width - left - right, 10))
        return cls(across, Ruler(*interval, top, max(height - top - bottom, 10)), row)

    @property
    def plot(self) -> QRectF:
        return QRectF(self.across.start, self.down.start, self.across.pixels, self.down.pixels)


def draw_pixels(painter: QPainter, place: QRectF, argb: np.ndarray) -> None:
    data, (height, width) = argb.tobytes(), argb.shape
    painter.drawImage(place, QImage(data, width, height, 4 * width, QImage.Format.Format_ARGB32_Premultiplied))


def text_width(painter: QPainter, text: str) -> float:
    return QFontMetricsF(painter.font()).horizontalAdvance(text)


def write(painter: QPainter, x: float, y: float, text: str, anchor: float = 0.5) -> None:
    """With its middle at the height `y`, and the share `anchor` of it to the left of `x`."""
    metrics = QFontMetricsF(painter.font())
    painter.drawText(QPointF(x - anchor * text_width(painter, text), y + metrics.capHeight() / 2), text)


def draw_margins(painter: QPainter, sheet: Sheet, panel: Panel, state: ViewState, scales: Scales) -> None:
    painter.setPen(QPen(INK, 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(sheet.plot.adjusted(-0.5, -0.5, 0.5, 0.5))
    _draw_title(painter, sheet, panel, state)
    _draw_axes(painter, sheet, panel)
    if state.wells:
        _draw_names(painter, sheet, panel)
    bars = [(scale, scale.label + f", {tr('and logs')}" * (scale is scales.logs)) for scale in scales.cubes]
    if apart := scales.logs_apart:
        bars.append((apart, f"{tr('Logs')}: {apart.label}"))
    for i, (scale, label) in enumerate(bars):
        _draw_bar(painter, sheet, sheet.plot.right() + (0.8 + 5 * i) * sheet.row, scale, label)


def _draw_title(painter: QPainter, sheet: Sheet, panel: Panel, state: ViewState) -> None:
    plot, y, bold = sheet.plot, 0.7 * sheet.row, QFont(painter.font())
    bold.setBold(True)
    painter.save()
    painter.setFont(bold)
    left, right = labels.ends(panel)[:: -1 if state.mirrored else 1]
    write(painter, plot.left(), y, left, 0)
    write(painter, plot.right(), y, right, 1)
    room = plot.width() - 2 * max(text_width(painter, left), text_width(painter, right)) - sheet.row
    write(painter, plot.center().x(), y, _cut(painter, labels.title(panel), room))
    painter.restore()


def horizontal_ticks(sheet: Sheet, panel: Panel) -> list[tuple[float, float]]:
    """The distance of each, and its number."""
    course, (low, high), most = panel.course, sheet.across.span, sheet.across.pixels / (5 * sheet.row)
    if course.numbers is None:
        return [(value, value) for value in round_values(low, high, most)]
    known = np.isfinite(course.numbers)
    numbers, centres = course.numbers[known], course.centres[known]
    first, last = np.sort(np.interp([low, high], centres, numbers))
    most *= max((min(high, centres[-1]) - max(low, centres[0])) / (high - low), 0)
    order = np.argsort(numbers)
    values = round_values(first, last, most, 1)
    ticks = zip(np.interp(values, numbers[order], centres[order]).tolist(), values)
    return [tick for tick in ticks if low <= tick[0] <= high]


def _draw_axes(painter: QPainter, sheet: Sheet, panel: Panel) -> None:
    plot, row = sheet.plot, sheet.row
    for distance, number in horizontal_ticks(sheet, panel):
        x = sheet.across.pixel(distance)
        painter.drawLine(QPointF(x, plot.bottom()), QPointF(x, plot.bottom() + _TICK))
        write(painter, x, plot.bottom() + _TICK + row / 2, f"{number:.10g}")
    width = sheet.across.span[1] - sheet.across.span[0]
    write(painter, plot.center().x(), plot.bottom() + _TICK + 1.5 * row, labels.horizontal_axis(panel, width))
    for value in round_values(*sheet.down.span, plot.height() / (2 * row)):
        y = sheet.down.pixel(value)
        painter.drawLine(QPointF(plot.left() - _TICK, y), QPointF(plot.left(), y))
        write(painter, plot.left() - _TICK - 2, y, f"{value:.7g}", 1)
    _write_upwards(painter, sheet, 0.6 * row, labels.vertical_axis(panel))


def _draw_names(painter: QPainter, sheet: Sheet, panel: Panel) -> None:
    """In two rows. Where they crowd, the wells nearest the line are named; the cursor names the rest."""
    taken: tuple[list[tuple[float, float]], ...] = ([], [])
    plot, (top, bottom), (low, high) = sheet.plot, sheet.down.span, sheet.across.span
    for one in panel.wells[::-1]:
        positions = one.well.positions
        seen = one.near & (positions >= top) & (positions <= bottom) & (one.distances >= low) & (one.distances <= high)
        if not seen.any():
            continue
        least, most, text = one.offsets[seen].min(), one.offsets[seen].max(), one.well.name
        if most > (step := panel.scene.seismic.survey.spacing.along) / 2:
            text += f" ({f'{least:.0f}…' * bool(most - least > step / 2)}{labels.length(panel, most)})"
        x, half = sheet.across.pixel(one.distances[seen][0]), text_width(painter, text) / 2 + 3
        middle = max(x, half)
        level = next((i for i in (0, 1) if all(abs(middle - at) > half + size for at, size in taken[i])), None)
        # A name in the upper row needs a clear way down to its well.
        if level is not None and not (level and any(abs(x - at) < size for at, size in taken[0])):
            taken[level].append((middle, half))
            taken[0].append((x, 1))
            y = plot.top() - _TICK - level * (sheet.row - 2)
            painter.drawLine(QPointF(x, y), QPointF(x, plot.top()))
            write(painter, middle, y - sheet.row / 2 + 1, text)


def _draw_bar(painter: QPainter, sheet: Sheet, x: float, scale: Scale, label: str) -> None:
    plot, row = sheet.plot, sheet.row
    bar = QRectF(round(x + row), plot.top(), round(0.7 * row), plot.height())
    draw_pixels(painter, bar, scale.argb(scale.bar(round(plot.height()))[:, None]))
    painter.drawRect(bar.adjusted(-0.5, -0.5, 0.5, 0.5))
    for share, value in scale.ticks(plot.height() / (2 * row)):
        y = bar.bottom() - share * bar.height()
        painter.drawLine(QPointF(bar.right(), y), QPointF(bar.right() + 3, y))
        write(painter, bar.right() + 5, y, f"{value:.5g}", 0)
    _write_upwards(painter, sheet, x + 0.4 * row, label)


def _write_upwards(painter: QPainter, sheet: Sheet, x: float, text: str) -> None:
    painter.save()
    painter.translate(x, sheet.plot.center().y())
    painter.rotate(-90)
    write(painter, 0, 0, _cut(painter, text, sheet.plot.height() + 4 * sheet.row))
    painter.restore()


def _cut(painter: QPainter, text: str, room: float) -> str:
    return str(QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideMiddle, room))
