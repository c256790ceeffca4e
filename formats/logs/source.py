"""The curves of one well as a file holds them, before any conversion."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ...core.errors import SeisKrigError
from ..units import plain_words
from ..vocabulary import DEPTH, SEA, SEISMIC, TIME, Description, describe
from .las_place import Place


class Index(Enum):
    """What a vertical column measures. The value is the pattern of its usual names, by which a header is known."""

    OWT = r"\b(owtt?|time ow|one ?way( travel)?( ?time)?|1 ?way( time)?)\b"
    TWT = r"\b(twtt?|two ?way( travel)?( ?time)?|2 ?way( time)?|travel ?time|time|etim|время)\b"
    TVDSS = (
        r"\b(tvd ?(ss|msl|srd)|ss ?tvd|sub ?sea( depth)?|z"
        r"|(tvd|(true vertical )?depth)( m| ft)?( below)? (ss|sub ?sea|msl|sea level))\b"
    )
    TVD = r"\b(tvd ?(kb|rkb|rt)?|true vertical( depth)?|vertical depth)\b"
    MD = r"\b(measured ?depth|depth md|md ?(kb|rkb|rt)?|depth?|ahd|глубина)\b"

    @property
    def is_time(self) -> bool:
        return self in (Index.OWT, Index.TWT)

    @classmethod
    def named(cls, name: str) -> Index | None:
        says = describe(name)
        return cls.of(says) if says.quantity in (DEPTH, TIME) else None

    @classmethod
    def of(cls, says: Description) -> Index:
        """A plain time is two-way, and a plain depth is measured. A depth from the seismic datum counts as TVDSS."""
        if says.quantity == TIME:
            return cls.OWT if says.way == 1 else cls.TWT
        if says.vertical is False:
            return cls.MD
        return cls.TVDSS if says.datum in (SEA, SEISMIC) else cls.TVD if says.vertical else cls.MD


INDEX_ROLES = {index.name: index.value for index in Index}


@dataclass(frozen=True)
class Curve:
    """`read` gives the values, NaN for no data. It is called only for a curve that is used."""

    name: str
    unit: str
    read: Callable[[], np.ndarray]


@dataclass(frozen=True)
class LogSource:
    """One LAS file, or one well's rows of a table.

    Attributes
    ----------
    origin : the file, for messages.
    index, positions, size : the vertical column, in the file's order. `size` is its unit in metres or ms,
        or None if the file states none.
    elevation : of the depth reference above sea level, in metres.
    place : the well head, where the file gives it.
    says : all that the file says of the vertical column.
    identifier : the borehole's UWI or API number.
    """

    origin: str
    well: str
    index: Index
    positions: np.ndarray
    size: float | None
    curves: tuple[Curve, ...]
    elevation: float | None = None
    place: Place = Place()  # noqa: RUF009  # frozen
    says: Description = Description()  # noqa: RUF009  # frozen
    identifier: str = ""

    @property
    def curve_names(self) -> list[str]:
        """The names to ask for: a repeated mnemonic is numbered, as GR:1 and GR:2."""
        names = [curve.name.casefold() for curve in self.curves]
        return [
            f"{curve.name}:{names[: i + 1].count(names[i])}" if names.count(names[i]) > 1 else curve.name
            for i, curve in enumerate(self.curves)
        ]

    def curve(self, name: str) -> Curve | None:
        """The curve with this name in any letter case, or with this name and unit."""
        wanted = name.strip().casefold()
        found = {
            label: curve
            for label, curve in zip(self.curve_names, self.curves)
            if wanted in (label.casefold(), curve.name.casefold(), f"{label}:1".casefold())
            or (
                curve.unit
                and plain_words(wanted) == plain_words(f"{curve.name} {curve.unit}") != plain_words(curve.name)
            )
        }
        if len(found) > 1:
            found = {label: curve for label, curve in found.items() if np.isfinite(curve.read()).any()} or found
            first, *others = (curve.read() for curve in found.values())
            if not all(np.array_equal(first, other, equal_nan=True) for other in others):
                raise SeisKrigError(f"{self.origin} has more than one curve {name}. Set CURVE to {' or '.join(found)}.")
        return next(iter(found.values()), None)
