"""The command that draws the figures."""

from pathlib import Path
from typing import Annotated

import typer

from mec.catalog.cli.options import Db
from mec.catalog.cli.terminal import say

commands = typer.Typer()


@commands.command()
def plot(
    figure: Annotated[
        str, typer.Argument(metavar="FIGURE", help="1 to 4, or ratio, edges, sizes or edges-sizes.")
    ],
    file: Annotated[
        Path, typer.Argument(metavar="FILE", readable=False, help="Ends in .svg, .png or .pdf.")
    ],
    db: Db = None,
    n: Annotated[
        int | None,
        typer.Option("--n", metavar="N", help="The level. By default, the highest complete one."),
    ] = None,
    log: Annotated[bool, typer.Option("--log", help="Put the shares on a log scale.")] = False,
) -> None:
    """Draw one of the paper's four figures from the catalog.

    Example: mec plot 2 edges.svg --n 8
    """
    from mec.catalog.output.plotting import plot_to_file
    from mec.catalog.store.connection import catalog_path

    plot_to_file(catalog_path(db), figure, file, n, log)
    say(f"Wrote {file}.")
