"""Where the vertices of an acyclic graph go, in layers from the top. Places are in pixels."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from statistics import fmean

import igraph
import networkx as nx

from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair

_LAYER_HEIGHT, _GAP = 62, 14


def _downwards(graph: NamedGraph) -> nx.DiGraph:
    """Direct the undirected edges too, along an order that the arrows follow."""
    dag = nx.empty_graph(len(graph.names), nx.DiGraph)
    dag.add_edges_from(graph.directed)
    order = list(nx.lexicographical_topological_sort(dag))
    dag.add_edges_from(sorted(edge, key=order.index) for edge in graph.undirected)
    return dag


def place_in_layers(
    graph: NamedGraph, widths: Sequence[float]
) -> tuple[list[complex], dict[Pair, list[complex]]]:
    """Place boxes of these widths, and give each edge a place in every layer from end to end."""
    dag = _downwards(graph)
    depth = {v: d for d, layer in enumerate(nx.topological_generations(dag)) for v in layer}
    for vertex in reversed(depth):  # Each sinks to just above its children, to shorten the edges.
        depth[vertex] = min((depth[child] - 1 for child in dag[vertex]), default=depth[vertex])
    layers, routes = [depth[vertex] for vertex in dag], {}
    for a, b in dag.edges:  # A bend is one more vertex. igraph's versions differ on their own.
        crossed = range(depth[a] + 1, depth[b])
        routes[a, b] = [a, *range(len(layers), len(layers) + len(crossed)), b]
        layers += crossed
    steps = [step for route in routes.values() for step in pairwise(route)]
    layout = igraph.Graph(len(layers), steps, directed=True).layout_sugiyama(layers)

    # igraph takes all to be equally wide, so a wide one pushes the rest of its layer to the right.
    column, free_from, places = fmean(widths) + _GAP, dict.fromkeys(layers, -inf), {}
    for x, vertex in sorted((layout[vertex][0], vertex) for vertex in range(len(layers))):
        half = widths[vertex] / 2 if vertex in dag else 0
        centre = max(x * column, free_from[layers[vertex]] + half)
        free_from[layers[vertex]] = centre + half + _GAP
        places[vertex] = complex(centre, layers[vertex] * _LAYER_HEIGHT)
    placed_routes = {edge: [places[vertex] for vertex in route] for edge, route in routes.items()}
    return [places[vertex] for vertex in dag], placed_routes
