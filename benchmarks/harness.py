"""Running algorithms, timing them, and printing the figures."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from ..plugin.headless import start


def run(algorithm: str, parameters: dict[str, Any], feedback: Any = None) -> dict[str, Any]:
    start()
    import processing

    def plain(value: Any) -> Any:
        return list(map(plain, value)) if isinstance(value, list) else str(value) if isinstance(value, Path) else value

    return processing.run(
        f"seiskrig:{algorithm}", {name: plain(value) for name, value in parameters.items()}, feedback=feedback
    )


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The median time of a call."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return sorted(times)[len(times) // 2]


def memory(key: str) -> float:
    """This process's VmRSS or VmHWM, in MB. Linux only."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(key)) / 1024


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
