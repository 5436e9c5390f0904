"""The macros, through a plain DuckDB client, against networkx and the package's own records."""

import random

import duckdb
import networkx as nx
import pytest

from mec.catalog import analyse
from mec.catalog.store.views import macros
from mec.enumerator.single.symmetry import canonical
from mec.sql import DEFINITIONS, MACROS

from support import graph6

OF_A_GRAPH = ["vertex_count", "edge_list", "complement", "is_bipartite", "canonical_code"]


@pytest.fixture(scope="module")
def ask(seven):
    with duckdb.connect() as connection:
        connection.execute(f"ATTACH '{seven}' AS catalog (READ_ONLY); USE catalog")
        yield lambda sql, *values: connection.execute(sql, values).fetchall()


def relabelled(graph, rng):
    order = rng.sample(range(len(graph)), len(graph))
    other = nx.empty_graph(len(graph))
    other.add_edges_from((order[a], order[b]) for a, b in graph.edges)
    return other


def over(ask, expression, graphs):
    sql = f"SELECT {expression} FROM (SELECT unnest(?) AS g)"
    return [value for (value,) in ask(sql, list(map(graph6, graphs)))]


def test_every_small_graph_in_another_labelling_finds_its_record(ask):
    rng, stored = random.Random(1), ask("SELECT graph6, n, code FROM skeletons")
    texts = [graph6(relabelled(nx.from_graph6_bytes(row[0].encode()), rng)) for row in stored]
    found = ask("SELECT g, graph6, n, code FROM (SELECT unnest(?) AS g), skeleton(g)", texts)
    assert sorted(found) == sorted((text, *row) for text, row in zip(texts, stored, strict=True))
    assert ask("FROM skeleton('Cr')") == ask("FROM skeletons WHERE n = 4 AND dags = 14")


def test_the_codes_of_larger_graphs(ask):
    rng = random.Random(2)
    graphs = [nx.gnp_random_graph(n, rng.random(), rng) for n in (8, 9, 10, 11) for _ in range(15)]
    graphs += [nx.petersen_graph(), nx.cycle_graph(11), nx.turan_graph(10, 5), nx.empty_graph(11)]
    graphs = [relabelled(graph, rng) for graph in [*graphs, nx.complete_graph(11)]]
    adjacencies = (tuple(sum(1 << b for b in graph[a]) for a in graph) for graph in graphs)
    assert over(ask, "canonical_code(g)", graphs) == [canonical(each).code for each in adjacencies]


def test_the_others_against_networkx(ask):
    rng = random.Random(3)
    sizes = [*range(14), 62, 63, 64, 130]
    graphs = [nx.gnp_random_graph(n, p / (n + 1), rng) for n in sizes for p in (0.5, 1, 1.5, 3, 9)]
    for expression, expected in (
        ("vertex_count(g)", len),
        ("edge_list(g)", lambda graph: sorted(map(sorted, graph.edges))),
        ("complement(g)", lambda graph: graph6(nx.complement(graph))),
        ("is_bipartite(g)", nx.is_bipartite),
        ("graph6_of(vertex_count(g), [list_reverse(e) FOR e IN edge_list(g)])", graph6),
    ):
        assert over(ask, expression, graphs) == list(map(expected, graphs)), expression
    counts = "SELECT count(*) FROM skeletons WHERE is_bipartite(graph6) GROUP BY n ORDER BY n"
    assert ask(counts) == [(1,), (2,), (3,), (7,), (13,), (35,), (88,)]  # OEIS A033995.


@pytest.mark.parametrize("parts", [[], [1], [4], [4, 3, 3], [1, 0, 2], [30, 40]])
def test_complete_multipartite(ask, parts):
    expected = graph6(nx.complete_multipartite_graph(*parts))
    assert ask(f"SELECT complete_multipartite({parts})") == [(expected,)]


def test_the_macros_take_the_names_that_the_command_line_takes(ask):
    names = ["K1", "k5", "K_7", "K(3,3)", "K{2,1,3}", "K(1,0,2)", "K(4)", "K( 4, 4, 3 )", "C3"]
    names += ["c_8", "C(11)", " C5 ", "P1", "P2", "P10", "Petersen", "asia"]
    found = ask("SELECT vertex_count(g), canonical_code(g) FROM (SELECT unnest(?) AS g)", names)
    assert found == [(record.n, record.code) for record in map(analyse, names)]
    assert ask("SELECT classes, dags FROM skeleton('K(2,2)')") == [(6, 14)]
    large = ask("SELECT len(edge_list('K(40,59)')), is_bipartite('C99'), complement('K3')")
    assert large == [(40 * 59, False, graph6(nx.empty_graph(3)))]


def test_classes_of_size(ask):
    summed = """SELECT s, sum(classes_of_size(histogram, s) * labelings)
        FROM skeletons, range(1, 25) AS sizes (s) WHERE n = 6 GROUP BY s"""
    stored = dict(ask("SELECT class_size, classes FROM by_size WHERE n = 6"))
    assert dict(ask(summed)) == {size: stored.get(size, 0) for size in range(1, 25)}


@pytest.mark.parametrize("text", [">>graph6<<Cr\n", " Cr\r\n", "~??Cr"])
def test_a_header_and_space_around_it_are_read_past(ask, text):
    assert ask("FROM skeleton(?)", text) == ask("FROM skeleton('Cr')")


@pytest.mark.parametrize(
    "text",
    [
        *(
            "",
            " ",
            "C",
            "Cr?",
            "Bx",
            "C r",
            "Cr\nCr",
            "Cé",
            "C1",
            ":Cd",
            "&B?o",
            "~",
            "~~~~",
            "~?@",
        ),
        *("C2", "P(2,2)", "K100", "K(50,50)", "W6"),
    ],
)
def test_bad_graph6_is_an_error(ask, text):
    for sql in ("FROM skeleton(?)", *(f"SELECT {macro}(?)" for macro in OF_A_GRAPH)):
        with pytest.raises(duckdb.InvalidInputException, match="is not valid graph6"):
            ask(sql, text)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("canonical_code(graph6_of(12, []))", "at most 11 vertices"),
        *(
            (f"graph6_of({arguments})", "pairs of different vertices")
            for arguments in (
                *("3, [[0, 3]]", "3, [[-1, 0]]", "3, [[1, 1]]", "3, [[0, 1, 2]]", "3, [[0, 1.5]]"),
                *("3, [[0, NULL]]", "3, [NULL]", "3, [[]]", "-1, []", "2.5, []", "1e9, []"),
            )
        ),
        *(
            (f"complete_multipartite({parts})", "whole numbers")
            for parts in ("[2, -1]", "[1.5]", "[2, NULL]", "[1e9]")
        ),
    ],
)
def test_other_bad_arguments(ask, call, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        ask(f"SELECT {call}")


def test_null_gives_null(ask):
    calls = [f"{macro}(NULL)" for macro in (*OF_A_GRAPH, "complete_multipartite")]
    calls += ["graph6_of(NULL, [])", "graph6_of(2, NULL)", "classes_of_size(NULL, 1)"]
    assert ask(f"SELECT {', '.join(calls)}") == [(None,) * len(calls)]
    assert ask("FROM skeleton(NULL)") == []


def test_a_users_columns_are_not_taken_for_the_names_inside_a_macro(ask):
    names = {word.lstrip("_") for macro in MACROS for word in DEFINITIONS[macro].mentions}
    columns = ", ".join(f"'Cr' AS \"{name}\"" for name in sorted(names))
    calls = ", ".join(f"{macro}(graph)" for macro in OF_A_GRAPH)
    calls += ", graph6_of(3, [[0, 1]]), complete_multipartite([2, 1])"
    calls += ", edge_list('K(1,2)'), exact_product(12, 34)"
    alone = ask(f"SELECT {calls.replace('(graph)', '(?)')}", *["Cr"] * len(OF_A_GRAPH))
    assert ask(f"SELECT {calls} FROM (SELECT {columns}) AS graph") == alone


def test_a_constant_call_is_worked_out_once(ask):
    """Otherwise a search of n = 10 by code would take hours."""
    [(_, plan)] = ask(
        "EXPLAIN FROM skeletons "
        "WHERE code = canonical_code(complement(complete_multipartite([2, 2])))"
    )
    assert "list_" not in plan and "error" not in plan


def test_the_examples_and_an_attached_catalog(ask, seven):
    assert all(ask(macro.example) for macro in macros())
    with duckdb.connect() as connection:
        connection.execute(f"ATTACH '{seven}' AS other (READ_ONLY)")
        for macro in OF_A_GRAPH:
            found = connection.execute(f"SELECT other.{macro}('Cr')").fetchall()
            assert found == ask(f"SELECT {macro}('Cr')")
