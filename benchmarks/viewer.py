"""How long the viewer takes from a step to the new picture. It needs 3 GB in the temporary folder."""

from __future__ import annotations

import os
import statistics
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsLayerTreeView, QgsMapCanvas
from qgis.PyQt.QtCore import QEventLoop

from ..jobs.viewer.state import CROSSLINE, INLINE, ViewState
from ..plugin.viewer.dock import ViewerDock
from .harness import print_machine, print_table, run, seconds
from .survey import CROSSLINES, INLINES, BenchmarkSurvey

_STEPS, _SIZE = 30, (1600, 700)


def wait(dock: ViewerDock) -> None:
    while dock.loader.busy:
        QgsApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    dock.view.repaint()


def step_ms(dock: ViewerDock, uncached: Path | None = None) -> float:
    """`uncached` is a file that is first put out of the system's cache."""
    if uncached:
        with uncached.open("rb") as file:
            os.fsync(file.fileno())
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    QgsApplication.processEvents()
    started = time.perf_counter()
    dock.step(1)
    wait(dock)
    took = time.perf_counter() - started
    if not dock.view.panel or dock.view.panel.choice.number != dock.state.number or dock.loader.problems:
        raise RuntimeError(f"The step was not shown. {dock.loader.problems}")
    return 1000 * took


def measure(dock: ViewerDock, study: Path, cube: Path, traces: int) -> list[list[str]]:
    def open_it() -> None:
        dock.open(ViewState(study=study))
        wait(dock)

    opening, rows = seconds(open_it), list[list[str]]()
    for label, overlay, uncached in (
        ("Seismic", None, None),
        ("With an overlay", cube, None),
        ("Uncached", None, cube),
    ):
        dock.set_overlay(overlay)
        rows.append([f"{traces:,}", label, f"{opening:.1f}" * (not rows)])
        for kind in (INLINE, CROSSLINE):
            dock.change({"kind": kind, "number": 100})
            wait(dock)
            times = [step_ms(dock, uncached) for _ in range(5 if uncached else _STEPS)]
            rows[-1].append(f"{statistics.median(times):.0f} ({max(times):.0f})")
    return rows


def main(folder: Path) -> None:
    print_machine()
    survey, canvas, tree, rows = BenchmarkSurvey(), QgsMapCanvas(), QgsLayerTreeView(), []
    desktop = SimpleNamespace(
        mainWindow=lambda: None, mapCanvas=lambda: canvas, currentLayerChanged=tree.currentLayerChanged
    )
    dock, wells = ViewerDock(desktop, QgsProject.instance()), survey.write_wells(folder / "wells", 25)
    dock.resize(*_SIZE)
    dock.show()
    for repeats in (1, 10):
        cube, study = survey.write_cube(folder / str(repeats), repeats), folder / f"{repeats}.json"
        run("createstudy", wells | cube | {"OUTPUT": study})
        rows += measure(dock, study, cube["SEISMIC"], INLINES * CROSSLINES * repeats)
    print(f"A section of {dock.view.width()} x {dock.view.height()} pixels. Load average {os.getloadavg()[0]:.1f}.")
    print_table(["Traces", "Shown", "Seconds to open", "Inline, median ms (worst)", "Crossline"], rows)
    dock.remove()


if __name__ == "__main__":
    application = QgsApplication([], True)
    application.initQgis()
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
