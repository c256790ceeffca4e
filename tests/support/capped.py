"""Runs algorithms through QGIS in a child process, under caps on memory and time, and judges each outcome.

The time is the processor's, less any compilation, so that a busy machine does not fail a run.
"""

import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

MEMORY = 4 * 2**30  # of address space, of which QGIS and the numerics take about a third
SECONDS, SECONDS_TO_CANCEL, SECONDS_OF_SILENCE = 10, 2, 600
RESULT, REFUSAL, CANCELLED, FAULT = "result", "refusal", "cancelled", "fault"
_TICK = 0.05


@dataclass
class Run:
    """`inputs` are plain values. The run is cancelled after `seconds`."""

    algorithm: str
    inputs: dict
    report: bool = False
    seconds: float = SECONDS


@dataclass
class Outcome:
    kind: str
    text: str
    seconds: float = 0.0


def run_capped(runs, folder):
    """Yields the outcome of each run. A child that dies is replaced."""
    done, listed = 0, folder / "runs.json"
    listed.write_text(json.dumps([asdict(run) for run in runs]))
    paths = os.pathsep.join(filter(None, sys.path))
    environment = os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
    while done < len(runs):
        command = [sys.executable, "-X", "faulthandler", "-m", "support.capped", str(listed), str(done)]
        with (
            open(folder / "errors.txt", "w") as errors,
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, env=environment, text=True) as child,
        ):
            try:
                for line in child.stdout:
                    done += 1
                    yield Outcome(**json.loads(line))
            finally:
                child.kill()
        if done < len(runs):
            done += 1
            yield Outcome(FAULT, f"The process ended: {(folder / 'errors.txt').read_text()[-3000:]}")


class _Watch(threading.Thread):
    """Cancels a run that has had its time, and ends the process if that is not answered."""

    def __init__(self, feedback, seconds):
        super().__init__(daemon=True)
        self.feedback, self.seconds, self.spent, self.ended = feedback, seconds, 0.0, threading.Event()

    def run(self):
        import faulthandler

        from seiskrig.core.kernels.jit import is_compiling

        # This one fires even if a call holds the interpreter's lock, or all threads wait.
        faulthandler.dump_traceback_later(SECONDS_OF_SILENCE, exit=True)
        before = time.process_time()
        while not self.ended.wait(_TICK):
            now = time.process_time()
            self.spent, before = self.spent + (now - before) * (not is_compiling()), now
            if self.spent > self.seconds:
                self.feedback.cancel()
            if self.spent > self.seconds + 2 * SECONDS_TO_CANCEL:  # there are two threads
                faulthandler.dump_traceback()
                print("Cancel was not answered.", file=sys.stderr, flush=True)
                os._exit(1)


def _check(algorithm, results):
    """A table may have NULL, and a map NoData, but nothing is infinite and no main map or cube is empty."""
    from .running import read_cube, read_raster, rows_of

    for name, value in results.items():
        kind = getattr(algorithm.parameterDefinition(name), "type", str)() if name in _written(algorithm) else ""
        if isinstance(value, float):
            assert math.isfinite(value), f"{name} is {value}"
        elif kind == "rasterDestination" or (kind and str(value).endswith(".sgy")):
            values = read_raster(value).values if kind == "rasterDestination" else read_cube(value)
            assert name != "OUTPUT" or np.isfinite(values).any(), f"{name} is all NoData"
        elif kind == "sink":
            cells = [(column, cell) for row in rows_of(value) for column, cell in row.items()]
            assert not [one for one in cells if one[1] in (math.inf, -math.inf)], f"{name} has infinite values"


def _written(algorithm):
    return {one.name(): one for one in algorithm.destinationParameterDefinitions()}


def _outputs(algorithm, run, folder):
    """Every output, but a report only if it is asked for or cannot be left out."""
    from seiskrig.processing_algorithms.framework.parameters import is_optional

    return {
        name: "TEMPORARY_OUTPUT" if one.type() == "sink" else f"{folder}/{name}.{one.defaultFileExtension()}"
        for name, one in _written(algorithm).items()
        if name != "REPORT" or run.report or not is_optional(one)
    }


def _attempt(algorithm, run, folder):
    import processing
    from qgis.core import QgsProcessingException, QgsProcessingFeedback

    watch = _Watch(QgsProcessingFeedback(), run.seconds)
    watch.start()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RuntimeWarning)
        try:
            _check(
                algorithm,
                processing.run(algorithm.id(), run.inputs | _outputs(algorithm, run, folder), feedback=watch.feedback),
            )
            kind, text = RESULT, ""
        except AssertionError as error:
            kind, text = FAULT, f"The result is unsound: {error}"
        except QgsProcessingException as error:
            # The label is added only to a message of our own that names one of the algorithm's parameters.
            own = re.search(r' \[\w+ = ".*\]$', str(error)) and not re.search("Traceback|not enough memory", str(error))
            kind, text = CANCELLED if watch.feedback.isCanceled() else REFUSAL if own else FAULT, str(error)
    watch.ended.set()
    watch.join()
    for one in caught:
        if issubclass(one.category, RuntimeWarning):
            return Outcome(FAULT, f"{one.filename}:{one.lineno}: {one.message}", watch.spent)
    return Outcome(kind, text, watch.spent)


def _serve(listed, first):
    import resource

    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])  # each thread takes address space
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    from seiskrig.plugin.headless import start

    provider = start()[1]
    for run in (Run(**one) for one in json.loads(listed.read_text())[first:]):
        folder = tempfile.mkdtemp(dir=listed.parent)
        print(json.dumps(asdict(_attempt(provider.algorithm(run.algorithm), run, folder))), file=answers, flush=True)
        shutil.rmtree(folder)
    os._exit(0)


if __name__ == "__main__":
    _serve(Path(sys.argv[1]), int(sys.argv[2]))
