"""What happens to an output once QGIS has added it to the project: its style, its bands and its place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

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

from .compat import show_band
from .styles import Style

_MOST_BAND_LAYERS = 50
_OURS = "seiskrig/output"
# The sources of outputs that QGIS may have put in the tree, but that have not found their place yet.
_arriving: set[str] = set()


@dataclass(frozen=True)
class Look:
    """With several `bands`, a raster becomes a group that shows one of them at a time."""

    title: str
    style: Style | None = None
    bands: Sequence[str] = ()
    visible: bool = True

    @property
    def grouped(self) -> bool:
        return 1 < len(self.bands) <= _MOST_BAND_LAYERS

    def apply(self, layer: QgsMapLayer, project: QgsProject | None) -> None:
        if self.style:
            self.style(layer)
        layer.setCustomProperty(_OURS, True)
        layer.triggerRepaint()
        node = project.layerTreeRoot().findLayer(layer.id()) if project else None
        if project is None or node is None:
            return
        # A node cannot be moved. The new one comes first, or QGIS would drop the layer with the old one.
        first_parent = parent = node.parent()
        if parent.isMutuallyExclusive() and parent.parent():  # QGIS adds beside the selected layer, which is a slice
            parent = parent.parent()
        place = _below_overlays(parent) if isinstance(layer, QgsRasterLayer) else 0
        if self.grouped:
            moved = parent.insertGroup(place, layer.name())
            self._add_bands(layer, project, moved)
        else:
            moved = parent.insertLayer(place, layer)
        first_parent.removeChildNode(node)
        moved.setItemVisibilityChecked(self.visible)
        moved.setExpanded(self.visible)

    def _add_bands(self, first: QgsRasterLayer, project: QgsProject, group: QgsLayerTreeGroup) -> None:
        for band, name in enumerate(self.bands, 1):
            layer = first if band == 1 else project.addMapLayer(first.clone(), False)
            layer.setName(name)
            if self.style:  # a clone loses the ends of the stretch
                self.style(layer)
            show_band(layer.renderer(), band)
            group.addLayer(layer).setExpanded(band == 1)
        group.setIsMutuallyExclusive(True, 0)


def _below_overlays(group: QgsLayerTreeGroup) -> int:
    """The first place under a group's points, lines and outlines of ours, so that a map does not hide them."""

    def is_overlay(node: QgsLayerTreeNode) -> bool:
        layer = node.layer() if QgsLayerTree.isLayer(node) else None
        if not (isinstance(layer, QgsVectorLayer) and layer.isSpatial()):
            return False
        return layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry or bool(layer.customProperty(_OURS))

    # A map that is already shown must not end up above the new one.
    place = 0
    for after, node in enumerate(group.children(), 1):
        if is_overlay(node):
            place = after
        elif node.itemVisibilityChecked() and not _is_arriving(node):
            break
    return place


def _is_arriving(node: QgsLayerTreeNode) -> bool:
    return QgsLayerTree.isLayer(node) and node.layer() is not None and node.layer().source() in _arriving


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    look: Look
    project: QgsProject | None

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: object) -> None:
        self.look.apply(layer, self.project)
        _arriving.discard(layer.source())


# QGIS calls a post-processor after the algorithm is gone, and silently skips one that Python has collected.
_ALIVE: list[_PostProcessor] = []


def load_with(look: Look, source: str, details: QgsProcessingContext.LayerDetails) -> None:
    _arriving.add(source)
    processor = _PostProcessor()
    processor.look, processor.project = look, details.project
    _ALIVE.append(processor)
    details.setPostProcessor(processor)
