"""Opening all that the viewer shows. Only the seismic is needed: whatever else fails is left out, with the reason."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ...core.errors import Cancelled, SeisKrigError
from ...core.feedback import Feedback
from ...formats.grids.maps import RasterSource
from ...formats.logs.load import LoadedWells
from ...formats.segy.cube import Cube, CubeRequest
from ..modelling.study import StudyRequest, open_wells
from .cubes import Overlay, ShownCube, stamp_of
from .lines import Lines
from .wells import Logs

Part = TypeVar("Part")
_CORRIDOR_SPACINGS = 5


@dataclass(frozen=True)
class Sources:
    """Of `study`, only the wells are used."""

    seismic: CubeRequest
    overlay: Path | None = None
    study: StudyRequest | None = None
    horizons: tuple[RasterSource, ...] = ()


@dataclass(frozen=True, eq=False)
class Scene:
    """`horizons` have a name, and a value at each trace. `corridor` is how far off a well is shown by default."""

    seismic: ShownCube
    lines: Lines
    corridor: float
    overlay: Overlay | None = None
    horizons: list[tuple[str, np.ndarray]] = field(default_factory=list)
    logs: Logs | None = None
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Opener:
    """Keeps each part until its file or its request changes. For one thread at a time."""

    def __init__(self) -> None:
        self._kept: dict[object, tuple[object, Any, list[str]]] = {}

    def open(self, sources: Sources, feedback: Feedback) -> Scene:
        warnings: list[str] = []
        problems: list[str] = []
        base = (sources.seismic, stamp_of(sources.seismic.path))

        def part(slot: object, key: object, make: Callable[[Feedback], Part]) -> Part:
            if slot not in self._kept or self._kept[slot][0] != (base, key):
                self._kept.pop(slot, None)
                said: list[str] = []
                self._kept[slot] = (base, key), make(replace(feedback, warn=said.append)), said
            warnings.extend(self._kept[slot][2])
            return self._kept[slot][1]

        def optional(what: str, slot: object, key: object, make: Callable[[Feedback], Part]) -> Part | None:
            try:
                return part(slot, key, make)
            except Cancelled:
                raise
            except (SeisKrigError, OSError) as error:
                problems.append(f"{what} not shown. {error}")
                return None

        seismic = part("seismic", None, partial(ShownCube.open, sources.seismic))
        cube, overlay, logs = seismic.cube, None, None
        lines = part("lines", None, lambda _: Lines.of(cube))
        if path := sources.overlay:
            make = partial(Overlay.open, path, seismic, sources.seismic)
            overlay = optional("The overlay is", "overlay", (path, stamp_of(path)), make)
        horizons = []
        for slot, raster in enumerate(sources.horizons):
            key = raster, stamp_of(Path(raster.source))
            values = optional(f"Horizon {raster.name} is", slot, key, partial(cube.horizon, raster))
            horizons += [] if values is None else [(raster.name, values.astype(np.float32))]
        corridor = _CORRIDOR_SPACINGS * cube.survey.spacing.along
        if study := sources.study:
            cubes = [seismic, *([overlay.shown] if overlay else [])]
            wanted = next((one.meaning.curve for one in cubes[::-1] if one.meaning.curve), study.curve)
            if found := optional("The wells are", "wells", (study, wanted), partial(_wells, study, wanted, cube)):
                logs = Logs.sample(found[1].wells, found[0], found[1].unit, cubes)
            corridor = max(corridor, study.well_reach or 0)
        corridor = float(f"{corridor:.3g}")
        return Scene(seismic, lines, corridor, overlay, horizons, logs, problems, list(dict.fromkeys(warnings)))


def _wells(study: StudyRequest, curve: str, cube: Cube, feedback: Feedback) -> tuple[str, LoadedWells]:
    """With the curve of the cube on show, if they have it; otherwise with the study's."""
    if curve != study.curve:
        with suppress(SeisKrigError):
            return curve, open_wells(replace(study, curve=curve, acoustic=None), cube, feedback)[0]
    feedback.check()
    return study.curve, open_wells(replace(study, acoustic=None), cube, feedback)[0]
