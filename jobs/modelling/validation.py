"""Opening a study and fitting the model that is to be validated."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.feedback import Feedback
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Settings
from .study import OnTied, Study, StudyRequest, open_study


@dataclass(frozen=True)
class ValidationJob:
    study: StudyRequest
    settings: Settings
    threads: int | None = None

    def run(self, feedback: Feedback, on_tied: OnTied) -> tuple[Study, Model]:
        study = open_study(self.study, feedback.part(0, 0.7))
        return study, study.fit(self.settings, False, feedback.part(0.7, 1), self.threads, on_tied=on_tied)
