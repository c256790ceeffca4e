"""Writing SEG-Y revision 1: big-endian IEEE floats, with the input's trace headers."""

from __future__ import annotations

import struct
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from segyio import BinField, TraceField

from ...core.data.survey import Axis
from ...core.errors import SeisKrigError
from ...core.limits import MAX_SAMPLES, check_size
from .coding import to_big_endian
from .geometry import EXTENSION_COORDINATES, scaled
from .layout import FILE_HEADER_BYTES, IEEE, TEXT_BYTES, TRACE_HEADER_BYTES, Layout
from .reader import NO_DATA, NO_DATA_LABEL

_STARTS = sorted(int(field) - 1 for field in TraceField.enums())
# The order of a trace header's bytes that turns each of its fields round.
_SWAPPED = np.concatenate([np.arange(a, b)[::-1] for a, b in zip(_STARTS, [*_STARTS[1:], TRACE_HEADER_BYTES])])
_LEAST_INTERVAL, _MOST_INTERVAL = 26, 2**15 - 1


def put_field(headers: np.ndarray, byte: int, kind: str, values: np.ndarray | float) -> None:
    """Set one big-endian field in trace headers of shape (traces, bytes)."""
    coded = np.atleast_1d(values).astype(">" + kind)
    headers[:, byte - 1 : byte - 1 + coded.itemsize] = coded.view(np.uint8).reshape(-1, coded.itemsize)


def standard_headers(layout: Layout, records: np.ndarray) -> np.ndarray:
    """The trace headers of records, big-endian and without revision 2's extensions."""
    headers = records[:, :TRACE_HEADER_BYTES] if layout.order == ">" else records[:, _SWAPPED]
    if layout.header_bytes > TRACE_HEADER_BYTES:
        exact = np.nan_to_num([layout.field(records, byte, "f8") for byte in EXTENSION_COORDINATES])
        placed = exact.any(axis=0)
        headers, moved = headers.copy(), headers[placed]
        put_field(moved, TraceField.SourceGroupScalar, "i2", -100)
        for byte, values in zip((TraceField.CDP_X, TraceField.CDP_Y), exact[:, placed]):
            put_field(moved, byte, "i4", np.rint(100 * values).clip(-(2**31), 2**31 - 1))
        headers[placed] = moved
    return headers


@dataclass(frozen=True)
class SegyWriter:
    """Writes blocks of traces at their places in a file, in any order and from any thread or process."""

    path: Path
    axis: Axis
    delay: int
    delay_scalar: int

    @classmethod
    def create(cls, path: Path, axis: Axis, notes: Sequence[str], measurement_system: int = 1) -> SegyWriter:
        """Write the file headers. `notes` go into the text header."""
        check_size(
            axis.count,
            MAX_SAMPLES,
            "The output would have {} samples a trace",
            "Raise SAMPLE_INTERVAL, or set START and END.",
        )
        interval = round(axis.step * 1000)
        if abs(interval - axis.step * 1000) > 1e-6 or not _LEAST_INTERVAL <= interval <= _MOST_INTERVAL:
            raise SeisKrigError(
                f"SEG-Y cannot hold the sample interval {axis.step:g}. Set SAMPLE_INTERVAL to a multiple of 0.001, "
                f"from {_LEAST_INTERVAL / 1000} to {_MOST_INTERVAL / 1000}."
            )
        for scalar in (1, -10, -100, -1000, 10):
            delay = float(scaled(np.array(axis.start), np.array(-scalar)))
            if abs(delay - round(delay)) < 1e-6 and abs(delay) < 2**15:
                break
        else:
            raise SeisKrigError(
                f"SEG-Y cannot hold the first sample's position, {axis.start:g}. Set START to a whole number."
            )

        lines = [*notes, f"SAMPLES: {axis}", f"{NO_DATA_LABEL}: {NO_DATA}"]
        lines += [""] * (38 - len(lines)) + ["SEG Y REV1", "END TEXTUAL HEADER"]
        text = "".join(
            f"C{number:2} {unicodedata.normalize('NFKC', line)}"[:80].ljust(80) for number, line in enumerate(lines, 1)
        )
        header = bytearray(text.encode("cp037", "replace").ljust(FILE_HEADER_BYTES, b"\0"))
        fields = {
            BinField.Traces: 1, BinField.Interval: interval, BinField.Samples: axis.count, BinField.Format: IEEE,
            BinField.EnsembleFold: 1, BinField.SortingCode: 4, BinField.MeasurementSystem: measurement_system,
            TEXT_BYTES + 301: 0x0100, BinField.TraceFlag: 1,
        }  # fmt: skip
        for byte, value in fields.items():
            struct.pack_into(">H", header, byte - 1, value)
        path.write_bytes(header)
        return cls(path, axis, round(delay), scalar)

    @property
    def record_bytes(self) -> int:
        return TRACE_HEADER_BYTES + 4 * self.axis.count

    def write(self, first: int, headers: np.ndarray, samples: np.ndarray) -> int:
        """Write consecutive traces from the trace `first` on, and count the samples that are not NaN."""
        records = np.empty((len(headers), self.record_bytes), np.uint8)
        records[:, :TRACE_HEADER_BYTES] = headers
        put_field(records, TraceField.DelayRecordingTime, "i2", self.delay)
        put_field(records, TraceField.ScalarTraceHeader, "i2", self.delay_scalar)
        put_field(records, TraceField.TRACE_SAMPLE_COUNT, "u2", self.axis.count)
        put_field(records, TraceField.TRACE_SAMPLE_INTERVAL, "u2", round(self.axis.step * 1000))
        known = to_big_endian(np.ascontiguousarray(samples, np.float32), NO_DATA, records.view("<u4"))
        with self.path.open("r+b") as file:
            file.seek(FILE_HEADER_BYTES + first * self.record_bytes)
            file.write(records.data)
        return known
