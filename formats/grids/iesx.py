"""GeoFrame's IESX card image: x, y, segment, symbol and the value open each pick's line."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..text import read_lines
from ..units import is_unit
from .stated import Labels

_NUMBER = r"(-?\d+\.\d*(?:[Ee][-+]?(?:0\d\d(?=\s)|\d\d|\d(?=\s)))?)"
_POSITION = re.compile(rf" *{_NUMBER} *{_NUMBER}")
_SPACED = re.compile(rf"\s*{_NUMBER}\s+{_NUMBER}\s*\d+\s+\d+\s+{_NUMBER}(?:\s|$)")
# Fields that are full touch their neighbours, and Fortran fills with stars one that overflows.
_FIXED = re.compile(r"([-+ .\dEe]{16})([-+ .\dEe]{16})[ \d*]{3}[- \d*]{3}([-+ .\dEe]{9}|\*{9})")


def read_iesx(path: Path, feedback: Feedback) -> tuple[np.ndarray, np.ndarray, Labels]:
    """Positions, values, and the unit that ends the PROFILE card."""
    lines = [line.removeprefix("EOD") for line in read_lines(path, feedback)]
    profiles = [line for line in lines if line.startswith("PROFILE")]
    units = {word if is_unit(word := line.split()[-1]) else "" for line in profiles}
    if len({line.split("TYPE")[0].strip() for line in profiles}) > 1 or len(units) > 1:
        raise SeisKrigError(f"{path.name} holds more than one horizon. Export each to a file of its own.")
    picks = []
    for number, line in enumerate(lines, 1):
        found = _SPACED.match(line) or _FIXED.match(line)
        if found or _POSITION.match(line):
            try:
                x, y, value = found.groups() if found else ()
                picks.append((float(x), float(y), np.nan if "*" in value else float(value)))
            except ValueError:
                raise SeisKrigError(f"{path.name}, line {number} is not a whole IESX pick. Export it again.") from None
    table = np.array(picks).reshape(-1, 3)
    feedback.info(f"{path.name}: IESX, {len(table):,} picks.")
    return table[:, :2], table[:, 2], Labels("".join(units))
