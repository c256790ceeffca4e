"""Colour ramps, shared by map layers and pictures so that the two agree."""

from __future__ import annotations

import math

import numpy as np

# Viridis (van der Walt and Smith, 2015) and ColorBrewer's schemes (Brewer, 2002).
RAMPS = {
    "property": ("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"),
    "error": ("#fff7ec", "#fdd49e", "#fc8d59", "#d7301f", "#7f0000"),
    "signed": ("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b"),
    "depth": ("#d53e4f", "#fc8d59", "#fee08b", "#e6f598", "#99d594", "#3288bd", "#5e4fa2"),
    "share": ("#f7fbff", "#c6dbef", "#6baed6", "#2171b5", "#08306b"),
}
RAMPS["logarithmic"] = RAMPS["property"]
# Okabe and Ito's (2008) colours come first, which readers with any colour vision can tell apart.
CLASS_COLOURS = (
    "#009e73", "#56b4e9", "#f0e442", "#d55e00", "#7f7f7f", "#0072b2", "#e69f00", "#cc79a7", "#000000", "#b2df8a",
    "#6a3d9a", "#fb9a99", "#b15928", "#a6cee3", "#fdbf6f", "#cab2d6", "#1b7837", "#800000", "#d9d9d9", "#00ffff",
)  # fmt: skip
VERDICT_COLOURS = ("#1a9850", "#e69f00", "#d73027")


def colour_range(ramp: str, values: np.ndarray) -> tuple[float, float]:
    """The values at the ends of a ramp. The outermost half percent are left out, so a spike does not wash it out."""
    known = values.ravel()[:: values.size // 50_000 + 1]
    known = known[np.isfinite(known)]
    if ramp == "logarithmic":
        low, high = np.percentile(known[known > 0], [0.5, 99.5]) if (known > 0).any() else (1, 10)
        return float(f"{low:.2g}"), float(f"{max(high, 1.2 * low):.2g}")
    if ramp == "share" or not len(known):
        return 0.0, 1.0
    low, high = map(float, np.percentile(known, [0.5, 99.5]))
    if ramp == "signed":
        low, high = -max(-low, high), max(-low, high)
    low = min(low, 0.0) if ramp == "error" else low
    span = high - low or (abs(low) or 1.0) * 0.01
    digits = 2 - math.floor(math.log10(span))  # a legend shows them all
    return round(low, digits), round(low + span, digits)
