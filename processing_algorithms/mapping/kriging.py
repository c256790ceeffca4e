"""Kriging of points onto a grid."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import MAPPING, Algorithm, Work
from ..shared_parameters import grid_parameters, mask_parameter
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class Kriging(Algorithm):
    ID = "kriging"
    TITLE = "Kriging"
    GROUP = MAPPING
    TAGS = "interpolation,gridding,ordinary,simple,external drift,geostatistics,mis-tie,dip"
    HELP = (
        "Grids points by kriging, with a map of the error. It needs no settings: the model is fitted and "
        "cross-validated.",
        "It is ordinary kriging; with a mean, simple kriging; with drift rasters, kriging with external drift. "
        "Values may have errors, shifts shared along seismic lines, and dips. Large sets are kriged in overlapping "
        "patches.",
    )
    USUAL = ("ERROR",)

    def declare(self) -> Iterator[object]:
        yield from shared.points()
        yield from grid_parameters()
        yield p.several(
            "DRIFT",
            "Drift rasters",
            "Maps that the value follows linearly, such as a seismic attribute.",
            p.RASTERS,
            True,
        )
        yield mask_parameter()
        yield from p.advanced(
            [
                shared.model(),
                *shared.fitting(),
                p.number("MEAN", "Known mean", "For simple kriging. Empty: estimated."),
                shared.error_field(),
                p.field(
                    "LINE_FIELD",
                    "Line field",
                    "Points on one line share an unknown shift. NULL is none.",
                    "INPUT",
                    True,
                ),
                p.number("LINE_ERROR", "Shift of a line", "Its standard deviation, in the value's unit."),
                p.field(
                    "DIP_FIELD",
                    "Dip field (degrees)",
                    "The mapped values must be in the map's length unit.",
                    "INPUT",
                    True,
                ),
                p.field(
                    "AZIMUTH_FIELD",
                    "Dip azimuth field (degrees)",
                    "The direction down dip, clockwise from north.",
                    "INPUT",
                    True,
                ),
                p.flag("POSITIVE_DOWN", "Values are depths", "For dips. Untick it for elevations.", True),
            ]
        )
        yield p.raster_output("OUTPUT", "Estimate", "The kriged map.")
        yield p.raster_output("ERROR", "Error", "The kriging standard deviation, in the value's unit.", True)
        yield p.raster_output("TREND", "Trend", "The mean or drift, plus the part of the longest structure.", True)
        yield p.raster_output("RESIDUAL", "Residual", "The estimate less the trend.", True)
        yield p.layer_output(
            "VALIDATION", "Cross-validation", "Each point as estimated from the others.", p.POINTS, True
        )
        yield p.report_output("The maps, the model and its cross-validation.")
        yield p.text_result("CHOSEN_MODEL", "Model used")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.covariance import Covariance
        from ...core.mapping import kriging
        from ...core.mapping.patches import cross_validate, krige
        from ...formats.grids.horizons import read_map, sample_map
        from ...formats.grids.outlines import cells_inside
        from ..outputs import POINT, Layer
        from ..requests import read_grid
        from .reading import ModelRequest, read_samples

        (points, ids, crs), request, field = read_samples(inputs), ModelRequest.read(inputs), inputs.text("FIELD")
        grid, rasters, mean = read_grid(inputs, points.xy, crs, 150), inputs.rasters("DRIFT"), inputs.number("MEAN")
        mask = inputs.optional_features("MASK")
        if rasters and mean is not None:
            raise SeisKrigError("MEAN cannot be known when DRIFT is estimated. Leave out one of them.")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            drifts = [read_map(raster, feedback) for raster in rasters]
            cells = np.flatnonzero(cells_inside(grid, mask.parts_in(crs))) if mask else np.arange(grid.size)
            at_points, at_cells = (
                np.column_stack([xy[:, :0], *(sample_map(d, xy, crs) for d in drifts)])
                for xy in (points.xy, grid.centres(cells))
            )
            rows, covered = np.flatnonzero(np.isfinite(at_points).all(axis=1)), np.isfinite(at_cells).all(axis=1)
            if not covered.any() or len(rows) < len(drifts) + 1 + bool(drifts):
                raise SeisKrigError(
                    "MASK or DRIFT covers too little of the points or the grid. Check their CRS and extent."
                )
            if len(rows) < len(points):
                feedback.warn(f"{len(points) - len(rows)} points lie where DRIFT has no value, and are skipped.")
            samples, split = replace(points, drift=at_points)[rows], outputs.wants("TREND") or outputs.wants("RESIDUAL")
            nested = request.nested or (split and not drifts)
            fit = None if request.given else replace(request, nested=nested).fit(samples, feedback.part(0, 0.2))
            model = fit.covariance if fit else request.given or Covariance(())
            asked = kriging.Kriging(model, mean, outputs.wants("ERROR"), split)
            outputs.results["CHOSEN_MODEL"] = str(model)

            estimate, variance, trend = found = np.full((3, grid.size), np.nan)
            found[:, cells[covered]] = krige(
                samples, asked, grid.centres(cells[covered]), at_cells[covered], feedback.part(0.2, 0.8)
            )
            maps = {
                "OUTPUT": (estimate, "property"),
                "ERROR": (np.sqrt(variance), "error"),
                "TREND": (trend, "property"),
                "RESIDUAL": (estimate - trend, "signed"),
            }
            titles = {name: field if name == "OUTPUT" else f"{field} {name.lower()}" for name in maps}
            for name, (values, ramp) in maps.items():
                outputs.raster(name, titles[name], grid, crs, {titles[name]: values}, ramp)
            if not (outputs.wants("VALIDATION") or outputs.wants("REPORT")):
                return
            blind = cross_validate(samples, asked, feedback.part(0.8, 0.95))
            scores = {
                "value": samples.values,
                "estimate": blind[0],
                "residual": samples.values - blind[0],
                "error": np.sqrt(blind[1]),
            }
            columns = {"id": [ids[row] for row in rows], **scores}
            outputs.layer("VALIDATION", f"{field} cross-validation", Layer(POINT, crs, samples.xy.tolist(), columns))
            if outputs.wants("REPORT"):
                from ..reports.mapping import write_mapping_report

                shown = {titles[name]: maps[name] for name in ("OUTPUT", "ERROR") if outputs.wants(name)}
                write_mapping_report(
                    outputs.path("REPORT"), f"{field}: kriging", samples, model, fit, blind, grid, shown
                )

        return work
