"""What a notebook shows is read back from the SVG, and must be the graph."""

from math import factorial
from xml.etree import ElementTree

import networkx as nx
import pytest
import vl_convert

from mec.catalog import analyse, class_of, classes, random_classes


def shown(value):
    return value._repr_mimebundle_(include=None, exclude=None)


def elements(value, name):
    return ElementTree.fromstring(shown(value)["image/svg+xml"]).findall(f".//{{*}}{name}")


def point(element, x, y):
    return complex(float(element.get(x)), float(element.get(y)))


def edges_drawn(value):
    """Follow the lines from name to name. A line that meets an arrowhead is an arrow."""
    root = ElementTree.fromstring(shown(value)["image/svg+xml"])
    *names, _caption = root.findall(".//{*}text")
    places = {point(name, "x", "y") - 4j: name.text for name in names}

    def name_at(place):
        return next((name for at, name in places.items() if abs(at - place) < 12.5), None)

    directed, undirected, tail = set(), set(), None
    for shape in root:
        if shape.tag.endswith("}line"):
            tail = tail or name_at(point(shape, "x1", "y1"))
            if head := name_at(point(shape, "x2", "y2")):
                undirected.add(frozenset((tail, head)))
                tail = None
        elif shape.tag.endswith("}g"):
            shaft, arrowhead = shape
            tip = complex(*map(float, arrowhead.get("points").split()[0].split(",")))
            directed.add((tail or name_at(point(shaft, "x1", "y1")), name_at(tip)))
            tail = None
    return sorted(places.values()), directed, undirected


def test_a_drawing_has_just_the_vertices_and_edges_of_its_graph():
    narrowed = class_of("K6", require=[("4", "1")])
    found = [*classes(vertices=3), class_of("Asia"), class_of("a -> b <- c -> d"), narrowed]
    found += [*random_classes(6, count=10, seed=1), *random_classes(30, 40, count=10, seed=1)]
    for graph in [*found, *(next(each.members()) for each in found)]:
        lines = set(map(frozenset, graph.undirected))
        assert edges_drawn(graph) == (sorted(graph.vertices), set(graph.directed), lines)


def test_no_name_covers_another_or_a_bend():
    [found] = random_classes(25, 45, seed=2)
    longer = {name: name + "W" * (int(name) % 5) ** 2 for name in found.vertices}
    graph = class_of(nx.relabel_nodes(next(found.members()).to_networkx(), longer))
    boxes = [(point(box, "x", "y"), float(box.get("width"))) for box in elements(graph, "rect")]
    ends = [point(line, "x1", "y1") for line in elements(graph, "line")]
    for corner, width in boxes:
        for other in {*ends, *(other for other, _ in boxes)} - {corner}:
            assert other.imag != corner.imag or not 0 <= other.real - corner.real <= width


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("<&", "<&"),
        ('</text><script>"x"', '</text><script>"x"'),
        ("a\x01b", "a\\x01b"),
        ("温度", "温度"),
        ("a" * 50 + "z" * 50, "a" * 20 + "…" + "z" * 20),
    ],
)
def test_a_name_stays_text(name, text):
    found = class_of(nx.DiGraph([(name, "b"), ("c", "b")]))
    assert {each.text for each in elements(found, "text")[:3]} == {text, "b", "c"}


def test_the_captions_have_the_counts():
    found = class_of("Asia")
    assert [elements(each, "text")[-1].text for each in (found, next(found.members()))] == [
        "A class of 6 DAGs: 8 vertices, 8 edges",
        "A DAG: 8 vertices, 8 edges",
    ]
    assert vl_convert.svg_to_png(shown(found)["image/svg+xml"]).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("graph", "n", "edges", "counts"),
    [("Petersen", 10, 15, "5,275 classes and 16,680 DAGs"), ("K1", 1, 0, "1 class and 1 DAG")],
)
def test_a_skeleton(graph, n, edges, counts):
    record = analyse(graph)
    assert (len(elements(record, "circle")), len(elements(record, "line"))) == (n, edges)
    [caption] = elements(record, "text")
    assert caption.text.startswith(f"A skeleton with {counts}: {n} vert")


def test_a_large_graph_is_one_short_line():
    power = len(str(factorial(50))) - 1
    assert shown(class_of("K50")) == {
        "text/plain": f"A class of at least 10^{power} DAGs: 50 vertices, 1,225 edges. "
        "It is too large to draw."
    }
    for large in (next(class_of("P41").members()), analyse("P41")):
        assert list(shown(large)) == ["text/plain"] and len(shown(large)["text/plain"]) < 150
