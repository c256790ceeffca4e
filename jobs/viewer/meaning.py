"""What a cube's text header says of its values, its CRS and its vertical axis."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass

from osgeo import osr

from ...formats.crs import long_crs
from ...formats.segy.layout import Layout
from ...formats.segy.values import written_here

_TITLE = re.compile(r"SeisKrig \S+: (?P<curve>.+?), (?P<result>[a-z][^,(]*?)(?: \((?P<unit>.*)\))?")
_ON_THE_CURVES_SCALE = ("value", "low", "high")
_NAME_ROOM = 71  # what a line of the header holds of a CRS's name


@dataclass(frozen=True)
class Meaning:
    """All is empty for a cube that SeisKrig did not predict. `vertical_unit` is ms, m or ft."""

    curve: str = ""
    result: str = ""
    unit: str = ""
    logarithmic: bool = False
    cutoffs: tuple[float, ...] = ()
    vertical_unit: str = ""
    crs_name: str = ""

    @classmethod
    def of(cls, layout: Layout) -> Meaning:
        lines = [line[4:] for line in layout.text.split("\n")]
        if not written_here(layout) or not (title := _TITLE.fullmatch(lines[0])) or title["result"] == "smoothed":
            return cls()
        stated = {name: value for name, _, value in (line.partition(": ") for line in lines)}
        cutoffs: tuple[float, ...] = ()
        with suppress(ValueError):
            cutoffs = tuple(map(float, stated.get("CUTOFFS", "").split(",")))
        crs = stated.get("CRS", "")
        return cls(
            title["curve"],
            title["result"],
            title["unit"] or "",
            stated.get("SCALE") == "logarithmic",
            cutoffs,
            stated.get("VERTICAL AXIS", "").rpartition(" ")[2],
            "" if crs.startswith(("no CRS", "degrees")) else crs,
        )

    @property
    def is_class(self) -> bool:
        return self.result == "class"

    @property
    def is_property(self) -> bool:
        """Whether its values are those of the curve, unlike an error or a probability."""
        return self.result in _ON_THE_CURVES_SCALE

    @property
    def may_be_any_curve(self) -> bool:
        """Only the user can tell: the cube is another program's, or the header could not spell its curve."""
        return not self.result or (self.is_property and "?" in self.curve)

    def is_of(self, curve: str) -> bool:
        return bool(self.curve) and self.curve.casefold() == curve.casefold()

    def holds(self, curve: str, unit: str) -> bool:
        same_unit = not (unit and self.unit) or self.unit.casefold() == _as_written(unit).casefold()
        return self.is_property and self.is_of(curve) and same_unit

    def is_in(self, crs_name: str) -> bool:
        return not self.crs_name or self.crs_name == _as_written(crs_name)[:_NAME_ROOM].rstrip()


def _as_written(text: str) -> str:
    """EBCDIC has no Cyrillic letters."""
    return unicodedata.normalize("NFKC", text).encode("cp037", "replace").decode("cp037")


def stated_crs(layout: Layout) -> str:
    """The WKT of the one system that the text header names, or nothing."""
    codes = set(re.findall(r"EPSG\W{0,3}(\d{4,6})\b", layout.text.upper()))
    if name := Meaning.of(layout).crs_name:
        codes = {one.code for one in osr.GetCRSInfoListFromDatabase("EPSG") if one.name == name and not one.deprecated}
    with suppress(ValueError):
        return long_crs(f"EPSG:{codes.pop()}") if len(codes) == 1 else ""
    return ""
