"""Predicting a section along a line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.feedback import Feedback
from ...core.limits import check_size
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.section import Section, predict_section
from ...core.prediction.settings import Settings
from ...formats.crs import transform_points
from .cube import OutputAxis
from .study import Study, StudyRequest, open_study

_MOST_ROWS = 10_000


@dataclass(frozen=True)
class SectionJob:
    """`line` has vertices in `line_crs`. Wells within `corridor` of it are shown."""

    study: StudyRequest
    settings: Settings
    axis: OutputAxis
    line: np.ndarray
    line_crs: str
    corridor: float | None = None
    threads: int | None = None

    def run(self, feedback: Feedback) -> tuple[Study, Model, Section]:
        study = open_study(self.study, feedback.part(0, 0.2))
        axis = self.axis.over(study.field.axis)
        remedy = "Raise SAMPLE_INTERVAL, or set START and END."
        check_size(axis.count, _MOST_ROWS, "The section would have {} samples a trace", remedy)
        model = study.fit(self.settings, True, feedback.part(0.2, 0.55), self.threads)
        line = transform_points(self.line, self.line_crs, study.cube.crs)
        return study, model, predict_section(study.volume, model, line, axis, self.corridor, feedback.part(0.55, 1))
