"""Reading parameters and layers into plain values, which are safe to take off the main thread."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsWkbTypes,
)

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import DEGREES_WITHOUT_CRS, looks_like_degrees
from ...formats.features import NAME_FIELDS, Features
from ...formats.grids.maps import RasterSource
from ...formats.grids.rasters import band_names
from ...formats.saving.claims import Claim, read_from
from .compat import is_null
from .parameters import LARGEST, SMALLEST, range_error
from .project.sources import ONE_BAND, claims_of, no_data_of, shown_band, wkt
from .shapes import heights_of, parts_of

# What QGIS calls a file that is passed on inside a model.
_TEMPORARY_NAMES = ("OUTPUT", "ERROR")


def check_share(name: str, value: float, zero: bool = True) -> float:
    if not 0 <= value <= 1 or not (value or zero):
        span = "from 0 to 1" if zero else "above 0, and at most 1"
        raise SeisKrigError(f"{name} is {value:g}, but must be {span}. Give a fraction, not a percentage.")
    return value


class Inputs:
    """The parameters of one run. An empty optional parameter reads as None. `claims` notes what is read.

    `supplied` names those that came from a study. Its rasters need no layer, and are in `stored_rasters`.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: Feedback,
    ) -> None:
        self.algorithm, self.parameters, self.context, self.feedback = algorithm, parameters, context, feedback
        self.claims: list[Claim] = []
        self.supplied: set[str] = set()
        self.stored_rasters: dict[str, list[RasterSource]] = {}

    def value(self, name: str) -> Any:
        """As it was passed, with a default filled in, a destination unwrapped and an expression evaluated."""
        definition, value = self.algorithm.parameterDefinition(name), self.parameters.get(name)
        if definition is None:
            return None
        value = definition.defaultValue() if is_null(value) else value
        value = value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value
        return value.value(self.context.expressionContext())[0] if isinstance(value, QgsProperty) else value

    def given(self, name: str) -> bool:
        value = self.value(name)
        return name in self.stored_rasters or not (is_null(value) or (isinstance(value, (str, list)) and not value))

    def _read(self, kind: str, name: str) -> Any:
        return (
            getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)
            if self.given(name)
            else None
        )

    def number(self, name: str) -> float | None:
        value = self._read("Double", name)
        if value is not None and (error := range_error(self.algorithm.parameterDefinition(name), value)):
            raise SeisKrigError(error)
        return value

    def positive(self, name: str) -> float | None:
        value = self.number(name)
        if value is not None and not 0 < value < np.inf:
            raise SeisKrigError(f"{name} is {value:g}, but must be above zero. Correct it or leave it empty.")
        return value

    def non_negative(self, name: str) -> float:
        """Zero if it is empty."""
        value = self.number(name) or 0.0
        if not 0 <= value < np.inf:
            raise SeisKrigError(f"{name} is {value:g}, but cannot be negative. Give zero or more.")
        return value

    def share(self, name: str, zero: bool = True) -> float:
        """A probability or a fraction. `zero` says whether it may be that."""
        return check_share(name, self.number(name) or 0.0, zero)

    def numbers(self, name: str) -> tuple[float, ...]:
        """A list of numbers, typed as text."""
        text = self.text(name)
        try:
            if re.search(r"\d,\d", text) and re.search(r"\d,?[;\s]+-?\d", text) and "." not in text:
                raise ValueError  # 0,25 0,5 has decimal commas, and is not four numbers
            numbers = tuple(float(word) for word in re.split(r"[,;\s]+", text.replace("\u2212", "-")) if word)
        except ValueError:
            numbers = (math.nan,)
        if not all(SMALLEST <= abs(number) <= LARGEST or not number for number in numbers):
            raise SeisKrigError(
                f'{name} is "{text}". Give numbers with a decimal point, separated by commas: 0.25, 0.5'
            )
        if re.fullmatch(r"-?\d+,\d\d?", text):
            self.feedback.warn(
                f"{name} is read as two numbers, {numbers[0]:g} and {numbers[1]:g}. For one, use a point."
            )
        return numbers

    def whole(self, name: str) -> int | None:
        """QGIS's own reading gives zero for anything above 2^31."""
        value = self.number(name)
        return None if value is None else math.floor(value + 0.5)

    def choice(self, name: str) -> int:
        return self._read("Enum", name) or 0

    def flag(self, name: str) -> bool:
        return bool(self._read("Boolean", name))

    def text(self, name: str) -> str:
        """QGIS's own reading gives no default for the NULL that a dialog passes."""
        value = self.value(name)
        if isinstance(value, (list, tuple)):
            return ",".join(map(str, value))
        return (value if isinstance(value, str) else self._read("String", name) or "").strip()

    def crs(self, name: str) -> str:
        crs = self._read("Crs", name)
        if (
            crs is not None
            and not crs.isValid()
            and not isinstance(self.parameters.get(name), QgsCoordinateReferenceSystem)
        ):
            raise SeisKrigError(f"{name} is not a CRS that QGIS knows. Choose one, such as EPSG:32631.")
        return "" if crs is None else wkt(crs)

    def extent(self, name: str, crs: str) -> tuple[np.ndarray, np.ndarray] | None:
        """The least and greatest x and y, in `crs`."""
        if not self.given(name):
            return None
        box = self.algorithm.parameterAsExtent(
            self.parameters, name, self.context, QgsCoordinateReferenceSystem.fromWkt(crs)
        )
        named = self.value(name)
        self._note(QgsProcessingUtils.mapLayerFromString(named, self.context) if isinstance(named, str) else named)
        if box.isEmpty() or not box.isFinite():
            raise SeisKrigError(f"{name} has no area. Give it as xmin,xmax,ymin,ymax, or leave it empty.")
        corners = np.array([[box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()]])
        if np.abs(corners).max() > LARGEST or min(box.width(), box.height()) < SMALLEST:
            raise SeisKrigError(f"{name} must lie within {LARGEST:g} and be at least {SMALLEST:g} across. Correct it.")
        return corners[0], corners[1]

    def path(self, name: str) -> Path | None:
        return self._existing(name, self._read("File", name)) if self.given(name) else None

    def file(self, name: str) -> Path:
        return self._existing(name, self._read("File", name))

    def files(self, name: str) -> list[Path]:
        return [self._existing(name, path) for path in self._read("FileList", name) or ()]

    def _existing(self, name: str, path: str | None) -> Path:
        if not path or not Path(path).exists():
            raise SeisKrigError(f'{name} is "{path or ""}", which does not exist. Check the path.')
        self.claims += read_from(Path(path))
        return Path(path).absolute()  # a Dask worker has another working folder

    def raster(self, name: str) -> RasterSource:
        if name in self.stored_rasters:
            return self.stored_rasters[name][0]
        return self._raster(name, self._read("RasterLayer", name), self.value(name))

    def optional_raster(self, name: str) -> RasterSource | None:
        return self.raster(name) if self.given(name) else None

    def rasters(self, name: str) -> list[RasterSource]:
        if name in self.stored_rasters:
            return self.stored_rasters[name]
        layers, asked = self._read("LayerList", name) or [], self.value(name)
        if isinstance(asked, list) and len(layers) < len(asked):
            raise SeisKrigError(
                f"Only {len(layers)} of the {len(asked)} layers in {name} can be opened. Check their paths."
            )
        values = asked if isinstance(asked, list) and len(asked) == len(layers) else [asked] * len(layers)
        return [self._raster(name, layer, value) for layer, value in zip(layers, values)]

    def _raster(self, name: str, layer: QgsMapLayer | None, given: Any) -> RasterSource:
        if layer is None or layer.providerType() != "gdal":
            raise SeisKrigError(f"{name} must be a raster file. Save the layer as a GeoTIFF, or use Import horizon.")
        self._note(layer)
        # For a path, QGIS finds any loaded layer of that file. Which band that one shows is no choice of the user's.
        chosen = isinstance(given, QgsMapLayer) or given in (layer.id(), layer.name())
        band, names = shown_band(layer) if chosen and given != layer.source() else None, band_names(layer.source())
        plain = Path(layer.name()).name == layer.name() and (band or len(names) == 1)
        label = layer.name() if plain else Path(layer.source()).stem
        if label in _TEMPORARY_NAMES:
            label = names[(band or 1) - 1]
        alone = bool(band and (layer.customProperty(ONE_BAND) or layer.name() == names[band - 1]))
        return RasterSource(label, layer.source(), wkt(layer.crs()), band, alone, no_data_of(layer))

    def _note(self, layer: Any) -> None:
        if isinstance(layer, QgsMapLayer):
            self.claims += claims_of(layer, self.context.project())

    def has_field(self, name: str, field: str) -> bool:
        source = self._read("Source", name)
        return source is not None and source.fields().lookupField(field) >= 0

    def field_names(self, name: str) -> list[str]:
        return list(self._read("Source", name).fields().names())

    def layer(self, name: str) -> QgsMapLayer | None:
        """The layer behind a parameter of features, whether or not only its selection is asked for."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            named = value.source.valueAsString(self.context.expressionContext())[0]
            return QgsProcessingUtils.mapLayerFromString(named, self.context)
        return self._read("VectorLayer", name)

    def optional_features(self, name: str, fields: Sequence[str | None] = ()) -> Features | None:
        return self.features(name, fields) if self.given(name) else None

    def field(self, name: str) -> str:
        """The name of a field that must be given."""
        if not (field := self.text(name)):
            raise SeisKrigError(f"{name} is empty. Choose a field.")
        return field

    def _columns(self, name: str, fields: Sequence[str | None]) -> tuple[Any, dict[str, int]]:
        """A layer's source, and the column of each field and of the first that looks like a name."""
        source = self._read("Source", name)
        if source is None:
            raise SeisKrigError(f"{name} cannot be opened as a layer. Check its path.")
        self._note(self.layer(name))
        fields = [*fields, *[field for field in source.fields().names() if field.lower() in NAME_FIELDS][:1]]
        columns = {field: source.fields().lookupField(field) for field in fields if field}
        for field in (field for field, column in columns.items() if column < 0):
            raise SeisKrigError(f'{name} has no field "{field}". Choose one of: {", ".join(source.fields().names())}.')
        return source, columns

    def table(self, name: str, fields: Sequence[str | None]) -> Features:
        """As `features`, but every row counts, and none has a geometry."""
        source, columns = self._columns(name, fields)
        found = Features(name, "", [], [], {field: [] for field in columns})
        for feature in source.getFeatures(
            QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        ):
            found.ids.append(feature.id())
            found.parts.append([])
            for field, column in columns.items():
                found.values[field].append(None if is_null(value := feature[column]) else value)
        if not found:
            raise SeisKrigError(f"{name} has no rows. Check its filter and its selection.")
        return found

    def features(self, name: str, fields: Sequence[str | None] = ()) -> Features:
        """A layer's features, or its selection, with the values of some fields."""
        source, columns = self._columns(name, fields)
        found = Features(name, wkt(source.sourceCrs()), [], [], {field: [] for field in columns})
        with_heights = QgsWkbTypes.hasZ(source.wkbType()) or source.wkbType() == QgsWkbTypes.Type.Unknown
        for feature in source.getFeatures(
            QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        ):
            parts = parts_of(geometry := feature.geometry())
            if not parts:
                self.feedback.warn(f"Feature {feature.id()} of {name} is skipped: it has no geometry.")
                continue
            found.ids.append(feature.id())
            found.parts.append(parts)
            if geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
                found.polygons.add(feature.id())
            if with_heights:
                found.heights.append(heights_of(geometry))
            for field, column in columns.items():
                found.values[field].append(None if is_null(value := feature[column]) else value)
        if not found:
            raise SeisKrigError(f"{name} has no features with a geometry. Check its filter and its selection.")
        if not found.crs and looks_like_degrees(found.points()[0]):
            self.feedback.warn(f"{name} {DEGREES_WITHOUT_CRS}")
        elif not found.crs:
            self.feedback.info(f"{name} has no CRS. It is taken to be in that of the other inputs.")
        return found
