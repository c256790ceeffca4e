"""Splitting text files and spreadsheets into rows of cells."""

from __future__ import annotations

import csv
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..core.limits import MAX_TABLE_ROWS, check_size
from .gdal_session import gdal_session
from .numbers import is_number
from .text import read_lines

_COMMENT = re.compile(r"\s*(#(?!N/A)|!|//|%|--(?!\d))+ *\t?")
_QUOTED_WORD = re.compile(r'"([^"]*)"|\'([^\']*)\'(?!\S)|(\S+)')
_SPREADSHEETS = {b"PK\x03\x04": ["XLSX", "ODS"], b"\xd0\xcf\x11\xe0": ["XLS"]}
_PROBED_LINES = 300
SPACES = " "


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]
    comment: bool = False


def read_rows(path: Path, feedback: Feedback) -> tuple[list[Row], str]:
    """The rows that are not empty, and the delimiter; that is "" for a spreadsheet."""
    sheets, delimiter = read_sheets(path, feedback)
    if len(sheets) > 1:
        raise SeisKrigError(
            f"{path.name} has tables on several sheets ({', '.join(sheets)}). Save the one to use as a file of its own."
        )
    return next(iter(sheets.values()), []), delimiter


def read_sheets(path: Path, feedback: Feedback) -> tuple[dict[str, list[Row]], str]:
    """As `read_rows`, for each sheet that has numbers. A text file is one sheet with no name."""
    try:
        with path.open("rb") as file:
            drivers = _SPREADSHEETS.get(file.read(4))
    except OSError as error:
        raise SeisKrigError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    if drivers:
        return _sheet_rows(path, drivers, feedback), ""

    lines = []
    for number, line in enumerate(read_lines(path, feedback), 1):
        comment = _COMMENT.match(line)
        if line.strip() and not re.fullmatch(r'"?sep=.?"?\W*', line):
            lines.append((number, line[comment.end() :] if comment else line, bool(comment)))
    check_size(len(lines), MAX_TABLE_ROWS, f"{path.name} has {{}} rows", "Export a part of it.")
    # Some programs put the comment mark before every line, the data included.
    if not any(not comment and re.search(r"\d", line) for _, line, comment in lines):
        lines = [(number, line.rstrip("#"), False) for number, line, _ in lines]
    data = [line for _, line, comment in lines if not comment and re.search(r"\d", line)]
    delimiter = _delimiter(data[:: len(data) // _PROBED_LINES + 1])
    rows = [Row(number, split(line, delimiter), comment) for number, line, comment in lines]
    return {"": [row for row in rows if any(row.cells)]}, delimiter


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return ["".join(word) for word in _QUOTED_WORD.findall(line)] if '"' in line or "'" in line else line.split()
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) if '"' in line else None
    except csv.Error:
        cells = None
    return [cell.strip() for cell in cells or line.split(delimiter)]


def _delimiter(lines: list[str]) -> str:
    def numeric_share(delimiter: str) -> float:
        cells = [cell for line in lines for cell in split(line, delimiter) if cell]
        return sum(is_number(cell.rstrip("% NSEW")) for cell in cells) / len(cells) if len(cells) > len(lines) else 0

    for delimiter in ";|\t":
        if 2 * sum(delimiter in line for line in lines) > len(lines):
            # Tabs that only line up columns come in varying numbers, or mixed with spaces.
            widths = [len(Counter(len(split(line, mark)) for line in lines)) for mark in ("\t", SPACES)]
            cells = (cell for line in lines for cell in split(line, delimiter))
            crowded = any(not is_number(c) and len(c.split()) > 1 and all(map(is_number, c.split())) for c in cells)
            return SPACES if delimiter == "\t" and (crowded or widths[0] > widths[1]) else delimiter
    return max((",", SPACES), key=numeric_share)


def _sheet_rows(path: Path, drivers: list[str], feedback: Feedback) -> dict[str, list[Row]]:
    options = {f"OGR_{driver}_HEADERS": "DISABLE" for driver in drivers}
    options.update({f"OGR_{driver}_FIELD_TYPES": "STRING" for driver in drivers})
    sheets = {}
    with gdal_session(
        f"{path.name} cannot be read as a spreadsheet", "Save it again as XLSX or CSV.", options
    ) as check:
        # The drivers go by the extension unless they are named in front of the path.
        named = str(path) if path.suffix[1:].upper() in drivers or "XLS" in drivers else f"XLSX:{path}"
        book = check(gdal.OpenEx(named, gdal.OF_VECTOR, allowed_drivers=drivers))
        for sheet in map(book.GetLayer, range(book.GetLayerCount())):
            rows = []
            for feature in sheet:
                cells = [" ".join(feature.GetFieldAsString(i).split()) for i in range(feature.GetFieldCount())]
                if any(cells):
                    rows.append(Row(feature.GetFID(), cells, next(filter(None, cells)).startswith("#")))
            if any(sum(map(is_number, row.cells)) > 1 for row in rows) or (rows and book.GetLayerCount() == 1):
                sheets[sheet.GetName()] = rows
    return sheets
