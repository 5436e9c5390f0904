"""The argument and options that name a graph, and reading what they name."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mec.catalog.cli.terminal import say_notes
from mec.catalog.readers import InputFormat

if TYPE_CHECKING:
    from mec.catalog.readers.graph import NamedGraph

Graph = Annotated[
    str,
    typer.Argument(metavar="GRAPH", help="A file, - for stdin, or a graph such as 'a-b, b-c'."),
]
GraphFormat = Annotated[
    InputFormat, typer.Option("--input-format", help="Settles how the graph is read.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp932.")
]

_FILE_ENDINGS = "csv|tsv|txt|dat|g6|s6|graph6|sparse6|gml|graphml|xml|edges|edgelist|adj|gz|xlsx?"
_FILE_NAME = re.compile(rf"(?i)[^\n]*\.({_FILE_ENDINGS})|[^\s,;>]*/[^\s,;>]*|\.{{0,2}}/[^\n]*")


def read_graphs(
    argument: str, input_format: str, encoding: str | None, *, keeps_directions: bool = False
) -> "Iterator[NamedGraph]":
    from mec.catalog.readers import sources

    if argument == "-":
        graphs = sources.read_stream(sys.stdin.buffer, input_format, encoding)
    elif os.path.lexists(argument) or _FILE_NAME.fullmatch(argument):
        # A missing my-graph.csv must not be taken for an edge from `my` to `graph.csv`.
        graphs = sources.read_file(Path(argument), input_format, encoding)
    else:
        graphs = sources.read_text(argument, input_format)
    said: set[str] = set()
    for graph in graphs:
        notes = graph.notes if keeps_directions else graph.skeleton_notes
        say_notes(note for note in notes if note not in said)
        said.update(notes)
        yield graph
