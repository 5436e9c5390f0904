"""The options of the commands that compute shards, here or on a cluster."""

from typing import Annotated

import typer

from mec.catalog.running.options import SECONDS_WITH_PAUSED_WORKERS, SECONDS_WITHOUT_WORKERS

Workers = Annotated[
    int | None,
    typer.Option(
        metavar="COUNT",
        help="Shards under way at once. By default one a core, as memory allows. The limits of a "
        "container or batch job count.",
    ),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Compute on this Dask cluster.")
]
Wait = Annotated[
    float | None,
    typer.Option(
        metavar="SECONDS",
        help=f"How long the cluster may have no worker (by default {SECONDS_WITHOUT_WORKERS}), "
        f"or only paused ones ({SECONDS_WITH_PAUSED_WORKERS}). inf means no limit.",
    ),
]
