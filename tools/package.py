"""Builds the plugin's ZIP and the wheel, from the same runtime files. Usage: python -m seiskrig.tools.package FOLDER"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from .. import __version__

ROOT = Path(__file__).resolve().parents[1]
_RUNTIME = (
    *("__init__.py", "api.py", "metadata.txt", "LICENSE", "README.md", "i18n/*.qm", "icons/*.svg", "models/*.model3"),
    *(f"{layer}/**/*.py" for layer in ("core", "formats", "jobs", "reports", "processing_algorithms", "plugin")),
)


def runtime_files() -> list[Path]:
    return sorted(path.relative_to(ROOT) for pattern in _RUNTIME for path in ROOT.glob(pattern))


def build_zip(folder: Path) -> Path:
    path = folder / f"seiskrig-{__version__}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in runtime_files():
            archive.write(ROOT / file, Path("seiskrig") / file)
    return path


def build_wheel(folder: Path) -> Path:
    """From a copy, since setuptools leaves files behind and would pack stale ones."""
    with tempfile.TemporaryDirectory() as copy:
        for file in (*runtime_files(), Path("pyproject.toml")):
            (copy / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / file, copy / file)
        options = ["--quiet", "--no-deps", "--no-build-isolation", "--wheel-dir", str(folder)]
        subprocess.run([sys.executable, "-m", "pip", "wheel", *options, copy], check=True)
    return next(folder.glob(f"seiskrig-{__version__}-*.whl"))


if __name__ == "__main__":
    destination = Path(sys.argv[1])
    destination.mkdir(parents=True, exist_ok=True)
    print(build_zip(destination), build_wheel(destination), sep="\n")
