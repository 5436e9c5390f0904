"""The command for the exact formulas."""

from typing import Annotated

import typer

from mec.catalog.cli.options import Format
from mec.catalog.cli.terminal import print_table
from mec.catalog.errors import InputError
from mec.catalog.querying.table import Table

commands = typer.Typer()


@commands.command()
def formula(
    n: Annotated[
        int | None, typer.Argument(metavar="N", help="Vertices: up to 600, or 40 by edges.")
    ] = None,
    by_edges: Annotated[
        bool, typer.Option("--by-edges", help="A row for each edge count on N vertices.")
    ] = False,
    limits: Annotated[
        bool, typer.Option("--limits", help="Instead, the limits of the ratios to 30 decimals.")
    ] = False,
    format_: Format = "table",
) -> None:
    """Exact totals for 1 to N vertices from formulas, with no catalog.

    Example: mec formula 20
    """
    from mec.catalog import formula_api

    if limits and n is None and not by_edges:
        rows = [(name, str(digits)) for name, digits in formula_api.formula_limits().items()]
        print_table(Table(("quantity", "digits"), rows), format_)
    elif n is None or limits:
        raise InputError("Give either N, as in `mec formula 20`, or --limits alone.")
    elif by_edges:
        print_table(Table(formula_api.EdgeTotals._fields, formula_api.formula_by_edges(n)), format_)
    else:
        print_table(Table(formula_api.Totals._fields, formula_api.formula(n)), format_)
