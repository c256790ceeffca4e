"""Opening all the inputs of a seismic-guided job, and checking them against each other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.logs.curves import warn_of_kind, working_terms
from ...core.data.slicing import Slicing
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.prediction.field import Field
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.frame import stack_horizons
from ...core.prediction.locating import locate_wells
from ...core.prediction.outcomes.classes import classify, warn_of_rare_classes
from ...core.prediction.settings import Settings
from ...core.prediction.ties.tying import TiedField
from ...core.prediction.volume import Volume
from ...formats.crs import crs_name, transform_points
from ...formats.grids.maps import RasterSource
from ...formats.logs.acoustic import AcousticNames
from ...formats.logs.load import LoadedWells, TieRequest, WellFiles, load_wells
from ...formats.logs.placing import WellHead
from ...formats.segy.cube import Cube, CubeRequest, open_cube
from ...formats.segy.reader import SegySeismic, open_segy
from .fitting import fit


@dataclass(frozen=True)
class StudyRequest:
    """`heads` are in `wells_crs`. Without `horizons`, `top` and `base` steer. Ties need `acoustic`."""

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
    acoustic: AcousticNames | None = None
    logarithmic: bool = False


@dataclass(frozen=True)
class Study:
    """Everything opened and located. `limits` holds the top and base on the traces; `unit` is the curve's."""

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
    loaded: LoadedWells

    @property
    def predicted(self) -> tuple[str, str]:
        """The name and the unit of what the engine works on."""
        return working_terms(self.curve, self.unit, self.field.logarithmic)

    def fit(
        self, settings: Settings, with_error: bool, feedback: Feedback, threads: int | None, as_classes: bool = False,
        on_tied: OnTied | None = None,
    ) -> Model:  # fmt: skip
        if not (as_classes or self.field.logarithmic):
            warn_of_kind(self.field.log_values, self.curve, "Use Predict facies slices or cube.", feedback)
        tied = self.volume.tie(self.field, settings, feedback.part(0, 0.6), threads)
        if on_tied:
            on_tied(self, tied)
        units = self.cube.vertical.unit, self.predicted[1]
        return fit(tied.given, settings, with_error, feedback.part(0.6, 1), *units, self.horizon_names, tied)

    def fit_target(
        self, cutoffs: Sequence[float] | None, settings: Settings, with_error: bool, feedback: Feedback,
        threads: int | None, on_tied: OnTied | None = None,
    ) -> Model:  # fmt: skip
        """With `cutoffs`, a model of classes. If they are empty, the curve holds the classes' codes."""
        if cutoffs is None:
            return self.fit(settings, with_error, feedback, threads, on_tied=on_tied)
        field, classes = classify(self.field, cutoffs, self.curve, feedback)
        warn_of_rare_classes(field, classes, self.curve, feedback)
        study = replace(self, field=field, unit="" if classes.scored else self.unit)
        return study.fit(settings, True, feedback, threads, True, on_tied).with_classes(classes)


# Is called once the wells are tied and the layering is found, which is all that a validation needs of a model.
OnTied = Callable[[Study, TiedField], None]


def open_seismic(request: StudyRequest, feedback: Feedback) -> tuple[Cube, SegySeismic, list[str]]:
    """The first cube, all the cubes as one, and their names."""
    cube = open_cube(request.cube, feedback.part(0, 0.8))
    cubes = [cube.segy, *(open_segy(path, request.cube.options, feedback.part(0.8, 1)) for path in request.extra_cubes)]
    return cube, SegySeismic.of(cubes), [segy.name for segy in cubes]


def open_wells(
    request: StudyRequest, cube: Cube, feedback: Feedback, tying: TieRequest | None = None
) -> tuple[LoadedWells, dict[str, tuple[float, float]]]:
    """The wells on the cube's vertical axis, and their heads in its CRS."""
    xy = transform_points(np.array([head.xy for head in request.heads]), request.wells_crs, cube.crs)
    for head in (head for head, point in zip(request.heads, xy) if np.isnan(point).any()):
        raise SeisKrigError(f"Well {head.name} cannot be placed in {crs_name(cube.crs)}. Check the CRS of WELLS.")
    heads = [replace(head, xy=(x, y)) for head, (x, y) in zip(request.heads, xy)]
    vertical, crs = replace(cube.vertical, datum=request.datum), [cube.crs, request.wells_crs]
    loaded = load_wells(heads, request.files, request.curve, vertical, crs, feedback, request.acoustic, tying)
    return loaded, {head.name: head.xy for head in heads}


def open_study(request: StudyRequest, feedback: Feedback, cutoffs: Sequence[float] = ()) -> Study:
    """`cutoffs` are those at which the curve will be cut."""
    cube, seismic, cube_names = open_seismic(request, feedback.part(0, 0.5))
    loaded, places = open_wells(request, cube, feedback)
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
        feedback.info("No horizon is given.")
        volume = Volume.of(cube.survey, seismic)

    field = locate_wells(cube.survey, seismic, volume.horizons, loaded.wells, request.well_reach, feedback)
    field = field.in_logarithms(request.curve, feedback, cutoffs) if request.logarithmic else field
    feedback.info(f"Wells used ({len(field.wells)}): {', '.join(well.name for well in field.wells)}.")
    scored = Slicing((), top, base)
    return Study(cube, seismic, volume, field, scored, request.curve, loaded.unit, cube_names, names, places, loaded)
