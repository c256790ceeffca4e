"""Between pixels and a section's own coordinates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .state import Pair

_MOST_ZOOM = 5000


@dataclass(frozen=True)
class Ruler:
    """One axis: the values at its first and last edge, which may fall, and the pixels that it covers."""

    first: float
    last: float
    start: float
    pixels: float

    @property
    def span(self) -> Pair:
        return min(self.first, self.last), max(self.first, self.last)

    @property
    def per_pixel(self) -> float:
        return (self.last - self.first) / self.pixels

    def pixel(self, values: Any) -> Any:
        return self.start + (values - self.first) / self.per_pixel

    def value(self, pixels: Any) -> Any:
        return self.first + (pixels - self.start) * self.per_pixel

    def centres(self, ratio: float) -> np.ndarray:
        """The value at the middle of each pixel of a device that has `ratio` of them for one of ours."""
        count = max(round(self.pixels * ratio), 1)
        return self.first + (self.last - self.first) * (np.arange(count) + 0.5) / count

    def zoomed(self, factor: float, pixel: float) -> Pair:
        """The span in which `pixel` keeps its value."""
        (low, high), held = self.span, self.value(pixel)
        return held + (low - held) / factor, held + (high - held) / factor

    def dragged(self, pixels: float) -> Pair:
        low, high = self.span
        return low - pixels * self.per_pixel, high - pixels * self.per_pixel


def fitted(span: Pair | None, whole: Pair) -> Pair:
    """Moved and cut to lie within `whole`."""
    most = whole[1] - whole[0]
    if span is None or span[1] - span[0] >= most:
        return whole
    size = max(span[1] - span[0], most / _MOST_ZOOM)
    low = float(min(max((span[0] + span[1] - size) / 2, whole[0]), whole[1] - size))
    return low, low + float(size)


def round_values(low: float, high: float, most: float, least_step: float = 0.0) -> list[float]:
    """Up to about `most` values for the ticks of an axis."""
    rough = max((high - low) / max(most, 1), least_step)
    if not rough > 0:
        return [low]
    unit = 10 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough * (1 - 1e-9))
    return [step * i for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
