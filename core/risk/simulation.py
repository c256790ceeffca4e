"""Monte Carlo over a stack's realisations. Each is counted and dropped, so memory does not grow with their number."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.streaming import BLOCK_SAMPLES, run_blocks
from .closures import Cutoffs
from .scenarios import shares_text
from .stack import Stack
from .traps import Drilled, Fill, Traps

_LEAST_WORK = 20_000
_FEW = 100


class Tally(Protocol):
    """Counts in integers, so that the order in which threads deliver realisations cannot change the result."""

    def add(self, realisation: Sequence[Traps]) -> None:
        """Count one realisation, which has the traps of each horizon."""


@dataclass(frozen=True)
class Simulation:
    """Closures under the `cutoffs` count as open. `drilled` wells are on the first horizon."""

    stack: Stack
    realisations: int = 1000
    seed: int = 0
    cutoffs: Cutoffs = field(default_factory=Cutoffs)
    fill: Fill = field(default_factory=Fill)
    drilled: Drilled = field(default_factory=Drilled)

    def scenario(self, number: int) -> int:
        """The one that a realisation draws."""
        weights = self.stack.weights
        return (
            int(np.random.default_rng([self.seed, number, 2]).choice(len(weights), p=weights))
            if len(weights) > 1
            else 0
        )

    def realisation(self, number: int) -> list[Traps] | None:
        """None if it contradicts the drilled wells."""
        errors, fills = (np.random.default_rng([self.seed, number, stream]) for stream in range(2))
        found: list[Traps] = []
        for depths, finder in zip(self.stack.draw(errors, self.scenario(number)), self.stack.finders):
            closures, tested = finder.find(depths).meeting(self.cutoffs), bool(self.drilled) and not found
            contacts = self.fill.contacts(closures, fills)
            if tested:
                contacts = self.drilled.with_seen_contacts(closures, contacts)
            found.append(Traps(depths, closures, contacts, self.fill.thickness, self.stack.grid.cell_area))
            if tested and not self.drilled.agree_with(found[0]):
                return None
        return found

    def run(self, tallies: Iterable[Tally], feedback: Feedback = DEFAULT_FEEDBACK, threads: int | None = None) -> int:
        """Show every realisation that is kept to each tally, and return how many were kept."""
        lock, drawn, tallies = threading.Lock(), np.zeros(len(self.stack.weights), int), list(tallies)
        length = max(1, BLOCK_SAMPLES // (max(self.stack.grid.size, _LEAST_WORK) * len(self.stack)))

        def work(first: int) -> None:
            for number in range(first, min(first + length, self.realisations)):
                feedback.check()
                if realisation := self.realisation(number):
                    with lock:
                        drawn[self.scenario(number)] += 1
                        for tally in tallies:
                            tally.add(realisation)

        run_blocks(work, range(0, self.realisations, length), feedback, threads)
        if not (kept := int(drawn.sum())):
            raise SeisKrigError(
                f"None of the {self.realisations} realisations agrees with DRY_WELLS and DISCOVERIES. Check their "
                "places and contacts, the cut-offs and P_EMPTY; or raise SIGMA or REALISATIONS."
            )
        say = feedback.warn if kept < _FEW else feedback.info
        agreeing = f"{kept} of {self.realisations} realisations agree with the drilled wells and are kept."
        say(
            f"{agreeing if self.drilled else f'{kept} realisations.'} A probability has a Monte Carlo standard error "
            f"of up to {standard_error(0.5, kept):.3f}.{' Raise REALISATIONS.' * (kept < _FEW)}"
        )
        if self.drilled and self.stack.scenarios:
            feedback.info(f"Scenarios among those kept: {shares_text(self.stack.scenarios, drawn / kept)}.")
        return kept


def standard_error(share: Any, count: Any) -> Any:
    """Of a share that was counted; numbers or arrays."""
    return np.sqrt(share * (1 - share) / count)
