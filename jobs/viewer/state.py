"""What the viewer shows, and how a project stores that. It needs none of the numerics."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ...core.errors import SeisKrigError

VERSION = 1
INLINE, CROSSLINE, LINE_2D, DRAWN = "inline", "crossline", "2d", "drawn"
MOST_GAIN = 24
Pair = tuple[float, float]


@dataclass(frozen=True)
class SeismicFile:
    """A SEG-Y file and how to read it. `depth_size` is in metres; None leaves a matter to the headers."""

    path: Path
    crs: str = ""
    is_time: bool = True
    depth_size: float | None = None
    coordinate_bytes: tuple[int, int] | None = None
    line_bytes: tuple[int, int] | None = None
    first_sample: float | None = None
    sample_step: float | None = None
    sample_format: int | None = None


@dataclass(frozen=True)
class ViewState:
    """None, or an empty text, leaves a choice to the data.

    Attributes
    ----------
    seismic : stands in for the study's, if there is one.
    cubes : those on offer as `overlay`.
    horizon_layers : ids of the project's rasters that are shown besides the study's horizons.
    number : of the inline, crossline or 2D line. A drawn `line`, in the seismic's CRS, is moved left by so many traces.
    span, interval : the distances and the vertical positions in view.
    gain : in decibels.
    is_curve : the user's word that an overlay from another program holds the wells' curve.
    """

    study: Path | None = None
    seismic: SeismicFile | None = None
    cubes: tuple[Path, ...] = ()
    overlay: Path | None = None
    horizon_layers: tuple[str, ...] = ()
    kind: str = ""
    number: int | None = None
    line: tuple[Pair, ...] = ()
    span: Pair | None = None
    interval: Pair | None = None
    mirrored: bool = False
    smooth: bool = True
    ramp: str = ""
    gain: int = 0
    overlay_ramp: str = ""
    opacity: float = 0.75
    limits: Pair | None = None
    logarithmic: bool | None = None
    is_curve: bool = False
    hidden_horizons: tuple[str, ...] = ()
    wells: bool = True
    corridor: float | None = None
    shown: bool = True

    @property
    def source(self) -> Path | None:
        return self.study or (self.seismic.path if self.seismic else None)

    def with_overlay(self, path: Path | None) -> ViewState:
        """What was chosen for one cube's scale does not hold for another's."""
        if path == self.overlay:
            return self
        cubes = tuple(dict.fromkeys([*self.cubes, path])) if path else self.cubes
        return replace(self, overlay=path, cubes=cubes, overlay_ramp="", limits=None, logarithmic=None, is_curve=False)


def state_text(state: ViewState, folder: Path | None) -> str:
    """JSON, with paths from `folder` where there is such a way."""

    def relative(path: Path) -> str:
        with suppress(ValueError):  # on another drive
            path = Path(os.path.relpath(path, folder)) if folder else path
        return path.as_posix()

    return json.dumps({"version": VERSION, **asdict(state)}, default=relative)


def read_state(text: str, folder: Path | None, project: str) -> ViewState:
    """`project` is the name for messages."""
    try:
        stored = json.loads(text)
        version = _whole(stored["version"])
        if version > VERSION:
            raise SeisKrigError(
                f"The viewer's state in {project} is of version {version}, and this SeisKrig reads up to {VERSION}. "
                "Update the plugin, or open the seismic again."
            )
        return ViewState(**_decoded(stored, _readers(folder or Path())))
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        raise SeisKrigError(f"The viewer's state in {project} is damaged. Open the seismic again.") from None


_Reader = Callable[[Any], Any]


def _decoded(stored: dict[str, Any], readers: dict[str, _Reader]) -> dict[str, Any]:
    return {name: read(stored[name]) for name, read in readers.items() if stored.get(name) is not None}


def _readers(folder: Path) -> dict[str, _Reader]:
    def path(value: Any) -> Path:
        return Path(os.path.normpath(folder / _text(value)))

    seismic: dict[str, _Reader] = {"path": path, "crs": _text, "is_time": _flag, "sample_format": _whole}
    seismic |= dict.fromkeys(("depth_size", "first_sample", "sample_step"), _number)
    seismic |= dict.fromkeys(("coordinate_bytes", "line_bytes"), lambda value: tuple(map(int, _pair(value))))
    return {
        **dict.fromkeys(("study", "overlay"), path),
        **dict.fromkeys(("kind", "ramp", "overlay_ramp"), _text),
        **dict.fromkeys(("span", "interval", "limits"), _range),
        **dict.fromkeys(("mirrored", "smooth", "logarithmic", "is_curve", "wells", "shown"), _flag),
        **dict.fromkeys(("horizon_layers", "hidden_horizons"), lambda value: tuple(map(_text, value))),
        "seismic": lambda value: SeismicFile(**_decoded(value, seismic)),
        "cubes": lambda value: tuple(map(path, value)),
        "line": lambda value: tuple(map(_pair, value)),
        "number": _whole,
        "gain": lambda value: min(max(_whole(value), -MOST_GAIN), MOST_GAIN),
        "opacity": lambda value: min(max(_number(value), 0.0), 1.0),
        "corridor": lambda value: abs(_number(value)),
    }


def _checked(value: Any, holds: bool) -> Any:
    if not holds:
        raise ValueError(value)
    return value


def _text(value: Any) -> str:
    return _checked(value, isinstance(value, str) and "\0" not in value)


def _flag(value: Any) -> bool:
    return _checked(value, isinstance(value, bool))


def _whole(value: Any) -> int:
    return _checked(value, type(value) is int and abs(value) < 2**31)


def _number(value: Any) -> float:
    return float(_checked(value, math.isfinite(value)))


def _pair(value: Any) -> Pair:
    first, second = map(_number, value)
    return first, second


def _range(value: Any) -> Pair:
    return _checked(_pair(value), value[0] < value[1])
