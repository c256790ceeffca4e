"""The rules of the code's layout."""

import ast
import configparser
import subprocess
import sys
from pathlib import Path

import pytest

import seiskrig

ROOT = Path(__file__).parents[1]
LAYERS = ["core", "formats", "processing_algorithms", "plugin"]
FORBIDDEN = {"core": {"qgis", "osgeo", "segyio", "lasio"}, "formats": {"qgis"}}


def imports_of(path):
    """The layer or outside package of each import."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = package[: len(package) - node.level + 1] if node.level else ()
            yield (*above, *(node.module or "").split("."))[0]


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_are_relative_and_point_one_way(layer):
    barred = {"seiskrig", "PyQt5", "PyQt6", "benchmarks", *LAYERS[LAYERS.index(layer) + 1 :], *FORBIDDEN.get(layer, ())}
    found = {str(path): set(imports_of(path)) for path in (ROOT / layer).rglob("*.py")}
    assert any(layer in names for names in found.values())
    assert {path: names & barred for path, names in found.items() if names & barred} == {}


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
sys.modules.update(dict.fromkeys(["numba", "segyio", "lasio"]))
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
    from seiskrig.processing_algorithms import ALGORITHMS

    assert lines[0] == str(len(ALGORITHMS)) and lines[-2] == "None"
    assert all(word in lines[1] for word in ("missing or broken", "numba", "segyio", "lasio"))
