"""Vertex sets as machine words, and the other instructions that the kernels rely on."""

from mec.enumerator.compiled.jit import Array, inline, instruction


@instruction
def size_of(vertices: int) -> int:
    """The number of vertices in a set."""
    return int(vertices).bit_count()


@instruction
def lowest(vertices: int) -> int:
    """The lowest vertex of a non-empty set."""
    return int(vertices & -vertices).bit_length() - 1


@instruction
def prefetch(array: Array, flat_index: int) -> None:
    """Start loading an element of a contiguous array into the cache, without waiting for it."""


@instruction
def add_rows(total: Array, width: int, table: Array, rows: Array, signs: Array, count: int) -> None:
    """Add or subtract rows of a 16-bit table to a 32-bit total, which stays in vector registers.

    `width` is the length of a row. It must be a constant, and a multiple of 32.
    """
    total += (signs[:count] @ table[rows[:count]]).astype(total.dtype)


@inline
def below(vertex: int) -> int:
    """The set {0, ..., vertex - 1}."""
    return (1 << vertex) - 1


@inline
def without_lowest(vertices: int) -> int:
    return vertices & (vertices - 1)
