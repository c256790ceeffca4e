"""What kind of curve some values are, and their logarithms."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...errors import SeisKrigError
from ...feedback import Feedback
from ..score import P90

MOST_CLASSES = 20
_MOST_SUSPECT_CODES = 12
_MOST_NEGATIVE = 0.01


def look_like_codes(values: np.ndarray) -> bool:
    """A few whole numbers, each met several times. Resampling leaves some fractions between them."""
    known = values[np.isfinite(values)]
    whole = known[known == np.rint(known)]
    codes = len(np.unique(whole))
    return 1 < codes <= min(_MOST_SUSPECT_CODES, len(whole) / 3) and len(whole) >= 0.9 * len(known)


def span_decades(values: np.ndarray) -> bool:
    """A porosity also comes near zero, but it has no long tail, and never passes 100."""
    known = values[np.isfinite(values)]
    positive = known[known > 0]
    if len(positive) < 3 or np.mean(known < 0) > _MOST_NEGATIVE:
        return False
    low, lower, middle, upper, high = np.quantile(positive, [0.02, 0.25, 0.5, 0.75, 0.98])
    return bool(high > 100 * low and (high > 8 * middle or (upper > 30 * lower and high > 100)))


def warn_of_kind(values: np.ndarray, name: str, for_classes: str, feedback: Feedback) -> None:
    """For values that are about to be mixed as plain numbers. `for_classes` is the remedy for codes."""
    known = values[np.isfinite(values)]
    if look_like_codes(known):
        codes = ", ".join(f"{code:g}" for code in np.unique(known[known == np.rint(known)]))
        feedback.warn(
            f"{name} looks like class codes ({codes}). They are averaged as numbers, so a value between two codes is "
            f"no class. {for_classes}"
        )
    elif span_decades(known):
        feedback.warn(
            f"{name} spans decades, from {known[known > 0].min():.3g} to {known.max():.3g}, but is predicted on a "
            "linear scale, where the largest values swamp the rest. Set SCALE to logarithmic."
        )


def logarithmic_floor(values: np.ndarray, name: str, feedback: Feedback, cutoffs: Sequence[float] = ()) -> float:
    """What a zero counts as: the least value above it, but below all `cutoffs`.

    Leaving zeros out would make tight rock look good.
    """
    known = values[np.isfinite(values)]
    zeros, negatives = int((known == 0).sum()), int((known < 0).sum())
    if negatives > _MOST_NEGATIVE * len(known) or zeros + negatives == len(known):
        raise SeisKrigError(
            f"{zeros + negatives:,} of the {len(known):,} values of {name} are zero or negative, and have no "
            "logarithm. Set SCALE to linear, or correct them."
        )
    floor, what = float(known[known > 0].min()), "the least value above zero"
    if (lowest := min((cutoff for cutoff in cutoffs if cutoff > 0), default=np.inf)) <= floor:
        floor, what = lowest / 2, "half the lowest cut-off"
    if zeros or negatives:
        feedback.warn(
            f"{zeros + negatives:,} of the {len(known):,} values of {name} are zero or negative, and have no "
            f"logarithm. They count as {what}, {floor:.3g}."
        )
    return floor


def logarithms(values: np.ndarray, floor: float) -> np.ndarray:
    return np.log10(np.maximum(values, floor))


def working_terms(name: str, unit: str, logarithmic: bool) -> tuple[str, str]:
    """What to call the values that are predicted, and the unit of their errors."""
    return (f"log10 {name}", "decades") if logarithmic else (name, unit)


def possible_range(values: np.ndarray, signed: bool = False) -> tuple[float, float]:
    """What an unseen value may be: the range of these, wider the fewer they are.

    Unless they are `signed` by nature, positive values stay positive, and fractions stay fractions.
    """
    known = values[np.isfinite(values)]
    low, high = float(known.min()), float(known.max())
    margin = (high - low) * min(10 / len(known), 3)
    least, most = low - margin, high + margin
    if low >= 0 and not signed:
        return max(least, 0.0), min(most, 1.0) if high <= 1 else most
    return least, most


def gaussian_limits(value: np.ndarray, error: np.ndarray, positive: bool) -> tuple[np.ndarray, np.ndarray]:
    """P10 and P90. For a `positive` quantity they go no lower than zero, unless the value does."""
    low = value - P90 * error
    return np.maximum(low, np.minimum(value, 0)) if positive else low, value + P90 * error
