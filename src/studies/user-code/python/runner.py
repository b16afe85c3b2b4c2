"""Loads a user's module, and calls its methods as the other end of standard input asks."""

from __future__ import annotations

import faulthandler
import importlib
import os
import re
import signal
import sys
import traceback
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

# Under PYTHONSAFEPATH, Python leaves this folder off the path.
sys.path.insert(0, os.path.dirname(__file__))

from serial_bounds import _chance, _engine, _files, _watch
from serial_bounds._arguments import Row, call_with
from serial_bounds._numbers import as_float

# A pipe that only our parent holds open.
LIFELINE = 3


def end_with_parent() -> None:
    """A busy interpreter would not notice, so a second process waits. Windows sees to it itself."""
    if sys.platform == "win32":
        return
    if os.fork() == 0:
        os.closerange(0, LIFELINE)
        os.read(LIFELINE, 1)
        os.killpg(0, signal.SIGKILL)
    os.close(LIFELINE)


def private_channel() -> _engine.Channel:
    """What a method prints then goes to standard error, and it has no input to read."""
    channel = _engine.Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return channel


def fault_of(error: BaseException) -> dict[str, str]:
    frames = [
        (one.f_code.co_filename, line) for one, line in traceback.walk_tb(error.__traceback__)
    ]
    text = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((error.filename, error.lineno or 0))
        text = error.msg
    own = [(file, line) for file, line in frames if file != __file__ and _files.is_users(file)]
    place = f"{Path(own[-1][0]).name}, line {own[-1][1]}" if own else ""
    return {"error": f"{type(error).__name__}: {text}", "place": place}


def place_of(method: object) -> str:
    code = getattr(getattr(method, "func", method), "__code__", None)
    return f"{Path(code.co_filename).name}, line {code.co_firstlineno}" if code else ""


def module_at(path: Path) -> ModuleType:
    """It finds the files beside it as a script does, and those of its package as a module does."""
    packages: list[str] = []
    root = path.parent
    while (root / "__init__.py").is_file() and root != root.parent:
        packages.insert(0, root.name)
        root = root.parent
    sys.path[:0] = [str(path.parent)]
    sys.path += [str(root)] if packages else []
    name = ".".join([*packages, path.stem])
    # The package runs only if the module imports from it, and may then import the module in turn.
    from_package = rf"^\s*(?:from\s+\.|(?:from|import)\s+{re.escape(name.split('.')[0])}\b)"
    if packages and re.search(from_package.encode(), path.read_bytes(), re.MULTILINE):
        importlib.import_module(".".join(packages))
        if getattr(sys.modules.get(name), "__file__", None) == str(path):
            return sys.modules[name]
    spec = spec_from_file_location(f"{name}_methods" if name in sys.modules else name, path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


class Runner:
    def __init__(self, channel: _engine.Channel) -> None:
        self.channel = channel
        self.process = os.getpid()
        self.watcher = _watch.Watcher(self.tell_of_import)
        self.has_told = True
        self.row = Row({})
        self.kept: list[str] = []

    def tell_of_import(self, package: str) -> None:
        """It goes at once, since a call that runs out of time sends no reply."""
        if not self.has_told and os.getpid() == self.process:
            self.has_told = True
            self.channel.send({"importing": package})

    def load(self, path: str) -> dict[str, Any]:
        """Returns the names in it that may hold methods, with the place of each function."""
        self.path = path
        self.before = set(sys.modules)
        _chance.begin_loading()
        self.module = module_at(Path(path))
        _chance.end_loading()
        names = {name: value for name, value in vars(self.module).items() if name[0] != "_"}
        tables = {
            name: {str(key): callable(one) and place_of(one) for key, one in value.items()}
            for name, value in names.items()
            if isinstance(value, dict) and len(value) < 1000
        }
        odd = [name for name in ("bounds", "heuristics", "measures") if name in names]
        listed = names.get("depends_on", names.get("dependsOn"))
        if isinstance(listed, (list, tuple)):
            listed = [str(name) for name in listed]
        typed = names.get("own_columns", names.get("ownColumns"))
        # An older module may have a variable of that name.
        typed = typed if isinstance(typed, str) else None
        return {**dict.fromkeys(odd, "no dict"), **tables, "dependsOn": listed, "ownColumns": typed}

    def scan(self) -> object:
        loaded = [module for name, module in list(sys.modules.items()) if name not in self.before]
        return _files.scan(self.path, [getattr(module, "__file__", None) for module in loaded])

    def versions(self, names: list[str]) -> object:
        return _files.versions_of(names)

    def call(
        self, kind: str, name: str, seed: int, system: object, second: Any, floats: list[str]
    ) -> object:
        method = getattr(self.module, kind)[name]
        self.has_told = False
        _chance.begin_call(seed)
        if second is None:
            return method(system)
        second.update({key: as_float(second[key]) for key in floats if key in second})
        self.row = Row(second)
        return call_with(method, system, self.row, self.kept)

    def take_remarks(self) -> dict[str, object]:
        remarks: dict[str, object] = {
            "read": list(self.row.read),
            "kept": self.kept,
            "used": self.watcher.take(),
        }
        self.row, self.kept, self.has_told = Row({}), [], True
        return remarks


def main() -> None:
    end_with_parent()
    faulthandler.enable()
    # Windows would otherwise print in its own code page, which lacks most letters.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
    channel = _engine.channels[os.getpid()] = private_channel()
    runner = Runner(channel)
    while request := channel.receive():
        try:
            value = getattr(runner, request["step"])(*request["arguments"])
            reply = {"value": _engine.plain_copy(value)}
        except BaseException as error:  # noqa: BLE001
            reply = fault_of(error)
        channel.send({**reply, **runner.take_remarks()})


if __name__ == "__main__":
    main()
