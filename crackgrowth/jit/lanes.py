"""Four floats at a time. Arithmetic and comparisons on Lanes are single vector instructions, written as for NumPy.

LLVM vectorises a long, plain loop by itself. Lanes are for the rest: four terms of a sum, or a loop with one inside.
`where`, `split`, `nearest` and `doubled` take plain floats too, so that one formula serves both.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from .native import RowsType, native
from .records import LANES, WORD, Rows

Lanes = Any
_FLOAT, _INTEGER, _INDEX = ir.DoubleType(), ir.IntType(64), ir.IntType(32)
_ROUNDER = 1.5 * 2.0**52  # added to a number, it leaves the nearest integer in the lowest bits
_ROUNDER_BITS, _ROOT_HALF_BITS, _MANTISSA, _BIAS = 0x4338000000000000, 0x3FE6A09E667F3BCD, 52, 1023


class _Vector(types.Type):
    def __init__(self, is_mask: bool) -> None:
        self.is_mask = is_mask
        super().__init__("Mask" if is_mask else "Lanes")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(ir.IntType(1) if vector.is_mask else _FLOAT, LANES))


_LANES, _MASK = _Vector(False), _Vector(True)


def _spread(context: Any, builder: Any, value: Any, kind: Any, wanted: Any) -> Any:
    """A value as the wanted type. A number fills every lane."""
    if not isinstance(wanted, _Vector):
        return context.cast(builder, value, kind, wanted)
    if kind == wanted:
        return value
    vector = context.get_value_type(wanted)(ir.Undefined)
    single = context.cast(builder, value, kind, types.boolean if wanted.is_mask else types.float64)
    first = builder.insert_element(vector, single, _INDEX(0))
    return builder.shuffle_vector(first, vector, ir.VectorType(_INDEX, LANES)([0] * LANES))


def _operator(function: Any, operand: _Vector, result: _Vector, emit: Any) -> None:
    def typer(one: Any, other: Any) -> Any:
        plain = types.Boolean if operand.is_mask else types.Number
        return (
            result
            if operand in (one, other) and all(x == operand or isinstance(x, plain) for x in (one, other))
            else None
        )

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return emit(builder, *(_spread(context, builder, *x, operand) for x in zip(args, signature.args, strict=True)))

    type_callable(function)(lambda _context: typer)
    for pair in ((_Vector, _Vector), (_Vector, types.Number), (types.Number, _Vector), (_Vector, types.Boolean)):
        lower_builtin(function, *pair)(generate)


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _prefix in ("", "i"):
        _operator(getattr(operator, _prefix + _name), _LANES, _LANES, getattr(ir.IRBuilder, _instruction))
for _name, _sign in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">="), ("eq", "==")):
    _operator(getattr(operator, _name), _LANES, _MASK, lambda builder, a, b, s=_sign: builder.fcmp_ordered(s, a, b))
_operator(operator.and_, _MASK, _MASK, ir.IRBuilder.and_)


def _pointer(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    kind, index = signature.args[0], context.cast(builder, args[1], signature.args[1], types.int64)
    if isinstance(kind, RowsType):
        first = builder.bitcast(builder.extract_value(args[0], 0), _FLOAT.as_pointer())
    else:
        first = context.make_array(kind)(context, builder, args[0]).data
    return builder.bitcast(builder.gep(first, [index]), context.get_value_type(_LANES).as_pointer())


def _load(_typing: Any, rows: Any, index: Any) -> Any:
    return _LANES(rows, index), lambda *given: given[1].load(_pointer(*given), align=WORD)


def _store(_typing: Any, rows: Any, index: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        value = args[2] if rows.item == types.float64 else builder.fptosi(args[2], ir.VectorType(_INDEX, LANES))
        if rows.item != types.float64:
            value = builder.bitcast(builder.sext(value, ir.VectorType(_INTEGER, LANES)), args[2].type)
        builder.store(value, _pointer(context, builder, signature, args), align=WORD)
        return context.get_dummy_value()

    return types.none(rows, index, _LANES), generate


def _filled(_typing: Any, value: Any) -> Any:
    return _LANES(value), lambda context, builder, _signature, args: _spread(context, builder, args[0], value, _LANES)


def _lanes_of(_typing: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        vector = context.get_value_type(_LANES)(ir.Undefined)
        for i, value in enumerate(args):
            vector = builder.insert_element(vector, value, _INDEX(i))
        return vector

    return _LANES(*[types.float64] * LANES), generate


def _total(_typing: Any, lanes: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        a, b, c, d = (builder.extract_element(args[0], _INDEX(i)) for i in range(LANES))
        return builder.fadd(builder.fadd(a, c), builder.fadd(b, d))

    return types.float64(_LANES), generate


def _where(_typing: Any, condition: Any, one: Any, other: Any) -> Any:
    result = _LANES if condition == _MASK else types.float64

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.select(args[0], *(_spread(context, builder, args[i], signature.args[i], result) for i in (1, 2)))

    return result(condition, one, other), generate


def _like(value: Any, element: Any, number: Any = None) -> Any:
    """The type of `element` in the shape of this value; or, with a number, that constant."""
    many = isinstance(value.type, ir.VectorType)
    kind = ir.VectorType(element, LANES) if many else element
    return kind if number is None else kind([number] * LANES if many else number)


def _split(_typing: Any, x: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        (x,), shift = args, _like(args[0], _INTEGER, _MANTISSA)
        bits = builder.bitcast(x, _like(x, _INTEGER))
        n = builder.ashr(builder.sub(bits, _like(x, _INTEGER, _ROOT_HALF_BITS)), shift)
        m = builder.bitcast(builder.sub(bits, builder.shl(n, shift)), x.type)
        rounded = builder.bitcast(builder.add(n, _like(x, _INTEGER, _ROUNDER_BITS)), x.type)
        return context.make_tuple(
            builder, signature.return_type, [m, builder.fsub(rounded, _like(x, _FLOAT, _ROUNDER))]
        )

    return types.UniTuple(x, 2)(x), generate


def _nearest(_typing: Any, x: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        rounder = _like(args[0], _FLOAT, _ROUNDER)
        return builder.fsub(builder.fadd(args[0], rounder), rounder)

    return x(x), generate


def _doubled(_typing: Any, x: Any, n: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        x, n = args
        bits = builder.bitcast(builder.fadd(n, _like(n, _FLOAT, _ROUNDER + _BIAS)), _like(n, _INTEGER))
        return builder.fmul(x, builder.bitcast(builder.shl(bits, _like(n, _INTEGER, _MANTISSA)), x.type))

    return x(x, n), generate


@native(_load)
def load(rows: Any, index: int) -> Lanes:
    """Four floats from that index on, of Rows or of a constant array taken flat."""


@native(_store)
def store(rows: Rows[Any], index: int, lanes: Lanes) -> None:
    """Into four floats, or into four small integers."""


@native(_filled)
def filled(value: float) -> Lanes:
    """The same in every lane."""


@native(_lanes_of)
def lanes_of(a: float, b: float, c: float, d: float) -> Lanes:
    """Numbers that are about to be loaded together are best stored together, or the processor must wait for them."""


@native(_total)
def total(lanes: Lanes) -> Any:
    """The sum of the lanes."""


@native(_where)
def where(condition: Any, one: Any, other: Any) -> Any:
    """`one` where the condition holds, and `other` elsewhere."""


@native(_split)
def split(x: Any) -> Any:
    """m and n, with x = m 2^n and m within a factor of √2 of 1."""


@native(_nearest)
def nearest(x: Any) -> Any:
    """The nearest whole number."""


@native(_doubled)
def doubled(x: Any, n: Any) -> Any:
    """x 2^n, for a whole n within the range of a float's exponents."""
