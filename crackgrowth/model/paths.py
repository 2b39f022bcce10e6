"""Reaching an input by its dotted path, such as "crack.a" or "material.law.C"."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import InputError, suggest


def children(part: Any) -> dict[str, Any]:
    """The fields of an input, or the items of a tuple of inputs."""
    if dataclasses.is_dataclass(part):
        return {f.name: getattr(part, f.name) for f in dataclasses.fields(part) if f.init}
    if isinstance(part, tuple) and any(dataclasses.is_dataclass(item) for item in part):
        return {str(i): item for i, item in enumerate(part)}
    return {}


def walk(part: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every path under an input, with its value."""
    for name, child in children(part).items():
        yield prefix + name, child
        yield from walk(child, f"{prefix}{name}.")


def check_path(root: Any, path: str) -> None:
    known = dict(walk(root))
    if path not in known:
        raise InputError(f"{path!r} is not an input of this scenario. {suggest(path, known)}")


def owner_of(root: Any, path: str) -> tuple[Any, str]:
    """The input that holds a path's last field, and that field's name."""
    check_path(root, path)
    parent, _, name = path.rpartition(".")
    return (dict(walk(root))[parent] if parent else root), name


def replaced(part: Any, changes: Mapping[str, Any]) -> Any:
    """A copy with the values at these paths changed. Each input on the way checks itself once, with all changes."""
    here: dict[str, Any] = {}
    below: dict[str, dict[str, Any]] = {}
    for path, value in changes.items():
        name, _, rest = path.partition(".")
        if rest:
            below.setdefault(name, {})[rest] = value
        else:
            here[name] = value
    current = children(part) | here
    here |= {name: replaced(current[name], inner) for name, inner in below.items()}
    return tuple((current | here).values()) if isinstance(part, tuple) else dataclasses.replace(part, **here)
