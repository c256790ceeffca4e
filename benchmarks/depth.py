"""Depth conversion against tops that it did not see. Prints that table of docs/accuracy.md."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter

from ..core.data.grid import Grid
from ..core.data.score import P90
from ..formats.crs import epsg
from ..formats.grids.rasters import read_raster, write_raster
from .harness import print_table, run

GRID = Grid(60, 80, (500_000.0, 100.0, 0.0, 6_006_000.0, 0.0, -100.0))
FIELDS = ("z1", "z2", "z3")
_TEAPOT, _SETS = 32056, 7


def write_points(path: Path, xy: np.ndarray, code: int, **columns: Sequence[float] | np.ndarray) -> Path:
    features = [
        {
            "type": "Feature",
            "properties": {name: None if np.isnan(values[i]) else float(values[i]) for name, values in columns.items()},
            "geometry": {"type": "Point", "coordinates": point},
        }
        for i, point in enumerate(xy.tolist())
    ]
    crs = {"type": "name", "properties": {"name": f"EPSG:{code}"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def layered_field(folder: Path, wells: int, seed: int, pick_error: float = 2.0) -> tuple[dict[str, Any], np.ndarray]:
    """Three intervals with a law, an anomaly and a range of their own; and the true depths. Some tops lack."""
    random = np.random.default_rng(seed)

    def field(cells: float) -> np.ndarray:
        wide = gaussian_filter(random.normal(size=(3 * GRID.rows, 3 * GRID.columns)), cells, mode="wrap")
        return (wide / wide.std())[: GRID.rows, : GRID.columns].ravel()

    depth, time, fold, depths, paths = np.zeros(GRID.size), np.zeros(GRID.size), field(10), [], []
    for name, thickness, speed, k in zip(FIELDS, (0.45, 0.25, 0.2), (1750, 2100, 3300), (0.5, 0.3, 1e-9)):
        span = thickness * (1 + 0.05 * fold + 0.03 * field(8))
        v0 = speed * (1 + random.uniform(0.01, 0.04) * field(random.uniform(4, 16)) + 0.004 * field(1.5))
        depth, time = depth * np.exp(k * span) + v0 * np.expm1(k * span) / k, time + span
        depths.append(depth)
        paths.append(folder / f"{name}.tif")
        write_raster(paths[-1], GRID, epsg(32631), [name], [2000 * time + pick_error * field(3)])
    cells = random.choice(GRID.size, wells, replace=False)
    tops = np.where(random.uniform(size=(3, wells)) < 1 / 6, np.nan, np.array(depths)[:, cells])
    layer = write_points(folder / "tops.geojson", GRID.centres(cells), 32631, **dict(zip(FIELDS, tops)))
    return {"HORIZONS": paths, "WELLS": layer, "FIELDS": list(FIELDS)}, np.array(depths)


def _at(paths: dict[str, Path], xy: np.ndarray, band: int = 1) -> list[np.ndarray]:
    return [read_raster(str(path), band=band).sample(xy) for path in paths.values()]


def score_layered(folder: Path, wells: int, seeds: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
    """For `depthconvert` and for `tiehorizon`: the RMSE and the coverage of each horizon."""
    paths, scores = {"OUTPUT": folder / "depth.tif", "ERROR": folder / "error.tif"}, []
    for seed in seeds:
        job, true = layered_field(folder, wells, seed)
        run("depthconvert", job | paths)
        found = [_at(paths, GRID.centres(), band) for band in (1, 2, 3)]
        for horizon, field in zip(job["HORIZONS"], FIELDS):
            run("tiehorizon", {"HORIZON": horizon, "INPUT": job["WELLS"], "FIELD": field} | paths)
            found.append(_at(paths, GRID.centres()))
        depths, errors = np.swapaxes(found, 0, 1)
        misses = depths - np.vstack([true, true])
        scores.append([np.mean(misses**2, axis=1), np.mean(np.abs(misses) <= P90 * errors, axis=1)])
    squares, coverage = np.mean(scores, axis=0).reshape(2, 2, 3)
    return np.sqrt(squares), coverage


def score_teapot(data: Path, folder: Path) -> tuple[np.ndarray, np.ndarray]:
    """As `score_layered`, with the tops of every seventh well, over the seven such sets."""
    picks = np.loadtxt(data / "teapot/near_dakota.csv", delimiter=",", skiprows=1, usecols=(1, 2, 3))
    layer, horizon = (
        write_points(folder / "picks.geojson", picks[:, :2], _TEAPOT, t=picks[:, 2] - 163),
        folder / "t.tif",
    )
    run("kriging", {"INPUT": layer, "FIELD": "t", "OUTPUT": horizon})
    wells = json.loads((data / "teapot/wells.geojson").read_text())["features"]
    xy, tops = (
        np.array([well["geometry"]["coordinates"] for well in wells]),
        np.array([well["properties"]["f2wc"] for well in wells], float),
    )
    paths, misses, errors = {"OUTPUT": folder / "depth.tif", "ERROR": folder / "error.tif"}, [], []
    for first in range(_SETS):
        given, found = np.arange(len(wells)) % _SETS == first, []
        layer = write_points(folder / "tops.geojson", xy[given], _TEAPOT, z=tops[given])
        for algorithm, job in (
            ("depthconvert", {"HORIZONS": [horizon], "WELLS": layer, "FIELDS": ["z"], "SEISMIC_DATUM": 5500}),
            ("tiehorizon", {"HORIZON": horizon, "INPUT": layer, "FIELD": "z"}),
        ):
            run(algorithm, job | paths)
            found.append(_at(paths, xy[~given]))
        misses.append(np.array(found)[:, 0] - tops[~given])
        errors.append(np.array(found)[:, 1])
    known = np.isfinite(np.hstack(misses)).all(axis=0)
    miss, error = np.hstack(misses)[:, known], np.hstack(errors)[:, known]
    return np.sqrt(np.mean(miss**2, axis=1, keepdims=True)), np.mean(np.abs(miss) <= P90 * error, axis=1, keepdims=True)


def main(data: Path, scratch: Path) -> None:
    cases = {f"Three layers, {wells} wells (m)": score_layered(scratch, wells, range(20)) for wells in (6, 12, 40)}
    cases["Teapot Dome, 10 wells (ft)"] = score_teapot(data, scratch)
    rows = [
        [
            label,
            *(
                ", ".join(f"{value:.{digits}f}" for value in scores[tool])
                for tool in (0, 1)
                for scores, digits in zip(found, (0, 2))
            ),
        ]
        for label, found in cases.items()
    ]
    print_table(["Case", "`depthconvert`: RMSE", "Coverage", "`tiehorizon`: RMSE", "Coverage"], rows)
