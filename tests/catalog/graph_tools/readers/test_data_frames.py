"""Weighted graphs as networkx and pandas hold, print and save them."""

import networkx as nx
import pandas as pd
import pytest

from mec.catalog import class_of

from readings import NAME_POOLS, found, of_networkx, random_dags, refusal, written


def edges(graph):
    return nx.to_pandas_edgelist(graph)


def matrix(graph):
    frame = nx.to_pandas_adjacency(graph, weight=None, dtype=int)
    return frame.rename_axis(index="source", columns="target")


FORMS = {
    "edge list with data": lambda graph: "\n".join(nx.generate_edgelist(graph)),
    "printed with an index of tails": lambda graph: edges(graph).set_index("source").to_string(),
    "an index of tails": lambda graph: edges(graph).set_index("source"),
    "an index of pairs": lambda graph: edges(graph).set_index(["source", "target"]),
    "a series of weights": lambda graph: edges(graph).set_index(["source", "target"]).weight,
    "a series of lists": lambda graph: edges(graph).groupby("source").target.apply(list),
    "a series of parents": lambda graph: edges(graph).groupby("target").source.apply(list),
    "records by index": lambda graph: edges(graph).to_json(orient="index"),
    "printed with named axes": lambda graph: matrix(graph).to_string(),
    "printed with the heads as rows": lambda graph: matrix(graph).T.to_string(),
    "columns reversed": lambda graph: matrix(graph).iloc[:, ::-1].to_csv(),
    "names last": lambda graph: matrix(graph).reset_index().iloc[:, ::-1].to_csv(index=False),
    "names after row numbers": lambda graph: matrix(graph).reset_index().to_csv(),
    "stacked": lambda graph: (
        matrix(graph)
        .rename_axis(index=None, columns=None)
        .stack()
        .reset_index()
        .to_csv(index=False)
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_graph_comes_back(form):
    for names in NAME_POOLS.values():
        for graph in random_dags(names, 2):
            nx.set_edge_attributes(graph, 0.5, "weight")
            assert found(FORMS[form](graph)) == of_networkx(graph)


@pytest.mark.parametrize(
    ("source", "graph"),
    [
        (",A,B,C\nc,0,0,0\na,0,1,0\nb,0,0,1", "A -> B / B -> C"),
        (",X0,X1,X2\n2,0,0,0\n0,0,1,0\n1,0,0,1", "X0 -> X1 / X1 -> X2"),
        (",V1,V2,V3\na,0,1,0\nb,0,0,1\nc,0,0,0", "a -> b / b -> c"),
        ("   from\nto  a b\n  a 0 1\n  b 0 0", "b -> a"),
        ("nan nan nan\n1 nan 1\n1 nan nan", "1 -> 0 / 1 -> 2 / 2 -> 0"),
        ({"X1": ["X3"], "X2": ["X4"]}, "X1 -> X3 / X2 -> X4"),
        ({0: [1, 2], 1: [2, 3]}, "0 -> 1 / 0 -> 2 / 1 -> 2 / 1 -> 3"),
        (pd.Series({"a": ["b", "c"], "d": []}), "a -> b / a -> c / d"),
    ],
)
def test_labels_find_their_vertices(source, graph):
    assert found(source) == written(graph)


def test_a_cross_table_is_not_matched_by_position_unasked():
    text = "source,a,b,c\na,0,0,1\nb,1,0,1\nd,0,1,0"
    assert "--input-format matrix" in refusal(text)
    assert found(text, "matrix") == written("a -> c / b -> a / b -- c")
    assert "not square" in refusal("source,0,1,3\n1,1,0,1\n2,1,1,0")


def test_a_dictionary_can_be_lists_or_a_matrix():
    lists = {1: [0, 2], 2: [3, 0]}
    assert "ambiguous" in refusal(lists)
    assert found(lists, "adjlist") == written("1 -> 0 / 1 -> 2 / 2 -> 3 / 2 -> 0")
    assert found(lists, "matrix") == written("1 -- 2")


def test_a_matrix_with_names_on_its_rows_alone_has_them():
    frame = pd.DataFrame([[0, 1, 0], [0, 0, 0], [0, 1, 0]], index=list("abc"))
    assert class_of(frame) == class_of(frame.to_csv()) == class_of("a -> b, c -> b")
