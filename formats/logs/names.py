"""Matching well names across the layer, the logs and the tables.

Case, spaces and separators do not matter, but the grouping of digits does: F02-1 is f02_1, and is neither
F02-10 nor F0-21.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path

from ...core.errors import SeisKrigError

# Beside a well's name in a file name, these words make it another well: a number, a letter, a sidetrack.
_PART_OF_A_NAME = re.compile(r"\d{1,3}[^\W\d]?|[^\W\d]|(st|t|bis|r)\d+|st|bis|бис")
_GLUED_SUFFIX = re.compile(r"(?<=\d)(td|dev|logs?|checkshots?)$", re.I)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold()) or [name]


def _digit_breaks(words: Sequence[str]) -> frozenset[int]:
    ends = accumulate(map(len, words))
    return frozenset(end for end, a, b in zip(ends, words, words[1:]) if a[-1].isdigit() and b[0].isdigit())


def api_key(name: str) -> str:
    """An API number of 10, 12 or 14 digits as 12: the well and its sidetrack. Empty for any other name."""
    digits = re.sub(r"[-\s]|\.0+$", "", name)
    digits = "0" * (len(digits) % 2) + digits if name.isdigit() else digits  # spreadsheets drop a leading zero
    return f"{digits}00"[:12] if digits.isascii() and digits.isdigit() and len(digits) in (10, 12, 14) else ""


def has_sidetrack_code(name: str) -> bool:
    """Whether it is the API number of a sidetrack."""
    return api_key(name)[10:] not in ("", "00")


class WellNames:
    """The wells that files and table rows are matched to."""

    def __init__(self, names: Sequence[str]) -> None:
        self._known: dict[str, dict[frozenset[int], list[str]]] = {}
        for name in names:
            words = _words(name)
            spellings = self._known.setdefault("".join(words), {})
            spellings.setdefault(_digit_breaks(words), []).append(name)
        self._others: dict[object, set[str]] = {}
        for name in filter(api_key, names):
            self.also_called(name, name)

    def also_called(self, well: str, other: str) -> None:
        """Let a further name or number stand for a well, unless several wells have it."""
        if other:
            self._others.setdefault(api_key(other) or name_key(other), set()).add(well)

    def match(self, name: str) -> str | None:
        """The well that a whole name stands for."""
        return self._match(_words(re.sub(r"(?<=^\d{12})\.0+$|(?<=^\d{14})\.0+$", "", name)), name) if name else None

    def _match(self, words: Sequence[str], source: str) -> str | None:
        spellings, breaks = self._known.get("".join(words), {}), _digit_breaks(words)
        if breaks in spellings:
            first, *twins = spellings[breaks]
            if twins:
                raise SeisKrigError(
                    f'Two wells are named "{first}" and "{twins[0]}", so their logs cannot be told apart. '
                    "Rename or remove one, or choose another NAME_FIELD."
                )
            return first
        # F021 may be F02-1 with its separators removed. W-11 has a separator, so it is not W-1-1.
        loose = [name for names in spellings.values() for name in names if len(words) == 1 or len(_words(name)) == 1]
        others = self._others.get(api_key("".join(words)) or ("".join(words), breaks), set())
        return _only(loose, source) or (min(others) if len(others) == 1 else None)

    def match_file(self, path: Path) -> str | None:
        """The well whose name a file's name holds, as in F02-1_TD.txt. The longest such name wins."""
        words = _words(_GLUED_SUFFIX.sub(r" \1", re.sub(r"(?i)\bt-d$|(?<=_)t-d$", "td", path.stem)))
        for length in range(len(words), 0, -1):
            found = []
            for start in range(len(words) - length + 1):
                beside = words[max(start - 1, 0) : start] + words[start + length : start + length + 1]
                if not any(map(_PART_OF_A_NAME.fullmatch, beside)):
                    found.append(self._match(words[start : start + length], path.name))
            if any(found):
                return _only(sorted({name for name in found if name}), path.name)
        return None


def _only(names: Sequence[str], source: str) -> str | None:
    if len(names) > 1:
        raise SeisKrigError(
            f'"{source}" fits more than one well: {" and ".join(names)}. Spell it as in the well layer.'
        )
    return names[0] if names else None


def name_key(name: str) -> tuple[str, frozenset[int]]:
    """Equal for two spellings of one name."""
    words = _words(name)
    return "".join(words), _digit_breaks(words)


def file_stems(names: Sequence[str]) -> dict[str, str]:
    """For each well, a file name that every system allows and that `WellNames` matches to it."""
    stems = {name: re.sub(r'[<>:"/\\|?*\x00-\x1f]|^[.~]|[. ]$', "_", name) for name in names}
    stems = {name: re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)$", r"\1_", stem) for name, stem in stems.items()}
    owners: dict[str, str] = {}
    for name, stem in stems.items():
        if owners.setdefault(stem.casefold(), name) != name:
            raise SeisKrigError(f'Wells "{owners[stem.casefold()]}" and "{name}" would share a file. Rename one.')
    return stems


def files_in(folder: Path, parameter: str) -> list[Path]:
    """A folder's files by name, without hidden ones and the lock files of office programs."""
    if not folder.is_dir():
        raise SeisKrigError(f"{parameter} is {folder}, which is not a folder. Choose the folder that holds the files.")
    return sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith((".", "~$")))
