"""Writing outputs so that nothing is lost: inputs are never overwritten, and a failed run changes nothing."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..core.errors import SeisKrigError

# GDAL keeps statistics and overviews beside a raster. They would describe the old one.
_SIDECARS = (".aux.xml", ".ovr")


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.normcase(one.resolve()) == os.path.normcase(other.resolve())


def check_outputs(outputs: Mapping[str, Path], inputs: Iterable[Path]) -> None:
    """Refuse an output that is an input, another output or a folder. An input folder stands for its files."""
    taken = [("an input", file) for path in inputs for file in (path.iterdir() if path.is_dir() else [path])]
    for name, path in outputs.items():
        if path.is_dir():
            raise SeisKrigError(f"{name} is the folder {path}. Give a file name.")
        for role, other in taken:
            if same_file(path, other):
                raise SeisKrigError(f"{name} is {path}, which is also {role}. Choose another file.")
        taken.append((name, path))


def drop_sidecars(path: Path) -> None:
    for suffix in _SIDECARS:
        with suppress(OSError):
            path.with_name(path.name + suffix).unlink()


@contextmanager
def staged(outputs: Mapping[str, Path]) -> Iterator[dict[str, Path]]:
    """Yield a scratch file beside each output. They replace the outputs only if the block succeeds."""
    token, scratch = secrets.token_hex(4), {}
    try:
        for name, path in outputs.items():
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                if path.exists():
                    path.open("r+b").close()
                draft = path.with_name(f".{path.stem[:100]}.{token}.part{path.suffix}")
                draft.touch()
            except OSError as error:
                raise SeisKrigError(
                    f"{name} cannot be written to {path}: {error.strerror}. Choose another file, or close the "
                    "program that has it open."
                ) from error
            scratch[name] = draft
        yield scratch
        for name, path in outputs.items():
            scratch[name].replace(path)
            drop_sidecars(path)
    finally:
        for draft in scratch.values():
            with suppress(OSError):
                draft.unlink()
