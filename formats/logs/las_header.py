"""The sections and header items of a LAS file."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from ...core.errors import SeisKrigError
from ..numbers import is_number, parse_number
from ..units import is_unit

_SECTIONS = (
    ("A", r"log_data|ascii|a\b|a(?!\w*_)"),
    ("C", r"log_definition|c(?!\w*_(data|definition|parameter))"),
    ("P", r"log_parameter|p(?!\w*_(data|definition|parameter))"),
    ("V", r"v"),
    ("W", r"w"),
)
_LONGEST_LINE = 1000


@dataclass(frozen=True)
class Item:
    name: str
    unit: str
    value: str
    description: str

    @property
    def number(self) -> float | None:
        """The value, or else the description: LAS 1.2 swaps them for most items."""
        text = next((text for text in (self.value, self.description) if is_number(text)), None)
        return parse_number(text, "," if "," in text else ".") if text else None


@dataclass(frozen=True)
class Sections:
    """`items` are those of the version, well and parameter sections; `data` has (line number, text)."""

    items: dict[str, Item]
    curves: list[Item]
    data: list[tuple[int, str]]
    data_title: str

    def text(self, name: str) -> str:
        """An item of the well section. LAS 1.2 puts it after the colon, though not every file keeps to that."""
        item = self.items.get(name)
        if item is None:
            return ""
        version = self.items.get("VERS")
        label = re.fullmatch(rf"|{name}( name)?|unique well id|location", item.description, re.I)
        swapped = item.value.upper() == name or (version is not None and (version.number or 2) < 2)
        return item.description if swapped and not label else item.value


def read_sections(path: Path, lines: list[str]) -> Sections:
    """Split a file. Of LAS 3.0's data sections, only the log is kept."""
    items: dict[str, Item] = {}
    curves: list[Item] = []
    data: list[tuple[int, str]] = []
    section, title, seen = None, "", set()
    for number, raw in enumerate(lines, 1):
        line = raw.strip()
        if not line or line[0] == "#":
            continue
        if line[0] == "~":
            section = next((key for key, pattern in _SECTIONS if re.match(pattern, line[1:].strip(), re.I)), None)
            if section == "A" and data:
                raise SeisKrigError(f"{path.name} has a second log section at line {number}. Split it into two files.")
            title = line if section == "A" else title
            section = None if section == "C" and section in seen else section
            seen.add(section)
        elif section == "A":
            data.append((number, raw))
        elif section and (item := _item(line, section)):
            if section == "C":
                curves.append(item)
            elif item.name.upper() not in items or not items[item.name.upper()].value:
                items[item.name.upper()] = item
    if not seen - {None}:
        raise SeisKrigError(f"{path.name} is not a LAS file: it has no ~ sections. Move it out of the folder of logs.")
    return Sections(items, curves, data, title)


def _item(line: str, section: str) -> Item | None:
    """``NAME.UNIT value : description``. The last colon parts them, unless it is one of a time of day."""
    line = line[:_LONGEST_LINE]
    if not re.search(r"[.:]", line) or not re.search(r"\w", line):
        return None
    if "." not in line.partition(":")[0]:
        name, _, value = line.partition(":")
        return Item(name.strip(), "", value.strip(), "")
    # A curve's name can end in a full stop of its own.
    found = re.match(r"(.*?\S\.)\.(.*)", line) if section == "C" and ".." in line.rpartition(":")[0] else None
    name, rest = found.groups() if found else re.sub(r"^\.(?=[^:.]*\w\s*\.)", "", line).partition(".")[::2]
    colons = [
        colon.start()
        for colon in re.finditer(":", rest)
        if not re.fullmatch(r"\d:[0-5]\d", rest[colon.start() - 1 : colon.end() + 2])
    ]
    end = (colons[0] if section == "P" else colons[-1]) if colons else len(rest)
    unit, value = [*re.split(r"\s+", rest[:end].rstrip(), maxsplit=1), ""][:2]
    word, _, after = value.partition(" ")
    if not unit and is_unit(word) and (section == "C" or is_number(after.strip())):  # a unit set apart from its dot
        unit, value = word, after.strip()
    return Item(name.strip(), unit.rstrip("."), value, rest[end + 1 :].strip())
