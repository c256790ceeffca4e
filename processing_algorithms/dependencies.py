"""The Python packages that the algorithms need beyond QGIS itself."""

from __future__ import annotations

import importlib

from ..core.errors import SeisKrigError

REQUIRED = ("numpy", "scipy", "matplotlib", "numba", "segyio", "lasio")


def missing_packages() -> dict[str, str]:
    """The required packages that cannot be imported, each with the reason."""
    missing = {}
    for name in REQUIRED:
        try:
            importlib.import_module(name)
        except Exception as error:  # numba built for another numpy raises SystemError, not ImportError
            missing[name] = str(error) or type(error).__name__
    return missing


def require_packages() -> None:
    missing = missing_packages()
    if missing:
        reasons = "; ".join(f"{name} ({reason})" for name, reason in missing.items())
        raise SeisKrigError(
            f"SeisKrig needs Python packages that are missing or broken: {reasons}. Install them for QGIS's Python, "
            "keeping the numpy that it has, and restart QGIS."
        )
