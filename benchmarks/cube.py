"""Speed and memory of whole runs through QGIS Processing. Prints the tables of docs/performance.md.

It needs 7 GB in the temporary folder, and takes a few minutes.
"""

from __future__ import annotations

import shutil
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from ..core.kernels.streaming import available_threads
from . import baseline
from .harness import Timer, medians, peak_memory, print_machine, print_table, run, seconds
from .survey import AXIS, CROSSLINES, INLINES, BenchmarkSurvey

TRACES = INLINES * CROSSLINES
PUBLISHED = {"METHOD": 1, "WINDOW": 30}
SEARCH = {"SECTORS": 8, "WELLS_PER_SECTOR": 2}


def baseline_timer(survey: BenchmarkSurvey, wells: int, share: int) -> Timer:
    """Times the baseline's solve for the whole survey, by running it on one trace in `share`."""
    windows, gram = baseline.tables(survey.flat_traces(survey.drilled[:wells]), 15)
    logs = survey.porosity[survey.drilled[:wells], : AXIS.count].astype(float)
    traces = np.pad(survey.flat_traces(np.arange(0, TRACES, share)), [(0, 0), (7, 7)])
    baseline.solve(traces[:1], windows, gram, logs, 1)
    return lambda: (
        seconds(lambda: baseline.solve(traces, windows, gram, logs, available_threads())) * TRACES / len(traces)
    )


def run_timer(algorithm: str, job: dict[str, Any]) -> Timer:
    """Times a whole run that writes new files."""

    def once() -> float:
        for name in ("OUTPUT", "ERROR"):
            if job.get(name):
                Path(job[name]).unlink(missing_ok=True)
        return seconds(lambda: run(algorithm, job))

    return once


def copy_timer(source: Path, target: Path) -> Timer:
    def once() -> float:
        target.unlink(missing_ok=True)
        return seconds(lambda: shutil.copyfile(source, target))

    return once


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


def main(folder: Path) -> None:
    print_machine()
    print(f"{INLINES} x {CROSSLINES} x {AXIS.count} samples.\n")
    survey = BenchmarkSurvey()
    cube: dict[str, Any] = survey.write_cube(folder / "cube") | {"OUTPUT": folder / "value.sgy"}
    jobs = {count: cube | survey.write_wells(folder / f"wells{count}", count) for count in (6, 12, 25, 200)}
    error = {"ERROR": folder / "error.sgy"}
    one_slice = {
        "TOP": cube["HORIZONS"][0],
        "POSITIONS": "20",
        "OUTPUT": folder / "value.tif",
        "ERROR": folder / "error.tif",
    }

    six, automatic = "Method 1, 6 wells", "Method 0 with ERROR, 6 wells"
    few, many = "Baseline solve, 6 wells", "Baseline solve, 25 wells"
    cases = {
        "Plain copy of the file": (copy_timer(cube["SEISMIC"], folder / "copy.sgy"), ""),
        few: (baseline_timer(survey, 6, 4), ""),
        six: (run_timer("propertycube", jobs[6] | PUBLISHED), few),
        automatic: (run_timer("propertycube", jobs[6] | error), six),
        "One slice with ERROR, method 1": (run_timer("propertyslices", jobs[6] | PUBLISHED | one_slice), six),
        "One slice with ERROR, method 0": (run_timer("propertyslices", jobs[6] | one_slice), automatic),
        "Method 1, 200 wells, 8 sectors of 2": (run_timer("propertycube", jobs[200] | PUBLISHED | SEARCH), six),
        "Method 0 with ERROR, 12 wells": (run_timer("propertycube", jobs[12] | error), six),
        "Tying 25 wells": (lambda: seconds(lambda: run("tiewells", jobs[25] | {"OUTPUT": folder / "tied"})), ""),
        many: (baseline_timer(survey, 25, 60), ""),
        "Method 1, 25 wells": (run_timer("propertycube", jobs[25] | PUBLISHED), many),
    }
    # The first runs compile the kernels. Then the cases take turns, so that a busy spell weighs on all alike.
    for label in (six, automatic, "One slice with ERROR, method 0"):
        cases[label][0]()
    times = dict(zip(cases, medians([timer for timer, _ in cases.values()])))
    against = {label: yardstick for label, (_, yardstick) in cases.items()}

    def compared(label: str) -> str:
        ratio = times[label] / times[against[label]] if against.get(label) else None
        if ratio and against[label].startswith("Baseline"):
            return f"{1 / ratio:.1f} times as fast as the baseline"
        return f"{ratio:.2f} of the time of: {against[label]}" if ratio else ""

    print_table(
        ["Run", "Seconds", "Compared"], [[label, f"{took:.2f}", compared(label)] for label, took in times.items()]
    )
    print(f"Longest wait after cancel: {cancel_seconds(jobs[200] | error, [0.3, 1.5, 4, 7]):.2f} s\n")

    large = jobs[6] | survey.write_cube(folder / "large", 10) | PUBLISHED
    del survey
    sizes = {TRACES: jobs[6] | PUBLISHED, 10 * TRACES: large}
    took = medians([run_timer("propertycube", job) for job in sizes.values()])
    rows = [
        [f"{count:,}", f"{t:.2f}", f"{peak_memory('propertycube', job):.0f}"]
        for (count, job), t in zip(sizes.items(), took)
    ]
    print_table(["Traces", "Seconds", "Peak MB above idle QGIS"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
