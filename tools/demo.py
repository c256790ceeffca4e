"""Runs the example script's job, and compares its porosity with the truth.

Usage: python -m seiskrig.tools.demo FOLDER
"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingFeedback, QgsProject, QgsRasterLayer

from ..examples.predict_porosity import predict, study
from ..formats.grids.rasters import band_names, read_raster
from ..plugin.headless import start
from ..processing_algorithms.framework.project.loading import Look
from ..processing_algorithms.framework.styles import raster_style
from ..reports.figures import colouring, draw_map, draw_points, new_figure


class Console(QgsProcessingFeedback):
    def pushInfo(self, info: str) -> None:
        if ".csv: " not in info and not info.startswith("Results:"):
            print(info)

    def pushWarning(self, warning: str) -> None:
        print(f"Warning: {warning}")


def run(folder: Path) -> None:
    import processing

    processing.run("seiskrig:demofield", {"OUTPUT": str(folder)})
    predict(folder, Console())
    predict(folder, METHOD=3, OUTPUT=str(folder / "wells_only.tif"), ERROR="TEMPORARY_OUTPUT", REPORT=None)
    section = {"LINE": str(folder / "line.geojson"), "OUTPUT": str(folder / "section.png")}
    processing.run("seiskrig:propertysection", study(folder) | section)


def add_to_project(folder: Path) -> QgsProject:
    project = QgsProject()
    project.read(str(folder / "demo.qgz"))
    for name, title, ramp in (("porosity_error", "PHIE error", "error"), ("porosity", "PHIE", "property")):
        source = str(folder / f"{name}.tif")
        look = Look(title, raster_style(ramp, read_raster(source).values), band_names(source), ramp == "property")
        layer = project.addMapLayer(QgsRasterLayer(source, title), False)
        project.layerTreeRoot().addLayer(layer)
        look.apply(layer, project)
    project.layerTreeRoot().findLayer(project.mapLayersByName("top")[0]).setItemVisibilityChecked(False)
    project.write()
    return project


def draw(folder: Path, project: QgsProject) -> None:
    wells = list(project.mapLayersByName("wells")[0].getFeatures())
    xy = np.array([tuple(well.geometry().asPoint()) for well in wells])
    maps = {
        name: read_raster(str(folder / f"{name}.tif")) for name in ("wells_only", "porosity", "truth", "porosity_error")
    }
    miss = {
        name: np.sqrt(np.nanmean((maps[name].values - maps["truth"].values) ** 2))
        for name in ("wells_only", "porosity")
    }
    titles = (
        f"Wells only (RMSE {miss['wells_only']:.3f})",
        f"SeisKrig (RMSE {miss['porosity']:.3f})",
        "True porosity",
        "SeisKrig's error map",
    )
    figure, panels = new_figure(14, 3.1, 1, 4)
    for panel, (name, surface), title in zip(panels, maps.items(), titles):
        ramp = "error" if name == "porosity_error" else "property"
        draw_map(panel, surface.grid, surface.values, ramp, title)
        if ramp == "property":
            panel.images[0].set_norm(colouring(ramp, maps["truth"].values)["norm"])
        draw_points(panel, xy, [])
        panel.set_axis_off()
    figure.savefig(folder / "demo.png", dpi=100)
    print(f"RMSE against the true slice: {miss['porosity']:.4f}; from the wells alone: {miss['wells_only']:.4f}.")


def main(folder: Path) -> None:
    start()
    run(folder)
    draw(folder, add_to_project(folder))
    print(f"See demo.png, section.png, report.html and demo.qgz in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
