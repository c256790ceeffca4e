"""The fast path against the plain per-point reference.

Where a point lies on a whole level, which is everywhere without horizons, the two differ by float32 rounding
and the ridge alone: under 0.1 % of the logs' range. Between whole levels the engine interpolates the weights:
the RMS difference stays under 1 % of the range, and the largest under 6 %.
"""

import numpy as np
import pytest
from support import reference
from support.synthetic import layered, rmse, with_log

from seiskrig.core.prediction.engine import Engine
from seiskrig.core.prediction.settings import Method, Search, Settings
from seiskrig.core.prediction.weights import solver


def differences(case, settings, names=("value",), positions=None, count=250, **options):
    random = np.random.default_rng(1)
    positions = np.broadcast_to(case.axis.positions[20:-20], (len(case.xy), 50)) if positions is None else positions
    fast = case.results(settings, positions)
    blind = np.setdiff1d(np.arange(len(case.xy)), case.drilled)
    points = list(zip(random.choice(blind, count), random.integers(positions.shape[1], size=count)))
    plain = [
        reference.predict(case, i, positions[i, j], 15, settings.method is Method.DROPPED_WEIGHTS, **options)
        for i, j in points
    ]
    found = {
        name: np.array([[fast[name][point], answer[name]] for point, answer in zip(points, plain)]).T for name in names
    }
    for values in found.values():
        assert np.array_equal(np.isnan(values[0]), np.isnan(values[1]))
    scales = {"value": np.ptp(case.truth[case.drilled])}
    return {name: np.nan_to_num(np.abs(a - b)) / scales.get(name, 1) for name, (a, b) in found.items()}


def with_gaps(case):
    random, gapped = np.random.default_rng(2), []
    jitter = random.uniform(-3, 3, case.xy.shape)  # no two wells at the same distance
    for well, first in zip(case.wells, 1001 + 2 * random.integers(10, 60, len(case.wells))):
        gap = (well.log.positions > first) & (well.log.positions < first + 40)
        gapped.append(with_log(well, np.where(gap, np.nan, well.log.values)))
    return case.but(xy=case.xy + jitter, wells=gapped)


@pytest.mark.parametrize("wells", [2, 6, 8, 9, 12, 25])
def test_optimal_weights_without_horizons(wells):
    assert differences(layered(wells), Settings(Method.EQUIVALENT_MODELS, 30))["value"].max() < 1e-3


@pytest.mark.parametrize("wells", [6, 10])
def test_dropped_weights_without_horizons(wells):
    assert differences(layered(wells), Settings(Method.DROPPED_WEIGHTS, 30))["value"].max() < 1e-3


def test_dropping_weights_is_not_the_optimum():
    case = layered(8)
    optimal, dropped = (
        case.values(Settings(method, 30)) for method in (Method.EQUIVALENT_MODELS, Method.DROPPED_WEIGHTS)
    )
    assert np.mean(np.abs(optimal - dropped) > 1e-3) > 0.05


@pytest.mark.parametrize("horizons", [1, 2, 3])
@pytest.mark.parametrize("wells", [6, 12])
def test_with_horizons(wells, horizons):
    gap = differences(layered(wells, horizons), Settings(Method.EQUIVALENT_MODELS, 30))["value"]
    assert np.sqrt(np.mean(gap**2)) < 0.01
    assert gap.max() < 0.06


@pytest.mark.parametrize("horizons", [1, 3])
def test_with_horizons_on_whole_levels(horizons):
    case = layered(6, horizons)
    frame = case.field().frame
    positions = frame.positions(case.volume.horizons, np.arange(25.0, frame.count - 25))
    assert differences(case, Settings(Method.EQUIVALENT_MODELS, 30), positions=positions)["value"].max() < 1e-3


@pytest.mark.parametrize("wells", [5, 11])
@pytest.mark.parametrize("offset", [0, 8])
def test_error_measures(wells, offset):
    case = layered(wells)
    case = case.but(cubes=[case.cubes[0] + offset])
    found = differences(case, Settings(Method.EQUIVALENT_MODELS, 30), ("value", "lagrange", "misfit", "unknown_share"))
    assert {name: gap.max() < 2e-3 for name, gap in found.items()} == dict.fromkeys(found, True)


def blended_differences(case, blend, search=None):
    """On the levels that are solved, which for distance alone is as good as any."""
    method = Method.WELLS_ONLY if blend == 1 else Method.AUTOMATIC
    settings = Settings(method, 30, blend, 300, passes=0, layering=1, ties=1, search=Search(None, *(search or ())[1:]))
    model = case.model(settings)
    levels = np.flatnonzero(Engine.build(model).solver.regular | (blend == 1)).astype(float)
    positions = model.field.frame.positions(case.volume.horizons, levels[(levels > 20) & (levels < 70)])
    apart = np.linalg.norm(case.xy[case.drilled, None] - case.xy[case.drilled], axis=2)
    near = model.weighting.nugget, np.median(np.sort(apart)[:, 1]) / 4
    options = {"blend": blend, "reach": 300, "near": near, "search": search}
    return max(gap.max() for gap in differences(case, settings, ("value", "misfit"), positions, **options).values())


@pytest.mark.parametrize(("wells", "horizons"), [(2, 0), (6, 0), (8, 2), (9, 2), (17, 0), (40, 1)])
@pytest.mark.parametrize("blend", [0.05, 0.4, 1.0])
def test_blend_with_distance(wells, horizons, blend):
    assert blended_differences(layered(wells, horizons), blend) < 1e-3


@pytest.mark.parametrize("blend", [0.4, 1.0])
@pytest.mark.parametrize(("wells", "search"), [(7, (np.inf, 4, 1)), (90, (np.inf, 8, 2))])
def test_blend_with_a_search_and_gaps_in_the_logs(wells, search, blend):
    assert blended_differences(with_gaps(layered(wells)), blend, search) < 1e-3


@pytest.mark.parametrize("wells", [6, 25])
def test_skipping_levels_costs_no_accuracy(wells, monkeypatch):
    cases = [layered(wells, 2, seed) for seed in (11, 12, 13)]
    skipping = np.mean([rmse(case.values(Settings()), case.truth) for case in cases])
    monkeypatch.setattr(solver, "_STRIDE", 1)
    every = np.mean([rmse(case.values(Settings()), case.truth) for case in cases])
    assert skipping != every
    assert skipping < 1.01 * every


def test_several_cubes_of_different_scale():
    case = layered(7)
    case = case.but(cubes=[case.cubes[0], 5000 + 900 * layered(7, seed=5).cubes[0]])
    assert differences(case, Settings(Method.EQUIVALENT_MODELS, 30))["value"].max() < 1e-3


@pytest.mark.parametrize(
    ("wells", "search"), [(7, (200, 4, 1)), (40, (np.inf, 4, 2)), (40, (110, 1, 40)), (90, (300, 8, 1))]
)
def test_sector_search_with_gaps_in_the_logs(wells, search):
    radius = None if np.isinf(search[0]) else search[0]
    settings = Settings(Method.EQUIVALENT_MODELS, 30, search=Search(radius, *search[1:]))
    assert differences(with_gaps(layered(wells)), settings, search=search)["value"].max() < 1e-3
