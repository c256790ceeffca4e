"""Horizon picks in columns: by map position, or by inline and crossline."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..numbers import null_codes
from ..segy.geometry import Geometry
from ..table import Table, read_table
from ..units import plain_words
from .exports import opening_text
from .iesx import read_iesx
from .pick_columns import ROLES, PickHints, find_columns, inside, with_true_header
from .stated import Labels

_NOT_PICKS = {
    "a GOCAD object": r"^GOCAD ",
    "an Eclipse grid": r"^(SPECGRID|ZCORN)\b",
    "a damaged or unusual grid": r"^\W*(DSAA|FSNROW|FSLIMI|ncols\s+\d|#POINTS\s*$)",
}
_DECLARED_NULL = re.compile(
    r"\b(?:z?null|undef(?:ined)?|no[ _]?data|missing|dummy|znon)(?:[ _]?values?)?(?: is)?[\s:=\"]*"
    r"([-+]?\d+\.?\d*(?:e[-+]?\d+)?)[\s\"]*$",
    re.I | re.M,
)


def read_picks(path: Path, hints: PickHints, feedback: Feedback) -> tuple[np.ndarray, np.ndarray, Labels]:
    """Map positions, shape (picks, 2); values, with NaN for null picks; and what the file calls them."""
    opening = opening_text(path)
    if re.match(r"(\s*[#!].*\n)*\s*PROFILE\s", opening) and re.search(r"\bTYPE|SNAPPING|\.ifdf", opening):
        xy, values, labels = read_iesx(path, feedback)
        return *_merged(path, xy, values, feedback), labels
    for kind, mark in _NOT_PICKS.items():
        if re.search(mark, opening, re.M):
            raise SeisKrigError(f"{path.name} is {kind}. Export it as ZMAP+, Irap classic, CPS-3 or X, Y, Z.")

    table = with_true_header(read_table(path, feedback, ROLES))
    roles = find_columns(table, hints)
    by_lines = not {"x", "y"} <= set(roles)
    used = ("inline", "crossline", "z") if by_lines else ("x", "y", "z")
    feedback.info(f"{path.name}: {', '.join(f'{name} in column {roles[name] + 1}' for name in used)}.")
    first, second, values = (table.numbers(roles[name]) for name in used)
    for null in _DECLARED_NULL.findall(table.notes):
        feedback.info(f"{path.name} states that {null} means no data.")
        values = np.where(values == float(null), np.nan, values)
    positions = np.column_stack([first, second])
    xy = _on_the_map(path, positions, hints.geometry, feedback) if by_lines else positions
    return *_merged(path, xy, values, feedback), _labels(table, roles["z"])


def _labels(table: Table, column: int) -> Labels:
    """The notes hold the header too, whose other columns say nothing of this one; unless it is only a title."""
    names = plain_words(" ".join(table.header))
    places = any(re.search(ROLES[role], names) for role in ("x", "crossline"))
    headed = {"field", *names.split()} if places else set()
    comments = [
        line
        for line in table.notes.split("\n")
        if not all(word in headed or word.isdigit() for word in plain_words(line).split())
    ]
    return Labels(table.header[column] if table.header else "", tuple(comments))


def _on_the_map(path: Path, lines: np.ndarray, survey: Geometry | None, feedback: Feedback) -> np.ndarray:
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
    return (_in_the_survey(path, lines, survey.lines, feedback) - centre) @ mapping + xy.mean(axis=0)


def _in_the_survey(path: Path, lines: np.ndarray, known: np.ndarray, feedback: Feedback) -> np.ndarray:
    """The picks' line numbers; exchanged, if only that brings any of them into the survey."""
    share, exchanged = inside(lines, known).mean(), inside(lines[:, ::-1], known).mean()
    (first, low), (last, high) = known.min(axis=0), known.max(axis=0)
    where = f"the survey (inlines {first} to {last}, crosslines {low} to {high})"
    remedy = "Check INLINE_BYTE and CROSSLINE_BYTE, and the order of the file's columns."
    if not share and exchanged > 0.9:
        feedback.warn(
            f"No pick of {path.name} is in {where} unless inline and crossline are exchanged, so they are. {remedy}"
        )
        return lines[:, ::-1]
    if not share or exchanged > share + 0.5 * (1 - share):
        hint = " More would be inside with inline and crossline exchanged." * bool(exchanged > share)
        feedback.warn(f"{1 - share:.0%} of the picks of {path.name} lie outside {where}.{hint} {remedy}")
    elif share < 1:
        feedback.info(f"{1 - share:.1%} of the picks of {path.name} lie outside {where}.")
    return lines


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
