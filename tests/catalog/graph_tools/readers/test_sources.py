import io
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mec.catalog import InputError
from mec.catalog.graph_tools.readers import INPUT_FORMATS
from mec.catalog.graph_tools.readers.graph import AmbiguityError
from mec.catalog.graph_tools.readers.graph6 import to_graph6
from mec.catalog.graph_tools.readers.sources import read_pasted, read_stream, read_text, to_graph
from mec.enumerator.graphs.plain import edge_list

from support import SAMPLES, graph6, graphs

ASIA = sorted(SAMPLES.glob("asia*"))


def shape(source, input_format="auto"):
    graph = to_graph(source, input_format)
    edges = {frozenset((graph.names[a], graph.names[b])) for a, b in edge_list(graph.adjacency)}
    return set(graph.names), edges


def expected(vertices, *edges):
    return set(vertices), set(map(frozenset, edges))


@pytest.mark.parametrize("sample", ASIA, ids=lambda path: path.name)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_format_however_it_is_saved(sample, encoding, newline):
    text = sample.read_text().replace("tub", "tubérculo").replace("\n", newline)
    edges = [line.split(",") for line in (SAMPLES / "asia-edges.csv").read_text().split()[1:]]
    edges = [[name.replace("tub", "tubérculo") for name in edge] for edge in edges]
    assert shape(text.encode(encoding)) == expected({v for edge in edges for v in edge}, *edges)
    assert to_graph(text.encode(encoding)).directed


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\nd",
        "a,b\nb,c\nd,",
        "a;b\nb;c\nd;",
        "a\tb\nb\tc\nd",
        "a-b\nb-c\nd",
        "a-b, b-c, d",
        "a-b b-c; d",
        "a -> b\nc -> b\nd",
        "a -> b <- c, d",
        '"from","to"\n"1","a","b"\n"2","b","c"\n"3","d",""',
        '"","from","to"\n"1","a","b"\n"2","b","c"\n"3","d",""',
        "Results of the PC run\n\nsource,target,weight\na,b,0.5\n# checked\nb,c,1\nd,,",
        "from,to\na,b,1\nb,c,2\nd",
        "```csv\na,b\nb,c\nd\n```",
        "a b {}\nb c {'weight': 2}\nd",
        "Graph Nodes:\na;b;c;d\n\nGraph Edges:\n1. a --> b\n2. b o-> c dd nl\n",
        "[a][b|a][c|b][d]",
        ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,0\nd,0,0,0,0",
        "a;b;c;d\n0;1,0;0;0\n0;0;0,5;0\n0;0;0;0\n0;0;0;0",
        "a b c d\na 0 -1 0 0\nb 1 0 2 0\nc 0 3 0 0\nd 0 0 0 0",
        "a,b,c,d\nFALSE,TRUE,FALSE,FALSE\nTRUE,FALSE,TRUE,FALSE\n0,1.0,0,0\n0,0,0,0",
        "My matrix\n,a,b,c,d\nd,0,0,0,0\nc,0,1,0,0\nb,1,0,1,0\na,0,1,0,0",
    ],
)
def test_a_path_and_an_isolated_vertex(text):
    assert shape(text) == expected("abcd", "ab", "bc")


@settings(max_examples=40)
@given(graphs(12, min_vertices=4))
def test_reads_what_networkx_writes(graph):
    wanted = expected(map(str, graph), *((str(a), str(b)) for a, b in graph.edges))
    matrix = nx.to_pandas_adjacency(graph, dtype=int)
    for text in (
        graph6(graph),
        nx.to_graph6_bytes(graph),
        nx.to_sparse6_bytes(graph),
        nx.to_sparse6_bytes(graph, header=False),
        "\n".join(nx.generate_gml(graph)),
        "\n".join(nx.generate_graphml(graph)),
        matrix.to_csv(),
        matrix.to_csv(index_label="vertex"),
        matrix.to_csv(index=False),
        matrix.astype(float).to_csv(sep="\t", header=False, index=False),
        matrix.to_string(),
        str(matrix.to_numpy()),
        str(matrix.to_numpy().tolist()),
    ):
        assert shape(text) == wanted


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("C!", "Line 1: 'C!' is not valid graph6"),
        ("Cr\nCr\nC!\n", "Line 3"),
        ("Crr", "Line 1.*4 vertices take 2 characters"),
        ("a b\n\nb b", "Line 3: There is a loop"),
        ("0 1 0\n1 1 1\n0 1 0", "Line 2: There is a loop"),
        ("0,1,0,0\n1,0,1\n0,1,0,0\n0,0,0,0", "Line 2: The matrix is ragged"),
        ("0,1,0,0\n1,0,NA,0\n0,1,0,0\n0,0,0,0", "Line 2: 'NA' is not a number"),
        (",a,b,c\na,0,NA,0\nb,1,0,1\nc,0,1,0", "Line 2: 'NA' is not a number"),
        ('from,to\n"a\nb",c\nc,d', "Line 2: A quote is not closed"),
        ("from,to\n", "no vertices"),
        ("a," * 100_000, "100000 entries"),
        ("[a][b|c]", "Line 1.*'c' has no brackets"),
        ("a ->", "Line 1.*lacks a vertex"),
        ("<graphml><graph>", "not valid GraphML"),
        ("# nothing\n", "no graph"),
        (b"PK\x03\x04", "not text"),
        ("~~~~~~~~", "graph6"),
        (":~~~~~~~~", "more than 50,000 vertices"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_faults_are_refused_with_their_line(text, message):
    data = text.encode() if isinstance(text, str) else text
    with pytest.raises(InputError, match=message):
        list(read_stream(io.BytesIO(data)))


@pytest.mark.parametrize("text", ["[[ ,", "[[", "[[]]", '""', ","])
def test_punctuation_alone(text):
    _a_result_or_a_clear_error(lambda: read_text(text))


@pytest.mark.parametrize("n", [1, 2, 4, 13, 62, 63, 200])
def test_writes_the_graph6_of_networkx(n):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    assert to_graph6(to_graph(graph).adjacency) == graph6(graph)


_WITHIN_AND_BETWEEN_EDGES = [
    *((within, "\n") for within in (" ", ",", "\t", ";", "-", " - ", " -> ")),
    *((within, between) for within in ("-", "->") for between in (", ", ",", " ")),
    *[(" ", "; "), (" ", ", "), (",", ";"), (",", " ")],
]


@pytest.mark.parametrize(("within", "between"), _WITHIN_AND_BETWEEN_EDGES)
@pytest.mark.parametrize(
    "names", ["012345", "123456", "abcdef", ["age", "sex", "BMI", "X1", "X2", "y"]]
)
def test_a_typed_edge_list_is_read_rightly_or_called_ambiguous(within, between, names):
    generator, ambiguous = random.Random(0), 0
    for _ in range(35):
        edges = [generator.sample(names, 2) for _ in range(generator.randint(1, 8))]
        try:
            read = read_pasted(between.join(map(within.join, edges)))
        except AmbiguityError:
            ambiguous += 1
            continue
        if shape(read) != expected({name for edge in edges for name in edge}, *edges):
            assert read.warnings, edges
            ambiguous += 1
    assert ambiguous <= 5


def test_a_code_page_that_is_misread_points_to_the_option():
    data = "from,to\n隼,b\nb,c".encode("cp932")
    with pytest.raises(InputError, match="--encoding"):
        to_graph(data)
    assert next(read_stream(io.BytesIO(data), encoding="cp932")).names == ("隼", "b", "c")


def test_a_name_can_hold_another_delimiter():
    assert shape("from,to\na;1,b\nb,c") == expected(["a;1", "b", "c"], ["a;1", "b"], "bc")


def test_names_that_differ_only_in_case_are_pointed_out():
    assert "'Smoke' were read as two vertices" in to_graph("a smoke\nSmoke a").notes[0]


def _a_result_or_a_clear_error(read):
    try:
        found = list(read())
    except InputError as error:
        assert str(error).endswith(".")
        return
    assert found
    for graph in found:
        assert len(set(graph.names)) == len(graph.adjacency) > 0
        for a, row in enumerate(graph.adjacency):
            assert row == sum(
                (other >> a & 1) << b for b, other in enumerate(graph.adjacency) if b != a
            )


_PIECES = [
    *"ab01 ,;\t\n\n\"'-[]|:#~?@<>.(){}",
    "NA",
    "dag {",
    "->",
    "Cr",
    "1.0",
    "TRUE",
    "from",
    "to",
    "graph [",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(_PIECES)).map("".join) | st.text(), st.sampled_from(INPUT_FORMATS))
def test_any_text(text, input_format):
    _a_result_or_a_clear_error(lambda: read_text(text))
    _a_result_or_a_clear_error(lambda: read_text(text, input_format))


@settings(max_examples=300)
@given(st.sampled_from(ASIA), st.data())
def test_any_damage_to_a_good_file(sample, data):
    content = sample.read_bytes()
    start = data.draw(st.integers(0, len(content)))
    stop = start + data.draw(st.integers(0, 30))
    damaged = content[:start] + data.draw(st.binary(max_size=4)) + content[stop:]
    _a_result_or_a_clear_error(lambda: read_stream(io.BytesIO(damaged)))
