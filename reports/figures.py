"""Figures without pyplot, whose global state is not safe off the main thread."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Union

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap, ListedColormap, LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from ..core.data.grid import Grid
from .colours import CLASS_COLOURS, RAMPS, colour_range

TRUE, PREDICTED, BASELINE = "#1c2833", "#c0392b", "#2e86c1"
HALO = [withStroke(linewidth=2.5, foreground="white")]
_MOST_LABELS = 40
_MOST_PIXELS = 1000
_MAP_MARGINS = {"left": 0.08, "right": 0.97, "bottom": 0.08, "top": 0.92, "wspace": 0.08}
Map = tuple[str, np.ndarray, Union[str, Sequence[int]], str]  # a title, values, a ramp or codes, and a unit


def literal(text: str) -> str:
    """Users' text, safe from being read as a formula."""
    return text.replace("$", r"\$")


def with_unit(name: str, unit: str) -> str:
    return literal(f"{name} ({unit})" if unit else name)


def new_figure(
    width: float, height: float, rows: int = 1, columns: int = 1, fitted: bool = True, **options: Any
) -> tuple[Figure, Any]:
    """A figure, in inches, and its axes as a flat array. A `fitted` one makes room for its labels."""
    figure = Figure((width, height), constrained_layout=fitted)
    FigureCanvasAgg(figure)
    panels = figure.subplots(rows, columns, squeeze=False, **options).ravel()
    for panel in panels:
        panel.tick_params(labelsize=8)
    return figure, panels


def colouring(ramp: str, values: np.ndarray) -> dict[str, Any]:
    return {
        "cmap": LinearSegmentedColormap.from_list(ramp, RAMPS[ramp]),
        "norm": (LogNorm if ramp == "logarithmic" else Normalize)(*colour_range(ramp, values)),
    }


def draw_map(panel: Any, grid: Grid, values: np.ndarray, ramp: str | Sequence[int], title: str, unit: str = "") -> None:
    """A north-up grid with its colour bar. `ramp` is the name of one, or the rising codes of classes."""
    if isinstance(ramp, str):
        colours = colouring(ramp, values)
    else:
        values = np.where(np.isfinite(values), np.searchsorted(ramp, values), np.nan)
        edges = np.arange(len(ramp) + 1) - 0.5
        colours = {"cmap": ListedColormap(CLASS_COLOURS[: len(ramp)]), "norm": BoundaryNorm(edges, len(ramp))}
    west, width, _, north, _, height = grid.transform
    skip = max(grid.rows, grid.columns) // _MOST_PIXELS + 1
    extent = (west, west + width * grid.columns, north + height * grid.rows, north)
    image = panel.imshow(
        values.reshape(grid.rows, -1)[::skip, ::skip], extent=extent, interpolation="nearest", **colours
    )
    bar = panel.figure.colorbar(image, ax=panel, shrink=0.8)
    if not isinstance(ramp, str):
        bar.set_ticks(range(len(ramp)), labels=list(map(str, ramp)))
    bar.set_label(literal(unit), size=9)
    bar.ax.tick_params(labelsize=8)
    panel.set_title(literal(title), size=10)
    panel.ticklabel_format(useOffset=False, style="plain")
    panel.locator_params(nbins=4)


def map_row(grid: Grid, maps: Sequence[Map], xy: np.ndarray, names: Sequence[str]) -> Figure:
    """Maps side by side, with the wells on each."""
    figure, panels = new_figure(10, 4, 1, len(maps), False, sharey=True, gridspec_kw=_MAP_MARGINS)
    for panel, (title, values, ramp, unit) in zip(panels, maps):
        draw_map(panel, grid, values, ramp, title, unit)
        draw_points(panel, xy, names)
    return figure


def draw_points(panel: Any, xy: np.ndarray, names: Sequence[str]) -> None:
    few = len(xy) <= _MOST_LABELS
    panel.scatter(*xy.T, s=22 if few else 6, color="white", edgecolor="black", linewidth=0.8 if few else 0.4)
    for point, name in zip(xy, names if few else ()):
        panel.annotate(literal(name), point, (3, 3), textcoords="offset points", size=8, path_effects=HALO)
