"""Structure decides, and names do not: renaming the vertices of a clean file renames its graph."""

import csv
import json
import random
from collections import Counter

import networkx as nx
import pandas as pd
import pytest

from mec.catalog import InputError

from readings import found, of_networkx, read

NAMES = [
    *("X_{t-1}", "X_{t}", "X(t-1)", "X(t)", "X_lag1", "X_lag2", "X:1", "X:2", "X[t-1]", "X.t-1"),
    *("A", "A*", "A'", "Y", "Y'", "Y(0)", "Y(1)", "x^2", "log(income)", "β1"),
    *("Age (years)", "Dose (mg/day)", "BMI [kg/m2]", "Smoking/day", "age>65", "a=1", "R&D"),
    *("lung", "lung cancer", "age", "age group", "heart rate", "body mass index"),
    *("Crohn's disease", "IL-6", "TNF-alpha", "CD4+", "Größe", "Sepal.Length", "Q1", "V1", "V2"),
    *("1", "2", "10", "1.1", "1.2", "2020", "x", "y", "u", "v", "o"),
    *("from", "to", "start", "end", "source", "target", "cause", "effect", "parent", "child"),
    *("NA", "None", "true", "node", "weight", "type", "graph", "id", "name", "total"),
]


def edges(graph):
    return pd.DataFrame(list(graph.edges), columns=["from", "to"])


def matrix(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def lines(pattern, top=""):
    return lambda graph: top + "".join(pattern.format(*edge) + "\n" for edge in graph.edges)


def parents(graph):
    return {name: list(graph.pred[name]) for name in graph}


FORMS = {
    "CSV": lines("{},{}", "from,to\n"),
    "CSV with no header": lines("{},{}"),
    "CSV with weights": lines("{},{},0.5", "source,target,weight\n"),
    "CSV with marks": lines("{},-->,{}", "from,edge,to\n"),
    "CSV with an index": lambda graph: edges(graph).to_csv(),
    "CSV in quotes": lambda graph: edges(graph).to_csv(quoting=csv.QUOTE_ALL),
    "TSV": lines("{}\t{}"),
    "Markdown": lines("| {} | {} |", "| from | to |\n|---|---|\n"),
    "arrows": lines("{} -> {}"),
    "arrows on one line": lambda graph: ", ".join(f"{b} <- {a}" for a, b in graph.edges),
    "matrix": lambda graph: matrix(graph).to_csv(),
    "matrix under a header": lambda graph: matrix(graph).to_csv(index=False),
    "lists": lambda graph: "\n".join(f"{name}: {', '.join(graph[name])}" for name in graph),
    "formulas": lambda graph: "\n".join(
        f"{name} ~ {' + '.join(others)}" for name, others in parents(graph).items() if others
    ),
    "a column of parents": lambda graph: (
        "node,parents\n"
        + "".join(f"{name},{';'.join(others)}\n" for name, others in parents(graph).items())
    ),
    "JSON pairs": lambda graph: json.dumps(list(graph.edges)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "pairs": lambda graph: list(graph.edges),
    "pairs with labels": lambda graph: [(a, b, None) for a, b in graph.edges],
    "dictionary": nx.to_dict_of_lists,
    "frame": edges,
    "frame of a matrix": matrix,
}


def random_dag(generator):
    order, graph = generator.sample(NAMES, generator.randint(4, 7)), nx.DiGraph()
    graph.add_nodes_from(generator.sample(order, len(order)))
    for place in range(1, len(order)):
        chosen = generator.sample(order[:place], min(place, generator.randint(1, 2)))
        graph.add_edges_from((parent, order[place]) for parent in chosen)
    return graph


def outcome(source, graph):
    try:
        result = read(source.encode() if isinstance(source, str) else source)
    except InputError:
        return "refused"
    if found(result) == of_networkx(graph):
        return "right"
    return "doubted" if result.warnings else "wrong"


def test_renaming_commutes_with_reading():
    outcomes = Counter()
    for name, form in FORMS.items():
        generator = random.Random(name)
        for graph in (random_dag(generator) for _ in range(40)):
            kind = outcome(form(graph), graph)
            assert kind != "wrong", form(graph)
            outcomes[kind] += 1
    assert outcomes["right"] >= 0.99 * outcomes.total(), outcomes


def test_a_misreading_would_be_seen():
    assert outcome("a -> b", nx.DiGraph([("b", "a")])) == "wrong"


@pytest.mark.parametrize("form", sorted(FORMS.keys() - {"pairs with labels"}))
def test_a_clean_file_has_no_warning(form):
    graph = nx.DiGraph([("smoking", "cancer"), ("age", "cancer"), ("cancer", "heart rate")])
    graph.add_edges_from([("age", "BMI"), ("BMI", "heart rate"), ("BMI", "IL-6")])
    result = read(FORMS[form](graph))
    assert (found(result), result.warnings) == (of_networkx(graph), ())
