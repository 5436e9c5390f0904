"""Where the vertices of a drawing go. Places are complex numbers, within about 1 of the origin."""

import cmath
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

import networkx as nx

from mec.enumerator.graphs.plain import (
    Adjacency,
    all_vertices,
    complement,
    components,
    edge_list,
    members,
)

_MOST_VERTICES_FOR_SPRINGS = 30


def _groups(adjacency: Adjacency) -> list[int]:
    """The components, or else the parts of a join, such as a complete multipartite graph."""
    splits = (
        components(graph, all_vertices(graph)) for graph in (adjacency, complement(adjacency))
    )
    return max(map(list, splits), key=len)


def _circle(adjacency: Adjacency) -> list[complex]:
    """Groups stand apart, with the first one centred at the top."""
    groups = _groups(adjacency)
    gap = 0 if len(groups) == 1 else 0.2 if len(adjacency) < 5 else 1.2
    turn = len(adjacency) + gap * len(groups)
    places, slot = [0j] * len(adjacency), (1 - groups[0].bit_count()) / 2
    for group in groups:
        for vertex in members(group):
            places[vertex] = -1j * cmath.exp(2j * cmath.pi * slot / turn)
            slot += 1
        slot += gap
    return places


def _clearance(places: Sequence[complex], edges: Sequence[tuple[int, int]]) -> float:
    """How near a vertex comes to another, or to an edge that is not its own."""
    gaps = [abs(a - b) / 2 for a, b in combinations(places, 2)]
    for a, b in edges:
        span = places[b] - places[a]
        for vertex in set(range(len(places))) - {a, b}:
            along = min(1, max(0, ((places[vertex] - places[a]) / span).real))
            gaps.append(abs(places[a] + along * span - places[vertex]))
    return min(gaps)


def _laid_flat(places: Sequence[complex]) -> list[complex]:
    """Centred, with the two farthest vertices at -1 and 1."""
    left, right = max(combinations(places, 2), key=lambda pair: abs(pair[0] - pair[1]))
    return [(2 * place - left - right) / (right - left) for place in places]


@lru_cache(maxsize=64)
def place_vertices(adjacency: Adjacency) -> list[complex]:
    n, edges = len(adjacency), edge_list(adjacency)
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    if (
        n <= _MOST_VERTICES_FOR_SPRINGS
        and len(edges) < 1.5 * n
        and len(_groups(adjacency)) == 1 < n
    ):
        trials = (nx.spring_layout(graph, seed=seed, iterations=150) for seed in range(8))
        layouts = [[complex(*trial[vertex]) for vertex in range(n)] for trial in trials]
        best = max(layouts, key=lambda places: _clearance(places, edges))
        if _clearance(best, edges) * max(n, 10) > 1.3:
            return _laid_flat(best)
    return _circle(adjacency) if n > 1 else [0j]
