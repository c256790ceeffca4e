"""Kriging of any number of points.

Up to a few thousand share one system. More are split by a quadtree into overlapping square patches, each with a
system of its own. A target takes the patches' results with weights that fall smoothly to zero at their edges, so
there are no seams. A patch holds every point within its edges, so exact values stay exact.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import DEFAULT_FEEDBACK, Feedback
from .kriging import ESTIMATE, TREND, Kriging, System
from .samples import Samples

MOST_POINTS_TOGETHER = 2500
_PATCH_POINTS = 200
_OVERLAP = 1.5
_MOST_SPLITS = 20
# Points beyond a patch's edge are added from all round it, so that an empty patch is not fed from one side.
_COMPASS = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)], float)
_POINTS_A_SIDE = 16


@dataclass(frozen=True)
class _Patch:
    centre: np.ndarray
    half: float
    points: np.ndarray
    targets: np.ndarray
    done: float


def krige(
    samples: Samples,
    kriging: Kriging,
    xy: np.ndarray,
    drift: np.ndarray | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:
    """As `System.predict`, for any number of samples."""
    drift = xy[:, :0] if drift is None else drift
    if len(samples) <= MOST_POINTS_TOGETHER:
        system = System(samples, kriging)
        out, gains = system.predict(xy, drift, feedback), system.gains
    else:
        gains = drift_gains(samples, kriging)
        out = _in_patches(_less_drift(samples, gains), kriging, xy, feedback)
        out[[ESTIMATE, TREND]] += drift @ gains
    known, found = samples.values - samples.drift @ gains, out[ESTIMATE] - drift @ gains
    known = np.r_[known, [] if kriging.mean is None else kriging.mean]
    beyond = max(np.max(found - known.max(), initial=0), np.max(known.min() - found, initial=0))
    if beyond > np.ptp(known) + 1e-6 * np.abs(samples.values).max() and np.isnan(samples.slopes).all():
        feedback.warn(
            f"The map swings {beyond:.4g} beyond the data, and its error does not show that. The model is too smooth "
            "for close points that differ. Add a nugget to MODEL, give an ERROR_FIELD, or choose a rougher kind."
        )
    return out


def drift_gains(samples: Samples, kriging: Kriging) -> np.ndarray:
    """For the whole set. Within one patch a drift may hardly vary, and its gain would be wild."""
    return System(samples.thinned(MOST_POINTS_TOGETHER), kriging).gains if samples.drift.size else np.zeros(0)


def _less_drift(samples: Samples, gains: np.ndarray) -> Samples:
    return replace(samples, values=samples.values - samples.drift @ gains, drift=samples.xy[:, :0])


def _in_patches(samples: Samples, kriging: Kriging, xy: np.ndarray, feedback: Feedback) -> np.ndarray:
    out, total = np.zeros((3, len(xy))), np.zeros(len(xy))
    for patch in _patches(samples.xy, xy):
        feedback.progress(patch.done)
        targets = xy[patch.targets]
        depth = ((_OVERLAP - np.abs(targets - patch.centre) / patch.half) / (2 * (_OVERLAP - 1))).clip(0, 1)
        weights = np.prod(depth**2 * (3 - 2 * depth), axis=1)
        found = System(samples[patch.points], kriging).predict(targets, targets[:, :0], feedback.quiet())
        out[:, patch.targets] += weights * found
        total[patch.targets] += weights
    return out / total


def cross_validate(samples: Samples, kriging: Kriging, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
    """As `System.leave_one_out`, for any number of samples."""
    if len(samples) <= MOST_POINTS_TOGETHER:
        return System(samples, kriging).leave_one_out()
    out, rest = np.full((2, len(samples)), np.nan), _less_drift(samples, drift_gains(samples, kriging))
    for patch in _patches(samples.xy, samples.xy):
        feedback.progress(patch.done)
        own = np.abs(samples.xy[patch.points] - patch.centre).max(axis=1) <= patch.half * (1 + 1e-9)
        out[:, patch.points[own]] = System(rest[patch.points], kriging).leave_one_out()[:, own]
    out[0] += samples.values - rest.values
    return out


def _patches(points: np.ndarray, targets: np.ndarray) -> Iterator[_Patch]:
    tree = cKDTree(points)
    low, high = np.minimum(tree.mins, targets.min(axis=0)), np.maximum(tree.maxes, targets.max(axis=0))

    def split(parent: _Patch, depth: int) -> Iterator[_Patch]:
        if len(parent.points) <= _PATCH_POINTS or depth == _MOST_SPLITS:
            around = tree.query(parent.centre + _OVERLAP * parent.half * _COMPASS, _POINTS_A_SIDE)[1]
            used = np.union1d(parent.points[:MOST_POINTS_TOGETHER], around)
            yield _Patch(parent.centre, parent.half, used, parent.targets, parent.done)
            return
        half = parent.half / 2
        for quarter, corner in enumerate(((-1, -1), (-1, 1), (1, -1), (1, 1))):
            centre = parent.centre + half * np.array(corner)
            inside = [
                rows[
                    (np.abs(xy[rows, 0] - centre[0]) < _OVERLAP * half)
                    & (np.abs(xy[rows, 1] - centre[1]) < _OVERLAP * half)
                ]
                for xy, rows in ((points, parent.points), (targets, parent.targets))
            ]
            if len(inside[1]):
                yield from split(
                    _Patch(centre, half, inside[0], inside[1], parent.done + quarter / 4 ** (depth + 1)), depth + 1
                )

    whole = _Patch(
        (low + high) / 2, float((high - low).max()) / 2 or 1.0, np.arange(len(points)), np.arange(len(targets)), 0.0
    )
    return split(whole, 0)
