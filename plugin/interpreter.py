"""Starting QGIS's own Python as a process of its own."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

from ..core.errors import SeisKrigError

_POLL_MS = 100


def python_program() -> Path:
    """QGIS's own interpreter. On Windows and macOS, `sys.executable` is QGIS itself."""
    version, prefix = f"python{sys.version_info[0]}.{sys.version_info[1]}", Path(sys.prefix)
    beside = Path(sys.executable or "").parent
    folders = (prefix, prefix / "bin", prefix / "Scripts", beside, beside / "bin")
    # In a macOS bundle, "python" is a script that sets up the bare interpreter beside it.
    programs = [beside / "python"] * (beside.name == "MacOS")
    for program in programs + [folder / name for folder in folders for name in ("python.exe", version, "python3")]:
        if program.is_file():
            return program
    raise SeisKrigError(
        f"No Python program was found in {prefix}. Install the packages by hand, as the manual describes."
    )


def run_python(
    arguments: Sequence[str], variables: Mapping[str, str], watch: Callable[[str], None], folder: str = ""
) -> tuple[str, str]:
    """Returns the output, and the reason if the process failed.

    `watch` is shown the output so far, several times a second. If it raises, the process is ended.
    """
    process, program, environment = QProcess(), python_program(), QProcessEnvironment.systemEnvironment()
    if program.parent.name == "MacOS" and not environment.contains("PYTHONHOME"):
        environment.insert("PYTHONHOME", sys.base_prefix)
    for name, value in variables.items():
        environment.insert(name, value)
    process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
    process.setProcessEnvironment(environment)
    process.setWorkingDirectory(folder)
    process.start(str(program), list(arguments))
    written = b""
    try:
        while not process.waitForFinished(_POLL_MS) and process.state() != QProcess.ProcessState.NotRunning:
            written += bytes(process.readAll())
            watch(written.decode(errors="replace"))
    finally:
        if process.state() != QProcess.ProcessState.NotRunning:
            process.kill()
            process.waitForFinished()
    output = (written + bytes(process.readAll())).decode(errors="replace").strip()
    if process.error() in (QProcess.ProcessError.FailedToStart, QProcess.ProcessError.Crashed) or process.exitCode():
        return output, output.splitlines()[-1] if output else process.errorString()
    return output, ""
