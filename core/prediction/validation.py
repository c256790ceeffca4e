"""Blind-well validation. Scores are nested: a scored well has no part in the data, the settings or the error model."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ..data.score import P90, Score
from ..data.slicing import Slicing
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .field import Field
from .folds import Blind, predict_blind
from .settings import Layering, Method, Settings, Tying
from .ties.tying import TiedField, tie_field
from .ties.wavelets import Tie, check_ties, judge_tie


class Verdict(Enum):
    HELPS = "The seismic helps"
    UNPROVEN = "The seismic may help, but these wells do not prove it"
    NO_HELP = "The seismic does not help"
    HARMS = "The seismic makes the prediction worse"
    UNTESTED = "Whether the seismic helps could not be tested"

    @classmethod
    def of(cls, own: Score, wells_only: Score, mean: Score) -> Verdict:
        # What does not beat the plain mean has only made up for poor kriging.
        useful, ratio = not own.rmse >= mean.rmse, own.rmse / (wells_only.rmse or np.nan)
        if useful and own.clearly_beats(wells_only):
            return cls.HELPS
        return cls.UNPROVEN if useful and ratio < 0.97 else cls.HARMS if ratio > 1.05 else cls.NO_HELP


@dataclass(frozen=True)
class Validation:
    """`logs` holds the true values where they are scored, tied blind.

    `cubes` scores each cube alone, if there are several. `ties` are against the cube that ties best. `mean` is the
    plain mean of the other wells. `steps` krige the wells as given, then as the judged method ties them, and then in
    its levels too.
    """

    field: Field
    method: Method
    logs: np.ndarray
    methods: dict[Method, Blind]
    cubes: list[Blind]
    ties: list[Tie]
    mean: Blind
    steps: list[Blind]

    @property
    def chosen(self) -> Blind:
        return self.methods[self.method]

    @property
    def wells_only(self) -> Blind:
        return self.methods[Method.WELLS_ONLY]

    def score(self, blind: Blind) -> Score:
        return Score.of(self.logs - blind.values, self.field.groups)

    def well_rmse(self, blind: Blind) -> np.ndarray:
        return np.sqrt(self.well_means((self.logs - blind.values) ** 2))

    def well_means(self, values: np.ndarray) -> np.ndarray:
        """The mean over each well's scored samples; NaN for a well with none."""
        scored = np.isfinite(self.logs)
        return np.where(scored, values, 0).sum(axis=1) / np.where(scored.any(axis=1), scored.sum(axis=1), np.nan)

    def covered(self, blind: Blind) -> np.ndarray:
        """Which true values lie between P10 and P90."""
        return np.abs(self.logs - blind.values) <= P90 * blind.errors + 1e-6 * np.abs(self.logs)

    def coverage(self, blind: Blind) -> float:
        scored = np.isfinite(self.logs)
        return float(self.covered(blind)[scored].mean()) if scored.any() else np.nan

    def correlation(self, blind: Blind) -> float:
        """Of the predicted with the true values, over all scored samples."""
        known = np.isfinite(self.logs - blind.values)
        pair = np.array([self.logs[known], blind.values[known]])
        varies = known.any() and (np.ptp(pair, axis=1) > 1e-6 * np.abs(pair).max()).all()
        return float(np.corrcoef(pair)[0, 1]) if varies else np.nan

    def ratio(self, blind: Blind) -> float:
        """The RMSE as a share of that from wells alone."""
        baseline = self.score(self.wells_only).rmse
        return (
            self.score(blind).rmse / baseline if baseline > 1e-6 * np.nanmax(np.abs(self.field.sample_logs)) else np.nan
        )

    @property
    def judged(self) -> Method:
        """The method that the verdict is about: the one that was asked for, unless that ignores the seismic."""
        return Method.AUTOMATIC if self.method is Method.WELLS_ONLY else self.method

    @property
    def verdict(self) -> Verdict:
        blind = self.methods[self.judged]
        score, ratio = self.score(blind), self.ratio(blind)
        if score.wells < 3 or np.isnan(ratio):
            return Verdict.UNTESTED
        return Verdict.of(score, self.score(self.wells_only), self.score(self.mean))


def validate(
    field: Field, settings: Settings, limits: Slicing | None = None, feedback: Feedback = DEFAULT_FEEDBACK,
    threads: int | None = None, tied: TiedField | None = None,
) -> Validation:  # fmt: skip
    """Predict every well blind with every method. `limits` restricts what is scored, not what is learnt from.

    `tied` is the whole field as `settings` tie it, if that is at hand.
    """
    # The other methods run as a user's would, but none moves a well or a level if the judged one does not.
    judged = judged_settings(settings)
    plain = Settings(
        window=settings.window, range=settings.range, search=settings.search,
        ties=settings.ties if judged.moves_wells else Tying.AS_GIVEN,
        layering=settings.layering if judged.follows_seismic else Layering.HORIZONS,
    )  # fmt: skip
    runs = [(field, replace(settings if method is settings.method else plain, method=method)) for method in Method]
    automatic = runs[Method.AUTOMATIC][1]
    runs += [(field.with_cube(cube), automatic) for cube in range(field.cubes) if field.cubes > 1]
    logs, mean, steps, found = predict_blind(field, runs, judged.method, feedback, threads)

    scored = np.isfinite(logs) & np.all([np.isfinite(blind.values) for blind in found[: len(Method)]], axis=0)
    if limits:
        scored &= [well.within(limits, field.axis) for well in field.wells]
    mean, *found = (Blind(*np.where(scored, [one.values, one.errors], np.nan)) for one in (mean, *steps, *found))
    steps, found = found[: len(steps)], found[len(steps) :]
    by_cube = [check_ties(field, cube) for cube in range(field.cubes)]
    checks = max(by_cube, key=lambda ties: np.nansum([tie.correlation for tie in ties]))
    # Badly tied wells blur the wavelet of that check. A search for the ties knows better.
    searched = (tied and tied.ties) or tie_field(field, automatic, feedback.quiet()).ties
    for i, tie in enumerate(searched.wells if searched else ()):
        if tie.tied:
            checks[i] = judge_tie(field, tie.before, round(tie.move.shift / field.axis.step), tie.after)
    logs, methods = np.where(scored, logs, np.nan), dict(zip(Method, found))
    return Validation(field, settings.method, logs, methods, found[len(Method) :], checks, mean, steps)


def judged_settings(settings: Settings) -> Settings:
    """Those that a verdict is about: the ones that were asked for, unless they ignore the seismic."""
    return replace(settings, method=Method.AUTOMATIC) if settings.method is Method.WELLS_ONLY else settings
