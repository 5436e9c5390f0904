import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mec.catalog.graph_tools.readers.names import quote_name
from mec.catalog.graph_tools.readers.sources import read_pasted
from mec.catalog.graph_tools.writers import write

from readings import found, refusal, written


@pytest.mark.parametrize(
    "text",
    [
        "sun → melt ← salt",
        "1) sun -> melt\n2) salt -> melt",
        "1. sun -> melt\n1. salt -> melt",
        "Nodes: sun salt melt\nsun -> melt <- salt",
        "- sun -> melt\n- salt => melt",
        "sun -> melt: 0.3\nsalt -> melt: 0.5",
        "sun --> melt dd nl\nsalt --> melt",
        "{sun -> melt, salt -> melt}",
        "['sun --> melt', 'salt --> melt']",
        '[1] "sun --> melt"\n[2] "salt --> melt"',
        "Nodes: sun, salt, melt\nEdges: sun -> melt, salt -> melt",
        "My first graph:\nsun -> melt\nsalt melt",
    ],
)
def test_styles(text):
    assert found(text) == written("sun -> melt / salt -> melt")


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("a <-> b o-> c o-o d, e <-o d", "a <-> b / b o-> c / c o-o d / d o-> e"),
        ("a -> b, a <-> b", "a -> b / a <-> b"),
        ("a -> b, b -> a", "a -- b"),
        ("a-b-c-a", "a -- b / b -- c / a -- c"),
        ("Age (years) -> lung cancer -> IL-6", "Age (years) -> lung cancer / lung cancer -> IL-6"),
        ("cars -> PM 2.5", "cars -> PM 2.5"),
        ("PM 2.5 -> PM 10.0, O 3.0 -> PM 2.5", "PM 2.5 -> PM 10.0 / O 3.0 -> PM 2.5"),
        ("age -> lung cancer\nlung cancer", "age -> lung cancer"),
        ("age -> bmi\nsex-bmi", "age -> bmi / sex -- bmi"),
        ("IL-6,TNF", "IL-6 -> TNF"),
        ("IL-6 TNF-a\nNF-kB IL-6", "IL-6 -> TNF-a / NF-kB -> IL-6"),
        ("age: bmi\nbmi: none", "age -> bmi"),
        ("y ~ 0.5*a +\n b\ny ~~ y", "a -> y / b -> y"),
    ],
)
def test_names_and_marks(text, graph):
    assert found(text) == written(graph)


def test_a_first_edge_with_spaces_is_no_title():
    graph = found("heart rate-blood pressure\nage-heart rate", "arrows")
    assert graph == written("heart rate -- blood pressure / age -- heart rate")
    assert found("My PC-stable result\na-b") == written("a -- b")


def test_clashing_marks_are_neither_directed_nor_undirected():
    graph = read_pasted("a -> b, a -- b, b -> c, c -> b")
    assert (graph.directed, graph.undirected, graph.both_ways) == ((), ((1, 2),), ((1, 2),))
    assert [edge.symbol for edge in graph.other] == ["->", "--"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a -> b, c\nb -> d", "Line 1.*lone vertex or part"),
        ("c <- a, b", "lone vertex or part"),
        ("a, b -> c", "lone vertex or part"),
        ("a -> b c -> d", "dagitty"),
        ("age -> bmi bmi -> stroke", "dagitty"),
        ("y ~ a*b", "not a sum of names"),
        ("y ~ .", "not a sum of names"),
        ("1 age\n2 bmi\n#\n1 2", "Trivial Graph Format"),
    ],
)
def test_refusals(text, cause):
    assert re.search(cause, refusal(text))


def test_a_chain_past_the_limit_is_refused_before_it_is_split():
    assert "2,000,000 edges" in refusal("a->" * 2_000_001)


_PIECES = [*"ab1o .,;:#-\"'\\\n\t()[]{}|\u201c", "NA", "->", "1.0", "from", "\\u{a}", "age", " dd"]
_NAMES = st.lists(st.sampled_from(_PIECES), min_size=1, max_size=4).map("".join)


@pytest.mark.filterwarnings("ignore:Graphviz cannot have the name")
@settings(max_examples=200)
@given(st.lists(_NAMES, min_size=4, max_size=4, unique=True))
def test_any_name_is_read_back(names):
    for text in (
        "{} -> {}, {} -- {}".format(*map(quote_name, names)),
        "{0} -> {1}, {1} -- {2}, {3}".format(*map(quote_name, names)),
        write("dot", names, [names[:2]]),
    ):
        graph = read_pasted(text)
        assert (graph.names, graph.directed) == (tuple(names), ((0, 1),))
