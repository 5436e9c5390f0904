"""The classes by immoralities alone, by markings and by twins."""

from collections import Counter
from math import comb

import networkx as nx
import pytest
from sparse_graphs import adjacency, connected_atlas, k_tree, with_twins

from mec.catalog import analyse
from mec.enumerator.single import immoralities
from mec.enumerator.single.counts import by_subsets
from mec.enumerator.single.effort import Budget, unreported

import naive


def as_list(classes_by_immoralities):
    return tuple(classes_by_immoralities[j] for j in range(max(classes_by_immoralities) + 1))


def from_joint_table(table):
    counts = Counter()
    for (j, _), classes in table.items():
        counts[j] += classes
    return as_list(counts)


def by_markings(component, packing):
    return immoralities._by_markings(component, packing, unreported)


def by_twins(component, packing):
    return immoralities._ImmoralityRecurrence(component, packing).count()


def counted(engine, graph, classes):
    packing = immoralities.Packing(classes, Budget())
    return packing.unpacked(engine(adjacency(graph), packing))


def test_every_graph_on_up_to_5_vertices_and_some_on_6_equal_brute_force():
    for graph in connected_atlas(5)[1:] + connected_atlas(6)[31::4]:
        expected = as_list(Counter(map(len, naive.classes(graph))))
        assert counted(by_twins, graph, sum(expected)) == expected
        assert counted(by_markings, graph, sum(expected)) == expected


@pytest.mark.parametrize(
    ("engine", "build"),
    [(by_twins, with_twins), (by_markings, lambda seed: k_tree(12, 2, seed, share_kept=0.7))],
)
def test_random_graphs_equal_the_joint_table_of_the_subsets(engine, build):
    for graph in map(build, range(12)):
        expected = from_joint_table(by_subsets(adjacency(graph), True).by_immoralities)
        assert counted(engine, graph, sum(expected)) == expected


def test_the_list_comes_when_the_joint_table_does_not():
    path, tree = (
        analyse(g, immoralities=True) for g in (nx.path_graph(80), nx.balanced_tree(2, 5))
    )
    assert path.by_immoralities is tree.by_immoralities is None
    assert path.immorality_counts == tuple(comb(79 - j, j) for j in range(40))
    assert tree.immorality_counts[0] == 1 and sum(tree.immorality_counts) == tree.classes


def test_a_wide_graph_gets_the_list_from_its_twins():
    # A clique of 8 is joined to 15 other vertices. With one or two immoralities, that many vertices
    # of the clique have the same pair of the 15 as parents.
    record = analyse(nx.complete_multipartite_graph(*[1] * 8, 15), immoralities=True)
    assert record.immorality_counts[:3] == (1, 8 * comb(15, 2), comb(8, 2) * comb(15, 2))
    assert len(record.immorality_counts) == 8 * comb(15, 2) + 1
    assert sum(record.immorality_counts) == record.classes


def test_the_lists_of_the_components_multiply():
    parts = [nx.complete_graph(9), nx.cycle_graph(4), nx.path_graph(25), nx.path_graph(25)]
    graph = nx.disjoint_union_all([*parts, nx.empty_graph(2)])
    alone, joint = (analyse(graph, immoralities=True, budget=budget) for budget in (0, 1))
    assert alone.by_immoralities is None
    assert alone.immorality_counts == from_joint_table(joint.by_immoralities)
