"""Reading the parameter sets of `parameter_sets`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Grid
from ...core.data.off_map import listed
from ...core.errors import SeisKrigError
from ...core.limits import MAX_OUTPUT_CELLS, MAX_SLICES, check_size, usable_memory
from ...formats.crs import require_projected
from ...formats.features import Features, ValuedPoints
from ...formats.logs.load import WellFiles
from ...formats.point_checks import check_values, placed_points
from ...formats.segy.cube import CubeRequest
from ...formats.segy.layout import IBM, IEEE
from ...formats.segy.reader import SegyOptions
from ...formats.units import FOOT
from .inputs import Inputs
from .parameters import LARGEST, SMALLEST, check_between

_LENGTHS = (None, 1.0, FOOT)
_DEFAULT_CELLS = 300


def cube_request(inputs: Inputs, default_crs: str = "") -> CubeRequest:
    def pair(first: str, second: str) -> tuple[int, int] | None:
        values = inputs.whole(f"{first}_BYTE") or 0, inputs.whole(f"{second}_BYTE") or 0
        return values if any(values) else None

    options = SegyOptions(
        pair("X", "Y"),
        pair("INLINE", "CROSSLINE"),
        inputs.number("FIRST_SAMPLE"),
        inputs.number("SAMPLE_STEP"),
        (None, IBM, IEEE)[inputs.choice("SAMPLE_FORMAT")],
    )
    is_time, depth_size = inputs.choice("DOMAIN") == 0, _LENGTHS[inputs.choice("SEISMIC_UNIT")]
    return CubeRequest(inputs.file("SEISMIC"), inputs.crs("SEISMIC_CRS"), default_crs, is_time, depth_size, options)


def well_files(inputs: Inputs) -> WellFiles:
    paths = [inputs.path(name) for name in ("LOGS", "LOG_TABLE", "TIME_DEPTH", "DEVIATION")]
    tables = inputs.path("TIME_DEPTH_TABLE"), inputs.path("DEVIATION_TABLE")
    return WellFiles(paths[0], paths[1], paths[2], paths[3], _LENGTHS[inputs.choice("DEPTH_UNIT")], *tables)


def valued_points(
    inputs: Inputs, name: str, field: str, name_field: str = "", more: Sequence[str] = (), *,
    parameter: str = "FIELD", classes: bool = False,
) -> ValuedPoints:  # fmt: skip
    """The points of a layer that have a number in `field`, or with no field in Z. Strays are warned of.

    `parameter` is the one that names the field. `classes` are codes, of which none is stray.
    """
    layer = inputs.features(name, [field, name_field, *more])
    if not field and not layer.has_heights():
        raise SeisKrigError(
            f"{parameter} is empty, and {name} has no values in Z either. Set {parameter} to the field with the "
            "values, or give a layer that has them in Z."
        )
    if not field:
        inputs.feedback.info(f"The values of {name} are taken from Z. To use a field, set {parameter}.")
    points = _points_of(layer, name_field)
    values = layer.numbers(field)[points.rows] if field else layer.vertex_heights()
    points, known = replace(points, values=values, field=field or "Z"), np.isfinite(values)
    if not known.any():
        where = f"the field {field}. Choose another field" if field else f"Z. Set {parameter}"
        raise SeisKrigError(f"No point of {name} has a value in {where}.")
    if not known.all():
        inputs.feedback.warn(
            f"{(~known).sum()} points of {name} have no value in {points.field} and are skipped: "
            f"{listed(points.where(~known).names)}."
        )
    points = placed_points(points.where(known), inputs.feedback)
    if not classes:
        check_values(points, inputs.feedback)
    return points


def plain_points(inputs: Inputs, name: str, fields: Sequence[str] = ()) -> ValuedPoints:
    """The points of a layer, with no value of their own. The layer holds `fields`."""
    return placed_points(_points_of(inputs.features(name, fields), ""), inputs.feedback)


def note_unused_heights(inputs: Inputs, layer: Features | None) -> None:
    """For an algorithm in which an empty FIELD has a meaning of its own."""
    if layer and not inputs.text("FIELD") and layer.has_heights():
        inputs.feedback.info(
            f"FIELD is empty, so {layer.parameter} gives only positions: its Z is not used. To use it, run Extract Z "
            "values and set FIELD."
        )


def _points_of(layer: Features, name_field: str) -> ValuedPoints:
    xy, owners = layer.points()
    names = np.array(layer.labels(name_field), object)[owners].tolist()
    return ValuedPoints(names, xy, np.zeros(len(xy)), layer.crs, layer, owners, layer.vertex_parts(), "")


def given_model(inputs: Inputs) -> Covariance | None:
    if not (text := inputs.text("MODEL")):
        return None
    model = Covariance.parse(text)
    check_between("The sill of MODEL", model.sill, 0, LARGEST**2)
    for structure in model.structures:
        check_between("A range in MODEL", structure.range, SMALLEST, LARGEST)
        check_between("A ratio in MODEL", structure.ratio, SMALLEST, LARGEST)
    return model


def slice_positions(inputs: Inputs) -> tuple[float, ...]:
    values = tuple(dict.fromkeys(inputs.numbers("POSITIONS")))
    check_size(len(values), MAX_SLICES, "POSITIONS has {} values", "Predict a cube instead.")
    if not values and not inputs.given("TOP"):
        raise SeisKrigError("POSITIONS is empty. Give the times or depths of the slices, or a horizon in TOP.")
    return values or ((0.5,) if inputs.given("BASE") else (0.0,))


def read_grid(inputs: Inputs, xy: np.ndarray, crs: str, bytes_per_cell: int, name: str = "INPUT") -> Grid:
    """The grid that EXTENT and CELL_SIZE ask for, over `xy`, the points of the layer `name`, by default."""
    require_projected(crs, name)
    box, cell = inputs.extent("EXTENT", crs), inputs.positive("CELL_SIZE")
    low, high = box if box is not None else (xy.min(axis=0), xy.max(axis=0))
    longest = float((high - low).max())
    if not longest > 0:
        raise SeisKrigError("The grid would have no size. Give an EXTENT.")
    if box is not None and cell is None:
        steps = (high - low) / np.maximum(np.rint((high - low) / longest * _DEFAULT_CELLS), 1)
    else:
        steps = np.full(2, cell or float(f"{longest / _DEFAULT_CELLS:.2g}"))
    if box is None:  # cell centres on round coordinates, with room for every point
        low, high = (np.floor(low / steps) - 0.5) * steps, (np.ceil(high / steps) + 0.5) * steps
    columns, rows = np.maximum(np.ceil((high - low) / steps - 1e-6), 1)
    most = min(MAX_OUTPUT_CELLS, usable_memory() // bytes_per_cell)
    if columns * rows > most:
        raise SeisKrigError(
            f"The grid would have {columns:,.0f} by {rows:,.0f} cells, too many for this machine's memory. "
            f"Set CELL_SIZE to {1.06 * steps[0] * math.sqrt(columns * rows / most):.2g} or more, or a smaller EXTENT."
        )
    return Grid(int(rows), int(columns), (low[0], steps[0], 0.0, high[1], 0.0, -steps[1]))
