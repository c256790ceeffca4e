"""Tying wells to the seismic, and the time-depth tables that result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.wells import Well
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.prediction.field import LocatedWell
from ...core.prediction.locating import locate_wells, natural_order
from ...core.prediction.ties.move import Move
from ...core.prediction.ties.panel import Panel, tie_panel
from ...core.prediction.ties.search import Finding, WellTie
from ...core.prediction.ties.summary import describe_tie
from ...core.prediction.ties.tying import Terms, Ties, tie_wells
from ...core.prediction.volume import Volume
from ...formats.grids.horizons import horizon_at_points
from ...formats.logs.load import TieRequest
from ...formats.logs.names import file_stems
from ...formats.logs.well_tables import WellTable, write_time_depth
from .study import StudyRequest, open_seismic, open_wells

# A wavelet that is this many periods late or early is more likely a fault of the datum than of the processing.
_NOTABLE_DELAY = 0.2


@dataclass(frozen=True)
class TiedWell:
    """`located` is None for a well that is off the seismic or has no log. `move` is the one that was made."""

    name: str
    head: tuple[float, float]
    tie: WellTie
    move: Move
    given: WellTable
    table: WellTable
    located: LocatedWell | None


@dataclass(frozen=True)
class TiedWells:
    """`notes` are cautions about the ties as a whole, each a headline and a text."""

    wells: list[TiedWell]
    ties: Ties
    volume: Volume
    crs: str
    cube_name: str
    curve: str
    unit: str
    notes: list[tuple[str, str]]

    @property
    def file_names(self) -> list[str]:
        return [f"{stem}.csv" for stem in file_stems([well.name for well in self.wells]).values()]

    def write_tables(self, paths: Mapping[str, Path]) -> None:
        for well, name in zip(self.wells, self.file_names):
            write_time_depth(paths[name], well.table)

    def panel(self, well: TiedWell) -> Panel | None:
        return tie_panel(self.volume, self.ties, well.located, well.tie, well.move) if well.located else None


@dataclass(frozen=True)
class TieJob:
    """The study's `top` is the horizon of the tops in its well heads."""

    study: StudyRequest
    terms: Terms = Terms()  # noqa: RUF009  # frozen

    def run(self, feedback: Feedback) -> TiedWells:
        request = self.study
        if not request.cube.is_time:
            raise SeisKrigError(
                "A time-depth table can be tied only to seismic in time, and DOMAIN is depth. Give the time cube. To "
                "move logs within a depth cube, set TIES on the tool that predicts."
            )
        cube, seismic, cube_names = open_seismic(request, feedback.part(0, 0.3))
        top = horizon_at_points(request.top, cube.survey, cube.crs, feedback) if request.top else None
        loaded, heads = open_wells(request, cube, feedback, TieRequest(top))
        feedback.progress(0.6)

        wells = [well for well in loaded.wells if well.name in loaded.tables and not loaded.tables[well.name].in_time]
        for name in sorted({well.name for well in loaded.wells} - {well.name for well in wells}):
            feedback.warn(f"Well {name} is not tied: its logs are in time, so no table can move them.")
        if not any(well.impedance or np.isfinite(well.log.values).any() for well in wells):
            raise SeisKrigError(
                "No well has a sonic log in depth. Name it in SONIC, or set CURVE to a log that follows impedance, "
                "such as porosity or density."
                if wells
                else "The logs are all in time, so no table can move them. Give logs in depth, or set TIES on the tool "
                "that predicts."
            )
        volume, by_name = Volume.of(cube.survey, seismic), {well.name: well for well in wells}
        # A well is located by whichever log it has.
        logged = [replace(well, log=well.impedance) if well.impedance else well for well in wells]
        field = locate_wells(cube.survey, seismic, volume.horizons, logged, request.well_reach, feedback)
        field = replace(field, wells=tuple(replace(well, log=by_name[well.name].log) for well in field.wells))
        ties = tie_wells(field, self.terms, feedback.part(0.6, 1))

        found, results = {well.name: (well, tie) for well, tie in zip(field.wells, ties.wells)}, []
        for name in sorted(loaded.tables, key=natural_order):
            (located, tie), given = found.get(name, (None, WellTie(Finding.UNUSABLE))), loaded.tables[name]
            move = ties.move_for(tie, cautious=False)
            (feedback.info if move else feedback.warn)(describe_tie(name, tie, move, "ms"))
            table = _moved(given, move, by_name[name]) if move else given
            results.append(TiedWell(name, heads[name], tie, move, given, table, located))
        notes = self._notes(ties)
        for note in notes:
            feedback.warn(". ".join(note))
        return TiedWells(results, ties, volume, cube.crs, cube_names[ties.cube], request.curve, loaded.unit, notes)

    def _notes(self, ties: Ties) -> list[tuple[str, str]]:
        if not ties.count:
            advice = "Check the datum, the units of the tables and the logs, raise MAX_SHIFT, or set START and END."
            return [("No well is tied", f"The tables are written as they were given. {advice}")]
        by_impedance, wavelet = ties.main_wavelet
        (centre, phase), notes = wavelet.centre_and_phase, []
        if self.terms.phase is None and ties.count == 1:
            notes.append((
                "One well cannot tell phase from shift",
                "A phase error of 90 degrees looks like a shift of a quarter of a period. Give PHASE if you know it.",
            ))  # fmt: skip
        elif self.terms.phase is None and abs(centre) > _NOTABLE_DELAY * ties.scope.period:
            notes.append((
                f"The wavelet comes {abs(centre) * ties.scope.axis.step:.1f} ms {'late' if centre > 0 else 'early'}",
                "All tables may share an error, as from a wrong datum. It is left in the wavelet, since the two look "
                "alike. Give PHASE to move the tables instead.",
            ))  # fmt: skip
        if by_impedance and abs(phase) > 135:
            notes.append((
                "The polarity is reversed",
                "A rise in impedance is a trough in this seismic. The ties allow for that.",
            ))  # fmt: skip
        return notes


def _moved(given: WellTable, move: Move, well: Well) -> WellTable:
    logs = (log for log in (well.log, well.impedance) if log)
    table = move.table(given.table, min(log.positions[np.isfinite(log.values)].min(initial=np.inf) for log in logs))
    return replace(given, table=table, tvd=np.interp(table.depths, given.table.depths, given.tvd))
