"""Small surveys in memory, with a known truth."""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.ndimage import convolve1d, gaussian_filter

from seiskrig.core.data.survey import ArraySeismic, Axis, Survey
from seiskrig.core.data.wells import Well
from seiskrig.core.feedback import Feedback
from seiskrig.core.prediction.engine import RESULTS, VALUE, Engine
from seiskrig.core.prediction.fitting.tuning import fit_model
from seiskrig.core.prediction.locating import locate_wells
from seiskrig.core.prediction.settings import Method, Settings
from seiskrig.core.prediction.volume import Volume

QUIET = Feedback().quiet()
PUBLISHED = Settings(Method.EQUIVALENT_MODELS, window=30)
ORIGIN = np.array([500_000.0, 6_000_000.0])


@dataclass
class Case:
    axis: Axis
    xy: np.ndarray
    cubes: list
    drilled: np.ndarray
    wells: list
    horizons: list = field(default_factory=list)
    truth: np.ndarray = None

    def but(self, **changes):
        return replace(self, **changes)

    @staticmethod
    def deviation(cube):
        return np.nanstd(cube)

    @property
    def volume(self):
        return Volume.of(Survey(self.xy, self.axis), ArraySeismic(tuple(self.cubes)), self.horizons)

    def field(self, feedback=QUIET):
        volume = self.volume
        return locate_wells(volume.survey, volume.seismic, volume.horizons, self.wells, None, feedback)

    def model(self, settings=PUBLISHED, feedback=QUIET):
        field = self.field(feedback)
        return fit_model(
            self.volume.with_surfaces(field) if settings.follows_seismic else field, settings, True, feedback
        )

    def results(self, settings=PUBLISHED, positions=None, interval=None, wanted=RESULTS, feedback=QUIET):
        engine = Engine.build(self.model(settings, feedback), interval)
        traces = self.volume.traces(np.arange(len(self.xy)))
        return engine.predict(traces, self.axis.positions if positions is None else positions, wanted)

    def values(self, settings=PUBLISHED, **options):
        return self.results(settings, wanted=[VALUE], **options)[VALUE]


def map_grid(rows, columns, turn=0.0, spacing=25.0):
    row, column = np.divmod(np.arange(rows * columns), columns)
    points = spacing * (column + 1j * row) * np.exp(1j * np.radians(turn))
    return ORIGIN + np.column_stack([points.real, points.imag])


def layered(wells=6, horizons=0, seed=0, shape=(18, 20), samples=90, noise=0.2, turn=20.0):
    """Porosity in layers that follow folded horizons, and its noisy Ricker seismic."""
    random = np.random.default_rng(seed)
    axis, xy = Axis(1000.0, 2.0, samples), map_grid(*shape, turn)
    u, v = (xy - ORIGIN).T / 200
    span = axis.end - axis.start
    surfaces = [
        axis.start + span * (0.3 + 0.4 * i / max(horizons - 1, 1)) + 6 * np.sin(u + 2 * i) + 4 * np.cos(v - i)
        for i in range(horizons)
    ]
    fine = np.arange(axis.start - 60, axis.end + 60.1, 0.5)
    layers = gaussian_filter(random.normal(size=(*shape, len(fine) + 400)), (2.5, 2.5, 5)).reshape(len(xy), -1)
    layers = 0.2 + 0.05 * layers / layers.std()
    porosity = np.empty((len(xy), len(fine)))
    for i in range(len(xy)):
        shift = np.interp(fine, [s[i] for s in surfaces], [s.mean() - s[i] for s in surfaces]) if horizons else 0
        porosity[i] = np.interp(fine + shift, fine[0] + 0.5 * (np.arange(layers.shape[1]) - 200), layers[i])
    phase = (np.pi * 40 * np.arange(-60, 61) * 0.0005) ** 2
    on_samples = slice(120, 120 + 4 * samples, 4)
    seismic = convolve1d(np.gradient(-porosity, axis=1), (1 - 2 * phase) * np.exp(-phase), axis=1)[:, on_samples]
    seismic = seismic / seismic.std() + noise * random.normal(size=seismic.shape)
    drilled = random.choice(len(xy), wells, replace=False)
    logs = [Well.vertical(f"W-{n + 1}", *xy[i], fine, porosity[i]) for n, i in enumerate(drilled)]
    truth = convolve1d(porosity, np.array([1, 2, 2, 2, 1]) / 8, axis=1)[:, on_samples]
    return Case(axis, xy, [seismic], drilled, logs, surfaces, truth)


def with_log(well, values=None, positions=None):
    log = well.log
    return replace(
        well, log=type(log)(log.positions if positions is None else positions, log.values if values is None else values)
    )


def rmse(values, truth):
    return float(np.sqrt(np.nanmean((values - truth) ** 2)))
