"""What a SEG-Y file holds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qgis.core import QgsGeometry

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.layers import POLYGONS, Layer
from ..framework.parameter_sets import segy_overrides, seismic, seismic_crs
from ..framework.styles import outline_style

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...formats.segy.cube import CubeRequest
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class InspectSegy(Algorithm):
    ID = "inspectsegy"
    TITLE = "Inspect SEG-Y"
    GROUP = DATA
    TAGS = "seismic,sgy,header,outline,coverage,geometry,scan,qc"
    HELP = (
        "Shows where a SEG-Y file lies and what it holds. Run it first on a new file.",
        "The outline should fall over your wells. If it does not, correct the CRS or the header bytes. The report has "
        "the text header, the geometry, the header bytes used, the amplitudes and a map of the live traces.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield seismic()
        yield seismic_crs("the outputs have none")
        yield from p.advanced(segy_overrides())
        yield p.layer_output("OUTPUT", "Outline", "The area that the traces cover.", p.POLYGONS)
        yield p.raster_output(
            "COVERAGE", "Live traces", "1 for a live trace, 0 for a dead one, NoData where there is none.", True
        )
        yield p.report_output("The headers, geometry and amplitudes.")
        yield p.number_result("TRACES", "Traces")
        yield p.number_result("LIVE_TRACES", "Live traces")
        yield p.number_result("SAMPLES", "Samples in a trace")

    def plan(self, inputs: Inputs) -> CubeRequest:
        from ..framework.requests import cube_request

        return cube_request(inputs)

    def work(self, job: CubeRequest, outputs: Outputs, feedback: Feedback) -> None:
        from ...jobs.data.inspection import inspect

        found, name = inspect(job, outputs.wants("COVERAGE"), feedback.part(0, 0.9)), job.path.stem
        row, outline = found.summary, QgsGeometry.fromWkt(found.outline) if found.outline else None
        outputs.results.update(TRACES=row["traces"], LIVE_TRACES=row["live"], SAMPLES=row["samples"])
        layer = Layer(POLYGONS, found.crs, [outline], {column: [value] for column, value in row.items()})
        outputs.layer("OUTPUT", f"{name} outline", layer, outline_style)
        if found.coverage:
            bands = {"Live traces": found.coverage.values}
            outputs.raster("COVERAGE", f"{name} live traces", found.coverage.grid, found.crs, bands, "share")
        if outputs.wants("REPORT"):
            from ...reports.inspection import write_inspection_report

            write_inspection_report(outputs.path("REPORT"), found)
