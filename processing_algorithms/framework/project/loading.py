"""What happens to an output once QGIS has added it to the project: its style, its bands and its place."""

from __future__ import annotations

import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from qgis.core import (
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..compat import show_band
from ..styles import Style
from .sources import ONE_BAND

_MOST_BAND_LAYERS = 50
_MADE = "seiskrig/made"


@dataclass(frozen=True)
class Look:
    """With several `bands`, a raster becomes a group that shows one of them at a time."""

    title: str
    style: Style | None = None
    bands: Sequence[str] = ()
    visible: bool = True
    band_styles: Sequence[Style] = ()  # in place of `style`
    made: float = field(default_factory=time.time)

    @property
    def grouped(self) -> bool:
        return 1 < len(self.bands) <= _MOST_BAND_LAYERS

    def apply(self, layer: QgsMapLayer, project: QgsProject | None, waiting: Collection[str] = ()) -> None:
        """`waiting` has the sources of the outputs that QGIS may have put in the tree, but that are not placed yet."""
        if self.style:
            self.style(layer)
        layer.triggerRepaint()
        node = project.layerTreeRoot().findLayer(layer.id()) if project else None
        if project is None or node is None:
            return
        # QGIS adds a layer beside the selected one, which may be a band of an earlier output.
        first_parent = parent = node.parent()
        while parent.customProperty(_MADE):
            parent = parent.parent()
        # Where a file was replaced, QGIS takes one of its old layers. The other bands' layers are out of date.
        siblings = [
            one.layer()
            for one in first_parent.findLayers()
            if one.layerId() != layer.id() and first_parent is not parent
        ]
        project.removeMapLayers([one.id() for one in siblings if one and one.source() == layer.source()])
        # A node cannot be moved. The new one comes first, or QGIS would drop the layer with the old one.
        place = self._place_in(parent, waiting) if isinstance(layer, QgsRasterLayer) else 0
        if self.grouped:
            moved = parent.insertGroup(place, layer.name())
            self._add_bands(layer, project, moved)
        else:
            moved = parent.insertLayer(place, layer)
        first_parent.removeChildNode(node)
        if first_parent is not parent and not first_parent.children():
            first_parent.parent().removeChildNode(first_parent)
        moved.setCustomProperty(_MADE, self.made)
        moved.setItemVisibilityChecked(self.visible)
        moved.setExpanded(self.visible)

    def _place_in(self, group: QgsLayerTreeGroup, waiting: Collection[str]) -> int:
        """Above every older map that is shown; otherwise below points, lines, our outlines and newer maps."""
        place = 0
        for after, node in enumerate(group.children(), 1):
            layer = node.layer() if QgsLayerTree.isLayer(node) else None
            made = float(node.customProperty(_MADE) or 0)
            if isinstance(layer, QgsVectorLayer):
                covers = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry and not made
            else:
                covers = made <= self.made
            if not covers:
                place = after
            elif node.itemVisibilityChecked() and not (layer and (layer.id() in waiting or layer.source() in waiting)):
                break
        return place

    def _add_bands(self, first: QgsRasterLayer, project: QgsProject, group: QgsLayerTreeGroup) -> None:
        for band, name in enumerate(self.bands, 1):
            layer = first if band == 1 else project.addMapLayer(first.clone(), False)
            layer.setName(name)
            layer.setCustomProperty(ONE_BAND, True)
            if style := self.band_styles[band - 1] if self.band_styles else self.style:
                style(layer)  # a clone loses the ends of the stretch
            show_band(layer, band)
            group.addLayer(layer).setExpanded(band == 1)
        group.setIsMutuallyExclusive(True, 0)


def _bands(project: QgsProject | None) -> list[QgsLayerTreeNode]:
    nodes = project.layerTreeRoot().findLayers() if project else ()
    return [node for node in nodes if node.parent().customProperty(_MADE) and node.layer()]


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    look: Look
    source: str
    shown: set[str]
    project: QgsProject | None
    placed = False

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: object) -> None:
        others = (details.postProcessor() for details in context.layersToLoadOnCompletion().values())
        waiting = {one.source for one in others if isinstance(one, _PostProcessor) and not one.placed}
        self.look.apply(layer, self.project, waiting)
        self.placed = True
        for node in _bands(self.project):  # a newcomer in their group has switched them off
            if node.layerId() in self.shown and node.layer().source() != layer.source():
                node.setItemVisibilityChecked(True)


# QGIS calls a post-processor after the algorithm is gone, and silently skips one that Python has collected.
_ALIVE: list[_PostProcessor] = []


def load_with(look: Look, source: str, details: QgsProcessingContext.LayerDetails) -> None:
    processor = _PostProcessor()
    processor.look, processor.source, processor.project = look, source, details.project
    processor.shown = {node.layerId() for node in _bands(details.project) if node.itemVisibilityChecked()}
    _ALIVE.append(processor)
    details.setPostProcessor(processor)
