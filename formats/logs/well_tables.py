"""Time-depth tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.grouping import group_means
from ...core.data.logs.trajectory import TimeDepth
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..table import Table
from ..units import FOOT, MOST_SECONDS
from ..vocabulary import DEPTH, GROUND, SEISMIC, TIME, VELOCITY
from .bundles import read_one_table
from .columns import (
    Column,
    best_of,
    check_words,
    complete_rows,
    described,
    positive,
    rising_with,
    shared_unit,
    span,
    unit_name,
)
from .source import Index

# m/s: what a whole table can imply, and what is usual over any stretch of so many ms.
_POSSIBLE, _USUAL, _STRETCH = (250.0, 9000.0), (1200.0, 7000.0), 100.0


def time_size(times: np.ndarray) -> float:
    """The unit, in ms, of times that state none."""
    return 1000.0 if np.nanmax(np.abs(times), initial=0) < MOST_SECONDS else 1.0


@dataclass(frozen=True)
class TimeTable:
    """A table in metres and two-way ms, what its depths measure, and from where, if the file says."""

    index: Index
    table: TimeDepth
    datum: str = ""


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
    np.savetxt(path, rows, "%.4f", ",", header=f"MD ({unit_name(unit)}),TWT (ms)", comments="")


def read_time_depth(source: Path | Table, depth_size: float, feedback: Feedback) -> TimeTable:
    """`depth_size` is the unit, in metres, of depths that state none."""
    table = read_one_table(source, feedback) if isinstance(source, Path) else source
    headings: Sequence[str] = ()
    if not table.header and len(table.numeric_columns) == 2:
        first, second = (time_size(table.numbers(column)) for column in table.numeric_columns)
        headings = ("time", "depth") if first > second else ("depth", "time")
    columns = described(table, (DEPTH, TIME, VELOCITY), headings)
    depths, times, velocities = ([c for c in columns if c.says.quantity == kind] for kind in (DEPTH, TIME, VELOCITY))
    depth_size = shared_unit(depths, depth_size)

    def metres(column: Column) -> np.ndarray:
        return column.values * (column.says.size or depth_size)

    def as_stated(column: Column) -> np.ndarray:
        return positive(column.values) * (column.says.size or time_size(column.values))

    clock = best_of(table, times, _time_rank, lambda column: as_stated(column) * 2 / (column.says.way or 2), 2.0)
    depth = best_of(table, depths, _depth_rank, lambda column: np.abs(metres(column)), 0.5)
    if depth is None or clock is None:
        raise SeisKrigError(
            f'{table.name}: the depth and time columns cannot be told. Head them "MD" (or "TVD", "TVDSS") and "TWT" '
            '(or "OWT"), or keep only those two, depth first, with no header.'
        )
    for column in (depth, clock):
        check_words(table, column, feedback)
    rows, stated = complete_rows(table, (depth, clock), feedback), as_stated(clock)
    down = rising_with(metres(depth), stated) if depth.index is Index.TVDSS else positive(metres(depth))
    vertical = [rising_with(metres(column), stated) for column in depths if column.index is not Index.MD]
    if depth.index is Index.MD and any(span(one, rows) > 1.02 * span(down + 0 * one, rows) + 1 for one in vertical):
        raise SeisKrigError(
            f"{table.name}: its vertical depths span more than its measured ones. State each one's unit."
        )
    way = _way(table, clock, stated, next(iter(vertical), down), velocities, depth_size, feedback)
    depth_size = depth.says.size or depth_size
    feedback.info(
        f"{table.name}: {depth.index.name} in {unit_name(depth_size)} (column {depth.number + 1}), "
        f"{'one' if way == 1 else 'two'}-way time in "
        f"{'ms' if (clock.says.size or time_size(clock.values)) == 1 else 's'} "
        f"(column {clock.number + 1})."
    )
    found = _monotonic(table, down[rows], stated[rows] * 2 / way, depth_size)
    _check_velocities(table, found, bool(vertical) and depth.index is not Index.MD, feedback)
    return TimeTable(depth.index, found, depth.says.datum)


def _time_rank(column: Column) -> tuple[object, ...]:
    says = column.says
    return says.kind == "raw", bool(says.unknown), says.way is None, not says.corrected


def _depth_rank(column: Column) -> tuple[object, ...]:
    """Measured depth needs neither a datum nor a path, so it comes first, if it is there on most rows."""
    says, order = column.says, (Index.MD, Index.TVDSS, Index.TVD).index(column.index)
    vague = says.vertical is None and not says.datum
    return np.isfinite(column.values).mean() < 0.5, bool(says.unknown), says.datum in (SEISMIC, GROUND), order, vague


def _way(
    table: Table, clock: Column, times: np.ndarray, depths: np.ndarray, velocities: Sequence[Column], depth_size: float,
    feedback: Feedback,
) -> int:  # fmt: skip
    """1 or 2, from the words, or else from a column of velocities."""
    shown = set()
    for column in (column for column in velocities if column.says.kind in ("average", "interval")):
        speeds = column.values * (column.says.size or depth_size) / 1000
        known = np.isfinite(times + depths + speeds) & (speeds > 0)
        t, z, v = times[known], depths[known], speeds[known]
        if len(z) > 1 and np.ptp(z):
            path = np.diff(v * t) if column.says.kind == "average" else np.diff(t) * (v[1:] + v[:-1]) / 2
            shown |= {way for way in (1, 2) if abs(path.sum() / (z[-1] - z[0] or np.inf) / way - 1) < 0.12}
    if len(shown) == 1 and clock.says.way not in (None, *shown):
        raise SeisKrigError(
            f"{table.name}: {clock} is said to be {clock.says.way}-way time, but its velocities make it "
            f"{min(shown)}-way. "
            'Head it "OWT" or "TWT" as it is, or remove the velocities.'
        )
    if clock.says.way or len(shown) == 1:
        return clock.says.way or min(shown)
    if clock.says.kind in ("travel", "raw"):
        feedback.warn(f'{table.name}: {clock} is taken as one-way, as in a checkshot. If it is not, head it "TWT".')
        return 1
    return 2


def _monotonic(table: Table, depths: np.ndarray, times: np.ndarray, depth_size: float) -> TimeDepth:
    depths, group = np.unique(depths, return_inverse=True)
    means = group_means(group, times)
    # Repeated shots scatter by a millisecond or two. More than that is a wrong row.
    worst = np.maximum(np.maximum.accumulate(means) - means, np.sqrt(np.bincount(group, (times - means[group]) ** 2)))
    if worst.max() > 4:
        raise SeisKrigError(
            f"{table.name}: the times near depth {depths[worst.argmax()] / depth_size:g} disagree or run backwards, "
            f"by {worst.max():.0f} ms. Correct or remove the wrong row."
        )
    return TimeDepth(depths, np.maximum.accumulate(means))


def _check_velocities(table: Table, found: TimeDepth, vertical: bool, feedback: Feedback) -> None:
    """Along a slanted hole the velocity seems higher than it is, so only `vertical` depths can show one too high."""
    remedy = 'Check its columns, and state their units in a header such as "MD (m), TWT (ms)", or set DEPTH_UNIT.'
    whole = 2000 * np.ptp(found.depths) / max(np.ptp(found.times), 1e-9)
    if not _POSSIBLE[0] <= whole <= _POSSIBLE[1]:
        raise SeisKrigError(f"{table.name} implies a velocity of {whole:.4g} m/s. {remedy}")
    edges = np.linspace(found.times[0], found.times[-1], max(int(np.ptp(found.times) / _STRETCH), 1) + 1)
    speeds = 2000 * np.diff(np.interp(edges, found.times, found.depths)) / np.diff(edges)
    fastest = speeds.max() if vertical else np.median(speeds)
    # The weathered layer at the top can be very slow.
    if odd := [one for one in (speeds[len(speeds) > 1 :].min(), fastest) if not _USUAL[0] <= one <= _USUAL[1]]:
        feedback.warn(f"{table.name} implies an interval velocity of {odd[0]:.0f} m/s, which rock seldom has. {remedy}")
