"""With many wells a fold holds several. The validation must stay blind, and stay that of the real run."""

import numpy as np
import pytest
from support.synthetic import QUIET, layered, rmse, with_log

from seiskrig.core.prediction.folds import fold_count
from seiskrig.core.prediction.settings import Method, Settings
from seiskrig.core.prediction.validation import validate

WELLS, AUTOMATIC = 16, Settings()


def validated(case, settings=AUTOMATIC, threads=None):
    return validate(case.volume.with_surfaces(case.field()), settings, None, QUIET, threads)


@pytest.fixture(scope="module")
def case():
    return layered(WELLS, 2)


@pytest.fixture(scope="module")
def found(case):
    assert fold_count(WELLS) < WELLS
    return validated(case, threads=3)


def test_each_of_a_few_wells_is_a_fold_and_many_share_at_least_four():
    assert [fold_count(wells) for wells in (1, 2, 7, 12, 16, 25, 200)] == [1, 2, 7, 12, 8, 4, 4]


def test_a_scored_well_has_no_part_in_its_own_prediction(case, found):
    first = case.wells[0]
    after = validated(case.but(wells=[with_log(first, 3 * first.log.values[::-1]), *case.wells[1:]]))
    for one, other in zip((*found.methods.values(), *found.steps), (*after.methods.values(), *after.steps)):
        np.testing.assert_allclose(one.values[0], other.values[0], atol=1e-6)
        np.testing.assert_allclose(one.errors[0], other.errors[0], atol=1e-6)
        assert rmse(one.values[1:], other.values[1:]) > 0.005


def test_the_rest_of_a_fold_is_among_the_data(case):
    """With nothing left to choose, a blind well is what a run without that one well gives."""
    settings = Settings(Method.EQUIVALENT_MODELS, 30)
    blind = validated(case, Settings(window=30)).methods[Method.EQUIVALENT_MODELS]
    for i in (0, 9):
        alone = case.but(wells=case.wells[:i] + case.wells[i + 1 :]).values(settings)[case.drilled[i]]
        np.testing.assert_allclose(blind.values[i], alone, atol=1e-4)


def test_the_score_is_that_of_runs_without_each_well(case, found):
    runs = [
        case.but(wells=case.wells[:i] + case.wells[i + 1 :]).values(Settings())[case.drilled[i]] for i in range(WELLS)
    ]
    assert rmse(found.chosen.values, found.logs) == pytest.approx(rmse(np.array(runs), found.logs), rel=0.05)


def test_threads_change_nothing(case, found):
    serial = validated(case, threads=1)
    for one, other in zip((*found.methods.values(), *found.steps), (*serial.methods.values(), *serial.steps)):
        np.testing.assert_array_equal([one.values, one.errors], [other.values, other.errors])
