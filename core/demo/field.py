"""A synthetic oil field with a known answer: a fold, two channel systems and a sand that pinches out.

Geology is defined in the survey's own axes (u, v), in metres, and in two-way time. Three horizons bound two
zones. The upper holds meandering channels; the lower is a shoreface sand that thins to nothing eastwards.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import convolve1d, gaussian_filter, gaussian_filter1d, map_coordinates

from ..data.logs.trajectory import Trajectory
from ..data.survey import Axis

AXIS = Axis(1400.0, 2.0, 151)
INLINES, CROSSLINES, BIN = 120, 160, 25.0
ORIGIN, TURN = np.array([452_000.0, 6_470_000.0]), np.radians(18)
HORIZONS = ("top", "middle", "base")
ELEVATION = 28.0
FINE = Axis(AXIS.start - 40, 0.5, 4 * (AXIS.count + 39) + 1)
_WELL_ROWS, _WELL_COLUMNS, _DEVIATED = 3, 4, (1, 10)
_CHANNEL_LEVELS = (0.14, 0.3, 0.5, 0.5, 0.7, 0.86)
_FREQUENCY, _NOISE = 38.0, 0.15
DEEP_RANGE, _DEEP_SIGMA, _DEEP_WAVES = 1200.0, 5.0, 100
_DEEP_HIGHS = ((1050, 1950, 26, 520), (2750, 2150, 13, 420), (1900, 800, 12, 400), (3200, 850, 8, 330))  # u, v, m, m
_SIZE = np.array([CROSSLINES - 1, INLINES - 1]) * BIN
_ROTATION = np.array([[np.cos(TURN), np.sin(TURN)], [-np.sin(TURN), np.cos(TURN)]])


def depth_at(times: np.ndarray) -> np.ndarray:
    """Metres below sea level, for a velocity that rises linearly with time."""
    return times * (0.85 + 0.00016 * times)


def impedance(porosity: np.ndarray) -> np.ndarray:
    return 9800 - 13_000 * porosity


@dataclass(frozen=True)
class DemoWell:
    name: str
    xy: np.ndarray
    md: np.ndarray
    curves: dict[str, tuple[str, np.ndarray]]  # unit and values
    time_depth: np.ndarray  # rows of MD and two-way time
    survey: np.ndarray  # rows of MD, inclination and azimuth
    deep_xy: np.ndarray  # where it meets the deep target
    tops: np.ndarray  # rows of x, y and depth below sea level, for each of the horizons


class DemoField:
    """One realisation. The same seed gives the same field."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        rng = np.random.default_rng([seed, 0])
        self._crest = _SIZE * rng.uniform(0.4, 0.55, 2)
        self._textures = [self._texture(rng, reach) for reach in (14, 10, 5, 8)]
        self._channels = [
            (level, _SIZE[1] * (0.2 + 0.6 * (0.382 * i + rng.uniform(0, 0.15)) % 0.62), *rng.uniform(0, 1, 4))
            for i, level in enumerate(_CHANNEL_LEVELS)
        ]
        self._beds = gaussian_filter1d(rng.normal(size=800), 3.5) * 0.045
        inline, crossline = np.divmod(np.arange(INLINES * CROSSLINES), CROSSLINES)
        self.lines = np.column_stack([inline + 100, crossline + 300])
        self.xy = ORIGIN + BIN * np.column_stack([crossline, inline]) @ _ROTATION

    @staticmethod
    def _texture(rng: np.random.Generator, reach: float) -> np.ndarray:
        texture = gaussian_filter(rng.normal(size=(CROSSLINES, INLINES)), reach, mode="wrap")
        return texture / texture.std()

    def _local(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray, list[np.ndarray]]:
        """u, v and the random textures, each of shape (points, 1)."""
        uv = ((xy - ORIGIN) @ _ROTATION.T).T
        textures = [map_coordinates(texture, uv / BIN, order=1, mode="nearest")[:, None] for texture in self._textures]
        return uv[0, :, None], uv[1, :, None], textures

    def horizons(self, xy: np.ndarray) -> np.ndarray:
        """Two-way times, shape (points, 3)."""
        u, v, textures = self._local(xy)
        east, north = u - self._crest[0], v - self._crest[1]
        fold = 52 * np.exp(-((east / 1350) ** 2) - ((north - 0.2 * east) / 800) ** 2)
        top = 1525 - fold + 0.003 * east + 2.0 * textures[0]
        middle = top + 66 + 0.003 * north + 1.5 * textures[1]
        return np.hstack([top, middle, middle + 34 * np.clip((0.8 * _SIZE[0] - u + 130 * textures[1]) / 2200, 0, 1)])

    def deep_target(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Depths of a deeper horizon of low relief: as the seismic maps it, and true. Velocity errors part the two."""
        u, v, _ = self._local(xy)
        mapped = 2050 + 0.002 * u + 0.001 * v
        for east, north, height, width in _DEEP_HIGHS:
            mapped -= height * np.exp(-(((u - east) / width) ** 2) - ((v - north) / (0.8 * width)) ** 2)
        # Random waves, whose correlation is Gaussian with a practical range of `DEEP_RANGE`.
        rng = np.random.default_rng([self._seed, 3])
        east, north = rng.normal(0, np.sqrt(6) / DEEP_RANGE, (2, _DEEP_WAVES))
        waves = np.cos(u * east + v * north + rng.uniform(0, 2 * np.pi, _DEEP_WAVES)).sum(axis=1)
        return mapped[:, 0], mapped[:, 0] + 12 + _DEEP_SIGMA * np.sqrt(2 / _DEEP_WAVES) * waves

    def porosity(self, xy: np.ndarray, times: np.ndarray) -> np.ndarray:
        """Shape (points, times). `times` is one row for all points, or a row for each."""
        u, v, textures = self._local(xy)
        top, middle, base = self.horizons(xy).T[..., None]
        upper, lower = (times - top) / (middle - top), (times - middle) / np.maximum(base - middle, 1e-6)
        age = np.where(
            times < top, times - top, np.where(times < middle, 66 * upper, 100 + np.maximum(times - base, 0))
        )
        porosity = 0.085 + np.interp(2 * age + 320, np.arange(len(self._beds)), self._beds) + 0.006 * textures[2]

        for level, centre, bend, phase, width, slant in self._channels:
            wave = 2 * np.pi * (u / (1500 + 900 * bend) + phase)
            course = (
                centre + (slant - 0.5) * 0.5 * (u - _SIZE[0] / 2) + 300 * np.sin(wave) + 80 * np.sin(2.3 * wave + 1)
            )
            slope = 300 * np.cos(wave) * 2 * np.pi / (1500 + 900 * bend)
            across = (v - course + 25 * textures[3]) / ((150 + 80 * width) * np.hypot(1, slope))
            # A channel has a flat top and a rounded base, and its sand is cleanest along the axis.
            inside = (upper > level - 0.09) & (upper < level - 0.09 + 0.2 * np.sqrt(np.maximum(1 - across**4, 0)))
            porosity = np.where(inside, 0.28 - 0.05 * across**2 + 0.008 * textures[2], porosity)
        shoreface = 0.23 - 0.09 * lower + 0.012 * textures[3]
        return np.where((times >= middle) & (times < base), shoreface, porosity).clip(0.01, 0.35)

    def traces(self, block: slice) -> tuple[np.ndarray, np.ndarray]:
        """The seismic and the true porosity of some traces, on `AXIS`."""
        porosity = self.porosity(self.xy[block], FINE.positions)
        phase = (np.pi * _FREQUENCY * np.arange(-80, 81) * FINE.step / 1000) ** 2
        ricker = (1 - 2 * phase) * np.exp(-phase)
        seismic = convolve1d(np.gradient(np.log(impedance(porosity)), axis=1) / 2, ricker, axis=1)
        noise = gaussian_filter1d(np.random.default_rng([self._seed, 1, block.start]).normal(size=seismic.shape), 2.5)
        truth = convolve1d(porosity, np.array([1, 2, 2, 2, 1]) / 8, axis=1)
        samples = FINE.nearest(AXIS.positions)
        return 20_000 * (seismic + _NOISE * 0.06 * noise / noise.std())[:, samples], truth[:, samples]

    def wells(self, table_error: float = 0.0) -> list[DemoWell]:
        """Each time-depth table is wrong by a shift with an RMS of `table_error` ms, and by a slight stretch."""
        shifts, stretches = np.random.default_rng([self._seed, 4]).normal(size=(2, _WELL_ROWS * _WELL_COLUMNS))
        shifts = table_error * (shifts - shifts.mean()) / shifts.std()
        rng = np.random.default_rng([self._seed, 2])
        all_times = np.arange(0.0, 2000.0)
        wells = []
        for i in range(_WELL_ROWS * _WELL_COLUMNS):
            cell = np.array([i % _WELL_COLUMNS, i // _WELL_COLUMNS]) + rng.uniform(0.2, 0.8, 2)
            head = ORIGIN + np.rint(cell / [_WELL_COLUMNS, _WELL_ROWS] * _SIZE / BIN) * BIN @ _ROTATION
            stations = np.arange(0.0, 2201.0, 100.0)
            inclination = np.clip((stations - 1000) / 25, 0, 22) * (i in _DEVIATED)
            azimuth = np.full(len(stations), np.degrees(np.arctan2(*(self.xy.mean(axis=0) - head))).round() % 360)
            path = Trajectory.minimum_curvature(stations, inclination, azimuth)

            def time_at(md: np.ndarray, path: Trajectory = path) -> np.ndarray:
                return np.interp(path.tvd_at(md) - ELEVATION, depth_at(all_times), all_times)

            first, last = path.md_at(depth_at(np.array([FINE.start, FINE.end])) + ELEVATION).round()
            md = np.arange(first, last, 0.25)
            xy = head + np.column_stack([np.interp(md, path.md, path.east), np.interp(md, path.md, path.north)])
            porosity = self.porosity(xy, time_at(md)[:, None])[:, 0]
            noise = gaussian_filter1d(rng.normal(size=(3, len(md))), 2) * 2.6
            curves = {
                "PHIE": ("V/V", porosity + 0.004 * noise[0]),
                "GR": ("GAPI", 135 - 360 * porosity + 5 * noise[1]),
                "AI": ("M/S*G/CC", impedance(porosity) + 60 * noise[2]),
            }
            # The density follows the porosity, and the velocity is the rest of the impedance.
            density = 2.65 - 1.6 * porosity
            curves["DT"] = ("US/F", 304_800 * density / curves["AI"][1])
            curves["RHOB"] = ("G/CC", density)
            shots = np.arange(50.0, 2201.0, 50.0)
            times, stretch = time_at(shots), 0.002 * table_error * stretches[i].clip(-2, 2)
            wrong = shifts[i] + stretch * (times.clip(FINE.start, FINE.end) - (AXIS.start + AXIS.end) / 2)
            times = times + wrong * np.minimum(times / FINE.start, 1)
            tables = np.column_stack([shots, times]), np.column_stack([stations, inclination, azimuth])
            deep = path.md_at(self.deep_target(head[None])[1] + ELEVATION)[0]
            deep_xy = head + np.array([np.interp(deep, path.md, offset) for offset in (path.east, path.north)])
            met = (time_at(md)[:, None] >= self.horizons(xy)).argmax(axis=0)
            tops = np.column_stack([xy[met], path.tvd_at(md[met]) - ELEVATION]).round(1)
            wells.append(DemoWell(f"SK-{i + 1}", head, md, curves, *tables, deep_xy.round(1), tops))
        return wells
