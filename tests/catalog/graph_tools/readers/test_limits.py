"""Input past the limits is refused by counting, and no input leads to a traceback."""

import itertools
import random
import sys
import tracemalloc

import numpy as np
import pytest

from mec.catalog import InputError
from mec.catalog.graph_tools.readers import INPUT_FORMATS, builder, entries
from mec.catalog.graph_tools.readers.sources import read_pasted
from mec.catalog.graph_tools.readers.tables import cells
from mec.catalog.graph_tools.readers.typed import lists
from mec.catalog.graph_tools.readers.values import literals

from readings import read, refusal


def many(pattern, between="\n", around="{}", count=400_000):
    return around.format(between.join(pattern.format(f"a{i}", f"b{i}") for i in range(count)))


def calls_to_read(text):
    """The work of reading a text, in calls of functions, which no load on the machine changes."""
    calls = itertools.count()
    sys.setprofile(lambda *_: next(calls))
    try:
        read_pasted(text)
    except InputError:
        pass
    finally:
        sys.setprofile(None)
    return next(calls)


@pytest.mark.parametrize(
    "shape",
    [
        ("{},{}", "\n", "from,to\n{}"),
        ("{} -> {}", ", "),
        ("{}->{}", "->"),
        ("{}: {}",),
        ("{} + {}", " + ", "y ~ {}"),
        ("('{}', '{}')", ", ", "[{}]"),
        ('"{}": ["{}"]', ", ", "{{{}}}"),
    ],
    ids=str,
)
def test_too_many_vertices_are_refused_before_the_end_is_read(shape, monkeypatch):
    monkeypatch.setattr(builder, "MAX_VERTICES", 2000)
    monkeypatch.setattr(literals, "_LONG_TEXT", 20_000)
    for module in (cells, lists):
        monkeypatch.setattr(module, "SAMPLE_ROWS", 2100)
    assert "more than 2,000 vertices" in refusal(many(*shape, count=3200) + '\n"')


def test_a_refusal_takes_little_more_memory_than_the_text():
    text = many("('{}', '{}')", ", ", "[{}]")
    tracemalloc.start()
    assert "50,000 vertices" in refusal(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * len(text)


def test_the_edges_of_a_matrix_are_counted_by_pairs(monkeypatch):
    for module in (builder, entries):
        monkeypatch.setattr(module, "MAX_EDGES", 10)
    assert len(read(1 - np.eye(5)).undirected) == 10
    assert "more than 10 edges" in refusal(np.tri(6, k=-1))


def test_rows_past_those_that_are_sniffed_are_read_with_the_same_care():
    pairs = itertools.islice(itertools.combinations(range(400), 2), 51_000)
    text = "from,to,weight\n" + "".join(f"v{a},v{b},1\n" for a, b in pairs)
    assert len(read(text + "# the end\nv0,last,2").directed) == 51_001
    assert "Line 51002: A weight of 0" in refusal(text + "v0,last,0")


def test_a_line_of_too_many_pairs_is_refused_though_its_names_repeat():
    assert "2,000,000 edges" in refusal("a," * 4_100_000)


def test_an_endless_iterator_is_refused():
    assert "limit" in refusal(itertools.repeat((0, 1)))


PIECES = [
    *"ab01 ,;\t\n\n\"'-[]|:#~%+*=<>.(){}",
    *("NA", "->", " -- ", "1.0", "from,to\n", "node,parents\n", "Nodes:", "None", "[1,] ", "..."),
    *('"nodes"', '"edges"', '"parents"', "0 1 0\n", ",a,b\n", "3 2\n", "# GMT \n", " {}\n"),
]


@pytest.mark.parametrize("seed", range(2))
def test_no_text_or_option_leads_to_a_traceback(seed):
    generator, graphs = random.Random(seed), 0
    for _ in range(500):
        text = "".join(generator.choices(generator.sample(PIECES, 8), k=generator.randint(1, 14)))
        options = generator.choice(
            [{}, {}, {"header": True}, {"columns": (2, 1)}, {"delimiter": ";"}]
        )
        for input_format in ("auto", generator.choice(INPUT_FORMATS)):
            try:
                graphs += bool(read(text.encode(), input_format, **options).names)
            except InputError as error:
                assert str(error).endswith("."), text
    assert graphs > 50


def random_value(generator, depth):
    keys = ["a", "b", 0, 1, "from", "to", "nodes", "edges", "arcs", "parents", "id", "data"]
    kind, size = generator.choice([list, tuple, dict]), generator.randint(0, 3)
    if not depth or generator.random() < 0.2:
        return generator.choice([*keys, None, 0.5, "", "a -> b", True, object()])
    items = [random_value(generator, depth - 1) for _ in range(size)]
    return (
        dict(zip(generator.sample(keys, size), items, strict=True)) if kind is dict else kind(items)
    )


def test_no_value_leads_to_a_traceback():
    generator, graphs = random.Random(0), 0
    for _ in range(4000):
        try:
            graphs += bool(read(random_value(generator, generator.randint(2, 4))).names)
        except InputError as error:
            assert str(error).endswith(".")
    assert graphs > 50


def test_the_work_grows_no_faster_than_the_text():
    generator = random.Random(0)
    for _ in range(20):
        start, unit = ("".join(generator.choices(PIECES, k=3)) for _ in range(2))
        short, long = (calls_to_read(start + unit * count) for count in (250, 1000))
        assert long < 5 * short + 10_000, (start, unit)
