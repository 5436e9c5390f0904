"""The command that draws the figures."""

import re
from pathlib import Path
from typing import Annotated

import typer

from mec.catalog.cli.options import Db
from mec.catalog.cli.terminal import say, say_notes
from mec.catalog.errors import InputError
from mec.enumerator.totals.limits import MAX_SMALL_SIZE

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
            help="1 or ratio, 2 or edges, 3 or sizes, 4 or edges-sizes, 4b or independence, "
            "5 or mean-size, 6 or undirected.",
        ),
    ],
    file: Annotated[
        Path, typer.Argument(metavar="FILE", readable=False, help="Ends in .svg, .png or .pdf.")
    ],
    db: Db = None,
    n: Annotated[
        int | None,
        typer.Option(
            "--n",
            metavar="N",
            help="The number of vertices. By default the highest complete level, and for "
            "Figure 5 several.",
        ),
    ] = None,
    log: Annotated[bool, typer.Option("--log", help="Put the shares on a log scale.")] = False,
    compare: Annotated[
        list[int] | None,
        typer.Option(
            metavar="N", help="Another level for Figure 2, 3, 5 or 6. It can be repeated."
        ),
    ] = None,
    max_size: Annotated[
        str, typer.Option(metavar="SIZE", help="The largest class size in Figure 3, or all.")
    ] = str(MAX_SMALL_SIZE),
    no_limit: Annotated[
        bool, typer.Option("--no-limit", help="Leave the limiting shares out of Figure 3.")
    ] = False,
    no_title: Annotated[
        bool,
        typer.Option("--no-title", help="Draw no title, for a paper that has its own captions."),
    ] = False,
) -> None:
    """Draw a figure, and write it to a file.

    Figures 1 to 4 are the paper's: classes per DAG, and classes by edges, by size and by both. They
    also take levels that are known without being enumerated. Figure 5 is the mean class size by
    edges per vertex, and needs no catalog. Figure 6 is the classes by undirected edges. That one,
    and Figure 4 past the enumerated levels, need `mec extend`.

    Example: mec plot 2 edges.svg --n 8
    """
    from mec.catalog.output.plotting import Choices, plot_to_file
    from mec.catalog.store.connection import catalog_path

    choices = Choices(
        n,
        compare or (),
        log,
        _largest_size(max_size),
        with_limit=not no_limit,
        with_title=not no_title,
    )
    say_notes(plot_to_file(catalog_path(db), figure, file, choices))
    say(f"Wrote {file}.")
