"""Every connected chordal graph is a smaller one plus a vertex that is joined to a clique.

That vertex is simplicial. To reach a graph in few ways, it must also be among the simplicial
vertices of least rank: least degree, and then least sum of its neighbours' degrees.
"""

from typing import NamedTuple

from mec.enumerator.compiled.bits import below, lowest, size_of, without_lowest
from mec.enumerator.compiled.jit import Array, inline, integers, routine
from mec.enumerator.graphs.structure import is_clique, simplicial_vertices

_DEGREE_SHIFT = 8  # Above any sum of degrees.


class Extensions(NamedTuple):
    """Of one parent."""

    cliques: Array
    ties: Array  # The simplicial vertices of least rank in the extension, the new one included.
    ranks: Array  # Scratch space, by vertex.


def new_extensions(n: int) -> Extensions:
    return Extensions(integers(1 << n), integers(1 << n), integers(n))


@routine
def simplicial_of_least_degree(adjacency: Array, within: int) -> int:
    best, least_degree, unseen = 0, size_of(within), within
    while unseen:
        vertex = lowest(unseen)
        unseen = without_lowest(unseen)
        neighbours = adjacency[vertex] & within
        if size_of(neighbours) < least_degree and is_clique(adjacency, neighbours):
            best, least_degree = vertex, size_of(neighbours)
    return best


@inline
def _rank(adjacency: Array, neighbours: int) -> int:
    rank = size_of(neighbours) << _DEGREE_SHIFT
    while neighbours:
        rank += size_of(adjacency[lowest(neighbours)])
        neighbours = without_lowest(neighbours)
    return rank


@inline
def _list_cliques(adjacency: Array, largest: int, cliques: Array) -> int:
    """Those of up to `largest` vertices, the empty one first. Returns how many there are."""
    cliques[0], count = 0, 1
    for vertex in range(len(adjacency)):
        for index in range(count):
            clique = cliques[index]
            cliques[count] = clique | 1 << vertex
            count += (clique & ~adjacency[vertex] == 0) & (size_of(clique) < largest)
    return count


@inline
def _ties(adjacency: Array, clique: int, simplicial: int, ranks: Array) -> int:
    """0 if a simplicial vertex of the extension has a lower rank than the new one."""
    new_rank, ties = _rank(adjacency, clique) + size_of(clique), 1
    while simplicial:
        vertex = lowest(simplicial)
        simplicial = without_lowest(simplicial)
        if clique >> vertex & 1:  # It stays simplicial only as a twin of the new vertex.
            ties += adjacency[vertex] & ~clique == 0
        else:
            rank = ranks[vertex] + size_of(adjacency[vertex] & clique)
            if rank < new_rank:
                return 0
            ties += rank == new_rank
    return ties


@routine
def list_extensions(adjacency: Array, found: Extensions) -> int:
    """Fill `found` with the cliques that give a new vertex of least rank, and return how many."""
    n = least_degree = len(adjacency)
    simplicial = simplicial_vertices(adjacency, below(n))
    for vertex in range(n):
        if simplicial >> vertex & 1:
            found.ranks[vertex] = _rank(adjacency, adjacency[vertex])
            least_degree = min(least_degree, size_of(adjacency[vertex]))
    kept = 0
    for index in range(1, _list_cliques(adjacency, least_degree + 1, found.cliques)):
        clique = found.cliques[index]
        ties = _ties(adjacency, clique, simplicial, found.ranks)
        found.cliques[kept], found.ties[kept] = clique, ties
        kept += ties > 0
    return kept
