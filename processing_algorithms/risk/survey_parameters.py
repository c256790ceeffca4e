"""The parameters of a planned survey and of drilling. `survey_requests` reads them."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.limits import MAX_WELL_COUNT
from ..framework import parameters as p
from ..framework.parameters import Parameter
from .horizon_parameters import correlation


def survey() -> Iterator[Parameter]:
    """The relief, and the errors of picking it."""
    yield p.number(
        "SIGMA",
        "Relief (vertical units)",
        "The standard deviation of the horizon about its regional trend. Empty: from the covariance model.",
    )
    yield p.number("RANGE", "Range of the relief (map units)", "About the distance from a high to the next low.", 3000)
    yield p.number("PICK_ERROR", "Error of a pick (vertical units)", "One standard deviation.", 0)
    yield from p.advanced(
        [
            p.number(
                "LINE_ERROR",
                "Shift of a line (vertical units)",
                "The standard deviation of an error that a whole line shares.",
                0,
            ),
            p.number(
                "PICK_SPACING",
                "Distance between independent picks (map units)",
                "Closer picks share their error. Empty: a tenth of the range.",
            ),
            *correlation(),
        ]
    )


def detail_cost() -> Parameter:
    return p.number(
        "DETAIL_COST",
        "Cost of detailed seismic on a structure",
        "Paid for false structures too. Use one currency throughout.",
        100,
    )


def find_chance() -> Parameter:
    return p.number("P_FIND", "Chance that the wildcats find a pool (0 to 1)", "On a real structure.", 0.6)


def drilling() -> Iterator[Parameter]:
    yield p.number("WELL_COST", "Cost of an exploration well", "A wildcat or an appraisal well.", 500)
    yield p.number(
        "PRODUCER_COST", "Cost of a production well", "Saved by each exploration well that can produce.", 300
    )
    yield p.number(
        "WILDCATS",
        "Wildcats on a structure",
        "Drilled to find the pool.",
        1,
        whole=True,
        minValue=1,
        maxValue=MAX_WELL_COUNT,
    )
    yield p.number(
        "APPRAISALS",
        "Appraisal wells in the contact zone",
        "Needed to outline the pool.",
        2,
        whole=True,
        minValue=0,
        maxValue=MAX_WELL_COUNT,
    )
    yield p.number(
        "P_CONTACT", "Chance that an appraisal well hits the contact zone (0 to 1)", "A miss is drilled again.", 0.5
    )
    yield p.number(
        "P_REUSE", "Chance that an appraisal well can produce (0 to 1)", "It then saves a production well.", 0.7
    )
