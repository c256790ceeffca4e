"""Fields whose beds dip, and may be faulted or cut by an unconformity, with no horizons."""

import numpy as np
from scipy.ndimage import convolve1d, gaussian_filter, gaussian_filter1d

from seiskrig.core.data.survey import Axis
from seiskrig.core.data.wells import Well

from .synthetic import Case, map_grid


def folded(wells=8, seed=0, shape=(12, 60), throw=0.0, cover=False, noise=0.2, turn=0.0):
    """The case, and each sample's age: its time before the folding. The fault lies across the middle of the rows."""
    random, axis, xy = np.random.default_rng(seed), Axis(1000.0, 2.0, 200), map_grid(*shape, turn)
    v, u = 25.0 * np.indices(shape).reshape(2, -1, 1)
    fine = np.arange(axis.start - 40, axis.end + 40.1, 0.5)
    age = fine + (fine - 800) / 500 * (35 * np.sin(u / 260 + seed) + 0.05 * v) + throw * (u > u.max() / 2)
    if cover:
        age = np.where(fine < 1090, fine - 250, age)
    beds = gaussian_filter1d(np.repeat(random.normal(size=150), 16), 2)
    sideways = gaussian_filter(random.normal(size=(*shape, len(beds))), (6, 6, 8)).reshape(len(xy), -1)
    column = 0.2 + 0.04 * beds + 0.008 * sideways / sideways.std()
    porosity = np.array([np.interp(2 * (a - 600), np.arange(len(beds)), c) for a, c in zip(age, column)])
    phase, samples = (np.pi * 38 * np.arange(-60, 61) * 0.0005) ** 2, slice(80, 80 + 4 * axis.count, 4)
    seismic = convolve1d(np.gradient(-porosity, axis=1), (1 - 2 * phase) * np.exp(-phase), axis=1)[:, samples]
    seismic = seismic / seismic.std() + noise * random.normal(size=seismic.shape)
    drilled = random.choice(len(xy), wells, replace=False)
    logs = [Well.vertical(f"W-{n + 1}", *xy[i], fine, porosity[i]) for n, i in enumerate(drilled)]
    truth = convolve1d(porosity, np.array([1, 2, 2, 2, 1]) / 8, axis=1)[:, samples]
    return Case(axis, xy, [seismic], drilled, logs, [], truth), age[:, samples]


def time_of(case, age, value):
    """Where each trace has one age."""
    return np.array([np.interp(value, row, case.axis.positions) for row in age])
