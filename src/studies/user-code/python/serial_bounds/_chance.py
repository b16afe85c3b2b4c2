"""Seeds the global generators for each call, so that no answer depends on the calls before it."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from . import _files

GENERATORS = ("random", "numpy.random")
LOADING_SEED = 2_003_001
_seed = LOADING_SEED
_of_module = 0


def call_seed() -> int:
    """The seed of this call, for a generator of your own, as in default_rng(call_seed())."""
    return _seed


def _generators() -> Iterator[Any]:
    """A file of the user's may have one of these names."""
    loaded = [sys.modules.get(name) for name in GENERATORS]
    return (one for one in loaded if one and not _files.is_users(one.__file__))


class _SeedOnImport:
    """A generator may first be imported in the middle of a call."""

    def find_spec(self, name: str, path: Sequence[str] | None, _: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in GENERATORS else None
        if spec is None or spec.loader is None or _files.is_users(spec.origin):
            return None
        run = spec.loader.exec_module

        def run_and_seed(module: ModuleType) -> None:
            run(module)
            module.seed(_seed)

        spec.loader.exec_module = run_and_seed  # type: ignore[method-assign]
        return spec


def begin_loading() -> None:
    sys.meta_path.insert(0, _SeedOnImport())
    for generator in _generators():
        generator.seed(_seed)


def end_loading() -> None:
    """A generator that the module left alone adds nothing, so importing one changes no seed."""
    global _of_module
    for generator in _generators():
        found = int(generator.random() * 2**32)
        generator.seed(LOADING_SEED)
        _of_module ^= found ^ int(generator.random() * 2**32)


def begin_call(seed: int) -> None:
    global _seed
    _seed = seed ^ _of_module
    for generator in _generators():
        generator.seed(_seed)
