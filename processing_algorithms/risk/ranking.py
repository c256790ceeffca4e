"""The prospects of Closure probability: which they are, and their layers and report."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.limits import check_size
from ...core.risk.counting import CLOSED, CellTally
from ...core.risk.prospects import MOST_PROSPECTS, Prospect, ProspectTally, mapped_prospects
from ...core.risk.simulation import Simulation
from ...core.risk.stack import Stack
from ...core.risk.verdict import DRILL, Bands
from ...formats.grids.outlines import cells_inside
from ..features import Features
from ..inputs import Inputs
from ..outputs import POINT, POLYGONS, Layer, Outputs
from ..styles import verdict_style, well_style
from . import shapes

_TIGHT, _SMALL = 0.2, 0.001


class Ranking:
    def __init__(self, inputs: Inputs) -> None:
        self._bands, self._name_field = (
            Bands(inputs.share("DRILL_ABOVE"), inputs.share("DROP_BELOW")),
            inputs.text("NAME_FIELD"),
        )
        self._given = inputs.optional_features("PROSPECTS", [self._name_field])
        self._shapes: list[QgsGeometry] = []

    def tally(self, simulation: Simulation, crs: str, feedback: Feedback) -> ProspectTally:
        stack = simulation.stack
        if self._given:
            prospects = self._drawn(self._given, stack, crs, feedback)
        else:
            prospects = mapped_prospects(stack, simulation.cutoffs, feedback)
            for horizon in range(len(stack)):
                labels = np.full(stack.grid.size, -1)
                for label, prospect in enumerate(one for one in prospects if one.horizon == horizon):
                    labels[prospect.cells] = label
                self._shapes += shapes.of_labels(stack.grid, labels)
        return ProspectTally(stack, prospects, simulation.cutoffs)

    def _drawn(self, given: Features, stack: Stack, crs: str, feedback: Feedback) -> list[Prospect]:
        prospects = []
        check_size(len(given), MOST_PROSPECTS, "PROSPECTS has {} polygons", "Select some of them.")
        for name, rings in zip(given.labels(self._name_field), given.parts_in(crs)):
            feedback.check()
            inside = cells_inside(stack.grid, [rings]) if np.isfinite(np.vstack(rings)).all() else False
            for horizon, mean in enumerate(stack.means):
                cells = np.flatnonzero(inside & np.isfinite(mean))
                if len(cells):
                    prospects.append(Prospect(name, horizon, cells))
                    self._shapes.append(shapes.of_rings(rings))
                else:
                    feedback.warn(
                        f"Prospect {name} is skipped on {stack.names[horizon]}: it holds no cell with a value."
                    )
        if not prospects:
            raise SeisKrigError("No polygon of PROSPECTS lies where HORIZON has a value. Check the CRS of each.")
        return prospects

    def write(
        self,
        simulation: Simulation,
        tally: ProspectTally,
        cells: CellTally,
        crs: str,
        outputs: Outputs,
        feedback: Feedback,
    ) -> None:
        order, columns = tally.ranking(cells, self._bands)
        notes, name = self._cautions(tally, cells, columns), simulation.stack.names[0]
        for note in notes:
            feedback.warn(note)
        polygons = Layer(POLYGONS, crs, [self._shapes[i] for i in order], columns)
        outputs.layer("RANKING", f"{name} prospects", polygons, verdict_style)
        wells = Layer(POINT, crs, list(zip(columns["well_x"], columns["well_y"])), polygons.columns)
        outputs.layer("BEST_WELLS", f"{name} best well locations", wells, well_style("name"))
        if outputs.wants("REPORT"):
            from ..reports.prospects import write_prospect_report

            write_prospect_report(outputs.path("REPORT"), simulation, tally, cells, order, columns, self._bands, notes)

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
        lead = None if self._given else tally.best_lead(outside, self._bands.drop)
        if lead is not None:
            horizon, cell = lead
            x, y = tally.stack.grid.centres(np.array([cell]))[0]
            notes.append(
                f"{tally.stack.names[horizon]} is closed with a probability of {outside[horizon, cell]:.2f} at "
                f"{x:.0f}, {y:.0f}, where no closure is mapped. Outline it in PROSPECTS to rank it."
            )
        return notes
