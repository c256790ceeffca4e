"""The kriging engine: simple, ordinary and with external drift, for noisy values and slopes.

With C the data's covariance plus their errors', F the drift and b its generalised least-squares coefficients,

    estimate = f'b + k' C^-1 (z - F b)          (the dual form: Dmitrievsky, 2003)
    variance = K(0) - |L^-1 k|^2 + r' (F'C^-1 F)^-1 r,      r = f - F'C^-1 k,      C = L L'

Errors and line shifts enter C alone (Kivelidi, Starobinets and Eskin, 1982), so the map filters them out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import LinAlgError, blas, cholesky, lapack

from ..data.covariance import Covariance
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .samples import Samples

_CHUNK_ENTRIES = 2_000_000
# Smooth models make C singular to rounding. The least of these shares of its diagonal that mends it is added.
_JITTERS = (0.0, 1e-11, 1e-9, 1e-7, 1e-5)
ESTIMATE, VARIANCE, TREND = range(3)


@dataclass(frozen=True)
class Kriging:
    """What is asked for. With a `mean` it is simple kriging; otherwise the mean, and any drift, is estimated."""

    covariance: Covariance
    mean: float | None = None
    with_variance: bool = True
    with_trend: bool = False


class System:
    """All the samples, factorised once."""

    def __init__(self, samples: Samples, kriging: Kriging) -> None:
        self._samples, self._kriging, count = samples, kriging, len(samples)
        self._dipping = np.flatnonzero(np.isfinite(samples.slopes).all(axis=1))
        if len(self._dipping) and samples.drift.size:
            raise SeisKrigError("Dips cannot be used together with DRIFT. Leave out one of them.")
        model, dips = kriging.covariance, samples.xy[self._dipping]
        matrix = model.between(samples.xy, samples.xy) + np.diag(samples.errors**2)
        if samples.shifts.any():
            matrix += (samples.lines[:, None] == samples.lines) * np.outer(samples.shifts, samples.shifts)
        if len(dips):
            mixed = model.of_slopes(dips, samples.xy)[0].reshape(-1, count)
            matrix = np.block([[matrix, mixed.T], [mixed, model.of_slopes(dips, dips)[1].reshape(len(mixed), -1)]])
        self._whiten = _inverse_factor(matrix)

        self._centre, self._spread = samples.drift.mean(axis=0), samples.drift.std(axis=0)
        drift = self._terms(samples.drift)
        self._drift = self._whiten @ np.pad(drift, [(0, 2 * len(dips)), (0, 0)])
        self._drift_variance = np.linalg.pinv(self._drift.T @ self._drift, 1e-12) if drift.size else np.zeros((0, 0))
        self._offset = float(samples.values.mean()) if kriging.mean is None else kriging.mean
        data = self._whiten @ np.r_[samples.values - self._offset, samples.slopes[self._dipping].ravel()]
        self._coefficients = self._drift_variance @ (self._drift.T @ data)
        self._dual = self._whiten.T @ (data - self._drift @ self._coefficients)

    def _terms(self, drift: np.ndarray) -> np.ndarray:
        scaled = (drift - self._centre) / np.where(self._spread > 0, self._spread, np.inf)
        return scaled[:, :0] if self._kriging.mean is not None else np.column_stack([np.ones(len(drift)), scaled])

    def _to_data(self, model: Covariance, xy: np.ndarray) -> np.ndarray:
        values = model.between(xy, self._samples.xy)
        if not len(self._dipping):
            return values
        return np.hstack([values, model.of_slopes(self._samples.xy[self._dipping], xy)[0].reshape(-1, len(xy)).T])

    def predict(self, xy: np.ndarray, drift: np.ndarray, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
        """Rows `ESTIMATE`, `VARIANCE` and `TREND`. The trend is the mean or drift plus the longest structure's part."""
        out, model, step = np.zeros((3, len(xy))), self._kriging.covariance, _CHUNK_ENTRIES // len(self._dual) + 1
        for start in range(0, len(xy), step):
            feedback.progress(start / len(xy))
            part = slice(start, start + step)
            k, terms = self._to_data(model, xy[part]), self._terms(drift[part])
            level = self._offset + terms @ self._coefficients
            out[ESTIMATE, part] = level + k @ self._dual
            if self._kriging.with_trend:
                out[TREND, part] = level + self._to_data(model.long_part, xy[part]) @ self._dual
            if self._kriging.with_variance:
                white = blas.dtrmm(1.0, self._whiten, k.T, lower=1, overwrite_b=1).T
                rest = terms - white @ self._drift
                unexplained = model.sill - np.einsum("ij,ij->i", white, white)
                out[VARIANCE, part] = np.maximum(unexplained + np.sum(rest @ self._drift_variance * rest, axis=1), 0)
        return out

    @property
    def gains(self) -> np.ndarray:
        """How much the value rises with each drift."""
        return self._coefficients[1:] / np.where(self._spread > 0, self._spread, np.inf)

    def dual(self, values: np.ndarray) -> np.ndarray:
        """``C^-1 values``. Times the covariances to the samples, it is the simple kriging of other values there."""
        return self._whiten.T @ (self._whiten @ values)

    def leave_one_out(self) -> np.ndarray:
        """Each value's estimate from the others, and its variance, in closed form (Dubrule, 1983)."""
        count, lean = len(self._samples), self._whiten.T @ self._drift
        plain = np.sum(self._whiten**2, axis=0)
        precision = plain - np.sum(lean @ self._drift_variance * lean, axis=1)
        precision = np.where(precision > 1e-10 * plain, precision, np.nan)[:count]
        return np.array([self._samples.values - self._dual[:count] / precision, 1 / precision])


def _inverse_factor(matrix: np.ndarray) -> np.ndarray:
    diagonal = np.where(np.diag(matrix) > 0, np.diag(matrix), 1.0)  # zero for constant data
    for jitter in _JITTERS:
        try:
            factor = cholesky(matrix + np.diag(jitter * diagonal), lower=True, check_finite=False)
        except LinAlgError:
            continue
        if (np.diag(factor) ** 2 / diagonal).min() > 5e-12:
            return lapack.dtrtri(factor, lower=1)[0]
    raise SeisKrigError("The kriging system cannot be solved. Give MODEL a nugget, or leave it empty.")
