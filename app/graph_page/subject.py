"""Which graph the page is about: the one in the URL, after the edits in the URL."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import streamlit as st

from mec.app import address
from mec.app.display.text import formatted
from mec.app.jobs import remembered
from mec.catalog.browsing import graph_jobs, graph_links
from mec.catalog.browsing.graph_edits import Edit, edited, edits_in, edits_text
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers.graph import Edge, NamedGraph, Pair
from mec.catalog.platforms import can_be_typed, command_line

SOURCES = ("graph", "packed", "held", "graph6", "n", "code")  # The parameters that name a graph.
READING = "Reading the graph"
LONGEST_TEXT_IN_URL = 1500
_SYMBOLS = {"->": "→", "--": "—"}
_MOST_VERTICES_AS_GRAPH6 = 60  # That is some 300 characters.


def as_text(graph: NamedGraph) -> str:
    """The graph as arrows that can be edited and read again, or nothing if it has no such form."""
    try:
        return remembered(READING, graph_jobs.written, graph, "text").strip()
    except InputError:
        return ""


@dataclass(frozen=True)
class Subject:
    """A graph as it was read, and what the visitor has changed in it since."""

    as_read: NamedGraph
    source: address.Parameters  # The part of the URL that names the graph as it was read.
    arguments: tuple[str, ...] = ()  # How a command is given that graph, if the URL tells.
    edits: tuple[Edit, ...] = ()

    @cached_property
    def graph(self) -> NamedGraph:
        return edited(self.as_read, self.edits)

    @property
    def parameters(self) -> address.Parameters:
        return {**self.source, "edits": edits_text(self.edits)}

    @property
    def is_given(self) -> bool:
        """Whether a visitor typed or uploaded it. Otherwise the URL has its code or graph6."""
        return not {"code", "graph6"} & set(self.source)

    @property
    def has_marks(self) -> bool:
        """Whether any edge has a direction, or had one before the edits."""
        return any(g.directed or g.both_ways or g.other for g in (self.as_read, self.graph))

    def command(self, name: str, *options: object) -> str:
        """A command line that acts on the graph as it is now."""
        arguments = self.arguments
        if self.edits or not arguments or not can_be_typed(arguments[0]):
            text = as_text(self.graph)
            arguments = (text if 0 < len(text) <= LONGEST_TEXT_IN_URL else "YOUR_FILE",)
        if arguments[0].startswith("-"):  # It would be taken for an option.
            return command_line(["mec", name, *arguments[1:], *options, "--", arguments[0]])
        return command_line(["mec", name, *arguments, *options])

    def skeleton_command(self, *options: str) -> str:
        """The `mec skeleton` command for the graph. It needs no names, so graph6 will do."""
        if len(self.graph.names) > _MOST_VERTICES_AS_GRAPH6:
            return self.command("skeleton", *options)
        return command_line(["mec", "skeleton", graph_links.graph6_of(self.graph), *options])

    def name(self, vertex: int) -> str:
        return formatted(self.as_read.names[vertex])

    def edge_text(self, edge: Edge) -> str:
        return f"{self.name(edge.a)} {_SYMBOLS.get(edge.symbol, edge.symbol)} {self.name(edge.b)}"

    def arrows_text(self, arrows: Iterable[Pair]) -> str:
        return ", ".join(f"{self.name(tail)} → {self.name(head)}" for tail, head in arrows)


def from_text(text: str, input_format: str) -> Subject:
    """Read a typed graph that is short enough to stand in the URL as it is."""
    graph = remembered(READING, graph_jobs.pasted, text, input_format)
    if input_format == "auto":
        return Subject(graph, {"graph": text}, (text,))
    parameters = {"graph": text, "format": input_format}
    return Subject(graph, parameters, (text, "--input-format", input_format))


def _unedited() -> Subject | None:
    asked = st.query_params
    if "graph" in asked:
        return from_text(asked["graph"], asked.get("format", "auto"))
    if "packed" in asked:
        graph = remembered(READING, graph_jobs.linked, asked["packed"])
        return Subject(graph, {"packed": asked["packed"], "file": asked.get("file")})
    if "held" in asked:
        digest, graph = st.session_state.get("held graph", (None, None))
        if digest != asked["held"]:
            raise InputError("That graph was too large for a link, and is gone. Upload it again.")
        return Subject(graph, {"held": digest, "file": asked.get("file")})
    if "graph6" in asked:
        graph = remembered(READING, graph_jobs.pasted, asked["graph6"], "graph6")
        return Subject(graph, {"graph6": asked["graph6"]}, (asked["graph6"],))
    if "n" in asked or "code" in asked:
        key = {name: address.whole_number(name) for name in ("n", "code")}
        graph = graph_links.from_code(**key)
        return Subject(graph, key, (graph_links.graph6_of(graph),))
    return None


def subject_in_url() -> Subject | None:
    """Read the graph that the URL names, if it names one, and warn if it names several."""
    if not (subject := _unedited()):
        return None
    for name in SOURCES:
        if name in st.query_params and name not in subject.source:
            st.warning(f'The URL names more than one graph, so "{name}" is ignored.')
    return replace(subject, edits=edits_in(st.query_params.get("edits", ""), subject.as_read))
