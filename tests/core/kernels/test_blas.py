import json
import os
import subprocess
import sys

import pytest

SCRIPT = """
from seiskrig.core.kernels.blas import blas_threads, one_blas_thread
seen, first, second = [blas_threads()], one_blas_thread(), one_blas_thread()
for step in (first.__enter__, second.__enter__, lambda: first.__exit__(None, None, None)):
    step()
    seen.append(blas_threads())
second.__exit__(None, None, None)
print([*seen, blas_threads(), int("openblas" in open("/proc/self/maps").read())])
"""


def test_the_last_of_two_runs_gives_the_threads_back():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True, check=True)
    *seen, is_openblas = json.loads(done.stdout)
    if not is_openblas or len(os.sched_getaffinity(0)) < 2:
        pytest.skip("it takes OpenBLAS and two cores")
    assert list(map(set, seen)) == [{2}, {1}, {1}, {1}, {2}]
