"""Taking one curve from every well's files, in one unit."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..units import meaning, spelling
from .source import LogSource

_FRACTION_NAMES = re.compile(r"phi|por|^sw|^vsh|^vcl|ntg|^кп", re.I)
_SUSPECT_RATIO = 20


@dataclass(frozen=True)
class Run:
    """A curve from one file."""

    source: LogSource
    unit: str
    values: np.ndarray


def gather_curve(
    sources: Mapping[str, Sequence[LogSource]], name: str, feedback: Feedback, needed: bool = True
) -> tuple[dict[str, list[Run]], str]:
    """The runs of each well that has the curve, and their common unit. A well is skipped if it lacks a `needed` one."""
    runs: dict[str, list[Run]] = {}
    for well, files in sources.items():
        for source in files:
            curve = source.curve(name)
            if curve and np.isfinite(values := curve.read()).any():
                runs.setdefault(well, []).append(Run(source, curve.unit, values))
    if not runs:
        known = sorted({label for files in sources.values() for source in files for label in source.curve_names})
        raise SeisKrigError(f'No well has values for the curve "{name}". Set CURVE to one of: {", ".join(known[:40])}.')
    for well in sources:
        if well not in runs:
            feedback.warn(f"Well {well}{' is skipped: it' * needed} has no values for {name}.")

    units = Counter(run.unit for own in runs.values() for run in own if run.unit)
    # The most common unit; between equals the larger, so that the choice does not hang on the wells' order.
    unit = max(
        units, key=lambda u: (sum(n for v, n in units.items() if _kind(v) == _kind(u)), _kind(u)[1], u), default=""
    )
    runs = {well: [_converted(run, unit, name, feedback) for run in own] for well, own in runs.items()}
    _check_magnitudes([run for own in runs.values() for run in own], name, unit, feedback)
    return runs, unit


def _kind(unit: str) -> tuple[str, float]:
    return meaning(unit) or (spelling(unit), 1.0)


def _converted(run: Run, unit: str, name: str, feedback: Feedback) -> Run:
    if not run.unit:
        if unit:
            feedback.warn(
                f"{run.source.origin} gives no unit for {name}. It is taken to be {unit}, as in the other wells."
            )
        return run
    (quantity, size), (wanted, wanted_size) = _kind(run.unit), _kind(unit)
    if quantity != wanted:
        raise SeisKrigError(
            f"{name} is in {run.unit} in {run.source.origin} but in {unit} in other wells, and SeisKrig cannot convert "
            "between them. Give the curve the same unit in every file."
        )
    if size != wanted_size:
        feedback.info(f"{run.source.origin}: {name} is converted from {run.unit} to {unit}.")
    return replace(run, unit=unit, values=run.values * (size / wanted_size))


def _check_magnitudes(runs: Sequence[Run], name: str, unit: str, feedback: Feedback) -> None:
    """Catch percent among fractions, and the like, where the units are missing or wrong."""
    sizes = [float(np.nanpercentile(np.abs(run.values), 90)) for run in runs]
    pairs = sorted(((size, run) for size, run in zip(sizes, runs) if size > 0), key=lambda pair: pair[0])
    if not pairs or pairs[-1][0] < _SUSPECT_RATIO * pairs[0][0]:
        return
    (low, small), (high, large) = pairs[0], pairs[-1]
    where = [
        f"{run.source.origin} (well {run.source.well})" if run.source.well else run.source.origin
        for run in (small, large)
    ]
    problem = f"{name} reaches about {low:.3g} in {where[0]} but {high:.3g} in {where[1]}"
    if (_kind(unit)[0] == "fraction" or (not unit and _FRACTION_NAMES.search(name))) and low <= 1 < 1.5 < high:
        raise SeisKrigError(
            f"{problem}: fractions and percent seem to be mixed. State the right unit, v/v or %, in each file."
        )
    feedback.warn(f"{problem}. Check that they are in the same unit.")
