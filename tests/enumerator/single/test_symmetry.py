from math import factorial

import networkx as nx
import pytest
from sparse_graphs import adjacency, shuffled

from mec.enumerator.single.symmetry import count_automorphisms


def test_every_graph_on_up_to_6_vertices_equals_networkx():
    for graph in nx.graph_atlas_g()[1:209]:
        expected = sum(1 for _ in nx.vf2pp_all_isomorphisms(graph, graph))
        assert count_automorphisms(adjacency(graph)) == expected


_LARGE = {
    "star": (lambda: nx.star_graph(1999), factorial(1999)),
    "no edges": (lambda: nx.empty_graph(2000), factorial(2000)),
    "matching": (lambda: _copies(nx.path_graph(2), 1000), 2**1000 * factorial(1000)),
    "pentagons": (lambda: _copies(nx.cycle_graph(5), 400), 10**400 * factorial(400)),
    "Petersen graphs": (lambda: _copies(nx.petersen_graph(), 50), 120**50 * factorial(50)),
    "binary tree": (lambda: nx.balanced_tree(2, 9), 2**511),
    "cycle": (lambda: nx.cycle_graph(2000), 4000),
    "grid": (lambda: nx.grid_2d_graph(6, 300), 4),
    "Frucht graph": (nx.frucht_graph, 1),
}


def _copies(graph, count):
    return nx.disjoint_union_all([graph] * count)


@pytest.mark.parametrize("name", _LARGE)
def test_large_groups_are_exact(name):
    build, expected = _LARGE[name]
    assert count_automorphisms(adjacency(shuffled(build()))) - expected == 0
