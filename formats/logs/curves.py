"""Taking one curve from every well's files, in one unit."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..numbers import far_out, without_spikes
from ..units import is_blank, meaning, spelling
from .source import LogSource

_FRACTION_NAMES = re.compile(r"phi|por|^sw|^vsh|^vcl|ntg|^кп", re.I)
_CORRECTIONS = re.compile(r"drho|cor|hdra|delta|diff|err|resid|^d[nt]c?_?r", re.I)
_SUSPECT_RATIO = 20
# What a tool can read, with much room to spare, in the first unit of each quantity.
_RANGES = {"fraction": (-1.0, 2.0), "density": (0.05, 8.0), "slowness": (30.0, 5000.0), "gamma ray": (-50.0, 5000.0)}
_SKEWED = ("resistivity", "permeability")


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
    names, runs = [name, *filter(None, map(str.strip, name.split(",")))], dict[str, list[Run]]()
    for well, files in sources.items():
        for label in dict.fromkeys(names):
            curves = [(source, curve) for source in files if (curve := source.curve(label))]
            own = [Run(source, "" if is_blank(curve.unit) else curve.unit, curve.read()) for source, curve in curves]
            if own := [_possible(run, label, feedback) for run in own if np.isfinite(run.values).any()]:
                runs[well] = own
                if label not in names[:2]:
                    feedback.info(f"Well {well}: {label} stands for {names[1]}.")
                break

    def held(wells: Iterable[str]) -> str:
        return ", ".join(
            sorted({label for well in wells for source in sources[well] for label in source.curve_names})[:40]
        )

    if not runs:
        raise SeisKrigError(f'No well has values for the curve "{name}". Set CURVE to one of: {held(sources)}.')
    for well in (well for well in sources if well not in runs):
        feedback.warn(
            f"Well {well}{' is skipped: it' * needed} has no values for {name}. It has {held([well]) or 'no curves'}. "
            "CURVE may list several names, with commas."
        )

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


def _possible(run: Run, name: str, feedback: Feedback) -> Run:
    """Without values that no rock gives. A density whose unit is wrong by a thousand gets the right one."""
    (quantity, size), where = _kind(run.unit), f"{run.source.origin}: "
    known, middle = np.isfinite(run.values), float(np.nanmedian(run.values))
    if quantity not in _RANGES or _CORRECTIONS.search(name):
        # Curves that span decades, and flags, have far values by nature.
        skewed = quantity in _SKEWED or np.nanpercentile(run.values, 75) > 3 * np.nanpercentile(run.values, 25) >= 0
        if not skewed and (far := far_out(run.values)).any():
            feedback.warn(
                f"{where}{far.sum()} values of {name}, such as {run.values[far][0]:g}, lie far from all the others. If "
                "they stand for no data, declare that as the file's NULL."
            )
        return run
    if quantity == "density" and not 1 < middle * size < 3.5 and (1 < middle < 3.5 or 1000 < middle < 3500):
        unit = "g/cm3" if middle < 3.5 else "kg/m3"
        feedback.warn(f"{where}{name} is about {middle:.4g}, so it is in {unit} and not in {run.unit}.")
        return _possible(replace(run, unit=unit), name, feedback)
    low, high = (limit / size for limit in _RANGES[quantity])
    outside = (run.values < low) | (run.values > high)
    if 2 * outside.sum() > known.sum():
        feedback.warn(f"{where}{name} is about {middle:.4g}, which it cannot be in {run.unit}. Check its unit.")
    elif outside.any():
        feedback.warn(
            f"{where}{outside.sum()} values of {name}, such as {run.values[outside][0]:g}, are impossible in "
            f"{run.unit}. "
            "They are taken as no data."
        )
        return replace(run, values=without_spikes(run.values, outside))
    return run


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
