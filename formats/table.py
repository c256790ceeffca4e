"""Tables with or without a header, under any titles and comments."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from .cells import SPACES, Row, read_rows
from .headings import HEADER_LINES, find_header
from .numbers import decimal_marks, is_missing, is_number, parse_number
from .units import is_unit, plain_words

_PROBED_ROWS = 2000
_VAGUE = {"time", "depth", "dept", "name", "uwi", "value", "angle", "direction", "z"}
_SUMMARY = re.compile(r"(grand )?totals?|sum|mean|average|итого|всего|среднее")
_PERCENT = re.compile(r"([-+]?[\d.,]+) ?%")
_COMPASS = re.compile(r"([\d.,]+) ?([NSEW])")
_QUADRANT = re.compile(r"([NS]) ?(\d+\.?\d*) ?([EW])")


@dataclass(frozen=True)
class Table:
    """Rows of equal width. `header` is empty if there is none; `notes` is all the text above the data.

    `remarks` are its lines that are not the header. `label` stands for the file in messages, if this is a part of it.
    """

    path: Path
    header: list[str]
    rows: list[Row]
    notes: str = ""
    delimiter: str = ""
    remarks: tuple[str, ...] = ()
    label: str = ""

    @property
    def name(self) -> str:
        return self.label or self.path.name

    @property
    def width(self) -> int:
        return len(self.rows[0].cells)

    @cached_property
    def numeric_columns(self) -> list[int]:
        return _numeric_columns(self.rows[:: len(self.rows) // _PROBED_ROWS + 1], self.width)

    @cached_property
    def _mark(self) -> str | None:
        """The decimal mark, or None if 1,234 is in doubt."""
        cells = self.header + [cell for row in self.rows[:: len(self.rows) // _PROBED_ROWS + 1] for cell in row.cells]
        marks = decimal_marks(cells)
        if marks:
            return marks.pop() if len(marks) == 1 else None
        if not any("," in cell and is_number(cell) for cell in cells):
            return "."
        return "," if self.delimiter == ";" else None

    def find(self, roles: Mapping[str, str]) -> dict[str, int]:
        """The column of each role, given as a pattern for `plain_words`. A column takes the first role it fits.

        Among several columns, a specific name beats a vague one, and a whole name beats a part of one.
        """
        found: dict[str, list[tuple[tuple[bool, bool], int]]] = {}
        for column, name in enumerate(map(plain_words, self.header)):
            role = next((role for role, pattern in roles.items() if re.search(pattern, name)), None)
            if role:
                bare = " ".join(word for word in name.split() if not is_unit(word))
                vague = all(match[0] in _VAGUE for match in re.finditer(roles[role], name))
                found.setdefault(role, []).append(((vague, not re.fullmatch(roles[role], bare)), column))
        for best, *others in map(sorted, found.values()):
            if others and others[0][0] == best[0]:
                raise SeisKrigError(
                    f'{self.path.name}: the columns "{self.header[best[1]]}" and "{self.header[others[0][1]]}" could '
                    "mean the same. Remove or rename the one that is not to be used."
                )
        return {role: min(columns)[1] for role, columns in found.items()}

    def texts(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.rows]

    def numbers(self, column: int, spare: int = 0) -> np.ndarray:
        """A column's values, NaN where they are missing, and in up to `spare` cells that are not numbers."""
        cells = self.texts(column)
        if self._mark == ".":
            try:
                return np.array(cells, float)
            except ValueError:
                pass
        if spare and sum(not (is_number(cell) or is_missing(cell)) for cell in cells) <= spare:
            cells = [cell if is_number(cell) else "" for cell in cells]
        return np.array([self.number(cell, f"line {row.line}") for cell, row in zip(cells, self.rows)])

    def numbers_or_gaps(self, column: int, feedback: Feedback) -> np.ndarray:
        """As `numbers`, but a cell such as "<0.01" is a gap, with a warning."""
        odd = {id(row): row for row in self.rows if re.fullmatch(r"[<>≤≥~].*|\D+", row.cells[column])}
        odd = {key: row for key, row in odd.items() if not is_missing(row.cells[column])}
        if not odd:
            return self.numbers(column)
        first = next(iter(odd.values()))
        feedback.warn(
            f"{self.name}: {len(odd)} cells of {self.header[column]} are not numbers, such as "
            f'"{first.cells[column][:20]}" '
            f"on line {first.line}. They are taken as no data."
        )
        return np.array(
            [np.nan if id(row) in odd else self.number(row.cells[column], f"line {row.line}") for row in self.rows]
        )

    def number(self, cell: str, place: str) -> float:
        try:
            return parse_number(cell, self._mark)
        except ValueError as error:
            raise SeisKrigError(
                f'{self.path.name}, {place}: "{cell[:40]}" {error}. '
                "Write it as a plain number, such as 1234.5, or leave it empty."
            ) from None


def read_table(
    path: Path,
    feedback: Feedback,
    roles: Mapping[str, str] | None = None,
    compass: bool = False,
    least_numbers: int = 2,
) -> Table:
    """Read a text table or a spreadsheet. `roles` helps to split a header whose names hold spaces.

    With `compass`, "12.5 W" is -12.5 and "S45E" is 135. A row of data has at least `least_numbers` numbers.
    """
    return parse_table(path, *read_rows(path, feedback), feedback, roles, compass, least_numbers)


def parse_table(
    path: Path, rows: list[Row], delimiter: str, feedback: Feedback, roles: Mapping[str, str] | None = None,
    compass: bool = False, least_numbers: int = 2,
) -> Table:  # fmt: skip
    """As `read_table`, from rows, which it may change."""
    percents = _strip_percents(rows)
    for row in rows if compass else ():
        _sign_offsets(row, delimiter)
    rows = [row for row in rows if [cell for cell in row.cells if cell] != ["-999"]]  # it ends a well in some formats
    counts = [0 if row.comment else sum(map(is_number, row.cells[:50])) for row in rows[: 50 + _PROBED_ROWS]]
    likely = [row for row, count in zip(rows, counts) if count >= least_numbers]
    if not likely:
        raise SeisKrigError(f"{path.name} has no rows with two or more numbers. Check that it is the right file.")
    width = Counter(len(row.cells) for row in reversed(likely)).most_common(1)[0][0]
    numeric = _numeric_columns([row for row in likely if len(row.cells) == width], width)

    def is_data(row: Row) -> bool:
        cells = [row.cells[column] for column in numeric if column < len(row.cells)]
        fits = len(row.cells) == width or delimiter != SPACES
        return (
            not row.comment
            and fits
            and any(map(is_number, cells))
            and all(is_number(c) or is_missing(c) for c in cells)
        )

    start = next(
        (i for i, row in enumerate(rows) if is_data(row) and sum(map(is_number, row.cells)) >= least_numbers), None
    )
    if start is None:
        raise SeisKrigError(f"{path.name} has no regular columns of numbers. Save it as CSV with one header row.")
    # Rows with a missing or damaged value can stand before the first clean row.
    while start and _looks_like_data(rows[start - 1], numeric, width, roles or {}):
        start -= 1
    above, data = rows[:start], []
    for row in rows[start:]:
        if row.comment or any(row.cells == other.cells for other in above[-HEADER_LINES:]):
            continue
        if not any(is_number(cell) for cell in row.cells) and not re.match(r"[-+.\d]", row.cells[0]):
            feedback.info(f"{path.name}, line {row.line} has no numbers and is skipped: {' '.join(row.cells)[:60]}")
        elif _SUMMARY.fullmatch(plain_words(row.cells[0])):
            feedback.info(f"{path.name}, line {row.line} is a summary, {row.cells[0]}, and is skipped.")
        else:
            data.append(row)
    if delimiter != SPACES:
        width = max([width, *(len(row.cells) for row in above[-1:])]) if above and not above[-1].comment else width
    for row in data:
        if any(row.cells[width:]) or (len(row.cells) < width and delimiter == SPACES and not _folds(above, row, width)):
            raise SeisKrigError(
                f"{path.name}, line {row.line} has {len(row.cells)} values where other lines have {width}. "
                "Mend the line; if the file was cut short, export it again."
            )
        row.cells[:] = row.cells[:width] + [""] * (width - len(row.cells))

    header, naming = find_header(above, width, roles or {}, delimiter)
    if header and len(header) > max(numeric, default=0):  # text after the named columns
        header += [""] * (width - len(header))
    if header and len(header) != width:
        raise SeisKrigError(f"{path.name} names {len(header)} columns but has {width}. Export it again.")
    header = [f"{name} (%)" if i in percents and "%" not in name else name for i, name in enumerate(header)]
    notes = "\n".join(" ".join(row.cells) for row in above)
    remarks = tuple(" ".join(row.cells) for row in above if not any(row is one for one in naming))
    used = [i for i in range(width) if (header and header[i]) or any(row.cells[i] for row in data)]
    if len(used) < width:
        header = [header[i] for i in used] if header else []
        data = [Row(row.line, [row.cells[i] for i in used]) for row in data]
    return _unfolded(Table(path, header, data, notes, delimiter, remarks))


def _strip_percents(rows: Sequence[Row]) -> set[int]:
    """Take the sign off cells such as 9.5%, and return their columns."""
    probed = rows[:: len(rows) // _PROBED_ROWS + 1]
    columns = {i for row in probed if not row.comment for i, cell in enumerate(row.cells) if _PERCENT.fullmatch(cell)}
    for row in rows if columns else ():
        row.cells[:] = [found[1] if (found := _PERCENT.fullmatch(cell)) else cell for cell in row.cells]
    return columns


def _sign_offsets(row: Row, delimiter: str) -> None:
    """Turn points of the compass, in a number's cell or in the next, into signs."""
    cells: list[str] = []
    for cell in row.cells:
        if len(cell) == 1 and cell in "NSEW" and cells and re.fullmatch(r"[\d.,]+", cells[-1]):
            cells[-1:] = ["-" * (cell in "SW") + cells[-1], *[""] * (delimiter != SPACES)]
        elif found := _COMPASS.fullmatch(cell):
            cells.append("-" * (found[2] in "SW") + found[1])
        elif found := _QUADRANT.fullmatch(cell):
            angle = float(found[2]) if found[1] == "N" else 180 - float(found[2])
            cells.append(f"{angle if found[3] == 'E' else 360 - angle:.4f}")
        else:
            cells.append(cell)
    row.cells[:] = cells


def _numeric_columns(rows: Sequence[Row], width: int) -> list[int]:
    def mostly_numbers(column: int) -> bool:
        cells = [row.cells[column] for row in rows if not is_missing(row.cells[column])]
        return 2 * sum(map(is_number, cells)) >= max(len(cells), 1)

    return list(filter(mostly_numbers, range(width)))


def _looks_like_data(row: Row, numeric: list[int], width: int, roles: Mapping[str, str]) -> bool:
    if row.comment or len(row.cells) != width:
        return False
    cells = [row.cells[column] for column in numeric]
    # One odd cell is a damaged value, or a name among names that are numbers. A wide table's header has known names.
    odd = [cell for cell in cells if not (is_number(cell) or is_missing(cell))]
    words = [plain_words(cell) for cell in row.cells if not re.search(r"\d", cell)]
    named = bool(odd) and any(re.search(pattern, word) for word in words for pattern in roles.values())
    return any(map(is_number, cells)) and len(odd) <= 1 and not named


def _folds(above: list[Row], row: Row, width: int) -> bool:
    """Whether a short row is the last of a table printed as blocks side by side."""
    return bool(above) and width % len(row.cells) == 0 and above[-1].cells.count(above[-1].cells[0]) > 1


def _unfolded(table: Table) -> Table:
    """Stack blocks of the same columns that were printed side by side."""
    names, width = [plain_words(name) for name in table.header], table.width
    size = next((n for n in range(2, width // 2 + 1) if names and names == names[:n] * (width // n)), None)
    if size is None:
        return table
    rows = [Row(row.line, row.cells[i : i + size]) for row in table.rows for i in range(0, width, size)]
    return replace(table, header=table.header[:size], rows=[row for row in rows if any(row.cells)])
