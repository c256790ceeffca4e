"""Numbers as people and spreadsheets write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

import numpy as np

_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eEdD][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<group>[ ',.’])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d*)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MISSING = re.compile(
    r"|-+|[–—?.]|\*+|[-+]?(nan|inf)|n/?a|n\.a\.|#n/a|\(?null\)?|none|nd|err|-?1\.#\w+|#[a-z/0]+[!?]|\\n", re.I
)
# Codes for no data that programs write without declaring them.
_NULL_CODES = (-999.25, -999.0, -999.99, -32767.0, -32768.0, -9999.0, -9999.25, -99999.0, -999999.0, 9999900.0)
_DOUBTFUL_CODES = (
    *(999.0, 999.25, 999.9, 999.99, 9999.0, 9999.25, 9999.9, 9999.99, 32767.0, 65535.0, 99999.0, 99999.9, 99999.99),
    *(999999.0, 9999999.0, 99999999.0, 1e10, 1e20, -99.0, -99.99, -999.9, -9999.9, -9999.99, -9999999.0, -99999999.0),
)
HUGE = 1e29
_FAR = 20


def is_number(cell: str) -> bool:
    return bool(_PLAIN.fullmatch(cell) or _GROUPED.fullmatch(cell))


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that cells show beyond doubt: 0,5 and 1.234,5 do; 1,234 does not."""
    marks = set()
    for cell in cells:
        if ("." in cell or "," in cell) and not _EITHER.fullmatch(cell):
            grouped = _GROUPED.fullmatch(cell)
            if grouped and grouped["group"] in ".,":
                marks.add("," if grouped["group"] == "." else ".")
            elif is_number(cell):
                marks.add("." if "." in cell else ",")
    return marks


def parse_number(cell: str, mark: str | None) -> float:
    """NaN for a missing value. `mark` settles 1,234 and 1.234. Raises ValueError with the reason."""
    if _EITHER.fullmatch(cell):
        if mark is None:
            raise ValueError("could have a decimal mark or a thousands separator")
        return float(cell.replace(",", ".") if mark in cell else re.sub("[.,]", "", cell))
    if _PLAIN.fullmatch(cell):
        return float(cell.replace(",", ".").lower().replace("d", "e"))
    grouped = _GROUPED.fullmatch(cell)
    if grouped:
        return float(cell.replace(grouped["group"], "").replace(",", "."))
    if is_missing(cell):
        return math.nan
    raise ValueError("is not a number")


def null_codes(values: np.ndarray) -> np.ndarray:
    """Where values are one of the usual codes for no data.

    A code such as 9999 can also be a depth or an impedance. It counts only where it lies far beyond the other values.
    """
    found = np.isin(values, _NULL_CODES) | (np.abs(values) >= HUGE)
    doubtful = np.isin(values, _DOUBTFUL_CODES)
    if doubtful.any() and len(others := values[~(found | doubtful) & np.isfinite(values)]):
        low, high = others.min(), others.max()
        room = max(high - low, 0.25 * max(abs(low), abs(high)))
        found |= doubtful & ((values > high + room) | (values < low - room))
    return found


def without_spikes(values: np.ndarray, bad: np.ndarray) -> np.ndarray:
    """A log in which each `bad` value is a gap, or, if it stands alone, the mean of its neighbours."""
    clean = np.where(bad, np.nan, values)
    return np.where(bad, np.r_[np.nan, (clean[:-2] + clean[2:]) / 2, np.nan][: len(values)], clean)


def far_out(values: np.ndarray) -> np.ndarray:
    """Where values lie so far from the middle nine tenths of them that they cannot be of the same kind."""
    known = values[np.isfinite(values)]
    if len(known) < 5:
        return np.zeros(values.shape, bool)
    low, high = np.sort(known)[[max(len(known) // 20, 1), -1 - max(len(known) // 20, 1)]]
    room = _FAR * max(high - low, 0.1 * max(abs(low), abs(high))) or np.inf
    return (values > high + room) | (values < low - room)
