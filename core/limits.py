"""Limits on the sizes that a header or a parameter can claim. They lie well above real data."""

from __future__ import annotations

import os

from .errors import SeisKrigError

MAX_TRACES = 100_000_000
MAX_SAMPLES = 65_535  # the most that a SEG-Y trace header can state
MAX_GRID_NODES = 250_000_000
MAX_OUTPUT_CELLS = 250_000_000  # over all bands of a raster
MAX_SLICES = 1000
MAX_TEXT_BYTES = 1_000_000_000
MAX_TABLE_ROWS = 5_000_000
MAX_REALISATIONS = 10_000_000
MAX_WELL_COUNT = 2**31 - 1  # for a parameter that counts wells; it costs nothing, and a large one can stand for "all"


def usable_memory() -> int:
    """The bytes that a run may take: half the machine's memory or of the process's cap, or 4 GB if neither is known."""
    if not hasattr(os, "sysconf"):
        return 4 * 2**30
    import resource

    machine, cap = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"), resource.getrlimit(resource.RLIMIT_AS)[0]
    return (machine if cap == resource.RLIM_INFINITY else min(machine, cap)) // 2


def check_size(size: float, limit: int, what: str, remedy: str) -> None:
    """Refuse a size before anything is allocated for it. `what` has a ``{}`` for the size."""
    if not size <= limit:
        raise SeisKrigError(f"{what.replace('{}', f'{size:,.0f}')}; the limit is {limit:,}. {remedy}")
