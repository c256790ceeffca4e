"""The report of a variogram, a kriged map or a tied horizon."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ..core.data.covariance import Covariance
from ..core.data.grid import Grid
from ..core.data.score import P90
from ..core.mapping.samples import Samples
from ..core.mapping.variogram import AZIMUTHS, Fit, Variogram
from .figures import PREDICTED, TRUE, draw_map, draw_points, new_figure
from .page import Page, percent

_MOST_DOTS = 5000


def write_mapping_report(
    path: Path,
    title: str,
    samples: Samples,
    model: Covariance,
    fit: Fit | None,
    blind: np.ndarray,
    grid: Grid | None = None,
    maps: Mapping[str, tuple[np.ndarray, str]] | None = None,
    facts: Sequence[tuple[str, object]] = (),
) -> None:
    """`blind` has each sample's estimate from the others, and its variance. `maps` have values and a ramp."""
    page, skip = Page(title), len(samples) // _MOST_DOTS + 1
    page.table([], [("Points", len(samples)), ("MODEL", str(model)), *facts])
    if grid and maps:
        figure, panels = new_figure(10, 4.2, 1, len(maps), sharey=True)
        for panel, (name, (values, ramp)) in zip(panels, maps.items()):
            draw_map(panel, grid, values, ramp, name)
            panel.set_autoscale_on(False)
            draw_points(panel, samples.xy[::skip], [])
        page.figure(figure, "The map and its error")
    if fit:
        page.heading("Variogram")
        page.figure(_variograms(fit.variogram, model), "Experimental variograms and the model")
        page.table(["Model, best first", "Cross-validated RMSE"], [(str(one), rmse) for one, rmse in fit.candidates])
    known = np.isfinite(blind[0])
    if known.any():
        true, estimate, variance = samples.values[known], *blind[:, known]
        page.heading("Cross-validation")
        page.text("Each point is estimated from the others with the one model, so the scores are slightly optimistic.")
        scores = {"RMSE": float(np.sqrt(np.mean((estimate - true) ** 2))), "Bias": float(np.mean(estimate - true))}
        covered = np.mean(np.abs(estimate - true) <= P90 * np.sqrt(variance))
        page.table([], [*scores.items(), ("Within P10 to P90 (should be 80%)", percent(covered))])
        figure, (panel,) = new_figure(5, 4.4)
        panel.scatter(true[::skip], estimate[::skip], s=12, color=PREDICTED, alpha=0.6, linewidth=0)
        panel.plot([true.min(), true.max()], [true.min(), true.max()], color=TRUE, linewidth=0.8)
        panel.set(xlabel="True", ylabel="Estimated from the others")
        page.figure(figure, "Estimated against true values")
    page.write(path)


def _variograms(variogram: Variogram, model: Covariance) -> Figure:
    figure, (pooled, directional) = new_figure(10, 3.8, 1, 2, sharey=True)
    distances = np.linspace(0, variogram.distances.max(), 200)[1:]
    for i, azimuth in enumerate((np.nan, *AZIMUTHS)):
        own = variogram.where(np.isnan(variogram.azimuths) if i == 0 else variogram.azimuths == azimuth)
        panel, colour = (directional, f"C{i}") if i else (pooled, TRUE)
        panel.scatter(
            own.distances, own.values, 8 + 50 * own.pairs / variogram.pairs.max(), colour, label=f"{azimuth:g}°"
        )
        turns = [azimuth] if i else AZIMUTHS
        curves = [
            model.variogram(Variogram(np.full(len(distances), turn), distances, distances, distances).lags)
            for turn in turns
        ]
        panel.plot(distances, np.mean(curves, axis=0), color=colour, linewidth=1)
    pooled.set(title="All directions", xlabel="Distance", ylabel="Semivariance", ylim=(0, None))
    directional.set(title="By azimuth", xlabel="Distance")
    directional.legend(fontsize=8)
    return figure
