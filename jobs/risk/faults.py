"""From a layer of faults to barriers on a horizon's grid, with what the user should know of them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress

import numpy as np
from scipy import ndimage

from ...core.data.grid import Grid, Surface
from ...core.data.off_map import listed
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.limits import check_size
from ...core.mapping.faults import Faults
from ...core.risk.closures import OPEN, ClosureFinder, Closures
from ...core.risk.sealing.barriers import Barriers
from ...core.risk.sealing.gaps import find_gaps, trimmed
from ...formats.crs import transform_points
from ...formats.features import Features

# In cells.
_WIDEST_GAP, _NEAR_MISS, _LONGEST = 20, 4, 2_000_000
# A ring's area, as a share of that of a circle with the same length.
_SLIM, _FAT = 0.2, 0.6
_BLANK_REACH = 1.5  # in gaps
_SLIVER = 8  # cells
# A ramp is this many times as steep as the closure, which has at least this share of the largest one's volume.
_STEEP, _NOTABLE = 4, 0.01


@dataclass(frozen=True)
class FaultRequest:
    """Gaps up to `gap` wide still seal. With None, that is one cell."""

    layer: Features
    gap: float | None = None

    def barriers(self, horizon: Surface, feedback: Feedback) -> Barriers:
        grid, cell = horizon.grid, max(horizon.grid.steps)
        gap = cell if self.gap is None else self.gap
        if gap > _WIDEST_GAP * cell:
            raise SeisKrigError(
                f"FAULT_GAP is {gap:g}, but can be at most {_WIDEST_GAP} cells, or {_WIDEST_GAP * cell:g}. Extend the "
                "faults themselves."
            )
        shapes = self._on_map(horizon, feedback)
        lines = [trimmed(part, cell) for parts in shapes.values() for part in parts]
        _check_length(lines, grid)
        labels = self.layer.labels()
        names = [labels[row] for row, parts in shapes.items() for _ in parts]
        bridges = _bridges(lines, names, grid, gap, feedback)
        feedback.info(f"{len(shapes)} faults are taken to seal fully.")
        return Barriers(grid, Faults([*lines, *bridges]), self._polygons(shapes, cell, feedback), _BLANK_REACH * gap)

    def unsmeared(self, source: Surface, target: Surface) -> np.ndarray:
        """The values of `target`, which were interpolated from `source`, with no throw smeared into a false crest."""
        shapes = self.layer.parts_in(source.crs or target.crs)
        lines = [part for parts in shapes for part in parts if np.isfinite(part).all() and _length(part)]
        lines = list(compress(lines, Faults(lines).on_map(source.grid)))
        _check_length(lines, source.grid)
        xy = transform_points(target.grid.centres(), target.crs, source.crs)
        return Faults(lines).resampled(source, xy, target.values.ravel()).reshape(target.values.shape)

    def _on_map(self, horizon: Surface, feedback: Feedback) -> dict[int, list[np.ndarray]]:
        """The lines or rings of each feature that reaches the map."""
        if all(len(part) == 1 for parts in self.layer.parts for part in parts):
            raise SeisKrigError("FAULTS holds points. Give lines or polygons; Points to path makes lines.")
        shapes, off = {}, []
        for row, (label, parts) in enumerate(zip(self.layer.labels(), self.layer.parts_in(horizon.crs))):
            feedback.check()
            parts = [part for part in parts if np.isfinite(part).all() and _length(part)]
            if Faults(parts).on_map(horizon.grid).any():
                shapes[row] = parts
            else:
                off.append(label)
        if not shapes:
            raise SeisKrigError("No line or outline of FAULTS crosses HORIZON. Check the CRS of each.")
        if off:
            feedback.warn(f"FAULTS that do not cross the map are skipped: {listed(off)}.")
        return shapes

    def _polygons(self, shapes: dict[int, list[np.ndarray]], cell: float, feedback: Feedback) -> list[list[np.ndarray]]:
        """Fault polygons often come as closed lines, and are then known by being slim."""
        polygons, slim, fat, labels = [], [], [], self.layer.labels()
        for row, parts in shapes.items():
            rings = [part for part in parts if (part[0] == part[-1]).all()]
            if self.layer.ids[row] in self.layer.polygons:
                polygons.append(rings)
                fat += [labels[row] for ring in rings[:1] if _roundness(ring) > _FAT and _length(ring) > 40 * cell]
            else:
                own = [[ring] for ring in rings if _roundness(ring) < _SLIM]
                polygons += own
                slim += [labels[row]] * len(own)
        if slim:
            feedback.info(f"Slim closed lines of FAULTS are taken as fault polygons: {listed(slim)}.")
        if fat:
            feedback.warn(
                f"Nothing is closed inside a polygon of FAULTS, but these look like fault blocks: {listed(fat)}. If "
                "they are, give their outlines as lines."
            )
        return polygons


def _length(line: np.ndarray) -> float:
    return float(np.hypot(*np.diff(line, axis=0).T).sum())


def _check_length(lines: list[np.ndarray], grid: Grid) -> None:
    length = sum(_length(line) for line in lines) / min(grid.steps)
    check_size(length, _LONGEST, "FAULTS are {} cells long", "Clip them to the map, and check for stray vertices.")


def _roundness(ring: np.ndarray) -> float:
    x, y = (ring - ring[0]).T
    return float(2 * np.pi * abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / _length(ring) ** 2)


def _bridges(lines: list[np.ndarray], names: list[str], grid: Grid, gap: float, feedback: Feedback) -> np.ndarray:
    cell = max(grid.steps)
    closed, near = (find_gaps(lines, cell, widest) for widest in (gap, gap + _NEAR_MISS * cell))
    if closed.free.any():
        pairs = (f"{names[a]} to {names[b]}" for a, b in np.sort(closed.lines[closed.free]))
        feedback.info(f"Faults that stop within {gap:g} of each other are joined: {listed(pairs)}. See FAULT_GAP.")
    joined = {tuple(pair) for pair in np.sort(closed.lines)}
    places = {
        tuple(pair): f"{width:.3g} wide at ({x:.0f}, {y:.0f})"
        for pair, width, (x, y), free in zip(np.sort(near.lines), near.widths, near.bridges[:, 0], near.free)
        if free and width > gap and tuple(pair) not in joined and grid.cells(np.array([[x, y]]))[0] >= 0
    }
    if places:
        feedback.warn(
            f"Some FAULTS stop just short of each other, and closures leak there: {listed(places.values())}. "
            "If they should meet, extend them or raise FAULT_GAP."
        )
    return closed.bridges


def warn_of_ramps(name: str, finder: ClosureFinder, depths: np.ndarray, found: Closures, feedback: Feedback) -> None:
    """A grid often smears a throw beyond the fault. The ramp then passes for the crest of the downthrown side."""
    if not found.on_fault.any():
        return
    seals, cells = finder.seals, np.flatnonzero(found.labels != OPEN)
    usual = ndimage.median(seals.drops(depths.ravel(), cells), found.labels[cells], np.arange(len(found)))
    bounding = seals.bounding(found.labels)
    # A closure that lies mostly beside the fault may be all ramp, so it is compared with the whole map.
    narrow = np.asarray(ndimage.mean(np.isin(cells, bounding), found.labels[cells], np.arange(len(found)))) >= 0.5
    usual = np.where(narrow, np.median(seals.drops(depths.ravel(), np.flatnonzero(seals.rock))), usual)
    steep = seals.drops(depths.ravel(), found.crest_cell) > _STEEP * usual
    beside = np.isin(found.crest_cell, bounding)
    if len(crests := found.crest_cell[steep & beside & (found.volume > _NOTABLE * found.volume.max())]):
        places = listed(f"({x:.0f}, {y:.0f})" for x, y in finder.grid.centres(crests))
        feedback.warn(
            f"On {name}, a crest lies on a steep ramp beside a fault at {places}. If the grid smears the throw there, "
            "the amplitude is too large and a well would hit the fault. Widen FAULTS to cover the ramp."
        )


def remark_on_leaks(name: str, finder: ClosureFinder, barriers: Barriers | None, feedback: Feedback) -> None:
    """Say where NoData leaks or seals, and where nothing can leak."""
    grid, seals = finder.grid, finder.seals
    covered = (seals.rock | seals.wall).reshape(grid.rows, grid.columns)
    if holes := ndimage.label(ndimage.binary_fill_holes(covered) & ~covered)[1]:
        feedback.warn(
            f"{name} has NoData inside it, in {holes} places. A closure leaks through each, as it does off the map's "
            "edge. Fill the holes first if they are only gaps in the picks."
        )
    if barriers is None:
        return
    if seals.wall.any():
        feedback.info(f"{seals.wall.sum():,} cells of {name} are fault: in a polygon, or NoData along a fault.")
    narrow = ndimage.binary_closing(covered, np.ones((3, 3)), 2 * _NEAR_MISS) & ~covered
    if barriers.near(np.pad(narrow, 1), barriers.reach + _NEAR_MISS * max(grid.steps)).sum() > 10 * _NEAR_MISS:
        feedback.warn(
            f"{name} has NoData along FAULTS that is wider than they are, and closures leak into it. Raise FAULT_GAP, "
            "or give polygons that cover it."
        )
    if finder.blocks:
        (feedback.warn if len(finder.blocks.cells) > _SLIVER else feedback.info)(
            f"FAULTS seal {len(finder.blocks.cells) * grid.cell_area:,.0f} square map units of {name} on every side. "
            "With no spill point, such a block counts as closed down to its deepest cell."
        )
