import numpy as np
import pytest

from seiskrig.core.data.strays import at_origin, flipped_signs, stray_positions, stray_values


def scatter(seed, count):
    rng = np.random.default_rng(seed)
    return rng, rng.uniform(0, 2000, (count, 2))


def found(xy, values):
    return np.flatnonzero(stray_values(xy, values) | flipped_signs(xy, values)).tolist()


def tops(xy):
    return 1500 + 30 * np.sin(xy[:, 0] / 400) * np.cos(xy[:, 1] / 500)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("factor", [0, 10, 0.1, 3.281, 0.3048, 0.001, -1])
@pytest.mark.parametrize(("count", "bad"), [(6, 1), (12, 2), (40, 1), (40, 15), (500, 3)])
def test_bad_tops_are_found_even_where_they_lie_together(sign, factor, count, bad):
    xy = scatter(1, count)[1]
    xy = xy[np.argsort(xy[:, 0])]
    values = sign * tops(xy)
    values[:bad] *= factor
    assert found(xy, values) == list(range(bad))


@pytest.mark.parametrize("factor", [0, 10, 3.281, -1])
def test_bad_tops_are_found_on_a_steep_flank(factor):
    xy = scatter(2, 60)[1]
    values = 800 + xy[:, 0]
    values[[3, 9]] *= factor
    assert found(xy, values) == [3, 9]


def test_a_wrong_digit_is_found_and_so_is_a_spike_about_zero():
    xy = scatter(3, 40)[1]
    assert found(xy, tops(xy) + 400 * (np.arange(40) == 7)) == [7]
    assert found(xy, tops(xy) - 1500 + 1500 * (np.arange(40) == 7)) == [7]


SOUND = {
    "tops": lambda rng, xy: tops(xy),
    "fault": lambda rng, xy: tops(xy) / 10 + 1350 + 120 * (xy[:, 0] > 1600),
    "great fault": lambda rng, xy: tops(xy) + 900 * (xy[:, 0] > 1000),
    "dome": lambda rng, xy: 1500 - 60 * np.exp(-np.sum((xy - 1000) ** 2, axis=1) / 300**2),
    "permeability": lambda rng, xy: rng.lognormal(3, 2, len(xy)),
    "grade": lambda rng, xy: rng.lognormal(0, 0.6, len(xy)),
    "porosity": lambda rng, xy: rng.normal(0.18, 0.04, len(xy)).clip(0.01),
    "onshore": lambda rng, xy: tops(xy) - 1495,
    "residuals": lambda rng, xy: rng.normal(0, 200, len(xy)),
    "pinch-out": lambda rng, xy: np.maximum(xy[:, 0] - 600, 0) / 50,
    "facies": lambda rng, xy: 1.0 * (rng.random(len(xy)) < 0.9),
}


@pytest.mark.parametrize("kind", SOUND)
@pytest.mark.parametrize("count", [3, 6, 15, 40, 300])
def test_sound_values_seldom_raise_an_alarm(kind, count):
    draws = [scatter(seed, count) for seed in range(100)]
    assert sum(bool(found(xy, SOUND[kind](rng, xy))) for rng, xy in draws) <= 3


@pytest.mark.parametrize("column", ["zinc", "lead", "copper", "elev", "dist"])
def test_meuse_raises_no_alarm(field_data, column):
    table = np.genfromtxt(field_data / "points/meuse.csv", delimiter=",", names=True)
    xy = np.column_stack([table["x"], table["y"]])
    assert found(xy, table[column]) == [] and not stray_positions(xy).any()


def test_stray_positions():
    local = scatter(4, 30)[1]
    xy = local + np.array([500_000, 6_000_000])
    assert not stray_positions(xy).any()
    xy[0], xy[1], xy[2], local[0] = 0, xy[1, ::-1].copy(), xy[2] * [0.1, 1], 0
    assert np.flatnonzero(at_origin(xy)).tolist() == [0] and not at_origin(local).any()
    assert np.flatnonzero(stray_positions(xy)).tolist() == [0, 1, 2]
