"""The ZIP and the wheel, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from support.running import read_raster
from support.synthetic import rmse

import seiskrig
from seiskrig.examples import predict_porosity
from seiskrig.processing_algorithms import ALGORITHMS
from seiskrig.processing_algorithms.framework.dependencies import REQUIREMENTS
from seiskrig.tools.package import ROOT, build_wheel, build_zip

# The checkout is found through a .pth file, which a folder on PYTHONPATH does not read.
PACKAGES = os.path.dirname(os.path.dirname(pytest.__file__))
AWAY = {name: value for name, value in os.environ.items() if not name.startswith(("QGIS_", "PYTHON"))}


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return build_zip(tmp_path_factory.mktemp("dist"))


@pytest.fixture
def qgis_process(archive, tmp_path):
    """With the ZIP unpacked in a fresh profile."""
    zipfile.ZipFile(archive).extractall(tmp_path / "profiles/default/python/plugins")
    program = shutil.which("qgis_process.bin") or "qgis_process"  # Debian 12's wrapper passes a flag that is refused
    env = AWAY | {"QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "PYTHONPATH": PACKAGES, "PATH": "/usr/bin:/bin"}
    call(program, "plugins", "enable", "seiskrig", env=env, cwd=tmp_path)
    return lambda *words: call(program, *words, env=env, cwd=tmp_path)


def test_the_zip_and_the_wheel_hold_the_same_runtime_files(archive, tmp_path):
    names = set(zipfile.ZipFile(archive).namelist())
    assert archive.name == f"seiskrig-{seiskrig.__version__}.zip" and archive.stat().st_size < 1e6
    assert {name.split("/")[0] for name in names} == {"seiskrig"}
    assert {"seiskrig/metadata.txt", "seiskrig/LICENSE", "seiskrig/i18n/seiskrig_ru.qm"} < names
    assert not [name for name in names if re.search(r"/(tests|tools|docs|benchmarks|__pycache__|\.\w+)/", name)]
    wheel = {name for name in zipfile.ZipFile(build_wheel(tmp_path)).namelist() if ".dist-info" not in name}
    assert wheel == names - {"seiskrig/LICENSE", "seiskrig/README.md"}


def test_pip_and_the_button_ask_for_the_same_versions():
    assert all(f'"{requirement}"' in (ROOT / "pyproject.toml").read_text() for requirement in REQUIREMENTS.values())


def test_bandit_finds_nothing(archive, tmp_path):
    zipfile.ZipFile(archive).extractall(tmp_path)
    report = call(sys.executable, "-m", "bandit", "--recursive", "--ignore-nosec", "seiskrig", cwd=tmp_path)
    assert int(re.search(r"Total lines of code: (\d+)", report)[1]) > 10_000


def test_qgis_process_lists_and_runs_the_zip(qgis_process):
    assert qgis_process("list").count("seiskrig:") == len(ALGORITHMS)
    assert "SEISMIC_COST:\t571.4" in qgis_process("run", "seiskrig:explorationcost")


def check_porosity(folder):
    found, truth = (read_raster(folder / name).values[0] for name in ("porosity.tif", "truth.tif"))
    assert rmse(found, truth) < 0.4 * np.nanstd(truth)


@pytest.mark.install
def test_the_main_job_through_qgis_process(qgis_process, tmp_path):
    qgis_process("run", "seiskrig:demofield", "--", f"OUTPUT={tmp_path / 'demo'}")
    job = predict_porosity.study(folder := tmp_path / "demo") | {"POSITIONS": 0.5, "TOP": folder / "top.tif"}
    job |= {"BASE": folder / "middle.tif", "OUTPUT": folder / "porosity.tif", "ERROR": folder / "error.tif"}
    qgis_process(
        "run",
        "seiskrig:propertyslices",
        "--",
        *(f"{name}={one}" for name, value in job.items() for one in np.atleast_1d(value)),
    )
    check_porosity(folder)


@pytest.mark.install
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_main_job_after_pip(tmp_path, source):
    """In a new environment, into which pip also downloads the dependencies. From git it is the last commit."""
    call(sys.executable, "-m", "venv", "--system-site-packages", tmp_path / "venv", env=AWAY)
    python, script = tmp_path / "venv/bin/python", shutil.copy(predict_porosity.__file__, tmp_path)
    call(
        python,
        "-m",
        "pip",
        "install",
        build_wheel(tmp_path) if source == "wheel" else f"git+{ROOT.as_uri()}",
        env=AWAY,
        cwd=tmp_path,
    )
    found = call(
        python, "-c", "import numpy, seiskrig; print(numpy.__file__, seiskrig.__file__)", env=AWAY, cwd=tmp_path
    ).split()
    assert found[0] == np.__file__ and found[1].startswith(str(tmp_path))
    call(python, script, "demo", env=AWAY, cwd=tmp_path)
    check_porosity(tmp_path / "demo")
