"""What a search says of one well's tie."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

from .move import Move


class Finding(Enum):
    """Worded to follow a well's name."""

    TIED = "ties"
    CHANCE = "ties no better than chance"
    UNPROVEN = "may tie, but the wells together do no better than chance"
    AMBIGUOUS = "ties about as well a cycle away"
    REVERSED = "ties best with its polarity reversed; check the sign of its curve and of its seismic"
    TOO_FAR = "ties best beyond the largest shift allowed"
    UNUSABLE = "has no log that varies over enough live seismic to be tied"


@dataclass(frozen=True)
class WellTie:
    """The best move, and the correlation without and with it.

    At wrong times the same search reaches `typical` on average. It makes a case as good as a correlation of `chance`
    with this move one time in twenty. A `clear` move is large enough to matter, and fits decidedly better than none.
    """

    finding: Finding
    move: Move = Move()  # noqa: RUF009  # frozen
    before: float = math.nan
    after: float = math.nan
    typical: float = math.nan
    chance: float = math.nan
    clear: bool = False
    by_impedance: bool = False

    @property
    def tied(self) -> bool:
        return self.finding is Finding.TIED
