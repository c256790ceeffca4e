"""The report of a map error that was calibrated on drilled areas."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ...core.calibration.correlation import variogram_within
from ...core.calibration.map_error import Calibration
from ...jobs.calibration.map_error import CalibratedMaps, Zone
from ..figures import BASELINE, PREDICTED, TRUE, literal, new_figure
from ..page import Page, percent

_MOST_FIGURES, _MOST_AREAS = 8, 200


def write_calibration_report(path: Path, found: CalibratedMaps) -> None:
    page, whole = Page("Map error from drilled areas"), found.whole
    for warning in found.warnings:
        page.notice("caution", "Caution", warning)
    page.table(
        [],
        [
            ("Wells", whole.wells),
            ("Areas", len(whole.areas)),
            ("GAIN", f"{whole.gain:.3g} ± {whole.gain_error:.2g}"),
            ("SIGMA, the scatter within an area", whole.sigma),
            ("MODEL", str(whole.model.smooth)),
        ],
    )
    page.text(
        f"Give the risk tools {'GAIN, MODEL and the same TREND' if found.detrended else 'GAIN and MODEL'}, and leave "
        "their SIGMA empty. The results hold only if the maps predate their wells, and the areas include failures."
    )
    page.figure(_fit(whole, ""), "Drilled against mapped relief, and the variogram of the residuals")
    if not math.isnan(whole.rmse):
        page.heading("Leaving out areas")
        page.text("Each area's relief is predicted with the gain and the model of the other areas.")
        page.table(
            [],
            [
                ("RMSE with the gain", whole.rmse),
                ("RMSE of the maps as they are", whole.map_rmse),
                ("Within P10 to P90 (should be 80%)", percent(whole.coverage)),
            ],
        )
    if found.zones:
        _zones(page, found.zones)
    _areas(page, found)
    page.write(path)


def _zones(page: Page, zones: list[Zone]) -> None:
    fitted = [(zone, zone.own) for zone in zones if zone.own]
    page.heading("Zones")
    page.text("A zone's own gain is worth using where its held-out RMSE is below that with the gain of all zones.")
    page.table(
        ["Zone", "Areas", "Wells", "GAIN", "SIGMA", "MODEL", "RMSE", "With the gain of all", "Within P10 to P90"],
        [
            (
                zone.name,
                len(own.areas),
                own.wells,
                f"{own.gain:.3g} ± {own.gain_error:.2g}",
                own.sigma,
                str(own.model.smooth),
                own.rmse,
                zone.shared_rmse,
                percent(own.coverage),
            )
            for zone, own in fitted
        ],
    )
    for zone, own in fitted[:_MOST_FIGURES]:
        page.figure(_fit(own, zone.name), f"The fit in the zone {zone.name}")


def _areas(page: Page, found: CalibratedMaps) -> None:
    wells, rows = found.wells, []
    for area, gain in zip(found.whole.areas, found.whole.blind_gains):
        name, zone = wells.areas[area.rows[0]], wells.zones[area.rows[0]]
        shift = float(np.mean(wells.points.values[area.rows] - wells.mapped[area.rows]))
        rmse = math.sqrt(np.sum(area.residuals(gain) ** 2) / (len(area) - 1))
        rows.append((f"{name} ({zone})" if zone else name, len(area), float(np.ptp(area.mapped)), shift, rmse))
    page.heading("Areas")
    page.text(
        "The shift is the mean of drilled less mapped depth. It moves a whole area and changes no closure, so SIGMA "
        "leaves it out. A well's depth prognosis must allow for it."
    )
    if len(rows) > _MOST_AREAS:
        page.text(f"These are the {_MOST_AREAS} that are predicted worst.")
    rows.sort(key=lambda row: -np.nan_to_num(row[-1]))
    page.table(["Area", "Wells", "Mapped relief", "Shift", "Held-out RMSE"], rows[:_MOST_AREAS])


def _fit(found: Calibration, title: str) -> Figure:
    figure, (relief, variogram) = new_figure(10, 4, 1, 2)
    mapped, drilled = np.hstack([[area.mapped, area.drilled] for area in found.areas])
    ends = np.array([mapped.min(), mapped.max()])
    relief.scatter(mapped, drilled, s=14, color=BASELINE, alpha=0.7, linewidth=0)
    relief.plot(ends, ends, color=TRUE, linewidth=0.8, label="As mapped")
    relief.plot(ends, found.gain * ends, color=PREDICTED, label=f"Gain {found.gain:.2f}")
    relief.set(xlabel="Mapped, less the area's mean", ylabel="Drilled, less the area's mean")
    relief.legend(fontsize=8)

    distances, values, _ = variogram_within(found.areas, found.gain)
    along = np.linspace(0, 1.15 * distances.max() or 1, 200)[1:]
    curve = found.model.covariance.variogram(np.column_stack([along, 0 * along]))
    variogram.scatter(distances, values, s=24, color=BASELINE, label="Pairs within an area")
    variogram.plot(along, curve, color=PREDICTED, label="Fitted" + ", range assumed" * (not found.model.measured))
    variogram.axhline(found.sigma**2, color=TRUE, linestyle=":", linewidth=1, label="SIGMA squared")
    variogram.set(xlabel="Distance", ylabel="Semivariance of the residuals", xlim=(0, None), ylim=(0, None))
    variogram.legend(fontsize=8)
    if title:
        figure.suptitle(literal(f"Zone {title}"), size=11)
    return figure
