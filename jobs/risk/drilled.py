"""Wells on a horizon's grid: their cells, and what the drilled ones found."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.data.grid import Surface
from ...core.data.off_map import listed, skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.sealing.barriers import INSIDE, Barriers
from ...core.risk.tops import Tops
from ...core.risk.traps import Drilled
from ...formats.features import Features


@dataclass(frozen=True)
class DrilledRequest:
    """The fields are those of `discoveries` with the fluid contact, and with the deepest oil that was seen."""

    dry: Features | None = None
    discoveries: Features | None = None
    contact_field: str = ""
    oil_field: str = ""

    def read(self, horizon: Surface, sign: float, barriers: Barriers | None, feedback: Feedback) -> Drilled:
        drilled = Drilled()
        if self.dry:
            cells = locate(self.dry, horizon, barriers, feedback)[0]
            drilled = replace(drilled, dry=cells[cells >= 0])
        if layer := self.discoveries:
            cells, rows = locate(layer, horizon, barriers, feedback)
            cells, rows = cells[cells >= 0], rows[cells >= 0]
            contacts, oil = (depths_in(layer, field, sign)[rows] for field in (self.contact_field, self.oil_field))
            _check_oil(np.array(layer.labels(), object)[rows], oil, contacts, horizon.values, cells, feedback)
            drilled = replace(drilled, discoveries=cells, contacts=contacts, oil_down_to=oil)
        return drilled


def depths_in(layer: Features, field: str, sign: float) -> np.ndarray:
    return sign * layer.numbers(field) if field else np.full(len(layer), np.nan)


def _check_oil(
    names: np.ndarray, oil: np.ndarray, contacts: np.ndarray, depths: np.ndarray, cells: np.ndarray, feedback: Feedback
) -> None:
    above, relief = depths.ravel()[cells] - oil, np.nanmax(depths) - np.nanmin(depths)
    if len(wrong := names[oil > contacts]):
        raise SeisKrigError(f"ODT_FIELD lies below CONTACT_FIELD at {listed(wrong)}. Correct one of them.")
    if len(wrong := names[np.abs(above) > max(relief, 0.1 * np.nanmax(np.abs(depths)))]):
        raise SeisKrigError(
            f"ODT_FIELD lies far from HORIZON at {listed(wrong)}. Give a depth in the horizon's unit, sign and datum, "
            "not the height of a column."
        )
    if len(high := names[above > 0]):
        feedback.warn(f"ODT_FIELD lies above the mapped horizon at {listed(high)}. Give their tops in WELLS too.")


def locate(
    layer: Features, horizon: Surface, barriers: Barriers | None, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """The cell of each point, on its own side of any fault, or -1 where there is no horizon; and its feature."""
    xy, rows = layer.places(horizon.crs)
    cells = barriers.cells(xy) if barriers else horizon.grid.cells(xy)
    cells[np.isnan(horizon.values.ravel()[cells])] = -1
    where = "where HORIZON has a value" + " outside the polygons of FAULTS" * bool(barriers)
    skip_off_map(cells >= 0, np.array(layer.labels())[rows], layer.parameter, where, feedback)
    return cells, rows


def on_own_side(tops: Tops, barriers: Barriers, feedback: Feedback) -> Tops:
    """Tops beside a fault move to the centre of a cell on their side, so that the map is not read across its throw.

    In a fault's polygon the map is only a ramp, and a mis-tie there says nothing of either side.
    """
    cells, where = barriers.cells(tops.xy), "on the map, outside the polygons of FAULTS"
    rows = skip_off_map(cells >= 0, tops.names, "WELLS", where, feedback)
    cells, names = cells[rows], np.array(tops.names, object)[rows]
    beside = barriers.cut[INSIDE].ravel()[cells] > 0
    if beside.any():
        feedback.info(f"Tops beside a fault are compared with the nearest cell on their side: {listed(names[beside])}.")
    xy = np.where(beside[:, None], barriers.grid.centres(cells), tops.xy[rows])
    return replace(tops, names=list(names), xy=xy, depths=tops.depths[rows])
