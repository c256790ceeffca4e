"""The layers of the demo field, in a project of their own and in the user's."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ...core.demo.field import HORIZONS
from ...formats.grids.rasters import read_raster
from ...jobs.data.demo_field import DEEP_MAPS, EPSG, PROJECT
from ..framework.project.loading import Look, load_with
from ..framework.styles import line_style, raster_style, well_style


def _looks(folder: Path) -> dict[Path, Look]:
    """The wells and the top horizon are shown; the rest, with the truth, is there but hidden."""
    styles = {"wells.geojson": well_style("name"), "deep_tops.geojson": well_style("name"), "line.geojson": line_style}
    for name in (*HORIZONS, "truth", *DEEP_MAPS):
        values = read_raster(str(folder / f"{name}.tif")).values
        styles[f"{name}.tif"] = raster_style("property" if name == "truth" else "depth", values)
    paths = {folder / name: style for name, style in reversed(styles.items())}  # the last made lies on top
    return {path: Look(path.stem, style, visible=path.stem in ("wells", "top")) for path, style in paths.items()}


def present_demo(folder: Path, context: QgsProcessingContext) -> None:
    """Call on the main thread."""
    looks = _looks(folder)
    _write_project(folder, looks)
    if context.project() is not None:
        _load_layers(looks, context)


def _write_project(folder: Path, looks: dict[Path, Look]) -> None:
    project = QgsProject()
    project.setTitle("SeisKrig demo field")
    project.setCrs(QgsCoordinateReferenceSystem(f"EPSG:{EPSG}"))
    for path, look in looks.items():
        layer = (QgsRasterLayer if path.suffix == ".tif" else QgsVectorLayer)(str(path), look.title)
        look.apply(project.addMapLayer(layer), project)
    extent = project.mapLayersByName("top")[0].extent()
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, project.crs()))
    project.write(str(folder / PROJECT))


def _load_layers(looks: dict[Path, Look], context: QgsProcessingContext) -> None:
    """Have a dialog add them to the map. `processing.run` loads nothing."""
    for path, look in looks.items():
        context.addLayerToLoadOnCompletion(str(path), QgsProcessingContext.LayerDetails(look.title, context.project()))
        load_with(look, str(path), context.layerToLoadOnCompletionDetails(str(path)))
