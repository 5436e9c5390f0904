"""The commands for a graph of the user's own. They need no catalog."""

from itertools import chain, islice
from typing import Annotated

import typer

from mec.catalog.arguments import checked_limit
from mec.catalog.cli.graph_input import Encoding, Graph, GraphFormat, read_graphs
from mec.catalog.cli.options import Format, Limit
from mec.catalog.cli.terminal import announcing_compilation, print_table, printing, say

commands = typer.Typer()


@commands.command()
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

        graphs = read_graphs(graph, input_format, encoding)
        records = (analyse(each, immoralities=immoralities) for each in graphs)
        first = list(islice(records, 2))
        if len(first) == 1 and format_ == "table":
            with printing():
                print(*record_lines(first[0]), sep="\n")
        else:
            print_table(records_table(chain(first, records), immoralities), format_)


@commands.command()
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
        from mec.catalog.skeleton_api import count_and_list

        total, listed = count_and_list(only_graph(read_graphs(graph, input_format, encoding)), size)
        table = classes_table(
            islice(listed, checked_limit(limit)), with_edge_lists=format_ == "json"
        )
        shown = f" Listing the first {limit:,}." if limit is not None and limit < total else ""
        of_size = f" of size {size:,}" if size else ""
        say(f"{total:,} class{'es' * (total != 1)}{of_size}.{shown}")
        print_table(table, format_)
