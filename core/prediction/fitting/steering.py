"""How far the levels should follow the seismic, judged by how well the wells then predict each other."""

from __future__ import annotations

import numpy as np

from ...data.score import Score
from ..field import Field
from ..settings import Layering, Settings, Weighting
from . import weighing
from .correction import Training
from .held_out import HeldOut

# If distant traces correlate this much better along the surfaces, the layers are plainly not flat. That
# counts only where there is no horizon: an interpreter's layers stand unless the wells speak against them.
_LEAST_GAIN, _CLEAR_GAIN = 0.15, 0.35


def steer(field: Field, settings: Settings) -> Field:
    """The field in the levels that `settings` ask for. Each zone between given horizons is judged by itself."""
    if field.surfaces is None or not settings.follows_seismic:
        return field
    steered = field.steered(1.0)
    if settings.layering == Layering.SEISMIC:
        return steered
    weighting = Weighting(1, 1.0, field.extent / 2, False, settings.search, 0.5, field.well_spacing / 4)
    given, followed = (HeldOut(one) for one in (field, steered))
    expected = np.clip((field.surfaces.gains - _LEAST_GAIN) / (_CLEAR_GAIN - _LEAST_GAIN), 0, 1)
    expected *= not len(field.surfaces.pins)
    misses = np.full((2, *given.logs.shape), np.nan)
    if not field.constant and all(
        np.isfinite(one.predict(weighting, [])[0] + one.logs).any() for one in (given, followed)
    ):
        misses = np.array([one.logs - Training(one, weighting).rehearse(weighting) for one in (given, followed)])
        misses += 0 * misses.sum(axis=0)
    zones, shares = np.searchsorted(field.surfaces.pins, given.levels), []
    for zone, prior in enumerate(expected):
        plain, rival = (Score.of(np.where(zones == zone, miss, np.nan), given.groups) for miss in misses)
        shares.append(weighing.trust(rival, plain, prior))
    return steered if min(shares) == 1 else field.steered(np.array(shares))
