"""The command that draws the figures."""

import re
from pathlib import Path
from typing import Annotated

import typer

from mec.catalog.cli.options import Db
from mec.catalog.cli.terminal import say, say_notes
from mec.catalog.errors import InputError

commands = typer.Typer()


def _largest_size(text: str) -> int | None:
    if text == "all":
        return None
    if re.fullmatch(r"[1-9][0-9]{0,17}", text):
        return int(text)
    raise InputError(f"--max-size takes a class size of 1 or more, or all. Found {text!r}.")


@commands.command()
def plot(
    figure: Annotated[
        str,
        typer.Argument(
            metavar="FIGURE",
            help="1 to 4 or 4b, or ratio, edges, sizes, edges-sizes, independence.",
        ),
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
    compare: Annotated[
        list[int] | None,
        typer.Option(metavar="N", help="Another level for Figure 2 or 3. It can be repeated."),
    ] = None,
    max_size: Annotated[
        str, typer.Option(metavar="SIZE", help="The largest class size in Figure 3, or all.")
    ] = "24",
    no_limit: Annotated[
        bool, typer.Option("--no-limit", help="Leave the limiting shares out of Figure 3.")
    ] = False,
) -> None:
    """Draw one of the paper's four figures from the catalog.

    Figures 2 and 3 also take the levels that are known without being enumerated.

    Example: mec plot 2 edges.svg --n 8
    """
    from mec.catalog.output.plotting import Choices, plot_to_file
    from mec.catalog.store.connection import catalog_path

    choices = Choices(n, compare or (), log, _largest_size(max_size), with_limit=not no_limit)
    say_notes(plot_to_file(catalog_path(db), figure, file, choices))
    say(f"Wrote {file}.")
