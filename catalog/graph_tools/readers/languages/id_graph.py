"""A graph whose edges refer to vertices by id, as in DOT, GraphML, GEXF and GML."""

from collections.abc import Mapping
from typing import Any

from mec.catalog.graph_tools.readers.builder import (
    GraphBuilder,
    check_edge_count,
    check_vertex_count,
)
from mec.catalog.graph_tools.readers.graph import NamedGraph, quoted, refusal
from mec.catalog.graph_tools.readers.marks import Marks

NAMING_ATTRIBUTES = ("name", "label")


class IdGraph:
    """Holds the edges back until the end, when it is known what the vertices are called."""

    def __init__(self, input_format: str) -> None:
        self.builder = GraphBuilder(input_format)
        self.edges: list[tuple[str, str, int, Marks]] = []
        self.labels: dict[str, dict[str, str]] = {}  # By id: the vertex's naming attributes.
        self.undeclared: dict[str, int] = {}  # By id: the line of the first edge that has it.

    def add_vertex(self, id_: str | None, line: int, attributes: Mapping[str, Any]) -> None:
        """Declare a vertex, or give it more attributes."""
        if id_ is None:
            raise refusal(line, "This node has no id. Give it one.")
        labels = {key: attributes[key] for key in NAMING_ATTRIBUTES if key in attributes}
        self.labels.setdefault(id_, {}).update(labels)
        check_vertex_count(len(self.labels), line)
        self.undeclared.pop(id_, None)

    def add_edge(self, a: str | None, b: str | None, line: int, marks: Marks) -> None:
        """Add an edge, whose ends can be declared later."""
        if a is None or b is None:
            raise refusal(line, "This edge lacks its source or its target. Give it both.")
        for end in (a, b):
            if end not in self.labels:
                self.undeclared.setdefault(end, line)
                check_vertex_count(len(self.labels) + len(self.undeclared), line)
        self.edges.append((a, b, line, marks))
        check_edge_count(len(self.edges), line)

    def names(self) -> dict[str, str] | None:
        """Return the names by id, from the first attribute that tells all the vertices apart."""
        for key in NAMING_ATTRIBUTES:
            names = {id_: labels[key] for id_, labels in self.labels.items() if key in labels}
            if len(set(names.values())) == len(self.labels) + len(self.undeclared):
                return names
        return None

    def build(self, names: dict[str, str] | None) -> NamedGraph:
        """Return the graph. Without `names`, the ids are the names."""
        names = names or {id_: id_ for id_ in (*self.labels, *self.undeclared)}
        self.builder.add_vertices(names.values())
        for a, b, line, marks in self.edges:
            self.builder.add_edge(names[a], names[b], line, marks)
        if self.undeclared:
            id_, line = next(iter(self.undeclared.items()))
            self.builder.warn(
                f"The edge on line {line} has the end {quoted(id_)}, which is no declared node. "
                "It was read as one more vertex."
            )
        return self.builder.build()
