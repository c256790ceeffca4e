"""Every number of every algorithm, set absurdly large or small, gives a result or a clear refusal within seconds."""

import math
import sys

import numpy as np
import pytest
from support.capped import CANCELLED, REFUSAL, RESULT, Run, run_capped
from support.running import plain, read_raster
from support.tiny_jobs import TEXTS, WORDS, tiny_jobs

from seiskrig.processing_algorithms import ALGORITHMS

EXTREMES = (1e30, 1e-30, -1e30)  # the last that reach the numerics
VALUES = (*EXTREMES, 1e300, 1e12, 3e9, 1e6, 1e-6, 1e-12, 1e-300, 0, -1e-6, -1, -1e6, math.nan, math.inf, -math.inf)
LONG = {"REALISATIONS": 1000, "RADIUS_Z": 50}  # beyond these the work is rightly long, and has only to answer cancel
capped = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")


@pytest.fixture(scope="module")
def jobs(tmp_path_factory):
    return tiny_jobs(tmp_path_factory.mktemp("tiny"))


def numbers_of(algorithm):
    return [one for one in algorithm.parameterDefinitions() if one.type() == "number" or one.name() in TEXTS]


def declared(parameter):
    limits = (parameter.maximum(), parameter.minimum()) if parameter.type() == "number" else ()
    return [limit for limit in limits if abs(limit) < 1e300]


def trials(algorithm, job, parameter, values, reports=()):
    """Pairs of a label and a run."""
    name = parameter.name()
    for i, companions in enumerate(job.companions.get(name, [{}])):
        for form in [None] if parameter.type() == "number" else TEXTS[name]:
            for value in dict.fromkeys(values):
                given = form.format(value) if form else value
                run = Run(algorithm.name(), plain(job.inputs | companions | {name: given}), value in reports)
                if value > LONG.get(name, math.inf):
                    run.seconds = 1
                yield f"{algorithm.name()} {name}={given} with companions {i}", run


def faults(labelled, folder):
    found = []
    for (label, run), outcome in zip(labelled, run_capped([run for _, run in labelled], folder)):
        print(f"{outcome.seconds:5.2f} s {outcome.kind:9} {label} {outcome.text!r}", flush=True)
        if outcome.kind not in (RESULT, REFUSAL) and (outcome.kind, run.seconds) != (CANCELLED, 1):
            found.append(f"{label}: {outcome.kind}: {outcome.text}")
    return "\n".join(found)


@capped
def test_each_distinct_number_at_its_extremes(provider, jobs, tmp_path):
    labelled, seen = [], set()
    for algorithm in (provider.algorithm(kind.ID) for kind in ALGORITHMS):
        for parameter in numbers_of(algorithm):
            if (key := (parameter.name(), parameter.help())) not in seen:
                seen.add(key)
                values = declared(parameter)[:1] or EXTREMES[:2]
                labelled += trials(algorithm, jobs[algorithm.name()], parameter, [*values, math.nan])
    assert not faults(labelled, tmp_path)


@capped
@pytest.mark.limits
@pytest.mark.parametrize("name", [kind.ID for kind in ALGORITHMS])
def test_every_number_at_every_value(provider, jobs, tmp_path, name):
    algorithm, job = provider.algorithm(name), jobs[name]
    labelled = [
        trial
        for parameter in numbers_of(algorithm)
        for trial in trials(algorithm, job, parameter, [*VALUES, *declared(parameter)], EXTREMES)
    ]
    if labelled:  # a job that is refused as it stands would try nothing
        (outcome,) = run_capped([Run(name, plain(job.inputs))], tmp_path)
        assert outcome.kind == RESULT, outcome.text
    assert not faults(labelled, tmp_path)


def test_every_text_is_known_to_hold_numbers_or_not(provider):
    parameters = [one for kind in ALGORITHMS for one in provider.algorithm(kind.ID).parameterDefinitions()]
    assert {one.name() for one in parameters if one.type() in ("string", "extent")} == {*TEXTS, *WORDS}


def test_every_count_has_a_limit_which_its_refusal_names(provider, run, jobs):
    from qgis.core import QgsProcessingException

    for algorithm in (provider.algorithm(kind.ID) for kind in ALGORITHMS):
        for one in numbers_of(algorithm):
            if one.type() == "number" and one.dataType() == one.Type.Integer and one.name() != "SEED":
                assert one.maximum() < 2**31, one.name()
                with pytest.raises(
                    QgsProcessingException, match=rf"{one.name()} is 4294967297, .* {one.maximum():.0f}\."
                ):
                    run(algorithm.name(), jobs[algorithm.name()].inputs | {one.name(): 2**32 + 1})


def test_large_seeds_give_their_own_results(run, jobs):
    seeds, job = (0, 1, 2**31, 2**32, 2**32 + 1, 10**15 - 1, 10**15), jobs["closureprobability"].inputs
    maps = [read_raster(run("closureprobability", job, SEED=seed)["OUTPUT"]).values for seed in (*seeds, 2**32)]
    assert len({np.nan_to_num(one).tobytes() for one in maps}) == len(seeds)


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("propertyslices", {"WELLS_PER_SECTOR": 999_999_999}),
        ("kriging", {"MODEL": "spherical 4 150 30 1e9"}),
        ("closureprobability", {"KIND": 2, "RATIO": 1e9}),
    ],
)
def test_a_huge_number_can_stand_for_no_limit(run, jobs, name, more):
    assert np.isfinite(read_raster(run(name, jobs[name].inputs | more)["OUTPUT"]).values).any()
