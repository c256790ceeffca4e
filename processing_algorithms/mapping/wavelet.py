"""Levels of detail, and denoising."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from ..base import MAPPING, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield p.raster("INPUT", "Raster", "Its first band is used.")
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

    def plan(self, inputs: Inputs) -> Work:
        from ...core.mapping.wavelet import coarsen, denoise, noise_level
        from ...formats.grids.horizons import read_map

        raster, levels, denoising, given = (
            inputs.raster("INPUT"),
            inputs.whole("LEVELS") or 0,
            inputs.choice("MODE"),
            inputs.positive("NOISE"),
        )

        def work(outputs: Outputs, feedback: Feedback) -> None:
            surface, name = read_map(raster, feedback), raster.name if raster else ""
            if denoising:
                noise = given or noise_level(surface.values)
                feedback.info(f"The noise level is {noise:.4g}.")
                values, title = denoise(surface.values, levels, noise, feedback), f"{name} denoised"
            else:
                values, title = coarsen(surface.values, levels), f"{name} coarsened"
            outputs.raster("OUTPUT", title, surface.grid, surface.crs, {title: values}, "property")
            outputs.raster(
                "DETAIL",
                f"{name} detail",
                surface.grid,
                surface.crs,
                {f"{name} detail": surface.values - values},
                "signed",
            )

        return work
