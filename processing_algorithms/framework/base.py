"""What every algorithm shares: its declaration, its two phases, and the one place where errors meet QGIS."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from html import escape
from pathlib import Path
from traceback import clear_frames
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from .compat import is_null
from .dependencies import require_packages
from .parameter_sets import study_file
from .parameters import added, is_advanced, is_optional, range_error, tr
from .project.main_thread import read_layers
from .project.opened_layers import close_opened, keep_opened, marking_opened

if TYPE_CHECKING:
    from .inputs import Inputs
    from .outputs import Outputs

ICONS = Path(__file__).parents[2] / "icons"
_STUDY_MAY_GIVE = ("WELLS", "NAME_FIELD", "CURVE", "SEISMIC", "TOP", "BASE")
_EXPECTED = (SeisKrigError, OSError, MemoryError)
_EMPTY = "{} is empty. Fill it in, or give a STUDY that has it."


@dataclass(frozen=True)
class Group:
    id: str
    title: str


MODELLING = Group("modelling", "Seismic-guided modelling")
MAPPING = Group("mapping", "Mapping")
RISK = Group("risk", "Structural risk")
DATA = Group("data", "Data")


class Algorithm(QgsProcessingAlgorithm):
    """A subclass sets the class attributes, and implements `declare`, `plan` and `work`."""

    ID: ClassVar[str]
    TITLE: ClassVar[str]
    GROUP: ClassVar[Group]
    TAGS: ClassVar[str]
    HELP: ClassVar[tuple[str, ...]]
    # Optional outputs that the dialog makes unless they are switched off. A script still has to ask for them.
    USUAL: ClassVar[tuple[str, ...]] = ()
    # An algorithm with SEISMIC also gets STUDY. These have the name of a study's input, but another meaning.
    NOT_FROM_STUDY: ClassVar[tuple[str, ...]] = ()

    def declare(self) -> Iterable[Any]:
        """The parameters, and the outputs that are not destinations."""
        raise NotImplementedError

    def plan(self, inputs: Inputs) -> Any:
        """Read the parameters and layers into a job of plain values, on QGIS's main thread."""
        raise NotImplementedError

    def work(self, job: Any, outputs: Outputs, feedback: Feedback) -> None:
        """Run the job, off the main thread, and name its outputs."""
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    def groupId(self) -> str:
        return self.GROUP.id

    def group(self) -> str:
        return tr(self.GROUP.title)

    def tags(self) -> list[str]:
        return list(dict.fromkeys([*self.TAGS.split(","), *tr(self.TAGS).split(",")]))

    def shortDescription(self) -> str:
        return tr(self.HELP[0])

    def shortHelpString(self) -> str:
        basic = [one for one in self.parameterDefinitions() if not (one.isDestination() or is_advanced(one))]
        fields = [f"<b>{escape(one.description(), False)}</b>: {escape(one.help(), False)}" for one in basic]
        return "\n".join([*map(tr, self.HELP), *fields, tr("Every field shows its help when you point at it.")])

    def svgIconPath(self) -> str:
        return str(ICONS / f"{self.GROUP.id}.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        items = list(self.declare())
        self._needed: list[str] = []  # unless there is a study
        if any(item.name() == "SEISMIC" for item in items):
            for item in (item for item in items if item.name() in _STUDY_MAY_GIVE and not is_optional(item)):
                self._needed += [item.name()] if item.defaultValue() is None else []
                added(item)
            study, exceptions = study_file()
            last = max(i for i, item in enumerate(items) if item.name() == "SAMPLE_FORMAT") + 1
            items = [study, *items[:last], exceptions, *items[last:]]
        for item in items:
            if item.name() in self.USUAL:
                item.setCreateByDefault(True)
            (self.addOutput if isinstance(item, QgsProcessingOutputDefinition) else self.addParameter)(item)

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """QGIS's own refusal of a number does not say what is allowed."""
        for one in self.parameterDefinitions():
            if error := range_error(one, parameters.get(one.name())):
                return False, self._with_labels(error)
        for name in self._needed:
            if all(is_null(value := parameters.get(one)) or value == "" for one in (name, "STUDY")):
                return False, self._with_labels(_EMPTY.format(name))
        with marking_opened(context):
            return super().checkParameterValues(parameters, context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # An error raised here would reach a script as "errors executing the algorithm", so it is kept for later.
        self._failure: str | None = None
        self._supplied: set[str] = set()
        own = self._adapt(feedback)
        try:
            require_packages()
            read_layers(context, lambda: self._prepare(parameters, context, own))
        except _EXPECTED as error:
            self._fail(error)
        return True

    def inputs(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Feedback) -> Inputs:
        """With what a study supplies. Call on the main thread."""
        from .inputs import Inputs
        from .study import supply_from_study

        inputs = Inputs(self, parameters, context, feedback)
        supply_from_study(inputs, self.NOT_FROM_STUDY)
        self._supplied = inputs.supplied
        for name in (name for name in self._needed if not inputs.given(name)):
            raise SeisKrigError(_EMPTY.format(name))
        return inputs

    def _prepare(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Feedback) -> None:
        from ...formats.crs import using_operations
        from .outputs import Outputs
        from .project.sources import operations_of

        self._operations = operations_of(context.transformContext())
        with marking_opened(context), using_operations(self._operations, feedback.quiet()):
            inputs = self.inputs(parameters, context, feedback)
            self._job = self.plan(inputs)
        self._outputs = Outputs(inputs)

    def _work(self, feedback: Feedback) -> None:
        from ...core.kernels.blas import one_blas_thread
        from ...core.kernels.jit import announce_compilation
        from ...formats.crs import using_operations

        # Modelling has many small products, on threads of its own. Kriging a map has large ones.
        blas = one_blas_thread() if self.GROUP is MODELLING else nullcontext()
        with blas, announce_compilation(feedback.info), using_operations(self._operations, feedback):
            self.work(self._job, self._outputs, feedback)

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        if self._failure is None:
            try:
                return self._run(context, self._adapt(feedback))
            except _EXPECTED as error:
                self._fail(error)
        # QGIS never frees what is raised here, nor all that it leads to.
        for held in ("_job", "_outputs"):
            self.__dict__.pop(held, None)
        close_opened(context)
        raise QgsProcessingException(self._failure)

    def _run(self, context: QgsProcessingContext, feedback: Feedback) -> dict[str, Any]:
        from ...core.kernels.jit import is_compiling
        from ...core.kernels.threads import run_apart

        with self._outputs.collecting(context, feedback):
            run_apart(self._work, feedback, is_compiling)
            feedback.progress(1)
        return self._outputs.results

    def _fail(self, error: Exception) -> None:
        """Keep only the text. The error's frames hold arrays and open files, in cycles that would wait for Python."""
        self._failure = self._explained(error)
        cause: BaseException | None = error
        while cause:
            clear_frames(cause.__traceback__)
            cause = cause.__cause__

    def _explained(self, error: Exception) -> str:
        if isinstance(error, MemoryError):
            return "There is not enough memory. Ask for a larger CELL_SIZE or fewer outputs."
        if not isinstance(error, SeisKrigError):
            return f"{error}. Check that the file is there, and that the disk has room."
        named = sorted(self._supplied & set(re.findall(r"\w+", str(error))))
        hint = f" The study gave {', '.join(named)}. Fill in what is to differ, or name it in STUDY_EXCEPT."
        return self._with_labels(f"{error}{hint * bool(named)}")

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        keep_opened(context)
        self._outputs.present(context)
        return self._outputs.results

    def _adapt(self, feedback: QgsProcessingFeedback | None) -> Feedback:
        if feedback is None:
            return Feedback()
        return Feedback(
            feedback.pushInfo,
            lambda text: feedback.pushWarning(self._with_labels(text)),
            lambda share: feedback.setProgress(100 * share),
            feedback.isCanceled,
        )

    def _with_labels(self, message: str) -> str:
        """Messages name parameters as scripts do. This adds what the dialog calls them."""
        words = set(re.findall(r"\w+", message))
        labels = [
            f'{one.name()} = "{one.description()}"' + f", {tr('under Advanced Parameters')}" * is_advanced(one)
            for one in self.parameterDefinitions()
            if one.name() in words
        ]
        return message + f" [{'; '.join(labels)}]" * bool(labels)


def thread_count() -> int | None:
    """The limit set in QGIS's rendering options, or None for all cores."""
    limit = QgsApplication.maxThreads()
    return limit if limit > 0 else None
