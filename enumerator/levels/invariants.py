"""The columns of a record that depend on the skeleton alone."""

from math import comb
from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below, size_of
from mec.enumerator.compiled.jit import Array, filling_kernel, inline, integers
from mec.enumerator.graphs.codes import decode
from mec.enumerator.graphs.structure import first_component, is_chordal

_GRAPH6_OFFSET = 63


class Invariants(NamedTuple):
    v_configurations: Array
    triangles: Array
    packed_degrees: Array  # Four bits a vertex, with the largest degree in the lowest bits.
    is_connected: Array
    is_chordal: Array
    graph6: Array  # [graph, character]


@inline
def _v_configurations_and_triangles(adjacency: Array) -> tuple[int, int]:
    paths = closed_paths = 0  # Paths of two edges, counted by their pair of ends.
    for second in range(len(adjacency)):
        for first in range(second):
            middles = size_of(adjacency[first] & adjacency[second])
            paths += middles
            closed_paths += middles * (adjacency[second] >> first & 1)
    return paths - closed_paths, closed_paths // 3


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


@inline
def _write_graph6(adjacency: Array, characters: Array, row: int) -> None:
    """graph6 reads the upper triangle by columns, where a code reads it by rows."""
    bits = count = 0
    for second in range(len(adjacency)):
        for first in range(second):
            bits = bits << 1 | adjacency[second] >> first & 1
            count += 1
    bits <<= -count % 6
    for place in range(characters.shape[1] - 1, 0, -1):
        characters[row, place] = _GRAPH6_OFFSET + (bits & 63)
        bits >>= 6
    characters[row, 0] = _GRAPH6_OFFSET + len(adjacency)


@filling_kernel
def _describe(codes: Array, adjacency: Array, out: Invariants) -> None:
    everything = below(len(adjacency))
    for row in range(len(codes)):
        decode(codes[row], adjacency)
        out.v_configurations[row], out.triangles[row] = _v_configurations_and_triangles(adjacency)
        out.packed_degrees[row] = _packed_degrees(adjacency)
        out.is_connected[row] = first_component(adjacency, everything) == everything
        out.is_chordal[row] = is_chordal(adjacency, everything)
        _write_graph6(adjacency, out.graph6, row)


def describe(n: int, codes: Array) -> Invariants:
    columns = (np.empty(len(codes), kind) for kind in (np.int16, np.int16, np.int64, bool, bool))
    graph6 = np.empty((len(codes), 1 + (comb(n, 2) + 5) // 6), np.uint8)
    out = Invariants._make((*columns, graph6))
    _describe(codes, integers(n), out)
    return out


@filling_kernel
def _count_v_configurations(codes: Array, adjacency: Array, counts: Array) -> None:
    for row in range(len(codes)):
        decode(codes[row], adjacency)
        counts[row] = _v_configurations_and_triangles(adjacency)[0]


def count_v_configurations(n: int, codes: Array) -> Array:
    """One column of `describe`, for skeletons whose records will not be kept."""
    counts = np.empty(len(codes), np.int16)
    _count_v_configurations(codes, integers(n), counts)
    return counts
