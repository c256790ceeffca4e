"""Blind accuracy of facies, permeability, net pay and volumes. Prints those tables of docs/accuracy.md."""

from __future__ import annotations

import json
import shutil
from pathlib import Path
from typing import Any

import numpy as np
import segyio

from .. import api
from ..core.data.score import P90
from ..core.feedback import Feedback
from ..formats.grids.rasters import read_raster
from .cases import SEEDS, build_rough_case
from .harness import print_table, run

CASES, VOLUME_SEEDS, CUTOFF = ("clean", "rough"), range(30), 0.24


def _cube(path: Path) -> np.ndarray:
    with segyio.open(str(path), ignore_geometry=True) as file:
        return np.array(file.trace.raw[:])


def score_facies(job: dict[str, Any], **settings: Any) -> list[float]:
    """The Brier skill over the true shares, and the largest gap between stated and observed in any fifth."""
    folder = job["SEISMIC"].parent
    run("faciescube", job | settings | {"CURVE": "FACIES", "OUTPUT": folder / "class.sgy", "PROBABILITY": folder / "p"})
    answer = np.load(folder / "answer.npz")
    stated = np.array([_cube(folder / f"p/class_{code}.sgy")[answer["blind"]] for code in range(3)])
    true = np.array([answer["facies"][answer["blind"]] == code for code in range(3)])
    fifths = np.minimum(5 * stated, 4).astype(int)
    gap = max(abs(np.mean((true - stated)[fifths == fifth])) for fifth in np.unique(fifths))
    return [1 - np.mean((stated - true) ** 2) / np.mean(true.var(axis=1)), gap]


def score_limits(job: dict[str, Any], curve: str, scale: int) -> list[float]:
    """The RMSE, for permeability in decades, and the share of the truth from LOW to HIGH."""
    folder = job["SEISMIC"].parent
    paths, answer = {name: folder / f"{name}.sgy" for name in ("OUTPUT", "LOW", "HIGH")}, np.load(folder / "answer.npz")
    run("propertycube", job | paths | {"CURVE": curve, "SCALE": scale})
    value, low, high = (_cube(path)[answer["blind"]] for path in paths.values())
    true = (10 ** answer["log_permeability"] if curve == "PERM" else answer["truth"])[answer["blind"]]
    misses = np.log10(value / true) if curve == "PERM" else value - true
    return [np.sqrt(np.mean(misses**2)), np.mean((low <= true) & (true <= high))]


def score_net_pay(job: dict[str, Any]) -> list[float]:
    """The net's RMSE over that of kriging the wells' own, and its coverage; then whether the true pore volume lies
    from P90 to P10, for the survey and for each quarter."""
    from qgis.core import QgsVectorLayer

    folder = job["SEISMIC"].parent
    answer = np.load(folder / "answer.npz")
    xy, true, drilled = answer["xy"], answer["net"], answer["drilled"]
    low, high = xy.min(axis=0) - 25, xy.max(axis=0) + 25
    ends = np.array([low, low + (high - low) // 100 * 50, high])
    boxes = [(low, high), *((ends[[i, j], [0, 1]], ends[[i + 1, j + 1], [0, 1]]) for i in (0, 1) for j in (0, 1))]
    layer = json.loads(job["WELLS"].read_text())
    rings = [[[w, s], [e, s], [e, n], [w, n], [w, s]] for (w, s), (e, n) in boxes]
    layer["features"] = [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}} for ring in rings]
    (folder / "areas.geojson").write_text(json.dumps(layer))
    paths = {"OUTPUT": folder / "net.tif", "ERROR": folder / "error.tif", "VOLUMES": folder / "volumes.geojson"}
    inputs = dict(zip(("TOP", "BASE"), job["HORIZONS"])) | {"CUTOFF": CUTOFF, "AREAS": folder / "areas.geojson"}
    run("netpay", job | inputs | paths)

    net, error = (read_raster(str(paths[name])).cell_values(xy) for name in ("OUTPUT", "ERROR"))
    kriged, blind = (
        api.krige(xy[drilled], true[drilled], *xy.T, feedback=Feedback().quiet()).value,
        answer["blind"].any(1),
    )
    ratio = np.sqrt(np.mean((net - true)[blind] ** 2) / np.mean((kriged - true)[blind] ** 2))
    volumes = [2500 * answer["pore"][((xy > first) & (xy < last)).all(axis=1)].sum() for first, last in boxes]
    rows = list(QgsVectorLayer(str(paths["VOLUMES"])).getFeatures())
    held = [row["pore_p90"] <= volume <= row["pore_p10"] for row, volume in zip(rows, volumes)]
    return [ratio, np.mean((np.abs(net - true) <= P90 * error)[blind]), *held]


def main(data: Path, scratch: Path) -> None:
    def means(scores: list[list[float]]) -> list[str]:
        return [f"{value:.2f}" for value in np.mean(scores, axis=0)]

    jobs = {case: [build_rough_case(data, scratch / f"{case}{seed}", case, seed) for seed in SEEDS] for case in CASES}
    rows = [
        [case, *means([[*score_facies(job), score_facies(job, METHOD=3)[0]] for job in jobs[case]])] for case in CASES
    ]
    print_table(["Facies", "Brier skill", "Largest gap", "Skill of wells only"], rows)

    rows = []
    for case in CASES:
        scores = [
            [score_limits(job, "PERM", 0)[0], *score_limits(job, "PERM", 1), score_limits(job, "PHIT", 0)[1]]
            for job in jobs[case]
        ]
        rows.append([case, *means(scores)])
    print_table(["Permeability", "Linear (decades)", "Logarithmic", "LOW to HIGH holds", "The same for porosity"], rows)
    print_net_pay(data, scratch)


def print_net_pay(data: Path, scratch: Path) -> None:
    rows = []
    for case in CASES:
        scores = []
        for seed in VOLUME_SEEDS:
            scores.append(score_net_pay(build_rough_case(data, scratch / "net", case, seed)))
            shutil.rmtree(scratch / "net")
        held = np.mean(scores, axis=0)
        quarters = ", ".join(f"{share:.2f}" for share in held[3:])
        rows.append(
            [case, f"{np.mean(scores[: len(SEEDS)], axis=0)[0]:.2f}", *(f"{value:.2f}" for value in held[:3]), quarters]
        )
    header = [
        "Net pay",
        "Ratio",
        "Ratio, 30 seeds",
        "Coverage of the map",
        "Of the survey's volume",
        "Of each quarter's",
    ]
    print_table(header, rows)
