"""Points that miss the map or the survey that they are used with."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ..errors import SeisKrigError
from ..feedback import Feedback

_MOST_NAMES = 20


def listed(names: Iterable[str]) -> str:
    """The first few of them, each once, for a message."""
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_MOST_NAMES]) + f" and {len(distinct) - _MOST_NAMES} more" * (
        len(distinct) > _MOST_NAMES
    )


def skip_off_map(
    on: np.ndarray, names: Sequence[str] | np.ndarray, parameter: str, where: str, feedback: Feedback,
    remedy: str = "Check the CRS of each.",
) -> np.ndarray:  # fmt: skip
    """The rows of the points that are `on` the map. The others are named in a warning; with none on it, the run stops.

    `where` ends the sentence "The points lie ...", as in "within the survey".
    """
    if not on.any():
        raise SeisKrigError(f"No point of {parameter} lies {where}. {remedy}")
    if len(off := np.array(names, object)[~on]):
        feedback.warn(f"Points of {parameter} that do not lie {where} are skipped: {listed(off)}.")
    return np.flatnonzero(on)
