import json
import zlib
from base64 import urlsafe_b64encode

import networkx as nx
import pytest

from mec.catalog import InputError
from mec.catalog.browsing import graph_jobs
from mec.catalog.browsing.graph_links import from_graph6, packed, unpacked
from mec.catalog.browsing.shapes import name_of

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
    back = unpacked(packed(graph))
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
