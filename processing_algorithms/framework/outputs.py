"""The outputs of one run. None reaches its destination until all the work has succeeded."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingContext, QgsVectorLayer

from ...core.data.grid import Grid
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.grids.rasters import write_raster
from ...formats.saving.claims import Claim, check_outputs, same_file
from ...formats.saving.staging import Stage
from .inputs import Inputs
from .layers import Layer
from .parameters import is_optional
from .project.loading import Look, load_with
from .project.main_thread import change_layers, read_layers
from .project.new_cubes import NewCubes
from .project.refresh import layers_of, reopen
from .sinks import Sink, SinkWriter
from .styles import Style, raster_style


class Outputs:
    """Resolves the destinations on the main thread, stages them during the work, and styles them afterwards."""

    def __init__(self, inputs: Inputs) -> None:
        self._algorithm, self._read, context = inputs.algorithm, inputs.claims, inputs.context
        self.results: dict[str, Any] = {}
        self.afterwards: list[Callable[[QgsProcessingContext], None]] = []
        self._files: dict[str, Path] = {}
        self._drafts: dict[str, Path] = {}
        self._sinks: dict[str, Sink] = {}
        self._layers: dict[str, Layer] = {}
        self._looks: dict[str, Look] = {}
        self._stage, self._cubes = Stage(), NewCubes.expect(inputs)
        for definition in self._algorithm.destinationParameterDefinitions():
            if inputs.given(definition.name()):
                self._resolve(definition.name(), definition.type(), inputs)
            elif not is_optional(definition):
                raise SeisKrigError(f"{definition.name()} is empty. Give a file, or TEMPORARY_OUTPUT.")
        # A run in the background gets a context of its own, whose list of layers to load then replaces this one.
        self._to_load = {
            path: QgsProcessingContext.LayerDetails(context.layerToLoadOnCompletionDetails(path))
            for path in self.results.values()
            if context.willLoadLayerOnCompletion(path)
        }
        self._written = {name: Claim(path) for name, path in self._files.items()}
        self._written |= {name: claim for name, sink in self._sinks.items() if (claim := sink.claim)}
        check_outputs(self._written, self._read)
        for name, claim in self._written.items():
            for layer, _ in layers_of(context.project(), [claim]):
                if isinstance(layer, QgsVectorLayer) and layer.isEditable():
                    raise SeisKrigError(
                        f"{name} would replace the layer {layer.name()}, which is being edited. Stop editing it, or "
                        "choose another file."
                    )

    def _resolve(self, name: str, kind: str, inputs: Inputs) -> None:
        if kind == "sink":
            self._sinks[name] = Sink.parse(name, inputs.parameters.get(name), str(inputs.value(name)))
            return
        is_raster = kind == "rasterDestination"
        resolve = self._algorithm.parameterAsOutputLayer if is_raster else self._algorithm.parameterAsFileOutput
        self.results[name] = resolve(inputs.parameters, name, inputs.context)
        if is_raster and Path(self.results[name]).suffix.lower() not in (".tif", ".tiff"):
            raise SeisKrigError(
                f"{name} is {self.results[name]}, but rasters are written as GeoTIFF. End its name in .tif."
            )
        if kind != "folderDestination":
            self._files[name] = Path(self.results[name]).absolute()

    def wants(self, name: str) -> bool:
        return name in self.results or name in self._sinks

    def path(self, name: str) -> Path:
        """The draft that will become an output."""
        return self._drafts[name]

    def folder(self, name: str) -> Path:
        """An output folder that is to hold the run's own files, and so is none of the input folders."""
        folder = Path(self.results[name]).absolute()
        if any(same_file(folder, claim.path) for claim in self._read):
            raise SeisKrigError(f"{name} is {folder}, which is also an input. Choose another folder.")
        return folder

    def paths_in(self, name: str, files: Collection[str]) -> dict[str, Path]:
        """The drafts that will become these files of an output folder."""
        folder = self.folder(name)
        drafts = self.more_files(name, [folder / file for file in files])
        return dict(zip(files, drafts.values()))

    def more_files(self, name: str, paths: Collection[Path]) -> dict[Path, Path]:
        """The drafts of files that go with an output."""
        labels = {path: f"{path.parent.name}/{path.name} of {name}" for path in paths}
        self._written |= {label: Claim(path) for path, label in labels.items()}
        check_outputs(self._written, self._read)
        return {path: self._stage.file(label, path) for path, label in labels.items()}

    def raster(
        self,
        name: str,
        title: str,
        grid: Grid,
        crs: str,
        bands: Mapping[str, np.ndarray],
        ramp: str | Style,
        unit: str = "",
        one_scale: bool = True,
    ) -> None:
        """Write named bands, if the output is wanted. It loads as `title`, in a style or a ramp of `colours.RAMPS`,
        with all bands on `one_scale`. Only OUTPUT is shown, so that an error map does not cover it."""
        if self.wants(name):
            write_raster(
                self.path(name), grid, crs, list(bands), bands.values(), unit, f"{self._algorithm.name()}/{name}"
            )
            some = np.concatenate([values.ravel()[:: len(bands) | 1] for values in bands.values()])
            look = Look(
                title,
                raster_style(ramp, some) if isinstance(ramp, str) else ramp,
                list(bands),
                visible=name == "OUTPUT",
            )
            if not one_scale:
                own = [raster_style(str(ramp), values) for values in bands.values()]
                look = replace(look, style=own[0], band_styles=own)
            one_shown = len(bands) > 1 and not look.grouped
            self._looks[name] = replace(look, title=f"{look.bands[0]} (band 1 of {len(bands)})") if one_shown else look

    def layer(self, name: str, title: str, layer: Layer, style: Style | None = None) -> None:
        if self.wants(name):
            self._layers[name], self._looks[name] = layer, Look(title, style)

    @contextmanager
    def collecting(self, context: QgsProcessingContext, feedback: Feedback) -> Iterator[None]:
        """The work goes in the block. If it succeeds, the layers are written and all is moved into place."""
        with closing(self._stage) as stage:
            self._drafts = {name: stage.file(name, path) for name, path in self._files.items()}
            yield
            writer = SinkWriter(self._algorithm, context, stage, feedback)
            files = [name for name in self._layers if self._sinks[name].path]
            self.results |= {name: writer.write(self._sinks[name], self._layers[name]) for name in files}
            self._check_what_was_written()
            for name in (name for name in self._layers if name not in files):  # a server's table cannot be taken back
                self.results[name] = writer.write(self._sinks[name], self._layers[name])
            feedback.check()
            stage.commit()
        for name in files:
            if (project := (given := self._sinks[name].given).destinationProject) is not None:
                title = given.destinationName or self._algorithm.parameterDefinition(name).description()
                self._to_load[self.results[name]] = QgsProcessingContext.LayerDetails(title, project, name)

    def _check_what_was_written(self) -> None:
        """A driver may write more files than it was asked for, and spell their names its own way."""
        taken = [("an input", claim) for claim in self._read]
        for name, _, path in self._stage.moves():
            for role, other in taken:
                if role != name and Claim(path).meets(other):
                    raise SeisKrigError(f"{name} would write {path}, which is also {role}. Choose another file.")
            taken.append((name, Claim(path)))

    def present(self, context: QgsProcessingContext) -> None:
        """Refresh the layers that were replaced, and name and style those that QGIS is about to load."""
        project, written = context.project(), list(self._written.values())
        change_layers(context, lambda: reopen(project, written))
        if self.afterwards or self._to_load or context.layersToLoadOnCompletion():
            read_layers(context, lambda: self._load(context))
        if self._cubes:
            self._cubes.announce({name: claim.path for name, claim in self._written.items()})

    def _load(self, context: QgsProcessingContext) -> None:
        for step in self.afterwards:
            step(context)
        for path, details in self._to_load.items():
            context.addLayerToLoadOnCompletion(path, details)
        for name, look in self._looks.items():
            if context.willLoadLayerOnCompletion(self.results[name]):
                details = context.layerToLoadOnCompletionDetails(self.results[name])
                if details.name in ("", self._algorithm.parameterDefinition(name).description()):
                    details.name, details.forceName = look.title, True
                load_with(look, self.results[name], details)
