"""Scoring a table of drilled prospects."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np

from ...core.calibration.chances import Record, Sizes
from ...core.data.off_map import listed
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.features import Features
from .cautions import keeping_warnings
from .prospect_table import read_chances, read_outcomes


@dataclass(frozen=True)
class Review:
    record: Record
    sizes: Sizes | None
    warnings: list[str]

    def results(self) -> dict[str, float | None]:
        record, (drill, drop) = self.record, self.record.limits
        found = {
            "BRIER": record.brier,
            "SKILL": record.skill,
            "AUC": record.auc,
            "COUNT": len(record),
            "SUCCESSES": record.successes,
            "EXPECTED": record.expected,
            "EXPECTED_SD": record.expected_sd,
            "DRILL_ABOVE": drill,
            "DROP_BELOW": drop,
            "SIZE_RATIO": self.sizes.ratio if self.sizes else math.nan,
        }
        return {name: None if math.isnan(value) else value for name, value in found.items()}

    def band_columns(self) -> dict[str, Any]:
        bands = self.record.bands()
        names = ("low", "high", "count", "chance", "successes", "rate")
        low, high = zip(*(band.interval for band in bands))
        return {name: [getattr(band, name) for band in bands] for name in names} | {"rate_low": low, "rate_high": high}


@dataclass(frozen=True)
class LookBackJob:
    """The fields of sizes are empty if there are none."""

    table: Features
    chance_field: str
    outcome_field: str
    predicted_field: str
    found_field: str
    unit: int
    success_values: str

    def __post_init__(self) -> None:
        if self.chance_field.lower() == self.outcome_field.lower():
            raise SeisKrigError("CHANCE_FIELD and OUTCOME_FIELD are the same field. Choose two different ones.")
        if bool(self.predicted_field) != bool(self.found_field):
            raise SeisKrigError("Give both PREDICTED_FIELD and FOUND_FIELD, or neither.")

    def run(self, feedback: Feedback) -> Review:
        feedback, warnings = keeping_warnings(feedback)
        chances = read_chances(self.table, self.chance_field, self.unit, feedback)
        outcomes = read_outcomes(self.table, self.outcome_field, self.success_values, feedback)
        known = np.isfinite(chances + outcomes)
        if not known.any():
            raise SeisKrigError(
                "No row of INPUT has both a chance and an outcome. Check CHANCE_FIELD and OUTCOME_FIELD."
            )
        for values, name in ((chances, "CHANCE_FIELD"), (outcomes, "OUTCOME_FIELD")):
            if (empty := np.isnan(values)).any():
                feedback.warn(
                    f"{empty.sum()} of {len(empty)} rows have no known value in {name} and are skipped: "
                    f"{self._named(empty)}."
                )
        record = Record(chances[known], outcomes[known] == 1)
        feedback.info(
            f"{record.successes} of {len(record)} prospects succeeded, where their chances promised "
            f"{record.expected:.2f} ± {record.expected_sd:.2f}."
        )
        _warn_of(record, feedback)
        sizes = self._sizes(known & (outcomes == 1), feedback) if self.found_field else None
        return Review(record, sizes, warnings)

    def _named(self, rows: np.ndarray) -> str:
        return listed(compress(self.table.labels(), rows))

    def _sizes(self, succeeded: np.ndarray, feedback: Feedback) -> Sizes | None:
        """A size is predicted for the case of success, so a failure does not count as a size of zero."""
        predicted, found = self.table.numbers(self.predicted_field), self.table.numbers(self.found_field)
        for values, name in ((predicted, "PREDICTED_FIELD"), (found, "FOUND_FIELD")):
            if (wrong := succeeded & (values < 0)).any():
                raise SeisKrigError(f"{name} has sizes below zero: {self._named(wrong)}. Correct them, or clear them.")
        both = succeeded & np.isfinite(predicted + found)
        if (succeeded & ~both).any():
            feedback.warn(f"Successes that lack a size are left out of SIZE_RATIO: {self._named(succeeded & ~both)}.")
        if not found[both].sum():
            feedback.warn("No success has both a predicted size and a found one above zero, so SIZE_RATIO is empty.")
            return None
        feedback.info(f"Sizes are compared for {both.sum()} successes. Failures do not count there.")
        return Sizes(predicted[both], found[both])


def _warn_of(record: Record, feedback: Feedback) -> None:
    if not record.mixed:
        feedback.warn(
            f"Every prospect {'succeeded' if record.successes else 'failed'}, so SKILL, AUC and the limits are empty: "
            f"they need both outcomes. Check that INPUT also has the {'failures' if record.successes else 'successes'}."
        )
        return
    if record.small:
        feedback.warn(
            f"The sample is small, with {record.successes} successes and {record.failures} failures. One more well can "
            "move the scores and the limits a long way, so take them as a rough guide."
        )
    if not record.ranks_clearly:
        feedback.warn(
            f"The successes did not clearly have the higher chances: AUC is {record.auc:.2f}, where guessing gives "
            "0.5. Do not decide by the suggested limits."
        )
