"""The parameters of points and their covariance. `point_requests` reads them."""

from __future__ import annotations

from collections.abc import Iterator

from ..framework import parameters as p
from ..framework.parameters import Parameter

KINDS = ("Spherical", "Exponential", "Gaussian", "Cubic", "Rational quadratic")


def points(label: str = "Points", optional: bool = False) -> Iterator[Parameter]:
    yield p.features("INPUT", label, "A point layer in a projected CRS.", p.POINTS, optional)
    yield p.field(
        "FIELD", "Value field", "A number. Points where it is NULL are skipped. Empty: their Z.", "INPUT", True
    )


def model() -> Parameter:
    return p.text(
        "MODEL", "Covariance model",
        'As "nugget 0.05 + spherical 0.6 900 45 0.5": kind, sill and practical range, then an azimuth and a ratio if '
        "it is anisotropic. Variogram returns this text. Empty: fitted, and chosen by cross-validation.",
        True,
    )  # fmt: skip


def fitting() -> Iterator[Parameter]:
    yield p.choice(
        "KIND",
        "Kind of model to fit",
        "Its sill, range, nugget and anisotropy are fitted.",
        ("Chosen by cross-validation", *KINDS),
    )
    yield p.flag("NESTED", "Fit a short and a long structure", "Needed to split the map into trend and residual.")
    yield p.number(
        "MAX_DISTANCE", "Longest distance of the variogram (map units)", "Empty: half the diagonal of the points."
    )


def error_field() -> Parameter:
    return p.field(
        "ERROR_FIELD", "Error field", "Each value's standard deviation. Zero or NULL is exact.", "INPUT", True
    )
