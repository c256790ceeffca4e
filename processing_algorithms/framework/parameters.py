"""Short ways to declare parameters. Each takes a name, a label and a help text."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QCoreApplication

from ...core.errors import SeisKrigError

Parameter = Any  # a QgsProcessingParameterDefinition
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
SHAPES = QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLE = QgsProcessing.SourceType.TypeVector
RASTERS = QgsProcessing.SourceType.TypeRaster
FILES = QgsProcessing.SourceType.TypeFile
SEGY_FILES = "SEG-Y (*.sgy *.segy *.SGY *.SEGY)"
TABLE_FILES = "Tables (*.csv *.txt *.tsv *.xls *.xlsx)"
CONTEXT = "SeisKrig"
# No quantity lies beyond these, and within them squares and ratios stay finite.
SMALLEST, LARGEST = 1e-30, 1e30
LARGEST_WHOLE = 10**15  # exact as a double, which is how QGIS passes it
_ANY_FILE = "All files (*.*)"


def tr(text: str) -> str:
    return str(QCoreApplication.translate(CONTEXT, text))


def _made(kind: Any, name: str, label: str, help: str, **options: Any) -> Parameter:
    parameter = kind(name, tr(label), **options)
    parameter.setHelp(tr(help))
    return parameter


def advanced(parameters: Iterable[Parameter]) -> Iterator[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        yield parameter


def added(parameter: Parameter) -> Parameter:
    """For a parameter of an algorithm that was released without it. A stored model is invalid unless it is optional."""
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagOptional)
    return parameter


def is_advanced(parameter: Parameter) -> bool:
    """The dialog shows every destination, however it is flagged."""
    return (
        bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced) and not parameter.isDestination()
    )


def is_optional(parameter: Parameter) -> bool:
    return bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional)


def number(
    name: str, label: str, help: str, default: float | None = None, whole: bool = False, **limits: float
) -> Parameter:
    """Optional unless it has a default. `limits` are minValue and maxValue."""
    kind = QgsProcessingParameterNumber.Type.Integer if whole else QgsProcessingParameterNumber.Type.Double
    return _made(
        QgsProcessingParameterNumber,
        name,
        label,
        help,
        type=kind,
        defaultValue=default,
        optional=default is None,
        **limits,
    )


def range_error(parameter: Parameter, value: Any) -> str:
    """Why a value is refused, if it is a number that the parameter does not allow."""
    if parameter.type() != "number":
        return ""
    try:
        value = float(value)
    except OverflowError:
        value = math.inf
    except (TypeError, ValueError):  # empty, an expression, or for QGIS to refuse
        return ""
    most = LARGEST_WHOLE if parameter.dataType() == QgsProcessingParameterNumber.Type.Integer else LARGEST
    low, high = max(parameter.minimum(), -most), min(parameter.maximum(), most)
    if low <= value <= high and not 0 < abs(value) < SMALLEST:
        return ""
    if 0 < abs(value) < SMALLEST:
        return f"{parameter.name()} is {value:g}, but the smallest size allowed is {SMALLEST:g}. Correct it."
    return _outside(parameter.name(), value, low, high)


def check_between(what: str, value: float, low: float, high: float) -> None:
    """For a limit that a parameter cannot declare."""
    if not low <= value <= high:
        raise SeisKrigError(_outside(what, value, low, high))


def _outside(what: str, value: float, low: float, high: float) -> str:
    return f"{what} is {value:.12g}, but must be from {low:.12g} to {high:.12g}. Correct it."


def flag(name: str, label: str, help: str, default: bool = False) -> Parameter:
    return _made(QgsProcessingParameterBoolean, name, label, help, defaultValue=default)


def text(name: str, label: str, help: str, optional: bool = False, default: str | None = None) -> Parameter:
    return _made(QgsProcessingParameterString, name, label, help, optional=optional, defaultValue=default)


def choice(name: str, label: str, help: str, options: Sequence[str], default: int = 0) -> Parameter:
    return _made(QgsProcessingParameterEnum, name, label, help, options=list(map(tr, options)), defaultValue=default)


def crs(name: str, label: str, help: str, optional: bool = False) -> Parameter:
    return _made(QgsProcessingParameterCrs, name, label, help, optional=optional)


def extent(name: str, label: str, help: str) -> Parameter:
    return _made(QgsProcessingParameterExtent, name, label, help, optional=True)


def file(name: str, label: str, help: str, kinds: str = "", optional: bool = False) -> Parameter:
    kinds = ";;".join(filter(None, (kinds, _ANY_FILE)))
    return _made(QgsProcessingParameterFile, name, label, help, fileFilter=kinds, optional=optional)


def folder(name: str, label: str, help: str) -> Parameter:
    return _made(
        QgsProcessingParameterFile,
        name,
        label,
        help,
        behavior=QgsProcessingParameterFile.Behavior.Folder,
        optional=True,
    )


def needed_number(name: str, label: str, help: str) -> Parameter:
    """One that has no sensible default."""
    return _made(QgsProcessingParameterNumber, name, label, help, type=QgsProcessingParameterNumber.Type.Double)


def raster(name: str, label: str, help: str, optional: bool = False) -> Parameter:
    return _made(QgsProcessingParameterRasterLayer, name, label, help, optional=optional)


def several(name: str, label: str, help: str, kind: Any, optional: bool = False) -> Parameter:
    return _made(QgsProcessingParameterMultipleLayers, name, label, help, layerType=kind, optional=optional)


def features(name: str, label: str, help: str, kind: Any, optional: bool = False) -> Parameter:
    return _made(QgsProcessingParameterFeatureSource, name, label, help, types=[kind], optional=optional)


def field(
    name: str, label: str, help: str, layer: str, optional: bool = False, default: str | None = None
) -> Parameter:
    """Any field. Numbers are often stored as text, as they are in a CSV."""
    return _made(
        QgsProcessingParameterField,
        name,
        label,
        help,
        parentLayerParameterName=layer,
        optional=optional,
        defaultValue=default,
    )


def fields(name: str, label: str, help: str, layer: str) -> Parameter:
    return _made(QgsProcessingParameterField, name, label, help, parentLayerParameterName=layer, allowMultiple=True)


def raster_output(name: str, label: str, help: str, optional: bool = False) -> Parameter:
    return _made(
        QgsProcessingParameterRasterDestination, name, label, help, optional=optional, createByDefault=not optional
    )


def file_output(name: str, label: str, help: str, kinds: str, optional: bool = False) -> Parameter:
    return _made(
        QgsProcessingParameterFileDestination,
        name,
        label,
        help,
        fileFilter=kinds,
        optional=optional,
        createByDefault=not optional,
    )


def report_output(help: str, optional: bool = True) -> Parameter:
    return file_output("REPORT", "Report", help, "HTML files (*.html)", optional)


def folder_output(name: str, label: str, help: str, optional: bool = False) -> Parameter:
    return _made(
        QgsProcessingParameterFolderDestination, name, label, help, optional=optional, createByDefault=not optional
    )


def layer_output(name: str, label: str, help: str, kind: Any, optional: bool = False) -> Parameter:
    return _made(
        QgsProcessingParameterFeatureSink,
        name,
        label,
        help,
        type=kind,
        optional=optional,
        createByDefault=not optional,
    )


def number_result(name: str, label: str) -> QgsProcessingOutputNumber:
    return QgsProcessingOutputNumber(name, tr(label))


def text_result(name: str, label: str) -> QgsProcessingOutputString:
    return QgsProcessingOutputString(name, tr(label))
