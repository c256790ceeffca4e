"""Prospects: which closure of a realisation is whose, and their chances and sizes.

A prospect has a trap if a closure has its crest inside the outline, or covers the outline's highest mapped cell. The
whole closure counts, unless its crest lies in another prospect or mapped closure. Then only the part inside the outline
does, so that a bump on the flank of a giant is not credited with the giant.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import ndimage

from ..feedback import Feedback
from ..kernels.jit import kernel
from .appraisal.yet_to_find import JointSizes
from .closures import OPEN, Closures, Cutoffs
from .counting import CLOSED, CREST, CellTally
from .simulation import standard_error
from .sizes import EXCEEDED, Sizes
from .stack import Stack
from .traps import Traps
from .verdict import Bands

MEASURES = ("amp", "area", "volume", "pool")
MOST_PROSPECTS = 300
_PROMINENCE = 0.05


@dataclass(frozen=True)
class Prospect:
    name: str
    horizon: int
    cells: np.ndarray


def _candidates(stack: Stack, horizon: int, cutoffs: Cutoffs) -> Closures:
    """A closure mapped somewhat under the cut-offs has a fair chance of meeting them."""
    return stack.mapped_closures(horizon).meeting(Cutoffs(cutoffs.amplitude / 2, cutoffs.area / 2))


def mapped_prospects(stack: Stack, cutoffs: Cutoffs, feedback: Feedback) -> list[Prospect]:
    """The mapped closures that reach half of each cut-off, numbered from the largest."""
    prospects: list[Prospect] = []
    for horizon, name in enumerate(stack.names):
        closures = _candidates(stack, horizon, cutoffs)
        if len(closures) > MOST_PROSPECTS:
            feedback.warn(
                f"{name} has {len(closures)} closures. The {MOST_PROSPECTS} largest are ranked; set cut-offs."
            )
        for label in range(min(len(closures), MOST_PROSPECTS)):
            prospects.append(
                Prospect(f"Closure {len(prospects) + 1}", horizon, np.flatnonzero(closures.labels == label))
            )
    return prospects


class ProspectTally:
    """`sizes` has a distribution for each of `MEASURES`, over the realisations in which there is a trap, or a pool."""

    def __init__(self, stack: Stack, prospects: Sequence[Prospect], cutoffs: Cutoffs) -> None:
        self.stack, self.prospects, self.count = stack, prospects, 0
        self._horizons = np.array([prospect.horizon for prospect in prospects], int)
        self._cells = np.concatenate([np.empty(0, np.int64), *(prospect.cells for prospect in prospects)])
        self._starts = np.cumsum([0, *(len(prospect.cells) for prospect in prospects)])
        depths = [np.where(finder.seals.rock, mean, np.inf) for finder, mean in zip(stack.finders, stack.means)]
        self._apexes = [np.array([p.cells[own[p.cells].argmin()] for p in prospects], np.int64) for own in depths]
        self._claimed = [_candidates(stack, horizon, cutoffs).labels != OPEN for horizon in range(len(stack))]
        for prospect in prospects:
            self._claimed[prospect.horizon][prospect.cells] = True
        self.sizes = {measure: Sizes(len(prospects)) for measure in MEASURES}
        self.joint = JointSizes(len(prospects))
        self._at_edge, self._on_fault, self._on_all, self._on_any = np.zeros((4, len(prospects)), int)

    def add(self, realisation: Sequence[Traps]) -> None:
        self.count += 1
        found = np.zeros((len(realisation), len(self.prospects), len(MEASURES) + 2))
        for traps, apexes, claimed, out in zip(realisation, self._apexes, self._claimed, found):
            c = traps.closures
            wholes = np.column_stack([c.amplitude, c.area, c.volume, traps.pool_volumes, c.at_edge, c.on_fault])
            closures, outlines = (c.labels, c.crest_cell, c.spill, traps.contacts), (self._cells, self._starts, apexes)
            _measure(traps.depths, closures, wholes, outlines, claimed, traps.thickness, traps.cell_area, out)
        own = found[self._horizons, np.arange(len(self.prospects))]
        for sizes, values in zip(self.sizes.values(), own.T):
            sizes.add(values)
        self.joint.add(own[:, 0], own[:, 1])
        self._at_edge += own[:, -2] > 0
        self._on_fault += own[:, -1] > 0
        self._on_all += (found[..., 0] > 0).all(axis=0)
        self._on_any += (found[..., 0] > 0).any(axis=0)

    def ranking(self, cells: CellTally, bands: Bands) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        """The prospects' numbers from best to worst, and a table in that order: by chance, then by risked volume."""
        traps, crest, closed = self.sizes["volume"].counts, cells.probabilities(CREST), cells.probabilities(CLOSED)
        chance, wells = (
            traps / self.count,
            np.array([self._best_well(p, crest[p.horizon]) for p in self.prospects], int),
        )
        x, y = self.stack.grid.centres(wells).T
        table = {
            "name": np.array([prospect.name for prospect in self.prospects], str),
            "horizon": np.array(self.stack.names)[self._horizons],
            "verdict": np.array(list(map(bands.verdict, chance)), str),
            "chance": chance,
            "chance_se": standard_error(chance, self.count),
            "pool_chance": self.sizes["pool"].counts / self.count,
            **{
                f"{measure}_{case}": sizes.exceeded_by(share)
                for measure, sizes in self.sizes.items()
                for case, share in EXCEEDED.items()
            },
            "risked_volume": self.sizes["volume"].totals / self.count,
            "well_x": x,
            "well_y": y,
            "well_closed": closed[self._horizons, wells],
            "well_crest": crest[self._horizons, wells],
            "edge_share": self._at_edge / np.maximum(traps, 1),
        }
        if self.stack.faulted:
            table["fault_share"] = self._on_fault / np.maximum(traps, 1)
        if len(self.stack) > 1:
            table |= {"chance_all": self._on_all / self.count, "chance_any": self._on_any / self.count}
        order = np.lexsort([-np.asarray(table["risked_volume"]), -chance])
        ranked = {name: np.asarray(values)[order] for name, values in table.items()}
        return order, {"rank": np.arange(1, len(order) + 1), **ranked}

    def best_lead(self, closed: np.ndarray, least: float) -> tuple[int, int] | None:
        """The horizon and cell of the highest peak of closure probability above `least` that is no prospect."""
        outside = np.zeros_like(closed)
        for (horizon, claimed), level in product(enumerate(self._claimed), np.arange(least, 1, _PROMINENCE / 2)):
            patches = ndimage.label((closed[horizon] > level).reshape(self.stack.grid.rows, -1))[0].ravel()
            peaks = ~np.isin(patches, [0, *np.unique(patches[claimed])]) & (closed[horizon] > level + _PROMINENCE)
            outside[horizon, peaks] = closed[horizon, peaks]
        return divmod(int(outside.argmax()), closed.shape[1]) if outside.any() else None

    def _best_well(self, prospect: Prospect, crest: np.ndarray) -> int:
        """The likeliest crest; among equals, the highest on the map."""
        cells = prospect.cells
        return int(cells[np.lexsort([self.stack.means[prospect.horizon][cells], -crest[cells]])[0]])


@kernel
def _measure(
    depths: np.ndarray, closures: tuple[np.ndarray, ...], wholes: np.ndarray, outlines: tuple[np.ndarray, ...],
    claimed: np.ndarray, thickness: float, cell_area: float, out: np.ndarray,
) -> None:  # fmt: skip
    """Give each prospect the row of `wholes` for its largest closure, or the same measures of its part in one."""
    (labels, crests, spills, contacts), (cells, starts, apexes) = closures, outlines
    for p in range(len(apexes)):
        covering, best, crest_inside = labels[apexes[p]], OPEN, False
        amplitude = count = height = pool = 0.0
        for cell in cells[starts[p] : starts[p + 1]]:
            label = labels[cell]
            if label == OPEN:
                continue
            if crests[label] == cell:
                crest_inside |= label == covering
                best = label if best == OPEN or wholes[label, 2] > wholes[best, 2] else best
            if label == covering:
                amplitude = max(amplitude, spills[label] - depths[cell])
                count, height = count + 1, height + spills[label] - depths[cell]
                pool += min(thickness, contacts[label] - depths[cell]) if depths[cell] < contacts[label] else 0.0
        if best != OPEN:
            out[p] = wholes[best]
        if covering == OPEN or crest_inside:
            continue
        if not claimed[crests[covering]]:
            if wholes[covering, 2] > out[p, 2]:
                out[p] = wholes[covering]
        elif height * cell_area > out[p, 2]:
            out[p, 0], out[p, 1], out[p, 2] = amplitude, count * cell_area, height * cell_area
            out[p, 3], out[p, 4], out[p, 5] = pool * cell_area, wholes[covering, 4], wholes[covering, 5]
