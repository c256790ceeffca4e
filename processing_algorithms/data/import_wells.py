"""Well heads from the logs' own headers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.layers import POINT, Layer
from ..framework.parameter_sets import depth_unit, log_folder, log_table
from ..framework.styles import well_style

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.data.well_import import WellImportJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class ImportWells(Algorithm):
    ID = "importwells"
    TITLE = "Import wells"
    GROUP = DATA
    TAGS = "las,logs,well heads,curves,inventory,table,excel"
    HELP = (
        "Makes a point layer of wells from LAS files or a table of logs, with the curves and depth range of each.",
        "The position comes from X and Y in the file, or else from its longitude and latitude. A well with neither "
        "gets a row with no point, for you to place.",
    )

    def declare(self) -> Iterator[object]:
        yield log_folder()
        yield log_table()
        yield p.crs("CRS", "CRS of the coordinates", "The CRS of X and Y in the files, and of the layer.")
        yield from p.advanced([depth_unit()])
        yield p.layer_output(
            "OUTPUT", "Wells", "Name, curves, top and base of the logs, datum elevation and files.", p.POINTS
        )

    def plan(self, inputs: Inputs) -> WellImportJob:
        from ...jobs.data.well_import import WellImportJob
        from ..framework.requests import well_files

        return WellImportJob(well_files(inputs), inputs.crs("CRS"))

    def work(self, job: WellImportJob, outputs: Outputs, feedback: Feedback) -> None:
        outputs.layer("OUTPUT", "Wells", Layer(POINT, job.crs, *job.run(feedback)), well_style("name"))
