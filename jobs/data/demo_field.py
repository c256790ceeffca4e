"""The demo field as the files that a user would bring."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import lasio
import numpy as np
from segyio import TraceField

from ...core.data.grid import Grid, traces_of_cells
from ...core.data.survey import Survey
from ...core.demo.field import AXIS, ELEVATION, HORIZONS, DemoField, DemoWell
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import blocks_of, run_blocks
from ...formats.crs import epsg
from ...formats.grids.maps import RasterSource
from ...formats.grids.rasters import write_raster
from ...formats.segy.layout import TRACE_HEADER_BYTES
from ...formats.segy.writer import SegyWriter, put_field
from ...formats.study_file import PointFile, study_text

EPSG = 32631
PROJECT, STUDY = "demo.qgz", "study.json"
TRUTH_FRACTION = 0.5
DEEP_MAPS = ("deep", "deep_truth")
_MARK = "SeisKrig demo field"
_README = f"""{_MARK} (synthetic). CRS EPSG:{EPSG}; two-way time in ms.

{STUDY}           the wells, logs, seismic and horizons, for the tools' Study field and the viewer
seismic.sgy          amplitudes
wells.geojson        well heads, named in the field "name"
logs/                PHIE, GR, AI, DT and RHOB in measured depth
time_depth/          checkshots
deviation/           surveys; two wells are deviated
top.tif, middle.tif  bound the zone with channels
base.tif             the base of the sand that pinches out against middle.tif
tops.geojson         the depths (m) of the three horizons in the wells, for Convert horizons to depth
top_picks.txt        top.tif as X, Y, Z picks, for Import horizon
top_seeds.geojson    three points on top.tif, with times in the field "twt", for Track horizon
line.geojson         a line through some wells, for sections
truth.sgy            the true PHIE
truth.tif            the true PHIE halfway from top.tif to middle.tif
deep.tif             a seismic depth map (m) of a deeper target, for structural risk
deep_tops.geojson    its true depth at the wells, in the field "depth"
deep_truth.tif       its true depth everywhere
{PROJECT}             a QGIS project with these layers
"""
_IMPERFECT = "\nThe checkshots are wrong by about {:g} ms, as real ones are. Tie wells to seismic mends them.\n"


def write_demo(
    folder: Path,
    drafts: Callable[[Sequence[str]], Mapping[str, Path]],
    seed: int,
    table_error: float,
    feedback: Feedback,
) -> None:
    """Write all but the QGIS project, to the `drafts` of the folder's files. Only an earlier demo field is replaced."""
    field = DemoField(seed)
    wells = field.wells(table_error)
    names = ["README.txt", STUDY, "seismic.sgy", "truth.sgy", "truth.tif", "wells.geojson", "line.geojson"]
    names += [
        "tops.geojson",
        "top_picks.txt",
        "top_seeds.geojson",
        "deep_tops.geojson",
        *(f"{name}.tif" for name in (*HORIZONS, *DEEP_MAPS)),
    ]
    names += [name for well in wells for name in _well_files(well)]
    readme = folder / "README.txt"
    if not (readme.is_file() and readme.read_bytes().startswith(_MARK.encode())):
        for name in (name for name in [*names, PROJECT] if (folder / name).exists()):
            raise SeisKrigError(
                f"OUTPUT already has a file {name}, which the demo would replace. Choose an empty folder."
            )

    paths = drafts(names)
    paths["README.txt"].write_text(_README + _IMPERFECT.format(table_error) * bool(table_error), "utf-8")
    paths[STUDY].write_text(_study(folder), "utf-8")
    _write_cubes(field, paths, feedback.part(0, 0.8))
    _write_maps(field, paths)
    for well in wells:
        feedback.check()
        _write_well(well, *(paths[name] for name in _well_files(well)))
    heads = [({"name": well.name}, {"type": "Point", "coordinates": well.xy.tolist()}) for well in wells]
    _write_features(paths["wells.geojson"], heads)
    _write_features(paths["tops.geojson"], [feature for well in wells for feature in _tops(well)])
    depths = field.deep_target(np.array([well.deep_xy for well in wells]))[1].round(1)
    tops = [
        ({"name": well.name, "depth": depth}, {"type": "Point", "coordinates": well.deep_xy.tolist()})
        for well, depth in zip(wells, depths.tolist())
    ]
    _write_features(paths["deep_tops.geojson"], tops)
    seeded = [wells[i] for i in (0, 6, 8)]
    times = field.horizons(np.array([well.xy for well in seeded]))[:, 0].round(1).tolist()
    seeds = [
        ({"name": w.name, "twt": t}, {"type": "Point", "coordinates": w.xy.tolist()}) for w, t in zip(seeded, times)
    ]
    _write_features(paths["top_seeds.geojson"], seeds)
    line = {"type": "LineString", "coordinates": [wells[i].xy.tolist() for i in (8, 4, 5, 6, 2, 3)]}
    _write_features(paths["line.geojson"], [({"name": "Well tie"}, line)])


def _tops(well: DemoWell) -> list[tuple[dict[str, Any], dict[str, Any]]]:
    """A deviated well has a point for each horizon."""
    points: dict[tuple[float, float], dict[str, Any]] = {}
    for name, (x, y, depth) in zip(HORIZONS, well.tops.tolist()):
        points.setdefault((x, y), {"name": well.name, **dict.fromkeys(HORIZONS)})[name] = depth
    return [(values, {"type": "Point", "coordinates": list(xy)}) for xy, values in points.items()]


def _study(folder: Path) -> str:
    crs = epsg(EPSG)
    horizons = [RasterSource(name, str(folder / f"{name}.tif"), crs) for name in HORIZONS]
    inputs = {"WELLS": PointFile(folder / "wells.geojson", crs=crs), "NAME_FIELD": "name", "CURVE": "PHIE", "DOMAIN": 0}
    inputs |= {name: folder / name.lower() for name in ("LOGS", "TIME_DEPTH", "DEVIATION")}
    inputs |= {"SEISMIC": folder / "seismic.sgy", "SEISMIC_CRS": crs}
    return study_text(inputs | {"HORIZONS": horizons, "TOP": horizons[0], "BASE": horizons[1]}, folder / STUDY)


def _well_files(well: DemoWell) -> tuple[str, str, str]:
    return f"logs/{well.name}.las", f"time_depth/{well.name}.csv", f"deviation/{well.name}.csv"


def _write_cubes(field: DemoField, paths: Mapping[str, Path], feedback: Feedback) -> None:
    geometry = f"CRS EPSG:{EPSG}. X, Y IN BYTES 181, 185. INLINE, CROSSLINE IN BYTES 189, 193"
    writers = [
        SegyWriter.create(paths[name], AXIS, [f"{_MARK}: {title}", geometry])
        for name, title in (("seismic.sgy", "synthetic amplitudes"), ("truth.sgy", "true PHIE"))
    ]

    def work(block: slice) -> None:
        headers = np.zeros((block.stop - block.start, TRACE_HEADER_BYTES), np.uint8)
        put_field(headers, TraceField.TraceIdentificationCode, "i2", 1)
        put_field(headers, TraceField.SourceGroupScalar, "i2", -100)
        fields = (TraceField.CDP_X, TraceField.CDP_Y, TraceField.INLINE_3D, TraceField.CROSSLINE_3D)
        for byte, values in zip(fields, [*np.rint(100 * field.xy[block].T), *field.lines[block].T]):
            put_field(headers, byte, "i4", values)
        for writer, samples in zip(writers, field.traces(block)):
            writer.write(block.start, headers, samples)

    run_blocks(work, blocks_of(len(field.xy), 8 * AXIS.count), feedback)


def _write_maps(field: DemoField, paths: Mapping[str, Path]) -> None:
    survey = Survey(field.xy, AXIS)
    step = survey.spacing.along
    wide = Grid.covering(survey.bounds[0] - 4 * step, survey.bounds[1] + 4 * step, (round(step),) * 2)
    centres = wide.centres()
    outside = survey.nearest(centres, 3 * step)[:, 0] < 0
    for name, values in zip(HORIZONS, field.horizons(centres).T):
        write_raster(paths[f"{name}.tif"], wide, epsg(EPSG), [name], [np.where(outside, np.nan, values)], "ms")

    for name, values in zip(DEEP_MAPS, field.deep_target(centres)):
        write_raster(paths[f"{name}.tif"], wide, epsg(EPSG), [name], [np.where(outside, np.nan, values)], "m")
    top, middle, _ = field.horizons(field.xy).T[..., None]
    np.savetxt(paths["top_picks.txt"], np.hstack([field.xy, top]), "%.2f", header="X Y Z", comments="")

    grid = Grid.over(survey)
    traces = traces_of_cells(survey, grid, np.empty(0, int))
    times = top + TRUTH_FRACTION * (middle - top) + AXIS.step * np.linspace(-0.4, 0.4, 5)
    truth = np.r_[field.porosity(field.xy, times).mean(axis=1), np.nan][traces]
    write_raster(paths["truth.tif"], grid, epsg(EPSG), ["True PHIE"], [truth], "V/V")


def _write_well(well: DemoWell, log: Path, time_depth: Path, deviation: Path) -> None:
    las = lasio.LASFile()
    las.well["WELL"].value = well.name
    las.params["EKB"] = lasio.HeaderItem("EKB", "M", ELEVATION, "Kelly bushing elevation")
    for name, value in zip(("XCOORD", "YCOORD"), well.xy):
        las.well[name] = lasio.HeaderItem(name, "M", round(float(value), 2), f"EPSG {EPSG}")
    las.append_curve("DEPT", well.md, "M")
    for name, (unit, values) in well.curves.items():
        las.append_curve(name, values, unit)
    with log.open("w", encoding="ascii") as file:
        las.write(file, version=2, fmt="%.4f")
    for path, rows, header in (
        (time_depth, well.time_depth, "MD (m),TWT (ms)"),
        (deviation, well.survey, "MD (m),Inclination (deg),Azimuth (deg)"),
    ):
        np.savetxt(path, rows, "%.2f", ",", header=header, comments="")


def _write_features(path: Path, features: Sequence[tuple[Mapping[str, object], Mapping[str, object]]]) -> None:
    layer = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{EPSG}"}},
        "features": [{"type": "Feature", "properties": fields, "geometry": shape} for fields, shape in features],
    }
    path.write_text(json.dumps(layer, indent=1), "utf-8")
