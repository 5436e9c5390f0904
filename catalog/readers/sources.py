"""Reading graphs from text, a stream, a file or an object in memory."""

import io
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

import networkx as nx

from mec.catalog.errors import InputError
from mec.catalog.readers import INPUT_FORMATS
from mec.catalog.readers.arrows import read_arrows
from mec.catalog.readers.bnlearn import read_bnlearn
from mec.catalog.readers.detection import format_of, read_edges_or_matrix, unfolded
from mec.catalog.readers.edges import read_edges
from mec.catalog.readers.graph import MAX_VERTICES, Line, NamedGraph
from mec.catalog.readers.graph6 import read_graph6
from mec.catalog.readers.markup import from_networkx, read_gml, read_graphml
from mec.catalog.readers.matrix import from_array, read_matrix
from mec.catalog.readers.tetrad import read_tetrad
from mec.catalog.readers.text import (
    MAX_CHARACTERS,
    MAX_LINES,
    content,
    decoded,
    is_content,
    numbered_lines,
    too_long,
    with_legacy_names,
)

_LINES_TO_DETECT = 202
_MAX_CELLS = 90_000


def _table(lines: list[Line]) -> list[Line]:
    rows = list(content(lines))
    if sum(len(re.split(r"\s*+[,;]\s*+|\s++", row.text)) for row in rows) > _MAX_CELLS:
        raise InputError(
            f"The input has more entries than a graph on {MAX_VERTICES} vertices, which is the "
            "limit. Check that it is the right file."
        )
    return unfolded(rows)


_READERS: dict[str | None, Callable[[list[Line]], NamedGraph]] = {
    None: lambda lines: read_edges_or_matrix(_table(lines)),
    "edges": lambda lines: read_edges(_table(lines)),
    "matrix": lambda lines: read_matrix(_table(lines)),
    "arrows": lambda lines: read_arrows(list(content(lines))),
    "tetrad": lambda lines: read_tetrad(list(content(lines))),
    "bnlearn": lambda lines: read_bnlearn(list(content(lines))),
    "graphml": read_graphml,
    "gml": read_gml,
}


def _take(lines: Iterator[Line], wanted: int | None = None) -> list[Line]:
    """Lines until `wanted` of them have content, or all."""
    taken, characters, found = [], 0, 0
    for line in lines:
        taken.append(line)
        characters += len(line.text) + 1
        if characters > MAX_CHARACTERS or len(taken) > MAX_LINES:
            raise too_long(line.number)
        found += is_content(line)
        if found == wanted:
            break
    return taken


def _read(text: IO[str], input_format: str) -> Iterator[NamedGraph]:
    if input_format not in INPUT_FORMATS:
        raise InputError(f"Unknown format {input_format!r}. Use {', '.join(INPUT_FORMATS)}.")
    rest = numbered_lines(text)
    head, count = _take(rest, _LINES_TO_DETECT), 0
    if first_lines := list(content(head)):
        found = format_of(head, first_lines) if input_format == "auto" else input_format
        if found not in ("graph6", "sparse6"):
            lines, notes = with_legacy_names(_take(chain(head, rest)))
            try:
                graph = _READERS[found](lines)
            except InputError as error:  # A wrong code page can be the cause.
                raise type(error)(" ".join([str(error), *notes])) from None
            yield replace(graph, notes=(*notes, *graph.notes))
            return
        for graph in read_graph6(content(chain(head, rest))):
            count += 1
            yield graph
    if not count:
        raise InputError("The input holds no graph. Give one such as 'a-b, b-c' or the graph6 Cr.")


def read_text(text: str, input_format: str = "auto") -> Iterator[NamedGraph]:
    return _read(io.StringIO(text, newline=None), input_format)


def read_stream(
    stream: Any, input_format: str = "auto", encoding: str | None = None
) -> Iterator[NamedGraph]:
    """From a binary stream. Lines of graph6 are read as they are needed."""
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)
    with decoded(buffered, encoding) as text:
        yield from _read(text, input_format)


def read_pasted(text: str, input_format: str = "auto") -> NamedGraph:
    """One graph from text that is never taken for a path."""
    return only_graph(read_text(text, input_format))


def read_upload(data: bytes, file_name: str, input_format: str = "auto") -> NamedGraph:
    """One graph from a file's bytes. The name is only evidence of the format."""
    return only_graph(read_stream(io.BytesIO(data), input_format))


def read_file(
    path: Path, input_format: str = "auto", encoding: str | None = None
) -> Iterator[NamedGraph]:
    try:
        with path.open("rb") as stream:
            yield from read_stream(stream, input_format, encoding)
    except OSError as error:
        raise InputError(f"Could not read {path}: {error.strerror}. Check the path.") from None


def only_graph(graphs: Iterator[NamedGraph]) -> NamedGraph:
    first, *others = islice(graphs, 2)
    if others:
        raise InputError("The input holds several graphs, and this takes one. Give only one line.")
    return first


def to_graph(graph: Any, input_format: str = "auto") -> NamedGraph:
    """One graph from whatever the Python API is given."""
    if isinstance(graph, NamedGraph):
        return graph
    if isinstance(graph, nx.Graph):
        return from_networkx(graph)
    if isinstance(graph, str):
        return only_graph(read_text(graph, input_format))
    if isinstance(graph, bytes):
        return only_graph(read_stream(io.BytesIO(graph), input_format))
    if isinstance(graph, os.PathLike):
        return only_graph(read_file(Path(graph), input_format))
    if not hasattr(graph, "columns"):
        return from_array(graph)
    if hasattr(graph, "index") and set(graph.index) == set(graph.columns):
        graph = graph.loc[graph.columns]  # A pandas frame can list its rows in another order.
    return from_array(graph, [str(column) for column in graph.columns])
