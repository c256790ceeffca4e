"""The parameters of a smoothing window."""

from __future__ import annotations

from collections.abc import Iterator

from ..framework import parameters as p
from ..framework.parameters import Parameter


def smoothing(axes: tuple[tuple[str, str, int], ...]) -> Iterator[Parameter]:
    for name, label, default in axes:
        yield p.number(
            name, label, "The window reaches this far each way.", default, whole=True, minValue=0, maxValue=100
        )
    yield p.choice("WINDOW", "Window", "How the weights fall off towards its edge.", ("Box", "Hamming", "Gaussian"), 1)
    yield p.flag(
        "DISCRETE", "The values are classes", "Such as facies. Each cell takes the class with the most weight."
    )
