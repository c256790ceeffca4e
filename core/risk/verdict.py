"""What to do with a prospect, given its chance."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import SeisKrigError

DRILL, SHOOT, DROP = VERDICTS = ("drill", "shoot more seismic", "drop")


@dataclass(frozen=True)
class Bands:
    """The chances above which to drill, and below which to drop (Kivelidi, Starobinets and Eskin, 1982)."""

    drill: float = 0.65
    drop: float = 0.40

    def __post_init__(self) -> None:
        if self.drop > self.drill:
            raise SeisKrigError(f"DROP_BELOW is {self.drop:g}, above DRILL_ABOVE, {self.drill:g}. Correct one of them.")

    def verdict(self, chance: float) -> str:
        return DRILL if chance > self.drill else DROP if chance < self.drop else SHOOT
