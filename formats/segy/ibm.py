"""IBM System/360 floats: a sign, a power of 16 in excess 64, and a 24-bit fraction."""

from __future__ import annotations

import numpy as np

from ...core.jit import kernel

_SCALES = np.outer([1.0, -1.0], 16.0 ** (np.arange(128) - 64) / 2**24).ravel()


@kernel
def from_ibm(words: np.ndarray) -> np.ndarray:
    """float32 from uint32 of shape (traces, samples). Values too large for it become infinite."""
    out = np.empty(words.shape, np.float32)
    for trace in range(len(words)):
        for j in range(words.shape[1]):
            out[trace, j] = _SCALES[words[trace, j] >> 24] * (words[trace, j] & 0xFFFFFF)
    return out
