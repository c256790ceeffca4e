import numpy as np
import pytest

from seiskrig.core.data.survey import Axis, Survey


def rows(across, along=25.0, count=81, turn=0.0):
    """Complex positions of rows that are centred on the y axis."""
    return ((along * (np.arange(count) - count // 2))[None] + 1j * np.array(across)[:, None]).ravel() * np.exp(
        1j * turn
    )


def spacing(places, turn):
    places = places * np.exp(1j * turn) + 500_000 + 6_000_000j
    return Survey(np.column_stack([places.real, places.imag]).round(), Axis(0, 1, 1)).spacing


def mesh(step):
    return np.r_[rows(np.arange(-1000, 1001, step)), rows(np.arange(-1000, 1001, step), turn=np.pi / 2)]


LINES = {
    "one": rows([0]),
    "crooked": 25 * np.cumsum(np.exp(1.5j * np.sin(np.arange(300) / 30))),
    "two": rows([0, 1000]),
    "two close": rows([0, 200]),
    "three": rows([0, 400, 800]),
    "many": rows(np.arange(12) * 1000),
    "uneven": rows([0, 310, 790, 1050, 1500, 1870]),
    "crossing": np.r_[rows([0]), rows([0], turn=np.pi / 2)],
    "shallow crossing": np.r_[rows([0]), rows([0], turn=0.25)],
    "star": np.concatenate([rows([0], turn=turn) for turn in (0, 0.8, 1.6, 2.4)]),
    "mesh": mesh(500),
    "dense mesh": mesh(250),
    "denser mesh": mesh(200),
}
RNG = np.random.default_rng(0)
AREAS = {
    "square": rows(np.arange(40) * 25),
    "long bins": rows(np.arange(20) * 100, 12.5),
    "three long rows": rows(np.arange(3) * 100, 12.5),
    "every tenth inline": rows(np.arange(12) * 250),
    "every tenth, fine": rows(np.arange(12) * 250, 12.5),
    "missing inlines": rows(np.flatnonzero(RNG.random(60) > 0.3) * 50, 12.5),
    "every third missing": rows(np.flatnonzero(np.arange(60) % 3) * 50, 12.5),
    "missing traces": RNG.permutation(rows(np.arange(30) * 100, 12.5))[:1900],
    "jittered": rows(np.arange(30) * 100, 12.5) + RNG.normal(0, 1, (2430, 2)) @ [1, 1j],
    "merged": np.r_[rows(np.arange(30) * 25), rows(np.arange(30) * 75, 12.5, turn=0.6) + 4000],
    "overlapping": np.r_[rows(np.arange(40) * 25), rows(np.arange(40) * 25, turn=0.3) + 7],
    "scattered": RNG.uniform(0, 2000, (2000, 2)) @ [1, 1j],
}


@pytest.mark.parametrize("turn", [0, 0.5])
@pytest.mark.parametrize("name", LINES)
def test_lines_have_no_spacing_across(name, turn):
    found = spacing(LINES[name], turn)
    assert found.across is None and found.along == pytest.approx(25, abs=1)


@pytest.mark.parametrize("turn", [0, 0.5])
@pytest.mark.parametrize("name", AREAS)
def test_a_3d_survey_stays_one(name, turn):
    assert spacing(AREAS[name], turn).across
