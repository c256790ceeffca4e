"""Runs in the background: layers stay with the main thread, and a small stack is enough."""

import os
import subprocess
import sys
import threading

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsMapRendererParallelJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtCore import QEventLoop, QSize, QTimer
from support.files import write_job, write_raster
from support.running import Listener, plain, read_raster
from support.synthetic import ORIGIN, layered

from seiskrig.processing_algorithms.framework.project import main_thread

GRID, PLACE = (ORIGIN[0], 1, 0, ORIGIN[1], 0, -1), QgsPointXY(*(ORIGIN + np.array([5, -5])))


def model_of(algorithm, **values):
    model, child = QgsProcessingModelAlgorithm("m"), QgsProcessingModelChildAlgorithm(f"seiskrig:{algorithm}")
    child.setChildId("step")
    for name, value in plain(values).items():
        child.addParameterSources(name, [QgsProcessingModelChildParameterSource.fromStaticValue(value)])
    model.addChildAlgorithm(child)
    return model


def in_background(model):
    context, log, loop, ended = QgsProcessingContext(), Listener(), QEventLoop(), []
    context.setProject(QgsProject.instance())
    task = QgsProcessingAlgRunnerTask(model, {}, context, log)
    task.executed.connect(lambda *outcome: (ended.extend(outcome), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert ended[0], log.textLog()


@pytest.fixture
def maps(provider, tmp_path):
    """Two inputs, and a loaded layer on the output."""
    paths = [write_raster(tmp_path / f"{i}.tif", np.full((200, 200), i + 1.0), GRID) for i in range(3)]
    yield *paths[:2], QgsProject.instance().addMapLayer(QgsRasterLayer(str(paths[2]), "shown"))
    QgsProject.instance().clear()


def test_a_model_replaces_a_raster_that_is_being_drawn(maps):
    *inputs, layer = maps
    settings, jobs, drawing = QgsMapSettings(), [], QTimer()
    settings.setLayers([layer])
    settings.setExtent(layer.extent())
    settings.setOutputSize(QSize(300, 300))

    def draw():
        if not jobs or not jobs[-1].isActive():
            jobs[:] = [QgsMapRendererParallelJob(settings)]
            jobs[0].start()
            draw.count += 1

    draw.count = 0
    drawing.timeout.connect(draw)
    drawing.start(2)
    for turn in range(200):
        in_background(model_of("wavelet", INPUT=inputs[turn % 2], OUTPUT=layer.source()))
        assert layer.dataProvider().sample(PLACE, 1)[0] == 1 + turn % 2
    drawing.stop()
    jobs[0].waitForFinished()
    assert draw.count > 200


def test_layers_are_touched_only_on_the_main_thread(maps, monkeypatch):
    source, _, layer = maps
    read, threads = QgsProject.instance().addMapLayer(QgsRasterLayer(str(source), "input")), {}
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(9, 9)])

    def watch(name):
        call = getattr(QgsRasterLayer, name)

        def watched(self, *arguments):
            threads.setdefault(name, set()).add(threading.current_thread())
            return call(self, *arguments)

        monkeypatch.setattr(QgsRasterLayer, name, watched, raising=False)

    names = {"setDataSource", "triggerRepaint", "source", "crs", "renderer", "dataProvider", "name"}
    for name in names:
        watch(name)
    in_background(model_of("wavelet", INPUT=read.id(), OUTPUT=layer.source()))
    assert threads == {name: {threading.main_thread()} for name in names}
    assert [span.min() for span in layer.dataProvider().userNoDataValues(1)] == [9]


def test_a_run_does_not_wait_for_a_blocked_main_thread(provider, maps, monkeypatch):
    source, _, layer = maps
    monkeypatch.setattr(main_thread, "PATIENCE_SECONDS", 0.05)

    def work():
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        provider.algorithm("wavelet").run({"INPUT": str(source), "OUTPUT": path}, context, Listener())

    path, thread = layer.source(), threading.Thread(target=work)
    thread.start()
    thread.join(60)
    assert not thread.is_alive() and read_raster(path).values.max() == 1
    QgsApplication.processEvents()
    assert layer.dataProvider().sample(PLACE, 1)[0] == 1


def test_the_main_job_runs_in_a_thread_with_a_small_stack(tmp_path):
    job = write_job(tmp_path, layered(wells=5, horizons=2))
    outputs = {"OUTPUT": tmp_path / "p.tif", "ERROR": tmp_path / "e.tif", "REPORT": tmp_path / "r.html"}
    script = f"""
import os, threading
from seiskrig.plugin.headless import start
start()
import processing
threading.stack_size(512 * 1024)
job = {plain(job | outputs)!r} | {{"POSITIONS": "1080"}}
thread = threading.Thread(target=processing.run, args=("seiskrig:propertyslices", job))
thread.start()
thread.join()
os._exit(0)
"""
    environment = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)
    assert 0.1 < np.nanmean(read_raster(outputs["OUTPUT"]).values) < 0.3 and outputs["REPORT"].exists()
