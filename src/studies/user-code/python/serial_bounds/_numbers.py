"""JSON has one kind of number, and Python two."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import Any

# Our fields and columns that hold a rate, a time, a cost or a chance.
_CONTINUOUS = re.compile(
    r"(rate|times?|costs?|weight|gap|saving|share|mean|variance|on_?hand|backorders|order_?sizes"
    r"|overshoot|ceiling)(_\d+)?$|^(low|high|lowerBound|cost_lower_bound|cost_within_original)$",
    re.IGNORECASE,
)


class Whole(float):
    """A float to NumPy, which would truncate what it stores beside an int. An int to range()."""

    def __index__(self) -> int:
        return int(self)

    def __repr__(self) -> str:
        return repr(int(self))

    def __format__(self, form: str) -> str:
        return format(int(self) if form[-1:] in "dn" else float(self), form)


def _staying_whole(name: str) -> Callable[..., Any]:
    """So that range(lead_time + 1) works too."""

    def operation(number: Whole, *others: object) -> Any:
        result = getattr(float, name)(number, *others)
        is_whole = isinstance(result, float) and result.is_integer()
        return (
            Whole(result)
            if is_whole and all(isinstance(o, (int, Whole)) for o in others)
            else result
        )

    return operation


for _name in "add radd sub rsub mul rmul floordiv rfloordiv mod rmod pow rpow neg abs".split():  # noqa: SIM905
    setattr(Whole, f"__{_name}__", _staying_whole(f"__{_name}__"))


@cache
def _is_continuous(key: str) -> bool:
    return _CONTINUOUS.search(key) is not None


def as_float(value: Any) -> Any:
    if isinstance(value, list):
        return [as_float(entry) for entry in value]
    return Whole(value) if type(value) is int else value


def with_floats(fields: dict[str, Any]) -> dict[str, Any]:
    for key, value in fields.items():
        if type(value) is not float and _is_continuous(key):
            fields[key] = as_float(value)
    return fields
