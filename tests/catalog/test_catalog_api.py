import networkx as nx
import numpy as np
import polars as pl
import pytest
from typer.testing import CliRunner

import mec.catalog
from mec.catalog import (
    InputError,
    MecError,
    analyse,
    open_catalog,
    populate,
    random_classes,
    random_dags,
)
from mec.catalog.cli import app
from mec.sql import VIEW_GROUPS, VIEWS

from support import change


def test_the_public_names():
    assert all(getattr(mec.catalog, name).__doc__ for name in mec.catalog.__all__)
    assert not hasattr(mec.catalog, "no_such_name")


def test_frames_hold_exact_integers_that_divide(seven):
    frame = open_catalog(seven).view("formula_totals", n=13)
    assert frame["classes"].to_list() == [4991058955493997577840793161279]
    assert frame.select(pl.col("classes") / pl.col("dags")).item() == pytest.approx(
        0.26724, abs=1e-5
    )
    total = (
        open_catalog(seven).sql("SELECT sum(classes * labelings) FROM skeletons WHERE n = 7").item()
    )
    assert (type(total), total) == (int, 312510571)


def test_find(seven, mixed):
    wheel, record_holder = nx.wheel_graph(7), nx.complete_multipartite_graph(3, 3, 1)
    assert open_catalog(seven).find(wheel) == analyse(wheel)
    assert open_catalog(mixed).find(record_holder).classes == 594
    for absent in (nx.star_graph(7), nx.path_graph(30)):
        assert open_catalog(seven).find(absent) is None


def test_an_open_catalog_holds_no_lock():
    catalog = populate(3)
    assert catalog.view("totals").height == 3
    populate(4)
    assert catalog.view("totals").height == 4


def test_errors(seven):
    with pytest.raises(MecError, match="no catalog"):
        open_catalog("missing.duckdb")
    with pytest.raises(InputError, match="Correct the SQL"):
        open_catalog(seven).sql("FROM nowhere")


def test_find_takes_the_layout_of_a_table(seven):
    table = "who|when|whom\na|1|b\nb|2|c\n"
    found = open_catalog(seven).find(table, header=True, delimiter="|", columns=["who", "whom"])
    assert found == analyse("a-b, b-c")


TAKERS_OF_EDGES = {
    "view": lambda path, edges: open_catalog(path).view("by_edges", n=7, edges=edges),
    "export": lambda path, edges: open_catalog(path).export("by_edges", "out.csv", edges=edges),
    "populate": lambda _, edges: populate(7, edges=edges),
    "random_classes": lambda _, edges: random_classes(7, edges),
    "random_dags": lambda _, edges: random_dags(7, edges),
    "ordered": lambda _, edges: random_dags(7, edges, model="ordered"),
}


@pytest.mark.parametrize("taker", TAKERS_OF_EDGES)
def test_every_function_refuses_the_same_faulty_edges(seven, taker):
    for edges in ("12", b"12", "3-5", 2.5, (2.5, 4), (1, 2, 3), [], (1, None), {2, 9}, range(9)):
        with pytest.raises(InputError, match="a whole number, or a pair"):
            TAKERS_OF_EDGES[taker](seven, edges)
    with pytest.raises(InputError, match="from 5 to 3 is backwards"):
        TAKERS_OF_EDGES[taker](seven, (5, 3))


@pytest.mark.parametrize(
    "edges", [(3, 4), [3, 4], (3.0, 4.0), ("3", "4"), np.array([3, 4]), range(3, 5)], ids=repr
)
def test_the_forms_of_a_range_of_edges(seven, edges):
    assert open_catalog(seven).view("by_edges", n=7, edges=edges)["edges"].to_list() == [3, 4]


@pytest.mark.parametrize(
    "query",
    [
        "SELECT n AS copy FROM known_totals WHERE source SIMILAR TO 'enum.*' AND n = 3",
        "SELECT max(n) copy FROM totals WHERE n < 4 AND 'é' SIMILAR TO 'é'",
        "WITH copy AS (SELECT 3 AS export) SELECT export AS database FROM copy",
        "SELECT 3 AS copyé WHERE 'a' SIMILAR TO 'a' /* COPY totals TO 'x' */",
    ],
)
def test_the_word_of_a_write_can_be_a_name(seven, query):
    assert open_catalog(seven).sql(query).item() == 3


@pytest.mark.parametrize(
    "query",
    [
        "WITH copy AS (copy totals TO 'out.csv') SELECT 1 AS copy",
        "WITH a AS MATERIALIZED (COPY (SELECT 1 AS copy) TO 'out.csv') FROM a",
        "EXPLAIN ANALYZE /* é */ Copy totals TO 'out.csv'",
        "EXPLAIN (ANALYZE) COPY(FROM totals)TO'out.csv'",
        "EXPLAIN ANALYZE COPY FROM DATABASE mec TO temp",
        "EXPORT DATABASE 'out'",
    ],
)
def test_a_hidden_write_is_refused_before_it_runs(seven, query):
    with pytest.raises(InputError, match="Only queries that read"):
        open_catalog(seven).sql(query)


def test_whole_floats_serve_as_whole_numbers(seven):
    catalog = open_catalog(seven)
    assert catalog.view("by_edges", n=4.0, edges=(2.0, 6.0), limit=2.0)["edges"].to_list() == [2, 3]
    assert catalog.export("skeletons", "four.g6", n=np.float64(4), limit=np.int8(3)) == 3
    for fraction in ({"n": 4.5}, {"limit": 0.5}):
        with pytest.raises(InputError, match="must be a whole number"):
            catalog.view("totals", **fraction)


def test_show_leads_with_a_few_views_and_lists_each_once(scratch):
    change(scratch, "CREATE TABLE mine AS SELECT 1")
    printed = CliRunner().invoke(app, ["show", "--db", str(scratch)]).stdout
    groups = [
        [line.split()[0] for line in block.splitlines()[1:]] for block in printed.split("\n\n")
    ]
    assert sorted(name for group in groups for name in group) == sorted([*VIEWS, "mine"])
    assert groups[:-1] == [names.split() for names in VIEW_GROUPS.values()]
    assert len(groups[0]) <= 12 and groups[-1] == ["mine"]
