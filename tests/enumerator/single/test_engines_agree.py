"""Both sparse engines, on every small graph."""

from sparse_graphs import adjacency, connected_atlas, shuffled

from mec.enumerator.single.counts import by_heights, from_histogram
from mec.enumerator.single.effort import Budget
from mec.enumerator.single.elimination import best_elimination
from mec.enumerator.single.markings.class_sizes import histogram_by_markings

import naive
from support import rows


def counts(component):
    return by_heights(component, best_elimination(component, 7), Budget())


def sizes(component, with_immoralities):
    return from_histogram(histogram_by_markings(component, with_immoralities, Budget()), False)


def test_every_graph_on_up_to_6_vertices_equals_brute_force():
    for graph in connected_atlas(6):
        component, expected = adjacency(graph), naive.by_immoralities(graph)
        dags = sum(size * count for (_, size), count in expected.items())
        assert counts(component)[:2] == (sum(expected.values()), dags)
        assert len(graph) == 1 or sizes(component, True).by_immoralities == expected


def test_every_graph_on_up_to_6_vertices_and_a_sample_to_9_equal_the_catalog(nine):
    records = rows(
        nine,
        """SELECT n, code, edges, classes, dags, is_chordal, histogram FROM skeletons
        WHERE is_connected AND n > 1 AND edges <= 24
        QUALIFY n <= 6 OR row_number() OVER (PARTITION BY n, edges ORDER BY md5(graph6)) = 1""",
    )
    assert len(records) > 180
    for record in records:
        component = adjacency(shuffled(naive.graph_of(record["n"], record["code"])))
        assert counts(component)[:3] == (record["classes"], record["dags"], record["is_chordal"])
        if record["edges"] <= 15:
            stored = {entry["class_size"]: entry["classes"] for entry in record["histogram"]}
            assert sizes(component, False).histogram == stored
