"""The processor instructions behind bits.py, which numba does not expose."""

import sys
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_LANES = 16
_WORD = ir.IntType(32)
_WORDS = ir.VectorType(_WORD, _LANES)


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


def in_every_lane(builder: Any, number: Any) -> Any:
    """A vector of 16 words that all hold the number's low 32 bits."""
    lanes = builder.insert_element(_WORDS(None), builder.trunc(number, _WORD), _WORD(0))
    return builder.shuffle_vector(lanes, lanes, _WORDS(None))


def _add_to(builder: Any, address: Any, term: Any) -> None:
    builder.store(builder.add(builder.load(address, align=4), term), address, align=4)


def _interleaved(builder: Any, low: Any, high: Any) -> list[Any]:
    """The sums of the low and the high halves of words, in the order of those halves in memory."""
    pair = (low, high) if sys.byteorder == "little" else (high, low)
    order = [lane + _LANES * second for lane in range(_LANES) for second in (0, 1)]
    return [
        builder.shuffle_vector(*pair, _WORDS(part)) for part in (order[:_LANES], order[_LANES:])
    ]


@intrinsic(prefer_literal=True)
def add_rows(
    typing_context: Any, total: Any, width: Any, table: Any, rows: Any, signs: Any, count: Any
) -> Any:
    """Widening or multiplying each count would take twice as long as this.

    Two counts are read as one word. The sum of the words, and that of their high halves, give the
    sum of the low halves too. A row is subtracted by flipping its bits, which adds 65535 - count.
    """
    vectors, half = range(width.literal_value // (2 * _LANES)), _WORDS([16] * _LANES)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def address(argument: int, index: Any, element: Any = cgutils.intp_t) -> Any:
            array = context.make_array(signature.args[argument])
            data = array(context, builder, arguments[argument]).data
            return builder.gep(builder.bitcast(data, element.as_pointer()), [index])

        def zeroed() -> Any:
            return cgutils.alloca_once_value(builder, _WORDS(None))

        words, highs, flipped = [zeroed() for _ in vectors], [zeroed() for _ in vectors], zeroed()
        with cgutils.for_range(builder, arguments[5]) as loop:
            row, sign = (builder.load(address(argument, loop.index)) for argument in (3, 4))
            flip = in_every_lane(builder, builder.ashr(sign, sign.type(63)))
            _add_to(builder, flipped, flip)
            for vector in vectors:
                index = builder.add(builder.mul(row, row.type(len(vectors))), row.type(vector))
                pairs = builder.xor(builder.load(address(2, index, _WORDS), align=2), flip)
                _add_to(builder, words[vector], pairs)
                _add_to(builder, highs[vector], builder.lshr(pairs, half))
        correction = builder.mul(builder.load(flipped), _WORDS([65535] * _LANES))
        for vector in vectors:
            high = builder.load(highs[vector])
            low = builder.sub(builder.load(words[vector]), builder.shl(high, half))
            for part, sums in enumerate(_interleaved(builder, low, high)):
                target = address(0, cgutils.intp_t(2 * vector + part), _WORDS)
                _add_to(builder, target, builder.add(sums, correction))
        return context.get_dummy_value()

    if (total.dtype, table.dtype, rows.dtype) != (types.int32, types.uint16, types.int64):
        return None
    return types.none(total, width, table, rows, rows, types.int64), generate
