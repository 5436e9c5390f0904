"""What is written reads back exactly, here and in the real tools."""

import io
import json
import random
import re
import subprocess
from itertools import combinations

import igraph
import networkx as nx
import pandas as pd
import pytest
from causallearn.utils.TXT2GeneralGraph import txt2generalgraph
from pgmpy.base import DAG
from typer.testing import CliRunner

from mec.catalog import InputError, class_of
from mec.catalog.cli import app
from mec.catalog.graph_tools.readers.sources import read_text, to_graph
from mec.catalog.graph_tools.writers import FILE_ENDINGS, GRAPH_FORMATS, write, write_stream

from support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PLAIN = ["a", "B", "X_1", "Sepal.Length", "7", "age", "o", "node", "from", "to", "type", "graph"]
AWKWARD = [
    *("0", "1", "2", "1.0", "01", "-1", "1e3", "NA", "nan", "None", "True", "end", "weight", "dd"),
    *("directed", "edge", "dag", "IL-6", "X_{t-1}", "X:1", "A*", "A", "x'", "Age (years)", "(L)"),
    *("lung cancer", "lung", "a,b", "a;b", "a|b", "[a]", "a->b", "a -- b", "-->", "<b>", "R&D"),
    *(
        'say "hi"',
        '"',
        "'q'",
        "back\\slash",
        "end\\",
        "\\u{61}",
        "#1",
        "Item # a",
        "%x",
        "//",
        "a/b",
    ),
    *("Größe", "年齢", "😀", "zero\u200bwidth", "\u202eleft", "no\u00a0break", "\u201cq\u201d"),
    *("", " a", "a ", "a  b", "two\nlines", "tab\tbed", "\x1b[0m", "=1+1", "@x", "+x", "-x", "1."),
]
each_format = pytest.mark.parametrize("format_", GRAPH_FORMATS)


def random_graph(generator, pool, is_dag):
    names = generator.sample(pool, generator.randint(1, 5))
    density, order = generator.choice([0, 0.4, 0.8]), generator.sample(names, len(names))
    edges = [pair for pair in combinations(order, 2) if generator.random() < density]
    cut = len(edges) if is_dag else generator.randint(0, len(edges))
    return names, edges[:cut], edges[cut:]


def unordered(vertices, directed, undirected=(), other=()):
    return set(vertices), set(directed), set(map(frozenset, undirected)), set(other)


def of_ours(graph):
    names = graph.names
    pairs = ([(names[a], names[b]) for a, b in of] for of in (graph.directed, graph.undirected))
    return unordered(names, *pairs, [(names[e.a], e.symbol, names[e.b]) for e in graph.other])


def of_arcs(vertices, arcs):
    """An edge in both directions is undirected."""
    lines = {(a, b) for a, b in arcs if (b, a) in arcs}
    return unordered(vertices, set(arcs) - lines, lines)


@each_format
def test_a_graph_reads_back_or_is_refused(format_):
    generator, refused = random.Random(format_), 0
    for _ in range(400):
        graph = random_graph(generator, PLAIN + AWKWARD, format_ == "bnlearn")
        doubts = []
        try:
            text = write(format_, *graph, warn=doubts.append)
        except InputError:
            assert not set(graph[0]) <= set(PLAIN)
            refused += 1
            continue
        if any("will not read back" in doubt for doubt in doubts):
            assert format_ in ("tetrad", "bnlearn") and {'"', "'q'"} & set(graph[0])
            continue
        assert of_ours(to_graph(f"{text}\n".encode())) == unordered(*graph), text
    assert refused == 0 if format_ in ("text", "dot") else refused < 300


@pytest.mark.parametrize("format_", ["text", "dot", "tetrad", "dagitty"])
def test_other_marks_read_back(format_):
    other = [("b", "<->", "c"), ("c", "o->", "d"), ("d", "o-o", "e"), ("a", "--o", "e")]
    graph = "abcdef", [("a", "b")], [("a", "f")], other
    ours = of_ours(to_graph(write(format_, *graph)))
    assert ours == unordered(*graph)


@pytest.mark.parametrize("format_", ["dot", "tetrad", "dagitty", "graphml", "bnlearn"])
def test_a_stream_reads_back(format_):
    graphs = [("abc", [("a", "b")]), ("abc", []), ("abc", [("b", "a"), ("c", "a")])]
    read = read_text("\n".join(write_stream(format_, graphs)))
    assert list(map(of_ours, read)) == [unordered(*graph) for graph in graphs]


@pytest.mark.parametrize("format_", ["matrix", "edges"])
def test_a_stream_of_tables_is_not_taken_for_one_graph(format_):
    graphs = [("abc", [("a", "b")]), ("abc", [("b", "c")])]
    with pytest.raises(InputError):
        to_graph("\n".join(write_stream(format_, graphs)))


@each_format
def test_a_stream_is_written_as_it_comes(format_):
    def graphs():
        yield from [("ab", [("a", "b")])] * 2
        raise AssertionError("A third graph was asked for.")

    assert "a" in next(write_stream(format_, graphs()))
    assert list(write_stream(format_, [])) == []
    assert format_ in FILE_ENDINGS


def test_a_stream_of_edges_is_one_table():
    text = "\n".join(write_stream("edges", [("ab", [("a", "b")]), ("ab", [], [("a", "b")])]))
    rows = pd.read_csv(io.StringIO(text)).to_numpy().tolist()
    assert rows == [[1, "a", "b", "directed"], [2, "a", "b", "undirected"]]


@pytest.mark.parametrize(
    ("format_", "graph", "cause"),
    [
        ("matrix", (["=cmd()"], []), "formula"),
        ("edges", (["-2+3"], []), "formula"),
        ("tetrad", (["a b"], []), "'a b'.*spaces"),
        ("dagitty", (['a"'], []), "quotes"),
        ("graphml", (["\0"], []), "control"),
        ("bnlearn", ("ab", [], [("a", "b")]), "only a DAG"),
        ("bnlearn", ("abc", ["ab", "bc", "ca"]), "only a DAG"),
        ("graphml", ("ab", [], [], [("a", "<->", "b")]), "<->"),
        ("png", ("a", []), "Choose from"),
    ],
)
def test_refusals(format_, graph, cause):
    with pytest.raises(InputError, match=cause):
        write(format_, *graph)


def in_causal_learn(path):
    graph = txt2generalgraph(path)
    names = graph.get_node_names()
    tails = zip(*(graph.graph == -1).nonzero(), strict=True)
    return of_arcs(names, [(names[a], names[b]) for a, b in tails])


def in_pgmpy(path):
    graph = DAG.from_dagitty(filename=path)
    return unordered(graph.nodes, graph.edges)


def in_networkx(path):
    graph = nx.read_graphml(path)
    return unordered(graph.nodes, graph.edges)


def in_igraph(path):
    graph = igraph.Graph.Read_GraphML(path)
    names = graph.vs["id"]
    return unordered(names, [(names[a], names[b]) for a, b in graph.get_edgelist()])


def in_graphviz(path):
    program = 'N { print($.name) } E { print($.tail.name, "|", $.head.name, "|", $.dir) }'
    listing = subprocess.run(["gvpr", program, path], capture_output=True, text=True, check=True)
    rows = [line.split("|") for line in listing.stdout.splitlines()]
    edges = ([tuple(row[:2]) for row in rows if row[2:] == [dir_]] for dir_ in ("", "none"))
    return unordered([row[0] for row in rows if len(row) == 1], *edges)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("format_", "load", "is_dag"),
    [
        ("tetrad", in_causal_learn, False),
        ("dagitty", in_pgmpy, True),
        ("graphml", in_networkx, True),
        ("graphml", in_igraph, True),
        ("dot", in_graphviz, False),
    ],
)
def test_the_real_tool_loads_it(format_, load, is_dag, tmp_path):
    generator, path = random.Random(1), tmp_path / "graph"
    pool = [*PLAIN, "IL-6", "Größe", "X_{t-1}", "A*"]
    pool += {"tetrad": [], "dot": ["lung cancer", r"\alpha", r"a\N"]}.get(format_, ["lung cancer"])
    for _ in range(25):
        graph = random_graph(generator, pool, is_dag)
        path.write_text(write(format_, *graph) + "\n", encoding="utf-8")
        assert load(str(path)) == unordered(*graph), path.read_text()


@pytest.mark.parametrize("format_", ["matrix", "edges"])
def test_the_manuals_recipe_keeps_every_name_and_lone_vertex(format_, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page, recipes = (ROOT / "docs" / "writing.md").read_text(encoding="utf-8"), {}
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], recipes)
    generator, path = random.Random(2), tmp_path / "graph.csv"
    traps = ["NA", "nan", "None", "True", "01", "1", "1.0", "Unnamed: 0", 'a,"b"', "Größe"]
    for pool in (traps, list("012345"), PLAIN):
        for _ in range(20):
            graph = random_graph(generator, pool, is_dag=False)
            path.write_text(write(format_, *graph) + "\n", encoding="utf-8")
            loaded = recipes[f"load_{format_}"](path)
            assert of_arcs(loaded.nodes, loaded.edges) == unordered(*graph), path.read_text()


def test_graphviz_draws_each_name_and_has_it_as_an_id_unless_that_is_warned_of():
    more = [r"a\nb", r"\N", r"a\\b", r"a\"b", "&amp;", "two\nlines"]
    for name in [name for name in AWKWARD if name.isprintable() and "\\" in name] + [*more, "%x"]:
        doubts = []
        text = write("dot", [name], [], warn=doubts.append)
        run = subprocess.run(["dot", "-Tjson"], input=text.encode(), capture_output=True)
        [node] = json.loads(run.stdout)["objects"]
        assert "\n".join(step["text"] for step in node["_ldraw_"] if step["op"] == "T") == name
        assert (node["name"] != name) == bool(doubts), name
        assert to_graph(text).names == (name,)


@pytest.mark.parametrize(
    ("format_", "doubted", "sound", "cause"),
    [
        ("edges", "a -> b, c", "a -> b", "'c' has no edge"),
        ("dagitty", "node -> b", "Node -> edge", "named 'node'"),
        ("dagitty", "a -> graph", "a -> graphs", "named 'graph'"),
        ("graphml", "a -> b <- c, d -> e", "a -> b <- c", "both kinds"),
        ("dot", r"a\\b -> c", r"a\b -> c", "as an id"),
    ],
)
def test_what_another_tool_would_misread_is_warned_of(format_, doubted, sound, cause):
    with pytest.warns(UserWarning, match=cause) as caught:
        text = class_of(doubted).to_format(format_)
    assert caught[-1].filename == __file__
    run = CliRunner().invoke(app, ["class", doubted, "--format", format_])
    assert run.stdout == f"{text}\n" and re.search(f"Warning: .*{cause}", run.stderr)
    assert cause not in CliRunner().invoke(app, ["class", sound, "--format", format_]).stderr


def test_a_stream_is_warned_of_once_and_written_whole():
    graphs, doubts = [("ab", ["ab"]), ("abc", ["ab"]), ("abd", ["ab"])], []
    assert list(write_stream("edges", graphs, doubts.append)) == list(write_stream("edges", graphs))
    assert len(doubts) == 1 and "'c'" in doubts[0]
