"""Deviation surveys."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.logs.trajectory import Trajectory
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..table import Table
from ..units import size_of
from ..vocabulary import DEPTH, RIG, SEA
from .bundles import read_one_table
from .columns import (
    FEW,
    Column,
    best_of,
    check_words,
    complete_rows,
    described,
    positive,
    rising_with,
    shared_unit,
    unit_name,
)

_LAYOUTS = {3: ("MD", "inclination", "azimuth"), 4: ("x", "y", "TVD", "MD")}
_ELEVATION = re.compile(
    r"(?<!seismic )(?<!gl to )(?<!gl-)\b(?:well datum|[re]?kb|kelly bushing|(?:datum|reference|rt|df)(?= elev))"
    r"(?: elev\w*\.?)?(?: (?:above|from) (?:msl|sea level))?\s*(?:[(\[](?P<before>[^)\]]*)[)\]])?\s*[:=]\s*"
    r"(?P<whole>-?\d+(?:[, ]\d{3}\b)?)(?:[.,](?P<part>\d+))?\s*\(?(?P<after>[a-z]*)(?![a-z]*\)? (?:above|from) g)",
    re.I,
)
_UPRIGHT = 5.0  # degrees
# Offsets and angles may differ by this share of the path, as true, grid and magnetic north do.
_SWING = 0.35
Offsets = Callable[[np.ndarray], list[np.ndarray]]


@dataclass(frozen=True)
class Deviation:
    """`elevation` is that of the depth reference, in metres, if the table tells it.

    A path that is `from_sea` has its measured and its vertical depths from sea level.
    """

    trajectory: Trajectory
    elevation: float | None
    from_sea: bool = False


def read_deviation(source: Path | Table, depth_size: float, offsets: Offsets, feedback: Feedback) -> Deviation:
    """Read angles or positions; where both are given, each checks the other.

    `offsets` takes map coordinates, shape (rows, 2), to metres from the well head, once for each CRS that
    they may be in.
    """
    table = read_one_table(source, feedback, compass=True) if isinstance(source, Path) else source
    quantities = (DEPTH, "inclination", "azimuth", "x", "y", "dx", "dy")
    columns = described(table, quantities, _LAYOUTS.get(len(table.numeric_columns), ()))
    depth_size = shared_unit([column for column in columns if column.says.quantity == DEPTH], depth_size)

    def role(name: str) -> Column | None:
        own = [c for c in columns if name == (c.index.name if c.says.quantity == DEPTH else c.says.quantity)]
        own = [c for c in own if name != "TVDSS" or c.says.datum == SEA]
        return best_of(table, own, _rank, lambda c: np.abs(c.values) * (c.says.size or 1), 1.0)

    found = {name: column for name in ("MD", "TVD", "TVDSS", *quantities[1:]) if (column := role(name))}
    depth = next((name for name in ("TVD", "TVDSS") if name in found), "")
    places = next((pair for pair in (("x", "y"), ("dx", "dy")) if depth and set(pair) <= set(found)), ())
    angles = _LAYOUTS[3][1:] if set(_LAYOUTS[3]) <= set(found) else ()
    if "MD" not in found or not (places or angles):
        raise SeisKrigError(
            f'{table.name}: the columns cannot be told. Head them "MD, inclination, azimuth" or "X, Y, TVD, MD".'
        )
    for name in filter(None, ("MD", depth)):
        check_words(table, found[name], feedback)
    used = ["MD", *([depth, *places] if places else angles)]
    rows = np.flatnonzero(complete_rows(table, [found[name] for name in used], feedback))
    rows = _sound_rows(table, {name: found[name] for name in used}, rows, feedback)
    md, first = np.unique(positive(found["MD"].values[rows]), return_index=True)
    md, values = (
        md * (found["MD"].says.size or depth_size),
        {name: one.values[rows[first]] for name, one in found.items()},
    )
    feedback.info(f"{table.name}: read as {', '.join(used)}, with depths in {unit_name(depth_size)}.")

    def metres(name: str) -> np.ndarray:
        return values[name] * (found[name].says.size or depth_size)

    depths: dict[str, np.ndarray] = {name: rising_with(metres(name), md) for name in ("TVD", "TVDSS") if name in found}
    depths = {name: column for name, column in depths.items() if np.isfinite(column).all()}
    path = None
    if angles and np.isfinite([values[name] for name in angles]).all():
        inclination, azimuth = (values[name] * (found[name].says.size or 1) for name in angles)
        if inclination.min() >= 0 and inclination.max() <= 135 and np.abs(azimuth).max() <= 360:
            path = Trajectory.minimum_curvature(md, inclination, azimuth, from_surface=inclination[0] <= _UPRIGHT)
        elif not places:
            raise SeisKrigError(
                f"{table.name}: the inclination must be 0 to 135 degrees and the azimuth within 360. "
                'Check the columns, and head them "MD, inclination, azimuth".'
            )
        if not places and md[0] > 0 and inclination[0] > _UPRIGHT:
            feedback.warn(
                f"{table.name} starts at measured depth {md[0] / depth_size:g}, already at {inclination[0]:g} degrees. "
                "The path above is unknown, and is taken to be vertical. Add the rows above, or columns of X, Y and "
                "TVD."
            )
    if places:
        local = np.column_stack([metres(name) for name in places])
        mapped = offsets(np.column_stack([values[name] for name in places])) if places[0] == "x" else []
        path = _from_places(
            table, md, depths[depth], min([*mapped, local], key=lambda xy: np.hypot(*xy[0])), path, feedback
        )
    elif path and depth in depths:
        path = _on_own_depths(table, path, md, depths[depth])
    if path is None:
        raise SeisKrigError(f"{table.name} has no complete angles. Check its columns.")
    return _referred(table, path, md[0], depths, found, depth_size)


def _sound_rows(table: Table, used: dict[str, Column], rows: np.ndarray, feedback: Feedback) -> np.ndarray:
    """Without the few rows whose angles are impossible, or that give an earlier row's depth other values."""
    values = {name: column.values[rows] for name, column in used.items()}
    md, first, group = np.unique(values["MD"], return_index=True, return_inverse=True)
    clashing = np.any([np.abs(column - column[first[group]]) > 1 for column in values.values()], axis=0)
    if clashing.sum() > max(len(rows) // FEW, len(rows) > 10) or len(md) < 2:
        raise SeisKrigError(
            f"{table.name} has different rows for one measured depth. Check its columns, and keep one row."
        )
    impossible = np.zeros(len(rows), bool)
    if "azimuth" in values:
        impossible = (values["inclination"] < 0) | (values["inclination"] > 135) | (np.abs(values["azimuth"]) > 360)
    bad = clashing | (impossible if impossible.sum() <= len(rows) // FEW else False)
    if bad.any():
        lines = ", ".join(str(table.rows[row].line) for row in rows[bad][:10])
        feedback.warn(f"{table.name}: rows with an impossible angle or a repeated depth are skipped: lines {lines}.")
    return rows[~bad]


def _rank(column: Column) -> tuple[object, ...]:
    says = column.says
    return (
        bool(says.unknown),
        says.kind != "grid",
        says.kind != "true",
        says.vertical is None,
        says.datum not in ("", RIG),
    )


def _from_places(
    table: Table, md: np.ndarray, depths: np.ndarray, xy: np.ndarray, by_angles: Trajectory | None, feedback: Feedback
) -> Trajectory:
    if not np.hypot(*xy[0]) <= abs(md[0]) + 100:
        raise SeisKrigError(
            f"{table.name} does not start at its well's head. Give X and Y in the CRS of the wells or the seismic."
        )
    if by_angles:
        steered = np.column_stack([np.interp(md, by_angles.md, one) for one in (by_angles.east, by_angles.north)])
        steered += xy[0] - steered[0]
        if np.hypot(*(xy - steered).T).max() > _SWING * np.hypot(*np.diff(steered, axis=0).T).sum() + 10:
            feedback.warn(
                f"{table.name}: its offsets do not follow its angles, as if they had lost their signs or were in "
                "another unit. The angles are used."
            )
            xy = steered
    length = np.linalg.norm(np.diff([*xy.T, depths]), axis=0).sum()
    if not 0.8 * np.ptp(md) <= length <= 1.05 * np.ptp(md) + 1:
        raise SeisKrigError(
            f"{table.name}: the path is {length:.0f} m long, but its measured depths span {np.ptp(md):.0f} m. "
            'Check the columns and units, and head them "X, Y, TVD, MD".'
        )
    return Trajectory(md, depths, xy[:, 0], xy[:, 1])


def _on_own_depths(table: Table, path: Trajectory, md: np.ndarray, depths: np.ndarray) -> Trajectory:
    """A path from angles, through the vertical depths that the table gives beside them."""
    gaps = depths - path.tvd_at(md)
    if np.ptp(gaps) > 0.03 * np.ptp(md) + 2:
        raise SeisKrigError(
            f"{table.name}: its vertical depths are up to {np.ptp(gaps):.0f} m from those that its angles give. State "
            "the unit of each column, or remove the wrong one."
        )
    below = path.md >= md[0]
    return Trajectory(
        path.md[below], (path.tvd + np.interp(path.md, md, gaps))[below], path.east[below], path.north[below]
    )


def _stated_elevation(table: Table, depth_size: float) -> float | None:
    """In metres, from a comment such as "KB (ft): 1,204.5". A zero is taken as a blank."""
    stated = next(filter(None, map(_ELEVATION.search, table.remarks)), None)
    if stated is None:
        return None
    size = size_of(stated["after"], "length") or size_of(stated["before"] or "", "length") or depth_size
    return float(f"{re.sub('[, ]', '', stated['whole'])}.{stated['part'] or 0}") * size or None


def _referred(
    table: Table,
    path: Trajectory,
    top: float,
    depths: dict[str, np.ndarray],
    found: dict[str, Column],
    depth_size: float,
) -> Deviation:
    """The path with its vertical depths from the depth reference, and that one's elevation."""
    elevation = _stated_elevation(table, depth_size)
    if len(depths) == 2:  # where they are equal, the exporting program did not know the elevation
        return Deviation(path, float(np.median(depths["TVD"] - depths["TVDSS"])) or elevation)
    lead, aside = top - float(path.tvd_at(np.array(top))), float(np.hypot(path.east[0], path.north[0]))
    if found["MD"].says.datum == SEA and abs(lead) <= aside + 0.5:
        return Deviation(path, elevation, from_sea=True)
    # Where the well is still vertical, measured depth exceeds the depth below sea level by the elevation. Tables often
    # call that depth TVD. A slant also shortens it, but by less than it takes the well aside.
    upright = aside <= 0.02 * abs(top) + 1 or top == 0
    if "TVDSS" in depths and not upright and elevation is None:
        raise SeisKrigError(
            f"{table.name} starts below the kick-off, so its depth reference is unknown. Add the row for MD 0."
        )
    placed = set(found) & {"x", "dx"} or top == 0
    if upright and ("TVDSS" in depths or (depths and placed and abs(lead) > aside + 0.5)):
        elevation = lead if top == 0 or elevation is None else elevation
    elif "TVDSS" not in depths:
        return Deviation(path, elevation)
    return Deviation(Trajectory(path.md, path.tvd + (elevation or 0), path.east, path.north), elevation)
