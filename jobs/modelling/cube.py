"""Predicting a whole cube from SEG-Y to SEG-Y, a block of traces at a time."""

from __future__ import annotations

import math
import shutil
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ... import __version__
from ...core.data.survey import Axis
from ...core.data.traces import Traces
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import blocks_of, run_blocks
from ...core.prediction.engine import ERROR, HIGH, LOW, VALUE, Engine, needs_error
from ...core.prediction.fitting.tuning import Model
from ...core.prediction.settings import Settings
from ...formats.crs import crs_name
from ...formats.segy.reader import SegySeismic
from ...formats.segy.trace_headers import StandardHeaders
from ...formats.segy.writer import SegyWriter
from .study import Study, StudyRequest, open_study

_LINE = 76  # characters in a line of the text header


@dataclass(frozen=True)
class OutputAxis:
    """What the user gave of the output's samples."""

    step: float | None = None
    start: float | None = None
    end: float | None = None

    def over(self, axis: Axis) -> Axis:
        """The input's samples, with what the user gave in their place."""
        step = axis.step if self.step is None else self.step
        start, end = axis.start if self.start is None else self.start, axis.end if self.end is None else self.end
        if not 0 < step < math.inf:
            raise SeisKrigError(f"SAMPLE_INTERVAL is {step:g}, but must be above zero. Correct it or leave it empty.")
        if not (-math.inf < start <= end < math.inf and start <= axis.end and end >= axis.start):
            raise SeisKrigError(
                f"START and END are {start:g} and {end:g}. They must rise, and overlap the cube's range, "
                f"{axis.start:g} to {axis.end:g}."
            )
        return Axis(start, step, int(min((end - start) / step + 1e-6, 1e15)) + 1)


@dataclass(frozen=True)
class CubeJob:
    study: StudyRequest
    settings: Settings
    axis: OutputAxis
    threads: int | None = None
    scheduler: str = ""
    cutoffs: tuple[float, ...] | None = None  # as in `Study.fit_target`

    def fit(self, wanted: Collection[str], feedback: Feedback) -> tuple[Study, Model]:
        study = open_study(self.study, feedback.part(0, 0.4), self.cutoffs or ())
        self.axis.over(study.field.axis)  # a wrong one is refused before the long work
        return study, study.fit_target(
            self.cutoffs, self.settings, needs_error(wanted), feedback.part(0.4, 1), self.threads
        )

    def write(self, study: Study, model: Model, paths: Mapping[str, Path], feedback: Feedback) -> None:
        """`paths` has a file for each wanted result of the engine."""
        writers = create_writers(study, model, self.axis.over(study.field.axis), paths)
        _any(writers).warn_of_scaled_start("The output cube", feedback, ", or set START to a whole number")
        write_cubes(study, model, writers, feedback, self.threads, self.scheduler)


@dataclass(frozen=True)
class Block:
    """Consecutive traces from `first` on, with all that the job does not read from the files."""

    first: int
    xy: np.ndarray
    horizons: np.ndarray


@dataclass(frozen=True)
class BlockWriter:
    """Reads, predicts and writes a block. Running a block twice writes the same bytes twice."""

    engine: Engine
    seismic: SegySeismic
    headers: StandardHeaders
    writers: Mapping[str, SegyWriter]

    @classmethod
    def build(
        cls, model: Model, seismic: SegySeismic, headers: StandardHeaders, writers: Mapping[str, SegyWriter]
    ) -> BlockWriter:
        return cls(Engine.build(model, _any(writers).axis.step), seismic, headers, writers)

    def __call__(self, block: Block) -> int:
        """Returns how many samples have a prediction."""
        index, layout = block.first + np.arange(len(block.xy)), self.seismic.readers[0].layout
        records = layout.records(index)
        traces = Traces(self.seismic.samples(index, records), block.xy, block.horizons, index)
        results = self.engine.predict(traces, _any(self.writers).axis.positions, self.writers.keys())
        results = self.engine.finish(results, self.writers.keys())
        headers = self.headers(records)
        written = {name: writer.write(block.first, headers, results[name]) for name, writer in self.writers.items()}
        return max(written.values())


def _any(writers: Mapping[str, SegyWriter]) -> SegyWriter:
    """They share their axis."""
    return next(iter(writers.values()))


def create_writers(study: Study, model: Model, axis: Axis, paths: Mapping[str, Path]) -> dict[str, SegyWriter]:
    """Start one file for each wanted result, once it is clear that the disk can hold them."""
    cube, geometry = study.cube, study.cube.segy.geometry
    notes = [
        f"METHOD: {model.settings.method.label}, {len(study.field.wells)} wells",
        f"SEISMIC: {cube.segy.name}",
        f"CRS: {'degrees, as in the input' if geometry.in_degrees else crs_name(cube.crs)}",
        StandardHeaders.of(cube.segy).note,
        f"VERTICAL AXIS: {'two-way time' if cube.vertical.is_time else 'depth'} in {cube.vertical.unit}",
    ]
    if model.chances and not model.chances.classes.scored:
        cutoffs = np.array(model.chances.classes.cutoffs)
        line = "CUTOFFS: " + ", ".join(f"{one:.7g}" for one in (10**cutoffs if study.field.logarithmic else cutoffs))
        notes += [line] * (len(line) <= _LINE)
    writers = {}
    for name, path in paths.items():
        in_curve_unit = name in (VALUE, LOW, HIGH)
        unit = study.unit if in_curve_unit else study.predicted[1] if name == ERROR else ""
        title = f"SeisKrig {__version__}: {study.curve}, {name.replace('_', ' ')}" + f" ({unit})" * bool(unit)
        scale = ["SCALE: logarithmic"] * (in_curve_unit and study.field.logarithmic)
        feet = cube.segy.in_feet if cube.vertical.is_time else cube.vertical.unit == "ft"
        writers[name] = SegyWriter.create(path, axis, [title, *notes, *scale], 2 if feet else 1)
    for path in paths.values():
        needed = (
            sum(other.stat().st_dev == path.stat().st_dev for other in paths.values())
            * _any(writers).record_bytes
            * len(cube.survey)
        )
        if needed > shutil.disk_usage(path.parent).free:
            raise SeisKrigError(
                f"The outputs need {needed / 1e9:.1f} GB on the disk of {path.name}, which has less room. Choose "
                "another "
                "disk, raise SAMPLE_INTERVAL, or set START and END."
            )
    return writers


def write_cubes(
    study: Study,
    model: Model,
    writers: Mapping[str, SegyWriter],
    feedback: Feedback,
    threads: int | None = None,
    scheduler: str = "",
) -> None:
    """Fill the files, on this machine's threads or on the workers of a Dask scheduler."""
    volume, axis = study.volume, _any(writers).axis
    parts = blocks_of(len(volume.survey), max(axis.count, volume.survey.axis.count))
    blocks = [Block(part.start, volume.survey.xy[part], volume.horizons[part]) for part in parts]
    counts: list[int] = []
    inputs = model, study.seismic, StandardHeaders.of(study.cube.segy), writers
    if scheduler:
        from .cluster import run_on_cluster

        counts = run_on_cluster(scheduler, BlockWriter.build, inputs, blocks, feedback)
    else:
        job = BlockWriter.build(*inputs)
        run_blocks(lambda block: counts.append(job(block)), blocks, feedback, threads)
    if not sum(counts):
        raise SeisKrigError(
            f"No well has a log at the levels from {axis.start:g} to {axis.end:g}. Change START and END."
        )
    missing = 1 - sum(counts) / len(volume.survey) / axis.count
    if missing:
        feedback.info(f"{missing:.1%} of the samples are NoData: they have no seismic, no horizon or no logged well.")
