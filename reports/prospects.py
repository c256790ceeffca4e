"""The report of Closure probability."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ..core.risk.appraisal.yet_to_find import at_least, mean_count
from ..core.risk.counting import CLOSED, CREST, CellTally
from ..core.risk.prospects import ProspectTally
from ..core.risk.scenarios import shares_text
from ..core.risk.simulation import standard_error
from ..core.risk.sizes import EXCEEDED
from ..core.risk.verdict import Bands
from ..jobs.risk.closure_probability import ClosureChances, Ranking
from .figures import TRUE, draw_map, draw_points, literal, new_figure
from .page import Page, format_number, percent

_MOST_ROWS, _MOST_CURVES, _MOST_SIZES, _MOST_COUNTS = 40, 8, 6, 12
_MEASURES = {"amp": "Amplitude", "area": "Area", "volume": "Closure volume", "pool": "Pool volume"}
_MILLIONS = {"amp": 1.0, "area": 1e6, "volume": 1e6, "pool": 1e6}
Table = Mapping[str, np.ndarray]


def write_prospect_report(path: Path, found: ClosureChances, ranking: Ranking, bands: Bands) -> None:
    simulation, cells, tally, order, table = (
        found.simulation,
        found.cells,
        ranking.tally,
        ranking.order,
        ranking.columns,
    )
    stack, fill = simulation.stack, simulation.fill
    page = Page(f"{stack.names[0]}: closure probability")
    for note in ranking.cautions:
        page.notice("caution", "Caution", note)
    page.table(
        [],
        [
            ("Realisations", f"{tally.count} kept of {simulation.realisations}, seed {simulation.seed}"),
            ("Monte Carlo standard error", f"at most {standard_error(0.5, tally.count):.3f} on any probability"),
            *(
                (f"Error of {name}", f"{format_number(sigma)} on average")
                for name, sigma in zip(stack.names, stack.sigmas)
            ),
            ("Correlation of the error", str(stack.correlation)),
            *[("Scenarios", shares_text(stack.scenarios, stack.weights))] * bool(stack.scenarios),
            ("Cut-offs", f"amplitude {simulation.cutoffs.amplitude:g}, area {simulation.cutoffs.area:,.0f}"),
            (
                "Fill",
                f"empty in {percent(fill.empty)}; otherwise {percent(fill.least)} to {percent(fill.most)} of the "
                "height",
            ),
            ("Verdicts", f"drill above {percent(bands.drill)}, drop below {percent(bands.drop)}"),
        ],
    )
    for horizon in range(len(stack)):
        page.figure(_maps(tally, cells, horizon, table), "Closure and crest probability, with the best well locations")
    if len(order):
        _ranking(page, table, bands)
        page.heading("Exceedance curves")
        page.text("The chance of at least each size, failures included. Shading is two Monte Carlo standard errors.")
        page.figure(_curves(tally, order), "Exceedance curves of the best prospects")
        _joint_sizes(page, tally, order)
    _counts(page, found)
    page.write(path)


def _joint_sizes(page: Page, tally: ProspectTally, order: np.ndarray) -> None:
    page.heading("Amplitude and area together")
    page.text("The chance of at least the amplitude of the row and the area of the column, in millions, at once.")
    for rank, row in enumerate(order[:_MOST_CURVES], 1):
        amplitudes, areas, counts = tally.joint.exceeded(row, _MOST_SIZES)
        if counts.any():
            page.table(
                [f"{rank}. {tally.prospects[row].name}", *(f"{area / _MILLIONS['area']:g}" for area in areas)],
                [[f"{one:g}", *(f"{n / tally.count:.3f}" for n in own)] for one, own in zip(amplitudes, counts)],
            )


def _counts(page: Page, found: ClosureChances) -> None:
    names = found.simulation.stack.names
    counts = dict(zip(names, found.counts.closures))
    if found.simulation.drilled:
        counts[f"{names[0]}, undrilled"] = found.counts.undrilled
    seen = [number for own in counts.values() for number in own]
    numbers = np.unique(np.linspace(max(min(seen), 1), max(*seen, 1), _MOST_COUNTS).round().astype(int)).tolist()
    page.heading("Number of closures")
    page.text("All that meet the cut-offs, mapped or not: their mean number, and the chance of at least each number.")
    page.table(
        ["Horizon", "Mean", *map(str, numbers)],
        [
            [name, mean_count(own), *(f"{chance:.3f}" for chance in at_least(own, numbers))]
            for name, own in counts.items()
        ],
    )


def _ranking(page: Page, table: Table, bands: Bands) -> None:
    rows = [dict(zip(table, row)) for row in zip(*table.values())][:_MOST_ROWS]
    stacked = ["horizon", "chance_all", "chance_any"] * ("chance_all" in table)
    faulted = ["fault_share"] * ("fault_share" in table)

    def label(row: Mapping[str, object]) -> str:
        return f"{row['rank']}. {row['name']}" + f" ({row['horizon']})" * bool(stacked)

    def verdict(chance: float, error: float) -> str:
        return bands.verdict(chance) + " *" * (bands.verdict(chance - 2 * error) != bands.verdict(chance + 2 * error))

    page.heading("Prospects")
    page.table(
        [
            "Prospect",
            "Chance of a trap",
            "Verdict",
            "Chance of a pool",
            *["On all horizons", "On any"] * bool(stacked),
            *["Traps on a fault"] * len(faulted),
            "Best well",
        ],
        [
            [
                label(row),
                f"{row['chance']:.3f} ± {row['chance_se']:.3f}",
                verdict(row["chance"], row["chance_se"]),
                *(f"{row[name]:.3f}" for name in ("pool_chance", *stacked[1:], *faulted)),
                f"{row['well_x']:.0f}, {row['well_y']:.0f}",
            ]
            for row in rows
        ],
    )
    page.text(
        "± is the Monte Carlo standard error; * marks a verdict that it could change."
        + f" The first {_MOST_ROWS} of {len(table['rank'])} are shown." * (len(rows) < len(table["rank"]))
    )
    page.heading("Sizes: P90 / P50 / P10")
    page.text(
        "Given a trap, or a pool. Areas and gross rock volumes are in millions: km² and million m³ on a metric map."
    )
    page.table(
        ["Prospect", *_MEASURES.values()],
        [
            [
                label(row),
                *(" / ".join(format_number(row[f"{m}_{case}"] / _MILLIONS[m]) for case in EXCEEDED) for m in _MEASURES),
            ]
            for row in rows
        ],
    )


def _maps(tally: ProspectTally, cells: CellTally, horizon: int, table: Table) -> Figure:
    grid, name = tally.stack.grid, tally.stack.names[horizon]
    figure, panels = new_figure(10, float(np.clip(4.2 * grid.rows / grid.columns + 0.6, 2.5, 6)), 1, 2, sharey=True)
    shown = np.flatnonzero(table["horizon"] == name)[:_MOST_ROWS]
    x, y = grid.centres().T.reshape(2, grid.rows, -1)
    depths = tally.stack.means[horizon].reshape(x.shape)
    for panel, event, word in zip(panels, (CLOSED, CREST), ("closure", "crest")):
        draw_map(panel, grid, cells.probabilities(event)[horizon], "share", f"{name}: {word} probability")
        if min(x.shape) > 1 and np.nanmax(depths) > np.nanmin(depths):
            panel.contour(x, y, depths, 14, colors=TRUE, linewidths=0.4, alpha=0.45, linestyles="solid")
        if barriers := tally.stack.barriers:
            panel.add_collection(LineCollection(barriers.faults.lines, colors="black", linewidths=0.8), autolim=False)
        draw_points(
            panel, np.column_stack([table["well_x"], table["well_y"]])[shown], list(map(str, table["rank"][shown]))
        )
    return figure


def _curves(tally: ProspectTally, order: np.ndarray) -> Figure:
    figure, panels = new_figure(10, 6.4, 2, 2, sharey=True)
    for panel, (measure, title) in zip(panels, _MEASURES.items()):
        for rank, row in enumerate(order[:_MOST_CURVES]):
            sizes, counts = tally.sizes[measure].histogram(row)
            chance = np.cumsum(counts[::-1])[::-1] / tally.count
            sizes, chance = np.r_[0, sizes, sizes[-1:]] / _MILLIONS[measure], np.r_[chance[:1], chance, 0]
            error = 2 * standard_error(chance, tally.count)
            label = literal(f"{rank + 1}. {tally.prospects[row].name}")
            panel.step(sizes, chance, color=f"C{rank}", label=label, linewidth=1.2)
            panel.fill_between(
                sizes, chance - error, chance + error, step="pre", color=f"C{rank}", alpha=0.2, linewidth=0
            )
        panel.set(xlabel=title + " (millions)" * (_MILLIONS[measure] > 1), xlim=(0, None), ylim=(0, 1.02))
        panel.grid(alpha=0.3)
    panels[0].legend(fontsize=8)
    for panel in panels[::2]:
        panel.set_ylabel("Chance of at least this")
    return figure
