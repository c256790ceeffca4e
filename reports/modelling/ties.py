"""The report of well ties, and the table of moves in a prediction's report."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.feedback import Feedback
from ...core.prediction.ties.findings import Finding, WellTie
from ...core.prediction.ties.move import Move
from ...core.prediction.ties.search import MOST_STRETCH
from ...core.prediction.ties.summary import delay_note, describe_tie
from ...core.prediction.ties.tying import TiedField
from ...jobs.modelling.ties import TiedWells
from ..page import Page

_MOST_PANELS = 60
_FINDINGS = {
    Finding.TIED: "tied",
    Finding.CHANCE: "no better than chance",
    Finding.UNPROVEN: "unproven",
    Finding.AMBIGUOUS: "ambiguous",
    Finding.REVERSED: "reversed polarity",
    Finding.TOO_FAR: "beyond the largest shift",
    Finding.UNUSABLE: "no usable log",
}
_CHANCE = (
    "A search always finds something, so it is repeated at deliberately wrong times. Wrong times is the mean "
    "correlation that it finds there, and Chance is the one to beat: with a move of this size, wrong times do as well "
    "one time in twenty. A shift is that of the log's middle, positive down."
)


def tie_scores(found: TiedWells) -> dict[str, Any]:
    """The columns of the per-well layer. `shift` and `stretch`, in percent, are those of the move that was made."""
    ties = [well.tie for well in found.wells]
    return {
        "well": [well.name for well in found.wells],
        "finding": [_FINDINGS[tie.finding] for tie in ties],
        "tied": [tie.tied for tie in ties],
        "tied_by": [_guide(tie, found.curve) for tie in ties],
        "from_sonic": [well.given.from_sonic for well in found.wells],
        "shift": [well.move.shift for well in found.wells],
        "stretch": [100 * well.move.stretch for well in found.wells],
        "before": [tie.before for tie in ties],
        "after": [tie.after if tie.tied else tie.before for tie in ties],
        "best": [tie.after for tie in ties],
        "wrong_time": [tie.typical for tie in ties],
        "chance": [tie.chance for tie in ties],
    }


def wavelet_table(found: TiedWells) -> dict[str, Any]:
    samples = found.ties.main_wavelet[1].samples if found.ties.wavelets else np.empty(0)
    return {"time_ms": (np.arange(len(samples)) - len(samples) // 2) * found.ties.scope.axis.step, "amplitude": samples}


def add_moves(page: Page, tied: TiedField, unit: str) -> None:
    if tied.ties and tied.ties.count:
        page.heading("Ties")
        if note := delay_note(tied.ties, unit):
            page.notice("caution", *note)
        page.text(
            "A blind well is tied with the other wells' wavelet. Its log is cut into short blocks, and each block is "
            "placed by a tie that was found with that block hidden in every curve. So no value is scored at a position "
            "that it helped to choose, and all methods are scored against the same log."
        )
        _add_table(page, [well.name for well in tied.given.wells], tied.ties.wells, tied.moves, "the curve", unit)


def write_tie_report(path: Path, found: TiedWells, feedback: Feedback) -> None:
    from .tie_figures import wavelet_figure, well_figure  # matplotlib is slow to import

    page, wells, scope = Page(f"Well ties to {found.cube_name}"), found.wells, found.ties.scope
    if tied := [well.tie for well in wells if well.tie.tied]:
        before, after, typical = np.mean([(tie.before, tie.after, tie.typical) for tie in tied], axis=0)
        page.notice(
            "good" if len(tied) == len(wells) else "caution",
            f"Wells that tie: {len(tied)} of {len(wells)}",
            f"Their mean correlation goes from {before:.2f} to {after:.2f}. At wrong times the same search finds "
            f"{typical:.2f}.",
        )
    for finding in (finding for finding in Finding if finding is not Finding.TIED):
        if left := [well.name for well in wells if well.tie.finding is finding]:
            page.notice("caution", _FINDINGS[finding].capitalize(), f"Not moved: {', '.join(left)}.")
    for note in found.notes:
        page.notice("caution", *note)

    page.heading("Wells")
    page.text(
        f"No point of a log moves by more than {found.max_shift:.3g} ms, and no velocity along it "
        f"changes by more than {MOST_STRETCH:.0%}. Best is the correlation with the best move."
    )
    names, ties, moves = zip(*((well.name, well.tie, well.move) for well in wells))
    _add_table(page, names, ties, moves, found.curve, "ms")

    for by_impedance, wavelet in found.ties.wavelets.items():
        page.heading(f"Wavelet, from {'impedance' if by_impedance else found.curve}")
        centre, phase = wavelet.centre_and_phase
        page.text(
            f"Its envelope peaks at {centre * scope.axis.step:+.1f} ms, where its phase is {phase:.0f} degrees."
            + " A curve that falls as impedance rises, such as porosity, adds 180 degrees." * (not by_impedance)
            + " No well ties with it, so it means little." * all(tie.by_impedance != by_impedance for tie in tied)
        )
        page.figure(wavelet_figure(wavelet, scope.axis.step), "The wavelet, its spectrum and its phase")

    shown = {well.name for well in sorted(wells, key=lambda well: np.nan_to_num(well.tie.after, nan=2))[:_MOST_PANELS]}
    if len(wells) > _MOST_PANELS:
        page.text(f"The {_MOST_PANELS} wells with the lowest correlation are drawn.")
    for done, well in enumerate(wells):
        feedback.progress(done / len(wells))
        if well.name in shown and (panel := found.panel(well)):
            page.heading(well.name)
            page.text(describe_tie(well.name, well.tie, well.move, "ms"))
            page.figure(well_figure(panel, well, found.curve, found.unit), f"The tie of well {well.name}")
    page.write(path)


def _guide(tie: WellTie, curve: str) -> str:
    return "" if tie.finding is Finding.UNUSABLE else "impedance" if tie.by_impedance else curve


def _add_table(
    page: Page, names: Sequence[str], ties: Sequence[WellTie], moves: Sequence[Move], curve: str, unit: str
) -> None:
    page.text(_CHANCE)
    rows = [
        [
            name,
            _FINDINGS[tie.finding],
            _guide(tie, curve),
            *([f"{move.shift:+.1f}", f"{move.stretch:+.1%}"] if move else ["none", "none"]),
            *(f"{value:.2f}".replace("nan", "n/a") for value in (tie.before, tie.after, tie.typical, tie.chance)),
        ]
        for name, tie, move in zip(names, ties, moves)
    ]
    page.table(["Well", "Finding", "By", f"Shift ({unit})", "Stretch", "Before", "Best", "Wrong times", "Chance"], rows)
