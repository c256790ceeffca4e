"""Choosing the settings that the user left open, by leaving out whole wells.

The candidates form a ladder: wells only, wells only with a fitted range, the blend with the seismic, the
residual correction. With few wells a score is noisy, so a rung is taken only if its gain is clear.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...data.score import Score
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ..field import Field
from ..settings import MAX_PASSES, Method, Search, Settings, Weighting, window_samples
from ..ties.tying import TiedField, tie_field
from .correction import Correction, Training
from .held_out import HeldOut
from .uncertainty import ErrorModel

_WINDOW_PERIODS = (1.5, 0.75, 3.0)  # the first is the default
_BLENDS = (0.5, 0.1, 0.25, 0.75, 0.9)
_RANGES = (0.3, 0.1, 0.03)  # as shares of the wells' extent, which is the default
_RIDGES = (0.03, 0.003, 0.3)
_RANGE_CONFIDENCE = 0.9
# Once the seismic has proved itself in the blend, using more of it needs less proof.
_FURTHER_CONFIDENCE = 0.7
# A further pass must lower the RMSE by this share to be worth its time.
_PASS_GAIN = 0.01
_LEAST_WELLS = 3
MOST_WELLS_WITHOUT_SEARCH = 60
DEFAULT_SEARCH = Search(None, 8, 3)


@dataclass(frozen=True)
class Model:
    """A field with every setting chosen. Giving `settings` back to `fit_model` repeats it."""

    field: Field
    tied: TiedField
    settings: Settings
    weighting: Weighting
    correction: Correction | None
    errors: ErrorModel | None
    seismic_rejected: bool = False

    @property
    def uses_seismic(self) -> bool:
        return self.weighting.blend < 1 or self.correction is not None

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
    """Tie the wells, choose the open settings, fit the correction, and scale the error on held-out wells.

    `tied` spares the first step, if it has been taken with these settings.
    """
    tied = tied or tie_field(field, settings, feedback.part(0, 0))
    field = tied.field
    if not settings.search and len(field.wells) > MOST_WELLS_WITHOUT_SEARCH:
        settings = replace(settings, search=DEFAULT_SEARCH)
        feedback.info(
            f"With {len(field.wells)} wells, each point uses the nearest {DEFAULT_SEARCH.per_sector} in each of "
            f"{DEFAULT_SEARCH.sectors} sectors. Set SECTORS and WELLS_PER_SECTOR to change that."
        )
    tuner = _Tuner(field, settings, feedback)
    weighting = tuner.weighting()
    ridge, passes, correction, corrected = settings.ridge or _RIDGES[0], 0, None, None
    if settings.method is Method.AUTOMATIC and settings.passes != 0 and tuner.can_choose:
        training = Training(tuner.held_out, weighting, tuner.log_table)
        ridge, passes, corrected = tuner.passes(weighting, training)
        correction = training.fit(ridge, passes) if passes else None

    errors = None
    if with_error:
        prediction, variance = tuner.predict(weighting)
        prediction = prediction if corrected is None else corrected
        errors = ErrorModel.fit(tuner.held_out, prediction, variance, weighting.blend)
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
    rejected = open_to_it and weighting.blend == 1 and correction is None and tuner.can_choose
    return Model(field, tied, chosen, weighting, correction, errors, rejected)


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
        self._constant = not np.nanmax(field.sample_logs) - np.nanmin(field.sample_logs) > 1e-6 * np.nanmax(
            np.abs(field.sample_logs)
        )
        if self._constant:
            feedback.warn(
                "The log is the same everywhere in all wells. So is the result, and nothing can be validated."
            )

    @cached_property
    def held_out(self) -> HeldOut:
        return HeldOut(self._field)

    @cached_property
    def log_table(self) -> np.ndarray:
        return self._field.log_table(self._field.axis.step)

    @cached_property
    def can_choose(self) -> bool:
        """With two wells, each is predicted as the other whatever the settings."""
        if self._constant:
            return False
        wells = self._score(self._plain).wells
        if wells < _LEAST_WELLS:
            default = "wells only" if self._settings.method is Method.AUTOMATIC else "defaults"
            self._feedback.warn(
                f"The settings could not be validated: that takes {_LEAST_WELLS} wells with logs at the same levels, "
                f"within reach of each other, and there are {wells or 'none'}. Those left empty fall back on {default}."
            )
        return wells >= _LEAST_WELLS

    def predict(self, weighting: Weighting) -> list[np.ndarray]:
        """The held-out prediction and its kriging variance."""
        if weighting not in self._predictions:
            self._feedback.progress(min(len(self._predictions) / 20, 0.6))
            self._predictions[weighting] = self.held_out.predict(weighting, [self.log_table])
        return self._predictions[weighting]

    def _score(self, weighting: Weighting) -> Score:
        return self.held_out.score(self.predict(weighting)[0])

    def _best(self, candidates: list[Weighting]) -> Weighting:
        """The best candidate; the first, if there is no way or no need to choose."""
        if len(set(candidates)) == 1 or not self.can_choose:
            return candidates[0]
        # Rounded, so that the choice between equals does not hang on the amplitude scale's last digit.
        return min(candidates, key=lambda weighting: float(f"{self._score(weighting).rmse:.4e}"))

    @cached_property
    def _best_wells_only(self) -> Weighting:
        shares = () if self._settings.range else _RANGES
        return self._best([self._plain, *(replace(self._plain, range=s * self._plain.range) for s in shares)])

    @cached_property
    def _wells_only(self) -> Weighting:
        best = self._best_wells_only
        clear = best != self._plain and self._score(best).clearly_beats(self._score(self._plain), _RANGE_CONFIDENCE)
        return best if clear else self._plain

    def weighting(self) -> Weighting:
        method, blend = self._settings.method, self._settings.blend
        if method is Method.WELLS_ONLY or (method is Method.AUTOMATIC and blend == 1):
            return self._wells_only
        if method is not Method.AUTOMATIC:
            return self._best([replace(self._plain, samples=samples, blend=0.0) for samples in self._windows])
        if blend is None and not self.can_choose:
            return self._plain
        blends = _BLENDS if blend is None else (blend,)
        best = self._best([replace(self._plain, samples=samples, blend=blends[0]) for samples in self._windows])
        best = self._best([replace(best, blend=share) for share in blends])
        best = self._best([best, replace(best, range=self._wells_only.range)])
        # Useless seismic still evens out the weights, as a shorter range does. Only beating that counts.
        if blend is None and not self._score(best).clearly_beats(self._score(self._best_wells_only)):
            return self._wells_only
        return best

    def passes(self, weighting: Weighting, training: Training) -> tuple[float, int, np.ndarray | None]:
        """The ridge, the number of passes, and the held-out prediction that they give."""
        given, ridges = self._settings.passes, [self._settings.ridge] if self._settings.ridge else _RIDGES

        def rmse(prediction: np.ndarray) -> float:
            return self.held_out.score(prediction).rmse

        self._feedback.progress(0.7)
        ridge = ridges[0] if len(ridges) == 1 else min(ridges, key=lambda r: rmse(training.cross_predict(r, 1)[1]))
        self._feedback.progress(0.8)
        predictions = training.cross_predict(ridge, given or MAX_PASSES)
        if given:
            return ridge, given, predictions[given]
        passes = min(range(1, MAX_PASSES + 1), key=lambda n: rmse(predictions[n]) * (1 + _PASS_GAIN) ** n)
        score = self.held_out.score(predictions[passes])
        if weighting.blend < 1:
            accepted = score.clearly_beats(self._score(weighting), _FURTHER_CONFIDENCE)
        else:
            # The curve alone can gain by shrinking towards the mean. That is no evidence for the seismic.
            rival = self._score(self._best_wells_only)
            accepted = score.clearly_beats(rival) and self.held_out.score(predictions[0]).clearly_beats(rival)
        return (ridge, passes, predictions[passes]) if accepted else (ridge, 0, None)
