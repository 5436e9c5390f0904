"""The engine for graphs with many twins, against the other engines and against formulas."""

from math import factorial

import networkx as nx
import pytest
from sparse_graphs import adjacency, shuffled, with_twins

from mec.catalog import analyse
from mec.enumerator.single import by_components
from mec.enumerator.single.counts import by_heights, by_subsets, by_twins
from mec.enumerator.single.effort import Budget
from mec.enumerator.single.elimination import best_elimination
from mec.enumerator.single.heights import tables
from mec.enumerator.single.twins import twin_groups
from mec.enumerator.totals.maxima.multipartite import multipartite_classes

import naive
from support import rows


def test_every_graph_on_up_to_7_vertices_equals_the_catalog(seven):
    records = rows(seven, "SELECT n, code, classes, dags, is_chordal FROM skeletons")
    assert len(records) == 1252
    for record in records:
        graph = adjacency(shuffled(naive.graph_of(record["n"], record["code"])))
        assert by_twins(graph)[:3] == (record["classes"], record["dags"], record["is_chordal"])


def test_random_graphs_with_twins_of_both_kinds_equal_the_subsets():
    for seed in range(40):
        graph = adjacency(with_twins(seed))
        assert by_twins(graph)[:3] == by_subsets(graph, False)[:3]


def test_groups_of_both_kinds_are_found():
    assert twin_groups(adjacency(nx.complete_multipartite_graph(3, 1, 1))) == [0b111, 0b11000]


@pytest.mark.parametrize("parts", [(9, 8, 7), (60, 30), (6, 5, 4, 1, 1, 1, 1)])
def test_a_wide_complete_multipartite_graph(parts):
    record = analyse(nx.complete_multipartite_graph(*parts))
    assert record.classes == multipartite_classes(parts, {}) and not record.is_chordal
    assert record.histogram is None and "twins" in record.notes[-1]


def test_a_large_clique():
    record = analyse("K100")
    assert (record.classes, record.dags, record.is_chordal) == (1, factorial(100), True)


def test_a_narrow_graph_takes_the_quicker_engine(monkeypatch):
    graph = nx.complete_multipartite_graph(5, 20)
    component = adjacency(graph)
    expected = by_heights(component, best_elimination(component, 7), Budget())
    monkeypatch.setattr(by_components, "by_heights", None)
    record = analyse(graph, budget=0)
    assert (record.classes, record.dags, record.is_chordal) == expected[:3]
    assert "budget is 0" in record.notes[-1]  # So a budget would still try for the histogram.


def test_the_twins_take_over_if_the_heights_overflow(monkeypatch):
    monkeypatch.setattr(tables, "MAX_TABLE_TERMS", 0)
    assert analyse("K(2,30)", budget=0).classes == multipartite_classes((30, 2), {})
