"""Finding a well's sonic and density among its curves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..units import FOOT, meaning
from .curves import Run
from .source import LogSource

_SONICS = "DT DTC DTCO DTP DTC_CS DT4P DT24 DTLN DTLF BATC AC SONIC SON VP VEL PVEL ДТ АК"
_DENSITIES = "RHOB RHOZ RHO_CS RHO RHOM DEN DENS ZDEN DENSITY ГГКП"
# From gas sand to dolomite, with room to spare. Values beyond these are the tool's, not the rock's.
_SLOWNESS, _DENSITY = (110.0, 900.0), (1.0, 3.5)


@dataclass(frozen=True)
class AcousticNames:
    """The curves that the user named. Where one is empty, the usual mnemonics are tried."""

    sonic: str = ""
    density: str = ""

    def check(self, sources: Sequence[LogSource], feedback: Feedback) -> None:
        known = {label for source in sources for label in (*source.curve_names, *(c.name for c in source.curves))}
        for parameter, name in (("SONIC", self.sonic), ("DENSITY", self.density)):
            if name and name.casefold() not in map(str.casefold, known):
                feedback.warn(
                    f'No well has the curve "{name}" of {parameter}. They have: {", ".join(sorted(known)[:40])}.'
                )


def sonic_runs(well: str, sources: Sequence[LogSource], name: str, feedback: Feedback) -> list[Run]:
    """Slowness in microseconds a metre, from a slowness or a velocity."""
    runs = []
    for source, label, unit, values in _first_curves(sources, name, _SONICS, feedback):
        kind = meaning(unit)
        if not unit.strip():
            # Rock is slower than 140 us/m and seldom slower than 160 us/ft, so only between them is there doubt.
            middle = np.nanmedian(values)
            kind = ("velocity", 1.0) if 1000 < middle < 7000 else ("slowness", 1 / FOOT if middle < 160 else 1.0)
            unit = "m/s" if kind[0] == "velocity" else "us/m" if kind[1] == 1 else "us/ft"
            feedback.warn(f"Well {well}: {label} in {source.origin} has no unit. By its values it is in {unit}.")
        if kind is None or kind[0] not in ("slowness", "velocity"):
            feedback.warn(f"Well {well}: {label} is not used as a sonic: its unit is {unit}, not us/ft, us/m or m/s.")
            continue
        positive = np.where(values > 0, values * kind[1], np.nan)
        slowness = positive if kind[0] == "slowness" else 1e6 / positive
        runs += _possible(well, label, Run(source, "us/m", slowness), _SLOWNESS, feedback)
    return runs


def density_runs(well: str, sources: Sequence[LogSource], name: str, feedback: Feedback) -> list[Run]:
    """Density in g/cm3. Its values tell its unit."""
    runs = []
    for source, label, _, values in _first_curves(sources, name, _DENSITIES, feedback):
        density = values / (1000 if np.nanmedian(values) > 100 else 1)
        runs += _possible(well, label, Run(source, "g/cm3", density), _DENSITY, feedback)
    return runs


def _first_curves(
    sources: Sequence[LogSource], name: str, usual: str, feedback: Feedback
) -> list[tuple[LogSource, str, str, np.ndarray]]:
    """From each file, the first of the names that has values. A curve that cannot be read does not stop the run."""
    found = []
    for source in sources:
        for label in [name] if name else usual.split():
            try:
                curve = source.curve(label)
                if curve and np.isfinite(values := curve.read()).any():
                    found.append((source, curve.name, curve.unit, values))
                    break
            except SeisKrigError as error:
                feedback.warn(f"{label} is not used for the tie. {str(error).partition(' Set CURVE')[0]}")
    return found


def _possible(well: str, label: str, run: Run, limits: tuple[float, float], feedback: Feedback) -> list[Run]:
    known, sound = np.isfinite(run.values), (run.values >= limits[0]) & (run.values <= limits[1])
    outside = f"outside {limits[0]:g} to {limits[1]:g} {run.unit}"
    if 2 * sound.sum() <= known.sum():
        feedback.warn(f"Well {well}: {label} is not used for the tie: most of it is {outside}. Check its unit.")
        return []
    if (known & ~sound).any():
        feedback.info(f"Well {well}: {(known & ~sound).sum()} samples of {label} are {outside}, and are not used.")
    return [Run(run.source, run.unit, np.where(sound, run.values, np.nan))]
