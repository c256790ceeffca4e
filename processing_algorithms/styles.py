"""How outputs look when they load."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import (
    QgsColorRampShader,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .colours import RAMPS, colour_range

Style = Callable[[QgsMapLayer], None]


def raster_style(ramp: str, values: np.ndarray) -> Style:
    """Band 1 in one of `RAMPS`, stretched over `values`."""
    low, high = colour_range(ramp, values)

    def apply(layer: QgsMapLayer) -> None:
        colours = [QColor(name) for name in RAMPS[ramp]]
        shares = np.linspace(0, 1, len(colours)).tolist()
        stops = [QgsGradientStop(share, colour) for share, colour in zip(shares[1:-1], colours[1:-1])]
        function = QgsColorRampShader(low, high, QgsGradientColorRamp(colours[0], colours[-1], False, stops))
        levels = [low + share * (high - low) for share in shares]
        function.setColorRampItemList(
            [QgsColorRampShader.ColorRampItem(v, c, f"{v:.4g}") for v, c in zip(levels, colours)]
        )
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(function)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        layer.setRenderer(renderer)

    return apply


def well_style(field: str) -> Style:
    """Well symbols, labelled with a field."""

    def apply(layer: QgsMapLayer) -> None:
        symbol = QgsMarkerSymbol.createSimple(
            {"color": "white", "outline_color": "black", "outline_width": "0.4", "size": "2.4"}
        )
        layer.setRenderer(QgsSingleSymbolRenderer(symbol))
        halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
        halo.setEnabled(True)
        halo.setSize(0.7)
        text.setSize(9)
        text.setBuffer(halo)
        labels.fieldName, labels.dist = field, 1
        labels.setFormat(text)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
        layer.setLabelsEnabled(True)

    return apply


def outline_style(layer: QgsMapLayer) -> None:
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "#b2182b", "outline_width": "0.5"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    style: Style

    def postProcessLayer(self, layer: QgsMapLayer, context: object, feedback: object) -> None:
        self.style(layer)
        layer.triggerRepaint()


# QGIS calls a post-processor after the algorithm is gone, and silently skips one that Python has collected.
_ALIVE: list[_PostProcessor] = []


def post_processor(style: Style) -> QgsProcessingLayerPostProcessorInterface:
    processor = _PostProcessor()
    processor.style = style
    _ALIVE.append(processor)
    return processor
