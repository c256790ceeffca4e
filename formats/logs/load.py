"""From well heads and folders of files to wells on the cube's vertical axis."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.wells import Log, Well
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..table import Table
from .acoustic import AcousticNames, density_runs, sonic_runs
from .bundles import own_table, read_tops, well_tables
from .curves import Run, gather_curve
from .las import LasFile
from .log_table import read_log_table
from .names import WellNames, api_key, files_in, has_sidetrack_code, name_key
from .placing import Placer, Vertical, WellHead
from .source import Index, LogSource
from .well_tables import WellTable

_SHELVED = re.compile(r"(?<![a-z])(old|bak|backup|archive|supersed|obsolete|previous|стар|архив)", re.I)


@dataclass(frozen=True)
class WellFiles:
    """Where the wells' data is. `depth_unit`, in metres, is for files that state none. A table is for many wells."""

    logs: Path | None = None
    log_table: Path | None = None
    time_depth: Path | None = None
    deviation: Path | None = None
    depth_unit: float | None = None
    time_depth_table: Path | None = None
    deviation_table: Path | None = None

    def __post_init__(self) -> None:
        if (self.logs is None) == (self.log_table is None):
            raise SeisKrigError("Give the logs in one way: either LOGS, a folder of LAS files, or LOG_TABLE.")


def las_files(folder: Path) -> list[Path]:
    """Those in the folder, and then those in the folders below it."""
    files_in(folder, "LOGS")
    below = (path for path in folder.rglob("*") if path.suffix.lower() == ".las" and path.is_file())
    shown = (
        path
        for path in below
        if not any(part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts)
    )
    paths = sorted(shown, key=lambda path: (len(path.parts), path))
    if not paths:
        raise SeisKrigError(f"LOGS is {folder}, which has no .las files. Choose the folder that holds them.")
    return paths


@dataclass(frozen=True)
class Holdings:
    """What the files hold for one well. `runs` are those of the curve; `elevation` is in metres.

    `depths` is `Placer.depths`.
    """

    sources: Sequence[LogSource] = ()
    runs: Sequence[Run] = ()
    time_depth: str = ""
    deviation: str = ""
    elevation: float | None = None
    depths: Callable[[], tuple[Log | None, float]] = lambda: (None, 1.0)


@dataclass(frozen=True)
class LoadedWells:
    """The wells that have the curve, and its unit. `tables` are by well name, and filled for a `TieRequest` alone."""

    wells: list[Well]
    unit: str
    tables: dict[str, WellTable]
    holdings: dict[str, Holdings]


@dataclass(frozen=True)
class TieRequest:
    """Every well is wanted, with its table. `top_time` reads the horizon of the wells' tops at a place.

    `tops` is a table of tops and the name of one, for wells whose heads have none.
    """

    top_time: Callable[[np.ndarray], float] | None = None
    tops: tuple[Path, str] | None = None


def load_wells(
    heads: Sequence[WellHead], files: WellFiles, curve: str, vertical: Vertical, crs: Sequence[str], feedback: Feedback,
    acoustic: AcousticNames | None = None, tying: TieRequest | None = None,
) -> LoadedWells:  # fmt: skip
    """`crs` has the seismic's CRS first, then any other that a deviation table's coordinates may be in.

    With `acoustic`, wells that have a sonic get an impedance. With `tying`, the curve is optional, and the log of a
    well that lacks it is empty.
    """
    names = WellNames([head.name for head in heads])
    # A table's own vertical column serves where nothing is given to convert measured depth.
    prefer = (Index.TWT, Index.OWT) if vertical.is_time else (Index.TVDSS, Index.TVD)
    clocks, paths = files.time_depth or files.time_depth_table, files.deviation or files.deviation_table
    converts = tying or (clocks if vertical.is_time else paths)
    sources = _sources(names, files, curve, () if converts else prefer, feedback)
    if not sources:
        raise SeisKrigError(
            f"No log in {files.logs or files.log_table} matches a well of the layer "
            f"({', '.join(head.name for head in heads[:5])}). Check NAME_FIELD, and the names in the logs."
        )
    for head in heads:
        if head.name not in sources:
            feedback.warn(f"Well {head.name} is skipped: no log matches its name.")
    runs, unit = gather_curve(sources, curve, feedback, not tying) if curve or not tying else ({}, "")
    if acoustic:
        acoustic.check([source for held in sources.values() for source in held], feedback)
    time_depths = well_tables(names, files.time_depth, files.time_depth_table, "TIME_DEPTH", feedback)
    deviations = well_tables(names, files.deviation, files.deviation_table, "DEVIATION", feedback)
    tops = read_tops(*tying.tops, names, feedback) if tying and tying.tops else {}

    wells, tables = [], {}
    holdings = {
        name: Holdings(
            sources.get(name, ()), runs.get(name, ()), _file(time_depths.get(name)), _file(deviations.get(name))
        )
        for name in (head.name for head in heads)
    }
    for head in (head for head in heads if tying or head.name in runs):
        feedback.check()
        name, held = head.name, sources.get(head.name, [])
        sonic = sonic_runs(name, held, acoustic.sonic, feedback) if acoustic else []
        density = density_runs(name, held, acoustic.density, feedback) if acoustic and sonic else []
        own = runs.get(name) or [Run(source, "", np.full(len(source.positions), np.nan)) for source in held[:1]]
        untimed = vertical.is_time and name not in time_depths
        if untimed and not (tying and tying.top_time) and not all(run.source.index.is_time for run in own):
            if clocks is None:
                remedy = "TOP and TOP_FIELD" if tying else "set DOMAIN to depth if the cube is in depth"
                raise SeisKrigError(
                    f"The log of well {name} is in depth, but the seismic is in two-way time. Give time-depth "
                    f"tables in TIME_DEPTH, or {remedy}."
                )
            feedback.warn(f"Well {name} is skipped: no table in {clocks} matches its name.")
            continue
        if paths and name not in deviations:
            feedback.warn(f"Well {name} is taken to be vertical: no table in {paths} matches its name.")
        placer = Placer(head, own, vertical, files.depth_unit, feedback)
        time_depth, deviation = (
            own_table(held[name], name, names, held is deviations, feedback) if name in held else None
            for held in (time_depths, deviations)
        )
        placer.read_tables(time_depth, deviation, crs)
        if untimed and tying and tying.top_time and (reason := placer.integrate(sonic, tying.top_time, tops.get(name))):
            feedback.warn(f"Well {name} is skipped: it has no time-depth table, and {reason}.")
            continue
        if tying and (table := placer.table()):
            tables[name] = table
        if own:
            wells.append(placer.well(sonic, density))
        holdings[name] = replace(holdings[name], elevation=placer.elevation, depths=placer.depths)
    if not wells:
        raise SeisKrigError(
            f"No well has a time-depth table in {clocks or 'TIME_DEPTH'}. Name each table after its well, as "
            f"in {next(iter(runs or sources))}_TD.txt."
            + " None could be made from a sonic and a top; the log says why."
            * bool(tying and tying.top_time)
        )
    return LoadedWells(wells, unit, tables, holdings)


def _file(table: Table | Path | None) -> str:
    return table.name if table else ""


def _sources(
    names: WellNames, files: WellFiles, curve: str, prefer: Sequence[Index], feedback: Feedback
) -> dict[str, list[LogSource]]:
    sources: dict[str, list[LogSource]] = {}
    unmatched = []
    for source in read_log_table(files.log_table, feedback, curve, prefer) if files.log_table else ():
        if well := names.match(source.well):
            sources.setdefault(well, []).append(source)
        else:
            unmatched.append(source.well)
    taken: dict[str | None, list[Path]] = {}
    for path in las_files(files.logs) if files.logs else ():
        feedback.check()
        by_file = names.match_file(path)
        if _is_copy(path, taken.get(by_file, []), feedback):
            continue
        by_folder = names.match(path.parent.name) if path.parent != files.logs else None
        try:
            las = LasFile(path, feedback)
        except SeisKrigError as error:
            if by_file:
                raise
            feedback.warn(f"Skipped: {error}")
            continue
        by_header = names.match(las.identifier) or names.match(las.well)
        if by_header and by_file and by_header != by_file:
            raise SeisKrigError(
                f"{path.name} is well {by_header} by its header but {by_file} by its name. Correct one of them."
            )
        if by_file and las.well and not by_header:
            feedback.warn(f'{path.name} is used for well {by_file} by its name, though its header says "{las.well}".')
        if well := by_header or by_file or (None if las.well else by_folder):
            if not _is_copy(path, taken.setdefault(well, []), feedback):
                taken[well].append(path)
                sources.setdefault(well, []).append(las.source(files.depth_unit))
        else:
            unmatched.append(path.name)
    if unmatched:
        feedback.info(f"Logs that match no well of the layer are not used: {', '.join(unmatched)}.")
    sources = {well: _one_borehole(well, own, names, feedback) for well, own in sources.items()}
    # A table may go by any name that the well's logs give it.
    for well, source in ((well, source) for well, own in sources.items() for source in own):
        for other in (source.identifier, source.well):
            names.also_called(well, other)
    return sources


def _is_copy(path: Path, taken: Sequence[Path], feedback: Feedback) -> bool:
    """Whether it lies below a log of its well, under the same name or in a folder such as "old"."""
    for other in (other for other in taken if other.parent in path.parent.parents):
        below = path.relative_to(other.parent)
        if other.name.casefold() == path.name.casefold() or _SHELVED.search(str(below.parent)):
            feedback.info(f"{below} is taken for an earlier copy of {other.name}, and is not used.")
            return True
    return False


def by_borehole(sources: Sequence[LogSource]) -> list[list[LogSource]]:
    """Files grouped by their UWI or API number. Those with none, or just a name, join the first."""
    numbered = any(api_key(source.identifier) for source in sources)

    def number(source: LogSource) -> object:
        return api_key(source.identifier) if numbered else source.identifier and name_key(source.identifier)

    holes: dict[object, list[LogSource]] = {}
    for source in sorted(sources, key=lambda source: not number(source)):
        holes.setdefault(number(source) or next(iter(holes), ""), []).append(source)
    return [
        sorted(hole, key=lambda source: next(i for i, s in enumerate(sources) if s is source))
        for hole in holes.values()
    ]


def _one_borehole(well: str, sources: list[LogSource], names: WellNames, feedback: Feedback) -> list[LogSource]:
    """Where files give one name to several holes: that whose number or file is the well's."""

    def rank(hole: list[LogSource]) -> tuple[bool, bool, bool]:
        named = any(names.match_file(Path(source.origin)) == well for source in hole)
        return names.match(hole[0].identifier) != well, not named, has_sidetrack_code(hole[0].identifier)

    own, *others = sorted(by_borehole(sources), key=rank)
    for hole in others:
        feedback.warn(
            f"Well {well}: {', '.join(source.origin for source in hole)} is not used. Its number is "
            f"{hole[0].identifier}, "
            f"not {next(filter(None, (source.identifier for source in own)))}, so it is another borehole."
        )
    return own
