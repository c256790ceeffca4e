"""Checking a study's inputs against each other, well by well, and saving them as a study file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...core.data.wells import Well
from ...core.feedback import Feedback
from ...core.prediction.field import LocatedWell
from ...core.prediction.locating import natural_order
from ...formats.features import Features
from ...formats.grids.maps import RasterSource
from ...formats.logs.load import Holdings
from ...formats.saving.copies import copy_points, copy_raster
from ...formats.study_file import study_text
from .study import Study, StudyRequest, open_study

_SKIPPED = " is skipped: "


@dataclass(frozen=True)
class Entry:
    """One well head. `well` is None if it cannot be put on the cube's axis, and `located` if it is not used."""

    name: str
    head: tuple[float, float]
    holdings: Holdings
    well: Well | None
    located: LocatedWell | None
    distance: float
    reason: str
    remarks: list[str]

    @property
    def logged(self) -> tuple[float, float]:
        """The curve's first and last position on the cube's axis."""
        known = self.well.log.positions[np.isfinite(self.well.log.values)] if self.well else []
        return (float(known[0]), float(known[-1])) if len(known) else (np.nan, np.nan)


@dataclass(frozen=True)
class Inventory:
    """`warnings` are those that are not about one well."""

    study: Study
    entries: list[Entry]
    warnings: list[str]


@dataclass(frozen=True)
class StudyJob:
    """`inputs` are as `study_text` takes them. They already name the files that `copies` are to become."""

    request: StudyRequest
    inputs: Mapping[str, Any]
    copies: Mapping[Path, Features | RasterSource]

    def check(self, feedback: Feedback) -> Inventory:
        warnings: list[str] = []

        def warn(text: str) -> None:
            warnings.append(text)
            feedback.warn(text)

        study = open_study(self.request, replace(feedback, warn=warn))
        names = sorted(study.heads, key=len, reverse=True)  # A-1 may also be how A-1 ST begins
        about: dict[str | None, list[str]] = {}
        for text in warnings:
            name = next((name for name in names if text.startswith((f"Well {name} ", f"Well {name}:"))), None)
            about.setdefault(name, []).append(text)
        entries = [_entry(study, name, about.get(name, [])) for name in sorted(names, key=natural_order)]
        return Inventory(study, entries, about.get(None, []))

    def save(self, path: Path, draft: Path, drafts: Mapping[Path, Path]) -> None:
        for target, layer in self.copies.items():
            if isinstance(layer, Features):
                copy_points(layer, drafts[target])
            else:
                copy_raster(layer.source, drafts[target])
        draft.write_text(study_text(self.inputs, path), "utf-8")


def _entry(study: Study, name: str, warnings: list[str]) -> Entry:
    well = next((well for well in study.loaded.wells if well.name == name), None)
    located = next((well for well in study.field.wells if well.name == name), None)
    points, survey = np.array([study.heads[name]]), study.cube.survey
    if well and len(logged := well.log.positions[np.isfinite(well.log.values)]):
        points = well.xy(np.linspace(logged[0], logged[-1], 50))
    distance = float(np.hypot(*(survey.xy[survey.nearest(points, np.inf)[:, 0]] - points).T).min())
    reason = next((text.partition(_SKIPPED)[2] for text in warnings if _SKIPPED in text), "")
    remarks = [text for text in warnings if _SKIPPED not in text]
    reason = reason[:1].upper() + reason[1:]
    return Entry(name, study.heads[name], study.loaded.holdings[name], well, located, distance, reason, remarks)
