"""The viewer's words for a section and for what is under the cursor."""

from __future__ import annotations

import math

from ...jobs.viewer.panel import Panel, Probe
from ...jobs.viewer.state import CROSSLINE, DRAWN, INLINE, LINE_2D
from ...processing_algorithms.framework.parameters import tr
from .scales import cube_label

START, END = "A", "B"


def kind_names() -> dict[str, str]:
    return {INLINE: tr("Inline"), CROSSLINE: tr("Crossline"), LINE_2D: tr("2D line"), DRAWN: tr("Drawn line")}


def ramp_names() -> dict[str, str]:
    return {
        "": tr("Auto colours"),
        "grey": tr("White to black"),
        "signed": tr("Blue, white, red"),
        "property": tr("Purple to yellow"),
        "depth": tr("Spectral"),
        "error": tr("White to red"),
        "share": tr("White to blue"),
    }


def unit_name(unit: str) -> str:
    return {"ms": tr("ms"), "m": tr("m"), "ft": tr("ft")}.get(unit, tr("map units"))


def length(panel: Panel, distance: float) -> str:
    return f"{distance:.0f} {unit_name(panel.scene.lines.unit)}"


def title(panel: Panel) -> str:
    choice, lines = panel.choice, panel.scene.lines
    name = kind_names()[choice.kind]
    if choice.kind == DRAWN and choice.number:
        moved = tr("moved {} to its left") if choice.number > 0 else tr("moved {} to its right")
        name += ", " + moved.format(length(panel, abs(choice.number) * lines.survey.spacing.along))
    elif choice.kind != DRAWN and len(lines.numbers[choice.kind]) > 1:
        name += f" {choice.number}"
    return f"{name} · {panel.scene.seismic.path.name}"


def ends(panel: Panel) -> tuple[str, str]:
    """The letters that the map also has, each with its side of the compass."""
    octant = panel.scene.lines.octant(panel.course)
    if octant is None:
        return START, END
    points = tr("N,NE,E,SE,S,SW,W,NW").split(",")
    return f"{START} ({points[octant - 4]})", f"{END} ({points[octant]})"


def horizontal_axis(panel: Panel, width: float) -> str:
    if panel.course.numbers is None:
        return f"{tr('Distance')} ({unit_name(panel.scene.lines.unit)})"
    name = {INLINE: tr("Crossline"), CROSSLINE: tr("Inline")}.get(panel.choice.kind, tr("Trace"))
    return f"{name} ({tr('{} in view').format(length(panel, width))})"


def vertical_axis(panel: Panel) -> str:
    vertical = panel.scene.seismic.cube.vertical
    return f"{tr('Two-way time') if vertical.is_time else tr('Depth')} ({unit_name(vertical.unit)})"


def read_out(panel: Panel, probe: Probe | None, log: tuple[str, float, float] | None) -> str:
    scene, parts = panel.scene, []
    if probe:
        pairs = scene.lines.pairs
        if pairs is None:
            parts.append(f"{tr('Trace')} {probe.trace + 1}")
        else:
            parts.append(f"{tr('Inline')} {pairs[0, probe.trace]}, {tr('Crossline')} {pairs[1, probe.trace]}")
        parts.append(f"X {probe.xy[0]:.1f}, Y {probe.xy[1]:.1f}")
        parts.append(f"{probe.position:.1f} {unit_name(scene.seismic.cube.vertical.unit)}")
        parts += [f"{cube_label(slab.cube)}: {_value(value)}" for slab, value in zip(panel.slabs, probe.values)]
    if log and scene.logs:
        parts.append(
            f"{log[0]}, {tr('{} off the line').format(length(panel, log[2]))}, {scene.logs.curve}: {_value(log[1])}"
        )
    return "  |  ".join(parts)


def _value(value: float) -> str:
    return tr("no data") if math.isnan(value) else f"{value:.0f}" if 1e3 < abs(value) < 1e7 else f"{value:.4g}"
