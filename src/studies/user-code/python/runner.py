"""Loads a user's module, and calls its methods as the other end of standard input asks."""

from __future__ import annotations

import contextlib
import faulthandler
import inspect
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from serial_bounds import _engine, _files

# A pipe that only our parent holds open.
LIFELINE = 3


class Row(dict[str, Any]):
    """Notes which values are read, since a measure of an unproven one is unproven."""

    def __init__(self, values: dict[str, Any]) -> None:
        super().__init__(values)
        self.read: set[str] = set()

    def __getitem__(self, key: str) -> Any:
        self.read.add(key)
        return super().__getitem__(key)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401

    def pop(self, key: str, *default: Any) -> Any:
        self.get(key)
        return super().pop(key, *default)

    def setdefault(self, key: str, default: Any = None) -> Any:
        self.get(key)
        return super().setdefault(key, default)

    # With this, copies are made by way of __getitem__.
    def __iter__(self) -> Iterator[str]:
        return super().__iter__()

    def items(self) -> Any:
        return dict(self).items()

    def values(self) -> Any:
        return dict(self).values()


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
    frames = [(one.filename, one.lineno) for one in traceback.extract_tb(error.__traceback__)]
    text = str(error)
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((error.filename, error.lineno))
        text = error.msg
    own = [(file, line) for file, line in frames if file != __file__ and _files.is_users(file)]
    place = f"{Path(own[-1][0]).name}, line {own[-1][1]}" if own else ""
    return {"error": f"{type(error).__name__}: {text}", "place": place}


def place_of(method: object) -> str:
    code = getattr(getattr(method, "func", method), "__code__", None)
    return f"{Path(code.co_filename).name}, line {code.co_firstlineno}" if code else ""


def takes_two(method: Callable[..., object]) -> bool:
    """A second argument with a default such as 5 or False is the author's own, and no row."""
    with contextlib.suppress(TypeError, ValueError):
        signature = inspect.signature(method)
        name = list(signature.bind(None, None).arguments)[-1]
        default = signature.parameters[name].default
        return default is inspect.Parameter.empty or default is None or isinstance(default, dict)
    return False


class Runner:
    def load(self, path: str) -> dict[str, Any]:
        """Returns the names in it that may hold methods, with the place of each function."""
        self.path = path
        self.before = set(sys.modules)
        sys.path.insert(0, os.path.dirname(path))
        stem = Path(path).stem
        spec = spec_from_file_location(f"{stem}_methods" if stem in sys.modules else stem, path)
        assert spec and spec.loader
        self.module = sys.modules[spec.name] = module_from_spec(spec)
        spec.loader.exec_module(self.module)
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
        return {**dict.fromkeys(odd, "no dict"), **tables, "dependsOn": listed}

    def scan(self) -> object:
        loaded = [module for name, module in list(sys.modules.items()) if name not in self.before]
        return _files.scan(self.path, [getattr(module, "__file__", None) for module in loaded])

    def versions(self, names: list[str]) -> object:
        return _files.versions_of(names)

    def call(self, kind: str, name: str, system: object, second: Row | None) -> object:
        method = getattr(self.module, kind)[name]
        return (
            method(system, second) if second is not None and takes_two(method) else method(system)
        )


def main() -> None:
    end_with_parent()
    faulthandler.enable()
    channel = _engine.channels[os.getpid()] = private_channel()
    runner = Runner()
    while request := channel.receive():
        step, arguments = request["step"], request["arguments"]
        row = Row({})
        if step == "call" and arguments[-1] is not None:
            row = arguments[-1] = Row(arguments[-1])
        try:
            channel.send({"value": getattr(runner, step)(*arguments), "read": list(row.read)})
        except BaseException as error:  # noqa: BLE001
            channel.send({**fault_of(error), "read": list(row.read)})


if __name__ == "__main__":
    main()
