"""The traces of a section that are in view, and their values under pixels and under the cursor."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.survey import Axis
from .course import Course
from .cubes import ShownCube
from .lines import Choice
from .scene import Scene
from .state import Pair
from .viewport import fitted
from .wells import ProjectedWell

_CROWDED = 1.5  # samples to a pixel, beyond which they are averaged, so that no false event appears


@dataclass(frozen=True, eq=False)
class Slab:
    """One cube's samples in a panel, shape (samples, columns)."""

    cube: ShownCube
    values: np.ndarray


@dataclass(frozen=True)
class Probe:
    """The trace under the cursor, and each cube's nearest sample there."""

    trace: int
    xy: Pair
    position: float
    values: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Panel:
    """A column for each of `cells` of the course. `slabs` has the seismic, and then any overlay."""

    scene: Scene
    choice: Choice
    course: Course
    cells: np.ndarray
    slabs: list[Slab]
    wells: list[ProjectedWell]

    @classmethod
    def read(
        cls, scene: Scene, choice: Choice, span: Pair | None, pixels: int, corridor: float | None = None,
        before: Panel | None = None,
    ) -> Panel:  # fmt: skip
        """No more traces are read than `pixels` can show. `before` may have the course already."""
        same = before is not None and before.scene.lines is scene.lines and before.choice == choice
        course = before.course if before and same else scene.lines.course(choice)
        cells = course.cells_in(fitted(span, course.extent), pixels)
        traces = course.traces[cells]
        slabs = [Slab(scene.seismic, scene.seismic.read(traces))]
        if scene.overlay:
            slabs.append(Slab(scene.overlay.shown, scene.overlay.read(traces, scene.seismic.survey)))
        wells = scene.logs.beside(course, scene.corridor if corridor is None else corridor) if scene.logs else []
        return cls(scene, choice, course, cells, slabs, wells)

    @property
    def traces(self) -> np.ndarray:
        return self.course.traces[self.cells]

    @property
    def distances(self) -> np.ndarray:
        return self.course.centres[self.cells]

    @property
    def interval(self) -> Pair:
        axis = self.scene.seismic.axis
        return axis.start - axis.step / 2, axis.end + axis.step / 2

    def horizon(self, values: np.ndarray) -> np.ndarray:
        """At each column, from its value at every trace."""
        return np.where(self.traces >= 0, values[self.traces], np.nan)

    def columns_at(self, distances: np.ndarray) -> np.ndarray:
        """The column of the cell at each distance, or the nearest that was read; -1 beyond them all."""
        cells = self.course.cells_at(distances)
        columns = np.rint(np.interp(cells, self.cells, np.arange(len(self.cells)))).astype(np.int64)
        return np.where((cells >= self.cells[0]) & (cells <= self.cells[-1]), columns, -1)

    def image(self, slab: Slab, distances: np.ndarray, positions: np.ndarray, smooth: bool) -> np.ndarray:
        """Values at evenly spaced pixels, shape (positions, distances). Classes are never mixed."""
        smooth = smooth and not slab.cube.meaning.is_class
        levels = _at_positions(slab.values, slab.cube.axis, positions, smooth)
        columns = self.columns_at(distances)
        image = levels.take(columns, axis=1)
        if smooth and len(self.cells) < len(distances):
            places = np.interp(distances, self.distances, np.arange(len(self.cells)))
            image = _between(levels, places, image, axis=1)
        image[:, columns < 0] = np.nan
        return image

    def probe(self, distance: float, position: float) -> Probe | None:
        column = int(self.columns_at(np.array([distance]))[0])
        if column < 0 or (trace := int(self.traces[column])) < 0:
            return None
        values = (
            _at_positions(one.values[:, [column]], one.cube.axis, np.array([position]), False) for one in self.slabs
        )
        x, y = self.scene.seismic.survey.xy[trace].tolist()
        return Probe(trace, (x, y), position, tuple(float(one[0, 0]) for one in values))

    def log_at(self, distance: float, position: float, reach: float) -> tuple[str, float, float] | None:
        """The name, the value and the offset of the well that is drawn within `reach` of a point."""
        for one in self.wells[::-1] if self.scene.logs else ():
            row = one.rows_at(np.array([position]), self.scene.logs.step if self.scene.logs else 1)[0]
            if row >= 0 and abs(one.distances[row] - distance) <= reach:
                return one.well.name, float(one.well.values[row]), float(one.offsets[row])
        return None


def _at_positions(values: np.ndarray, axis: Axis, positions: np.ndarray, smooth: bool) -> np.ndarray:
    places = (positions - axis.start) / axis.step
    out = values[axis.nearest(positions)]
    crowd = abs(places[1] - places[0]) if len(places) > 1 else 0
    if smooth and crowd > _CROWDED:
        out = _means(values, places, crowd, out)
    elif smooth:
        out = _between(values, places.clip(0, axis.count - 1), out, axis=0)
    out[(places < -0.5) | (places > axis.count - 0.5)] = np.nan
    return out


def _between(values: np.ndarray, places: np.ndarray, nearest: np.ndarray, axis: int) -> np.ndarray:
    """Linear along one axis. Beside a gap the nearest value stands, so that the gap keeps its true size."""
    first = places.astype(np.int64)
    share = np.expand_dims((places - first).astype(np.float32), 1 - axis)
    low, out = values.take(first, axis), values.take(first + 1, axis, mode="clip")
    out -= low
    out *= share
    out += low
    np.copyto(out, nearest, where=np.isnan(out))
    return out


def _means(values: np.ndarray, places: np.ndarray, crowd: float, nearest: np.ndarray) -> np.ndarray:
    """Over `crowd` samples about each place. Where some are missing, the nearest value stands."""
    total = np.zeros_like(nearest)
    first = np.floor(places - crowd / 2 + 0.5).astype(np.int64)
    for rows in (first + k for k in range(int(crowd) + 2)):
        cover = np.minimum(rows + 0.5, places + crowd / 2) - np.maximum(rows - 0.5, places - crowd / 2)
        total += values.take(rows, 0, mode="clip") * (cover.clip(0) / crowd).astype(np.float32)[:, None]
    return np.where(np.isnan(total), nearest, total)
