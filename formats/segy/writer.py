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
from ...core.feedback import Feedback
from ...core.limits import MAX_SAMPLES, check_size
from .coding import to_big_endian
from .coordinates import scaled
from .layout import FILE_HEADER_BYTES, IEEE, TEXT_BYTES, TRACE_HEADER_BYTES
from .values import NO_DATA, NO_DATA_LABEL

_LEAST_INTERVAL, _MOST_INTERVAL = 26, 2**15 - 1


def put_field(headers: np.ndarray, byte: int, kind: str, values: np.ndarray | float) -> None:
    """Set one big-endian field in trace headers of shape (traces, bytes)."""
    coded = np.atleast_1d(values).astype(">" + kind)
    headers[:, byte - 1 : byte - 1 + coded.itemsize] = coded.view(np.uint8).reshape(-1, coded.itemsize)


@dataclass(frozen=True)
class SegyWriter:
    """Writes blocks of traces at their places in a file, in any order and from any thread or process."""

    path: Path
    axis: Axis
    delay: int
    delay_scalar: int

    @classmethod
    def create(
        cls, path: Path, axis: Axis, notes: Sequence[str], measurement_system: int = 1,
        set_by: tuple[str, str] = ("START", "SAMPLE_INTERVAL"),
    ) -> SegyWriter:  # fmt: skip
        """Write the file headers. `notes` go into the text header. `set_by` are the parameters behind the axis."""
        check_size(
            axis.count,
            MAX_SAMPLES,
            "The output would have {} samples a trace",
            "Raise SAMPLE_INTERVAL, or set START and END.",
        )
        interval = round(axis.step * 1000)
        if abs(interval - axis.step * 1000) > 1e-6 or not _LEAST_INTERVAL <= interval <= _MOST_INTERVAL:
            raise SeisKrigError(
                f"SEG-Y cannot hold the sample interval {axis.step:g}. Set {set_by[1]} to a multiple of 0.001, "
                f"from {_LEAST_INTERVAL / 1000} to {_MOST_INTERVAL / 1000}."
            )
        for scalar in (1, -10, -100, -1000, 10):
            delay = float(scaled(np.array(axis.start), np.array(-scalar)))
            if abs(delay - round(delay)) < 1e-6 and abs(delay) < 2**15:
                break
        else:
            raise SeisKrigError(
                f"SEG-Y cannot hold the first sample's position, {axis.start:g}. Set {set_by[0]} to a whole number, "
                f"from {1 - 2**15} to {2**15 - 1}."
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

    def warn_of_scaled_start(self, name: str, feedback: Feedback, remedy: str = "") -> None:
        if self.delay_scalar != 1:
            feedback.warn(
                f"{name} starts at {self.axis.start:g}, which SEG-Y holds as {self.delay} with a scalar at byte 215. "
                f"OpendTect and other programs that ignore the scalar will start it at {self.delay}. Give them the "
                f"true start when you load it{remedy}."
            )

    @property
    def record_bytes(self) -> int:
        return TRACE_HEADER_BYTES + 4 * self.axis.count

    def write(self, first: int, headers: np.ndarray, samples: np.ndarray) -> int:
        """Write consecutive traces from the trace `first` on, and count the samples that are not NaN."""
        records = np.empty((len(headers), self.record_bytes), np.uint8)
        records[:, :TRACE_HEADER_BYTES] = headers
        put_field(records, TraceField.DelayRecordingTime, "i2", self.delay)
        put_field(records, TraceField.LagTimeA, "i2", -self.delay)  # where some programs look for the start
        put_field(records, TraceField.TraceWeightingFactor, "i2", 0)
        put_field(records, TraceField.ScalarTraceHeader, "i2", self.delay_scalar)
        put_field(records, TraceField.TRACE_SAMPLE_COUNT, "u2", self.axis.count)
        put_field(records, TraceField.TRACE_SAMPLE_INTERVAL, "u2", round(self.axis.step * 1000))
        known = to_big_endian(np.ascontiguousarray(samples, np.float32), NO_DATA, records.view("<u4"))
        with self.path.open("r+b") as file:
            file.seek(FILE_HEADER_BYTES + first * self.record_bytes)
            file.write(records.data)
        return known
