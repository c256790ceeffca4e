"""Fitting a model, with what was chosen said in the log."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.feedback import Feedback
from ...core.prediction.field import Field
from ...core.prediction.fitting.tuning import Model, fit_model
from ...core.prediction.offsets import offset_notes
from ...core.prediction.settings import Method, Settings
from ...core.prediction.summary import amplitudes_in_brief, doubt_notes, layering_in_brief
from ...core.prediction.ties.summary import log_moves
from ...core.prediction.ties.tying import TiedField
from ...core.prediction.weights.system import build_system


def fit(
    field: Field, settings: Settings, with_error: bool, feedback: Feedback, vertical_unit: str = "", unit: str = "",
    horizons: Sequence[str] = (), tied: TiedField | None = None,
) -> Model:  # fmt: skip
    """The units and the horizons' names are for the messages."""
    model = fit_model(field, settings, with_error, feedback, tied)
    log_moves(model.tied, vertical_unit, feedback)
    if field.axis.count > 1:
        feedback.info(layering_in_brief(model, horizons))
    for note in [*doubt_notes(model), *offset_notes(model.field, unit)]:
        feedback.warn(". ".join(note))
    listed = ", ".join(f"{name}={value:.10g}" for name, value in model.repeat.items())
    feedback.info(f"Method: {settings.method.label}." + (f" To repeat this run, give {listed}." if listed else ""))
    if not model.seismic_rejected:
        if settings.method is Method.AUTOMATIC:
            feedback.info(amplitudes_in_brief(model))
    elif model.field.steering or any(model.tied.moves):
        feedback.warn("The amplitudes are not used: they gave no gain at blind wells. The wells are kriged.")
    else:
        feedback.warn("The seismic is not used: it gave no gain at blind wells. The result is from the wells alone.")
    if model.weighting.blend < 1:
        share = build_system(model.field, model.weighting).ill_conditioned
        feedback.info(f"{share:.1%} of the levels were ill-conditioned{' and have been regularised' * bool(share)}.")
    return model
