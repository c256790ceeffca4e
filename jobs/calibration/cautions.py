"""Warnings that go into a report as well as into the log."""

from __future__ import annotations

from dataclasses import replace

from ...core.feedback import Feedback


def keeping_warnings(feedback: Feedback) -> tuple[Feedback, list[str]]:
    kept: list[str] = []

    def warn(text: str) -> None:
        kept.append(text)
        feedback.warn(text)

    return replace(feedback, warn=warn), kept
