"""What a study holds, well by well: its table and its report."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ...formats.crs import crs_name
from ...formats.logs.load import Holdings
from ...formats.units import FOOT
from ...jobs.modelling.inventory import Entry, Inventory
from ..page import Page, format_number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_NAMES, _MOST_DOTS = 60, 4000
_UNITS = {1.0: "m", FOOT: "ft"}


def _depths(holdings: Holdings) -> tuple[float, float, str]:
    """The span of the curve, or else of the logs, in the first file's own index; and what that is."""
    pairs = [(run.source, run.source.positions[np.isfinite(run.values)]) for run in holdings.runs]
    pairs = pairs or [(source, source.positions) for source in holdings.sources]
    if not pairs:
        return np.nan, np.nan, ""
    first = pairs[0][0]
    alike = [at * (one.size or 1) / (first.size or 1) for one, at in pairs if one.index is first.index]
    units = {1.0: "ms", 1000.0: "s"} if first.index.is_time else _UNITS
    at = np.concatenate([*alike, [np.nan]])
    return float(np.fmin.reduce(at)), float(np.fmax.reduce(at)), f"{first.index.name} {units.get(first.size or 0, '')}"


def _curves(holdings: Holdings) -> str:
    return ", ".join(dict.fromkeys(name for source in holdings.sources for name in source.curve_names))


def _step_out(entry: Entry) -> float:
    return float(np.hypot(*(entry.well.path[:, 1:] - entry.head).T).max()) if entry.well else np.nan


def well_table(found: Inventory) -> dict[str, Any]:
    entries = found.entries
    held = [entry.holdings for entry in entries]
    tops, bases, indices = zip(*map(_depths, held))
    return {
        "well": [entry.name for entry in entries],
        "used": [entry.located is not None for entry in entries],
        "reason": [entry.reason for entry in entries],
        "files": [", ".join(source.origin for source in one.sources) for one in held],
        "curves": list(map(_curves, held)),
        "log_top": tops,
        "log_base": bases,
        "log_index": [index.strip() for index in indices],
        "cube_top": [entry.logged[0] for entry in entries],
        "cube_base": [entry.logged[1] for entry in entries],
        "time_depth": [one.time_depth for one in held],
        "datum_m": [np.nan if one.elevation is None else float(one.elevation) for one in held],
        "deviation": [one.deviation for one in held],
        "step_out": list(map(_step_out, entries)),
        "distance": [entry.distance for entry in entries],
        "remarks": [" ".join(entry.remarks) for entry in entries],
    }


def well_paths(found: Inventory) -> tuple[list[np.ndarray], dict[str, Any]]:
    """The map path of each well that leaves its head, and their columns."""
    entries = [entry for entry in found.entries if _step_out(entry) > 0]
    paths = [np.vstack([entry.head, entry.well.path[:, 1:]]) for entry in entries if entry.well]
    columns = {
        "well": np.array([entry.name for entry in entries], str),
        "step_out": np.array(list(map(_step_out, entries)), float),
    }
    return [path[np.unique(np.r_[0 : len(path) : len(path) // 200 + 1, len(path) - 1])] for path in paths], columns


def write_inventory_report(path: Path, found: Inventory, title: str) -> None:
    study, table, page = found.study, well_table(found), Page(f"Study {title}")
    used, unit = sum(table["used"]), study.cube.vertical.unit
    sound = used == len(found.entries) and not found.warnings and not any(table["remarks"])
    advice = "Nothing in the inputs looks wrong." if sound else "Read the remarks below before you predict."
    advice += " Three wells are needed before the seismic can be used." * (used < 3)
    page.notice(
        "good" if sound and used > 2 else "caution", f"{used} of {len(found.entries)} wells can be used", advice
    )
    page.table(
        [],
        [
            ("Curve", f"{study.curve} ({study.unit})" if study.unit else study.curve),
            ("Seismic", ", ".join(study.cube_names)),
            ("Traces", f"{len(study.cube.survey):,}"),
            ("Samples", f"{study.cube.survey.axis} {unit}"),
            ("CRS", crs_name(study.cube.crs)),
            ("Horizons", ", ".join(study.horizon_names) or "None"),
        ],
    )
    page.figure(_overview(found), "The wells on the survey, and their logged intervals")

    remarks = [(f"{entry.name} is skipped", entry.reason) for entry in found.entries if entry.located is None]
    remarks += [(entry.name, text) for entry in found.entries for text in entry.remarks]
    if remarks or found.warnings:
        page.heading("Remarks")
        page.table([], [*remarks, *(("Inputs", text) for text in found.warnings)])

    def span(top: float, base: float, what: str = "") -> str:
        return f"{top:.0f}\u2013{base:.0f} {what}" if np.isfinite(top) else "none"

    def path_of(row: dict[str, Any]) -> str:
        out = f", {format_number(row['step_out'])} out" * (row["step_out"] > 0)
        return f"{row['deviation']}{out}" if row["deviation"] else "vertical"

    page.heading("Wells")
    page.table(
        ["Well", "Used", "Curves", "Logged", f"On the cube ({unit})", "Table", "Datum (m)", "Path", "To a trace"],
        [
            [
                row["well"], "yes" if row["used"] else "no", row["curves"] or "none",
                span(row["log_top"], row["log_base"], row["log_index"]), span(row["cube_top"], row["cube_base"]),
                row["time_depth"] or "none", row["datum_m"], path_of(row), row["distance"],
            ]
            for row in (dict(zip(table, cells)) for cells in zip(*table.values()))
        ],
    )  # fmt: skip
    page.text("The datum is the height of the logs' depth reference above sea level. Distances are in map units.")
    page.write(path)


def _overview(found: Inventory) -> Figure:
    from ..figures import BASELINE, PREDICTED, TRUE, draw_points, literal, new_figure  # matplotlib is slow to import

    study, entries = found.study, found.entries
    figure, (plan, logs) = new_figure(10, 4.6, 1, 2)
    survey, heads = study.cube.survey, np.array([entry.head for entry in entries])
    plan.plot(*survey.xy[survey.scattered(_MOST_DOTS)].T, "s", color="#d5dbdb", ms=7, zorder=0)
    for line in well_paths(found)[0]:
        plan.plot(*line.T, color=TRUE, linewidth=1)
    draw_points(plan, heads, [entry.name for entry in entries])
    if len(skipped := heads[[entry.located is None for entry in entries]]):
        plan.plot(*skipped.T, "x", color=PREDICTED, ms=8, label="Skipped")
        plan.legend(fontsize=8)
    plan.set_aspect("equal", "datalim")
    plan.ticklabel_format(useOffset=False, style="plain")
    plan.locator_params(nbins=4)
    plan.set_title("Traces and wells", size=10)

    places, few = np.arange(len(entries)), len(entries) <= _MOST_NAMES
    logs.axhspan(survey.axis.start, survey.axis.end, color="#eaeded", label="Seismic")
    colours = [BASELINE if entry.located else PREDICTED for entry in entries]
    logs.vlines(places, *np.array([entry.logged for entry in entries]).T, colours, lw=4 if few else 1)
    for k, name in enumerate(study.horizon_names):
        crossed = [entry.located.horizons[k] if entry.located else np.nan for entry in entries]
        logs.plot(places, crossed, "_", ms=11 if few else 3, mew=2, color=f"C{k % 9 + 1}", label=literal(name))
    logs.set_xticks(places[: len(places) * few])
    logs.set_xticklabels([literal(entry.name) for entry in entries if few], rotation=90)
    logs.invert_yaxis()
    logs.set_ylabel(study.cube.vertical.unit, size=9)
    logs.set_title(f"Where {literal(study.curve)} is logged", size=10)
    logs.legend(fontsize=8, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return figure
