"""Kernels as plain Python, for NUMBA_DISABLE_JIT=1: slow, but open to a debugger, and with every index checked."""

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np

from .records import LANES, WORD, dtype_of, is_record

KERNELS: dict[int, Callable[..., Any]] = {}  # by what stands for their address


def _read(kind: Any, address: int) -> Any:
    if is_record(kind):
        return View(kind, address)
    if kind is float:  # NumPy's, which divides by zero as a kernel does
        return np.float64(ctypes.c_double.from_address(address).value)
    return ctypes.c_int64.from_address(address).value


def _write(kind: Any, address: int, value: Any) -> None:
    if kind is float:
        ctypes.c_double.from_address(address).value = value
    else:
        ctypes.c_int64.from_address(address).value = int(value)


class _Rows:
    def __init__(self, item: Any, address: int, count: int) -> None:
        self._item, self._address, self._count = item, address, count

    def _at(self, index: int) -> int:
        if not 0 <= index < self._count:
            raise IndexError(f"row {index} of {self._count}")
        return self._address + int(index) * dtype_of(self._item).itemsize

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> Any:
        return _read(self._item, self._at(index))

    def __setitem__(self, index: int, value: Any) -> None:
        _write(self._item, self._at(index), value)


class View:
    """The record at an address."""

    def __init__(self, kind: Any, address: int, owner: Any = None) -> None:
        vars(self).update(_kind=kind, _address=address, _size=kind.dtype.itemsize, _owner=owner)

    def __getattr__(self, name: str) -> Any:
        if name not in self._kind.layout:
            raise AttributeError(f"{self._kind.__name__} has no field {name}")
        _, word, item, length = self._kind.layout[name]
        address = self._address + word * WORD
        if length is None:
            return _read(item, address)
        return _Rows(item, address, length) if length else _Rows(item, _read(int, address), _read(int, address + WORD))

    def __setattr__(self, name: str, value: Any) -> None:
        field = self._kind.layout[name]
        _write(field.item, self._address + field.word * WORD, value)


def fetch(target: View, address: int) -> None:
    ctypes.memmove(target._address, address, target._size)


def assign(target: View, source: View) -> None:
    fetch(target, source._address)


def clear(target: View) -> None:
    ctypes.memset(target._address, 0, target._size)


def local(record: View) -> View:
    room = ctypes.create_string_buffer(record._size)
    copy = View(record._kind, ctypes.addressof(room), room)
    assign(copy, record)
    return copy


def numbers(record: View) -> _Rows:
    return _Rows(float, record._address, record._size // WORD)


def call(plug: View, *arguments: Any) -> Any:
    return KERNELS[plug.code](plug.constants, *arguments)


value_of = call


def load(rows: Any, index: int) -> np.ndarray:
    flat = rows.ravel() if isinstance(rows, np.ndarray) else rows
    return np.array([flat[index + lane] for lane in range(LANES)])


def store(rows: _Rows, index: int, lanes: np.ndarray) -> None:
    for lane, value in enumerate(lanes):
        rows[index + lane] = value


def filled(value: float) -> np.ndarray:
    return np.full(LANES, value, float)


def lanes_of(*values: float) -> np.ndarray:
    return np.array(values, float)


def where(condition: Any, one: Any, other: Any) -> Any:
    return np.where(condition, one, other)[()]


def split(x: Any) -> tuple[Any, Any]:
    n = np.frexp(x * np.sqrt(2))[1] - 1
    return np.ldexp(x, -n), n.astype(float)


def doubled(x: Any, n: Any) -> Any:
    return x * np.exp2(n)


total, nearest = np.sum, np.rint
