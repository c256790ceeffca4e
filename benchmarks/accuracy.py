"""Blind accuracy on public data, through QGIS Processing. Prints the tables of docs/accuracy.md.

SEISKRIG_FIELD_DATA names the data folder. The scripts in ``tools/``, beside that folder, build and score the tests.
"""

from __future__ import annotations

import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import segyio

from ..core.data.grid import Grid
from ..formats.crs import epsg
from ..formats.grids.rasters import read_raster, write_raster
from . import decisions, depth, imperfect, ties
from .cases import SEEDS, job_in, tool
from .harness import print_table, run


def build_blind_case(data: Path, folder: Path, wells: int, seed: int, noise: bool = False) -> dict[str, Any]:
    """The parameters of a blind case. With `noise`, its seismic is replaced by white noise."""
    tool(data, "blind_case", "build", folder, "--wells", wells, "--seed", seed)
    if noise:
        with segyio.open(str(folder / "seismic.sgy"), "r+", ignore_geometry=True) as cube:
            cube.trace = np.random.default_rng(seed).normal(size=(cube.tracecount, len(cube.samples))).astype("f4")
    return job_in(folder)


def score_blind_case(data: Path, job: dict[str, Any], **settings: Any) -> dict[str, Any]:
    """The tool's scores, and the blind RMSE in each quartile of ERROR."""
    folder = job["SEISMIC"].parent
    cubes = {"OUTPUT": folder / "value.sgy", "ERROR": folder / "error.sgy"}
    run("propertycube", job | cubes | settings)
    answer, values = np.load(folder / "answer.npz"), []
    for path in cubes.values():
        with segyio.open(str(path), ignore_geometry=True) as cube:
            values.append(cube.trace.raw[:][answer["blind"]])
    miss = (values[0] - answer["truth"][answer["blind"]])[np.argsort(values[1])]
    quartiles = [float(np.sqrt(np.mean(part**2))) for part in np.array_split(miss, 4)]
    return json.loads(tool(data, "blind_case", "score", folder, *cubes.values())) | {"quartiles": quartiles}


def validate(job: dict[str, Any], **settings: Any) -> dict[str, Any]:
    return run("validatewells", job | {"OUTPUT": "TEMPORARY_OUTPUT", "REPORT": "TEMPORARY_OUTPUT"} | settings)


def score_map(data: Path, folder: Path, seed: int, method: int) -> dict[str, float]:
    """`propertymap` from 30 random wells and the impedance map, against the true porosity map."""
    stem = str(data / "points/spatial_nonlinear_MV_facies_v13")
    impedance, truth = (np.loadtxt(f"{stem}_truth_{name}.csv", delimiter=",") for name in ("AI", "por"))
    write_raster(folder / "ai.tif", Grid(100, 100, (0, 10, 0, 1000, 0, -10)), epsg(32631), ["AI"], [impedance])
    wells = np.loadtxt(f"{stem}.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3))
    np.savetxt(
        folder / "wells.csv",
        np.random.default_rng(seed).permutation(wells)[:30],
        delimiter=",",
        header="x,y,por",
        comments="",
    )
    layer = f"delimitedtext://{(folder / 'wells.csv').as_uri()}?xField=x&yField=y&crs=EPSG:32631"
    outputs = {"OUTPUT": folder / "por.tif", "ERROR": folder / "error.tif"}
    run("propertymap", {"WELLS": layer, "FIELD": "por", "ATTRIBUTES": [folder / "ai.tif"], "METHOD": method} | outputs)
    values, errors = (read_raster(str(path)).values for path in outputs.values())
    return {
        "rmse": float(np.sqrt(np.mean((values - truth) ** 2))),
        "coverage": float(np.mean(np.abs(values - truth) <= 1.2816 * errors)),
    }


def main(data: Path, scratch: Path) -> None:
    def spread(values: list[float]) -> str:
        return f"{np.mean(values):.3f} ({min(values):.3f} to {max(values):.3f})"

    rows: list[list[object]] = []
    labels = {"Automatic": {}, "Equivalent models, WINDOW 30": {"METHOD": 1, "WINDOW": 30}, "Wells only": {"METHOD": 3}}
    for wells in (6, 12, 25):
        jobs = [build_blind_case(data, scratch / f"{wells}_{seed}", wells, seed) for seed in SEEDS]
        for label, settings in labels.items():
            scores = [score_blind_case(data, job, **settings) for job in jobs]
            quartiles = ", ".join(f"{value:.3f}" for value in np.mean([score["quartiles"] for score in scores], axis=0))
            columns = [spread([score[name] for score in scores]) for name in ("ratio", "coverage")]
            rows.append([wells, label, *columns, max(score["well_miss"] for score in scores), quartiles])
    print_table(["Wells", "Method", "Ratio", "Coverage", "Well miss", "RMSE by quartile of ERROR"], rows)

    rows = []
    for label, method in (("Automatic", 0), ("Equivalent models", 1), ("Wells only", 3)):
        scores = [score_map(data, Path(tempfile.mkdtemp(dir=scratch)), seed, method) for seed in range(10)]
        rows.append([label, *(spread([score[name] for score in scores]) for name in ("rmse", "coverage"))])
    print_table(["Method", "RMSE (porosity %)", "Coverage"], rows)


if __name__ == "__main__":
    if not os.environ.get("SEISKRIG_FIELD_DATA"):
        sys.exit("Set SEISKRIG_FIELD_DATA to the folder of public data; see docs/accuracy.md.")
    with tempfile.TemporaryDirectory() as folder:
        for part in (imperfect.main, decisions.main, ties.main, main, depth.main):
            part(Path(os.environ["SEISKRIG_FIELD_DATA"]).resolve(), Path(folder))
