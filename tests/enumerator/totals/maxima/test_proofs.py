"""The finite part of the proofs in docs/maxima.md, and their steps tried on small graphs."""

import re
import shlex
from collections import Counter
from functools import cache
from itertools import combinations, permutations
from math import comb, factorial, isqrt, log, log2, sqrt

import networkx as nx
import pytest
from sparse_graphs import adjacency
from typer.testing import CliRunner

from mec.catalog import analyse
from mec.catalog.cli import app
from mec.enumerator.graphs.plain import induced
from mec.enumerator.single.counts import by_twins
from mec.enumerator.totals.maxima.multipartite import best_multipartite, name_of
from mec.enumerator.totals.maxima.partitions import Partitions

import naive
from support import ROOT, graph6

PAGE = (ROOT / "docs" / "maxima.md").read_text(encoding="utf-8")
counts_on = cache(by_twins)


@pytest.mark.full_size
def test_the_inequality_on_11_vertices():
    commands, shown = re.search(r"(?s)```sh\n(.*?)```\s*```text\n(.*?)```", PAGE).groups()
    for command in commands.split("\n", 1):
        run = CliRunner().invoke(app, shlex.split(command)[1:], catch_exceptions=False)
        assert run.exit_code == 0
    assert run.stdout == shown
    *_, in_scan, if_sparser, allowed = shown.split()
    assert max(int(in_scan), int(if_sparser)) <= int(allowed) == factorial(11)
    assert f"({11 * analyse('K(4,3,3)').classes} + 22)" in commands


def test_the_bounds_from_the_first_and_the_last_vertices():
    for graph in map(adjacency, nx.graph_atlas_g()[4:209]):
        n, classes = len(graph), counts_on(graph).classes
        for k in range(2, n):
            subgraphs = [counts_on(induced(graph, kept)) for kept in combinations(range(n), k)]
            scaled = factorial(k) * classes * comb(n, k)  # k! r(G), times n! and the subgraphs.
            first = sum(each.classes + 2 * k for each in subgraphs if each.dags < factorial(k))
            is_complete = counts_on(graph).dags == factorial(n)
            assert is_complete or scaled <= factorial(n) * first
            assert (n - k) * scaled <= factorial(n) * sum(each.dags for each in subgraphs)


@pytest.mark.parametrize("parts", [(5, 5, 5, 5, 4, 4), (6, 5, 5, 5, 4, 4)])
def test_one_more_vertex_beats_every_complete_multipartite_graph(parts):
    graph, n = nx.complete_multipartite_graph(*parts), sum(parts) + 1
    graph.add_edges_from((n - 1, other) for other in range(n - 9))
    record, best = analyse(graph), best_multipartite(n)[-1]
    assert record.classes > best.classes and graph6(graph) in PAGE
    assert f"| {n} | {name_of(parts)} and one vertex | {record.edges} | {record.classes} |" in PAGE
    assert re.search(rf"{re.escape(name_of(best.parts[0]))}.* {best.classes} \|", PAGE)


def class_of_each(graph, orders):
    places = naive.v_configurations(graph)
    return {
        order: frozenset(
            (a, b, c) for a, b, c in places if order.index(b) > max(order.index(a), order.index(c))
        )
        for order in orders
    }


def test_each_order_of_a_marked_clique_is_another_class():
    graph = nx.complete_graph(5)
    graph.add_edges_from((v, 5 + bit) for v in range(5) for bit in range(3) if v >> bit & 1)
    orders = [(5, 6, 7, *order) for order in permutations(range(5))]
    assert len(set(class_of_each(graph, orders).values())) == factorial(5)


def test_each_free_pair_doubles_the_orders_of_a_class():
    partitions = Partitions(6)
    for rank in range(partitions.count(6)):
        graph = nx.complete_multipartite_graph(*partitions.parts(6, rank))
        classes = class_of_each(graph, permutations(graph))
        orders_of = Counter(classes.values())
        for order, its_class in classes.items():
            met = [graph.nodes[vertex]["subset"] for vertex in order]
            free = sum(
                met[i] == met[i + 1] or not {*met[i : i + 2]} & {*met[:i]} for i in (0, 2, 4)
            )
            assert orders_of[its_class] >= 2**free


def test_the_constants_for_large_n():
    for n in range(64, 100_001):
        b = isqrt(n)
        assert n >= 8 * b and (1 / 2 - 1 / n) / 2 >= 1 / 5
        assert min(n // 8 / (32 * b), b // 2 / 5) / 2 >= sqrt(n) / 576
    assert sqrt(10**12) / 576 > (1 + log2(10**12)) * log(10**12)
