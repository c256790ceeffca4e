"""The Python packages that the jobs need beyond those of QGIS."""

from __future__ import annotations

import importlib
import re

REQUIREMENTS = {
    "scipy": "scipy>=1.6",
    "matplotlib": "matplotlib>=3.4",
    "numba": "numba>=0.58",
    "segyio": "segyio>=1.9",
    "lasio": "lasio>=0.30",
}


def unusable_packages() -> dict[str, str]:
    """Those that cannot be imported or are too old, each with the reason."""
    unusable = {}
    for name in REQUIREMENTS:
        try:
            version = getattr(importlib.import_module(name), "__version__", "")
        except Exception as error:  # numba built for another numpy raises SystemError, not ImportError
            unusable[name] = str(error) or type(error).__name__
        else:
            least = REQUIREMENTS[name].partition(">=")[2]
            if _numbers(version) and _numbers(version) < _numbers(least):
                unusable[name] = f"version {version} is older than {least}"
    return unusable


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:2]]
