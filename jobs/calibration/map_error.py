"""Calibrating the error of seismic maps on drilled areas."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtrit

from ...core.calibration.areas import Area
from ...core.calibration.map_error import Calibration, calibrate, has_relief, shared_dip, spare_wells
from ...core.data.off_map import listed
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.features import ValuedPoints
from ...formats.grids.maps import RasterSource
from .cautions import keeping_warnings
from .drilled_wells import DrilledWells, read_wells

ALL_ZONES = "(all)"
_NUMBERS = ("gain", "gain_error", "sigma", "rmse", "map_rmse", "coverage")
_LEAST_AREAS, _LEAST_SPARE = 5, 20
_WIDER_SILL = 1.1
_STRAY = 12  # times the median miss


@dataclass(frozen=True)
class Zone:
    """`own` is None where the wells are too few. `shared_rmse` scores the gain of all zones here, held out."""

    name: str
    areas: list[Area]
    own: Calibration | None
    shared_rmse: float


@dataclass(frozen=True)
class CalibratedMaps:
    wells: DrilledWells
    whole: Calibration
    zones: list[Zone]
    detrended: bool
    warnings: list[str]

    @property
    def all_zones(self) -> list[Zone]:
        return [Zone(ALL_ZONES, list(self.whole.areas), self.whole, self.whole.rmse), *self.zones]

    def results(self) -> dict[str, Any]:
        numbers = {name.upper(): getattr(self.whole, name) for name in _NUMBERS}
        known = {name: None if math.isnan(value) else value for name, value in numbers.items()}
        return known | {"MODEL": str(self.whole.model.smooth)}

    def zone_columns(self) -> dict[str, Any]:
        zones = self.all_zones
        return {
            "zone": [zone.name for zone in zones],
            "areas": [len(zone.areas) for zone in zones],
            "wells": [sum(map(len, zone.areas)) for zone in zones],
            **{name: [getattr(zone.own, name, math.nan) for zone in zones] for name in _NUMBERS},
            "shared_rmse": [zone.shared_rmse for zone in zones],
            "model": [str(zone.own.model.smooth) if zone.own else "" for zone in zones],
        }

    def well_columns(self) -> dict[str, Any]:
        """Each well's relief, and its residual with the gain of the other areas of all zones."""
        mapped, drilled, residual = np.full((3, len(self.wells.mapped)), np.nan)
        for area, gain in zip(self.whole.areas, self.whole.blind_gains):
            mapped[area.rows], drilled[area.rows], residual[area.rows] = area.mapped, area.drilled, area.residuals(gain)
        names = {"name": self.wells.points.names, "area": self.wells.areas.tolist(), "zone": self.wells.zones.tolist()}
        return names | {"mapped": mapped, "drilled": drilled, "residual": residual}


@dataclass(frozen=True)
class CalibrationJob:
    """`points` hold the drilled depths. `zone_field` may be empty."""

    points: ValuedPoints
    area_field: str
    mapped_field: str
    zone_field: str
    trend: RasterSource | None
    kind: int

    def run(self, feedback: Feedback) -> CalibratedMaps:
        feedback, warnings = keeping_warnings(feedback)
        wells = read_wells(self.points, self.area_field, self.mapped_field, self.zone_field, self.trend, feedback)
        areas = wells.split()
        if lack := _lack(areas):
            raise SeisKrigError(f"INPUT cannot be calibrated. {lack}")
        _check_independence(wells, areas, feedback)
        whole = calibrate(areas, self.kind, feedback.part(0, 0.5))
        feedback.info(f"GAIN {whole.gain:.3g} ± {whole.gain_error:.2g}, SIGMA {whole.sigma:.4g}.")
        feedback.info(f"Fitted MODEL: {whole.model.smooth}")
        if whole.model.covariance.nugget and whole.model.covariance.structures:
            feedback.info(
                f"The wells fit {whole.model.covariance}. MODEL has that nugget in its sill instead, since the risk "
                "tools would take its spikes for closures."
            )
        self._check_trend(wells, areas, feedback)
        _warn_of_strays(wells, whole, feedback)
        for doubt in _doubts(whole):
            feedback.warn(doubt)

        names, zones = sorted(set(wells.zones.tolist()) - {""}), []
        of_area = wells.zones[[area.rows[0] for area in areas]]
        for i, name in enumerate(names):
            own = [area for area, zone in zip(areas, of_area) if zone == name]
            if lack := _lack(own):
                feedback.warn(f'The zone "{name}" of ZONE_FIELD has no result of its own. {lack}')
                zones.append(Zone(name, own, None, math.nan))
                continue
            found = calibrate(own, self.kind, feedback.part(0.5, 1).part(i / len(names), (i + 1) / len(names)))
            feedback.info(f'Zone "{name}": GAIN {found.gain:.3g}, SIGMA {found.sigma:.4g}, {found.model.smooth}')
            if doubts := _doubts(found):
                feedback.warn(" ".join([f'In the zone "{name}":', *doubts]))
            zones.append(Zone(name, own, found, found.rmse_with(whole.blind_gains[of_area == name])))
        if zones:
            feedback.info("GAIN, SIGMA and MODEL are those of all zones together. ZONES has each zone's own.")
        return CalibratedMaps(wells, whole, zones, bool(self.trend), warnings)

    def _check_trend(self, wells: DrilledWells, areas: list[Area], feedback: Feedback) -> None:
        """A slope that both depths share pulls the gain towards 1."""
        before, after = (sum(area.mapped @ area.mapped for area in some) for some in (wells.split(False), areas))
        if after > 1.5 * before:
            feedback.warn(
                "Taking TREND off adds relief to the maps instead of removing it, which pulls GAIN towards 1. Check "
                "that TREND has the sign and the unit of MAPPED_FIELD."
            )
        elif (share := shared_dip(areas)) > 0.5:
            feedback.warn(
                f"One regional dip makes {share:.0%} of the mapped relief, so GAIN is that of the dip and not of the "
                f"structures. {'Check' if self.trend else 'Give the regional surface in'} TREND."
            )


def _lack(areas: list[Area]) -> str:
    if spare_wells(areas) < 1:
        return "It takes three wells in one area, or two in each of two. Check AREA_FIELD, or add wells."
    if not has_relief(areas):
        return "The mapped depth is the same at all wells of each area, so there is no gain to fit. Check MAPPED_FIELD."
    return ""


def _check_independence(wells: DrilledWells, areas: list[Area], feedback: Feedback) -> None:
    remedy = "MAPPED_FIELD must come from maps that were made before the wells, and not tied to them."
    exact = [area for area in areas if np.abs(area.residuals(1)).max() <= 1e-6 * np.abs(wells.mapped[area.rows]).max()]
    if len(exact) == len(areas):
        raise SeisKrigError(f"The mapped relief equals the drilled relief at every well. {remedy}")
    if names := [wells.areas[area.rows[0]] for area in exact if len(area) > 2]:
        feedback.warn(f"The maps of these areas have no error, which makes SIGMA too small: {listed(names)}. {remedy}")


def _warn_of_strays(wells: DrilledWells, found: Calibration, feedback: Feedback) -> None:
    """Mis-ties are judged too, since one wrong mapped depth can take the gain with it and leave no large residual."""
    stray = np.zeros(len(wells.mapped), bool)
    rows = np.concatenate([area.rows for area in found.areas])
    for gain in (found.gain, 1.0):
        misses = np.abs(np.concatenate([(one := area.residuals(gain)) - np.median(one) for area in found.areas]))
        if found.sigma and len(rows) >= 10 and misses.any():
            stray[rows] |= misses > _STRAY * np.median(misses[misses > 0])
    if stray.any():
        feedback.warn(
            f"These wells miss their map by far more than the rest: {wells.named(stray)}. They are used, and can "
            "decide GAIN and SIGMA alone. Check their depths and their area."
        )


def _doubts(found: Calibration) -> list[str]:
    doubts, spare, model = [], spare_wells(found.areas), found.model
    if len(found.areas) < _LEAST_AREAS or spare < _LEAST_SPARE:
        doubts.append(
            f"The sample is small, with {found.wells} wells in {len(found.areas)} area{'s' * (len(found.areas) > 1)}. "
            "Take the results as a rough guide."
        )
    if math.isnan(found.rmse):
        doubts.append("No area can be predicted from others, so there are no held-out scores.")
    if found.gain <= stdtrit(spare, 0.95) * found.gain_error:
        doubts.append(
            f"GAIN is {found.gain:.2g} ± {found.gain_error:.2g}, not clearly above zero: the wells do not show that "
            "the mapped relief is real."
        )
    if not found.sigma:
        doubts.append("The drilled relief is an exact multiple of the mapped, so SIGMA is zero. Check the two fields.")
    elif not model.covariance.structures:
        doubts.append("The wells of each area share one position, so MODEL has no range. Check their coordinates.")
    elif not model.measured:
        doubts.append(
            "The wells show no clear correlation between their errors, so the range in MODEL is not measured. It is "
            f"set to their spacing, {model.covariance.longest_range:.4g}. Try other ranges in the risk tools."
        )
    elif model.unbounded:
        doubts.append(
            "The error grows across whole areas, so the range and the sill in MODEL are lower limits. It holds only "
            "for prospects no wider than these areas."
        )
    if model.covariance.sill > (_WIDER_SILL * found.sigma) ** 2:
        doubts.append(
            f"Wells of one area share part of their error, which SIGMA, {found.sigma:.3g}, leaves out. The whole is "
            f"about {math.sqrt(model.covariance.sill):.3g}. Give the risk tools MODEL, and leave their SIGMA empty."
        )
    return doubts
