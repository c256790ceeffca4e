"""LAS 1.2, 2.0 and the log section of 3.0.

The data is parsed row by row, because a reader that takes it as one
stream of numbers puts every later value in the wrong curve when one is missing.
"""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..cells import SPACES, split
from ..numbers import HUGE, is_number, null_codes, parse_number, without_spikes
from ..text import read_lines, refuse_cut_number
from ..units import size_of
from ..vocabulary import DEPTH, SEISMIC, TIME, Description, describe
from .las_header import Item, read_sections
from .las_place import read_elevation, read_place
from .source import Curve, Index, LogSource

_RUN_ON = re.compile(r"(?<=\d)(?=-\d)")
_TWO_NUMBERS = re.compile(r"-?\d*\.\d+\.\d+|\*{12,}")


class LasFile:
    """The header is read at once; the data only by `source`."""

    def __init__(self, path: Path, feedback: Feedback) -> None:
        self.path, self._feedback = path, feedback
        lines = read_lines(path, feedback)
        self.sections, self._ending = read_sections(path, lines), lines[-20:]

    @property
    def well(self) -> str:
        name = self.sections.text("WELL")
        return "" if name.upper() in ("WELL", "UNKNOWN") else name

    @property
    def identifier(self) -> str:
        """The UWI, or else the API number."""
        texts = (self.sections.text(name) for name in ("UWI", "API", "APIN"))
        return next((text for text in texts if re.search("[1-9]", text) and not re.fullmatch(r"-999.*", text)), "")

    def source(self, depth_unit: float | None = None) -> LogSource:
        """`depth_unit`, in metres, settles a header whose units disagree."""
        name, sections = self.path.name, self.sections
        if not sections.data:
            raise SeisKrigError(f"{name} has no log data: its ~A section is missing or empty. Export it again.")
        if not sections.curves:
            raise SeisKrigError(
                f"{name} does not name its curves: its ~C section is missing or empty. Export it again."
            )
        columns = self._plain_columns() or list(zip(*self._rows()))
        refuse_cut_number(self.path, self._ending)
        items = self._columns(len(columns))
        if isinstance(columns[0][0], str) and not is_number(columns[0][0]):
            raise SeisKrigError(
                f'{name} is indexed by "{columns[0][0]}", not by depth or two-way time. Export it by depth.'
            )

        says, size = self._index(items[0], depth_unit)
        index = Index.of(says)
        positions = self._numbers(items[0].name, columns[0])
        null = sections.items["NULL"].number if "NULL" in sections.items else None
        # A depth that equals the null value is a depth, if it lies in line with its neighbours.
        for row in np.flatnonzero(positions == null):
            around = np.delete(positions[max(row - 2, 0) : row + 3], min(row, 2))
            if len(around) and np.abs(around - positions[row]).min() > max(np.ptp(around), 1):
                positions[row] = np.nan
        self._check_end(positions)
        curves = tuple(
            Curve(item.name or "UNKNOWN", item.unit, cache(partial(self._curve, item.name, cells, null)))
            for item, cells in zip(items[1:], columns[1:])
        )
        elevation = read_elevation(name, sections, 1.0 if index.is_time else size or depth_unit or 1.0, self._feedback)
        return LogSource(
            name, self.well, index, positions, size, curves, elevation, read_place(sections), says, self.identifier
        )

    def _plain_columns(self) -> list[Any]:
        """The columns of a file that is just rows of numbers, one for each curve, as most are; otherwise none."""
        try:
            values = np.loadtxt([line for _, line in self.sections.data], ndmin=2, comments=None)
        except ValueError:
            return []
        return list(values.T) if values.shape[1] == len(self.sections.curves) else []

    def _rows(self) -> list[list[str]]:
        data, items, count = self.sections.data, self.sections.items, len(self.sections.curves)
        stated = {"COMMA": ",", "TAB": "\t"}.get(items["DLM"].value.upper()) if "DLM" in items else None
        delimiter = stated if stated and stated in data[0][1] else SPACES
        for other in ",;":
            delimiter = (
                other if len(split(data[0][1], delimiter)) != count == len(split(data[0][1], other)) else delimiter
            )
        lines = [(number, split(line.strip(" "), delimiter)) for number, line in data]
        if len(lines) > 1 and not any(map(is_number, lines[0][1])) and is_number(lines[1][1][0]):
            lines = lines[1:]  # the curves' names, on a line of their own

        wrapped = "WRAP" in items and items["WRAP"].value.upper().startswith("Y")
        if wrapped or ("WRAP" not in items and len(lines[0][1]) == 1 < count):
            return self._unwrapped(lines, count)
        widths = [len(cells) for _, cells in lines]
        width = count if count in widths else max(set(widths), key=widths.count)
        for number, cells in lines:
            if len(cells) < width:
                cells[:] = _pulled_apart(cells)
            if len(cells) != width:
                raise self._ragged(number, len(cells), width)
        return [cells for _, cells in lines]

    def _unwrapped(self, lines: list[tuple[int, list[str]]], count: int) -> list[list[str]]:
        rows: list[list[str]] = []
        for number, cells in lines:
            if not rows or len(rows[-1]) == count:
                if len(lines[0][1]) == 1 < len(cells):
                    raise self._ragged(number, len(cells), 1)
                rows.append([])
            rows[-1] += _pulled_apart(cells)
            if len(rows[-1]) > count or (number == lines[-1][0] and len(rows[-1]) < count):
                raise self._ragged(number, len(rows[-1]), count)
        return rows

    def _ragged(self, line: int, found: int, expected: int) -> SeisKrigError:
        return SeisKrigError(
            f"{self.path.name}, line {line} has {found} values where {expected} are due. "
            "Mend the line; if the file was cut short, export it again."
        )

    def _columns(self, width: int) -> list[Item]:
        """The curve of each column. Where their counts differ, the names after ~A settle it."""
        curves = self.sections.curves
        if width == len(curves):
            return curves
        titles, known = self.sections.data_title.split()[1:], {item.name.casefold(): item for item in curves}
        problem = f"{self.path.name} defines {len(curves)} curves but has {width} columns"
        if len(titles) != width or not any(title.casefold() in known for title in titles[1:]):
            raise SeisKrigError(f"{problem}, so they cannot be told apart. Mend its ~C section.")
        self._feedback.warn(f"{problem}. The names on its ~A line are used.")
        return [curves[0], *(known.get(title.casefold(), Item(title, "", "", "")) for title in titles[1:])]

    def _index(self, item: Item, depth_unit: float | None) -> tuple[Description, float | None]:
        limits = [self.sections.items[key].unit for key in ("STRT", "STOP") if key in self.sections.items]
        units = [unit for unit in (item.unit, *limits) if unit]
        says, remark = describe(item.name), describe(item.description)
        if remark.datum == SEISMIC and not re.search("seismic|srd", item.description, re.I):
            remark = replace(remark, datum="")  # "depth below datum" means the log's own
        if says.unknown and not says.quantity and not remark.quantity:
            self._feedback.warn(
                f'{self.path.name}: its index "{item.name}" is not a known name. If it is not measured depth or '
                "two-way time, rename it TVD, TVDSS or OWT."
            )
        quantity = "time" if (size_of(units[0], "time") if units else says.quantity == TIME) else "length"
        if quantity == "length" and says.quantity == TIME:
            raise SeisKrigError(
                f"{self.path.name} is indexed by {item.name} in {units[0]}. Correct the name or the unit."
            )
        says = replace(says, quantity=TIME if quantity == "time" else DEPTH).filled(remark)
        sizes = {size_of(unit, quantity) for unit in units} - {None} or {says.size} - {None}
        if len(sizes) > 1 or (units and not sizes):
            if depth_unit and quantity == "length":
                return says, depth_unit
            raise SeisKrigError(
                f"{self.path.name} gives the unit of {item.name} as {' and '.join(dict.fromkeys(units))}. "
                "Correct its header, or set DEPTH_UNIT."
            )
        return says, sizes.pop() if sizes else None

    def _check_end(self, positions: np.ndarray) -> None:
        stop = self.sections.items["STOP"].number if "STOP" in self.sections.items else None
        known = positions[np.isfinite(positions)]
        if stop is not None and len(known) > 1:
            slack = 2 * np.abs(np.diff(known)).max()
            if not known.min() - slack <= stop <= known.max() + slack:
                self._feedback.warn(
                    f"{self.path.name} ends at {known[-1]:g}, but its header says {stop:g}. It may have been cut short."
                )

    def _numbers(self, name: str, cells: tuple[str, ...]) -> np.ndarray:
        try:
            return np.array(cells, float)
        except ValueError:
            values = np.array([parse_number(c, "," if "," in c else ".") if is_number(c) else np.nan for c in cells])
        words = [cell for cell, value in zip(cells, values) if cell and np.isnan(value)]
        if words:
            self._feedback.warn(
                f'{self.path.name}: {name} has {len(words)} values that are not numbers, such as "{words[0][:20]}". '
                "They are taken as no data."
            )
        return values

    def _curve(self, name: str, cells: tuple[str, ...], null: float | None) -> np.ndarray:
        values = self._numbers(name, cells)
        values[values == null] = np.nan
        undeclared = null_codes(values)
        if undeclared.any():
            self._feedback.warn(f"{self.path.name}: {values[undeclared][0]:g} in {name} is taken as no data.")
        # A negative code was written for a gap. A large one may be a tool's spike.
        spikes = undeclared & (values > 0) & (values < HUGE)
        return without_spikes(np.where(undeclared & ~spikes, np.nan, values), spikes)


def _pulled_apart(cells: list[str]) -> list[str]:
    """Split values that ran together in fixed-width columns. Two with no sign between them are both lost."""
    parts = [part for cell in cells for part in _RUN_ON.split(cell)]
    return [value for part in parts for value in (["*", "*"] if _TWO_NUMBERS.fullmatch(part) else [part])]
