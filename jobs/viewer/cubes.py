"""Cubes opened for viewing. None holds its file open, so each knows the state of the file that it was read from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

import numpy as np

from ...core.data.survey import Axis, Survey
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import crs_name, long_crs
from ...formats.segy.cube import Cube, CubeRequest, open_cube
from ...formats.segy.layout import read_layout
from ...formats.segy.reader import SegyOptions
from ...formats.segy.values import written_here
from .meaning import Meaning
from .state import SeismicFile

Stamp = Optional[tuple[int, int, int]]
_PROBED_TRACES, _TYPICAL_VALUES = 300, 40_000


class Replaced(SeisKrigError):
    """A file has changed since its headers were read."""


def stamp_of(path: Path) -> Stamp:
    """None for a file that is not there."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_size, found.st_mtime_ns, found.st_ino


def file_of(request: CubeRequest) -> SeismicFile:
    crs = request.crs or request.default_crs
    return SeismicFile(request.path.absolute(), crs, request.is_time, request.depth_size, **vars(request.options))


def request_of(file: SeismicFile) -> CubeRequest:
    try:
        crs = long_crs(file.crs)
    except ValueError as error:
        raise SeisKrigError(f"The CRS of {file.path} is damaged: {error}. Open the file again.") from None
    options = SegyOptions(
        file.coordinate_bytes, file.line_bytes, file.first_sample, file.sample_step, file.sample_format
    )
    return CubeRequest(file.path, crs, "", file.is_time, file.depth_size, options)


@dataclass(frozen=True, eq=False)
class ShownCube:
    """`typical` has values from all over the cube, so that one colour scale serves every section."""

    cube: Cube
    stamp: Stamp
    meaning: Meaning
    typical: np.ndarray

    @classmethod
    def open(cls, request: CubeRequest, feedback: Feedback) -> ShownCube:
        if (stamp := stamp_of(request.path)) is None:
            raise SeisKrigError(f"{request.path} is not there. Put it back, or open it from where it is now.")
        cube = open_cube(request, feedback)
        meaning, name = Meaning.of(cube.segy.layout), cube.segy.name
        if meaning.vertical_unit not in ("", cube.vertical.unit):
            raise SeisKrigError(
                f"The vertical axis of {name} is in {meaning.vertical_unit}, by its header, and that of the section in "
                f"{cube.vertical.unit}. Open it by itself, with its own vertical axis."
            )
        if cube.crs and not meaning.is_in(crs_name(cube.crs)):
            feedback.warn(
                f"{name} states the CRS {meaning.crs_name}, but its coordinates are read in {crs_name(cube.crs)}. "
                "Check the CRS of the seismic."
            )
        values = cube.segy.reader.read(cube.survey.scattered(_PROBED_TRACES), keep_silent=bool(meaning.result))
        values = values[np.isfinite(values)]
        typical = np.unique(values) if meaning.is_class else values[:: len(values) // _TYPICAL_VALUES | 1]
        return cls(cube, stamp, meaning, typical)

    @property
    def path(self) -> Path:
        return self.cube.segy.layout.path

    @property
    def survey(self) -> Survey:
        return self.cube.survey

    @property
    def axis(self) -> Axis:
        return self.cube.survey.axis

    def read(self, traces: np.ndarray) -> np.ndarray:
        """Shape (samples, traces), with NaN for the trace -1. In a prediction, a trace of zeros is not dead."""
        out = np.full((self.axis.count, len(traces)), np.nan, np.float32)
        wanted, places = np.unique(traces[traces >= 0], return_inverse=True)
        self._check()
        try:
            if len(wanted):
                samples = self.cube.segy.reader.read(wanted, keep_silent=bool(self.meaning.result))
                out[:, traces >= 0] = samples[places].T
        finally:
            self._check()
        return out

    def _check(self) -> None:
        if stamp_of(self.path) != self.stamp:
            raise Replaced(f"{self.path} has changed. Open it again.")


@dataclass(frozen=True, eq=False)
class Overlay:
    """A cube over the seismic. Its traces are found by position, within `reach`; None says they are in one order."""

    shown: ShownCube
    reach: float | None

    @classmethod
    def open(cls, path: Path, seismic: ShownCube, request: CubeRequest, feedback: Feedback) -> Overlay:
        """`request` is that of the seismic."""
        ours = stamp_of(path) is not None and written_here(read_layout(path))
        if not ours and request.options != SegyOptions():
            feedback.warn(f"{path.name} is read with the header overrides of {seismic.path.name}.")
        options = SegyOptions() if ours else request.options
        depth_size = None if request.is_time else seismic.cube.vertical.size
        shown = ShownCube.open(replace(request, path=path, options=options, depth_size=depth_size), feedback)
        if shown.axis.start > seismic.axis.end or shown.axis.end < seismic.axis.start:
            raise SeisKrigError(
                f"{path.name} has samples {shown.axis}, and {seismic.path.name} {seismic.axis}, so it cannot lie over "
                "it. Open it by itself."
            )
        return cls(shown, _reach(shown, seismic, feedback))

    def read(self, traces: np.ndarray, seismic: Survey) -> np.ndarray:
        """At traces of the seismic, but on its own vertical axis."""
        if self.reach is not None:
            traces = np.where(traces >= 0, self.shown.survey.nearest(seismic.xy[traces], self.reach)[:, 0], -1)
        return self.shown.read(traces)


def _reach(overlay: ShownCube, seismic: ShownCube, feedback: Feedback) -> float | None:
    own, under = overlay.survey, seismic.survey
    if np.array_equal(own.xy, under.xy, equal_nan=True):
        return None
    close = min(own.spacing.along, under.spacing.along) / 4
    probes, others = (survey.xy[survey.scattered(_PROBED_TRACES)] for survey in (own, under))
    within = under.nearest(probes, under.spacing.reach)[:, 0] >= 0
    if not within.any() and (own.nearest(others, own.spacing.reach) < 0).all():
        raise SeisKrigError(
            f"{overlay.path.name} lies off the traces of {seismic.path.name}. Check that both are of one survey and in "
            "one CRS, or open it by itself."
        )
    coincide = within.any() and (under.nearest(probes[within], close) >= 0).all()
    if coincide and (own.spacing.across is None or own.spacing.reach < 1.05 * under.spacing.reach):
        return close
    feedback.warn(
        f"{overlay.path.name} has other traces than {seismic.path.name}. The nearest is shown, from up to "
        f"{own.spacing.reach:.3g} map units away."
    )
    return own.spacing.reach
