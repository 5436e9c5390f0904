"""The canonical labelling and the automorphisms of one graph."""

from collections.abc import Sequence
from math import factorial
from typing import NamedTuple

import networkx as nx
import numpy as np

from mec.enumerator.graphs.canonical import canonical_form, new_search
from mec.enumerator.graphs.plain import (
    Adjacency,
    all_vertices,
    components,
    edge_list,
    induced,
    members,
)


class Canonical(NamedTuple):
    code: int
    automorphisms: int
    adjacency: Adjacency


def canonical(adjacency: Adjacency) -> Canonical:
    """For graphs whose code fits in a word."""
    search = new_search(len(adjacency))
    code, automorphisms = canonical_form(np.array(adjacency, np.int64), search)
    order = search.best_order[: len(adjacency)].tolist()
    return Canonical(code, automorphisms, induced(adjacency, order))


def _coloured(adjacency: Adjacency, fixed: Sequence[int]) -> nx.Graph:
    """Give each fixed vertex its own colour, and refine the colours by those of neighbours."""
    colours = [fixed.index(vertex) if vertex in fixed else -1 for vertex in range(len(adjacency))]
    while True:
        signatures = [
            (colour, *sorted(colours[other] for other in members(neighbours)))
            for colour, neighbours in zip(colours, adjacency, strict=True)
        ]
        distinct = sorted(set(signatures))
        if len(distinct) == len(set(colours)):
            break
        colours = [distinct.index(signature) for signature in signatures]
    graph = nx.Graph(edge_list(adjacency))
    graph.add_nodes_from((vertex, {"colour": colour}) for vertex, colour in enumerate(colours))
    return graph


def _are_alike(first: nx.Graph, second: nx.Graph) -> bool:
    return bool(nx.vf2pp_is_isomorphic(first, second, node_label="colour"))


def _connected_automorphisms(adjacency: Adjacency) -> int:
    """The product of the orbit sizes along a chain of stabilisers."""
    count, graph = 1, _coloured(adjacency, [])
    for vertex in range(len(adjacency)):
        colours = graph.nodes(data="colour")
        rivals = [other for other in graph if other != vertex and colours[other] == colours[vertex]]
        graph = _coloured(adjacency, range(vertex + 1))
        images = (_coloured(adjacency, [*range(vertex), other]) for other in rivals)
        count *= 1 + sum(_are_alike(graph, image) for image in images)
    return count


def count_automorphisms(adjacency: Adjacency) -> int:
    """For graphs of any size. Isomorphic components can also change places."""
    parts = [
        induced(adjacency, list(members(component)))
        for component in components(adjacency, all_vertices(adjacency))
    ]
    count = 1
    while parts:
        model = _coloured(parts[0], [])
        others = [part for part in parts if not _are_alike(model, _coloured(part, []))]
        copies = len(parts) - len(others)
        count *= factorial(copies) * _connected_automorphisms(parts[0]) ** copies
        parts = others
    return count
