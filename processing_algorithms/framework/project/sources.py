"""What lies behind a layer, and how the user has set it up: its files, its band, its NoData, its datum shift."""

from __future__ import annotations

import math
import re
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

from ....formats.crs import Operations, same_crs
from ....formats.grids.maps import NoData
from ....formats.saving.claims import Claim, read_as_dataset

# Marks a layer that stands for one band of its file.
ONE_BAND = "seiskrig/one_band"
_Bounds = QgsRasterRange.BoundsType


def claims_of(layer: QgsMapLayer, project: QgsProject | None, depth: int = 0) -> list[Claim]:
    """All that is read for a layer, with the layers that it is joined to or made from."""
    claims, others = claims_of_source(layer.providerType(), layer.source()), []
    if isinstance(layer, QgsVectorLayer):
        others = [join.joinLayer() for join in layer.vectorJoins()]
    if layer.providerType() == "virtual":
        definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
        for source in definition.sourceLayers():
            claims += [] if source.isReferenced() else claims_of_source(source.provider(), source.source())
        named = [one.reference() for one in definition.sourceLayers()] + [one.layerId() for one in layer.dependencies()]
        others += [
            one
            for one in (project.mapLayers().values() if project else ())
            if one.id() in named
            or (one is not layer and re.search(rf"\b{re.escape(one.name())}\b", definition.query()))
        ]
    return claims + [claim for one in others if one and depth < 5 for claim in claims_of(one, project, depth + 1)]


def claims_of_source(provider: str, source: str) -> list[Claim]:
    parts = QgsProviderRegistry.instance().decodeUri(provider, source)
    if provider == "gdal":
        return read_as_dataset(source) + (
            [] if source.startswith("GPKG:") else [Claim(Path(parts.get("path") or source))]
        )
    if provider == "ogr":
        path = f"{parts.get('vsiPrefix') or ''}{parts.get('path') or source}{parts.get('vsiSuffix') or ''}"
        return read_as_dataset(
            path, parts.get("layerName") or int(parts.get("layerId") or 0), parts.get("subset") or ""
        )
    uri = QgsDataSourceUri(source)
    if provider == "spatialite":
        return read_as_dataset(uri.database(), uri.table(), uri.sql())
    if provider in ("postgres", "mssql", "oracle", "hana"):  # the same server may go by several names
        return [
            Claim(Path(f"{provider}:{uri.service() or uri.database()}"), f"{uri.schema() or 'public'}.{uri.table()}")
        ]
    return [Claim(Path(parts["path"]))] if parts.get("path") else []


def shown_band(layer: QgsRasterLayer) -> int | None:
    """None for a mixture of bands."""
    bands = {band for band in (layer.renderer().usesBands() if layer.renderer() else ()) if band > 0}
    return bands.pop() if len(bands) == 1 and max(bands) <= layer.bandCount() else None


def no_data_of(layer: QgsRasterLayer) -> tuple[NoData, ...]:
    """For each band, as under the layer's Transparency."""
    provider = layer.dataProvider()
    return tuple(
        NoData(
            provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band),
            tuple(map(_ends, provider.userNoDataValues(band))),
        )
        for band in range(1, layer.bandCount() + 1)
    )


def _ends(span: QgsRasterRange) -> tuple[float, float, bool, bool]:
    low, high = -math.inf if math.isnan(span.min()) else span.min(), math.inf if math.isnan(span.max()) else span.max()
    both = span.bounds() == _Bounds.IncludeMinAndMax
    return low, high, both or span.bounds() == _Bounds.IncludeMin, both or span.bounds() == _Bounds.IncludeMax


def operations_of(chosen: QgsCoordinateTransformContext) -> Operations:
    """The project's datum transformations, read out here. A CRS that QGIS makes on another thread dies with it."""
    known = []
    for names in chosen.coordinateOperations():
        pair = [QgsCoordinateReferenceSystem(name if "[" not in name else f"WKT:{name}") for name in names]
        for ends in (pair, pair[::-1]) if all(crs.isValid() for crs in pair) else ():
            found = chosen.calculateCoordinateOperation(*ends), chosen.mustReverseCoordinateOperation(*ends)
            known.append((wkt(ends[0]), wkt(ends[1]), found))

    def operation(source: str, target: str) -> tuple[str, bool]:
        matches = (found for start, end, found in known if same_crs(start, source) and same_crs(end, target))
        return next(matches, ("", False))

    return operation


def wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL)) if crs.isValid() else ""
