"""Moving a well up or down the cube's vertical axis."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...data.logs.trajectory import TimeDepth
from ...data.survey import Axis
from ...data.wells import Log
from ..field import LocatedWell
from ..frame import crossings

_MOST_FADE = 0.1
_CLOSEST_ROWS = 0.5  # metres


@dataclass(frozen=True)
class Move:
    """A shift, positive down, that changes evenly from `top` to `base` and is constant beyond them.

    `shift` is that of the middle. `stretch` is the share by which the interval grows.
    """

    top: float = 0.0
    base: float = 0.0
    shift: float = 0.0
    stretch: float = 0.0

    def __bool__(self) -> bool:
        return bool(self.shift or self.stretch)

    def at(self, positions: np.ndarray) -> np.ndarray:
        return self.shift + self.stretch * (np.clip(positions, self.top, self.base) - (self.top + self.base) / 2)

    @property
    def size(self) -> float:
        """The RMS of the shift from top to base."""
        return float(np.hypot(self.shift, self.stretch * (self.base - self.top) / np.sqrt(12)))

    def log(self, log: Log) -> Log:
        return Log(log.positions + self.at(log.positions), log.values)

    def well(self, well: LocatedWell, axis: Axis) -> LocatedWell:
        """The well with its logs and its path moved."""
        if not self:
            return well
        came_from = axis.nearest(axis.positions - self.at(axis.positions - self.shift))
        rows = well.rows[came_from]
        return replace(
            well,
            log=self.log(well.log),
            impedance=well.impedance and self.log(well.impedance),
            rows=rows,
            inside=well.inside[came_from],
            horizons=crossings(axis, well.traces.horizons[rows]),
        )

    def table(self, table: TimeDepth, logged_from: float) -> TimeDepth:
        """A time-depth table with the move made from the time `logged_from` down.

        Above that the shift fades towards the datum, where time is zero by definition, but never so fast that a
        velocity changes by more than a tenth.
        """
        start = min(logged_from, self.top)
        corners = [time for time in (start, self.top, self.base) if table.times[0] < time < table.times[-1]]
        added = np.interp(corners, table.times, table.depths)
        added = added[np.abs(added[:, None] - table.depths).min(axis=1, initial=np.inf) > _CLOSEST_ROWS]
        depths = np.union1d(table.depths, added)
        times, shift = np.interp(depths, table.depths, table.times), float(self.at(np.array(start)))
        fade = np.clip(shift / max(start, 1e-9), -_MOST_FADE, _MOST_FADE)
        return TimeDepth(depths, times + self.at(times) - fade * (start - np.clip(times, 0, max(start, 0))).clip(0))

    def describe(self, unit: str) -> str:
        stretched = f"{'stretched' if self.stretch > 0 else 'squeezed'} by {abs(self.stretch):.1%}"
        size = f"{abs(self.shift):.1f} {unit}".strip()
        shifted = f"{size} {'down' if self.shift > 0 else 'up'}" if abs(self.shift) >= 0.05 else "by next to nothing"
        return shifted + f" and {stretched}" * (abs(self.stretch) >= 5e-4)
