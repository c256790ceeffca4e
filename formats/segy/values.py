"""What a SEG-Y file's samples mean: their kind of float, their weighting and their code for no data."""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .layout import IBM, IEEE, Layout

NO_DATA = -999.25
NO_DATA_LABEL = "NO DATA VALUE"
MOST_WEIGHT = 50
_NUMBER = r"([-+]?(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[ED][-+]?\d+)?)(?!\w|[-.,/]\d)"
_NOTHING = r"\b(?:NO[ _-]?DATA|NULL|UNDEF(?:INED)?|MISSING|ABSENT)"
_IS = r"(?: +IS| +OF|[ .]*[:=])? *"
# The surest first. Without the word "value", a number could be a count or a byte: "missing data: 12 lines".
_STATEMENTS = (
    rf"{NO_DATA_LABEL}{_IS}{_NUMBER}",
    rf"{_NOTHING}(?:[ _-]?(?:DATA|SAMPLES?|AMPLITUDES?))?[ _-]?VAL(?:UES?)?{_IS}{_NUMBER}",
    rf"{_NOTHING}{_IS}(?=-?999|-3276|[-+]?[\d.]+E){_NUMBER}",
)


def written_here(layout: Layout) -> bool:
    """Whether the text header ends as SeisKrig's do."""
    return bool(re.search(rf"SAMPLES: \S+ to \S+ by \S+\nC[ \d]\d {NO_DATA_LABEL}: {NO_DATA}\n", layout.text))


def check_floats(layout: Layout, records: np.ndarray, feedback: Feedback) -> None:
    """An IBM float's first hexadecimal digit is never zero; the same bits of an IEEE float often are."""
    if layout.sample_format not in (IBM, IEEE):
        return
    words = np.unique(layout.words(records)[::16].view(layout.order + "u4").astype(np.uint32))
    words = words[words & 0xFFF != 0]  # leaves out zeros and round numbers, which prove nothing
    share = np.mean(words & 0xF00000 == 0) if len(words) >= 2000 else np.nan
    if layout.sample_format == IBM and share > 0.02:
        raise SeisKrigError(
            f"{layout.path.name} states IBM floats, but its samples look like IEEE floats. Set SAMPLE_FORMAT to the "
            "one that is right."
        )
    if layout.sample_format == IEEE and share == 0 and (words >> 31).any() and not (words >> 31).all():
        feedback.warn(
            f"{layout.path.name} states IEEE floats, but its samples look like IBM floats. Check SAMPLE_FORMAT."
        )


def is_weighted(layout: Layout, weights: np.ndarray, feedback: Feedback) -> bool:
    """Whether to apply the traces' weighting factors: N at byte 169 means a unit of 2 to the power of -N."""
    if not weights.any():
        return False
    name, low, high = layout.path.name, int(weights.min()), int(weights.max())
    stated = f"the weighting factor at byte 169, {low}" + (f" to {high}" if high > low else "")
    if written_here(layout):
        feedback.info(f"{name}: {stated}, is that of the cube that SeisKrig made it from, and is not applied.")
        return False
    if max(-low, high) > MOST_WEIGHT:
        feedback.warn(f"{name}: {stated}, is impossible and is not applied. If amplitudes look wrong, export it again.")
        return False
    feedback.warn(
        f"{name}: {stated}, is applied: samples are divided by 2 to that power. If it is not meant, export the file "
        "again with zero there."
    )
    return True


def find_no_data(layout: Layout, records: np.ndarray, feedback: Feedback) -> tuple[float, ...]:
    """The code that the text header states, and the usual one if it is common."""
    stated = _stated_no_data(layout, feedback)
    codes = () if stated is None else (stated,)
    if codes:
        feedback.info(f"{layout.path.name}: {stated:g} is no data, by its text header.")
    if stated != NO_DATA and np.mean(layout.decode(records) == NO_DATA) > 1e-3:
        feedback.info(f"{layout.path.name}: {NO_DATA} is taken as no data.")
        return (*codes, NO_DATA)
    return codes


def _stated_no_data(layout: Layout, feedback: Feedback) -> float | None:
    for statement in _STATEMENTS:
        if found := re.search(statement, layout.text.upper()):
            with np.errstate(over="ignore"):
                value = float(np.float32(found[1].replace("D", "E").replace(",", ".")))
            if value == 0 and NO_DATA_LABEL not in found[0]:
                feedback.info(f"{layout.path.name} pads with zeros. Only a trace that is all zero is taken as no data.")
                return None
            return value
    return None
