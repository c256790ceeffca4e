"""Writing a north-up grid as text for a mapping package. A node is the centre of a cell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum
from pathlib import Path

import numpy as np

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .exports import IRAP_NULL

_NULL = 1e30
_ZMAP_WIDTH, _ZMAP_ACROSS = 20, 4
# Nine digits keep any Float32. The point is always written, since ZMAP+ implies one where there is none.
_DIGITS = "#.9G"


class GridFormat(Enum):
    """In the order of the parameter FORMAT."""

    ZMAP = "ZMAP+"
    IRAP = "Irap classic"
    CPS3 = "CPS-3"
    XYZ = "XYZ"


def write_grid(path: Path, surface: Surface, kind: GridFormat, comments: Sequence[str], feedback: Feedback) -> None:
    """`comments` go into the formats that have a place for them. All but XYZ need two nodes each way."""
    grid, (west, width, _, north, _, height) = surface.grid, surface.grid.transform
    x = [_coordinate(west + width * (i + 0.5)) for i in range(grid.columns)]
    y = [_coordinate(north + height * (i + 0.5)) for i in range(grid.rows)]
    values, (dx, dy) = surface.values, map(_coordinate, grid.steps)
    if kind is GridFormat.ZMAP:
        header = [
            *(f"! {comment}" for comment in comments),
            f"@Grid HEADER, GRID, {_ZMAP_ACROSS}",
            f"{_ZMAP_WIDTH}, {_NULL:.7E}, , 7, 1",
            f"{grid.rows}, {grid.columns}, {x[0]}, {x[-1]}, {y[-1]}, {y[0]}",
            "0.0, 0.0, 0.0",
            "@",
        ]
        blocks = _wrapped(values.T, _NULL, _ZMAP_WIDTH, _ZMAP_ACROSS)
    elif kind is GridFormat.IRAP:
        header = [
            f"-996 {grid.rows} {dx} {dy}",
            f"{x[0]} {x[-1]} {y[-1]} {y[0]}",
            f"{grid.columns} 0.0 {x[0]} {y[-1]}",
            "0 0 0 0 0 0 0",
        ]
        blocks = _wrapped(values[::-1], IRAP_NULL, 16, 5)
    elif kind is GridFormat.CPS3:
        header = [
            f"FSASCI 0 1 COMPUTED 0 {_NULL:.1E}",
            "FSATTR 0 0",
            f"FSLIMI {x[0]} {x[-1]} {y[-1]} {y[0]} {np.nanmin(values):{_DIGITS}} {np.nanmax(values):{_DIGITS}}",
            f"FSNROW {grid.rows} {grid.columns}",
            f"FSXINC {dx} {dy}",
            f"->MSMODL: {'; '.join(comments)}",
        ]
        blocks = _wrapped(values.T, _NULL, 16, 5)
    else:
        header, blocks = ["X Y Z"], _points(values, x, y)
    count = grid.columns if kind in (GridFormat.ZMAP, GridFormat.CPS3) else grid.rows
    try:
        with path.open("w", encoding="ascii", errors="replace", newline="\n") as file:
            file.write("\n".join(header) + "\n")
            for done, block in enumerate(blocks):
                feedback.progress(done / count)
                file.write(block)
    except OSError as error:
        raise SeisKrigError(f"OUTPUT cannot be written: {error.strerror}. Check that the disk has room.") from error


def _coordinate(value: float) -> str:
    return np.format_float_positional(value, precision=14, fractional=False, trim="0")


def _wrapped(runs: np.ndarray, null: float, width: int, across: int) -> Iterator[str]:
    """The text of each run of values, which starts on a line of its own."""
    field = f"%#{width}{_DIGITS[1:]}"
    lines, rest = divmod(runs.shape[1], across)
    layout = (field * across + "\n") * lines + (field * rest + "\n") * bool(rest)
    for run in runs:
        yield layout % tuple(np.where(np.isnan(run), null, run.astype(float)).tolist())


def _points(values: np.ndarray, x: list[str], y: list[str]) -> Iterator[str]:
    """Nodes with no value are left out: XYZ cannot declare a null, so one would be read as a depth."""
    for north, row in zip(y, values):
        known = np.flatnonzero(np.isfinite(row))
        yield "".join(f"{x[i]} {north} {z:{_DIGITS}}\n" for i, z in zip(map(int, known), map(float, row[known])))
