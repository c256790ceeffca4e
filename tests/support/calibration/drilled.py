"""Drilled prospects and areas."""

import numpy as np

from ..files import write_layer

# Chances in percent of 28 prospects in Bashkiria (Kivelidi, Starobinets and Eskin, 1982).
CONFIRMED = [51, 58, 61, 63, 64, 65, 65, 67, 75, 78, 88, 91, 100, 100, 100]
FAILED = [20, 35, 38, 40, 40, 41, 42, 43, 51, 53, 54, 82, 92]
AREA_FIELDS = {"AREA_FIELD": "area", "MAPPED_FIELD": "mapped", "DRILLED_FIELD": "drilled"}


def drilled_areas(areas, wells, gain=0.7, sigma=8.0, reach=0.0, nugget=0.0, seed=0):
    """Positions and columns of wells in squares 2 km wide. The error is Gaussian, with the practical range `reach`."""
    random, xy, mapped, drilled = np.random.default_rng(seed), [], [], []
    for area in range(areas):
        own, relief = random.uniform(0, 2000, (wells, 2)), random.normal(0, 20, wells)
        squares = np.sum((own[:, None] - own) ** 2, axis=2)
        shared = np.exp(-3 * squares / reach**2) if reach else np.eye(wells)
        matrix = (1 - nugget) * shared + (nugget + 1e-9) * np.eye(wells)
        error, level = sigma * np.linalg.cholesky(matrix) @ random.normal(size=wells), random.uniform(1500, 2500)
        xy.append(own + np.array([500_000 + 5000 * (area % 20), 6_000_000 + 5000 * (area // 20)]))
        mapped.append(level + relief)
        drilled.append(level + random.normal(0, 30) + gain * relief + error)
    names = [f"A{area}" for area in range(areas) for _ in range(wells)]
    return np.vstack(xy), {"area": names, "mapped": np.concatenate(mapped), "drilled": np.concatenate(drilled)}


def calibration_inputs(folder):
    """Writes the files, and returns the inputs of each algorithm."""
    outcomes, (xy, columns) = [1] * len(CONFIRMED) + [0] * len(FAILED), drilled_areas(4, 4)
    record = write_layer(folder / "record.geojson", [None] * len(outcomes), chance=CONFIRMED + FAILED, outcome=outcomes)
    return {
        "lookback": {"INPUT": record, "CHANCE_FIELD": "chance", "OUTCOME_FIELD": "outcome"},
        "calibrateerror": {"INPUT": write_layer(folder / "areas.geojson", xy, **columns), **AREA_FIELDS},
    }
