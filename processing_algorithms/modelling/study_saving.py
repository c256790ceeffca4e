"""Between a run's inputs and those of a study file, which can name only lasting, plain files."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingUtils, QgsProject, QgsProviderRegistry

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.features import Features
from ...formats.grids.maps import RasterSource
from ...formats.study_file import CRS, FILE, FILES, KINDS, NUMBER, TEXT, PointFile, files_of
from ...jobs.modelling.inventory import StudyJob
from ...jobs.modelling.study import StudyRequest
from ..framework.inputs import Inputs
from ..framework.study import open_points
from .study_requests import study_request


def study_job(inputs: Inputs) -> StudyJob:
    request = study_request(inputs)
    path = Path(inputs.algorithm.parameterAsFileOutput(inputs.parameters, "OUTPUT", inputs.context)).absolute()
    keeper = _Keeper(inputs, path)
    values = {name: _plain_value(inputs, name) for name in KINDS if inputs.given(name)}
    values = {name: value for name, value in values.items() if value is not None}
    for name, value in values.items():
        for file in filter(keeper.is_fleeting, files_of(value)):
            raise SeisKrigError(
                f"{name} is {file}, which is deleted when QGIS closes. Save it in a lasting folder, and give it again."
            )
    values |= {"WELLS": keeper.wells(request), "SEISMIC_CRS": request.cube.crs or request.wells_crs}
    values |= {"HORIZONS": [keeper.raster(one) for one in request.horizons]}
    values |= {name: keeper.raster(one) for name, one in (("TOP", request.top), ("BASE", request.base)) if one}
    return StudyJob(request, {name: value for name, value in values.items() if value not in ("", [])}, keeper.copies)


def _plain_value(inputs: Inputs, name: str) -> Any:
    """None for a layer, and for a default that says nothing."""
    if isinstance(KINDS[name], tuple):
        return inputs.choice(name) if inputs.choice(name) or name == "DOMAIN" else None
    if KINDS[name] == NUMBER:
        number = inputs.number(name)
        return None if number == inputs.algorithm.parameterDefinition(name).defaultValue() else _tidy(number or 0.0)
    readers: dict[Any, Any] = {TEXT: inputs.text, CRS: inputs.crs, FILE: inputs.file, FILES: inputs.files}
    return readers[KINDS[name]](name) if KINDS[name] in readers else None


def _tidy(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


class _Keeper:
    """Names each layer's file, or plans a copy of it in a folder beside the study."""

    def __init__(self, inputs: Inputs, study: Path) -> None:
        self._inputs, self._study = inputs, study
        self.copies: dict[Path, Features | RasterSource] = {}

    def is_fleeting(self, path: Path) -> bool:
        """Whether it will be gone before the study is."""
        temporary = Path(os.path.realpath(QgsProcessingUtils.tempFolder()))
        own, study = (temporary in Path(os.path.realpath(one)).parents for one in (path, self._study))
        return own and not study

    def wells(self, request: StudyRequest) -> PointFile:
        """The file will do if, opened afresh, it gives the same wells. A filter, a selection or an edit can differ."""
        inputs, layer = self._inputs, self._inputs.layer("WELLS")
        if layer is not None and layer.providerType() == "ogr":
            parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
            path = Path(parts.get("path") or "").absolute()
            file = PointFile(path, parts.get("layerName") or _table_name(layer.dataProvider()), request.wells_crs)
            plain = path.exists() and "|" not in f"{path}{file.layer}" and not parts.get("vsiPrefix")
            if plain and not self.is_fleeting(path) and self._gives(file, request):
                return file
        points = inputs.features("WELLS", inputs.field_names("WELLS"))
        return PointFile(self._copy(points, "WELLS", "wells.gpkg"), "", request.wells_crs)

    def _gives(self, file: PointFile, request: StudyRequest) -> bool:
        given = self._inputs
        parameters = given.parameters | {"WELLS": open_points(file)}
        afresh = Inputs(given.algorithm, parameters, given.context, given.feedback.quiet())
        afresh.stored_rasters = given.stored_rasters
        try:
            return study_request(afresh).heads == request.heads
        except SeisKrigError:
            return False

    def raster(self, raster: RasterSource) -> RasterSource:
        path = Path(raster.source).absolute()
        if not path.exists() or self.is_fleeting(path):
            same = (
                to for to, one in self.copies.items() if isinstance(one, RasterSource) and one.source == raster.source
            )
            path = next(same, None) or self._copy(raster, raster.name, f"{_file_name(raster.name)}.tif")
        return replace(raster, source=str(path))

    def _copy(self, layer: Features | RasterSource, label: str, name: str) -> Path:
        path = self._study.with_name(f"{self._study.stem}_files") / name
        while path.name.lower() in [taken.name.lower() for taken in self.copies]:
            path = path.with_stem(f"{path.stem}_")
        self.copies[path] = layer
        self._inputs.feedback.warn(
            f"{label} is temporary, or not just what a file holds, so the study gets a copy: {path}. Later changes to "
            "the layer will not reach it."
        )
        return path


def _table_name(provider: Any) -> str:
    """A database's first layer can change. A file with one layer takes its name from the file, which can change too."""
    if provider.storageType() not in ("GPKG", "SQLite"):
        return ""
    listed = provider.subLayers()
    return str(listed[0].split(provider.sublayerSeparator())[1]) if listed else ""


def _file_name(name: str) -> str:
    return re.sub(r"[^\w-]+", "_", name)[:60] or "horizon"


def open_study_file(path: Path, project: QgsProject, feedback: Feedback) -> StudyRequest:
    """A study's inputs outside a run. Call on the main thread."""
    from .create_study import CreateStudy

    algorithm, context = CreateStudy(), QgsProcessingContext()
    algorithm.initAlgorithm()
    context.setProject(project)
    return study_request(algorithm.inputs({"STUDY": str(path)}, context, feedback))
