"""Threads with room on their stacks, and a run that answers to the thread that started it."""

from __future__ import annotations

import contextvars
import queue
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from concurrent.futures import TimeoutError as FutureTimeout
from contextlib import suppress
from dataclasses import replace
from typing import Any, Generic, TypeVar

from ..errors import Cancelled
from ..feedback import Feedback

Result = TypeVar("Result")
Own = TypeVar("Own")
_Answer = Future[None]
# On macOS a task's thread has 512 KB, which OpenBLAS and the compiler overrun.
_STACK_BYTES = 32 * 2**20
_SIZING = threading.Lock()
_POLL_SECONDS, _GRACE_SECONDS = 0.1, 0.3
_LEAST_PROGRESS = 0.002


class Pool(ThreadPoolExecutor):
    """Its threads have large stacks, and each call sees the caller's context variables."""

    def __init__(self, threads: int) -> None:
        super().__init__(threads, "seiskrig")

    def submit(self, call: Callable[..., Result], /, *arguments: Any, **options: Any) -> Future[Result]:
        with _SIZING:  # the size is a setting of the whole process, which is read as a thread starts
            before = threading.stack_size(_STACK_BYTES)
            try:
                return super().submit(contextvars.copy_context().run, lambda: call(*arguments, **options))
            finally:
                threading.stack_size(before)


def run_apart(work: Callable[[Feedback], Result], feedback: Feedback, is_stuck: Callable[[], bool]) -> Result:
    """Run `work` on a thread of a `Pool`, while this thread passes its messages and progress on.

    Work that is cancelled while it `is_stuck` in something that cannot be stopped is left to end by itself.
    """
    calls: queue.SimpleQueue[tuple[Callable[[Any], None], Any, _Answer] | None] = queue.SimpleQueue()
    left, shown = threading.Event(), -1.0

    def relay(call: Callable[[Any], None], value: Any) -> None:
        calls.put((call, value, answer := _Answer()))
        while not left.is_set():
            with suppress(FutureTimeout):
                return answer.result(_POLL_SECONDS)

    def progress(share: float) -> None:
        nonlocal shown
        if abs(share - shown) >= _LEAST_PROGRESS:
            shown = share
            relay(feedback.on_progress, share)

    relayed = Feedback(
        lambda text: relay(feedback.info, text),
        lambda text: relay(feedback.warn, text),
        progress,
        lambda: left.is_set() or feedback.is_cancelled(),
    )
    pool, wanted = Pool(1), time.monotonic()
    running = pool.submit(work, relayed)
    running.add_done_callback(lambda _: calls.put(None))
    try:
        while not running.done():
            with suppress(queue.Empty):
                if message := calls.get(timeout=_POLL_SECONDS):
                    message[0](message[1])
                    message[2].set_result(None)
            if not feedback.is_cancelled():
                wanted = time.monotonic()
            elif time.monotonic() - wanted > _GRACE_SECONDS and is_stuck():
                raise Cancelled
        return running.result()
    finally:
        left.set()
        pool.shutdown(wait=running.done() or not is_stuck())


class Sideline(Generic[Result]):
    """Work that goes on while its caller does something else. Leaving the `with` block stops it.

    If the run has only one thread, the work waits until its result is asked for.
    """

    def __init__(self, feedback: Feedback, threads: int | None) -> None:
        self._pool, self._apart, self._left, self._share = Pool(1), threads != 1, False, 0.0
        self._feedback = replace(
            feedback.quiet(), on_progress=self._note, is_cancelled=lambda: self._left or feedback.is_cancelled()
        )

    def _note(self, share: float) -> None:
        self._share = share

    def __enter__(self: Own) -> Own:
        return self

    def __exit__(self, *failure: object) -> None:
        self._left = True
        self._pool.shutdown()

    def start(self, work: Callable[[Feedback], Result]) -> None:
        """Its messages are not passed on."""
        self._work, self._running = work, self._pool.submit(work, self._feedback) if self._apart else None

    def result(self, feedback: Feedback) -> Result:
        """`feedback` shows the progress of what remains."""
        running, before = self._running or self._pool.submit(self._work, self._feedback), min(self._share, 0.99)
        while not wait([running], _POLL_SECONDS).done:
            feedback.progress(max(self._share - before, 0) / (1 - before))
        return running.result()
