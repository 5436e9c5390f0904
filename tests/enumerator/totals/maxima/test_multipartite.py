import networkx as nx
import pytest

from mec.enumerator.totals.maxima import multipartite
from mec.enumerator.totals.maxima.multipartite import (
    best_multipartite,
    multipartite_classes,
    name_of,
    parts_of,
)
from mec.enumerator.totals.maxima.partitions import Partitions

import naive


def partitions_of(n, largest=None):
    if not n:
        yield ()
    for first in range(1, min(n, largest or n) + 1):
        yield from ((first, *rest) for rest in partitions_of(n - first, first))


def test_the_tables_of_partitions_agree_with_a_list_of_them():
    tables = Partitions(12)
    for total in range(13):
        listed = list(partitions_of(total))
        assert [tables.parts(total, rank) for rank in range(tables.count(total))] == listed
        for part in range(1, 13 - total):
            for rank, parts in enumerate(listed):
                grown = tables.parts(total + part, tables.with_part[total][part, rank])
                assert grown == tuple(sorted((*parts, part), reverse=True))
                assert tables.copies[total][part, rank] == grown.count(part)


@pytest.mark.parametrize("n", range(1, 7))
def test_counts_agree_with_brute_force(n):
    for parts in partitions_of(n):
        graph = nx.complete_multipartite_graph(*parts)
        assert multipartite_classes(parts, {}) == len(naive.classes(graph))


def test_the_best_is_that_of_an_exact_count_on_every_partition():
    known, tables = {}, Partitions(26)
    levels = zip(
        best_multipartite(26),
        multipartite._estimates(tables, 26),
        multipartite._error_bounds(26),
        strict=True,
    )
    for best, estimates, error in levels:
        exact = {parts: multipartite_classes(parts, known) for parts in partitions_of(best.n)}
        assert best.classes == max(exact.values())
        assert best.parts == [parts for parts in exact if exact[parts] == best.classes]
        pairs = zip(estimates.tolist(), exact.values(), strict=True)
        assert max(abs(int(estimate) - count) for estimate, count in pairs) <= error


def test_forty_vertices_are_reached():
    found = best_multipartite(40)
    assert found[9] == (10, 257694, [(4, 3, 3)])
    assert found[1].parts == [(1, 1), (2,)]
    assert [sum(best.parts[0]) for best in found] == list(range(1, 41))


def test_only_complete_multipartite_graphs_have_parts():
    for graph in nx.graph_atlas_g()[1:209]:
        others = nx.complement(graph)
        pieces = [others.subgraph(piece) for piece in nx.connected_components(others)]
        are_cliques = not any(list(nx.non_edges(piece)) for piece in pieces)
        expected = tuple(sorted(map(len, pieces), reverse=True)) if are_cliques else None
        assert parts_of(tuple(sum(1 << b for b in graph[a]) for a in graph)) == expected
    assert [name_of((4, 4, 1)), name_of((3,))] == ["K(4,4,1)", None]
