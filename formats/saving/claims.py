"""What a run really reads and writes, so that one is never the other."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...core.errors import SeisKrigError
from ..gdal_session import try_open
from .companions import companions
from .databases import is_database, tables_behind

_VIRTUAL = re.compile(r"^(/vsi\w+/+?\{?)+")
_VRT_SOURCE = re.compile(r"<(?:SourceFilename|SourceDataset|SrcDataSource)[^>]*>([^<]+)<", re.IGNORECASE)
_MOST_VRT_BYTES = 50_000_000


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))


@dataclass(frozen=True)
class Claim:
    """A file, or one table in it. SQLite's names do not depend on case."""

    path: Path
    table: str = ""

    def meets(self, other: Claim) -> bool:
        apart = self.table and other.table and self.table.lower() != other.table.lower()
        return not apart and same_file(self.path, other.path)

    def __str__(self) -> str:
        return f"the table {self.table} of {self.path}" if self.table else str(self.path)


def read_from(path: Path) -> list[Claim]:
    """A file; or a folder, its files, and the logs in the folders below it."""
    if not path.is_dir():
        return [Claim(path)]
    below = (file for file in path.glob("*/**/*") if file.suffix.lower() == ".las")
    return [Claim(file) for file in (path, *path.iterdir(), *below)]


def read_as_dataset(source: str, table: str | int | None = None, query: str = "") -> list[Claim]:
    """All that GDAL opens for a source: companions, the sources of a VRT, an archive, the tables under a view.

    `table` is a layer's name or number, or None for a raster. `query` is the layer's filter, which may name tables.
    """
    claims, waiting, seen = list[Claim](), [source], {source}
    while waiting:
        name = waiting.pop()
        dataset = try_open(name, gdal.OF_RASTER if table is None else gdal.OF_VECTOR)
        listed = [name, *((dataset and dataset.GetFileList()) or ())]
        for file in dict.fromkeys(file for item in listed for file in _on_disk(item)):
            if dataset and name == source and is_database(file) and (own := _table_of(dataset, table)):
                claims += [Claim(file, one) for one in tables_behind(file, f"{own} {query}") | {own}]
                continue
            claims += [claim for one in (file, *companions(file)) for claim in read_from(one)]
            waiting += (inner := set(_sources_of_vrt(file)) - seen)
            seen |= inner
    return claims


def _table_of(dataset: Any, table: str | int | None) -> str:
    if table is None:
        named = re.fullmatch(r"GPKG:.+:([^:]+)", dataset.GetDescription())
        return named[1].strip('"') if named else ""
    if isinstance(table, str):
        return table
    return str(dataset.GetLayer(table).GetName()) if table < dataset.GetLayerCount() else ""


def _on_disk(name: str) -> Iterator[Path]:
    """The file behind a name such as ``/vsizip/a.zip/b.shp`` or ``NETCDF:"a.nc":z``."""
    if os.path.exists(name):
        yield Path(name)
    elif _VIRTUAL.match(name):
        inner = Path(_VIRTUAL.sub("", name).replace("}", ""))
        yield from (file for file in (inner, *inner.parents) if os.path.isfile(file))
    else:
        yield from (Path(part) for part in re.findall(r'(?:\b[A-Za-z]:)?[^:"]+', name) if os.path.isfile(part))


def _sources_of_vrt(file: Path) -> Iterator[str]:
    """GDAL lists neither the sources of a VRT within a VRT, nor all those of a vector one."""
    if file.suffix.lower() == ".vrt" and file.is_file() and file.stat().st_size < _MOST_VRT_BYTES:
        for name in map(unescape, _VRT_SOURCE.findall(file.read_text("utf-8", "replace"))):
            yield str(file.parent / name) if os.path.exists(file.parent / name) else name


def check_outputs(outputs: Mapping[str, Claim], inputs: Iterable[Claim]) -> None:
    """Refuse an output that would change an input or another output, or that is not a plain file."""
    taken = [("an input", claim) for claim in inputs]
    for name, output in outputs.items():
        if output.path.is_dir():
            raise SeisKrigError(f"{name} is the folder {output.path}. Give a file name.")
        if output.path.exists() and not output.path.is_file():
            raise SeisKrigError(f"{name} is {output.path}, which is not a plain file. Give a file name.")
        claims = [output, *map(Claim, [] if output.table else companions(output.path))]
        for role, other in taken:
            if any(claim.meets(other) for claim in claims):
                raise SeisKrigError(f"{name} is {output}, which is also {role}. Choose another file or table.")
        taken += [(name, claim) for claim in claims]
