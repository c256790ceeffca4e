"""How a pair of trace header fields codes a position: as the standard's integers, or as floats."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from segyio import TraceField

from ...core.errors import SeisKrigError
from .coding import from_ibm
from .layout import IBM, IEEE, Layout

Bytes = tuple[int, int]
# No map has an easting or a northing beyond these, in metres or feet, or both of them beyond the last.
_MOST_XY, _MOST_OF_BOTH = (7e7, 2.1e7), 1.05e7
_LEAST_FLOAT = 1e-3


def scaled(values: np.ndarray, scalars: np.ndarray) -> np.ndarray:
    """SEG-Y's scalars multiply if positive and divide if negative."""
    scalars = scalars.astype(float)
    return values * np.maximum(scalars, 1) / np.maximum(-scalars, 1)


def pair_of(layout: Layout, records: np.ndarray, pair: Bytes) -> np.ndarray:
    return np.column_stack([layout.field(records, byte, "i4") for byte in pair])


@dataclass(frozen=True)
class Coding:
    """`floats` is IBM or IEEE, or None for integers. `with_scalar` says whether byte 71 applies."""

    floats: int | None = None
    with_scalar: bool = True

    def __str__(self) -> str:
        return {IBM: "IBM floats", IEEE: "IEEE floats", None: "integers"}[self.floats]

    def xy(self, words: np.ndarray, scalars: np.ndarray) -> np.ndarray:
        """Positions from int32 of shape (traces, 2)."""
        if self.floats:
            words = from_ibm(words.view(np.uint32)) if self.floats == IBM else words.view(np.float32)
        with np.errstate(invalid="ignore"):
            return scaled(words, scalars[:, None]) if self.with_scalar else words.astype(float)


def _possible(xy: np.ndarray) -> np.ndarray:
    return np.asarray((np.abs(xy) <= _MOST_XY).all(axis=1) & (np.abs(xy).min(axis=1) <= _MOST_OF_BOTH))


def find_coding(layout: Layout, records: np.ndarray, pair: Bytes) -> Coding:
    """Integers, unless they are no place on any map and floats are."""
    words, scalars = pair_of(layout, records, pair), layout.field(records, TraceField.SourceGroupScalar, "i2")
    words, scalars = words[words.any(axis=1)], scalars[words.any(axis=1)]
    if not len(words) or _possible(Coding().xy(words, scalars)).mean() > 0.5:
        return Coding()

    def fits(coding: Coding) -> bool:
        xy = coding.xy(words, scalars)
        # An IBM float's first hexadecimal digit is never zero.
        well_formed = coding.floats == IEEE or (words[words != 0] & 0xF00000).all()
        return bool(
            well_formed and (_possible(xy) & ((np.abs(xy) > _LEAST_FLOAT) | (words == 0)).all(axis=1)).mean() > 0.9
        )

    # A float needs no scalar, and programs that write floats often leave an idle one in place.
    readings = ([Coding(kind, False), Coding(kind, True)] for kind in (IBM, IEEE))
    found = [coding for both in readings for coding in list(filter(fits, both))[:1]]
    if len(found) == 2 and layout.sample_format != IBM:
        places = [f"({x:.7g}, {y:.7g}) as {coding}" for coding in found for x, y in coding.xy(words, scalars)[:1]]
        raise SeisKrigError(
            f"{layout.path.name} has floats for coordinates in bytes {pair[0]} and {pair[1]}, and does not say "
            f"which kind: it starts at {places[0]}, or {places[1]}. Export it again with integer coordinates, or "
            "set X_BYTE and Y_BYTE to where it has some."
        )
    return found[0] if found else Coding()
