"""Rasters of anisotropy for kriging, and the model that goes with them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ...core.data.covariance import KINDS, Covariance
from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.anisotropy.fitting import fit_varying
from ...core.mapping.anisotropy.varying import MOST_RATIO, VARYING_KINDS, Shapes, VaryingCovariance
from ...core.mapping.samples import Samples
from ...formats.crs import crs_name, same_crs
from ...formats.grids.maps import RasterSource, read_map, sample_map
from .variogram import ModelRequest

AZIMUTH, RANGE, RATIO = RASTERS = ("AZIMUTH_RASTER", "RANGE_RASTER", "RATIO_RASTER")
_ALLOWED = {AZIMUTH: (-360.0, 360.0), RANGE: (1e-30, 1e30), RATIO: (1 / MOST_RATIO, MOST_RATIO)}
_LEAST_TO_FIT, _LEAST_TO_TRUST = 10, 50
_MOST_NUGGET = 0.9
Facts = list[tuple[str, object]]


def check_request(rasters: Mapping[str, RasterSource], request: ModelRequest, samples: Samples) -> None:
    """Refuse what cannot go with the rasters, and what would leave one of them without effect."""
    names, given = " and ".join(rasters), request.given
    if np.isfinite(samples.slopes).any():
        raise SeisKrigError(f"Dips cannot be kriged with {names}. Leave out DIP_FIELD and AZIMUTH_FIELD, or {names}.")
    kinds = [s.kind for s in given.structures] if given else [] if request.kind is None else [request.kind]
    for kind in (kind for kind in kinds if kind not in VARYING_KINDS):
        raise SeisKrigError(
            f"With {names}, a {KINDS[kind]} model could give negative variances. Use gaussian, exponential or rational "
            f"in {'MODEL' if given else 'KIND'}."
        )
    if given and not given.structures:
        raise SeisKrigError(f"MODEL is only a nugget, so {names} would do nothing. Add a structure, or leave it empty.")
    ratios = [s.ratio for s in given.structures] if given else []
    directed = [ratio != 1 for ratio in ratios]
    if RATIO in rasters and AZIMUTH not in rasters and not (directed and all(directed)):
        raise SeisKrigError(
            f"{RATIO} needs a direction. Give {AZIMUTH}, or a MODEL in which each structure has an azimuth and a ratio "
            "other than 1."
        )
    if given and AZIMUTH in rasters and RATIO not in rasters and not any(directed):
        raise SeisKrigError(
            f"MODEL is the same in all directions, so {AZIMUTH} would do nothing. Give {RATIO}, add an azimuth and a "
            "ratio to MODEL, or leave MODEL empty."
        )
    if RATIO not in rasters and not all(1 / MOST_RATIO <= ratio <= MOST_RATIO for ratio in ratios):
        raise SeisKrigError(
            f"With {names}, a ratio in MODEL must be from {1 / MOST_RATIO:g} to {MOST_RATIO:g}. Correct it."
        )


@dataclass(frozen=True)
class AnisotropyMaps:
    """The surfaces of each raster. An azimuth has two, the cosine and sine of its double, so that 179 is next to 1."""

    names: dict[str, str]
    surfaces: dict[str, list[Surface]]
    crs: str

    @classmethod
    def read(cls, rasters: Mapping[str, RasterSource], crs: str, feedback: Feedback) -> AnisotropyMaps:
        surfaces = {}
        for name, raster in rasters.items():
            surface = read_map(raster, feedback, upright=False)
            _check_raster(name, surface, crs, feedback)
            values = surface.values.astype(float)
            parts = [np.cos(np.radians(2 * values)), np.sin(np.radians(2 * values))] if name == AZIMUTH else [values]
            surfaces[name] = [replace(surface, values=part) for part in parts]
        return cls({name: raster.name for name, raster in rasters.items()}, surfaces, crs)

    def _at(self, name: str, xy: np.ndarray) -> np.ndarray | None:
        if name not in self.surfaces:
            return None
        parts = [sample_map(surface, xy, self.crs) for surface in self.surfaces[name]]
        return np.degrees(np.arctan2(parts[1], parts[0])) / 2 if name == AZIMUTH else parts[0]

    def shapes(self, xy: np.ndarray) -> Shapes:
        return Shapes(*(self._at(name, xy) for name in RASTERS))

    def covers(self, xy: np.ndarray) -> np.ndarray:
        return np.isfinite(np.sum([sample_map(parts[0], xy, self.crs) for parts in self.surfaces.values()], axis=0))

    def model(self, samples: Samples, request: ModelRequest, feedback: Feedback) -> tuple[Covariance, Facts]:
        """The given or the fitted model, and what a report says of it."""
        facts: Facts = list(self.names.items())
        if (ranges := self._at(RANGE, samples.xy)) is not None and len(samples) > 1:
            spacing = np.median(cKDTree(samples.xy).query(samples.thinned(500).xy, 2)[0][:, 1])
            if np.median(ranges) < spacing:
                feedback.warn(
                    f"{RANGE} is about {np.median(ranges):.4g}, less than the points' spacing of {spacing:.4g}, so the "
                    "map is flat between them. Check that it is in the map units of INPUT."
                )
        if request.given:
            model: Covariance = VaryingCovariance(request.given.structures, request.given.nugget, self.shapes)
        else:
            model = self._fit(samples, request, facts, feedback)
        replaced = " and ".join(name.split("_")[0].lower() for name in self.names)
        feedback.info(f"Rasters replace the {replaced} in the model. CHOSEN_MODEL gives this map only with them.")
        return model, facts

    def _fit(self, samples: Samples, request: ModelRequest, facts: Facts, feedback: Feedback) -> Covariance:
        names = " and ".join(self.names)
        if np.ptp(samples.values) == 0:
            return request.fit(samples, feedback).covariance
        if len(samples) < _LEAST_TO_FIT + samples.drift.shape[1]:
            raise SeisKrigError(f"{len(samples)} points are too few to fit a model to go with {names}. Give a MODEL.")
        if len(samples) < _LEAST_TO_TRUST:
            feedback.warn(f"With {len(samples)} points the fitted model, and so the error, is only a rough guide.")
        constant, constant_rmse = request.fit(samples, feedback.quiet()).candidates[0]
        kinds = VARYING_KINDS if request.kind is None else [request.kind]
        model, rmse = fit_varying(samples, self.shapes, kinds, request.nested, feedback)[0]
        feedback.info(f"Fitted MODEL: {model}")
        scores = f"The cross-validated RMSE is {rmse:.4g} with {names}, and {constant_rmse:.4g} without."
        if rmse < constant_rmse:
            feedback.info(scores)
        else:
            feedback.warn(f"{scores} Check what they hold, smooth them, or leave them out.")
        if RATIO not in self.names and model.structures[0].ratio > 1.5:
            feedback.warn(
                f"The values are {model.structures[0].ratio:.1f} times more continuous across {AZIMUTH} than along it, "
                "and are kriged so. It may hold the direction of dip instead of the strike."
            )
        if model.nugget > _MOST_NUGGET * model.sill:
            feedback.warn(
                f"The fitted model is {model.nugget / model.sill:.1%} nugget, so the map does not follow the points. "
                "Check the values, or give a MODEL."
            )
        facts += [
            ("Cross-validated RMSE with the rasters", rmse),
            ("Cross-validated RMSE without them", constant_rmse),
            ("Best model without them", str(constant)),
        ]
        return model


def _check_raster(name: str, surface: Surface, crs: str, feedback: Feedback) -> None:
    low, high, (least, most) = float(np.nanmin(surface.values)), float(np.nanmax(surface.values)), _ALLOWED[name]
    if low < least or high > most:
        allowed = "above zero" if name == RANGE else f"from {least:g} to {most:g}"
        raise SeisKrigError(
            f"{name} has values from {low:g} to {high:g}, but they must be {allowed}. Correct them, or use NoData."
        )
    if name == AZIMUTH and low < high and max(-low, high) < 6.3:
        feedback.warn(f"{name} has values only from {low:.3g} to {high:.3g}. If they are radians, give degrees.")
    if name == RATIO and low >= 1 and high > 1:
        feedback.warn(
            f"{name} is nowhere below 1, so the range is longest across the azimuth. If it holds the long range over "
            "the short one, give its inverse."
        )
    if name != RATIO and crs and surface.crs and not same_crs(crs, surface.crs):
        feedback.warn(
            f"{name} is in {crs_name(surface.crs)}. Its values are not converted: they must refer to the north and "
            f"the map units of INPUT, which is in {crs_name(crs)}."
        )
