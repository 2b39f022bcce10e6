"""How records, rows and addresses become machine code.

This and `lanes.py` use numba's documented extension interface. Only this file leans on more: the types `Record` and
`ExternalFunction`. With NUMBA_DISABLE_JIT=1 none of it is used, and `interpreted.py` stands in.
"""

import hashlib
import operator
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from . import interpreted
from .records import WORD, Record, Rows, is_record

R = TypeVar("R", bound=Record)
INTERPRETED = bool(numba.config.DISABLE_JIT)  # type: ignore[attr-defined]
_INTEGER, _FLOAT, _POINTER = ir.IntType(64), ir.DoubleType(), ir.IntType(8).as_pointer()
_SPAN = ir.LiteralStructType([_POINTER, _INTEGER])


class RowsType(types.Type):
    """A pointer and a count. In a record it is those two words or, if it has a `length`, the rows themselves."""

    def __init__(self, item: Any, length: int) -> None:
        self.item, self.length = item, length
        super().__init__(f"Rows({item}, {length})")

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return "Rows", (self.item, self.length)


def _size(item: Any) -> int:
    return item.size if isinstance(item, types.Record) else WORD


@register_model(RowsType)
class _RowsModel(models.PrimitiveModel):
    def __init__(self, manager: Any, rows: RowsType) -> None:
        super().__init__(manager, rows, _SPAN)

    def load_from_data_pointer(self, builder: Any, pointer: Any, align: Any = None) -> Any:
        length = self.fe_type.length
        return _span(builder, pointer, length) if length else builder.load(pointer)


def _span(builder: Any, pointer: Any, count: int) -> Any:
    return builder.insert_value(_SPAN([ir.Undefined, count]), builder.bitcast(pointer, _POINTER), 0)


def _row(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    item, index = signature.args[0].item, context.cast(builder, args[1], signature.args[1], types.int64)
    first = builder.bitcast(builder.extract_value(args[0], 0), context.get_data_type(item).as_pointer())
    return builder.gep(first, [index], inbounds=True)


@type_callable(operator.getitem)
def _type_getitem(_context: Any) -> Any:
    return lambda rows, index: rows.item if isinstance(rows, RowsType) and isinstance(index, types.Integer) else None


@lower_builtin(operator.getitem, RowsType, types.Integer)
def _getitem(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    row = _row(context, builder, signature, args)
    return row if isinstance(signature.return_type, types.Record) else builder.load(row)


@type_callable(operator.setitem)
def _type_setitem(_context: Any) -> Any:
    def typer(rows: Any, index: Any, value: Any) -> Any:
        fits = isinstance(rows, RowsType) and isinstance(index, types.Integer) and isinstance(rows.item, types.Number)
        return types.none if fits else None

    return typer


@lower_builtin(operator.setitem, RowsType, types.Integer, types.Any)
def _setitem(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    value = context.cast(builder, args[2], signature.args[2], signature.args[0].item)
    builder.store(value, _row(context, builder, signature, args))
    return context.get_dummy_value()


@type_callable(len)
def _type_len(_context: Any) -> Any:
    return lambda rows: types.int64 if isinstance(rows, RowsType) else None


@lower_builtin(len, RowsType)
def _len(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


class RecordType(types.Record):
    """Numba's own record, with Rows allowed among its fields, and named after its class and a digest of its layout."""

    def __init__(self, record: type[Record]) -> None:
        self._dtype, fields = record.dtype, list[Any]()
        for name, word, kind, length in record.layout.values():
            item = numba_type(kind)
            fields.append((name, {"type": item if length is None else RowsType(item, length), "offset": word * WORD}))
        super().__init__(fields, record.dtype.itemsize, True)
        self.name = f"{record.__name__}_{hashlib.sha256(self.name.encode()).hexdigest()[:12]}"

    @property
    def dtype(self) -> Any:
        return self._dtype

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return self.name, ()


register_model(RecordType)(models.RecordModel)


@cache
def numba_type(item: Any) -> Any:
    """The type of a field, an argument or a result."""
    return RecordType(item) if is_record(item) else {float: types.float64, None: types.none}.get(item, types.int64)


def external(symbol: str, signature: Any) -> Any:
    """The type of a function that is linked by its name, and so is not compiled again into each caller."""
    return types.ExternalFunction(symbol, signature)


def native(typing: Callable[..., Any]) -> Callable[[Any], Any]:
    """Give the function below this machine code; or, when nothing is compiled, its namesake in `interpreted`."""
    return lambda stub: getattr(interpreted, stub.__name__) if INTERPRETED else intrinsic(typing)


def _memory(builder: Any, name: str, target: Any, source: Any, size: int) -> None:
    kinds = [_POINTER, _INTEGER] if name == "memset" else [_POINTER, _POINTER, _INTEGER]
    function = builder.module.declare_intrinsic(f"llvm.{name}", kinds)
    builder.call(function, [builder.bitcast(target, _POINTER), source, _INTEGER(size), ir.IntType(1)(0)])


def _assign(_typing: Any, target: Any, source: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        _memory(builder, "memcpy", args[0], builder.bitcast(args[1], _POINTER), target.size)
        return context.get_dummy_value()

    return (types.none(target, source), generate) if target == source else None


def _fetch(_typing: Any, target: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        _memory(builder, "memcpy", args[0], builder.inttoptr(args[1], _POINTER), target.size)
        return context.get_dummy_value()

    return types.none(target, types.int64), generate


def _clear(_typing: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        _memory(builder, "memset", args[0], ir.IntType(8)(0), target.size)
        return context.get_dummy_value()

    return types.none(target), generate


def _local(_typing: Any, record: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        with builder.goto_entry_block():
            copy = builder.alloca(ir.ArrayType(_FLOAT, record.size // WORD))
        _memory(builder, "memcpy", copy, builder.bitcast(args[0], _POINTER), record.size)
        return builder.bitcast(copy, args[0].type)

    return record(record), generate


def _numbers(_typing: Any, record: Any) -> Any:
    count = record.size // WORD
    return RowsType(types.float64, 0)(record), lambda _context, builder, _signature, args: _span(
        builder, args[0], count
    )


def _calling(result: Any) -> Callable[..., Any]:
    def typing(_typing: Any, plug: Any, *arguments: Any) -> Any:
        def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
            words = builder.bitcast(args[0], _INTEGER.as_pointer())
            code, constants = (builder.load(builder.gep(words, [_INTEGER(i)])) for i in range(2))
            values = [builder.inttoptr(constants, _POINTER)]
            values += [builder.extract_value(args[1], i) for i in range(len(given))]
            kind = ir.FunctionType(_FLOAT if result else ir.VoidType(), [value.type for value in values])
            value = builder.call(builder.inttoptr(code, kind.as_pointer()), values)
            return value if result else context.get_dummy_value()

        given = types.StarArgTuple.from_types([types.unliteral(argument) for argument in arguments])
        return (result or types.none)(plug, given), generate

    return typing


@native(_assign)
def assign(target: R, source: R) -> None:
    """Copy a record's content."""


@native(_fetch)
def fetch(target: Record, address: int) -> None:
    """Copy the record at an address."""


@native(_clear)
def clear(target: Record) -> None:
    """Set all of a record to zero."""


@native(_local)
def local(record: R) -> Any:
    """A copy on the stack. Nothing else can change it, so a loop keeps its fields in registers."""


@native(_numbers)
def numbers(record: Record) -> Rows[float]:  # type: ignore[empty-body]
    """A record of floats, by position."""


@native(_calling(None))
def call(plug: Record, *arguments: Any) -> None:
    """Run a plug's kernel on its constants and these arguments."""


@native(_calling(types.float64))
def value_of(plug: Record, *arguments: Any) -> Any:
    """The same, for a kernel that returns a float."""
