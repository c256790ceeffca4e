"""`propertycube` on a real Dask cluster: a scheduler and worker processes on loopback."""

import os
import signal
import socket
import subprocess
import sys

import pytest
from distributed import LocalCluster
from qgis.core import QgsProcessingException
from support.running import Listener, plain

from seiskrig.core.kernels import streaming
from seiskrig.jobs.modelling import cluster as our_cluster


@pytest.fixture
def scheduler():
    with LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
    ) as cluster:
        yield cluster


@pytest.fixture
def workers(scheduler):
    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address]
    options = [
        "--nthreads",
        "1",
        "--no-nanny",
        "--no-dashboard",
        "--host",
        "127.0.0.1",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    processes = [subprocess.Popen(command + options, stderr=subprocess.DEVNULL) for _ in range(2)]
    try:
        scheduler.wait_for_workers(2, timeout=60)
        yield processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_the_result_equals_the_local_one_even_if_a_worker_is_killed(
    run, job, scheduler, workers, tmp_path, monkeypatch
):
    import processing

    def outputs(name):
        return {"OUTPUT": tmp_path / f"{name}.sgy", "ERROR": tmp_path / f"{name}_error.sgy"}

    def contents(name):
        return [path.read_bytes() for path in outputs(name).values()]

    monkeypatch.chdir(job["SEISMIC"].parent)  # not the workers' folder
    job = job | {"SEISMIC": job["SEISMIC"].name}
    monkeypatch.setattr(streaming, "BLOCK_SAMPLES", 450)
    run("propertycube", job | outputs("local"))
    remote = job | {"SCHEDULER": scheduler.scheduler_address}
    run("propertycube", remote | outputs("whole"))
    assert "has 2 threads" in run.log.text and contents("whole") == contents("local")

    listener, killed = Listener(), []

    def kill_one(percent):
        if percent > 40 and not killed:
            killed.append(percent)
            os.kill(workers[0].pid, signal.SIGKILL)

    listener.progressChanged.connect(kill_one)
    processing.run("seiskrig:propertycube", plain(remote | outputs("wounded")), feedback=listener)
    assert killed[0] < 70 and contents("wounded") == contents("local")

    with pytest.raises(QgsProcessingException, match="cancelled"):
        run("propertycube", remote | outputs("wounded"), cancel_at=30, METHOD=3)
    assert contents("wounded") == contents("local") and len(list(tmp_path.iterdir())) == 6


def test_an_unreachable_scheduler(run, job, tmp_path):
    with socket.socket() as ours:  # bound but not listening, so the port is ours and refuses
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(QgsProcessingException, match=f"scheduler at {address} cannot be reached"):
            run("propertycube", job, SCHEDULER=address, OUTPUT=tmp_path / "cube.sgy")
    assert not list(tmp_path.iterdir())


def test_a_scheduler_with_no_workers(run, job, scheduler, monkeypatch):
    monkeypatch.setattr(our_cluster, "IDLE_SECONDS", 1.0)
    with pytest.raises(QgsProcessingException, match="has had no workers"):
        run("propertycube", job, SCHEDULER=scheduler.scheduler_address)


def test_an_address_with_no_port(run, job):
    with pytest.raises(QgsProcessingException, match="tcp://host:port"):
        run("propertycube", job, SCHEDULER="127.0.0.1")
