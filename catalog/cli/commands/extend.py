"""The command that takes a catalog past its enumerated levels."""

import shlex
from typing import Annotated

import typer

from mec.catalog.cli import interrupts
from mec.catalog.cli.options import Db, Format
from mec.catalog.cli.terminal import announcing_compilation, print_table, say
from mec.catalog.extending.request import Request

commands = typer.Typer()

_MAXIMA = "SELECT n, max_classes, classes_names, classes_graph6, source FROM known_maxima"


@commands.command()
def extend(
    n: Annotated[int, typer.Argument(metavar="N", help="The most vertices, from 1 to 14.")],
    db: Db = None,
    workers: Annotated[
        int | None,
        typer.Option(metavar="COUNT", help="Threads. By default one a core, as memory allows."),
    ] = None,
    format_: Format = "table",
) -> None:
    """Add class sizes and maxima past the enumerated levels.

    Each level up to N that is not enumerated gets its most classes, proven, with every skeleton
    that has so many. Up to n = 12 it also gets its whole table of class sizes.

    Example: mec extend 13
    """
    request = Request(n, workers)
    interrupts.explain_with("Stopped. What was stored is kept: run the same command to resume.")
    with announcing_compilation():
        from mec.catalog.extending.run import extend_catalog
        from mec.catalog.querying.queries import querying, run_query
        from mec.catalog.store.connection import catalog_path

        extend_catalog(catalog_path(db), request, show_progress=True)
    with querying(catalog_path(db)) as connection:
        print_table(run_query(connection, _MAXIMA), format_)
    option = f" --db {shlex.quote(str(db))}" if db else ""
    say(f"\nTry next:\n  mec show known_by_size --n {n}{option}\n  mec verify{option}")
