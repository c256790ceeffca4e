"""The rules of the code's layout."""

import ast
import configparser
import inspect
import subprocess
import sys
import textwrap
from collections import Counter
from pathlib import Path

import pytest

import seiskrig
from seiskrig.processing_algorithms import ALGORITHMS

ROOT = Path(__file__).parents[1]
LAYERS = ["core", "formats", "jobs", "reports", "processing_algorithms", "plugin"]
FORBIDDEN = {"core": {"qgis", "osgeo", "segyio", "lasio"}, "formats": {"qgis"}, "jobs": {"qgis"}, "reports": {"qgis"}}
# What each part of the core may import, besides itself and the modules that lie loose in core/.
CORE = {
    "kernels": set(),
    "data": {"kernels"},
    "demo": {"data"},
    "calibration": {"data"},
    "prediction": {"kernels", "data"},
    "mapping": {"kernels", "data"},
    "depth": {"data", "mapping"},
    "risk": {"kernels", "data", "mapping"},
}
SOURCES = [path for folder in (*LAYERS, "tests", "tools", "benchmarks") for path in (ROOT / folder).rglob("*.py")]


def imports_of(path):
    """The parts of each imported module's name, with relative imports resolved."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = package[: len(package) - node.level + 1] if node.level else ()
            module = (*above, *(node.module.split(".") if node.module else ()))
            yield from ((*module, alias.name) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_are_relative_and_point_one_way(layer):
    barred = {"seiskrig", "PyQt5", "PyQt6", "benchmarks", *LAYERS[LAYERS.index(layer) + 1 :], *FORBIDDEN.get(layer, ())}
    found = {str(path): {name[0] for name in imports_of(path)} for path in (ROOT / layer).rglob("*.py")}
    assert any(layer in names for names in found.values())
    assert {path: names & barred for path, names in found.items() if names & barred} == {}


def test_the_subjects_of_the_core_stand_apart():
    assert {path.parent.name for path in (ROOT / "core").glob("*/__init__.py")} == set(CORE)
    for part, allowed in CORE.items():
        names = (name for path in (ROOT / "core" / part).rglob("*.py") for name in imports_of(path))
        used = {name[1] for name in names if name[0] == "core"}
        assert used & set(CORE) <= {part, *allowed}, part


def test_a_folder_shows_its_subject_at_a_glance():
    assert {folder: count for folder, count in Counter(path.parent for path in SOURCES).items() if count > 16} == {}
    assert [path for path in SOURCES if {"shared", "reading", "utils"} & set(path.stem.split("_"))] == []


@pytest.mark.parametrize("kind", ALGORITHMS, ids=lambda kind: kind.ID)
def test_an_algorithm_leaves_its_work_to_a_job(kind):
    for method in (kind.plan, kind.work):
        inside = list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(method))).body[0]))[1:]
        assert not any(isinstance(node, ast.FunctionDef) for node in inside)
        assert sum(isinstance(node, (ast.Import, ast.ImportFrom)) for node in inside) <= 3


def test_every_package_is_listed_for_pip():
    packages = {
        "seiskrig." + ".".join(path.parent.relative_to(ROOT).parts)
        for layer in LAYERS
        for path in (ROOT / layer).rglob("__init__.py")
    }
    listed = (ROOT / "pyproject.toml").read_text()
    assert [name for name in packages if f'"{name}"' not in listed] == []


def test_metadata():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    general = dict(metadata["general"])  # also fails on a bare %
    assert general["version"] == seiskrig.__version__ and general["hasprocessingprovider"] == "yes"
    assert (ROOT / general["icon"]).is_file()


def test_the_plugin_lists_its_algorithms_and_says_what_is_missing():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numba", "segyio", "lasio", "scipy", "matplotlib"]))
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
application = QgsApplication([], False)
import seiskrig
plugin = seiskrig.classFactory(None)
plugin.initGui()
registry = application.processingRegistry()
print(len(registry.providerById("seiskrig").algorithms()))
feedback = QgsProcessingFeedback()
registry.createAlgorithmById("seiskrig:demofield").run({"OUTPUT": "unused"}, QgsProcessingContext(), feedback)
print(feedback.textLog())
plugin.unload()
print(registry.providerById("seiskrig"), flush=True)
"""
    lines = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split("\n")
    assert lines[0] == str(len(ALGORITHMS)) and lines[-2] == "None"
    assert all(word in lines[1] for word in ("missing or broken", "numba", "segyio", "lasio"))
