"""The parts of a report that show a blind-well validation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..core.data.score import P90
from ..core.prediction.fitting.tuning import Model
from ..core.prediction.offsets import log_offsets, offset_notes
from ..core.prediction.settings import Method
from ..core.prediction.summary import doubt_notes
from ..core.prediction.ties.move import Move
from ..core.prediction.validation import Blind, Validation, Verdict
from .figures import BASELINE, PREDICTED, TRUE, literal, new_figure, with_unit
from .page import Page, format_number, percent

_TONES = {Verdict.HELPS: "good", Verdict.HARMS: "bad"}
_ADVICE = {
    Verdict.HELPS: "The gain holds across the wells.",
    Verdict.UNPROVEN: "The gain varies too much from well to well to rule out chance.",
    Verdict.NO_HELP: "Check the well ties, or try another attribute.",
    Verdict.HARMS: "Use the wells alone, check the well ties, or try another attribute.",
    Verdict.UNTESTED: "That takes three wells whose logs vary and reach the same levels.",
}
_MOST_PANELS, _PANELS_IN_A_ROW = 36, 6
_MOST_DOTS = 20_000


def well_scores(found: Validation, model: Model) -> dict[str, Any]:
    """The columns of the per-well layer. The names fit a shapefile's ten characters."""
    rmse, baseline = found.well_rmse(found.chosen), found.well_rmse(found.wells_only)
    return {
        "well": [well.name for well in found.field.wells],
        "samples": np.isfinite(found.logs).sum(axis=1),
        "rmse": rmse,
        "wells_rmse": baseline,
        "ratio": rmse / np.where(baseline > 0, baseline, np.nan),
        "bias": found.well_means(found.chosen.values - found.logs),
        "coverage": found.well_means(found.covered(found.chosen)),
        "tie": [tie.correlation for tie in found.ties],
        "shifted": [tie.looks_shifted for tie in found.ties],
        "shift": [tie.shift if tie.looks_shifted else np.nan for tie in found.ties],
        "moved": [move.shift for move in model.tied.moves],
        "mean_rmse": found.well_rmse(found.mean),
        "offset": log_offsets(model.field),
    }


def verdict_text(found: Validation, unit: str) -> str:
    blind = found.methods[found.judged]
    if found.verdict is Verdict.UNTESTED:
        return _ADVICE[found.verdict]
    rivals = (blind, found.wells_only, found.mean)
    rmse, baseline, mean = (f"{format_number(found.score(one).rmse)} {unit}".strip() for one in rivals)
    return (
        f'At {found.score(blind).wells} blind wells, the method "{found.judged.label}" has an RMSE of {rmse}, against '
        f"{baseline} from the wells alone: a ratio of {found.ratio(blind):.2f}. Their plain mean has {mean}. "
        f"{_ADVICE[found.verdict]}"
    )


def shift_warnings(found: Validation, moves: Sequence[Move], vertical_unit: str) -> list[tuple[str, str]]:
    """A headline and an explanation for each well whose tie looks shifted."""
    return [
        (
            f"The tie of well {well.name} looks shifted",
            f"Moving its log {abs(tie.shift):g} {vertical_unit} {'down' if tie.shift > 0 else 'up'} raises its "
            f"correlation with the seismic from {tie.correlation:.2f} to {tie.shifted_correlation:.2f}. Check its "
            "time-depth table and datum." + " It is moved in this run." * bool(move),
        )
        for well, tie, move in zip(found.field.wells, found.ties, moves)
        if tie.looks_shifted
    ]


def add_verdict(page: Page, found: Validation, model: Model, unit: str, vertical_unit: str) -> None:
    page.notice(_TONES.get(found.verdict, "caution"), found.verdict.value, verdict_text(found, unit))
    for warning in [
        *shift_warnings(found, model.tied.moves, vertical_unit),
        *doubt_notes(model),
        *offset_notes(model.field, unit),
    ]:
        page.notice("caution", *warning)


def contributions(found: Validation) -> list[tuple[str, float, float]]:
    """Each thing that the seismic gives, the blind RMSE once it is added, and the share of the RMSE that it removes."""
    errors = [found.score(blind).rmse for blind in (*found.steps, found.methods[found.judged])]
    names = ("ties", "layering", "amplitudes")
    return [
        (name, after, 1 - after / before if before else 0.0) for name, before, after in zip(names, errors, errors[1:])
    ]


def contributions_text(found: Validation) -> str:
    changes = ", ".join(f"{name} {-gain + 0.0:+.0%}" for name, _, gain in contributions(found))
    return f"The change in the blind RMSE from each use of the seismic, in turn: {changes}."


def add_contributions(page: Page, found: Validation, notes: Sequence[str], unit: str) -> None:
    """`notes` say what this run does with the ties, the layering and the amplitudes."""
    page.heading("What the seismic contributed")
    rows = [("Wells only, as given", found.score(found.steps[0]).rmse, "")]
    rows += [(f"and the {name}", rmse, f"{-gain + 0.0:+.0%}") for name, rmse, gain in contributions(found)]
    page.table(["Step", f"Blind RMSE ({unit})" if unit else "Blind RMSE", "Change"], rows)
    page.text(f"In this run: {' '.join(notes)}")


def add_scores(
    page: Page, found: Validation, model: Model, curve: str, unit: str, vertical_unit: str, cubes: Sequence[str]
) -> None:
    """Methods, cubes, the cross-plot, the logs and the wells."""
    if not np.isfinite(found.logs).any():
        return

    def row(label: str, blind: Blind) -> list[object]:
        return [
            label,
            found.score(blind).rmse,
            f"{found.ratio(blind):.2f}".replace("nan", "n/a"),
            f"{found.correlation(blind):.2f}".replace("nan", "n/a"),
            percent(np.nan if blind is found.mean else found.coverage(blind)),
        ]

    columns = [f"RMSE ({unit})" if unit else "RMSE", "Ratio to wells only", "Correlation", "Within P10 to P90"]
    page.heading("Methods")
    page.text(
        "Each well is predicted as if it had not been drilled: it takes no part in the data, the choice of settings or "
        "the error model. A ratio below 1 is a gain. About 80% of true values should lie within P10 to P90."
    )
    rows = [row(m.label + " (this run)" * (m is found.method), b) for m, b in found.methods.items()]
    page.table(["Method", *columns], [*rows, row("Plain mean of the other wells", found.mean)])
    page.heading("Attributes, best first")
    page.text("Each alone, with the automatic method. A ratio near 1 means that it adds nothing to the wells.")
    alone = zip(cubes, found.cubes or [found.methods[Method.AUTOMATIC]])
    page.table(
        ["Attribute", *columns], [row(*pair) for pair in sorted(alone, key=lambda pair: found.score(pair[1]).rmse)]
    )

    page.heading("Predicted against true")
    page.figure(_cross_plot(found, with_unit(curve, unit)), "Cross-plots of blind predictions against true values")
    if found.field.axis.count > 1:
        if len(found.field.wells) > _MOST_PANELS:
            page.text(f"The logs of the {_MOST_PANELS} wells with the largest RMSE:")
        page.figure(
            _log_panels(found, with_unit(curve, unit), vertical_unit),
            "True and predicted logs with the P10 to P90 band",
        )
    page.heading("Wells")
    page.text("Bias is predicted less true. Tie is the correlation of the seismic with a synthetic made from the log.")
    scores = well_scores(found, model)
    cells = [scores[name] for name in ("well", "samples", "rmse", "wells_rmse", "mean_rmse", "bias")]
    wells = zip(*cells, map(percent, np.array(scores["coverage"])), scores["tie"])
    page.table(["Well", "Samples", "RMSE", "Wells only", "Plain mean", "Bias", "Within P10 to P90", "Tie"], wells)


def _cross_plot(found: Validation, label: str) -> Figure:
    figure, panels = new_figure(9, 4.3, 1, 2, sharex=True, sharey=True)
    scored = np.isfinite(found.logs)
    true, skip = found.logs[scored], int(scored.sum()) // _MOST_DOTS + 1
    for panel, method, colour in zip(panels, (found.judged, Method.WELLS_ONLY), (PREDICTED, BASELINE)):
        blind = found.methods[method]
        dense = len(true) > 200
        panel.scatter(
            true[::skip],
            blind.values[scored][::skip],
            s=6 if dense else 18,
            color=colour,
            alpha=0.35 if dense else 0.8,
            linewidth=0,
        )
        panel.plot([true.min(), true.max()], [true.min(), true.max()], color=TRUE, linewidth=0.8)
        panel.set_title(f"{method.label}: RMSE {format_number(found.score(blind).rmse)}", size=10)
        panel.set_xlabel(f"True {label}")
    panels[0].set_ylabel(f"Predicted {label}")
    return figure


def _log_panels(found: Validation, label: str, vertical_unit: str) -> Figure:
    rmse = found.well_rmse(found.chosen)
    wells = np.sort(np.argsort(-rmse)[: min(_MOST_PANELS, int(np.isfinite(rmse).sum()))])
    columns = min(len(wells), _PANELS_IN_A_ROW)
    rows = -(-len(wells) // columns)
    figure, panels = new_figure(max(1.65 * columns, 6), 3.9 * rows + 0.5, rows, columns, sharex=True)
    positions = found.field.axis.positions
    for panel, i in zip(panels, wells):
        value, spread = found.chosen.values[i], P90 * found.chosen.errors[i]
        panel.fill_betweenx(
            positions, value - spread, value + spread, color=PREDICTED, alpha=0.18, linewidth=0, label="P10 to P90"
        )
        panel.plot(found.wells_only.values[i], positions, color=BASELINE, linewidth=0.7, label="Wells only")
        panel.plot(value, positions, color=PREDICTED, linewidth=1.1, label="Predicted blind")
        panel.plot(found.logs[i], positions, color=TRUE, linewidth=1.1, label="True")
        panel.invert_yaxis()
        panel.set_title(literal(found.field.wells[i].name) + "\n(tie shifted?)" * found.ties[i].looks_shifted, size=9)
    for panel in panels[len(wells) :]:
        panel.set_axis_off()
    for panel in panels[::columns]:
        panel.set_ylabel(vertical_unit, size=9)
    figure.supxlabel(label, size=10)
    figure.suptitle(" ")  # keeps a row free for the legend
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper center", ncol=4, frameon=False, fontsize=9)
    return figure
