"""The command that lists the classes on skeletons of the user's own. It needs no catalog."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Annotated

import typer

from mec.catalog.arguments import checked_limit
from mec.catalog.cli.graph_input import (
    Columns,
    Delimiter,
    Encoding,
    Graph,
    GraphFormat,
    GraphInput,
    Header,
    Strict,
)
from mec.catalog.cli.graph_output import RowsOrGraphs, print_graphs
from mec.catalog.cli.options import Limit
from mec.catalog.cli.terminal import announcing_compilation, print_table, say
from mec.catalog.graph_tools.readers import TableOptions
from mec.catalog.graph_tools.writers import GRAPH_FORMATS
from mec.catalog.wording import counted

if TYPE_CHECKING:
    from mec.catalog.graph_tools.equivalence.named_class import EquivalenceClass
    from mec.catalog.graph_tools.readers.graph import NamedGraph

commands = typer.Typer()


class _Listing:
    """The classes on some skeletons in turn, as they are found, with a count of those so far."""

    def __init__(self, graphs: "Iterable[NamedGraph]", size: int | None, unlabelled: bool) -> None:
        self._graphs, self._size, self._unlabelled = graphs, size, unlabelled
        self.count, self.is_whole = 0, False

    def __iter__(self) -> "Iterator[EquivalenceClass]":
        from mec.catalog.graph_tools.listing_api import count_and_list
        from mec.enumerator.graphs.plain import edge_list
        from mec.enumerator.single.renaming import Shapes

        skeletons = Shapes()
        for graph in self._graphs:
            _, listed = count_and_list(graph, self._size, self._unlabelled)
            edges = edge_list(graph.adjacency)
            if not self._unlabelled or skeletons.is_new(len(graph.names), (), edges):
                for found in listed:
                    self.count += 1
                    yield found
        self.is_whole = True


def _print(listed: "Iterable[EquivalenceClass]", format_: str, with_graph6: bool = False) -> None:
    from mec.catalog.output.class_layout import classes_table

    if format_ in GRAPH_FORMATS:
        print_graphs(listed, format_)
    else:
        print_table(classes_table(listed, format_ == "json", with_graph6), format_)


@commands.command()
def classes(
    graph: Graph,
    limit: Limit = None,
    size: Annotated[
        int | None, typer.Option(metavar="DAGS", help="Only classes of this size.")
    ] = None,
    unlabelled: Annotated[
        bool,
        typer.Option("--unlabelled", help="One class of each kind, up to renaming the vertices."),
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

    Example: nauty-geng 6 | mec classes - --unlabelled
    """
    reading = GraphInput(input_format, encoding, TableOptions(header, delimiter, columns), strict)
    stop, of_size = checked_limit(limit), f" of size {size:,}" if size else ""
    with announcing_compilation():
        from mec.catalog.graph_tools.listing_api import count_and_list

        graphs = reading.graphs(graph)
        first = list(islice(graphs, 2))
        total, listed = count_and_list(first[0], size)  # Any refusal comes before the headings.
        if len(first) == 1 and not unlabelled:
            cut = f" Listing the first {limit:,}." if limit is not None and limit < total else ""
            say(f"{counted(total, 'class', 'classes')}{of_size}.{cut}")
            _print(islice(listed, stop), format_)
            return
        listing = _Listing(chain(first, graphs), size, unlabelled)
        _print(islice(listing, stop), format_, with_graph6=len(first) > 1)
    found = counted(listing.count, "class", "classes") + of_size
    if unlabelled:
        found += ", up to renaming"
    say(f"{found}." if listing.is_whole else f"Listed the first {found}. There may be more.")
