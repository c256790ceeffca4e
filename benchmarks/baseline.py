"""The yardstick for speed: the published algorithm in plain numba.

C is cached for each level, c comes from direct dot products, each point is solved by Gaussian elimination,
and wells with negative weights are dropped until there are none. Only its solve is timed: the traces are
already in memory and flattened on the horizon, and nothing is written.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np


def tables(well_traces: np.ndarray, window: int) -> tuple[np.ndarray, np.ndarray]:
    """The wells' windows (levels, wells, window) and C (levels, wells, wells)."""
    padded = np.pad(well_traces.astype(float), [(0, 0), (window // 2, window // 2)])
    windows = np.ascontiguousarray(np.lib.stride_tricks.sliding_window_view(padded, window, axis=1).transpose(1, 0, 2))
    gram = windows @ windows.transpose(0, 2, 1) / window
    return windows, gram + 1e-9 * np.eye(len(well_traces))


@numba.njit(nogil=True, error_model="numpy")
def _predict(traces: np.ndarray, windows: np.ndarray, gram: np.ndarray, logs: np.ndarray, out: np.ndarray) -> None:
    levels, wells, window = windows.shape
    c, weights, system = np.empty(wells), np.empty(wells + 1), np.empty((wells + 1, wells + 2))
    used = np.empty(wells, np.int64)
    for trace in range(len(traces)):
        for level in range(levels):
            for i in range(wells):
                total = 0.0
                for k in range(window):
                    total += traces[trace, level + k] * windows[level, i, k]
                c[i], used[i] = total / window, i
            count = wells
            while True:
                for i in range(count):
                    for j in range(count):
                        system[i, j] = gram[level, used[i], used[j]]
                    system[i, count] = system[count, i] = 1
                    system[i, count + 1] = c[used[i]]
                system[count, count], system[count, count + 1] = 0, 1
                for pivot in range(count):
                    for i in range(pivot + 1, count + 1):
                        ratio = system[i, pivot] / system[pivot, pivot]
                        for j in range(pivot + 1, count + 2):
                            system[i, j] -= ratio * system[pivot, j]
                for i in range(count, -1, -1):
                    total = system[i, count + 1]
                    for j in range(i + 1, count + 1):
                        total -= system[i, j] * weights[j]
                    weights[i] = total / system[i, i]
                kept = 0
                for i in range(count):
                    if weights[i] >= 0:
                        used[kept] = used[i]
                        kept += 1
                if kept == count:
                    break
                count = kept
            total = 0.0
            for i in range(count):
                total += weights[i] * logs[used[i], level]
            out[trace, level] = total


def solve(traces: np.ndarray, windows: np.ndarray, gram: np.ndarray, logs: np.ndarray, threads: int) -> np.ndarray:
    """`traces` carry half a window of zeros at each end."""
    out = np.empty((len(traces), len(windows)), np.float32)
    blocks = [slice(first, first + 64) for first in range(0, len(traces), 64)]
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(lambda block: _predict(traces[block], windows, gram, logs, out[block]), blocks))
    return out
