"""Reading the parameters of `study_parameters`."""

from __future__ import annotations

import numpy as np

from ...core.errors import SeisKrigError
from ...core.prediction.settings import Layering, Method, Search, Settings, Tying
from ...formats.logs.acoustic import AcousticNames
from ...formats.logs.placing import WellHead
from ...jobs.modelling.cube import CubeJob, OutputAxis
from ...jobs.modelling.slices import SlicesJob
from ...jobs.modelling.study import StudyRequest
from ..framework.base import thread_count
from ..framework.inputs import Inputs
from ..framework.requests import cube_request, slice_positions, well_files


def study_request(inputs: Inputs) -> StudyRequest:
    name_field = inputs.text("NAME_FIELD") or "name"  # feature ids would match other wells' logs
    number_fields = [inputs.text("ELEVATION_FIELD"), inputs.text("TOP_FIELD")]
    wells = inputs.features("WELLS", [name_field, *number_fields])
    columns = [wells.numbers(field) if field else np.full(len(wells), np.nan) for field in number_fields]
    heads = []
    for number, name, parts, *values in zip(wells.ids, wells.names(name_field), wells.parts, *columns):
        points = np.unique(np.vstack(parts), axis=0)
        if not name:
            inputs.feedback.warn(f"Feature {number} of WELLS is skipped: it has no name in the field {name_field}.")
        elif len(points) > 1:
            raise SeisKrigError(
                f"Well {name} has {len(points)} points. Keep its head alone, and give its path in DEVIATION."
            )
        else:
            elevation, top = (None if np.isnan(value) else float(value) for value in values)
            heads.append(WellHead(name, (points[0, 0], points[0, 1]), elevation, top))
    if not heads:
        raise SeisKrigError(f"No well has a name in the field {name_field}. Choose another NAME_FIELD.")
    # Validating wells only also runs the automatic method, which ties.
    published = inputs.choice("METHOD") in (Method.EQUIVALENT_MODELS, Method.DROPPED_WEIGHTS)
    ties = read_settings(inputs).moves_wells or not (published or inputs.choice("TIES"))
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
        acoustic=AcousticNames(inputs.text("SONIC"), inputs.text("DENSITY")) if ties else None,
        logarithmic=bool(inputs.choice("SCALE")),
    )


def read_settings(inputs: Inputs) -> Settings:
    search = Search(inputs.number("RADIUS"), inputs.whole("SECTORS"), inputs.whole("WELLS_PER_SECTOR"))
    window, blend, reach, ridge = (inputs.number(name) for name in ("WINDOW", "BLEND", "RANGE", "RIDGE"))
    method, ties = Method(inputs.choice("METHOD")), Tying(inputs.choice("TIES"))
    layering = Layering(inputs.choice("LAYERING"))
    return Settings(method, window, blend, reach, ridge, inputs.whole("PASSES"), search, ties, layering)


def output_axis(inputs: Inputs) -> OutputAxis:
    return OutputAxis(*(inputs.number(name) for name in ("SAMPLE_INTERVAL", "START", "END")))


def slices_job(inputs: Inputs, cutoffs: tuple[float, ...] | None = None) -> SlicesJob:
    return SlicesJob(
        study=study_request(inputs),
        settings=read_settings(inputs),
        positions=() if inputs.flag("AVERAGE") else slice_positions(inputs),
        cell_size=inputs.number("CELL_SIZE"),
        interval=inputs.positive("SAMPLE_INTERVAL"),
        threads=thread_count(),
        cutoffs=cutoffs,
    )


def cube_job(inputs: Inputs, cutoffs: tuple[float, ...] | None = None) -> CubeJob:
    request, settings, axis = study_request(inputs), read_settings(inputs), output_axis(inputs)
    return CubeJob(request, settings, axis, thread_count(), inputs.text("SCHEDULER"), cutoffs)
