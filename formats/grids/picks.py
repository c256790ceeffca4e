"""Horizon picks in columns: by map position, or by inline and crossline."""

from __future__ import annotations

import re
from enum import Enum
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..logs.source import Index
from ..numbers import null_codes
from ..segy.geometry import Geometry
from ..table import Table, read_table
from ..text import read_lines
from ..units import plain_words

_ROLES = {
    "inline": r"\b(in ?line|^line|i ?line|il|inl)\b",
    "crossline": r"\b(cross ?line|trace|x ?line|xl|crl)\b",
    "x": r"\b(x|east|easting|lon|longitude)\b",
    "y": r"\b(y|north|northing|lat|latitude)\b",
    "z": r"\b(z|twt|time|depth|tvd ?(ss)?|elev\w*|value)\b",
}
_LARGEST_LINE = 50_000


class Columns(Enum):
    """What a file's first columns of numbers hold."""

    XYZ = ("x", "y", "z")
    LINES = ("inline", "crossline", "z")
    XY_LINES = ("x", "y", "inline", "crossline", "z")
    LINES_XY = ("inline", "crossline", "x", "y", "z")


def read_picks(
    path: Path, columns: Columns | None, survey: Geometry | None, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """Map positions, shape (picks, 2), and values, with NaN for null picks."""
    with path.open("rb") as file:
        is_iesx = file.read(7) == b"PROFILE"
    if is_iesx:
        return _merged(path, *_iesx(path, feedback), feedback)

    table = read_table(path, feedback, _ROLES)
    roles = {} if columns else table.find(_ROLES)
    kinds = {index.is_time for name in table.header if plain_words(name) != "z" and (index := Index.named(name))}
    if len(kinds) > 1 and not columns:
        raise SeisKrigError(f"{path.name} has both a time and a depth column. Keep the one to import, or set COLUMNS.")
    placed = {"x", "y"} <= set(roles) or {"inline", "crossline"} <= set(roles)
    unnamed = [column for column in table.numeric_columns if column not in roles.values()]
    if placed and "z" not in roles and len(unnamed) == 1:
        roles["z"] = unnamed[0]
    if not (placed and "z" in roles):
        if roles or len(table.numeric_columns) < len((columns or Columns.XYZ).value):
            raise SeisKrigError(
                f'{path.name}: the columns cannot be told. Head them "X, Y, Z" or "inline, crossline, Z", '
                "or set COLUMNS."
            )
        roles = dict(zip((columns or _infer(table, survey)).value, table.numeric_columns))
    by_lines = not {"x", "y"} <= set(roles)
    used = ("inline", "crossline", "z") if by_lines else ("x", "y", "z")
    feedback.info(f"{path.name}: {', '.join(f'{name} in column {roles[name] + 1}' for name in used)}.")
    first, second, values = (table.numbers(roles[name]) for name in used)
    positions = np.column_stack([first, second])
    return _merged(path, _on_the_map(path, positions, survey) if by_lines else positions, values, feedback)


def _infer(table: Table, survey: Geometry | None) -> Columns:
    numbers = np.array([table.numbers(column) for column in table.numeric_columns[:5]])
    numbers = numbers[:, np.isfinite(numbers[:2]).all(axis=0)]
    line_like = [
        bool(np.all(column == np.rint(column)) and np.abs(column).max(initial=0) < _LARGEST_LINE) for column in numbers
    ]
    numbered = line_like[0] and not line_like[1] and len(numbers) > 3 and np.abs(numbers[2]).min() > _LARGEST_LINE
    if numbered or (len(numbers) == 5 and all(line_like[2:]) and not line_like[0]):
        raise SeisKrigError(
            f"{table.path.name}: which of its columns is Z cannot be told. Give it a header, or set COLUMNS."
        )
    if not (line_like[0] and line_like[1]):
        return Columns.XY_LINES if len(numbers) == 5 and line_like[2] and line_like[3] else Columns.XYZ
    if len(numbers) == 5 and np.nanmin(np.abs(numbers[2:4]).max(axis=0)) > _LARGEST_LINE:
        return Columns.LINES_XY
    if survey is not None and survey.lines is not None:

        def within(known: np.ndarray) -> bool:
            return bool(
                ((np.nanmin(known, axis=0) <= numbers[:2].T) & (np.nanmax(known, axis=0) >= numbers[:2].T))
                .all(axis=1)
                .any()
            )

        if not (within(survey.lines) and within(survey.xy)):
            return Columns.XYZ if within(survey.xy) else Columns.LINES
    raise SeisKrigError(
        f"{table.path.name} starts with small whole numbers, which may be inline and crossline or X and Y. "
        "For inline and crossline, give the survey in SEISMIC; otherwise set COLUMNS."
    )


def _on_the_map(path: Path, lines: np.ndarray, survey: Geometry | None) -> np.ndarray:
    if survey is None or survey.lines is None or np.isnan(survey.xy).all():
        raise SeisKrigError(
            f"{path.name} has picks by inline and crossline. Give SEISMIC, a cube with those numbers and coordinates "
            "in its trace headers (see INLINE_BYTE and CROSSLINE_BYTE)."
        )
    placed = np.flatnonzero(np.isfinite(survey.xy[:, 0]))
    placed = placed[np.linspace(0, len(placed) - 1, min(len(placed), 20_000)).astype(int)]
    known, xy = survey.lines[placed].astype(float), survey.xy[placed]
    centre = known.mean(axis=0)
    mapping, _, rank, _ = np.linalg.lstsq(known - centre, xy - xy.mean(axis=0), rcond=None)
    misfit = np.abs((known - centre) @ mapping + xy.mean(axis=0) - xy).max()
    if rank < 2 or misfit > np.hypot(*mapping.T).min():
        raise SeisKrigError(
            f"The inline and crossline numbers of SEISMIC form no regular 3D grid, so {path.name} cannot be placed. "
            "Check INLINE_BYTE and CROSSLINE_BYTE, or export the picks with X and Y."
        )
    return (lines - centre) @ mapping + xy.mean(axis=0)


def _iesx(path: Path, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """GeoFrame's card image: x, y, segment, symbol and the value open each pick's line."""
    lines = read_lines(path, feedback)
    if sum(line.startswith("PROFILE") for line in lines) > 1:
        raise SeisKrigError(f"{path.name} holds more than one horizon. Export each to a file of its own.")
    number = r"(-?\d+\.\d*(?:E[-+]?\d+)?)"
    found = (re.match(rf"(?:EOD)?\s*{number}\s+{number}\s+\d+\s+\d+\s+{number}\s", line) for line in lines)
    picks = np.array([pick.groups() for pick in found if pick], float).reshape(-1, 3)
    return picks[:, :2], picks[:, 2]


def _merged(path: Path, xy: np.ndarray, values: np.ndarray, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """Drop picks with no position, blank null values, and average picks that share a position."""
    placed = (np.isfinite(xy) & (np.abs(xy) < 1e10)).all(axis=1)
    values = np.where(null_codes(values), np.nan, values)[placed]
    unique, group = np.unique(xy[placed] @ [1, 1j], return_inverse=True)
    known = np.isfinite(values)
    counts = np.bincount(group[known], minlength=len(unique))
    if np.count_nonzero(counts) < 3:
        raise SeisKrigError(f"{path.name} has fewer than three picks with a value. Check that it is the right file.")
    if not (placed.all() and known.all()):
        feedback.info(f"{path.name}: {len(placed) - known.sum()} picks have no value or no position.")
    means = np.bincount(group[known], values[known], len(unique)) / np.where(counts, counts, np.nan)
    differing = np.unique(group[known][np.abs(values - means[group])[known] > 1e-6 * np.nanmax(np.abs(means))])
    if len(differing) > len(unique) / 2:
        raise SeisKrigError(
            f"{path.name} has several values at most positions. Export one horizon to each file, or check COLUMNS."
        )
    if len(differing):
        feedback.warn(f"{path.name}: {len(differing)} positions have several different picks. Their mean is used.")
    return np.column_stack([unique.real, unique.imag]), means
