"""The pictures of a tie: the wavelet, and each well's panel."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.fft import irfft, rfft, rfftfreq

from ...core.prediction.ties.joint import Wavelet
from ...core.prediction.ties.panel import Panel
from ...formats.logs.well_tables import WellTable
from ...jobs.modelling.ties import TiedWell
from ..figures import BASELINE, HALO, PREDICTED, TRUE, literal, new_figure, with_unit

_SMOOTH = 4  # points drawn for each sample of a wiggle
# Fitting the layout to the labels would take longer than all the rest.
_MARGINS = {"left": 0.06, "right": 0.96, "top": 0.93, "bottom": 0.04, "wspace": 0.12}
_VELOCITY_INTERVAL = 20.0  # ms


def wavelet_figure(wavelet: Wavelet, step: float) -> Figure:
    figure, (shape, spectrum, angle) = new_figure(10, 2.9, 1, 3)
    samples = wavelet.samples
    smooth = _smooth(samples)
    times = (np.arange(len(smooth)) / _SMOOTH - len(samples) // 2) * step
    shape.plot(times, smooth, color=TRUE)
    shape.fill_between(times, smooth.clip(0), color=TRUE, alpha=0.3, linewidth=0)
    shape.axvline(0, color="grey", linewidth=0.6)

    size = 16 * len(samples)
    frequencies, centre = rfftfreq(size, step / 1000), len(samples) // 2 + wavelet.centre_and_phase[0]
    transform = rfft(samples, size) * np.exp(2j * np.pi * rfftfreq(size) * centre)
    amplitude = np.abs(transform) / (np.abs(transform).max() or 1)
    spectrum.plot(frequencies, amplitude, color=TRUE)
    angle.plot(frequencies, np.where(amplitude > 0.25, np.angle(transform, deg=True), np.nan), ".", color=TRUE, ms=2)
    angle.set(ylim=(-190, 190), yticks=range(-180, 181, 90))
    highest = min(1.3 * frequencies[amplitude > 0.15].max(initial=frequencies[1]), frequencies[-1])
    for panel, title in ((shape, "Wavelet"), (spectrum, "Amplitude"), (angle, "Phase about the envelope's peak (°)")):
        panel.set_title(title, size=10)
        panel.set_xlabel("ms" if panel is shape else "Hz", size=9)
        panel.grid(alpha=0.3)
        if panel is not shape:
            panel.set_xlim(0, highest)
    return figure


def well_figure(panel: Panel, well: TiedWell, curve: str, unit: str) -> Figure:
    logs = [(with_unit(curve, unit), panel.log), ("Impedance\n(m/s g/cm³)", panel.impedance)]
    logs = [(title, values) for title, values in logs if np.isfinite(values).any()]
    times, tie = panel.axis.positions, well.tie
    top, base = times[np.isfinite(panel.given) | np.isfinite(panel.synthetic)][[0, -1]]
    widths = [*[1.0] * len(logs), 0.9, 0.9, 2.3, 0.8, 1.2, 1.3]
    figure, columns = new_figure(10, 6.2, 1, len(widths), False, gridspec_kw={"width_ratios": widths} | _MARGINS)
    *log_columns, before, after, seismic, drift, velocity, search = columns
    shown = (times >= top) & (times <= base)

    for column, (title, values) in zip(log_columns, logs):
        column.plot(values[shown], times[shown], color=TRUE, linewidth=0.8)
        column.set_title(title, size=9)
    for column, synthetic, title in (
        (before, panel.given, f"As given\nr = {tie.before:.2f}"),
        (after, panel.synthetic, f"Tied\nr = {tie.after:.2f}" if well.move else "Not moved"),
    ):
        for trace, colour in ((panel.own, TRUE), (synthetic, PREDICTED)):
            _wiggle(column, times, _scaled(trace, shown), 0, colour, fill=False)
        column.set(xlim=(-1.5, 1.5), xticks=[])
        column.set_title(title, size=9)
    middle = len(panel.traces) // 2
    traces = np.where(np.isfinite(panel.traces).any(axis=1).sum() > 1, panel.traces, panel.own)
    for i, trace in enumerate(_scaled(traces, shown)):
        _wiggle(seismic, times, trace, i + 3 * (i > middle), TRUE)
    for i in range(3):
        _wiggle(seismic, times, _scaled(panel.synthetic, shown), middle + 1 + i, PREDICTED)
    seismic.set(xlim=(-1, len(panel.traces) + 3), xticks=[])
    about = "Traces about the well" if np.isfinite(panel.traces).any(axis=1).sum() > 1 else "The one trace, repeated"
    seismic.set_title(f"{about},\nwith the synthetic in red", size=9)
    for name, time in well.horizons.items():
        if top <= time <= base:
            for column in columns[:-1]:
                column.axhline(time, color=BASELINE, linewidth=0.8)
            seismic.text(-0.8, time, literal(name), size=8, color=BASELINE, va="bottom", path_effects=HALO)

    drift.plot(well.move.at(times), times + well.move.at(times), color=PREDICTED)
    drift.axvline(0, color="grey", linewidth=0.6)
    drift.set_xlim(np.array([-1.3, 1.3]) * max(np.abs(well.move.at(times)).max(), 2))
    drift.set_title("Shift\n(ms)", size=9)
    for table, colour, label in ((well.given, BASELINE, "Given"), (well.table, PREDICTED, "Tied")):
        velocity.plot(*_velocities(table, well.given, top, base), color=colour, linewidth=0.9, label=label)
    velocity.set_title("Interval\nvelocity (m/s)", size=9)
    velocity.legend(fontsize=7, loc="lower left", handlelength=1)
    for column in columns[:-1]:
        column.set_ylim(base + 2 * panel.axis.step, top - 2 * panel.axis.step)
        column.tick_params(labelleft=column is columns[0], labelsize=7)
        column.grid(axis="y", alpha=0.3)
    columns[0].set_ylabel("Two-way time (ms)", size=9)

    search.plot(panel.by_shift, panel.shifts, color=TRUE, linewidth=0.9)
    search.axvspan(-1, tie.chance, color="grey", alpha=0.2, linewidth=0)
    search.axhline(well.move.shift, color=PREDICTED, linewidth=0.9)
    search.set(xlim=(-0.5, 1), ylim=(panel.shifts[-1], panel.shifts[0]))
    search.yaxis.tick_right()
    search.set_title("r by shift (ms);\nchance in grey", size=9)
    return figure


def _smooth(values: np.ndarray) -> np.ndarray:
    return _SMOOTH * irfft(rfft(values, 2 * len(values)), 2 * len(values) * _SMOOTH)[: (len(values) - 1) * _SMOOTH + 1]


def _scaled(traces: np.ndarray, shown: np.ndarray) -> np.ndarray:
    """About zero, with most of the shown samples within 1."""
    known = traces[..., shown][np.isfinite(traces[..., shown])]
    return (traces - known.mean()) / (2.5 * known.std() or 1) if len(known) else traces


def _wiggle(column: Any, times: np.ndarray, trace: np.ndarray, place: float, colour: str, fill: bool = True) -> None:
    fine = np.linspace(times[0], times[-1], (len(times) - 1) * _SMOOTH + 1)
    values = _smooth(np.nan_to_num(trace)).clip(-1.5, 1.5) + 0 * np.interp(fine, times, trace)
    column.plot(place + values, fine, color=colour, linewidth=0.5 if fill else 0.9)
    if fill:
        column.fill_betweenx(fine, place, place + values.clip(0), color=colour, linewidth=0)


def _velocities(table: WellTable, given: WellTable, top: float, base: float) -> tuple[np.ndarray, np.ndarray]:
    """Steps of velocity and time, over depth intervals that are the same for both tables."""
    first, last = max(top, given.table.times[0]), min(base, given.table.times[-1])
    edges = np.linspace(first, last, max(round((last - first) / _VELOCITY_INTERVAL), 1) + 1)
    depths = np.interp(edges, given.table.times, given.table.depths)
    tvd, times = (np.interp(depths, table.table.depths, values) for values in (table.tvd, table.table.times))
    return np.repeat(2000 * np.diff(tvd) / np.maximum(np.diff(times), 1e-9), 2), np.repeat(times, 2)[1:-1]
