import numpy as np
import pytest

from seiskrig.core.data.survey import Axis
from seiskrig.core.data.wells import Log
from seiskrig.core.prediction.ties.search import Scope, Trial


def test_the_best_stretch_is_that_of_the_largest_score():
    random, axis = np.random.default_rng(0), Axis(0.0, 2.0, 300)
    trial = Trial.of(Scope(axis, 12.0, 12.0), Log(axis.positions, random.normal(size=300)), random.normal(size=300))
    correlations = random.uniform(-0.3, 0.3, (2, 3, len(trial.ends), 50)).astype(np.float32)
    correlations[..., 0], correlations[..., 1] = -0.5, 1.2
    scores = trial.evidence(correlations) - trial.stretch_penalty
    best, at_best = trial.best_stretch(correlations)
    assert (scores.argmax(axis=2) != correlations.argmax(axis=2)).any()
    assert best == pytest.approx(scores.max(axis=2), abs=1e-4)
    assert np.array_equal(at_best, np.take_along_axis(correlations, scores.argmax(axis=2)[:, :, None], 2)[:, :, 0])
