"""The QGIS project of the demo field."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLineSymbol,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.demo_field import HORIZONS
from ...formats.demo_files import DEEP_MAPS, EPSG, PROJECT
from ...formats.grids.rasters import read_raster
from ..styles import raster_style, well_style


def write_project(folder: Path) -> None:
    """Call on the main thread. The wells and the top horizon are shown; the truth is there but hidden."""
    project = QgsProject()
    project.setTitle("SeisKrig demo field")
    project.setCrs(QgsCoordinateReferenceSystem(f"EPSG:{EPSG}"))
    wells, tops, line = (
        QgsVectorLayer(str(folder / f"{name}.geojson"), name) for name in ("wells", "deep_tops", "line")
    )
    well_style("name")(wells)
    well_style("name")(tops)
    line.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "black", "width": "0.4"})))
    layers = [wells, tops, line]
    for name in (*HORIZONS, "truth", *DEEP_MAPS):
        layer = QgsRasterLayer(str(folder / f"{name}.tif"), name)
        raster_style("property" if name == "truth" else "depth", read_raster(layer.source()).values)(layer)
        layers.append(layer)
    for layer in layers:
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer).setItemVisibilityChecked(layer.name() in ("wells", "top"))
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(layers[3].extent(), project.crs()))
    project.write(str(folder / PROJECT))
