"""What a survey would detect at each line spacing, and which spacing is cheapest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.surveys.detection import Trial
from ...core.risk.surveys.economics import Drilling

_MOST_SPACINGS = 30


@dataclass(frozen=True)
class CheapestSpacing:
    """`cost` is that of one discovery. `columns` cover all the spacings."""

    spacing: float
    cost: float
    columns: dict[str, np.ndarray]
    cautions: list[str]


@dataclass(frozen=True)
class SurveyDetectionJob:
    """`spacings` rise. `line_cost` is that of a metre, and `detail_cost` that of a structure."""

    trial: Trial
    spacings: Sequence[float]
    line_cost: float
    detail_cost: float
    drilling: Drilling

    def run(self, feedback: Feedback) -> CheapestSpacing:
        spacings, least = self.spacings, self.trial.relief.longest_range / 80
        if not 0 < len(spacings) <= _MOST_SPACINGS or spacings[0] < least:
            raise SeisKrigError(
                f"SPACINGS needs 1 to {_MOST_SPACINGS} distances in metres, none under {least:g}, an eightieth of "
                "RANGE. Correct it."
            )
        found = self.trial.run(spacings, feedback)
        seismic = found.seismic_costs(self.line_cost, self.detail_cost, self.drilling.find)
        best, cautions = int(seismic.argmin()), []
        if not np.isfinite(seismic[best]):
            raise SeisKrigError("No spacing finds a closure. Give smaller SPACINGS, or check PICK_ERROR.")
        cost = float(seismic[best] + self.drilling.cost)
        feedback.info(f"The cheapest spacing is {spacings[best]:g}, at {cost:.5g} a discovery.")
        if len(spacings) > 1 and best in (0, len(spacings) - 1):
            cautions.append("That is at an end of SPACINGS. Extend the list to find the real minimum.")
            feedback.warn(cautions[-1])
        return CheapestSpacing(spacings[best], cost, found.table(seismic, self.drilling.cost), cautions)
