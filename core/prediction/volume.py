"""A survey with its seismic and its horizons, and predictions over many of its traces."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..data.slicing import INTERVAL_DENSITY, Slicing, interval_mean
from ..data.survey import ALL_SAMPLES, Seismic, Survey
from ..data.traces import Traces
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.streaming import blocks_of, run_blocks
from ..kernels.threads import Sideline
from .engine import ERROR, VALUE, Engine, Results
from .field import Field
from .fitting.tuning import Model
from .frame import stack_horizons
from .layering.finding import find_surfaces
from .settings import Settings
from .ties.tying import TiedField, Ties, seeks_ties, tie_field, tie_wells

_AVERAGING_LENGTHS = 36


@dataclass(frozen=True)
class Volume:
    """`horizons` has the shape (traces, horizons), from the top down, and at least one column."""

    survey: Survey
    seismic: Seismic
    horizons: np.ndarray
    picked: bool = True  # False if the one horizon only stands for flat layers

    @classmethod
    def of(cls, survey: Survey, seismic: Seismic, horizons: Sequence[np.ndarray] = ()) -> Volume:
        """From horizons in any order, each with one value a trace. With none, the layering is flat."""
        stack = (
            stack_horizons(np.array(horizons, float))[1]
            if len(horizons)
            else np.full((len(survey), 1), float(survey.axis.start))
        )
        stack[np.isnan(survey.xy[:, 0])] = np.nan
        return cls(survey, seismic, stack, bool(len(horizons)))

    def with_surfaces(self, field: Field, feedback: Feedback = DEFAULT_FEEDBACK, threads: int | None = None) -> Field:
        """A field of this volume, with the layering of the seismic for it to follow."""
        found = find_surfaces(self.survey, self.seismic, self.horizons, field.frame, self.picked, feedback, threads)
        return replace(field, surfaces=found)

    def tie(self, field: Field, settings: Settings, feedback: Feedback, threads: int | None = None) -> TiedField:
        """With its surfaces too, if `settings` follow them. The two searches need nothing of each other."""
        if not (settings.follows_seismic and seeks_ties(field, settings)):
            field = self.with_surfaces(field, feedback, threads) if settings.follows_seismic else field
            return tie_field(field, settings, feedback)
        with Sideline[Ties](feedback, threads) as search:
            search.start(partial(tie_wells, field, None))
            field = self.with_surfaces(field, feedback.part(0, 0.7), threads)
            return tie_field(field, settings, feedback, search.result(feedback.part(0.7, 1)))

    def traces(self, index: np.ndarray, span: slice = ALL_SAMPLES) -> Traces:
        return Traces(
            self.seismic.read(index, span), self.survey.xy[index], self.horizons[index], index, span.start or 0
        )

    def predict(self, engine: Engine, index: np.ndarray, positions: np.ndarray, wanted: Collection[str]) -> Results:
        """`Engine.predict` on some traces, decoding only the samples that it needs."""
        return engine.predict(self.traces(index, self.survey.axis.span(positions, engine.reach)), positions, wanted)


def predict_slices(
    volume: Volume,
    model: Model,
    slicing: Slicing,
    traces: np.ndarray,
    wanted: Collection[str] = (VALUE,),
    interval: float | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
    threads: int | None = None,
) -> Results:
    """The `wanted` results on some traces, each of shape (traces, slices). The logs are averaged over `interval`."""
    engine = Engine.build(model, interval)

    def predict(block: np.ndarray) -> Results:
        return engine.finish(volume.predict(engine, block, slicing.positions(block), wanted), wanted)

    # Reading a sample costs a fraction of predicting one. The correction predicts all between the slices.
    axis, bands = volume.survey.axis, len(slicing.values)
    corrected = (axis.count if bands > 1 else 2 * engine.reach / axis.step) if model.refinement else 0
    blocks = blocks_of(len(traces), int(max(axis.count / 5, 2 * bands, corrected)))
    return collect(predict, traces, blocks, bands, wanted, feedback, threads)


def predict_average(
    volume: Volume,
    model: Model,
    slicing: Slicing,
    traces: np.ndarray,
    wanted: Collection[str] = (VALUE,),
    feedback: Feedback = DEFAULT_FEEDBACK,
    threads: int | None = None,
) -> Results:
    """Means from top to base, each of shape (traces, 1). The error is that of the mean, not the mean error."""
    axis, thickness = volume.survey.axis, slicing.thickness(traces)
    engine = Engine.build(model, axis.step / INTERVAL_DENSITY)

    def predict(block: np.ndarray) -> Results:
        positions = slicing.interval(block, axis)
        found = volume.predict(engine, block, positions, wanted)
        return {name: interval_mean(values, positions) for name, values in found.items()}

    results = collect(predict, traces, blocks_of(len(traces), axis.count), 1, engine.needs(wanted), feedback, threads)
    if ERROR in results and model.errors:
        wells = [model.field.wells[i] for i in model.errors.wells]
        inside = [well.within(slicing, axis) for well in wells]
        lengths = np.unique(np.geomspace(1, axis.count, _AVERAGING_LENGTHS).round().astype(int))
        factors = model.errors.averaging_factor(np.array(inside, bool).reshape(-1, axis.count), lengths)
        results[ERROR] *= np.interp(thickness / axis.step, lengths, factors)[:, None].astype(np.float32)
    return engine.finish(results, wanted, averaged=True)


def collect(
    predict: Callable[[np.ndarray], Results],
    traces: np.ndarray,
    blocks: Sequence[slice],
    bands: int,
    wanted: Collection[str],
    feedback: Feedback,
    threads: int | None,
) -> Results:
    results = {name: np.empty((len(traces), bands), np.float32) for name in {VALUE, *wanted}}

    def work(block: slice) -> None:
        found = predict(traces[block])
        for name, values in results.items():
            values[block] = found[name]

    run_blocks(work, blocks, feedback, threads)
    return results
