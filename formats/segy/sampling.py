"""The vertical axis of a SEG-Y file: where its traces start, and their interval."""

from __future__ import annotations

import re

import numpy as np
from segyio import BinField, TraceField

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .coordinates import scaled
from .layout import Layout
from .values import written_here

DELAY_FIELDS = [
    (TraceField.DelayRecordingTime, "i2"),
    (TraceField.LagTimeA, "i2"),
    (TraceField.ScalarTraceHeader, "i2"),
]
_TIME_SCALARS = (10, 100, 1000, 10_000)
_LEAST_START, _MOST_START = -5000, 10_000
_EXTENDED_INTERVAL = 3273
# The header's interval is in thousandths, but some programs write whole metres or milliseconds there.
_MOST_WHOLE_UNITS = 25


def starts(delay: np.ndarray, lag: np.ndarray, scalars: np.ndarray, by_lag: bool) -> np.ndarray:
    """Each trace's first sample, from `DELAY_FIELDS`. With `by_lag`, minus the lag stands in for a delay of zero."""
    values = np.where((delay == 0) & by_lag, -lag.astype(int), delay)
    # Older files use the scalar's bytes for other things, so only the standard's values count.
    return scaled(values, np.where(np.isin(np.abs(scalars), _TIME_SCALARS), scalars, 1))


def starts_by_lag(layout: Layout, delay: np.ndarray, lag: np.ndarray, scalars: np.ndarray, feedback: Feedback) -> bool:
    """Whether lag time A gives the start, as it does in some programs' exports."""
    name, remedy = layout.path.name, "If that is wrong, set FIRST_SAMPLE."
    alone = (delay == 0) & (lag != 0)
    if ((delay != 0) & (lag != 0) & (np.abs(delay) != np.abs(lag))).any():
        tell = feedback.info if written_here(layout) else feedback.warn
        tell(f"{name}: the lag at byte 105 disagrees with the delay at byte 109. The delay is used. {remedy}")
        return False
    if not alone.any():
        return False
    found = starts(delay, lag, scalars, True)[alone]
    # A cube from an earlier SeisKrig has its input's lag, whatever its own start.
    stale = written_here(layout) and re.search(r"SAMPLES: -?0 to ", layout.text)
    if stale or found.min() < _LEAST_START or found.max() > _MOST_START:
        feedback.warn(f"{name} is read from 0, although byte 105 holds a lag of {lag[alone][0]}. {remedy}")
        return False
    feedback.warn(
        f"{name} has no delay at byte 109, so it starts at {found.min():g}, minus the lag at byte 105. {remedy}"
    )
    return True


def sample_step(layout: Layout, records: np.ndarray, feedback: Feedback) -> float:
    name, in_file = layout.path.name, layout.stated(BinField.Interval, "H")
    in_trace = int(np.median(layout.field(records, TraceField.TRACE_SAMPLE_INTERVAL, "u2")))
    # From 32768 the field reads as negative in older files, so such a value needs both headers to agree.
    stated: set[float] = {
        value for value in (in_file, in_trace) if 0 < value < 2**15 or value == in_file == in_trace > 0
    }
    extended = layout.stated_float(_EXTENDED_INTERVAL) if layout.revision == 2 else 0
    if 1e-3 < extended < 1e7:
        if extended < 2**15 and any(abs(value - extended) >= 1 for value in stated):
            feedback.warn(
                f"{name}: the extended sample interval at byte 3273, {extended:g}, overrides the {in_file} of the "
                f"file header and the {in_trace} of the trace headers. If that is wrong, set SAMPLE_STEP."
            )
        stated = {extended}
    if len(stated) != 1:
        raise SeisKrigError(
            f"{name} gives its sample interval as {in_file} in the file header and {in_trace} in the "
            "trace headers. Set SAMPLE_STEP to the true interval, in ms, m or ft."
        )
    value = stated.pop()
    if value <= _MOST_WHOLE_UNITS:
        feedback.warn(f"{name}: the sample interval {value:g} is taken as whole units. If not, set SAMPLE_STEP.")
        return float(value)
    return value / 1000
