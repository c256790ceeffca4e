"""The probability of each class, calibrated on held-out wells.

    p_k ~ counted_k(value, error)^a  (kriged_k + e)^b  usual_k(level)^c  d_k

`counted` is the class's share among held-out samples for which a like value and error were predicted: in the same zone
between horizons, as far as that has any. `kriged` is the wells' own classes, mixed by the engine's weights, and `usual`
is the class's share about that level. The exponents and d are fitted to wells that had no part in the counts. Next to a
well, p fades to `kriged`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_softmax

from ...kernels.signal import look_up
from ..field import Field
from ..fitting.correction import FADE
from ..fitting.held_out import HeldOut
from ..fitting.profile import level_profile
from ..fitting.uncertainty import ErrorModel
from ..settings import Weighting
from .classes import Classes
from .counting import Plane

_FOLDS = 6
_PRIOR_SAMPLES, _ZONE_PRIOR_SAMPLES, _EXPONENT_PRIOR_SAMPLES = 4.0, 3.0, 20.0
_EXPONENTS, _UNTESTED_EXPONENTS = (0.7, 0.15, 0.15), (0.0, 0.5, 0.5)
_LEAST, _LEAST_KRIGED = 1e-3, 0.05
_OUT_OF_FOCUS = 0.1


def chance_name(code: int) -> str:
    return f"probability of class {code}"


@dataclass(frozen=True)
class Chances:
    """Tables are logarithms, times their exponent, for the classes that are `met`.

    `held_out`, shape (classes, wells, samples), has the probabilities at the wells of the model's `ErrorModel`.
    """

    classes: Classes
    met: np.ndarray
    plane: Plane
    boundaries: np.ndarray
    counted: np.ndarray
    usual: np.ndarray
    exponent: float
    near_variance: float
    held_out: np.ndarray

    @property
    def names(self) -> list[str]:
        return list(map(chance_name, self.classes.codes))

    def tables(self, field: Field) -> list[np.ndarray]:
        """What the engine mixes. The last class is what the others leave."""
        return _tables(field, self.classes, self.met)

    def __call__(
        self,
        value: np.ndarray,
        error: np.ndarray,
        mixed: Sequence[np.ndarray],
        levels: np.ndarray,
        variance: np.ndarray,
    ) -> dict[str, np.ndarray]:
        kriged, nodes = _with_last(mixed, value), self.plane.nodes(value, error)
        nodes += _zones(self.boundaries, levels) * np.int32(self.plane.size)
        odds = np.fmax(kriged, np.float32(0))  # where no well has a weight, it says the same of every class
        odds = np.log(np.add(odds, np.float32(_LEAST_KRIGED), out=odds), out=odds)
        odds *= np.float32(self.exponent)
        for own, counted, usual in zip(odds, self.counted, self.usual):
            own += counted.take(nodes)
            own += look_up(usual, levels)
        np.exp(odds, out=odds)
        odds /= odds.sum(axis=0) + np.float32(0) * value
        if (near := np.nonzero(variance < self.near_variance))[0].size:
            rows, columns = near
            own, fade = kriged[:, rows, columns].clip(0), variance[near] / np.float32(self.near_variance)
            odds[:, rows, columns] = fade * odds[:, rows, columns] + (1 - fade) * own / own.sum(axis=0)
        found = dict(zip(np.array(self.names)[self.met].tolist(), odds))
        return {name: found[name] if name in found else np.float32(0) * value for name in self.names}

    @classmethod
    def fit(
        cls, field: Field, weighting: Weighting, errors: ErrorModel, classes: Classes, focus: np.ndarray | None = None
    ) -> Chances:
        """`focus`, shape (wells, samples), marks the samples that matter most."""
        every = classes.shares(field)
        met = np.nansum(every, axis=(1, 2)) > 0
        logs, every = field.sample_logs, every[met]
        weights = np.ones(logs.shape) if focus is None else np.where(focus, 1, _OUT_OF_FOCUS)
        known = np.isfinite(errors.residuals + errors.errors) & np.isfinite(every[0, errors.wells])
        plane = Plane.over((float(np.nanmin(logs)), float(np.nanmax(logs))), errors.errors[known])
        nodes = plane.nodes((logs[errors.wells] - errors.residuals)[known], errors.errors[known])
        truth, counts = every[:, errors.wells][:, known], weights[errors.wells][known]
        prior = _by_likeness(plane, logs, every)

        boundaries = np.asarray(field.frame.boundaries, np.float32)
        zones = _zones(boundaries, field.sample_levels[errors.wells][known])

        def tables(rows: np.ndarray, wells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            parts = (rows & (zones == zone) for zone in range(len(boundaries) + 1))
            sums = np.array([plane.count(nodes[part], truth[:, part]).reshape(len(every), -1) for part in parts])
            pooled = sums.sum(axis=0) + _PRIOR_SAMPLES * prior
            sums = np.hstack(list(sums + _ZONE_PRIOR_SAMPLES * pooled / pooled.sum(axis=0)))
            usual = np.array([level_profile(field.frame, field.sample_levels[wells], one[wells]) for one in every])
            return np.log(sums / sums.sum(axis=0) + _LEAST), np.log(usual + _LEAST)

        exponents, offsets, near = np.array(_UNTESTED_EXPONENTS), np.zeros(len(every)), 0.0
        held_out = np.full((len(met), *known.shape), np.nan, np.float32)
        if known.any():
            wells = HeldOut(field)
            *mixed, variance = wells.predict(weighting, _tables(field, classes, met))
            terms = np.empty((3, *truth.shape))
            terms[1] = np.log(np.fmax(_with_last(mixed, variance)[:, known], 0) + _LEAST_KRIGED)
            folds = np.full(field.groups.max() + 1, -1)
            scored = np.unique(wells.groups)
            folds[scored] = np.arange(len(scored)) % _FOLDS
            own = np.broadcast_to(folds[wells.groups][:, None], known.shape)[known]
            for fold in np.unique(own):
                counted, usual = tables(own != fold, folds[field.groups] != fold)
                levels = np.ascontiguousarray(wells.levels[known][own == fold][None])
                terms[0][:, own == fold] = counted[:, (nodes + zones * plane.size)[own == fold]]
                terms[2][:, own == fold] = [look_up(row.astype(np.float32), levels)[0] for row in usual]
            exponents, offsets = _fit_exponents(terms, truth, counts)
            found = np.zeros((len(met), len(counts)))
            found[met] = np.exp(log_softmax(np.tensordot(exponents, terms, 1) + offsets[:, None], axis=0))
            held_out[:, known] = found
            near = FADE * float(np.median(variance[known])) * (weighting.blend > 0)
        counted, usual = tables(np.ones(len(nodes), bool), np.ones(len(field.wells), bool))
        counted, usual = (
            one.astype(np.float32) for one in (exponents[0] * counted + offsets[:, None], exponents[2] * usual)
        )
        return cls(classes, met, plane, boundaries, counted, usual, exponents[1], near, held_out)


def _zones(boundaries: np.ndarray, levels: np.ndarray) -> np.ndarray:
    zones = np.zeros(levels.shape, np.int32)
    for boundary in boundaries:
        zones += levels >= boundary
    return zones


def _tables(field: Field, classes: Classes, met: np.ndarray) -> list[np.ndarray]:
    indicators = [classes.indicators(well.log) for well in field.wells]
    return [field.table([own[k] for own in indicators], field.axis.step) for k in np.flatnonzero(met)[:-1]]


def _with_last(mixed: Sequence[np.ndarray], like: np.ndarray) -> np.ndarray:
    kriged = np.ones((len(mixed) + 1, *like.shape), np.float32)
    for k, one in enumerate(mixed):
        kriged[k] = one
        kriged[-1] -= one
    return kriged


def _by_likeness(plane: Plane, logs: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """At each node, the classes of the samples whose value is within its error. It serves where nothing was counted."""
    known = np.isfinite(shares[0])
    bins = plane.nodes(logs[known], np.zeros(known.sum()))
    sums = np.array([np.bincount(bins, one[known], len(plane.values)) for one in shares])
    widths = np.hypot(plane.errors, plane.values[1] - plane.values[0])
    likeness = 1 / (1 + ((plane.values[:, None] - plane.values) / widths[:, None, None]) ** 2 / 4) ** 2.5
    found = np.einsum("kb,ebv->kev", sums, likeness).reshape(len(shares), -1)
    return found / found.sum(axis=0)


def _fit_exponents(terms: np.ndarray, truth: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The likeliest exponents and offsets, for `terms` of shape (3, classes, samples)."""
    start = np.r_[_EXPONENTS, np.zeros(len(truth))]
    stiffness = np.r_[np.full(3, _EXPONENT_PRIOR_SAMPLES), np.ones(len(truth))]

    def loss(numbers: np.ndarray) -> tuple[float, np.ndarray]:
        logs = log_softmax(np.tensordot(numbers[:3], terms, 1) + numbers[3:, None], axis=0)
        misses, pull = (np.exp(logs) - truth) * weights, stiffness * (numbers - start)
        slope = np.r_[np.tensordot(terms, misses, 2), misses.sum(axis=1)]
        return pull @ (numbers - start) / 2 - np.sum(truth * logs * weights), slope + pull

    # The bounds keep the product of the terms within float32.
    found = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=[(0, 3)] * 3 + [(-8, 8)] * len(truth)).x
    return found[:3], found[3:]
