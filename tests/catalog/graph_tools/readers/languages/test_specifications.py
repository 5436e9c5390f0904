"""The corners of each format's specification, and what its real writers make."""

import io
import random
import re

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from mec.catalog.graph_tools.readers.sources import read_text, to_graph

from readings import NAME_POOLS, found, of_networkx, random_dags, refusal, written


def graphml(edges, default="directed", nodes="abc"):
    declared = "".join(f'<node id="{name}"/>' for name in nodes)
    return f'<graphml><graph edgedefault="{default}">{declared}\n{edges}</graph></graphml>'


def gexf(edges, default="directed"):
    nodes = "".join(f'<node id="{id_}" label="{name}"/>' for id_, name in enumerate("abc"))
    body = f"<nodes>{nodes}</nodes>\n<edges>{edges}</edges>"
    return f'<gexf><graph defaultedgetype="{default}">{body}</graph></gexf>'


def gml(edges):
    nodes = "".join(f'node [ id {id_} label "{name}" ] ' for id_, name in enumerate("abc"))
    return f'Creator "x"\ngraph [ {nodes}\n{edges} directed 1 ]'


def prefixed(text):
    return re.sub(r"<(/?)", r"<\1g:", text).replace(">", ' xmlns:g="urn:g">', 1)


AB, BC = '<edge source="a" target="b" {}/>', '<edge source="b" target="c" {}/>'
MIXED_GRAPHML = graphml(AB.format("") + BC.format('directed="false"'))
MIXED_GEXF = gexf('<edge source="0" target="1"/><edge source="1" target="2" type="undirected"/>')
MIXED_GML = gml("edge [ source 0 target 1 ] # A remark ]\nedge [ source 1 target 2 directed 0 ]")
YED = (
    '<graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">'
    + "".join(
        f'<node id="n{id_}"><data key="d"><y:ShapeNode><y:NodeLabel>{name}</y:NodeLabel>'
        "</y:ShapeNode></data></node>"
        for id_, name in enumerate("ab")
    )
    + '<edge source="n0" target="n1"><data key="e"><y:Arrows source="none" target="standard"/>'
    "</data></edge></graph></graphml>"
)
HUGIN = """% A network {
net { } % It's 5" wide }
node a { label = "100% \\" }"; } % node z { }
node b { states = ("x" "y"); % }
}
potential (a) { data = (0.5 0.5); }
potential (b | a) % A remark
{ data = ((1 0) % a={x
(0 1)); }
"""
BIF = """network n { property url = http://example.org/a ; }
variable a { type discrete [ 2 ] { property , 10% }; property note = a } /* sign ; }
variable b { type discrete [ 2 ] { x, y }; }
probability ( a ) { table 0.5, 0.5; }
probability ( b | a ) { default 0.5, 0.5; }
"""


@pytest.mark.parametrize(
    "text",
    [
        MIXED_GRAPHML,
        MIXED_GRAPHML.replace("false", "0"),
        graphml(AB.format('directed="true"') + BC.format(""), "undirected"),
        graphml(AB.format('directed="1"') + BC.format(""), "undirected"),
        prefixed(MIXED_GRAPHML),
        MIXED_GEXF,
        MIXED_GEXF.replace('"undirected"', '"mutual"'),
        gexf(
            '<edge source="0" target="1" type="directed"/><edge source="1" target="2"/>', "mutual"
        ),
        prefixed(MIXED_GEXF),
        MIXED_GEXF.replace('"directed"', '"mixed"').replace('"1"/>', '"1" type="directed"/>'),
        MIXED_GML,
        '*Vertices 3\n1 "a"\n2 b\n3 "c" 0.1\n*Arcslist\n1 2\n*Edges\n2 3',
    ],
)
def test_a_mixed_graph(text):
    assert found(text) == written("a -> b / b -- c")


@pytest.mark.parametrize("text", [HUGIN, BIF, YED])
def test_an_arrow_among_distractions(text):
    assert found(text) == written("a -> b")
    assert not to_graph(text).warnings


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("[Age][Smoking/day|Age]", "Age -> Smoking/day"),
        ("[a--b][c, d|a--b]", "a--b -> c, d"),
        ("[Item # a][b|Item # a]", "Item # a -> b"),
        (f"[{'a' * 28}][bbb|{'a' * 28}]", f"{'a' * 28} -> bbb"),  # It is valid graph6 too.
        ("Graph Nodes:\nX{t};A*;pl\n\nGraph Edges:\n1. X{t} --> pl dd nl", "X{t} -> pl / A*"),
        ("Graph Nodes:\na b\nc\nGraph Edges:\n1. a b --> c", "a b -> c"),
        ("Graph Nodes:\na;a b;c\nGraph Edges:\n1. c --> a b new", "c -> a b / a"),
        ("Graph Nodes:\n\u00e9;b\nGraph Edges:\n1. e\u0301 --> b", "\u00e9 -> b"),
    ],
)
def test_names_decide_nothing(text, graph):
    assert found(text) == written(graph)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Graph Nodes:\na;(L)\n\nGraph Edges:\n1. L --> a", "'L'.*observed"),
        (graphml(AB.format(""), nodes="a"), "line 2.*'b'"),
        (YED.replace("standard", "none"), "yEd"),
        (YED.replace('source="none"', 'source="standard"'), "yEd"),
        (gml('edge [ source 0 target 1 type "--" ] edge [ source 1 target 2 type "->" ]'), "type"),
    ],
)
def test_warnings(text, cause):
    assert re.search(cause, " ".join(to_graph(text).warnings))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (graphml('<edge source="a"/>'), "Line 2.*lacks"),
        (gexf('<edge target="1"/>'), "Line 2.*lacks"),
        (gml("edge [ source 0 ]"), "Line 3.*lacks"),
        (gml("edge [ source 0 target 7 ]"), "Line 3.*'7'"),
        (graphml(AB.format('directed="no"')), "Line 2.*'no'"),
        (gexf('<edge source="0" target="1"/>', "mixed"), "Line 1.*'mixed'"),
        (graphml("<node/>"), "Line 2.*no id"),
        (graphml("<hyperedge/>"), "Hyperedges"),
        (graphml('<node id="n"><graph/></node>'), "nested"),
        (MIXED_GML[:-1], "never closed"),
        ("<BIF>" + "<VARIABLE>" * 1000, "nested too deeply"),
        ("[a][b|a]\n[b|c][c]", "Line 2.*Two vertices"),
        ("[a][ |a]", "not part of a model string"),
        ("Bayesian network\n model:\n [partially directed graph]\n nodes: 3", "lacks its edges"),
        ("Bayesian network\n model:\n [undirected graph]\n nodes: 3", "lacks its edges"),
        ("Graph Nodes:\na;b\n\nGraph Nodes:\na;b\nGraph Edges:\n1. a --> c", "Line 7.*'c'"),
        ("<graph><node/></graph>", "root 'graph'"),
        ("P(3,4)", "one size"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(text, cause):
    assert re.search(cause, refusal(text))


@pytest.mark.parametrize("kind", ["dot", "gml", "graphml", "pajek"])
def test_files_of_igraph(kind, tmp_path):
    for graph in random_dags(NAME_POOLS["words"][:7], 5):
        theirs = igraph.Graph.TupleList(graph.edges, directed=True)
        theirs.write(str(tmp_path / "graph"), format=kind)
        assert found(tmp_path / "graph") == of_networkx(graph)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize(
    ("rows", "symmetry", "graph"),
    [
        ([[0, 1, 0], [0, 0, 0], [0, 1, 0]], "general", "1 -> 2 / 3 -> 2"),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "symmetric", "1 -- 2 / 2 -- 3"),
        # The matrix of a DAG in causal-learn.
        ([[0, -1, 0], [1, 0, 1], [0, -1, 0]], "skew-symmetric", "1 -> 2 / 3 -> 2"),
    ],
)
def test_matrix_market_of_scipy(form, rows, symmetry, graph):
    saved = io.BytesIO()
    scipy.io.mmwrite(saved, form(np.array(rows)), symmetry=symmetry)
    assert found(saved.getvalue()) == written(graph)


def test_sparse6_and_graph6_of_networkx():
    generator = random.Random(1)
    sizes = [*range(1, 20), 31, 32, 33, 62, 63, 64, 65] * 2
    graphs = [nx.gnp_random_graph(n, generator.random() ** 2, seed=n) for n in sizes]
    graphs.append(nx.gnp_random_graph(460, 0.99, seed=1))  # Its sparse6 is read in two pieces.
    for encode in (nx.to_sparse6_bytes, nx.to_graph6_bytes):
        read = read_text(b"".join(map(encode, graphs)).decode())
        for ours, theirs in zip(read, graphs, strict=True):
            assert (len(ours.names), set(ours.undirected)) == (len(theirs), set(theirs.edges))
