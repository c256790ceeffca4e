"""Converting time horizons to depth: reading them and the tops, and checking them against each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...core.data.grid import Grid, Surface
from ...core.data.grouping import group_means
from ...core.data.off_map import listed, skip_off_map
from ...core.depth.conversion import Conversion, DepthHorizon, TimeHorizon
from ...core.depth.laws import Kind
from ...core.depth.layer import rms
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.signs import slope_sign
from ...formats.crs import require_projected, transform_points
from ...formats.features import ValuedPoints
from ...formats.grids.horizons import MOST_SECONDS
from ...formats.grids.maps import RasterSource, map_on_grid, read_map

_SLOWEST, _FASTEST = 1000.0, 25_000.0  # from water in metres to dolomite in feet, with room to spare
_SUSPECT_MISS, _LEAST_TO_SUSPECT = 5.0, 6
_SAME_PLACE = 0.75  # of a cell
_COARSER = 1.5


@dataclass(frozen=True)
class DepthMaps:
    """`horizons` run from the top down, with depths below the seismic datum. `order` has their places in the input."""

    grid: Grid
    crs: str
    datum: float
    xy: np.ndarray
    names: list[str]
    horizons: list[DepthHorizon]
    order: list[int]

    @property
    def rmse(self) -> float:
        """Of all the held-out tops."""
        return rms(np.concatenate([horizon.misses for horizon in self.horizons]))

    def bands(self, errors: bool) -> dict[str, np.ndarray]:
        """In the order of the input. Depths are below sea level."""
        horizons = [self.horizons[i] for i in np.argsort(self.order)]
        return {
            f"{one.name} depth{' error' * errors}": one.errors if errors else one.depths - self.datum
            for one in horizons
        }


@dataclass(frozen=True)
class DepthJob:
    """`tops`, shape (horizons, wells), are depths below sea level. `spreads` are as in `TimeHorizon`."""

    rasters: Sequence[RasterSource]
    wells: ValuedPoints
    fields: Sequence[str]
    tops: np.ndarray
    datum: float = 0.0
    kind: Kind | None = None
    velocities: Sequence[RasterSource] = ()
    spreads: Sequence[float] = ()

    def run(self, feedback: Feedback) -> DepthMaps:
        surfaces = [read_map(raster, feedback) for raster in self.rasters]
        grid, crs = surfaces[0].grid, surfaces[0].crs or self.wells.crs
        require_projected(crs, "HORIZONS")
        labels = _distinct([raster.name for raster in self.rasters])
        times = np.array([_one_way(name, map_on_grid(one, grid, crs), feedback) for name, one in zip(labels, surfaces)])
        order = _top_down(times, labels, feedback)
        _warn_of_lost_detail(surfaces, labels, crs, feedback)
        mapped = [Surface(grid, one.reshape(grid.rows, -1)) for one in times]
        xy, names, tops = self._wells(mapped, order[0], crs, feedback)
        self._check_tops(tops, order, names, [one.sample(xy) for one in mapped], feedback)

        conversion, found = Conversion(grid, xy, names, self.kind), []
        for done, i in enumerate(order):
            spread, velocity = (
                self.spreads[i] if self.spreads else None,
                self._velocity(i, times[i], grid, crs, feedback),
            )
            horizon = TimeHorizon(labels[i], times[i], tops[i] + self.datum, velocity, spread)
            found.append(conversion.add(horizon, feedback.part(done / len(order), (done + 1) / len(order))))
            _log(found[-1], self.fields[i], names, feedback)
        return DepthMaps(grid, crs, self.datum, xy, names, found, order)

    def _wells(
        self, times: Sequence[Surface], first: int, crs: str, feedback: Feedback
    ) -> tuple[np.ndarray, list[str], np.ndarray]:
        """Those on the `first` horizon. Wells too close for the map to tell apart become one, with their mean tops.

        Passing through both would read their picks' disagreement as a wild change of velocity, all over the map.
        """
        xy = transform_points(self.wells.xy, self.wells.crs, crs)
        rows = skip_off_map(
            np.isfinite(times[first].sample(xy)), self.wells.names, "WELLS", "where HORIZONS have values", feedback
        )
        leaders = rows[_leaders(xy[rows], _SAME_PLACE * min(times[first].grid.steps))]
        kept, groups = np.unique(leaders, return_inverse=True)
        known = np.isfinite(self.tops[:, rows])
        if (twins := np.any([np.bincount(groups, row) > 1 for row in known], axis=0)[groups]).any():
            feedback.warn(
                f"Some wells share a position, to within a cell: {listed(np.array(self.wells.names)[rows[twins]])}. "
                "Each position takes the mean of their tops."
            )
        # A top is carried to its group's position along the horizon's dip.
        here, there = (np.array([one.sample(xy[at]) for one in times]) for at in (rows, leaders))
        growth = np.nan_to_num(there / np.where(here > 0, here, np.nan) - 1)
        carried = self.tops[:, rows] + (self.tops[:, rows] + self.datum) * growth
        shares = np.array([group_means(groups, row.astype(float)) for row in known])
        sums = np.array([group_means(groups, row) for row in np.nan_to_num(carried)])
        return xy[kept], [self.wells.names[row] for row in kept], sums / np.where(shares > 0, shares, np.nan)

    def _check_tops(
        self,
        tops: np.ndarray,
        order: Sequence[int],
        names: Sequence[str],
        times: Sequence[np.ndarray],
        feedback: Feedback,
    ) -> None:
        """Blanks in `tops` both of a pair that is out of order, since either may be the wrong one."""
        for field, own, time in zip(self.fields, tops, times):
            if slope_sign(own[known := np.isfinite(own + time)], time[known]) < 0:
                raise SeisKrigError(
                    f"The tops in {field} rise where their horizon deepens. If they are elevations, untick "
                    "POSITIVE_DOWN; if they are depths, tick it."
                )
        wrong = np.zeros(tops.shape, bool)
        for upper, lower in ((upper, lower) for i, upper in enumerate(order) for lower in order[i + 1 :]):
            turned, pair = tops[lower] < tops[upper], f"{self.fields[lower]} lies above {self.fields[upper]}"
            if 2 * turned.sum() > np.isfinite(tops[lower] + tops[upper]).sum():
                raise SeisKrigError(
                    f"In most wells {pair}, though its horizon is the deeper. Give FIELDS in the order of HORIZONS, "
                    "and check POSITIVE_DOWN."
                )
            if turned.any():
                feedback.warn(f"{pair} in {listed(np.array(names)[turned])}. Neither top is used there.")
            wrong[[upper, lower]] |= turned
        tops[wrong] = np.nan

    def _velocity(self, number: int, times: np.ndarray, grid: Grid, crs: str, feedback: Feedback) -> np.ndarray | None:
        if not self.velocities:
            return None
        values, name = map_on_grid(read_map(self.velocities[number], feedback), grid, crs), self.velocities[number].name
        if (values <= 0).any():
            raise SeisKrigError(
                f"{name} in VELOCITIES has values of zero or less. Correct them, or set them to NoData."
            )
        if lacking := np.mean(np.isnan(values)[np.isfinite(times)]):
            feedback.warn(
                f"{name} in VELOCITIES leaves {lacking:.1%} of its horizon uncovered, so it is not used. Fill it."
            )
        return values


def _leaders(xy: np.ndarray, reach: float) -> np.ndarray:
    """For each point, the first within `reach` of it that follows no other."""
    leaders = np.full(len(xy), -1)
    for point, near in enumerate(cKDTree(xy).query_ball_point(xy, reach)):
        if leaders[point] < 0:
            leaders[near] = np.where(leaders[near] < 0, point, leaders[near])
    return leaders


def _warn_of_lost_detail(surfaces: Sequence[Surface], names: Sequence[str], crs: str, feedback: Feedback) -> None:
    """The maps have the grid of the first, which may be a coarse one of the sea bed."""
    for name, surface in zip(names[1:], surfaces[1:]):
        corner = surface.grid.centres(np.array([surface.grid.size // 2])) + np.array([(0, 0), surface.grid.steps])
        diagonal = np.hypot(*np.diff(transform_points(corner, surface.crs, crs), axis=0)[0])
        if (times := np.hypot(*surfaces[0].grid.steps) / diagonal) > _COARSER:
            feedback.warn(
                f"The maps have the cells of {names[0]}, which are {times:.2g} times as wide as those of {name}. Small "
                f"closures may be lost. To keep them, give {name} first in HORIZONS, and its tops first in FIELDS."
            )


def _distinct(names: Sequence[str]) -> list[str]:
    return [f"{name} {i + 1}" if names.count(name) > 1 else name for i, name in enumerate(names)]


def _one_way(name: str, values: np.ndarray, feedback: Feedback) -> np.ndarray:
    """Seconds, from two-way ms of either sign or from two-way seconds."""
    if np.isnan(values).all():
        raise SeisKrigError(f"{name} does not overlap the first of HORIZONS. Check their CRS.")
    if np.nanmedian(values) < 0:
        feedback.warn(f"The times of {name} are negative, so their sign is turned.")
        values = -values
    if np.nanmax(values) < MOST_SECONDS:
        feedback.warn(f"The times of {name} are under {MOST_SECONDS:g}, so they are taken to be two-way seconds.")
        values = 1000 * values
    return values / 2000


def _top_down(times: np.ndarray, names: Sequence[str], feedback: Feedback) -> list[int]:
    shared = np.isfinite(times).all(axis=0)
    if not shared.any():
        raise SeisKrigError("No cell has a value on all of HORIZONS. Convert those of each area by themselves.")
    order = list(map(int, np.argsort(times[:, shared].mean(axis=1), kind="stable")))
    above = np.zeros(times.shape[1])
    for upper, i in zip(["the datum", *(names[i] for i in order)], order):
        known = np.isfinite(times[i])
        if crossed := np.mean((times[i] < above)[known]):
            feedback.warn(f"{names[i]} lies above {upper} in {crossed:.1%} of its cells. It is put on it there.")
        if lost := np.mean(np.isnan(above)[known]):
            feedback.warn(f"{lost:.1%} of {names[i]} is NoData in depth, as a horizon above has no value there.")
        above = np.maximum(above, times[i])
    return order


def _log(horizon: DepthHorizon, field: str, names: Sequence[str], feedback: Feedback) -> None:
    drilled, misses, speed = np.isfinite(horizon.tops), horizon.misses, float(np.nanmedian(horizon.speeds))
    blind = f" Held-out wells miss by {rms(misses):.4g} RMS." * bool(np.isfinite(misses).any())
    feedback.info(f"{horizon.name}, from {drilled.sum()} tops in {field}: {horizon.layer.chosen.law}.{blind}")
    if not drilled.all():
        feedback.info(f"With no usable top for {horizon.name}: {listed(np.array(names)[~drilled])}.")
    if not _SLOWEST < speed < _FASTEST:
        feedback.warn(
            f"The velocity down to {horizon.name} is about {speed:.4g} a second, which no rock has in metres or feet. "
            "Check that HORIZONS are two-way ms, that the tops are below sea level, and SEISMIC_DATUM."
        )
    suspect = np.abs(misses) > np.fmax(_SUSPECT_MISS * horizon.blind_errors, 1e-3 * np.abs(horizon.tops))
    if suspect.any() and drilled.sum() >= _LEAST_TO_SUSPECT:
        feedback.warn(
            f"The other wells are far from foreseeing {field} in {listed(np.array(names)[suspect])}. The map honours "
            "it, which makes a false high or low if the top is wrong. Check it."
        )
