from itertools import product

import networkx as nx
import numpy as np
import pytest
from sparse_graphs import adjacency, fibonacci, k_tree, shuffled

from mec.enumerator.single.counts import by_heights, by_subsets
from mec.enumerator.single.effort import Budget, OverBudgetError
from mec.enumerator.single.elimination import best_elimination
from mec.enumerator.single.heights import tables, terms, weak_orders


def counts(graph, budget=None):
    component = adjacency(graph)
    return by_heights(component, best_elimination(component, 7), budget or Budget())[:3]


def test_every_weak_order_comes_once_with_and_once_without_a_floor():
    fubini = [1, 3, 13, 75, 541, 4683, 47293]  # A000670
    assert [weak_orders.order_count(size) for size in range(1, 8)] == [2 * f for f in fubini]
    orders = weak_orders.comparisons(5)
    assert np.unique(np.vstack([orders.no_higher, orders.floor]), axis=1).shape[1] == 2 * 541


@pytest.mark.parametrize(("width", "share_kept"), list(product([2, 3, 4, 5], [0.5, 0.8, 1])))
def test_counts_equal_the_recurrence_over_subsets(width, share_kept):
    for n in (11, 14, 20 - width):
        graph = k_tree(n, width, seed=n, share_kept=share_kept)
        assert counts(graph) == by_subsets(adjacency(graph), False)[:3]


@pytest.mark.parametrize("graph", [k_tree(13, 6, share_kept=0.7), k_tree(11, 6), k_tree(8, 7)])
def test_the_widest_orders(graph):
    assert counts(graph) == by_subsets(adjacency(graph), False)[:3]


@pytest.mark.parametrize("seed", range(4))
def test_small_pieces_and_the_change_of_basis_change_nothing(monkeypatch, seed):
    graph = k_tree(40, 3, seed, share_kept=0.85)
    monkeypatch.setattr(terms, "_PAIRS_PER_TERM", 10**9)
    expected = counts(graph)
    monkeypatch.setattr(terms, "_PAIRS_PER_TERM", 0)
    monkeypatch.setattr(tables, "_TERMS_PER_PIECE", 100)
    assert counts(graph) == expected


def test_sums_and_products_that_would_overflow_a_word_are_exact():
    large = terms.Terms(np.zeros(3, np.int64), np.full(3, 2**62))
    assert terms.collected(large).values.tolist() == [3 * 2**62]
    one = terms.Terms(np.zeros(1, np.int64), np.array([-(2**32)]))
    assert terms.product(one, one, 1).values.tolist() == [2**64]


def test_a_long_path_and_a_long_cycle():
    assert counts(shuffled(nx.path_graph(2000))) == (fibonacci(2000), 2**1999, True)
    lucas = fibonacci(499) + fibonacci(501)
    assert counts(shuffled(nx.cycle_graph(500))) == (lucas - 1, 2**500 - 2, False)


def test_a_hub():
    assert counts(nx.star_graph(1200)) == (2**1200 - 1200, 2**1200, True)


def test_a_k_tree_has_a_dag_for_each_place_of_each_vertex_in_its_clique():
    assert counts(k_tree(200, 3))[1] == 24 * 4**196


def test_a_count_past_a_word_does_not_depend_on_the_order_of_elimination():
    graph = k_tree(120, 3, share_kept=0.7)
    assert counts(graph) == counts(shuffled(graph, 1))
    assert counts(graph)[0] > 2**128


def test_the_budget_and_the_limit_on_a_table_stop_the_work(monkeypatch):
    with pytest.raises(OverBudgetError):
        counts(k_tree(30, 4), Budget(100_000))
    monkeypatch.setattr(tables, "MAX_TABLE_TERMS", 100)
    with pytest.raises(OverflowError, match="100 terms"):
        counts(k_tree(30, 4))
