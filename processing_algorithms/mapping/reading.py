"""Reading the mapping algorithms' points, grids and covariance settings."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass, replace

import numpy as np

from ...core.covariance import Covariance
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.grid import Grid, Surface
from ...core.limits import MAX_OUTPUT_CELLS
from ...core.mapping.samples import Samples
from ...core.mapping.variogram import Fit, fit_covariance
from ...formats.crs import require_projected, transform_points
from ...formats.grids.horizons import RasterSource, read_surface
from ..inputs import Inputs
from ..requests import valued_points

_DEFAULT_CELLS = 300


def read_samples(inputs: Inputs) -> tuple[Samples, list[str], str]:
    """INPUT with whichever of the error, line and dip fields the algorithm has; the points' ids; and their CRS."""
    error, line, dip, azimuth = fields = [inputs.text(f"{name}_FIELD") for name in ("ERROR", "LINE", "DIP", "AZIMUTH")]
    points = valued_points(inputs, "INPUT", inputs.text("FIELD"), more=fields)
    samples = Samples.exact(points.xy, points.values)
    if error:
        samples = replace(samples, errors=np.nan_to_num(points.layer.numbers(error)[points.rows]))
    if line:
        labels, shift = np.array(points.layer.names(line))[points.rows], inputs.positive("LINE_ERROR")
        if shift is None:
            raise SeisKrigError("LINE_FIELD needs LINE_ERROR, the standard deviation of a line's shift. Give it.")
        samples = replace(samples, lines=np.unique(labels, return_inverse=True)[1], shifts=shift * (labels != ""))
    if bool(dip) != bool(azimuth):
        raise SeisKrigError("Give both DIP_FIELD and AZIMUTH_FIELD, or neither.")
    if dip:
        angle, turn = (np.radians(points.layer.numbers(name)[points.rows]) for name in (dip, azimuth))
        if (np.abs(angle) >= np.pi / 2).any():
            raise SeisKrigError(f"The field {dip} has dips of 90 degrees or more. Check DIP_FIELD.")
        rise = np.tan(angle) * (1 if inputs.flag("POSITIVE_DOWN") else -1)
        samples = replace(samples, slopes=rise[:, None] * np.column_stack([np.sin(turn), np.cos(turn)]))
    samples, rows = samples.merged(inputs.feedback)
    return samples, [points.names[row] for row in rows], points.crs


def read_grid(inputs: Inputs, xy: np.ndarray, crs: str, bytes_per_cell: int) -> Grid:
    """The grid that EXTENT and CELL_SIZE ask for, over `xy` by default."""
    require_projected(crs, "INPUT")
    box, cell = inputs.extent("EXTENT", crs), inputs.positive("CELL_SIZE")
    low, high = box if box is not None else (xy.min(axis=0), xy.max(axis=0))
    longest = float((high - low).max())
    if not longest > 0:
        raise SeisKrigError("The grid would have no size. Give an EXTENT.")
    if box is not None and cell is None:
        steps = (high - low) / np.maximum(np.rint((high - low) / longest * _DEFAULT_CELLS), 1)
        steps = np.where(steps > 0, steps, steps.max())
    else:
        steps = np.full(2, cell or float(f"{longest / _DEFAULT_CELLS:.2g}"))
    if box is None:  # cell centres on round coordinates, with room for every point
        low, high = (np.floor(low / steps) - 0.5) * steps, (np.ceil(high / steps) + 0.5) * steps
    columns, rows = np.maximum(np.ceil((high - low) / steps - 1e-6), 1)
    most = min(MAX_OUTPUT_CELLS, _memory() // bytes_per_cell)
    if columns * rows > most:
        raise SeisKrigError(
            f"The grid would have {columns:,.0f} by {rows:,.0f} cells, too many for this machine's memory. "
            f"Set CELL_SIZE to {1.06 * steps[0] * math.sqrt(columns * rows / most):.2g} or more, or a smaller EXTENT."
        )
    return Grid(int(rows), int(columns), (low[0], steps[0], 0.0, high[1], 0.0, -steps[1]))


def _memory() -> int:
    """What a run may take: half the machine's memory, or 4 GB where that is not known."""
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2 if hasattr(os, "sysconf") else 4 * 2**30


def read_map(raster: RasterSource | None, feedback: Feedback, band: int = 1) -> Surface:
    """A whole raster, north-up, in the CRS that QGIS has for it."""
    if raster is None:
        raise SeisKrigError("No raster is given. Choose one.")
    surface = read_surface(raster.source, feedback, band=band).north_up()
    if np.isnan(surface.values).all():
        raise SeisKrigError(f"{raster.name} has no values, only NoData. Check the raster.")
    return replace(surface, crs=raster.crs)


def sample_map(surface: Surface, xy: np.ndarray, crs: str) -> np.ndarray:
    return surface.sample(transform_points(xy, crs, surface.crs))


@dataclass(frozen=True)
class ModelRequest:
    given: Covariance | None
    kind: int | None
    nested: bool
    reach: float | None

    @classmethod
    def read(cls, inputs: Inputs) -> ModelRequest:
        text, kind = inputs.text("MODEL"), inputs.choice("KIND")
        return cls(
            Covariance.parse(text) if text else None,
            kind - 1 if kind else None,
            inputs.flag("NESTED"),
            inputs.positive("MAX_DISTANCE"),
        )

    def fit(self, samples: Samples, feedback: Feedback) -> Fit:
        fit = fit_covariance(samples, self.kind, self.nested, self.reach, feedback)
        feedback.info(f"Fitted MODEL: {fit.covariance}")
        return fit
