"""The study file: the inputs of a field as JSON, with paths from its own folder. docs/study.md has the format.

It holds plain values and the names of plain files, and nothing in it is evaluated.
"""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..core.errors import SeisKrigError
from .crs import long_crs, short_crs
from .grids.maps import NoData, RasterSource

FORMAT, VERSION = "SeisKrig study", 1
TEXT, NUMBER, CRS, FILE, FILES, POINTS, RASTER, RASTERS = range(8)
_LENGTHS = ("as stated", "m", "ft")
SEGY_OVERRIDES = ("X_BYTE", "Y_BYTE", "INLINE_BYTE", "CROSSLINE_BYTE", "FIRST_SAMPLE", "SAMPLE_STEP", "SAMPLE_FORMAT")
# What each input holds. A choice has a word for each of its options.
KINDS: dict[str, int | tuple[str, ...]] = {
    "WELLS": POINTS,
    **dict.fromkeys(("NAME_FIELD", "ELEVATION_FIELD", "CURVE", "SONIC", "DENSITY"), TEXT),
    **dict.fromkeys(("LOGS", "LOG_TABLE", "TIME_DEPTH", "TIME_DEPTH_TABLE", "DEVIATION", "DEVIATION_TABLE"), FILE),
    "DEPTH_UNIT": _LENGTHS,
    "WELL_DISTANCE": NUMBER,
    "SEISMIC": FILE,
    "EXTRA_SEISMIC": FILES,
    "SEISMIC_CRS": CRS,
    "DOMAIN": ("time", "depth"),
    "SEISMIC_UNIT": _LENGTHS,
    "SEISMIC_DATUM": NUMBER,
    **dict.fromkeys(SEGY_OVERRIDES, NUMBER),
    "SAMPLE_FORMAT": ("as stated", "ibm", "ieee"),
    "HORIZONS": RASTERS,
    "TOP": RASTER,
    "BASE": RASTER,
}
_MOST_BYTES = 5_000_000


@dataclass(frozen=True)
class PointFile:
    """`layer` is a layer's name, or empty for the file's first. `crs` is WKT, and overrules the file's."""

    path: Path
    layer: str = ""
    crs: str = ""


def files_of(value: Any) -> list[Path]:
    """Those that one input names."""
    if isinstance(value, list):
        return [path for one in value for path in files_of(one)]
    if isinstance(value, RasterSource):
        return [Path(value.source)]
    return [value.path] if isinstance(value, PointFile) else [value] if isinstance(value, Path) else []


def study_text(inputs: Mapping[str, Any], path: Path) -> str:
    """For a study that is to be saved as `path`. A choice is given by its number."""
    coded = {name: _coded(inputs[name], kind, path) for name, kind in KINDS.items() if name in inputs}
    return json.dumps({"format": FORMAT, "version": VERSION, "inputs": coded}, indent=2, ensure_ascii=False) + "\n"


def _coded(value: Any, kind: int | tuple[str, ...], study: Path) -> Any:
    if isinstance(kind, tuple):
        return kind[value]
    if kind in (FILES, RASTERS):
        return [_coded(one, FILE if kind == FILES else RASTER, study) for one in value]
    if kind == POINTS:
        return _filled(path=_relative(value.path, study), layer=value.layer, crs=short_crs(value.crs))
    if kind == RASTER:
        several = len(value.no_data) > 1
        own = value.no_data[(value.band or 1) - 1] if value.no_data else NoData()
        ranges = [[_end(low), _end(high), *closed] for low, high, *closed in own.ranges]
        return _filled(
            name=value.name, path=_relative(Path(value.source), study), crs=short_crs(value.crs),
            band=several and (value.band or 1), ignore_file_no_data=not own.declared, no_data=ranges,
        )  # fmt: skip
    return _relative(value, study) if kind == FILE else short_crs(value) if kind == CRS else value


def _filled(**items: Any) -> dict[str, Any]:
    return {name: item for name, item in items.items() if item}


def _end(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _folder(study: Path) -> Path:
    return Path(os.path.realpath(study)).parent


def _relative(path: Path, study: Path) -> str:
    """Links below the study's folder are kept, so that they move with it."""
    plain, folder = Path(os.path.abspath(path)), Path(os.path.abspath(study)).parent
    real = Path(os.path.realpath(path))
    if folder.resolve() == _folder(study) and folder in plain.parents and plain.resolve() == real:
        return plain.relative_to(folder).as_posix()
    try:
        return Path(os.path.relpath(real, _folder(study))).as_posix()
    except ValueError:  # on another drive
        return real.as_posix()


def read_study(path: Path) -> dict[str, Any]:
    """The inputs, as `study_text` takes them. Their files are not opened, and may be missing."""
    remedy = "Restore it, or make it again with Create study."
    if not path.is_file() or path.stat().st_size > _MOST_BYTES:
        raise SeisKrigError(f"{path} is not a study. Choose the .json file that Create study wrote.")
    try:
        whole = json.loads(path.read_bytes(), object_pairs_hook=_once_each)
    except (ValueError, RecursionError) as error:
        raise SeisKrigError(f"The study {path} is damaged: {error}. {remedy}") from None
    if not isinstance(whole, dict) or whole.get("format") != FORMAT:
        raise SeisKrigError(f"{path} is not a study. Choose the .json file that Create study wrote.")
    version, inputs = whole.get("version"), whole.get("inputs")
    if type(version) is int and version > VERSION:
        raise SeisKrigError(
            f"The study {path} is of version {version}, and this SeisKrig reads up to {VERSION}. Update the plugin."
        )
    if version != VERSION or not isinstance(inputs, dict):
        raise SeisKrigError(f"The study {path} is damaged: it lacks its version or its inputs. {remedy}")
    found = {}
    for name, value in inputs.items():
        if name not in KINDS:
            raise SeisKrigError(f'The study {path} has an input "{name}", which no study has. Correct or remove it.')
        try:
            if value not in (None, "", []):
                found[name] = _decoded(value, KINDS[name], _folder(path))
        except (ValueError, TypeError, OverflowError) as error:
            raise SeisKrigError(f"The study {path} is damaged: in {name}, {error}. {remedy}") from None
    return found


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    items: dict[str, Any] = {}
    for name, value in pairs:
        if name in items:
            raise ValueError(f'"{name}" is given twice')
        items[name] = value
    return items


def _typed(value: Any, what: str, *kinds: type) -> Any:
    if type(value) not in kinds or (isinstance(value, str) and re.search(r"[\0\ud800-\udfff]", value)):
        raise ValueError(f"{json.dumps(value)[:40]} is not {what}")
    return value


def _number(value: Any) -> float:
    if not math.isfinite(_typed(value, "a number", int, float)):
        raise ValueError(f"{value} is not a number")
    return float(value)


def _decoded(value: Any, kind: int | tuple[str, ...], folder: Path) -> Any:
    if isinstance(kind, tuple):
        if value not in kind:
            raise ValueError(f"{json.dumps(value)[:40]} is none of: {', '.join(kind)}")
        return kind.index(value)
    if kind in (FILES, RASTERS):
        return [_decoded(one, FILE if kind == FILES else RASTER, folder) for one in _typed(value, "a list", list)]
    if kind in (POINTS, RASTER):
        return _layer(_typed(value, "a layer with a path", dict), kind, folder)
    if kind == NUMBER:
        return _number(value)
    text = _typed(value, "text", str)
    if kind == FILE:
        return Path(os.path.normpath(folder / (text if (folder / text).exists() else text.replace("\\", "/"))))
    return long_crs(text) if kind == CRS else text


def _layer(items: dict[str, Any], kind: int, folder: Path) -> PointFile | RasterSource:
    known = {"path", "crs", *(["layer"] if kind == POINTS else ["name", "band", "ignore_file_no_data", "no_data"])}
    for name in items.keys() - known:
        raise ValueError(f'"{name}" is none of: {", ".join(sorted(known))}')
    path, crs = _decoded(items.get("path"), FILE, folder), _decoded(items.get("crs", ""), CRS, folder)
    if kind == POINTS:
        if "|" in (layer := _typed(items.get("layer", ""), "text", str)) + items["path"]:  # QGIS takes a filter there
            raise ValueError("a name cannot have the sign |")
        return PointFile(path, layer, crs)
    band = _typed(items.get("band", 1), "a whole number", int)
    if not 0 < band < 2**16:
        raise ValueError(f"{band} is not the number of a band")
    ranges = tuple(
        (-math.inf if low is None else _number(low), math.inf if high is None else _number(high), bool(a), bool(b))
        for low, high, a, b in _typed(items.get("no_data", []), "a list", list)
    )
    no_data = NoData(not _typed(items.get("ignore_file_no_data", False), "true or false", bool), ranges)
    name = _typed(items.get("name", path.stem), "text", str)
    return RasterSource(name, str(path), crs, band, "band" in items, (no_data,) * band)
