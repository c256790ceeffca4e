"""What was done to the wells' ties, in words."""

from __future__ import annotations

from ...feedback import Feedback
from .findings import Finding, WellTie
from .move import Move
from .tying import LEAST_WELLS, NOTABLE_DELAY, TiedField, Ties

MOVED_NOTE = "At a moved well the result equals the log at its moved position. TIES=1 keeps the ties as given."


def describe_tie(name: str, tie: WellTie, move: Move, unit: str) -> str:
    """`move` is the one that was made."""
    if tie.finding is Finding.UNUSABLE:
        return f"Well {name} {tie.finding.value}. It is not moved."
    by = "impedance" if tie.by_impedance else "curve"
    if move:
        return (
            f"Well {name} is moved {move.describe(unit)}. By its {by}, that takes its correlation from "
            f"{tie.before:.2f} to {tie.after:.2f}, where chance reaches {tie.chance:.2f}."
        )
    figures = {
        Finding.TOO_FAR: f"moved {tie.move.describe(unit)}, its correlation would be {tie.after:.2f}",
        Finding.REVERSED: f"correlation {tie.after:.2f}",
    }.get(tie.finding, f"correlation {tie.before:.2f}, at best {tie.after:.2f}; chance reaches {tie.chance:.2f}")
    return f"Well {name} {tie.finding.value} ({figures}). It is not moved."


def log_moves(tied: TiedField, unit: str, feedback: Feedback) -> None:
    """Each move, and each well that is doubtful among wells that tie."""
    if tied.ties is None:
        return
    for well, tie, move in zip(tied.given.wells, tied.ties.wells, tied.moves):
        if move:
            feedback.info(describe_tie(well.name, tie, move, unit))
        elif tied.ties.count and not tie.tied:
            faulty = tie.finding in (Finding.REVERSED, Finding.TOO_FAR)
            (feedback.warn if faulty else feedback.info)(describe_tie(well.name, tie, move, unit))
    feedback.info(ties_in_brief(tied))
    if note := delay_note(tied.ties, unit):
        feedback.warn(". ".join(note))


def delay_note(ties: Ties, unit: str) -> tuple[str, str] | None:
    """A headline and a text, if the wavelet is notably late or early."""
    centre = ties.main_wavelet[1].centre_and_phase[0] if ties.count > 1 else 0.0
    if abs(centre) <= NOTABLE_DELAY * ties.scope.period:
        return None
    size = f"{abs(centre) * ties.scope.axis.step:.1f} {unit}".strip()
    return (
        f"The wavelet comes {size} {'late' if centre > 0 else 'early'}",
        "All the wells may share an error of that size, as from a wrong datum, and results would then share it too. "
        "It is left in the wavelet, since the two look alike. To move the wells instead, run Tie wells to seismic "
        "with PHASE, and a MAX_SHIFT well above that size.",
    )


def ties_in_brief(tied: TiedField) -> str:
    if tied.ties is None:
        return "The ties are as given."
    moved, count = sum(map(bool, tied.moves)), tied.ties.count
    tying = f"{count} of {len(tied.moves)} wells tie to the seismic better than chance"
    if tied.overruled:
        return f"{tying}, but none is moved: the logs agree better with each other as they are. TIES=2 moves them."
    if tied.cautious and 0 < count < LEAST_WELLS:
        return f"{tying}. It takes {LEAST_WELLS} to move any by default. TIES=2 moves them."
    if moved:
        return f"{tying}, and {moved} {'is' if moved == 1 else 'are'} moved. {MOVED_NOTE}"
    return f"{tying}, and none clearly needs to be moved." if count else "No tie is proven, so no well is moved."
