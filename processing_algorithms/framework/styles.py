"""How outputs look when they load."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsPalLayerSettings,
    QgsRasterShader,
    QgsRendererCategory,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...core.risk.verdict import VERDICTS
from ...reports.colours import CLASS_COLOURS, RAMPS, VERDICT_COLOURS, colour_range

Style = Callable[[QgsMapLayer], None]


def raster_style(ramp: str, values: np.ndarray) -> Style:
    """Band 1 in one of `RAMPS`, stretched over `values`, which may be those of all bands."""
    low, high = colour_range(ramp, values)

    def apply(layer: QgsMapLayer) -> None:
        colours = [QColor(name) for name in RAMPS[ramp]]
        shares = [i / (len(colours) - 1) for i in range(len(colours))]
        stops = [QgsGradientStop(share, colour) for share, colour in zip(shares[1:-1], colours[1:-1])]
        function = QgsColorRampShader(low, high, QgsGradientColorRamp(colours[0], colours[-1], False, stops))
        levels = map(float, (np.geomspace if ramp == "logarithmic" else np.linspace)(low, high, len(shares)))
        function.setColorRampItemList(
            [QgsColorRampShader.ColorRampItem(v, c, f"{v:.4g}") for v, c in zip(levels, colours)]
        )
        if ramp == "logarithmic":  # a continuous bar is linear, and would be all one colour
            legend = QgsColorRampLegendNodeSettings()
            legend.setUseContinuousLegend(False)
            function.setLegendSettings(legend)
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(function)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        layer.setRenderer(renderer)

    return apply


def class_style(codes: Sequence[int]) -> Style:
    def apply(layer: QgsMapLayer) -> None:
        pairs = zip(codes, CLASS_COLOURS)
        classes = [QgsPalettedRasterRenderer.Class(code, QColor(colour), str(code)) for code, colour in pairs]
        layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))

    return apply


def well_style(field: str) -> Style:
    """Well symbols, labelled with a field or an expression."""

    def apply(layer: QgsMapLayer) -> None:
        symbol = QgsMarkerSymbol.createSimple(
            {"color": "white", "outline_color": "black", "outline_width": "0.4", "size": "2.4"}
        )
        layer.setRenderer(QgsSingleSymbolRenderer(symbol))
        _label(layer, field)

    return apply


def verdict_style(layer: QgsMapLayer) -> None:
    """Prospects outlined in the colour of their verdict, and labelled with their rank and chance."""
    categories = [
        QgsRendererCategory(verdict, _outline(colour, 0.7), verdict)
        for verdict, colour in zip(VERDICTS, VERDICT_COLOURS)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("verdict", categories))
    _label(layer, "concat(rank, ': ', round(100 * chance), '%')")


def _label(layer: QgsMapLayer, field: str) -> None:
    halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(1)
    text.setSize(10)
    text.setBuffer(halo)
    labels.fieldName, labels.isExpression, labels.dist = field, "(" in field, 1
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def _outline(colour: str, width: float) -> QgsFillSymbol:
    return QgsFillSymbol.createSimple({"style": "no", "outline_color": colour, "outline_width": str(width)})


def outline_style(layer: QgsMapLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_outline("#b2182b", 0.5)))


def line_style(layer: QgsMapLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "black", "width": "0.4"})))
