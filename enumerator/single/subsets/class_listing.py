"""List the classes on one skeleton as essential graphs, one at a time.

A chain graph is essential exactly if each chain component is chordal, its vertices all have the
same parents, and it cannot merge into a component above it (Studeny's legal merging). The search
places chain components from the sources down. A vertex is *blocked* while it needs one more parent:
either it could merge upwards, or it was passed over, which makes the order of placing unique.
The search can be finished exactly if every connected part of what is left has an unblocked vertex.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice
from math import prod
from typing import NamedTuple

from mec.enumerator.graphs.plain import (
    all_vertices,
    components,
    is_clique,
    neighbours_of,
    vertices_in,
)
from mec.enumerator.single.subsets.solution import Solution

_REMEMBERED = 1 << 20


class EssentialGraph(NamedTuple):
    size: int
    directed: list[tuple[int, int]]
    undirected: list[tuple[int, int]]
    immoralities: list[tuple[int, int, int]]  # (a, b, c) for a -> b <- c.

    def renamed(self, new: Sequence[int]) -> "EssentialGraph":
        """Give the vertex v the number `new[v]`, and keep every list in ascending order."""
        lines = ((new[a], new[b]) for a, b in self.undirected)
        triples = ((new[a], new[b], new[c]) for a, b, c in self.immoralities)
        return EssentialGraph(
            self.size,
            sorted((new[a], new[b]) for a, b in self.directed),
            sorted((a, b) if a < b else (b, a) for a, b in lines),
            sorted((a, b, c) if a < c else (c, b, a) for a, b, c in triples),
        )


class _Search:
    """The search through one skeleton's essential graphs.

    In its methods, `left` is the vertices still to place, and `size` is what the sizes of their
    chain components must multiply to, or None for any.
    """

    def __init__(self, solution: Solution) -> None:
        self._adjacency = solution.adjacency
        self._moral_count = lru_cache(_REMEMBERED)(solution.moral_count)
        self._largest_class = lru_cache(_REMEMBERED)(solution.largest_class)
        self._dead_ends: set[tuple[int, int, int | None]] = set()

    def _chordal_sets(self, grown: int, allowed: int, size: int | None) -> Iterator[int]:
        """Yield the connected chordal sets that `grown` can grow into, larger ones first."""
        count = self._moral_count(grown)
        # Each vertex is the source of some moral orientation. The count itself is no bound on
        # further growth: a bowtie has 20, and the fan that contains it 18.
        if not count or (size and grown.bit_count() > size):
            return
        for vertex in vertices_in(neighbours_of(self._adjacency, grown) & allowed & ~grown):
            yield from self._chordal_sets(grown | 1 << vertex, allowed, size)
            allowed &= ~(1 << vertex)
        if not size or size % count == 0:
            yield grown

    def _sources(self, left: int, blocked: int, size: int | None) -> Iterator[tuple[int, int]]:
        """Yield each chain component that can come next, and the vertices blocked after it."""
        adjacency = self._adjacency
        for seed in vertices_in(next(components(adjacency, left)) & ~blocked):
            parents = adjacency[seed] & ~left
            siblings = sum(
                1 << v for v in vertices_in(left & ~blocked) if adjacency[v] & ~left == parents
            )
            for source in self._chordal_sets(1 << seed, siblings, size):
                children = neighbours_of(adjacency, source) & left & ~source
                mergeable = sum(
                    1 << child
                    for child in vertices_in(children)
                    if adjacency[child] & ~left == parents
                    and is_clique(adjacency, adjacency[child] & source)
                )
                yield source, blocked & ~children | mergeable
            blocked |= 1 << seed

    def _is_promising(self, left: int, blocked: int, size: int | None) -> bool:
        """Tell whether the search may be able to finish from here."""
        parts = list(components(self._adjacency, left))
        if not all(part & ~blocked for part in parts) or (left, blocked, size) in self._dead_ends:
            return False
        return size is None or size <= prod(map(self._largest_class, parts))

    def chains(self, left: int, blocked: int, size: int | None) -> Iterator[tuple[int, ...]]:
        """Yield the ways to finish an essential graph, each as its chain components in order."""
        if not left:
            yield ()
            return
        is_dead_end = True
        for source, now_blocked in self._sources(left, blocked, size):
            state = (left & ~source, now_blocked, size and size // self._moral_count(source))
            if self._is_promising(*state):
                for chain in self.chains(*state):
                    is_dead_end = False
                    yield (source, *chain)
        if is_dead_end and len(self._dead_ends) < _REMEMBERED:
            self._dead_ends.add((left, blocked, size))

    def graph_of(self, chain: tuple[int, ...]) -> EssentialGraph:
        """Build the essential graph that has these chain components, sources first."""
        adjacency = self._adjacency
        graph, placed = EssentialGraph(prod(map(self._moral_count, chain)), [], [], []), 0
        for component in chain:
            for vertex in vertices_in(component):
                parents = list(vertices_in(adjacency[vertex] & placed))
                graph.directed.extend((parent, vertex) for parent in parents)
                graph.undirected.extend(
                    (vertex, v) for v in vertices_in(adjacency[vertex] & component) if vertex < v
                )
                graph.immoralities.extend(
                    (a, vertex, c) for a, c in combinations(parents, 2) if not adjacency[a] >> c & 1
                )
            placed |= component
        return EssentialGraph(
            graph.size, sorted(graph.directed), sorted(graph.undirected), sorted(graph.immoralities)
        )


def essential_graphs(solution: Solution, size: int | None = None) -> Iterator[EssentialGraph]:
    """List every class, or those of one size, in an order fixed by the labelled graph."""
    search = _Search(solution)
    chains = search.chains(all_vertices(solution.adjacency), 0, size)
    # Knowing the number saves searching on after the last one.
    return map(search.graph_of, islice(chains, min(solution.class_count(size), 2**62)))
