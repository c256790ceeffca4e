"""Eight float32 lanes as one value inside kernels.

The hot loops run over a handful of wells or window samples, too few for the compiler to vectorise by
itself. These operations emit LLVM's portable vector instructions: one AVX register on x86-64, two
registers with SSE or NEON. Arrays are float32 and C-contiguous, and are indexed by a tuple that names
the first lane. Indices are checked only under ``NUMBA_BOUNDSCHECK=1``.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

LANES = 8
_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_INT = ir.IntType(32)


def padded(count: int) -> int:
    """The least whole number of vectors' lanes that holds `count` values."""
    return -(-count // LANES) * LANES


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name=f"{__name__}.lanes")


_lanes = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _is_float_array(array: Any) -> bool:
    return isinstance(array, types.Array) and array.dtype == types.float32 and array.layout == "C"


def _address(context: Any, builder: Any, signature: Any, arguments: Any, width: int) -> Any:
    array_type, index_type = signature.args[:2]
    array = context.make_array(array_type)(context, builder, arguments[0])
    index = [
        context.cast(builder, value, kind, types.intp)
        for value, kind in zip(cgutils.unpack_tuple(builder, arguments[1]), index_type)
    ]
    if context.enable_boundscheck and width:
        last = [*index[:-1], builder.add(index[-1], index[-1].type(width - 1))]
        for corner in (index, last):
            cgutils.get_item_pointer(context, builder, array_type, array, corner, boundscheck=True)
    pointer = cgutils.get_item_pointer(context, builder, array_type, array, index)
    return builder.bitcast(pointer, _VECTOR.as_pointer()) if width == LANES else pointer


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_INT, LANES), order))


def _broadcast(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, ir.Undefined), value, _INT(0))
    return _shuffle(builder, first, [0] * LANES)


def _larger(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


def _choose(builder: Any, a: Any, b: Any, yes: Any, no: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", a, b), yes, no)


def _fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    for distance in (4, 2, 1):
        vector = combine(vector, _shuffle(builder, vector, [lane ^ distance for lane in range(LANES)]))
    return builder.extract_element(vector, _INT(0))


@intrinsic
def load(typing: Any, array: Any, index: Any) -> Any:
    """Eight consecutive values of an array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments, LANES), align=4)

    return (_lanes(array, index), emit) if _is_float_array(array) else None


@intrinsic
def load_one(typing: Any, array: Any, index: Any) -> Any:
    """One value of an array, in every lane."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _broadcast(builder, builder.load(_address(context, builder, signature, arguments, 1)))

    return (_lanes(array, index), emit) if _is_float_array(array) else None


@intrinsic
def store(typing: Any, array: Any, index: Any, value: Any) -> Any:
    """Write eight consecutive values of an array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, signature, arguments, LANES), align=4)
        return context.get_dummy_value()

    return (types.void(array, index, _lanes), emit) if _is_float_array(array) else None


@intrinsic
def prefetch(typing: Any, array: Any, index: Any) -> Any:
    """Ask for an element's cache line ahead of its use. The index may lie outside the array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        byte = ir.IntType(8).as_pointer()
        pointer = builder.bitcast(_address(context, builder, signature, arguments, 0), byte)
        function = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(ir.VoidType(), [byte, _INT, _INT, _INT]), "llvm.prefetch.p0"
        )
        builder.call(function, [pointer, _INT(0), _INT(3), _INT(1)])  # for reading, keep close, data
        return context.get_dummy_value()

    return (types.void(array, index), emit) if _is_float_array(array) else None


@intrinsic
def splat(typing: Any, value: Any) -> Any:
    """A number in every lane."""
    return _lanes(types.float32), lambda context, builder, signature, x: _broadcast(builder, x[0])


@intrinsic
def fma(typing: Any, a: Any, b: Any, c: Any) -> Any:
    """``a * b + c``, fused where the processor can."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, "llvm.fmuladd.v8f32"), arguments)

    return _lanes(_lanes, _lanes, _lanes), emit


@intrinsic
def maximum(typing: Any, a: Any, b: Any) -> Any:
    """The larger value in each lane; `b` where `a` is NaN."""
    return _lanes(_lanes, _lanes), lambda context, builder, signature, x: _larger(builder, *x)


@intrinsic
def minimum(typing: Any, a: Any, b: Any) -> Any:
    """The smaller value in each lane; `b` where `a` is NaN."""
    return _lanes(_lanes, _lanes), lambda context, builder, signature, x: _choose(builder, x[0], x[1], x[0], x[1])


@intrinsic
def if_below(typing: Any, a: Any, b: Any, yes: Any, no: Any) -> Any:
    """`yes` in the lanes where ``a < b``; `no` in the others, and where either is NaN."""
    return _lanes(_lanes, _lanes, _lanes, _lanes), lambda context, builder, signature, x: _choose(builder, *x)


@intrinsic
def root(typing: Any, a: Any) -> Any:
    """The square root of each lane."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, "llvm.sqrt.v8f32"), arguments)

    return _lanes(_lanes), emit


@intrinsic
def read_between(typing: Any, array: Any, start: Any, places: Any) -> Any:
    """The row that begins at the index `start`, read linearly at eight places. Its ends are held; NaN gives NaN."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        row, zero, whole = _address(context, builder, signature, arguments, 1), _VECTOR(0.0), ir.VectorType(_INT, LANES)
        shape = context.make_array(signature.args[0])(context, builder, arguments[0]).shape
        length = cgutils.unpack_tuple(builder, shape)[-1]
        last = _broadcast(builder, builder.sitofp(builder.sub(length, length.type(1)), ir.FloatType()))
        inside = _larger(builder, arguments[2], zero)
        inside = _choose(builder, inside, last, inside, last)
        upper = builder.fptosi(inside, whole)
        part = builder.fsub(inside, builder.sitofp(upper, _VECTOR))
        ends = []
        for index in (upper, builder.add(upper, builder.zext(builder.fcmp_ordered(">", part, zero), whole))):
            values = ir.Constant(_VECTOR, ir.Undefined)
            for lane in map(_INT, range(LANES)):
                offset = builder.zext(builder.extract_element(index, lane), ir.IntType(64))
                values = builder.insert_element(values, builder.load(builder.gep(row, [offset])), lane)
            ends.append(values)
        value = builder.fadd(ends[0], builder.fmul(part, builder.fsub(ends[1], ends[0])))
        return builder.fadd(value, builder.fmul(arguments[2], zero))

    return (_lanes(array, start, _lanes), emit) if _is_float_array(array) else None


@intrinsic
def totals(typing: Any, vectors: Any) -> Any:
    """Lane i is the `total` of the i-th of eight vectors, for a third of the work."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        rows = cgutils.unpack_tuple(builder, arguments[0])
        for distance in (4, 2, 1):
            own = [lane + LANES * bool(lane & distance) for lane in range(LANES)]
            picks = [ir.Constant(ir.VectorType(_INT, LANES), order) for order in (own, [i ^ distance for i in own])]
            rows = [
                builder.fadd(*(builder.shuffle_vector(rows[i], rows[i + distance], pick) for pick in picks))
                for i in range(distance)
            ]
        return rows[0]

    return _lanes(vectors), emit


@intrinsic
def total(typing: Any, a: Any) -> Any:
    """The sum of the lanes."""
    return types.float32(_lanes), lambda context, builder, signature, x: _fold(builder, x[0], builder.fadd)


@intrinsic
def largest(typing: Any, a: Any) -> Any:
    """The largest of the lanes."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _fold(builder, arguments[0], lambda a, b: _larger(builder, a, b))

    return types.float32(_lanes), emit


@intrinsic
def below(typing: Any, a: Any, b: Any) -> Any:
    """An integer whose bit i says whether lane i of `a` is less than lane i of `b`."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered("<", *arguments), ir.IntType(LANES))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(_lanes, _lanes), emit


def _define_operator(symbol: Callable[[Any, Any], Any], instruction: str) -> None:
    @intrinsic
    def apply(typing: Any, a: Any, b: Any) -> Any:
        return _lanes(_lanes, _lanes), lambda context, builder, signature, x: getattr(builder, instruction)(*x)

    overload(symbol)(lambda a, b: (lambda a, b: apply(a, b)) if a == _lanes and b == _lanes else None)


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")
