"""Finding each well's table in a folder, or in a file for many wells: by its sheet, a title or a column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..cells import Row, read_sheets
from ..numbers import is_number
from ..table import Table, parse_table, read_table
from ..units import plain_words
from ..vocabulary import DEPTH, OTHER, TIME, VELOCITY, describe
from .columns import HEADINGS, described, unit_name
from .las import LasFile
from .names import WellNames, api_key, files_in, has_sidetrack_code
from .source import Index

_NOT_TABLES = {".sgy", ".segy", ".tif", ".tiff", ".png", ".jpg", ".pdf", ".zip", ".xml", ".doc", ".docx", ".bak"}
_TITLE = re.compile(r"""\s*(?:well ?(?:name|bore)?|скважина)\s*[:=]\s*['"]?([^'"]+?)['"]?\s*$""", re.I)
_WELL_COLUMN = re.compile(
    r"(common )?(well|wellbore|borehole|uwi|api|скважина|скв)( ?(name|id|number|no|identifier|label))?|name"
)
_SIDETRACK = re.compile(r"(?<![^\W\d])(st|side ?track|bis|бис)\W?\d*\W*$", re.I)
_TOP_NAME = re.compile(r"\b(form\w*|surface|horizon|marker|pick|zone|unit|top name|пласт|горизонт)\b|^(top|name)$")
_LARGEST_UNNAMED = 50_000_000  # bytes of a file in the folder that is opened in the hope of many wells


def read_one_table(path: Path, feedback: Feedback, compass: bool = False) -> Table:
    if path.suffix.lower() != ".las":
        return read_table(path, feedback, HEADINGS, compass)
    las = LasFile(path, feedback)
    source = las.source()
    one_way = {item.name: " OWT" * (describe(item.description).way == 1) for item in las.sections.curves}
    names = {1.0: "ms", 1000.0: "s"} if source.index.is_time else {source.size or 0: unit_name(source.size or 0)}
    said = [(curve, describe(curve.name)) for curve in source.curves]
    curves = [curve for curve, says in said if says.quantity not in ("", OTHER, VELOCITY) and not says.unknown]
    curves = [curve for curve in curves if Index.named(curve.name) is not source.index]
    header = [f"{source.index.name} {names.get(source.size or -1, '')}"]
    header += [f"{curve.name}{one_way.get(curve.name, '')} {curve.unit}" for curve in curves]
    values = np.column_stack([source.positions, *(curve.read() for curve in curves)]).tolist()
    return Table(path, header, [Row(i, list(map(repr, row))) for i, row in enumerate(values, 1)])


@dataclass(frozen=True)
class _Part:
    """Rows that belong to one borehole, and all that it is called."""

    table: Table
    labels: tuple[str, ...]

    @property
    def is_sidetrack(self) -> bool:
        return any(map(has_sidetrack_code, self.labels))


def well_tables(
    names: WellNames, folder: Path | None, bundle: Path | None, parameter: str, feedback: Feedback
) -> dict[str, Table | Path]:
    """Each well's table, or the LAS file that holds it. A file of its own comes before one for many wells."""
    own: dict[str, list[Path]] = {}
    others = [bundle] if bundle else []
    for path in files_in(folder, parameter) if folder else ():
        if path.suffix.lower() not in _NOT_TABLES and (well := names.match_file(path)):
            own.setdefault(well, []).append(path)
        elif path.suffix.lower() not in (*_NOT_TABLES, ".las") and path.stat().st_size < _LARGEST_UNNAMED:
            others.append(path)
    compass = parameter == "DEVIATION"
    tables: dict[str, Table | Path] = {}
    shared: dict[str, list[_Part]] = {}
    for path in dict.fromkeys(others):
        feedback.check()
        try:
            parts = list(_parts(path, names, compass, feedback if path == bundle else feedback.quiet(), path == bundle))
        except _NoTable:
            parts = []
        parts = [part for part in parts if path == bundle or len(part.table.rows) > 1]  # not a list of well heads
        matched = [(well, part) for part in parts if (well := _well_of(part, names))]
        if path == bundle and not matched and (well := names.match_file(path)):
            own.setdefault(well, []).append(path)
        elif path == bundle and not matched:
            raise SeisKrigError(
                f'{parameter}_TABLE is {path.name}, which names no well of the layer. Give it a column "Well", and '
                "check "
                "NAME_FIELD."
            )
        for well, part in matched:
            shared.setdefault(well, []).append(part)
    for well, parts in shared.items():
        if well not in own:
            tables[well] = _one_of(parts, well, feedback)
    for well, paths in own.items():
        paths = [path for path in dict.fromkeys(paths) if path.suffix.lower() != ".las"] or paths
        if len(paths) > 1:
            raise SeisKrigError(
                f"{parameter} has more than one table for well {well}: {', '.join(path.name for path in paths)}. "
                "Keep one in that folder."
            )
        if well in shared:
            feedback.info(
                f"Well {well}: {paths[0].name} is used, and not its rows in {shared[well][0].table.path.name}."
            )
        tables[well] = paths[0]
    return tables


def own_table(source: Table | Path, well: str, names: WellNames, compass: bool, feedback: Feedback) -> Table:
    """The table of one well, without the rows of any other borehole that its file holds."""
    if isinstance(source, Table):
        return source
    if source.suffix.lower() == ".las":
        return read_one_table(source, feedback)
    try:
        parts = list(_parts(source, None, compass, feedback, True))
    except _NoTable:
        return read_table(source, feedback, HEADINGS)  # which says what is wrong
    owners = [_well_of(part, names) for part in parts]
    if well in owners:
        if rest := [part.labels[0] for part, owner in zip(parts, owners) if owner != well and part.labels]:
            feedback.info(f"{source.name}: the rows of {', '.join(rest[:10])} are not used for well {well}.")
        return _one_of([part for part, owner in zip(parts, owners) if owner == well], well, feedback)
    if len(parts) > 1 or owners[0]:
        held = ", ".join(part.labels[0] for part in parts[:5] if part.labels)
        raise SeisKrigError(
            f"{source.name} is named after well {well}, but has tables for {held or 'several wells'}. Keep that "
            "well's alone."
        )
    return replace(parts[0].table, label="")


class _NoTable(Exception):
    """The file has no rows of numbers."""


def _parts(path: Path, names: WellNames | None, compass: bool, feedback: Feedback, strict: bool) -> Iterator[_Part]:
    """A block that cannot be read is an error if it may be wanted: given `names`, only if its title is among them."""
    try:
        sheets, delimiter = read_sheets(path, feedback)
    except SeisKrigError:
        if strict:
            raise
        raise _NoTable from None
    blocks = [(title or sheet, rows) for sheet, whole in sheets.items() for title, rows in _blocks(whole)]
    if not blocks:
        raise _NoTable
    header: list[str] = []
    for title, rows in blocks:
        try:
            table = parse_table(
                path, rows, delimiter, feedback if len(blocks) == 1 else feedback.quiet(), HEADINGS, compass
            )
        except SeisKrigError:
            if (strict and (names is None or len(blocks) == 1)) or (
                names and any(map(_is_data, rows)) and _well_of(_Part(Table(path, [], []), (title,)), names)
            ):
                raise
            continue
        if not table.header and len(header) == table.width:  # only the first well's rows may be headed
            table = replace(table, header=header)
        header, columns = table.header, _well_columns(table)
        groups: dict[tuple[str, ...], list[Row]] = {}
        labels: tuple[str, ...] = ()
        for row in table.rows:  # a name may stand on a well's first row alone
            labels = tuple(filter(None, (row.cells[column] for column in columns))) or labels
            groups.setdefault(labels, []).append(row)
        for labels, own in groups.items():
            called = tuple(filter(None, (*labels, title if len(groups) == 1 else "")))
            label = f"{path.name} ({called[-1]})" if called and len(blocks) + len(groups) > 2 else ""
            yield _Part(replace(table, rows=own, label=label), called)


def _well_columns(table: Table) -> list[int]:
    found = {i: words for i, words in enumerate(map(plain_words, table.header)) if _WELL_COLUMN.fullmatch(words)}
    # "Name" can be that of a marker, so it counts only if it is alone and does not change on every row.
    return [
        i
        for i, words in found.items()
        if words != "name" or (len(found) == 1 and 3 * len(set(table.texts(i))) <= len(table.rows))
    ]


def _is_data(row: Row) -> bool:
    return not row.comment and sum(map(is_number, row.cells)) > 1


def _blocks(rows: list[Row]) -> list[tuple[str, list[Row]]]:
    """Split at lines such as "WELL: A-1". The lines above the first count for all."""
    titles: dict[int, str] = {}
    for i, row in enumerate(rows):
        if found := _TITLE.match(" ".join(row.cells).strip()):
            last = next(reversed(titles), None)
            if last is None or any(map(_is_data, rows[last:i])) or "bore" not in found[0].casefold():
                titles[i] = found[1]
            elif _SIDETRACK.search(found[1]):  # "Wellbore:" under "Well:"
                titles[last] = found[1] if titles[last] in found[1] else f"{titles[last]} {found[1]}"
    starts = list(titles)
    if len(starts) < 2:
        return [(next(iter(titles.values()), ""), rows)] if rows else []
    lead = rows[: starts[0]]
    return [
        (titles[start], [*(replace(row, cells=list(row.cells)) for row in lead), *rows[start + 1 : stop]])
        for start, stop in zip(starts, [*starts[1:], None])
    ]


def _well_of(part: _Part, names: WellNames) -> str | None:
    """By a number before a name, and by a name such as "33-MX-10 (33-LX-10)" in either of its forms.

    A sidetrack's rows are never its parent's.
    """
    if any(map(_SIDETRACK.search, part.labels)):
        whole = (*filter(_SIDETRACK.search, part.labels), " ".join(part.labels), *filter(api_key, part.labels))
        return next(filter(None, map(names.match, whole)), None)
    labels = sorted(part.labels, key=lambda label: not api_key(label))
    forms = [*labels, *(form.strip() for label in labels if "(" in label for form in re.split("[()]", label))]
    return next(filter(None, (names.match(form) for form in forms if re.search(r"\w", form))), None)


def _one_of(parts: list[_Part], well: str, feedback: Feedback) -> Table:
    first, *rest = sorted(parts, key=lambda part: part.is_sidetrack)
    if rest := [
        part for part in rest if [r.cells[-1] for r in part.table.rows] != [r.cells[-1] for r in first.table.rows]
    ]:
        lines = ", ".join(f"line {part.table.rows[0].line} of {part.table.path.name}" for part in rest)
        feedback.warn(
            f"Well {well} has more than one table. That from line {first.table.rows[0].line} of "
            f"{first.table.path.name} is used, and not that from {lines}. Remove those that are not its own."
        )
    return first.table


def read_tops(path: Path, top: str, names: WellNames, feedback: Feedback) -> dict[str, tuple[float, float | None]]:
    """The measured depth of one top in each well, and its unit in metres if the table states one."""
    table = read_table(path, feedback, HEADINGS, least_numbers=1)
    wells = [i for i in _well_columns(table) if plain_words(table.header[i]) != "name"]
    named = [
        i
        for i, name in enumerate(map(plain_words, table.header))
        if _TOP_NAME.search(name) and i not in table.numeric_columns
    ]
    depth = next((one for one in described(table, (DEPTH, TIME)) if one.index is Index.MD), None)
    if not (wells and named and depth):
        raise SeisKrigError(f'{path.name}: the columns cannot be told. Head them "Well", "Formation" and "MD".')
    tops: dict[str, tuple[float, float | None]] = {}
    for row, value in zip(table.rows, depth.values):
        if row.cells[named[0]].casefold() == top.casefold() and np.isfinite(value):
            well = _well_of(_Part(table, tuple(row.cells[column] for column in wells)), names)
            if well and abs(tops.setdefault(well, (value, depth.says.size))[0] - value) > 1:
                feedback.warn(
                    f"{path.name} has {top} more than once for well {well}. The first, {tops[well][0]:g}, is used."
                )
    if not tops:
        known = ", ".join(sorted(set(table.texts(named[0])))[:60])
        raise SeisKrigError(
            f'{path.name} has the top "{top}" in no well of the layer. Set TOP_NAME to one of: {known}.'
        )
    return tops
