import json
import random
import zlib
from base64 import urlsafe_b64encode
from dataclasses import replace
from itertools import combinations, permutations, product

import networkx as nx
import pytest

from mec.catalog import InputError
from mec.catalog.browsing import graph_jobs
from mec.catalog.browsing.graph_edits import (
    ARROW,
    LINE,
    NOTHING,
    Edit,
    edited,
    edits_in,
    edits_text,
)
from mec.catalog.browsing.graph_links import from_graph6, packed, unpacked
from mec.catalog.graph_tools.drawing.shapes import name_of
from mec.catalog.graph_tools.readers.graph import NamedGraph

from support import graph6


def test_just_the_well_known_graphs_are_named_and_each_name_reads_back():
    named = 0
    for graph in [*nx.graph_atlas_g()[1:], nx.petersen_graph(), nx.circular_ladder_graph(5)]:
        for name in filter(None, (name_of(from_graph6(graph6(graph))) or "").split(" = ")):
            read = graph_jobs.pasted(name, "auto")
            other = nx.empty_graph(len(read.names))
            other.add_edges_from(read.undirected)
            assert nx.is_isomorphic(graph, other), name
            named += 1
    # A partition of 2 to 7 into several parts, K1, the paths and cycles from 3, and Petersen.
    assert named == (1 + 2 + 4 + 6 + 10 + 14) + 1 + 5 + 5 + 1


def test_a_link_keeps_all_that_was_read():
    graph = graph_jobs.pasted(
        '"é &" -> b, b -- c, c <-> d, d o-> e, f -> e, e -> f, lone', "arrows"
    )
    graph = replace(graph, notes=("a doubt",), warnings=("a doubt",))
    back = unpacked(packed(graph))
    assert back.notes == graph.direction_notes and back.warnings == ("a doubt",)
    assert (back.names, back.edges, back.both_ways) == (graph.names, graph.edges, graph.both_ways)
    assert back.summary == graph.summary and len(graph.other) == 2
    for cut in range(0, len(packed(graph)), 7):
        with pytest.raises(InputError, match="cut short"):
            unpacked(packed(graph)[:cut])


@pytest.mark.parametrize(
    "fault",
    [
        {"names": ["a", "a"]},
        {"names": ["a", 1]},
        {"directed": [[0, 2]]},
        {"directed": [[0, 0]]},
        {"directed": [[0, 1.0]]},
        {"undirected": [[1, 0]]},
        {"directed": [], "other": [[0, 1, "tail", "star"]]},
        {"both_ways": [[0, 1]]},
    ],
)
def test_a_link_that_is_no_graph_is_refused(fault):
    def link(parts):
        return urlsafe_b64encode(zlib.compress(json.dumps(parts).encode())).decode()

    empty = {key: [] for key in ("notes", "undirected", "other", "both_ways")}
    sound = empty | {"format": "arrows", "names": ["a", "b"], "directed": [[0, 1]]}
    assert unpacked(link(sound)).directed == ((0, 1),)
    with pytest.raises(InputError, match="damaged"):
        unpacked(link(sound | fault))


def with_edges(n, edits):
    return edited(NamedGraph(tuple("abcdefg"[:n]), (0,) * n), edits)


def test_the_last_edit_of_each_pair_decides_its_edge():
    chance = random.Random(1)
    for _ in range(100):
        pairs = chance.choices(list(permutations(range(4), 2)), k=10)
        edits = tuple(Edit(a, chance.choice([ARROW, LINE, NOTHING]), b) for a, b in pairs)
        expected = nx.DiGraph()
        for a, kind, b in edits:
            expected.remove_edges_from([(a, b), (b, a)])
            expected.add_edges_from({ARROW: [(a, b)], LINE: [(a, b), (b, a)], NOTHING: []}[kind])
        graph = edited(with_edges(4, edits[:5]), edits[5:])
        both_ways = [way for a, b in graph.undirected for way in ((a, b), (b, a))]
        assert sorted([*graph.directed, *both_ways]) == sorted(expected.edges)
        assert edits_in(edits_text(edits), graph) == edits


def immoralities(arrows):
    joined = set(map(frozenset, arrows))
    return {
        (frozenset((a, c)), b)
        for (a, b), (c, d) in combinations(arrows, 2)
        if b == d and frozenset((a, c)) not in joined
    }


@pytest.mark.parametrize("seed", range(40))
def test_members_with_knowledge_come_nearest_first_as_by_brute_force(seed):
    chance = random.Random(seed)
    dag = chance.sample(list(combinations(chance.sample(range(5), 5), 2)), chance.randint(3, 9))
    known = tuple(arrow[:: chance.choice([1, 1, -1])] for arrow in dag[: seed % 3])
    targets = (seed % 5,) if seed % 2 else ()
    found = {arrow for arrow in dag if set(arrow) & set(targets)}
    expected = [
        frozenset(other)
        for other in product(*((arrow, arrow[::-1]) for arrow in dag))
        if immoralities(other) == immoralities(dag)
        and set(known) | found <= set(other)
        and nx.is_directed_acyclic_graph(nx.DiGraph(other))
    ]
    graph = with_edges(5, [Edit(a, ARROW, b) for a, b in dag])
    known = graph_jobs.Known(known, targets)
    if not expected:
        with pytest.raises(InputError):
            graph_jobs.own_class(graph, known)
        return
    assert graph_jobs.own_class(graph, known).size == len(expected)
    first, is_given, turns = graph_jobs.members(graph, known, 0, 1000)
    listed = [frozenset(a[::-1] if a in turned else a for a in first) for turned in turns]
    assert len(listed) == len(expected) and set(listed) == set(expected)
    assert list(map(len, turns)) == sorted(map(len, turns))
    assert is_given == (frozenset(dag) in expected) == (listed[0] == frozenset(dag))
