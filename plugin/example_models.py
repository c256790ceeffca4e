"""The example models that come with the plugin."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsApplication

MODELS = Path(__file__).parents[1] / "models"


def add_example_models() -> None:
    """Copy them among the user's own models. One that is already there may have been edited, and is kept."""
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "processing/models"
    folder.mkdir(parents=True, exist_ok=True)
    for model in MODELS.glob("*.model3"):
        if not (folder / model.name).exists():
            shutil.copyfile(model, folder / model.name)
    if provider := QgsApplication.processingRegistry().providerById("model"):
        provider.refreshAlgorithms()
