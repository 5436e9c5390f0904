from collections import Counter
from math import comb, factorial

import networkx as nx
import numpy as np
import pytest

from mec.catalog import analyse
from mec.enumerator.levels.orderly import BUCKETS, generate
from mec.enumerator.totals.polya import graphs_by_edges

import naive
from support import graph6, nauty


def every_graph(n):
    return generate(n, range(comb(n, 2) + 1))


def in_nautys_form(n, codes):
    text = "".join(graph6(naive.graph_of(n, code)) + "\n" for code in codes.tolist())
    return sorted(nauty("labelg", text=text).split())


@pytest.mark.parametrize("n", range(1, 8))
def test_gives_each_graph_of_the_atlas_once(n):
    atlas = [graph for graph in nx.graph_atlas_g() if len(graph) == n]
    assert sorted(every_graph(n).codes) == sorted(analyse(graph).code for graph in atlas)


@pytest.mark.parametrize(("n", "low", "high"), [(8, 0, 28), (10, 38, 45), (11, 0, 8), (11, 48, 55)])
def test_gives_the_graphs_of_nauty(n, low, high):
    theirs = nauty("labelg", text=nauty("geng", n, f"{low}:{high}"))
    assert in_nautys_form(n, generate(n, range(low, high + 1)).codes) == sorted(theirs.split())


@pytest.mark.parametrize("n", range(1, 10))
def test_counts_match_polya_and_labellings_sum_to_binomials(n):
    codes, automorphisms = every_graph(n)
    edges, labelled = np.bitwise_count(codes).tolist(), Counter()
    for count, group in zip(edges, automorphisms.tolist(), strict=True):
        labelled[count] += factorial(n) // group
    assert Counter(edges) == dict(enumerate(graphs_by_edges(n)))
    assert labelled == {count: comb(comb(n, 2), count) for count in range(comb(n, 2) + 1)}


def test_a_graphs_bucket_does_not_depend_on_the_edge_counts_asked_for():
    for buckets in (range(700), range(700, BUCKETS)):
        whole = generate(8, range(29), buckets).codes.tolist()
        sliced = [code for edges in range(29) for code in generate(8, [edges], buckets).codes]
        assert sorted(whole) == sorted(sliced)


def test_a_walk_that_outgrows_its_room(monkeypatch):
    expected = generate(6, range(16)).codes.tolist()
    monkeypatch.setattr("mec.enumerator.levels.orderly._USUAL_ROOM", 5)
    assert generate(6, range(16)).codes.tolist() == expected and len(expected) == 156
