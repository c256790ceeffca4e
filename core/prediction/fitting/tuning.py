"""Choosing the settings that the user left open, by leaving out whole wells.

No candidate wins outright. Each setting is the mean of its candidates, weighted by how likely each is to be the best,
and the seismic counts as far as the wells show that it helps. So the result changes smoothly with its inputs.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import expit, logit

from ...caching import cached_property
from ...data.score import Score
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ..field import Field, LocatedWell
from ..outcomes.chances import Chances
from ..outcomes.classes import Classes
from ..outcomes.limits import Limits
from ..settings import Method, Search, Settings, Weighting, window_samples
from ..ties.tying import TiedField, tie_field
from . import weighing
from .correction import RIDGE, Training
from .held_out import HeldOut
from .refinement import Refinement, fit_refinement
from .steering import steer
from .uncertainty import ErrorModel

_WINDOW_PERIODS = (1.5, 0.75, 3.0)  # the first is the default
_BLENDS = np.array([0.15, 0.4, 0.7, 0.9])
_RANGES = np.array([1.0, 0.3, 0.1])  # as shares of the wells' extent, which is the default
_NUGGETS = np.array([0.0, 0.25, 0.55, 0.8, 0.97])
# The short-range part of the covariance reaches this share of the way to the next well.
_SHORT_RANGE = 0.25
_PASSES = 3
_LEAST_WELLS = 3
MOST_WELLS_WITHOUT_SEARCH = 60
DEFAULT_SEARCH = Search(None, 8, 3)


@dataclass(frozen=True)
class Model:
    """A field, tied and steered, with every setting chosen. Giving `settings` back to `fit_model` repeats it."""

    field: Field
    tied: TiedField
    settings: Settings
    weighting: Weighting
    refinement: Refinement | None
    errors: ErrorModel | None
    seismic_rejected: bool = False
    chances: Chances | None = None

    def with_classes(self, classes: Classes, focus: np.ndarray | None = None) -> Model:
        """It must have `errors`. `focus` is as in `Chances.fit`."""
        errors = self.errors or ErrorModel.default(self.field)
        return replace(self, chances=Chances.fit(self.field, self.weighting, errors, classes, focus))

    @property
    def calibrated(self) -> Chances:
        """The `chances` of a model that has classes."""
        if self.chances is None:
            raise ValueError("The model has no classes.")
        return self.chances

    @cached_property
    def limits(self) -> Limits:
        return Limits.fit(self.field, self.errors or ErrorModel.default(self.field))

    @property
    def uses_amplitudes(self) -> bool:
        return self.weighting.blend < 1 or self.refinement is not None

    def joined_by(self, wells: Sequence[LocatedWell]) -> Model:
        """With more wells as data. They change nothing that was chosen or fitted."""
        if not wells:
            return self
        field, refinement = self.field.joined_by(wells), self.refinement
        if refinement:
            refinement = replace(refinement, correction=refinement.correction.for_wells_of(field))
        return replace(self, field=field, refinement=refinement)

    @property
    def repeat(self) -> dict[str, float]:
        """The settings that matter to this method, by the names of their parameters."""
        names = {Method.AUTOMATIC: ("window", "blend", "range", "ridge", "passes"), Method.WELLS_ONLY: ("range",)}
        used = [
            name
            for name in names.get(self.settings.method, ("window",))
            if name != "window" or self.field.axis.count > 1
        ]
        return {name.upper(): getattr(self.settings, name) for name in used}


def fit_model(
    field: Field, settings: Settings, with_error: bool = True, feedback: Feedback = DEFAULT_FEEDBACK,
    tied: TiedField | None = None,
) -> Model:  # fmt: skip
    """Tie the wells, steer the levels, choose the open settings, and scale the error on held-out wells.

    `tied` spares the first step, if it has been taken with these settings.
    """
    if not settings.search and len(field.wells) > MOST_WELLS_WITHOUT_SEARCH:
        settings = replace(settings, search=DEFAULT_SEARCH)
        feedback.info(
            f"With {len(field.wells)} wells, each point uses the nearest {DEFAULT_SEARCH.per_sector} in each of "
            f"{DEFAULT_SEARCH.sectors} sectors. Set SECTORS and WELLS_PER_SECTOR to change that."
        )
    tied = tied or tie_field(field, settings, feedback.part(0, 0.1))
    field = steer(tied.field, settings)
    tuner = _Tuner(field, settings, feedback.part(0.1, 0.7))
    weighting = tuner.weighting()
    ridge, refinement, refined = settings.ridge or RIDGE, None, None
    if settings.method is Method.AUTOMATIC and settings.passes != 0 and tuner.can_choose:
        found = fit_refinement(tuner.training, weighting, settings.ridge, settings.passes or _PASSES)
        refinement, ridge, refined = found or (None, ridge, None)
    passes = (settings.passes or _PASSES) if refinement else 0

    errors = None
    if with_error:
        prediction, variance = tuner.predict(weighting)
        errors = ErrorModel.fit(tuner.held_out, prediction if refined is None else refined, variance, weighting.blend)
        if not errors.validated:
            feedback.warn(
                "ERROR is not validated: no well can be held out and predicted from another. It is the log's own "
                "standard deviation, scaled by the kriging variance. Treat it as a rough guide. For one value it is "
                "NoData."
            )
    window = settings.window or weighting.samples * field.axis.step
    chosen = replace(settings, window=window, blend=weighting.blend, range=weighting.range, ridge=ridge, passes=passes)
    feedback.progress(1)
    open_to_it = settings.method is Method.AUTOMATIC and settings.blend is None
    rejected = open_to_it and weighting.blend == 1 and refinement is None and tuner.can_choose
    return Model(field, tied, chosen, weighting, refinement, errors, rejected)


class _Tuner:
    def __init__(self, field: Field, settings: Settings, feedback: Feedback) -> None:
        self._field, self._settings, self._feedback = field, settings, feedback
        self._predictions: dict[Weighting, list[np.ndarray]] = {}
        periods = (max(3, 2 * int(share * field.period / 2) + 1) for share in _WINDOW_PERIODS)
        self._windows = list(dict.fromkeys(periods)) if field.axis.count > 1 else [1]
        if settings.window:
            self._windows = [window_samples(settings.window, field.axis.step)]
        drop = settings.method is Method.DROPPED_WEIGHTS
        self._plain = Weighting(self._windows[0], 1.0, settings.range or field.extent, drop, settings.search)
        if field.constant:
            feedback.warn(
                "The log is the same everywhere in all wells. So is the result, and nothing can be validated."
            )

    @cached_property
    def held_out(self) -> HeldOut:
        return HeldOut(self._field)

    @cached_property
    def training(self) -> Training:
        return Training(self.held_out, self._wells_only)

    @cached_property
    def can_choose(self) -> bool:
        """With two wells, each is predicted as the other whatever the settings."""
        if self._field.constant:
            return False
        wells = self._score(self._plain).wells
        if wells < _LEAST_WELLS:
            default = "wells only" if self._settings.method is Method.AUTOMATIC else "defaults"
            self._feedback.warn(
                f"The settings could not be validated: that takes {_LEAST_WELLS} wells with logs at the same levels, "
                f"within reach of each other, and there are {'fewer' if wells < 2 else wells}. Those left empty fall "
                f"back on {default}."
            )
        return wells >= _LEAST_WELLS

    def predict(self, weighting: Weighting) -> list[np.ndarray]:
        """The held-out prediction and its kriging variance."""
        if weighting not in self._predictions:
            self._feedback.progress(min(len(self._predictions) / 25, 1))
            self._predictions[weighting] = self.held_out.predict(weighting, [self.held_out.log_table])
        return self._predictions[weighting]

    def _score(self, weighting: Weighting) -> Score:
        return self.held_out.score(self.predict(weighting)[0])

    def _likelihoods(self, candidates: Sequence[Weighting]) -> np.ndarray:
        return weighing.likelihoods([self._score(candidate) for candidate in candidates])

    @cached_property
    def _wells_only(self) -> Weighting:
        """The range comes first, so that giving it back leads to the same nugget."""
        plain = replace(self._plain, short_range=_SHORT_RANGE * self._field.well_spacing)
        if not self.can_choose:
            return replace(plain, nugget=float(_NUGGETS[2]))
        if not self._settings.range:
            pairs = [(share * plain.range, nugget) for share in _RANGES for nugget in _NUGGETS[[0, 2]]]
            likely = self._likelihoods([replace(plain, range=reach, nugget=nugget) for reach, nugget in pairs])
            plain = replace(plain, range=weighing.rounded(np.exp(likely @ np.log([reach for reach, _ in pairs]))))
        likely = self._likelihoods([replace(plain, nugget=nugget) for nugget in _NUGGETS])
        return replace(plain, nugget=weighing.rounded(likely @ _NUGGETS))

    def weighting(self) -> Weighting:
        method, blend = self._settings.method, self._settings.blend
        if method in (Method.EQUIVALENT_MODELS, Method.DROPPED_WEIGHTS):
            candidates = [replace(self._plain, samples=samples, blend=0.0) for samples in self._windows]
            if len(candidates) == 1 or not self.can_choose:
                return candidates[0]
            # Rounded, so that the choice between equals does not hang on the amplitude scale's last digit.
            return min(candidates, key=lambda weighting: float(f"{self._score(weighting).rmse:.4e}"))
        wells = self._wells_only
        if method is Method.WELLS_ONLY or not self.can_choose:
            return wells if method is Method.WELLS_ONLY or blend is None else replace(wells, blend=blend)

        def score(**changes: Any) -> Score:
            self._feedback.check()
            weighting = replace(wells, **changes)
            return self.held_out.score(self.training.rehearse(weighting)) if corrected else self._score(weighting)

        corrected = self._settings.passes != 0
        if len(self._windows) > 1:
            likely = weighing.likelihoods([score(samples=samples, blend=0.5) for samples in self._windows])
            wells = replace(wells, samples=2 * round((np.exp(likely @ np.log(self._windows)) - 1) / 2) + 1)
        if blend is None:
            blend = float(expit(weighing.likelihoods([score(blend=one) for one in _BLENDS]) @ logit(_BLENDS)))
            blend = weighing.rounded(1 - weighing.trust(score(blend=blend), score()) * (1 - blend))
        return replace(wells, blend=blend)
