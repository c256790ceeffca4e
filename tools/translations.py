"""Brings the Qt translation files in i18n/ up to date with the texts that the plugin shows.

Qt's own tools read `tr` calls with literal texts. Ours are mostly declared as data, so they are also collected from the
running algorithms.
"""

from __future__ import annotations

import ast
from pathlib import Path
from xml.etree import ElementTree

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..plugin.headless import start
from ..processing_algorithms import ALGORITHMS
from ..processing_algorithms.framework.parameters import CONTEXT
from .package import ROOT, runtime_files


class _Recorder(QTranslator):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []

    def translate(self, context: str, text: str, comment: str | None = None, count: int = -1) -> None:
        if context == CONTEXT:
            self.texts.append(text)


def texts() -> list[str]:
    start()
    recorder = _Recorder()
    QCoreApplication.installTranslator(recorder)
    try:
        for algorithm in (kind() for kind in ALGORITHMS):
            for ask in (
                algorithm.group,
                algorithm.displayName,
                algorithm.tags,
                algorithm.shortHelpString,
                algorithm.initAlgorithm,
            ):
                ask()
    finally:
        QCoreApplication.removeTranslator(recorder)
    trees = (ast.parse((ROOT / path).read_text("utf-8")) for path in runtime_files() if path.suffix == ".py")
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    literals = (call.args[0] for call in calls if getattr(call.func, "id", "") == "tr")
    return list(
        dict.fromkeys([*recorder.texts, *(str(one.value) for one in literals if isinstance(one, ast.Constant))])
    )


def read(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message")
    return {one.findtext("source", ""): one.findtext("translation", "") for one in messages}


def write(path: Path, translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for source, translation in translations.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(message, "translation", {} if translation else {"type": "unfinished"}).text = translation
    ElementTree.indent(root)
    path.write_text(
        f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{ElementTree.tostring(root, "unicode")}\n', "utf-8"
    )


if __name__ == "__main__":
    for file in (ROOT / "i18n").glob("*.ts"):
        known = read(file)
        write(file, {text: known.get(text, "") for text in texts()})
