"""Tallies by cell and by well location."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..kernels.jit import kernel
from .closures import OPEN
from .simulation import standard_error
from .sizes import EXCEEDED, Sizes
from .stack import Stack
from .traps import DISCOVERY, OUTCOMES, Traps

CLOSED, CREST, POOL, CONTACT = range(4)


class CellTally:
    """How often each cell is closed, in a crestal zone, in a pool, and has the contact within the reservoir.

    The crestal zone is the top `crest_share` of a closure.
    """

    def __init__(self, stack: Stack, crest_share: float) -> None:
        self._stack, self._crest_share, self._count = stack, crest_share, 0
        self._counts = np.zeros((len(stack) + 2 * (len(stack) > 1), 4, stack.grid.size), np.int32)

    def add(self, realisation: Sequence[Traps]) -> None:
        self._count += 1
        horizons = len(realisation)
        now = np.zeros_like(self._counts[:horizons]) if horizons > 1 else self._counts
        for traps, counts in zip(realisation, now):
            crestal = traps.closures.crest + self._crest_share * traps.closures.amplitude
            _count_cells(traps.depths, traps.closures.labels, crestal, traps.contacts, float(traps.thickness), counts)
        if horizons > 1:
            self._counts[:horizons] += now
            self._counts[-2] += now.min(axis=0)
            self._counts[-1] += now.max(axis=0)

    @property
    def names(self) -> list[str]:
        """Of the rows of `probabilities`."""
        return [*self._stack.names, *["all horizons", "any horizon"] * (len(self._stack) > 1)]

    def probabilities(self, event: int) -> np.ndarray:
        """Of `CLOSED`, `CREST`, `POOL` or `CONTACT`; NaN where a horizon that is needed has no value."""
        known = np.isfinite(self._stack.means)
        known = np.vstack([known, known.all(axis=0), known.any(axis=0)])[: len(self._counts)]
        return np.where(known, self._counts[:, event] / self._count, np.nan)


class LocationTally:
    """What wells in some cells find. A cell of -1 is off the map."""

    def __init__(self, stack: Stack, cells: np.ndarray) -> None:
        self._stack, self._cells, self._count = stack, cells, 0
        self._outcomes = np.zeros((len(stack) * len(cells), len(OUTCOMES)), int)
        self._anywhere, self._pools = np.zeros(len(cells), int), Sizes(len(self._outcomes))
        self._contacts, self._on_fault = np.zeros((2, len(self._outcomes)), int)
        self._any_well = 0

    def add(self, realisation: Sequence[Traps]) -> None:
        self._count += 1
        outcomes = np.array([traps.outcomes(self._cells) for traps in realisation])
        pools = np.array([np.r_[traps.pool_volumes, 0][traps.closures.labels[self._cells]] for traps in realisation])
        self._outcomes[np.arange(outcomes.size), outcomes.ravel()] += 1
        self._pools.add((pools * (outcomes == DISCOVERY)).ravel())
        found = outcomes == DISCOVERY
        columns = [traps.contacts_at(self._cells) - traps.depths[self._cells] for traps in realisation]
        on_fault = [np.r_[traps.closures.on_fault, False][traps.closures.labels[self._cells]] for traps in realisation]
        self._contacts += (found & (np.array(columns) < realisation[0].thickness)).ravel()
        self._on_fault += (found & np.array(on_fault)).ravel()
        self._anywhere += found.any(axis=0)
        self._any_well += bool(found[:, self._cells >= 0].any())

    @property
    def any_discovery(self) -> float:
        """The chance that at least one of the wells finds a pool, on any horizon."""
        return self._any_well / self._count

    def table(self) -> dict[str, np.ndarray]:
        """A row for each well on the first horizon, then on the next. Pool volumes are given a discovery."""
        shares = self._outcomes / self._count
        numbers = {
            **dict(zip(OUTCOMES, shares.T)),
            "discovery_se": standard_error(shares[:, DISCOVERY], self._count),
            **{f"pool_{case}": self._pools.exceeded_by(share) for case, share in EXCEEDED.items()},
            "pool_mean": self._pools.totals / np.where(self._pools.counts, self._pools.counts, np.nan),
            "risked_pool": self._pools.totals / self._count,
            "contact": self._contacts / self._count,
        }
        if self._stack.faulted:
            numbers["fault_share"] = self._on_fault / np.maximum(self._outcomes[:, DISCOVERY], 1)
        if len(self._stack) > 1:
            numbers["any_discovery"] = np.tile(self._anywhere / self._count, len(self._stack))
        mapped = np.concatenate([np.isfinite(mean[self._cells]) & (self._cells >= 0) for mean in self._stack.means])
        return {
            "horizon": np.repeat(self._stack.names, len(self._cells)),
            **{name: np.where(mapped, values, np.nan) for name, values in numbers.items()},
        }


@kernel
def _count_cells(
    depths: np.ndarray, labels: np.ndarray, crestal: np.ndarray, contacts: np.ndarray, thickness: float,
    counts: np.ndarray,
) -> None:  # fmt: skip
    for cell in range(len(depths)):
        label = labels[cell]
        if label != OPEN:
            counts[CLOSED, cell] += 1
            counts[CREST, cell] += depths[cell] < crestal[label]
            counts[POOL, cell] += depths[cell] < contacts[label]
            counts[CONTACT, cell] += 0 < contacts[label] - depths[cell] < thickness
