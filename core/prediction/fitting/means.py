"""What the wells have in common at each level."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...kernels.signal import lagged, resample
from ..field import Field, fill_gaps
from .held_out import HeldOut

# Levels are pooled over this many periods, if their means differ by no more than about so many standard errors and
# their variances by no more than about this factor's logarithm.
_PERIODS, _STANDARD_ERRORS, _LOG_RATIO = 3.0, 2.0, 0.85


@dataclass(frozen=True)
class LevelMeans:
    """`tables` has rows on whole levels: the wells' mean log, that mean pooled over like levels, and the usual
    seismic, which is their mean of each cube."""

    tables: np.ndarray

    @classmethod
    def of(cls, field: Field, held_out: HeldOut) -> tuple[LevelMeans, list[np.ndarray]]:
        """Also the rows for each held-out well, on its samples, from the other wells alone."""
        logs, positions = field.level_logs, field.axis.positions
        cubes = [
            np.column_stack([np.interp(at, positions, trace) for at, trace in zip(field.level_positions.T, traces)])
            for traces in field.sample_seismic.swapaxes(0, 1)
        ]
        # The last column of each is for all the wells.
        members = np.column_stack([field.groups[:, None] != held_out.groups, np.ones(len(field.wells))])
        known, centre = np.isfinite(logs), np.nanmean(logs)
        counts, squares, *sums = (
            (np.where(known, values, 0) @ members).T for values in (1.0, (logs - centre) ** 2, logs - centre, *cubes)
        )
        mean, *usual = (total / np.maximum(counts, 1) for total in sums)
        pooled = [_pooled(field, *row) for row in zip(counts, mean, np.maximum(squares - counts * mean**2, 0))]
        rows = np.where(counts > 0, [mean + centre, np.array(pooled) + centre, *usual], np.nan)
        tables = np.array([[fill_gaps(one) for one in row] for row in rows], np.float32)
        return cls(tables[:, -1].copy()), [resample(row[:-1].copy(), held_out.levels) for row in tables]


def _pooled(field: Field, counts: np.ndarray, mean: np.ndarray, squares: np.ndarray) -> np.ndarray:
    """Where wells differ much, as among channels, most of their mean's detail is luck. It is smoothed there, but not
    across a horizon, nor across a change that the wells agree on."""
    sums, freedom = gaussian_filter1d(np.array([squares, np.maximum(counts - 1, 0)]), 1.0)
    variance = (sums + 1e-3 * sums.mean() + 1e-100) / (freedom + 1e-3)
    noise, width = variance / np.maximum(counts, 1), _PERIODS * field.period + 0.1
    half, own = round(2 * width), np.array([mean, noise, np.log(variance), field.frame.zones, counts])
    means, noises, sizes, zones, weights = lagged(own, half, True)
    apart = (np.arange(-half, half + 1) / width) ** 2 + ((sizes - own[2, :, None]) / _LOG_RATIO) ** 2
    apart += (means - mean[:, None]) ** 2 / (noises + noise[:, None]) / _STANDARD_ERRORS**2
    weights = weights * np.exp(-np.minimum(apart / 2, 50)) * (zones == own[3, :, None])
    return (weights * means).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-300)
