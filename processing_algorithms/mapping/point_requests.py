"""Reading the parameters of `point_parameters`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.data.logs.curves import logarithmic_floor, logarithms, warn_of_kind
from ...core.errors import SeisKrigError
from ...core.mapping.samples import Samples
from ...jobs.mapping.variogram import ModelRequest, Points
from ..framework.inputs import Inputs
from ..framework.requests import given_model, valued_points


def read_points(inputs: Inputs) -> Points:
    """INPUT with whichever of the error, line and dip fields the algorithm has."""
    error, line, dip, azimuth = fields = [inputs.text(f"{name}_FIELD") for name in ("ERROR", "LINE", "DIP", "AZIMUTH")]
    points = valued_points(inputs, "INPUT", inputs.text("FIELD"), more=fields)
    samples = Samples.exact(points.xy, points.values)
    if error:
        samples = replace(samples, errors=np.nan_to_num(points.layer.numbers(error)[points.rows]))
    if logarithmic := bool(inputs.choice("SCALE")):
        if dip:
            raise SeisKrigError(
                "Dips cannot be kriged on a logarithmic SCALE. Leave DIP_FIELD empty, or set it to linear."
            )
        values = logarithms(points.values, logarithmic_floor(points.values, points.field, inputs.feedback))
        samples = replace(samples, values=values, errors=np.log10(1 + np.abs(samples.errors) / 10**values))
    elif inputs.algorithm.parameterDefinition("SCALE"):
        warn_of_kind(points.values, points.field, "Krige a field of 0 and 1 for each class instead.", inputs.feedback)
    if line:
        labels, shift = np.array(points.layer.names(line))[points.rows], inputs.positive("LINE_ERROR")
        if shift is None:
            raise SeisKrigError("LINE_FIELD needs LINE_ERROR, the standard deviation of a line's shift. Give it.")
        samples = replace(samples, lines=np.unique(labels, return_inverse=True)[1], shifts=shift * (labels != ""))
    if bool(dip) != bool(azimuth):
        raise SeisKrigError("Give both DIP_FIELD and AZIMUTH_FIELD, or neither.")
    if dip:
        angle, turn = (np.radians(points.layer.numbers(name)[points.rows]) for name in (dip, azimuth))
        if (np.abs(angle) >= np.pi / 2).any():
            raise SeisKrigError(f"The field {dip} has dips of 90 degrees or more. Check DIP_FIELD.")
        rise = np.tan(angle) * (1 if inputs.flag("POSITIVE_DOWN") else -1)
        samples = replace(samples, slopes=rise[:, None] * np.column_stack([np.sin(turn), np.cos(turn)]))
    samples, rows = samples.merged(inputs.feedback)
    points, ids = points.where(rows), points.layer.names(None)
    return Points(points.field, samples, [ids[row] for row in points.rows], points.names, points.crs, logarithmic)


def read_model(inputs: Inputs) -> ModelRequest:
    given, kind = given_model(inputs), inputs.choice("KIND")
    return ModelRequest(given, kind - 1 if kind else None, inputs.flag("NESTED"), inputs.positive("MAX_DISTANCE"))
