"""Layers of the project whose files a run replaces."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsDataProvider, QgsMapLayer, QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer

from ....formats.saving.claims import Claim
from ....formats.saving.companions import companions
from ....formats.saving.databases import is_database


def layers_of(project: QgsProject | None, claims: Collection[Claim]) -> Iterator[tuple[QgsMapLayer, Path]]:
    for layer in project.mapLayers().values() if project else ():
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        if parts.get("path") and isinstance(layer, (QgsRasterLayer, QgsVectorLayer)):
            own = Claim(Path(parts["path"]), parts.get("layerName") or "")
            if not any(own.meets(claim) for claim in claims):
                continue
            # No run changes a raster in a database, whose companions hold the latest changes to all its tables.
            if isinstance(layer, QgsVectorLayer) or not is_database(own.path):
                yield layer, own.path


def reopen(project: QgsProject | None, claims: Collection[Claim]) -> None:
    """A layer whose file has been replaced would go on reading the old one. Call on the main thread."""
    stale = [(layer, layer.source(), path) for layer, path in layers_of(project, claims)]
    rasters = [(layer, path) for layer, _, path in stale if isinstance(layer, QgsRasterLayer)]
    settings = {layer.id(): _no_data(layer) for layer, _ in rasters}
    for layer, _ in rasters:
        _open(layer, "")
    # Closing the old file makes GDAL write its band names and statistics beside the new one.
    for file in {file for _, path in rasters for file in companions(path)}:
        with suppress(OSError):
            file.unlink()
    for layer, source, _ in stale:
        if isinstance(layer, QgsVectorLayer) and layer.isEditable():
            continue
        if isinstance(layer, QgsVectorLayer):
            layer.dataProvider().reloadData()  # or it would share a connection to the old file
        _open(layer, source)
        for band, (declared, own) in enumerate(settings.get(layer.id(), ()), 1):
            if band <= layer.bandCount():
                layer.dataProvider().setUseSourceNoDataValue(band, declared)
                layer.dataProvider().setUserNoDataValue(band, own)
        layer.triggerRepaint()


def _open(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())


def _no_data(layer: QgsRasterLayer) -> list[tuple[bool, object]]:
    provider = layer.dataProvider()
    return [
        (
            provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band),
            provider.userNoDataValues(band),
        )
        for band in range(1, layer.bandCount() + 1)
    ]
