from dataclasses import replace

import numpy as np
import pytest
from support.synthetic import QUIET, layered, rmse, with_log

from seiskrig.core.data.score import Score
from seiskrig.core.prediction.fitting import weighing
from seiskrig.core.prediction.offsets import log_offsets
from seiskrig.core.prediction.settings import Method, Settings
from seiskrig.core.prediction.validation import validate

WELLS_ONLY = Settings(Method.WELLS_ONLY)


def test_the_shares_of_independent_rivals_are_their_inverse_variances():
    misses = np.random.default_rng(0).normal(size=(3, 12, 4000)) * np.array([1, 2, 30])[:, None, None] ** 0.5
    np.testing.assert_allclose(weighing.shares(misses, np.arange(12)), np.array([30, 15, 1]) / 46, atol=0.02)


def test_trust_rises_steadily_with_the_gain():
    random = np.random.default_rng(1)
    plain, luck = random.uniform(1, 2, 8), random.normal(0, 0.1, 8)
    rivals = [Score(plain * (1 + luck - gain), np.ones(8)) for gain in np.linspace(-0.2, 0.3, 500)]
    trusts = [weighing.trust(rival, Score(plain, np.ones(8))) for rival in rivals]
    assert trusts[0] == 0 and trusts[-1] == 1 and np.diff(trusts).min() >= 0 and np.diff(trusts).max() < 0.1


def test_the_map_changes_smoothly_as_the_seismic_turns_to_noise():
    case = layered(8, 1, shape=(10, 12))
    noise = np.random.default_rng(3).normal(size=case.cubes[0].shape)
    settings = Settings(ties=1, layering=1)
    runs = [case.but(cubes=[s * case.cubes[0] + noise]).results(settings) for s in np.linspace(0, 1.6, 41)]
    steps = [rmse(a["value"], b["value"]) / a["error"].mean() for a, b in zip(runs, runs[1:])]
    assert max(steps) < 0.15 and rmse(runs[0]["value"], runs[-1]["value"]) > 0.4 * runs[0]["error"].mean()


def test_the_nugget_follows_the_wells_own_noise():
    case, random = layered(20, shape=(12, 12)), np.random.default_rng(0)
    noisy = [with_log(w, w.log.values + 0.1 * np.repeat(random.normal(size=80), 8)[:597]) for w in case.wells]
    clean, rough = (one.model(WELLS_ONLY).weighting.nugget for one in (case, case.but(wells=noisy)))
    assert clean < 0.1 and rough > 0.5


def test_the_map_runs_up_to_a_wells_value_with_no_step():
    case, random = layered(8), np.random.default_rng(0)
    case = case.but(wells=[with_log(w, w.log.values + 0.05 * random.normal()) for w in case.wells])
    beside = np.setdiff1d(np.arange(len(case.xy)), case.drilled)[0]
    case.xy[beside], case.cubes[0][beside] = case.xy[case.drilled[0]] + 0.05, case.cubes[0][case.drilled[0]]
    for settings in (WELLS_ONLY, Settings()):
        values = case.values(settings)
        assert rmse(values[beside], values[case.drilled[0]]) < 0.004


@pytest.mark.parametrize("seed", range(5))
def test_an_offset_log_is_flagged_and_no_other(seed):
    case = layered(9, 1, seed, samples=200)
    assert np.isnan(log_offsets(case.field())).all()
    case.wells[4] = with_log(case.wells[4], case.wells[4].log.values - 0.07)
    offsets = log_offsets(case.field())
    assert np.flatnonzero(np.isfinite(offsets)).tolist() == [4] and offsets[4] == pytest.approx(-0.07, abs=0.02)


def test_the_plain_mean_and_the_correlation_are_what_they_say():
    case = layered(6)
    found, logs = validate(case.field(), replace(WELLS_ONLY, ties=1), None, QUIET), case.truth[case.drilled]
    np.testing.assert_allclose(found.mean.values, (logs.sum(axis=0) - logs) / 5, atol=1e-6)
    assert found.correlation(found.chosen) == pytest.approx(
        np.corrcoef(logs.ravel(), found.chosen.values.ravel())[0, 1]
    )
