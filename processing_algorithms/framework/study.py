"""STUDY: a file that supplies the inputs which are left empty."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ...core.errors import SeisKrigError
from ...formats.grids.maps import RasterSource
from ...formats.grids.rasters import band_names
from ...formats.saving.claims import read_as_dataset, same_file
from ...formats.segy.layout import read_layout
from ...formats.segy.values import written_here
from ...formats.study_file import CRS, KINDS, SEGY_OVERRIDES, PointFile, files_of, read_study
from .inputs import Inputs
from .project.sources import wkt

# Two ways to give one thing. Filling in either sets the study's aside.
_EITHER = [{"LOGS", "LOG_TABLE"}, {"TIME_DEPTH", "TIME_DEPTH_TABLE"}, {"DEVIATION", "DEVIATION_TABLE"}]
_ABOUT_SEISMIC = (*SEGY_OVERRIDES, "DOMAIN", "SEISMIC_UNIT", "SEISMIC_DATUM")


def open_points(file: PointFile) -> QgsVectorLayer:
    """With no style, since a style can hold expressions and code."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(f"{file.path}" + f"|layername={file.layer}" * bool(file.layer), "wells", "ogr", options)
    layer.setCrs(QgsCoordinateReferenceSystem.fromWkt(file.crs))
    return layer


def supply_from_study(inputs: Inputs, other_uses: Iterable[str] = ()) -> None:
    """Fill `inputs` in. `other_uses` are parameters that share a name with a study's input, but not its meaning."""
    if not inputs.given("STUDY"):
        return
    path, algorithm = inputs.file("STUDY"), inputs.algorithm
    stored, left_out = read_study(path), set(re.findall(r"\w+", inputs.text("STUDY_EXCEPT").upper()))
    for name in left_out - KINDS.keys():
        raise SeisKrigError(f'STUDY_EXCEPT has "{name}", which no study has. Give any of: {", ".join(KINDS)}.')
    declared = {one.name() for one in algorithm.parameterDefinitions()} - set(other_uses)
    if "TOP" not in declared and "HORIZONS" not in stored:  # they steer, as they do the slices
        stored["HORIZONS"] = [stored[name] for name in ("TOP", "BASE") if name in stored.keys() - left_out]
    own = {name for name in declared & KINDS.keys() if _is_filled(inputs, name)}
    left_out |= own.union(*(ways for ways in _EITHER if ways & own))
    taken = {name: value for name, value in stored.items() if name in declared - left_out and value != []}
    if "WELLS" in own and not inputs.has_field("WELLS", taken.get("NAME_FIELD", "")):
        taken.pop("NAME_FIELD", None)
    if "SEISMIC" in own and not same_file(inputs.file("SEISMIC"), stored.get("SEISMIC", path)):
        _for_other_seismic(inputs, taken)

    inputs.parameters = dict(inputs.parameters)
    for name, value in taken.items():
        for file in (file for file in files_of(value) if not file.exists()):
            raise SeisKrigError(
                f"The study {path} has {file} for {name}, which is not there. Put it back, fill in {name}, or make the "
                "study again with Create study."
            )
        _supply(inputs, name, value, path)
    inputs.supplied = set(taken)
    inputs.feedback.info(f"From the study {path.name}: {', '.join(taken) or 'nothing'}.")
    if replaced := [name for name in stored if name in own]:
        inputs.feedback.info(f"Filled in here, in place of the study's: {', '.join(replaced)}.")


def _is_filled(inputs: Inputs, name: str) -> bool:
    """A dialog and a model pass every default, so a default is no choice."""
    definition = inputs.algorithm.parameterDefinition(name)
    default, read = definition.defaultValue(), {"enum": inputs.choice, "number": inputs.number}.get(definition.type())
    return inputs.given(name) and (default is None or (read or inputs.text)(name) != default)


def _for_other_seismic(inputs: Inputs, taken: dict[str, Any]) -> None:
    """Our own files have sound headers. Of any other, we cannot know whether it is like the study's."""
    try:
        ours = written_here(read_layout(inputs.file("SEISMIC")))
    except SeisKrigError:
        ours = False
    for name in SEGY_OVERRIDES if ours else ():
        taken.pop(name, None)
    if (carried := [name for name in _ABOUT_SEISMIC if taken.get(name)]) and not ours:
        inputs.feedback.warn(
            f"SEISMIC is not the study's, but it is read with the study's {', '.join(carried)}. Name in STUDY_EXCEPT "
            "whichever does not hold for it."
        )


def _supply(inputs: Inputs, name: str, value: Any, study: Path) -> None:
    if isinstance(value, PointFile):
        inputs.parameters[name] = layer = open_points(value)
        if not layer.isValid():
            raise SeisKrigError(
                f"The study {study} has {value.path} for {name}, which does not open"
                + f" as the layer {value.layer}" * bool(value.layer)
                + f". Restore it, or fill in {name}."
            )
    elif name in ("HORIZONS", "TOP", "BASE"):
        inputs.stored_rasters[name] = [
            _raster(inputs, one, study) for one in (value if name == "HORIZONS" else [value])
        ]
    elif KINDS[name] == CRS:
        inputs.parameters[name] = QgsCoordinateReferenceSystem.fromWkt(value)
    else:
        inputs.parameters[name] = list(map(str, value)) if isinstance(value, list) else _plain(value)


def _plain(value: Any) -> Any:
    return str(value) if isinstance(value, Path) else value


def _raster(inputs: Inputs, raster: RasterSource, study: Path) -> RasterSource:
    count = len(band_names(raster.source))
    if (raster.band or 1) > count:
        raise SeisKrigError(
            f"The study {study} has band {raster.band} of {raster.source}, which has only {count}. Make it again."
        )
    inputs.claims += read_as_dataset(raster.source)
    crs = wkt(QgsCoordinateReferenceSystem.fromWkt(raster.crs))
    return replace(raster, crs=crs, no_data=raster.no_data[:1] * count)
