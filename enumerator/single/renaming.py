"""Graphs that differ only in the names of their vertices. igraph's BLISS tells them apart."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from mec.enumerator.graphs.plain import Adjacency, Pair, edge_list, induced

Renaming = tuple[int, ...]  # Place v holds the new number of the vertex v.


def have_same_edges(one: Adjacency, other: Adjacency) -> bool:
    """Tell whether two undirected graphs are isomorphic, apart from vertices that have no edge."""
    if one == other:  # igraph is slow to import.
        return True
    from igraph import Graph

    parts = (induced(rows, [v for v, row in enumerate(rows) if row]) for rows in (one, other))
    first, second = (Graph(len(part), edge_list(part)) for part in parts)
    return bool(first.isomorphic(second))


def all_skeletons(n: int) -> Iterator[tuple[Adjacency, list[Renaming]]]:
    """Yield each graph on a few vertices, sparsest first, with a renaming for each labelling."""
    pairs = list(combinations(range(n), 2))
    bit = {pair: 1 << i for i, (a, b) in enumerate(pairs) for pair in ((a, b), (b, a))}
    seen: set[int] = set()
    for code in sorted(range(1 << len(pairs)), key=int.bit_count):
        if code not in seen:
            edges = [pair for pair in pairs if code & bit[pair]]
            labellings: dict[int, Renaming] = {}
            for new in permutations(range(n)):
                labellings.setdefault(sum(bit[new[a], new[b]] for a, b in edges), new)
            seen.update(labellings)
            rows = (sum(1 << b for b in range(n) if code & bit.get((a, b), 0)) for a in range(n))
            yield tuple(rows), list(labellings.values())


class Shapes:
    """Remembers partly directed graphs up to renaming, as one integer each."""

    def __init__(self) -> None:
        self._seen: set[tuple[int, int]] = set()

    def is_new(self, n: int, directed: Sequence[Pair], undirected: Sequence[Pair]) -> bool:
        """Tell whether no renaming of this graph has come before, and remember it."""
        from igraph import Graph

        arcs = [*directed, *undirected, *(edge[::-1] for edge in undirected)]
        graph = Graph(n, arcs, directed=True)
        # igraph's versions differ on which way a permutation maps, so only igraph applies it.
        canonical = graph.permute_vertices(graph.canonical_permutation())
        shape = n, sum(1 << a * n + b for a, b in canonical.get_edgelist())
        is_new = shape not in self._seen
        self._seen.add(shape)
        return is_new
