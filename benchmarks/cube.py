"""Speed and memory of whole runs through QGIS Processing. Prints the tables of docs/performance.md.

It needs 7 GB in the temporary folder, and takes a few minutes.
"""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import Qgis, QgsProcessingException, QgsProcessingFeedback

from ..core.streaming import available_threads
from ..plugin.headless import start
from . import baseline
from .harness import memory, print_table, run, seconds
from .survey import AXIS, CROSSLINES, INLINES, BenchmarkSurvey

TRACES = INLINES * CROSSLINES
PUBLISHED = {"METHOD": 1, "WINDOW": 30}
SEARCH = {"SECTORS": 8, "WELLS_PER_SECTOR": 2}


def baseline_seconds(survey: BenchmarkSurvey, wells: int, share: int) -> float:
    """The time of the baseline's solve for the whole survey, measured on one trace in `share`."""
    windows, gram = baseline.tables(survey.flat_traces(survey.drilled[:wells]), 15)
    logs = survey.porosity[survey.drilled[:wells], : AXIS.count].astype(float)
    traces = np.pad(survey.flat_traces(np.arange(0, TRACES, share)), [(0, 0), (7, 7)])
    baseline.solve(traces[:1], windows, gram, logs, 1)
    return seconds(lambda: baseline.solve(traces, windows, gram, logs, available_threads()), 1) * TRACES / len(traces)


def run_seconds(algorithm: str, job: dict[str, Any], repeats: int = 3) -> float:
    """The median of whole runs that write new files, after one that warms the caches."""

    def once() -> float:
        for name in ("OUTPUT", "ERROR"):
            if job.get(name):
                Path(job[name]).unlink(missing_ok=True)
        return seconds(lambda: run(algorithm, job), 1)

    once()
    return float(np.median([once() for _ in range(repeats)]))


def cancel_seconds(job: dict[str, Any], delays: list[float]) -> float:
    """The longest wait from pressing cancel, at each of `delays` into a run, to the run's end."""
    waits = []
    for delay in delays:
        feedback = QgsProcessingFeedback()
        timer, started = threading.Timer(delay, feedback.cancel), time.perf_counter()
        timer.start()
        with suppress(QgsProcessingException):
            run("propertycube", job, feedback)
        waits.append(time.perf_counter() - started - delay)
        timer.join()
    return max(waits)


def in_fresh_process(job: dict[str, Any]) -> dict[str, float]:
    """One run's time, and its peak memory above an idle QGIS that has not yet imported the numerics."""
    script = (
        f"import json, sys; from {__package__}.harness import *; start(); idle = memory('VmRSS'); "
        "job = json.loads(sys.argv[1]); took = seconds(lambda: run('propertycube', job), 1); "
        "print(json.dumps({'seconds': took, 'memory': memory('VmHWM') - idle}))"
    )
    command = [sys.executable, "-c", script, json.dumps(job, default=str)]
    return json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)


def main(folder: Path) -> None:
    start()
    processor = next(line for line in Path("/proc/cpuinfo").read_text().splitlines() if "model name" in line.lower())
    print(f"{processor.partition(': ')[2]}, {available_threads()} threads, QGIS {Qgis.QGIS_VERSION}.")
    print(f"{INLINES} x {CROSSLINES} x {AXIS.count} samples.\n")
    survey = BenchmarkSurvey()
    cube = survey.write_cube(folder / "cube") | {"OUTPUT": folder / "value.sgy"}
    jobs = {count: cube | survey.write_wells(folder / f"wells{count}", count) for count in (6, 25, 200)}
    error = {"ERROR": folder / "error.sgy"}
    one_slice = {"TOP": cube["HORIZONS"][0], "POSITIONS": "20", "OUTPUT": folder / "value.tif", "ERROR": folder / "error.tif"}

    times = {"Plain copy of the file": seconds(lambda: shutil.copyfile(cube["SEISMIC"], tempfile.mktemp(dir=folder)))}
    against = {}

    def measure(label: str, algorithm: str, job: dict[str, Any], yardstick: str = "", repeats: int = 3) -> None:
        times[label], against[label] = run_seconds(algorithm, job, repeats), yardstick

    six, automatic = "Method 1, 6 wells", "Method 0 with ERROR, 6 wells"
    times["Baseline solve, 6 wells"] = baseline_seconds(survey, 6, 1)
    measure(six, "propertycube", jobs[6] | PUBLISHED, "Baseline solve, 6 wells", 5)
    times["Baseline solve, 25 wells"] = baseline_seconds(survey, 25, 20)
    measure("Method 1, 25 wells", "propertycube", jobs[25] | PUBLISHED, "Baseline solve, 25 wells", 1)
    measure(automatic, "propertycube", jobs[6] | error, six)
    measure("Method 0 with ERROR, 25 wells", "propertycube", jobs[25] | error, "Method 1, 25 wells", 1)
    measure("Method 1, 200 wells, 8 sectors of 2", "propertycube", jobs[200] | PUBLISHED | SEARCH, six, 1)
    measure("Method 1, 200 wells, 4 sectors of 2", "propertycube", jobs[200] | PUBLISHED | SEARCH | {"SECTORS": 4}, six, 1)
    measure("One slice with ERROR, method 1", "propertyslices", jobs[6] | PUBLISHED | one_slice, six, 5)
    measure("One slice with ERROR, method 0", "propertyslices", jobs[6] | one_slice, automatic, 5)

    def compared(label: str) -> str:
        ratio = times[label] / times[against[label]] if against.get(label) else None
        if ratio and against[label].startswith("Baseline"):
            return f"{1 / ratio:.1f} times as fast as the baseline"
        return f"{ratio:.2f} of the time of: {against[label]}" if ratio else ""

    print_table(["Run", "Seconds", "Compared"], [[label, f"{took:.2f}", compared(label)] for label, took in times.items()])
    print(f"Longest wait after cancel: {cancel_seconds(jobs[200] | error, [0.3, 1.5, 4, 7]):.2f} s\n")

    large = jobs[6] | survey.write_cube(folder / "large", 10) | PUBLISHED
    del survey
    sizes = {TRACES: jobs[6] | PUBLISHED, 10 * TRACES: large}
    rows = [[f"{count:,}", f"{run_seconds('propertycube', job):.2f}", f"{in_fresh_process(job)['memory']:.0f}"] for count, job in sizes.items()]
    print_table(["Traces", "Seconds", "Peak MB above idle QGIS"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
