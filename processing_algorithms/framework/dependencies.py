"""The Python packages that the algorithms need beyond QGIS itself, and where the plugin keeps its own copies."""

from __future__ import annotations

import importlib
import importlib.util
import platform
import sys
from pathlib import Path

from qgis.core import QgsApplication

from ...core.errors import SeisKrigError
from ...jobs.packages import REQUIREMENTS, unusable_packages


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
    return unusable_packages()


def package_files() -> dict[str, str | None]:
    """The file that each required package would be imported from, or None. Nothing slow is imported."""
    use_own_packages()
    files = {}
    for name in ("numpy", *REQUIREMENTS):
        try:
            files[name] = getattr(importlib.util.find_spec(name), "origin", None)
        except (ImportError, ValueError):
            files[name] = None
    return files


def require_packages() -> None:
    missing = missing_packages()
    if missing:
        reasons = "; ".join(f"{name} ({reason})" for name, reason in missing.items())
        raise SeisKrigError(
            f"SeisKrig needs Python packages that are missing or broken: {reasons}. In the QGIS desktop, choose "
            "Plugins > SeisKrig > Install Python packages."
        )
