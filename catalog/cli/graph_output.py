"""The option --format for commands that print graphs, and printing them for other tools."""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal, TextIO

import typer

from mec.catalog.cli.options import RowFormat
from mec.catalog.cli.terminal import printing, warn
from mec.catalog.graph_tools.writers import GRAPH_FORMATS, GraphFormat, write_stream

if TYPE_CHECKING:
    from mec.catalog.graph_tools.equivalence.named_class import Dag, EquivalenceClass

RowsOrGraphs = Annotated[
    Literal[RowFormat, GraphFormat],
    typer.Option(
        "--format",
        metavar="NAME",
        help="Print rows as table, csv, json, markdown, latex or tex, or just the graphs as "
        f"{', '.join(GRAPH_FORMATS)} (which holds only DAGs).",
    ),
]


def write_graphs(graphs: "Iterable[Dag | EquivalenceClass]", format_: str, out: TextIO) -> None:
    """Write each graph as it comes, in one of `GRAPH_FORMATS`."""
    parts = ((graph.vertices, graph.directed, graph.undirected) for graph in graphs)
    out.writelines(f"{piece}\n" for piece in write_stream(format_, parts, warn))


def print_graphs(graphs: "Iterable[Dag | EquivalenceClass]", format_: str) -> None:
    with printing():
        write_graphs(graphs, format_, sys.stdout)
