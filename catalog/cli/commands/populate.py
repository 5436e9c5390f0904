"""The command that fills a catalog."""

from typing import Annotated, Literal

import typer

from mec.catalog.cli import interrupts
from mec.catalog.cli.options import Db, Format, edge_range
from mec.catalog.cli.run_options import Scheduler, Wait, Workers
from mec.catalog.cli.terminal import announcing_compilation, print_query, say
from mec.catalog.filling.request import Request
from mec.catalog.platforms import command_line
from mec.catalog.running.options import RESUME

commands = typer.Typer()

_TABLE_1 = "SELECT * EXCLUDE (singleton_classes, mean_class_size) FROM totals"
_NEXT_STEPS = {
    "mec verify": "check these numbers against independent results",
    "mec show": "list every table and fit",
    "mec app": "browse the catalog",
}


@commands.command()
def populate(
    n: Annotated[int, typer.Argument(metavar="N", help="The most vertices, from 1 to 11.")],
    db: Db = None,
    workers: Workers = None,
    engine: Annotated[
        Literal["recurrence", "orientations"],
        typer.Option(help="orientations is the paper's algorithm: the same records, far slower."),
    ] = "recurrence",
    edges: Annotated[
        str | None, typer.Option(metavar="A-B", help="On level N, only A to B edges.")
    ] = None,
    summary: Annotated[
        bool, typer.Option("--summary", help="On level N, keep only totals and holders of maxima.")
    ] = False,
    scheduler: Scheduler = None,
    wait: Wait = None,
    format_: Format = "table",
) -> None:
    """Fill the catalog for 1 to N vertices, skipping what it has.

    Example: mec populate 10
    """
    request = Request(
        n, engine, edge_range(edges), summary, workers=workers, scheduler=scheduler, wait=wait
    )
    interrupts.explain_with(f"Stopped. {RESUME}")
    with announcing_compilation():
        from mec.catalog.filling.run import fill
        from mec.catalog.querying.queries import querying
        from mec.catalog.store.connection import catalog_path

        fill(catalog_path(db), request, show_progress=True)
    with querying(catalog_path(db)) as connection:
        print_query(connection, _TABLE_1, format_)
    option = " " + command_line(["--db", db]) if db else ""
    say("\nTry next:")
    for command, purpose in _NEXT_STEPS.items():
        say(f"  To {purpose}: {command}{option}")
