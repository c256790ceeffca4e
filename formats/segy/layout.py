"""The file headers of a SEG-Y file, and access to its trace records in whole blocks."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import BinaryIO

import numpy as np
from segyio import BinField, TraceField

from ...core.data.survey import ALL_SAMPLES
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import blocks_of, run_blocks
from ...core.limits import MAX_SAMPLES, MAX_TRACES, check_size
from .coding import from_ibm

TEXT_BYTES, FILE_HEADER_BYTES, TRACE_HEADER_BYTES = 3200, 3600, 240
IBM, IEEE = 1, 5
SAMPLE_FORMATS = {
    IBM: ("u4", "IBM float"), 2: ("i4", "32-bit integer"), 3: ("i2", "16-bit integer"), IEEE: ("f4", "IEEE float"),
    6: ("f8", "IEEE double"), 8: ("i1", "8-bit integer"), 9: ("i8", "64-bit integer"),
    10: ("u4", "unsigned 32-bit integer"), 11: ("u2", "unsigned 16-bit integer"),
    12: ("u8", "unsigned 64-bit integer"), 16: ("u1", "unsigned 8-bit integer"),
}  # fmt: skip
# Revision 2's fields in the binary header.
_EXTENDED_SAMPLES, _EXTRA_TRACE_HEADERS, STATED_TRACES, _FIRST_TRACE, _TRAILERS = 3269, 3507, 3513, 3521, 3529
_SCAN_BYTES_PER_SAMPLE = 40  # scanning so many bytes counts as one sample of work
_MOST_TEXT_HEADERS = 1000


@dataclass(frozen=True)
class Layout:
    """Where the traces are in a file, and how their samples are coded. `order` is numpy's ">" or "<"."""

    path: Path
    order: str
    sample_format: int
    samples: int
    traces: int
    start: int
    header_bytes: int
    text: str
    binary: bytes
    revision: int

    @property
    def record_bytes(self) -> int:
        return self.header_bytes + self.samples * int(SAMPLE_FORMATS[self.sample_format][0][1])

    def stated(self, byte: int, kind: str = "h") -> int:
        """A number in the binary header."""
        return int(struct.unpack_from(self.order + kind, self.binary, byte - 1 - TEXT_BYTES)[0])

    def stated_float(self, byte: int) -> float:
        return float(struct.unpack_from(self.order + "d", self.binary, byte - 1 - TEXT_BYTES)[0])

    def records(self, traces: np.ndarray) -> np.ndarray:
        """The bytes of some traces, shape (traces, record). Each run of consecutive traces is one read."""
        out = np.empty((len(traces), self.record_bytes), np.uint8)
        starts = list(map(int, np.flatnonzero(np.diff(traces, prepend=-2) != 1)))
        with self.path.open("rb") as file:
            for first, stop in zip(starts, [*starts[1:], len(traces)]):
                file.seek(self.start + int(traces[first]) * self.record_bytes)
                if file.readinto(out[first:stop].data) != out[first:stop].size:
                    raise SeisKrigError(f"{self.path.name} became shorter while it was being read. Run again.")
        return out

    def field(self, records: np.ndarray, byte: int, kind: str) -> np.ndarray:
        """One header field of each record. `byte` counts from 1, as the standard does."""
        dtype = np.dtype(self.order + kind)
        return records[:, byte - 1 : byte - 1 + dtype.itemsize].copy().view(dtype)[:, 0].astype(kind)

    def scan(self, fields: Sequence[tuple[int, str]], feedback: Feedback) -> list[np.ndarray]:
        """Header fields of every trace. The file is mapped a part at a time, so memory stays flat."""
        out = [np.empty(self.traces, kind) for _, kind in fields]

        def work(block: slice) -> None:
            shape = (block.stop - block.start, self.record_bytes)
            mapped = np.memmap(self.path, np.uint8, "r", self.start + block.start * self.record_bytes, shape)
            headers = np.array(mapped[:, : self.header_bytes])
            for values, (byte, kind) in zip(out, fields):
                values[block] = self.field(headers, byte, kind)

        run_blocks(work, blocks_of(self.traces, self.record_bytes // _SCAN_BYTES_PER_SAMPLE), feedback)
        return out

    def words(self, records: np.ndarray) -> np.ndarray:
        """A view of the samples as they are coded."""
        kind = self.order + SAMPLE_FORMATS[self.sample_format][0]
        strides = (self.record_bytes, int(kind[2]))
        return np.ndarray(
            (len(records), self.samples), kind, records, self.header_bytes if len(records) else 0, strides
        )

    def decode(self, records: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        """The samples of records as float32."""
        if self.sample_format == IBM:
            return from_ibm(self.words(records)[:, span].astype(np.uint32))
        with np.errstate(over="ignore", invalid="ignore"):
            return self.words(records)[:, span].astype(np.float32)


def read_layout(path: Path, sample_format: int | None = None) -> Layout:
    """Read and check the file headers. `sample_format` overrides the one that they state."""
    try:
        with path.open("rb") as file:
            return _read(path, file, path.stat().st_size, sample_format)
    except OSError as error:
        raise SeisKrigError(f"{path} cannot be read: {error.strerror}. Check the path.") from error


def _read(path: Path, file: BinaryIO, size: int, sample_format: int | None) -> Layout:
    cut = "The file is truncated, or is not SEG-Y. Copy or export it again."
    if size < FILE_HEADER_BYTES + TRACE_HEADER_BYTES:
        raise SeisKrigError(f"{path.name} has only {size} bytes, too few for one trace. {cut}")
    text, binary = _text(file.read(TEXT_BYTES)), file.read(FILE_HEADER_BYTES - TEXT_BYTES)

    def stated(byte: int, kind: str, order: str) -> int:
        return int(struct.unpack_from(order + kind, binary, byte - 1 - TEXT_BYTES)[0])

    # A format code is below 256, so it is a small number in only one byte order.
    order = "<" if 0 < stated(BinField.Format, "H", "<") < 256 else ">"
    code = sample_format or stated(BinField.Format, "H", order)
    if code not in SAMPLE_FORMATS:
        raise SeisKrigError(
            f"{path.name} states the sample format {code}, which SeisKrig does not read. Check that it is SEG-Y; "
            "if its samples are 4-byte floats, set SAMPLE_FORMAT."
        )
    revision = max(binary[300], binary[301]) if max(binary[300], binary[301]) <= 2 else 0

    def since_2(byte: int, kind: str) -> int:
        return stated(byte, kind, order) if revision == 2 else 0

    # Revision 2.0 counts extra trace headers in four bytes. In 2.1 the last two of them are the survey's type.
    short, long = since_2(_EXTRA_TRACE_HEADERS, "H"), since_2(_EXTRA_TRACE_HEADERS, "I")
    extras = dict.fromkeys([short] if short else [0, long] if min(binary[300:302]) else [long, 0])

    texts = stated(BinField.ExtendedHeaders, "h", order)
    if texts == -1:  # as many as it takes to reach the closing stanza
        blocks = (_text(file.read(TEXT_BYTES)).upper().replace(" ", "") for _ in range(_MOST_TEXT_HEADERS))
        texts = next((count for count, block in enumerate(blocks, 1) if "SEG:ENDTEXT" in block), 0)
    # Before revision 1 that field was free for any use, so a count that does not fit the file is passed over.
    starts = [FILE_HEADER_BYTES + TEXT_BYTES * max(texts, 0), *([] if revision else [FILE_HEADER_BYTES])]
    if FILE_HEADER_BYTES <= since_2(_FIRST_TRACE, "Q") < size:
        starts.insert(0, since_2(_FIRST_TRACE, "Q"))
    in_file = since_2(_EXTENDED_SAMPLES, "I") or stated(BinField.Samples, "H", order)
    check_size(in_file, MAX_SAMPLES, f"{path.name} claims {{}} samples a trace", "Export a shorter interval.")

    def samples_at(position: int) -> int:
        file.seek(position + TraceField.TRACE_SAMPLE_COUNT - 1)
        return int(struct.unpack(order + "H", file.read(2).ljust(2, b"\0"))[0])

    counts: list[int] = []
    for start, extra in product(dict.fromkeys(starts), extras):
        header_bytes = TRACE_HEADER_BYTES * (1 + extra)
        for samples in filter(None, (in_file, samples_at(start))):
            counts.append(samples)
            record = header_bytes + samples * int(SAMPLE_FORMATS[code][0][1])
            for end in _ends(size, since_2(_TRAILERS, "i"), start + record * since_2(STATED_TRACES, "Q")):
                traces, rest = divmod(end - start, record)
                layout = Layout(path, order, code, samples, traces, start, header_bytes, text, binary, revision)
                # A trailer that starts like a trace is one: the count was copied from another file.
                if traces > 0 and rest == 0 and samples_at(end) != samples and _headers_line_up(layout):
                    check_size(traces, MAX_TRACES, f"{path.name} has {{}} traces", "Export a part of the survey.")
                    return layout
    raise SeisKrigError(
        f"{path.name} does not hold a whole number of traces of {counts[0] if counts else 0} samples. {cut} "
        "Traces of varying length are not read."
    )


def _ends(size: int, trailers: int, by_count: int) -> Iterator[int]:
    """Where the traces may end, the likeliest first. -1 trailers is any number of them."""
    if trailers > 0:
        yield size - TEXT_BYTES * trailers
    if trailers and by_count <= size and (size - by_count) % TEXT_BYTES == 0:
        yield by_count
    yield from range(size, size - TEXT_BYTES * (_MOST_TEXT_HEADERS if trailers == -1 else 1), -TEXT_BYTES)


def _headers_line_up(layout: Layout) -> bool:
    """A wrong trace length can divide the file by chance. The headers' own sample counts then vary."""
    probes = np.unique(np.linspace(0, layout.traces - 1, 9).astype(int))
    counts = layout.field(layout.records(probes), TraceField.TRACE_SAMPLE_COUNT, "u2")
    return len(set(counts.tolist()) - {0}) <= 1


def _text(block: bytes) -> str:
    """A text header in EBCDIC or ASCII, as lines of 80 characters."""
    text = max(
        (block.decode(page, "replace") for page in ("cp037", "cp1252")),
        key=lambda t: len(re.findall(r"[A-Za-z0-9 ]", t)),
    )
    text = "".join(c if c.isprintable() else " " for c in text)
    return "\n".join(text[i : i + 80].rstrip() for i in range(0, len(text), 80))
