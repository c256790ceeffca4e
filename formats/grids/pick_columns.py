"""Which columns of a table of picks hold the position and the value."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ...core.data.survey import Axis
from ...core.errors import SeisKrigError
from ..logs.source import Index
from ..numbers import null_codes
from ..segy.geometry import Geometry
from ..table import Table
from ..units import plain_words
from .stated import Stated, parse, share_within

ROLES = {
    "inline": r"\b(in ?line|^line|i ?line|il|inl)\b",
    "crossline": r"\b(cross ?line|trace|x ?line|xl|crl)\b",
    "x": r"\b((utm|cdp|map|world)?x(coord\w*|utm)?|east|easting|lon|longitude)\b",
    "y": r"\b((utm|cdp|map|world)?y(coord\w*|utm)?|north|northing|lat|latitude)\b",
    "z": r"\b(z|elev\w*|value)\b|" + "|".join(index.value for index in Index),
}
_COUNTING = r"\b(cdp|cmp|sp|shot ?(point)?|trc|station|index|id|row|col(umn)?|segment)\b"
_PROSE = re.compile(r"^(in|of|by|from|null|undefined)$|\b(is|are|and)\b|=|\w:( |$)", re.I)
_LARGEST_LINE = 50_000


class Columns(Enum):
    """What a file's first columns of numbers hold."""

    XYZ = ("x", "y", "z")
    LINES = ("inline", "crossline", "z")
    XY_LINES = ("x", "y", "inline", "crossline", "z")
    LINES_XY = ("inline", "crossline", "x", "y", "z")


@dataclass(frozen=True)
class PickHints:
    """What is known besides the file: the user's choices, and the cube. `z_column` is a heading or a number."""

    columns: Columns | None = None
    z_column: str = ""
    geometry: Geometry | None = None
    axis: Axis | None = None
    is_time: bool = True


def with_true_header(table: Table) -> Table:
    """Take the header from a list of one name to a line, as Petrel and EarthVision write it. A sentence is none."""
    block = re.search(r"^BEGIN HEADER\n(.*)\nEND HEADER", table.notes, re.S | re.M)
    names = block[1].split("\n") if block else re.findall(r"^Field:\s*\d+\s+(.*)", table.notes, re.M)
    if len(names) == table.width:
        return replace(table, header=names)
    plain = [plain_words(name) for name in table.header if not _PROSE.search(name)]
    places = sum(any(re.search(ROLES[role], name) for role in ROLES if role != "z") for name in plain)
    is_sentence = len(plain) < len(table.header) and (places < 2 or "and" in table.header)
    return replace(table, header=[]) if is_sentence else table


def find_columns(table: Table, hints: PickHints) -> dict[str, int]:
    """The column of "z", and those of "x" and "y" or of "inline" and "crossline"."""
    name, numeric = table.path.name, table.numeric_columns
    chosen = {"z": _chosen(table, hints.z_column)} if hints.z_column else {}
    if hints.columns:
        others = [column for column in numeric if column not in chosen.values()]
        roles = dict(zip(hints.columns.value, others)) | chosen
        if len(roles) < len(hints.columns.value):
            raise SeisKrigError(f"{name} has only {len(numeric)} columns of numbers. Correct COLUMNS.")
        return roles

    roles = table.find({role: pattern for role, pattern in ROLES.items() if role != "z"})
    rest = [column for column in numeric if table.header and column not in roles.values()]
    named = [i for i, name in enumerate(table.header) if re.search(ROLES["z"], plain_words(name))]
    named = [i for i in named if i in rest] or [i for i in named if i not in roles.values()]
    if {"x", "y"} <= set(roles) or {"inline", "crossline"} <= set(roles):
        unnamed = [column for column in rest if not re.search(_COUNTING, plain_words(table.header[column]))]
        if not (chosen or named or unnamed):
            raise SeisKrigError(f"{name} has positions, but no column of Z. Export it again with its values.")
        return roles | (chosen or {"z": _headed_z(table, named or unnamed, hints)})
    if roles or named or len(numeric) < 3:
        raise SeisKrigError(
            f'{name}: the columns cannot be told. Head them "X, Y, Z" or "inline, crossline, Z", or set COLUMNS.'
        )
    return _inferred(table, hints, chosen)


def _chosen(table: Table, wanted: str) -> int:
    names = [plain_words(name) for name in table.header]
    words = plain_words(wanted)
    found = [i for i, name in enumerate(names) if name == words]
    found = found or [i for i, name in enumerate(names) if name.startswith(f"{words} ")]
    found = [int(wanted) - 1] if wanted.isdecimal() else found
    if len(found) != 1 or found[0] not in table.numeric_columns:
        raise SeisKrigError(
            f'Z_COLUMN is "{wanted}", which is not one column of numbers in {table.path.name}. Give one of: '
            f"{_listed(table, table.numeric_columns)}."
        )
    return found[0]


def _listed(table: Table, columns: list[int]) -> str:
    return ", ".join(f"{i + 1} ({(table.header or table.rows[0].cells)[i]})" for i in columns)


def _in_doubt(table: Table, columns: list[int]) -> SeisKrigError:
    return SeisKrigError(
        f"{table.path.name}: which of its columns is Z cannot be told. Set Z_COLUMN to one of "
        f"{_listed(table, columns or table.numeric_columns)}; or give it a header, or set COLUMNS."
    )


def _headed_z(table: Table, columns: list[int], hints: PickHints) -> int:
    """Among several, that of the cube's domain, then two-way time, then the one with the plainest name."""
    said = {column: parse(table.header[column]) or Stated() for column in columns}
    if {True, False} <= {one.is_time for one in said.values()}:
        if hints.axis is None:
            raise _in_doubt(table, columns)
        columns = [column for column in columns if said[column].is_time == hints.is_time]
    if any(said[column].one_way is False for column in columns):
        columns = [column for column in columns if not said[column].one_way]
    if len(columns) > 1:
        header = [name if i in columns else "" for i, name in enumerate(table.header)]
        try:
            columns = list(replace(table, header=header).find({"z": ROLES["z"]}).values()) or columns
        except SeisKrigError:
            raise _in_doubt(table, columns) from None
    if len(columns) != 1:
        raise _in_doubt(table, columns)
    return columns[0]


def _inferred(table: Table, hints: PickHints, chosen: dict[str, int]) -> dict[str, int]:
    """With no header. Map coordinates are large, and numbers of lines and traces are whole and regular."""
    columns = [column for column in table.numeric_columns if column not in chosen.values()][:8]
    numbers = np.array([table.numbers(column) for column in columns])
    numbers = numbers[:, np.isfinite(numbers[:2]).all(axis=0)]
    if not numbers.size:
        raise _in_doubt(table, [])
    if not chosen and _is_block_of_values(numbers):
        raise SeisKrigError(
            f"{table.path.name} looks like a grid in an unknown format: its columns all hold the same kind of value. "
            "Export it as ZMAP+, Irap classic, CPS-3 or X, Y, Z. If it does hold picks, set COLUMNS."
        )
    whole = [_is_whole(column) for column in numbers]
    large = [bool(np.mean(np.abs(column) > _LARGEST_LINE) > 0.9) for column in numbers]
    first = next((i for i in range(len(large) - 1) if large[i] and large[i + 1]), 0) if not large[0] else 0
    if whole[0] and whole[1] and len(numbers) + len(chosen) > 4 and not first and any(large[2:4]):
        first = 2
    if first > 1 and first + 2 == len(columns) and not (whole[0] or whole[1] or chosen):
        first = 0  # local coordinates, and large values
    if not first and whole[0] and whole[1] and _are_lines(table, numbers[:2].T, hints.geometry):
        return dict(zip(Columns.LINES.value, columns)) | chosen

    roles, after = {"x": columns[first], "y": columns[first + 1]}, columns[first + 2 :]
    if chosen:
        return roles | chosen
    texts = [set(table.texts(i)) for i in range((after or columns)[0]) if i not in table.numeric_columns]
    if first == 3 and not after and whole[0] and whole[1]:
        return roles | {"z": columns[2]}
    if not after or (first == 1 and not texts):
        raise _in_doubt(table, [column for column in columns if column not in roles.values()])
    if len(after) == 1 or first > 1:
        return roles | {"z": after[0]}
    named_lines = any(len(names) > 1 for names in texts)
    z = _after_position(numbers[first : first + 2].T, numbers[first + 2 : first + 5], named_lines, hints.axis)
    if z is None:
        raise _in_doubt(table, after)
    return roles | {"z": after[z]}


def _after_position(xy: np.ndarray, numbers: np.ndarray, named_lines: bool, axis: Axis | None) -> int | None:
    """Which of the two or three columns after X and Y is Z: the first, unless that numbers the lines or the traces.

    Where their patterns leave a doubt, it is the only one that lies in the cube, if there is such a one.
    """
    whole = [_is_whole(column) for column in numbers]
    counts = [whole[i] and (_steps(column) or _follows(xy, column)) for i, column in enumerate(numbers[:2])]
    fitting = [i for i, column in enumerate(numbers) if axis and share_within(np.abs(column), axis) > 0.9]
    by_cube = fitting[0] if len(fitting) == 1 else None
    if len(numbers) == 3 and whole[0] and whole[1]:
        if named_lines:  # shot point, trace, Z; or trace, Z, attribute
            return 2 if counts[0] and _steps(numbers[1]) and by_cube != 1 else by_cube
        numbers_lines = counts[0] or np.mean(np.diff(numbers[0]) == 0) >= 0.6
        return 2 if numbers_lines and counts[1] and (np.ptp(numbers[0]) > 0 or not whole[2]) else by_cube
    if named_lines and counts[0]:
        return 1
    doubtful = counts[0] or (named_lines and (whole[0] or _steps(numbers[0])))
    return by_cube if doubtful else 0


def _is_whole(column: np.ndarray) -> bool:
    return bool(np.all(column == np.rint(column)) and np.abs(column).max(initial=0) < _LARGEST_LINE)


def _steps(column: np.ndarray) -> bool:
    """Whether most rows add the same amount to the row before."""
    steps, counts = np.unique(np.diff(column).round(6), return_counts=True)
    return bool(counts[steps != 0].max(initial=0) >= 0.6 * (len(column) - 1))


def _follows(xy: np.ndarray, column: np.ndarray) -> bool:
    """Whether a column is a linear function of position, but for rounding."""
    known = np.flatnonzero(np.isfinite(xy).all(axis=1))[:: len(xy) // 5000 + 1]
    design = np.column_stack([xy[known] - xy[known].mean(axis=0), np.ones(len(known))])
    misfit = np.abs(design @ np.linalg.lstsq(design, column[known], rcond=None)[0] - column[known]).max()
    return bool(misfit < min(0.75, 0.05 * np.ptp(column)))


def _is_block_of_values(numbers: np.ndarray) -> bool:
    """Whether three neighbouring columns, where the position should be, are samples of one quantity."""
    across = [len(np.unique(column)) for column in numbers[:2]]
    places = len(np.unique(numbers[0] + 1j * numbers[1]))
    if places > 0.9 * numbers.shape[1] and 2 * max(across) <= places and np.prod(across) <= 10 * places:
        return False  # the first two form a lattice

    def alike(block: np.ndarray) -> bool:
        block = block[:, (np.isfinite(block) & ~null_codes(block)).all(axis=0)]
        if not block.size:
            return False
        low, high = block.min(axis=1), block.max(axis=1)
        close = np.median(np.ptp(block, axis=0)) <= 0.05 * np.median(np.abs(block))
        return bool(close or high.min() - low.max() > 0.5 * (high.max() - low.min()))

    return any(alike(numbers[start : start + 3]) for start in (0, 1) if start + 3 <= len(numbers))


def _are_lines(table: Table, pairs: np.ndarray, survey: Geometry | None) -> bool:
    """Whether small whole numbers are inline and crossline rather than X and Y."""
    if survey is not None and survey.lines is not None:
        as_lines, as_xy = inside(pairs, survey.lines).any(), inside(pairs, survey.xy).any()
        if not (as_lines and as_xy):
            return not as_xy
    raise SeisKrigError(
        f"{table.path.name} starts with small whole numbers, which may be inline and crossline or X and Y. "
        "For inline and crossline, give the survey in SEISMIC; otherwise set COLUMNS."
    )


def inside(pairs: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Which pairs of numbers lie within the range of the known ones."""
    return ((np.fmin.reduce(known) <= pairs) & (np.fmax.reduce(known) >= pairs)).all(axis=1)
