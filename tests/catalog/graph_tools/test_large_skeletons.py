from math import factorial

import networkx as nx
import pytest
from sparse_graphs import fibonacci, k_tree

from mec.catalog import InputError, analyse, classes
from mec.catalog.graph_tools.listing_api import can_list_classes
from mec.catalog.graph_tools.readers.sources import to_graph
from mec.catalog.graph_tools.skeleton_api import quick_counts
from mec.enumerator.single import limits


def test_the_whole_record_of_a_large_graph():
    graph = k_tree(150, 3, share_kept=0.8)
    record = analyse(graph)
    assert nx.utils.graphs_equal(nx.from_graph6_bytes(record.graph6.encode()), graph)
    assert record.triangles == sum(nx.triangles(graph).values()) // 3
    assert (record.is_connected, record.is_chordal) == (True, nx.is_chordal(graph))
    assert record.labelings * record.automorphisms == factorial(150)
    assert {type(record.classes), type(record.dags), type(record.automorphisms)} == {int}
    assert record.histogram is None and "--budget 10" in record.notes[-1]


def test_each_component_gets_its_own_engine():
    parts = [nx.complete_graph(12), nx.path_graph(30), nx.cycle_graph(9), nx.empty_graph(300)]
    record = analyse(nx.disjoint_union_all(parts), immoralities=True)
    assert record.classes == fibonacci(30) * 75 == sum(record.by_immoralities.values())
    assert record.dags == factorial(12) * 2**29 * 510
    assert record.dags == sum(size * count for size, count in record.histogram.items())
    assert not record.is_chordal and not record.is_connected


def test_the_60_cycle_is_within_the_budget():
    record = analyse(nx.cycle_graph(60))
    assert sum(record.histogram.values()) == fibonacci(59) + fibonacci(61) - 1
    assert sum(size * count for size, count in record.histogram.items()) == 2**60 - 2


def test_a_larger_budget_brings_the_histogram(monkeypatch):
    monkeypatch.setattr(limits, "HISTOGRAM_STEPS", 50_000)
    none, short, enough = (analyse(nx.path_graph(30), budget=budget) for budget in (0, 1, 10))
    assert none.histogram is short.histogram is None
    assert none.classes == short.classes == sum(enough.histogram.values())
    assert "is 0" in none.notes[-1] and "more work" in short.notes[-1] and not enough.notes
    with pytest.raises(InputError, match="0 or more"):
        analyse("a-b", budget=-1)


def test_a_small_graph_needs_no_budget(monkeypatch):
    monkeypatch.setattr(limits, "HISTOGRAM_STEPS", 0)
    monkeypatch.setattr(limits, "SHORT_TRY_STEPS", -(10**9))
    record = analyse(nx.disjoint_union_all([nx.star_graph(19)] * 10), immoralities=True)
    assert sum(record.by_immoralities.values()) == (2**19 - 19) ** 10


def test_counts_come_when_the_components_histograms_are_too_long_to_multiply(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PRODUCT_TERMS", 10)
    graph = nx.disjoint_union_all([nx.path_graph(8)] * 2)
    assert (analyse(graph).classes, analyse(graph).histogram) == (21**2, None)
    assert sum(analyse(graph, budget=100).histogram.values()) == 21**2


@pytest.mark.parametrize(
    ("graph", "fault"),
    [
        (nx.complement(nx.path_graph(19)), "width 16, and the limit is 6.* at most 500,000"),
        (nx.turan_graph(100, 5), "groups of twins must be at most 250,000"),
        (k_tree(40, 7), "width 7, and the limit is 6"),
        (nx.disjoint_union(nx.path_graph(900), k_tree(30, 9)), "30 vertices .* width 9"),
        (nx.path_graph(2001), "2,001 vertices, and the limit is 2,000"),
    ],
)
def test_a_graph_past_the_limits_is_refused_before_any_counting(graph, fault):
    with pytest.raises(InputError, match=fault):
        analyse(graph, progress=lambda *_: pytest.fail("counting began"))


@pytest.mark.parametrize("graph", [nx.path_graph(25), nx.empty_graph(201)])
def test_listing_keeps_its_own_limits(graph):
    assert analyse(graph, budget=0).n == len(graph)
    assert not can_list_classes(to_graph(graph))
    with pytest.raises(InputError, match="`mec skeleton` counts"):
        classes(graph)


def test_progress_runs_to_the_end_of_each_stage():
    seen = {}
    graph = nx.disjoint_union(nx.path_graph(30), nx.cycle_graph(26))
    analyse(graph, progress=lambda stage, done: seen.setdefault(stage, []).append(done))
    assert len(seen) == 2
    for shares in seen.values():
        assert shares == sorted(shares) and 0 <= shares[0] < 0.1 and shares[-1] == pytest.approx(1)


def test_quick_counts_give_what_is_cheap():
    def quick(graph):
        return quick_counts(to_graph(graph))

    assert quick(nx.path_graph(30)).histogram == analyse(nx.path_graph(30)).histogram
    long = quick(nx.path_graph(200))
    assert (long.classes, long.histogram) == (fibonacci(200), None)
    assert quick(k_tree(300, 5)) is quick(nx.complete_graph(100)) is None
