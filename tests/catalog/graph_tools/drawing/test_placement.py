from itertools import combinations

import networkx as nx
import pytest

from mec.catalog.browsing.graph_links import from_graph6
from mec.catalog.graph_tools.drawing.placement import place_vertices

from support import graph6


@pytest.mark.parametrize("text", ["Cr", "Cl", "C]"])
def test_a_4_cycle_is_an_upright_square(text):
    graph = from_graph6(text)
    places = place_vertices(graph)
    for a, b in graph.undirected:
        side = places[a] - places[b]
        assert sorted([abs(side.real), abs(side.imag)]) == pytest.approx([0, 2**0.5])


def test_no_vertex_lies_on_another_or_on_an_edge_that_is_not_its_own():
    for graph in [*nx.graph_atlas_g()[1:209], *nx.nonisomorphic_trees(8), nx.petersen_graph()]:
        named = from_graph6(graph6(graph))
        places = place_vertices(named)
        assert all(abs(a - b) > 0.15 for a, b in combinations(places.values(), 2))
        for a, b in named.undirected:
            for other in (places[vertex] for vertex in places.keys() - {a, b}):
                detour = (
                    abs(places[a] - other) + abs(other - places[b]) - abs(places[a] - places[b])
                )
                assert detour > 0.005
