"""Laying records out in memory, for one sample or for a batch."""

import array
import struct
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np

from .kernel import Kernel
from .records import WORD, Address, Field, Record, dtype_of


class _Scratch(NamedTuple):
    length: int


def scratch(length: int) -> Any:
    """Rows of zeros for a kernel to work in. Each Memory has its own, which its samples share."""
    return _Scratch(length)


def _zeros(size: int) -> "array.array[float]":
    """Of that many bytes. A life lays out dozens, and these are several times quicker to make than NumPy's."""
    return array.array("d", [0.0]) * (size // WORD)


@cache
def _plain_layout(record: Any) -> struct.Struct | None:
    """For a record of numbers alone."""
    codes = [
        {float: "d", int: "q"}.get(kind) if length is None else None for _, _, kind, length in record.layout.values()
    ]
    return None if None in codes else struct.Struct("".join(map(str, codes)))


@cache
def _is_number(kind: type) -> bool:
    return issubclass(kind, float | int)


class _Block:
    """Words that are being filled in. The values that differ between samples are kept aside until the end."""

    def __init__(self, size: int) -> None:
        self.floats = _zeros(size)
        self.integers = memoryview(self.floats).cast("B").cast("q")
        self.varied: list[tuple[int, np.ndarray, type]] = []

    def put(self, word: int, value: Any, kind: type) -> None:
        if kind is int and not isinstance(value, int) and np.any(value != np.trunc(value)):
            raise TypeError(f"A record's int field cannot hold {value}. Declare it as float.")
        if isinstance(value, np.ndarray) and value.ndim:
            self.varied.append((word, value, kind))
        elif kind is float:
            self.floats[word] = value
        else:
            self.integers[word] = int(value)

    def words(self) -> np.ndarray:
        """Flat, or with a row for each sample."""
        words = np.frombuffer(self.floats)
        if self.varied:
            words = np.tile(words, (len(self.varied[0][1]), 1))
            for word, values, kind in self.varied:
                words.view(float if kind is float else np.int64)[:, word] = values
        return words


class Memory:
    """Records and all that they point to. The addresses hold for as long as this object lives.

    A record with no array of samples in or below it is laid out once, and the whole batch shares it.
    """

    def __init__(self) -> None:
        self._kept: list[Any] = []
        self._addresses: dict[int, Any] = {}

    def __reduce__(self) -> Any:
        raise TypeError("Addresses mean nothing in a copy. Copy the records, and lay them out again.")

    def address(self, record: Record | Kernel | int) -> Any:
        """Where the record lies: one address, or an array with one for each sample."""
        if isinstance(record, int):
            return record
        if isinstance(record, Kernel):
            return record.address
        if id(record) not in self._addresses:
            self._kept.append(record)
            block = _Block(record.dtype.itemsize)
            self._put_fields(block, 0, record)
            self._addresses[id(record)] = self._place(block)
        return self._addresses[id(record)]

    def array(self, *records: Record) -> np.ndarray:
        """The records as a structured array that Python can read back, with a row for each sample if they differ."""
        words = self._block(records, type(records[0])).words()
        return np.ndarray((*words.shape[:-1], len(records)), records[0].dtype, words)

    def _block(self, items: Sequence[Any], kind: Any) -> _Block:
        block = _Block(len(items) * dtype_of(kind).itemsize)
        self._put_items(block, 0, items, kind)
        return block

    def _place(self, rows: Any) -> Any:
        if isinstance(rows, _Block):
            rows = rows.words() if rows.varied else rows.floats
        self._kept.append(rows)
        if isinstance(rows, array.array):
            return rows.buffer_info()[0]
        return rows.ctypes.data if rows.ndim == 1 else rows.ctypes.data + rows.strides[0] * np.arange(len(rows))

    def _put_items(self, block: _Block, word: int, items: Sequence[Any], kind: Any) -> None:
        for item in items:
            if kind is float or kind is int:
                block.put(word, item, kind)
            elif kind is Address:
                block.put(word, 0 if item is None else self.address(item), int)
            elif isinstance(item, kind):
                self._put_fields(block, word, item)
                word += item.dtype.itemsize // WORD - 1
            else:
                raise TypeError(f"Expected a {kind.__name__}, not {item!r}.")
            word += 1

    def _put_fields(self, block: _Block, start: int, record: Record) -> None:
        floats, integers, plain = block.floats, block.integers, _plain_layout(cast(Any, type(record)))
        if plain and all(
            map(_is_number, map(type, vars(record).values()))
        ):  # a short cut, as are the first cases below
            try:
                return plain.pack_into(floats, start * WORD, *vars(record).values())
            except struct.error:
                pass  # a float in an int field, which the long way looks into
        for field, value in zip(record.layout.values(), vars(record).values(), strict=True):
            if value is None:
                continue
            _, word, kind, length = field
            if length is None:
                if kind is float and isinstance(value, float):
                    floats[start + word] = value
                elif kind is int and isinstance(value, int):
                    integers[start + word] = value
                elif type(value) is kind:
                    self._put_fields(block, start + word, value)
                elif kind is Address:
                    block.put(start + word, self.address(value), int)
                else:
                    self._put_items(block, start + word, (value,), kind)
            elif length == 0:
                address, count = self._rows(field, value)
                block.put(start + word, address, int)
                integers[start + word + 1] = count
            elif len(value) <= length:
                self._put_items(block, start + word, value, kind)
            else:
                raise ValueError(f"{type(record).__name__}.{field.name} has room for {length}, not {len(value)}.")

    def _rows(self, field: Field, value: Any) -> tuple[Any, int]:
        """The address and the count. An array of two dimensions has a row for each sample."""
        dtype = dtype_of(field.item)
        if isinstance(value, _Scratch):
            size = value.length * dtype.itemsize  # NumPy's zeros take no memory until they are used
            return self._place(_zeros(size) if size < 100_000 else np.zeros(size // WORD)), value.length
        if not isinstance(value, np.ndarray):
            return self._place(self._block(value, field.item)), len(value)
        if value.ndim not in (1, 2) or (value.dtype is not dtype and value.dtype != dtype):
            raise TypeError(f"{field.name} must be rows of {dtype}, not {value.dtype} of shape {value.shape}.")
        return self._place(np.ascontiguousarray(value)), value.shape[-1]


def stacked(records: Sequence[Record]) -> np.ndarray:
    """Records of plain numbers as one structured array, with a row for each sample if they differ."""
    return Memory().array(*records)
