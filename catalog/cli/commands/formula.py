"""The command for the exact formulas."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import factorial
from typing import Annotated

import typer

from mec.catalog.cli.options import Format
from mec.catalog.cli.terminal import announcing_compilation, print_table, say, say_notes
from mec.catalog.errors import InputError
from mec.catalog.querying.table import Table
from mec.enumerator.totals.limits import (
    MAX_CENSUS_VERTICES,
    MAX_FORMULA_VERTICES,
    MAX_FORMULA_VERTICES_BY_EDGES,
    MAX_FORMULA_VERTICES_BY_SIZE,
    MAX_PARENTS_FOR_ANY_VERTICES,
    MAX_SMALL_SIZE,
    MAX_UNLABELLED_VERTICES,
    MAX_VERTICES_FOR_ANY_PARENTS,
)

commands = typer.Typer()

_SECONDS_BETWEEN_LOG_LINES = 5


def _cut_at(size: int) -> str:
    return f"The table is cut at size {size}. Each share is of all classes, so they sum to under 1."


@contextmanager
def _showing_progress(label: str) -> Iterator[Callable[[float], None]]:
    """A live bar on a terminal, and a line now and then in a log."""
    from rich.console import Console
    from rich.progress import Progress

    console, last_logged = Console(stderr=True), time.monotonic()
    bar = Progress(console=console, transient=True, disable=not console.is_terminal)
    row = bar.add_task(label, total=1)

    def show(done: float) -> None:
        nonlocal last_logged
        bar.update(row, completed=done)
        if bar.disable and time.monotonic() - last_logged > _SECONDS_BETWEEN_LOG_LINES:
            last_logged = time.monotonic()
            say(f"{label}: {done:.0%}")

    bar.start()
    try:
        yield show
    finally:
        bar.live.stop()


def _print_sizes(n: int, max_size: int | None, format_: str) -> None:
    from mec.catalog.formula_api import SizeTotals, formula_by_size

    if max_size is None and n > MAX_CENSUS_VERTICES:
        max_size = MAX_SMALL_SIZE
    with announcing_compilation(), _showing_progress(f"n = {n}") as show:
        rows = formula_by_size(n, max_size, show)
    print_table(Table(SizeTotals._fields, rows), format_)
    if max_size is not None and max_size < factorial(n):
        say_notes([_cut_at(max_size)])


@commands.command()
def formula(
    n: Annotated[
        int | None,
        typer.Argument(
            metavar="N",
            help=f"Vertices: up to {MAX_FORMULA_VERTICES}, {MAX_FORMULA_VERTICES_BY_SIZE} by size, "
            f"{MAX_FORMULA_VERTICES_BY_EDGES} by edges, {MAX_UNLABELLED_VERTICES} unlabelled.",
        ),
    ] = None,
    by_edges: Annotated[
        bool, typer.Option("--by-edges", help="A row for each edge count on N vertices.")
    ] = False,
    by_size: Annotated[
        bool,
        typer.Option(
            "--by-size",
            help=f"A row for each class size on N vertices: all up to N = {MAX_CENSUS_VERTICES}, "
            f"and 1 to {MAX_SMALL_SIZE} above.",
        ),
    ] = False,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="The totals up to renaming the vertices.")
    ] = False,
    max_size: Annotated[
        int | None, typer.Option("--max-size", metavar="S", help="By size, only the sizes up to S.")
    ] = None,
    limits: Annotated[
        bool,
        typer.Option(
            "--limits", help="Instead, the limits of the ratios or the shares to 30 decimals."
        ),
    ] = False,
    laws: Annotated[
        bool,
        typer.Option("--laws", help="Instead, how the ratios and the edges behave as N grows."),
    ] = False,
    max_parents: Annotated[
        int | None,
        typer.Option(
            metavar="K",
            help="Only the classes and DAGs in which no vertex has over K parents, in all or with "
            f"--by-edges. Above N = {MAX_VERTICES_FOR_ANY_PARENTS}, K can be up to "
            f"{MAX_PARENTS_FOR_ANY_VERTICES}.",
        ),
    ] = None,
    format_: Format = "table",
) -> None:
    """Exact totals for 1 to N vertices from formulas, with no catalog.

    Example: mec formula 20

    Example: mec formula 8 --max-parents 2 --by-edges
    """
    from mec.catalog import formula_api

    modes = {
        "--by-size": by_size,
        "--by-edges": by_edges,
        "--unlabelled": unlabelled,
        "--laws": laws,
    }
    chosen = [option for option, is_given in modes.items() if is_given]
    if len(chosen) > 1:
        raise InputError(f"Give {chosen[0]} or {chosen[1]}, not both.")
    if laws and (limits or n is not None):
        raise InputError("--laws holds for every large N. Leave out N and --limits.")
    if unlabelled and (limits or n is None):
        raise InputError(
            "--unlabelled needs N, as in `mec formula 9 --unlabelled`, and no --limits."
        )
    if max_size is not None and not by_size:
        raise InputError("--max-size needs --by-size. Add that, or leave it out.")
    if max_parents is not None and (by_size or unlabelled or limits or laws):
        raise InputError("--max-parents goes only with N and --by-edges. Leave out the rest.")
    if laws:
        print_table(Table(formula_api.LawTerm._fields, formula_api.formula_laws()), format_)
    elif limits and n is None and by_size:
        shares = formula_api.formula_size_limits(max_size)
        print_table(Table(("class_size", "share"), shares.items()), format_)
        say_notes([_cut_at(max(shares))])
    elif limits and n is None and not by_edges:
        rows = [(name, str(digits)) for name, digits in formula_api.formula_limits().items()]
        print_table(Table(("quantity", "digits"), rows), format_)
    elif n is None or limits:
        raise InputError("Give either N, as in `mec formula 20`, or --limits without N.")
    elif by_size:
        _print_sizes(n, max_size, format_)
    elif unlabelled:
        totals = formula_api.formula_unlabelled(n)
        print_table(Table(formula_api.UnlabelledTotals._fields, totals), format_)
    else:
        count = formula_api.formula_by_edges if by_edges else formula_api.formula
        counted = count(n, max_parents=max_parents)
        print_table(Table(counted[0]._fields, counted), format_)
