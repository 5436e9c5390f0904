"""The census against nauty's chordal graphs, networkx's cliques and cliquepicking's class sizes."""

import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from math import factorial

import cliquepicking
import networkx as nx
import pytest

from mec.enumerator.graphs.codes import adjacency_of
from mec.enumerator.graphs.plain import edge_list
from mec.enumerator.totals.census import pieces
from mec.enumerator.totals.census.parents import chordal_graphs
from mec.enumerator.totals.census.pieces import (
    count_piece,
    merged,
    piece_count,
)
from mec.enumerator.totals.census.small import small_census
from mec.enumerator.totals.census.unlisted import graphs_by_profile
from mec.enumerator.totals.limits import MAX_LONG_CENSUS_VERTICES
from mec.enumerator.totals.sizes import _by_cliques

from support import graph6, nauty

census = cache(pieces.census)


def listed(n):
    for code, labelings in zip(*(column.tolist() for column in chordal_graphs(n)[:2]), strict=True):
        graph = nx.empty_graph(n)
        graph.add_edges_from(edge_list(adjacency_of(n, code)))
        yield graph, labelings


def class_size(graph):
    return cliquepicking.mec_size(list(graph.to_directed().edges))


@pytest.mark.parametrize("n", range(2, 9))
def test_the_graphs_are_those_of_geng(n):
    ours = "".join(graph6(graph) + "\n" for graph, _ in listed(n))
    canonical = (nauty("labelg", text=text).split() for text in (ours, nauty("geng", "-cT", n)))
    assert sorted(next(canonical)) == sorted(next(canonical))


@pytest.mark.parametrize("n", [5, 8, 9])
def test_their_automorphisms_are_those_of_nauty(n):
    report = nauty("countg", "--a", text=nauty("geng", "-cT", n))
    theirs = re.findall(r"(\d+) graphs? : groupsize=(\d+)", report)
    ours = Counter((factorial(n) // chordal_graphs(n).labelings).tolist())
    assert ours == {int(order): int(graphs) for graphs, order in theirs}


@pytest.mark.parametrize("b", range(2, 10))  # The last one is compiled.
def test_cliques_and_class_sizes(b):
    expected = Counter()
    for graph, labelings in listed(b):
        expected[len(list(nx.enumerate_all_cliques(graph))), class_size(graph)] += labelings
    assert _by_cliques(census(b)) == expected


def test_profiles():
    expected = Counter()
    for graph, labelings in listed(6):
        size, profile = class_size(graph), 0
        while graph:
            vertex = next(v for v in graph if graph.degree(v) < 2 or nx.clustering(graph, v) == 1)
            profile += 16 ** graph.degree(vertex)
            graph.remove_node(vertex)
        expected[profile, size] += labelings
    assert census(6) == expected


@pytest.mark.parametrize("b", range(1, 12))
def test_the_small_census_is_a_part_of_the_whole(b):
    whole = _by_cliques(census(b))
    assert small_census()[b] == {term: count for term, count in whole.items() if term[1] <= 24}


def test_the_recurrence_that_lists_no_graph_agrees_on_the_profiles():
    for b, expected in enumerate(graphs_by_profile(11), 1):
        found = Counter()
        for (profile, _), graphs in census(b).items():
            found[profile] += graphs
        assert found == expected


def test_the_sums_of_the_largest_census_fit_the_kernel():
    assert sum(graphs_by_profile(MAX_LONG_CENSUS_VERTICES)[-1].values()) < 2**63


def test_a_tally_that_is_too_small_is_begun_again(monkeypatch):
    expected = count_piece(10, 0)
    monkeypatch.setattr(pieces, "_FIRST_TALLY_ROWS", 1)
    assert count_piece(10, 0) == expected


def test_pieces_run_side_by_side_in_any_order():
    with ThreadPoolExecutor(2) as pool:
        parts = list(pool.map(lambda piece: count_piece(11, piece), range(piece_count(11))[::-1]))
    assert merged(parts) == census(11)
