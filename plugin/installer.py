"""Installing missing packages into the user's profile with pip, without touching what QGIS ships.

pip's ``--target`` ignores what is installed, and would bring a numpy of its own. So the wheels are downloaded first, as
they fit QGIS's numpy, and only those that QGIS lacks are unpacked.
"""

from __future__ import annotations

import importlib.metadata
import importlib.util
import re
import secrets
import shutil
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..processing_algorithms.framework.dependencies import REQUIREMENTS, numpy_series, package_folder
from .proxy import proxy_variables

# numba needs exactly its own llvmlite, whichever one is there.
_COMPANIONS = {"numba": ("llvmlite",)}
_POLL_MS = 200
_LEAST_NUMPY = (1, 22)  # that of numba 0.58


def install(names: Sequence[str], feedback: Feedback) -> None:
    """Each package appears whole or not at all."""
    if importlib.util.find_spec("pip") is None:
        raise SeisKrigError(
            "QGIS's Python has no pip. Install it and try again: it is the package python3-pip on Linux and in OSGeo4W."
        )
    if "numba" in names and tuple(map(int, numpy_series().split("."))) < _LEAST_NUMPY:
        raise SeisKrigError(
            f"This QGIS has numpy {numpy_series()}, and no numba that SeisKrig can use fits that. Install a newer QGIS."
        )
    for done, name in enumerate(names):
        feedback.progress(done / len(names))
        target = package_folder(name)
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            wheels, unpacked = Path(scratch) / "wheels", Path(scratch) / "unpacked"
            wanted = [REQUIREMENTS[name], f"numpy=={numpy_series()}.*"]
            _pip(["download", "--only-binary", ":all:", "--dest", str(wheels), *wanted], feedback)
            needed = [
                str(wheel) for wheel in wheels.glob("*.whl") if _is_needed(wheel.name.split("-")[0].lower(), name)
            ]
            _pip(["install", "--no-deps", "--no-index", "--no-user", "--target", str(unpacked), *needed], feedback)
            _replace(unpacked, target)


def _replace(unpacked: Path, target: Path) -> None:
    """Windows cannot delete a library that is loaded, so the old copy is moved aside, and deleted if it can be."""
    try:
        if target.exists():
            target.rename(target.with_name(f"{target.name}-old-{secrets.token_hex(4)}"))
    except OSError as error:
        raise SeisKrigError(f"{target} is in use. Close QGIS, delete that folder, and install again.") from error
    unpacked.rename(target)
    for old in target.parent.glob(f"{target.name}-old-*"):
        shutil.rmtree(old, ignore_errors=True)


def forget(names: Sequence[str]) -> None:
    """Drop what failed imports left behind, so that the new copies are read."""
    roots = {*names, *(other for name in names for other in _COMPANIONS.get(name, ()))}
    for module in [module for module in sys.modules if module.partition(".")[0] in roots]:
        del sys.modules[module]


def _is_needed(distribution: str, name: str) -> bool:
    if distribution == "numpy":
        return False
    elsewhere = [path for path in sys.path if path != str(package_folder(name))]
    present = any(True for _ in importlib.metadata.distributions(name=distribution, path=elsewhere))
    return distribution in (name, *_COMPANIONS.get(name, ())) or not present


def python_program() -> Path:
    """QGIS's own interpreter. On Windows and macOS, `sys.executable` is QGIS itself."""
    version, prefix = f"python{sys.version_info[0]}.{sys.version_info[1]}", Path(sys.prefix)
    beside = Path(sys.executable or "").parent
    folders = (prefix, prefix / "bin", prefix / "Scripts", beside, beside / "bin")
    # In a macOS bundle, "python" is a script that sets up the bare interpreter beside it.
    programs = [beside / "python"] * (beside.name == "MacOS")
    for program in programs + [folder / name for folder in folders for name in ("python.exe", version, "python3")]:
        if program.is_file():
            return program
    raise SeisKrigError(
        f"No Python program was found in {prefix}. Install the packages by hand, as the manual describes."
    )


def _environment(program: Path) -> QProcessEnvironment:
    environment = QProcessEnvironment.systemEnvironment()
    if program.parent.name == "MacOS" and not environment.contains("PYTHONHOME"):
        environment.insert("PYTHONHOME", sys.base_prefix)
    for name, value in proxy_variables().items():
        environment.insert(name, value)
        environment.insert(name.upper(), value)
    return environment


def _pip(arguments: Sequence[str], feedback: Feedback) -> None:
    process, program = QProcess(), python_program()
    process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
    process.setProcessEnvironment(_environment(program))
    process.start(str(program), ["-m", "pip", "--disable-pip-version-check", "--no-input", *arguments])
    try:
        while not process.waitForFinished(_POLL_MS) and process.state() != QProcess.ProcessState.NotRunning:
            feedback.check()
    finally:
        if process.state() != QProcess.ProcessState.NotRunning:
            process.kill()
            process.waitForFinished()
    output = re.sub(r"://[^/@\s]+@", "://", bytes(process.readAll()).decode(errors="replace").strip())  # no password
    feedback.info(output)
    if process.error() in (QProcess.ProcessError.FailedToStart, QProcess.ProcessError.Crashed) or process.exitCode():
        reason = output.splitlines()[-1] if output else process.errorString()
        raise SeisKrigError(
            f"pip failed: {reason}. Check the connection and the proxy under Settings > Options > Network, or "
            "install the packages by hand."
        )
