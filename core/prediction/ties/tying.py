"""Tying a field's wells: by impedance where they have it, else by the curve that is to be predicted."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.score import Score
from ...data.wells import Log
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ..field import Field, LocatedWell
from ..settings import Settings, Tying
from .findings import Finding, WellTie
from .joint import Wavelet, beats_chance, common_shift, match_together
from .move import Move
from .search import Match, Scope, Trial

_LEAST_PERIOD = 4.0
LEAST_WELLS = 3
# If this share of the tables is clearly out, none is likely to be exact.
_INEXACT_SHARE = 0.25
# Periods: a wavelet this late or early hints at a fault of the datum, and a well this near its centre needs no delay.
NOTABLE_DELAY, _NO_DELAY = 0.15, 0.1
_MOST_PHASE_ERROR = 110.0
_BLIND_PERIODS, _BLIND_PARTS = 2.0, 3


@dataclass(frozen=True)
class Ties:
    """A tie for each well of a field, against one cube. `wavelets` are keyed by whether they act on impedance."""

    scope: Scope
    cube: int
    wells: tuple[WellTie, ...]
    wavelets: dict[bool, Wavelet]
    logarithmic: bool = False
    phase_refused: bool = False  # the given phase is far from the one found, and is not used

    @property
    def count(self) -> int:
        return sum(tie.tied for tie in self.wells)

    @property
    def main_wavelet(self) -> tuple[bool, Wavelet]:
        """That of the impedance, unless only the other curve ties. There must be one."""
        tying = {tie.by_impedance for tie in self.wells if tie.tied}
        return max(self.wavelets.items(), key=lambda pair: (pair[0] in tying, pair[0]))

    @property
    def inexact(self) -> bool:
        searched = sum(tie.finding is not Finding.UNUSABLE for tie in self.wells)
        return sum(tie.tied and tie.clear for tie in self.wells) >= max(_INEXACT_SHARE * searched, 2)

    def move_for(self, tie: WellTie, cautious: bool) -> Move:
        """A well that ties is moved. If `cautious`, only where the evidence that the tables are out is clear."""
        wanted = not cautious or (self.count >= LEAST_WELLS and (tie.clear or self.inexact))
        return tie.move if tie.tied and wanted else Move()

    def guide(self, well: LocatedWell, by_impedance: bool) -> Log | None:
        """The curve whose changes are taken for reflections."""
        log = well.impedance if by_impedance else well.log
        if log is None or not (by_impedance or self.logarithmic):
            return log
        return Log(log.positions, np.log(np.where(log.values > 0, log.values, np.nan)))

    def trial(self, well: LocatedWell, log: Log | None) -> Trial | None:
        return Trial.of(self.scope, log, np.where(well.inside, well.seismic[self.cube], np.nan))

    def outsider(self, well: LocatedWell, shown: Callable[[Log], Log] = lambda log: log) -> WellTie:
        """The tie of a well that had no part in the wavelets, by what is `shown` of its curves."""
        ties: list[WellTie] = []
        for by_impedance in sorted({tie.by_impedance for tie in self.wells if tie.tied}, reverse=True):
            wavelet, log = self.wavelets[by_impedance], self.guide(well, by_impedance)
            if not any(tie.tied for tie in ties) and (trial := self.trial(well, log and shown(log))):
                ties.append(Match.of(trial, wavelet.taps, wavelet.delay).tie(wavelet.delay))
        return _preferred(ties)

    def blind_logs(self, well: LocatedWell, logs: Sequence[Log], cautious: bool) -> np.ndarray:
        """Logs of a well from outside the field, on the cube's samples, tied so as not to flatter a prediction.

        Each is cut into short blocks, which are dealt into three parts. Each part is placed by a tie that is found with
        that part hidden in every curve. So no value is scored at a time that it helped to choose, even if the curve
        was computed from the sonic or the density.
        """
        axis = self.scope.axis
        claims = np.full((_BLIND_PARTS, len(logs), axis.count), np.nan)

        def part_of(positions: np.ndarray) -> np.ndarray:
            return (positions - axis.start) // (_BLIND_PERIODS * self.scope.period * axis.step) % _BLIND_PARTS

        for part in range(_BLIND_PARTS):

            def shown(log: Log, part: int = part) -> Log:
                return Log(log.positions, np.where(part_of(log.positions) == part, np.nan, log.values))

            tie = self.outsider(well, shown)
            # With a part hidden the evidence is weaker, but the best guess still beats a table that is likely out.
            doubtful = tie.finding in (Finding.CHANCE, Finding.AMBIGUOUS)
            move = tie.move if doubtful and self.inexact else self.move_for(tie, cautious)
            # Moved parts leave gaps and overlaps, so a sample goes to the part that it comes from.
            own = part_of(axis.positions - move.at(axis.positions - move.shift)) == part
            moved = move.well(well, axis)
            claims[part] = np.where(
                own, [moved.read(axis, axis.positions, axis.step, move.log(log)) for log in logs], np.nan
            )
        return np.take_along_axis(claims, np.isfinite(claims).argmax(axis=0)[None], 0)[0]


@dataclass(frozen=True)
class TiedField:
    """A field as it was `given`, and with each well's move made. `ties` is None where none were sought."""

    given: Field
    field: Field
    moves: tuple[Move, ...]
    ties: Ties | None = None
    cautious: bool = True
    overruled: bool = False  # the moves would have set the logs at odds with each other

    @property
    def _usable_ties(self) -> Ties | None:
        """With too few ties to move any well on, one from outside stays as well."""
        enough = self.ties and self.ties.count >= (LEAST_WELLS if self.cautious else 1)
        return self.ties if enough and not self.overruled else None

    def blind_logs(self, well: LocatedWell, logs: Sequence[Log]) -> np.ndarray:
        axis, ties = self.field.axis, self._usable_ties
        if ties:
            return ties.blind_logs(well, logs, self.cautious)
        return np.array([well.read(axis, axis.positions, axis.step, log) for log in logs])

    def moved(self, well: LocatedWell) -> LocatedWell:
        """A well from outside the field, tied as those within it are."""
        ties = self._usable_ties
        return ties.move_for(ties.outsider(well), self.cautious).well(well, self.field.axis) if ties else well


def seeks_ties(field: Field, settings: Settings) -> bool:
    too_few = settings.ties == Tying.AUTOMATIC and len(field.wells) < LEAST_WELLS
    return settings.moves_wells and field.axis.count > 1 and not too_few


def tie_field(
    field: Field, settings: Settings, feedback: Feedback = DEFAULT_FEEDBACK, ties: Ties | None = None
) -> TiedField:
    """Move the wells as far as `settings` ask for. `ties` spares the search, if `tie_wells` has made it."""
    if not seeks_ties(field, settings):
        return TiedField(field, field, (Move(),) * len(field.wells))
    ties, cautious = ties or tie_wells(field, feedback=feedback), settings.ties == Tying.AUTOMATIC
    moves = tuple(ties.move_for(tie, cautious) for tie in ties.wells)
    wells = tuple(move.well(well, field.axis) for move, well in zip(moves, field.wells))
    moved = replace(field, wells=wells) if any(moves) else field
    # Tables that are hung on the wells' tops can be better than the seismic can tell.
    if cautious and any(moves):
        before, share = min(
            ((_agreement(field.steered(share)), share) for share in (0, 1)), key=lambda one: one[0].rmse
        )
        if before.clearly_beats(_agreement(moved.steered(share))):
            return TiedField(field, field, (Move(),) * len(wells), ties, cautious, overruled=True)
    return TiedField(field, moved, moves, ties, cautious)


def _agreement(field: Field) -> Score:
    """How well each log is predicted, but for its mean, by the mean of the others at the same levels."""
    misses = (field.level_logs - field.mean_of_others(field.level_logs)).T
    known = np.isfinite(misses)
    offsets = np.where(known, misses, 0).sum(axis=1, keepdims=True) / np.maximum(known.sum(axis=1, keepdims=True), 1)
    return Score.of(misses - offsets, field.groups)


@dataclass(frozen=True)
class Terms:
    """No point moves by more than `max_shift`, by default one dominant period. Only the `window` is compared.

    `phase` is the wavelet's, in degrees, if it is known. If not, the wells' mean shift is held at zero. Wells whose
    tables are `guessed`, by their names, have no say in that mean.
    """

    max_shift: float | None = None
    phase: float | None = None
    window: tuple[float, float] = (-np.inf, np.inf)
    guessed: frozenset[str] = frozenset()


def tie_wells(field: Field, terms: Terms | None = None, feedback: Feedback = DEFAULT_FEEDBACK) -> Ties:
    """Against the cube that ties best."""
    found = [
        _tie_to(field, cube, terms or Terms(), feedback.part(cube / field.cubes, (cube + 1) / field.cubes))
        for cube in range(field.cubes)
    ]
    return max(found, key=lambda ties: (ties.count, np.nansum([tie.after - tie.chance for tie in ties.wells])))


def _tie_to(field: Field, cube: int, terms: Terms, feedback: Feedback) -> Ties:
    max_shift, phase = terms.max_shift, terms.phase
    axis, period = field.axis, max((field.with_cube(cube) if cube else field).period, _LEAST_PERIOD)
    scope = Scope(axis, period, max(min((max_shift or 0) / axis.step, axis.count / 2), period), terms.window)
    values = field.sample_logs[np.isfinite(field.sample_logs)]
    spans_decades = bool(
        len(values) and values.min() > 0 and np.quantile(values, 0.99) > 100 * np.quantile(values, 0.01)
    )
    blank = Ties(scope, cube, (), {}, spans_decades)

    sets: list[_Set] = []
    for by_impedance in (True, False):
        feedback.progress(0.5 * (not by_impedance))
        if sets and sum(tie.tied for tie in sets[0].ties.values()) == len(field.wells):
            break
        trials = {}
        for i, well in enumerate(field.wells):
            feedback.check()
            trials[i] = blank.trial(well, blank.guide(well, by_impedance))
        if usable := {i: trial for i, trial in trials.items() if trial}:
            # A curve such as porosity falls as impedance rises, which turns the phase half round.
            phases = None if phase is None else np.radians([phase] if by_impedance else [phase, phase + 180])
            wavelet, matches = match_together(list(usable.values()), field.groups[list(usable)], phases, feedback)
            proven = len(usable) == 1 or beats_chance(list(usable.values()), wavelet.delay, feedback)
            sets.append(_Set(by_impedance, wavelet, dict(zip(usable, matches)), proven))
    sets = _on_one_clock(sets, phase is None)

    def chosen(sets: list[_Set]) -> Ties:
        found = [one.ties for one in sets]
        wells = [_preferred([ties[i] for ties in found if i in ties]) for i in range(len(field.wells))]
        return replace(blank, wells=tuple(wells), wavelets={one.by_impedance: one.wavelet for one in sets})

    ties, refused = chosen(sets), False
    if ties.count and (ties.count > 1 or all(len(one.matches) > 1 for one in sets)):
        by_impedance, wavelet = ties.main_wavelet
        off = abs((wavelet.centre_and_phase[1] - (phase or 0) + 180) % 360 - 180)
        refused = phase is not None and by_impedance and off > _MOST_PHASE_ERROR
        if phase is not None and not refused:
            origin = wavelet.origin(np.radians([phase] if by_impedance else [phase, phase + 180]))
            ties = chosen([one.later(-origin) for one in sets])
        else:
            for _ in range(3):  # which wells tie can change with the delay
                if ties.count:
                    shared = _shared_shift(field, ties, terms.guessed)
                    ties = chosen(sets := [one.later(shared) for one in sets])
    feedback.progress(1)
    return replace(ties, wells=tuple(_within(tie, max_shift) for tie in ties.wells), phase_refused=refused)


def _shared_shift(field: Field, ties: Ties, guessed: frozenset[str]) -> float:
    """The part of the wells' shifts, in samples, that is put down to the wavelet: as a rule, their mean."""
    tied = [
        (well.name in guessed, group, tie)
        for well, group, tie in zip(field.wells, field.groups, ties.wells)
        if tie.tied
    ]
    voters = [one for one in tied if not one[0]] or tied
    shifts = np.array(list({group: tie.move.shift / field.axis.step for _, group, tie in voters}.values()))
    period, centre = ties.scope.period, ties.main_wavelet[1].centre_and_phase[0]
    mean, exact = common_shift(list(shifts), period), shifts[np.abs(centre + shifts) < _NO_DELAY * period]
    # If the mean would leave the wavelet late, and many wells need no delay, the rest share a fault.
    if abs(centre + mean) > NOTABLE_DELAY * period and len(exact) >= max(2, len(shifts) / 3):
        return float(exact.mean())
    return mean


def _within(tie: WellTie, max_shift: float | None) -> WellTie:
    farthest = np.abs(tie.move.at(np.array([tie.move.top, tie.move.base]))).max()
    return replace(tie, finding=Finding.TOO_FAR) if tie.tied and max_shift and farthest > max_shift else tie


@dataclass(frozen=True)
class _Set:
    """The wells that have one kind of curve, by their numbers in the field, and their wavelet."""

    by_impedance: bool
    wavelet: Wavelet
    matches: dict[int, Match]
    proven: bool

    def later(self, samples: float) -> _Set:
        return replace(self, wavelet=replace(self.wavelet, delay=self.wavelet.delay + samples))

    @property
    def ties(self) -> dict[int, WellTie]:
        ties = {i: match.tie(self.wavelet.delay) for i, match in self.matches.items()}
        for i, tie in ties.items():
            doubted = Finding.UNPROVEN if tie.after > tie.chance else Finding.CHANCE
            ties[i] = replace(tie, finding=tie.finding if self.proven else doubted, by_impedance=self.by_impedance)
        return ties


def _on_one_clock(sets: list[_Set], relative: bool) -> list[_Set]:
    """Two wavelets each have a delay of their own. Wells that tie by both curves say how the two compare."""
    if len(sets) < 2:
        return sets
    first, second = ({i: tie.move.shift for i, tie in one.ties.items() if tie.tied} for one in sets)
    step = next(iter(sets[0].matches.values())).trial.scope.axis.step
    if both := [first[i] - second[i] for i in first.keys() & second.keys()]:
        return [sets[0], sets[1].later(-float(np.median(both)) / step)]
    if first and second and relative:
        return sets[:1] if len(first) >= len(second) else sets[1:]
    return sets


def _preferred(ties: Sequence[WellTie]) -> WellTie:
    """Impedance comes first. The other curve is heard only if that has nothing to say."""
    decided = (tie for tie in ties if tie.finding in (Finding.TIED, Finding.REVERSED, Finding.TOO_FAR))
    return next(decided, ties[0] if ties else WellTie(Finding.UNUSABLE))
