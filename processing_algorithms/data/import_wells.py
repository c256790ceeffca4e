"""Well heads from the logs' own headers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import DATA, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield shared.log_folder()
        yield shared.log_table()
        yield p.crs("CRS", "CRS of the coordinates", "The CRS of X and Y in the files, and of the layer.")
        yield from p.advanced([shared.depth_unit()])
        yield p.layer_output(
            "OUTPUT", "Wells", "Name, curves, top and base of the logs, datum elevation and files.", p.POINTS
        )

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...formats.logs.inventory import list_wells
        from .. import requests
        from ..outputs import POINT, Layer
        from ..styles import well_style

        files, crs = requests.well_files(inputs), inputs.crs("CRS")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            wells = list_wells(files, crs, feedback)
            fields = ("name", "curves", "top", "base", "axis", "unit", "elevation", "files")
            columns: dict[str, Any] = {name: [getattr(well, name) for well in wells] for name in fields}
            columns["elevation"] = np.array(columns["elevation"], float)
            outputs.layer(
                "OUTPUT", "Wells", Layer(POINT, crs, [well.xy for well in wells], columns), well_style("name")
            )

        return work
