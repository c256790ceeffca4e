"""The main jobs on the demo field. They go the way of real runs, so they need the same kernels."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from ... import api
from ...core.data.covariance import Covariance
from ...core.demo.field import AXIS, DemoField
from ...core.feedback import Feedback
from ...core.mapping.priority import priority_grid
from ...core.mapping.smoothing.smoother import Window, smooth
from ...core.prediction.engine import ERROR, VALUE
from ...core.prediction.settings import Settings
from ...core.prediction.validation import validate
from ...core.risk.closures import Cutoffs
from ...core.risk.counting import CellTally
from ...core.risk.prospects import ProspectTally, mapped_prospects
from ...core.risk.simulation import Simulation
from ...core.risk.stack import MappedHorizon, Stack
from ...core.risk.tops import Tops
from ...formats.crs import epsg
from ...formats.grids.maps import RasterSource, read_map
from ...formats.logs.acoustic import AcousticNames
from ...formats.logs.load import WellFiles
from ...formats.logs.placing import WellHead
from ...formats.segy.cube import CubeRequest, open_cube
from ...formats.segy.layout import IBM
from ..data.demo_field import EPSG, write_demo
from ..modelling.cube import CubeJob, OutputAxis
from ..modelling.slices import SlicesJob
from ..modelling.study import StudyRequest

_QUIET = Feedback().quiet()
_FEW_WELLS = 5


class SmallField:
    """The demo field's files, in `folder`."""

    def __init__(self, folder: Path) -> None:
        for name in ("logs", "time_depth", "deviation"):
            (folder / name).mkdir()
        write_demo(folder, lambda names: {name: folder / name for name in names}, 0, 6.0, _QUIET)
        wells, crs = DemoField(0).wells(), epsg(EPSG)
        top, middle, deep = (RasterSource(name, str(folder / f"{name}.tif"), crs) for name in ("top", "middle", "deep"))
        self.folder, self.xy, self.deep = folder, np.array([well.xy for well in wells]), read_map(deep, _QUIET)
        self.study = StudyRequest(
            heads=[WellHead(well.name, (well.xy[0], well.xy[1])) for well in wells],
            wells_crs=crs,
            files=WellFiles(folder / "logs", time_depth=folder / "time_depth", deviation=folder / "deviation"),
            curve="PHIE",
            cube=CubeRequest(folder / "seismic.sgy", crs),
            top=top,
            base=middle,
            acoustic=AcousticNames(),
        )
        self.few_wells = replace(self.study, heads=self.study.heads[:_FEW_WELLS])


def _slices_and_validation(study: StudyRequest) -> None:
    job = SlicesJob(study, Settings(), (0.5,), cell_size=200, threads=1)
    job.predict(found := job.fit([ERROR], _QUIET), (VALUE, ERROR), _QUIET)
    validate(found.model.tied.given, Settings(), found.slicing, _QUIET)


def _cube(field: SmallField, study: StudyRequest) -> None:
    paths = {name: field.folder / f"{name}.sgy" for name in (VALUE, ERROR)}
    middle = AXIS.positions[AXIS.count // 2]
    job = CubeJob(study, Settings(), OutputAxis(None, middle, middle + 4 * AXIS.step), threads=1)
    job.write(*job.fit(paths, _QUIET), paths, _QUIET)


def _ibm_samples(field: SmallField) -> None:
    request = field.study.cube
    cube = open_cube(replace(request, options=replace(request.options, sample_format=IBM)), _QUIET)
    cube.segy.reader.read(np.arange(2))


def _mapping(field: SmallField) -> None:
    grid, depths = field.deep.grid, field.deep.sample(field.xy)
    api.krige(field.xy, depths, *(field.xy + 10).T, feedback=_QUIET)
    gridded = priority_grid(grid, [(field.xy, depths)], feedback=_QUIET)
    wells = np.zeros(gridded.shape, bool)
    wells.flat[grid.cells(field.xy)] = True
    smooth(gridded, wells, (3, 3), Window.HAMMING, feedback=_QUIET)


def _risk(field: SmallField) -> None:
    deep = replace(field.deep, values=field.deep.values.astype(float))
    tops = Tops([head.name for head in field.study.heads], field.xy, deep.sample(field.xy), 0.0, None)
    stack = Stack([MappedHorizon("deep", deep, 5.0, tops)], Covariance.parse("gaussian 1 1200"), _QUIET)
    cutoffs = Cutoffs(0, 0)
    prospects = ProspectTally(stack, mapped_prospects(stack, cutoffs, _QUIET), cutoffs)
    Simulation(stack, 2, 0, cutoffs).run([CellTally(stack, 1), prospects], _QUIET, 1)


# What a new user runs first comes first.
RUNS: tuple[Callable[[SmallField], None], ...] = (
    lambda field: _slices_and_validation(field.study),
    _ibm_samples,
    lambda field: _cube(field, field.study),
    lambda field: _slices_and_validation(field.few_wells),
    lambda field: _cube(field, field.few_wells),
    _mapping,
    _risk,
)
