"""Values and positions that are too unlike the rest to be believed."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

_NEIGHBOURS = 8
_LEAST_POINTS = 4
_LARGEST_CLASS = 20
# Nearer to zero than this, a surface may well lie on both sides of its datum.
DEEP = 100.0
_MAD = 1.4826
_OTHER_UNIT, _SAME_UNIT = 2.8, 1.8  # as ratios; a foot is 3.28 times shorter than a metre
_FAR = 30


def at_origin(xy: np.ndarray) -> np.ndarray:
    """The points at (0, 0), if the others lie so far from there that it stands for no position."""
    unset = ~xy.any(axis=1)
    if unset.all() or not unset.any():
        return np.zeros(len(xy), bool)
    rest = xy[~unset]
    size, gap = np.median(_radii(rest)), np.hypot(*rest.T).min()
    return np.asarray(unset & (gap > 10 * size and (len(rest) > 2 or gap > 1e5)))


def stray_positions(xy: np.ndarray) -> np.ndarray:
    """Up to a quarter of the points, which lie many times farther out than all the others."""
    radii = _radii(xy)
    outer = np.sort(radii)[len(xy) - len(xy) // 4 - 1 :]
    gaps = np.flatnonzero((outer[1:] > _FAR * outer[:-1]) & (outer[:-1] > 0))
    return radii > (outer[gaps[0]] if len(gaps) else np.inf)


def flipped_signs(xy: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The points with the rarer sign, if the values make one surface only once their signs are dropped."""
    none, signed = np.zeros(len(values), bool), values != 0
    if not values.min() < 0 < values.max() or signed.sum() < 3:
        return none
    rarer = min(values < 0, values > 0, key=np.count_nonzero)
    sizes = np.abs(values[signed])
    step = np.median(np.abs(sizes - sizes[_neighbours(xy[signed], 1)[:, 0]]))
    least = min(np.quantile(np.abs(values[side]), 0.1) for side in (rarer, signed & ~rarer))
    apart = least > (3 + 30 / len(sizes)) * step and least > 0.25 * np.median(sizes)
    # Near the datum, only a few points can be taken for mistakes.
    few = rarer.sum() <= 0.1 * len(sizes) and least > 10 * step > 0 and np.quantile(sizes, 0.1) > np.median(sizes) / 2
    return rarer if apart and (least >= DEEP or few) else none


def stray_values(xy: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Values of the wrong size, such as 0 for a missing top, a lost decimal point, or feet among metres.

    A value must stand out both as it is and as a logarithm, which spares skewed quantities. It must also differ by
    a large share of itself, which spares a fault's throw.
    """
    sizes = np.abs(values)
    classes = sizes.max() <= _LARGEST_CLASS and (values == np.rint(values)).all()
    if np.count_nonzero(values) < _LEAST_POINTS - 1 or len(values) < _LEAST_POINTS or classes:
        return np.zeros(len(values), bool)
    found = _off_level(sizes)
    rest = np.flatnonzero(~found)
    if len(rest) > _NEIGHBOURS:
        low, high = np.quantile(values[rest], [0.1, 0.9])
        about_zero = low < 0 < high and not flipped_signs(xy, values).any()
        found[rest] = _beyond_gap(values[rest]) if about_zero else _unlike_neighbours(xy[rest], sizes[rest])
    return found


def _radii(xy: np.ndarray) -> np.ndarray:
    return np.hypot(*(xy - np.median(xy, axis=0)).T)


def _neighbours(xy: np.ndarray, count: int) -> np.ndarray:
    tree = cKDTree(xy, balanced_tree=False, compact_nodes=False)
    return tree.query(xy, list(range(2, count + 2)), workers=-1 if len(xy) > 20_000 else 1)[1]


def _off_level(sizes: np.ndarray) -> np.ndarray:
    """Where half the values share one level, as depths do: those on quite another, however many lie together."""
    known = np.sort(sizes[sizes > 0])
    half = max((len(known) + 1) // 2, 3)
    widths = known[half - 1 :] / known[: len(known) - half + 1]
    if widths.min() > 1 + min(len(known) / 120, 0.2):
        return np.zeros(len(sizes), bool)
    ratios = sizes / known[widths.argmin() + half // 2]
    low, high = ratios < 1 / _OTHER_UNIT, ratios > _OTHER_UNIT
    return (low & (ratios[~low].min() > 1 / _SAME_UNIT)) | (high & (ratios[~high].max() < _SAME_UNIT))


def _unlike_neighbours(xy: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    around = sizes[_neighbours(xy, _NEIGHBOURS)]
    low, usual, high = np.quantile(around, [0.25, 0.5, 0.75], axis=1)
    misses = np.abs(sizes - usual)
    # Zero has no logarithm, and counts as a tenth.
    ratios = np.divide(sizes, usual, np.full(len(sizes), 0.1), where=(sizes > 0) & (usual > 0))
    logs = np.abs(np.log(ratios))
    noise, log_noise = (_MAD * (1 + 12 / len(sizes)) * np.median(one) for one in (misses, logs))

    def beyond(sigmas: float, ratio: float) -> np.ndarray:
        return (misses > sigmas * noise) & (logs > max(sigmas * log_noise, np.log(ratio)))

    alone = np.abs(around - sizes[:, None]).min(axis=1) > 0.7 * misses
    unlike = (beyond(5, 2) & (alone | (sizes == 0) | (logs > np.log(_OTHER_UNIT)))) | (beyond(10, 1.12) & alone)
    return unlike & (misses > 3 * (high - low)) & (usual > 0.1 * np.median(sizes))


def _beyond_gap(values: np.ndarray) -> np.ndarray:
    """For values about zero: up to a tenth, that lie several times farther from the middle than all the others."""
    misses = np.abs(values - np.median(values))
    outer = np.sort(misses)[-(len(values) // 10 + 2) :]
    gaps = np.flatnonzero((outer[1:] > 6 * outer[:-1]) & (outer[:-1] > 0))
    return misses > (outer[gaps[0]] if len(gaps) else np.inf)
