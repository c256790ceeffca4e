"""Well heads from the logs' own headers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.feedback import Feedback
from ...formats.logs.inventory import list_wells
from ...formats.logs.load import WellFiles

_COLUMNS = ("name", "curves", "top", "base", "axis", "unit", "elevation", "files")


@dataclass(frozen=True)
class WellImportJob:
    files: WellFiles
    crs: str

    def run(self, feedback: Feedback) -> tuple[list[Any], dict[str, Any]]:
        """Each well's position, or None, and the columns of its row."""
        wells = list_wells(self.files, self.crs, feedback)
        columns: dict[str, Any] = {name: [getattr(well, name) for well in wells] for name in _COLUMNS}
        columns["elevation"] = np.array(columns["elevation"], float)
        return [well.xy for well in wells], columns
