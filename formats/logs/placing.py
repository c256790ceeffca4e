"""Taking a well's logs and path from the files' depths to the cube's vertical axis."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.data.logs.sonic import acoustic_impedance, integrate_sonic
from ...core.data.logs.trajectory import TimeDepth, Trajectory, descending
from ...core.data.wells import Log, Well
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import metres_per_unit, transform_points
from ..table import Table
from ..units import size_of
from ..vocabulary import GROUND, SEA, SEISMIC
from .columns import positive
from .curves import Run
from .source import Index, LogSource
from .surveys import Deviation, read_deviation
from .well_tables import TimeTable, WellTable, read_time_depth, time_size

# Metres: the rows of a table made from a sonic, and how far that log is extended to reach its top.
_SONIC_STEP, _SONIC_REACH = 1.0, 50.0
_LEVEL = 0.087  # the cosine of 85 degrees


@dataclass(frozen=True)
class WellHead:
    """`xy` is in the seismic's CRS. `elevation`, that of the depth reference, and `top`, the measured depth of a
    marker, are in the logs' depth unit."""

    name: str
    xy: tuple[float, float]
    elevation: float | None = None
    top: float | None = None


@dataclass(frozen=True)
class Vertical:
    """The cube's vertical axis: two-way ms, or depth in units of `size` metres below the elevation `datum`."""

    is_time: bool = True
    size: float = 1.0
    datum: float = 0.0

    @property
    def unit(self) -> str:
        return "ms" if self.is_time else "m" if self.size == 1 else "ft"


class Placer:
    """Takes one well's runs and path to the cube's vertical axis."""

    def __init__(
        self, head: WellHead, runs: Sequence[Run], vertical: Vertical, depth_unit: float | None, feedback: Feedback
    ) -> None:
        self._head, self._runs, self._vertical, self._feedback = head, runs, vertical, feedback
        stated = (run.source.size for run in runs if not run.source.index.is_time)
        self._depth_unit = depth_unit or (1.0 if vertical.is_time else vertical.size)
        self._log_unit = next(filter(None, stated), self._depth_unit)
        self._table_unit = depth_unit or self._log_unit
        self._deviation = Deviation(Trajectory.vertical(), None)
        self._elevation: float | None = None
        self._clock: TimeTable | None = None
        self._metres, self._from_sonic = 1.0, False

    def read_tables(self, time_depth: Table | None, deviation: Table | None, crs: Sequence[str]) -> None:
        head, self._metres = np.array(self._head.xy), metres_per_unit(crs[0])

        def offsets(xy: np.ndarray) -> list[np.ndarray]:
            moved = (transform_points(xy, own, crs[0]) - head for own in crs)
            return [np.nan_to_num(offset * self._metres, nan=np.inf) for offset in moved]

        if deviation:
            self._deviation = read_deviation(deviation, self._table_unit, offsets, self._feedback)
            if self._deviation.from_sea:
                path, above = self._deviation.trajectory, self._reference()
                self._deviation = Deviation(replace(path, md=path.md + above, tvd=path.tvd + above), above)
        if time_depth:
            clock = read_time_depth(time_depth, self._table_unit, self._feedback)
            depths = self._from_datum(clock.table.depths, clock.index, clock.datum, time_depth.name, self._feedback)
            self._clock = TimeTable(clock.index, TimeDepth(depths, clock.table.times))

    def _from_datum(self, depths: np.ndarray, index: Index, datum: str, file: str, feedback: Feedback) -> np.ndarray:
        """Depths from where the file says, as depths from where their `index` starts."""
        if datum == SEISMIC:
            if not self._vertical.datum:
                feedback.warn(
                    f"The depths in {file} are from the seismic datum, which is taken to be sea level. If it is not, "
                    "set SEISMIC_DATUM."
                )
            depths = depths - self._vertical.datum * self._vertical.size
        elif datum == GROUND:
            feedback.warn(f"The depths in {file} are from the ground. The well's other depths are taken to be so too.")
        return depths + (self._reference() if index is Index.MD and datum in (SEA, SEISMIC) else 0)

    def _downward(self, own: np.ndarray, source: LogSource, feedback: Feedback) -> np.ndarray:
        """Depths and times that grow downwards."""
        known = own[np.isfinite(own)]
        turned = bool(len(known)) and positive(known) is not known
        if source.index is Index.TVDSS and source.says.up:
            # Heights above the rig are impossible, so those are depths under a wrong name.
            turned = turned or (bool(len(known)) and known.max() <= self._reference() + 1)
        elif source.index is Index.TVDSS and len(known) > 1:
            stated = (self._head.elevation, self._deviation.elevation, source.elevation)
            high = self._reference() if any(stated) else 0.0
            # Onshore a log can lie above sea level, so either sign may be right. Files list it from the top down.
            if known.min() >= -high - 1 and known.max() <= high + 1:
                turned = bool(known[-1] < known[0])
                feedback.warn(
                    f"Well {self._head.name}: {source.origin} is taken to run from the top down, so its TVDSS is "
                    f"positive {'up' if turned else 'down'}wards. If it does not, index it by MD."
                )
        if turned:
            feedback.info(f"Well {self._head.name}: the values of {source.index.name} are taken as elevations.")
        return -own if turned else own

    def well(self, sonic: Sequence[Run] = (), density: Sequence[Run] = ()) -> Well:
        name, path = self._head.name, self._deviation.trajectory
        log = self._placed(self._runs, self._feedback)
        impedance = self._impedance(sonic, density)
        if len(path.md) == 1:
            return Well(name, log, np.array([[0.0, *self._head.xy]]), impedance)
        if self._vertical.is_time and self._clock is None:
            raise SeisKrigError(f"Well {name} has a deviation survey, so it needs a table in TIME_DEPTH too.")
        # Time is not linear in depth between the stations, so more are added.
        md = np.union1d(path.md, np.linspace(path.md[0], path.md[-1], 2000))
        positions = self._positions(md, self._clock)
        keep = descending(positions)
        if not keep.any():
            raise SeisKrigError(f"Well {name}: its deviation survey and time-depth table share no depths. Check both.")
        return Well(name, log, np.column_stack([positions, self._xy(md)])[keep], impedance)

    def table(self) -> WellTable | None:
        """The time-depth table against measured depth."""
        if self._clock is None:
            return None
        index, table, path = self._clock.index, self._clock.table, self._deviation.trajectory
        md = self._md(table.depths, index)
        if index is not Index.MD:
            md = np.union1d(md, path.md[(path.md > md[0]) & (path.md < md[-1])])
        times = self._positions(md, self._clock)
        md, times = md[descending(times)], times[descending(times)]
        in_time = any(run.source.index.is_time for run in self._runs)
        return WellTable(TimeDepth(md, times), path.tvd_at(md), self._log_unit, in_time, self._from_sonic)

    def depths(self) -> tuple[Log | None, float]:
        """True vertical depth in metres against the cube's axis, if it is known; and the logs' unit of depth."""
        if not self._vertical.is_time:
            ends = np.array([-1e6, 1e6])
            return Log(ends, ends * self._vertical.size), self._log_unit
        table = self.table()
        return Log(table.table.times, table.tvd) if table else None, self._log_unit

    def integrate(
        self,
        sonic: Sequence[Run],
        time_at: Callable[[np.ndarray], float],
        listed: tuple[float, float | None] | None = None,
    ) -> str:
        """Make the table from the sonic, hung from the well's top. `time_at` reads the top's horizon at a place.

        `listed` is the top in a table of tops, and its unit. Returns why that cannot be done, or nothing.
        """
        sonic = [run for run in sonic if not run.source.index.is_time]
        given, unit = (self._head.top, None) if self._head.top is not None or not listed else listed
        if given is None or not sonic:
            return "it has no top" if sonic else "it has no sonic log"
        logs = [self._by_own_index(run, self._feedback.quiet()) for run in sonic]
        logs = [Log(self._md(log.positions, run.source.index), log.values) for log, run in zip(logs, sonic)]
        log, top = self._spliced(logs, sonic, self._feedback.quiet()), abs(given) * (unit or self._log_unit)
        known = log.positions[np.isfinite(log.values)]
        if not len(known) or not known[0] - _SONIC_REACH <= top <= known[-1] + _SONIC_REACH:
            return f"its top, {given:g}, is more than {_SONIC_REACH:g} m from its sonic log"
        time = time_at(self._xy(np.array([top]))[0])
        if np.isnan(time):
            return "TOP has no value at its top"
        ends = min(known[0], top), max(known[-1], top)
        md = np.linspace(*ends, int(np.clip((ends[1] - ends[0]) / _SONIC_STEP, 2, 20_000)))
        slowness, tvd = log.average(md, md[1] - md[0] or 1), self._deviation.trajectory.tvd_at(md)
        table = integrate_sonic(md, tvd, slowness, top, time)
        self._clock = TimeTable(Index.MD, TimeDepth(md[descending(tvd)], table.times[descending(tvd)]))
        self._from_sonic = True
        gaps = float(np.isnan(slowness).mean())
        (self._feedback.warn if gaps > 0.1 else self._feedback.info)(
            f"Well {self._head.name} has no table, so its sonic is integrated from its top: measured depth "
            f"{top / self._log_unit:g} at {time:.1f} ms." + f" Gaps in {gaps:.0%} of it are bridged." * (gaps >= 0.005)
        )
        return ""

    def _impedance(self, sonic: Sequence[Run], density: Sequence[Run]) -> Log | None:
        logs = []
        for runs in (sonic, density):
            runs = [run for run in runs if self._clock or run.source.index.is_time == self._vertical.is_time]
            try:  # what there is to say about a file's depths has been said for the main curve
                logs.append(self._placed(runs, self._feedback.quiet()) if runs else None)
            except SeisKrigError as error:
                self._feedback.warn(f"Well {self._head.name} is tied without its sonic and density. {error}")
                return None
        return logs[0] and acoustic_impedance(logs[0], logs[1])

    def _xy(self, md: np.ndarray) -> np.ndarray:
        path = self._deviation.trajectory
        offsets = np.column_stack([np.interp(md, path.md, path.east), np.interp(md, path.md, path.north)])
        return self._head.xy + offsets / self._metres

    def _placed(self, runs: Sequence[Run], feedback: Feedback) -> Log:
        return self._spliced([self._log(run, self._clock, feedback) for run in runs], runs, feedback)

    def _stated_elevations(self) -> list[float | None]:
        field = None if self._head.elevation is None else self._head.elevation * self._log_unit
        return [field, self._deviation.elevation, *(run.source.elevation for run in self._runs)]

    @property
    def elevation(self) -> float | None:
        """In metres: the one that was used, or if none was needed, the one that is stated."""
        return next((value for value in (self._elevation, *self._stated_elevations()) if value is not None), None)

    def _reference(self) -> float:
        """The elevation of the depth reference above sea level, in metres."""
        if self._elevation is None:
            known, self._elevation = self._stated_elevations(), self.elevation
            clock = self._clock
            if (
                self._elevation is None
                and clock
                and clock.index is Index.MD
                and clock.table.times[0] == 0 != clock.table.depths[0]
            ):
                self._elevation = float(clock.table.depths[0]) + self._vertical.datum * self._vertical.size
                self._feedback.warn(
                    f"Well {self._head.name} has no datum elevation. It is taken to be {self._elevation:g} m, from the "
                    "depth at which its times start. If that is wrong, set ELEVATION_FIELD."
                )
            elif self._elevation is None:
                self._elevation = 0.0
                self._feedback.warn(
                    f"Well {self._head.name} has no datum elevation, so its depths are taken from sea level. "
                    "If they are from the rig floor, set ELEVATION_FIELD."
                )
            else:
                self._feedback.info(f"Well {self._head.name}: depths are from {self._elevation:g} m above sea level.")
                stated = [value for value in known if value is not None]
                if known[0] is None and np.ptp(stated) > 1:
                    self._feedback.warn(
                        f"Well {self._head.name}: its files put the rig from {min(stated):g} to {max(stated):g} m "
                        "above "
                        f"sea level. {self._elevation:g} m is used for all. Correct them, or set ELEVATION_FIELD."
                    )
        return self._elevation

    def _depths(self, md: np.ndarray, index: Index) -> np.ndarray:
        tvd = self._deviation.trajectory.tvd_at(md)
        return md if index is Index.MD else tvd if index is Index.TVD else tvd - self._reference()

    def _positions(self, md: np.ndarray, clock: TimeTable | None) -> np.ndarray:
        if self._vertical.is_time and clock:
            return clock.table.time_at(self._depths(md, clock.index))
        return self._depths(md, Index.TVDSS) / self._vertical.size + self._vertical.datum

    def _md(self, depths: np.ndarray, index: Index) -> np.ndarray:
        if index is Index.MD:
            return depths
        return self._deviation.trajectory.md_at(depths + (self._reference() if index is Index.TVDSS else 0))

    def _by_own_index(self, run: Run, feedback: Feedback) -> Log:
        """A run in order down the well, against metres or two-way ms."""
        source, name = run.source, self._head.name
        size = source.size or (time_size(source.positions) if source.index.is_time else self._depth_unit)
        if source.size is None:
            unit = {1.0: "ms", 1000.0: "s"}[size] if source.index.is_time else "m" if size == 1 else "ft"
            feedback.info(
                f"Well {name}: {source.origin} states no unit for {source.index.name}. It is taken to be {unit}."
            )
        own = source.positions * size * (2 if source.index is Index.OWT else 1)
        own = self._downward(own, source, feedback)
        if not source.index.is_time:
            own = self._from_datum(own, source.index, source.says.datum, source.origin, feedback)
        if not np.isfinite(own).all():
            feedback.warn(
                f"Well {name}: {(~np.isfinite(own)).sum()} rows of {source.origin} have no depth and are skipped."
            )
        order = np.argsort(own, kind="stable")[: np.isfinite(own).sum()]
        own, values = own[order], run.values[order]

        if (np.abs(np.diff(values))[np.diff(own) == 0] > 0).sum() > len(own) / 10:
            feedback.warn(f"Well {name}: {source.origin} has several values at the same depths. They are averaged.")
        return Log(own, values)

    def _log(self, run: Run, clock: TimeTable | None, feedback: Feedback) -> Log:
        source, name, log = run.source, self._head.name, self._by_own_index(run, feedback)
        own, values = log.positions, log.values
        if not source.index.is_time:
            self._check_path(source, self._md(own, source.index)[np.isfinite(values)], feedback)
            positions = self._positions(self._md(own, source.index), clock)
        elif self._vertical.is_time:
            positions = own
        elif clock:
            depths = np.interp(own, clock.table.times, clock.table.depths, np.nan, np.nan)
            positions = self._positions(self._md(depths, clock.index), clock)
        else:
            raise SeisKrigError(
                f"The log of well {name} is in time, but DOMAIN is depth. Give tables in TIME_DEPTH, or correct DOMAIN."
            )
        keep, logged = descending(positions), np.isfinite(values)
        for lost, reason in (
            (np.isnan(positions), "beyond its time-depth table"),
            (~keep & ~np.isnan(positions), "where the path climbs"),
        ):
            if (lost & logged).any():
                feedback.warn(
                    f"Well {name}: {(lost & logged).sum()} of {logged.sum()} log samples lie {reason} and are not used."
                )
        if source.index is Index.MD:
            path = self._deviation.trajectory
            level = keep & logged & (path.tvd_at(own + 0.5) - path.tvd_at(own - 0.5) < _LEVEL)
            if level.any():
                feedback.warn(
                    f"Well {name}: {level.sum()} of {logged.sum()} log samples lie where the path is within 5 "
                    "degrees of "
                    "horizontal. A log counts by the thickness that it crosses, so they have little or no effect."
                )
        return Log(positions[keep], values[keep])

    def _check_path(self, source: LogSource, md: np.ndarray, feedback: Feedback) -> None:
        """Refuse a log that is known to be deviated but has no path in depth, and warn of a path that stops short."""
        path, name = self._deviation.trajectory, self._head.name
        if len(path.md) > 1:
            leaning = path.tvd[-1] - path.tvd[-2] < 0.996 * (path.md[-1] - path.md[-2])  # over 5 degrees
            if leaning and md.max(initial=0) > path.md[-1] + 30:
                feedback.warn(
                    f"Well {name}: its deviation survey ends at {path.md[-1]:g} m, still inclined, but its log goes on "
                    f"to {md.max():g} m. That part is taken to be vertical."
                )
        elif not self._vertical.is_time and source.index is Index.MD:
            for curve in (curve for curve in source.curves if re.fullmatch("tvd.{0,3}", curve.name, re.I)):
                size = (size_of(curve.unit, "length") or self._log_unit) / self._log_unit
                lead = source.positions - np.abs(curve.read()) * size
                if (
                    np.fmax.reduce(lead) - np.fmin.reduce(lead) > 2
                    or np.fmax.reduce(lead) * self._log_unit > self._reference() + 50
                ):
                    raise SeisKrigError(
                        f"The curve {curve.name} of {source.origin} shows that well {name} is deviated. Give its "
                        "survey in DEVIATION, or export the log by TVDSS."
                    )

    def _spliced(self, logs: Sequence[Log], runs: Sequence[Run], feedback: Feedback) -> Log:
        """One log from several runs. Where they overlap, the first file by name counts."""
        whole = logs[0]
        for log, run in zip(logs[1:], runs[1:]):
            covered = np.isfinite(whole.average(log.positions, 1e-3))
            outside = np.isfinite(whole.values) | np.isnan(log.average(whole.positions, 1e-3))
            overlap = (
                f" {(covered & np.isfinite(log.values)).sum()} of its samples overlap an earlier file and are not used."
            )
            feedback.info(
                f"Well {self._head.name}: {run.source.origin} is joined to its log.{overlap if covered.any() else ''}"
            )
            positions = np.r_[whole.positions[outside], log.positions[~covered]]
            order = np.argsort(positions, kind="stable")
            whole = Log(positions[order], np.r_[whole.values[outside], log.values[~covered]][order])
        return whole
