"""An input's trace headers, made fit for a revision 1 output."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from segyio import TraceField

from .coordinates import Bytes, Coding, pair_of
from .geometry import EXTENSION_COORDINATES, STANDARD_COORDINATES, STANDARD_LINES, USUAL_COORDINATES
from .layout import TRACE_HEADER_BYTES, Layout
from .reader import Segy
from .writer import put_field

_STARTS = sorted(int(field) - 1 for field in TraceField.enums())
# The order of a trace header's bytes that turns each of its fields round.
_SWAPPED = np.concatenate([np.arange(a, b)[::-1] for a, b in zip(_STARTS, [*_STARTS[1:], TRACE_HEADER_BYTES])])
_ARC_SECONDS, _DEGREES = 2, 3


@dataclass(frozen=True)
class StandardHeaders:
    """Makes headers big-endian, with integer coordinates at 181 and 185, and the lines at 189 and 193.

    Coordinates that were floats are multiplied by `divisor`; it is None if they were integers, which are copied.
    """

    layout: Layout
    coordinates: Bytes
    lines: Bytes | None
    coding: Coding
    extended: bool
    in_degrees: bool
    divisor: int | None

    @classmethod
    def of(cls, segy: Segy) -> StandardHeaders:
        found, divisor = segy.geometry, None
        if found.extended or found.coding.floats:
            size = np.nanmax(np.abs(found.xy)) * (3600 if found.in_degrees else 1)
            divisor = next((each for each in (100, 10) if each * size < 2**31), 1)
        coordinates = found.coordinate_bytes or STANDARD_COORDINATES
        return cls(segy.layout, coordinates, found.line_bytes, found.coding, found.extended, found.in_degrees, divisor)

    @property
    def note(self) -> str:
        """A line for the text header."""
        return "X, Y IN BYTES 181, 185" + (". INLINE, CROSSLINE IN BYTES 189, 193" if self.lines else "")

    def __call__(self, records: np.ndarray) -> np.ndarray:
        layout = self.layout
        headers = records[:, :TRACE_HEADER_BYTES].copy() if layout.order == ">" else records[:, _SWAPPED]

        def put(pair: Bytes, values: np.ndarray) -> None:
            for byte, column in zip(pair, values.T):
                put_field(headers, byte, "i4", column)

        xy = pair_of(layout, records, self.coordinates)
        if self.divisor:
            xy = np.rint(self.divisor * self._positions(records, xy)).clip(-(2**31), 2**31 - 1)
            put_field(headers, TraceField.SourceGroupScalar, "i2", -self.divisor)
            if self.in_degrees:
                put_field(headers, TraceField.CoordinateUnits, "i2", _ARC_SECONDS)
            # The scalar is also that of the source and the receiver, which in a stack lie at the trace.
            for pair in USUAL_COORDINATES:
                if pair != self.lines:
                    put(pair, xy * pair_of(layout, records, pair).any(axis=1, keepdims=True))
        put(self.coordinates, xy)
        if self.lines:
            put(STANDARD_LINES, pair_of(layout, records, self.lines))
        elif set(self.coordinates) & set(STANDARD_LINES):
            put(STANDARD_LINES, np.zeros_like(xy))
        put(STANDARD_COORDINATES, xy)
        return headers

    def _positions(self, records: np.ndarray, words: np.ndarray) -> np.ndarray:
        """In map units, or in seconds of arc, since no scalar is fine enough for degrees."""
        xy = self.coding.xy(words, self.layout.field(records, TraceField.SourceGroupScalar, "i2"))
        if self.extended:
            exact = np.column_stack([self.layout.field(records, byte, "f8") for byte in EXTENSION_COORDINATES])
            xy = np.where(exact.any(axis=1, keepdims=True), exact, xy)
        if self.in_degrees:
            xy[self.layout.field(records, TraceField.CoordinateUnits, "i2") == _DEGREES] *= 3600
        return np.where(np.isfinite(xy).all(axis=1)[:, None], xy, 0)
