"""Fill the tables of naming.py, one level at a time."""

from mec.enumerator.compiled.bits import below, size_of
from mec.enumerator.compiled.jit import Array, filling_kernel, inline
from mec.enumerator.graphs.canonical import Search, canonicalise
from mec.enumerator.graphs.codes import decode
from mec.enumerator.levels.subgraphs.naming import (
    Names,
    compose,
    extension_slot,
    label_of,
    name_subgraph,
    name_with_vertex,
    pack,
    relabel,
    unpack,
)


@inline
def _record_extension(names: Names, slot: int, graph: int, relabelling: int) -> None:
    names.numbers[slot] = graph
    if slot < len(names.extensions):
        names.extensions[slot] = pack(graph, relabelling)


@inline
def _name_deletion(
    names: Names, deletions: Array, adjacency: Array, stem: tuple[int, int], vertex: int
) -> tuple[int, int]:
    """The name of a graph less a vertex, from the name of the graph less its last vertex."""
    last = len(adjacency) - 1
    if vertex == last:
        return stem
    others = below(last) & ~(1 << vertex)
    smaller, step = unpack(deletions[stem[0], label_of(vertex, stem[1])])
    name = (smaller, compose(others, stem[1], step))
    return name_with_vertex(names, adjacency, others, name, last)


@filling_kernel
def enter_graphs(
    names: Names, deletions: Array, adjacency: Array, first_number: int, codes: Array
) -> None:
    """Name each graph less each vertex. Read backwards, that gives most of the extensions.

    `deletions[graph, vertex]` keeps those names for the next level, if there is one.
    """
    n = len(adjacency)
    for index in range(len(codes)):
        graph = first_number + index
        decode(codes[index], adjacency)
        stem = name_subgraph(names, adjacency, below(n - 1))
        for vertex in range(n):
            smaller, relabelling = _name_deletion(names, deletions, adjacency, stem, vertex)
            if graph < len(deletions):
                deletions[graph, vertex] = pack(smaller, relabelling)
            inverse = vertex << 4 * (n - 1)
            for other in range(n):
                if other != vertex:
                    inverse |= other << 4 * label_of(other, relabelling)
            slot = extension_slot(names, smaller, n - 1, relabel(adjacency[vertex], relabelling))
            _record_extension(names, slot, graph, inverse)


@inline
def _place_among(sorted_codes: Array, code: int) -> int:
    low, high = 0, len(sorted_codes)
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if sorted_codes[middle] <= code else (low, middle)
    return low


@filling_kernel
def search_extensions(
    names: Names,
    adjacency: Array,
    parents: tuple[int, Array],
    level: tuple[int, Array],
    edge_counts: tuple[int, int],
    search: Search,
) -> None:
    """Find the extensions that no deletion gave, because the parent has automorphisms.

    `parents` and `level` are each a first number and ascending codes. The level holds the graphs
    from one of the `edge_counts` to the other.
    """
    last = len(adjacency) - 1
    for index in range(len(parents[1])):
        parent_code = parents[1][index]
        decode(parent_code, adjacency[:last])
        for neighbours in range(1 << last):
            slot = extension_slot(names, parents[0] + index, last, neighbours)
            edges = size_of(parent_code) + size_of(neighbours)
            if names.numbers[slot] or not edge_counts[0] <= edges <= edge_counts[1]:
                continue
            for vertex in range(last):
                joined = neighbours >> vertex & 1
                adjacency[vertex] = adjacency[vertex] & below(last) | joined << last
            adjacency[last] = neighbours
            code = canonicalise(adjacency, search)[0]
            relabelling = 0
            for label in range(last + 1):
                relabelling |= label << 4 * search.best_order[label]
            _record_extension(names, slot, level[0] + _place_among(level[1], code), relabelling)
