"""The install button, with real pip on wheels that are made here."""

import os
import sys
import threading
import zipfile
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsSettings
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QEventLoop
from qgis.PyQt.QtWidgets import QPushButton

from seiskrig.core.errors import SeisKrigError
from seiskrig.plugin import installer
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


def test_a_package_that_is_too_old_counts_as_missing(broken, monkeypatch):
    (broken.parent / "site/wiggle.py").write_text("__version__ = '0.50.1'")
    monkeypatch.setitem(dependencies.REQUIREMENTS, "wiggle", "wiggle>=0.58")
    monkeypatch.setattr(dependencies, "use_own_packages", lambda: None)
    monkeypatch.syspath_prepend(broken.parent / "site")
    assert dependencies.missing_packages() == {"wiggle": "version 0.50.1 is older than 0.58"}


def test_a_qgis_whose_numpy_is_too_old_is_told_so(qgis_app, monkeypatch, log):
    monkeypatch.setattr(np, "__version__", "1.20.1")
    with pytest.raises(SeisKrigError, match="Install a newer QGIS"):
        installer.install(["numba"], log.feedback)


VERSION = f"python3.{sys.version_info[1]}"


@pytest.mark.parametrize(
    ("program", "prefix", "files", "has_home"),
    [
        ("Contents/MacOS/QGIS", "Contents/Frameworks", ["Contents/MacOS/python", f"Contents/MacOS/{VERSION}"], True),
        ("Contents/MacOS/QGIS", "Contents/Frameworks", [f"Contents/MacOS/{VERSION}"], True),
        ("Contents/MacOS/QGIS", "Contents/MacOS", ["Contents/MacOS/bin/python3"], False),
        ("bin/qgis-bin.exe", "apps/Python312", ["apps/Python312/python.exe", "bin/python.exe"], False),
    ],
)
def test_pip_starts_in_the_layout_of_each_bundle(
    qgis_app, tmp_path, monkeypatch, log, program, prefix, files, has_home
):
    for file in files:
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).write_text(f'#!/bin/sh\necho "{file} home=$PYTHONHOME"')
        (tmp_path / file).chmod(0o755)
    for name, value in (("executable", program), ("prefix", prefix), ("base_prefix", prefix)):
        monkeypatch.setattr(sys, name, str(tmp_path / value))
    installer._pip([], log.feedback)
    assert log.infos == [f"{files[0]} home=" + str(tmp_path / prefix) * has_home]


def test_a_loaded_copy_that_cannot_be_deleted_is_moved_aside(tmp_path, monkeypatch):
    for name in ("new", "numba"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "library").write_text(name)
    monkeypatch.setattr(installer.shutil, "rmtree", lambda *arguments, **options: None)
    installer._replace(tmp_path / "new", tmp_path / "numba")
    assert (tmp_path / "numba/library").read_text() == "new"


def test_pip_goes_through_the_proxy_of_qgis(broken, monkeypatch, log):
    seen = []

    class Proxy(BaseHTTPRequestHandler):
        def do_GET(self):
            seen.append((self.path, self.headers["Proxy-Authorization"]))
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Proxy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        index = f"http://127.0.0.1:{server.server_port}/simple/"  # asked for directly, its path would have no host
        monkeypatch.delenv("PIP_NO_INDEX")
        monkeypatch.delenv("PIP_EXTRA_INDEX_URL", raising=False)
        monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
        monkeypatch.setenv("PIP_INDEX_URL", index)
        values = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": server.server_port}
        for name, value in (values | {"User": "geo", "Password": "p@ss"}).items():
            QgsSettings().setValue(f"proxy/proxy{name}", value)
        try:
            with pytest.raises(SeisKrigError, match="pip failed"):
                installer.install(["wiggle"], log.feedback)
        finally:
            QgsSettings().remove("proxy")
            server.shutdown()
    assert seen[0] == (f"{index}wiggle/", f"Basic {b64encode(b'geo:p@ss').decode()}")
