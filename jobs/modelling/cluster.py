"""Running blocks on the workers of a Dask scheduler. Dask is optional, and imported only here."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ... import __version__
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback

_ADDRESS = re.compile(r"((tcp|tls)://)?(\[[0-9A-Fa-f:]+\]|[\w.-]+):\d{1,5}/?")
_CONNECT_SECONDS = 5
_POLL_SECONDS = 0.02
IDLE_SECONDS = 30.0
_QUEUED_PER_THREAD = 3
_SHARED = (
    "The scheduler and each worker need this version of SeisKrig, and the workers must see the input and output files "
    "at the same paths."
)


def _build(version: str, build: Callable[..., Any], arguments: Sequence[Any]) -> Any:
    if version != __version__:
        raise RuntimeError(f"the worker has SeisKrig {__version__}, not {version}")
    return build(*arguments)


def run_on_cluster(
    address: str, build: Callable[..., Any], arguments: Sequence[Any], blocks: Sequence[Any], feedback: Feedback
) -> list[Any]:
    """Call ``build(*arguments)(block)`` for each block, and return the results in any order.

    The job is built by a task, not sent as data, so the scheduler can build it again if its worker is lost.
    """
    if not _ADDRESS.fullmatch(address):
        raise SeisKrigError(
            f'SCHEDULER is "{address}". Give it as tcp://host:port, or leave it empty to run on this machine.'
        )
    try:
        from distributed import Client
    except ImportError as error:
        raise SeisKrigError(
            'SCHEDULER needs Dask. Install "dask[distributed]" for QGIS\'s Python, or leave it empty.'
        ) from error
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask raises many kinds, and none is ours to handle otherwise
        raise SeisKrigError(
            f"The Dask scheduler at {address} cannot be reached ({error}). Start it, correct SCHEDULER, or leave it "
            "empty to run on this machine."
        ) from error
    try:
        return _run(client, client.submit(_build, __version__, build, arguments, pure=False), blocks, feedback)
    except SeisKrigError:
        raise
    except Exception as error:
        raise SeisKrigError(
            f"The Dask cluster at {address} failed ({type(error).__name__}: {error}). {_SHARED}"
        ) from error
    finally:
        with suppress(Exception):
            client.close(timeout=1)


def _run(client: Any, job: Any, blocks: Sequence[Any], feedback: Feedback) -> list[Any]:
    results: list[Any] = []
    running: list[Any] = []
    threads, counted, staffed = 0, -1.0, time.monotonic()
    while len(results) < len(blocks):
        feedback.progress(len(results) / len(blocks))
        if client.status != "running":
            raise ConnectionError("the connection to the scheduler was lost")
        if time.monotonic() - counted > 1:
            before, threads, counted = threads, sum(client.nthreads().values()), time.monotonic()
            staffed = counted if threads else staffed
            if threads != before:
                feedback.info(f"The Dask cluster has {threads} threads.")
            if counted - staffed > IDLE_SECONDS:
                raise SeisKrigError(
                    f"The Dask scheduler has had no workers for {IDLE_SECONDS:g} s. Start some, or leave SCHEDULER "
                    "empty."
                )
        started = len(results) + len(running)
        more = blocks[started : started + max(_QUEUED_PER_THREAD * threads - len(running), 0)]
        running += [client.submit(_call, job, block, pure=False) for block in more]
        done = [future for future in running if future.done()]
        results += [future.result() for future in done]
        running = [future for future in running if future not in done]
        if not done:
            time.sleep(_POLL_SECONDS)
    return results


def _call(job: Callable[[Any], Any], block: Any) -> Any:
    return job(block)
