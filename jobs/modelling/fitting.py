"""Fitting a model, with what was chosen said in the log."""

from __future__ import annotations

from ...core.feedback import Feedback
from ...core.prediction.field import Field
from ...core.prediction.fitting.tuning import Model, fit_model
from ...core.prediction.settings import Settings
from ...core.prediction.ties.summary import log_moves
from ...core.prediction.weights.system import build_system


def fit(field: Field, settings: Settings, with_error: bool, feedback: Feedback, unit: str = "") -> Model:
    """`unit` is that of the vertical axis."""
    model = fit_model(field, settings, with_error, feedback)
    log_moves(model.tied, unit, feedback)
    listed = ", ".join(f"{name}={value:.10g}" for name, value in model.repeat.items())
    feedback.info(f"Method: {settings.method.label}." + (f" To repeat this run, give {listed}." if listed else ""))
    if model.seismic_rejected:
        feedback.warn(
            "The seismic is not used: it gave no clear gain at blind wells. The result is from the wells alone."
        )
    if model.weighting.blend < 1:
        share = build_system(model.field, model.weighting).ill_conditioned
        feedback.info(f"{share:.1%} of the levels were ill-conditioned{' and have been regularised' * bool(share)}.")
    return model
