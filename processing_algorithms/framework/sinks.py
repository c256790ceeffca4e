"""Writing a vector output: where QGIS would really put it, and a draft that is read back before it counts."""

from __future__ import annotations

import math
import re
import shutil
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorFileWriter,
)

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.gdal_session import gdal_session, try_open
from ...formats.saving.claims import Claim, same_file
from ...formats.saving.companions import companions
from ...formats.saving.databases import copy_columns, is_database, layers_in
from ...formats.saving.staging import Stage
from . import compat
from .layers import POINT, Layer
from .project.sources import claims_of_source

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_KINDS: dict[str, type] = {"f": float, "i": int, "u": int, "b": int}
_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)
_DATABASES, _BOOKS = (".gpkg", ".sqlite"), (".xlsx", ".ods")
_ROWS_A_CHECK = 1000


@dataclass(frozen=True)
class Sink:
    """A layer's destination. It has no `path` if it is in memory or on a server. `table` is set if one was named."""

    name: str
    given: QgsProcessingOutputLayerDefinition
    text: str
    path: Path | None = None
    table: str = ""

    @classmethod
    def parse(cls, name: str, value: Any, text: str) -> Sink:
        """`value` is the parameter as it was passed, and `text` its destination."""
        given = QgsProcessingOutputLayerDefinition(
            value if isinstance(value, QgsProcessingOutputLayerDefinition) else text
        )
        provider = _PROVIDER.fullmatch(text)
        if text == "TEMPORARY_OUTPUT" or (provider and provider[1] != "ogr"):
            return cls(name, given, text)
        file, _, options = (provider[2] if provider else text).partition("|")
        table = "".join(re.findall(r"(?:^|\|)layername=([^|]*)", options, re.IGNORECASE)[:1])
        if provider and (uri := QgsDataSourceUri(provider[2])).database():
            file, table = uri.database(), uri.table()
        return cls(name, given, text, Path(_with_ending(file)).absolute(), table)

    @property
    def claim(self) -> Claim | None:
        """A table in a database leaves the other tables alone. Any other destination takes its whole file."""
        if self.path is None:
            provider = _PROVIDER.fullmatch(self.text.replace("postgis:", "postgres:", 1))
            return next(iter(claims_of_source(*provider.groups())), None) if provider else None
        return Claim(self.path, self.table if self.path.suffix.lower() in _DATABASES else "")


class SinkWriter:
    """Writes the vector outputs of one run: files as drafts on a stage, and other destinations directly."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, context: QgsProcessingContext, stage: Stage, feedback: Feedback
    ) -> None:
        self._algorithm, self._context, self._stage, self._feedback = algorithm, context, stage, feedback
        self._new_databases: dict[Path, Path] = {}

    def write(self, sink: Sink, layer: Layer) -> str:
        """Returns the source by which the layer will open."""
        if sink.path is None:
            source = self._fill(sink, sink.given, layer)
            if not layer.crs and (held := self._context.getMapLayer(source)) is not None:
                held.setCrs(QgsCoordinateReferenceSystem())  # it would otherwise claim to be in degrees
            return source
        path, append = sink.path, sink.given.useRemapping()
        if is_database(path):
            sink = sink if sink.table else self._table_for_whole_file(sink, path, append)
            table = sink.table or layers_in(path)[0]
            draft = self._stage.table(sink.name, path, table, append)
            if append:
                copy_columns(path, table, draft)
                table = ""
        else:
            draft, table = self._draft_of_file(sink, path, append), sink.table
        written = self._fill_draft(sink, draft, table, layer)
        source = sink.text if Path(sink.text).absolute() == path.with_name(written) else str(path.with_name(written))
        return source + f"|layername={sink.table}" * (bool(sink.table) and path.suffix.lower() in _DATABASES + _BOOKS)

    def _table_for_whole_file(self, sink: Sink, path: Path, append: bool) -> Sink:
        """QGIS would replace the whole file. Only its one layer is replaced; where it has more, they are kept."""
        names = layers_in(path)
        if names and (append or (len(names) == 1 and try_open(str(path), gdal.OF_VECTOR))):
            return sink
        if others := [name for name in names if name.lower() != path.stem.lower()]:
            self._feedback.warn(
                f"{sink.name} is written as the table {path.stem} of {path.name}, whose other layers are kept: "
                f"{', '.join(others[:20])}."
            )
        return replace(sink, table=path.stem)

    def _draft_of_file(self, sink: Sink, path: Path, append: bool) -> Path:
        kind, old = path.suffix.lower(), path.is_file() and path.stat().st_size > 0
        if sink.table and kind in _DATABASES:
            if old:
                raise SeisKrigError(f"{sink.name} is a table of {path}, which is not a database. Choose another file.")
            path = next((other for other in self._new_databases if same_file(path, other)), path)
            if path not in self._new_databases:
                self._new_databases[path] = self._stage.file(sink.name, path)
            return self._new_databases[path]
        draft = self._stage.file(sink.name, path)
        if old and (append or (sink.table and kind in _BOOKS)):
            for file in (path, *companions(path)):
                shutil.copyfile(file, draft.with_name(file.name))
        return draft

    def _fill_draft(self, sink: Sink, draft: Path, table: str, layer: Layer) -> str:
        """Returns the name of the file that was written, which the driver may have spelt its own way."""
        table = table if draft.suffix.lower() in _DATABASES + _BOOKS else ""
        before = _count_rows(draft, table) if sink.given.useRemapping() else 0
        uri, aimed = QgsDataSourceUri(), QgsProcessingOutputLayerDefinition(sink.given)
        # For a table, QGIS takes all that follows the first dot of the file's name as its format.
        plain = draft.with_stem(draft.stem.replace(".", "_")) if table else draft
        uri.setDatabase(str(plain))
        uri.setDataSource("", table, "geom")
        # An ending that QGIS adds is left to it, since the one before may name another format.
        bare, named = draft.with_suffix(""), Path(sink.text).name
        file = bare if bare.name == named and not sink.given.useRemapping() else draft
        aimed.sink, aimed.destinationProject = QgsProperty.fromValue(f"ogr:{uri.uri()}" if table else str(file)), None
        _rename(draft, plain)
        self._fill(sink, aimed, layer)
        _rename(plain, draft)
        files = [draft, *(file for file in draft.parent.iterdir() if file.name.lower() == draft.name.lower())]
        files.append(draft.with_suffix(".dbf"))  # all that a shapefile with no shapes has
        written = next((file for file in files if file.exists()), None)
        driver = gdal.GetDriverByName(QgsVectorFileWriter.driverForExtension(draft.suffix))
        readable = driver is not None and driver.GetMetadataItem("DCAP_OPEN") and driver.ShortName != "PDF"
        if written is None or (readable and _count_rows(written, table) < before + len(layer.shapes)):
            raise SeisKrigError(
                f"{sink.name} cannot be written to {sink.path}: it does not read back whole. Check that the disk has "
                "room, or choose another format."
            )
        return written.name

    def _fill(self, sink: Sink, aimed: QgsProcessingOutputLayerDefinition, layer: Layer) -> str:
        arrays = {column: np.ma.asarray(values) for column, values in layer.columns.items()}
        if layer.kind == POINT:  # a CSV or a spreadsheet keeps no geometry
            places = np.ma.asarray([xy or (np.nan, np.nan) for xy in layer.shapes], float)
            arrays.update(zip("xy", places.reshape(-1, 2).T))
        kinds = [_KINDS.get(values.dtype.kind, str) for values in arrays.values()]
        fields, crs = QgsFields(), QgsCoordinateReferenceSystem.fromWkt(layer.crs)
        for column, kind in zip(arrays, kinds):
            fields.append(compat.field(column, kind))
        # A spreadsheet runs a CSV cell that starts like a formula. The apostrophe marks it as text.
        guard = sink.path is not None and sink.path.suffix.lower() in (".csv", ".tsv", ".psv")
        failure, writer = f"{sink.name} cannot be written to {sink.path or 'its destination'}", None
        remedy = "Check that the disk has room, or choose another file or format."
        try:
            writer, source = self._algorithm.parameterAsSink(
                {sink.name: aimed}, sink.name, self._context, fields, layer.kind, crs
            )
            for start in range(0, len(layer.shapes), _ROWS_A_CHECK):
                self._feedback.check()
                rows = slice(start, start + _ROWS_A_CHECK)
                cells = [[_cell(k, v, guard) for v in a[rows].tolist()] for k, a in zip(kinds, arrays.values())]
                if not writer.addFeatures([_feature(fields, *row) for row in zip(layer.shapes[rows], *cells)]):
                    raise SeisKrigError(f"{failure} ({writer.lastError()}). {remedy}")
            writer.flushBuffer()
        except QgsProcessingException as error:
            raise SeisKrigError(f"{failure} ({str(error).strip()}). {remedy}") from None
        finally:
            writer = None  # closes the file
        return str(source)


def _with_ending(file: str) -> str:
    """QGIS adds its own ending for the format, even to another that it knows, as in ``a.json.geojson``."""
    driver, about = QgsVectorFileWriter.driverForExtension(Path(file).suffix), QgsVectorFileWriter.MetaData()
    if not driver:
        return f"{file}.gpkg"
    endings = about.ext.split() if QgsVectorFileWriter.driverMetadata(driver, about) else []
    return f"{file}.{endings[0]}" if endings and Path(file).suffix[1:].lower() not in endings else file


def _rename(old: Path, new: Path) -> None:
    if old != new and old.exists():
        old.rename(new)


def _count_rows(path: Path, table: str) -> int:
    """The rows that can really be read: a header's count survives in a file that was cut short."""
    dataset = try_open(str(path), gdal.OF_VECTOR)
    layers = [dataset.GetLayer(i) for i in range(dataset.GetLayerCount())] if dataset else []
    named = [layer for layer in layers if layer.GetName().lower() == table.lower()]
    try:
        with gdal_session("", "") as check:
            return int(check(sum(1 for layer in named or layers for _ in layer)))
    except SeisKrigError:
        return -1


def _feature(fields: QgsFields, shape: Any, *row: Any) -> QgsFeature:
    feature = QgsFeature(fields)
    if shape is not None:
        feature.setGeometry(shape if isinstance(shape, QgsGeometry) else QgsGeometry.fromPointXY(QgsPointXY(*shape)))
    feature.setAttributes(list(row))
    return feature


def _cell(kind: type, value: Any, guard: bool) -> Any:
    if value is None or (kind is not str and not math.isfinite(value)):
        return None
    return f"'{value}" if kind is str and guard and value.startswith(_FORMULA_STARTS) else kind(value)
