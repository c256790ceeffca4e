"""A full pass over a SEG-Y file: its live traces, its amplitudes and its outline."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ...core.data.grid import Grid, Surface, traces_of_cells
from ...core.data.survey import Survey
from ...core.feedback import Feedback
from ...core.kernels.streaming import blocks_of, run_blocks
from ...formats.gdal_session import gdal_session
from ...formats.segy.cube import CubeRequest, place_cube
from ...formats.segy.reader import Segy, open_segy

_KEPT_SAMPLES = 200_000
_MOST_OUTLINE_CELLS = 1500


@dataclass(frozen=True)
class Inspection:
    """`survey` is None if the file has no coordinates. `amplitudes` is an even sample of the live ones."""

    segy: Segy
    survey: Survey | None
    crs: str
    live: np.ndarray
    statistics: dict[str, float]
    amplitudes: np.ndarray
    outline: str
    coverage: Surface | None
    warnings: list[str]

    @property
    def summary(self) -> dict[str, Any]:
        """The file as one row of a table."""
        axis = self.segy.reader.axis
        counts = {"traces": len(self.live), "live": int(self.live.sum()), "samples": axis.count}
        return {
            "file": self.segy.name,
            **counts,
            **{key: float(getattr(axis, key)) for key in ("start", "end", "step")},
        }


def inspect(request: CubeRequest, with_coverage: bool, feedback: Feedback) -> Inspection:
    warnings: list[str] = []
    outer = feedback

    def warn(text: str) -> None:
        warnings.append(text)
        outer.warn(text)

    feedback = replace(feedback, warn=warn)
    segy = open_segy(request.path, request.options, feedback.part(0, 0.15))
    traces, count = segy.layout.traces, segy.reader.axis.count
    per_trace = np.zeros((5, traces))
    kept: dict[int, np.ndarray] = {}

    def work(block: slice) -> None:
        samples = segy.reader.read(np.arange(block.start, block.stop)).astype(float)
        known = np.isfinite(samples)
        extremes = np.fmin.reduce(samples, axis=1), np.fmax.reduce(samples, axis=1)
        per_trace[:, block] = known.sum(axis=1), np.nansum(samples, axis=1), np.nansum(samples**2, axis=1), *extremes
        kept[block.start] = samples[known][:: traces * count // _KEPT_SAMPLES | 1].copy()

    run_blocks(work, blocks_of(traces, count), feedback.part(0.15, 0.8))
    (known, total, power), live = per_trace[:3].sum(axis=1), per_trace[0] > 0
    statistics = {
        "Minimum": np.fmin.reduce(per_trace[3]),
        "Maximum": np.fmax.reduce(per_trace[4]),
        "Mean": total / (known or np.nan),
        "RMS": np.sqrt(power / (known or np.nan)),
        "Missing samples in live traces": live.sum() * count - known,
    }
    amplitudes = np.concatenate([kept[start] for start in sorted(kept)])
    if np.isnan(segy.geometry.xy).all() and not with_coverage:
        warn(f"{segy.name} has no coordinates, so it has no outline. Set X_BYTE and Y_BYTE to where they are.")
        return Inspection(segy, None, request.crs, live, statistics, amplitudes, "", None, warnings)

    cube = place_cube(segy, request, feedback)
    coverage = None
    if with_coverage:
        grid = Grid.over(cube.survey)
        shown = traces_of_cells(cube.survey, grid, np.empty(0, int), feedback.part(0.8, 0.9))
        coverage = Surface(grid, np.r_[live, np.nan][shown].reshape(grid.rows, grid.columns))
    return Inspection(
        segy, cube.survey, cube.crs, live, statistics, amplitudes, outline(cube.survey), coverage, warnings
    )


def outline(survey: Survey) -> str:
    """WKT of the bins that have a trace. They are drawn in the survey's own axes, so a rotated edge is straight."""
    spacing, middle = survey.spacing, survey.xy[survey.scattered(1)[0]]
    turn = spacing.direction
    axes = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    local = (survey.xy[survey.placed] - middle) @ axes
    steps = np.maximum([spacing.along, spacing.across or spacing.along], np.ptp(local, axis=0) / _MOST_OUTLINE_CELLS)
    low = local.min(axis=0)
    cells = np.rint((local - low) / steps).astype(int)
    filled = np.zeros(cells.max(axis=0)[::-1] + 1, np.uint8)
    filled[cells[:, 1], cells[:, 0]] = 1
    (x, y), (rows, columns) = middle + axes @ low, filled.shape
    grid = Grid.of_nodes(rows, columns, (x, y), (steps[0], steps[1]), float(np.degrees(turn)))
    with gdal_session("The survey's outline cannot be drawn", "Check X_BYTE and Y_BYTE.") as check:
        raster = check(gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows))
        raster.SetGeoTransform(grid.transform)
        band = raster.GetRasterBand(1)
        band.WriteRaster(0, 0, grid.columns, grid.rows, filled.tobytes())
        store = check((ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource(""))
        layer = store.CreateLayer("outline")
        gdal.Polygonize(band, band, layer, -1)
        parts = ogr.Geometry(ogr.wkbMultiPolygon)
        for feature in layer:
            parts.AddGeometry(feature.GetGeometryRef())
        # Growing and shrinking closes the hairline gaps that rounded coordinates leave.
        closed = parts.Buffer(0.6 * steps.max(), 2).Buffer(-0.6 * steps.max(), 2).Union(parts.Buffer(0))
        return str(ogr.ForceToMultiPolygon(closed.SimplifyPreserveTopology(0.05 * steps.min())).ExportToWkt())
