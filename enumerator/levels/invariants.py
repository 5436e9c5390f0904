"""The columns of a record that depend on the skeleton alone."""

from functools import cache
from itertools import combinations
from math import ceil, comb
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below, size_of, without_lowest
from mec.enumerator.compiled.jit import Array, filling_kernel, inline, integers
from mec.enumerator.graphs.codes import pair_count, toggle_edge
from mec.enumerator.graphs.structure import first_component, is_chordal

_GRAPH6_OFFSET = 63
_PIECE_BITS = 12


class Invariants(NamedTuple):
    v_configurations: Array
    triangles: Array
    packed_degrees: Array  # Four bits a vertex, with the largest degree in the lowest bits.
    is_connected: Array
    is_chordal: Array
    graph6: Array  # [graph, character]


@inline
def _toggle_counting_triangles(bits: int, adjacency: Array) -> int:
    """Add or remove the edge of each bit, and return the change in the number of triangles."""
    change = 0
    while bits:
        first, second = toggle_edge(bits & -bits, adjacency)
        was_added = adjacency[first] >> second & 1
        change += (2 * was_added - 1) * size_of(adjacency[first] & adjacency[second])
        bits = without_lowest(bits)
    return change


@inline
def _v_configurations(adjacency: Array, triangles: int) -> int:
    paths = 0  # Of two edges. A triangle has three.
    for vertex in range(len(adjacency)):
        paths += pair_count(size_of(adjacency[vertex]))
    return paths - 3 * triangles


@inline
def _packed_degrees(adjacency: Array) -> int:
    # The k-th largest degree is the number of values d >= 1 that at least k degrees reach.
    ones = 0x111111111111
    reaching = 0
    for vertex in range(len(adjacency)):
        reaching += ones & below(4 * size_of(adjacency[vertex]))
    packed = 0
    for degree in range(len(adjacency)):
        packed += ones & below(4 * (reaching >> 4 * degree & 15))
    return packed


@filling_kernel
def _describe(codes: Array, adjacency: Array, out: Invariants) -> None:
    everything, previous, triangles = below(len(adjacency)), 0, 0
    for row in range(len(codes)):
        triangles += _toggle_counting_triangles(codes[row] ^ previous, adjacency)
        previous = codes[row]
        out.v_configurations[row] = _v_configurations(adjacency, triangles)
        out.triangles[row] = triangles
        out.packed_degrees[row] = _packed_degrees(adjacency)
        out.is_connected[row] = first_component(adjacency, everything) == everything
        out.is_chordal[row] = is_chordal(adjacency, everything)


@cache
def _graph6_by_piece(n: int) -> Array:
    """Build the table that turns codes into graph6, 12 bits (a piece) at a time.

    Its entry [piece, value] holds the bits that this value sets in graph6's characters, as two
    words. A table is needed since graph6 reads the upper triangle by columns, and a code by rows.
    """
    pairs, values = list(combinations(range(n), 2))[::-1], np.arange(1 << _PIECE_BITS)
    shares = np.zeros((ceil(len(pairs) / _PIECE_BITS), len(values), 16), np.uint8)
    for bit, (first, second) in enumerate(pairs):
        piece, within = divmod(bit, _PIECE_BITS)
        character, place = divmod(comb(second, 2) + first, 6)
        shares[piece, :, 1 + character] |= ((values >> within & 1) << 5 - place).astype(np.uint8)
    return shares.view(np.int64)


def _graph6(n: int, codes: Array) -> Array:
    words = np.zeros((len(codes), 2), np.int64)
    for piece, shares in enumerate(_graph6_by_piece(n)):
        words |= shares.take(codes >> piece * _PIECE_BITS & below(_PIECE_BITS), axis=0)
    characters = words.view(np.uint8)
    characters[:, 0] = n
    characters += _GRAPH6_OFFSET
    return np.ascontiguousarray(characters[:, : 1 + (comb(n, 2) + 5) // 6])


def describe(n: int, codes: Array, relabelled: Array | None = None) -> Invariants:
    """Compute the columns of `Invariants` for the graphs with these canonical codes.

    It is quicker if `relabelled` gives the same graphs in labellings that differ little from one to
    the next.
    """
    columns = (np.empty(len(codes), kind) for kind in (np.int16, np.int16, np.int64, bool, bool))
    out = Invariants._make((*columns, _graph6(n, codes)))
    walked = codes if relabelled is None else relabelled
    _describe(walked & below(pair_count(n)), integers(n), out)
    return out


@filling_kernel
def _count_v_configurations(codes: Array, adjacency: Array, counts: Array) -> None:
    previous = triangles = 0
    for row in range(len(codes)):
        triangles += _toggle_counting_triangles(codes[row] ^ previous, adjacency)
        previous = codes[row]
        counts[row] = _v_configurations(adjacency, triangles)


def count_v_configurations(n: int, codes: Array) -> Array:
    """Count each graph's v-configurations, which is all that a summary needs of `describe`."""
    counts = np.empty(len(codes), np.int16)
    _count_v_configurations(codes & below(pair_count(n)), integers(n), counts)
    return counts


@filling_kernel
def _unpack_degrees(packed_degrees: Array, degrees: Array) -> None:
    for row in range(len(degrees)):
        for place in range(degrees.shape[1]):
            degrees[row, place] = packed_degrees[row] >> 4 * place & 15


def unpacked_degrees(n: int, packed_degrees: Array) -> Array:
    """Give each graph's degrees as a row, largest first."""
    degrees = np.empty((len(packed_degrees), n), np.int32)
    _unpack_degrees(packed_degrees, degrees)
    return degrees
