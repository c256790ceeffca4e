"""Ridge regressions that add to the kriged log: one from the wells alone, and one that also reads the seismic.

The first shrinks the kriged log towards the wells' mean, more at levels where they differ much, and allows for
compaction. The second adds a window of the seismic, a window of the wells' mean seismic, and their envelopes. Both fade
out at a well.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...kernels.signal import apply_filter, lagged
from ..ties.wavelets import damped_solution


@dataclass(frozen=True)
class Scene:
    """Traces on the cube's samples, shape (traces, samples), with no gaps. `seismic` has one such array a cube.

    `mean`, `pooled` and `usual` are as in `LevelMeans`, at each sample's level. `deeper` is how many samples
    deeper the level lies than in the wells. `fade` is 0 at a well and where there is no log. `gain` is that of
    `Correction`.
    """

    kriged: np.ndarray
    mean: np.ndarray
    pooled: np.ndarray
    deeper: np.ndarray
    seismic: Sequence[np.ndarray]
    usual: Sequence[np.ndarray]
    fade: np.ndarray
    gain: np.ndarray


# A term is its weight at each sample, times a filter of so many taps each way over some traces.
Term = tuple[np.ndarray, np.ndarray, int]


def shrinking_terms(scene: Scene) -> list[Term]:
    pulls = scene.mean - scene.kriged, scene.pooled - scene.mean
    return [
        *((weight, pull, 0) for pull in pulls for weight in (scene.fade, scene.gain)),
        (scene.fade, scene.deeper, 0),
    ]


def hilbert_taps(half: int) -> np.ndarray:
    lags = np.arange(-(half // 3), half // 3 + 1)
    taps = np.where(lags % 2, 2 / np.pi / np.where(lags, lags, 1), 0) * np.hanning(len(lags) + 2)[1:-1]
    return taps.astype(np.float32)


def seismic_terms(scene: Scene, half: int) -> list[Term]:
    hilbert, terms = hilbert_taps(half), list[Term]()
    for seismic, usual in zip(scene.seismic, scene.usual):
        terms.append((scene.gain, seismic - usual, half))
        if len(hilbert) > 1:
            own, theirs = (np.hypot(one, apply_filter(one, hilbert, False)) for one in (seismic, usual))
            terms += [(scene.gain, usual, half), (scene.gain, own - theirs, 0)]
    return terms


class Fitting:
    """Fits terms to a `target` of shape (wells, samples), in which NaN does not count."""

    def __init__(self, terms: Sequence[Term], target: np.ndarray, folds: np.ndarray) -> None:
        self._known, self._folds = np.isfinite(target), folds
        parts = [
            (weight[..., None] * lagged(rows, half, False))[self._known].astype(float) for weight, rows, half in terms
        ]
        # Each term is damped by its own size.
        sizes = np.repeat([np.sqrt(np.mean(part**2)) for part in parts], [part.shape[1] for part in parts])
        self._scales = 1 / np.where(sizes > 0, sizes, np.inf)
        self._design, self._ends = np.hstack(parts) * self._scales, np.cumsum([part.shape[1] for part in parts])[:-1]
        self._rows = np.broadcast_to(folds[:, None], target.shape)[self._known]
        blocks = [(self._design[self._rows == k], target[self._known][self._rows == k]) for k in range(folds.max() + 1)]
        self._normals = np.array([design.T @ design for design, _ in blocks])
        self._rights = np.array([values @ design for design, values in blocks])

    def fit(self, ridge: float) -> list[np.ndarray]:
        """The taps of each term."""
        taps = self._scales * damped_solution(self._normals.sum(axis=0), self._rights.sum(axis=0), ridge)
        return np.split(taps.astype(np.float32), self._ends)

    def cross_predict(self, ridge: float) -> np.ndarray:
        """Each well by a fit to the other folds; zero where there is no target."""
        normals, rights = self._normals.sum(axis=0) - self._normals, self._rights.sum(axis=0) - self._rights
        taps = np.array([damped_solution(normal, right, ridge) for normal, right in zip(normals, rights)])
        predicted = np.zeros(self._known.shape, np.float32)
        predicted[self._known] = np.einsum("ij,ij->i", self._design, taps[self._rows])
        return predicted
