"""Where the vertices of a small graph go. Places are complex numbers, within about 1 of 0."""

import cmath
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import cos, pi, sin

import networkx as nx
import numpy as np

from mec.catalog.graph_tools.drawing.shapes import (
    complement_of,
    connected_parts,
    is_cycle,
    is_petersen,
)
from mec.catalog.graph_tools.readers.graph import NamedGraph

_TRIALS, _STEPS = 6, 60


def _on_circle(turns: float) -> complex:
    """The point of the unit circle that lies so many turns clockwise from the top."""
    return -1j * cmath.exp(2j * cmath.pi * turns)


def _polygon(ring: Sequence[int]) -> dict[int, complex]:
    """A regular polygon that stands on a side, so that a 4-cycle is an upright square."""
    shift = 0.5 * (len(ring) % 2 == 0)
    return {vertex: _on_circle((step - shift) / len(ring)) for step, vertex in enumerate(ring)}


def _pentagon_and_star(graph: nx.Graph) -> dict[int, complex]:
    outer = _polygon(next(nx.simple_cycles(graph, length_bound=5)))
    spokes = ((a, b) for a in outer for b in graph[a] if b not in outer)
    return outer | {inner: outer[vertex] / 2 for vertex, inner in spokes}


def _circle(groups: list[list[int]]) -> dict[int, complex]:
    """All vertices on a circle, with gaps between the groups and the first group at the top."""
    n = sum(map(len, groups))
    gap = 0 if len(groups) in (1, n) else 0.2 if n < 5 else 1.2
    places, slot = {}, (1 - len(groups[0])) / 2
    for group in groups:
        for vertex in group:
            places[vertex] = _on_circle(slot / (n + gap * len(groups)))
            slot += 1
        slot += gap
    return places


def place_in_rings(
    parts: Sequence[Sequence[int]], radius: float
) -> tuple[dict[int, complex], list[tuple[complex, float]]]:
    """Place vertices of this radius part by part. Also returns each part's centre and radius."""
    spreads = [1.15 * radius / sin(pi / len(part)) if part[1:] else 0 for part in parts]
    # The rings keep clear of each other, and of the lines between other rings.
    angle = pi / len(parts)
    reach = (max(spreads) + 2 * radius) * max(1.3 / sin(angle), 1 / (1 - cos(2 * angle)))
    places: dict[int, complex] = {}
    rings = []
    for part, spread, way in zip(parts, spreads, _polygon(range(len(parts))).values(), strict=True):
        places |= {vertex: reach * way + spread * at for vertex, at in _polygon(part).items()}
        rings.append((reach * way, spread + 1.5 * radius))
    return places, rings


def _clearance(places: np.ndarray, edges: np.ndarray) -> float:
    """How near a vertex comes to another, or to an edge that is not its own."""
    starts, spans = places[edges[:, 0]], places[edges[:, 1]] - places[edges[:, 0]]
    offsets = places[:, None] - starts
    to_edges = abs(offsets - np.clip((offsets / spans).real, 0, 1) * spans)
    to_edges[edges.T, np.arange(len(edges))] = np.inf
    between = abs(places[:, None] - places)[np.triu_indices(len(places), 1)]
    return float(min(to_edges.min(), between.min() / 2))


def _laid_flat(places: np.ndarray) -> np.ndarray:
    """Centre, turn and scale a layout, so that its two farthest vertices are level and 2 apart."""
    left, right = max(combinations(places, 2), key=lambda pair: abs(pair[0] - pair[1]))
    level = (2 * places - left - right) / (right - left)
    return level - 0.5j * (level.imag.min() + level.imag.max())


def _by_distances(graph: nx.Graph) -> dict[int, complex] | None:
    """A layout whose distances follow the graph's, or None if every trial is too crowded.

    It is stress majorisation, all trials at once. networkx's layouts are too slow for 50 a page.
    """
    n = len(graph)
    distances = nx.floyd_warshall_numpy(graph, range(n))
    distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() / 2 + 1
    weights = np.divide(1, distances**2, out=np.zeros((n, n)), where=distances > 0)
    solver = np.linalg.pinv(np.diag(weights.sum(1)) - weights)
    trials = np.random.default_rng(0).normal(size=(_TRIALS, n, 2)) @ [1, 1j]
    for _ in range(_STEPS):
        ways = trials[:, :, None] - trials[:, None, :]
        trials = (weights * distances * ways / (abs(ways) + 1e-9)).sum(2) @ solver
    edges = np.array(graph.edges)
    stresses = (weights * (abs(trials[:, :, None] - trials[:, None, :]) - distances) ** 2).sum(
        (1, 2)
    )
    for trial in np.argsort(stresses):
        if _clearance(places := _laid_flat(trials[trial]), edges) * max(n, 10) > 0.9:
            return dict(enumerate(map(complex, places)))
    return None


@lru_cache(maxsize=500)
def place_vertices(named: NamedGraph) -> dict[int, complex]:
    """Place each vertex: as a well-known graph is drawn, by distances, or on a circle."""
    n = len(named.names)
    graph = nx.empty_graph(n)
    graph.add_edges_from(edge[:2] for edge in named.edges)
    if n == 1:
        return {0: 0j}
    if is_cycle(named):
        return _polygon(list(nx.dfs_preorder_nodes(graph)))
    if is_petersen(named):
        return _pentagon_and_star(graph)
    # The groups are the components, or else the parts of a join, such as K(4,3,3).
    sides = connected_parts(complement_of(named))
    groups = max(connected_parts(named), sides, key=len)
    is_sparse = n > 3 and 0 < len(graph.edges) < (1.5 * n if len(sides) == 1 else n)
    return (is_sparse and _by_distances(graph)) or _circle(groups)
