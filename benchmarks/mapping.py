"""Speed of the mapping algorithms beside PyKrige, GSTools and GMT. Prints the tables of docs/performance.md.

SeisKrig's times are whole runs through QGIS Processing, from a point file to rasters.
"""

from __future__ import annotations

import subprocess
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import gstools
import numpy as np
from pykrige import OrdinaryKriging
from scipy.spatial import cKDTree

from ..core.data.grid import Grid
from ..formats.crs import epsg
from ..formats.grids.rasters import read_raster, write_raster
from .harness import medians, peak_memory, print_machine, print_table, run, seconds


def surface(xy: np.ndarray) -> np.ndarray:
    """Folds of several sizes on a square of 1000 map units."""
    waves = np.random.default_rng(1).normal(size=(12, 3)) * [0.02, 0.02, 3]
    return 1500 + np.sum(np.sin(xy @ waves[:, :2].T + waves[:, 2]) / np.hypot(*waves[:, :2].T), axis=1) / 5


def job(
    folder: Path, xy: np.ndarray, columns: int, rows: int, low: float = 0.0, cell: float | None = None
) -> dict[str, Any]:
    path, cell = folder / f"{len(xy)}.csv", cell or 1000 / columns
    np.savetxt(path, np.column_stack([xy, surface(xy)]), "%.4f", ",", header="x,y,z", comments="")
    return {
        "INPUT": f"delimitedtext://{path.as_uri()}?xField=x&yField=y&crs=EPSG:32631",
        "FIELD": "z",
        "EXTENT": f"{low},{low + cell * columns},{low},{low + cell * rows} [EPSG:32631]",
        "CELL_SIZE": cell,
        "OUTPUT": folder / "map.tif",
    }


def kriging(folder: Path) -> None:
    random, nodes = np.random.default_rng(0), np.arange(1.0, 1000, 2)
    xy = random.uniform(0, 1000, (500, 2))
    ours = job(folder, xy, 500, 500) | {"MODEL": "exponential 900 400", "ERROR": folder / "error.tif"}
    run("kriging", ours)
    theirs = OrdinaryKriging(*xy.T, surface(xy), "exponential", {"psill": 900.0, "range": 400.0, "nugget": 0.0})
    timers = {
        "SeisKrig": lambda: run("kriging", ours),
        "PyKrige, vectorised": lambda: theirs.execute("grid", nodes, nodes),
    }
    times = dict(zip(timers, medians([partial(seconds, work) for work in timers.values()])))
    times["PyKrige, C (a tenth, scaled)"] = 10 * seconds(
        lambda: theirs.execute("grid", nodes, nodes[::10], backend="C")
    )
    other = gstools.krige.Ordinary(gstools.Exponential(2, var=900, len_scale=400 / 3), xy.T, surface(xy))
    times["GSTools (a fiftieth, scaled)"] = 50 * seconds(lambda: other.structured([nodes, nodes[::50]]))
    print_table(["500 points onto 500 x 500", "Seconds"], [[label, f"{took:.2f}"] for label, took in times.items()])
    large = job(folder, random.uniform(0, 1000, (100_000, 2)), 1000, 1000) | {"ERROR": folder / "error.tif"}
    took = seconds(lambda: run("kriging", large))
    print(f"100,000 points onto 1000 x 1000, model fitted: {took:.0f} s, {peak_memory('kriging', large):.0f} MB\n")


def gridding(folder: Path) -> None:
    random = np.random.default_rng(0)
    xy = (random.uniform(60, 940, (40, 2))[random.integers(40, size=13_504)] + random.normal(0, 25, (13_504, 2))).clip(
        1, 999
    )
    ours, region = job(folder, xy, 1025, 1025, -500 / 1024, 1000 / 1024), "-R0/1000/0/1000 -I0.9765625"
    command = f"gmt blockmean {len(xy)}.csv -h1 {region} | gmt surface {region} -T0.25 -Ggmt.nc"
    run("prioritygrid", ours)
    times = medians(
        [
            lambda: seconds(lambda: run("prioritygrid", ours)),
            lambda: seconds(lambda: subprocess.run(command, shell=True, cwd=folder, check=True)),
        ]
    )
    rows = []
    for label, name, took in zip(("SeisKrig", "GMT"), ("map.tif", "gmt.nc"), times):
        found = read_raster(str(folder / name))
        centres = found.grid.centres()
        miss, distance = found.values.ravel() - surface(centres), cKDTree(xy).query(centres)[0]
        rows.append(
            [label, f"{took:.2f}", *(f"{np.sqrt(np.mean(miss[distance < reach] ** 2)):.3f}" for reach in (3, 10))]
        )
    print_table(["13,504 points onto 1025 x 1025", "Seconds", "RMSE within 3 cells of data", "Within 10 cells"], rows)
    large = job(folder, xy * [1, 4096 / 8012], 8012, 4096)
    print(f"8012 x 4096, 31 times the nodes: {seconds(lambda: run('prioritygrid', large)):.0f} s")


def smoothing(folder: Path) -> None:
    """On a map with a ragged edge and holes, so that no two windows are alike."""
    random, grid = np.random.default_rng(0), Grid(171, 197, (0.0, 5.0, 0.0, 855.0, 0.0, -5.0))
    centres = grid.centres()
    known = (np.hypot(*(centres - [490, 430]).T) < random.normal(560, 10, grid.size)) & (
        random.random(grid.size) > 0.02
    )
    values = np.where(known, surface(centres), np.nan)
    for name, band in (
        ("values", values),
        ("classes", np.floor(8 * (values - np.nanmin(values)) / np.ptp(values[known]))),
    ):
        write_raster(folder / f"{name}.tif", grid, epsg(32631), [name], [band], "")
    kinds: dict[str, dict[str, Any]] = {
        "Box": {"WINDOW": 0},
        "Hamming": {"WINDOW": 1},
        "Gaussian": {"WINDOW": 2},
        "Classes": {"INPUT": folder / "classes.tif", "DISCRETE": True},
    }
    rows = []
    for wells, radius in ((25, 20), (25, 40), (25, 100), (100, 100), (200, 100)):
        points = job(folder, random.choice(centres[known], wells, replace=False), 1, 1)["INPUT"]
        ours = {"INPUT": folder / "values.tif", "WELLS": points, "OUTPUT": folder / "smoothed.tif"}
        ours |= {"RADIUS_X": radius, "RADIUS_Y": radius}
        times = medians([partial(seconds, partial(run, "smooth", ours | kind)) for kind in kinds.values()])
        rows.append([f"{wells} wells, radius {radius}", *(f"{took:.2f}" for took in times)])
    print_table(["Seconds to smooth 171 x 197", *kinds], rows)


if __name__ == "__main__":
    print_machine()
    with tempfile.TemporaryDirectory() as scratch:
        kriging(Path(scratch))
        gridding(Path(scratch))
        smoothing(Path(scratch))
