"""From the viewer's state to the files that it names. Call on the main thread, since a study's wells are a layer."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProject, QgsRasterLayer

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.grids.maps import RasterSource
from ...formats.segy.cube import CubeRequest
from ...formats.study_file import KINDS, SEGY_OVERRIDES, files_of, read_study
from ...jobs.modelling.study import StudyRequest
from ...jobs.viewer.cubes import request_of
from ...jobs.viewer.scene import Sources
from ...jobs.viewer.state import ViewState
from ...processing_algorithms.framework.inputs import Inputs
from ...processing_algorithms.framework.requests import cube_request
from ...processing_algorithms.framework.study import supply_from_study
from ...processing_algorithms.modelling.create_study import CreateStudy
from ...processing_algorithms.modelling.study_requests import study_request
from ...processing_algorithms.modelling.study_saving import open_study_file

_OF_SEISMIC = ("SEISMIC", "SEISMIC_CRS", "DOMAIN", "SEISMIC_UNIT", *SEGY_OVERRIDES)
_OF_HORIZONS = ("HORIZONS", "TOP", "BASE")


@dataclass
class Gathered:
    """`sources` is None if not even the seismic is known. A change in any of `watched` calls for another try."""

    sources: Sources | None = None
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    watched: list[Path] = field(default_factory=list)


def gather(state: ViewState, project: QgsProject) -> Gathered:
    found, context = Gathered(watched=[path for path in (state.study, state.overlay) if path]), QgsProcessingContext()
    context.setProject(project)
    reader = _Reader(context, Feedback(lambda text: None, found.warnings.append), found)
    try:
        seismic, study, horizons = reader.study(state.study) if state.study else (None, None, [])
        seismic = request_of(state.seismic) if state.seismic else seismic
    except SeisKrigError as error:
        found.problems.append(str(error))
        return found
    if seismic:
        horizons += reader.layers([project.mapLayer(one) for one in state.horizon_layers])
        found.sources = Sources(seismic, state.overlay, study, tuple(dict.fromkeys(horizons)))
        found.watched += [seismic.path, *(Path(one.source) for one in horizons)]
    return found


def study_seismic(path: Path, project: QgsProject) -> CubeRequest | None:
    sources = gather(ViewState(study=path), project).sources
    return sources.seismic if sources else None


class _Reader:
    def __init__(self, context: QgsProcessingContext, feedback: Feedback, found: Gathered) -> None:
        self._context, self._feedback, self._found, self._algorithm = context, feedback, found, CreateStudy()
        self._algorithm.initAlgorithm()

    def study(self, path: Path) -> tuple[CubeRequest | None, StudyRequest | None, list[RasterSource]]:
        try:
            if not path.exists():
                raise SeisKrigError(f"The study {path} is not there. Put it back, or open it from where it is now.")
            stored = read_study(path)
        except (SeisKrigError, OSError) as error:
            self._found.problems.append(str(error))
            return None, None, []
        self._found.watched += [file for value in stored.values() for file in files_of(value) if not file.exists()]
        try:
            whole = open_study_file(path, self._context.project(), self._feedback)
        except (SeisKrigError, OSError):
            return self._what_remains(path, stored)
        return whole.cube, whole, [one for one in (*whole.horizons, whole.top, whole.base) if one]

    def _what_remains(
        self, path: Path, stored: dict[str, Any]
    ) -> tuple[CubeRequest | None, StudyRequest | None, list[RasterSource]]:
        """The seismic, the wells and the horizons, each by itself."""

        def read(what: str, names: Collection[str], reader: Any) -> Any:
            inputs = Inputs(self._algorithm, {"STUDY": str(path)}, self._context, self._feedback)
            try:
                supply_from_study(inputs, KINDS.keys() - set(names))
                return reader(inputs)
            except (SeisKrigError, OSError) as error:
                self._found.problems.append(f"{what} {error}".strip())
                return None

        crs = stored["WELLS"].crs if "WELLS" in stored else ""
        if not (seismic := read("", _OF_SEISMIC, lambda inputs: cube_request(inputs, crs))):
            return None, None, []
        wells = KINDS.keys() - {*_OF_HORIZONS, "EXTRA_SEISMIC"}
        study = read("The wells are not shown.", wells, study_request) if "WELLS" in stored else None
        horizons: list[RasterSource] = []
        for name in (name for name in _OF_HORIZONS if name in stored):
            lost = "Some horizons are not shown."
            horizons += read(lost, [name], lambda inputs, name=name: inputs.rasters(name)) or []
        return study.cube if study else seismic, study, horizons

    def layers(self, layers: list[Any]) -> list[RasterSource]:
        horizons = []
        for layer in (one for one in layers if isinstance(one, QgsRasterLayer)):
            try:
                raster = Inputs(self._algorithm, {"TOP": layer}, self._context, self._feedback).raster("TOP")
                horizons.append(replace(raster, name=layer.name()))
            except SeisKrigError as error:
                self._found.problems.append(f"Horizon {layer.name()} is not shown. {error}")
        return horizons
