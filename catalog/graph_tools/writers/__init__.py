"""Writing a graph, or a stream of graphs, in the formats that other tools load.

Each format reads back exactly. A name or an edge that a format cannot hold is refused, and never
altered. What only another tool would misread is written, with a warning. This module imports
little, so that a command can name the formats in its options.
"""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Literal, get_args

from mec.catalog.errors import InputError
from mec.catalog.graph_tools.writers import languages, tables
from mec.catalog.graph_tools.writers.graph import Edges, Graph

GraphFormat = Literal["text", "dot", "matrix", "edges", "tetrad", "dagitty", "graphml", "bnlearn"]
GRAPH_FORMATS: tuple[GraphFormat, ...] = get_args(GraphFormat)
FILE_ENDINGS = {
    "text": ".txt",
    "dot": ".dot",
    "matrix": ".csv",
    "edges": ".csv",
    "tetrad": ".txt",
    "dagitty": ".dagitty",
    "graphml": ".graphml",
    "bnlearn": ".txt",
}
_WRITERS = {
    "text": languages.text,
    "dot": languages.dot,
    "matrix": tables.matrix,
    "edges": tables.edges,
    "tetrad": languages.tetrad,
    "dagitty": languages.dagitty,
    "graphml": languages.graphml,
    "bnlearn": languages.bnlearn,
}
# For each format, why another tool would refuse or misread a graph, if it would.
_DOUBTS = {
    "dot": languages.doubt_of_dot,
    "edges": tables.doubt_of_edges,
    "dagitty": languages.doubt_of_dagitty,
    "graphml": languages.doubt_of_graphml,
    "tetrad": languages.doubt_of_quotes,
    "bnlearn": languages.doubt_of_quotes,
}

Warn = Callable[[str], object]

__all__ = ["FILE_ENDINGS", "GRAPH_FORMATS", "GraphFormat", "write", "write_stream"]


def write(
    format: str,
    vertices: Sequence[str],
    directed: Edges,
    undirected: Edges = (),
    other: Edges = (),
    warn: Warn | None = None,
) -> str:
    """Return the text of one graph in one of `GRAPH_FORMATS`, with no final line break.

    An edge is a pair of names. One in `other` is a triple such as ("a", "<->", "b").
    An InputError says why the format cannot hold the graph. If another tool would misread the
    text, `warn` is told why. Without it, the user who called `to_format` gets a UserWarning.
    """
    doubts: list[str] = []
    graphs = [(vertices, directed, undirected, other)]
    text = "\n".join(write_stream(format, graphs, warn or doubts.append))
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    return text


def _with_first_doubt(format: str, graphs: Iterator[Graph], warn: Warn) -> Iterator[Graph]:
    """Pass the graphs on, and warn of the first that another tool would misread."""
    for graph in graphs:
        yield graph
        if doubt := _DOUBTS[format](graph):
            warn(doubt)
            break
    yield from graphs


def write_stream(
    format: str, graphs: Iterable[Sequence[Sequence]], warn: Warn | None = None
) -> Iterator[str]:
    """Yield the text of several graphs as they come, in pieces that each need a line break.

    Each graph is a tuple of the arguments that `write` takes after the format. A stream of one
    graph is what `write` gives, and a stream of none is empty. `warn` is called once at most.
    """
    if format not in _WRITERS:
        raise InputError(f"Unknown format {format!r}. Choose from {', '.join(GRAPH_FORMATS)}.")
    stream: Iterator[Graph] = (Graph(*graph) for graph in graphs)
    if warn and format in _DOUBTS:
        stream = _with_first_doubt(format, stream, warn)
    if format in ("edges", "graphml"):  # Several graphs share one table, or one document.
        opening = list(islice(stream, 2))
        stream = chain(opening, stream)
        if len(opening) > 1:
            yield from (tables.edges_of_all if format == "edges" else languages.graphml_of)(stream)
            return
    for index, graph in enumerate(stream):
        blank_line = "\n" if index and format in ("matrix", "tetrad") else ""
        yield blank_line + _WRITERS[format](graph)
