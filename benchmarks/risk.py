"""Speed and memory of Closure probability, beside GSTools' field generator. Prints a table of docs/performance.md."""

from __future__ import annotations

import json
import tempfile
import time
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


def write_faults(path: Path, count: int = 40) -> Path:
    """Wavy lines, 4 km long, in all directions. They cross, and seal some blocks on every side."""
    random, along = np.random.default_rng(0), np.linspace(-2000, 2000, 50)
    middles = (500_000 + 6_000_000j) + SIDE * CELL * (random.random(count) - 1j * random.random(count))
    lines = middles[:, None] + np.exp(2j * np.pi * random.random((count, 1))) * (along + 100j * np.sin(along / 400))
    shapes = [{"type": "LineString", "coordinates": np.column_stack([one.real, one.imag]).tolist()} for one in lines]
    features = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in shapes]
    crs = {"type": "name", "properties": {"name": "EPSG:32631"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def processor_seconds(job: dict[str, object]) -> float:
    started = time.process_time()
    run("closureprobability", job)
    return time.process_time() - started


def write_job(folder: Path) -> dict[str, object]:
    grid = Grid(SIDE, SIDE, (500_000, CELL, 0, 6_000_000, 0, -CELL))
    depths = surface(grid.centres() / 10)
    write_raster(folder / "horizon.tif", grid, epsg(32631), ["Depth"], [depths])
    job: dict[str, object] = {
        "HORIZON": folder / "horizon.tif",
        "SIGMA": 10,
        "RANGE": RANGE,
        "REALISATIONS": REALISATIONS,
    }
    job |= {name: folder / f"{name}.tif" for name in ("OUTPUT", "CREST", "POOL")} | {"RANKING": folder / "ranking.gpkg"}
    run("closureprobability", job | {"REALISATIONS": 2})
    return job


def cost_of_faults(job: dict[str, object], folder: Path) -> None:
    job = job | {"REALISATIONS": REALISATIONS // 5}
    jobs = {"No faults": job, "40 faults": job | {"FAULTS": write_faults(folder / "faults.geojson")}}
    times = medians([partial(processor_seconds, one) for one in jobs.values()])
    rows = [[label, f"{took:.1f}", f"{took / times[0]:.2f}"] for label, took in zip(jobs, times)]
    print_table([f"{job['REALISATIONS']} realisations", "Processor seconds", "Times as long"], rows)


def closure_probability(job: dict[str, object]) -> None:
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
        written = write_job(Path(scratch))
        cost_of_faults(written, Path(scratch))
        closure_probability(written)
