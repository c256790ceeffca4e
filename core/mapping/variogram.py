"""Experimental variograms, and models fitted to them and chosen by cross-validation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np
from scipy.optimize import nnls
from scipy.spatial import cKDTree

from ..data.covariance import KINDS, SMOOTH_KINDS, Covariance, Structure
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .kriging import Kriging, System
from .samples import Samples

AZIMUTHS = (0.0, 45.0, 90.0, 135.0)
_MOST_PAIRED, _MOST_VALIDATED = 2500, 600
_LAGS, _CLOSE_LAGS = 15, 6
LEAST_FOR_NUGGET, _LEAST_FOR_ANISOTROPY = 15, 50
_MOST_NUGGET = 0.9
# Anisotropy adds two parameters, so it must lower the cross-validated RMSE by this share.
_ANISOTROPY_COST = 0.03


@dataclass(frozen=True)
class Variogram:
    """One entry for each class that has pairs. `azimuths` is NaN where all directions are pooled."""

    azimuths: np.ndarray
    distances: np.ndarray
    values: np.ndarray
    pairs: np.ndarray

    def where(self, rows: np.ndarray) -> Variogram:
        return Variogram(self.azimuths[rows], self.distances[rows], self.values[rows], self.pairs[rows])

    @property
    def lags(self) -> np.ndarray:
        turn = np.radians(np.nan_to_num(self.azimuths))
        return self.distances[:, None] * np.column_stack([np.sin(turn), np.cos(turn)])


@dataclass(frozen=True)
class Fit:
    """`candidates` have their cross-validated RMSE; the first is the one chosen."""

    variogram: Variogram
    candidates: list[tuple[Covariance, float]]

    @property
    def covariance(self) -> Covariance:
        return self.candidates[0][0]


def experimental(samples: Samples, reach: float | None = None) -> Variogram:
    """Of the residuals from any drift, less the known errors. `reach` defaults to half the data's diagonal."""
    design = np.column_stack([np.ones(len(samples)), samples.drift - samples.drift.mean(axis=0)])
    centred = samples.values - samples.values[0]
    whole = replace(samples, values=centred - design @ np.linalg.lstsq(design, centred, rcond=None)[0])
    reach = reach or float(np.hypot(*np.ptp(samples.xy, axis=0))) * (0.5 if len(samples) >= LEAST_FOR_NUGGET else 1.001)
    some = whole.thinned(_MOST_PAIRED)
    classes = _classes(some, cKDTree(some.xy).query_pairs(reach, output_type="ndarray"), reach, _LAGS)
    if len(samples) > _MOST_PAIRED:
        # Thinning loses the short distances that matter most, so near neighbours are paired in full.
        tree, probes = cKDTree(whole.xy), np.linspace(0, len(whole) - 1, _MOST_PAIRED).astype(int)
        distances, near = tree.query(whole.xy[probes], 40)
        pairs = np.column_stack([np.repeat(probes, near.shape[1]), near.ravel()])
        classes = np.hstack([_classes(whole, pairs, float(np.median(distances[:, -1])), _CLOSE_LAGS), classes])
    return Variogram(*classes)


def _classes(samples: Samples, pairs: np.ndarray, reach: float, lags: int) -> np.ndarray:
    distance = np.hypot(*(samples.xy[pairs[:, 0]] - samples.xy[pairs[:, 1]]).T)
    kept = (distance > 0) & (distance <= reach)
    (i, j), distance = pairs[kept].T, distance[kept]
    noise = samples.errors[i] ** 2 + samples.errors[j] ** 2
    noise += (samples.lines[i] != samples.lines[j]) * (samples.shifts[i] ** 2 + samples.shifts[j] ** 2)
    halves = ((samples.values[i] - samples.values[j]) ** 2 - noise) / 2
    sector = np.rint(np.arctan2(*(samples.xy[i] - samples.xy[j]).T) / (np.pi / 4)).astype(int) % 4
    cell = sector * lags + np.minimum(distance / reach * lags, lags - 1).astype(int)
    sums = np.array([np.bincount(cell, weights, 4 * lags) for weights in (distance, halves, None)]).reshape(3, 4, lags)
    distances, values, counts = np.concatenate([sums.sum(axis=1, keepdims=True), sums], axis=1).reshape(3, -1)
    filled = counts > 0
    azimuths = np.repeat([np.nan, *AZIMUTHS], lags)[filled]
    return np.array(
        [azimuths, distances[filled] / counts[filled], np.maximum(values[filled], 0) / counts[filled], counts[filled]]
    )


def fit_covariance(
    samples: Samples,
    kind: int | None = None,
    nested: bool = False,
    reach: float | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> Fit:
    """Fit each kind by weighted least squares, with and without anisotropy, and rank them by cross-validation."""
    variogram = experimental(samples, reach) if len(samples) > 2 else None
    if variogram is None or np.isnan(variogram.azimuths).sum() == 0:
        raise SeisKrigError(
            "A covariance model cannot be fitted: that takes three points at different places, within MAX_DISTANCE "
            "if it is set. Give more points, or a MODEL."
        )
    pooled, directional = (variogram.where(np.isnan(variogram.azimuths) == flag) for flag in (True, False))
    if np.ptp(samples.values) == 0:
        feedback.warn("All points have the same value, so the map is constant and its error is zero.")
        return Fit(variogram, [(Covariance(()), 0.0)])
    if len(samples) < LEAST_FOR_NUGGET:
        feedback.warn(f"With {len(samples)} points the fitted model, and so the error, is only a rough guide.")

    kinds = [kind] if kind is not None else SMOOTH_KINDS if np.isfinite(samples.slopes).any() else range(len(KINDS))
    spacing = float(np.median(cKDTree(samples.xy).query(samples.thinned(500).xy, 2)[0][:, 1]))
    ranges = np.geomspace(max(2 * spacing, pooled.distances.min()), 3 * pooled.distances.max(), 40)
    with_nugget, checked = len(samples) >= LEAST_FOR_NUGGET, compact(samples)
    both_ways = len(samples) >= _LEAST_FOR_ANISOTROPY and len(set(directional.azimuths)) == len(AZIMUTHS)
    candidates = []
    for done, one in enumerate(kinds):
        feedback.progress(done / len(kinds))
        shapes = list(combinations(ranges[::3], 2)) if nested else [(value,) for value in ranges]
        models = [_least_squares(pooled, [[Structure(one, 1, r) for r in shape] for shape in shapes], with_nugget)]
        if both_ways:
            turns = product((1.0, 1.4, 2.0), np.arange(0.0, 180, 15), (0.7, 0.5, 0.33, 0.2))
            base = models[0].structures
            trials = [[Structure(one, 1, s.range * grow, turn, ratio) for s in base] for grow, turn, ratio in turns]
            models.append(_least_squares(directional, trials, with_nugget))
        for cost, model in zip((0, _ANISOTROPY_COST), models):
            misses = System(checked, Kriging(model)).leave_one_out()[0] - checked.values
            rmse = float(np.sqrt(np.mean(np.nan_to_num(misses) ** 2)))
            candidates.append((rmse * (1 + cost), model, rmse))
    fit = Fit(variogram, [(model, rmse) for _, model, rmse in sorted(candidates, key=lambda item: item[0])])
    if fit.covariance.nugget > _MOST_NUGGET * fit.covariance.sill:
        feedback.warn(
            f"The fitted model is {fit.covariance.nugget / fit.covariance.sill:.1%} nugget: it has next to no spatial "
            "structure, so the map does not follow the points. One wrong value can cause this. Check the values, or "
            "give a MODEL."
        )
    return fit


def compact(samples: Samples) -> Samples:
    """A few hundred samples, in clumps, so that they are as close together as the whole set."""
    if len(samples) <= _MOST_VALIDATED:
        return samples
    return samples[np.unique(cKDTree(samples.xy).query(samples.thinned(12).xy, _MOST_VALIDATED // 12)[1])]


def _least_squares(variogram: Variogram, trials: Sequence[Sequence[Structure]], with_nugget: bool) -> Covariance:
    """The sills are linear, so each trial of the other parameters is one non-negative least squares."""
    weights, lags = np.sqrt(variogram.pairs) / variogram.distances, variogram.lags
    weights, scale = weights / weights.max(), variogram.values.max() or 1.0
    fits = []
    for structures in trials:
        design = np.column_stack(
            [*(Covariance((s,)).variogram(lags) for s in structures), np.full(len(lags), with_nugget)]
        )
        sills, misfit = nnls(design * weights[:, None], variogram.values / scale * weights)
        fits.append((sills, float(misfit), structures))
    sills, _, structures = min(fits, key=lambda fit: fit[1])
    # Rounded, so that the model's text form gives the same map. A sliver of sill keeps pure noise solvable.
    sills = [
        float(f"{value:.5g}") for value in variogram.values.max() * np.maximum(sills, [1e-3] * len(structures) + [0])
    ]
    return Covariance(
        tuple(replace(s, sill=v, range=float(f"{s.range:.5g}")) for s, v in zip(structures, sills)), sills[-1]
    )
