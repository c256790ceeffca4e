"""What the user, or validation, chooses about a prediction."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum

from ..errors import SeisKrigError

MAX_WINDOW_SAMPLES = 1001
MAX_SECTORS = 36
MAX_PASSES = 4


class Method(IntEnum):
    AUTOMATIC = 0
    EQUIVALENT_MODELS = 1
    DROPPED_WEIGHTS = 2
    WELLS_ONLY = 3

    @property
    def label(self) -> str:
        return (
            "Automatic",
            "Equivalent models",
            "Equivalent models, negative weights dropped",
            "Wells only",
        )[self]


class Tying(IntEnum):
    AUTOMATIC = 0
    AS_GIVEN = 1
    ADJUSTED = 2

    @property
    def label(self) -> str:
        return ("Automatic", "As given", "Adjusted")[self]


class Layering(IntEnum):
    AUTOMATIC = 0
    HORIZONS = 1
    SEISMIC = 2

    @property
    def label(self) -> str:
        return ("Automatic", "From the horizons alone", "Follows the seismic")[self]


def _require(name: str, value: float | None, holds: bool, rule: str) -> None:
    if value is not None and not (holds and math.isfinite(value)):
        raise SeisKrigError(f"{name} is {value:g}, but must be {rule}. Correct it or leave it empty.")


@dataclass(frozen=True)
class Search:
    """The nearest wells within `radius` (map units), at most `per_sector` from each of `sectors`.

    Sectors run clockwise from north. With neither count there is no limit; with one, the other defaults
    to one sector or to two wells a sector.
    """

    radius: float | None = None
    sectors: int | None = None
    per_sector: int | None = None

    def __post_init__(self) -> None:
        _require("RADIUS", self.radius, (self.radius or 0) > 0, "above zero")
        _require("SECTORS", self.sectors, 1 <= (self.sectors or 0) <= MAX_SECTORS, f"1 to {MAX_SECTORS}")
        _require("WELLS_PER_SECTOR", self.per_sector, (self.per_sector or 0) >= 1, "1 or more")

    def __bool__(self) -> bool:
        return any(value is not None for value in (self.radius, self.sectors, self.per_sector))

    def limits(self, wells: int) -> tuple[float, int, int]:
        """Radius, sectors and wells a sector, with the defaults filled in."""
        per_sector = self.per_sector or (2 if self.sectors else wells)
        return float(self.radius or math.inf), self.sectors or 1, min(per_sector, wells)


@dataclass(frozen=True)
class Settings:
    """Settings of a prediction. Those left as None are chosen by leaving out wells.

    Attributes
    ----------
    window : length of the seismic window, in vertical units.
    blend : share of the spatial covariance, from 0 (seismic only) to 1 (wells only).
    range : R of the spatial covariance ``exp(-distance / R)``, in map units.
    ridge : damping of the residual correction's filter, relative to the residual's power.
    passes : how many times the residual correction is applied; 0 turns it off.
    ties : whether wells are moved to match the seismic. By default the automatic method moves them where the evidence
        is clear, and the other methods do not.
    layering : whether levels follow the seismic between the horizons. By default the automatic method follows it as
        far as that helps, and the other methods do not.
    """

    method: Method = Method.AUTOMATIC
    window: float | None = None
    blend: float | None = None
    range: float | None = None
    ridge: float | None = None
    passes: int | None = None
    search: Search = Search()
    ties: Tying = Tying.AUTOMATIC
    layering: Layering = Layering.AUTOMATIC

    @property
    def follows_seismic(self) -> bool:
        automatic = self.layering == Layering.AUTOMATIC and self.method is Method.AUTOMATIC
        return automatic or self.layering == Layering.SEISMIC

    @property
    def moves_wells(self) -> bool:
        return self.ties == Tying.ADJUSTED or (self.ties == Tying.AUTOMATIC and self.method is Method.AUTOMATIC)

    def __post_init__(self) -> None:
        if self.ties not in list(Tying):
            raise SeisKrigError(f"ties is {self.ties!r}. Give 0 (automatic), 1 (as given) or 2 (adjusted).")
        if self.layering not in list(Layering):
            raise SeisKrigError(f"layering is {self.layering!r}. Give 0 (automatic), 1 (horizons) or 2 (seismic).")
        if not isinstance(self.method, Method):
            raise SeisKrigError(f"The method is {self.method!r}. Give a Method, such as Method.WELLS_ONLY.")
        _require("WINDOW", self.window, (self.window or 0) > 0, "above zero")
        _require("BLEND", self.blend, 0 <= (self.blend or 0) <= 1, "0 to 1")
        _require("RANGE", self.range, (self.range or 0) > 0, "above zero")
        _require("RIDGE", self.ridge, (self.ridge or 0) > 0, "above zero")
        _require("PASSES", self.passes, 0 <= (self.passes or 0) <= MAX_PASSES, f"0 to {MAX_PASSES}")


@dataclass(frozen=True)
class Weighting:
    """Everything that decides the weights, with nothing left to choose. `samples` is odd.

    The spatial covariance is ``(1 - nugget) exp(-distance / range) + nugget exp(-distance / short_range)``.
    """

    samples: int
    blend: float
    range: float
    drop_negative: bool = False
    search: Search = Search()
    nugget: float = 0.0
    short_range: float = 1.0


def window_samples(window: float, step: float) -> int:
    """The odd number of samples nearest a window's length."""
    samples = 2 * int(window / step / 2 + 1e-9) + 1
    if samples > MAX_WINDOW_SAMPLES:
        raise SeisKrigError(
            f"WINDOW {window:g} spans {samples} samples; the limit is {MAX_WINDOW_SAMPLES}. "
            "Give it in the cube's vertical unit; one to three periods of the seismic is usual."
        )
    return samples
