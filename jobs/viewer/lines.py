"""The sections that a survey offers: inlines and crosslines, or 2D lines; and any drawn line."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull

from ...core.data.survey import Survey
from ...core.errors import SeisKrigError
from ...formats.crs import epsg, metres_per_unit, transform_points
from ...formats.segy.cube import Cube, cube_lines
from ...formats.units import FOOT
from .course import Course
from .state import CROSSLINE, DRAWN, INLINE, LINE_2D, Pair

_MOST_SHIFT = 200  # traces to each side of a drawn line
_COLUMN = {INLINE: 0, CROSSLINE: 1}


@dataclass(frozen=True)
class Choice:
    """One section, as `ViewState` names it."""

    kind: str
    number: int
    line: tuple[Pair, ...] = ()


@dataclass(frozen=True, eq=False)
class Lines:
    """
    Attributes
    ----------
    numbers : for each kind of section, the numbers that exist, rising.
    pairs : (2, traces) inline and crossline, or None.
    outline : the edge of a 3D survey.
    to_compass : takes a step on the map to one east and north.
    unit : of distances; empty if it is not known.
    """

    survey: Survey
    numbers: dict[str, np.ndarray]
    pairs: np.ndarray | None
    lines_2d: list[np.ndarray]
    outline: np.ndarray
    to_compass: np.ndarray
    unit: str

    @classmethod
    def of(cls, cube: Cube) -> Lines:
        survey, stated = cube.survey, cube.segy.geometry.lines
        lines_2d, numbers, pairs, outline = cube_lines(cube.segy, survey), {}, None, np.empty((0, 2))
        if lines_2d:
            numbers[LINE_2D] = np.arange(1, len(lines_2d) + 1)
        else:
            xy = survey.xy[survey.placed]
            with suppress(RuntimeError):  # all on one straight line
                outline = xy[ConvexHull(xy - xy[0]).vertices]
            found = [] if stated is None else [np.unique(column) for column in stated[survey.placed].T]
            if stated is not None and all(1 < len(one) < len(xy) for one in found):
                numbers, pairs = dict(zip(_COLUMN, found)), np.ascontiguousarray(stated.T)
        numbers[DRAWN] = np.arange(-_MOST_SHIFT, _MOST_SHIFT + 1)
        size = metres_per_unit(cube.crs) if cube.crs else 0
        unit = "m" if size == 1 else "ft" if abs(size - FOOT) < 1e-4 else ""
        return cls(survey, numbers, pairs, lines_2d, outline, _to_compass(cube), unit)

    def choose(self, kind: str, number: int | None, line: tuple[Pair, ...] = ()) -> Choice:
        """The existing section that is nearest to what is asked; by default, one through the middle."""
        if kind not in self.numbers:
            kind, number = next(iter(self.numbers)), None
        numbers = self.numbers[kind]
        if number is None:
            longest = 1 + int(np.argmax([len(one) for one in self.lines_2d] or [0]))
            number = longest if kind == LINE_2D else int(numbers[len(numbers) // 2])
        number = int(numbers[np.abs(numbers.astype(np.int64) - number).argmin()])
        return Choice(kind, number, (line or self._middle_line()) if kind == DRAWN else ())

    def stepped(self, choice: Choice, steps: int) -> int:
        numbers = self.numbers[choice.kind]
        return int(numbers[np.clip(np.searchsorted(numbers, choice.number) + steps, 0, len(numbers) - 1)])

    def number_at(self, kind: str, xy: np.ndarray) -> int | None:
        """Of the line through the trace nearest a point."""
        trace = int(self.survey.nearest(xy[None], np.inf)[0, 0])
        if kind in _COLUMN and self.pairs is not None:
            return int(self.pairs[_COLUMN[kind], trace])
        return next((i for i, line in enumerate(self.lines_2d, 1) if kind == LINE_2D and trace in line), None)

    def course(self, choice: Choice) -> Course:
        """An inline runs with rising crossline numbers, and the reverse, whatever the order of the file."""
        survey = self.survey
        if choice.kind == DRAWN:
            return Course.drawn(survey, np.array(choice.line), choice.number * survey.spacing.along)
        if self.pairs is None:
            traces = self.lines_2d[choice.number - 1]
            return Course.through(survey, traces, traces + 1)
        own, other = self.pairs[_COLUMN[choice.kind]], self.pairs[1 - _COLUMN[choice.kind]]
        traces = np.flatnonzero(own == choice.number)
        traces = traces[np.isfinite(survey.xy[traces, 0])]
        traces = traces[np.argsort(other[traces], kind="stable")]
        across = self.numbers[CROSSLINE if choice.kind == INLINE else INLINE]
        return Course.through(survey, traces, other[traces], (float(across[0]), float(across[-1])))

    def octant(self, course: Course) -> int | None:
        """Where the course's end lies from its start: 0 is north, 2 east. None if it ends where it starts."""
        east, north = (course.line[-1] - course.line[0]) @ self.to_compass
        return round(np.arctan2(east, north) / (np.pi / 4)) % 8 if east or north else None

    def _middle_line(self) -> tuple[Pair, ...]:
        survey = self.survey
        if self.lines_2d:
            traces = max(self.lines_2d, key=len)
            ends = survey.xy[traces[[0, -1]]]
        else:
            xy, angle = survey.xy[survey.placed], survey.spacing.direction
            middle = xy[np.linalg.norm(xy - xy.mean(axis=0), axis=1).argmin()]
            direction = np.array([np.cos(angle), np.sin(angle)])
            along = (xy - middle) @ direction
            ends = middle + np.outer([along.min(), along.max()], direction)
        return tuple((x, y) for x, y in ends.tolist())


def _to_compass(cube: Cube) -> np.ndarray:
    """Some systems count westwards and southwards, and near a pole any may be turned."""
    corners = cube.survey.xy[cube.survey.placed[0]] + np.array([[0, 0], [100.0, 0], [0, 100.0]])
    with suppress(SeisKrigError):
        if cube.crs and np.isfinite(degrees := transform_points(corners, cube.crs, epsg(4326))).all():
            return ((degrees[1:] - degrees[0] + 180) % 360 - 180) * [np.cos(np.radians(degrees[0, 1])), 1]
    return np.eye(2)
