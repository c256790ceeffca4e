"""Makes the viewer when it is first wanted, keeps its state in the project, and offers new cubes to it."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QPushButton

from ...core.errors import SeisKrigError
from ...jobs.viewer.state import ViewState, read_state, state_text
from ...processing_algorithms.framework.dependencies import require_packages
from ...processing_algorithms.framework.parameters import tr
from ...processing_algorithms.framework.project.new_cubes import LISTENERS, NewCubes

if TYPE_CHECKING:
    from .dock import ViewerDock

ENTRY = ("SeisKrig", "viewer")
_TITLE = "SeisKrig"


class Launcher:
    def __init__(self, iface: Any) -> None:
        self._iface, self._project = iface, QgsProject.instance()
        self.dock: ViewerDock | None = None
        self._stored: ViewState | None = None  # the project's, until the viewer is shown
        self._offer: Any = None
        project = self._project
        self._links = [(project.readProject, self.restore), (project.writeProject, self._store)]
        self._links += [(project.cleared, self._clear)]
        for signal, slot in self._links:
            signal.connect(slot)
        LISTENERS.append(self._offer_cubes)

    def remove(self) -> None:
        LISTENERS.remove(self._offer_cubes)
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._withdraw()
        if self.dock is not None:
            self.dock.remove()
            self._iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
            self.dock = None

    def show(self) -> None:
        state, dock = self._stored, self._shown_dock()
        if dock is not None and state:
            self._stored = None
            dock.open(state)

    def restore(self) -> None:
        """From the open project."""
        if text := self._project.readEntry(*ENTRY)[0]:
            try:
                self._stored = read_state(text, self._folder(), Path(self._project.fileName()).name)
            except SeisKrigError as error:
                self._warn(error)
            if self._stored and self._stored.shown:
                self.show()

    def show_cubes(self, cubes: NewCubes) -> None:
        """Over the seismic of their run. A view of the same seismic stays where it is."""
        self._withdraw()
        if (dock := self._shown_dock()) is None:
            return
        from ...jobs.viewer.cubes import file_of
        from .sources import study_seismic

        own = cubes.study and study_seismic(cubes.study, self._project) == cubes.seismic
        state = ViewState(cubes.study, None if own else file_of(cubes.seismic))
        before, self._stored = self._stored or dock.state, None
        state = before if (before.study, before.seismic) == (state.study, state.seismic) else state
        dock.open(replace(state, cubes=tuple(dict.fromkeys([*state.cubes, *cubes.paths]))).with_overlay(cubes.paths[0]))
        if cubes.study and cubes.own:
            remark = tr("The run had its own {}. The wells and horizons that you see are the study's.")
            dock.remarks.append(remark.format(", ".join(cubes.own)))
        self._project.setDirty(True)

    def _shown_dock(self) -> ViewerDock | None:
        if self.dock is None:
            try:
                require_packages()
            except SeisKrigError as error:
                self._warn(error)
                return None
            from .dock import ViewerDock

            self.dock = ViewerDock(self._iface, self._project)
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
        self.dock.setUserVisible(True)
        self.dock.setFocus()
        return self.dock

    def _folder(self) -> Path | None:
        """None for a project in a database."""
        return Path(folder) if (folder := self._project.absolutePath()) else None

    def _store(self) -> None:
        """With nothing open, the entry stays as it is, for it may be that of a later version."""
        state = self._stored
        if self.dock is not None and self.dock.state.source:
            state = replace(self.dock.state, shown=not self.dock.isHidden())
        if state:
            self._project.writeEntry(*ENTRY, state_text(state, self._folder()))

    def _clear(self) -> None:
        self._stored = None
        self._withdraw()
        if self.dock is not None:
            self.dock.open(ViewState())
            self.dock.hide()

    def _offer_cubes(self, cubes: NewCubes) -> None:
        self._withdraw()
        bar, button = self._iface.messageBar(), QPushButton(tr("Open in the viewer"))
        self._offer = bar.createMessage(_TITLE, escape(tr("{} is ready.").format(cubes.paths[0].name), False))
        button.clicked.connect(lambda: self.show_cubes(cubes))
        self._offer.layout().addWidget(button)
        bar.pushWidget(self._offer, Qgis.MessageLevel.Success, 0)

    def _withdraw(self) -> None:
        if self._offer is not None and not sip.isdeleted(self._offer):
            self._iface.messageBar().popWidget(self._offer)
        self._offer = None

    def _warn(self, error: SeisKrigError) -> None:
        self._iface.messageBar().pushMessage(_TITLE, escape(str(error), False), Qgis.MessageLevel.Warning, 0)
