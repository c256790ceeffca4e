"""The features of a layer, as plain values."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import SeisKrigError
from .crs import transform_points
from .numbers import decimal_marks, null_codes, parse_number

NAME_FIELDS = ("name", "well", "well_name", "wellname", "prospect")


@dataclass(frozen=True)
class Features:
    """The features of a layer that have a geometry. `parts` has each one's parts, as arrays of vertices.

    `heights` is empty, or has the Z of each feature's vertices. `polygons` has the ids of the polygons.
    """

    parameter: str
    crs: str
    ids: list[int]
    parts: list[list[np.ndarray]]
    values: dict[str, list[Any]]
    heights: list[np.ndarray] = dataclasses.field(default_factory=list)
    polygons: set[int] = dataclasses.field(default_factory=set)

    def __len__(self) -> int:
        return len(self.ids)

    def names(self, field: str | None) -> list[str]:
        """A field as text, empty for NULL; with no field, the features' ids."""
        values = self.values[field] if field else self.ids
        return [
            "" if v is None else str(int(v) if isinstance(v, float) and v.is_integer() else v).strip() for v in values
        ]

    def labels(self, field: str = "") -> list[str]:
        """What to call each feature: `field`, or else a field that looks like a name, or else its id."""
        names = self.names(field or next((one for one in self.values if one.lower() in NAME_FIELDS), None))
        return [name or str(number) for name, number in zip(names, self.ids)]

    def numbers(self, field: str) -> np.ndarray:
        """A field as numbers, NaN for NULL and for codes such as -999.25. Text is read as a table's cells are."""
        cells = [value.strip() for value in self.values[field] if isinstance(value, str)]
        marks = decimal_marks(cells) or ({"."} if not any("," in cell for cell in cells) else set())
        mark, numbers = marks.pop() if len(marks) == 1 else None, []
        for number, value in zip(self.ids, self.values[field]):
            try:
                numbers.append(
                    np.nan
                    if value is None
                    else parse_number(value.strip(), mark)
                    if isinstance(value, str)
                    else float(value)
                )
            except (ValueError, TypeError):
                raise SeisKrigError(
                    f'Feature {number} of {self.parameter} has "{value}" in the field {field}, which is not a plain '
                    "number. Correct it, or choose another field."
                ) from None
        return np.where(np.isfinite(numbers) & ~null_codes(np.array(numbers)), numbers, np.nan)

    def has_heights(self) -> bool:
        """A Z of zero throughout is what a flat layer gets when it is saved as 3D."""
        return any(np.nan_to_num(heights).any() for heights in self.heights)

    def vertex_heights(self) -> np.ndarray:
        """The Z of each of `points`, NaN where it has none or a code such as -999.25."""
        heights = np.concatenate(self.heights)
        return np.where(np.isfinite(heights) & ~null_codes(heights), heights, np.nan)

    def vertex_parts(self) -> np.ndarray:
        """For each of `points`, the number of its part in the whole layer."""
        counts = [len(part) for parts in self.parts for part in parts]
        return np.repeat(np.arange(len(counts)), counts)

    def places(self, crs: str) -> tuple[np.ndarray, np.ndarray]:
        """As `points`, in another CRS."""
        xy, owners = self.points()
        return transform_points(xy, self.crs, crs), owners

    def parts_in(self, crs: str) -> list[list[np.ndarray]]:
        return [[transform_points(part, self.crs, crs) for part in parts] for parts in self.parts]

    def points(self) -> tuple[np.ndarray, np.ndarray]:
        """Every vertex, shape (points, 2), and the feature that each belongs to."""
        counts = [sum(map(len, parts)) for parts in self.parts]
        return np.concatenate([part for parts in self.parts for part in parts]), np.repeat(np.arange(len(self)), counts)


@dataclass(frozen=True)
class ValuedPoints:
    """`rows` gives each point's feature in `layer`, and `parts` its part. `field` says where the values are from."""

    names: list[str]
    xy: np.ndarray
    values: np.ndarray
    crs: str
    layer: Features
    rows: np.ndarray
    parts: np.ndarray
    field: str

    def where(self, chosen: np.ndarray) -> ValuedPoints:
        names, xy, values = np.array(self.names, object)[chosen].tolist(), self.xy[chosen], self.values[chosen]
        return dataclasses.replace(
            self, names=names, xy=xy, values=values, rows=self.rows[chosen], parts=self.parts[chosen]
        )
