"""Identify any small induced subgraph by table look-ups, with no search.

The graphs of all lower levels are numbered in one sequence; 0 is the empty graph. A *relabelling*
holds, in 4 bits for each vertex, that vertex's label in the canonical form. A *name* packs a
graph's number with the relabelling that leads to it.
"""

from typing import NamedTuple

import numpy as np

from mec.enumerator.compiled.bits import below, lowest, size_of, without_lowest
from mec.enumerator.compiled.jit import Array, inline, kernel, routine
from mec.enumerator.graphs.canonical import Search, canonicalise
from mec.enumerator.graphs.codes import decode
from mec.enumerator.limits import MAX_CODE_VERTICES

_NUMBER_BITS = 24  # There are fewer than 2^24 graphs on up to 10 vertices.
_DROPPED = 15  # A label that stands for no vertex.


class Names(NamedTuple):
    adjacency: Array  # [graph, vertex], in canonical form.
    deletions: Array  # [graph, vertex]: the name of the graph without that vertex.
    extensions: Array  # The name of a graph plus a last vertex, at `extension_slot`.
    extension_base: Array  # [vertices]


def _relabelling_tables() -> tuple[Array, Array]:
    sets = np.arange(1 << MAX_CODE_VERTICES)
    dropping = sum((~sets >> vertex & 1) * _DROPPED << 4 * vertex for vertex in range(12))
    triples = np.arange(1 << 12)
    labels = [triples >> shift & 15 for shift in (0, 4, 8)]
    images = np.bitwise_or.reduce([(label != _DROPPED) << label for label in labels])
    return np.asarray(dropping), images.astype(np.uint16)


_DROP_ALL_BUT, _SET_OF_THREE_LABELS = _relabelling_tables()


@inline
def relabel(vertices: int, relabelling: int) -> int:
    """The image of a vertex set, three vertices to a look-up."""
    labels = relabelling | _DROP_ALL_BUT[vertices & below(MAX_CODE_VERTICES)]
    image = 0
    for shift in (0, 12, 24, 36):
        image |= _SET_OF_THREE_LABELS[labels >> shift & 0xFFF]
    return image


@inline
def label_of(vertex: int, relabelling: int) -> int:
    return relabelling >> 4 * vertex & 15


@inline
def _compose(vertices: int, first: int, second: int) -> int:
    composed = 0
    while vertices:
        vertex = lowest(vertices)
        vertices = without_lowest(vertices)
        composed |= label_of(label_of(vertex, first), second) << 4 * vertex
    return composed


@inline
def unpack(name: int) -> tuple[int, int]:
    """The graph's number and the relabelling."""
    return name & below(_NUMBER_BITS), name >> _NUMBER_BITS


@inline
def pack(graph: int, relabelling: int) -> int:
    return graph | relabelling << _NUMBER_BITS


@inline
def extension_slot(names: Names, graph: int, vertex_count: int, new_neighbours: int) -> int:
    return names.extension_base[vertex_count] + (graph << vertex_count) + new_neighbours


@inline
def extended(names: Names, graph: int, vertex_count: int, new_neighbours: int) -> tuple[int, int]:
    """The name of a graph plus a last vertex with these neighbours."""
    return unpack(names.extensions[extension_slot(names, graph, vertex_count, new_neighbours)])


@inline
def name_with_vertex(
    names: Names, adjacency: Array, named: int, name: tuple[int, int], vertex: int
) -> tuple[int, int]:
    """From the name of the subgraph on `named`, that of the subgraph with one more vertex."""
    graph, relabelling = name
    count = size_of(named)
    graph, step = extended(names, graph, count, relabel(adjacency[vertex] & named, relabelling))
    return graph, _compose(named | 1 << vertex, relabelling | count << 4 * vertex, step)


@routine
def name_subgraph(names: Names, adjacency: Array, vertices: int) -> tuple[int, int]:
    """The number of an induced subgraph, and the relabelling that leads to it."""
    name, named = (0, 0), 0
    while named != vertices:
        vertex = lowest(vertices & ~named)
        name = name_with_vertex(names, adjacency, named, name, vertex)
        named |= 1 << vertex
    return name


@kernel
def enter_graphs(names: Names, n: int, first_number: int, codes: Array) -> None:
    """Fill the adjacency and deletions of graphs on n vertices, given all lower levels."""
    adjacency = np.zeros(n, np.int64)
    last = n - 1
    for index, code in enumerate(codes):
        graph = first_number + index
        decode(code, adjacency)
        stem, to_stem = name_subgraph(names, adjacency, below(last))
        names.deletions[graph, last] = pack(stem, to_stem)
        for vertex in range(last):
            others = below(last) & ~(1 << vertex)
            smaller, step = unpack(names.deletions[stem, label_of(vertex, to_stem)])
            name = (smaller, _compose(others, to_stem, step))
            card, to_card = name_with_vertex(names, adjacency, others, name, last)
            names.deletions[graph, vertex] = pack(card, to_card)
        for vertex in range(n):
            names.adjacency[graph, vertex] = adjacency[vertex]


@kernel
def reverse_deletions(names: Names, n: int, first_number: int, stop_number: int) -> None:
    """Each deletion, read backwards, is an extension. That fills most of them."""
    for graph in range(first_number, stop_number):
        for vertex in range(n):
            smaller, relabelling = unpack(names.deletions[graph, vertex])
            inverse = vertex << 4 * (n - 1)
            for other in range(n):
                if other != vertex:
                    inverse |= other << 4 * label_of(other, relabelling)
            neighbours = relabel(names.adjacency[graph, vertex], relabelling)
            slot = extension_slot(names, smaller, n - 1, neighbours)
            names.extensions[slot] = pack(graph, inverse)


@kernel
def search_extensions(
    names: Names,
    n: int,
    parents: Array,
    first_number: int,
    sorted_codes: Array,
    search: Search,
) -> None:
    """Find the extensions that no deletion gave, because the parent has automorphisms."""
    adjacency = np.zeros(n, np.int64)
    last = n - 1
    edge_counts = 0
    for code in sorted_codes:
        edge_counts |= 1 << size_of(code)
    for parent in parents:
        degree_sum = 0
        for vertex in range(last):
            degree_sum += size_of(names.adjacency[parent, vertex])
        for neighbours in range(1 << last):
            slot = extension_slot(names, parent, last, neighbours)
            is_held = edge_counts >> (degree_sum // 2 + size_of(neighbours)) & 1
            if names.extensions[slot] or not is_held:
                continue
            for vertex in range(last):
                joined = neighbours >> vertex & 1
                adjacency[vertex] = names.adjacency[parent, vertex] | joined << last
            adjacency[last] = neighbours
            code = canonicalise(adjacency, search)[0]
            relabelling = 0
            for label in range(n):
                relabelling |= label << 4 * search.best_order[label]
            graph = first_number + int(np.searchsorted(sorted_codes, code))
            names.extensions[slot] = pack(graph, relabelling)
