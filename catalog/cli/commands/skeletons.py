"""The commands for a graph of the user's own. They need no catalog."""

import os
import re
import sys
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mec.catalog.cli.options import Format, Limit
from mec.catalog.cli.terminal import announcing_compilation, print_table, printing, say, say_notes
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


def _read(argument: str, input_format: str, encoding: str | None) -> "Iterator[NamedGraph]":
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
        say_notes(note for note in graph.notes if note not in said)
        said.update(graph.notes)
        yield graph


def skeleton(
    graph: Graph,
    immoralities: Annotated[
        bool, typer.Option("--immoralities", help="Add the classes by immoralities and size.")
    ] = False,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    format_: Format = "table",
) -> None:
    """The record of each graph given: its classes, DAGs and class sizes.

    It reads graph6, sparse6, edge lists, Tetrad files, adjacency matrices, bnlearn model strings,
    GraphML and GML.

    Example: mec skeleton "a-b, b-c, c-d, d-a"
    """
    with announcing_compilation():
        from mec.catalog.output.record_layout import record_lines, records_table
        from mec.catalog.skeleton_api import analyse

        graphs = _read(graph, input_format, encoding)
        records = (analyse(each, immoralities=immoralities) for each in graphs)
        first = list(islice(records, 2))
        if len(first) == 1 and format_ == "table":
            with printing():
                print(*record_lines(first[0]), sep="\n")
        else:
            print_table(records_table(chain(first, records), immoralities), format_)


def classes(
    graph: Graph,
    limit: Limit = None,
    size: Annotated[
        int | None, typer.Option(metavar="DAGS", help="Only classes of this size.")
    ] = None,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    format_: Format = "table",
) -> None:
    """List the classes on one skeleton: essential graph, immoralities and size.

    Example: mec classes "[A][B][C|A:B][D|C]"
    """
    with announcing_compilation():
        from mec.catalog.output.record_layout import classes_table
        from mec.catalog.readers.sources import only_graph
        from mec.catalog.skeleton_api import count_and_list, first_of

        total, listed = count_and_list(only_graph(_read(graph, input_format, encoding)), size)
        table = classes_table(first_of(listed, limit), with_edge_lists=format_ == "json")
        shown = f" Listing the first {limit:,}." if limit is not None and limit < total else ""
        of_size = f" of size {size:,}" if size else ""
        say(f"{total:,} class{'es' * (total != 1)}{of_size}.{shown}")
        print_table(table, format_)
