"""What words say about a column: its quantity, datum, direction, unit, and whether a time is one- or two-way.

Headings, unit rows, comments, LAS descriptions and file names are all read here. Words that are not known are kept, so
that a reader can refuse them or warn.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from .units import meaning, plain_words

DEPTH, TIME, VELOCITY, OTHER = "depth", "time", "velocity", "other"
RIG, SEA, SEISMIC, GROUND = "the rig", "sea level", "the seismic datum", "the ground"
_SEA = r"ss|msl|bsl|bmsl|sl|lat|sub ?sea|(mean )?sea ?level|абс\w*"
_RIG = r"r?kb|rt|df|rf|bdf|brt|kelly( bushing)?|rotary( table)?|(drill|derrick|rig) floor|well datum|ротора"
_SEISMIC = r"srd|seismic( reference)?( datum)?|datum"
_GROUND = r"gl|ground( level)?"
QUALIFIERS = rf"\b({_SEA}|asl|amsl|{_RIG}|{_SEISMIC}|{_GROUND}|from|below|above|\d)\b"
# Each phrase is taken out once it is read, so the longer ones come first.
_PHRASES: tuple[tuple[str, dict[str, Any]], ...] = (
    (r"(average|avg|ave|averag|mean) vel\w*|v ?(avg|ave)", {"quantity": VELOCITY, "kind": "average"}),
    (r"(interval|int) vel\w*|v ?int", {"quantity": VELOCITY, "kind": "interval"}),
    (
        r"vel\w*|interval|int|delta|diff\w*|drift (time|ms)|source|gun|hydrophone|water|static|sonic|dls|dog ?leg|error"
        r"|section|thickness|course|rate|build|turn|closure|date",
        {"quantity": OTHER},
    ),
    (r"owtt?|ow|(one|1) ?way|одинарное", {"quantity": TIME, "way": 1}),
    (r"twtt?|tw|(two|2) ?way|двойное|t0", {"quantity": TIME, "way": 2}),
    (r"(measured|observed|raw|slant|first break|fb)( travel| trans| transit)? time", {"quantity": TIME, "kind": "raw"}),
    (r"(vertical |vert )?(travel|transit|trans) ?time|vertical time|first break", {"quantity": TIME, "kind": "travel"}),
    (r"times?|etim|время", {"quantity": TIME}),
    (
        r"inc|incl|inclination|dev|devi|deviation|drift|(hole )?angle|zenith|(зенитный )?угол",
        {"quantity": "inclination"},
    ),
    (r"azi?|azm|azim\w*|aziuth|hazi|(hole )?direction|bearing|азимут", {"quantity": "azimuth"}),
    (r"gn|grid( north)?", {"kind": "grid"}),
    (r"tn|true north", {"kind": "true"}),
    (r"dx|x ?offset|(offset|local|delta) (x|east\w*)|east(ing)? offset|e ?w|east west", {"quantity": "dx"}),
    (r"dy|y ?offset|(offset|local|delta) (y|north\w*)|north(ing)? offset|n ?s|north south", {"quantity": "dy"}),
    (r"x|east|easting", {"quantity": "x"}),
    (r"y|north|northing", {"quantity": "y"}),
    (r"tvd|true vert(ical)?|vertical|vert|вертикал\w*", {"quantity": DEPTH, "vertical": True}),
    (r"md|measured|ahd?|along hole|по стволу", {"quantity": DEPTH, "vertical": False}),
    (r"depths?|dept|dep|глубин\w*", {"quantity": DEPTH}),
    (r"elevations?|elev|altitude|height|отметка", {"quantity": DEPTH, "vertical": True, "up": True}),
    (r"a(m?)sl|above (mean )?sea ?level|above msl", {"datum": SEA, "up": True}),
    (r"z", {"quantity": DEPTH, "vertical": True}),
    (_SEA, {"datum": SEA}),
    (_RIG, {"datum": RIG}),
    (_SEISMIC, {"datum": SEISMIC}),
    (_GROUND, {"datum": GROUND}),
    (r"raw|observed|uncorrected", {"kind": "raw"}),
    (r"corrected|corr|calibrated|final", {"corrected": True}),
)
_GLUED = re.compile(r"\b(tvd|md|depth|dept)(ss|msl|srd|r?kb|rt|df|gl|bsl|bdf)\b|\b(ss)(tvd)\b")
_NEUTRAL = re.compile(
    r"\d+\w?|v\d+|from|below|to|in|of|at|the|are|is|and|rel\w*|ref\w*|picked|pick|auto|logg\w*|log|driller\w*|hole|well"
    r"|survey|station|checkshots?|check|shots?|cs|td|vsp|geophone|receiver|level|true|total|value|units?|index|top|us"
)


@dataclass(frozen=True)
class Description:
    """None and "" stand for what is not said. `size` is the unit, in metres, ms, m/s or degrees.

    `vertical` tells true vertical from measured depth. `up` is true of an elevation. `kind` refines the quantity, as
    "average" does a velocity.
    """

    quantity: str = ""
    kind: str = ""
    vertical: bool | None = None
    datum: str = ""
    up: bool = False
    way: int | None = None
    corrected: bool = False
    size: float | None = None
    unknown: tuple[str, ...] = ()

    def filled(self, other: Description) -> Description:
        """With what it leaves open taken from another description of the same column."""
        if other.quantity != self.quantity:
            return self
        # A measured depth starts at the rig unless its own heading says otherwise.
        datum = self.datum or ("" if self.vertical is False else other.datum)
        vertical = other.vertical if self.vertical is None else self.vertical
        up = self.up or (other.up and not self.datum)
        return replace(
            self, vertical=vertical, datum=datum, up=up, way=self.way or other.way, size=self.size or other.size
        )


def describe(text: str, quantity: str = "") -> Description:
    """A heading, or any short text about one column, which holds a `quantity` unless the text says otherwise."""
    found: dict[str, Any] = {}
    speed = re.search(r"\b(k?m|ft|f|м)\s*/\s*(s|sec|с)\b", text, re.I)
    words = plain_words(text.replace(speed[0], " ") if speed else text)
    words = _GLUED.sub(lambda glued: " ".join(filter(None, glued.groups())), words)
    for pattern, says in _PHRASES:
        words, count = re.subn(rf"\b(?:{pattern})\b", " ", words)
        found = says | found if count else found
    units = [known for word in words.split() if (known := meaning(word))]
    implied = {"time": TIME, "length": DEPTH if "datum" in found else ""}.get(units[0][0], "") if units else ""
    found.setdefault("quantity", VELOCITY if speed else quantity or implied or DEPTH * ("datum" in found))
    if found["quantity"] == DEPTH and found.get("vertical") is None and units and units[0][0] == "time":
        found["quantity"] = TIME
    wanted = {TIME: "time", "inclination": "angle", "azimuth": "angle"}.get(found["quantity"], "length")
    sizes = [size for kind, size in units if kind == wanted]
    size = (meaning(speed[0]) or (0, None))[1] if speed else sizes[0] if sizes else None
    unknown = [w for w in words.split() if not _NEUTRAL.fullmatch(w) and (meaning(w) or ("",))[0] != wanted]
    if found["quantity"] == DEPTH and re.search(r"\b(z|elev\w*)\b", plain_words(text)):
        found.setdefault("datum", SEA)
    return Description(**found, size=size, unknown=tuple(unknown))


def remarked(lines: Iterable[str], quantity: str) -> Description:
    """What titles and comments say of all depths, times or map offsets ("dx"). What they disagree on stays open."""
    said = []
    for line in lines:
        words = re.sub(r"\b(converted|derived|computed) from .*", "", plain_words(line))
        across = re.search(r"\b(dx|dy|x and y|x y|offsets?|easting)\b", words)
        # A line with a figure, such as "Gun depth 20 ft", is about one thing and not about a column.
        if re.search(r"(?<![\w=-])-?\d[\d.,]*\s*\(?\s*(m|ft|feet|met\w+|ms)\b", line, re.I):
            continue
        if quantity == TIME:
            words = " ".join(re.findall(r"\b(owtt?|twtt?|(?:one|two|1|2) ?way)\b", words))
            said += [describe(one) for one in re.findall(r"\w+ ?way|\w+", words)]
            unit = re.search(r"\btimes?\b.*?\b(ms|msec|milliseconds|seconds|sec|s)\b", plain_words(line))
            said += [describe(unit[1], TIME)] if unit else []
        elif bool(across) == (quantity != DEPTH) and (across or re.search(r"\b(depths?|md|tvd\w*|units?)\b", words)):
            one = describe(
                re.sub(r"\b(time|times|owt|twt|dx|dy|x|y|north|direction|grid|z|\w+ ?way|ms|s)\b", "", words), DEPTH
            )
            said.append(one if one.quantity == DEPTH else Description())

    def agreed(name: str) -> Any:
        values = {getattr(one, name) for one in said} - {None, ""}
        return values.pop() if len(values) == 1 else getattr(Description(), name)

    return Description(quantity, **{name: agreed(name) for name in ("vertical", "datum", "way", "size")})


def named(stem: str, quantity: str) -> Description:
    """What a file's name says. Only words that no well is called count."""
    known = r"owt|twt|(?:one|two) ?way" if quantity == TIME else r"tvd ?(?:ss|msl|srd|r?kb)?|sstvd|subsea|ft|feet"
    return remarked([f"depth {word}" for word in re.findall(rf"\b(?:{known})\b", plain_words(stem))], quantity)
