"""The parts of a report that show a blind-well validation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.prediction.fitting.tuning import Model
from ...core.prediction.offsets import log_offsets, offset_notes
from ...core.prediction.settings import Method
from ...core.prediction.summary import doubt_notes
from ...core.prediction.ties.move import Move
from ...core.prediction.validation import Blind, Validation, Verdict
from ..figures import with_unit
from ..page import Page, format_number, percent
from .validation_figures import MOST_TRACKS, cross_plot, log_tracks

_TONES = {Verdict.HELPS: "good", Verdict.HARMS: "bad"}
_ADVICE = {
    Verdict.HELPS: "The gain holds across the wells.",
    Verdict.UNPROVEN: "The gain varies too much from well to well to rule out chance.",
    Verdict.NO_HELP: "Check the well ties, or try another attribute.",
    Verdict.HARMS: "Use the wells alone, check the well ties, or try another attribute.",
    Verdict.UNTESTED: "That takes three wells whose logs vary and reach the same levels.",
}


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
    page.figure(cross_plot(found, with_unit(curve, unit)), "Cross-plots of blind predictions against true values")
    if found.field.axis.count > 1:
        if len(found.field.wells) > MOST_TRACKS:
            page.text(f"The logs of the {MOST_TRACKS} wells with the largest RMSE:")
        page.figure(
            log_tracks(found, with_unit(curve, unit), vertical_unit),
            "True and predicted logs with the P10 to P90 band",
        )
    page.heading("Wells")
    page.text("Bias is predicted less true. Tie is the correlation of the seismic with a synthetic made from the log.")
    scores = well_scores(found, model)
    cells = [scores[name] for name in ("well", "samples", "rmse", "wells_rmse", "mean_rmse", "bias")]
    wells = zip(*cells, map(percent, np.array(scores["coverage"])), scores["tie"])
    page.table(["Well", "Samples", "RMSE", "Wells only", "Plain mean", "Bias", "Within P10 to P90", "Tie"], wells)
