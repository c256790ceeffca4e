"""Units, as they are spelled in logs and tables."""

from __future__ import annotations

import re

FOOT = 0.3048
# No survey records for this many seconds, and no table ends within this many milliseconds.
MOST_SECONDS = 20
# For each quantity, the size of each unit in the first one listed.
_SPELLINGS = {
    "length": {
        1.0: "m meter meters metre metres mtr м метр метер метры",
        FOOT: "ft f feet foot usft ftus ftintl ift usfeet фут футы",
        0.01: "cm",
        0.00254: "1in 01in",
    },
    "time": {1.0: "ms msec msecs millisecond milliseconds мс мсек", 1000.0: "s sec secs second seconds с сек"},
    "angle": {1.0: "deg degree degrees dega ° град", 57.29577951308232: "rad radian radians"},
    "fraction": {
        1.0: "v/v vol/vol v/vdecimal v/vdec vv frac fraction fract "
        "dec decp decimal m3/m3 cfcf ft3/ft3 cc/cc fr дед де долиед",
        0.01: "% pu percent perc pct percnt prcnt",
    },
    "density": {1.0: "g/cm3 g/cc g/c3 gm/cc gr/cc gm/cm3 g/ml gcc gr/cm3 г/см3", 0.001: "kg/m3 k/m3 кг/м3"},
    "slowness": {1.0: "us/m usec/m мкс/м", 1 / FOOT: "us/ft us/f usec/ft usec/f uspf"},
    "velocity": {1.0: "m/s m/sec м/с", 1000.0: "km/s", FOOT: "ft/s f/s ft/sec"},
    "impedance": {
        1.0: "m/skg/m3 kg/m3m/s kg/m2s kg/m2/s pas/m",
        1000.0: "m/sg/cc m/sg/cm3 g/ccm/s g/cm3m/s kpas/m",
        1000 * FOOT: "ft/sg/cc ft/sg/cm3 g/ccft/s g/cm3ft/s",
    },
    "gamma ray": {1.0: "api gapi apigr apiunits gapiunits"},
    "resistivity": {1.0: "ohmm омм"},
    "permeability": {1.0: "md мд", 1000.0: "d darcy"},
}
_UNITS = {
    name: (quantity, size)
    for quantity, sizes in _SPELLINGS.items()
    for size, names in sizes.items()
    for name in names.split()
}


def plain_words(name: str) -> str:
    """A column's name as lower-case words: "TWT_(ms)" and "TWTms" give "twt ms", and "ftKB" gives "ft kb"."""
    words = " ".join(re.findall(r"[^\W_]+", name.casefold()))
    words = re.sub(r"\b(md|tvdss|tvd|depth|twt|owt|time)(ms|m|ft|sec)\b", r"\1 \2", words)
    return re.sub(r"\b(m|ft)(kb|rkb|rt|df|ss|msl|bsl|asl|md|tvdss|tvd)\b", r"\1 \2", words)


def spelling(unit: str) -> str:
    """A unit without the case and punctuation that vary from file to file."""
    return re.sub(r"[\s.()\[\]{}*·^_-]", "", unit.casefold().translate(str.maketrans("µμ³²", "uu32")))


def meaning(unit: str) -> tuple[str, float] | None:
    """The quantity that a unit measures, and its size."""
    return _UNITS.get(spelling(unit))


def is_blank(unit: str) -> bool:
    """Whether a unit only says that there is none."""
    return spelling(unit) in ("", "none", "unitless", "dimensionless", "na", "n/a", "unknown", "?", "euc", "1")


def size_of(unit: str, quantity: str) -> float | None:
    """The size of a unit in metres, ms or degrees, if it measures that quantity."""
    known = meaning(unit)
    return known[1] if known and known[0] == quantity else None


def stated_size(name: str, quantity: str) -> float | None:
    """The size of the unit that a column's name states, as in "TWT (ms)" or "depth_ft"."""
    sizes = (size_of(word, quantity) for word in plain_words(name).split()[1:])
    return next(filter(None, sizes), None)


def is_unit(word: str) -> bool:
    """Whether a cell is a unit and cannot be a column's name, as MD can."""
    known = meaning(word)
    return known is not None and known[0] != "permeability"


def split_unit(name: str) -> tuple[str, str]:
    """A column's name and the unit after it: "PHIE (v/v)", "PHIE [%]" or "PHIE, %"."""
    found = re.fullmatch(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,\s*(.+)|\s(%))", name)
    return (found[1], next(filter(None, found.groups()[1:]), "")) if found else (name, "")
