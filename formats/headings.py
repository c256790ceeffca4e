"""Finding the names of a table's columns among the lines above its data."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .cells import SPACES, Row
from .numbers import is_number
from .units import is_unit, plain_words
from .vocabulary import QUALIFIERS, describe

HEADER_LINES = 4
_NUMBERED_NAME = re.compile(r"(\d+)\s*:\s*(\S.*)")


def find_header(above: list[Row], width: int, roles: Mapping[str, str], delimiter: str) -> tuple[list[str], list[Row]]:
    """The names, empty if there are none, and the rows that hold them."""
    texts = [" ".join(row.cells).strip() for row in above]
    marks = [i for i, text in enumerate(texts) if re.fullmatch("(begin|end) header", text, re.I)]
    if len(marks) == 2:  # Petrel's: one name a line, after a type such as "FLOAT,"
        names = [
            re.sub(r"(?i)^(float|double|int|string|bool)[ ,]+", "", text) for text in texts[marks[0] + 1 : marks[1]]
        ]
        return names, above[marks[0] : marks[1] + 1]
    numbered = {i: found for i, text in enumerate(texts) if (found := _NUMBERED_NAME.fullmatch(text))}
    if [int(found[1]) for found in numbered.values()] == list(range(1, width + 1)):
        return [found[2] for found in numbered.values()], [above[i] for i in numbered]

    units, used, unnamed = [""] * width, list[Row](), list[str]()
    for place in range(len(above) - 1, max(len(above) - HEADER_LINES, 0) - 1, -1):
        row = above[place]
        if not any(plain_words(cell) for cell in row.cells):
            continue
        if all(_qualifies(cell) or not cell for cell in row.cells) and any(map(_has_unit, row.cells)):
            cells = _joined(row.cells) if delimiter == SPACES and len(row.cells) > width else row.cells
            if len(cells) >= width - 1:
                units, used = (cells + units)[:width], [row]
            continue
        for names in _splittings(row.cells, roles):
            if len(names) >= width and not any(names[width:]) and sum(map(bool, names)) > 1:
                stack = _stacked(above[:place], row) if used and delimiter != SPACES else []
                names = [
                    " ".join([*(one.cells[i] for one in stack), name]).strip() for i, name in enumerate(names[:width])
                ]
                names = [f"{name} ({_unwrapped(unit)})" if unit else name for name, unit in zip(names, units)]
                if not roles or any(re.search(known, plain_words(name)) for name in names for known in roles.values()):
                    return names, [*stack, row, *used]
                # Names that mean nothing to us may still be a header, which is not to be passed over.
                if not (unnamed or row.comment) and row is above[-1] and names == row.cells[:width]:
                    unnamed = names
    return unnamed, above[-1:] if unnamed else []


def _has_unit(cell: str) -> bool:
    return is_unit(cell) or any(map(is_unit, re.split(r"[\s,(]+", cell)))


def _qualifies(cell: str) -> bool:
    """Whether a cell holds only a unit and a datum, as "m (KB)" does."""
    return is_unit(cell) or all(map(is_unit, re.sub(QUALIFIERS, "", plain_words(cell)).split()))


def _unwrapped(unit: str) -> str:
    return unit[1:-1] if unit[0] in "([" and unit[-1] in ")]" else unit


def _stacked(above: list[Row], names: Row) -> list[Row]:
    """The rows just above the names that carry their first words, as in a printed listing."""
    stack: list[Row] = []
    for row in above[:-3:-1]:
        alike = [bool(cell) for cell in row.cells] == [bool(cell) for cell in names.cells]
        # Over few columns, a title would look the same, so each word must be one that qualifies a name.
        few = sum(map(bool, row.cells)) < 4 and any(describe(cell).unknown for cell in row.cells)
        if not alike or few or row.comment or any(map(is_number, row.cells)):
            break
        stack.insert(0, row)
    return stack


def _joined(words: list[str], units_too: bool = False) -> list[str]:
    joined: list[str] = []
    for word in words:
        if joined and (word[0] in "([" or (units_too and is_unit(word))):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined


def _splittings(cells: list[str], roles: Mapping[str, str]) -> list[list[str]]:
    """Ways to read a line as column names: as it is, with units joined to names, and cut at each known name."""
    words = " ".join(cells).split()
    joined, line = _joined(words, True), plain_words(" ".join(words))
    starts = (
        [found.start() for found in re.finditer("|".join(f"(?:{p})" for p in roles.values()), line)] if roles else []
    )
    by_name = [line[start:end].strip() for start, end in zip(starts, [*starts[1:], None])]
    return [joined, by_name] if len(joined) < len(cells) and words == cells else [cells, joined, by_name]
