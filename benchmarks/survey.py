"""A survey of the published size as a user's files, with two curved horizons and noisy seismic made from its logs."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import convolve1d, gaussian_filter
from segyio import TraceField

from ..core.data.grid import Grid
from ..core.data.survey import Axis
from ..formats.crs import epsg
from ..formats.grids.rasters import write_raster
from ..formats.segy.writer import SegyWriter, put_field

INLINES, CROSSLINES, AXIS = 394, 263, Axis(1000.0, 2.0, 591)
_MARGIN, _NOISE, _BIN = 32, 0.2, 25.0
_TOP, _BASE = 1400.0, 1800.0
_ORIGIN, _TURN = 500_000 + 6_000_000j, np.exp(0.35j)


def _relief(points: np.ndarray) -> np.ndarray:
    """How far the layers are pushed down, in ms, at map positions given as complex numbers."""
    local = (points - _ORIGIN) / _TURN
    return 35 * np.sin(local.real / 1300) * np.cos(local.imag / 2100) + 10 * np.sin(local.imag / 700)


def _squeeze(points: np.ndarray) -> np.ndarray:
    """How much deeper the lower horizon lies, in ms, than if it were parallel to the upper one."""
    local = (points - _ORIGIN) / _TURN
    return 14 * np.sin(local.real / 1700 + local.imag / 2500)


def _displacement(points: np.ndarray, flat: np.ndarray) -> np.ndarray:
    """From flat layers to the real ones, shape (points, times). The zone between the horizons thickens evenly."""
    return _relief(points)[:, None] + _squeeze(points)[:, None] * np.clip((flat - _TOP) / (_BASE - _TOP), 0, 1)


class BenchmarkSurvey:
    """`repeats` lays the same geology end to end to make a survey with more traces."""

    def __init__(self) -> None:
        self._random = np.random.default_rng(0)
        shape = (INLINES, CROSSLINES, AXIS.count + 2 * _MARGIN)
        layers = gaussian_filter(self._random.standard_normal(shape, np.float32), (6, 6, 1), mode="wrap", truncate=3)
        layers = layers / layers.std() + gaussian_filter(self._random.standard_normal(shape[2], np.float32), 1)
        self.porosity = (0.2 + 0.04 * layers).reshape(-1, shape[2])
        phase = (np.pi * 35 * np.arange(-20, 21) * AXIS.step / 1000) ** 2
        seismic = convolve1d(self.porosity, np.gradient((1 - 2 * phase) * np.exp(-phase)), axis=1)
        self._seismic = seismic / seismic.std()
        self.drilled = self._random.permutation(len(seismic))

    @staticmethod
    def points(traces: np.ndarray) -> np.ndarray:
        inline, crossline = np.divmod(traces, CROSSLINES)
        return _ORIGIN + _TURN * _BIN * (crossline + 1j * inline)

    def flat_traces(self, traces: np.ndarray) -> np.ndarray:
        """The seismic as it is when flattened on the horizon."""
        clean = self._seismic[traces, _MARGIN:-_MARGIN]
        return clean + _NOISE * self._random.standard_normal(clean.shape, np.float32)

    def write_cube(self, folder: Path, repeats: int = 1) -> dict[str, Any]:
        folder.mkdir()
        writer = SegyWriter.create(folder / "seismic.sgy", AXIS, ["Benchmark"])
        for inline in range(INLINES * repeats):
            traces = inline * CROSSLINES + np.arange(CROSSLINES)
            points, source = self.points(traces), self._seismic[traces % len(self._seismic)]
            below, more = AXIS.positions - _relief(points)[:, None], _squeeze(points)[:, None]
            flat = below - more * np.clip((below - _TOP) / (_BASE - _TOP + more), 0, 1)
            places = _MARGIN + (flat - AXIS.start) / AXIS.step
            upper, lower = (np.take_along_axis(source, places.astype(int) + k, axis=1) for k in (0, 1))
            samples = (
                upper + places % 1 * (lower - upper) + _NOISE * self._random.standard_normal(places.shape, np.float32)
            )
            headers = np.zeros((CROSSLINES, 240), np.uint8)
            put_field(headers, TraceField.SourceGroupScalar, "i2", -10)
            for byte, values in zip(
                (181, 185, 189, 193), (10 * points.real, 10 * points.imag, *np.divmod(traces, CROSSLINES))
            ):
                put_field(headers, byte, "i4", np.rint(values))
            writer.write(traces[0], headers, 3000 * samples)

        points = self.points(np.arange(INLINES * CROSSLINES * repeats))
        low, high = (np.array([end(points.real), end(points.imag)]) for end in (np.min, np.max))
        grid = Grid.covering(low - 100, high + 100, (_BIN, _BIN))
        flat, paths = np.array([_TOP, _BASE]), [folder / "top.tif", folder / "base.tif"]
        for path, horizon in zip(paths, (flat + _displacement(grid.centres() @ [1, 1j], flat)).T):
            write_raster(path, grid, epsg(32631), [path.stem], [horizon])
        return {"SEISMIC": writer.path, "HORIZONS": paths}

    def write_wells(self, folder: Path, count: int) -> dict[str, Any]:
        """Logs in depth at 2400 m/s, one sample every 0.6 m, with time-depth tables."""
        for name in ("logs", "tables"):
            (folder / name).mkdir(parents=True)
        flat, features = AXIS.start + AXIS.step * (np.arange(self.porosity.shape[1]) - _MARGIN), []
        fine = np.arange(flat[0], flat[-1], 0.5)
        for i, (trace, point) in enumerate(zip(self.drilled[:count], self.points(self.drilled[:count]))):
            header = f"~V\nVERS. 2.0 :\nWRAP. NO :\n~W\nWELL. W-{i} :\n~C\nDEPT.M :\nPHIE.V/V :\n~A"
            times = fine + _displacement(np.array([point]), fine)[0]
            rows = np.column_stack([1.2 * times, np.interp(fine, flat, self.porosity[trace])])
            np.savetxt(folder / f"logs/W-{i}.las", rows, "%.4f", header=header, comments="")
            (folder / f"tables/W-{i}.csv").write_text("MD,TWT\n0,0\n3600,3000\n")
            shape = {"type": "Point", "coordinates": [point.real, point.imag]}
            features.append({"type": "Feature", "properties": {"name": f"W-{i}"}, "geometry": shape})
        crs = {"type": "name", "properties": {"name": "EPSG:32631"}}
        (folder / "wells.geojson").write_text(
            json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})
        )
        return {
            "WELLS": folder / "wells.geojson",
            "NAME_FIELD": "name",
            "CURVE": "PHIE",
            "LOGS": folder / "logs",
            "TIME_DEPTH": folder / "tables",
        }
