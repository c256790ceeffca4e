"""Running a function over blocks of work in a thread pool, in constant memory."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import cache
from typing import TypeVar

from ..feedback import Feedback
from .threads import Pool

Block = TypeVar("Block")
# Few enough that a block stays in the processor's cache and a cancelled run stops within a second.
BLOCK_SAMPLES = 600_000
_POLL_SECONDS = 0.1
_LEAST_SHARE = 100_000


def available_threads() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def blocks_of(count: int, samples: int) -> list[slice]:
    """Split `count` traces, each worth `samples` of work, into blocks."""
    size = max(1, BLOCK_SAMPLES // samples)
    return [slice(first, min(first + size, count)) for first in range(0, count, size)]


def run_blocks(
    work: Callable[[Block], object], blocks: Sequence[Block], feedback: Feedback, threads: int | None = None
) -> None:
    """Call `work` on each block; it stores its own results. No call is still running when this returns or raises."""
    threads = threads or available_threads()
    running: set[Future[object]] = set()
    started = 0
    with Pool(threads) as pool:
        try:
            while running or started < len(blocks):
                feedback.progress((started - len(running)) / len(blocks))
                while started < len(blocks) and len(running) < 2 * threads:
                    running.add(pool.submit(work, blocks[started]))
                    started += 1
                done, running = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
                for future in done:
                    future.result()
        finally:
            for future in running:
                future.cancel()
    feedback.progress(1)


@cache
def _helpers() -> Pool:
    return Pool(available_threads())


def split_rows(work: Callable[[slice], object], rows: int, row_size: int) -> None:
    """Share one short pass over an array among the cores, if it is large enough to gain from that."""
    parts = min(available_threads(), rows * row_size // _LEAST_SHARE) or 1
    first, *rest = (slice(rows * i // parts, rows * (i + 1) // parts) for i in range(parts))
    others = [_helpers().submit(work, part) for part in rest]
    work(first)
    for future in others:
        future.result()
