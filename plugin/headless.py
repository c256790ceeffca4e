"""Starting QGIS Processing with SeisKrig in a plain Python script."""

from __future__ import annotations

import os
import sys
from functools import cache
from pathlib import Path

from qgis.core import QgsApplication

from .provider import SeisKrigProvider


@cache
def start() -> tuple[QgsApplication, SeisKrigProvider]:
    """Make ``processing.run("seiskrig:...")`` work. It is safe inside QGIS, and to call twice.

    The cache also keeps the application and the provider alive.
    """
    application = QgsApplication.instance()
    if application is None:
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        application = QgsApplication([], False)
        application.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python/plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    registry = QgsApplication.processingRegistry()
    provider = registry.providerById("seiskrig") or SeisKrigProvider()
    if registry.providerById("seiskrig") is None:
        registry.addProvider(provider)
    return application, provider
