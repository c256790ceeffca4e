"""From well heads and folders of files to wells on the cube's vertical axis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.wells import Well
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .acoustic import AcousticNames, density_runs, sonic_runs
from .curves import Run, gather_curve
from .las import LasFile
from .log_table import read_log_table
from .names import WellNames, files_in
from .placing import Placer, Vertical, WellHead
from .source import Index, LogSource
from .well_tables import WellTable

_NOT_TABLES = {".sgy", ".segy", ".tif", ".tiff", ".png", ".jpg", ".pdf", ".zip", ".xml", ".doc", ".docx", ".bak"}


@dataclass(frozen=True)
class WellFiles:
    """Where the wells' data is. `depth_unit`, in metres, is for files that state none."""

    logs: Path | None = None
    log_table: Path | None = None
    time_depth: Path | None = None
    deviation: Path | None = None
    depth_unit: float | None = None

    def __post_init__(self) -> None:
        if (self.logs is None) == (self.log_table is None):
            raise SeisKrigError("Give the logs in one way: either LOGS, a folder of LAS files, or LOG_TABLE.")


def las_files(folder: Path) -> list[Path]:
    paths = [path for path in files_in(folder, "LOGS") if path.suffix.lower() == ".las"]
    if not paths:
        raise SeisKrigError(f"LOGS is {folder}, which has no .las files. Choose the folder that holds them.")
    return paths


@dataclass(frozen=True)
class LoadedWells:
    """The wells that have the curve, and its unit. `tables` are by well name, and filled for a `TieRequest` alone."""

    wells: list[Well]
    unit: str
    tables: dict[str, WellTable]


@dataclass(frozen=True)
class TieRequest:
    """Every well is wanted, with its table. `top_time` reads the horizon of the wells' tops at a place."""

    top_time: Callable[[np.ndarray], float] | None = None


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
    converts = tying or (files.time_depth if vertical.is_time else files.deviation)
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
    time_depths = _tables(names, files.time_depth, "TIME_DEPTH")
    deviations = _tables(names, files.deviation, "DEVIATION")

    wells, tables = [], {}
    for head in (head for head in heads if tying or head.name in runs):
        feedback.check()
        name, held = head.name, sources.get(head.name, [])
        sonic = sonic_runs(name, held, acoustic.sonic, feedback) if acoustic else []
        density = density_runs(name, held, acoustic.density, feedback) if acoustic and sonic else []
        own = runs.get(name) or [Run(source, "", np.full(len(source.positions), np.nan)) for source in held[:1]]
        untimed = vertical.is_time and name not in time_depths
        if untimed and not (tying and tying.top_time) and not all(run.source.index.is_time for run in own):
            if files.time_depth is None:
                remedy = "TOP and TOP_FIELD" if tying else "set DOMAIN to depth if the cube is in depth"
                raise SeisKrigError(
                    f"The log of well {name} is in depth, but the seismic is in two-way time. Give time-depth "
                    f"tables in TIME_DEPTH, or {remedy}."
                )
            feedback.warn(f"Well {name} is skipped: no table in {files.time_depth} matches its name.")
            continue
        if files.deviation and name not in deviations:
            feedback.warn(f"Well {name} is taken to be vertical: no table in {files.deviation} matches its name.")
        placer = Placer(head, own, vertical, files.depth_unit, feedback)
        placer.read_tables(time_depths.get(name), deviations.get(name), crs)
        if untimed and tying and tying.top_time and (reason := placer.integrate(sonic, tying.top_time)):
            feedback.warn(f"Well {name} is skipped: it has no time-depth table, and {reason}.")
            continue
        if tying and (table := placer.table()):
            tables[name] = table
        if own:
            wells.append(placer.well(sonic, density))
    if not wells:
        raise SeisKrigError(
            f"No well has a time-depth table in {files.time_depth or 'TIME_DEPTH'}. Name each table after its well, as "
            f"in {next(iter(runs or sources))}_TD.txt."
            + " None could be made from a sonic and a top; the log says why."
            * bool(tying and tying.top_time)
        )
    return LoadedWells(wells, unit, tables)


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
    for path in las_files(files.logs) if files.logs else ():
        feedback.check()
        by_file = names.match_file(path)
        try:
            las = LasFile(path, feedback)
        except SeisKrigError as error:
            if by_file:
                raise
            feedback.warn(f"Skipped: {error}")
            continue
        by_header = names.match(las.well) or names.match(las.sections.text("UWI"))
        if by_header and by_file and by_header != by_file:
            raise SeisKrigError(
                f"{path.name} is well {by_header} by its header but {by_file} by its name. Correct one of them."
            )
        if by_file and las.well and not by_header:
            feedback.warn(f'{path.name} is used for well {by_file} by its name, though its header says "{las.well}".')
        if well := by_header or by_file:
            sources.setdefault(well, []).append(las.source(files.depth_unit))
        else:
            unmatched.append(path.name)
    if unmatched:
        feedback.info(f"Logs that match no well of the layer are not used: {', '.join(unmatched)}.")
    return sources


def _tables(names: WellNames, folder: Path | None, parameter: str) -> dict[str, Path]:
    """Each well's table. A LAS file counts only where the well has no other."""
    found: dict[str, list[Path]] = {}
    for path in files_in(folder, parameter) if folder else ():
        if path.suffix.lower() not in _NOT_TABLES and (well := names.match_file(path)):
            found.setdefault(well, []).append(path)
    tables = {}
    for well, paths in found.items():
        paths = [path for path in paths if path.suffix.lower() != ".las"] or paths
        if len(paths) > 1:
            raise SeisKrigError(
                f"{parameter} has more than one table for well {well}: {', '.join(path.name for path in paths)}. "
                "Keep one in that folder."
            )
        tables[well] = paths[0]
    return tables
