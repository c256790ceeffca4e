"""What a tie's picture shows of one well."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...data.survey import Axis
from ...data.wells import Log
from ...kernels.signal import apply_filter
from ..field import LocatedWell
from ..volume import Volume
from .findings import WellTie
from .move import Move
from .search import reflectivity
from .tying import Ties

_SIDE_TRACES = 7


@dataclass(frozen=True)
class Panel:
    """Curves on the samples of `axis`, NaN where there are none.

    The logs and the `synthetic` are as moved; `given` is the synthetic before the move. `traces` lie in a row through
    the well, with its `own` in the middle. `by_shift` is the best correlation at each of `shifts`.
    """

    axis: Axis
    log: np.ndarray
    impedance: np.ndarray
    given: np.ndarray
    synthetic: np.ndarray
    own: np.ndarray
    traces: np.ndarray
    shifts: np.ndarray
    by_shift: np.ndarray


def tie_panel(volume: Volume, ties: Ties, well: LocatedWell, tie: WellTie, move: Move) -> Panel | None:
    """None for a well that could not be searched."""
    axis, wavelet, moved = ties.scope.axis, ties.wavelets.get(tie.by_impedance), move.well(well, ties.scope.axis)
    trial = ties.trial(well, ties.guide(well, tie.by_impedance))
    if wavelet is None or trial is None:
        return None
    taps = np.ascontiguousarray(wavelet.samples[::-1], np.float32)

    def sampled(log: Log | None) -> np.ndarray:
        return log.average(axis.positions, axis.step) if log else np.full(axis.count, np.nan)

    def synthetic(one: LocatedWell) -> np.ndarray:
        values = sampled(ties.guide(one, tie.by_impedance))
        return np.where(np.isfinite(values), apply_filter(reflectivity(values[None]), taps, False)[0], np.nan)

    own = np.where(moved.inside, moved.seismic[ties.cube], np.nan)
    traces = _row_through(volume, well.xy[(trial.span.start + trial.span.stop) // 2], ties.cube)
    traces[_SIDE_TRACES] = own
    shifts, by_shift = (ties.scope.lags - wavelet.delay) * axis.step, trial.correlations(wavelet.taps).max(axis=0)
    logs = sampled(moved.log), sampled(moved.impedance)
    return Panel(axis, *logs, synthetic(well), synthetic(moved), own, traces, shifts, by_shift)


def _row_through(volume: Volume, place: np.ndarray, cube: int) -> np.ndarray:
    """The traces each side of a place, in the direction of its nearest neighbour; NaN where there is none."""
    survey, steps = volume.survey, np.arange(-_SIDE_TRACES, _SIDE_TRACES + 1)
    traces = np.full((len(steps), survey.axis.count), np.nan)
    here, beside = survey.nearest(place[None], np.inf, 2)[0]
    if beside >= 0:
        row = survey.xy[here] + steps[:, None] * (survey.xy[beside] - survey.xy[here])
        found = survey.nearest(row, 1.5 * survey.spacing.reach)[:, 0]
        traces[found >= 0] = volume.seismic.read(found[found >= 0])[:, cube]
    return traces
