"""The probability of closure, and the prospects ranked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.limits import check_size
from ...core.risk.appraisal.yet_to_find import CountTally, mean_count
from ...core.risk.counting import CLOSED, CellTally
from ...core.risk.prospects import MOST_PROSPECTS, Prospect, ProspectTally, mapped_prospects
from ...core.risk.simulation import Simulation
from ...core.risk.stack import Stack
from ...core.risk.verdict import DRILL, Bands
from ...formats.features import Features
from ...formats.grids.outlines import cells_inside, outlines
from .simulation import SimulationRequest

_TIGHT, _SMALL = 0.2, 0.001
Outline = Union[bytes, Sequence[np.ndarray]]  # WKB, or rings


@dataclass(frozen=True)
class Ranking:
    """`order` lists the tally's prospects, best first. `outlines` and `columns` are in that order."""

    tally: ProspectTally
    order: np.ndarray
    outlines: list[Outline]
    columns: dict[str, np.ndarray]
    cautions: list[str]


@dataclass(frozen=True)
class ClosureChances:
    simulation: Simulation
    crs: str
    kept: int
    cells: CellTally
    counts: CountTally
    ranking: Ranking | None

    @property
    def mean_count(self) -> float:
        """Of the closures on the first horizon."""
        return mean_count(self.counts.closures[0])


@dataclass(frozen=True)
class ClosureProbabilityJob:
    """With no `prospects`, those of the horizon as it is mapped are ranked."""

    request: SimulationRequest
    crest_share: float
    bands: Bands
    prospects: Features | None = None
    name_field: str = ""

    def run(self, ranked: bool, feedback: Feedback) -> ClosureChances:
        simulation, crs = self.request.open(feedback)
        stack, cells, ranking = simulation.stack, CellTally(simulation.stack, self.crest_share), None
        tallies, shapes = [], list[Outline]()
        if ranked:
            given = self.prospects
            prospects, shapes = self._drawn(given, stack, crs, feedback) if given else _mapped(simulation, feedback)
            tallies.append(ProspectTally(stack, prospects, simulation.cutoffs))
        counts = CountTally(len(stack), simulation.drilled)
        kept = simulation.run([cells, counts, *tallies], feedback.part(0.03, 1), self.request.threads)
        if not (cells.probabilities(CLOSED) > 0).any():
            feedback.warn("No closure was found in any realisation, so every probability is zero.")
        for tally in tallies:
            order, columns = tally.ranking(cells, self.bands)
            ranking = Ranking(tally, order, [shapes[i] for i in order], columns, self._cautions(tally, cells, columns))
            for caution in ranking.cautions:
                feedback.warn(caution)
        return ClosureChances(simulation, crs, kept, cells, counts, ranking)

    def _drawn(
        self, given: Features, stack: Stack, crs: str, feedback: Feedback
    ) -> tuple[list[Prospect], list[Outline]]:
        prospects, shapes = [], list[Outline]()
        check_size(len(given), MOST_PROSPECTS, "PROSPECTS has {} polygons", "Select some of them.")
        for name, rings in zip(given.labels(self.name_field), given.parts_in(crs)):
            feedback.check()
            inside = cells_inside(stack.grid, [rings]) if np.isfinite(np.vstack(rings)).all() else False
            for horizon, mean in enumerate(stack.means):
                cells = np.flatnonzero(inside & np.isfinite(mean))
                if len(cells) and stack.faulted:
                    cells = _own_side(name, cells, stack, horizon, feedback)
                if len(cells):
                    prospects.append(Prospect(name, horizon, cells))
                    shapes.append(rings)
                else:
                    feedback.warn(
                        f"Prospect {name} is skipped on {stack.names[horizon]}: it holds no cell with a value."
                    )
        if not prospects:
            raise SeisKrigError("No polygon of PROSPECTS lies where HORIZON has a value. Check the CRS of each.")
        return prospects, shapes

    def _cautions(self, tally: ProspectTally, cells: CellTally, columns: dict[str, np.ndarray]) -> list[str]:
        notes, outside = [], np.nan_to_num(cells.probabilities(CLOSED)[: len(tally.stack)])
        if not tally.prospects:
            notes.append("No closure that reaches half of the cut-offs is mapped, so the ranking is empty.")
        volumes = columns["risked_volume"][columns["verdict"] == DRILL]
        if small := int(np.sum(volumes < _SMALL * volumes.max(initial=0))):
            notes.append(
                f"A verdict judges chance, not size. Of those to drill, {small} have under {_SMALL:.1%} of the largest "
                "one's volume. Set MIN_AMPLITUDE and MIN_AREA to what is worth a well."
            )
        if len(tight := columns["name"][columns["edge_share"] > _TIGHT]):
            notes.append(
                "The map is tight. Chances and sizes may be too low for what often spills at its edge or at NoData: "
                f"{', '.join(tight[:5])}{' and more' * (len(tight) > 5)}. See the field edge_share."
            )
        if tally.stack.faulted and len(leaning := columns["name"][columns["fault_share"] > 0.5]):
            notes.append(
                "Faults are taken to seal. Multiply by the chance that they do for what mostly depends on one: "
                f"{', '.join(leaning[:5])}{' and more' * (len(leaning) > 5)}. See the field fault_share."
            )
        lead = None if self.prospects else tally.best_lead(outside, self.bands.drop)
        if lead is not None:
            horizon, cell = lead
            x, y = tally.stack.grid.centres(np.array([cell]))[0]
            notes.append(
                f"{tally.stack.names[horizon]} is closed with a probability of {outside[horizon, cell]:.2f} at "
                f"{x:.0f}, {y:.0f}, where no closure is mapped. Outline it in PROSPECTS to rank it."
            )
        return notes


def _own_side(name: str, cells: np.ndarray, stack: Stack, horizon: int, feedback: Feedback) -> np.ndarray:
    """An outline drawn up to a fault often strays across it, where it would claim the other block's crest."""
    seals = stack.finders[horizon].seals
    over = seals.overhang(cells)
    if over.all():
        feedback.warn(f"Prospect {name} lies inside a polygon of FAULTS, where nothing is closed.")
        return cells
    if across := int(np.sum(over & seals.rock[cells])):
        feedback.warn(
            f"Prospect {name} reaches across a fault on {stack.names[horizon]}. Its {across:,} cells there, of "
            f"{len(cells):,}, are left out. If they are a target too, give them an outline of their own."
        )
    return cells[~over]


def _mapped(simulation: Simulation, feedback: Feedback) -> tuple[list[Prospect], list[Outline]]:
    stack, shapes = simulation.stack, list[Outline]()
    prospects = mapped_prospects(stack, simulation.cutoffs, feedback)
    for horizon in range(len(stack)):
        labels = np.full(stack.grid.size, -1)
        for label, prospect in enumerate(one for one in prospects if one.horizon == horizon):
            labels[prospect.cells] = label
        shapes += outlines(stack.grid, labels)
    return prospects, shapes
