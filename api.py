"""SeisKrig on numpy arrays. It needs neither QGIS nor GDAL.

Vertical positions are positive down, coordinates are projected, and NaN is no data. Bad input raises `SeisKrigError`.
Messages go to the ``seiskrig`` logger, or to a `Feedback`, which also takes progress and can cancel.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .core.data.covariance import Covariance
from .core.data.grid import Grid, Surface
from .core.data.logs.curves import gaussian_limits, logarithmic_floor, logarithms
from .core.data.slice_maps import SliceMaps
from .core.data.wells import Log, Well
from .core.errors import SeisKrigError
from .core.feedback import DEFAULT_FEEDBACK, Feedback
from .core.mapping import patches
from .core.mapping.kriging import ESTIMATE, VARIANCE, Kriging
from .core.mapping.samples import Samples
from .core.mapping.variogram import fit_covariance
from .core.prediction.arrays import ArrayStudy, given_settings, rocks_of, shaped
from .core.prediction.engine import ERROR, HIGH, LIKELIEST, LOW, VALUE
from .core.prediction.outcomes.classes import classify, warn_of_rare_classes, with_beds_filled
from .core.prediction.outcomes.pay import Pay, PayModel, Sums
from .core.prediction.settings import Layering, Method, Settings, Tying
from .core.risk.closures import ClosureFinder, Closures, Cutoffs
from .core.risk.counting import CLOSED, CellTally
from .core.risk.simulation import Simulation
from .core.risk.stack import MappedHorizon, Stack

__all__ = [
    "ClassEstimate", "Estimate", "Feedback", "Layering", "Log", "Method", "NetPay", "SeisKrigError", "Settings",
    "Tying", "Well", "closure_probability", "find_closures", "krige", "net_pay", "predict", "predict_classes",
]  # fmt: skip


@dataclass(frozen=True)
class Estimate:
    """Values, and their errors as standard deviations. The truth lies from `low` to `high` four times in five."""

    value: np.ndarray
    error: np.ndarray
    low: np.ndarray | None = None
    high: np.ndarray | None = None


@dataclass(frozen=True)
class ClassEstimate:
    """`probability` has a first axis for the `codes`."""

    codes: tuple[int, ...]
    likeliest: np.ndarray
    probability: np.ndarray


@dataclass(frozen=True)
class NetPay:
    """Thicknesses on the traces; `error` is that of `net`.

    `volumes` has for each area its ``gross``, and ``net_`` and ``pore_`` with ``p90``, ``p50`` and ``p10``, in the unit
    of x squared times that of depth. It is empty for a 2D line.
    """

    net: np.ndarray
    error: np.ndarray
    gross: np.ndarray
    pore: np.ndarray
    volumes: list[dict[str, float]]


def predict(
    seismic: ArrayLike, x: ArrayLike, y: ArrayLike, axis: ArrayLike, wells: Sequence[Well], *,
    horizons: Sequence[ArrayLike] = (), positions: ArrayLike | None = None, top: ArrayLike | None = None,
    base: ArrayLike | None = None, settings: Settings | None = None, ties: int | None = None,
    layering: int | None = None, scale: int = 0, feedback: Feedback = DEFAULT_FEEDBACK,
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
    scale : 1 predicts the logarithm. The value is then the median, and the error is in decades.

    Returns
    -------
    Arrays of the shape (..., positions).
    """
    study = ArrayStudy.of(seismic, x, y, axis, wells, horizons, top, base, scale, feedback)
    slicing, settings = study.slicing(positions), given_settings(settings, ties, layering)
    model, wanted = study.fit(settings, feedback.part(0, 0.3)), (VALUE, ERROR, LOW, HIGH)
    found = study.predict(model, slicing, wanted, feedback.part(0.3, 1))
    return Estimate(*(found[name] for name in wanted))


def predict_classes(
    seismic: ArrayLike, x: ArrayLike, y: ArrayLike, axis: ArrayLike, wells: Sequence[Well], *,
    cutoffs: Sequence[float] = (), horizons: Sequence[ArrayLike] = (), positions: ArrayLike | None = None,
    top: ArrayLike | None = None, base: ArrayLike | None = None, settings: Settings | None = None, scale: int = 0,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> ClassEstimate:  # fmt: skip
    """As `predict`, for logs of class codes. With `cutoffs`, any log is cut into the classes 0, 1 and so on."""
    limits = shaped("cutoffs", cutoffs, np.shape(cutoffs)).ravel().tolist()
    study = ArrayStudy.of(seismic, x, y, axis, wells, horizons, top, base, scale, feedback, limits)
    slicing = study.slicing(positions)
    field, classes = classify(study.field, limits, "The log", feedback)
    warn_of_rare_classes(field, classes, "The log", feedback)
    model = replace(study, field=field).fit(given_settings(settings), feedback.part(0, 0.3), True).with_classes(classes)
    found = study.predict(model, slicing, [LIKELIEST, *model.calibrated.names], feedback.part(0.3, 1))
    return ClassEstimate(classes.codes, found[LIKELIEST], np.array([found[name] for name in model.calibrated.names]))


def net_pay(
    seismic: ArrayLike, x: ArrayLike, y: ArrayLike, axis: ArrayLike, wells: Sequence[Well], top: ArrayLike,
    base: ArrayLike, cutoff: float, *, above: bool = True, depths: Sequence[Log] | None = None,
    porosity: Sequence[Log] | None = None, areas: Sequence[ArrayLike] = (), horizons: Sequence[ArrayLike] = (),
    settings: Settings | None = None, scale: int = 0, seed: int = 0, feedback: Feedback = DEFAULT_FEEDBACK,
) -> NetPay:  # fmt: skip
    """The thickness from `top` to `base` in which the wells' log is at the `cutoff`, or else `above` or below it.

    The first arguments are as in `predict`.

    Parameters
    ----------
    depths : for each well, its true vertical depth against `axis`. Without them, thicknesses are in the unit of `axis`.
    porosity : for each well, as a fraction. Without it, there are no pores.
    areas : each has the traces' shape, and is 1 inside and 0 outside. With none, the volumes are those of the survey.
    """
    rule = Pay.of(cutoff, above)
    study = ArrayStudy.of(seismic, x, y, axis, wells, horizons, top, base, scale, feedback, [rule.cutoff])
    study = replace(study, field=with_beds_filled(study.field, "The log", feedback))
    rocks, survey = rocks_of(wells, depths, porosity), study.volume.survey
    limits, classes = study.slicing([0.5]), rule.classes(study.field, "The log", feedback)
    pay = PayModel(study.fit(given_settings(settings), feedback.part(0, 0.4), True), limits, rocks, classes)
    sums = pay.predict(study.volume, survey.placed, feedback.part(0.4, 1))
    maps = np.full((5, len(survey)), np.nan)
    maps[:, survey.placed] = (
        sums.gross,
        sums.net,
        sums.pore,
        sums.doubt,
        pay.net_error.at(survey.xy[survey.placed], sums.doubt),
    )
    volumes = []
    if survey.spacing.across is not None:
        cells = SliceMaps.over(survey, None, [""], study.field.well_traces, feedback.quiet())
        shown, shape = np.r_[cells.traces, -1][cells.rows], (cells.grid.rows, cells.grid.columns)
        on_cells = np.where(shown >= 0, maps[:4, shown], np.nan).reshape(4, *shape)
        for area in areas if len(areas) else [1.0]:
            shares = np.nan_to_num(shaped("An area", area, study.shape)).ravel()[shown].reshape(shape).clip(0, 1)
            weights = shares * np.isfinite(on_cells[1]) * cells.grid.cell_area
            volumes.append(pay.volumes(cells.grid, weights, Sums(*on_cells), np.random.default_rng(seed)))
    gross, net, pore, _, error = maps.reshape(5, *study.shape)
    return NetPay(net, error, gross, pore, volumes)


def krige(
    points: ArrayLike, values: ArrayLike, x: ArrayLike, y: ArrayLike, *, model: str | None = None, scale: int = 0,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> Estimate:  # fmt: skip
    """Ordinary kriging of `values` at `points`, shape (n, 2), onto the places `x`, `y`, which broadcast together.

    `model` is a covariance such as ``"nugget 0.05 + spherical 0.6 900"``. By default it is fitted. `scale` is as in
    `predict`.
    """
    known = shaped("values", values, np.shape(values)).ravel()
    xy, targets = shaped("points", points, (len(known), 2)), np.stack(np.broadcast_arrays(x, y), -1).astype(float)
    usable = np.isfinite(known) & np.isfinite(xy).all(axis=1)
    if not usable.any() or not np.isfinite(targets).all():
        raise SeisKrigError("Kriging needs a point with a value, and x and y with no NaN.")
    if not usable.all():
        feedback.warn(f"{np.sum(~usable)} points have no value or no place, and are skipped.")
    known = logarithms(known, logarithmic_floor(known[usable], "values", feedback)) if scale else known
    samples = Samples.exact(xy[usable], known[usable]).merged(feedback)[0]
    covariance = (
        Covariance.parse(model) if model else fit_covariance(samples, feedback=feedback.part(0, 0.2)).covariance
    )
    feedback.info(f"MODEL: {covariance}")
    found = patches.krige(samples, Kriging(covariance), targets.reshape(-1, 2), feedback=feedback.part(0.2, 1))
    value, error = found[ESTIMATE].reshape(targets.shape[:-1]), np.sqrt(found[VARIANCE]).reshape(targets.shape[:-1])
    low, high = gaussian_limits(value, error, not scale and samples.values.min() >= 0)
    return Estimate(10**value, error, 10**low, 10**high) if scale else Estimate(value, error, low, high)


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
    horizon = MappedHorizon("depths", surface, shaped("sigma", sigma, surface.values.shape))
    tally = CellTally(stack := Stack([horizon], model, feedback), crest_share=1)
    Simulation(stack, int(realisations), seed, Cutoffs(min_amplitude, min_area)).run([tally], feedback)
    return tally.probabilities(CLOSED).reshape(surface.values.shape)


def _surface(depths: ArrayLike, cell_size: float) -> Surface:
    values = shaped("depths", depths, np.shape(depths)).copy()
    if values.ndim != 2 or not np.isfinite(values).any() or np.ndim(cell_size) or not cell_size > 0:
        raise SeisKrigError("depths must be a 2D array with some values, and cell_size one number above zero.")
    values[np.isinf(values)] = np.nan
    return Surface(Grid(values.shape[0], values.shape[1], (0.0, cell_size, 0.0, 0.0, 0.0, -cell_size)), values)
