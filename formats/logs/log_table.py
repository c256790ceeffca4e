"""Logs in one table: long (well, depth, curves) or wide (well, X, Y, one column a depth)."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..numbers import is_number, null_codes
from ..table import Table, read_table
from ..units import plain_words, size_of, split_unit, stated_size
from ..vocabulary import DEPTH, TIME, Description, describe
from .columns import Column, best_of, check_words, described
from .las_place import Place
from .names import name_key
from .source import INDEX_ROLES, Curve, Index, LogSource

_ROLES = {
    "well": r"\b(well ?(name|id|bore)?|borehole|uwi|^api( number| no)?$|name|скважина|скв)\b",
    "x": r"^(x|x ?coord\w*|east|easting)\b",
    "y": r"^(y|y ?coord\w*|north|northing)\b",
    "lon": r"^(lon|long|longitude)\b",
    "lat": r"^(lat|latitude)\b",
    "elevation": r"^(e?kb|rkb|elevation|datum|альтитуда)\b",
    # A curve may be named "Sonic travel time" or carry the unit mD, so only a name's start counts.
    **{name: "^(depth( m| ft)? )?" + pattern for name, pattern in INDEX_ROLES.items()},
}
_DEPTH_COLUMN = re.compile(
    r"(?P<before>[^\W\d]*)[ _]?(?P<number>-?\d(?:[\d.,' ]*\d)?(?:[eE][-+]?\d+)?)[ _]?[(\[]?(?P<after>[^\W\d]*)[)\]]?"
)
_INDEX_ORDER = (Index.MD, Index.TVDSS, Index.TVD, Index.TWT, Index.OWT)


def read_log_table(
    path: Path, feedback: Feedback, curve: str = "value", prefer: Sequence[Index] = ()
) -> list[LogSource]:
    """One source for each well. A wide table does not name its curve, so it is given the name `curve`.

    Where the table has several vertical columns, one of `prefer` is taken first.
    """
    table = read_table(path, feedback, _ROLES)
    depths = _depth_columns(table)
    roles = table.find({role: names for role, names in _ROLES.items() if role not in INDEX_ROLES})
    verticals = [] if depths else _vertical_columns(table, roles)
    if "well" not in roles and table.header and 0 not in {*roles.values(), *table.numeric_columns}:
        feedback.info(f'{path.name}: the first column, "{table.header[0]}", is taken as the well name.')
        roles["well"] = 0
    if "well" not in roles:
        raise SeisKrigError(
            f'{path.name} has no column of well names. Give it a header row, and name that column "well".'
        )

    rows: dict[object, list[int]] = {}
    names = table.texts(roles["well"])
    keys = {name: name_key(name) for name in set(names)}
    for row, name in enumerate(names):
        if not name:
            raise SeisKrigError(f"{path.name}, line {table.rows[row].line} has no well name. Fill it in on every row.")
        rows.setdefault(keys[name], []).append(row)

    @cache
    def values(column: int) -> np.ndarray:
        numbers = table.numbers_or_gaps(column, feedback)
        if null_codes(numbers).any():
            feedback.info(
                f"{path.name}: {numbers[null_codes(numbers)][0]:g} in {table.header[column]} is taken as no data."
            )
        return np.where(null_codes(numbers), np.nan, numbers)

    def pick(columns: list[int], own: list[int]) -> np.ndarray:
        return np.concatenate([values(column)[own] for column in columns])

    def first(role: str, own: list[int]) -> float | None:
        known = pick([roles[role]], own) if role in roles else np.empty(0)
        return next(iter(known[np.isfinite(known)].tolist()), None)

    def rank(column: Column) -> tuple[object, ...]:
        says = column.says
        vague = says.vertical is None and says.way is None
        return column.index not in prefer, _INDEX_ORDER.index(column.index), bool(says.unknown), vague

    vertical, says = best_of(table, verticals, rank, lambda column: np.abs(column.values), 0.01), Description()
    others = [c for c in range(table.width) if c not in (*roles.values(), *(column.number for column in verticals))]
    if depths:
        index, size, columns, positions = depths
        unused = [table.header[column] or f"column {column + 1}" for column in others if column not in columns]
        if unused:
            feedback.warn(
                f"{path.name}: these columns are not headed by a depth, and are not used: {', '.join(unused)}."
            )
    elif vertical:
        check_words(table, vertical, feedback)
        index, size, says = vertical.index, vertical.says.size, vertical.says
        if words := [
            column for column in others if column not in table.numeric_columns and not _has_numbers(table, column)
        ]:
            feedback.info(
                f"{path.name}: columns with no numbers are not curves: {', '.join(table.header[c] for c in words)}."
            )
            others = [column for column in others if column not in words]
    else:
        raise SeisKrigError(
            f'{path.name} has no depth column. Name it "depth", "TVDSS" or "TWT"; in a wide table, head each column '
            "with its depth."
        )

    sources = []
    for own in rows.values():
        if depths and len(own) > 1:
            raise SeisKrigError(f"{path.name} has more than one row for well {names[own[0]]}. Keep one.")
        if depths:
            curves = [Curve(curve, "", partial(pick, columns, own))]
        elif vertical:
            positions = vertical.values[own]
            curves = [Curve(*split_unit(table.header[column]), partial(pick, [column], own)) for column in others]
        x, y, lon, lat, elevation = (first(role, own) for role in ("x", "y", "lon", "lat", "elevation"))
        if elevation is not None and np.nanmax(np.abs(pick([roles["elevation"]], own) - elevation)) > 0.5:
            elevation = None  # that of each sample, not the datum's
        if elevation is not None:
            elevation *= (
                stated_size(table.header[roles["elevation"]], "length") or (None if index.is_time else size) or 1
            )
        lon_lat = None if lon is None or lat is None else (lon, lat)
        xy = None if x is None or y is None else (x, y)
        sources.append(
            LogSource(
                path.name, names[own[0]], index, positions, size, tuple(curves), elevation, Place(xy, lon_lat), says
            )
        )
    return sources


def _has_numbers(table: Table, column: int) -> bool:
    return any(map(is_number, table.texts(column)))


def _vertical_columns(table: Table, roles: Mapping[str, int]) -> list[Column]:
    """Those whose heading starts as a depth's or a time's does, or is understood in every word.

    A heading such as "Height" or "SS" is a curve's, unless the table has no plainer one.
    """
    known = "|".join(f"(?:{_ROLES[name]})" for name in INDEX_ROLES)
    curves = [
        i for i, name in enumerate(table.header) if describe(name).unknown and not re.search(known, plain_words(name))
    ]
    columns = described(table, (DEPTH, TIME), skip=[*roles.values(), *curves])
    columns = [column for column in columns if column.says.kind != "travel"]
    plain = [c for c in columns if re.search(rf"{known}|\b(tvd|md|depth|twt|owt)", plain_words(c.heading))]
    return plain or columns


def _depth_columns(table: Table) -> tuple[Index, float | None, list[int], np.ndarray] | None:
    """Index, unit, columns and depths of a wide table, whose headings are like 1200, "1200 m" or TWT_1200."""
    found = dict(enumerate(map(_DEPTH_COLUMN.fullmatch, table.header)))
    headings = {
        column: heading
        for column, heading in found.items()
        if heading and (heading["before"].lower() in ("", "d", "x") or Index.named(heading["before"]))
    }
    if len(headings) < max(2, (table.width - 4) / 2):
        return None
    before, after = next(iter(headings.values())).group("before", "after")
    index = Index.named(before) or (Index.TWT if size_of(after, "time") else Index.MD)
    depths = np.array([table.number(heading["number"], "its header") for heading in headings.values()])
    return index, size_of(after, "time" if index.is_time else "length"), list(headings), depths
