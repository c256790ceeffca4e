"""What wells a set of logs holds, and where they are."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import crs_name, epsg, is_geographic, metres_per_unit, transform_points
from ..crs_area import outside_area
from ..units import FOOT, spelling
from .columns import unit_name
from .las import LasFile
from .load import WellFiles, by_borehole, las_files
from .log_table import read_log_table
from .names import name_key
from .source import LogSource

_DATUMS = {
    "nad(19)?27|northamerican(datum)?(of)?1927": 4267, "nad(19)?83|northamerican(datum)?(of)?1983": 4269,
    "wgs(19)?84": 4326, "wgs(19)?72": 4322, "ed(19)?50|european(datum)?1950": 4230, "etrs(19)?89": 4258,
    "gda(19)?94": 4283, "gda2020": 7844, "agd(19)?66": 4202, "agd(19)?84": 4203, "pulkovo(19)?42|sk42|ск42": 4284,
    "sad(19)?69": 4618, "sirgas": 4674, "osgb(19)?36": 4277, "nzgd(19)?49": 4272, "nzgd2000": 4167,
}  # fmt: skip
_UNITS = {(False, 1.0): "m", (False, FOOT): "ft", (True, 1.0): "ms", (True, 1000.0): "s"}


@dataclass(frozen=True)
class WellSummary:
    """`top` and `base` bound the rows that have a value. `elevation` is in `unit`, or metres if that is a time."""

    name: str
    xy: tuple[float, float] | None
    curves: str
    top: float
    base: float
    axis: str
    unit: str
    elevation: float | None
    files: str


def list_wells(files: WellFiles, crs: str, feedback: Feedback) -> list[WellSummary]:
    found: dict[object, list[LogSource]] = {}
    for source in read_log_table(files.log_table, feedback) if files.log_table else _las_sources(files, feedback):
        found.setdefault(name_key(source.well), []).append(source)
    wells = [own for sources in found.values() for own in _boreholes(sources, feedback)]
    return [_summary(sources, files.depth_unit, crs, feedback) for sources in wells]


def _boreholes(sources: list[LogSource], feedback: Feedback) -> list[list[LogSource]]:
    """Files that share a name but not a number are of different holes, which are then named by their numbers."""
    holes = by_borehole(sources)
    if len(holes) == 1:
        return holes
    numbers = [hole[0].identifier or hole[0].well for hole in holes]
    feedback.warn(
        f"The name {sources[0].well} is shared by {' and '.join(numbers)}. Each is a well, named by its number."
    )
    return [[replace(source, well=number) for source in hole] for hole, number in zip(holes, numbers)]


def _las_sources(files: WellFiles, feedback: Feedback) -> Iterator[LogSource]:
    paths, refusals = las_files(files.logs) if files.logs else [], []
    for i, path in enumerate(paths):
        feedback.progress(i / len(paths))
        try:
            las = LasFile(path, feedback)
            source = las.source(files.depth_unit)
        except SeisKrigError as error:
            refusals.append(error)
            feedback.warn(f"Skipped: {error}")
            continue
        yield _condensed(replace(source, well=las.well or las.identifier or path.stem))
    if len(refusals) == len(paths):
        raise SeisKrigError(f"No LAS file in {files.logs} can be read. {refusals[0]}")


def _condensed(source: LogSource) -> LogSource:
    """Only the first and last rows that have a value, and no data, so that any number of files fit in memory."""
    known = [np.isfinite(curve.read()) for curve in source.curves]
    positions = (
        source.positions[np.any(known, axis=0) & np.isfinite(source.positions)] if known else source.positions[:0]
    )
    ends = np.array([positions.min(), positions.max()]) if len(positions) else np.full(2, np.nan)
    curves = [
        replace(curve, name=name, read=lambda: np.ones(2))
        for curve, name, rows in zip(source.curves, source.curve_names, known)
        if rows.any()
    ]
    return replace(source, positions=ends, curves=tuple(curves))


def _summary(sources: Sequence[LogSource], depth_unit: float | None, crs: str, feedback: Feedback) -> WellSummary:
    sources = [_condensed(source) for source in sources]
    first = sources[0]
    size = first.size or (None if first.index.is_time else depth_unit)
    alike = [source for source in sources if source.index is first.index]
    ends = np.array([source.positions * ((source.size or size or 1) / (size or source.size or 1)) for source in alike])
    elevation = next((source.elevation for source in sources if source.elevation is not None), None)
    xy = _position(sources, crs, feedback)
    if xy and outside_area(crs, np.array([xy]))[0]:
        feedback.warn(
            f"Well {first.well} lies far outside the area of {crs_name(crs)}. Check CRS, and the signs and units of "
            "its "
            "coordinates."
        )
    return WellSummary(
        name=first.well,
        xy=xy,
        curves=", ".join(dict.fromkeys(curve.name for source in sources for curve in source.curves)),
        top=np.fmin.reduce(ends[:, 0]),
        base=np.fmax.reduce(ends[:, 1]),
        axis=first.index.name,
        unit=_UNITS.get((first.index.is_time, size or 0), ""),
        elevation=elevation and elevation / (1 if first.index.is_time else size or 1),
        files=", ".join(dict.fromkeys(source.origin for source in sources)),
    )


def _position(sources: Sequence[LogSource], crs: str, feedback: Feedback) -> tuple[float, float] | None:
    name, places = sources[0].well, [source.place for source in sources]
    stated = [_in_units_of(crs, place.xy, place.xy_size, name, feedback) for place in places if place.xy]
    lon_lat, datum = next(((place.lon_lat, place.datum) for place in places if place.lon_lat), (None, ""))
    if stated and is_geographic(crs) and (np.abs(stated[0]) > (360, 90)).any():
        if not lon_lat:
            raise SeisKrigError(
                f"Well {name} is at {stated[0][0]:g}, {stated[0][1]:g}, which are not degrees. Set CRS to their "
                "projected CRS."
            )
    elif stated:
        if np.ptp(stated, axis=0).max() > (1e-4 if is_geographic(crs) else 10):
            raise SeisKrigError(
                f"The files of well {name} give it different coordinates. Correct them, or rename one well."
            )
        return stated[0]
    if lon_lat is None:
        feedback.warn(f"Well {name} has no coordinates in its files, so it has no point. Place it by hand.")
        return None
    code = next((code for words, code in _DATUMS.items() if re.search(words, spelling(datum))), None)
    if datum and not code:
        feedback.warn(f'Well {name}: the geodetic datum "{datum}" is not known. Its degrees may be out by 200 m.')
    source = epsg(code) if code else crs if is_geographic(crs) else epsg(4326)
    feedback.info(f"Well {name} is placed by its longitude and latitude, taken as {crs_name(source)}.")
    x, y = transform_points(np.array([lon_lat]), source, crs)[0]
    return (x, y) if np.isfinite(x) else None


def _in_units_of(
    crs: str, xy: tuple[float, float], size: float | None, name: str, feedback: Feedback
) -> tuple[float, float]:
    unit = metres_per_unit(crs)
    if not crs or is_geographic(crs) or not size or abs(size / unit - 1) < 1e-4:
        return xy
    feedback.warn(f"Well {name}: its X and Y are converted from {unit_name(size)} to the unit of {crs_name(crs)}.")
    return xy[0] * size / unit, xy[1] * size / unit
