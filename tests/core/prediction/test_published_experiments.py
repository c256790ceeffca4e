"""Shestakov's (2022) experiments, on a 100 x 100 x 100 grid whose wells' traces are Berlage pulses."""

import numpy as np
import pytest
from support.synthetic import Case, map_grid

from seiskrig.core.data.survey import Axis
from seiskrig.core.data.wells import Well
from seiskrig.core.prediction.settings import Method, Settings

AXIS = Axis(0.0, 2.0, 100)
SETTINGS = Settings(Method.EQUIVALENT_MODELS, window=62)
XY = map_grid(100, 100)
ROW, COLUMN = np.divmod(np.arange(len(XY)), 100)
SITES = np.array([(10, 10), (10, 90), (90, 10), (90, 90), (40, 55), (70, 35)])
INNER = slice(20, 80)


def berlage(well, times):
    """A train of pulses t^2 exp(-a t) sin(2 pi f t), with a frequency and timing of the well's own."""
    t = np.maximum(times[..., None] - np.arange(-120, 260, 38) - 7 * well, 0) / 1000
    return (t**2 * np.exp(-110 * t) * np.sin(2 * np.pi * (22 + 13 * well) * t)).sum(axis=-1) * 2e4


def log_of(well, times):
    return 1 + 0.3 * well + 0.5 * np.sin(times / (14 + 3 * well) + well)


def weight_maps(count, reach=np.inf):
    """Each well's weight is 1 at the well. The last one's is zero beyond `reach` cells."""
    distance = np.hypot(ROW[:, None] - SITES[:count, 0], COLUMN[:, None] - SITES[:count, 1])
    weights = 1 / (distance**2 + 1e-12)
    weights[:, -1] *= np.maximum(1 - distance[:, -1] / reach, 0)
    return weights / weights.sum(axis=1, keepdims=True)


def mixed(weights, shift=0.0, wells=None):
    """The field that `weights` make of the wells, pushed down by `shift`."""
    shift = np.broadcast_to(shift, len(XY))
    times, fine = AXIS.positions - shift[:, None], np.arange(-60, 260, 0.5)
    count = weights.shape[1]
    seismic = sum(weights[:, [i]] * np.interp(times, fine, berlage(i, fine)) for i in range(count))
    truth = sum(weights[:, [i]] * log_of(i, times) for i in range(count))
    drilled = SITES[: wells or count] @ [100, 1]
    logs = [Well.vertical(f"W{i}", *XY[t], fine + shift[t], log_of(i, fine)) for i, t in enumerate(drilled)]
    return Case(AXIS, XY, [seismic], drilled, logs, [], truth)


def test_sufficiency():
    weights = weight_maps(4, reach=60)
    case, withheld = mixed(weights, wells=3), weights[:, 3]
    results = {name: values[:, INNER] for name, values in case.results(SETTINGS).items()}
    enough = withheld == 0
    assert 0.3 < enough.mean() < 0.7
    assert np.abs(results["value"] - case.truth[:, INNER])[enough].max() < 1e-3
    for measure in ("lagrange", "misfit", "unknown_share"):
        assert np.abs(results[measure][enough]).max() < 1e-3

    # A log that is 1 in one well and 0 in the others reads that well's weight back.
    for i in range(3):
        logs = [
            Well.vertical(w.name, *w.path[0, 1:], w.log.positions, 0 * w.log.positions + (j == i))
            for j, w in enumerate(case.wells)
        ]
        assert np.abs(case.but(wells=logs).values(SETTINGS)[:, INNER] - weights[:, [i]])[enough].max() < 1e-4
    assert np.corrcoef(results["unknown_share"].mean(axis=1), withheld)[0, 1] > 0.98


@pytest.mark.parametrize(("decibels", "published"), [(82, 0.011), (44, 0.028), (25, 0.048)])
def test_noise(decibels, published):
    case = mixed(weight_maps(6))
    clean = case.cubes[0]
    noise = clean.std() * 10 ** (-decibels / 20) * np.random.default_rng(0).normal(size=clean.shape)
    miss = (case.but(cubes=[clean + noise]).values(SETTINGS) - case.truth)[:, INNER]
    assert np.sqrt(np.mean(miss**2)) / case.truth[:, INNER].std() < published


def test_structure():
    """A marker is picked again on the predicted cube. Steering cut the published error 31-fold."""
    relief = 22 * np.sin(ROW / 17) * np.cos(COLUMN / 23)
    case, marker = mixed(weight_maps(6), relief), 100 + relief
    peaks = [
        Well.vertical(w.name, *w.path[0, 1:], w.log.positions, np.exp(-(((w.log.positions - marker[t]) / 8) ** 2)))
        for w, t in zip(case.wells, case.drilled)
    ]

    def picking_error(horizons):
        values = np.nan_to_num(case.but(wells=peaks, horizons=horizons).values(SETTINGS))
        at = values.argmax(axis=1).clip(1, 98)
        above, middle, below = (values[np.arange(len(at)), at + k] for k in (-1, 0, 1))
        picked = AXIS.step * (at + (above - below) / (2 * (above - 2 * middle + below) - 1e-12))
        return np.sqrt(np.mean((picked - marker) ** 2))

    steered = picking_error([marker - 30])
    assert steered < 0.1
    assert picking_error([]) > 31 * max(steered, 0.1)


@pytest.mark.parametrize("share", [0.2, 0.5, 1.0])
def test_unknown_share_returns_the_weight_of_an_orthogonal_geology(share):
    axis, random = Axis(0.0, 1.0, 21), np.random.default_rng(3)
    wells = random.normal(size=(4, 21))
    unknown = random.normal(size=21)
    unknown -= wells.T @ np.linalg.lstsq(wells.T, unknown, rcond=None)[0]
    cube = np.vstack([wells, (1 - share) * np.array([0.1, 0.2, 0.3, 0.4]) @ wells + share * unknown])
    xy = map_grid(1, 5)
    logs = [Well.vertical(str(i), *xy[i], axis.positions, random.random(21)) for i in range(4)]
    results = Case(axis, xy, [cube], np.arange(4), logs).results(
        Settings(Method.EQUIVALENT_MODELS, 21), np.array([10.0])
    )
    assert results["unknown_share"][4, 0] == pytest.approx(share, abs=1e-4)
