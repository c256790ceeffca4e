"""The outputs of one run. None reaches its destination until all the work has succeeded."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsWkbTypes,
)

from ...core.data.grid import Grid
from ...core.errors import SeisKrigError
from ...formats.grids.rasters import write_raster
from ...formats.staging import check_outputs, same_file, staged
from . import compat
from .inputs import Inputs
from .layers import POINT, Layer
from .loading import Look, load_with, reopen
from .parameters import is_optional
from .styles import Style, raster_style

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_KINDS: dict[str, type] = {"f": float, "i": int, "u": int, "b": int}


class Outputs:
    """Resolves the destinations on the main thread, stages them during the work, and styles them afterwards."""

    def __init__(self, inputs: Inputs) -> None:
        self._algorithm, self._parameters = inputs.algorithm, inputs.parameters
        self.results: dict[str, Any] = {}
        self.afterwards: list[Callable[[QgsProcessingContext], None]] = []
        self._files: dict[str, Path] = {}
        self._scratch: dict[str, Path] = {}
        self._sinks: dict[str, str] = {}
        self._layers: dict[str, Layer] = {}
        self._looks: dict[str, Look] = {}
        for definition in self._algorithm.destinationParameterDefinitions():
            name, kind = definition.name(), definition.type()
            if not inputs.given(name):
                if not is_optional(definition):
                    raise SeisKrigError(f"{name} is empty. Give a file, or TEMPORARY_OUTPUT.")
                continue
            if kind == "sink":
                self._sinks[name] = str(inputs.value(name))
                continue
            resolve = (
                self._algorithm.parameterAsOutputLayer
                if kind == "rasterDestination"
                else self._algorithm.parameterAsFileOutput
            )
            self.results[name] = resolve(self._parameters, name, inputs.context)
            if kind == "rasterDestination" and Path(self.results[name]).suffix.lower() not in (".tif", ".tiff"):
                raise SeisKrigError(
                    f"{name} is {self.results[name]}, but rasters are written as GeoTIFF. End its name in .tif."
                )
            if kind != "folderDestination":
                self._files[name] = Path(self.results[name])
        # A run in the background gets a context of its own, whose list of layers to load then replaces this one.
        self._to_load = {
            path: QgsProcessingContext.LayerDetails(inputs.context.layerToLoadOnCompletionDetails(path))
            for path in self.results.values()
            if inputs.context.willLoadLayerOnCompletion(path)
        }
        tables = {name: path for name, sink in self._sinks.items() if (path := _sink_file(sink, inputs.layers))}
        check_outputs({**self._files, **tables}, inputs.paths)
        self._inputs, self._others, self._stages = inputs.paths, {**self._files, **tables}, ExitStack()

    def wants(self, name: str) -> bool:
        return name in self._files or name in self._sinks

    def path(self, name: str) -> Path:
        """The scratch file that will become an output."""
        return self._scratch[name]

    def folder(self, name: str) -> Path:
        """An output folder that is to hold the run's own files, and so is none of the input folders."""
        folder = Path(self.results[name])
        if any(same_file(folder, path) for path in self._inputs):
            raise SeisKrigError(f"{name} is {folder}, which is also an input. Choose another folder.")
        return folder

    def paths_in(self, name: str, files: Collection[str]) -> dict[str, Path]:
        """The scratch files that will become these files of an output folder."""
        paths = {f"{file} in {name}": self.folder(name) / file for file in files}
        check_outputs({**self._others, **paths}, self._inputs)
        return dict(zip(files, self._stages.enter_context(staged(paths)).values()))

    def raster(
        self, name: str, title: str, grid: Grid, crs: str, bands: Mapping[str, np.ndarray], ramp: str, unit: str = ""
    ) -> None:
        """Write named bands, if the output is wanted. It loads as `title`, with all bands in one stretch of a ramp of
        `colours.RAMPS`. Only OUTPUT is shown, so that an error map does not cover it."""
        if self.wants(name):
            write_raster(
                self.path(name), grid, crs, list(bands), bands.values(), unit, f"{self._algorithm.name()}/{name}"
            )
            some = np.concatenate([values.ravel()[:: len(bands) | 1] for values in bands.values()])
            look = Look(title, raster_style(ramp, some), list(bands), visible=name == "OUTPUT")
            one_shown = len(bands) > 1 and not look.grouped
            self._looks[name] = replace(look, title=f"{look.bands[0]} (band 1 of {len(bands)})") if one_shown else look

    def layer(self, name: str, title: str, layer: Layer, style: Style | None = None) -> None:
        if self.wants(name):
            self._layers[name], self._looks[name] = layer, Look(title, style)

    @contextmanager
    def collecting(self, context: QgsProcessingContext) -> Iterator[None]:
        with staged(self._files) as self._scratch, self._stages:
            yield
            for name, layer in self._layers.items():
                self._write(name, layer, context)

    def _write(self, name: str, layer: Layer, context: QgsProcessingContext) -> None:
        arrays = {column: np.ma.asarray(values) for column, values in layer.columns.items()}
        if layer.kind == POINT:  # a CSV or a spreadsheet keeps no geometry
            arrays.update(
                zip("xy", np.ma.asarray([xy or (np.nan, np.nan) for xy in layer.shapes], float).reshape(-1, 2).T)
            )
        kinds = [_KINDS.get(values.dtype.kind, str) for values in arrays.values()]
        fields, crs = QgsFields(), QgsCoordinateReferenceSystem.fromWkt(layer.crs)
        for column, kind in zip(arrays, kinds):
            fields.append(compat.field(column, kind))
        sink, self.results[name] = self._algorithm.parameterAsSink(
            self._parameters, name, context, fields, layer.kind, crs
        )
        # A spreadsheet runs a CSV cell that starts like a formula. The apostrophe marks it as text.
        guard = self._sinks[name].lower().endswith((".csv", ".tsv"))
        columns = [
            [_cell(kind, value, guard) for value in values.tolist()] for kind, values in zip(kinds, arrays.values())
        ]
        for shape, *row in zip(layer.shapes, *columns):
            feature = QgsFeature(fields)
            if shape is not None:
                feature.setGeometry(
                    shape if isinstance(shape, QgsGeometry) else QgsGeometry.fromPointXY(QgsPointXY(*shape))
                )
            feature.setAttributes(row)
            if not sink.addFeature(feature):
                raise SeisKrigError(f"{name} cannot be written ({sink.lastError()}). Choose another file or format.")
        sink.flushBuffer()
        if not layer.crs and (held := context.getMapLayer(self.results[name])) is not None:
            held.setCrs(crs)  # a temporary layer with no CRS would otherwise claim to be in degrees
        if layer.kind == QgsWkbTypes.Type.NoGeometry and self.results[name].lower().endswith(".shp"):
            self.results[name] = self.results[name][:-3] + "dbf"  # all that a shapefile with no shapes has

    def present(self, context: QgsProcessingContext) -> None:
        """Name and style the layers that QGIS is about to load. Runs on the main thread."""
        for step in self.afterwards:
            step(context)
        reopen(context.project(), self._files.values())
        for path, details in self._to_load.items():
            context.addLayerToLoadOnCompletion(path, details)
        for name, look in self._looks.items():
            if context.willLoadLayerOnCompletion(self.results[name]):
                details = context.layerToLoadOnCompletionDetails(self.results[name])
                if details.name in ("", self._algorithm.parameterDefinition(name).description()):
                    details.name, details.forceName = look.title, True
                load_with(look, self.results[name], details)


def _cell(kind: type, value: Any, guard: bool) -> Any:
    if value is None or (kind is not str and not math.isfinite(value)):
        return None
    return f"'{value}" if kind is str and guard and value.startswith(_FORMULA_STARTS) else kind(value)


def _sink_file(destination: str, input_layers: Collection[str]) -> Path | None:
    """The file that a layer's destination would replace. A new table in a GeoPackage replaces none."""
    if destination.startswith("ogr:"):
        uri = QgsDataSourceUri(destination[len("ogr:") :])
        path = Path(uri.database())
        return path if uri.table() in input_layers or path.suffix.lower() != ".gpkg" else None
    return Path(destination) if Path(destination).suffix and not destination.startswith("memory:") else None
