import networkx as nx
import pytest
from sparse_graphs import adjacency, k_tree, shuffled

from mec.enumerator.single.counts import by_heights, by_subsets, from_histogram
from mec.enumerator.single.effort import Budget, OverBudgetError
from mec.enumerator.single.elimination import best_elimination
from mec.enumerator.single.markings import plan
from mec.enumerator.single.markings.class_sizes import histogram_by_markings


def histogram(graph, with_immoralities=False):
    return histogram_by_markings(adjacency(graph), with_immoralities, Budget())


@pytest.mark.parametrize("with_immoralities", [False, True])
@pytest.mark.parametrize(
    ("n", "width", "share_kept"),
    [(18, 1, 1), (18, 2, 0.5), (16, 2, 1), (15, 3, 0.3), (12, 3, 0.6), (9, 3, 1), (10, 4, 0.3)],
)
def test_histograms_equal_the_recurrence_over_subsets(n, width, share_kept, with_immoralities):
    graph = k_tree(n, width, seed=n, share_kept=share_kept)
    expected = by_subsets(adjacency(graph), with_immoralities).terms
    assert histogram(graph, with_immoralities) == expected


@pytest.mark.parametrize("seed", range(4))
def test_taking_a_part_in_by_pieces_changes_nothing(monkeypatch, seed):
    graph = k_tree(19, 2, seed, share_kept=0.6)
    expected = histogram(graph)
    monkeypatch.setattr(plan, "_CHEAP_MERGE", 0)
    monkeypatch.setattr(plan, "_SMALL_PART", 5)
    assert histogram(graph) == expected


@pytest.mark.parametrize("graph", [nx.cycle_graph(40), k_tree(50, 1), k_tree(35, 2, 0, 0.5)])
def test_a_large_histogram_adds_up_to_the_counts_by_heights(graph):
    component = adjacency(shuffled(graph))
    counts = by_heights(component, best_elimination(component, 7), Budget())
    assert from_histogram(histogram(graph), False)[:2] == counts[:2]


def test_a_star_has_one_class_without_immoralities():
    assert histogram(nx.star_graph(300)) == {0: {1: 2**300 - 301, 301: 1}}


def test_the_budget_stops_the_work():
    with pytest.raises(OverBudgetError):
        histogram_by_markings(adjacency(nx.cycle_graph(40)), False, Budget(100_000))
