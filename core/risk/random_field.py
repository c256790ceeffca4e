"""Gaussian random fields on a north-up grid, with no wrap-around.

A field is drawn by FFT on a torus so much larger than the grid that the correlation dies out in the margin
(circulant embedding: Wood and Chan, 1994). A long range would need a vast torus. Its long waves are therefore summed
directly, in bands of falling wavelength, until what remains of the covariance is short enough for the FFT.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import fft
from scipy.special import erfc

from ..data.covariance import Covariance, Structure
from ..data.grid import Grid
from ..kernels.jit import kernel
from ..limits import check_size, usable_memory

# Where each kind's correlation has died out, in ranges.
_REACH = (1.0, 2.8, 2.6, 1.0, 8.0)
# A band is cut from the spectrum of a lattice of this size. It fades out about `_FADE` cycles a period, so gently
# that the rest of the covariance reaches a tenth of the period.
_LATTICE, _CYCLES, _FADE, _FADE_WIDTH, _REST_REACH = 512, 64, 43, 7, 0.1
_NEGLIGIBLE = 1e-10
_BYTES_A_CELL = 48


@dataclass(frozen=True)
class _Band:
    """Waves with the phases ``along_y[n] y + along_x[m] (x + shear y)`` and the `variances` [n, m]."""

    along_y: np.ndarray
    along_x: np.ndarray
    variances: np.ndarray
    shear: float = 0.0

    def factors(self, y: np.ndarray, x: np.ndarray) -> list[np.ndarray]:
        """The three factors of a wave, with the shapes (y, n), (y, m) and (m, x)."""
        pairs = ((y, self.along_y), (self.shear * y, self.along_x), (self.along_x, x))
        return [np.exp(1j * np.outer(*pair)) for pair in pairs]

    def covariance(self, y: np.ndarray, x: np.ndarray) -> np.ndarray:
        down, twist, across = self.factors(y, x)
        return (down @ self.variances * twist @ across).real


@dataclass(frozen=True)
class _Split:
    """A structure as bands of waves, and a rest that dies out within `reach` ranges."""

    structure: Structure
    bands: tuple[_Band, ...]
    reach: float

    def rest(self, y: np.ndarray, x: np.ndarray) -> np.ndarray:
        rest = Covariance((self.structure,)).on_lattice(y, x) - sum(band.covariance(y, x) for band in self.bands)
        if self.bands:  # they repeat themselves beyond half their period
            (a, b), (c, d) = self.structure.axes
            rest[np.hypot(a * x + c * y[:, None], b * x + d * y[:, None]) > self.reach / _REST_REACH / 2] = 0
        return rest

    @property
    def margins(self) -> np.ndarray:
        """How far the rest reaches north and east, in map units."""
        return self.reach * np.hypot(*np.linalg.inv(self.structure.axes))[::-1]


class RandomField:
    """Fields of zero mean with one covariance. `draw` may be called from several threads."""

    def __init__(self, grid: Grid, covariance: Covariance) -> None:
        self.grid, self.covariance = grid, covariance
        self._steps = np.array([grid.transform[5], grid.transform[1]])
        lengths = np.abs(self._steps) * (grid.rows, grid.columns)
        splits = [_split(structure, lengths, np.abs(self._steps).min()) for structure in covariance.structures]
        self._bands = [band for split in splits for band in split.bands]
        self._waves = []
        for band in self._bands:
            down, twist, across = band.factors(*(step * np.arange(n) for step, n in zip(self._steps, self.shape)))
            self._waves.append((np.sqrt(band.variances), down, twist, np.vstack([across.real, -across.imag])))

        margins = np.max([np.zeros(2), *(split.margins for split in splits)], axis=0)
        cells = np.ceil((margins + np.maximum(lengths, margins)) / np.abs(self._steps)) + 1
        remedy = "Clip or coarsen the map, or raise RATIO."
        check_size(cells.prod(), usable_memory() // _BYTES_A_CELL, "The simulation would need {} cells", remedy)
        self._torus = tuple(fft.next_fast_len(int(count), real=True) for count in cells)
        rest = np.zeros(self._torus)
        rest[0, 0] = covariance.nugget
        for split in (split for split in splits if split.reach):
            rest += split.rest(*map(_torus_lags, self._torus, self._steps))
        self._spectrum = fft.rfft2(rest).real.clip(0) / rest.size
        # irfft counts a column twice unless it is its own mirror image.
        mirrored = 2 * np.arange(self._spectrum.shape[1]) % self._torus[1] > 0
        used = _needed(self._spectrum.sum(axis=0), covariance.sill)
        self._amplitudes = np.sqrt(self._spectrum / (1 + mirrored))[:, :used].astype(np.float32)

    @property
    def shape(self) -> tuple[int, int]:
        return self.grid.rows, self.grid.columns

    def draw(self, rng: np.random.Generator) -> np.ndarray:
        """One value for each cell."""
        out = np.zeros(self.shape)
        if self._amplitudes.size:
            noise = rng.standard_normal((*self._amplitudes.shape, 2), np.float32).view(np.complex64)[..., 0]
            rows = fft.ifft(noise * self._amplitudes, axis=0, norm="forward")[: self.grid.rows]
            out += fft.irfft(rows, self._torus[1], norm="forward")[:, : self.grid.columns]
        for amplitudes, down, twist, across in self._waves:
            noise, rows = rng.standard_normal((*amplitudes.shape, 2)).view(complex)[..., 0], np.zeros_like(twist)
            _add_product(down, noise * amplitudes, rows)
            rows *= twist
            _add_product(np.hstack([rows.real, rows.imag]), across, out)
        return out.ravel()

    def drawn_covariance(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """The covariance of what `draw` returns, at these lags in cells."""
        short = fft.irfft2(self._spectrum, self._torus, norm="forward")[np.ix_(rows, columns)]
        return short + sum(band.covariance(rows * self._steps[0], columns * self._steps[1]) for band in self._bands)


def _split(structure: Structure, lengths: np.ndarray, step: float) -> _Split:
    """The bands are found where the structure is isotropic, with a range of one: at ``a (x + shear y), b y``."""
    (a, ab), (_, b) = np.linalg.cholesky(structure.axes @ structure.axes.T).T
    length = max(a * lengths[1] + abs(ab) * lengths[0], b * lengths[0])
    longest = Covariance((structure,)).longest_range
    split = _Split(Structure(structure.kind, structure.sill, 1.0), (), _REACH[structure.kind])
    near = np.array([0, step / longest])
    roughness = np.ptp(split.rest(near, near))
    while split.reach * longest > lengths.max() / 2 and split.reach > length / 7:
        period = split.reach + max(length, split.reach)
        split = _Split(split.structure, (*split.bands, _band(split, period)), _REST_REACH * period)
        rest = split.rest(near, near)
        if np.ptp(rest) < 3e-3 * roughness + 1e-12 * structure.sill and rest[0, 0] < 1e-3 * structure.sill:
            split = replace(split, reach=0.0)
    bands = tuple(_Band(b * band.along_y, a * band.along_x, band.variances, ab / a) for band in split.bands)
    return _Split(structure, bands, split.reach)


def _band(split: _Split, period: float) -> _Band:
    lags, cycles = _torus_lags(_LATTICE, period / _LATTICE), np.arange(-_CYCLES, _CYCLES + 1)
    spectrum = fft.rfft2(split.rest(lags, lags)).real[cycles, : _CYCLES + 1].clip(0) / _LATTICE**2
    fade = erfc((np.hypot(cycles[:, None], cycles[_CYCLES:]) - _FADE) / (_FADE_WIDTH * math.sqrt(2))) / 2
    variances = spectrum * fade * np.where(cycles[_CYCLES:], 2, 1)
    rows = np.abs(cycles) < _needed(np.bincount(np.abs(cycles), variances.sum(axis=1)), variances.sum())
    columns = slice(_needed(variances.sum(axis=0), variances.sum()))
    frequencies = 2 * np.pi * cycles / period
    return _Band(frequencies[rows], frequencies[_CYCLES:][columns], variances[rows, columns])


def _torus_lags(count: int, step: float) -> np.ndarray:
    return fft.fftfreq(count, 1 / count) * step


def _needed(variances: np.ndarray, total: float) -> int:
    """How many of the first entries hold all but a negligible share of `total`."""
    return int(np.sum(np.cumsum(variances[::-1]) > _NEGLIGIBLE * total))


@kernel
def _add_product(a: np.ndarray, b: np.ndarray, out: np.ndarray) -> None:
    """``out += a @ b``. BLAS would start threads of its own inside ours."""
    for i in range(a.shape[0]):
        row = out[i]
        for k in range(a.shape[1]):
            weight, wave = a[i, k], b[k]
            for j in range(len(row)):
                row[j] += weight * wave[j]
