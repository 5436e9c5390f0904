"""The options that several commands share."""

import re
from pathlib import Path
from typing import Annotated, Literal

import typer

from mec.catalog.arguments import as_edge_range
from mec.catalog.errors import InputError

Db = Annotated[
    Path | None,
    typer.Option(
        "--db",
        metavar="PATH",
        readable=False,
        help="The catalog. By default $MEC_DB, then ./mec.duckdb.",
    ),
]
RowFormat = Literal["table", "csv", "json", "markdown", "latex", "tex"]
Format = Annotated[
    RowFormat,
    typer.Option(
        "--format",
        help="How to print the rows. tex is latex with grouped digits and aligned decimals.",
    ),
]
Level = Annotated[int | None, typer.Option("--n", metavar="N", help="Only this many vertices.")]
Edges = Annotated[
    str | None, typer.Option("--edges", metavar="A-B", help="Only A to B edges, or only A.")
]
Where = Annotated[
    str | None, typer.Option("--where", metavar="SQL", help="Only rows that meet this condition.")
]
Limit = Annotated[
    int | None, typer.Option("--limit", metavar="COUNT", help="At most this many rows.")
]


def edge_range(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if match := re.fullmatch(r"\s*(\d{1,9})\s*(?:-\s*(\d{1,9})\s*)?", text):
        return as_edge_range((int(match[1]), int(match[2] or match[1])))
    raise InputError(f"--edges takes a range such as 10-15, or one number. Found {text!r}.")
