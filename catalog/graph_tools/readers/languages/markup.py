"""The formats in XML: GraphML, GEXF, XMLBIF, and those of GeNIe and Tetrad."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from mec.catalog.graph_tools.readers.builder import MAX_VERTICES, GraphBuilder, check_edge_count
from mec.catalog.graph_tools.readers.graph import Line, NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.languages.id_graph import IdGraph
from mec.catalog.graph_tools.readers.languages.tetrad import add_tetrad_edge
from mec.catalog.graph_tools.readers.languages.xml_elements import Element, elements_of
from mec.catalog.graph_tools.readers.marks import DIRECTED, UNDIRECTED, Marks
from mec.catalog.graph_tools.readers.names import unquoted

# XML opens with a declaration, a comment or a root that is known.
is_xml = re.compile(
    r"(?i)\s*+<(\?xml|!(?!doctype html)|(\w++:)?(graphml|gexf|bif|smile|graph)[\s>])"
).match
_KINDS = dict.fromkeys(("directed", "true", "1"), DIRECTED)
_KINDS |= dict.fromkeys(("undirected", "mutual", "false", "0"), UNDIRECTED)


def _marks(edge: Element, attribute: str, graph: Element, default_attribute: str) -> Marks:
    """Return the marks that an edge's attribute names, or else the default of its graph."""
    owner, key = (edge, attribute) if attribute in edge.attributes else (graph, default_attribute)
    value = owner.attributes.get(key, "undirected")
    if not (marks := _KINDS.get(value.strip().lower())):
        wanted = "true or false" if key == "directed" else "directed or undirected"
        raise refusal(owner.line, f"{key}={quoted(value)} is not valid. Write {wanted}.")
    return marks


def _read_graphml(elements: Iterable[Element]) -> Iterator[NamedGraph]:
    graph, titles = IdGraph("graphml"), {}
    for element in elements:
        place, given = element.place, element.attributes
        if element.tag == "key":
            titles[given.get("id")] = given.get("attr.name")
        elif place == "key/default" and (key := element.around[-1].attributes).get("for") == "edge":
            graph.builder.ignore_attributes({key.get("attr.name", "default"): element.text})
        elif place in ("node/data", "edge/data") and (title := titles.get(given.get("key"))):
            element.around[-1].data[title] = element.text
        elif element.tag == "nodelabel" and element.text and (node := element.enclosing("node")):
            node.data.setdefault("label", element.text.strip())  # Of yEd.
        elif element.tag == "arrows":  # Of yEd. A plain arrow has a head at its target alone.
            if given.get("source") != "none" or given.get("target") == "none":
                graph.builder.warn("The arrowheads that yEd draws were ignored: some are unusual.")
        elif place == "graph/node":
            graph.add_vertex(given.get("id"), element.line, element.data)
        elif place == "graph/edge":
            marks = _marks(element, "directed", element.around[-1], "edgedefault")
            graph.add_edge(given.get("source"), given.get("target"), element.line, marks)
            graph.builder.ignore_attributes(element.data)
        elif place == "graphml/graph":
            yield graph.build(graph.names())
            graph = IdGraph("graphml")
        elif place in ("node/graph", "edge/graph", "graph/hyperedge"):
            raise refusal(element.line, "Hyperedges and nested graphs are not read. Remove them.")


def _read_gexf(elements: Iterable[Element]) -> Iterator[NamedGraph]:
    graph, titles = IdGraph("gexf"), {}
    for element in elements:
        place, given = element.place, element.attributes
        if place == "attributes/attribute":
            owner_tag = element.around[-1].attributes.get("class", "node")
            titles[owner_tag, given.get("id")] = given.get("title")
        elif element.tag == "attvalue" and (owner := element.enclosing("node", "edge")):
            if title := titles.get((owner.tag, given.get("for"))):
                owner.data[title] = given.get("value", "")
        elif place == "nodes/node":
            graph.add_vertex(given.get("id"), element.line, element.data | given)
        elif place == "edges/edge" and (whole := element.enclosing("graph")):
            marks = _marks(element, "type", whole, "defaultedgetype")
            graph.add_edge(given.get("source"), given.get("target"), element.line, marks)
            unused = {key: given[key] for key in ("weight", "label", "kind") if key in given}
            graph.builder.ignore_attributes(element.data | unused)
        elif place == "gexf/graph":
            yield graph.build(graph.names())
            graph = IdGraph("gexf")


def _network(builder: GraphBuilder, arcs: list[tuple[str, str, int]]) -> NamedGraph:
    for parent, child, line in arcs:
        builder.add_declared_edge(parent, child, line, DIRECTED)
    return builder.build()


def _read_xmlbif(elements: Iterable[Element]) -> Iterator[NamedGraph]:
    builder = GraphBuilder("xmlbif")
    arcs: list[tuple[str, str, int]] = []
    family: dict[str, list[str]] = {"for": [], "given": []}
    for element in elements:
        if element.place == "variable/name":
            builder.add_vertices([element.text.strip()], element.line)
        elif element.tag in family:
            family[element.tag].append(element.text.strip())
            check_edge_count(len(arcs) + len(family[element.tag]), element.line)
        elif element.tag in ("definition", "probability"):
            if len(family["for"]) != 1:
                raise refusal(element.line, "A DEFINITION must be FOR one variable. Correct it.")
            arcs += [(parent, family["for"][0], element.line) for parent in family["given"]]
            family = {"for": [], "given": []}
        elif element.tag == "network":
            yield _network(builder, arcs)
            builder, arcs = GraphBuilder("xmlbif"), []


def _read_genie(elements: Iterable[Element]) -> Iterator[NamedGraph]:
    builder, arcs = GraphBuilder("xmlbif"), []
    for element in elements:
        path = [each.tag for each in element.around[:3]]
        if element.tag == "dynamic":
            raise refusal(None, "A dynamic GeNIe network is not read. Unroll it first.")
        if path == ["smile", "nodes"]:
            builder.add_vertices([element.attributes.get("id", "")], element.line)
        elif path[:2] == ["smile", "nodes"] and element.tag == "parents":
            child = element.around[2].attributes.get("id", "")
            parents = element.text.split(maxsplit=MAX_VERTICES)
            arcs += [(parent, child, element.line) for parent in parents]
            check_edge_count(len(arcs), element.line)
    yield _network(builder, arcs)


def _read_tetrad_xml(elements: Iterable[Element]) -> Iterator[NamedGraph]:
    builder = GraphBuilder("tetrad")
    for element in elements:
        if element.place == "variables/variable":
            builder.add_vertices([unquoted(" ".join(element.text.split()))], element.line)
        elif element.tag == "edge":
            add_tetrad_edge(Line(element.line, " ".join(element.text.split())), True, builder)
    yield builder.build()


def read_xml(text: str) -> Iterator[NamedGraph]:
    """Yield the graphs of an XML document, whose root element says which format it is in."""
    check_edge_count(text.count("</GIVEN>"))  # Parsing up to the limit would take many seconds.
    elements = elements_of(text)
    first = next(elements)
    root, *inner = [element.tag for element in (*first.around, first)]
    readers = {
        "graphml": _read_graphml,
        "gexf": _read_gexf,
        "bif": _read_xmlbif,
        "smile": _read_genie,
    }
    if root == "graph" and inner[:1] == ["variables"]:
        return _read_tetrad_xml(chain([first], elements))
    if root not in readers:
        raise refusal(None, f"XML with the root {quoted(root)} is not read. Save it as GraphML.")
    return readers[root](chain([first], elements))
