"""A digest of all that a kernel's machine code depends on. Numba's own cache watches one file, and no callee."""

import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np


@cache
def _machinery() -> bytes:
    """This package, whose intrinsics are in every kernel."""
    return b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))


def _code(code: CodeType) -> Iterator[bytes]:
    yield code.co_code + repr(code.co_names).encode()
    for constant in code.co_consts:
        yield from _code(constant) if isinstance(constant, CodeType) else [repr(constant).encode()]


def reachable(function: Any, found: dict[int, Any] | None = None) -> list[Any]:
    """A function, the global and enclosed values that it reads, and in turn those of the functions among them."""
    found = {} if found is None else found
    found[id(function)] = function
    names, scope = function.__code__.co_names, function.__globals__
    values = [scope[name] for name in names if name in scope]
    values += [cell.cell_contents for cell in function.__closure__ or ()]
    values += [vars(m)[name] for m in values if isinstance(m, ModuleType) for name in names if name in vars(m)]
    for value in values:
        value = getattr(value, "py_func", value)  # of a numba.njit function
        if not isinstance(value, FunctionType):
            found[len(found)] = value
        elif id(value) not in found:
            reachable(value, found)
    return list(found.values())


def fingerprint(values: list[Any], *more: object) -> str:
    digest = hashlib.sha256(_machinery() + repr(more).encode())
    for value in values:
        if isinstance(value, FunctionType):
            digest.update(b"".join(_code(value.__code__)) + repr(value.__defaults__).encode())
        elif isinstance(value, np.ndarray):
            digest.update(value.tobytes() + repr(value.shape).encode())
        elif isinstance(value, int | float | str | tuple | np.generic):
            digest.update(repr(value).encode())
        else:  # another kernel, the fields of a named tuple, or a function of the standard library
            names = (getattr(value, name, "") for name in ("symbol", "_fields", "__name__"))
            digest.update(repr(next(filter(None, names), "")).encode())
    return digest.hexdigest()[:16]
