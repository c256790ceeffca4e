"""The reports of survey design and of the cost of a discovery."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..core.risk.surveys.detection import ALL, Trial
from ..core.risk.surveys.economics import Drilling, Seismic
from .figures import BASELINE, PREDICTED, TRUE, new_figure
from .page import Page, format_number, percent

Table = Mapping[str, np.ndarray]
_LEAST_PLOTTED = 20
_INPUTS = {
    "reconnaissance": "Cost of reconnaissance",
    "detail": "Cost of detailed seismic",
    "detected": "Chance of detecting a structure",
    "false": "Chance of a false structure",
    "find": "Chance of finding a pool",
    "well": "Cost of an exploration well",
    "producer": "Cost of a production well",
    "contact": "Chance of hitting the contact zone",
    "reuse": "Chance that an appraisal well can produce",
}


def write_detection_report(path: Path, trial: Trial, table: Table, best: float, notes: Sequence[str]) -> None:
    page, totals = Page("Detection by line spacing"), _where(table, table["measure"] == ALL)
    page.notice("caution" if notes else "good", f"The cheapest spacing is {best:g} m", " ".join(notes))
    page.table(
        [],
        [
            ("Relief", str(trial.relief)),
            (
                "Errors",
                f"{trial.picking.error:g} a pick, every {trial.picking.step_for(trial.relief):g} m; "
                f"{trial.picking.line_error:g} a line",
            ),
            ("Cut-offs", f"amplitude {trial.cutoffs.amplitude:g}, area {trial.cutoffs.area:,.0f}"),
            ("Map", "the truth plus an independent error" if trial.independent else "kriged from the picks"),
            ("True closures", f"{totals['true'][0]} in {trial.realisations} realisations, seed {trial.seed}"),
        ],
    )
    rates = [
        [f"{percent(rate)} ± {percent(error)}" for rate, error in zip(totals[f"{n}_rate"], totals[f"{n}_se"])]
        for n in ("found", "false")
    ]
    page.table(
        [
            "Spacing (m)",
            "True closures found",
            "Mapped closures that are false",
            "Seismic for a discovery",
            "With drilling",
        ],
        zip(map("{:g}".format, totals["spacing"]), *rates, totals["seismic_cost"], totals["total_cost"]),
    )
    page.text("± is the Monte Carlo standard error. The cost leaves out the value of the fields that are missed.")
    figure, (rate, cost) = new_figure(10, 3.6, 1, 2)
    for name, colour in (("found", BASELINE), ("false", PREDICTED)):
        rate.errorbar(
            totals["spacing"],
            totals[f"{name}_rate"],
            totals[f"{name}_se"],
            marker="o",
            color=colour,
            label=name.capitalize(),
        )
    rate.set(xlabel="Line spacing (m)", ylabel="Share", ylim=(0, 1.02))
    rate.legend(fontsize=8)
    cost.plot(totals["spacing"], totals["seismic_cost"], "o-", color=TRUE)
    cost.axvline(best, color=BASELINE, linestyle=":")
    cost.set(xlabel="Line spacing (m)", ylabel="Cost of seismic for a discovery", ylim=(0, None))
    page.figure(figure, "Rates and cost against line spacing")
    page.heading("By size")
    page.text(f"Classes with under {_LEAST_PLOTTED} closures are in the table but not plotted.")
    page.figure(_by_size(table), "Rates for each class of amplitude and of area")
    page.write(path)


def _where(table: Table, rows: np.ndarray) -> Table:
    return {name: values[rows] for name, values in table.items()}


def _by_size(table: Table) -> Figure:
    figure, panels = new_figure(10, 6, 2, 2, sharex=True, sharey=True)
    for (found, false), measure, unit, scale in zip(
        panels.reshape(2, 2), ("amplitude", "area"), ("", " km²"), (1, 1e6)
    ):
        classes = _where(table, table["measure"] == measure)
        for low in np.unique(classes["size_from"]):
            one = _where(classes, classes["size_from"] == low)
            high = one["size_to"][0] / scale
            label = (
                format_number(low / scale) + (f" to {format_number(high)}" if np.isfinite(high) else " and over") + unit
            )
            for panel, rate, count in ((found, "found_rate", "true"), (false, "false_rate", "mapped")):
                panel.plot(
                    one["spacing"],
                    np.where(one[count] < _LEAST_PLOTTED, np.nan, one[rate]),
                    "o-",
                    markersize=4,
                    label=label,
                )
        found.set(title=f"Found, by true {measure}", ylim=(0, 1.02))
        false.set(title=f"False, by mapped {measure}")
        false.legend(fontsize=8)
    for panel in panels[2:]:
        panel.set_xlabel("Line spacing (m)")
    return figure


def write_cost_report(path: Path, seismic: Seismic, drilling: Drilling) -> None:
    def total(**changes: Any) -> float:
        shot = replace(seismic, **{name: value for name, value in changes.items() if hasattr(seismic, name)})
        drilled = replace(drilling, **{name: value for name, value in changes.items() if hasattr(drilling, name)})
        return shot.cost(drilled.find) + drilled.cost

    page, values = Page("Cost of a discovery"), vars(seismic) | vars(drilling)
    costs = {"Seismic": seismic.cost(drilling.find), "Drilling": drilling.cost, "Total": total()}
    page.table(["For one discovery", "Cost"], [(name, f"{cost:,.2f}") for name, cost in costs.items()])
    page.text(
        f"Wildcats on a structure: {drilling.wildcats}. Appraisal wells in the contact zone: {drilling.appraisals}."
    )
    page.heading("What moves the total")
    changes = sorted(
        ((total(**{name: 0.9 * values[name]}) - total(), name) for name in _INPUTS), key=lambda pair: -abs(pair[0])
    )
    page.table(
        ["Input", "Value", "Change if it is a tenth lower"],
        [(_INPUTS[name], f"{values[name]:,.6g}", f"{change:+,.2f}") for change, name in changes],
    )
    page.write(path)
