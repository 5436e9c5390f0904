"""The census against nauty's chordal graphs, networkx's cliques and cliquepicking's class sizes."""

import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from math import factorial

import cliquepicking
import networkx as nx
import pytest

from mec.enumerator.graphs.codes import adjacency_of
from mec.enumerator.graphs.plain import edge_list
from mec.enumerator.totals.census.parents import chordal_graphs
from mec.enumerator.totals.census.pieces import (
    census,
    census_by_profile,
    count_piece,
    merged,
    piece_count,
)
from mec.enumerator.totals.census.small import small_census

from support import graph6, nauty


def listed(n):
    for code, labelings in zip(*(column.tolist() for column in chordal_graphs(n)), strict=True):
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
    assert census(b) == expected


def test_profiles():
    expected = Counter()
    for graph, labelings in listed(6):
        size, profile = class_size(graph), 0
        while graph:
            vertex = next(v for v in graph if graph.degree(v) < 2 or nx.clustering(graph, v) == 1)
            profile += 16 ** graph.degree(vertex)
            graph.remove_node(vertex)
        expected[profile, size] += labelings
    assert census_by_profile(6) == expected


@pytest.mark.parametrize("b", range(1, 12))
def test_the_small_census_is_a_part_of_the_whole(b):
    assert small_census()[b] == {term: count for term, count in census(b).items() if term[1] <= 24}


def test_pieces_run_side_by_side_in_any_order():
    with ThreadPoolExecutor(2) as pool:
        pieces = list(pool.map(lambda piece: count_piece(11, piece), range(piece_count(11))[::-1]))
    assert merged(pieces) == census(11)
