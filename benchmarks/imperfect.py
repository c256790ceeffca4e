"""Blind accuracy on imperfect and real data, beside simple rivals. Prints the first tables of docs/accuracy.md."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from .cases import SEEDS, build_rough_case, f3_job, job_in, teapot_job, tool
from .harness import print_table, run

ROUGH_CASES = ("clean", "mistied", "rough", "faulted", "useless")
_FOLDS = 5


def score_cube(data: Path, name: str, job: dict[str, Any], **settings: Any) -> dict[str, Any]:
    """The scores that the tool `name` gives a cube and its error."""
    folder = job["SEISMIC"].parent
    cubes = {"OUTPUT": folder / "value.sgy", "ERROR": folder / "error.sgy"}
    run("propertycube", job | cubes | settings)
    return json.loads(tool(data, name, "score", folder, *cubes.values()))


def build_steep_case(data: Path, folder: Path, lines: int, seed: int) -> dict[str, Any]:
    tool(data, "steep_case", "build", folder, "--lines", lines, "--seed", seed)
    return job_in(folder)


def score_teapot(data: Path, folder: Path, line: str, curve: str, horizon: bool) -> dict[str, float]:
    job = teapot_job(data, folder, line) | {"CURVE": curve, "HORIZONS": [folder / "horizon.tif"] * horizon}
    if not (folder / "horizon.tif").exists():
        tool(data, "teapot_case", "build", folder, "--line", line)
    values, errors = ([folder / f"{name}{fold}.sgy" for fold in range(_FOLDS)] for name in ("value", "error"))
    for fold in range(_FOLDS):
        run(
            "propertycube",
            job | {"WELLS": folder / f"wells{fold}.geojson", "OUTPUT": values[fold], "ERROR": errors[fold]},
        )
    return json.loads(tool(data, "teapot_case", "score", folder, curve, *values, "--errors", *errors))


def main(data: Path, scratch: Path) -> None:
    def row(label: str, scores: list[dict[str, Any]]) -> list[object]:
        own, peer, coverage = np.mean(
            [[one[name] for name in ("ratio", "peer_ratio", "coverage")] for one in scores], 0
        )
        quartiles = np.mean([one.get("quartiles", []) for one in scores], axis=0)
        figures = (f"{value:.2f}" for value in (own, peer, own / peer, coverage))
        return [label, *figures, ", ".join(f"{value:.2f}" for value in quartiles)]

    rows = []
    for case in ROUGH_CASES:
        jobs = [build_rough_case(data, scratch / f"{case}_{seed}", case, seed) for seed in SEEDS]
        rows.append(row(case, [score_cube(data, "rough_case", job) for job in jobs]))
    for label, lines in (("steep, 3D", 40), ("steep, one line", 1)):
        jobs = [build_steep_case(data, scratch / f"steep_{lines}_{seed}", lines, seed) for seed in SEEDS]
        rows.append(row(label, [score_cube(data, "steep_case", job) for job in jobs]))
    print_table(["Case", "SeisKrig", "Rival", "Share of the rival's", "Coverage", "By quartile of ERROR"], rows)

    rows = []
    for line in "ABCDE":
        cells = []
        for horizon in (True, False):
            scores = [
                score_teapot(data, scratch / f"line{line}", line, curve, horizon) for curve in ("GR", "RHOB", "NPHI")
            ]
            cells += [f"{np.mean([one[name] for one in scores]):.2f}" for name in ("ratio", "coverage")]
        rows.append([line, len(json.loads((scratch / f"line{line}/wells.geojson").read_text())["features"]), *cells])
    print_table(["Line", "Wells", "With the horizon", "Coverage", "With none", "Coverage"], rows)

    rows = []
    for curve in ("PHIE", "GR", "AI"):
        found = run("validatewells", f3_job(data, curve) | {"OUTPUT": "TEMPORARY_OUTPUT", "REPORT": "TEMPORARY_OUTPUT"})
        ratios = (f"{found[name] / found['MEAN_RMSE']:.2f}" for name in ("RMSE", "WELLS_ONLY_RMSE"))
        rows.append([curve, f"{found['MEAN_RMSE']:.4g}", *ratios, f"{found['COVERAGE']:.2f}", found["VERDICT"]])
    print_table(["F3", "RMSE of the plain mean", "SeisKrig", "Wells only", "Coverage", "Verdict"], rows)
