"""The picture of a section, for the screen and for a file alike."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QFont, QImage, QPainter, QPainterPath, QPen

from ...jobs.viewer.panel import Panel
from ...jobs.viewer.state import ViewState
from .margins import INK, Sheet, draw_margins, draw_pixels, text_width
from .scales import Scale, Scales

SEED_COLOUR = "#ff00c8"
HORIZON_COLOURS = ("#ff3b30", "#00e5ff", "#ff9f0a", "#ff7bf2", "#ffffff", "#7dff5c")
_LOG_WIDTH, _FAR = 10, 1e5  # pixels


def paint(
    panel: Panel, state: ViewState, scales: Scales, seeds: np.ndarray, sheet: Sheet, size: tuple[int, int],
    ratio: float, font: QFont,
) -> QImage:  # fmt: skip
    """`seeds` has rows of distance and position. The image has `ratio` pixels for each of `size`."""
    image = QImage(round(size[0] * ratio), round(size[1] * ratio), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    image.fill(QColor("white"))
    painter = QPainter(image)
    try:
        painter.setFont(font)
        painter.save()
        painter.setClipRect(sheet.plot)
        _draw_cubes(painter, sheet, panel, state, scales, ratio)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _draw_bends(painter, sheet, panel)
        _draw_horizons(painter, sheet, panel, state)
        if scales.logs:
            _draw_paths(painter, sheet, panel)
            _draw_logs(painter, sheet, panel, scales.logs, ratio)
        painter.setPen(QPen(QColor("white"), 1.5))
        painter.setBrush(QColor(SEED_COLOUR))
        for distance, position in seeds:
            painter.drawEllipse(QPointF(sheet.across.pixel(distance), sheet.down.pixel(position)), 4.5, 4.5)
        painter.restore()
        draw_margins(painter, sheet, panel, state, scales)
    finally:
        painter.end()
    return image


def _draw_cubes(painter: QPainter, sheet: Sheet, panel: Panel, state: ViewState, scales: Scales, ratio: float) -> None:
    """Over hatching, which no colour of a scale can be taken for."""
    painter.fillRect(sheet.plot, QBrush(QColor("#b9c2c9"), Qt.BrushStyle.BDiagPattern))
    distances, positions = sheet.across.centres(ratio), sheet.down.centres(ratio)
    for slab, scale, opacity in zip(panel.slabs, scales.cubes, (1, state.opacity)):
        painter.setOpacity(opacity)
        draw_pixels(painter, sheet.plot, scale.argb(panel.image(slab, distances, positions, state.smooth)))
    painter.setOpacity(1)


def _draw_bends(painter: QPainter, sheet: Sheet, panel: Panel) -> None:
    """A digitised curve has too many to mark."""
    xs = [sheet.across.pixel(bend) for bend in panel.course.bends]
    xs = [x for x in xs if sheet.plot.left() < x < sheet.plot.right()]
    painter.setPen(QPen(INK, 1, Qt.PenStyle.DotLine))
    for x in xs if len(xs) < sheet.plot.width() / 30 else ():
        painter.drawLine(QLineF(x, sheet.plot.top(), x, sheet.plot.bottom()))


def _segments(x: np.ndarray, y: np.ndarray, drawn: np.ndarray) -> Iterator[QLineF]:
    ends = np.column_stack([x[:-1], y[:-1], x[1:], y[1:]])[drawn]
    return (QLineF(*row) for row in ends[np.abs(ends).max(axis=1, initial=0) < _FAR * 100].tolist())


def _stroke(painter: QPainter, lines: list[QLineF], colour: QColor, edge: QColor) -> None:
    """With an edge that shows it on any colour. Qt draws pens of one pixel far more quickly than wider ones."""
    for shade, shifts in ((edge, (-1.3, 1.3)), (colour, (-0.4, 0.4))):
        painter.setPen(QPen(shade, 1))
        for shift in shifts if lines else ():
            painter.translate(0, shift)
            painter.drawLines(*lines)
            painter.translate(0, -shift)


def _draw_horizons(painter: QPainter, sheet: Sheet, panel: Panel, state: ViewState) -> None:
    x, plot = sheet.across.pixel(panel.distances), sheet.plot
    wells = np.array([sheet.across.pixel(np.median(one.distances)) for one in panel.wells if state.wells])
    for i, (name, values) in enumerate(panel.scene.horizons):
        if name in state.hidden_horizons:
            continue
        y, colour = sheet.down.pixel(panel.horizon(values)), QColor(HORIZON_COLOURS[i % len(HORIZON_COLOURS)])
        _stroke(painter, list(_segments(x, y, np.isfinite(y[1:] + y[:-1]))), colour, QColor(0, 0, 0, 130))
        seen = np.flatnonzero((x > plot.left()) & (x < plot.right()) & (y > plot.top()) & (y < plot.bottom()))
        if len(seen):
            size = text_width(painter, name)
            covered = (np.abs(x[seen, None] + size / 2 - wells) < size / 2 + _LOG_WIDTH).any(axis=1)
            astray = np.abs(x[seen] - plot.left() - 0.03 * plot.width() * (1 + 2 * (i % 3)))
            at = seen[(astray + covered * plot.width()).argmin()]
            left = min(x[at], plot.right() - size - 3)
            outline = QPainterPath()
            outline.addText(QPointF(left, max(y[at] - 5, plot.top() + sheet.row)), painter.font(), name)
            painter.strokePath(outline, QPen(INK, 3))
            painter.fillPath(outline, colour)


def _draw_paths(painter: QPainter, sheet: Sheet, panel: Panel) -> None:
    """Solid within the corridor, and faint where a well has left it."""
    for one in panel.wells:
        x, y = sheet.across.pixel(one.distances), sheet.down.pixel(one.well.positions).clip(-_FAR, _FAR)
        near, joined = one.near[1:] & one.near[:-1], one.joined
        if not np.ptp(x) and near.all():
            x, y, near, joined = x[[0, -1]], y[[0, -1]], np.array([True]), np.array([True])
        for pen, drawn in (
            (QPen(QColor(255, 255, 255, 150), 1), ~near & (np.arange(len(near)) % 2 == 0)),
            (QPen(QColor(0, 0, 0, 150), 1), ~near & (np.arange(len(near)) % 2 == 1)),
            (QPen(QColor("white"), 3.5), near),
            (QPen(INK, 1.5), near),
        ):
            if lines := list(_segments(x, y, drawn & joined)):
                painter.setPen(pen)
                painter.drawLines(*lines)


def _draw_logs(painter: QPainter, sheet: Sheet, panel: Panel, scale: Scale, ratio: float) -> None:
    """Each row of pixels has the sample that covers it, as in the cubes, at the place where the well is then."""
    if not panel.wells or not panel.scene.logs:
        return
    positions, width = sheet.down.centres(ratio), len(sheet.across.centres(ratio))
    pixels = np.zeros((len(positions), width), np.uint32)
    half, rim = round(_LOG_WIDTH * ratio / 2), max(round(ratio), 1)
    for one in panel.wells:
        samples = one.rows_at(positions, panel.scene.logs.step)
        colours = np.where(samples >= 0, scale.argb(one.well.values)[samples], 0)
        rows = np.flatnonzero(colours)
        distances = np.interp(positions[rows], one.well.positions, one.distances)
        jumps = np.interp(positions[rows], one.well.positions, np.r_[0, np.cumsum(~one.joined)]) % 1 > 0
        x = (sheet.across.pixel(np.where(jumps, one.distances[samples[rows]], distances)) - sheet.across.start) * ratio
        band = np.full((len(rows), 2 * (half + 2 * rim)), 0xFF1C1C1C, np.uint32)
        band[:, rim:-rim], band[:, 2 * rim : -2 * rim] = 0xFFFFFFFF, colours[rows, None]
        columns = np.rint(x).astype(np.int64)[:, None] + np.arange(-half - 2 * rim, half + 2 * rim)
        inside = (columns >= 0) & (columns < width)
        pixels[np.broadcast_to(rows[:, None], columns.shape)[inside], columns[inside]] = band[inside]
    draw_pixels(painter, sheet.plot, pixels)
