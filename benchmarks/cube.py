"""Speed and memory of whole runs through QGIS Processing. Prints the tables of docs/performance.md.

It needs 10 GB in the temporary folder, and takes about ten minutes.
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
        for name in ("OUTPUT", "ERROR", "REPORT"):
            if job.get(name):
                Path(job[name]).unlink(missing_ok=True)
        if "PROBABILITY" in job:
            shutil.rmtree(job["PROBABILITY"], ignore_errors=True)
        return seconds(lambda: run(algorithm, job))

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


def write_timer(folder: Path, size: int) -> Timer:
    """Times writing two files of `size` bytes from memory, which no job with ERROR can beat."""
    chunk, paths = bytes(range(256)) * 2**13, [folder / "one.bin", folder / "two.bin"]

    def write() -> None:
        for path in paths:
            with path.open("wb") as file:
                for start in range(0, size, len(chunk)):
                    file.write(chunk[: size - start])

    def once() -> float:
        took = seconds(write)
        for path in paths:
            path.unlink()
        return took

    return once


def print_cases(cases: dict[str, tuple[Timer, str]]) -> None:
    """Each case has the label of its yardstick. The cases take turns, so that a busy spell weighs on all alike."""
    times = dict(zip(cases, medians([timer for timer, _ in cases.values()])))

    def compared(label: str, yardstick: str) -> str:
        if yardstick.startswith("Baseline"):
            return f"{times[yardstick] / times[label]:.0f} times as fast as the baseline"
        return f"{times[label] / times[yardstick]:.2f} of the time of: {yardstick}" if yardstick else ""

    rows = [[label, f"{times[label]:.2f}", compared(label, yardstick)] for label, (_, yardstick) in cases.items()]
    print_table(["Run", "Seconds", "Compared"], rows)


def main(folder: Path) -> None:
    print_machine()
    print(f"{INLINES} x {CROSSLINES} x {AXIS.count} samples, two horizons.\n")
    survey = BenchmarkSurvey()
    cube = survey.write_cube(folder / "cube")
    studies = {count: cube | survey.write_wells(folder / f"wells{count}", count) for count in (6, 8, 9, 12, 25, 200)}
    value, report = {"OUTPUT": folder / "value.sgy"}, {"REPORT": folder / "report.html"}
    default = {count: study | value | {"ERROR": folder / "error.sgy"} for count, study in studies.items()}
    classes = studies[25] | value | {"CUTOFFS": "0.17, 0.23", "PROBABILITY": folder / "classes"}
    scores = {"OUTPUT": folder / "scores.gpkg"}
    one_slice = studies[25] | {"TOP": cube["HORIZONS"][0], "POSITIONS": "20"}
    one_slice |= {"OUTPUT": folder / "value.tif", "ERROR": folder / "error.tif"}

    def cube_timer(job: dict[str, Any]) -> Timer:
        return run_timer("propertycube", job)

    base = {count: f"Baseline solve, {count} wells" for count in (6, 12, 25)}
    eight, many = "Default cube with ERROR, 8 wells", "Default cube with ERROR, 25 wells"
    cases = {
        "Default cube with ERROR, 12 wells": (cube_timer(default[12]), base[12]),
        many: (cube_timer(default[25]), base[25]),
        "Default cube with ERROR, 200 wells": (cube_timer(default[200]), many),
        "The 25 wells with BLEND 0.4": (cube_timer(default[25] | {"BLEND": 0.4}), base[25]),
        eight: (cube_timer(default[8]), ""),
        "Default cube with ERROR, 9 wells": (cube_timer(default[9]), eight),
        "Three classes with their probabilities, 25 wells": (run_timer("faciescube", classes), many),
        "Wells only (method 3), 25 wells": (cube_timer(studies[25] | value | {"METHOD": 3}), base[25]),
        "One slice with ERROR, 25 wells": (run_timer("propertyslices", one_slice), base[25]),
        "The same with its report": (run_timer("propertyslices", one_slice | report), base[25]),
        "Validation with its report, 25 wells": (run_timer("validatewells", studies[25] | scores | report), base[25]),
        "Tying 25 wells": (lambda: seconds(lambda: run("tiewells", studies[25] | {"OUTPUT": folder / "tied"})), ""),
        "Method 1, 6 wells": (cube_timer(studies[6] | value | PUBLISHED), base[6]),
        "Method 1, 25 wells": (cube_timer(studies[25] | value | PUBLISHED), base[25]),
        "Method 1, 200 wells, 8 sectors of 2": (cube_timer(studies[200] | value | PUBLISHED | SEARCH), ""),
        **{label: (baseline_timer(survey, count, count**2 // 8), "") for count, label in base.items()},
        "Writing two files of that size": (write_timer(folder, cube["SEISMIC"].stat().st_size), ""),
    }
    for label in (many, "The same with its report", "Method 1, 6 wells"):  # compiles the kernels
        cases[label][0]()
    print_cases(cases)
    print(f"Longest wait after cancel: {cancel_seconds(default[200], [0.3, 1.5, 4, 7]):.2f} s\n")

    sizes = {TRACES: default[25], 10 * TRACES: default[25] | survey.write_cube(folder / "large", 10)}
    del survey, cases
    took = medians([cube_timer(job) for job in sizes.values()])
    rows = [
        [f"{count:,}", f"{t:.2f}", f"{peak_memory('propertycube', job):.0f}"]
        for (count, job), t in zip(sizes.items(), took)
    ]
    print_table(["Traces, default cube with ERROR, 25 wells", "Seconds", "Peak MB above idle QGIS"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
