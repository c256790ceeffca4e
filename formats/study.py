"""Opening all the inputs of a seismic-guided job, and checking them against each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..core.field import Field
from ..core.frame import stack_horizons
from ..core.slicing import Slicing
from ..core.survey import Survey
from ..core.tying import tie_wells
from ..core.volume import Volume
from .crs import crs_name, is_geographic, metres_per_unit, transform_points, utm_zone
from .grids.horizons import RasterSource, horizon_on_traces
from .logs.load import WellFiles, load_wells
from .logs.placing import Vertical, WellHead
from .segy.reader import Segy, SegyOptions, SegySeismic, open_segy
from .units import FOOT


@dataclass(frozen=True)
class CubeRequest:
    """`crs` is the one that the user gave, `default_crs` that of the other inputs. `depth_size` is in metres."""

    path: Path
    crs: str = ""
    default_crs: str = ""
    is_time: bool = True
    depth_size: float | None = None
    options: SegyOptions = SegyOptions()  # noqa: RUF009  # frozen


@dataclass(frozen=True)
class Cube:
    """A SEG-Y file on the map. `crs` is projected, or empty if unknown; `survey` is in it."""

    segy: Segy
    survey: Survey
    crs: str
    vertical: Vertical

    def horizon(self, raster: RasterSource | None, feedback: Feedback) -> np.ndarray | None:
        return horizon_on_traces(raster, self.survey, self.crs, self.vertical.is_time, feedback) if raster else None


def open_cube(request: CubeRequest, feedback: Feedback) -> Cube:
    return place_cube(open_segy(request.path, request.options, feedback), request, feedback)


def place_cube(segy: Segy, request: CubeRequest, feedback: Feedback) -> Cube:
    survey, crs = segy.survey(), request.crs or request.default_crs
    small = (np.abs(survey.bounds) <= (360, 90)).all()
    if not request.crs and (is_geographic(crs) or segy.geometry.in_degrees):
        whose = f"{segy.name} has" if segy.geometry.in_degrees else "The layers have"
        raise SeisKrigError(f"{whose} coordinates in degrees, so the seismic's CRS cannot be assumed. Set SEISMIC_CRS.")
    if (is_geographic(crs) and not small) or (segy.geometry.in_degrees and not is_geographic(crs)):
        raise SeisKrigError(
            f"The coordinates in {segy.name} are {'' if small else 'not '}degrees, which does not fit SEISMIC_CRS "
            f"({crs_name(crs)}). Choose the CRS of its trace headers."
        )
    if is_geographic(crs):
        projected = utm_zone(*survey.xy[survey.placed[len(survey.placed) // 2]])
        survey, crs = Survey(transform_points(survey.xy, crs, projected), survey.axis), projected
        feedback.info(f"The seismic is in degrees. Distances and maps are in {crs_name(crs)}.")
    elif not crs:
        feedback.warn(f"No CRS is known for {segy.name}, so the outputs have none. Set SEISMIC_CRS.")
    elif not request.crs:
        feedback.info(f"{segy.name} is taken to be in {crs_name(crs)}. If it is not, set SEISMIC_CRS.")
    if crs and segy.in_feet and metres_per_unit(crs) == 1:
        feedback.warn(
            f"{segy.name} states feet, but its coordinates are read in the metres of {crs_name(crs)}. Check "
            "SEISMIC_CRS."
        )
    size = request.depth_size or (FOOT if segy.in_feet else 1.0)
    vertical = Vertical(request.is_time, size)
    if not request.is_time and not request.depth_size:
        feedback.info(f"The cube's depths are taken to be in {vertical.unit}, by its header. If not, set SEISMIC_UNIT.")
    return Cube(segy, survey, crs, vertical)


@dataclass(frozen=True)
class StudyRequest:
    """`heads` are in `wells_crs`. Without `horizons`, `top` and `base` steer."""

    heads: Sequence[WellHead]
    wells_crs: str
    files: WellFiles
    curve: str
    cube: CubeRequest
    extra_cubes: Sequence[Path] = ()
    horizons: Sequence[RasterSource] = ()
    top: RasterSource | None = None
    base: RasterSource | None = None
    datum: float = 0.0
    well_reach: float | None = None


@dataclass(frozen=True)
class Study:
    """Everything opened and tied. `limits` holds the top and base on the traces; `unit` is the curve's."""

    cube: Cube
    seismic: SegySeismic
    volume: Volume
    field: Field
    limits: Slicing
    curve: str
    unit: str
    cube_names: list[str]
    horizon_names: list[str]
    heads: dict[str, tuple[float, float]]


def open_study(request: StudyRequest, feedback: Feedback) -> Study:
    cube = open_cube(request.cube, feedback.part(0, 0.4))
    others = [open_segy(path, request.cube.options, feedback.part(0.4, 0.5)) for path in request.extra_cubes]
    seismic = SegySeismic.of([cube.segy, *others])

    xy = transform_points(np.array([head.xy for head in request.heads]), request.wells_crs, cube.crs)
    for head in (head for head, point in zip(request.heads, xy) if np.isnan(point).any()):
        raise SeisKrigError(f"Well {head.name} cannot be placed in {crs_name(cube.crs)}. Check the CRS of WELLS.")
    heads = [replace(head, xy=(x, y)) for head, (x, y) in zip(request.heads, xy)]
    vertical = replace(cube.vertical, datum=request.datum)
    wells, unit = load_wells(heads, request.files, request.curve, vertical, [cube.crs, request.wells_crs], feedback)
    feedback.progress(0.7)

    limits = [raster for raster in (request.top, request.base) if raster]
    values = {raster: cube.horizon(raster, feedback) for raster in dict.fromkeys([*request.horizons, *limits])}
    top, base = (values[raster] if raster else None for raster in (request.top, request.base))
    steering = list(dict.fromkeys(request.horizons or limits))
    names = []
    if steering:
        given = np.array([values[raster] for raster in steering])
        order, stack = stack_horizons(given)
        names = [steering[i].name for i in order]
        feedback.info(f"Horizons from the top down: {', '.join(names)}.")
        crossed = np.mean((stack > given[order].T + cube.survey.axis.step / 2).any(axis=1))
        if crossed:
            feedback.warn(
                f"Horizons cross at {crossed:.1%} of the traces. The zone between them has zero thickness there."
            )
        volume = Volume(cube.survey, seismic, stack)
    else:
        feedback.info("No horizon is given, so the layering is taken to be flat.")
        volume = Volume.of(cube.survey, seismic)

    field = tie_wells(cube.survey, seismic, volume.horizons, wells, request.well_reach, feedback)
    feedback.info(f"Wells used ({len(field.wells)}): {', '.join(well.name for well in field.wells)}.")
    cube_names = [segy.name for segy in (cube.segy, *others)]
    places = {head.name: head.xy for head in heads}
    return Study(cube, seismic, volume, field, Slicing((), top, base), request.curve, unit, cube_names, names, places)
