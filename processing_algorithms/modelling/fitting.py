"""The steps that the modelling algorithms share: fitting the model, saying what was chosen, and the report."""

from __future__ import annotations

from ...core.engine import ERROR, VALUE
from ...core.feedback import Feedback
from ...core.field import Field
from ...core.settings import Settings
from ...core.tuning import Model, fit_model
from ...core.weights.system import build_system
from ..outputs import Outputs
from ..shared_parameters import CHOSEN, MEASURES

# The engine's name for each output, and its colour ramp.
RESULTS = {"OUTPUT": VALUE, "ERROR": ERROR, **{name: name.lower() for name in MEASURES}}
RAMPS = {"OUTPUT": "property", "ERROR": "error", "UNKNOWN_SHARE": "share", "MISFIT": "error", "LAGRANGE": "signed"}


def wanted_results(outputs: Outputs) -> dict[str, str]:
    return {name: result for name, result in RESULTS.items() if outputs.wants(name)}


def result_title(name: str, curve: str) -> str:
    return curve if name == "OUTPUT" else f"{curve} {'error' if name == 'ERROR' else MEASURES[name][0].lower()}"


def fit(field: Field, settings: Settings, with_error: bool, outputs: Outputs, feedback: Feedback) -> Model:
    """Fit the model, log what was chosen, and return that as outputs."""
    model = fit_model(field, settings, with_error, feedback)
    names = [name for name in CHOSEN if name != "WINDOW" or field.axis.count > 1]
    outputs.results.update({f"CHOSEN_{name}": getattr(model.settings, name.lower()) for name in names})
    listed = ", ".join(f"{name}={value:.10g}" for name, value in model.repeat.items())
    feedback.info(f"Method: {settings.method.label}." + (f" To repeat this run, give {listed}." if listed else ""))
    if model.seismic_rejected:
        feedback.warn(
            "The seismic is not used: it gave no clear gain at blind wells. The result is from the wells alone."
        )
    if model.weighting.blend < 1:
        share = build_system(field, model.weighting).ill_conditioned
        feedback.info(f"{share:.1%} of the levels were ill-conditioned{' and have been regularised' * bool(share)}.")
    return model
