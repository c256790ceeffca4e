"""Chances and outcomes, as people write them in a table of prospects."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ...core.data.off_map import listed
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.features import Features

AUTOMATIC, FRACTIONS, PERCENT = range(3)
_SUCCESS = re.compile(
    r"1|true|t|yes|y|success(ful)?|succeeded|discovery|discovered|confirmed|found|hit|producer|productive|condensate"
    r"|(oil|gas)( ?(and|&|/|\+) ?(oil|gas|condensate))?( discovery)?"
    r"|да|истина|успех|открытие|нефть|газ|продуктивная|подтвержден[ао]?|подтвердил(ся|ась|ось)"
)
_FAILURE = re.compile(
    r"0|false|f|no|n|fail(ure|ed)?|unsuccessful|dry( hole| well)?|(un|not )confirmed|not found|miss|water|wet"
    r"|нет|ложь|неудача|сухая|пустая|вода|непродуктивная|не ?подтвержден[ао]?|не подтвердил(ся|ась|ось)"
)
# "None" and a dash are not here, since either may stand for a failure.
_UNKNOWN = re.compile(
    r"|\?|#?n/?a|nan|null|-999([.,]25)?|-9999|unknown|pending|planned|drilling|(un|not )drilled|нет данных|в бурении"
)
_LEAST_TOP_PERCENT = 10


def read_chances(table: Features, field: str, unit: int, feedback: Feedback) -> np.ndarray:
    """From 0 to 1, or NaN. A cell with a percent sign is in percent, whatever the `unit`."""
    cells = table.values[field]
    signed = np.array([isinstance(cell, str) and cell.strip().endswith("%") for cell in cells])
    bare = [cell.strip()[:-1] if sign else cell for cell, sign in zip(cells, signed)]
    values = replace(table, values={field: bare}).numbers(field)

    def named(rows: np.ndarray) -> str:
        return listed(f"{name} ({value:g})" for name, value, row in zip(table.labels(), values, rows) if row)

    if (wrong := (values < 0) | (values > np.where(signed | (unit != FRACTIONS), 100, 1))).any():
        raise SeisKrigError(
            f"CHANCE_FIELD must hold chances, from 0 to 1 or from 0 to 100 percent, but {field} has: {named(wrong)}. "
            "Correct them, or check CHANCE_UNIT."
        )
    if unit == AUTOMATIC and np.isfinite(values).any():
        large = signed | (values > 1)
        unit = PERCENT if large.any() else FRACTIONS
        if unit == PERCENT and (small := ~signed & (values > 0) & (values < 1)).any():
            raise SeisKrigError(
                f"CHANCE_FIELD seems to mix fractions, as in {named(small)}, with percent, as in {named(large)}. "
                "Write them all one way, or set CHANCE_UNIT."
            )
        feedback.info(f"The chances in {field} are read as {'percent' if unit == PERCENT else 'fractions'}.")
        if unit == PERCENT and (ones := ~signed & (values == 1)).any():
            feedback.warn(f"A chance of 1 is read as 1 percent, not as certainty: {named(ones)}. Check CHANCE_FIELD.")
        if unit == PERCENT and not signed.any() and np.nanmax(values) <= _LEAST_TOP_PERCENT:
            feedback.warn(
                f"No chance in {field} is above {np.nanmax(values):g} percent. If they are grades and not chances, "
                "the scores mean nothing. Check CHANCE_FIELD."
            )
    # Rounded, so that 0.6 stored in single precision stays on the edge of its band.
    return np.round(values / np.where(signed | (unit == PERCENT), 100, 1), 7)


def read_outcomes(table: Features, field: str, successes: str, feedback: Feedback) -> np.ndarray:
    """1, 0 or NaN. If `successes` lists values, with commas, all other known outcomes are failures."""
    words = [_plain(text) for text in table.names(field)]
    counts, own = Counter(words), [_plain(word) for word in re.split("[,;]", successes) if word.strip()]
    known = [word for word in counts if word in own or not _UNKNOWN.fullmatch(word)]
    if absent := [word for word in own if word not in counts]:
        message = f"SUCCESS_VALUES has {_quoted(absent)}, but {field} has only {_quoted(known)}. Check the spelling."
        if len(absent) == len(own):
            raise SeisKrigError(message)
        feedback.warn(message)
    if not own and (odd := [word for word in known if not (_SUCCESS.fullmatch(word) or _FAILURE.fullmatch(word))]):
        raise SeisKrigError(
            f"OUTCOME_FIELD has {_quoted(odd)}, which could be a success or a failure. Use 1 and 0, or list the values "
            "that mean success in SUCCESS_VALUES."
        )
    meaning = {word: word in own if own else bool(_SUCCESS.fullmatch(word)) for word in known}
    for title, outcome in (("Successes", True), ("Failures", False)):
        if found := [f'"{word}" ({counts[word]})' for word in known if meaning[word] == outcome]:
            feedback.info(f"{title} in {field}: {listed(found)}.")
    return np.array([meaning.get(word, np.nan) for word in words], float)


def _plain(text: str) -> str:
    text = " ".join(text.casefold().replace("ё", "е").replace("_", " ").split())
    return re.sub(r"^(-?\d+)[.,]0*$", r"\1", text)


def _quoted(words: list[str]) -> str:
    return listed(f'"{word}"' for word in words) or "empty cells"
