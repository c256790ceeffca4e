"""What a model takes from the seismic, in words."""

from __future__ import annotations

from collections.abc import Sequence

from .fitting.tuning import Model
from .layering.doubt import Doubt
from .settings import Layering

_NOTABLE_DOUBT = 0.05


def layering_in_brief(model: Model, horizons: Sequence[str]) -> str:
    """`horizons` are the names of the given ones, from the top down."""
    steering, given = model.field.steering, "The layering follows the horizons." if horizons else "The layers are flat."
    if not model.settings.follows_seismic:
        return given
    if model.field.surfaces is None:
        return f"{given} There is too little live seismic to follow."
    if steering is None:
        return f"{given} Following the seismic did not help at blind wells."
    if steering.shares.min() == 1:
        forced = model.settings.layering == Layering.SEISMIC
        return f"The layering follows the seismic{' between the horizons' * bool(horizons)}{', as asked' * forced}."
    zones = [f" above {horizons[0]}", *(f" below {name}" for name in horizons)] if horizons else [""]
    followed = ", ".join(f"{share:.0%}{zone}" for share, zone in zip(steering.shares, zones) if share)
    return f"The layering follows the seismic as far as that helps: {followed}."


def doubt_notes(model: Model) -> list[tuple[str, str]]:
    """A headline and a text, if much of the seismic along the levels is unlike the wells'."""
    share = Doubt.of(model.field.steering, model.field.sites).share if model.field.steering else 0.0
    text = (
        f"In {share:.0%} of the survey, the seismic along the levels is unlike the wells'. A fault may have been "
        "missed, "
        "or a line may have no well. ERROR is larger there. Look at a section, and give a horizon across that part."
    )
    return [("The layering is in doubt", text)] if share > _NOTABLE_DOUBT else []


def amplitudes_in_brief(model: Model) -> str:
    if not model.uses_amplitudes:
        return "The amplitudes are not used."
    weights = "seismic and distance" if model.weighting.blend < 1 else "distance"
    if model.refinement is None:
        return f"The wells are weighted by {weights if model.weighting.blend else 'the seismic'}."
    shares = model.refinement.shares
    return (
        f"The wells are weighted by {weights}. The result is {shares.kriged:.0%} the kriged log, {shares.shrunk:.0%} "
        f"that log shrunk to the wells' mean, {shares.correction:.0%} its residual correction and "
        f"{shares.regression:.0%} a regression on the seismic."
    )
