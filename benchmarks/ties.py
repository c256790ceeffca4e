"""Well ties on synthetic and real wells, through QGIS Processing. Prints the tie tables of docs/accuracy.md."""

from __future__ import annotations

import json
import shutil
from pathlib import Path
from typing import Any

import numpy as np

from ..core.feedback import Feedback
from ..formats.segy.reader import SegyOptions, open_segy
from .cases import SEEDS, build_rough_case, teapot_job, tool
from .harness import print_table, run

_POSEIDON = {
    "Boreas 1": ("boreas1", "Boreas1Decim.las", "Boreas1_vel.txt"),
    "Torosa 1": ("torosa1", "Torosa1Decim.LAS", "Torosa1_TZV_DEPTH_CS_CALIBRATED_LOGS.LAS"),
}
_COLUMNS = ("before", "best", "wrong_time", "chance")


def tie(job: dict[str, Any], folder: Path, **settings: Any) -> list[dict[str, Any]]:
    """The rows of SCORES. The tables and the report go to `folder`."""
    outputs = {"OUTPUT": folder, "SCORES": "TEMPORARY_OUTPUT", "REPORT": folder / "ties.html"}
    scores = run("tiewells", job | outputs | settings)["SCORES"]
    return [dict(zip(scores.fields().names(), feature.attributes())) for feature in scores.getFeatures()]


def table_error(data: Path, job: dict[str, Any], tables: Path) -> float:
    return float(tool(data, "rough_case", "ties", job["SEISMIC"].parent, tables))


def poseidon_job(data: Path, folder: Path, well: str) -> dict[str, Any]:
    """Its seismic is one trace, taken along the well, so the well is put on that trace."""
    source = data / "poseidon" / _POSEIDON[well][0]
    for name, file in zip(("logs", "tables"), _POSEIDON[well][1:]):
        (folder / name).mkdir(parents=True)
        shutil.copy(source / file, folder / name)
    (seismic,) = source.glob("*.sgy")
    point = {
        "type": "Point",
        "coordinates": open_segy(seismic, SegyOptions(), Feedback().quiet()).survey().xy[0].tolist(),
    }
    features = [{"type": "Feature", "properties": {"name": well}, "geometry": point}]
    crs = {"type": "name", "properties": {"name": "EPSG:32751"}}
    (folder / "well.geojson").write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return {
        "WELLS": folder / "well.geojson",
        "NAME_FIELD": "name",
        "LOGS": folder / "logs",
        "TIME_DEPTH": folder / "tables",
        "SEISMIC": seismic,
    }


def main(data: Path, scratch: Path) -> None:
    rows: list[list[object]] = []
    for case in ("clean", "mistied", "rough", "useless"):
        errors = []
        for seed in SEEDS:
            job = build_rough_case(data, scratch / f"{case}_{seed}", case, seed)
            tie(job, scratch / "sonic")
            tie(job, scratch / "curve", SONIC="none")
            errors.append(
                [table_error(data, job, one) for one in (job["TIME_DEPTH"], scratch / "sonic", scratch / "curve")]
            )
        rows.append([case, *(f"{error:.2f}" for error in np.mean(errors, axis=0))])
    print_table(["Case", "As given (ms)", "Tied by impedance", "Tied by porosity"], rows)

    found = [
        row for well in _POSEIDON for row in tie(poseidon_job(data, scratch / well, well), scratch / well / "tied")
    ]
    for line in "ACDE":  # no well of line B has a sonic
        found += [
            row
            for row in tie(teapot_job(data, scratch / f"teapot_{line}", line), scratch / f"tied_{line}")
            if row["tied_by"]
        ]
    rows = [
        [row["well"], row["finding"], f"{row['shift']:+.1f}", *(f"{row[c]:.2f}" for c in _COLUMNS)] for row in found
    ]
    print_table(["Well", "Finding", "Shift (ms)", "Before", "Best", "Wrong times", "Chance"], rows)
