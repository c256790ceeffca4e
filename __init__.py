"""SeisKrig: rock property maps and cubes from wells, horizons and seismic."""

from typing import Any

__version__ = "0.1.0"


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import is late so that the package also works without QGIS."""
    from .plugin.plugin import SeisKrigPlugin

    return SeisKrigPlugin(iface)
