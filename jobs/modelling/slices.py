"""Predicting slices, or the mean of an interval."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...core.data.slice_maps import SliceMaps
from ...core.data.slicing import Slicing
from ...core.feedback import Feedback
from ...core.prediction.engine import ERROR, VALUE, Results
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Settings
from ...core.prediction.volume import predict_average, predict_slices
from .study import Study, StudyRequest, open_study


@dataclass(frozen=True)
class Slices:
    """`results` are on `maps.traces`."""

    study: Study
    model: Model
    slicing: Slicing
    maps: SliceMaps
    results: Results


@dataclass(frozen=True)
class SlicesJob:
    """With no `positions`, the mean from top to base. The logs are averaged over `interval`."""

    study: StudyRequest
    settings: Settings
    positions: tuple[float, ...]
    cell_size: float | None = None
    interval: float | None = None
    threads: int | None = None

    def run(self, wanted: Collection[str], feedback: Feedback) -> Slices:
        study, average = open_study(self.study, feedback.part(0, 0.12)), not self.positions
        slicing = replace(study.limits, values=self.positions)
        labels = ["mean from top to base"] if average else slicing.labels(study.cube.vertical.unit)
        maps = SliceMaps.over(
            study.cube.survey, self.cell_size, labels, study.field.well_traces, feedback.part(0.12, 0.2)
        )
        if (average or slicing.base is not None) and (absent := (slicing.thickness(maps.traces) == 0).mean()):
            feedback.warn(f"TOP and BASE meet at {absent:.1%} of the traces. The map shows the value on TOP there.")
        model = study.fit(self.settings, ERROR in wanted, feedback.part(0.2, 0.4), self.threads)
        step = feedback.part(0.4, 1)
        if average:
            results = predict_average(study.volume, model, slicing, maps.traces, wanted, step, self.threads)
        else:
            results = predict_slices(
                study.volume, model, slicing, maps.traces, wanted, self.interval, step, self.threads
            )
        maps.check(results[VALUE], f"no horizon, no logged well or no seismic (it spans {study.field.axis})", feedback)
        return Slices(study, model, slicing, maps, results)
