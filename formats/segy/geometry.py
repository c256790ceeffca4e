"""Where a SEG-Y file's traces lie, from their headers."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from segyio import TraceField

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .coordinates import Bytes, Coding, find_coding, pair_of
from .layout import TRACE_HEADER_BYTES, Layout

STANDARD_COORDINATES = (181, 185)
USUAL_COORDINATES = (STANDARD_COORDINATES, (73, 77), (81, 85))
STANDARD_LINES = (189, 193)
_USUAL_LINES = ((9, 21), (17, 13), (5, 21), (9, 13), (17, 21), (221, 21), (181, 185))
EXTENSION_COORDINATES = (TRACE_HEADER_BYTES + 161, TRACE_HEADER_BYTES + 169)
_ARC_SECONDS, _DEGREES = 2, 3
_MOST_LINE = 50_000  # a larger number is more likely a coordinate
_PROBE_RUNS, _PROBE_LENGTH = 16, 32


@dataclass(frozen=True)
class Geometry:
    """Which header bytes hold the positions, and what they hold.

    `xy` (traces, 2) is NaN for a trace with no position. `lines` (traces, 2) has inline and crossline.
    `extended` says that revision 2's extension gave coordinates.
    """

    coordinate_bytes: Bytes | None
    line_bytes: Bytes | None
    xy: np.ndarray
    lines: np.ndarray | None
    in_degrees: bool
    coding: Coding = Coding()  # noqa: RUF009  # frozen
    extended: bool = False

    def occupies(self, byte: int) -> bool:
        """Whether a two-byte field is part of a position, and so has not its standard meaning."""
        return any(-2 < byte - used < 4 for used in (*(self.coordinate_bytes or ()), *(self.line_bytes or ())))


def probe(layout: Layout) -> np.ndarray:
    """Records of a few runs of traces from all through the file."""
    starts = np.linspace(0, max(layout.traces - _PROBE_LENGTH, 0), _PROBE_RUNS).astype(int)
    return layout.records(np.unique((starts[:, None] + np.arange(_PROBE_LENGTH)).clip(0, layout.traces - 1)))


class GeometryFinder:
    """Decides from probed records which bytes to scan, then builds the geometry from the scan."""

    def __init__(self, layout: Layout, records: np.ndarray, coordinates: Bytes | None, lines: Bytes | None) -> None:
        self._layout, self._records = layout, records
        for name, pair in (("X_BYTE and Y_BYTE", coordinates), ("INLINE_BYTE and CROSSLINE_BYTE", lines)):
            if pair and not (min(pair) >= 1 and max(pair) <= TRACE_HEADER_BYTES - 3 and abs(pair[0] - pair[1]) >= 4):
                raise SeisKrigError(f"{name} are {pair[0]} and {pair[1]}. Give both, from 1 to 237, at least 4 apart.")
        usual = coordinates or self._usual_coordinates(lines or ())
        self._coordinates = coordinates or self._unusual_coordinates(usual, lines or ()) or usual
        self._unusual = self._coordinates != usual
        self._coding = find_coding(layout, records, self._coordinates) if self._coordinates else Coding()
        self._lines = lines or self._find_lines()
        self._extended = layout.header_bytes > TRACE_HEADER_BYTES and coordinates is None

    def _pair(self, pair: Bytes) -> np.ndarray:
        return pair_of(self._layout, self._records, pair).astype(float)

    def _positions(self, pair: Bytes, coding: Coding) -> np.ndarray:
        scalars = self._layout.field(self._records, TraceField.SourceGroupScalar, "i2")
        return np.nan_to_num(coding.xy(pair_of(self._layout, self._records, pair), scalars), posinf=0, neginf=0)

    def _usual_coordinates(self, lines: tuple[int, ...]) -> Bytes | None:
        """The first usual place that varies, unless it holds small line numbers and a later one a real position."""
        filled = [pair for pair in USUAL_COORDINATES if self._pair(pair).any() and set(pair).isdisjoint(lines)]
        varying = [pair for pair in filled if np.ptp(self._pair(pair), axis=0).any()] or filled
        large = [pair for pair in varying if np.abs(self._pair(pair)).max() > _MOST_LINE]
        return next(iter(large or varying), None)

    def _unusual_coordinates(self, usual: Bytes | None, lines: tuple[int, ...]) -> Bytes | None:
        """Where the usual places hold nothing or line numbers: a pair of large numbers that lie on a grid of lines."""
        small = self._pair(usual or STANDARD_COORDINATES)
        if np.abs(small).max() > _MOST_LINE:
            return None
        span = np.ptp(small[small.any(axis=1)], axis=0).max() if usual else 0
        for pair in (STANDARD_LINES, *((byte, byte + 4) for byte in range(1, 234, 4) if usual)):
            values = self._pair(pair)[self._pair(pair).any(axis=1)]
            if len(values) and set(pair).isdisjoint(lines) and np.abs(values).min() > _MOST_LINE:
                coding = find_coding(self._layout, self._records, pair)
                xy = self._positions(pair, coding)
                # Positions spread much further than the numbers of their lines do.
                wide = np.ptp(xy[xy.any(axis=1)], axis=0).max() > 3 * max(span, np.sqrt(len(values)))
                if wide and self._lines_under(pair, coding):
                    return pair
        return None

    def _find_lines(self) -> Bytes | None:
        """The standard bytes, unless they hold coordinates; or else a pair that fits the coordinates."""
        standard, pair = self._pair(STANDARD_LINES), self._coordinates
        size = np.abs(standard).max()
        taken = pair and (
            set(pair) & set(STANDARD_LINES) or (size > _MOST_LINE and np.array_equal(standard, self._pair(pair)))
        )
        if 0 < size < 10**7 and not taken:
            return STANDARD_LINES
        return self._lines_under(pair, self._coding) if pair else None

    def _lines_under(self, coordinates: Bytes, coding: Coding) -> Bytes | None:
        """The pair that maps linearly onto the coordinates and best fills its range."""
        if len(self._records) < 4:
            return None
        xy = self._positions(coordinates, coding)
        placed = xy.any(axis=1)
        xy = xy[placed]
        taken = {
            byte
            for pair in (*USUAL_COORDINATES, STANDARD_LINES)
            for byte in pair
            if np.array_equal(self._pair(pair), self._pair(coordinates))
        }
        fields = {
            byte: self._layout.field(self._records, byte, "i4")[placed].astype(float) for byte in range(1, 238, 4)
        }
        fields = {
            byte: values for byte, values in fields.items() if byte not in taken and len(set(values.tolist())) > 1
        }
        fits = []
        for pair in dict.fromkeys([*_USUAL_LINES, *combinations(fields, 2)]):
            if set(pair) <= set(fields) and set(pair).isdisjoint(coordinates):
                lines = np.column_stack([fields[byte] for byte in pair])
                design = np.column_stack([lines - lines[0], np.ones(len(lines))])
                mapping, _, rank, _ = np.linalg.lstsq(design, xy - xy[0], rcond=None)
                steps = np.array([np.gcd.reduce(column.astype(np.int64)) for column in design.T[:2]])
                bin_size = (np.hypot(*mapping[:2].T) * steps).min()
                if rank == 3 and np.abs(design @ mapping - xy + xy[0]).max() < 0.3 * bin_size:
                    slow_first = pair in _USUAL_LINES or np.count_nonzero(np.diff(lines, axis=0), axis=0).argmin() == 0
                    fits.append((np.prod(np.ptp(lines, axis=0) / steps + 1), pair if slow_first else pair[::-1]))
        return min(fits, key=lambda fit: fit[0])[1] if fits else None

    @property
    def fields(self) -> list[tuple[int, str]]:
        """What `geometry` needs of every trace."""
        pairs = (self._coordinates or STANDARD_COORDINATES) + (self._lines or STANDARD_LINES)
        extension = [(byte, "f8") for byte in EXTENSION_COORDINATES] if self._extended else []
        return [(TraceField.SourceGroupScalar, "i2"), *((byte, "i4") for byte in pairs), *extension]

    def geometry(self, scanned: list[np.ndarray], feedback: Feedback) -> Geometry:
        name, (scalars, x, y, inline, crossline, *exact) = self._layout.path.name, scanned
        xy = self._coding.xy(np.column_stack([x, y]), scalars)
        self._report(scalars, feedback)
        extended = bool(exact and np.any(exact))
        if extended:
            xy = np.where(np.any(exact, axis=0)[:, None], np.column_stack(exact), xy)
        units = np.bincount(self._layout.field(self._records, TraceField.CoordinateUnits, "u2")).argmax()
        # Files in metres state degrees by mistake, so the values must fit too.
        divisor = {_ARC_SECONDS: 3600, _DEGREES: 1}.get(int(units))
        in_degrees = bool(divisor and (np.abs(xy).max(axis=0) / divisor <= (360, 90)).all())
        if divisor and in_degrees:
            xy /= divisor

        unset = ((xy[:, 0] == 0) & (xy[:, 1] == 0)) | ~np.isfinite(xy[:, 0] + xy[:, 1])
        if unset.all():
            xy[:] = np.nan
        elif unset.any():
            # Zeros are a position only in a survey that lies about the origin.
            rest = xy[~unset]
            if np.hypot(*rest.T).min() > np.ptp(rest, axis=0).max() or unset.sum() > 1 or not np.isfinite(xy).all():
                xy[unset] = np.nan
                feedback.warn(f"{name}: {unset.sum()} traces have no coordinates and are not used.")
        self._refuse_gathers()
        lines = np.column_stack([inline, crossline]) if self._lines else None
        return Geometry(self._coordinates, self._lines, xy, lines, in_degrees, self._coding, extended)

    def _report(self, scalars: np.ndarray, feedback: Feedback) -> None:
        """Say what was inferred against the standard."""
        name, (x, y) = self._layout.path.name, self._coordinates or STANDARD_COORDINATES
        remedy = "Check the survey's position; if it is wrong, set X_BYTE and Y_BYTE."
        if self._unusual:
            feedback.warn(f"{name}: no usual bytes hold coordinates, so they are taken from {x} and {y}. {remedy}")
        if self._coding.floats:
            scalar = f", {'with' if self._coding.with_scalar else 'without'} the scalar at byte 71"
            feedback.warn(
                f"{name}: the coordinates in bytes {x} and {y} are impossible as integers, and are read as "
                f"{self._coding}{scalar if (np.abs(scalars) > 1).any() else ''}. {remedy}"
            )

    def _refuse_gathers(self) -> None:
        def repeats(values: np.ndarray) -> bool:
            return len(np.unique(values, axis=0)) < 0.75 * len(values)

        layout = self._layout
        name, xy = layout.path.name, self._pair(self._coordinates or STANDARD_COORDINATES)
        xy = xy[xy.any(axis=1)]
        offsets_vary = len(np.unique(layout.field(self._records, TraceField.offset, "i4"))) > 1
        shots = layout.field(self._records, TraceField.FieldRecord, "i4")
        if (
            self._lines
            and len(xy)
            and repeats(xy)
            and not repeats(self._pair(self._lines)[self._pair(self._lines).any(axis=1)])
        ):
            if not offsets_vary:
                raise SeisKrigError(
                    f"{name}: different traces have the same coordinates in bytes {self._coordinates}. "
                    "Set X_BYTE and Y_BYTE, or export it again with a finer coordinate scalar."
                )
        elif len(xy):
            if not repeats(xy):
                return
        elif not (
            repeats(self._pair(self._lines)) if self._lines else offsets_vary or (shots.any() and repeats(shots))
        ):
            return
        raise SeisKrigError(
            f"{name} holds pre-stack gathers: several traces share each position or shot. Give a stacked cube. "
            "If it is one, set X_BYTE and Y_BYTE to where its coordinates are."
        )
