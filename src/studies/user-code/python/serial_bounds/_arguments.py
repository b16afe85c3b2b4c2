"""How a method gets its second argument: a measure's row, or the parameters of a study."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from typing import Any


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


def _parameters_of(method: Callable[..., object]) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(method).parameters.values())
    except (TypeError, ValueError):
        return []


def _takes_row(second: inspect.Parameter, row: Row) -> bool:
    """A default such as 5, or a dict of other things, is the author's own."""
    default = second.default
    if second.kind in (second.KEYWORD_ONLY, second.VAR_KEYWORD):
        return False
    if isinstance(default, dict):
        return not default or any(key in row for key in default)
    return default is second.empty or default is None


def call_with(method: Callable[..., object], system: object, row: Row, kept: list[str]) -> object:
    """Adds to `kept` each argument that keeps its default, although the row has that name."""
    parameters = _parameters_of(method)
    if not parameters:
        return method(system)
    first, *others = parameters
    takes_row = first.kind == first.VAR_POSITIONAL or bool(others and _takes_row(others[0], row))
    unused = others[1:] if takes_row else others
    kept.extend(one.name for one in unused if one.name in row and one.default is not one.empty)
    if takes_row:
        return method(system, row)
    if any(one.kind == one.VAR_KEYWORD for one in others):
        named = [one.name for one in [first, *others] if one.kind != one.VAR_KEYWORD]
        return method(system, **{key: row[key] for key in row if key not in named})
    return method(system)
