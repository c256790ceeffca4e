"""Tying wells to the seismic, and the time-depth tables that result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.wells import Well
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.prediction.field import LocatedWell
from ...core.prediction.frame import crossings
from ...core.prediction.locating import locate_wells, natural_order
from ...core.prediction.ties.findings import Finding, WellTie
from ...core.prediction.ties.move import Move
from ...core.prediction.ties.panel import Panel, tie_panel
from ...core.prediction.ties.summary import delay_note, describe_tie
from ...core.prediction.ties.tying import Terms, Ties, tie_wells
from ...core.prediction.volume import Volume
from ...formats.grids.horizons import horizon_at_points, horizon_on_traces
from ...formats.logs.load import TieRequest
from ...formats.logs.names import file_stems
from ...formats.logs.well_tables import WellTable, write_time_depth
from .study import StudyRequest, open_seismic, open_wells

# Correlations: a lead over chance that is narrow, and a fit that is good enough to tell the polarity.
_NARROW, _GOOD = 0.1, 0.6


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
    horizons: dict[str, float]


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
    max_shift: float

    @property
    def file_names(self) -> list[str]:
        return [f"{stem}.csv" for stem in file_stems([well.name for well in self.wells]).values()]

    def write_tables(self, paths: Mapping[str, Path], folder: Path, feedback: Feedback) -> None:
        """`paths` stand in for the `file_names` in `folder`."""
        if others := sorted({path.name for path in folder.glob("[!.]*.csv")} - set(paths)):
            feedback.warn(f"{folder} also holds tables that this run has not tied: {', '.join(others)}.")
        for well, name in zip(self.wells, self.file_names):
            write_time_depth(paths[name], well.table)

    def panel(self, well: TiedWell) -> Panel | None:
        return tie_panel(self.volume, self.ties, well.located, well.tie, well.move) if well.located else None


@dataclass(frozen=True)
class TieJob:
    """The study's `top` is the horizon of the tops in its well heads."""

    study: StudyRequest
    terms: Terms = Terms()  # noqa: RUF009  # frozen
    tops: tuple[Path, str] | None = None

    def run(self, feedback: Feedback) -> TiedWells:
        request = self.study
        if not request.cube.is_time:
            raise SeisKrigError(
                "A time-depth table can be tied only to seismic in time, and DOMAIN is depth. Give the time cube. To "
                "move logs within a depth cube, set TIES on the tool that predicts."
            )
        cube, seismic, cube_names = open_seismic(request, feedback.part(0, 0.3))
        (start, end), axis = self.terms.window, cube.survey.axis
        if start >= axis.end or end <= axis.start:
            raise SeisKrigError(f"START and END leave none of the cube's times, {axis}. Give them in ms.")
        top = horizon_at_points(request.top, cube.survey, cube.crs, feedback) if request.top else None
        loaded, heads = open_wells(request, cube, feedback, TieRequest(top, self.tops))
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
        made = frozenset(name for name, table in loaded.tables.items() if table.from_sonic)
        # A well is located by whichever log it has.
        logged = [replace(well, log=well.impedance) if well.impedance else well for well in wells]
        field = locate_wells(cube.survey, seismic, volume.horizons, logged, request.well_reach, feedback)
        field = replace(field, wells=tuple(replace(well, log=by_name[well.name].log) for well in field.wells))
        ties = tie_wells(field, replace(self.terms, guessed=made), feedback.part(0.6, 1))

        horizons = {one.name: horizon_on_traces(one, cube.survey, cube.crs, True, feedback) for one in request.horizons}
        found, results = {well.name: (well, tie) for well, tie in zip(field.wells, ties.wells)}, []
        for name in sorted(loaded.tables, key=natural_order):
            (located, tie), given = found.get(name, (None, WellTie(Finding.UNUSABLE))), loaded.tables[name]
            move = ties.move_for(tie, cautious=False)
            (feedback.info if move else feedback.warn)(describe_tie(name, tie, move, "ms"))
            met = np.array([values[located.traces.index[located.rows]] for values in horizons.values() if located])
            marks = {name: float(crossings(axis, along[:, None])[0]) for name, along in zip(horizons, met)}
            table = _moved(given, move, by_name[name]) if move else given
            results.append(TiedWell(name, heads[name], tie, move, given, table, located, marks))
        notes = self._notes(ties, results, [name for name in heads if name not in loaded.tables])
        for note in notes:
            feedback.warn(". ".join(note))
        limit, name = self.terms.max_shift or ties.scope.limit * axis.step, cube_names[ties.cube]
        return TiedWells(results, ties, volume, cube.crs, name, request.curve, loaded.unit, notes, limit)

    def _notes(self, ties: Ties, wells: Sequence[TiedWell], skipped: Sequence[str]) -> list[tuple[str, str]]:
        tied = [well for well in wells if well.tie.tied]
        groups = {
            "No table is written for some wells": (skipped, "The log says why"),
            "Some tables are made from a sonic and a top, and the seismic does not confirm them": (
                [well.name for well in wells if well.given.from_sonic and not well.tie.tied],
                "They are only as right as their tops",
            ),
            "Some ties barely beat chance": (
                [well.name for well in tied if well.tie.after < well.tie.chance + _NARROW],
                "Look at their panels before you use their tables",
            ),
        }
        notes = [(headline, f"{text}: {', '.join(names)}.") for headline, (names, text) in groups.items() if names]
        if not tied:
            advice = "Check the datum and the units of the tables and logs, raise MAX_SHIFT, or set START and END."
            return [("No well is tied", f"No table is moved. {advice}"), *notes]
        by_impedance, wavelet = ties.main_wavelet
        phase = wavelet.centre_and_phase[1]
        if ties.phase_refused:
            found = f"It is {self.terms.phase:g} degrees, but the wavelet found has {phase:.0f}. Check the polarity"
            notes.append(("PHASE is not used", f"{found}. The mean shift is held at zero."))
        elif self.terms.phase is None and len(tied) == 1:
            doubt = "A phase error of 90 degrees looks like a shift of a quarter of a period."
            notes.append(("One well cannot tell phase from shift", f"{doubt} Give PHASE if you know it."))
        if (self.terms.phase is None or ties.phase_refused) and (late := delay_note(ties, "ms")):
            notes.append(late)
        if by_impedance and abs(phase) > 135 and np.mean([well.tie.after for well in tied]) > _GOOD:
            notes.append(("The polarity is reversed", "A rise in impedance is a trough here. The ties allow for that."))
        return notes


def _moved(given: WellTable, move: Move, well: Well) -> WellTable:
    logs = (log for log in (well.log, well.impedance) if log)
    table = move.table(given.table, min(log.positions[np.isfinite(log.values)].min(initial=np.inf) for log in logs))
    return replace(given, table=table, tvd=np.interp(table.depths, given.table.depths, given.tvd))
