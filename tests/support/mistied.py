"""Fields whose ties are wrong by known amounts."""

from dataclasses import replace

import numpy as np

from seiskrig.core.data.wells import Log

from .files import las_text, write_job
from .synthetic import layered, with_log

VELOCITY = 2400.0


def mistied(wells=8, seed=0, spread=5.0, stretch=0.015, **options):
    """The case, and a function that gives each well's error at true times. The errors have no mean."""
    case = layered(wells, seed=seed, **{"samples": 160} | options)
    shifts, slopes = np.random.default_rng([seed, 1]).normal(size=(2, wells, 1)).clip(-2, 2)
    middle = case.axis.positions.mean()

    def errors(times):
        return spread * (shifts - shifts.mean()) + stretch * slopes * (times - middle)

    fine = case.wells[0].log.positions
    return case.but(wells=[with_log(w, positions=fine + e) for w, e in zip(case.wells, errors(fine))]), errors


def with_impedance(well):
    return replace(well, impedance=Log(well.log.positions, 9000 * np.exp(-2 * well.log.values)))


def write_mistied_job(folder, wells=6, seed=0, **options):
    """Files with true sonic and density logs and wrong tables. Also returns each well's true depths and times."""
    exact, (_, errors) = layered(wells, seed=seed, **{"samples": 160} | options), mistied(wells, seed, **options)
    job, times, truth = write_job(folder, exact), exact.wells[0].log.positions, {}
    for well, error in zip(exact.wells, errors(times)):
        velocity, density = VELOCITY * np.exp(1.3 * (0.2 - well.log.values)), 2.65 - 1.6 * well.log.values
        depths = 1100 + np.r_[0, np.cumsum(np.diff(times) / (1000 / velocity[1:] + 1000 / velocity[:-1]))]
        curves = {"PHIE.V/V": well.log.values, "DT.US/F": 304_800 / velocity, "RHOB.G/CC": density}
        (folder / f"logs/{well.name}.las").write_text(las_text(well.name, depths, curves))
        rows = np.vstack([[0, 0], np.column_stack([depths, times + error])[::8]])
        np.savetxt(folder / f"tables/{well.name}_TD.csv", rows, "%.3f", ",", header="MD (m),TWT (ms)", comments="")
        truth[well.name] = depths[120:-120], times[120:-120]
    del job["HORIZONS"]
    return job, truth, exact
