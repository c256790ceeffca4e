"""The loops that every sample passes through on its way in and out."""

from __future__ import annotations

import numpy as np

from ...core.kernels.jit import f32, kernel
from ..numbers import HUGE

# An IBM float is a sign, a power of 16 in excess 64, and a 24-bit fraction.
_SCALES = np.outer([1.0, -1.0], 16.0 ** (np.arange(128) - 64) / 2**24).ravel()


@kernel
def from_ibm(words: np.ndarray) -> np.ndarray:
    """float32 from uint32 of shape (traces, samples). Values too large for it become infinite."""
    out = np.empty(words.shape, np.float32)
    for trace in range(len(words)):
        for j in range(words.shape[1]):
            out[trace, j] = _SCALES[words[trace, j] >> 24] * (words[trace, j] & 0xFFFFFF)
    return out


@kernel
def blank_missing(samples: np.ndarray, no_data: float) -> np.ndarray:
    """Set the no-data value and absurdly large values to NaN. Returns which traces are all zero."""
    code, silent = f32(no_data), np.empty(len(samples), np.bool_)
    for trace in range(len(samples)):
        row, nonzero = samples[trace], 0
        for j in range(len(row)):
            nonzero += int(row[j] != 0)
            row[j] = row[j] if (abs(row[j]) < f32(HUGE)) & (row[j] != code) else f32(np.nan)
        silent[trace] = nonzero == 0
    return silent


@kernel
def to_big_endian(samples: np.ndarray, no_data: float, words: np.ndarray) -> int:
    """Write samples into the last columns of `words`, with NaN as `no_data`. Returns how many were not NaN."""
    known, code = 0, np.full(1, no_data, np.float32).view(np.uint32)[0]
    bits, first = samples.view(np.uint32), words.shape[1] - samples.shape[1]
    for trace in range(len(samples)):
        row, out = bits[trace], words[trace, first:]
        for j in range(len(row)):
            number = np.uint32(row[j] & 0x7FFFFFFF) <= np.uint32(0x7F800000)
            word = row[j] if number else code
            out[j] = word << 24 | (word & 0xFF00) << 8 | (word >> 8) & 0xFF00 | word >> 24
            known += int(number)
    return known
