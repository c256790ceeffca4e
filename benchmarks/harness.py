"""Running algorithms, timing them, and printing the figures."""

from __future__ import annotations

import json
import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from qgis.core import Qgis

from ..plugin.headless import start

Timer = Callable[[], float]


def run(algorithm: str, parameters: dict[str, Any], feedback: Any = None) -> dict[str, Any]:
    start()
    import processing

    def plain(value: Any) -> Any:
        return list(map(plain, value)) if isinstance(value, list) else str(value) if isinstance(value, Path) else value

    return processing.run(
        f"seiskrig:{algorithm}", {name: plain(value) for name, value in parameters.items()}, feedback=feedback
    )


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def medians(timers: Sequence[Timer], rounds: int = 3) -> list[float]:
    """The median time of each timer, over rounds in which they take turns."""
    return [statistics.median(times) for times in zip(*([timer() for timer in timers] for _ in range(rounds)))]


def peak_memory(algorithm: str, parameters: dict[str, Any]) -> float:
    """In MB, of one run in a fresh process, above an idle QGIS that has not yet imported the numerics."""
    script = (
        f"import json, sys; from {__name__} import *; start(); idle = memory('VmRSS'); "
        "run(sys.argv[1], json.loads(sys.argv[2])); print(memory('VmHWM') - idle)"
    )
    command = [sys.executable, "-c", script, algorithm, json.dumps(parameters, default=str)]
    return float(subprocess.run(command, check=True, capture_output=True, text=True).stdout)


def print_machine() -> None:
    start()
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    processor = next((line.partition(": ")[2] for line in lines if "model name" in line), platform.machine())
    print(f"{processor}, {len(os.sched_getaffinity(0))} threads, QGIS {Qgis.QGIS_VERSION}.")


def memory(key: str) -> float:
    """This process's VmRSS or VmHWM, in MB. Linux only."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(key)) / 1024


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
