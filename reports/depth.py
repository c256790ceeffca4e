"""The report of a depth conversion: the maps, the laws, and which interval is to blame."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..core.data.score import P90
from ..core.depth.conversion import DepthHorizon
from ..core.depth.layer import rms
from ..jobs.mapping.depth import DepthMaps
from .figures import map_row
from .page import Page, format_number, percent

_MOST_WELLS = 200


def _moments(values: np.ndarray) -> list[float]:
    known = values[np.isfinite(values)]
    return [float(known.mean()) if len(known) else np.nan, float(known.var(ddof=1)) if len(known) > 1 else np.nan]


def _figure(value: float) -> str:
    return f"{round(value, 2) + 0.0:,.2f}" if np.isfinite(value) else "n/a"


def _coverage(horizon: DepthHorizon) -> float:
    known = np.isfinite(horizon.misses + horizon.blind_errors)
    return float(np.mean((np.abs(horizon.misses) <= P90 * horizon.blind_errors)[known])) if known.any() else np.nan


def write_depth_report(path: Path, found: DepthMaps) -> None:
    page, horizons = Page("Depth conversion"), found.horizons
    uppers = ["the datum", *(horizon.name for horizon in horizons)]
    intervals = [f"From {upper} to {horizon.name}" for upper, horizon in zip(uppers, horizons)]
    variances = np.array([_moments(horizon.own_misties)[1] for horizon in horizons])
    if len(horizons) > 1 and np.nansum(variances) > 0:
        worst = int(np.nanargmax(variances))
        page.notice(
            "caution", f"Most to blame: {intervals[worst][0].lower()}{intervals[worst][1:]}",
            f"It has {percent(variances[worst] / np.nansum(variances))} of the intervals' variance, with a range of "
            f"about {format_number(horizons[worst].layer.chosen.ensemble.range)} map units. Denser picks cure a range "
            "well below the prospect's size. A longer one needs more control of the velocity.",
        )  # fmt: skip
    page.text(
        "Depths are in the unit of the tops. A held-out well takes no part in the laws, their choice or the kriging. "
        "About 80% of such tops should lie within P10 to P90."
    )
    page.table(
        ["Horizon", "Tops", "Law", "Held-out RMSE", "Within P10 to P90"],
        [
            [one.name, int(np.isfinite(one.tops).sum()), one.layer.chosen.law, rms(one.misses), percent(_coverage(one))]
            for one in horizons
        ],
    )

    page.heading("Maps")
    for one in horizons:
        maps = [(f"{one.name} depth", one.depths - found.datum, "depth", ""), ("Its error", one.errors, "error", "")]
        drilled = np.isfinite(one.tops)
        page.figure(map_row(found.grid, maps, found.xy[drilled], list(np.array(found.names)[drilled])), maps[0][0])

    page.heading("Which interval is to blame")
    page.text(
        "Mis-ties are tops less the laws' depths, before any kriging. An interval's own are those of its base, less "
        "alpha times those of its top. Alpha is the ALPHA of the risk tools, and the range a first guess at their "
        "RANGE."
    )
    page.table(
        ["Interval", "Variance at its base", "Own mean", "Own variance", "Range", "Alpha"],
        [
            [
                label, _figure(_moments(one.misties)[1]), *map(_figure, _moments(one.own_misties)),
                one.layer.chosen.ensemble.range, f"{one.alpha:.3f}",
            ]
            for label, one in zip(intervals, horizons)
        ],
    )  # fmt: skip

    page.heading("Laws, best first")
    page.text(
        "Each is scored on held-out wells, given the interval's top. On a near tie the simpler law is taken. t is "
        "one-way time in seconds, and z is depth below the seismic datum."
    )
    rows = [
        [
            label, trial.law.kind.label + " (used)" * (trial is one.layer.chosen), trial.law,
            _figure(rms(trial.unkriged_misses)), _figure(rms(trial.misses)),
        ]
        for label, one in zip(intervals, horizons)
        for trial in sorted(one.layer.trials, key=lambda trial: rms(trial.misses))
    ]  # fmt: skip
    page.table(["Interval", "Law", "Fitted", "RMSE unkriged", "RMSE kriged"], rows)

    misses = np.array([one.misses for one in horizons]).T
    shown = np.sort(np.argsort(-np.nan_to_num(np.abs(misses)).max(axis=1))[:_MOST_WELLS])
    page.heading("Wells" if len(misses) <= _MOST_WELLS else f"The {_MOST_WELLS} wells that miss most")
    page.text("The top, less its depth as predicted without the well.")
    page.table(["Well", *uppers[1:]], [[found.names[i], *misses[i]] for i in shown])
    page.write(path)
