"""The report on a SEG-Y file."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ..formats.crs import crs_name
from ..formats.segy.layout import SAMPLE_FORMATS
from ..jobs.data.inspection import Inspection
from .figures import BASELINE, PREDICTED, new_figure
from .page import Page

_MOST_DOTS = 200_000


def write_inspection_report(path: Path, found: Inspection) -> None:
    segy, survey = found.segy, found.survey
    layout, geometry, axis = segy.layout, segy.geometry, segy.reader.axis
    page = Page(segy.name)
    for warning in found.warnings:
        page.notice("caution", "Check", warning)

    page.heading("Geometry")
    rows = [
        ("Traces", f"{layout.traces:,}, of which {found.live.sum():,} are live"),
        ("Samples", f"{axis.count}: {axis} (ms, m or ft)"),
    ]
    if geometry.lines is not None:
        rows += [
            (name, f"{column.min()} to {column.max()}")
            for name, column in zip(("Inlines", "Crosslines"), geometry.lines.T)
        ]
    if survey is not None:
        spacing = survey.spacing
        rows += [(name, f"{low:,.1f} to {high:,.1f}") for name, low, high in zip("XY", *survey.bounds)]
        bins = (
            f"{spacing.along:.4g} by {spacing.across:.4g}" if spacing.across else f"{spacing.along:.4g}, along a line"
        )
        rows += [
            ("Trace spacing", bins),
            ("Azimuth of the closest spacing", f"{round(90 - np.degrees(spacing.direction), 1) % 180:.1f}°"),
        ] * (len(survey) > 1)
        rows.append(("CRS", crs_name(found.crs)))
    page.table([], rows)
    page.figure(_pictures(found), "A map of the live traces and a histogram of the amplitudes")

    page.heading("Headers used")
    pairs = (("X and Y", geometry.coordinate_bytes), ("Inline and crossline", geometry.line_bytes))
    rows = [(name, f"bytes {pair[0]} and {pair[1]}" if pair else "not found") for name, pair in pairs]
    rows += [
        ("Coordinates stored as", "doubles, in the header's extension" if geometry.extended else str(geometry.coding)),
        ("Coordinate scalar", "byte 71" if geometry.coding.with_scalar else "not applied"),
        ("Delay and its scalar", f"bytes {'105 (negated)' if segy.reader.by_lag else 109} and 215"),
        ("Trace weighting", "byte 169" if segy.reader.weighted else "none"),
        ("Sample format", f"{layout.sample_format}: {SAMPLE_FORMATS[layout.sample_format][1]}"),
        ("Byte order", "big-endian" if layout.order == ">" else "little-endian"),
        ("Measurement system", "feet" if segy.in_feet else "metres, or not stated"),
        ("No-data value", ", ".join(f"{code:g}" for code in segy.reader.no_data_codes) or "none"),
    ]
    page.table([], rows)
    page.heading("Amplitudes")
    page.table([], [(name, float(value)) for name, value in found.statistics.items()])
    page.heading("Text header")
    page.preformatted(layout.text.rstrip() or "(empty)")
    page.write(path)


def _pictures(found: Inspection) -> Figure:
    figure, (plan, histogram) = new_figure(10, 4.4, 1, 2)
    lines, count = found.segy.geometry.lines, len(found.live)
    if found.survey is not None:
        places, labels = found.survey.xy, ("X", "Y")
        plan.set_aspect("equal", "datalim")
    elif lines is not None:
        places, labels = lines[:, ::-1], ("Crossline", "Inline")
    else:
        places, labels = np.column_stack([np.arange(count) + 1, np.zeros(count)]), ("Trace", "")
    for chosen, colour, label in ((found.live, BASELINE, "live"), (~found.live, PREDICTED, "dead")):
        points = places[chosen][:: int(chosen.sum()) // _MOST_DOTS + 1]
        plan.plot(
            *points.T,
            "s",
            color=colour,
            markersize=np.clip(200 / np.sqrt(count), 1, 6),
            markeredgewidth=0,
            label=f"{chosen.sum():,} {label}",
        )
    plan.set(xlabel=labels[0], ylabel=labels[1], title="Traces")
    plan.ticklabel_format(useOffset=False, style="plain")
    plan.locator_params(nbins=5)
    plan.legend(fontsize=8, loc="upper right", markerscale=3 if count > 4000 else 1)
    if len(found.amplitudes):
        histogram.hist(found.amplitudes, 80, range=tuple(np.percentile(found.amplitudes, [0.1, 99.9])), color=BASELINE)
    histogram.set(title="Amplitudes", yticks=[])
    return figure
