"""The command that writes one level as a folder of Parquet files."""

from pathlib import Path
from typing import Annotated

import typer

from mec.catalog.cli import interrupts
from mec.catalog.cli.options import Edges, edge_range
from mec.catalog.cli.run_options import Scheduler, Wait, Workers
from mec.catalog.cli.terminal import announcing_compilation, say
from mec.catalog.platforms import command_line
from mec.catalog.running.options import RESUME, Resources
from mec.catalog.wording import counted

commands = typer.Typer()


@commands.command()
def scan(
    n: Annotated[int, typer.Argument(metavar="N", help="The number of vertices, from 1 to 11.")],
    output: Annotated[
        Path,
        typer.Option(
            metavar="DIR", readable=False, help="The folder to make. It appears when it is whole."
        ),
    ],
    edges: Edges = None,
    where: Annotated[
        str | None,
        typer.Option(
            metavar="SQL",
            help="Keep only the records that meet this condition. It can use the macros, and no "
            "subquery.",
        ),
    ] = None,
    histograms: Annotated[
        bool,
        typer.Option(
            "--histograms", help="Write the column histogram too: several times the time and disk."
        ),
    ] = False,
    immoralities: Annotated[
        bool,
        typer.Option(
            "--immoralities",
            help="Add the column immorality_counts: the classes with 0, 1, 2, ... immoralities. "
            "N can be at most 10.",
        ),
    ] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    wait: Wait = None,
) -> None:
    """Write every skeleton on N vertices to a folder of Parquet files.

    The rows are those of the view skeletons, and no catalog is needed. Query them with
    `mec sql --with`, or with any reader of Parquet. The same command resumes a scan that stopped.

    Example: mec scan 11 --where "classes > 2000000" --output richest
    """
    from mec.catalog.scanning.request import checked_options
    from mec.catalog.store.connection import absolute

    options = checked_options(n, edge_range(edges), where, histograms, immoralities)
    resources = Resources(workers=workers, scheduler=scheduler, wait=wait)
    interrupts.explain_with(f"Stopped. {RESUME}")
    with announcing_compilation():
        from mec.catalog.scanning.run import scan_level

        manifest = scan_level(absolute(output), options, resources, show_progress=True)
    scanned = sum(sums["skeletons"] for sums in manifest.by_edges)
    kept = f", of the {scanned:,} scanned" if options.where else ""
    say(
        f"{output} holds {counted(manifest.rows, 'record')}{kept}. "
        "The sums of every edge count equal the formulas'."
    )
    query = ["mec", "sql", "FROM scan ORDER BY classes DESC LIMIT 5", "--with", f"scan={output}"]
    say(f"Try next: {command_line(query)}")
