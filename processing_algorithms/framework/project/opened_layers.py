"""Layers that QGIS opens in a run's context, for inputs that were given as paths.

They go with the context. But QGIS never frees the traceback of an algorithm that raised, which holds its callers'
frames, and so a script's context. The files would stay open, and GDAL crashes on an open VRT of a VRT when QGIS ends.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsProcessingContext

_MARK = "seiskrig_opened"


@contextmanager
def marking_opened(context: QgsProcessingContext) -> Iterator[None]:
    """Tells the layers that the block opens from those of a script, or of a model's earlier steps."""
    store = context.temporaryLayerStore()
    before = set(store.mapLayers())
    try:
        yield
    finally:
        for name, layer in store.mapLayers().items():
            if name not in before:
                layer.setProperty(_MARK, True)


def keep_opened(context: QgsProcessingContext) -> None:
    """After a run that succeeded, its caller may take them up."""
    for layer in context.temporaryLayerStore().mapLayers().values():
        layer.setProperty(_MARK, None)


def close_opened(context: QgsProcessingContext) -> None:
    store = context.temporaryLayerStore()
    for layer in store.mapLayers().values():
        if layer.property(_MARK):
            store.removeMapLayer(layer)
