"""The files that belong to a dataset besides the one that names it."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal

from ..gdal_session import try_open

_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".ind", ".idm")
# These take the place of the dataset's own ending.
_FAMILIES = {
    ".shp": _SHAPEFILE,
    ".dbf": _SHAPEFILE,
    ".csv": (".csvt",),
    ".gml": (".xsd", ".gfs"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".mif": (".mid",),
}
# These follow it. Statistics, pyramids, masks and journals of an old file would be applied to a new one.
_SIDECARS = (".aux.xml", ".aux", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr", ".vat.dbf", "-wal", "-shm", "-journal")


def companions(path: Path) -> list[Path]:
    """Those that exist. GDAL takes an ending in either case."""
    family = _FAMILIES.get(path.suffix.lower(), ())
    endings = [(path.stem, ending) for ending in family] + [(path.name, ending) for ending in _SIDECARS]
    found = [path.with_name(stem + case) for stem, ending in endings for case in (ending, ending.upper())]
    found = [file for file in found if file != path and file.is_file()]
    for pyramid in (path.with_suffix(".aux"), path.with_suffix(".AUX")):
        if pyramid != path and _is_pyramid_of(pyramid, path):
            found += [file for file in (pyramid, path.with_suffix(".rrd")) if file.is_file()]
    return found


def _is_pyramid_of(pyramid: Path, raster: Path) -> bool:
    """An Erdas pyramid names its raster. If that one is gone, GDAL gives it to any raster of the same stem."""
    if raster.suffix.lower() not in (".tif", ".tiff") or not pyramid.is_file():
        return False
    dataset = try_open(str(pyramid), gdal.OF_RASTER, ["HFA"])
    owner = dataset.GetMetadataItem("HFA_DEPENDENT_FILE", "HFA") if dataset else None
    return bool(owner) and (str(owner).lower() == raster.name.lower() or not (raster.parent / str(owner)).exists())
