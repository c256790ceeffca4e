"""Grids as mapping packages export them: Irap classic (text and binary), CPS-3, ZMAP+ and GXF.

All of them give the positions of nodes. GDAL's ZMap driver takes those for cell edges, which moves a grid by
up to half a cell, so that format is read here too.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ...core.data.grid import Grid, Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.limits import MAX_GRID_NODES, check_size
from ..text import read_lines, refuse_cut_number
from .rasters import is_raster, read_raster

_IRAP_MARK = -996
IRAP_NULL = 9_999_900.0
_IRAP_BINARY = struct.Struct(">iii6fi" + "iif2fi" + "i7ii")
_SNIFFED_BYTES = 100_000


def opening_text(path: Path) -> str:
    """The start of a file, well enough decoded to find keywords in."""
    with path.open("rb") as file:
        head = file.read(_SNIFFED_BYTES)
    return re.sub(r"\r\n?", "\n", head.replace(b"\0", b"").decode("latin-1").lstrip("\xef\xbb\xbf\xff\xfe"))


def export_comments(path: Path) -> tuple[str, ...]:
    """The remarks in a grid's header. Its title counts as a name."""
    text = opening_text(path)
    titles = re.findall(r"^(?:@|#TITLE\s*\n)([^,\n]+)", text, re.M)
    return (*re.findall(r"^[ \t]*(?:!|->)(.*)", text, re.M), *(f"Name: {title}" for title in titles))


def export_format(path: Path) -> str | None:
    """The name of a file's format, from its content; None if it is none of these."""
    with path.open("rb") as file:
        if file.read(8) == struct.pack(">ii", 32, _IRAP_MARK):
            return "Irap binary"
    text = opening_text(path)
    marks = {
        "Irap ASCII": rf"^\s*{_IRAP_MARK}\s+\d+\s",
        "CPS-3": r"(^|[\r\n])FSASCI",
        "ZMAP+": r"(^|[\r\n])@[^\r\n]*,\s*GRID",
        "GXF": r"(^|\n)#(PTSEPARATION|RWSEPARATION|ROWS)[ \t]*\n[ \t\"]*\d",
    }
    return next((name for name, mark in marks.items() if re.search(mark, text, re.I)), None)


def read_export(path: Path, feedback: Feedback) -> Surface | None:
    """The grid in a file, or None if it is in none of these formats."""
    name = export_format(path)
    if name is None:
        return None
    readers = {"Irap binary": _irap_binary, "Irap ASCII": _irap_text, "CPS-3": _cps3, "ZMAP+": _zmap, "GXF": _gxf}
    try:
        surface = readers[name](path, feedback)
    except (ValueError, IndexError, KeyError, StopIteration, OverflowError, struct.error) as error:
        raise SeisKrigError(f"{path.name} is a damaged or truncated {name} grid ({error}). Export it again.") from error
    feedback.info(f"{path.name}: {name}, {surface.grid.columns} by {surface.grid.rows} nodes.")
    return surface


def _shape(path: Path, rows: float, columns: float) -> tuple[int, int]:
    if not min(rows, columns) >= 2:
        raise ValueError(f"its header gives {columns:g} by {rows:g} nodes")
    check_size(
        rows * columns, MAX_GRID_NODES, f"{path.name} claims {{}} nodes", "Check its header, or export a coarser grid."
    )
    return int(rows), int(columns)


def _lines(path: Path, feedback: Feedback) -> list[str]:
    lines = read_lines(path, feedback)
    refuse_cut_number(path, lines)
    return lines


def _numbers(lines: Sequence[str]) -> np.ndarray:
    # Fixed-width columns let a minus sign touch the value before it.
    return np.array(re.sub(r"(?<=\d)-", " -", " ".join(lines)).split(), float)


def _surface(grid: Grid, values: np.ndarray, null: float, by_column: bool) -> Surface:
    if len(values) != grid.size:
        raise ValueError(f"it has {len(values):,} values for {grid.size:,} nodes")
    if not (np.isfinite(grid.transform).all() and min(grid.steps) > 0):
        raise ValueError("its header gives no usable origin and spacing")
    values = np.where(np.isclose(values, null, rtol=1e-6, atol=0), np.nan, values)
    return Surface(
        grid, values.reshape(grid.columns, grid.rows).T if by_column else values.reshape(grid.rows, grid.columns)
    )


def _irap(path: Path, header: Sequence[float], values: np.ndarray) -> Surface:
    """`header` is rows, columns, the first node's x and y, the two steps and the rotation."""
    rows, columns, x, y, x_step, y_step, turn = header
    return _surface(
        Grid.of_nodes(*_shape(path, rows, columns), (x, y), (x_step, y_step), turn), values, IRAP_NULL, False
    )


def _irap_text(path: Path, feedback: Feedback) -> Surface:
    numbers = _numbers(_lines(path, feedback))
    _, rows, x_step, y_step, x, _, y, _, columns, turn, pivot_x, pivot_y = numbers[:12]
    return _irap(path, (rows, columns, *_turned(x, y, pivot_x, pivot_y, turn), x_step, y_step, turn), numbers[19:])


def _irap_binary(path: Path, feedback: Feedback) -> Surface:
    """Fortran records: each stands between two copies of its length."""
    with path.open("rb") as file:
        _, _, rows, x, _, y, _, x_step, y_step, _, _, columns, turn, pivot_x, pivot_y, *_ = _IRAP_BINARY.unpack(
            file.read(_IRAP_BINARY.size)
        )
        _shape(path, rows, columns)
        data = file.read()
    records, at = [b""], 0
    while at < len(data):
        length = struct.unpack_from(">I", data, at)[0]
        if data[at : at + 4] != data[at + 4 + length : at + 8 + length]:
            raise ValueError(f"the record at byte {at + _IRAP_BINARY.size} is incomplete")
        records.append(data[at + 4 : at + 4 + length])
        at += length + 8
    with np.errstate(invalid="ignore"):
        values = np.frombuffer(b"".join(records), ">f4").astype(float)
    return _irap(path, (rows, columns, *_turned(x, y, pivot_x, pivot_y, turn), x_step, y_step, turn), values)


def _turned(x: float, y: float, pivot_x: float, pivot_y: float, turn: float) -> tuple[float, float]:
    """The first node after the grid's rotation. It is usually the pivot itself; a pivot of zeros means so too."""
    if not (pivot_x or pivot_y) or not turn:
        return x, y
    node = complex(pivot_x, pivot_y) + complex(x - pivot_x, y - pivot_y) * np.exp(1j * np.radians(turn))
    return node.real, node.imag


def _by_limits(path: Path, rows: float, columns: float, limits: Sequence[float]) -> Grid:
    """Columns run west to east, and each from north to south."""
    (rows, columns), (west, east, south, north) = _shape(path, rows, columns), limits
    return Grid.of_nodes(rows, columns, (west, north), ((east - west) / (columns - 1), (south - north) / (rows - 1)))


def _cps3(path: Path, feedback: Feedback) -> Surface:
    lines = [line for line in _lines(path, feedback) if not line.lstrip().startswith(("!", "->"))]
    header = {words[0]: words[1:] for words in (line.split() for line in lines if line.startswith("FS"))}
    rows, columns = map(float, header["FSNROW"][:2])
    grid = _by_limits(path, rows, columns, [float(word) for word in header["FSLIMI"][:4]])
    return _surface(
        grid, _numbers([line for line in lines if not line.startswith("FS")]), float(header["FSASCI"][-1]), True
    )


def _zmap(path: Path, feedback: Feedback) -> Surface:
    lines = [line for line in _lines(path, feedback) if not re.match(r"\s*!|\+\s+\D", line)]
    first, last = [i for i, line in enumerate(lines) if line.startswith("@")][:2]
    header = [word.strip() for line in lines[first + 1 : last] for word in line.strip().rstrip(",").split(",")]
    width, null, decimals = int(header[0]), float(header[1] or header[2]), int(header[3] or 0)
    grid = _by_limits(path, float(header[5]), float(header[6]), [float(word) for word in header[7:11]])
    data = lines[last + 1 :]
    words = " ".join(data).split()
    if len(words) < grid.size and width > 0:  # values that fill their fields have no space between them
        words = [line[i : i + width] for line in map(str.rstrip, data) for i in range(0, len(line), width)]
    values = np.array(words, float)
    if decimals and not any("." in word for word in words):  # Fortran's implied decimal point
        values = np.where(values == null, null, values / 10.0**decimals)
    return _surface(grid, values, null, True)


def _gxf(path: Path, feedback: Feedback) -> Surface:
    """Each keyword has its value on the next line. GDAL cannot read values in quotes, as OpenWorks writes them."""
    lines = [line.strip() for line in _lines(path, feedback) if line.strip() and not line.lstrip().startswith("!")]
    start = [line.upper() for line in lines].index("#GRID")
    header = {
        key[1:].upper(): re.sub('[",]', " ", value).split()
        for key, value in zip(lines[:start], lines[1:start])
        if key.startswith("#")
    }

    def number(key: str, default: float, place: int = 0) -> float:
        return float(header[key][place]) if key in header else default

    unusual = number("SENSE", 1) != 1 or number("GTYPE", 0) != 0
    quoted = any(re.fullmatch(r'"[-+.\deE ]+"', line) for line in lines[:start])
    if (unusual or "MAP_PROJECTION" in header) and not quoted and is_raster(str(path)):
        return read_raster(str(path))
    if unusual:
        raise SeisKrigError(
            f"{path.name} is a GXF grid that is compressed, or does not run east from its south-west corner. "
            "Export it as ZMAP+."
        )
    grid = Grid.of_nodes(
        *_shape(path, number("ROWS", 0), number("POINTS", 0)),
        (number("XORIGIN", 0), number("YORIGIN", 0)),
        (number("PTSEPARATION", 1), number("RWSEPARATION", 1)),
        number("ROTATION", 0),
    )
    values = _surface(grid, _numbers(lines[start + 1 :]), number("DUMMY", -1e12), False).values
    return Surface(grid, values * number("TRANSFORM", 1) + number("TRANSFORM", 0, 1))
