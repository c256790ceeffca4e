"""Reading the mapping algorithms' points, grids and covariance settings."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.covariance import Covariance
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.samples import Samples
from ...core.mapping.variogram import Fit, fit_covariance
from ..inputs import Inputs
from ..requests import valued_points


def read_samples(inputs: Inputs) -> tuple[Samples, list[str], str]:
    """INPUT with whichever of the error, line and dip fields the algorithm has; the points' ids; and their CRS."""
    error, line, dip, azimuth = fields = [inputs.text(f"{name}_FIELD") for name in ("ERROR", "LINE", "DIP", "AZIMUTH")]
    points = valued_points(inputs, "INPUT", inputs.text("FIELD"), more=fields)
    samples = Samples.exact(points.xy, points.values)
    if error:
        samples = replace(samples, errors=np.nan_to_num(points.layer.numbers(error)[points.rows]))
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
    return samples, [points.names[row] for row in rows], points.crs


@dataclass(frozen=True)
class ModelRequest:
    given: Covariance | None
    kind: int | None
    nested: bool
    reach: float | None

    @classmethod
    def read(cls, inputs: Inputs) -> ModelRequest:
        text, kind = inputs.text("MODEL"), inputs.choice("KIND")
        return cls(
            Covariance.parse(text) if text else None,
            kind - 1 if kind else None,
            inputs.flag("NESTED"),
            inputs.positive("MAX_DISTANCE"),
        )

    def fit(self, samples: Samples, feedback: Feedback) -> Fit:
        fit = fit_covariance(samples, self.kind, self.nested, self.reach, feedback)
        feedback.info(f"Fitted MODEL: {fit.covariance}")
        return fit
