"""The error of a survey that is only planned. Kriging variance needs places, but no values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.covariance import Covariance
from ...data.lines import distances_along, points_along
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ...limits import check_size
from ...mapping.kriging import VARIANCE, Kriging
from ...mapping.patches import krige
from ...mapping.samples import Samples

_MOST_PICKS = 1_000_000
# Few enough that the picks of a patch reach the lines beside it.
_PICKS_A_RANGE = 10


@dataclass(frozen=True)
class Picking:
    """Standard deviations of a pick's own error and of a shift that its line shares, and the distance between picks
    whose errors are independent. With no `step`, it is a tenth of the relief's range."""

    error: float
    line_error: float = 0.0
    step: float | None = None

    def step_for(self, relief: Covariance) -> float:
        return self.step or relief.longest_range / _PICKS_A_RANGE

    def samples(self, lines: Sequence[np.ndarray], relief: Covariance, least_step: float = 0.0) -> Samples:
        """Picks along lines. Picks closer than `least_step` are pooled into one with a smaller error."""
        step = self.step_for(relief)
        xy, line, length = along(lines, max(step, least_step))
        errors = self.error * np.sqrt(np.minimum(step / length, 1) if least_step > step else np.ones(len(xy)))
        shifts = np.full(len(xy), self.line_error)
        return replace(Samples.exact(xy, np.zeros(len(xy))), errors=errors, lines=line, shifts=shifts)


def along(lines: Sequence[np.ndarray], step: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut lines into pieces about `step` long. Returns each piece's middle, the number of its line, and its length."""
    runs = [distances_along(line)[-1] for line in lines]
    counts = [max(round(run / step), 1) * bool(run) for run in runs]
    check_size(sum(counts), _MOST_PICKS, "The lines would have {} picks", "Check RANGE, or raise PICK_SPACING.")
    pieces: list[np.ndarray] = [np.empty((0, 4))]
    for number, (line, run, count) in enumerate(zip(lines, runs, counts)):
        length = np.full(count, run / (count or 1))
        at = (np.arange(count) + 0.5) * length
        pieces.append(np.column_stack([points_along(line, at), 0 * at + number, length]))
    table = np.vstack(pieces)
    return table[:, :2], table[:, 2], table[:, 3]


def survey_error(
    lines: Sequence[np.ndarray], wells: np.ndarray, relief: Covariance, picking: Picking, xy: np.ndarray,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:  # fmt: skip
    """The standard deviation of the future map at `xy`. Wells are exact. Far from all data it is that of the relief."""
    shortest = min(structure.range * min(structure.ratio, 1) for structure in relief.structures)
    picks = picking.samples(lines, relief, shortest / (2 * _PICKS_A_RANGE))
    samples = picks.joined(Samples.exact(wells, np.zeros(len(wells)))).merged(feedback.quiet())[0]
    return np.sqrt(krige(samples, Kriging(relief, 0.0), xy, feedback=feedback)[VARIANCE])
