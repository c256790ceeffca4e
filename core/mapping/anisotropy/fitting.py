"""Fitting the parts of a model that maps of anisotropy leave open.

Around a bend, a variogram mixes pairs along the fold with pairs across it. So each kind is fitted by restricted
maximum likelihood instead, and the kinds are ranked by cross-validation.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
from scipy.linalg import LinAlgError, cholesky, orth, solve_triangular
from scipy.optimize import minimize
from scipy.spatial import cKDTree

from ...data.covariance import EXPONENTIAL, Covariance, Structure
from ...feedback import Feedback
from ..kriging import Kriging, System
from ..samples import Samples
from ..variogram import LEAST_FOR_NUGGET, compact
from .varying import Shapes, VaryingCovariance, varying_between

_MOST_RATIO = 20.0
_LEAST_NUGGET = 1e-6  # as a share of the sill; a smooth model has no likelihood without it
_MOST_STEPS = 40
_UNSOLVABLE = 1e10


def fit_varying(
    samples: Samples, shapes: Callable[[np.ndarray], Shapes], kinds: Sequence[int], nested: bool, feedback: Feedback
) -> list[tuple[VaryingCovariance, float]]:
    """A model of each kind with its cross-validated RMSE, best first. What the maps give has its typical value."""
    some, candidates = compact(samples), []
    likelihood = _Likelihood(some, shapes(some.xy), nested, feedback)
    for done, kind in enumerate(kinds):
        feedback.progress(done / len(kinds))
        found = likelihood.best(kind)
        model = VaryingCovariance(found.structures, found.nugget, shapes)
        misses = System(some, Kriging(model)).leave_one_out()[0] - some.values
        candidates.append((model, float(np.sqrt(np.mean(np.nan_to_num(misses) ** 2)))))
    return sorted(candidates, key=lambda candidate: candidate[1])


class _Likelihood:
    def __init__(self, samples: Samples, shapes: Shapes, nested: bool, feedback: Feedback) -> None:
        self._xy, self._shapes, self._feedback = samples.xy, shapes, feedback
        drift = samples.drift - samples.drift.mean(axis=0)
        drift /= np.where(drift.std(axis=0) > 0, drift.std(axis=0), np.inf)
        design, values = orth(np.column_stack([np.ones(len(samples)), drift]), 1e-9), samples.values - samples.values[0]
        values = values - design @ (design.T @ values)
        self._variance = float(values.var()) or 1.0
        self._columns = np.column_stack([design, values / np.sqrt(self._variance)])
        shifts = (samples.lines[:, None] == samples.lines) * np.outer(samples.shifts, samples.shifts)
        self._noise = (np.diag(samples.errors**2) + shifts) / self._variance

        span = float(np.hypot(*np.ptp(samples.xy, axis=0)))
        spacing = max(float(np.median(cKDTree(samples.xy).query(samples.xy, 2)[0][:, 1])), 1e-4 * span)
        # Each free quantity's limits, and the values that a search may start from. Sills are shares of the variance.
        free: dict[str, tuple[float, float, Sequence[float]]] = {"sill": (1e-3, 1e3, [1.0])}
        if len(samples) >= LEAST_FOR_NUGGET:
            free["nugget"] = _LEAST_NUGGET, 1e3, [0.03]
        if shapes.range is None:
            free["range"] = spacing / 2, 10 * span, list(np.geomspace(2 * spacing, span, 4))
        if shapes.ratio is None and shapes.azimuth is not None:
            free["ratio"] = 1 / _MOST_RATIO, _MOST_RATIO, [0.25, 1.0, 4.0]
        if nested:
            free |= {"short sill": (1e-3, 1e2, [0.3]), "short range": (0.01, 0.5, [0.25])}
        self._free, self._typical = free, _typical(shapes)

    def _model(self, kind: int, logs: np.ndarray, scale: float = 1.0) -> Covariance:
        given = {"nugget": _LEAST_NUGGET, **self._typical, **dict(zip(self._free, np.exp(logs).tolist()))}
        sill, reach, shape = scale * given["sill"], given["range"], (given["azimuth"], given["ratio"])
        structures = [Structure(kind, sill, reach, *shape)]
        if "short sill" in given:
            structures.insert(0, Structure(kind, sill * given["short sill"], reach * given["short range"], *shape))
        return Covariance(tuple(structures), sill * given["nugget"])

    def _misfit(self, logs: np.ndarray, kind: int) -> float:
        """-2 log(likelihood) a point, less a constant."""
        self._feedback.check()
        model, xy = self._model(kind, logs), self._xy
        matrix = varying_between(Covariance(model.structures), xy, self._shapes, xy, self._shapes) + self._noise
        matrix[np.diag_indices(len(xy))] += model.nugget
        try:
            factor = cholesky(matrix, lower=True, overwrite_a=True, check_finite=False)
        except LinAlgError:
            return _UNSOLVABLE
        white = solve_triangular(factor, self._columns, lower=True, check_finite=False)
        *drift, residual = np.abs(np.diag(np.linalg.qr(white, "r")))
        return float(2 * np.log(np.r_[np.diag(factor), drift]).sum() + residual**2) / len(xy)

    def best(self, kind: int) -> Covariance:
        """Rounded, so that its text form gives the same map."""
        bounds = np.log([limits[:2] for limits in self._free.values()])
        starts = np.log(list(product(*(limits[2] for limits in self._free.values())))).clip(*bounds.T)
        start = min(starts, key=lambda logs: self._misfit(logs, kind))
        options = {"maxiter": _MOST_STEPS, "ftol": 1e-5, "eps": 1e-5}
        logs = minimize(self._misfit, start, (kind,), "L-BFGS-B", bounds=bounds, options=options).x
        model = self._model(kind, logs, self._variance)
        structures = (Structure(kind, *map(_rounded, (s.sill, s.range, s.azimuth, s.ratio))) for s in model.structures)
        needless = kind == EXPONENTIAL and model.nugget < 1e-4 * self._variance
        return Covariance(tuple(structures), 0.0 if needless else _rounded(model.nugget))


def _typical(shapes: Shapes) -> dict[str, float]:
    axis = 0.0 if shapes.azimuth is None else np.angle(np.exp(2j * np.radians(shapes.azimuth)).sum(), deg=True) / 2
    return {
        "azimuth": float(round(axis) % 180),
        "range": 1.0 if shapes.range is None else float(np.median(shapes.range)),
        "ratio": 1.0 if shapes.ratio is None else float(np.median(shapes.ratio)),
    }


def _rounded(value: float) -> float:
    return float(f"{value:.5g}")
