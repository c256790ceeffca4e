"""A horizon from a mapping package's export."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.parameter_sets import cell_size, domain, segy_overrides, seismic

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.horizon_import import HorizonImportJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs

_COLUMNS = (
    "From the header or the values",
    "X, Y, Z",
    "Inline, crossline, Z",
    "X, Y, inline, crossline, Z",
    "Inline, crossline, X, Y, Z",
)


class ImportHorizon(Algorithm):
    ID = "importhorizon"
    TITLE = "Import horizon"
    GROUP = DATA
    TAGS = "surface,grid,zmap,irap,cps-3,surfer,xyz,picks,petrel,rms,opendtect"
    HELP = (
        "Turns a horizon from Petrel, RMS, OpendTect, Surfer and others into a north-up GeoTIFF.",
        "It reads ZMAP+, Irap classic (text and binary, rotated too), CPS-3, IESX, any raster that GDAL reads, and "
        "picks as X, Y, Z or inline, crossline, Z. The format is recognised from the content.",
        "With a cube, negative elevations and seconds are converted to its vertical axis. Without, values stay as "
        "they are.",
    )

    def declare(self) -> Iterator[object]:
        yield p.file("INPUT", "Horizon file", "A grid, or dense picks such as an interpreted 3D horizon.")
        yield p.crs(
            "CRS", "CRS of the coordinates", "That of the file, or of the cube for picks by inline and crossline."
        )
        yield seismic(optional=True)
        columns = p.choice("COLUMNS", "Columns of picks", "What the first columns of numbers hold.", _COLUMNS)
        yield from p.advanced([columns, cell_size("the spacing of the nodes or picks"), domain(), *segy_overrides()])
        yield p.raster_output("OUTPUT", "Horizon", "Nulls, and gaps between picks, are NoData.")

    def plan(self, inputs: Inputs) -> HorizonImportJob:
        from ...formats.grids.picks import Columns
        from ...jobs.data.horizon_import import HorizonImportJob
        from ..framework.requests import cube_request

        return HorizonImportJob(
            path=inputs.file("INPUT"),
            crs=inputs.crs("CRS"),
            cube=cube_request(inputs) if inputs.given("SEISMIC") else None,
            columns=(None, *Columns)[inputs.choice("COLUMNS")],
            cell_size=inputs.number("CELL_SIZE"),
        )

    def work(self, job: HorizonImportJob, outputs: Outputs, feedback: Feedback) -> None:
        surface, name = job.run(feedback), job.path.stem
        outputs.raster("OUTPUT", name, surface.grid, surface.crs, {name: surface.values}, "depth")
