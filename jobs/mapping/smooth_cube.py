"""Smoothing a SEG-Y cube, a tile of traces at a time."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from ... import __version__
from ...core.data.off_map import skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import run_blocks
from ...core.limits import MAX_GRID_NODES, check_size
from ...core.mapping.smoothing.smoother import Window, smooth
from ...formats.crs import transform_points
from ...formats.features import ValuedPoints
from ...formats.segy.cube import Cube, CubeRequest, cube_lines, open_cube
from ...formats.segy.trace_headers import StandardHeaders
from ...formats.segy.writer import SegyWriter

TILE_TRACES = 48


@dataclass(frozen=True)
class SmoothCubeJob:
    """The trace at each well keeps its values. `radii` count inlines, crosslines and samples."""

    cube: CubeRequest
    wells: ValuedPoints
    radii: tuple[int, int, int]
    window: Window
    discrete: bool
    threads: int | None = None

    def run(self, path: Path, feedback: Feedback) -> None:
        cube, wells = open_cube(self.cube, feedback.part(0, 0.05)), self.wells
        traces = cube.survey.nearest(transform_points(wells.xy, wells.crs, cube.crs), cube.survey.spacing.tolerance)[
            :, 0
        ]
        remedy = "Check their CRS and SEISMIC_CRS."
        kept = traces[skip_off_map(traces >= 0, wells.names, "WELLS", "within the survey", feedback, remedy)]
        radii = self.radii
        if len(cube_lines(cube.segy, cube.survey)) > 1:
            feedback.info("Each 2D line is smoothed by itself, with RADIUS_X. RADIUS_Y is not used.")
            radii = (0, radii[1], radii[2])
        _smooth_tiles(cube, kept, radii, self.window, self.discrete, path, feedback.part(0.05, 1), self.threads)


def _lattice(cube: Cube) -> np.ndarray:
    """The trace at each inline and crossline, or -1. Without those numbers they are worked out from the positions."""
    survey, lines = cube.survey, cube.segy.geometry.lines
    if len(separate := cube_lines(cube.segy, survey)) > 1:
        cells = np.zeros((len(survey), 2), np.int64)
        for row, traces in enumerate(separate):
            cells[traces, 0], cells[traces, 1] = row, np.arange(len(traces))
        cells = cells[survey.placed]
    elif lines is not None:
        cells = (lines[survey.placed] - lines[survey.placed].min(axis=0)).astype(np.int64)
        cells //= np.maximum(np.gcd.reduce(cells, axis=0), 1)
    elif survey.spacing.across is None:
        cells = np.column_stack([0 * survey.placed, np.arange(len(survey.placed))])
    else:
        turned = (survey.xy[survey.placed] @ [1, 1j]) * np.exp(-1j * survey.spacing.direction)
        places = np.column_stack([turned.imag / survey.spacing.across, turned.real / survey.spacing.along])
        cells = np.rint(places - places.min(axis=0)).astype(np.int64)
    remedy = "Check INLINE_BYTE and CROSSLINE_BYTE."
    check_size(
        np.prod(cells.max(axis=0) + 1.0), MAX_GRID_NODES, f"The lines of {cube.segy.name} span {{}} bins", remedy
    )
    lattice = np.full(cells.max(axis=0) + 1, -1)
    lattice[cells[:, 0], cells[:, 1]] = survey.placed
    if (lattice >= 0).sum() < len(survey.placed):
        raise SeisKrigError(f"The traces of {cube.segy.name} do not form a regular grid. {remedy}")
    return lattice


def _smooth_tiles(
    cube: Cube,
    kept: np.ndarray,
    radii: tuple[int, int, int],
    window: Window,
    discrete: bool,
    path: Path,
    feedback: Feedback,
    threads: int | None = None,
) -> None:
    lattice, reader, layout = _lattice(cube), cube.segy.reader, cube.segy.layout
    notes = [f"SeisKrig {__version__}: {cube.segy.name}, smoothed", f"WINDOW: {window.name}, RADII {radii}"]
    standard = StandardHeaders.of(cube.segy)
    system, set_by = 2 if cube.segy.in_feet else 1, ("FIRST_SAMPLE", "SAMPLE_STEP")
    writer = SegyWriter.create(path, reader.axis, [*notes, standard.note], system, set_by)
    writer.warn_of_scaled_start("The smoothed cube", feedback)

    def write(traces: np.ndarray, samples: np.ndarray) -> None:
        order = np.argsort(traces)
        headers = standard(layout.records(traces[order]))
        for run in (
            np.split(np.arange(len(order)), np.flatnonzero(np.diff(traces[order]) != 1) + 1) if len(order) else ()
        ):
            writer.write(int(traces[order[run[0]]]), headers[run], samples[order[run]])

    def work(corner: tuple[int, ...]) -> None:
        wide = tuple(
            slice(max(start - radius, 0), start + TILE_TRACES + radius) for start, radius in zip(corner, radii)
        )
        inner = tuple(slice(start - span.start, start - span.start + TILE_TRACES) for start, span in zip(corner, wide))
        traces = lattice[wide]
        values = np.full((*traces.shape, reader.axis.count), np.nan, np.float32)
        # In a cube of classes, a trace that is all class zero is not dead.
        values[traces >= 0] = reader.read(traces[traces >= 0], keep_silent=discrete)
        wells = np.broadcast_to(np.isin(traces, kept)[..., None], values.shape)
        smoothed = smooth(values, wells, radii, window, discrete, feedback.quiet())
        write(traces[inner][traces[inner] >= 0], smoothed[inner][traces[inner] >= 0])

    run_blocks(work, list(product(*(range(0, size, TILE_TRACES) for size in lattice.shape))), feedback, threads)
    unplaced = np.flatnonzero(np.isnan(cube.survey.xy[:, 0]))
    write(unplaced, reader.read(unplaced))
