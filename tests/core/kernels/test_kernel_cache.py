"""Compiled kernels are kept across starts, outside the plugin's folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

SCRIPT = """
import numpy as np
from copied.core.kernels.jit import announce_compilation
from copied.core.kernels.signal import look_up
with announce_compilation(print):
    print(look_up(np.float32([0, 10]), np.float32([[0.25]]))[0, 0])
"""


def test_the_first_compile_is_announced_and_kept_until_a_kernel_changes(tmp_path):
    plugin, root = tmp_path / "plugins/copied", Path(__file__).parents[3]
    shutil.copytree(root / "core", plugin / "core", ignore=shutil.ignore_patterns("__pycache__"))
    before = set(plugin.rglob("*"))

    def start(cache):
        environment = os.environ | {"SEISKRIG_CACHE": str(cache), "PYTHONPATH": str(plugin.parent)}
        command = [sys.executable, "-B", "-c", SCRIPT]
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout.splitlines()

    first = start(tmp_path / "cache")
    assert first[0].startswith("Compiling SeisKrig's kernels") and first[1:] == ["2.5"]
    assert start(tmp_path / "cache") == ["2.5"]
    assert set(plugin.rglob("*")) == before  # so the plugin's folder may be read-only

    with (plugin / "core/kernels/simd.py").open("a") as callee:
        callee.write("# edited\n")
    assert start(tmp_path / "cache") == first
    (tmp_path / "a file").touch()
    assert "They cannot be kept" in start(tmp_path / "a file")[0]


def test_a_damaged_or_unwritable_cache_only_costs_a_compilation(tmp_path):
    def start(before=""):
        command = [sys.executable, "-c", before + SCRIPT.replace("copied", "seiskrig")]
        environment = os.environ | {"SEISKRIG_CACHE": str(tmp_path)}
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout.splitlines()

    compiled = start("import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))")
    assert compiled[1:] == ["2.5"] and start() == compiled
    for pattern in ("*.nbi", "*.nbc"):
        for path in tmp_path.rglob(pattern):
            data = path.read_bytes()
            path.write_bytes(data[: len(data) // 4] + b"\xff" * 300 + data[len(data) // 4 + 300 :])
        assert start() == compiled
    assert start() == ["2.5"]
