"""Time-depth tables and deviation surveys."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.grouping import group_means
from ...core.data.trajectory import TimeDepth, Trajectory
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..cells import Row
from ..numbers import null_codes
from ..table import Table, read_table
from ..units import FOOT, MOST_SECONDS, plain_words, stated_size
from .las import LasFile
from .source import INDEX_ROLES, Index

_TWO_WAY = r"\b(twtt?|two ?way|2 ?way)\b"
_VELOCITIES = (250.0, 9000.0)  # m/s, for a whole table
_DEVIATION_ROLES = {
    "inclination": r"\b(inc|incl|inclination|dev|devi|deviation|drift|angle|zenith|угол)\b",
    "azimuth": r"\b(azi?|azm|azim\w*|aziuth|hazi|direction|bearing|азимут)\b",
    "dx": r"\b(dx|x ?offset|east(ing)? offset|e ?w)\b",
    "dy": r"\b(dy|y ?offset|north(ing)? offset|n ?s)\b",
    "x": r"\b(x|east|easting)\b",
    "y": r"\b(y|north|northing)\b",
    **{index.name: index.value for index in (Index.TVDSS, Index.TVD, Index.MD)},
}


def time_size(times: np.ndarray) -> float:
    """The unit, in ms, of times that state none."""
    return 1000.0 if np.nanmax(np.abs(times), initial=0) < MOST_SECONDS else 1.0


def _unit_name(size: float) -> str:
    return {1.0: "m", FOOT: "ft"}.get(size, f"units of {size:g} m")


def _columns(table: Table, columns: Sequence[int], feedback: Feedback) -> np.ndarray:
    """The complete rows of some columns, shape (columns, rows)."""
    values = np.array([table.numbers(column) for column in columns])
    complete = (np.isfinite(values) & ~null_codes(values)).all(axis=0)
    if not complete.all():
        feedback.warn(f"{table.path.name}: {(~complete).sum()} rows with a missing value are skipped.")
    if complete.sum() < 2:
        raise SeisKrigError(f"{table.path.name} has fewer than two complete rows. Check that it is the right file.")
    return values[:, complete]


def downward(values: np.ndarray) -> np.ndarray:
    """Depths and times that were exported as elevations, made positive."""
    return -values if np.nanmedian(values) < 0 and -np.nanmin(values) > np.nanmax(values) else values


def _las_table(path: Path, feedback: Feedback) -> Table:
    source = LasFile(path, feedback).source()
    unit = (
        {1.0: "ms", 1000.0: "s"}.get(source.size or 0)
        if source.index.is_time
        else source.size and _unit_name(source.size)
    )
    curves = [curve for curve in source.curves if Index.named(curve.name) not in (None, source.index)]
    header = [f"{source.index.name} {unit or ''}", *(f"{curve.name} {curve.unit}" for curve in curves)]
    values = np.column_stack([source.positions, *(curve.read() for curve in curves)]).tolist()
    return Table(path, header, [Row(i, list(map(repr, row))) for i, row in enumerate(values, 1)])


@dataclass(frozen=True)
class TimeTable:
    """A table in metres and two-way ms, and what its depths measure."""

    index: Index
    table: TimeDepth


@dataclass(frozen=True)
class WellTable:
    """A well's table against measured depth, with the true vertical depth of each row, in metres.

    `unit` is that of its logs' depths. If the logs are `in_time`, the table has no say in where they lie.
    """

    table: TimeDepth
    tvd: np.ndarray
    unit: float
    in_time: bool = False
    from_sonic: bool = False


def write_time_depth(path: Path, table: WellTable) -> None:
    """MD and TWT under one header row. Both rise strictly, as other packages demand."""
    unit = FOOT if abs(table.unit - FOOT) < 1e-4 else 1.0
    rows = np.column_stack([table.table.depths / unit, table.table.times]).round(4) + 0.0  # no -0
    rows = rows[np.r_[True, (rows[1:] > np.maximum.accumulate(rows)[:-1]).all(axis=1)]]
    np.savetxt(path, rows, "%.4f", ",", header=f"MD ({_unit_name(unit)}),TWT (ms)", comments="")


def read_time_depth(path: Path, depth_size: float, feedback: Feedback) -> TimeTable:
    """`depth_size` is the unit, in metres, of depths that state none."""
    table = _las_table(path, feedback) if path.suffix.lower() == ".las" else read_table(path, feedback, INDEX_ROLES)
    roles = table.find(INDEX_ROLES)
    index = next((index for index in (Index.MD, Index.TVDSS, Index.TVD) if index.name in roles), Index.MD)
    two_way = "TWT" in roles and re.search(_TWO_WAY, plain_words(table.header[roles["TWT"]]))
    clock = Index.OWT if "OWT" in roles and not two_way else Index.TWT
    depth_column, time_column = roles.get(index.name), roles.get(clock.name)
    if depth_column is None or time_column is None:
        if table.header or len(table.numeric_columns) != 2:
            raise SeisKrigError(
                f'{path.name}: the depth and time columns cannot be told. Head them "MD" (or "TVD", "TVDSS") and "TWT" '
                '(or "OWT"), or keep only those two, depth first, with no header.'
            )
        depth_column, time_column = table.numeric_columns
        first, second = (time_size(table.numbers(column)) for column in table.numeric_columns)
        if first > second:
            depth_column, time_column = time_column, depth_column
    depth_name, time_name = (table.header[c] if table.header else "" for c in (depth_column, time_column))
    says = plain_words(table.notes)
    if re.search(f"(?<!from ){Index.OWT.value}", says) and not re.search(_TWO_WAY, says):
        clock = Index.OWT

    depths, times = map(downward, _columns(table, (depth_column, time_column), feedback))
    depth_size = stated_size(f"depth {depth_name}", "length") or _noted_length(table) or depth_size
    clock_size = stated_size(f"time {time_name}", "time") or time_size(times)
    feedback.info(
        f"{path.name}: {index.name} in {_unit_name(depth_size)} (column {depth_column + 1}), "
        f"{'one' if clock is Index.OWT else 'two'}-way time in {'ms' if clock_size == 1 else 's'} (column "
        f"{time_column + 1})."
    )
    depths, group = np.unique(depths * depth_size, return_inverse=True)
    times = times * clock_size * (2 if clock is Index.OWT else 1)
    means = group_means(group, times)
    # Repeated shots scatter by a millisecond or two. More than that is a wrong row.
    worst = np.maximum(np.maximum.accumulate(means) - means, np.sqrt(np.bincount(group, (times - means[group]) ** 2)))
    if worst.max() > 4:
        raise SeisKrigError(
            f"{path.name}: the times near depth {depths[worst.argmax()] / depth_size:g} disagree or run backwards, "
            f"by {worst.max():.0f} ms. Correct or remove the wrong row."
        )
    velocity = 2000 * np.ptp(depths) / max(np.ptp(means), 1e-9)
    if not _VELOCITIES[0] <= velocity <= _VELOCITIES[1]:
        raise SeisKrigError(
            f"{path.name} implies a velocity of {velocity:.4g} m/s. Check its columns, and state their units in a "
            'header such as "MD (m), TWT (ms)".'
        )
    return TimeTable(index, TimeDepth(depths, np.maximum.accumulate(means)))


def _noted_length(table: Table) -> float | None:
    """A length unit stated above the table, as in "Depths in feet"."""
    found = re.search(r"\b(?:depths?|md|units?)(?: are)?(?: in)? (feet|ft|metres|meters|m)\b", plain_words(table.notes))
    return stated_size(f"depth {found[1]}", "length") if found else None


@dataclass(frozen=True)
class Deviation:
    """`elevation` is that of the depth reference, in metres, if the table's depths are below sea level."""

    trajectory: Trajectory
    elevation: float | None


def read_deviation(
    path: Path, depth_size: float, offsets: Callable[[np.ndarray], list[np.ndarray]], feedback: Feedback
) -> Deviation:
    """Read MD-inclination-azimuth or X-Y-TVD-MD.

    `offsets` takes map coordinates, shape (rows, 2), to metres from the well head, once for each CRS that
    they may be in.
    """
    table = read_table(path, feedback, _DEVIATION_ROLES)
    roles = table.find(_DEVIATION_ROLES)
    layouts = {3: ("MD", "inclination", "azimuth"), 4: ("x", "y", "TVD", "MD")}
    if not roles:
        roles = dict(zip(layouts.get(len(table.numeric_columns), ()), table.numeric_columns))
    vertical = next((name for name in ("TVDSS", "TVD") if name in roles), "")
    choices = [("MD", vertical, "x", "y"), ("MD", vertical, "dx", "dy"), layouts[3]]
    used = next((names for names in choices if set(names) <= set(roles)), None)
    if used is None:
        raise SeisKrigError(
            f'{path.name}: the columns cannot be told. Head them "MD, inclination, azimuth" or "X, Y, TVD, MD".'
        )

    def size(role: str, quantity: str = "length") -> float | None:
        return stated_size(table.header[roles[role]], quantity) if table.header else None

    depth_size = size("MD") or _noted_length(table) or depth_size
    values = _columns(table, [roles[name] for name in used], feedback)
    md, first, group = np.unique(values[0] * depth_size, return_index=True, return_inverse=True)
    if np.abs(values - values[:, first[group]]).max() > 1 or len(md) < 2:
        raise SeisKrigError(
            f"{path.name} has different rows for one measured depth. Check its columns, and keep one row."
        )
    values = values[:, first]
    feedback.info(f"{path.name}: read as {', '.join(used)}, with depths in {_unit_name(depth_size)}.")

    if used == layouts[3]:
        inclination, azimuth = (column * (size(name, "angle") or 1) for name, column in zip(used[1:], values[1:]))
        if inclination.min() < 0 or inclination.max() > 135 or np.abs(azimuth).max() > 360:
            raise SeisKrigError(
                f"{path.name}: the inclination must be 0 to 135 degrees and the azimuth within 360. "
                'Check the columns, and head them "MD, inclination, azimuth".'
            )
        return Deviation(Trajectory.minimum_curvature(md, inclination, azimuth), None)

    depth = values[1] * (size(vertical) or depth_size) * (1 if values[1, -1] >= values[1, 0] else -1)
    local = values[2:].T * (size(used[2]) or depth_size)
    east, north = min(
        [local] if used[2] == "dx" else [*offsets(values[2:].T), local], key=lambda xy: np.hypot(*xy[0])
    ).T
    if not np.hypot(east[0], north[0]) <= abs(md[0]) + 100:
        raise SeisKrigError(
            f"{path.name} does not start at its well's head. Give X and Y in the CRS of the wells or the seismic."
        )
    lengths = np.linalg.norm(np.diff([east, north, depth]), axis=0)
    if not 0.8 * np.ptp(md) <= lengths.sum() <= 1.05 * np.ptp(md) + 1:
        raise SeisKrigError(
            f"{path.name}: the path is {lengths.sum():.0f} m long, but its measured depths span {np.ptp(md):.0f} m. "
            'Check the columns and units, and head them "X, Y, TVD, MD".'
        )
    # Where the well is still vertical, measured depth exceeds the depth below sea level by the elevation.
    above = md[0] - depth[0]
    upright = np.hypot(east[0], north[0]) <= 0.02 * abs(md[0]) + 1 or md[0] == 0
    elevation = above if upright and (vertical == "TVDSS" or abs(above) > 0.5) else None
    if elevation is None and vertical == "TVDSS":
        raise SeisKrigError(
            f"{path.name} starts below the kick-off, so its depth reference is unknown. Add the row for MD 0."
        )
    return Deviation(Trajectory(md, depth + (elevation or 0), east, north), elevation)
