import random
from collections import Counter
from math import factorial

import cliquepicking
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mec.catalog import InputError, analyse, classes

import naive
from support import SAMPLES, graph6, graphs


@pytest.mark.parametrize(
    ("graph", "class_count", "dag_count"),
    [
        (nx.complete_bipartite_graph(3, 3), 104, 230),
        (nx.petersen_graph(), 5275, 16680),
        (SAMPLES / "asia-edges.csv", 71, 240),
        (r"HD\DMxR", 5828, 17262),
        (nx.complete_graph(16), 1, factorial(16)),
    ],
)
def test_known_counts(graph, class_count, dag_count):
    record = analyse(graph)
    assert (record.classes, record.dags) == (class_count, dag_count)


def test_known_records():
    assert analyse(nx.cycle_graph(4)).histogram == {1: 2, 3: 4}
    assert analyse(r"HD\DMxR").v_configurations == 37
    triangle = analyse(nx.complete_graph(3))
    assert (triangle.histogram, triangle.v_configurations) == ({6: 1}, 0)


def test_paths_have_fibonacci_class_counts():
    fibonacci = [1, 1]
    while len(fibonacci) < 20:
        fibonacci.append(fibonacci[-1] + fibonacci[-2])
    assert [analyse(nx.path_graph(n)).classes for n in range(1, 21)] == fibonacci


@given(graphs(6))
def test_counts_by_immoralities_equal_brute_force(graph):
    record, expected = analyse(graph, immoralities=True), Counter(map(len, naive.classes(graph)))
    assert record.by_immoralities == naive.by_immoralities(graph)
    assert record.immorality_counts == tuple(expected[j] for j in range(max(expected) + 1))


@given(graphs(11), st.randoms(use_true_random=False))
def test_the_record_does_not_depend_on_the_labelling(graph, generator):
    order = generator.sample(list(graph), len(graph))
    assert analyse(nx.to_numpy_array(graph, order)) == analyse(graph)


@pytest.mark.parametrize("seed", range(5))
def test_dags_past_the_catalogs_range_equal_the_chromatic_polynomial_at_minus_one(seed):
    graph = nx.gnm_random_graph(13, 15, seed)
    record = analyse(graph)

    def acyclic_orientations(edges):  # Deletion and contraction (Stanley).
        if not edges:
            return 1
        (a, b), *rest = edges
        merged = {tuple(sorted(a if v == b else v for v in edge)) for edge in rest}
        return acyclic_orientations(rest) + acyclic_orientations(sorted(merged))

    assert record.dags == acyclic_orientations(sorted(graph.edges))
    assert (record.code, record.graph6) == (None, graph6(graph))
    assert record.automorphisms == sum(1 for _ in nx.vf2pp_all_isomorphisms(graph, graph))
    assert record.is_chordal == nx.is_chordal(graph)


def test_components_multiply_beyond_64_bits():
    record = analyse(nx.disjoint_union_all([nx.complete_graph(10)] * 5))
    assert record.histogram == {factorial(10) ** 5: 1}
    assert record.automorphisms == factorial(10) ** 5 * factorial(5)


@pytest.mark.parametrize(
    "graph", [nx.complement(nx.path_graph(19)), nx.grid_2d_graph(9, 9), nx.empty_graph(2001)]
)
def test_graphs_past_the_limit_are_refused(graph):
    with pytest.raises(InputError, match="limit"):
        analyse(graph)


def test_matrices_in_memory():
    matrix = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
    shuffled = pd.DataFrame(matrix, list("abc"), list("abc")).loc[list("cab")]
    for form in (matrix, np.array(matrix, bool), shuffled, pl.DataFrame(matrix, orient="row")):
        assert analyse(form) == analyse("a-b, b-c")


@pytest.mark.parametrize("graph", [[[0, 1], [1]], [[1]], [[0, np.nan], [1, 0]], None, 7, [], ""])
def test_what_is_no_graph_is_refused(graph):
    with pytest.raises(InputError):
        analyse(graph)


def _numbered(items):
    return frozenset(tuple(map(int, item)) for item in items)


@given(graphs(6))
def test_essential_graphs_equal_brute_force(graph):
    expected = Counter(
        (immoralities, frozenset.intersection(*members), len(members))
        for immoralities, members in naive.classes(graph).items()
    )
    listed = ((_numbered(c.immoralities), _numbered(c.directed), c.size) for c in classes(graph))
    assert Counter(listed) == expected


@pytest.mark.parametrize("seed", range(6))
def test_class_sizes_equal_cliquepicking(seed):
    generator = random.Random(seed)
    graph = nx.gnm_random_graph(generator.randint(9, 13), generator.randint(14, 36), seed)
    for size in list(analyse(graph).histogram)[::3]:
        listed = list(classes(graph, size=size, limit=5))
        assert listed
        for each in listed:
            arcs = [*each.directed, *each.undirected, *(edge[::-1] for edge in each.undirected)]
            assert cliquepicking.mec_size(list(_numbered(arcs))) == each.size == size


def test_listing_by_size_agrees_with_the_histogram():
    for graph in nx.graph_atlas_g()[1:209]:
        sizes = analyse(graph).histogram
        assert {size: len(list(classes(graph, size=size))) for size in sizes} == sizes


def test_a_subgraph_can_have_a_larger_class_than_its_graph():
    fan = nx.Graph([(0, 1), (0, 2), (0, 5), (1, 2), (1, 3), (1, 4), (1, 5), (3, 4), (4, 5)])
    assert len(list(classes(fan, size=18))) == naive.histogram(fan)[18] == 1
