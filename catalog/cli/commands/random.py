"""The command that draws classes or DAGs at random. It needs no catalog."""

import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, Literal, TextIO

import typer

from mec.catalog.cli.graph_output import RowsOrGraphs, write_graphs
from mec.catalog.cli.late_progress import LateProgress
from mec.catalog.cli.options import edge_range
from mec.catalog.cli.seed_option import Seed, announced_seed
from mec.catalog.cli.terminal import print_table, printing, say, write_table
from mec.catalog.errors import InputError
from mec.catalog.graph_tools.writers import GRAPH_FORMATS
from mec.catalog.output.text_tables import LAYOUTS
from mec.enumerator.sampling.limits import MAX_VERTICES

if TYPE_CHECKING:
    from mec.enumerator.sampling.dags import Draw

commands = typer.Typer()

_DRAWS_IN_A_SUMMARY = 200
_VERTICES_TO_MEASURE = 2_000  # A table holds back this much to find its widths, and then streams.


def _reported(drawn: "Iterable[Draw]", count: int, progress: LateProgress) -> "Iterator[Draw]":
    """Pass the draws on, and report how many of `count` have come."""
    for done, draw in enumerate(drawn, 1):
        if done < count:
            progress("Drawing", done / count)
        yield draw


def _write(drawn: "Iterable[Draw]", are_dags: bool, format_: str, held: int, out: TextIO) -> None:
    """Print the draws as rows or as graphs. A table finds its widths from the first `held`.

    `print_table` and `print_graphs` will not do, since a progress bar diverts `sys.stdout`.
    """
    from mec.catalog.graph_tools.random_draws import as_class, as_dag
    from mec.catalog.output.random_layout import draws_table

    if format_ in GRAPH_FORMATS:
        graphs = (as_dag(draw) if are_dags else as_class(draw) for draw in drawn)
        write_graphs(graphs, format_, out)
    else:
        table = draws_table(drawn, are_dags, with_edge_lists=format_ == "json")
        write_table(table, format_, out, held)


@commands.command()
def random(
    n: Annotated[
        int, typer.Argument(metavar="N", help=f"The number of vertices, up to {MAX_VERTICES:,}.")
    ],
    edges: Annotated[
        str | None,
        typer.Option(metavar="A-B", help="From A to B edges, or exactly A. By default any number."),
    ] = None,
    count: Annotated[
        int | None,
        typer.Option(
            metavar="K",
            help=f"How many to draw. By default 1, or {_DRAWS_IN_A_SUMMARY} for a summary.",
        ),
    ] = None,
    seed: Seed = None,
    dags: Annotated[bool, typer.Option("--dags", help="Draw uniform DAGs, not classes.")] = False,
    model: Annotated[
        Literal["uniform", "ordered"],
        typer.Option(help="ordered draws DAGs by a random order of the vertices and random pairs."),
    ] = "uniform",
    density: Annotated[
        float | None,
        typer.Option(metavar="P", help="For the ordered model, each pair's chance to be an edge."),
    ] = None,
    summary: Annotated[
        bool,
        typer.Option(
            "--summary", help="Print each column's quantiles and the mean log2(size), and no rows."
        ),
    ] = False,
    format_: RowsOrGraphs = "table",
) -> None:
    """Draw classes on N labelled vertices at random, each with the same probability.

    The draws are independent, and uniform up to the rounding of doubles. Each row has a class's
    exact size and its essential graph. Near the complete graph, only DAGs can be drawn.

    Example: mec random 100 --edges 150 --count 1000 --seed 1 --summary

    Example: mec random 20 --model ordered --density 0.2 --format bnlearn
    """
    from mec.catalog.graph_tools.random_draws import draws, is_ordered, ordered_draws
    from mec.catalog.output.random_layout import summary_table
    from mec.catalog.wording import counted

    ordered = is_ordered(model, density)
    dags = dags or ordered
    if count is None:
        count = _DRAWS_IN_A_SUMMARY if summary else 1
    if summary and format_ in GRAPH_FORMATS:
        raise InputError(f"A summary has no graph to write as {format_}. Try --format csv.")
    if summary and count < 1:
        raise InputError("A summary needs draws. Give a --count of 1 or more.")
    if format_ == "bnlearn" and not dags:
        raise InputError("bnlearn's format holds only DAGs. Add --dags, or choose another format.")
    out = sys.stdout
    with printing(), LateProgress() as progress:
        if ordered:
            drawn = ordered_draws(n, edge_range(edges), density, count, announced_seed(seed))
        else:
            drawn = draws(n, edge_range(edges), count, announced_seed(seed), not dags, progress)
        if not summary:
            held = max(_VERTICES_TO_MEASURE // n, 1) if format_ in LAYOUTS else 1
            drawn = progress.making_way(_reported(drawn, count, progress), held, out)
            _write(drawn, dags, format_, held, out)
            return
        table = summary_table(_reported(drawn, count, progress), with_mean=True)
    kind = "an ordered DAG" if ordered else f"a uniform {'DAG' if dags else 'class'}"
    source = f"{counted(count, 'independent draw')} of {kind}"
    say(f"These quantiles are estimates, from {source}. So is the mean.")
    print_table(table, format_)
