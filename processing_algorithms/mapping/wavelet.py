"""Levels of detail, and denoising."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.wavelet import WaveletJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class Wavelet(Algorithm):
    ID = "wavelet"
    TITLE = "Wavelet coarsening and denoising"
    GROUP = MAPPING
    TAGS = "haar,noise,filter,level of detail,generalise,regional,residual"
    HELP = (
        "Takes the fine detail out of a map with the Haar wavelet: all of it, or only what looks like noise.",
        "The output keeps the input's grid and its NoData. The output and the detail add up to the input.",
    )

    def declare(self) -> Iterator[object]:
        yield p.raster("INPUT", "Raster", "Of several bands, the one that the layer shows.")
        yield p.number(
            "LEVELS",
            "Levels",
            "Each level doubles the size of the detail that is affected.",
            2,
            whole=True,
            minValue=0,
            maxValue=16,
        )
        yield p.choice(
            "MODE",
            "Mode",
            "Coarsen gives each block of cells its mean. Denoise keeps detail that stands above the noise.",
            ("Coarsen", "Denoise"),
        )
        yield from p.advanced(
            [
                p.number(
                    "NOISE",
                    "Noise level",
                    "A standard deviation, for denoising. Empty: estimated from the finest detail.",
                )
            ]
        )
        yield p.raster_output("OUTPUT", "Result", "The map without the detail.")
        yield p.raster_output("DETAIL", "Detail", "What was taken out.", True)

    def plan(self, inputs: Inputs) -> WaveletJob:
        from ...jobs.mapping.wavelet import WaveletJob

        levels, denoising = inputs.whole("LEVELS") or 0, bool(inputs.choice("MODE"))
        return WaveletJob(inputs.raster("INPUT"), levels, denoising, inputs.positive("NOISE"))

    def work(self, job: WaveletJob, outputs: Outputs, feedback: Feedback) -> None:
        (surface, values), name = job.run(feedback), job.raster.name
        title, detail = f"{name} {'denoised' if job.denoising else 'coarsened'}", f"{name} detail"
        outputs.raster("OUTPUT", title, surface.grid, surface.crs, {title: values}, "property")
        outputs.raster("DETAIL", detail, surface.grid, surface.crs, {detail: surface.values - values}, "signed")
