"""Speed and memory of Closure probability, beside GSTools' field generator. Prints a table of docs/performance.md."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path

import gstools
import numpy as np

from ..core.data.grid import Grid
from ..formats.crs import epsg
from ..formats.grids.rasters import write_raster
from .harness import medians, peak_memory, print_machine, print_table, run, seconds
from .mapping import surface

SIDE, CELL, RANGE, REALISATIONS = 500, 20.0, 2000.0, 1000


def closure_probability(folder: Path) -> None:
    grid = Grid(SIDE, SIDE, (500_000, CELL, 0, 6_000_000, 0, -CELL))
    depths = surface(grid.centres() / 10)
    write_raster(folder / "horizon.tif", grid, epsg(32631), ["Depth"], [depths])
    job = {"HORIZON": folder / "horizon.tif", "SIGMA": 10, "RANGE": RANGE, "REALISATIONS": REALISATIONS}
    job |= {name: folder / f"{name}.tif" for name in ("OUTPUT", "CREST", "POOL")} | {"RANKING": folder / "ranking.gpkg"}
    run("closureprobability", job | {"REALISATIONS": 2})

    nodes, generator = CELL * np.arange(SIDE), gstools.SRF(gstools.Gaussian(2, var=100, len_scale=RANGE / 2))
    timers = {
        "SeisKrig, Gaussian": lambda: run("closureprobability", job),
        "SeisKrig, exponential": lambda: run("closureprobability", job | {"KIND": 1}),
        "GSTools, fields alone (three, scaled)": lambda: generator.structured([nodes, nodes], seed=1),
    }
    *ours, one_field = medians([partial(seconds, work) for work in timers.values()])
    theirs = one_field * REALISATIONS
    rows = [[label, f"{took:.0f}", f"{theirs / took:.0f}"] for label, took in zip(timers, [*ours, theirs])]
    print_table([f"{REALISATIONS} realisations of {SIDE} x {SIDE}", "Seconds", "Times as fast"], rows)
    print_table(
        ["Realisations", "Peak memory above idle QGIS (MB)"],
        [[n, f"{peak_memory('closureprobability', job | {'REALISATIONS': n}):.0f}"] for n in (100, 1000, 4000)],
    )


if __name__ == "__main__":
    print_machine()
    with tempfile.TemporaryDirectory() as scratch:
        closure_probability(Path(scratch))
