"""Reading the parameters of `study_parameters`."""

from __future__ import annotations

import numpy as np

from ...core.errors import SeisKrigError
from ...core.prediction.settings import Method, Search, Settings
from ...formats.logs.placing import WellHead
from ...jobs.modelling.cube import OutputAxis
from ...jobs.modelling.study import StudyRequest
from ..framework.inputs import Inputs
from ..framework.requests import cube_request, well_files


def study_request(inputs: Inputs) -> StudyRequest:
    name_field, elevation_field = inputs.text("NAME_FIELD"), inputs.text("ELEVATION_FIELD")
    wells = inputs.features("WELLS", [name_field, elevation_field])
    elevations = wells.numbers(elevation_field) if elevation_field else np.full(len(wells), np.nan)
    heads = []
    for number, name, parts, elevation in zip(wells.ids, wells.names(name_field), wells.parts, elevations):
        points = np.unique(np.vstack(parts), axis=0)
        if not name:
            inputs.feedback.warn(f"Feature {number} of WELLS is skipped: it has no name in the field {name_field}.")
        elif len(points) > 1:
            raise SeisKrigError(
                f"Well {name} has {len(points)} points. Keep its head alone, and give its path in DEVIATION."
            )
        else:
            heads.append(
                WellHead(name, (points[0, 0], points[0, 1]), None if np.isnan(elevation) else float(elevation))
            )
    if not heads:
        raise SeisKrigError(f"No well has a name in the field {name_field}. Choose another NAME_FIELD.")
    return StudyRequest(
        heads=list(dict.fromkeys(heads)),
        wells_crs=wells.crs,
        files=well_files(inputs),
        curve=inputs.text("CURVE"),
        cube=cube_request(inputs, wells.crs),
        extra_cubes=inputs.files("EXTRA_SEISMIC"),
        horizons=inputs.rasters("HORIZONS"),
        top=inputs.optional_raster("TOP"),
        base=inputs.optional_raster("BASE"),
        datum=inputs.number("SEISMIC_DATUM") or 0.0,
        well_reach=inputs.positive("WELL_DISTANCE"),
    )


def read_settings(inputs: Inputs) -> Settings:
    search = Search(inputs.number("RADIUS"), inputs.whole("SECTORS"), inputs.whole("WELLS_PER_SECTOR"))
    window, blend, reach, ridge = (inputs.number(name) for name in ("WINDOW", "BLEND", "RANGE", "RIDGE"))
    return Settings(Method(inputs.choice("METHOD")), window, blend, reach, ridge, inputs.whole("PASSES"), search)


def output_axis(inputs: Inputs) -> OutputAxis:
    return OutputAxis(*(inputs.number(name) for name in ("SAMPLE_INTERVAL", "START", "END")))
