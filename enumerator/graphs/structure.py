"""Cliques, components and chordality, within a vertex set of a graph."""

from mec.enumerator.compiled.bits import lowest, size_of, without_lowest
from mec.enumerator.compiled.jit import Array, inline, routine


@inline
def neighbours_of(adjacency: Array, vertices: int) -> int:
    neighbours = 0
    while vertices:
        neighbours |= adjacency[lowest(vertices)]
        vertices = without_lowest(vertices)
    return neighbours


@inline
def non_adjacent_pairs(adjacency: Array, vertices: int) -> int:
    pairs = 0
    while vertices:
        vertex = lowest(vertices)
        vertices = without_lowest(vertices)
        pairs += size_of(vertices & ~adjacency[vertex])
    return pairs


@inline
def is_clique(adjacency: Array, vertices: int) -> bool:
    while vertices:
        vertex = lowest(vertices)
        vertices = without_lowest(vertices)
        if vertices & ~adjacency[vertex]:
            return False
    return True


@inline
def first_component(adjacency: Array, within: int) -> int:
    """The connected component of the lowest vertex."""
    component = frontier = within & -within
    while frontier:
        frontier = neighbours_of(adjacency, frontier) & within & ~component
        component |= frontier
    return component


@routine
def simplicial_vertices(adjacency: Array, within: int) -> int:
    """The vertices whose neighbours form a clique."""
    simplicial, unseen = 0, within
    while unseen:
        vertex = lowest(unseen)
        unseen = without_lowest(unseen)
        simplicial |= is_clique(adjacency, adjacency[vertex] & within) << vertex
    return simplicial


@routine
def is_chordal(adjacency: Array, within: int) -> bool:
    """A graph is chordal exactly if removing simplicial vertices empties it (Fulkerson-Gross)."""
    while size_of(within) > 3:
        simplicial = simplicial_vertices(adjacency, within)
        if size_of(simplicial) < 2:  # A chordal graph has two (Dirac).
            return False
        within &= ~simplicial
    return True
