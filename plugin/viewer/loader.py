"""Keeps the scene and the panel in step with the state, and with the files on disk."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import using_operations
from ...jobs.viewer.cubes import Replaced, Stamp, stamp_of
from ...jobs.viewer.lines import Choice
from ...jobs.viewer.panel import Panel
from ...jobs.viewer.scene import Opener, Scene, Sources
from ...jobs.viewer.state import ViewState
from ...processing_algorithms.framework.project.sources import operations_of
from .lane import Lane
from .sources import Gathered, gather

_WATCH_MS = 1000


class Loader(QObject):
    """`changed` says that the panel or the messages have. A panel always carries the scene that it was read from."""

    opened = pyqtSignal()
    changed = pyqtSignal()

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self.scene: Scene | None = None
        self.panel: Panel | None = None
        self.opening, self._reading, self._watching = Lane(), Lane(), Lane()
        self._project, self._state, self._opener, self._gathered = project, ViewState(), Opener(), Gathered()
        self._stamps: dict[Path, Stamp] = {}
        self._failure = ""
        self.watch = QTimer(self)
        self.watch.setInterval(_WATCH_MS)
        self.watch.timeout.connect(self.check_files)

    @property
    def busy(self) -> bool:
        return self.opening.busy or self._reading.busy

    @property
    def problems(self) -> list[str]:
        found = [self._failure, *self._gathered.problems, *(self.scene.problems if self.scene else ())]
        return [text for text in dict.fromkeys(found) if text]

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys([*(self.scene.warnings if self.scene else ()), *self._gathered.warnings]))

    def open(self, state: ViewState, afresh: bool = False) -> None:
        """Unless `afresh`, the section stays up meanwhile, and files that have not changed are not opened again."""
        self._state, self._failure = state, ""
        self.opening.drop()
        self._watching.drop()
        if afresh:
            self._opener = Opener()
            self._forget()
        with using_operations(operations_of(self._project.transformContext()), Feedback().quiet()):
            self._gathered = gather(state, self._project)
        self._stamps = {path: stamp_of(path) for path in self._gathered.watched}
        if not (sources := self._gathered.sources):
            self._forget()
        elif self.scene is None and (sources.study or sources.horizons):  # the logs can take seconds
            self._open(replace(sources, study=None, horizons=()), sources)
        else:
            self._open(sources, None)
        self.changed.emit()

    def read(self, choice: Choice, state: ViewState, pixels: int) -> None:
        """A read that is under way is still shown, under its own title, so that holding a key plays a film."""
        if scene := self.scene:
            read = partial(Panel.read, scene, choice, state.span, pixels, state.corridor, self.panel)
            self._reading.ask(lambda _: read(), self._show)

    def check_files(self) -> None:
        if (stamps := self._stamps) and not self.opening.busy:
            self._watching.ask(lambda _: any(stamp_of(path) != stamps[path] for path in stamps), self._reopen)

    def close(self) -> None:
        self.watch.stop()
        self.scene = self.panel = None
        for lane in (self.opening, self._reading, self._watching):
            lane.close()

    def _reopen(self, changed: Any) -> None:
        if changed is True:
            self._forget()
            self.open(self._state)

    def _forget(self) -> None:
        self._reading.drop()
        self.scene = self.panel = None

    def _open(self, sources: Sources, later: Sources | None) -> None:
        opener, operations = self._opener, operations_of(self._project.transformContext())

        def work(feedback: Feedback) -> Scene:
            with using_operations(operations, feedback):
                return opener.open(sources, feedback)

        self.opening.ask(work, partial(self._take, later))

    def _take(self, later: Sources | None, scene: Scene | SeisKrigError) -> None:
        self._reading.drop()
        if isinstance(scene, SeisKrigError):
            self._forget()
            self._failure = str(scene)
        else:
            self.scene = scene
            if later:
                self._open(later, None)
            self.opened.emit()
        self.changed.emit()

    def _show(self, panel: Panel | SeisKrigError) -> None:
        if isinstance(panel, Replaced) and not self.opening.busy:
            self._reopen(True)
        elif not isinstance(panel, Replaced):
            self.panel, self._failure = (None, str(panel)) if isinstance(panel, SeisKrigError) else (panel, "")
            self.changed.emit()
