"""Notes the files that a module opens and the programs that it starts, as Python reports them."""

from __future__ import annotations

import contextlib
import os
import sys
import traceback
from collections.abc import Callable
from importlib.util import source_from_cache
from typing import Any

from . import _files

OPENING = frozenset({"open", "ctypes.dlopen", "sqlite3.connect"})
STARTING = frozenset({"subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.spawn"})


def _is_users_doing() -> bool:
    """An installed package may start a program of its own, such as a solver."""
    files = (frame.f_code.co_filename for frame, _ in traceback.walk_stack(None))
    return _files.is_users(next((file for file in files if not _files.is_standard(file)), None))


class Watcher:
    def __init__(self, on_package: Callable[[str], None]) -> None:
        """on_package gets each installed package that is being imported."""
        self.on_package = on_package
        self.seen: set[str] = set()
        self.files: list[str] = []
        self.starts_programs = False
        sys.addaudithook(self.hear)

    def hear(self, event: str, details: tuple[Any, ...]) -> None:
        if event in STARTING:
            self.starts_programs |= _is_users_doing()
        elif event in OPENING and isinstance(details[0], (str, bytes, os.PathLike)):
            is_written = event == "open" and details[2] & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL)
            self.note(os.path.abspath(os.fsdecode(details[0])), bool(is_written))

    def note(self, path: str, is_written: bool) -> None:
        """A file that the module wrote first is none of its inputs."""
        if path in self.seen:
            return
        self.seen.add(path)
        if package := _files.package_of(path):
            self.on_package(package)
        elif os.path.basename(os.path.dirname(path)) == "__pycache__":
            with contextlib.suppress(ValueError):
                self.files.append(source_from_cache(path))
        elif not is_written:
            self.files.append(path)

    def take(self) -> dict[str, object]:
        """What is new since the last time."""
        files, self.files = self.files, []
        starts, self.starts_programs = self.starts_programs, False
        return {
            "files": [path for path in files if _files.is_users(path)],
            "startsPrograms": starts,
        }
