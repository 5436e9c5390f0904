"""The command that lists the classes on skeletons of the user's own. It needs no catalog."""

import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated

import typer

from mec.catalog.arguments import checked_limit
from mec.catalog.cli.graph_input import (
    Columns,
    Delimiter,
    Encoding,
    GraphFormat,
    GraphInput,
    Header,
    Strict,
)
from mec.catalog.cli.graph_output import RowsOrGraphs, write_graphs
from mec.catalog.cli.late_progress import LateProgress
from mec.catalog.cli.options import Limit
from mec.catalog.cli.terminal import announcing_compilation, printing, say, write_table
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.graph_tools.writers import GRAPH_FORMATS
from mec.catalog.output.text_tables import ROWS_TO_MEASURE
from mec.catalog.output.units import duration
from mec.catalog.wording import counted
from mec.enumerator.totals.limits import MAX_LISTED_VERTICES

if TYPE_CHECKING:
    from mec.catalog.graph_tools.equivalence.named_class import EquivalenceClass
    from mec.catalog.graph_tools.readers.graph import NamedGraph

commands = typer.Typer()

_MANY_TO_COMPARE = 20_000  # So many classes take some seconds.
_SECONDS_TO_COMPARE_A_CLASS = 2e-4


class _Listing:
    """The classes on some skeletons in turn, as they are found, with a count of those so far."""

    def __init__(self, size: int | None, unlabelled: bool, progress: LateProgress) -> None:
        self._size, self._unlabelled, self._progress = size, unlabelled, progress
        self.count, self.is_whole = 0, False

    def _report(self, passed: int, total: int) -> None:
        """Warn at the start of a long comparison, and then show its progress."""
        if not self._unlabelled or total < _MANY_TO_COMPARE:
            return
        if not passed:
            say(
                f"Note: Finding each kind means comparing all {total:,} labelled classes, which "
                f"takes roughly {duration(total * _SECONDS_TO_COMPARE_A_CLASS)}. "
                "--size leaves fewer, and --limit stops sooner."
            )
        self._progress(f"Comparing {total:,} classes", passed / total)

    def on(self, graphs: "Iterable[NamedGraph]") -> "Iterator[EquivalenceClass]":
        from mec.catalog.graph_tools.listing_api import count_and_list
        from mec.enumerator.graphs.plain import edge_list
        from mec.enumerator.single.renaming import Shapes

        skeletons = Shapes()
        for graph in graphs:
            _, listed = count_and_list(graph, self._size, self._unlabelled, self._report)
            edges = edge_list(graph.adjacency)
            if not self._unlabelled or skeletons.is_new(len(graph.names), (), edges):
                for found in listed:
                    self.count += 1
                    yield found
        self.is_whole = True


def _print(
    listed: "Iterable[EquivalenceClass]",
    format_: str,
    progress: LateProgress,
    with_graph6: bool = False,
) -> None:
    from mec.catalog.output.class_layout import classes_table

    out = sys.stdout  # A progress bar diverts it.
    with printing(), progress:
        listed = progress.making_way(iter(listed), ROWS_TO_MEASURE, out)
        if format_ in GRAPH_FORMATS:
            write_graphs(listed, format_, out)
        else:
            table = classes_table(listed, format_ == "json", with_graph6)
            write_table(table, format_, out, ROWS_TO_MEASURE)


@commands.command()
def classes(
    graph: Annotated[
        str | None,
        typer.Argument(metavar="GRAPH", help='A file, - for stdin, or a graph such as "a-b, b-c".'),
    ] = None,
    vertices: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="In place of GRAPH, every class on the labelled vertices 0 to N - 1, sparsest "
            f"first. N can be up to {MAX_LISTED_VERTICES}.",
        ),
    ] = None,
    limit: Limit = None,
    size: Annotated[
        int | None, typer.Option(metavar="DAGS", help="Only classes of this size.")
    ] = None,
    unlabelled: Annotated[
        bool,
        typer.Option(
            "--unlabelled",
            help="One class of each kind, up to renaming the vertices. It compares all the "
            "labelled classes, and says at once if that will be long.",
        ),
    ] = False,
    input_format: GraphFormat = "auto",
    encoding: Encoding = None,
    header: Header = None,
    delimiter: Delimiter = None,
    columns: Columns = None,
    strict: Strict = False,
    format_: RowsOrGraphs = "table",
) -> None:
    """List the classes on each skeleton given: essential graph, immoralities and size.

    Several graphs add a column with each skeleton's graph6.

    Example: mec classes "[A][B][C|A:B][D|C]"

    Example: mec classes --vertices 4 --format csv

    Example: nauty-geng 6 | mec classes - --unlabelled
    """
    if (graph is None) == (vertices is None):
        raise InputError('Give either a graph, as in `mec classes "a-b, b-c"`, or --vertices N.')
    reading = GraphInput(input_format, encoding, TableOptions(header, delimiter, columns), strict)
    stop, of_size = checked_limit(limit), f" of size {size:,}" if size else ""
    progress = LateProgress()
    with announcing_compilation():
        from mec.catalog.graph_tools import listing_api

        # Any refusal comes before the headings.
        if vertices is not None:
            skeletons = listing_api.skeletons_on(vertices)
            total, listed = listing_api.count_and_list_all(skeletons, size)
            graphs, are_several = iter(skeletons), False
        else:
            graphs = reading.graphs(str(graph))
            first = list(islice(graphs, 2))
            total, listed = listing_api.count_and_list(first[0], size)
            graphs, are_several = chain(first, graphs), len(first) > 1
        if not are_several and not unlabelled:
            cut = f" Listing the first {limit:,}." if limit is not None and limit < total else ""
            say(f"{counted(total, 'class', 'classes')}{of_size}.{cut}")
            _print(islice(listed, stop), format_, progress)
            return
        listing = _Listing(size, unlabelled, progress)
        _print(islice(listing.on(graphs), stop), format_, progress, with_graph6=are_several)
    found = counted(listing.count, "class", "classes") + of_size
    if unlabelled:
        found += ", up to renaming"
    say(f"{found}." if listing.is_whole else f"Listed the first {found}. There may be more.")
