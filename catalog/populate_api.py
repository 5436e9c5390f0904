"""Filling a catalog from Python."""

from mec.catalog.arguments import EdgeRange, as_edge_range
from mec.catalog.catalog_api import Catalog
from mec.catalog.filling.request import Request
from mec.catalog.store.connection import PathLike, catalog_path


def populate(
    n: int,
    path: PathLike | None = None,
    *,
    workers: int | None = None,
    engine: str = "recurrence",
    edges: EdgeRange = None,
    summary: bool = False,
    scheduler: str | None = None,
    wait: float | None = None,
    progress: bool = False,
) -> Catalog:
    """Fill a catalog for 1 to n vertices, as `mec populate` does, and return it."""
    from mec.catalog.filling.run import fill

    fill(
        catalog_path(path),
        Request(n, engine, as_edge_range(edges), summary, workers, scheduler, wait),
        progress,
    )
    return Catalog(path)
