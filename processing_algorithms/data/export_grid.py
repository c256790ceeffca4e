"""A map for an interpretation package."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.grid_export import GridExportJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs

_FORMATS = ("ZMAP+", "Irap classic", "CPS-3", "XYZ")
_FILES = "Grid (*.dat);;ZMAP+ (*.zmap);;Irap classic (*.irap);;CPS-3 (*.cps);;XYZ (*.xyz);;All files (*.*)"


class ExportGrid(Algorithm):
    ID = "exportgrid"
    TITLE = "Export grid"
    GROUP = DATA
    TAGS = "surface,horizon,map,zmap,irap,cps-3,xyz,petrel,rms,kingdom,openworks,save"
    HELP = (
        "Writes a raster as a ZMAP+, Irap classic, CPS-3 or XYZ text file, for an interpretation package.",
        "Each cell's centre becomes a node, in the raster's CRS. NoData becomes the format's null; XYZ leaves those "
        "nodes out.",
    )

    def declare(self) -> Iterator[object]:
        yield p.raster("INPUT", "Raster", "A horizon or any other map.")
        yield p.choice("FORMAT", "Format", "This decides the format, whatever the file's name.", _FORMATS)
        yield p.number(
            "BAND",
            "Band",
            "Empty: the one that the layer shows, or else the first.",
            whole=True,
            minValue=1,
            maxValue=65535,
        )
        yield p.added(
            p.flag("TURN_SIGN", "Turn the sign", "For a package that wants times and depths negative, as Petrel does.")
        )
        yield p.file_output("OUTPUT", "Grid file", "Text, with nine significant digits.", _FILES)

    def plan(self, inputs: Inputs) -> GridExportJob:
        from ...formats.grids.writers import GridFormat
        from ...jobs.data.grid_export import GridExportJob

        kind = list(GridFormat)[inputs.choice("FORMAT")]
        return GridExportJob(inputs.raster("INPUT"), kind, inputs.whole("BAND"), inputs.flag("TURN_SIGN"))

    def work(self, job: GridExportJob, outputs: Outputs, feedback: Feedback) -> None:
        job.run(outputs.path("OUTPUT"), feedback)
