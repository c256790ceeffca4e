"""Drafts of a run's outputs, which replace the old ones all together or not at all."""

from __future__ import annotations

import os
import shutil
import stat
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ...core.errors import SeisKrigError
from .claims import same_file
from .companions import companions
from .databases import TableCopy, changing
from .scratch import Scratch

Undo = list[Callable[[], object]]


class Stage:
    """Ask for drafts, write them, and `commit`. `close` removes whatever is left."""

    def __init__(self) -> None:
        self._scratches: dict[Path, Scratch] = {}
        self._files: list[tuple[str, Path, Path]] = []
        self._tables: dict[Path, list[tuple[str, TableCopy]]] = {}
        self._whole = True

    def file(self, name: str, path: Path) -> Path:
        """The draft of a file, which does not exist yet. Files that are written beside it go along."""
        draft = self._draft(name, path)
        self._files.append((name, draft, path))
        return draft

    def table(self, name: str, path: Path, table: str, append: bool = False) -> Path:
        """The draft of a table in a database that exists: a database of the same kind, with one layer."""
        draft = self._draft(name, path)
        path = next((other for other in self._tables if same_file(path, other)), path)
        self._tables.setdefault(path, []).append((name, TableCopy(draft, table, append)))
        return draft

    def _draft(self, name: str, path: Path) -> Path:
        with _writing(name, path):
            real = _real(path)
            real.parent.mkdir(parents=True, exist_ok=True)
            if real.exists() and not os.access(real, os.W_OK):
                raise PermissionError(13, "it is read-only")
            if real.exists() and os.name == "nt":  # there, another program can forbid it
                real.open("r+b").close()
            private = real.exists() and not real.stat().st_mode & (stat.S_IRGRP | stat.S_IROTH)
            return self._scratch(real).room(private) / path.name

    def _scratch(self, real: Path) -> Scratch:
        if real.parent not in self._scratches:
            self._scratches[real.parent] = Scratch(real.parent)
        return self._scratches[real.parent]

    def moves(self) -> list[tuple[str, Path, Path]]:
        """Each output's name, a file that was written for it, and the file that this will become."""
        return [
            (name, file, path.with_name(file.name))
            for name, draft, path in self._files
            for file in sorted(draft.parent.iterdir())
        ]

    def commit(self) -> None:
        moves, undo = self.moves(), Undo()
        for name, draft, path in moves:
            with _writing(name, path):
                _check_complete(draft)
        with ExitStack() as transactions:
            commits = []
            for path, copies in self._tables.items():
                with _writing(copies[0][0], path):
                    commits.append(transactions.enter_context(changing(path, [copy for _, copy in copies])))
            try:
                for name, stale in self._outdated([path for _, _, path in moves]):
                    with _writing(name, stale):
                        self._remove(stale, undo)
                for name, draft, path in moves:
                    with _writing(name, path):
                        self._move(draft, _real(path), undo)
                for commit in commits:
                    commit()
            except BaseException:
                self._take_back(undo)
                raise

    def _outdated(self, written: list[Path]) -> Iterator[tuple[str, Path]]:
        """The old files' companions that nothing replaces."""
        for name, draft, path in self._files:
            for file in (path, *companions(path), *companions(_real(path))):
                replaced = any(same_file(file, new) for new in written)
                if file.is_file() and not replaced and any(draft.parent.iterdir()):
                    yield name, file

    def _remove(self, path: Path, undo: Undo) -> None:
        kept = self._scratch(_real(path.parent) / path.name).keep(path.name)
        try:
            path.replace(kept)
            undo.append(lambda: kept.replace(path))
        except PermissionError:  # GDAL has it open on Windows. Emptied, it no longer applies.
            shutil.copyfile(path, kept)
            undo.append(lambda: _overwrite(kept, path))
            os.truncate(path, 0)

    def _move(self, draft: Path, path: Path, undo: Undo) -> None:
        if not path.exists():
            shutil.move(draft, path)
            undo.append(lambda: shutil.rmtree(path) if path.is_dir() else path.unlink())
            return
        kept = self._scratch(path).keep(path.name)
        _copy_permissions(path, draft)
        try:
            _swap(draft, path, kept)
            undo.append(lambda: kept.replace(path))
        except OSError:
            # On Windows, a file that QGIS has open can be written but not replaced.
            kept = kept.with_name(f"{kept.name} (old)") if kept.exists() else kept
            shutil.copyfile(path, kept)
            path.open("r+b").close()
            undo.append(lambda: _overwrite(kept, path))
            _overwrite(draft, path)

    def _take_back(self, undo: Undo) -> None:
        for step in reversed(undo):
            try:
                step()
            except OSError:
                self._whole = False
        if not self._whole:
            folders = ", ".join(str(scratch.keep("")) for scratch in self._scratches.values())
            raise SeisKrigError(
                f"The outputs could be neither written nor put back as they were. Copy the old ones from {folders}."
            )

    def close(self) -> None:
        for scratch in self._scratches.values():
            scratch.close(self._whole)


def _real(path: Path) -> Path:
    """A link stays a link, and the file that it names is replaced."""
    return Path(os.path.realpath(path))


@contextmanager
def _writing(name: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SeisKrigError(
            f"{name} cannot be written to {path}: {error.strerror or error}. Check that the disk has room, close the "
            "program that has the file open, or choose another file."
        ) from error


def _check_complete(draft: Path) -> None:
    """Many of GDAL's writers say nothing when the disk fills. A file that they cut short cannot grow by a byte."""
    if draft.is_file():
        size = draft.stat().st_size
        with draft.open("ab", buffering=0) as file:
            file.write(b"\0")
            file.truncate(size)


def _copy_permissions(old: Path, new: Path) -> None:
    with suppress(OSError):  # some file systems have none
        shutil.copystat(old, new)
        os.utime(new)
    for owner in (-1, old.stat().st_uid) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(new, owner, old.stat().st_gid)


def _swap(draft: Path, path: Path, kept: Path) -> None:
    """Replace a file, and keep the old one. With hard links, there is no moment without either."""
    try:
        os.link(path, kept)
    except OSError:
        path.replace(kept)
    try:
        draft.replace(path)
    except OSError:
        if not path.exists():
            kept.replace(path)
        raise


def _overwrite(source: Path, path: Path) -> None:
    with source.open("rb") as new, path.open("r+b") as file:
        shutil.copyfileobj(new, file)
        file.truncate()
