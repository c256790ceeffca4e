"""Reading the parameters of a depth conversion."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...core.depth.laws import Kind
from ...core.errors import SeisKrigError
from ...formats.point_checks import check_values
from ...jobs.mapping.depth import DepthJob
from ..framework.inputs import Inputs
from ..framework.requests import plain_points


def depth_job(inputs: Inputs) -> DepthJob:
    rasters, velocities, spreads = (
        inputs.rasters("HORIZONS"),
        inputs.rasters("VELOCITIES"),
        inputs.numbers("VELOCITY_ERRORS"),
    )
    given = inputs.parameters.get("FIELDS")
    fields = (
        list(given) if isinstance(given, list) else [one.strip() for one in re.split("[,;]", inputs.text("FIELDS"))]
    )
    if not rasters:
        raise SeisKrigError("HORIZONS is empty. Give one time horizon or more.")
    for name, count in (
        ("FIELDS", len(set(fields) - {""})),
        ("VELOCITIES", len(velocities)),
        ("VELOCITY_ERRORS", len(spreads)),
    ):
        if count != len(rasters) and (count or name == "FIELDS"):
            raise SeisKrigError(
                f"{name} has {count} for the {len(rasters)} of HORIZONS. Give each its own, in that order."
            )
    if min(spreads, default=0) < 0:
        raise SeisKrigError("VELOCITY_ERRORS are standard deviations, and cannot be negative. Correct them.")
    wells, sign = plain_points(inputs, "WELLS", fields), 1 if inputs.flag("POSITIVE_DOWN") else -1
    tops = np.array([wells.layer.numbers(field)[wells.rows] for field in fields])
    for field, own in zip(fields, tops):
        if np.isfinite(own).any():
            check_values(replace(wells, values=own, field=field).where(np.isfinite(own)), inputs.feedback)
    kind = (None, Kind.CONSTANT, Kind.WITH_TIME, Kind.WITH_DEPTH)[inputs.choice("LAW")]
    if velocities and kind is not None and kind.has_gradient:
        raise SeisKrigError("VELOCITIES cannot be used with a LAW that has a gradient. Leave out one of them.")
    return DepthJob(
        rasters, wells, fields, sign * tops, inputs.number("SEISMIC_DATUM") or 0.0, kind, velocities, spreads
    )
