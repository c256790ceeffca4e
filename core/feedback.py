"""How long work reports to whoever started it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace

from .errors import Cancelled

_LOG = logging.getLogger("seiskrig")


@dataclass(frozen=True)
class Feedback:
    """Messages, progress and cancellation. By default, messages go to the ``seiskrig`` logger."""

    info: Callable[[str], None] = _LOG.info
    warn: Callable[[str], None] = _LOG.warning
    on_progress: Callable[[float], None] = lambda share: None
    is_cancelled: Callable[[], bool] = lambda: False

    def check(self) -> None:
        """Raise `Cancelled` if the user has asked to stop."""
        if self.is_cancelled():
            raise Cancelled

    def progress(self, share: float) -> None:
        """Report the share of the work that is done, 0 to 1, and stop if asked to."""
        self.on_progress(share)
        self.check()

    def part(self, start: float, end: float) -> Feedback:
        """Feedback for a step whose own 0 to 1 spans `start` to `end` of this one."""
        return replace(self, on_progress=lambda share: self.on_progress(start + (end - start) * share))

    def quiet(self) -> Feedback:
        """Feedback for a step that is repeated many times: it can be cancelled but says nothing."""
        return Feedback(lambda text: None, lambda text: None, is_cancelled=self.is_cancelled)


DEFAULT_FEEDBACK = Feedback()
