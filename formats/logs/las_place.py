"""What a LAS header says of where a well is: its datum's elevation, and its head."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...core.feedback import Feedback
from ..numbers import is_number, null_codes
from ..units import plain_words, size_of
from ..vocabulary import GROUND, SEA, describe
from .las_header import Item, Sections

_ELEVATIONS = ("EREF", "EKB", "KB", "RKB", "ERT", "EDF", "DF", "ELEV", "ELZ")
_COORDINATES = (("X", "Y"), ("XCOORD", "YCOORD"), ("XWELL", "YWELL"), ("X_COORD", "Y_COORD"), ("EASTING", "NORTHING"))
_NO_ITEM = Item("", "", "", "")


@dataclass(frozen=True)
class Place:
    """`xy_size` is the unit of `xy` in metres, and `datum` names that of `lon_lat`, where the file states them."""

    xy: tuple[float, float] | None = None
    lon_lat: tuple[float, float] | None = None
    xy_size: float | None = None
    datum: str = ""


def _number(sections: Sections, name: str) -> float | None:
    value = sections.items.get(name, _NO_ITEM).number
    return None if value is None or null_codes(np.array([value]))[0] else value


def read_elevation(file: str, sections: Sections, depth_size: float, feedback: Feedback) -> float | None:
    """In metres, of the point that the log is measured from. A zero is taken as a blank."""

    def first(*names: str) -> float | None:
        known = ((name, value) for name in names if (value := _number(sections, name)))
        return next((v * (size_of(sections.items[n].unit, "length") or depth_size) for n, v in known), None)

    def datum_in(*names: str) -> tuple[str, str]:
        words = next(filter(None, map(sections.text, names)), "").replace(".", "")
        return plain_words(words), describe(words).datum

    (words, datum), ground = datum_in("LMF", "DREF"), first("EGL", "GL")
    if datum == SEA:
        if first(*_ELEVATIONS):
            feedback.warn(f"{file} says it is measured from sea level. If it is from the rig, set ELEVATION_FIELD.")
        return 0.0
    height = next((item for name in _ELEVATIONS if first(name) and (item := sections.items[name])), _NO_ITEM)
    if ground is not None and re.search(r"above (the )?(ground|gl)\b", height.description, re.I) and datum != GROUND:
        return ground + (first(height.name.upper()) or 0)
    if datum == GROUND and ground is not None:
        return ground
    floor = ("EDF", "DF") if re.search(r"\b(df|floor)\b", words) else ()
    permanent = {SEA: 0.0, GROUND: ground}.get(datum_in("PDAT")[1]) if first("EPD") is None else first("EPD")
    above = None if permanent is None or first("APD") is None else permanent + (first("APD") or 0)
    if datum == GROUND and permanent is not None:
        return permanent if above is None else above
    if above is not None and describe(height.description).datum == GROUND:
        return above
    elevation = first(*floor, f"E{words.upper()}", *_ELEVATIONS) or above
    if datum == GROUND and elevation is not None:
        feedback.warn(f"{file} is measured from the ground, but gives only the rig's elevation. Set ELEVATION_FIELD.")
    elif elevation is None and ground is not None:
        feedback.warn(f"{file} gives no elevation for the rig, so the ground's is used. Set ELEVATION_FIELD.")
    return ground if elevation is None else elevation


def read_place(sections: Sections) -> Place:
    lon, lat = (_degrees(sections, names) for names in (("LONG", "LON"), ("LATI", "LAT")))
    known = lon is not None and lat is not None and abs(lon) <= 360 and abs(lat) <= 90 and (lon or lat)
    lon_lat, datum = (lon or 0.0, lat or 0.0) if known else None, sections.text("GDAT") or sections.text("HZCS")
    for names in _COORDINATES:
        x, y = (_number(sections, name) for name in names)
        if x is not None and y is not None and (x or y):
            return Place((x, y), lon_lat, size_of(sections.items[names[0]].unit, "length"), datum)
    location = sections.items.get("LOC", _NO_ITEM)
    found = re.search(
        r"X\s*[=:]\s*(-?[\d.]*\d)[\s,;]*Y\s*[=:]\s*(-?[\d.]*\d)", f"{location.value}:{location.description}", re.I
    )
    xy = (float(found[1]), float(found[2])) if found and all(map(is_number, found.groups())) else None
    return Place(xy, lon_lat, None, datum)


def _degrees(sections: Sections, names: tuple[str, ...]) -> float | None:
    """Decimal degrees, or degrees, minutes and seconds, with a sign or a hemisphere."""
    name = next((name for name in names if sections.text(name)), "")
    text = sections.text(name)
    parts = [float(part.replace(",", ".")) for part in re.findall(r"\d+(?:[.,]\d+)?", text)]
    if not 1 <= len(parts) <= 3:
        return None
    # After minutes that are marked by a letter, an "s" marks the seconds.
    text = re.sub(r"(?i)(\d\s*m(?:in\w*)?\s*[\d.,]+\s*)s(?:ec\w*)?", r"\1 ", text)
    letters = re.findall(r"(?i)(?<![a-z])(n|s|e|w|north|south|east|west)(?![a-z])", text)
    words = re.findall(r"(?i)\b(north|south|east|west)\b", sections.items[name].description)
    negative = text.strip().startswith("-") or (letters or words[: len(words) == 1] or ["n"])[-1][0].lower() in "sw"
    return (-1 if negative else 1) * sum(part / 60**i for i, part in enumerate(parts))
