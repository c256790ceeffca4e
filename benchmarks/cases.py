"""The public blind tests as parameters of a run. The scripts that build and score them lie in ``tools/``, beside the
data folder."""

from __future__ import annotations

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

SEEDS = (0, 1, 2)


def tool(data: Path, name: str, *arguments: object) -> str:
    command = [sys.executable, "-B", str(data.parent / f"tools/{name}.py"), *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def job_in(folder: Path) -> dict[str, Any]:
    return {
        "WELLS": folder / "wells.geojson",
        "NAME_FIELD": "name",
        "LOGS": folder / "las",
        "CURVE": "PHIT",
        "TIME_DEPTH": folder / "time_depth",
        "SEISMIC": folder / "seismic.sgy",
        "HORIZONS": [path for path in (folder / "top.tif", folder / "base.tif") if path.exists()],
    }


def build_rough_case(data: Path, folder: Path, case: str, seed: int) -> dict[str, Any]:
    if not folder.exists():
        tool(data, "rough_case", "build", folder, "--case", case, "--seed", seed)
    return job_in(folder)


def teapot_job(data: Path, folder: Path, line: str) -> dict[str, Any]:
    """All the wells of one line of Teapot Dome, with no horizon and no curve."""
    teapot = data / "teapot"
    layer = json.loads((teapot / "wells.geojson").read_text())
    layer["features"] = [well for well in layer["features"] if well["properties"]["line"] == line]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "wells.geojson").write_text(json.dumps(layer))
    return {
        "WELLS": folder / "wells.geojson",
        "NAME_FIELD": "name",
        "LOGS": teapot / "las",
        "TIME_DEPTH": teapot / "time_depth",
        "SEISMIC": teapot / f"line{line}.sgy",
        "WELL_DISTANCE": 700,
    }


def f3_job(data: Path, curve: str) -> dict[str, Any]:
    f3 = data / "f3"
    return {
        "WELLS": f3 / "wells.geojson",
        "NAME_FIELD": "name",
        "LOGS": f3 / "las",
        "CURVE": curve,
        "TIME_DEPTH": f3 / "checkshots",
        "SEISMIC": f3 / "f3_line_and_wells.sgy",
        "HORIZONS": [f3 / f"{name}.tif" for name in ("mfs4", "fs8", "truncation")],
        "TOP": f3 / "fs8.tif",
        "BASE": f3 / "mfs4.tif",
    }
