from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from sparse_graphs import adjacency, k_tree, shuffled

from mec.enumerator.single.elimination import best_elimination, estimated_width, first_elimination

from support import graphs


@given(graphs(10))
def test_an_order_has_the_neighbours_that_it_claims_and_shows_chordality(graph):
    found = first_elimination(adjacency(graph), 10)
    assert found.adds_edges_to(adjacency(graph)) != nx.is_chordal(graph)
    for vertex in found.order:
        assert found.later[vertex] == sum(1 << other for other in graph[vertex])
        graph.add_edges_from(combinations(list(graph[vertex]), 2))
        graph.remove_node(vertex)
    assert not graph


@pytest.mark.parametrize(
    "graph",
    [
        nx.grid_2d_graph(6, 60),
        nx.complete_bipartite_graph(6, 300),
        nx.power(nx.path_graph(300), 6),
        nx.circulant_graph(200, [1, 2, 3]),
        k_tree(300, 6),
        k_tree(300, 6, share_kept=0.7),
    ],
)
def test_width_6_is_found_in_any_labelling(graph):
    assert best_elimination(adjacency(shuffled(graph)), 7).width == 6


def test_a_wide_graph_has_no_order_but_an_estimate():
    for graph, width in ((nx.complete_graph(300), 299), (k_tree(60, 9), 9)):
        assert best_elimination(adjacency(graph), 7) is None
        assert estimated_width(adjacency(graph)) == width
