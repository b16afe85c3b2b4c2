"""The files and the packages that a module consists of."""

from __future__ import annotations

import ast
import os
import platform
import site
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from pathlib import Path

STANDARD = [Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "platstdlib")]
STANDARD += [Path(sys.base_prefix, "DLLs").resolve(), Path(__file__).resolve().parent]
INSTALLED = [Path(path).resolve() for path in [*site.getsitepackages(), site.getusersitepackages()]]


def _is_under(path: Path, folders: list[Path]) -> bool:
    return any(folder in path.parents for folder in folders)


def _is_installed(path: Path) -> bool:
    return _is_under(path, INSTALLED) or "site-packages" in path.parts


def is_standard(file: str) -> bool:
    path = Path(file).resolve()
    return file.startswith("<") or (_is_under(path, STANDARD) and not _is_installed(path))


def package_of(file: str) -> str | None:
    """The installed package that a compiled file belongs to."""
    _, found, rest = file.replace("dist-packages", "site-packages").rpartition("site-packages")
    return rest.split(os.sep)[1] if found and file.endswith(".pyc") else None


@cache
def is_users(file: str | None) -> bool:
    if not file or not os.path.isfile(file):
        return False
    path = Path(file).resolve()
    return not _is_installed(path) and not _is_under(path, STANDARD)


def _version_of(name: str) -> str:
    from importlib import metadata

    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        # A package may be installed under another name, as sklearn is.
        for found in metadata.distributions():
            if any(file.parts[0] == name for file in found.files or []):
                return found.version
        return "unknown"


def versions_of(names: Iterable[str]) -> dict[str, str]:
    versions = {name: _version_of(name) for name in names if name != "python"}
    return {**versions, "python": platform.python_version()}


def _specs(name: str, folder: Path | None) -> Iterator[ModuleSpec]:
    """Of each part of a dotted name, found without running any. A relative name has a folder."""
    places = [str(folder)] if folder else None
    for part in filter(None, name.split(".")):
        try:
            spec = find_spec(part) if places is None else PathFinder.find_spec(part, places)
        except (ImportError, ValueError):
            return
        if spec is None:
            return
        yield spec
        places = list(spec.submodule_search_locations or [])


def _imports(node: ast.AST, file: Path) -> list[tuple[str, Path | None]]:
    if isinstance(node, ast.Import):
        return [(alias.name, None) for alias in node.names]
    if not isinstance(node, ast.ImportFrom):
        return []
    folder = file.parents[node.level - 1] if node.level else None
    return [(f"{node.module or ''}.{alias.name}", folder) for alias in node.names]


def scan(own: str, loaded: Iterable[str | None]) -> dict[str, object]:
    """Reads the imports too, since one inside a function has not run yet."""
    files = [os.path.realpath(file) for file in [own, *loaded] if file and is_users(file)]
    files = list(dict.fromkeys([own, *files]))
    packages: set[str] = set()
    for file in (Path(name) for name in files if name.endswith(".py")):
        for node in ast.walk(ast.parse(file.read_bytes(), str(file))):
            for name, folder in _imports(node, file):
                origins = [spec.origin for spec in _specs(name, folder) if spec.origin]
                origins += [str(folder / "__init__.py")] if folder else []
                own_files = [os.path.realpath(origin) for origin in origins if is_users(origin)]
                files.extend(found for found in own_files if found not in files)
                if origins and not folder and _is_installed(Path(origins[0]).resolve()):
                    packages.add(name.split(".")[0])
    return {"files": files, "packages": sorted(packages)}
