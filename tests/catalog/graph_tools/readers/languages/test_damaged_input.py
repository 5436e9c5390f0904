"""Damaged, repetitive and oversized input gives a graph or a refusal, with bounded work."""

import random
import re
from contextlib import suppress

import pytest

from mec.catalog import InputError
from mec.catalog.graph_tools.readers import builder
from mec.catalog.graph_tools.readers.graph6 import read_graph6
from mec.catalog.graph_tools.readers.languages import (
    bif,
    bnlearn,
    dot,
    gml,
    markup,
    named,
    numbered,
    tetrad,
)
from mec.catalog.graph_tools.readers.text import lines_of

SIGNATURES = [
    *(bif.is_bif, bnlearn.is_bnlearn, dot.is_dot, gml.is_gml, markup.is_xml, named.is_named),
    *(numbered.is_dimacs, numbered.is_matrix_market, numbered.is_pajek, numbered.is_showg),
    tetrad.is_tetrad,
]
# Each has the vertices a, b and c, or three numbered ones, and two edges.
SAMPLES = {
    "dot": (
        dot.read_dot,
        '/* x */ strict digraph g { edge [dir=both]; subgraph s { "a" <b> } -> c:n [k="\\""] }',
    ),
    "dagitty": (dot.read_dagitty, "g <- dagitty('dag { a [latent] a -> c <- b }')"),
    "graphml": (
        markup.read_xml,
        '<?xml version="1.0"?><graphml><key id="k" attr.name="name"/><graph><node id="a">'
        '<data key="k">x</data></node><node id="b"/><node id="c"/><edge source="a" target="c"/>'
        '<edge source="b" target="c" directed="true"/></graph></graphml>',
    ),
    "gexf": (
        markup.read_xml,
        '<gexf><graph><nodes><node id="a"><attvalue for="0"/></node><node id="b"/><node id="c"/>'
        '</nodes><edges><edge source="a" target="c"/><edge source="b" target="c"/></edges>'
        "</graph></gexf>",
    ),
    "xmlbif": (
        markup.read_xml,
        "<BIF><NETWORK>"
        + "".join(f"<VARIABLE><NAME>{name}</NAME></VARIABLE>" for name in "abc")
        + "<DEFINITION><FOR>c</FOR><GIVEN>a</GIVEN><GIVEN>b</GIVEN></DEFINITION></NETWORK></BIF>",
    ),
    "genie": (
        markup.read_xml,
        '<smile><nodes><cpt id="a"/><cpt id="b"/><cpt id="c"><parents>a b</parents></cpt>'
        "</nodes></smile>",
    ),
    "gml": (
        gml.read_gml,
        'Creator "x" graph [ node [ id 1 label "&#97;" ] node [ id 2 ] node [ id 3 ] # x\n'
        "edge [ source 1 target 3 ] edge [ source 2 target 3 ] ]",
    ),
    "bif": (
        bif.read_bif,
        'network x { property p = "q"; } /* x */ variable a { } variable b { } variable "c" { }\n'
        'probability ( a ) { } probability ( b ) { } probability ( "c" | a, b ) { }',
    ),
    "net": (
        bif.read_bif,
        'net { } % x\nnode a { label = "\\""; } node b { } node c { }\n'
        "potential (a) { } potential (b) { } potential (c | a b) { }",
    ),
    "bnlearn": (bnlearn.read_bnlearn, 'model2network("[a][b][c|a:b]")'),
    "tetrad": (
        tetrad.read_tetrad,
        "Graph Nodes:\na;b;(c)\n\nGraph Edges:\n1. a --> c dd\n2. b o-> c [no edge]:0.1;\n"
        "Ambiguous triples (x):\n",
    ),
    "dimacs": (numbered.read_dimacs, "c x\np edge 3 2\ne 1 3\ne 2 3 0.5\n"),
    "pajek": (numbered.read_pajek, '*Vertices 3\n1 "a"\n*Arcs\n1 3 1\n*Edgeslist\n2 3\n'),
    "matrix market": (
        numbered.read_matrix_market,
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 3 1\n2 3 1e0\n",
    ),
    "array": (
        numbered.read_matrix_market,
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n-1\n-1\n",
    ),
    "showg": (numbered.read_showg, "Graph 1, order 3.\n 0 : 2;\n 1 : 2;\n 2 : 0 1;\n"),
    "showg -e": (numbered.read_showg, "Graph 1, order 3.\n3 2\n0 2  1 2\n"),
    "showg -a": (numbered.read_showg, "Graph 1, order 3.\n001\n001\n110\n"),
    "graph6": (lambda text: read_graph6(lines_of(text)), ">>graph6<<BW"),
    "sparse6": (lambda text: read_graph6(lines_of(text)), ":BoN"),
    "named": (named.read_named, "K(1,2)"),
}
ODDITIES = [*'"\\[]{}<>|:;,\n #%/*-~?0²٣\ud800', "9" * 5000, "1e999", "&#x110000;", "&#0;"]
each_sample = pytest.mark.parametrize(("read", "sample"), SAMPLES.values(), ids=SAMPLES)


def pieces_of(text):
    return re.findall(r"\w+|\W", text)


def sniff_and_read(read, text):
    for signature in SIGNATURES:
        signature(text)
    with suppress(InputError):
        next(read(text), None)


@each_sample
def test_damage_raises_only_input_errors(read, sample):
    [graph] = read(sample)
    assert (len(graph.names), len(graph.edges)) == (3, 2)
    generator = random.Random(sample)
    for _ in range(400):
        pieces = pieces_of(sample)
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(pieces) + 1)
            stop = start + generator.choice([0, 1, 1, 3, 1000])
            pieces[start:stop] = generator.sample(pieces + ODDITIES, generator.randint(0, 2))
        sniff_and_read(read, "".join(pieces))


@each_sample
def test_long_repetition_raises_only_input_errors(read, sample):
    """A linear parser needs a tenth of a second for each text, and a quadratic one minutes."""
    generator, pieces = random.Random(sample), pieces_of(sample)
    for _ in range(8):
        start = generator.randrange(len(pieces))
        unit = "".join(pieces[start : start + generator.randint(1, 4)])
        opening, rest = "".join(pieces[:start]), generator.choice(["", "".join(pieces[start:])])
        sniff_and_read(read, opening + unit * (100_000 // len(unit)) + rest)


@pytest.mark.parametrize("unit", ["/* ", '\\"', "<a ", "subgraph s {} "])
def test_long_repetition_that_is_never_closed_in_dot_is_refused(unit):
    with pytest.raises(InputError, match="not valid DOT"):
        list(dot.read_dot("digraph { " + unit * (300_000 // len(unit))))


@each_sample
@pytest.mark.parametrize(("limit", "most"), [("MAX_VERTICES", 2), ("MAX_EDGES", 1)])
def test_the_limits_hold(read, sample, limit, most, monkeypatch):
    monkeypatch.setattr(builder, limit, most)
    with pytest.raises(InputError, match="limit"):
        list(read(sample))


def test_a_pair_that_is_listed_twice_counts_once_against_the_limit(monkeypatch):
    for module in (builder, numbered):
        monkeypatch.setattr(module, "MAX_EDGES", 2)
    [graph] = numbered.read_dimacs("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n")
    assert len(graph.edges) == 2
    with pytest.raises(InputError, match="limit"):  # Before the faulty line is reached.
        list(numbered.read_dimacs("p edge 4 5\nfaulty\ne 1 2\ne 1 3\ne 1 4\ne 2 3\n"))
