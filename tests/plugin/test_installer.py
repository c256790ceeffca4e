"""The install button, with real pip on wheels that are made here."""

import sys
import zipfile

import numpy as np
import pytest
from qgis.core import QgsApplication
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QEventLoop
from qgis.PyQt.QtWidgets import QPushButton

from seiskrig.plugin.package_prompt import PackagePrompt
from seiskrig.processing_algorithms.framework import dependencies


def write_wheel(folder, name, version, needs=()):
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        info = f"{name}-{version}.dist-info"
        wheel.writestr(f"{name}/__init__.py", f"VERSION = '{version}'")
        requirements = "".join(f"Requires-Dist: {need}\n" for need in needs)
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{requirements}")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def broken(tmp_path, monkeypatch, qgis_app):
    """The plugin needs a package that is broken as numba can be. Returns the folder that pip reads."""
    (tmp_path / "site").mkdir()
    (tmp_path / "site/wiggle.py").write_text("raise SystemError('initialization failed')")
    (tmp_path / "wheels").mkdir()
    monkeypatch.syspath_prepend(tmp_path / "site")
    monkeypatch.setitem(dependencies.REQUIREMENTS, "wiggle", "wiggle")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path / "wheels"))
    yield tmp_path / "wheels"
    sys.modules.pop("wiggle", None)


def click(bar):
    loop = QEventLoop()
    bar.currentItem().findChild(QPushButton).click()
    while "Downloading" in bar.currentItem().text() or QgsApplication.taskManager().countActiveTasks():
        loop.processEvents(QEventLoop.ProcessEventsFlag.AllEvents, 50)
    return bar.currentItem().text()


def test_the_button_mends_a_broken_package_and_leaves_numpy_alone(broken):
    prompt = PackagePrompt(bar := QgsMessageBar())
    prompt.check(quiet=True)
    assert "missing or broken: wiggle" in bar.currentItem().text()
    assert "pip failed" in click(bar) and list(dependencies.package_folder("wiggle").parent.iterdir()) == []

    write_wheel(broken, "wiggle", "1.0", ["numpy", "packaging", "squiggle"])
    write_wheel(broken, "wiggle", "2.0", ["numpy>=9"])
    for name, version in (("numpy", np.__version__), ("numpy", "9.0"), ("packaging", "99"), ("squiggle", "1")):
        write_wheel(broken, name, version)
    assert "Ready" in click(bar) and sys.modules["wiggle"].VERSION == "1.0"
    installed = {path.name.partition("-")[0] for path in dependencies.package_folder("wiggle").iterdir()}
    assert installed == {"wiggle", "squiggle"}
    prompt.close()
    assert not bar.items()
