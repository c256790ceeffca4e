"""The parameters of a horizon and its error. `horizon_requests` reads them.

Only counts have limits here, so that any other wrong number meets our own message, which gives the remedy.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...core.limits import MAX_REALISATIONS
from ..framework import parameters as p
from ..framework.parameter_sets import random_seed
from ..framework.parameters import Parameter
from ..mapping.point_parameters import KINDS

_GAUSSIAN = 2


def horizon() -> Iterator[Parameter]:
    yield p.raster("HORIZON", "Horizon", "A depth or time map in a projected CRS. NoData is open edge.")
    yield p.flag(
        "POSITIVE_DOWN", "Values grow downwards", "Tick it for depths and times, untick it for elevations.", True
    )
    yield p.features(
        "FAULTS",
        "Sealing faults",
        "Lines or polygons. Nothing spills across one, but it may round its end.",
        p.SHAPES,
        True,
    )


def adjustments() -> Iterator[Parameter]:
    """The advanced parameters that go with `horizon`."""
    yield p.number(
        "FAULT_GAP", "Widest gap that still seals (map units)",
        "Between the end of a fault and another, or between a fault and the horizon's values. Empty: one cell.",
    )  # fmt: skip
    yield p.number(
        "GAIN", "Gain of the relief", "Drilled relief over mapped relief, from areas that were drilled. Empty: 1."
    )
    yield p.raster("TREND", "Regional trend", "The gain scales the relief about it. Empty: the horizon's mean.", True)


def cutoffs() -> Iterator[Parameter]:
    yield p.number("MIN_AMPLITUDE", "Least amplitude (vertical units)", "A closure with less counts as open.", 0)
    yield min_area()


def min_area() -> Parameter:
    return p.number(
        "MIN_AREA", "Least area (square map units)", "A smaller closure counts as open. 1 km² is 1000000 m².", 0
    )


def correlation() -> Iterator[Parameter]:
    """The advanced parameters that go with SIGMA and RANGE."""
    yield p.choice(
        "KIND", "Kind of correlation", "Gaussian is the smoothest, and exponential the roughest.", KINDS, _GAUSSIAN
    )
    yield p.number("AZIMUTH", "Azimuth of the range (degrees)", "Clockwise from north.", 0)
    yield p.number("RATIO", "Range across, as a share of the range along", "1 is the same in all directions.", 1)
    yield p.text(
        "MODEL", "Covariance model, instead of range and kind",
        'As Variogram, Kriging and Tie horizon return it, such as "gaussian 60 3000 + cubic 20 800". Its sill counts '
        "only where no standard deviation is given.",
        True,
    )  # fmt: skip


def draws(default: int) -> Iterator[Parameter]:
    yield p.number(
        "REALISATIONS",
        "Realisations",
        "Four times as many halve the Monte Carlo error.",
        default,
        whole=True,
        minValue=1,
        maxValue=MAX_REALISATIONS,
    )
    yield from p.advanced([random_seed()])


def simulation() -> Iterator[Parameter]:
    """What Closure probability, Well outcome and Next wells share."""
    yield from horizon()
    yield p.number("SIGMA", "Error of the horizon (vertical units)", "One standard deviation. Or give an error map.")
    yield p.raster(
        "SIGMA_RASTER",
        "Error map, instead of one number",
        "Standard deviations, such as the Error of Tie horizon or Kriging.",
        True,
    )
    yield p.number(
        "RANGE", "Range of the error (map units)",
        "The distance at which errors are no longer alike, often 500 to 4500 m. 0 makes every cell independent.", 2000,
    )  # fmt: skip
    yield p.features("WELLS", "Well tops", "Every realisation passes through them.", p.POINTS, True)
    yield p.field(
        "FIELD",
        "Depth field of the tops",
        "In the horizon's unit and sign. Empty: the horizon is already tied.",
        "WELLS",
        True,
    )
    yield from cutoffs()
    yield p.number(
        "P_EMPTY",
        "Chance that a trap is empty (0 to 1)",
        "For want of charge, reservoir or seal. Take it from the basin's record.",
        0.3,
    )
    yield from p.advanced([*draws(1000), *_drilled(), *_fill(), *correlation(), *adjustments(), *_rivals(), *_stack()])
    yield p.number_result("KEPT", "Realisations kept")
    yield p.text_result("WEIGHTS_USED", "Weights of the scenarios, given the tops")


def simulation_results(kept: int, weights: Iterable[float]) -> dict[str, object]:
    return {"KEPT": kept, "WEIGHTS_USED": ", ".join(f"{weight:.4f}" for weight in weights)}


def any_discovery() -> object:
    return p.number_result("ANY_DISCOVERY", "Chance that at least one well is a discovery")


def _drilled() -> Iterator[Parameter]:
    yield p.features("DRY_WELLS", "Dry wells", "Realisations in which one finds a pool are dropped.", p.POINTS, True)
    yield p.features(
        "DISCOVERIES", "Discoveries", "Realisations in which one finds no pool are dropped.", p.POINTS, True
    )
    yield p.field(
        "CONTACT_FIELD", "Fluid contact field", "In the horizon's unit and sign. NULL: not seen.", "DISCOVERIES", True
    )
    yield p.field(
        "ODT_FIELD", "Oil-down-to field",
        "The deepest oil in a well that saw no water, in the horizon's unit and sign. The contact lies below it.",
        "DISCOVERIES", True,
    )  # fmt: skip
    yield p.choice(
        "SIGMA_WELLS", "The error map already holds the well tops",
        "If it does, they do not lower it again. Automatic says yes for Tie horizon, Kriging, depth conversion, and "
        "any map with minima at the wells.",
        ("Automatic", "Yes", "No"),
    )  # fmt: skip
    yield p.number("TOP_ERROR", "Error of the tops (vertical units)", "One standard deviation. 0 is exact.", 0)
    yield p.number("BIAS", "Bias (vertical units)", "A known shift, added to the horizon's values.", 0)


def _fill() -> Iterator[Parameter]:
    yield p.number(
        "FILL_MIN", "Least fill (0 to 1)", "The share of a trap's height that is filled, if it is not empty.", 0
    )
    yield p.number("FILL_MODE", "Likeliest fill (0 to 1)", "The peak of a triangular distribution. Empty: uniform.")
    yield p.number("FILL_MAX", "Greatest fill (0 to 1)", "1 is full to the spill level.", 1)
    yield p.number("THICKNESS", "Reservoir thickness (vertical units)", "It limits the pool's volume. Empty: no limit.")


def _rivals() -> Iterator[Parameter]:
    yield p.several(
        "SCENARIOS", "Rival maps of the horizon",
        "From other velocity models or picks. Each realisation draws the horizon or one of these.", p.RASTERS, True,
    )  # fmt: skip
    yield p.text(
        "WEIGHTS", "Weights of the scenarios",
        "The horizon's, then each rival's, separated by commas. Well tops update them. Empty: equal.", True,
    )  # fmt: skip


def _stack() -> Iterator[Parameter]:
    yield p.several(
        "DEEPER", "Deeper horizons", "From the top down. Each inherits the error of the one above.", p.RASTERS, True
    )
    each = "One number, or one for each deeper horizon, separated by commas."
    yield p.text("ALPHA", "Share of the error that is inherited", f"{each} Empty: 1.", True)
    yield p.text("DEEPER_SIGMA", "Own error of the deeper horizons (vertical units)", each, True)
    yield p.text(
        "DEEPER_FIELDS",
        "Depth fields of the deeper tops",
        "One field of the well tops for each deeper horizon, separated by commas.",
        True,
    )
