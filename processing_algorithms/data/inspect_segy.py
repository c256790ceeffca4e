"""What a SEG-Y file holds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qgis.core import QgsGeometry

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import DATA, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield shared.seismic()
        yield shared.seismic_crs("the outputs have none")
        yield from p.advanced(shared.segy_overrides())
        yield p.layer_output("OUTPUT", "Outline", "The area that the traces cover.", p.POLYGONS)
        yield p.raster_output(
            "COVERAGE", "Live traces", "1 for a live trace, 0 for a dead one, NoData where there is none.", True
        )
        yield p.report_output("The headers, geometry and amplitudes.")
        yield p.number_result("TRACES", "Traces")
        yield p.number_result("LIVE_TRACES", "Live traces")
        yield p.number_result("SAMPLES", "Samples in a trace")

    def plan(self, inputs: Inputs) -> Work:
        from ...formats.segy.inspection import inspect
        from .. import requests
        from ..outputs import POLYGONS, Layer
        from ..styles import outline_style

        request = requests.cube_request(inputs)

        def work(outputs: Outputs, feedback: Feedback) -> None:
            found = inspect(request, outputs.wants("COVERAGE"), feedback.part(0, 0.9))
            axis, name = found.segy.reader.axis, request.path.stem
            counts = {"traces": len(found.live), "live_traces": int(found.live.sum()), "samples": axis.count}
            outputs.results.update({key.upper(): count for key, count in counts.items()})
            columns = {
                "file": [found.segy.name],
                "traces": [counts["traces"]],
                "live": [counts["live_traces"]],
                "samples": [axis.count],
                **{key: [float(getattr(axis, key))] for key in ("start", "end", "step")},
            }
            outline = QgsGeometry.fromWkt(found.outline) if found.outline else None
            outputs.layer("OUTPUT", f"{name} outline", Layer(POLYGONS, found.crs, [outline], columns), outline_style)
            if found.coverage:
                bands = {"Live traces": found.coverage.values}
                outputs.raster("COVERAGE", f"{name} live traces", found.coverage.grid, found.crs, bands, "share")
            if outputs.wants("REPORT"):
                from ..reports.inspection import write_inspection_report

                write_inspection_report(outputs.path("REPORT"), found)

        return work
