"""Wells beside a section: their logs at a cube's resolution, and their paths projected onto it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.data.survey import Axis
from ...core.data.wells import Log, Well
from .course import Course
from .cubes import ShownCube

_MOST_LEVELS = 20_000


@dataclass(frozen=True, eq=False)
class SampledWell:
    """From the top of the section to the log's last row. `xy` has the shape (positions, 2)."""

    name: str
    positions: np.ndarray
    xy: np.ndarray
    values: np.ndarray

    @property
    def target(self) -> np.ndarray:
        """Where the middle of its log is."""
        logged = self.xy[np.isfinite(self.values)] if np.isfinite(self.values).any() else self.xy
        return logged[len(logged) // 2]


@dataclass(frozen=True, eq=False)
class ProjectedWell:
    """At each of the well's positions: its distance along the line and from it, and whether that is `near`.

    `joined` says, for each two that follow one another, that the projection does not jump, as it can inside a bend.
    """

    well: SampledWell
    distances: np.ndarray
    offsets: np.ndarray
    near: np.ndarray
    joined: np.ndarray

    def rows_at(self, positions: np.ndarray, step: float) -> np.ndarray:
        """The sample that covers each position, or -1 where the well has none near the line."""
        rows = np.rint((positions - self.well.positions[0]) / step).astype(np.int64)
        inside = (rows >= 0) & (rows < len(self.near))
        return np.where(inside & self.near[np.where(inside, rows, 0)], rows, -1)


@dataclass(frozen=True, eq=False)
class Logs:
    """One curve in all wells, every `step`. `like` is the cube that holds the same quantity, if one does."""

    curve: str
    unit: str
    step: float
    wells: list[SampledWell]
    like: ShownCube | None

    @classmethod
    def sample(cls, wells: Sequence[Well], curve: str, unit: str, cubes: Sequence[ShownCube]) -> Logs:
        """`cubes` has the seismic first. Each log is averaged over the samples of the cube that it is compared with."""
        like = next((cube for cube in cubes[::-1] if _is_like(cube, wells, curve, unit)), None)
        positions, step = _levels(cubes[0].axis, (like or cubes[0]).axis)
        sampled = []
        for well in wells:
            own = positions[positions <= well.log.positions.max(initial=-np.inf) + step / 2]
            if len(own):
                sampled.append(SampledWell(well.name, own, well.xy(own), _values(well.log, own, step, like)))
        return cls(curve, unit, step, sampled, like)

    @cached_property
    def typical(self) -> np.ndarray:
        values = np.concatenate([[], *(well.values for well in self.wells)])
        return values[np.isfinite(values)]

    @cached_property
    def _circles(self) -> tuple[np.ndarray, np.ndarray]:
        radii = [np.linalg.norm(well.xy - well.xy[0], axis=1).max() for well in self.wells]
        return np.array([well.xy[0] for well in self.wells]).reshape(-1, 2), np.array(radii)

    def beside(self, course: Course, corridor: float) -> list[ProjectedWell]:
        """The wells that come within `corridor` of the line, the nearest last."""
        centres, radii = self._circles
        found = []
        for i in np.flatnonzero(course.project(centres)[1] <= corridor + radii) if self.wells else ():
            well = self.wells[i]
            projected = course.project(well.xy if radii[i] else well.xy[:1])
            distances, offsets = (np.broadcast_to(one, len(well.xy)) for one in projected)
            moved = np.linalg.norm(np.diff(well.xy, axis=0), axis=1)
            if (near := offsets <= corridor).any():
                found.append(ProjectedWell(well, distances, offsets, near, np.abs(np.diff(distances)) <= 3 * moved))
        return sorted(found, key=lambda one: -one.offsets.min())


def _is_like(cube: ShownCube, wells: Sequence[Well], curve: str, unit: str) -> bool:
    meaning = cube.meaning
    if not (meaning.is_class and meaning.is_of(curve)):
        return meaning.holds(curve, unit)
    values = np.concatenate([well.log.values for well in wells])
    return bool(meaning.cutoffs) or bool(np.isin(values[np.isfinite(values)], cube.typical).mean() > 0.9)


def _levels(section: Axis, own: Axis) -> tuple[np.ndarray, float]:
    """The samples of `own`, carried on over the range of the section."""
    step = max(own.step, (section.end - section.start) / _MOST_LEVELS)
    first, last = np.rint((np.array([section.start, section.end]) - own.start) / step)
    return own.start + step * np.arange(first, last + 1), step


def _values(log: Log, positions: np.ndarray, step: float, like: ShownCube | None) -> np.ndarray:
    if like and like.meaning.is_class:
        values, cutoffs = np.asarray(log.values, float), like.meaning.cutoffs
        return _commonest(
            log.positions,
            np.where(np.isfinite(values), np.digitize(values, cutoffs), np.nan) if cutoffs else values,
            positions,
            step,
        )
    if like and like.meaning.logarithmic:
        decades = np.log10(np.where(log.values > 0, log.values, np.nan))
        return 10 ** Log(log.positions, decades).average(positions, step)
    return log.average(positions, step)


def _commonest(rows: np.ndarray, codes: np.ndarray, positions: np.ndarray, step: float) -> np.ndarray:
    """The class that fills most of each sample, since the mean of two codes is no class."""
    known = np.isfinite(codes)
    if not len(classes := np.unique(codes[known])):
        return np.full(len(positions), np.nan)
    shares = np.array([Log(rows, np.where(known, codes == code, np.nan)).average(positions, step) for code in classes])
    return np.where(np.isfinite(shares[0]), classes[np.nan_to_num(shares).argmax(axis=0)], np.nan)
