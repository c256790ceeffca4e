"""Input files, written with segyio, GDAL and plain text."""

import json

import numpy as np
import segyio
from osgeo import gdal, osr

from .synthetic import ORIGIN

EPSG = 32631


def write_segy(
    path,
    traces,
    xy,
    start=1000,
    step=2.0,
    lines=None,
    format=5,
    endian="big",
    headers=None,
    binary=None,
    bytes=(181, 185, 189, 193),
    texts=0,
):
    """`headers` maps a byte to one value or to one a trace."""
    spec = segyio.spec()
    spec.format, spec.endian, spec.tracecount, spec.ext_headers = format, endian, len(traces), texts
    spec.samples = start + step * np.arange(traces.shape[1])
    fields = {71: -100, 109: start, 115: traces.shape[1], 117: round(step * 1000)}
    fields |= dict(zip(bytes, [*np.rint(100 * xy.T), *([] if lines is None else lines.T)])) | (headers or {})
    columns = {byte: np.broadcast_to(values, len(traces)) for byte, values in fields.items()}
    with segyio.create(str(path), spec) as file:
        for i, trace in enumerate(traces):
            file.header[i] = {byte: int(values[i]) for byte, values in columns.items()}
            file.trace[i] = np.ascontiguousarray(trace, file.dtype)
        file.bin.update({3217: round(step * 1000)} | (binary or {}))
    return path


def write_raster(path, values, transform, epsg=EPSG, no_data=-9999.0, driver="GTiff"):
    values = np.asarray(values, float).reshape(-1, *np.shape(values)[-2:])
    raster = gdal.GetDriverByName("MEM").Create("", values.shape[2], values.shape[1], len(values), gdal.GDT_Float32)
    raster.SetGeoTransform(transform)
    if epsg:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(epsg)
        raster.SetProjection(crs.ExportToWkt())
    for i, band in enumerate(values, 1):
        raster.GetRasterBand(i).SetNoDataValue(no_data)
        raster.GetRasterBand(i).WriteArray(np.where(np.isnan(band), no_data, band))
    gdal.GetDriverByName(driver).CreateCopy(str(path), raster).FlushCache()
    return path


def write_surface(path, surface, low, high, cell=10.0, epsg=EPSG):
    """A raster of a function of x and y."""
    x, y = np.meshgrid(np.arange(low[0], high[0], cell), np.arange(high[1], low[1], -cell))
    return write_raster(path, surface(x, y) + 0 * x, (low[0] - cell / 2, cell, 0, high[1] + cell / 2, 0, -cell), epsg)


def write_layer(path, shapes, kind="Point", epsg=EPSG, **columns):
    features = [
        {
            "type": "Feature",
            "properties": {name: np.asarray(values, object)[i] for name, values in columns.items()},
            "geometry": None if shape is None else {"type": kind, "coordinates": np.asarray(shape).tolist()},
        }
        for i, shape in enumerate(shapes)
    ]
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{epsg}"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def las_text(well, depths, curves, index="DEPT.M", extra=""):
    """`curves` maps "NAME.UNIT" to values."""
    rows = np.nan_to_num(np.column_stack([depths, *curves.values()]), nan=-999.25)
    lines = [
        "~Version",
        "VERS. 2.0 :",
        "WRAP. NO :",
        "~Well",
        "NULL. -999.25 :",
        f"WELL. {well} : WELL",
        extra,
        "~Curve",
    ]
    lines += [f"{name} :" for name in (index, *curves)] + ["~A"] + [" ".join(f"{v:.6f}" for v in row) for row in rows]
    return "\n".join(lines) + "\n"


def reproject(xy, source, target):
    systems = [osr.SpatialReference(), osr.SpatialReference()]
    for system, code in zip(systems, (source, target)):
        system.ImportFromEPSG(code)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return np.array(osr.CoordinateTransformation(*systems).TransformPoints(np.asarray(xy).tolist()))[:, :2]


def top_at(x, y):
    """The horizons of `layered(horizons=2)` with its default size."""
    return 1053.4 + 6 * np.sin((x - ORIGIN[0]) / 200) + 4 * np.cos((y - ORIGIN[1]) / 200)


def base_at(x, y):
    return 1124.6 + 6 * np.sin((x - ORIGIN[0]) / 200 + 2) + 4 * np.cos((y - ORIGIN[1]) / 200 - 1)


def write_job(folder, case, columns=20):
    """A case as a user's files, with logs in depth at 2400 m/s. Returns the shared parameters."""
    for name in ("logs", "tables"):
        (folder / name).mkdir(parents=True)
    for i, well in enumerate(case.wells):
        stem = well.name if well.name.replace("-", "").isalnum() else f"file{i}"
        (folder / f"logs/{stem}.las").write_text(
            las_text(well.name, 1.2 * well.log.positions, {"PHIE.V/V": well.log.values}), "utf-8"
        )
        (folder / f"tables/{stem}_TD.csv").write_text("MD (m),TWT (ms)\n0,0\n1200,1000\n2400,2000\n")
    lines = np.column_stack(np.divmod(np.arange(len(case.xy)), columns)) + 1
    box = case.xy.min(axis=0) - 50, case.xy.max(axis=0) + 50
    horizons = [
        write_surface(folder / f"{f.__name__[:-3]}.tif", f, *box, 5.0) for f in (top_at, base_at)[: len(case.horizons)]
    ]
    return {
        "WELLS": write_layer(folder / "wells.geojson", case.xy[case.drilled], name=[well.name for well in case.wells]),
        "NAME_FIELD": "name",
        "LOGS": folder / "logs",
        "CURVE": "PHIE",
        "TIME_DEPTH": folder / "tables",
        "SEISMIC": write_segy(folder / "seismic.sgy", case.cubes[0], case.xy, lines=lines),
        "HORIZONS": horizons,
    }


def vector_vrt(source, layer):
    return (
        f'<OGRVRTDataSource><OGRVRTLayer name="v"><SrcDataSource relativeToVRT="1">{source}</SrcDataSource>'
        f"<SrcLayer>{layer}</SrcLayer></OGRVRTLayer></OGRVRTDataSource>"
    )
