"""Predicting slices, or the mean of an interval."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...core.data.slice_maps import SliceMaps
from ...core.data.slicing import Slicing
from ...core.feedback import Feedback
from ...core.prediction.engine import VALUE, Results, needs_error
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Settings
from ...core.prediction.volume import predict_average, predict_slices
from .study import OnTied, Study, StudyRequest, open_study


@dataclass(frozen=True)
class Slices:
    """All that is settled before the traces are predicted."""

    study: Study
    model: Model
    slicing: Slicing
    maps: SliceMaps


@dataclass(frozen=True)
class SlicesJob:
    """With no `positions`, the mean from top to base. The logs are averaged over `interval`.

    `cutoffs` are as in `Study.fit_target`.
    """

    study: StudyRequest
    settings: Settings
    positions: tuple[float, ...]
    cell_size: float | None = None
    interval: float | None = None
    threads: int | None = None
    cutoffs: tuple[float, ...] | None = None

    def fit(self, wanted: Collection[str], feedback: Feedback, on_tied: OnTied | None = None) -> Slices:
        study, average = open_study(self.study, feedback.part(0, 0.3), self.cutoffs or ()), not self.positions
        slicing = replace(study.limits, values=self.positions)
        labels = ["mean from top to base"] if average else slicing.labels(study.cube.vertical.unit)
        maps = SliceMaps.over(
            study.cube.survey, self.cell_size, labels, study.field.well_traces, feedback.part(0.3, 0.5)
        )
        if (average or slicing.base is not None) and (absent := (slicing.thickness(maps.traces) == 0).mean()):
            feedback.warn(f"TOP and BASE meet at {absent:.1%} of the traces. The map shows the value on TOP there.")
        model = study.fit_target(
            self.cutoffs, self.settings, needs_error(wanted), feedback.part(0.5, 1), self.threads, on_tied
        )
        return Slices(study, model, slicing, maps)

    def predict(self, slices: Slices, wanted: Collection[str], feedback: Feedback) -> Results:
        """On `maps.traces`."""
        study, maps = slices.study, slices.maps
        inputs = study.volume, slices.model, slices.slicing, maps.traces, wanted
        if self.positions:
            results = predict_slices(*inputs, self.interval, feedback, self.threads)
        else:
            results = predict_average(*inputs, feedback, self.threads)
        maps.check(results[VALUE], f"no horizon, no logged well or no seismic (it spans {study.field.axis})", feedback)
        return results
