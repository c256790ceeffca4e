"""Taking the fine detail out of a raster."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.grid import Surface
from ...core.feedback import Feedback
from ...core.mapping.wavelet import coarsen, denoise, noise_level
from ...formats.grids.maps import RasterSource, read_map


@dataclass(frozen=True)
class WaveletJob:
    """`noise` is a standard deviation, for denoising. By default it is estimated."""

    raster: RasterSource
    levels: int
    denoising: bool
    noise: float | None = None

    def run(self, feedback: Feedback) -> tuple[Surface, np.ndarray]:
        """The map as it was read, and its values without the detail."""
        surface = read_map(self.raster, feedback)
        if not self.denoising:
            return surface, coarsen(surface.values, self.levels)
        noise = self.noise or noise_level(surface.values)
        feedback.info(f"The noise level is {noise:.4g}.")
        return surface, denoise(surface.values, self.levels, noise, feedback)
