"""The picture of a section."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...core.errors import SeisKrigError
from ...core.prediction.section import Section
from ...jobs.modelling.study import Study
from ..figures import HALO, colouring, literal, new_figure, with_unit
from ..page import Page


def save_section(path: Path, section: Section, study: Study) -> Figure:
    """Seismic, property and error, one above the other. The file's extension sets its format."""
    figure, panels = new_figure(12, 10, 3, sharex=True, sharey=True)
    if path.suffix[1:].lower() not in figure.canvas.get_supported_filetypes():
        raise SeisKrigError(
            f'OUTPUT ends in "{path.suffix}", which is not a picture format. Use .png, .pdf, .svg or .jpg.'
        )
    axis, distances, unit = section.axis, section.distances, study.cube.vertical.unit
    half = distances[1] / 2
    extent = (-half, distances[-1] + half, axis.end + axis.step / 2, axis.start - axis.step / 2)
    signed = np.nanmin(section.seismic, initial=0) < 0 < np.nanmax(section.seismic, initial=0)
    images = (
        (section.seismic, "signed" if signed else "depth", literal(study.cube_names[0])),
        (section.value, "property", with_unit(study.predicted[0], study.unit)),
        (section.error, "error", with_unit(f"{study.curve} error", study.predicted[1])),
    )
    for panel, (values, ramp, label) in zip(panels, images):
        colours = colouring(ramp, values)
        image = panel.imshow(values.T, extent=extent, aspect="auto", interpolation="nearest", **colours)
        figure.colorbar(image, ax=panel, pad=0.01, label=label).ax.tick_params(labelsize=8)
        panel.set_facecolor("#d5dbdb")
        panel.set_ylabel(f"{'Two-way time' if study.cube.vertical.is_time else 'Depth'} ({unit})")
        panel.set_autoscale_on(False)
        for i, (name, horizon) in enumerate(zip(study.horizon_names, section.horizons.T)):
            panel.plot(distances, horizon, color="black", linewidth=0.9)
            shown = np.flatnonzero((horizon > axis.start) & (horizon < axis.end))
            if len(shown):
                at = shown[len(shown) * (1 + i % 3 * 2) // 40]
                panel.text(distances[at], horizon[at], literal(name), size=8, va="bottom", path_effects=HALO)
        for well in section.wells:
            logged = ramp == "property"
            panel.plot(
                well.distances, axis.positions, color="white" if logged else "black", linewidth=8 if logged else 1
            )
            if logged:
                ends = [np.column_stack([well.distances, axis.positions + side * axis.step / 2]) for side in (-1, 1)]
                panel.add_collection(
                    LineCollection(
                        list(np.stack(ends, axis=1)), array=well.log, linewidths=6, antialiased=False, **colours
                    )
                )
    for well in section.wells:
        aside = f"\n({well.offset:.0f} off line)" if well.offset > 4 * half else ""
        panels[0].annotate(
            literal(well.name) + aside,
            (well.distances[0], extent[3]),
            (0, 4),
            textcoords="offset points",
            ha="center",
            size=9,
            annotation_clip=False,
        )
    panels[-1].set_xlabel("Distance along the line (map units)")
    figure.savefig(path, dpi=130)
    return figure


def write_section_report(path: Path, figure: Figure, curve: str) -> None:
    page = Page(f"{curve} section")
    page.figure(figure, "Seismic, property and error along the line")
    page.write(path)
