"""The maps and the report of net pay."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ...core.feedback import Feedback
from ...core.prediction.outcomes.class_validation import validate_classes
from ...jobs.modelling.net_pay import NetPay, NetPayJob, Volumes
from ..page import Page, format_number, percent
from .classes import add_class_scores, add_class_verdict
from .prediction import Subject, add_settings

if TYPE_CHECKING:
    from ..figures import Map

_MOST_AREAS = 50


def net_pay_maps(found: NetPay) -> dict[str, Map]:
    """By the names of their outputs."""
    sums, unit = found.sums, found.unit
    maps = {
        "OUTPUT": ("Net thickness", sums.net, "property", unit),
        "ERROR": ("Net thickness error", found.error, "error", unit),
        "NET_TO_GROSS": ("Net to gross", sums.net / np.where(sums.gross > 0, sums.gross, np.nan), "property", ""),
        "PORE_THICKNESS": ("Pore thickness", sums.pore, "property", unit),
    }
    return {name: (title, found.cells(values), ramp, own) for name, (title, values, ramp, own) in maps.items()}


def write_net_pay_report(
    path: Path, job: NetPayJob, found: NetPay, maps: Mapping[str, Map], volumes: Volumes, feedback: Feedback
) -> None:
    from ..figures import map_row  # matplotlib is slow to import

    study, pay, model = found.study, found.pay, found.pay.model
    field, classes, wells = model.tied.given, model.calibrated.classes, found.pay.wells
    blind = validate_classes(field, classes, job.settings, study.limits, feedback.part(0, 0.8), job.threads, True)
    rule = f"{study.curve} {'at or above' if job.pay.above else 'at or below'} {job.pay.cutoff:g}"
    page, names = Page(f"Net pay: {rule}"), [well.name for well in field.wells]
    add_class_verdict(page, blind, model, feedback)

    page.heading("Maps")
    shown = [one for one in maps.values() if np.isfinite(one[1]).any()]
    for row in (shown[:2], shown[2:]):
        if row:
            page.figure(map_row(found.maps.grid, row, model.field.sites, names), row[0][0])
    _add_volumes(page, volumes)

    # A sample that could not be predicted blind takes the mean of the well's others.
    scored = np.isfinite(blind.chosen[1]) & wells.inside
    mean = np.where(scored, blind.chosen[1], 0).sum(axis=1) / np.where(scored.any(axis=1), scored.sum(axis=1), np.nan)
    predicted = pay.at_sites(np.where(scored, blind.chosen[1], mean[:, None]), blind.values).net
    own, gross = wells.total(wells.thickness * wells.pay), wells.total(wells.thickness)
    kriged = pay.kriging.left_out(own / gross)[0] * gross if len(own) > 1 else own + np.nan
    page.heading("Wells")
    if (tested := np.isfinite(predicted + kriged)).any():
        misses = [format_number(np.sqrt(np.mean((one - own)[tested] ** 2))) for one in (predicted, kriged)]
        page.text(
            f"Predicted as if the well had not been drilled, the net misses by {misses[0]} {found.unit} RMS. Kriging "
            f"the other wells' net to gross misses by {misses[1]} {found.unit}."
        )
    page.text("Each is over the whole samples of the seismic that are logged between top and base.")
    labels = [", ".join(np.array(names)[members]) for members in wells.members]
    header = [f"{name} ({found.unit})" for name in ("Logged", "Net", "Predicted blind", "Kriged")]
    page.table(["Well", *header], zip(labels, gross, own, predicted, kriged))
    add_class_scores(page, blind, ["Not pay", "Pay"])
    add_settings(page, Subject.of(study, study.limits), model)
    page.write(path)


def _add_volumes(page: Page, volumes: Volumes) -> None:
    columns = volumes.columns
    if not len(columns["name"]):
        return

    def cases(name: str, row: int) -> str:
        return " / ".join(format_number(columns[f"{name}_{case}"][row] / 1e6) for case in ("p90", "p50", "p10"))

    page.heading("Volumes" if len(columns["name"]) <= _MOST_AREAS else f"The {_MOST_AREAS} largest volumes")
    page.text(
        "In million cubic metres, from top to base whatever the fluid. P90 is exceeded nine times in ten. The ranges "
        "leave out errors of the horizons and of the areas' outlines."
    )
    page.table(
        ["Area", "km\u00b2", "On the map", "Gross", "Net P90 / P50 / P10", "Pores P90 / P50 / P10"],
        [
            [
                columns["name"][row], columns["area"][row] / 1e6, percent(columns["covered"][row]),
                columns["gross"][row] / 1e6, cases("net", row), cases("pore", row),
            ]
            for row in np.argsort(-np.nan_to_num(columns["net_p50"]), kind="stable")[:_MOST_AREAS]
        ],
    )  # fmt: skip
