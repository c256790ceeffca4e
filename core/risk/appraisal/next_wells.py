"""Where to drill next: the order that finds a pool soonest, and the well that tells most about the volume.

Both look back over every realisation, so its pools are kept, as runs of cells along the rows.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...feedback import Feedback
from ...limits import check_size, usable_memory
from ..simulation import standard_error
from ..sizes import EXCEEDED
from ..stack import Stack
from ..traps import Drilled, Traps

_BYTES_A_REALISATION, _BYTES_A_RUN = 800, 17
# Volumes are summed as whole shares of their spread, so that the order of the realisations cannot matter.
_WHOLE = 2**30


@dataclass(frozen=True)
class _Pools:
    """In each run of cells a well is a discovery. `new` is the volume of its pools that no drilled well has found."""

    starts: np.ndarray
    ends: np.ndarray
    new: np.ndarray
    on_fault: np.ndarray
    total: float

    def at(self, cell: int) -> tuple[float, bool]:
        run = int(np.searchsorted(self.ends, cell, "right"))
        inside = run < len(self.ends) and self.starts[run] <= cell
        return (float(self.new[run]), bool(self.on_fault[run])) if inside else (0.0, False)

    def add_to(self, changes: np.ndarray, value: int | np.ndarray) -> None:
        """The running sum of `changes` rises by the value in each run."""
        changes[self.starts] += value
        changes[self.ends] -= value


class PoolTally:
    """The pools of every realisation. A well succeeds if it meets one on any horizon."""

    def __init__(self, stack: Stack, drilled: Drilled) -> None:
        self._stack, self._found, self._pools = stack, drilled.discoveries, list[_Pools]()
        self._known = np.isfinite(stack.means).any(axis=0)
        self._bytes, self._most = 0, usable_memory() // 2

    def add(self, realisation: Sequence[Traps]) -> None:
        size = self._stack.grid.size
        (wet, on_fault), new = np.zeros((2, size + 2), bool), np.zeros(size + 2)
        for horizon, traps in enumerate(realisation):
            cells = np.flatnonzero(traps.depths < np.r_[traps.contacts, np.nan][traps.closures.labels])
            labels, volumes = traps.closures.labels[cells], traps.pool_volumes.copy()
            if not horizon:
                volumes[traps.closures.labels[self._found]] = 0
            wet[cells + 1] = True
            new[cells + 1] += volumes[labels]
            on_fault[cells + 1] |= (traps.closures.on_fault & (volumes > 0))[labels]
        breaks = np.flatnonzero((wet[1:] != wet[:-1]) | (new[1:] != new[:-1])).astype(np.int32)
        runs = np.flatnonzero(wet[breaks + 1])
        starts, total = breaks[runs], sum(float(traps.pool_volumes.sum()) for traps in realisation)
        self._pools.append(_Pools(starts, breaks[runs + 1], new[starts + 1], on_fault[starts + 1], total))
        self._bytes += _BYTES_A_REALISATION + _BYTES_A_RUN * len(starts)
        check_size(self._bytes, self._most, "The pools would need over {} bytes", "Lower REALISATIONS.")

    def drilling_order(self, count: int, feedback: Feedback) -> tuple[np.ndarray, dict[str, np.ndarray]]:
        """The cells of up to `count` wells, and their table. Each is the likeliest if all before it are dry."""
        changes, dry = np.zeros(self._stack.grid.size + 1, np.int64), np.ones(len(self._pools), bool)
        depths = np.nan_to_num(np.fmin.reduce(self._stack.means), nan=np.inf)
        for pools in self._pools:
            feedback.check()
            pools.add_to(changes, pools.new > 0)
        cells, rows = list[int](), []
        while len(cells) < count and (successes := np.cumsum(changes[:-1])).any():
            feedback.progress(len(cells) / count)
            best = np.flatnonzero(successes == successes.max())
            cells.append(int(best[depths[best].argmin()]))
            volumes, on_fault = np.array([pools.at(cells[-1]) for pools in self._pools]).T
            wet = volumes > 0
            sizes = np.quantile(volumes[wet], [1 - share for share in EXCEEDED.values()])
            rows.append([wet.mean(), wet[dry].mean(), (wet & dry).mean(), on_fault[wet].mean(), *sizes])
            for number in np.flatnonzero(wet & dry):
                self._pools[number].add_to(changes, -1 * (self._pools[number].new > 0))
            dry &= ~wet
        alone, if_dry, added, on_fault, *sizes = np.reshape(rows, (len(cells), 4 + len(EXCEEDED))).T
        cumulative = np.cumsum(added).clip(0, 1)
        table = {
            "well": np.arange(1, len(cells) + 1),
            "discovery": alone,
            "if_dry": if_dry,
            "added": added,
            "cumulative": cumulative,
            "cumulative_se": standard_error(cumulative, len(dry)),
            **{f"pool_{case}": values for case, values in zip(EXCEEDED, sizes)},
        }
        return np.array(cells, int), table | ({"fault_share": on_fault} if self._stack.faulted else {})

    def information(self, feedback: Feedback) -> np.ndarray:
        """The share of the variance of the summed pool volume that a well in each cell removes, by being in or out."""
        totals = np.sort([pools.total for pools in self._pools])
        least, spread, count = totals[0], totals[-1] - totals[0], len(totals)
        if spread <= 1e-9 * totals[-1]:
            return np.where(self._known, 0.0, np.nan)
        changes = np.zeros((2, self._stack.grid.size + 1), np.int64)
        for pools in self._pools:
            feedback.check()
            pools.add_to(changes[0], 1)
            pools.add_to(changes[1], round((pools.total - least) / spread * _WHOLE))
        (inside, sums), volumes = np.cumsum(changes[:, :-1], axis=1), (totals - least) / spread
        doubt = inside / count * (1 - inside / count)
        covariance = (sums / _WHOLE - inside * volumes.mean()) / count
        shares = np.divide(covariance**2, doubt * volumes.var(), np.zeros(len(doubt)), where=doubt > 0)
        return np.where(self._known, shares.clip(0, 1), np.nan)
