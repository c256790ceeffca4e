"""The pictures of a blind-well validation.

Their margins are fixed, and a row of wells shares one pair of axes. Otherwise they take longer than the validation.
"""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...core.data.score import P90
from ...core.prediction.settings import Method
from ...core.prediction.validation import Validation
from ..figures import BASELINE, PREDICTED, TRUE, literal, new_figure
from ..page import format_number

MOST_TRACKS, _TRACKS_IN_A_ROW = 36, 6
_MOST_DOTS = 20_000
_ROW_INCHES, _HEAD_INCHES, _FOOT_INCHES = 3.7, 0.75, 0.6


def cross_plot(found: Validation, label: str) -> Figure:
    margins = {"left": 0.09, "right": 0.98, "bottom": 0.12, "top": 0.93, "wspace": 0.05}
    figure, panels = new_figure(9, 4.3, 1, 2, False, sharex=True, sharey=True, gridspec_kw=margins)
    scored = np.isfinite(found.logs)
    true, skip = found.logs[scored], int(scored.sum()) // _MOST_DOTS + 1
    size, alpha = (2.5, 0.35) if len(true) > 200 else (4.5, 0.8)
    for panel, method, colour in zip(panels, (found.judged, Method.WELLS_ONLY), (PREDICTED, BASELINE)):
        blind = found.methods[method]
        panel.plot(true[::skip], blind.values[scored][::skip], "o", ms=size, mew=0, color=colour, alpha=alpha)
        panel.plot([true.min(), true.max()], [true.min(), true.max()], color=TRUE, linewidth=0.8)
        panel.set_title(f"{method.label}: RMSE {format_number(found.score(blind).rmse)}", size=10, y=1)
        panel.set_xlabel(f"True {label}")
    panels[0].set_ylabel(f"Predicted {label}")
    return figure


def log_tracks(found: Validation, label: str, vertical_unit: str) -> Figure:
    rmse = found.well_rmse(found.chosen)
    wells = np.sort(np.argsort(-rmse)[: min(MOST_TRACKS, int(np.isfinite(rmse).sum()))])
    columns = min(len(wells), _TRACKS_IN_A_ROW)
    rows = -(-len(wells) // columns)
    width, height = max(1.65 * columns, 6), _ROW_INCHES * rows + _HEAD_INCHES + _FOOT_INCHES
    margins = {"left": 0.7 / width, "right": 0.99, "bottom": _FOOT_INCHES / height, "top": 1 - _HEAD_INCHES / height}
    figure, panels = new_figure(width, height, rows, 1, False, gridspec_kw=margins | {"hspace": 0.2})

    value, spread, positions = found.chosen.values, P90 * found.chosen.errors, found.field.axis.positions
    curves = np.array([value - spread, value + spread, found.wells_only.values, value, found.logs])[:, wells]
    low, high = np.nanmin(curves), np.nanmax(curves)
    scale, pen = 0.9 / (high - low or 1), 1.1 if np.isfinite(found.logs).sum(axis=1).max() < 200 else 0.6
    ticks = [tick for tick in MaxNLocator(4).tick_values(low, high) if low <= tick <= high]
    for row, panel in enumerate(panels):
        shown = range(row * columns, min((row + 1) * columns, len(wells)))
        starts = np.arange(len(shown)) + 0.05
        for start, i in zip(starts, shown):
            lower, upper, rival, blind, true = start + scale * (curves[:, i] - low)
            panel.fill_betweenx(positions, lower, upper, color=PREDICTED, alpha=0.18, linewidth=0, label="P10 to P90")
            panel.plot(rival, positions, color=BASELINE, linewidth=0.65 * pen, label="Wells only")
            panel.plot(blind, positions, color=PREDICTED, linewidth=pen, label="Predicted blind")
            panel.plot(true, positions, color=TRUE, linewidth=pen, label="True")
            name = literal(found.field.wells[wells[i]].name) + "\n(tie shifted?)" * found.ties[wells[i]].looks_shifted
            panel.text(
                start + 0.45, 1.01, name, size=9, ha="center", va="bottom", transform=panel.get_xaxis_transform()
            )
            panel.axvline(start + 0.95, color="black", linewidth=0.8)
        labelled = starts[max(len(wells) - (row + 1) * columns, 0) :]  # those with no track below them
        panel.set_xticks([start + scale * (tick - low) for start in labelled for tick in ticks])
        panel.set_xticklabels([f"{tick:g}" for _ in labelled for tick in ticks])
        panel.set_xlim(0, columns)
        panel.locator_params("y", nbins=5)
        panel.invert_yaxis()
        panel.set_ylabel(vertical_unit, size=9)
    panels[-1].set_xlabel(label, size=10)
    kinds = dict(zip(*panels[0].get_legend_handles_labels()[::-1]))
    figure.legend(kinds.values(), kinds, loc="upper center", ncol=4, frameon=False, fontsize=9)
    return figure
