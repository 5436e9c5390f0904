"""networkx graphs, and GraphML and GML through networkx."""

import re
import warnings
from collections.abc import Callable, Hashable

import networkx as nx

from mec.catalog.errors import InputError, first_line
from mec.catalog.readers.graph import GraphBuilder, Line, NamedGraph, at, check_vertex_count

GML_START = re.compile(r"(?m)^[ \t]*graph\s*\[")
_GML_LOOP = r"\b(?:source|target)\s+(\S+)\s+(?:source|target)\s+\1[\s\]]"
_GRAPHML_LOOP = r"""\b(?:source|target)=(["'][^"']*["'])[^<>]*?\b(?:source|target)=\1"""


def _names(graph: nx.Graph, attributes: tuple[str, ...]) -> dict[Hashable, str]:
    """From the first attribute that tells all vertices apart, or else the vertices themselves."""
    for attribute in attributes:
        names = {node: str(name) for node, name in graph.nodes(data=attribute) if name is not None}
        if len(set(names.values())) == len(graph):
            return names
    return {node: str(node) for node in graph}


def from_networkx(
    graph: nx.Graph, attributes: tuple[str, ...] = (), loop_line: int | None = None
) -> NamedGraph:
    check_vertex_count(len(graph))
    names, builder = _names(graph, attributes), GraphBuilder()
    builder.add_vertices(names.values())
    for a, b in graph.edges():
        builder.add_edge(names[a], names[b], loop_line, graph.is_directed())
    return builder.build()


def _read(kind: str, text: str, parse: Callable[[str], nx.Graph], loop: str) -> NamedGraph:
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = parse(text)
    except Exception as error:  # networkx's parsers raise whatever malformed text leads them to.
        raise InputError(
            f"This is not valid {kind}: {first_line(error)[:200]}. "
            "Correct it, or name another format with --input-format."
        ) from None
    found = re.search(loop, text) if nx.number_of_selfloops(graph) else None
    line = text.count("\n", 0, found.start()) + 1 if found else None
    return from_networkx(graph, ("name", "label"), line)


def read_graphml(lines: list[Line]) -> NamedGraph:
    text = "\n".join(line.text for line in lines)
    if "<!ENTITY" in text:
        raise at(None, "GraphML that defines XML entities is not read. Save it without them.")
    if len(re.findall(r"<graph[\s>]", text)) > 1:  # networkx would quietly take the first.
        raise at(None, "The GraphML has several or nested graphs. Save one graph to a file.")
    # The text is decoded already, and a declaration may not follow blank lines.
    text = re.sub(r"<\?xml [^>]*>", "", text, count=1)
    return _read("GraphML", text, nx.parse_graphml, _GRAPHML_LOOP)


def read_gml(lines: list[Line]) -> NamedGraph:
    text = "\n".join(line.text for line in lines)
    if not re.search(r"\bmultigraph\s+1\b", text):  # Or an edge listed both ways is an error.
        text = GML_START.sub(r"\g<0> multigraph 1 ", re.sub(r"\bmultigraph\s+0\b", "", text), 1)
    return _read("GML", text, lambda gml: nx.parse_gml(gml, label=None), _GML_LOOP)
