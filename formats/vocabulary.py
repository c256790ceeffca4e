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
_SEA = r"ss|msl|bsl|bmsl|sl|lat|sub ?sea|(mean )?sea ?level|абс\w*|ао"
_RIG = r"r?kb|rt|df|rf|bdf|brt|kelly( bushing)?|rotary( table)?|(drill|derrick|rig) floor|(well|log) datum|ротора"
_SEISMIC = r"srd|seismic( reference)?( datum)?|datum"
_GROUND = r"gl|ground( level)?"
QUALIFIERS = rf"\b({_SEA}|asl|amsl|{_RIG}|{_SEISMIC}|{_GROUND}|from|below|above|\d)\b"
# Each phrase is taken out once it is read, so the longer ones come first.
_PHRASES: tuple[tuple[str, dict[str, Any]], ...] = (
    (r"(average|avg|ave|averag|mean) vel\w*|v ?(avg|ave)", {"quantity": VELOCITY, "kind": "average"}),
    (r"(interval|int) vel\w*|v ?int", {"quantity": VELOCITY, "kind": "interval"}),
    (
        r"vel\w*|interval|int|delta|diff\w*|drift (time|ms)|source|gun|hydrophone|water|static|dls|dog ?leg|error"
        r"|sonic(?! (twt|owt|time))|section|thickness|course|rate|build|turn|closure|date",
        {"quantity": OTHER},
    ),
    (r"owtt?|ow|(one|1) ?way|одинарное", {"quantity": TIME, "way": 1}),
    (r"twtt?|tw|(two|2) ?way|двойное|t0", {"quantity": TIME, "way": 2}),
    (r"(measured|observed|raw|slant|first break|fb)( travel| trans| transit)? time", {"quantity": TIME, "kind": "raw"}),
    (
        r"(vertical |vert )?(travel|transit|trans) ?time|vertical time|first break|вертикальное время",
        {"quantity": TIME, "kind": "travel"},
    ),
    (r"times?|etim|время", {"quantity": TIME}),
    (r"azim\w* angle|(drift|deviation) (direction|azimuth)|дирекционный угол", {"quantity": "azimuth"}),
    (
        r"inc|incl|inclination|dev|devi|deviation|drift|(hole )?angle|zenith|зенит|(зенитный )?угол",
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
    (r"md|measured|ahd?|along hole|по стволу|измеренная", {"quantity": DEPTH, "vertical": False}),
    (r"depths?|dept|dep|глубин\w*", {"quantity": DEPTH}),
    (r"elevations?|elev|altitude|height|отметк\w+", {"quantity": DEPTH, "vertical": True, "up": True}),
    (r"a(m?)sl|above (mean )?sea ?level|above msl", {"datum": SEA, "up": True}),
    (r"z", {"quantity": DEPTH, "vertical": True}),
    (_SEA, {"datum": SEA}),
    (_RIG, {"datum": RIG}),
    (_SEISMIC, {"datum": SEISMIC}),
    (_GROUND, {"datum": GROUND}),
    (r"raw|observed|uncorrected", {"kind": "raw"}),
    (r"corrected|corr|calibrated|final", {"corrected": True}),
)
_GLUED = re.compile(r"\b(tvd|md|depth|dept|z)(ss|msl|srd|r?kb|b?rt|df|gl|bsl|bdf)\b|\b(ss)(tvd)\b")
_NEUTRAL = re.compile(
    r"\d+\w?|v\d+|from|below|to|in|of|at|the|are|is|and|rel\w*|ref\w*|picked|pick|auto|logg\w*|log|driller\w*|hole|well"
    r"|survey|station|checkshots?|check|shots?|cs|td|vsp|geophone|receiver|level|true|total|value|units?|index|top|us"
    r"|по|от|в"
)
_DATUMS = {SEA: rf"{_SEA}|a(m?)sl", RIG: _RIG, SEISMIC: _SEISMIC, GROUND: _GROUND}
# A comment is cut into clauses where it turns to another subject.
_SUBJECT = re.compile(
    r"(?<!and )\b(((true )?vertical |sub ?sea |measured )?depths?|md|tvd\w*|times?|owtt?|twtt?|(one|two|1|2)[ -]?way"
    r"|velocit\w+|elevations?|(datum|r?kb)(?=( elev\w*)?\W*\d)|глубин\w*|время)\b",
    re.I,
)
_TITLES = re.compile(
    r"time\W{0,3}depth|depth\W{0,3}time|vertical seismic profile|2 ?[x*] ?owt|\([^)]*\d(?!.?way)[^)]*\)", re.I
)
_FIGURE = re.compile(r"(?<![\w-])-?\d[\d.,]*\s*\(?\s*(m|ft|feet|met\w+|ms)\b|[:=]\s*-?\d(?!.?way)", re.I)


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
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})|(?i:\bz.axis\b)", " ", text)
    words = plain_words(text.replace(speed[0], " ") if speed else text)
    words = _GLUED.sub(lambda glued: " ".join(filter(None, glued.groups())), words)
    datums = {
        named.start(): datum for datum, known in _DATUMS.items() if (named := re.search(rf"\b({known})\b", words))
    }
    # Alone, RT is a resistivity and LAT a latitude.
    bare = re.fullmatch(rf"{_RIG}|{_GROUND}|lat( \w+)?|datum", words)
    for pattern, says in _PHRASES:
        words, count = re.subn(rf"\b(?:{pattern})\b", " ", words)
        found = says | found if count else found
    if len(datums) > 1 and datums[min(datums)] == RIG:  # "KB above MSL" is the rig
        found |= {"datum": RIG, "up": False}
    if bare and not quantity:
        return Description(datum=found.get("datum", ""), unknown=(text,))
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
    said: list[Description] = []
    for clause in (clause for line in lines for clause in _clauses(line)):
        words = plain_words(clause)
        across = re.search(r"\b(dx|dy|x and y|x ?y|offsets?|easting|coordinates?|map)\b", words)
        of_depth = re.search(r"\b(depths?|md|tvd\w*|units?|values|sub ?sea|глубин\w*)\b", words)
        if quantity == TIME:
            said += map(describe, re.findall(r"\b(owtt?|twtt?|(?:one|two|1|2) ?way|одинарное|двойное)\b", words))
            unit = re.search(r"\b(?:times?|owt|twt|way)(?: (?:are|is|in|units?|given|values))* (\w+)", words)
            said += [describe(unit[1], TIME)] if unit and (meaning(unit[1]) or ("",))[0] == "time" else []
        elif bool(across) == (quantity != DEPTH) and (across or of_depth):
            words = re.sub(r"^tvd (?=(ref\w*|datum) r?kb)", "", words)  # says where TVD starts, not what a column is
            one = describe(
                re.sub(r"\b(times?|owt|twt|\w+ ?way|dx|dy|x|y|north|direction|grid|z|ms|s)\b", "", words), DEPTH
            )
            said.append(one if one.quantity == DEPTH else Description())

    def agreed(name: str) -> Any:
        values = {getattr(one, name) for one in said} - {None, ""}
        return values.pop() if len(values) == 1 else getattr(Description(), name)

    return Description(quantity, **{name: agreed(name) for name in ("vertical", "datum", "way", "size")})


def _clauses(line: str) -> list[str]:
    """Those about whole columns. One with a figure, such as "Gun depth 20 ft", is about a single thing."""
    line = re.sub(r"(?i)\b(converted|derived|computed) from .*", "", _TITLES.sub(" ", line))
    cuts = [0, *[subject.start() for subject in _SUBJECT.finditer(line)][1:], len(line)]
    return [clause for start, stop in zip(cuts, cuts[1:]) if not _FIGURE.search(clause := line[start:stop])]


def named(stem: str, quantity: str) -> Description:
    """What a file's name says. Only words that no well is called count, and not a list of several columns."""
    words, known = plain_words(stem), r"owt|twt|(?:one|two|1|2) ?way" if quantity == TIME else "ft|feet"
    if quantity != TIME and "md" not in words.split():
        known += r"|tvd ?(?:ss|msl|srd|r?kb)?|sstvd|subsea|(?<=\d )(?:ss|msl)$"
    return remarked([f"depth {word}" for word in re.findall(rf"\b(?:{known})\b", words)], quantity)
