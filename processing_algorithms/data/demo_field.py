"""The demo field."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import DATA, Algorithm
from ..framework.parameter_sets import random_seed

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class DemoField(Algorithm):
    ID = "demofield"
    TITLE = "Create demo field"
    GROUP = DATA
    TAGS = "example,sample,tutorial,synthetic,test data"
    HELP = (
        "Writes a synthetic field to try SeisKrig on: a fold, channels, a pinch-out and twelve wells.",
        "The folder gets a seismic cube, well heads, logs, time-depth tables, deviation surveys, three horizons, "
        "a study of them, the true porosity, a deeper target for structural risk, and a QGIS project, demo.qgz. "
        "README.txt lists them. The layers are added to the map.",
    )

    def declare(self) -> Iterator[object]:
        yield random_seed()
        error = p.number(
            "TABLE_ERROR", "Error of the time-depth tables (ms)",
            "0 gives exact tables. Real ones are about 5 ms out, which well ties can mend.", 0, minValue=0, maxValue=20,
        )  # fmt: skip
        yield p.added(error)
        yield p.folder_output("OUTPUT", "Demo folder", "An empty folder, or one with an earlier demo field.")

    def plan(self, inputs: Inputs) -> tuple[int, float]:
        return inputs.whole("SEED") or 0, inputs.non_negative("TABLE_ERROR")

    def work(self, job: tuple[int, float], outputs: Outputs, feedback: Feedback) -> None:
        from ...jobs.data.demo_field import write_demo
        from .demo_project import present_demo

        folder = outputs.folder("OUTPUT")
        write_demo(folder, partial(outputs.paths_in, "OUTPUT"), *job, feedback)
        outputs.afterwards.append(lambda context: present_demo(folder, context))
        feedback.info(f"The field is in {folder}. Its project is demo.qgz.")
