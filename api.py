"""SeisKrig on numpy arrays. It needs neither QGIS nor GDAL.

Vertical positions are positive down, coordinates are projected, and NaN is no data. Bad input raises `SeisKrigError`.
Messages go to the ``seiskrig`` logger, or to a `Feedback`, which also takes progress and can cancel.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from .core.data.covariance import Covariance
from .core.data.grid import Grid, Surface
from .core.data.slicing import Slicing
from .core.data.survey import ArraySeismic, Axis, Survey
from .core.data.wells import Log, Well
from .core.errors import SeisKrigError
from .core.feedback import DEFAULT_FEEDBACK, Feedback
from .core.mapping import patches
from .core.mapping.kriging import ESTIMATE, VARIANCE, Kriging
from .core.mapping.samples import Samples
from .core.mapping.variogram import fit_covariance
from .core.prediction.engine import ERROR, VALUE
from .core.prediction.fitting.tuning import fit_model
from .core.prediction.locating import locate_wells
from .core.prediction.offsets import offset_notes
from .core.prediction.settings import Layering, Method, Settings, Tying
from .core.prediction.summary import doubt_notes, layering_in_brief
from .core.prediction.ties.summary import log_moves
from .core.prediction.volume import Volume, predict_slices
from .core.risk.closures import ClosureFinder, Closures, Cutoffs
from .core.risk.counting import CLOSED, CellTally
from .core.risk.simulation import Simulation
from .core.risk.stack import MappedHorizon, Stack

__all__ = [
    "Estimate", "Feedback", "Layering", "Log", "Method", "SeisKrigError", "Settings", "Tying", "Well",
    "closure_probability", "find_closures", "krige", "predict",
]  # fmt: skip


@dataclass(frozen=True)
class Estimate:
    """Values, and their errors as standard deviations."""

    value: np.ndarray
    error: np.ndarray


def predict(
    seismic: ArrayLike, x: ArrayLike, y: ArrayLike, axis: ArrayLike, wells: Sequence[Well], *,
    horizons: Sequence[ArrayLike] = (), positions: ArrayLike | None = None, top: ArrayLike | None = None,
    base: ArrayLike | None = None, settings: Settings | None = None, ties: int | None = None,
    layering: int | None = None, feedback: Feedback = DEFAULT_FEEDBACK,
) -> Estimate:  # fmt: skip
    """Predict the wells' log on every trace, by kriging of equivalent models.

    Parameters
    ----------
    seismic : shape (..., samples), such as (inlines, crosslines, samples).
    x, y : each trace's position. Like `horizons`, `top` and `base`, they have or broadcast to the shape (...).
    axis : each sample's time or depth, evenly spaced. The logs and horizons are on this axis too.
    horizons : they steer the layering. With none, `top` and `base` do.
    positions : times or depths; with `top`, offsets from it; with `base` too, fractions. By default, `axis`.
    ties : a `Tying`, in place of that of `settings`. By default the automatic method moves a well to match the seismic
        where the evidence is clear, and logs the move. The result then equals the log at its moved position.
    layering : a `Layering`, likewise. By default the automatic method follows the seismic as far as that helps.

    Returns
    -------
    Arrays of the shape (..., positions).
    """
    levels = np.asarray(axis, float).ravel()
    cube, steps = np.ma.filled(np.ma.asarray(seismic, np.float32), np.nan), np.diff(levels)
    if cube.ndim < 2 or cube.shape[-1] != len(levels) or not len(steps):
        raise SeisKrigError(
            f"seismic has the shape {cube.shape}, but needs traces of {len(levels)} samples, like axis."
        )
    if not (steps[0] > 0 and np.allclose(steps, steps.mean(), 1e-3, 0)):
        raise SeisKrigError("axis must rise in equal steps. Resample the seismic.")
    if positions is None and (top is not None or base is not None):
        raise SeisKrigError("top and base need positions: offsets from top, or fractions from top to base.")
    if not isinstance(settings, (Settings, type(None))):
        raise SeisKrigError("settings must be a Settings, such as Settings(Method.EQUIVALENT_MODELS, window=30).")
    settings = settings or Settings()
    settings = settings if ties is None else replace(settings, ties=cast(Tying, ties))
    settings = settings if layering is None else replace(settings, layering=cast(Layering, layering))

    def on_traces(name: str, values: ArrayLike) -> np.ndarray:
        return _shaped(name, values, cube.shape[:-1]).ravel()

    upper, lower = (None if one is None else on_traces(name, one) for name, one in (("top", top), ("base", base)))
    steering = [on_traces("A horizon", one) for one in horizons] or [one for one in (upper, lower) if one is not None]
    xy = np.column_stack([on_traces("x", x), on_traces("y", y)])
    survey = Survey(xy, Axis(float(levels[0]), float(steps.mean()), len(levels)))
    volume = Volume.of(survey, ArraySeismic((cube.reshape(len(xy), -1),)), steering)
    slicing = Slicing(tuple(levels if positions is None else np.asarray(positions, float).ravel()), upper, lower)
    field = locate_wells(survey, volume.seismic, volume.horizons, list(map(_checked, wells)), feedback=feedback)
    field = volume.with_surfaces(field, feedback.part(0, 0.2)) if settings.follows_seismic else field
    model = fit_model(field, settings, feedback=feedback.part(0.2, 0.3))
    log_moves(model.tied, "", feedback)
    feedback.info(layering_in_brief(model, [f"horizon {i + 1}" for i in range(len(steering))]))
    for note in [*doubt_notes(model), *offset_notes(model.field, "")]:
        feedback.warn(". ".join(note))
    found = predict_slices(volume, model, slicing, np.arange(len(xy)), (VALUE, ERROR), None, feedback.part(0.3, 1))
    if np.isnan(found[VALUE]).all():
        raise SeisKrigError(
            f"No position has both seismic and a log. The seismic spans {survey.axis}; check positions."
        )
    return Estimate(*(found[name].reshape(*cube.shape[:-1], -1) for name in (VALUE, ERROR)))


def krige(
    points: ArrayLike, values: ArrayLike, x: ArrayLike, y: ArrayLike, *, model: str | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> Estimate:  # fmt: skip
    """Ordinary kriging of `values` at `points`, shape (n, 2), onto the places `x`, `y`, which broadcast together.

    `model` is a covariance such as ``"nugget 0.05 + spherical 0.6 900"``. By default it is fitted.
    """
    known = _shaped("values", values, np.shape(values)).ravel()
    xy, targets = _shaped("points", points, (len(known), 2)), np.stack(np.broadcast_arrays(x, y), -1).astype(float)
    usable = np.isfinite(known) & np.isfinite(xy).all(axis=1)
    if not usable.any() or not np.isfinite(targets).all():
        raise SeisKrigError("Kriging needs a point with a value, and x and y with no NaN.")
    if not usable.all():
        feedback.warn(f"{np.sum(~usable)} points have no value or no place, and are skipped.")
    samples = Samples.exact(xy[usable], known[usable]).merged(feedback)[0]
    covariance = (
        Covariance.parse(model) if model else fit_covariance(samples, feedback=feedback.part(0, 0.2)).covariance
    )
    feedback.info(f"MODEL: {covariance}")
    found = patches.krige(samples, Kriging(covariance), targets.reshape(-1, 2), feedback=feedback.part(0.2, 1))
    return Estimate(found[ESTIMATE].reshape(targets.shape[:-1]), np.sqrt(found[VARIANCE]).reshape(targets.shape[:-1]))


def find_closures(depths: ArrayLike, cell_size: float, *, min_amplitude: float = 0, min_area: float = 0) -> Closures:
    """The closures of a depth map, largest first.

    The result has the arrays `amplitude`, `area`, `volume`, `crest`, `spill` and `at_edge`, with one entry for each.
    Its `labels` give the closure of each cell of ``depths.ravel()``, or -1.
    """
    surface = _surface(depths, cell_size)
    found = ClosureFinder(surface.grid, np.isfinite(surface.values)).find(surface.values)
    return found.meeting(Cutoffs(min_amplitude, min_area)).largest_first()


def closure_probability(
    depths: ArrayLike, cell_size: float, sigma: ArrayLike, correlation: str, *, min_amplitude: float = 0,
    min_area: float = 0, realisations: int = 1000, seed: int = 0, feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:  # fmt: skip
    """The probability that each cell of a depth map is closed. Its first row is the northernmost.

    `sigma` is the map's error, a number or a map. `correlation` is a model such as ``"gaussian 1 2000"``; its sill
    does not count.
    """
    surface, model = _surface(depths, cell_size), Covariance.parse(str(correlation))
    if not (model.sill and realisations >= 1 and isinstance(seed, (int, np.integer)) and seed >= 0):
        raise SeisKrigError("correlation needs a sill, realisations must be 1 or more, and seed a whole number from 0.")
    horizon = MappedHorizon("depths", surface, _shaped("sigma", sigma, surface.values.shape))
    tally = CellTally(stack := Stack([horizon], model, feedback), crest_share=1)
    Simulation(stack, int(realisations), seed, Cutoffs(min_amplitude, min_area)).run([tally], feedback)
    return tally.probabilities(CLOSED).reshape(surface.values.shape)


def _checked(well: Well) -> Well:
    def checked(log: Log) -> Log:
        given = (log.positions, log.values)
        positions, values = (_shaped(f"Well {well.name}", one, np.shape(one)).copy() for one in given)
        if positions.ndim != 1 or positions.shape != values.shape or not (np.diff(positions) >= 0).all():
            raise SeisKrigError(f"Well {well.name} needs one value for each position, in order from the top down.")
        return Log(positions, values)

    log, path = checked(well.log), _shaped(f"Well {well.name}", well.path, np.shape(well.path)).copy()
    if path.shape[1:] != (3,) or not np.isfinite(path).all() or (np.diff(path[:, 0]) < 0).any():
        raise SeisKrigError(f"The path of well {well.name} needs rows of position, x and y, from the top down.")
    if not isinstance(well.impedance, (Log, type(None))):
        raise SeisKrigError(f"The impedance of well {well.name} must be a Log, of positions and values.")
    return Well(well.name, log, path, well.impedance and checked(well.impedance))


def _shaped(name: str, values: ArrayLike, shape: tuple[int, ...]) -> np.ndarray:
    try:
        return np.broadcast_to(np.ma.filled(np.ma.asarray(values, float), np.nan), shape)
    except ValueError:
        raise SeisKrigError(f"{name} has the shape {np.shape(values)}, but needs {shape}.") from None


def _surface(depths: ArrayLike, cell_size: float) -> Surface:
    values = _shaped("depths", depths, np.shape(depths)).copy()
    if values.ndim != 2 or not np.isfinite(values).any() or np.ndim(cell_size) or not cell_size > 0:
        raise SeisKrigError("depths must be a 2D array with some values, and cell_size one number above zero.")
    values[np.isinf(values)] = np.nan
    return Surface(Grid(values.shape[0], values.shape[1], (0.0, cell_size, 0.0, 0.0, 0.0, -cell_size)), values)
