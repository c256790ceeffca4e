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

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..processing_algorithms.framework.dependencies import REQUIREMENTS, numpy_series, package_folder
from .interpreter import run_python
from .proxy import proxy_variables

# numba needs exactly its own llvmlite, whichever one is there.
_COMPANIONS = {"numba": ("llvmlite",)}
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


def _pip(arguments: Sequence[str], feedback: Feedback) -> None:
    proxy = {spelling: value for name, value in proxy_variables().items() for spelling in (name, name.upper())}
    command = ["-m", "pip", "--disable-pip-version-check", "--no-input", *arguments]
    said = run_python(command, proxy, lambda output: feedback.check())
    output, reason = (re.sub(r"://[^/@\s]+@", "://", text) for text in said)  # no password
    feedback.info(output)
    if reason:
        raise SeisKrigError(
            f"pip failed: {reason}. Check the connection and the proxy under Settings > Options > Network, or "
            "install the packages by hand."
        )
