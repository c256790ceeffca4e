"""Time horizons to depth, from the top down (after Kivelidi, Starobinets and Eskin, 1982).

    error_base^2 = A^2 + B^2 + 2 r A B,      A = alpha error_top,      B = error_V0 dz/dV0

r is the correlation of the two parts at held-out wells, drawn towards zero. It is negative where the top is mis-picked,
and positive where one anomaly runs through both intervals.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..data.covariance import CUBIC, Covariance, Structure
from ..data.grid import Grid, Surface
from ..data.off_map import listed
from ..errors import SeisKrigError
from ..feedback import Feedback
from ..mapping.ensemble import map_scales
from ..mapping.kriging import ESTIMATE, Kriging
from ..mapping.patches import krige
from ..mapping.samples import Samples
from .laws import Interval, Kind
from .layer import USUAL_SPREAD, Layer, Trial, rms

LEAST_FOR_GRADIENT, _LEAST_TO_CHOOSE = 3, 5
# Where an interval is under this share of its usual time, a pick's error swamps its velocity.
_THIN = 0.15
_SLOWEST, _FASTEST = 0.5, 1.5  # of the wells' least and greatest interval velocity
_PRIOR_WELLS = 6.0


@dataclass(frozen=True)
class TimeHorizon:
    """`times` are one-way seconds in the grid's cells, and `tops` depths below the datum at the wells, or NaN.

    `velocities` are in the cells. `spread` is the standard deviation of the interval's V0, if it is known.
    """

    name: str
    times: np.ndarray
    tops: np.ndarray
    velocities: np.ndarray | None = None
    spread: float | None = None


@dataclass(frozen=True)
class DepthHorizon:
    """`depths` and `errors` are in the cells, and the rest is at the wells, NaN where there is no top.

    `misties` are before any kriging, and `own_misties` their part that arises in this interval. `misses` are at
    held-out wells, and `blind_errors` their errors.
    """

    name: str
    layer: Layer
    depths: np.ndarray
    errors: np.ndarray
    tops: np.ndarray
    speeds: np.ndarray
    alpha: float
    misties: np.ndarray
    own_misties: np.ndarray
    misses: np.ndarray
    blind_errors: np.ndarray


class Conversion:
    """Give it each horizon in turn. Its arrays hold the cells and then the wells."""

    def __init__(self, grid: Grid, xy: np.ndarray, names: Sequence[str], kind: Kind | None) -> None:
        self._grid, self._names, self._kind = grid, np.array(names), kind
        self._wells, self._xy = slice(grid.size, None), np.vstack([grid.centres(), xy])
        self._depth, self._time, self._error = np.zeros((3, len(self._xy)))
        self._unkriged, self._misses, self._blind_errors = np.zeros((3, len(xy)))
        self._drilled: np.ndarray | None = None

    def _everywhere(self, cells: np.ndarray) -> np.ndarray:
        surface = Surface(self._grid, cells.reshape(self._grid.rows, -1))
        return np.r_[cells.ravel(), surface.sample(self._xy[self._wells])]

    def add(self, horizon: TimeHorizon, feedback: Feedback) -> DepthHorizon:
        name, wells, xy = horizon.name, self._wells, self._xy[self._wells]
        time = np.maximum(self._everywhere(horizon.times), self._time)
        velocity = time + np.nan if horizon.velocities is None else self._everywhere(horizon.velocities)
        at = Interval(self._depth, self._time, time - self._time, velocity)
        well_at, known = at[np.arange(len(time))[wells]], np.isfinite(at.top + at.span)
        tops = np.where(known[wells], horizon.tops, np.nan)
        used = self._giving_velocity(name, well_at, tops, feedback)
        kinds = self._kinds(name, used, np.isfinite(velocity[known]).all(), well_at, feedback)
        known_at = well_at[used], xy[used], tops[used], self._error[wells][used], map_scales(self._grid)
        layer = Layer([Trial.of(kind, *known_at) for kind in kinds])
        law, ensemble = layer.chosen.law, layer.chosen.ensemble

        base, own = np.full((2, len(time)), np.nan)
        base[known], own[known] = layer.predict(at[known], self._xy[known], feedback.part(0, 0.9))
        spread = horizon.spread
        if spread is None and used.sum() == 1:
            spread = USUAL_SPREAD * abs(law.speed)
            feedback.warn(
                f"One well cannot show how the velocity down to {name} varies. ERROR assumes {USUAL_SPREAD:.0%} of it. "
                "Set VELOCITY_ERRORS if you know better."
            )
        if spread is not None:
            own[known] = (
                ensemble.unexplained(xy[used], self._xy[known], feedback) * (spread * law.reach(at[known])) ** 2
            )
        speeds = np.where(used, (tops - well_at.top) / np.where(used, well_at.span, 1), np.nan)
        base = self._tied(self._possible(name, base, at, speeds, feedback), tops, known, feedback)

        # A well with this top but not the one above takes up that one's error.
        alpha, drilled = law.alpha(at), np.isfinite(tops)
        above = alpha * self._error
        if self._drilled is not None and (drilled & ~self._drilled).any():
            before, after = (
                ensemble.unexplained(xy[rows], self._xy[known], feedback)
                for rows in (self._drilled, self._drilled | drilled)
            )
            above[known] *= np.sqrt(np.clip(after / np.maximum(before, 1e-9), 0, 1))

        misses, blind = np.zeros(len(xy)), np.sqrt(own[wells])
        misses[used], variances = layer.held_out()
        blind[used] = np.sqrt(variances)
        misses[drilled & ~used] = (tops - law.base(well_at))[drilled & ~used]
        carried, blind_above = alpha[wells] * self._misses, alpha[wells] * self._blind_errors
        if self._drilled is not None:  # without the top, the interval's own miss holds it all
            blind_above[used & ~self._drilled] = 0
        both = used & (False if self._drilled is None else self._drilled)
        shared = _correlation(carried[both], blind_above[both], misses[both], blind[both]) * (spread is None)
        unkriged = law.base(Interval(self._unkriged, well_at.time, well_at.span, well_at.velocity))
        own_misties = np.where(both | (self._drilled is None), tops - law.base(well_at), np.nan)

        self._depth, self._time, self._unkriged, self._drilled = base, time, unkriged, drilled
        self._error = _summed(above, np.sqrt(own), shared)
        self._misses, self._blind_errors = carried + misses, _summed(blind_above, blind, shared)
        cells, scored = slice(self._grid.size), np.where(drilled, 0, np.nan)
        return DepthHorizon(
            name, layer, base[cells], self._error[cells], tops, speeds, float(np.mean(alpha[known])), tops - unkriged,
            own_misties, self._misses + scored, self._blind_errors + scored,
        )  # fmt: skip

    def _giving_velocity(self, name: str, at: Interval, tops: np.ndarray, feedback: Feedback) -> np.ndarray:
        drilled = np.isfinite(tops)
        if not drilled.any():
            raise SeisKrigError(
                f"No well has a top for {name} where it and the horizons above have values. Check FIELDS, and the CRS "
                "of WELLS."
            )
        thick = drilled & (at.span > _THIN * np.median(at.span[drilled]))
        used = thick & (tops > at.top)
        if 2 * used.sum() <= thick.sum() or not used.any():
            raise SeisKrigError(
                f"The velocity down to {name} is negative or undefined at most wells: their tops lie above "
                + (
                    "the seismic datum. Tops are depths below sea level; onshore, set SEISMIC_DATUM."
                    if self._drilled is None
                    else "the horizon over it, or the two horizons are the same. Give FIELDS in the order of HORIZONS."
                )
            )
        for rows, why in ((drilled & ~thick, "is too thin"), (thick & ~used, "would have a negative velocity")):
            if rows.any():
                feedback.warn(
                    f"The interval down to {name} {why} at {listed(self._names[rows])}. They give it no velocity, and "
                    "the map is only bent towards their tops nearby. Check those tops and the picks there."
                )
        return used

    def _kinds(self, name: str, used: np.ndarray, has_raster: bool, at: Interval, feedback: Feedback) -> list[Kind]:
        plain = Kind.RASTER if has_raster else Kind.CONSTANT
        middle = (at.time + at.span / 2)[used]
        wells = int(used.sum()) if np.ptp(middle) > 1e-6 * middle.max() else 1
        if self._kind is None:
            simple = [Kind.CONSTANT] * bool(used.sum() >= _LEAST_TO_CHOOSE and has_raster) + [plain]
            return simple + [Kind.WITH_TIME, Kind.WITH_DEPTH] * (wells >= _LEAST_TO_CHOOSE)
        if self._kind.has_gradient and wells < LEAST_FOR_GRADIENT:
            feedback.warn(
                f"A gradient down to {name} needs {LEAST_FOR_GRADIENT} wells at different times, so it has none."
            )
        return [self._kind if self._kind.has_gradient and wells >= LEAST_FOR_GRADIENT else plain]

    def _possible(
        self, name: str, base: np.ndarray, at: Interval, speeds: np.ndarray, feedback: Feedback
    ) -> np.ndarray:
        """A law can run away beyond the wells' depths."""
        low, high = _SLOWEST * np.nanmin(speeds), _FASTEST * np.nanmax(speeds)
        held = np.clip(base, at.top + low * at.span, at.top + high * at.span)
        if share := np.mean((np.abs(held - base) > 1e-6 * np.abs(base))[np.isfinite(base)]):
            feedback.warn(
                f"Over {share:.1%} of {name}, the law gives an interval velocity beyond {low:.4g} to {high:.4g}, far "
                "from any well's. It is held at that limit, and the depth there is a guess. Try another LAW."
            )
        return held

    def _tied(self, base: np.ndarray, tops: np.ndarray, known: np.ndarray, feedback: Feedback) -> np.ndarray:
        """Through the tops that gave no velocity too, but never above the horizon over it."""
        left, drilled = tops - base[self._wells], np.isfinite(tops)
        if np.abs(left[drilled]).max() > 1e-4 * np.abs(tops[drilled]).max():
            extent, least = map_scales(self._grid)
            model = Covariance((Structure(CUBIC, 1.0, max(extent / 20, least)),))
            samples = Samples.exact(self._xy[self._wells][drilled], left[drilled])
            base[known] += krige(samples, Kriging(model, 0.0, False), self._xy[known], None, feedback.quiet())[ESTIMATE]
        return np.maximum(base, self._depth)


def _correlation(above: np.ndarray, above_errors: np.ndarray, own: np.ndarray, own_errors: np.ndarray) -> float:
    with np.errstate(divide="ignore", invalid="ignore"):
        pairs = np.array([above / above_errors, own / own_errors])
    one, other = pairs[:, np.isfinite(pairs).all(axis=0)]
    size = rms(one) * rms(other)
    return float(np.mean(one * other) / size * len(one) / (len(one) + _PRIOR_WELLS)) if size > 0 else 0.0


def _summed(one: np.ndarray, other: np.ndarray, correlation: float) -> np.ndarray:
    return np.sqrt(one**2 + other**2 + 2 * correlation * one * other)
