"""What the modelling algorithms call their results."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..framework.parameter_sets import LIMITS
from .study_parameters import CHOSEN, MEASURES

if TYPE_CHECKING:
    from ...core.prediction.fitting.tuning import Model
    from ..framework.outputs import Outputs

# The engine's name for each output, and its colour ramp.
RESULTS = {"OUTPUT": "value", **{name: name.lower() for name in ("ERROR", *LIMITS, *MEASURES)}}
_RAMPS = {"ERROR": "error", "UNKNOWN_SHARE": "share", "MISFIT": "error", "LAGRANGE": "signed"}


def wanted_results(outputs: Outputs) -> dict[str, str]:
    return {name: result for name, result in RESULTS.items() if outputs.wants(name)}


def result_title(name: str, curve: str) -> str:
    return curve if name == "OUTPUT" else f"{curve} {MEASURES[name][0].lower() if name in MEASURES else name.lower()}"


def result_look(name: str, unit: str, logarithmic: bool) -> tuple[str, str]:
    """An output's ramp and unit."""
    if name not in _RAMPS:
        return "logarithmic" if logarithmic else "property", unit
    return _RAMPS[name], ("decades" if logarithmic else unit) * (name == "ERROR")


def name_chosen(model: Model, outputs: Outputs) -> None:
    """Return the settings that would repeat the run."""
    names = [name for name in CHOSEN if name != "WINDOW" or model.field.axis.count > 1]
    outputs.results.update({f"CHOSEN_{name}": getattr(model.settings, name.lower()) for name in names})
