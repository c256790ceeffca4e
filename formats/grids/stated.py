"""What a horizon file says about its Z, and the conversion that follows from it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ...core.data.survey import Axis
from ...core.feedback import Feedback
from ..logs.source import Index
from ..units import FOOT, MOST_SECONDS, meaning, plain_words, split_unit
from ..vocabulary import DEPTH, describe
from .horizons import vertical_factor

_UP = r"\b(elev\w*|height|altitude|positive up\w*|negative down\w*|above (mean )?sea level)\b"
_DOWN = r"\b(positive down\w*|below (mean )?sea level)\b"
_WELL_DATUM = r"\b(md|measured depth|(tvd)?(r?kb|rt)|kelly|(below|from) (ground|gl|sea ?(bed|floor)|mud ?line))\b"
_VERTICAL = rf"\b(z|z ?units?|vertical|domain|values?)\b|{_UP}|{_DOWN}|" + "|".join(index.value for index in Index)
_HORIZONTAL = r"\b(x|y|xy|xy ?units?|horizontal|eastings?|northings?|coordinates?|distances?|spacing|cell|bin)\b"
_OTHER_SUBJECT = r"\b(date|creation|(export|run|local) time|time ?stamp|crs|projection|projcs|velocity|interval)\b"
_NAMING = r"\b(name|file|project|survey|source|surface of)\b"
_PLAIN_REMARKS = r"\b(in|z|ss|msl|srd|tvd|positive|negative|down|up|below|above|mean|sea|level)\b"
_REMEDY = "Set Z_UNIT to what the values are."


@dataclass(frozen=True)
class Stated:
    """None stands for what is not said. `size` is the unit in ms or metres; `up` is true of elevations."""

    is_time: bool | None = None
    one_way: bool | None = None
    size: float | None = None
    up: bool | None = None

    def __str__(self) -> str:
        way = {None: "", True: "one-way ", False: "two-way "}[self.one_way]
        kind = f"{way}time" if self.is_time else "elevation" if self.up else "depth"
        units: dict[float | None, str] = {1.0: "ms", 1000.0: "seconds"} if self.is_time else {1.0: "m", FOOT: "ft"}
        other = f"units of {self.size:g} {units[1.0]}" if self.size else ""
        return f"{kind} in {units.get(self.size, other)}" if self.size else kind

    def conflicts(self, other: Stated) -> bool:
        return any(a is not None and b is not None and a != b for a, b in zip(self._facts[:3], other._facts[:3]))

    def filled(self, other: Stated) -> Stated:
        """With what only `other` says."""
        return Stated(
            self.is_time if self.is_time is not None else other.is_time,
            self.one_way if self.one_way is not None else other.one_way,
            self.size or other.size,
            self.up if self.up is not None else other.up,
        )

    @property
    def _facts(self) -> tuple[object, ...]:
        return self.is_time, self.one_way, self.size, self.up


# In the order of the parameter Z_UNIT.
Z_UNITS = (
    *(Stated(True, one_way, size) for one_way in (False, True) for size in (1.0, 1000.0)),
    *(Stated(False, None, size) for size in (1.0, FOOT)),
)


@dataclass(frozen=True)
class Labels:
    """A file's words: the heading or the unit of its values, and its comments."""

    heading: str = ""
    comments: tuple[str, ...] = ()


def parse(text: str) -> Stated | None:
    """What a heading or a remark states; None if it contradicts itself."""
    words = _words(text)
    units = _units(text)
    # "Z" and "time" alone leave open what is measured, and which way.
    rest = re.sub(r"\bz\b", "", words)
    one_way = bool(re.search(Index.OWT.value, rest))
    rest = re.sub(Index.OWT.value, "", rest)
    timed = one_way or bool(re.search(Index.TWT.value, rest))
    two_way = bool(re.search(Index.TWT.value, re.sub(r"\b((travel ?)?time|время)\b", "", rest)))
    deep = describe(re.sub(Index.TWT.value, "", rest)).quantity == DEPTH
    if units is None or len(units) > 1 or (one_way and two_way) or (timed and deep):
        return None
    quantity, size = units.pop() if units else (None, None)
    if timed and quantity == "length":
        return None
    # Petrel calls any vertical axis depth, so a unit of time overrules that word.
    is_time = quantity == "time" if quantity else True if timed else False if deep else None
    up = False if re.search(_DOWN, words) else True if re.search(_UP, words) else None
    return Stated(is_time, one_way if one_way or two_way else None, size, up)


def _words(text: str) -> str:
    words = plain_words(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|['’]s\b", " ", text))
    return re.sub(r"\b(depth|time)s\b", r"\1", words)


def _units(text: str) -> set[tuple[str, float]] | None:
    """Units of time and length. None if one may be part of a name, as in "Ft Union"; "F sand" has none."""
    words, bracketed = _words(text).split(), _words(" ".join(re.findall(r"[(\[](.*?)[)\]]", text))).split()
    found = set()
    for before, word, after in zip(["", *words], words, [*words[1:], ""]):
        known = meaning(word)
        if not known or known[0] not in ("time", "length") or before.isdigit():
            continue
        led = re.search(rf"^(in|units?)$|{_VERTICAL}", before)
        closed = not after or re.search(f"{_VERTICAL}|{_PLAIN_REMARKS}|{_WELL_DATUM}|^(one|two)$", after)
        if word in bracketed or (len(word) > 1 and (led or closed)) or ((led or not before) and closed):
            found.add(known)
        elif len(word) > 1:
            return None
    return found


def read_stated(name: str, labels: Labels, feedback: Feedback) -> Stated:
    """All that the file `name` says. Its heading overrules its comments, and names only raise a doubt."""
    remarks = list(_remarks(labels.comments))
    found = Stated()
    for text in filter(None, [labels.heading, *(text for text, firm in remarks if firm)]):
        said = parse(text)
        if said is None:
            feedback.warn(f'{name}: "{text}" can be read in more than one way, and is not acted on. {_REMEDY}')
        elif said.conflicts(found):
            feedback.warn(f'{name}: Z is taken as {found}, although the file also says "{text}". {_REMEDY}')
        else:
            found = found.filled(said)
        if re.search(_WELL_DATUM, plain_words(text)):
            feedback.warn(f'{name}: "{text}" is not measured from the seismic datum, and is not shifted. Check it.')
    for text in [name.rsplit(".", 1)[0], *(text for text, firm in remarks if not firm)]:
        said = parse(text) or Stated()
        one_way = said.one_way and found.one_way is None and found.is_time is not False
        if one_way or (said.size == FOOT and not found.size and not found.is_time):
            feedback.warn(f'{name}: "{text}" suggests {said}, but Z is not converted on that alone. {_REMEDY}')
    unit = split_unit(labels.heading)[1]
    if unit and not found.size and re.sub(f"{_VERTICAL}|{_PLAIN_REMARKS}", "", plain_words(unit)).strip():
        feedback.warn(f'{name}: "{unit}" is no known unit of time or depth, and is not acted on. {_REMEDY}')
    return found


def _remarks(comments: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """The parts of comments that may be about Z, and whether they surely are."""
    for text in (part.strip(" \t!#->") for line in comments for part in re.split(r";|\.\s", line)):
        words = _words(text)
        if re.search(_OTHER_SUBJECT, words) or re.search(r"\d:\d\d", text):
            continue
        vertical = re.search(_VERTICAL, words)
        if re.search(_HORIZONTAL, words):
            if vertical:
                yield re.split(_HORIZONTAL, words[vertical.start() :])[0].strip(), not re.search(_NAMING, words)
        elif len(words.split()) > 2 and all(map(meaning, words.split())):  # a row of units with no names above it
            yield words.split()[-1], len(words.split()) == 3
        elif words:
            yield text, bool(vertical) and not re.search(_NAMING, words)


def conversion(
    name: str, values: np.ndarray, stated: Stated, axis: Axis | None, is_time: bool, size: float, feedback: Feedback
) -> float:
    """What values are multiplied by to suit a cube with this `axis`, whose depths are in units of `size` metres.

    With no cube, or one of the other domain, only one-way time is converted: no later step could recognise it.
    """
    factor = 2.0 if stated.one_way else 1.0
    if stated.is_time is not None:
        feedback.info(f"{name}: Z is {stated}.")
    if stated.one_way:
        (feedback.info if axis else feedback.warn)(f"{name}: one-way time is doubled, to give two-way time.")
    if axis is None:
        if stated.up or stated.size not in (None, 1.0):
            feedback.warn(f"{name} keeps its unit and sign: {stated}. To convert it to a cube's axis, give SEISMIC.")
        return factor
    if stated.is_time not in (None, is_time):
        feedback.warn(
            f"{name} holds {stated}, but DOMAIN says that the cube is in {'time' if is_time else 'depth'}. It is not "
            "converted. Correct DOMAIN or Z_UNIT."
        )
        return factor * vertical_factor(name, factor * values, axis, False, feedback)

    if is_time and stated.size == 1000 and np.nanmedian(np.abs(values)) > MOST_SECONDS:
        feedback.warn(f"{name} is said to be in seconds, but its values are too large. They are taken as ms.")
    elif stated.size and (scale := stated.size / (1.0 if is_time else size)) != 1:
        factor *= scale
        unit = "ms" if is_time else "ft" if size == FOOT else "m"
        feedback.info(
            f"{name} is converted to the cube's {unit}." + " If it has others, set SEISMIC_UNIT." * (not is_time)
        )
    if stated.up:
        if share_within(-factor * values, axis) >= share_within(factor * values, axis):
            factor = -factor
            feedback.info(f"{name} holds elevations, so its sign is turned.")
        else:
            feedback.warn(f"{name} is said to hold elevations, but fits the cube only as it is. Check its sign.")
    inferred = vertical_factor(name, factor * values, axis, is_time, feedback)
    if abs(inferred) > 1 and stated.size:
        feedback.warn(f"{name} is said to be {stated}, but its values are too small. They are taken as seconds.")
    factor *= inferred
    if (inside := share_within(factor * values, axis)) < 0.5:
        feedback.warn(
            f"{name}: {1 - inside:.0%} of the values lie outside the cube's vertical range, {axis.start:g} to "
            f"{axis.end:g}. Check Z_COLUMN, Z_UNIT and DOMAIN."
        )
    return factor


def share_within(values: np.ndarray, axis: Axis) -> float:
    """The share of the known values that lie on an axis."""
    return float(((values >= axis.start) & (values <= axis.end)).sum() / max(np.isfinite(values).sum(), 1))
