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

from ...kernels.jit import f32, i32, kernel, unsigned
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
_POWERS = 4097
_OUT_OF_FOCUS = 0.1


def chance_name(code: int) -> str:
    return f"probability of class {code}"


@dataclass(frozen=True)
class Chances:
    """Tables are raised to their exponents, and have a column for each class that is `met`. `powers` is that of
    `kriged`, from 0 to 1.

    `held_out`, shape (classes, wells, samples), has the probabilities at the wells of the model's `ErrorModel`.
    """

    classes: Classes
    met: np.ndarray
    plane: Plane
    boundaries: np.ndarray
    counted: np.ndarray
    usual: np.ndarray
    powers: np.ndarray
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
        nodes = self.plane.nodes(value, error)
        kriged = np.array(mixed, np.float32).reshape(-1, *value.shape)
        tables = self.counted, self.usual, self.powers, self.boundaries
        odds = _chances(*tables, f32(self.near_variance), value, nodes, kriged, levels, variance)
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
        powers = (np.linspace(0, 1, _POWERS) + _LEAST_KRIGED) ** exponents[1]
        counted, usual, powers = (
            np.ascontiguousarray(table.T, np.float32)
            for table in (np.exp(exponents[0] * counted + offsets[:, None]), np.exp(exponents[2] * usual), powers)
        )
        return cls(classes, met, plane, boundaries, counted, usual, powers, near, held_out)


@kernel
def _chances(
    counted: np.ndarray, usual: np.ndarray, powers: np.ndarray, boundaries: np.ndarray, near: float, value: np.ndarray,
    nodes: np.ndarray, kriged: np.ndarray, levels: np.ndarray, variance: np.ndarray,
) -> np.ndarray:  # fmt: skip
    """Shape (classes, traces, samples). `kriged` lacks the last class."""
    count, size = counted.shape[1], len(counted) // (len(boundaries) + 1)
    out = np.empty((count, value.shape[0], value.shape[1]), np.float32)
    odds, own, zero, one = np.empty(count, np.float32), np.empty(count, np.float32), f32(0), f32(1)
    for i in range(value.shape[0]):
        for j in range(value.shape[1]):
            level = levels[i, j] if levels[i, j] > 0 else zero
            node, upper = nodes[i, j], min(i32(level), len(usual) - 1)
            lower, part, rest, total = min(upper + 1, len(usual) - 1), level - f32(upper), one, zero * value[i, j]
            for b in range(len(boundaries)):
                node += size * (level >= boundaries[b])
            for k in range(count):
                share = kriged[k, i, j] if k < count - 1 else rest
                rest -= share
                own[k] = min(share, one) if share > 0 else zero  # with no well, it says the same of every class
                above = usual[unsigned(upper), k]
                odds[k] = counted[unsigned(node), k] * (above + part * (usual[unsigned(lower), k] - above))
                odds[k] *= powers[unsigned(i32(own[k] * f32(_POWERS - 1) + f32(0.5)))]
                total += odds[k]
            fade = variance[i, j] / near if variance[i, j] < near else one
            scale = fade / total
            for k in range(count):
                out[k, i, j] = odds[k] * scale + (one - fade) * own[k]
    return out


@kernel
def keep_likelier(chance: np.ndarray, code: float, best: np.ndarray, codes: np.ndarray) -> None:
    """Where `chance` beats `best`, it and its `code` take over."""
    for i in range(chance.shape[0]):
        for j in range(chance.shape[1]):
            better = chance[i, j] > best[i, j]
            best[i, j], codes[i, j] = chance[i, j] if better else best[i, j], code if better else codes[i, j]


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
