"""A chordal graph's profile: how many vertices have 0, 1, 2 ... neighbours when they are removed.

Simplicial vertices are removed one by one, and the order makes no difference. The counts are packed
into one integer, four bits each, with that for 0 neighbours lowest.
"""

from functools import cache

from mec.enumerator.compiled.bits import below, size_of
from mec.enumerator.compiled.jit import Array, inline, routine
from mec.enumerator.totals.census.extensions import simplicial_of_least_degree


@inline
def profile_of_vertex(neighbours: int) -> int:
    return 1 << 4 * size_of(neighbours)


@routine
def profile_of(adjacency: Array) -> int:
    profile, within = 0, below(len(adjacency))
    while within:
        vertex = simplicial_of_least_degree(adjacency, within)
        within &= ~(1 << vertex)
        profile += profile_of_vertex(adjacency[vertex] & within)
    return profile


@cache
def cliques_in(profile: int) -> int:
    """The non-empty ones. Removing a simplicial vertex with d neighbours takes away 2^d."""
    return sum((profile >> 4 * d & 15) << d for d in range(16))
