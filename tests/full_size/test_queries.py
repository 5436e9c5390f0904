"""Every documented query on the catalog through n = 10, and the cookbook's stated answers."""

import re
import warnings
from functools import cache

import networkx as nx
import pytest

from mec.catalog import analyse, formula, open_catalog
from mec.catalog.store.views import macros
from mec.sql import cookbook

from support import ROOT, graph6, mec_json, rows

pytestmark = pytest.mark.full_size

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
DOCUMENTED = [
    *(query for page in PAGES for query in re.findall(r"(?s)```sql\n(.*?)\n```", page.read_text())),
    *(macro.example for macro in macros()),
]


@cache
def result(path, query):
    with warnings.catch_warnings(record=True, action="always") as notices:
        return open_catalog(path).sql(query), [str(notice.message) for notice in notices]


@pytest.fixture
def answer(ten):
    def answer(words, has_notice=False):
        [query] = (query for question, query in cookbook().items() if words in question)
        frame, notices = result(ten, query)
        assert bool(notices) == has_notice, notices
        return frame

    return answer


@pytest.mark.parametrize("query", DOCUMENTED, ids=lambda query: " ".join(query.split())[:40])
def test_a_documented_query_gives_rows(ten, query):
    assert result(ten, query)[0].height > 0


def test_trees_run_from_the_path_to_the_star(answer):
    trees = answer("Which trees")
    assert trees["fewest"].to_list() == [1, 1, 2, 3, 5, 8, 13, 21, 34, 55]
    assert trees["most"].to_list() == [2 ** (n - 1) - n + 1 for n in range(1, 11)]
    *_, path, _, star = trees.row(-1)
    for text, tree in ((path, nx.path_graph(10)), (star, nx.star_graph(9))):
        assert nx.is_isomorphic(nx.from_graph6_bytes(text.encode()), tree)
    assert answer("places for an immorality")["trees"].sum() == nx.number_of_nonisomorphic_trees(8)


def test_connected_skeletons_have_different_histograms(answer):
    found = answer("share a histogram")
    assert found["skeletons"].equals(found["histograms"])
    assert found.row(-1) == (10, 11_716_571, 11_716_571)


def test_the_connected_records_add_up_to_the_formula(answer, ten):
    stored = rows(ten, "SELECT n, classes FROM connected_totals WHERE n <= 10")
    assert answer("have a connected skeleton").to_dicts() == stored
    assert answer("is connected").row(3)[:3] == pytest.approx((4, 147 / 185, 446 / 543))


def test_undirected_edges(answer):
    found = answer("stay undirected")
    assert round(found["undirected_edges"][9], 4) == 1.7606
    alone = [level.singleton_classes / level.classes for level in formula(12)]
    assert found["share_fully_directed"].to_list() == pytest.approx(alone)


def test_a_random_dag_with_probability_one_half_is_uniform(answer, ten):
    found = answer("edge probability").filter(n=12, p=0.5)["expected_size"].item()
    sizes = rows(ten, "SELECT class_size, classes FROM known_by_size WHERE n = 12")
    squares = sum(int(row["classes"]) * row["class_size"] ** 2 for row in sizes)
    assert found == pytest.approx(squares / formula(12)[-1].dags)


def test_graphs_of_ones_own(answer, ten):
    cycle = analyse(nx.cycle_graph(6))
    assert answer("my own graph").rows() == [(cycle.graph6, cycle.classes, 62, cycle.histogram[1])]
    cube = [
        analyse(graph).classes for graph in (nx.cubical_graph(), nx.complement(nx.cubical_graph()))
    ]
    assert answer("named graphs", has_notice=True).row(1) == ("cube", *cube)
    assert answer("bipartite")["skeletons"][-1] == 5479  # OEIS A033995.
    query = f"SELECT classes, dags, automorphisms FROM skeleton('{graph6(nx.petersen_graph())}')"
    expected = {
        "classes": analyse(nx.petersen_graph()).classes,
        "dags": 16680,
        "automorphisms": 120,
    }
    assert mec_json("sql", query, "--db", ten) == rows(ten, query) == [expected]


def test_a_search_by_the_code_of_a_named_graph(ten):
    code = "canonical_code(complete_multipartite([3, 4, 3]))"
    query = f"SELECT classes FROM skeletons WHERE code = {code}"
    assert rows(ten, query) == [{"classes": 257_694}]  # The paper's Table 2.


def test_exact_arithmetic(answer):
    exact = [
        (n, dags // classes, dags % classes, f"{classes:,}", str(classes * dags))
        for n, classes, dags, *_ in formula(14)
    ]
    assert answer("without losing a digit").rows() == exact
    assert answer("log-concave").rows() == [
        (n, 0, max(0, n * (n - 1) // 2 - 1)) for n in range(1, 21)
    ]


def test_one_more_edge(answer):
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 6 and graph.size() == 9]
    factors = [
        analyse(nx.compose(graph, nx.Graph([edge]))).classes / analyse(graph).classes
        for graph in graphs
        for edge in nx.non_edges(graph)
    ]
    losses = sum(factor < 1 for factor in factors)
    assert answer("one more edge").row(9) == (9, min(factors), max(factors), losses, len(factors))


def test_sizes(answer):
    first = dict(answer("how few vertices").rows())
    assert (len(first), first[11], first[49]) == (50, 11, 12)
    assert answer("safely").rows() == [level[:3] for level in formula(12)]
