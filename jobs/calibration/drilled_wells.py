"""The wells of drilled areas, checked and grouped."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress

import numpy as np

from ...core.calibration.areas import Area, split_areas
from ...core.data.off_map import listed, skip_off_map
from ...core.data.strays import DEEP
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import require_projected
from ...formats.features import ValuedPoints
from ...formats.grids.maps import RasterSource, read_map, sample_map

_SAME_UNIT = 1.2  # the most that mapped and drilled depths differ by, as a ratio


@dataclass(frozen=True)
class DrilledWells:
    """`points` hold the drilled depths. The other arrays have an entry for each point; `zones` is empty for none."""

    points: ValuedPoints
    mapped: np.ndarray
    trend: np.ndarray
    areas: np.ndarray
    zones: np.ndarray

    def where(self, rows: np.ndarray) -> DrilledWells:
        arrays = (self.mapped, self.trend, self.areas, self.zones)
        return DrilledWells(self.points.where(rows), *(values[rows] for values in arrays))

    def named(self, rows: np.ndarray) -> str:
        return listed(compress(self.points.names, rows))

    @property
    def labels(self) -> np.ndarray:
        """A number for each area of each zone."""
        zones, areas = (np.unique(names, return_inverse=True)[1] for names in (self.zones, self.areas))
        return np.unique(zones * len(areas) + areas, return_inverse=True)[1]

    def split(self, detrended: bool = True) -> list[Area]:
        trend = self.trend * detrended
        return split_areas(self.labels, self.points.xy, self.mapped - trend, self.points.values - trend)


def read_wells(
    points: ValuedPoints, area_field: str, mapped_field: str, zone_field: str, trend: RasterSource | None,
    feedback: Feedback,
) -> DrilledWells:  # fmt: skip
    require_projected(points.crs, "INPUT")
    layer, rows = points.layer, points.rows
    zones = np.array(layer.names(zone_field) if zone_field else [""] * len(layer))[rows]
    regional = np.zeros(len(rows))
    if trend:
        regional = sample_map(read_map(trend, feedback, upright=False), points.xy, points.crs)
    wells = DrilledWells(
        points, layer.numbers(mapped_field)[rows], regional, np.array(layer.names(area_field))[rows], zones
    )
    wells = _with_value(wells, np.isfinite(wells.mapped), "MAPPED_FIELD", feedback)
    wells = _with_value(wells, wells.areas != "", "AREA_FIELD", feedback)
    covered = np.isfinite(wells.trend)
    wells = wells.where(skip_off_map(covered, wells.points.names, "INPUT", "where TREND has a value", feedback))
    wells = _without_repeats(wells, feedback)
    _check_levels(wells, feedback)
    if zone_field and (wells.zones == "").any():
        feedback.warn(f"Wells with no value in ZONE_FIELD count in no zone: {wells.named(wells.zones == '')}.")
    labels = wells.labels
    names, parts = np.unique(wells.areas[np.unique(labels, return_index=True)[1]], return_counts=True)
    if (parts > 1).any():
        feedback.info(f"Areas that lie in several zones count as one area in each: {listed(names[parts > 1])}.")
    if (alone := np.bincount(labels)[labels] == 1).any():
        feedback.warn(f"Wells that are alone in their area show no relief, and are skipped: {wells.named(alone)}.")
    return wells


def _with_value(wells: DrilledWells, known: np.ndarray, parameter: str, feedback: Feedback) -> DrilledWells:
    if not known.any():
        raise SeisKrigError(f"No well of INPUT with a drilled depth has a value in {parameter}. Choose another field.")
    if not known.all():
        feedback.warn(f"Wells with no value in {parameter} are skipped: {wells.named(~known)}.")
    return wells.where(known)


def _without_repeats(wells: DrilledWells, feedback: Feedback) -> DrilledWells:
    keys = np.column_stack([wells.labels, wells.points.xy, wells.mapped, wells.points.values])
    first = np.isin(np.arange(len(keys)), np.unique(keys, axis=0, return_index=True)[1])
    if not first.all():
        feedback.warn(f"Wells that repeat another's position and depths are skipped: {wells.named(~first)}.")
    return wells.where(first)


def _check_levels(wells: DrilledWells, feedback: Feedback) -> None:
    mapped, drilled, trend = (float(np.median(one)) for one in (wells.mapped, wells.points.values, wells.trend))
    for name, level in (("DRILLED_FIELD", drilled), ("TREND", trend)):
        if min(abs(mapped), abs(level)) < DEEP:
            continue
        levels = f"MAPPED_FIELD is about {mapped:.0f} and {name} about {level:.0f}"
        if mapped * level < 0:
            raise SeisKrigError(f"{levels}. Give both as depths, or both as elevations.")
        if not 1 / _SAME_UNIT < mapped / level < _SAME_UNIT:
            feedback.warn(f"{levels}. If their units differ, GAIN and SIGMA do not suit the risk tools. Convert one.")
