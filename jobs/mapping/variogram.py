"""Points to be mapped, and fitting a covariance model to them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.logs.curves import working_terms
from ...core.feedback import Feedback
from ...core.mapping.kriging import Kriging
from ...core.mapping.patches import cross_validate
from ...core.mapping.samples import Samples
from ...core.mapping.variogram import Fit, fit_covariance
from ...formats.crs import require_projected

_MOST_DECADES = 37  # what a raster holds


@dataclass(frozen=True)
class Points:
    """The values of a layer's `field`, with each point's id, and its name for messages."""

    field: str
    samples: Samples
    ids: list[str]
    names: list[str]
    crs: str
    logarithmic: bool = False  # then `samples` hold logarithms

    @property
    def label(self) -> str:
        """Of what `samples` hold."""
        return working_terms(self.field, "", self.logarithmic)[0]

    def in_own_unit(self, values: np.ndarray) -> np.ndarray:
        return 10 ** values.clip(-_MOST_DECADES, _MOST_DECADES) if self.logarithmic else values


@dataclass(frozen=True)
class ModelRequest:
    """A covariance model, or how to fit one."""

    given: Covariance | None
    kind: int | None
    nested: bool
    reach: float | None

    def fit(self, samples: Samples, feedback: Feedback) -> Fit:
        fit = fit_covariance(samples, self.kind, self.nested, self.reach, feedback)
        feedback.info(f"Fitted MODEL: {fit.covariance}")
        return fit


@dataclass(frozen=True)
class VariogramJob:
    points: Points
    model: ModelRequest

    def run(self, validated: bool, feedback: Feedback) -> tuple[Fit, np.ndarray | None]:
        """The fit and, if it is to be `validated`, each point's estimate from the others with its variance."""
        require_projected(self.points.crs, "INPUT")
        samples = self.points.samples
        fit = self.model.fit(samples, feedback.part(0, 0.65))
        return fit, cross_validate(samples, Kriging(fit.covariance), feedback.part(0.65, 1)) if validated else None
