"""Which closures a square mesh of seismic lines would find, and which it would invent.

Kivelidi, Starobinets and Eskin (1982) add an independent error to the true relief. Such a map keeps every true
structure however few the lines are, so by default the map is kriged from noisy picks of the truth instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...data.covariance import SMOOTH_KINDS, Covariance
from ...data.grid import Grid, Surface
from ...errors import SeisKrigError
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ...mapping.kriging import Kriging, System
from ...mapping.samples import Samples
from ..closures import OPEN, ClosureFinder, Closures, Cutoffs
from ..random_field import RandomField
from ..simulation import standard_error
from ..stack import drawable
from .economics import Seismic
from .survey_design import Picking

# The simulated square, in ranges. Only crests inside the margin count, since the edge cuts closures short.
_SIDE, _MARGIN, _CELLS = 8, 1, 128
_MOST_PICKS, _BATCH, _CHUNK_CELLS = 1500, 50, 2048
# Lower ends of the size classes, in standard deviations of the relief and in squares of its range.
_CLASSES = {"amplitude": (0, 0.25, 0.5, 1, 2), "area": (0, 0.1, 0.3, 1, 3)}
ALL = "all"


@dataclass(frozen=True)
class Detection:
    """`counts[measure]` has the shape (spacings, classes, 4): true closures, those found, mapped ones, and
    those that are false. `edges[measure]` are the classes' lower ends. `area` is all that was searched."""

    spacings: np.ndarray
    edges: dict[str, np.ndarray]
    counts: dict[str, np.ndarray]
    area: float

    @property
    def totals(self) -> np.ndarray:
        return self.counts["amplitude"].sum(axis=1)

    def seismic_costs(self, line: float, detail: float, find: float) -> np.ndarray:
        """For a discovery, at each spacing. Reconnaissance covers the area that holds one true closure, both ways."""
        return np.array(
            [
                Seismic(line * 2 / spacing * self.area / true, detail, found / true, false / true).cost(find)
                if found
                else np.inf
                for spacing, (true, found, _, false) in zip(self.spacings, self.totals)
            ]
        )

    def table(self, seismic: np.ndarray, drilling: float) -> dict[str, np.ndarray]:
        """For each spacing, a row for `ALL` closures, which has the costs, and one for each class that has any."""
        rows = []
        for i, spacing in enumerate(self.spacings):
            rows.append((spacing, ALL, np.nan, np.nan, *self.totals[i], seismic[i], seismic[i] + drilling))
            for measure, edges in self.edges.items():
                classes = zip(edges, [*edges[1:], np.inf], self.counts[measure][i])
                rows += [(spacing, measure, low, high, *n, np.nan, np.nan) for low, high, n in classes if n.any()]
        names = (
            "spacing",
            "measure",
            "size_from",
            "size_to",
            "true",
            "found",
            "mapped",
            "false",
            "seismic_cost",
            "total_cost",
        )
        table = dict(zip(names, map(np.array, zip(*rows))))
        for part, whole in (("found", "true"), ("false", "mapped")):
            count = np.where(table[whole], table[whole], np.nan)
            table[f"{part}_rate"] = rate = table[part] / count
            table[f"{part}_se"] = standard_error(rate, count)
        return table


@dataclass(frozen=True)
class Trial:
    """`dip` is the regional slope, as a ratio. With `independent`, the error is drawn apart from the truth."""

    relief: Covariance
    picking: Picking
    cutoffs: Cutoffs = field(default_factory=Cutoffs)
    dip: float = 0.0
    realisations: int = 200
    seed: int = 0
    independent: bool = False

    def run(self, spacings: Sequence[float], feedback: Feedback = DEFAULT_FEEDBACK) -> Detection:
        reach = self.relief.longest_range
        if self.relief.nugget or any(one.kind not in SMOOTH_KINDS for one in self.relief.structures):
            feedback.warn(
                f"This relief is rough. Each simulated survey has about {_MOST_PICKS} picks at most, too few for its "
                "small closures, so close spacings seem worse than they are. A smooth KIND has no such limit."
            )
        side, units = _SIDE * reach, {"amplitude": self.relief.sill**0.5, "area": reach**2}
        grid = Grid(_CELLS, _CELLS, (0.0, side / _CELLS, 0.0, side, 0.0, -side / _CELLS))
        xy, finder = grid.centres(), ClosureFinder(grid, np.ones(grid.size, bool))
        relief = RandomField(grid, drawable(self.relief))
        inside = np.abs(xy - side / 2).max(axis=1) < side / 2 - _MARGIN * reach
        found = Detection(
            np.array(spacings, float),
            {measure: units[measure] * np.array(ends) for measure, ends in _CLASSES.items()},
            {measure: np.zeros((len(spacings), len(ends), 4), int) for measure, ends in _CLASSES.items()},
            self.realisations * inside.sum() * grid.cell_area,
        )

        def closures(depths: np.ndarray) -> Closures:
            return finder.find(depths + self.dip * xy[:, 0]).meeting(self.cutoffs)

        batches = -(-self.realisations // _BATCH)
        for done in range(batches):
            batch = range(done, self.realisations, batches)
            rng = np.random.default_rng([self.seed, done])
            truths = np.array([relief.draw(rng) for _ in batch])
            shot = np.array([relief.draw(rng) for _ in batch]) if self.independent else truths
            true = list(map(closures, truths))
            for i, spacing in enumerate(spacings):
                feedback.progress((done + i / len(spacings)) / batches)
                picks = self._mesh(side, spacing, (done + 0.5) / batches)
                maps = truths - shot + self._kriged(picks, grid, shot, np.random.default_rng([self.seed, done, 1]))
                for one, apparent in zip(true, map(closures, maps)):
                    _count(found, i, one, apparent, inside)
        if not found.totals[0, 0]:
            raise SeisKrigError("The simulated relief has no closure. Lower the cut-offs or DIP, or raise SIGMA.")
        return found

    def _mesh(self, side: float, spacing: float, offset: float) -> Samples:
        """Each line starts at its own distance from the edge, so that pooled picks do not line up."""
        places = np.arange(offset * spacing, side, spacing)
        step = 2 * len(places) * side / _MOST_PICKS
        starts = (0.618 * np.arange(len(places)) % 1 - 0.5) * step
        lines = [np.array([[start, place], [start + side, place]]) for start, place in zip(starts, places)]
        return self.picking.samples([*lines, *(line[:, ::-1] for line in lines)], self.relief, step)

    def _kriged(self, picks: Samples, grid: Grid, fields: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """The map that each of `fields` would give."""
        maps = np.zeros_like(fields)
        if not len(picks):
            return maps
        values = np.array([Surface(grid, one).sample(picks.xy.clip(1e-6, grid.transform[3] - 1e-6)) for one in fields])
        shifts = rng.standard_normal((len(fields), int(picks.lines.max()) + 1))[:, picks.lines.astype(int)]
        values += picks.shifts * shifts + picks.errors * rng.standard_normal(values.shape)
        # Picks are read between cells, which is an error of its own. Left out, a smooth model would magnify it.
        reading = np.sqrt(self.relief.variogram(np.array([grid.steps]) / 2)[0]) / 2
        dual = System(replace(picks, errors=np.hypot(picks.errors, reading)), Kriging(self.relief, 0.0)).dual(values.T)
        for start in range(0, grid.size, _CHUNK_CELLS):
            cells = np.arange(start, start + _CHUNK_CELLS)
            maps[:, cells] = (self.relief.between(grid.centres(cells), picks.xy) @ dual).T
        return maps


def _count(found: Detection, spacing: int, true: Closures, apparent: Closures, inside: np.ndarray) -> None:
    hosts = true.labels[apparent.crest_cell]
    columns = (
        (true, inside[true.crest_cell]),
        (true, inside[true.crest_cell] & np.isin(np.arange(len(true)), hosts)),
        (apparent, inside[apparent.crest_cell]),
        (apparent, inside[apparent.crest_cell] & (hosts == OPEN)),
    )
    for measure, edges in found.edges.items():
        for column, (closures, counted) in enumerate(columns):
            classes = np.searchsorted(edges, getattr(closures, measure)[counted], "right") - 1
            found.counts[measure][spacing, :, column] += np.bincount(classes, minlength=len(edges))
