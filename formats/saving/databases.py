"""Tables in a GeoPackage or SpatiaLite file.

Such a file is changed in a transaction, and never replaced: it may hold other layers, which QGIS may have open.
"""

from __future__ import annotations

import errno
import os
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...core.errors import SeisKrigError
from ..gdal_session import gdal_session, try_open

_DRIVERS = ["GPKG", "SQLite"]
_REMEDY = "Close the programs that use it, check that the disk has room, or choose another file."


@dataclass(frozen=True)
class TableCopy:
    """The only layer of `draft` is to replace a table, or with `append` to add to it."""

    draft: Path
    table: str
    append: bool = False


def is_database(path: Path) -> bool:
    named = path.suffix.lower() in (".gpkg", ".sqlite", ".db", ".spatialite") and path.is_file()
    return named and gdal.IdentifyDriverEx(str(path), allowed_drivers=_DRIVERS) is not None


def _query(path: Path, sql: str) -> list[list[Any]]:
    """No rows if it fails."""
    dataset = try_open(str(path), gdal.OF_VECTOR | gdal.OF_RASTER, _DRIVERS)
    with suppress(SeisKrigError), gdal_session("", "") as check:
        found = check(dataset and dataset.ExecuteSQL(sql))
        rows = [list(row.items().values()) for row in found]
        dataset.ReleaseResultSet(found)
        return rows
    return []


def layers_in(path: Path) -> list[str]:
    """Its vector layers, then its rasters."""
    dataset = try_open(str(path), gdal.OF_VECTOR)
    names = [dataset.GetLayer(i).GetName() for i in range(dataset.GetLayerCount())] if dataset else []
    listed = [name for (name,) in _query(path, "SELECT table_name FROM gpkg_contents")]
    return list(dict.fromkeys([*names, *listed]))


def tables_behind(path: Path, sql: str) -> set[str]:
    """The tables that some SQL names, directly or through views."""
    entries, found = _query(path, "SELECT name, type, sql FROM sqlite_master"), set[str]()
    texts = [sql]
    for text in texts:
        for name, kind, definition in entries:
            if name not in found and re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", text, re.IGNORECASE):
                found.add(name)
                texts += [definition] * (kind == "view")
    return found


def copy_columns(path: Path, table: str, draft: Path) -> None:
    """Start `draft` as an empty copy of a table, named after the file as QGIS expects when it appends."""
    with gdal_session(f"The table {table} of {path} cannot be read", "Choose a layer that exists.") as check:
        source = check(gdal.OpenEx(str(path), gdal.OF_VECTOR))
        check(source.GetLayerByName(table))
        options = {"format": source.GetDriver().ShortName, "layerName": draft.name.partition(".")[0], "where": "0"}
        check(gdal.VectorTranslate(str(draft), source, layers=[table], **options))


@contextmanager
def changing(path: Path, copies: Sequence[TableCopy]) -> Iterator[Callable[[], None]]:
    """Make the copies in a transaction, and yield what commits it. Without that call, the file stays as it was."""
    _prove_room(path, copies)
    failure = f"{path} cannot be written"
    with gdal_session(failure, _REMEDY) as check:
        database = check(gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE))
        _succeed(database.StartTransaction())
    is_open = True

    def commit() -> None:
        nonlocal is_open
        with gdal_session(failure, _REMEDY):
            _succeed(database.CommitTransaction())
        is_open = False

    try:
        with gdal_session(failure, _REMEDY) as check:
            for copy in copies:
                _copy(check(gdal.OpenEx(str(copy.draft), gdal.OF_VECTOR)), copy, database, check)
        yield commit
    finally:
        with suppress(SeisKrigError), gdal_session(failure, _REMEDY):
            if is_open:
                database.RollbackTransaction()
            database = None


def _prove_room(path: Path, copies: Sequence[TableCopy]) -> None:
    """A commit that runs out of room could not take back those of other files before it."""
    more = sum(copy.draft.stat().st_size for copy in copies)
    probe = copies[0].draft.with_name("room")
    try:
        with probe.open("wb") as file:
            file.truncate(path.stat().st_size + more)  # meets a limit on the size of one file
    finally:
        probe.unlink(missing_ok=True)
    if shutil.disk_usage(probe.parent).free < 2 * more:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def _succeed(code: int | None) -> None:
    if code:
        raise RuntimeError(gdal.GetLastErrorMsg() or f"error {code}")


def _copy(draft: Any, copy: TableCopy, database: Any, check: Callable[[Any], Any]) -> None:
    source, names = draft.GetLayer(0), [database.GetLayer(i).GetName().lower() for i in range(database.GetLayerCount())]
    if copy.append:
        layer = check(database.GetLayerByName(copy.table))
    else:
        if copy.table.lower() in names:
            _succeed(database.DeleteLayer(names.index(copy.table.lower())))
        options = ["LAUNDER=NO"] * (database.GetDriver().ShortName == "SQLite")
        layer = check(database.CreateLayer(copy.table, source.GetSpatialRef(), source.GetGeomType(), options))
        for column in source.schema:
            _succeed(layer.CreateField(column))
    for feature in source:
        row = ogr.Feature(layer.GetLayerDefn())
        row.SetFrom(feature)
        _succeed(layer.CreateFeature(row))
    _succeed(layer.SyncToDisk())
