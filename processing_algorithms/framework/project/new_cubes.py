"""Telling the desktop of the SEG-Y files that a run has made from a cube, so that it can offer to show them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .main_thread import post

if TYPE_CHECKING:
    from ....formats.segy.cube import CubeRequest
    from ..inputs import Inputs

_OF_WELLS = (
    *("WELLS", "ELEVATION_FIELD", "LOGS", "LOG_TABLE", "TIME_DEPTH", "TIME_DEPTH_TABLE", "DEVIATION"),
    *("DEVIATION_TABLE", "HORIZONS"),
)


@dataclass(frozen=True)
class NewCubes:
    """`own` names the inputs about wells and horizons that the run did not take from its study."""

    seismic: CubeRequest
    study: Path | None
    own: tuple[str, ...]
    outputs: tuple[str, ...]
    paths: tuple[Path, ...] = ()

    @classmethod
    def expect(cls, inputs: Inputs) -> NewCubes | None:
        """On the main thread, before the work. None if there will be nothing to tell, or nobody."""
        from ..requests import cube_request
        from .sources import wkt

        algorithm = inputs.algorithm
        given = {one.name() for one in algorithm.parameterDefinitions() if inputs.given(one.name())}
        if not LISTENERS or "SEISMIC" not in given:
            return None
        wells = algorithm.parameterAsSource(inputs.parameters, "WELLS", inputs.context) if "WELLS" in given else None
        own = [name for name in _OF_WELLS if name in given]
        own += [name for name in given & {"SEISMIC_DATUM", "DEPTH_UNIT"} if float(inputs.value(name))]
        files = (one for one in algorithm.destinationParameterDefinitions() if one.type() == "fileDestination")
        return cls(
            cube_request(inputs, "" if wells is None else wkt(wells.sourceCrs())),
            inputs.file("STUDY").absolute() if "STUDY" in given else None,
            tuple(name for name in own if name not in inputs.supplied),
            tuple(one.name() for one in files if one.fileFilter().startswith("SEG-Y")),
        )

    def announce(self, written: Mapping[str, Path]) -> None:
        """From any thread. Listeners are called on the main one, when it is next idle."""
        paths = [path for name, path in written.items() if name in self.outputs or path.suffix.lower() == ".sgy"]
        if paths := [path for path in paths if path.is_file()]:
            post(partial(_tell, replace(self, paths=tuple(paths))))


LISTENERS: list[Callable[[NewCubes], None]] = []


def _tell(cubes: NewCubes) -> None:
    for listener in LISTENERS:
        listener(cubes)
