"""The columns of a well's table, each with all that the file says about it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..numbers import null_codes
from ..table import Table
from ..units import FOOT, plain_words
from ..vocabulary import DEPTH, TIME, Description, describe, named, remarked
from .source import Index

# Up to one row in so many may be damaged. It is skipped, with a warning; more of them stop the run.
FEW = 25
_SEA_DATUM = r"(datum|reference)( is| level)? (msl|(mean )?sea level)"
# Words by which a line is known for a header, and at which one with spaces in its names is cut.
HEADINGS = {
    "well": r"\b(well ?(name|id|bore)?|borehole|uwi|api|скважина|скв)\b",
    "angle": r"\b(inc|incl|inclination|dev|devi|deviation|drift|angle|zenith|угол)\b",
    "azimuth": r"\b(azi?|azm|azim\w*|aziuth|hazi|direction|bearing|азимут)\b",
    "place": r"\b(dx|dy|[xy] ?offset|(east|north)(ing)?( offset)?|e ?w|n ?s|x|y)\b",
    **{index.name: index.value for index in Index},
    "more": r"\b(elev\w*|tvd\w+|md\w+|(average|avg|interval|int) vel\w*)\b",
}


@dataclass(frozen=True)
class Column:
    """`values` are as the file has them, NaN where there are none."""

    number: int
    heading: str
    says: Description
    values: np.ndarray

    @property
    def index(self) -> Index:
        return Index.of(self.says)

    def __str__(self) -> str:
        return f'"{self.heading}"' if self.heading else f"column {self.number + 1}"


def described(
    table: Table, quantities: Sequence[str], headings: Sequence[str] = (), skip: Collection[int] = ()
) -> list[Column]:
    """The columns of these quantities that have values. `headings` stand in for those of a table with none."""
    pairs = enumerate(table.header) if table.header else zip(table.numeric_columns, headings)
    remarks = [*table.remarks, *_said_in_rows(table)]
    general = {quantity: remarked(remarks, quantity) for quantity in (DEPTH, TIME, "dx")}
    columns = []
    for number, heading in pairs:
        says = describe(heading)
        if says.quantity in quantities and number in table.numeric_columns and number not in skip:
            if says.quantity in (DEPTH, TIME):
                says = says.filled(general[says.quantity]).filled(named(table.path.stem, says.quantity))
            elif says.quantity in ("x", "y", "dx", "dy"):
                says = says.filled(Description(says.quantity, size=general["dx"].size))
            values = table.numbers(number, spare=len(table.rows) // FEW)
            values = np.where(null_codes(values), np.nan, values)
            known = values[np.isfinite(values)]
            # A column of one value is the datum's elevation, unless it is plainly a depth, as of one sample a well.
            level = len(known) > 1 and not np.ptp(known) and not re.search("depth|md|tvd", heading, re.I)
            if len(known) >= min(2, len(values)) and not (says.quantity == DEPTH and level):
                columns.append(Column(number, heading if table.header else "", says, values))
    return columns


def _said_in_rows(table: Table) -> list[str]:
    """What columns such as "Depth type" and "Time unit" say."""
    said = []
    for number, heading in enumerate(table.header):
        if re.fullmatch(r"(depth|time)[ _]?(type|units?|ref\w*|datum)", heading, re.I):
            if number in table.numeric_columns:
                continue
            if len(texts := set(table.texts(number)) - {""}) > 1:
                raise SeisKrigError(f'{table.name}: "{heading}" differs from row to row. Give each kind its own table.')
            said += [f"{re.split('(?i)(?<=depth)|(?<=time)', heading)[0]} {text}" for text in texts]
    return said


def best_of(
    table: Table, columns: Sequence[Column], rank: Callable[[Column], tuple[object, ...]],
    comparable: Callable[[Column], np.ndarray], tolerance: float,
) -> Column | None:  # fmt: skip
    """The column of least rank. Others of that rank are a cross-check: they must say the same."""
    if not columns:
        return None
    best = min(columns, key=rank)
    for other in (one for one in columns if one is not best and rank(one) == rank(best)):
        if np.fmax.reduce(np.abs(comparable(best) - comparable(other)), initial=0) > tolerance:
            raise SeisKrigError(
                f"{table.name}: the columns {best} and {other} could mean the same, but differ. Remove or rename the "
                "one that is not to be used."
            )
    return best


def check_words(table: Table, column: Column, feedback: Feedback) -> None:
    """Words that are not understood could be a datum or a unit. Where the rest leaves that open, they stop the run."""
    says = column.says
    loose = next((line for line in table.remarks if re.match(_SEA_DATUM, plain_words(line))), None)
    if loose and says.quantity == DEPTH and says.vertical is None and not says.datum:
        feedback.warn(
            f'{table.name} says "{loose.strip()}", but not of what. {column} is taken as measured from the rig. If it '
            'is from sea level, head it "TVDSS".'
        )
    if not says.unknown:
        return
    problem = f'{table.name}: "{" ".join(column.says.unknown)}" in the heading {column} is not understood'
    if column.says.quantity == DEPTH and column.says.vertical is not False and not column.says.datum:
        raise SeisKrigError(f'{problem}. Head the column "MD", "TVD" or "TVDSS", with its unit, as in "TVDSS (m)".')
    feedback.warn(f"{problem}. If it is a unit or a datum, reword the heading, or set DEPTH_UNIT.")


def complete_rows(table: Table, columns: Sequence[Column], feedback: Feedback) -> np.ndarray:
    complete = np.isfinite([column.values for column in columns]).all(axis=0)
    if not complete.all():
        feedback.warn(f"{table.name}: {(~complete).sum()} rows with a missing or damaged value are skipped.")
    if complete.sum() < 2:
        raise SeisKrigError(f"{table.name} has fewer than two complete rows. Check that it is the right file.")
    return np.asarray(complete)


def positive(values: np.ndarray) -> np.ndarray:
    """Times and depths from the rig that were exported with a minus sign, without it."""
    return -values if np.nanmedian(values) < 0 and -np.nanmin(values) > np.nanmax(values) else values


def rising_with(values: np.ndarray, guide: np.ndarray) -> np.ndarray:
    """Depths from sea level can have either sign. They are turned to grow with times or measured depths."""
    known = np.isfinite(values + guide)
    return -values if known.sum() > 1 and np.cov(values[known], guide[known])[0, 1] < 0 else values


def shared_unit(depths: Sequence[Column], otherwise: float) -> float:
    """For depths that state no unit: that of another, unless the hole would then be shorter than it is deep."""
    stated = next((column for column in depths if column.says.size), None)
    if stated is None:
        return otherwise
    along = [column.values for column in depths if column.index is Index.MD and not column.says.size]
    rows = np.isfinite(stated.values + (along[0] if along else np.nan))
    short = rows.any() and span(along[0], rows) < 0.9 * span(stated.values, rows)
    return otherwise if short else stated.says.size or otherwise


def span(values: np.ndarray, rows: np.ndarray) -> float:
    return float(np.fmax.reduce(values[rows], initial=-np.inf) - np.fmin.reduce(values[rows], initial=np.inf))


def unit_name(size: float) -> str:
    return {1.0: "m", FOOT: "ft"}.get(size, f"units of {size:g} m")
