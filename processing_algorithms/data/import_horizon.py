"""A horizon from a mapping package's export."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.parameter_sets import LENGTH_UNITS, cell_size, domain, segy_overrides, seismic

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
_Z_UNITS = (
    "As the file states",
    "Two-way time (ms)",
    "Two-way time (s)",
    "One-way time (ms)",
    "One-way time (s)",
    "Depth (m)",
    "Depth (ft)",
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
        "One-way time is doubled. With a cube, elevations, seconds, feet and metres are converted to its vertical "
        "axis; without, they stay as they are.",
    )

    def declare(self) -> Iterator[object]:
        yield p.file("INPUT", "Horizon file", "A grid, or dense picks such as an interpreted 3D horizon.")
        yield p.crs(
            "CRS", "CRS of the coordinates", "That of the file, or of the cube for picks by inline and crossline."
        )
        yield seismic(optional=True)
        columns = p.choice("COLUMNS", "Columns of picks", "What the first columns of numbers hold.", _COLUMNS)
        yield from p.advanced([columns, cell_size("the spacing of the nodes or picks"), domain(), *segy_overrides()])
        added = [
            p.text("Z_COLUMN", "Column of Z", "Its heading, or its number from 1. Empty: found, and logged.", True),
            p.choice("Z_UNIT", "Z in the file", "Overrules the file's headings and comments.", _Z_UNITS),
            p.choice("SEISMIC_UNIT", "Unit of a depth cube", "Horizons are in this unit too.", LENGTH_UNITS),
        ]
        yield from p.advanced(map(p.added, added))
        yield p.raster_output("OUTPUT", "Horizon", "Nulls, and gaps between picks, are NoData.")

    def plan(self, inputs: Inputs) -> HorizonImportJob:
        from ...jobs.data.horizon_import import Z_UNITS, Columns, HorizonImportJob
        from ..framework.requests import cube_request

        return HorizonImportJob(
            path=inputs.file("INPUT"),
            crs=inputs.crs("CRS"),
            cube=cube_request(inputs) if inputs.given("SEISMIC") else None,
            columns=(None, *Columns)[inputs.choice("COLUMNS")],
            cell_size=inputs.number("CELL_SIZE"),
            z_column=inputs.text("Z_COLUMN"),
            z_unit=(None, *Z_UNITS)[inputs.choice("Z_UNIT")],
        )

    def work(self, job: HorizonImportJob, outputs: Outputs, feedback: Feedback) -> None:
        surface, name = job.run(feedback), job.path.stem
        outputs.raster("OUTPUT", name, surface.grid, surface.crs, {name: surface.values}, "depth")
