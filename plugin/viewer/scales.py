"""Colour scales, and which one each cube and the logs get."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from itertools import cycle

import numpy as np

from ...jobs.viewer.cubes import ShownCube
from ...jobs.viewer.panel import Panel, Slab
from ...jobs.viewer.state import ViewState
from ...jobs.viewer.viewport import round_values
from ...reports import colours

RAMPS = {"grey": ("#ffffff", "#000000"), **{name: colours.RAMPS[name] for name in ("signed", "property", "depth")}}
RAMPS |= {name: colours.RAMPS[name] for name in ("error", "share")}
_LEVELS = 255


@dataclass(frozen=True)
class Scale:
    """From `low` to `high` along a ramp; or a colour for each of `classes`."""

    label: str
    ramp: str
    low: float = 0.0
    high: float = 1.0
    logarithmic: bool = False
    classes: tuple[float, ...] = ()

    def shares(self, values: np.ndarray) -> np.ndarray:
        """0 at `low` and 1 at `high`."""
        with np.errstate(all="ignore"):
            if self.logarithmic:
                return np.log(np.maximum(values, 0) / self.low) / float(np.log(self.high / self.low))
            return (values - self.low) * (1 / (self.high - self.low))

    def argb(self, values: np.ndarray) -> np.ndarray:
        """uint32 pixels, which are clear where there is no value."""
        if self.classes:
            out = np.zeros(values.shape, np.uint32)
            for code, colour in zip(self.classes, cycle(colours.CLASS_COLOURS)):
                out[values == code] = 0xFF000000 | int(colour[1:], 16)
            return out
        levels = self.shares(values).clip(0, 1) * (_LEVELS - 1) + 0.5
        return _table(self.ramp).take(np.fmin(levels, _LEVELS).astype(np.uint8))

    def bar(self, count: int) -> np.ndarray:
        """So many values from the top of a colour bar to its foot."""
        shares = 1 - (np.arange(count) + 0.5) / count
        if self.classes:
            return np.sort(self.classes)[(shares * len(self.classes)).astype(int)]
        return self.low * (self.high / self.low) ** shares if self.logarithmic else self.low + shares * self._size

    def ticks(self, most: float) -> list[tuple[float, float]]:
        """Each one's share of the bar, and its value."""
        if self.classes:
            return [((i + 0.5) / len(self.classes), code) for i, code in enumerate(sorted(self.classes))]
        values = round_values(self.low, self.high, most)
        if self.logarithmic and (decades := np.log10(self.high / self.low)) > 1:
            powers = round_values(np.log10(self.low) - 1, np.log10(self.high), most + 1, 1)
            rounds = (
                factor * 10.0**power for power in powers for factor in ((1, 2, 5) if 3 * decades < most else (1,))
            )
            values = [value for value in rounds if self.low * 0.9999 <= value <= self.high * 1.0001]
        return list(zip(self.shares(np.array(values)).tolist(), values))

    @property
    def _size(self) -> float:
        return self.high - self.low


@cache
def _table(ramp: str) -> np.ndarray:
    stops = np.array([list(bytes.fromhex(name[1:])) for name in RAMPS[ramp]])
    places = np.linspace(0, len(stops) - 1, _LEVELS)
    red, green, blue = (np.rint(np.interp(places, np.arange(len(stops)), one)).astype(np.uint32) for one in stops.T)
    return np.append(np.uint32(0xFF000000) | red << 16 | green << 8 | blue, 0).astype(np.uint32)


@dataclass(frozen=True)
class Scales:
    """One for each slab of a panel. `logs` is one of them, if the logs are of that cube's quantity."""

    cubes: list[Scale]
    logs: Scale | None

    @property
    def logs_apart(self) -> Scale | None:
        """That of the logs, if it needs a bar of its own."""
        return None if any(scale is self.logs for scale in self.cubes) else self.logs

    @classmethod
    def of(cls, panel: Panel, state: ViewState) -> Scales:
        seismic = _natural(panel.slabs[0], state.ramp, "grey", None)
        cubes = [_gained(seismic, 10 ** (state.gain / 20))]
        for slab in panel.slabs[1:]:
            scale = _natural(slab, state.overlay_ramp, "signed", state.logarithmic)
            if state.limits and (state.limits[0] > 0 or not scale.logarithmic):
                scale = replace(scale, low=state.limits[0], high=state.limits[1])
            cubes.append(scale)
        logs, last = panel.scene.logs, panel.slabs[-1].cube
        if not logs or not state.wells:
            return cls(cubes, None)
        if state.is_curve and len(cubes) > 1 and last.meaning.may_be_any_curve:
            return cls(cubes, cubes[-1])
        for slab, scale in zip(panel.slabs, cubes):
            if slab.cube is logs.like:
                return cls(cubes, scale)
        ramp = next(name for name in ("property", "depth", "share") if all(name != one.ramp for one in cubes))
        return cls(cubes, Scale(with_unit(logs.curve, logs.unit), ramp, *_range(ramp, logs.typical)))


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def cube_label(cube: ShownCube) -> str:
    meaning = cube.meaning
    name = meaning.curve if meaning.result == "value" else f"{meaning.curve}, {meaning.result}"
    return with_unit(name, meaning.unit) if meaning.result else cube.path.name


def _natural(slab: Slab, ramp: str, for_amplitudes: str, logarithmic: bool | None) -> Scale:
    """The cube's values set the range, whatever the ramp: amplitudes get zero in the middle."""
    meaning, label, values = slab.cube.meaning, cube_label(slab.cube), slab.cube.typical
    if meaning.is_class:
        rare = np.setdiff1d(slab.values[np.isfinite(slab.values)], values)
        return Scale(label, "", classes=(*values.tolist(), *rare.tolist())[:_LEVELS] or (0,))
    if not len(values):
        values = slab.values[np.isfinite(slab.values)]
    low, high = np.percentile(values, [1, 99]) if len(values) else (0, 0)
    kind = "signed" if 0 < high / 5 < -low < 5 * high and not meaning.is_property else "property"
    kind = "share" if "probability" in meaning.result or "share" in meaning.result else kind
    kind = "error" if meaning.result.startswith(("error", "misfit")) else kind
    ramp = ramp if ramp in RAMPS else for_amplitudes if kind == "signed" else kind
    if (meaning.logarithmic if logarithmic is None else logarithmic) and (values > 0).any():
        low, high = (float(f"{10**end:.4g}") for end in _range("property", np.log10(values[values > 0])))
        return Scale(label, ramp, low, max(high, low * 1.001), True)
    return Scale(label, ramp, *_range(kind, values))


def _range(kind: str, values: np.ndarray) -> tuple[float, float]:
    low, high = colours.colour_range(kind, values)
    return (-max(-low, high), max(-low, high)) if kind == "signed" else (low, high)


def _gained(scale: Scale, gain: float) -> Scale:
    """Narrowed about its middle."""
    if scale.logarithmic:
        middle, half = (scale.low * scale.high) ** 0.5, (scale.high / scale.low) ** (0.5 / gain)
        return replace(scale, low=middle / half, high=middle * half)
    middle, half = (scale.low + scale.high) / 2, (scale.high - scale.low) / 2 / gain
    return replace(scale, low=middle - half, high=middle + half)
