"""The argument and options that name a graph, and reading what they name."""

import sys
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from mec.catalog.cli.terminal import say, say_notes, warn
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import INPUT_FORMATS, InputFormat, TableOptions

if TYPE_CHECKING:
    from mec.catalog.graph_tools.readers.graph import NamedGraph

Graph = Annotated[
    str,
    typer.Argument(metavar="GRAPH", help='A file, - for stdin, or a graph such as "a-b, b-c".'),
]
GraphFormat = Annotated[
    InputFormat,
    typer.Option(
        "--input-format",
        metavar="NAME",
        help=f"Settles how the graph is read: {', '.join(INPUT_FORMATS)}.",
    ),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp932.")
]
Header = Annotated[
    bool | None,
    typer.Option(
        "--header/--no-header", help="Whether a table's first row is a header.", show_default=False
    ),
]
Delimiter = Annotated[
    str | None,
    typer.Option(metavar="CHAR", help="What separates a table's cells: a character, tab or space."),
]
Columns = Annotated[
    str | None,
    typer.Option(
        metavar="TAIL,HEAD",
        help="The two columns that hold an edge's ends, by heading or by number from 1.",
    ),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Make any doubt about the input an error, with status 2.")
]


class GraphInput(NamedTuple):
    """The options that say how to read a graph. It also tells the user how that went."""

    input_format: str
    encoding: str | None
    table: TableOptions
    is_strict: bool

    def _read(self, argument: str) -> "Iterator[NamedGraph]":
        from mec.catalog.graph_tools.readers import sources

        input_format, encoding, table, _ = self
        if argument == "-":
            return sources.read_stream(sys.stdin.buffer, input_format, encoding, table=table)
        if sources.names_a_file(argument):
            return sources.read_file(Path(argument), input_format, encoding, table)
        return sources.read_text(argument, input_format, table)

    def raise_doubts(self, doubts: Sequence[str], opening: str = "") -> None:
        """Warn of each doubt about an input, or with --strict refuse it."""
        if self.is_strict and doubts:
            remedy = "Settle that, or leave out --strict to accept the reading."
            raise InputError(" ".join([*doubts, remedy]))
        for doubt in doubts:
            warn(opening + doubt)

    def graphs(self, argument: str, *, keeps_directions: bool = False) -> "Iterator[NamedGraph]":
        """Yield the graphs that an argument names. A lone one is summed up on stderr."""
        graphs = self._read(argument)
        first = list(islice(graphs, 2))
        if len(first) == 1:
            say(first[0].summary)
        said: set[str] = set()
        for graph in chain(first, graphs):
            self.raise_doubts(graph.warnings)
            notes = graph.direction_notes if keeps_directions else graph.notes
            say_notes(note for note in notes if note not in said and note not in graph.warnings)
            said.update(notes)
            yield graph

    def graph_of_a_class(self, argument: str, opening: str = "") -> "NamedGraph":
        """Read one graph with its directions. A warning about it begins with `opening`."""
        from mec.catalog.graph_tools.equivalence.given_graph import check_marks
        from mec.catalog.graph_tools.readers.sources import only_graph

        graph = only_graph(self._read(argument))
        self.raise_doubts(graph.warnings, opening)
        check_marks(graph)  # The summary would call a cycle of two arrows an undirected edge.
        say(graph.summary)
        say_notes(note for note in graph.direction_notes if note not in graph.warnings)
        return graph
