"""Maps of net pay between two horizons, and volumes within polygons."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.data.grid import Grid
from ...core.data.slice_maps import SliceMaps
from ...core.data.wells import Log
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.prediction.outcomes.classes import warn_of_rare_classes, with_beds_filled
from ...core.prediction.outcomes.pay import Pay, PayModel, Rock, Sums
from ...core.prediction.outcomes.volumes import CASES
from ...core.prediction.settings import Settings
from ...formats.crs import metres_per_unit
from ...formats.features import Features
from ...formats.grids.outlines import outlines, shares_inside
from ...formats.units import FOOT, meaning
from .study import Study, StudyRequest, open_study, open_wells

_POROSITY_NAMES = re.compile(r"phi|por|^кп", re.I)
_COLUMNS = ("area", "covered", "gross", *(f"{name}_{case}" for name in ("net", "pore") for case in CASES))
_NO_POROSITY = "Set POROSITY to a porosity curve."


@dataclass(frozen=True)
class NetPay:
    """`sums` are on the survey's placed traces, in the logs' unit of depth, which is `size` metres."""

    study: Study
    pay: PayModel
    sums: Sums
    maps: SliceMaps
    size: float

    @property
    def unit(self) -> str:
        return "ft" if self.size == FOOT else "m"

    def cells(self, values: np.ndarray, maps: SliceMaps | None = None) -> np.ndarray:
        """Values on the placed traces, for each cell."""
        maps = maps or self.maps
        return np.r_[values[np.searchsorted(self.study.cube.survey.placed, maps.traces)], np.nan][maps.rows]

    @property
    def error(self) -> np.ndarray:
        survey = self.study.cube.survey
        return self.pay.net_error.at(survey.xy[survey.placed], self.sums.doubt)


@dataclass(frozen=True)
class Volumes:
    """A row for each area. `outlines` has its rings in the cube's CRS, or the whole map's as WKB."""

    outlines: list[Any]
    columns: dict[str, Any]


@dataclass(frozen=True)
class NetPayJob:
    """`porosity` names a curve. If it is empty, the study's curve serves where it can be one."""

    study: StudyRequest
    settings: Settings
    pay: Pay
    porosity: str = ""
    areas: Features | None = None
    cell_size: float | None = None
    seed: int = 0
    threads: int | None = None

    def run(self, needs_pores: bool, feedback: Feedback) -> NetPay:
        study = open_study(self.study, feedback.part(0, 0.15), [self.pay.cutoff])
        survey, limits = study.cube.survey, replace(study.limits, values=(0.5,))
        maps = SliceMaps.over(
            survey, self.cell_size, ["top to base"], study.field.well_traces, feedback.part(0.15, 0.2)
        )
        study, rocks, size = self._rocks(study, needs_pores, feedback)
        study = replace(study, field=with_beds_filled(study.field, study.curve, feedback))
        classes = self.pay.classes(study.field, study.curve, feedback)
        warn_of_rare_classes(study.field, classes, study.curve, feedback, {1: "Pay"})
        model = study.fit(self.settings, True, feedback.part(0.2, 0.5), self.threads, as_classes=True)
        pay = PayModel(model, limits, rocks, classes)
        if len(pay.wells.sites) < 4:
            feedback.warn(
                f"Only {len(pay.wells.sites)} wells are logged between TOP and BASE, too few to measure ERROR and the "
                "volumes' range. Treat them as a rough guide."
            )
        sums = pay.predict(study.volume, survey.placed, feedback.part(0.5, 1), self.threads)
        maps.check(sums.net[:, None], f"no horizon, no logged well or no seismic (it spans {survey.axis})", feedback)
        return NetPay(study, pay, sums, maps, size)

    def _rocks(self, study: Study, needs_pores: bool, feedback: Feedback) -> tuple[Study, dict[str, Rock], float]:
        """Also the study without the wells that have no depths, and the unit of depth in metres."""
        depths = {well.name: study.loaded.holdings[well.name].depths() for well in study.field.wells}
        kept = [i for i, (depth, _) in enumerate(depths.values()) if depth]
        if not kept:
            raise SeisKrigError(
                "The logs are in time, so a thickness needs time-depth tables. Give them in TIME_DEPTH."
            )
        for name in (name for name, (depth, _) in depths.items() if not depth):
            feedback.warn(f"Well {name} is skipped: it has no time-depth table to give its thickness.")
        sizes = [size for depth, size in depths.values() if depth]
        size = FOOT if 2 * sizes.count(FOOT) > len(sizes) else 1.0
        feedback.info(f"Thicknesses are vertical, in {'feet' if size == FOOT else 'metres'}. Volumes are cubic metres.")
        porosity = self._porosity(study, feedback)
        if needs_pores and not porosity:
            raise SeisKrigError(f"PORE_THICKNESS needs a porosity, and {study.curve} is none. {_NO_POROSITY}")
        rocks = {
            name: Rock(Log(depth.positions, depth.values / size), porosity.get(name))
            for name, (depth, _) in depths.items()
            if depth
        }
        return replace(study, field=study.field.with_wells(kept)), rocks, size

    def _porosity(self, study: Study, feedback: Feedback) -> dict[str, Log]:
        """Each well's, as a fraction; none if there is no such curve."""
        loaded, name = study.loaded, self.porosity or study.curve
        if self.porosity:
            try:
                request = replace(self.study, curve=name, acoustic=None)
                loaded = open_wells(request, study.cube, feedback.quiet())[0]
            except SeisKrigError as error:
                raise SeisKrigError(str(error).replace("CURVE", "POROSITY")) from None
        logs = {well.name: well.log for well in loaded.wells}
        size = _fraction_size([log.values for log in logs.values()], loaded.unit, name, bool(self.porosity))
        if self.porosity and not size:
            raise SeisKrigError(f"POROSITY is {name}, whose values are no porosity. Check its unit, or choose another.")
        if not size or not (self.porosity or self.pay.above):
            feedback.info(f"{name} is not taken for a porosity, so there are no pore volumes. {_NO_POROSITY}")
            return {}
        feedback.info(f"Pores are from {name}, as {'a fraction' if size == 1 else 'percent'}.")
        if lacking := [well.name for well in study.field.wells if well.name not in logs]:
            feedback.warn(f"These wells have no {name}, and count for the net alone: {', '.join(lacking)}.")
        return {well: Log(log.positions, log.values * size) for well, log in logs.items()}

    def volumes(self, found: NetPay, feedback: Feedback) -> Volumes:
        cube, sums = found.study.cube, found.sums
        maps = found.maps
        if cube.survey.spacing.across is None:
            feedback.warn("The seismic is 2D and covers no area, so there are no volumes. Krige the net pay for them.")
            return Volumes([], {"name": np.array([], str), **dict.fromkeys(_COLUMNS, np.empty(0))})
        if self.cell_size:  # volumes do not depend on how the map is shown
            maps = SliceMaps.over(cube.survey, None, [""], found.study.field.well_traces, feedback.quiet())
        shape, metres = (maps.grid.rows, maps.grid.columns), metres_per_unit(cube.crs)
        layers = np.array([found.cells(one, maps) for one in (sums.gross, sums.net, sums.pore, sums.doubt)])
        polygons: list[Any] = [*self.areas.parts_in(cube.crs)] if self.areas else [None]
        names, rows = self.areas.labels() if self.areas else ["Survey"], []
        for number, (name, rings) in enumerate(zip(names, polygons)):
            feedback.progress(number / len(names))
            grid, window, shares, whole = _cover(maps.grid, rings)
            own = layers.reshape(-1, *shape)[(slice(None), *window)]
            areas = shares * np.isfinite(own[1]) * grid.cell_area * metres**2
            covered = min(areas.sum() / (whole * metres**2), 1.0) if whole else float(areas.any())
            if covered < 0.98:
                feedback.warn(
                    f"Area {name}: the map covers {covered:.0%} of it, and its volumes are of that part alone."
                    if areas.any()
                    else f"Area {name} lies off the map, so it has no volumes. Check the CRS of AREAS."
                )
            volumes = found.pay.volumes(grid, areas * found.size, Sums(*own), np.random.default_rng(self.seed))
            rows.append({"area": areas.sum(), "covered": covered, **volumes})
        if not any(row["area"] for row in rows):
            raise SeisKrigError("No polygon of AREAS lies on the map. Check its CRS, and SEISMIC_CRS.")
        columns = {name: np.array([row[name] for row in rows], float) for name in _COLUMNS}
        shapes = polygons if self.areas else outlines(maps.grid, np.isfinite(layers[1]) - 1)
        return Volumes(shapes, {"name": names, **columns})


def _cover(grid: Grid, rings: list[np.ndarray] | None) -> tuple[Grid, tuple[slice, slice], np.ndarray, float]:
    """As `shares_inside`, or all of the grid."""
    if rings is None:
        return grid, (slice(None), slice(None)), np.ones((grid.rows, grid.columns)), 0.0
    return shares_inside(grid, rings)


def _fraction_size(logs: Sequence[np.ndarray], unit: str, name: str, chosen: bool) -> float:
    """What turns a porosity into a fraction, or 0 for no porosity. A curve that is not `chosen` needs its name."""
    high, (quantity, size) = float(np.nanquantile(np.concatenate(logs), 0.99)), meaning(unit) or ("", 0.0)
    if not (chosen or _POROSITY_NAMES.search(name)) or quantity not in ("", "fraction"):
        return 0.0
    size = size or (1.0 if high <= 1 else 0.01)
    return size if 0 < high * size <= 1 else 0.0
