"""Predicting a map from wells and attribute rasters."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ...core.data.logs.curves import warn_of_kind, working_terms
from ...core.feedback import Feedback
from ...core.prediction.attribute_map import AttributeMap
from ...core.prediction.engine import Results, needs_error
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Settings
from ...formats.crs import transform_points
from ...formats.features import ValuedPoints
from ...formats.grids.attributes import Attributes, read_attributes
from ...formats.grids.maps import RasterSource
from .fitting import fit


@dataclass(frozen=True)
class AttributeMapJob:
    """`field` names what the wells' values are."""

    field: str
    rasters: Sequence[RasterSource]
    wells: ValuedPoints
    settings: Settings
    threads: int | None = None
    logarithmic: bool = False

    @property
    def predicted(self) -> tuple[str, str]:
        return working_terms(self.field, "", self.logarithmic)

    def run(self, wanted: Collection[str], feedback: Feedback) -> tuple[Attributes, Model, Results]:
        wells, attributes = self.wells, read_attributes(self.rasters, self.wells.crs, feedback.part(0, 0.15))
        xy = transform_points(wells.xy, wells.crs, attributes.crs)
        located = AttributeMap.locate(attributes.grid, attributes.values, wells.names, xy, wells.values, feedback)
        field = located.field.in_logarithms(self.field, feedback) if self.logarithmic else located.field
        if not self.logarithmic:
            warn_of_kind(field.log_values, self.field, "Map a field of 0 and 1 for each class instead.", feedback)
        model = fit(field, self.settings, needs_error(wanted), feedback.part(0.15, 0.4))
        return attributes, model, located.predict(model, wanted, feedback.part(0.4, 1), self.threads)
