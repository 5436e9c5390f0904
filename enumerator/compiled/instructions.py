"""The processor instructions behind bits.py, which numba does not expose."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_LANES = 16


@intrinsic
def size_of(typing_context: Any, vertices: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.int64), generate


@intrinsic
def lowest(typing_context: Any, vertices: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.false_bit)

    return types.int64(types.int64), generate


@intrinsic
def prefetch(typing_context: Any, array: Any, flat_index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        prototype = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t] + [cgutils.int32_t] * 3)
        hint = cgutils.get_or_insert_function(builder.module, prototype, "llvm.prefetch.p0")
        for_reading, keep_close, as_data = (cgutils.int32_t(flag) for flag in (0, 3, 1))
        builder.call(hint, [address, for_reading, keep_close, as_data])
        return context.get_dummy_value()

    return types.none(array, types.int64), generate


def _in_every_lane(builder: Any, vector: Any, number: Any) -> Any:
    lanes = builder.insert_element(vector(None), number, cgutils.int32_t(0))
    return builder.shuffle_vector(lanes, lanes, vector(None))


@intrinsic(prefer_literal=True)
def add_rows(
    typing_context: Any, total: Any, width: Any, table: Any, rows: Any, signs: Any, count: Any
) -> Any:
    narrow, wide = (ir.VectorType(ir.IntType(bits), _LANES) for bits in (16, 32))
    offsets = [cgutils.intp_t(offset) for offset in range(0, width.literal_value, _LANES)]

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def address(argument: int, offset: Any) -> Any:
            array = context.make_array(signature.args[argument])
            return builder.gep(array(context, builder, arguments[argument]).data, [offset])

        targets = [builder.bitcast(address(0, offset), wide.as_pointer()) for offset in offsets]
        sums = [cgutils.alloca_once_value(builder, builder.load(at, align=4)) for at in targets]
        with cgutils.for_range(builder, arguments[5]) as loop:
            row, sign = (builder.load(address(argument, loop.index)) for argument in (3, 4))
            first = builder.mul(row, cgutils.intp_t(width.literal_value))
            signs = _in_every_lane(builder, wide, builder.trunc(sign, cgutils.int32_t))
            for offset, sum_ in zip(offsets, sums, strict=True):
                at = builder.bitcast(address(2, builder.add(first, offset)), narrow.as_pointer())
                term = builder.mul(builder.zext(builder.load(at, align=2), wide), signs)
                builder.store(builder.add(builder.load(sum_), term), sum_)
        for sum_, target in zip(sums, targets, strict=True):
            builder.store(builder.load(sum_), target, align=4)
        return context.get_dummy_value()

    if (total.dtype, table.dtype, rows.dtype) != (types.int32, types.uint16, types.int64):
        return None
    return types.none(total, width, table, rows, rows, types.int64), generate
