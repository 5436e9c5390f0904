"""Ways of saving a file, all of which release 88704ac read rightly, and which must stay so."""

import re

import networkx as nx
import pytest

from readings import NAME_POOLS, found, of_networkx, random_dags, read, written

FORMS = {
    "edges": lambda graph: nx.to_pandas_edgelist(graph).to_csv(index=False),
    "indexed edges": lambda graph: nx.to_pandas_edgelist(graph).to_csv(),
    "weighted edges": lambda graph: nx.to_pandas_edgelist(graph).assign(w=0.5).to_csv(index=False),
    "matrix": lambda graph: nx.to_pandas_adjacency(graph, dtype=int).to_csv(),
    "header": lambda graph: nx.to_pandas_adjacency(graph, dtype=int).to_csv(index=False),
}


def each_line(pattern):
    return lambda text: "".join(pattern.format(line) + "\n" for line in text.splitlines())


def each_cell(pattern):
    return lambda text: re.sub(r"[^,\n]+", lambda cell: pattern.format(cell[0]), text)


def second_line(line):
    return lambda text: text.replace("\n", f"\n{line}\n", 1)


HABITS = {
    "a title": "Results of the PC run\n\n{}".format,
    "a title in a spreadsheet": "Results of the PC run,,\n,,\n{}".format,
    "comments": "# made by me, today\n% and checked\n{}".format,
    "a prompt": "> arcs(dag)\n{}".format,
    "Excel's separator": "sep=,\n{}".format,
    "a fence": "```csv\n{}```".format,
    "empty rows": "{},,\n,,\n".format,
    "a rule": second_line("------"),
    "a comment inside": second_line("# checked"),
    "empty columns after": each_line("{},,"),
    "an empty column before": each_line(",{}"),
    "indentation": each_line("    {}"),
    "double spacing": each_line("{}\n"),
    "remarks": each_line("{} # ok"),
    "invisible characters": each_line("\u200b{}"),
    "padding": each_cell(" {} "),
    "double quotes": each_cell('"{}"'),
    "curly quotes": each_cell("\u201c{}\u201d"),
    "semicolons": lambda text: text.replace(",", ";").replace("0.5", "0,5"),
    "tabs": lambda text: text.replace(",", "\t"),
    "floats": lambda text: re.sub(r"(?<![\w.-])(\d)(?![\w.])", r"\1.0", text),
}


@pytest.fixture(scope="module")
def saved_graphs():
    graphs = [graph for names in NAME_POOLS.values() for graph in random_dags(names, 2)]
    return [(form(graph), of_networkx(graph)) for graph in graphs for form in FORMS.values()]


@pytest.mark.parametrize("habit", HABITS)
def test_the_graph_is_the_same(habit, saved_graphs):
    for saved, graph in saved_graphs:
        text = HABITS[habit](saved)
        assert found(text) == graph, text


@pytest.mark.parametrize("names", NAME_POOLS.values(), ids=NAME_POOLS)
def test_gml_with_its_lines_joined(names):
    for graph in random_dags(names, 2):
        nx.set_edge_attributes(graph, 1.5e-20, "weight")
        assert found("".join(map(str.strip, nx.generate_gml(graph)))) == of_networkx(graph)


@pytest.mark.parametrize(
    "label",
    [
        "<y:NodeLabel>{}<y:LabelModel>\n  </y:LabelModel>\n  </y:NodeLabel>",
        "<y:NodeLabel>{} <y:LabelModel/> </y:NodeLabel>",
        "<y:NodeLabel>\n  <y:LabelModel/>\n</y:NodeLabel><y:NodeLabel>{}</y:NodeLabel>",
        '<data key="k">\n    {}\n  </data>',
    ],
)
def test_indentation_is_no_part_of_a_label(label):
    names = enumerate(["heavy rain", "mud"])
    nodes = "".join(f'<node id="n{i}">{label.format(name)}</node>' for i, name in names)
    text = (
        '<graphml xmlns:y="y"><key id="k" attr.name="label"/><graph edgedefault="directed">'
        f'{nodes}<edge source="n0" target="n1"/></graph></graphml>'
    )
    assert found(text) == written("heavy rain -> mud")


@pytest.mark.parametrize(
    ("kind", "rows", "graph"),
    [
        ("dgCMatrix", "    sun ice\nsun   .   1\nice   .   .", "sun -> ice"),
        ("ngCMatrix", "  a b c\na . . |\nb | . .\nc . . .", "a -> c / b -> a"),
        ("dgCMatrix", "  1 2 3\n1 . . 1\n2 . . .\n3 . 1 .", "1 -> 3 / 3 -> 2"),
        ("dgCMatrix", "          \n[1,] . . .\n[2,] . . 1\n[3,] . . .", "2 -> 3 / 1"),
        ("dtCMatrix", "  a b c\na 0 . .\nb 1 0 .\nc 0 1 0", "b -> a / c -> b"),
        ("dgCMatrix", "  [[ suppressing 2 column names ]]\n     \na . 1\nb . .", "a -> b"),
    ],
)
def test_rs_print_of_a_sparse_matrix(kind, rows, graph):
    n = len(written(graph)[0])
    text = f'> as_adj(g)\n{n} x {n} sparse Matrix of class "{kind}"\n{rows}\n'
    for source in (text, text.partition("\n")[2]):
        assert (found(source), read(source).warnings) == (written(graph), ())
