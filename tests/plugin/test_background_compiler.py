"""Compiling in the background, with real tasks and processes. A short script stands in for the small runs."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QEventLoop

from seiskrig.core.kernels.cache_folder import BACKGROUND_LOCK
from seiskrig.plugin import background_compiler
from seiskrig.plugin.background_compiler import BackgroundCompiler
from seiskrig.plugin.compile_record import MOST_STARTS
from seiskrig.processing_algorithms.framework import dependencies

TESTS = str(Path(__file__).parents[1])
ENDLESS = "print('40%', flush=True); time.sleep(600)"


def wait_until(holds):
    loop, end = QEventLoop(), time.monotonic() + 120
    while not holds():
        assert time.monotonic() < end
        loop.processEvents(QEventLoop.ProcessEventsFlag.AllEvents, 50)
        time.sleep(0.01)


def tasks():
    return QgsApplication.taskManager().activeTasks()


class Desktop:
    """Starts of QGIS that share one cache."""

    def __init__(self, folder, monkeypatch):
        self.checks, self.compilers, self._file, self._monkeypatch = 0, [], folder / "processes", monkeypatch
        self._file.touch()

    @property
    def processes(self):
        return [int(word) for word in self._file.read_text().split()]

    def start(self, script="pass"):
        note = f"import os, sys, time; print(os.getpid(), file=open({str(self._file)!r}, 'a'), flush=True); "
        self._monkeypatch.setattr(background_compiler, "PROGRAM", ["-c", note + script])
        self.compilers.append(compiler := BackgroundCompiler(lambda: self._check(compiler)))
        compiler.resume()
        wait_until(lambda: not tasks() or tasks()[0].progress() == 40)
        QEventLoop().processEvents()
        return compiler

    def _check(self, compiler):
        self.checks += 1
        if not dependencies.missing_packages():
            compiler.start()


@pytest.fixture
def desktop(qgis_app, tmp_path, monkeypatch):
    monkeypatch.setattr(background_compiler, "cache_folder", lambda: tmp_path)
    yield (desktop := Desktop(tmp_path, monkeypatch))
    for compiler in desktop.compilers:
        compiler.stop()
    wait_until(lambda: not tasks())


@pytest.fixture
def package(tmp_path, monkeypatch):
    """The file of one more package that the plugin needs."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(dependencies.REQUIREMENTS, "wiggle", "wiggle")
    yield tmp_path / "wiggle.py"
    sys.modules.pop("wiggle", None)


def is_alive(process):
    return Path(f"/proc/{process}").exists()


@pytest.mark.parametrize("script", ["import seiskrig", "sys.exit('no')", "os.kill(os.getpid(), 9)"])
def test_neither_a_success_nor_a_failure_is_repeated(desktop, script):
    desktop.start(script)
    desktop.start(script)
    assert len(desktop.processes) == 1 and desktop.checks == 0


def test_it_waits_for_the_packages_and_is_repeated_when_they_change(desktop, package):
    desktop.start()
    assert desktop.processes == [] and desktop.checks == 1
    package.touch()
    desktop.start()
    os.utime(package, (0, 0))
    desktop.start()
    assert len(desktop.processes) == 2 and desktop.checks == 1


def test_a_broken_package_is_offered_at_every_start_but_tried_once(desktop, package):
    package.write_text("raise SystemError")
    desktop.start("import wiggle")
    desktop.start("import wiggle")
    assert len(desktop.processes) == 1 and desktop.checks == 2


def test_a_second_qgis_leaves_it_to_the_first(desktop, tmp_path):
    first = desktop.start(ENDLESS)
    desktop.start(ENDLESS)
    assert len(tasks()) == len(desktop.processes) == 1 and (tmp_path / BACKGROUND_LOCK).exists()
    first.stop()
    assert not is_alive(desktop.processes[0]) and not (tmp_path / BACKGROUND_LOCK).exists()


def test_a_cancelled_task_ends_its_process_and_is_resumed_a_few_times(desktop):
    for _ in range(MOST_STARTS + 1):
        desktop.start(ENDLESS)
        QgsApplication.taskManager().cancelAll()
        wait_until(lambda: not tasks())
        QEventLoop().processEvents()
    assert len(desktop.processes) == MOST_STARTS and not any(map(is_alive, desktop.processes))


def run_script(script, cache, *arguments):
    command, environment = [sys.executable, "-c", script, *map(str, arguments)], {"SEISKRIG_CACHE": str(cache)}
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


START = """
import os, sys, time
from qgis.core import QgsApplication
application = QgsApplication([], False)
from seiskrig.plugin import background_compiler
compiler, manager = background_compiler.BackgroundCompiler(sys.exit), application.taskManager()
"""


def test_the_start_imports_no_numerics_and_quitting_ends_the_process(tmp_path):
    script = """
background_compiler.PROGRAM = ["-c", "import time; print('40%', flush=True); time.sleep(600)"]
compiler.resume()
(task,) = manager.activeTasks()
task.progressChanged.connect(application.quit)
application.exec()
print(task.idle.is_set(), {"numba", "scipy", "matplotlib", "segyio", "lasio"} & set(sys.modules), flush=True)
os._exit(0)
"""
    assert run_script(START + script, tmp_path) == ["True set()"] and not list(tmp_path.rglob(BACKGROUND_LOCK))


def test_a_run_that_starts_meanwhile_says_so_and_is_cancelled_inside_the_compiler(tmp_path):
    script = """
import os, sys
from pathlib import Path
sys.path.append(sys.argv[1])
from qgis.core import QgsProcessingException
from seiskrig.core.kernels.jit import BACKGROUND_LOCK, cache_folder, is_compiling
from seiskrig.plugin.headless import start
from support.files import write_layer, write_raster
from support.running import Listener
start()
import processing

class Impatient(Listener):
    def pushInfo(self, text):
        if text.startswith("Compiling"):
            print(text)
            self.cancel()

folder = cache_folder()
(folder / BACKGROUND_LOCK).touch()
raster = write_raster(folder / "map.tif", [[1, 2], [3, 4]], (500_000, 1, 0, 6_000_002, 0, -1))
wells = write_layer(folder / "wells.geojson", [(500_000.5, 6_000_000.5)])
try:
    job = {"INPUT": str(raster), "WELLS": str(wells), "OUTPUT": str(folder / "out.tif")}
    processing.run("seiskrig:smooth", job, feedback=Impatient())
except QgsProcessingException:
    print(is_compiling(), (folder / "out.tif").exists(), flush=True)
os._exit(0)
"""
    said, state = run_script(script, tmp_path, TESTS)
    assert "The background task has not finished" in said and state == "True False"


def test_the_small_runs_work(tmp_path):
    """With the kernels that the other tests use."""
    command = [sys.executable, *background_compiler.PROGRAM]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split()[-1:] == ["100%"], done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.install
def test_the_main_jobs_then_compile_nothing(tmp_path):
    background = """
compiler.resume()
while manager.countActiveTasks():
    application.processEvents()
    time.sleep(0.1)
application.processEvents()
print(background_compiler._record().events, flush=True)
os._exit(0)
"""
    assert run_script(START + background, tmp_path / "cache") == ["['started', 'done']"]
    jobs = f"import sys; sys.path.append({TESTS!r}); from support.first_runs import *"
    assert run_script(f"{jobs}; print(compiled_by_main_jobs(Path(sys.argv[1])))", tmp_path / "cache", tmp_path) == [
        "[]"
    ]
