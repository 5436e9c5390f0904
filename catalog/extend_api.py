"""Extending a catalog from Python."""

from mec.catalog.catalog_api import Catalog
from mec.catalog.extending.request import Request
from mec.catalog.store.connection import PathLike, catalog_path


def extend(
    n: int, path: PathLike | None = None, *, workers: int | None = None, progress: bool = False
) -> Catalog:
    """Add class sizes and maxima up to n vertices, as `mec extend` does, and return the catalog."""
    request = Request(n, workers)
    from mec.catalog.extending.run import extend_catalog

    extend_catalog(catalog_path(path), request, progress)
    return Catalog(path)
