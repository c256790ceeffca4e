"""The Python packages that the algorithms need beyond QGIS itself, and where the plugin keeps its own copies."""

from __future__ import annotations

import importlib
import platform
import re
import sys
from pathlib import Path

from qgis.core import QgsApplication

from ...core.errors import SeisKrigError

REQUIREMENTS = {
    "scipy": "scipy>=1.6",
    "matplotlib": "matplotlib>=3.4",
    "numba": "numba>=0.58",
    "segyio": "segyio>=1.9",
    "lasio": "lasio>=0.30",
}


def numpy_series() -> str:
    import numpy

    return ".".join(numpy.__version__.split(".")[:2])


def package_folder(name: str) -> Path:
    """In the user's profile, so it outlasts an upgrade of the plugin. Compiled packages fit one Python and one numpy,
    so after an upgrade of QGIS the old ones are left alone."""
    fit = f"python{sys.version_info[0]}.{sys.version_info[1]}-numpy{numpy_series()}-{platform.machine()}"
    return Path(QgsApplication.qgisSettingsDirPath()).resolve() / "seiskrig-packages" / fit / name


def use_own_packages() -> None:
    """Put them first on the path, since one may stand in for a broken copy."""
    for folder in map(package_folder, REQUIREMENTS):
        if folder.is_dir() and str(folder) not in sys.path:
            sys.path.insert(0, str(folder))
    importlib.invalidate_caches()


def missing_packages() -> dict[str, str]:
    """The required packages that cannot be imported or are too old, each with the reason."""
    use_own_packages()
    missing = {}
    for name in REQUIREMENTS:
        try:
            version = getattr(importlib.import_module(name), "__version__", "")
        except Exception as error:  # numba built for another numpy raises SystemError, not ImportError
            missing[name] = str(error) or type(error).__name__
        else:
            least = REQUIREMENTS[name].partition(">=")[2]
            if _numbers(version) and _numbers(version) < _numbers(least):
                missing[name] = f"version {version} is older than {least}"
    return missing


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:2]]


def require_packages() -> None:
    missing = missing_packages()
    if missing:
        reasons = "; ".join(f"{name} ({reason})" for name, reason in missing.items())
        raise SeisKrigError(
            f"SeisKrig needs Python packages that are missing or broken: {reasons}. In the QGIS desktop, choose "
            "Plugins > SeisKrig > Install Python packages."
        )
