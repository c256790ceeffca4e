"""The report of a look-back on drilled prospects."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ...core.calibration.chances import CLEAR, Record, Sizes
from ...jobs.calibration.look_back import Review
from ..figures import BASELINE, PREDICTED, TRUE, new_figure
from ..page import Page, percent


def write_look_back_report(path: Path, review: Review) -> None:
    page, record = Page("Look-back on drilled prospects"), review.record
    page.notice(*_verdict(record))
    for warning in review.warnings:
        page.notice("caution", "Caution", warning)
    page.table(
        [],
        [
            ("Prospects", len(record)),
            ("Successes", record.successes),
            ("Expected successes", f"{record.expected:.2f} ± {record.expected_sd:.2f}"),
            ("Brier score (0 is perfect)", record.brier),
            ("Skill (0 is no better than one chance for all, 1 is perfect)", record.skill),
            ("AUC (how often a success had a higher chance than a failure)", record.auc),
        ],
    )
    page.figure(_chances(record), "Success against chance, and the chances of successes and failures")
    page.heading("Success by band")
    page.table(
        ["Chance", "Prospects", "Mean chance", "Successes", "Rate", "80% interval of the rate"],
        [
            (
                _span(band.low, band.high),
                band.count,
                percent(band.chance),
                band.successes,
                percent(band.rate),
                _span(*band.interval),
            )
            for band in record.bands()
        ],
    )
    if record.mixed:
        _limits(page, record)
    if sizes := review.sizes:
        page.heading("Sizes")
        page.text(
            f"Over {len(sizes.found)} successes, the predicted sizes add up to {sizes.ratio:.2f} times those found."
        )
        page.figure(_sizes(sizes), "Found against predicted sizes")
    page.write(path)


def _span(low: float, high: float) -> str:
    return f"{percent(low)} to {percent(high)}"


def _verdict(record: Record) -> tuple[str, str, str]:
    counts = f"{record.successes} of {len(record)} succeeded, where the chances promised {record.expected:.1f}."
    if record.luck < CLEAR:
        way = "high" if record.successes < record.expected else "low"
        return "bad", f"The chances were too {way}", f"{counts} Luck hardly explains that, unless they shared a risk."
    if record.boldness > 0:
        return "bad", "The chances were too sure", f"{counts} But too many long shots succeeded, or safe bets failed."
    if record.boldness < 0:
        return "caution", "The chances were too timid", f"{counts} But they could have been nearer to 0 and 1."
    tone = "good" if record.ranks_clearly and not record.small else "caution"
    return tone, "No bias shows in the chances", f"{counts} Luck can explain the difference."


def _limits(page: Page, record: Record) -> None:
    drill, drop = record.limits
    page.heading("Suggested limits")
    page.table([], [("DRILL_ABOVE", f"{drill:.2f}"), ("DROP_BELOW", f"{drop:.2f}")])
    page.text(
        "About one failure in twenty lay above the first, and one success in twenty below the second."
        if drill > drop
        else "The chances hardly overlap between successes and failures, so one cut serves as both limits."
    )
    page.text("The limits know nothing of costs and rewards, or of prospects that were never drilled.")
    calls = {cut: record.wrong_calls(cut) for cut in np.arange(1, 10) / 10}
    page.table(
        ["Drilling only above", "Successes passed over", "Failures drilled", "Wrong calls"],
        [(percent(cut), *wrong, sum(wrong)) for cut, wrong in calls.items()],
    )


def _chances(record: Record) -> Figure:
    figure, (rates, spread) = new_figure(10, 4, 1, 2)
    rates.plot([0, 1], [0, 1], color=TRUE, linewidth=0.8, label="Honest chances")
    for i, band in enumerate(record.bands()):
        rates.plot([band.chance] * 2, band.interval, color=BASELINE, label=None if i else "80% interval")
        rates.plot(band.chance, band.rate, "o", color=BASELINE)
        rates.annotate(
            f"{band.successes}/{band.count}", (band.chance, band.rate), (6, -3), textcoords="offset points", size=8
        )
    rates.set(xlabel="Mean chance in the band", ylabel="Rate of success", xlim=(-0.03, 1.08), ylim=(-0.03, 1.03))
    rates.legend(fontsize=8)

    tenth, middles = np.searchsorted(np.arange(1, 10) / 10, record.chances, "right"), np.arange(0.05, 1, 0.1)
    kinds = (("Successes", record.succeeded, BASELINE, -0.02), ("Failures", ~record.succeeded, PREDICTED, 0.02))
    for label, rows, colour, shift in kinds:
        spread.bar(middles + shift, np.bincount(tenth[rows], minlength=10), 0.04, color=colour, label=label)
    for label, limit, style in zip(("Drill above", "Drop below"), record.limits if record.mixed else (), ("--", ":")):
        spread.axvline(limit, color=TRUE, linestyle=style, linewidth=1, label=f"{label} {limit:.2f}")
    spread.set(xlabel="Chance", ylabel="Prospects", xlim=(-0.01, 1.01))
    spread.yaxis.get_major_locator().set_params(integer=True)
    spread.legend(fontsize=8)
    return figure


def _sizes(sizes: Sizes) -> Figure:
    figure, (panel,) = new_figure(5, 4.4)
    both = np.r_[sizes.predicted, sizes.found]
    wide = both.max() > 50 * both.min() > 0
    ends = [both.min() if wide else 0, both.max()]
    panel.plot(ends, ends, color=TRUE, linewidth=0.8, label="As predicted")
    panel.scatter(sizes.predicted, sizes.found, s=24, color=BASELINE)
    scale = "log" if wide else "linear"
    panel.set(xlabel="Predicted size", ylabel="Found size", xscale=scale, yscale=scale)
    panel.legend(fontsize=8)
    return figure
