"""Reading the structural risk algorithms' horizons, covariances and costs."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from ...core.covariance import Covariance, Structure
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.grid import Surface
from ...core.risk.closures import Cutoffs
from ...core.risk.economics import Drilling
from ...core.risk.survey_design import Picking
from ...formats.crs import area_distortion, crs_name, require_projected
from ...formats.grids.horizons import RasterSource, read_map
from ..inputs import Inputs


@dataclass(frozen=True)
class HorizonRequest:
    """`sign` takes the horizon's values to depths, and back."""

    raster: RasterSource | None
    sign: float

    @classmethod
    def read(cls, inputs: Inputs) -> HorizonRequest:
        return cls(inputs.raster("HORIZON"), 1.0 if inputs.flag("POSITIVE_DOWN") else -1.0)

    @property
    def name(self) -> str:
        return self.raster.name if self.raster else ""

    def depths(self, feedback: Feedback) -> Surface:
        surface = read_map(self.raster, feedback)
        grid, corner = surface.grid, np.array(surface.grid.transform[::3])
        require_projected(surface.crs, "HORIZON")
        if not surface.crs:
            if max(grid.steps) < 0.05 and (np.abs(corner) <= (360, 90)).all():
                raise SeisKrigError("HORIZON has no CRS, and seems to be in degrees. Assign its CRS, and reproject it.")
            feedback.warn("HORIZON has no CRS. Other layers are taken to be in its coordinates.")
        distortion = area_distortion(surface.crs, corner)
        if abs(distortion - 1) > 0.03:
            feedback.warn(
                f"In {crs_name(surface.crs)}, areas and volumes here are {distortion:.2f} times the real ones. "
                "Reproject HORIZON to a local CRS, such as UTM."
            )
        depths = self.sign * surface.values.astype(float)
        if np.nanmax(depths) < 0:
            taken, other = ("depths", "elevations, untick") if self.sign > 0 else ("elevations", "depths, tick")
            feedback.warn(
                f"HORIZON is taken as {taken}, which puts all of it above the datum. If it holds {other} "
                "POSITIVE_DOWN, or the closures found are really lows."
            )
        warn_of_holes(self.name, depths, feedback)
        return replace(surface, values=depths)


def warn_of_holes(name: str, depths: np.ndarray, feedback: Feedback) -> None:
    known = np.isfinite(depths)
    if holes := ndimage.label(ndimage.binary_fill_holes(known) & ~known)[1]:
        feedback.warn(
            f"{name} has NoData inside it, in {holes} places. A closure leaks through each, as it does off the map's "
            "edge. Fill the holes first if they are only gaps in the picks."
        )


def read_cutoffs(inputs: Inputs) -> Cutoffs:
    return Cutoffs(inputs.non_negative("MIN_AMPLITUDE"), inputs.non_negative("MIN_AREA"))


def read_covariance(inputs: Inputs) -> Covariance:
    """MODEL, or a correlation from RANGE, KIND, AZIMUTH and RATIO."""
    if text := inputs.text("MODEL"):
        model = Covariance.parse(text)
        if not model.sill:
            raise SeisKrigError(f'MODEL is "{text}", which has no sill. Leave it empty, and give SIGMA and RANGE.')
        return model
    reach, azimuth, ratio = (
        inputs.non_negative("RANGE"),
        inputs.number("AZIMUTH") or 0.0,
        inputs.positive("RATIO") or 1.0,
    )
    return Covariance((Structure(inputs.choice("KIND"), 1.0, reach, azimuth, ratio),)) if reach else Covariance((), 1.0)


def read_sigma(inputs: Inputs, model: Covariance, remedy: str) -> float:
    """SIGMA, or else the root of MODEL's sill."""
    if not (inputs.given("SIGMA") or inputs.given("MODEL")):
        raise SeisKrigError(f"SIGMA is empty. {remedy}")
    return inputs.non_negative("SIGMA") if inputs.given("SIGMA") else model.sill**0.5


def read_survey(inputs: Inputs) -> tuple[Covariance, Picking]:
    model = read_covariance(inputs)
    sigma = read_sigma(inputs, model, "Give the standard deviation of the relief, or a MODEL.")
    if not (sigma and model.longest_range):
        raise SeisKrigError("The relief needs a SIGMA and a RANGE above zero. Correct them.")
    errors = inputs.non_negative("PICK_ERROR"), inputs.non_negative("LINE_ERROR")
    return model.with_sill(sigma**2), Picking(*errors, inputs.positive("PICK_SPACING"))


def read_drilling(inputs: Inputs) -> Drilling:
    if inputs.non_negative("PRODUCER_COST") > inputs.non_negative("WELL_COST"):
        inputs.feedback.warn(
            "PRODUCER_COST is above WELL_COST, so an exploration well may seem to earn money. Check them."
        )
    return Drilling(
        well=inputs.non_negative("WELL_COST"),
        producer=inputs.non_negative("PRODUCER_COST"),
        wildcats=inputs.whole("WILDCATS") or 1,
        appraisals=inputs.whole("APPRAISALS") or 0,
        find=inputs.share("P_FIND", zero=False),
        contact=inputs.share("P_CONTACT", zero=False),
        reuse=inputs.share("P_REUSE"),
    )
