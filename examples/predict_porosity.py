"""The main job from PyQGIS: make the demo field and a study of it, and predict three slices of its porosity.

Run it as ``python predict_porosity.py FOLDER``. In the QGIS console, paste all above the last block, and call
`predict` with the demo's folder as a Path.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any


def study(folder: Path) -> dict[str, Any]:
    """The inputs of a study, which slices, cubes, sections and validation share. Put your own files here."""
    return {
        "WELLS": str(folder / "wells.geojson"),
        "NAME_FIELD": "name",
        "LOGS": str(folder / "logs"),
        "CURVE": "PHIE",
        "TIME_DEPTH": str(folder / "time_depth"),
        "DEVIATION": str(folder / "deviation"),
        "SEISMIC": str(folder / "seismic.sgy"),
        "HORIZONS": [str(folder / f"{name}.tif") for name in ("top", "middle", "base")],
    }


def predict(folder: Path, feedback: Any = None, **changes: Any) -> dict[str, Any]:
    import processing

    saved = {
        "TOP": str(folder / "top.tif"),
        "BASE": str(folder / "middle.tif"),
        "OUTPUT": str(folder / "porosity.json"),
    }
    slices = {
        "STUDY": processing.run("seiskrig:createstudy", study(folder) | saved)["OUTPUT"],
        "POSITIONS": "0.5, 0.15, 0.85",
        "OUTPUT": str(folder / "porosity.tif"),
        "ERROR": str(folder / "porosity_error.tif"),
        "REPORT": str(folder / "report.html"),
    }
    return processing.run("seiskrig:propertyslices", slices | changes, feedback=feedback)


if __name__ == "__main__":
    from seiskrig.plugin.headless import start

    start()  # only outside QGIS
    import processing

    field = Path(processing.run("seiskrig:demofield", {"OUTPUT": str(Path(sys.argv[1]).resolve())})["OUTPUT"])
    for name, value in predict(field).items():
        print(f"{name}: {value}")
