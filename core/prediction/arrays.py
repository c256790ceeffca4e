"""A study from plain arrays, as `api` takes them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from ..data.logs.curves import warn_of_kind
from ..data.slicing import Slicing
from ..data.survey import ArraySeismic, Axis, Survey
from ..data.wells import Log, Well
from ..errors import SeisKrigError
from ..feedback import Feedback
from .engine import VALUE, Results
from .field import Field
from .fitting.tuning import Model, fit_model
from .locating import locate_wells
from .offsets import offset_notes
from .outcomes.pay import Rock
from .settings import Layering, Settings, Tying
from .summary import doubt_notes, layering_in_brief
from .ties.summary import log_moves
from .volume import Volume, predict_slices


@dataclass(frozen=True)
class ArrayStudy:
    """`shape` is that of the traces. `limits` holds the top and the base."""

    volume: Volume
    field: Field
    limits: Slicing
    shape: tuple[int, ...]

    @classmethod
    def of(
        cls, seismic: ArrayLike, x: ArrayLike, y: ArrayLike, axis: ArrayLike, wells: Sequence[Well],
        horizons: Sequence[ArrayLike], top: ArrayLike | None, base: ArrayLike | None, scale: int, feedback: Feedback,
        cutoffs: Sequence[float] = (),
    ) -> ArrayStudy:  # fmt: skip
        levels = np.asarray(axis, float).ravel()
        cube, steps = np.ma.filled(np.ma.asarray(seismic, np.float32), np.nan), np.diff(levels)
        if cube.ndim < 2 or cube.shape[-1] != len(levels) or not len(steps):
            raise SeisKrigError(
                f"seismic has the shape {cube.shape}, but needs traces of {len(levels)} samples, like axis."
            )
        if not (steps[0] > 0 and np.allclose(steps, steps.mean(), 1e-3, 0)):
            raise SeisKrigError("axis must rise in equal steps. Resample the seismic.")
        if scale not in (0, 1):
            raise SeisKrigError(f"scale is {scale!r}. Give 0 (linear) or 1 (logarithmic).")

        def on_traces(name: str, values: ArrayLike) -> np.ndarray:
            return shaped(name, values, cube.shape[:-1]).ravel()

        upper, lower = (None if one is None else on_traces(name, one) for name, one in (("top", top), ("base", base)))
        steering = [on_traces("A horizon", one) for one in horizons] or [
            one for one in (upper, lower) if one is not None
        ]
        xy = np.column_stack([on_traces("x", x), on_traces("y", y)])
        survey = Survey(xy, Axis(float(levels[0]), float(steps.mean()), len(levels)))
        volume = Volume.of(survey, ArraySeismic((cube.reshape(len(xy), -1),)), steering)
        field = locate_wells(survey, volume.seismic, volume.horizons, list(map(_checked, wells)), feedback=feedback)
        field = field.in_logarithms("the log", feedback, cutoffs) if scale else field
        return cls(volume, field, Slicing((), upper, lower), cube.shape[:-1])

    def slicing(self, positions: ArrayLike | None) -> Slicing:
        if positions is None and (self.limits.top is not None or self.limits.base is not None):
            raise SeisKrigError("top and base need positions: offsets from top, or fractions from top to base.")
        values = self.field.axis.positions if positions is None else np.asarray(positions, float).ravel()
        return replace(self.limits, values=tuple(values))

    def fit(self, settings: Settings, feedback: Feedback, as_classes: bool = False) -> Model:
        if not (as_classes or self.field.logarithmic):
            warn_of_kind(self.field.log_values, "The log", "Use predict_classes.", feedback)
        tied = self.volume.tie(self.field, settings, feedback.part(0, 0.6))
        model = fit_model(tied.given, settings, True, feedback.part(0.6, 1), tied)
        log_moves(model.tied, "", feedback)
        count = self.volume.horizons.shape[1] * self.volume.picked
        feedback.info(layering_in_brief(model, [f"horizon {i + 1}" for i in range(count)]))
        for note in [*doubt_notes(model), *offset_notes(model.field, "")]:
            feedback.warn(". ".join(note))
        return model

    def predict(self, model: Model, slicing: Slicing, wanted: Sequence[str], feedback: Feedback) -> Results:
        """In the shape of the traces, with one more axis."""
        survey = self.volume.survey
        found = predict_slices(self.volume, model, slicing, np.arange(len(survey)), wanted, None, feedback)
        if np.isnan(found[VALUE]).all():
            raise SeisKrigError(
                f"No position has both seismic and a log. The seismic spans {survey.axis}; check positions."
            )
        return {name: values.reshape(*self.shape, -1) for name, values in found.items()}


def given_settings(settings: Settings | None, ties: int | None = None, layering: int | None = None) -> Settings:
    if not isinstance(settings, (Settings, type(None))):
        raise SeisKrigError("settings must be a Settings, such as Settings(Method.EQUIVALENT_MODELS, window=30).")
    settings = settings or Settings()
    settings = settings if ties is None else replace(settings, ties=cast(Tying, ties))
    return settings if layering is None else replace(settings, layering=cast(Layering, layering))


def rocks_of(wells: Sequence[Well], depths: Sequence[Log] | None, porosity: Sequence[Log] | None) -> dict[str, Rock]:
    names, ends = [well.name for well in wells], np.array([-1e9, 1e9])
    if len(set(names)) < len(names) or any(logs is not None and len(logs) != len(names) for logs in (depths, porosity)):
        raise SeisKrigError(
            "Each well needs a name of its own, and one Log in depths and in porosity if those are given."
        )
    return {
        name: Rock(
            _checked_log(depths[i], name) if depths else Log(ends, ends),
            _checked_log(porosity[i], name) if porosity else None,
        )
        for i, name in enumerate(names)
    }


def _checked_log(log: Log, name: str) -> Log:
    positions, values = (shaped(f"Well {name}", one, np.shape(one)).copy() for one in (log.positions, log.values))
    if positions.ndim != 1 or positions.shape != values.shape or not (np.diff(positions) >= 0).all():
        raise SeisKrigError(f"Well {name} needs one value for each position, in order from the top down.")
    return Log(positions, values)


def _checked(well: Well) -> Well:
    log, path = _checked_log(well.log, well.name), shaped(f"Well {well.name}", well.path, np.shape(well.path)).copy()
    if path.shape[1:] != (3,) or not np.isfinite(path).all() or (np.diff(path[:, 0]) < 0).any():
        raise SeisKrigError(f"The path of well {well.name} needs rows of position, x and y, from the top down.")
    if not isinstance(well.impedance, (Log, type(None))):
        raise SeisKrigError(f"The impedance of well {well.name} must be a Log, of positions and values.")
    return Well(well.name, log, path, well.impedance and _checked_log(well.impedance, well.name))


def shaped(name: str, values: ArrayLike, shape: tuple[int, ...]) -> np.ndarray:
    try:
        return np.broadcast_to(np.ma.filled(np.ma.asarray(values, float), np.nan), shape)
    except ValueError:
        raise SeisKrigError(f"{name} has the shape {np.shape(values)}, but needs {shape}.") from None
