"""Extending a catalog from Python."""

from mec.catalog.arguments import optional_whole_number, whole_number
from mec.catalog.catalog_api import Catalog
from mec.catalog.extending.request import Request
from mec.catalog.store.connection import PathLike, catalog_path


def extend(
    n: int,
    path: PathLike | None = None,
    *,
    all_sizes: bool = False,
    workers: int | None = None,
    progress: bool = False,
) -> Catalog:
    """Add to a catalog the results that need no enumeration, as `mec extend` does.

    Each level up to n that is not enumerated gets its most classes. Up to 12 vertices it also gets
    its classes by size and by edges and size, and every level gets its classes by undirected edges.
    Only what is missing is computed, and a run that was stopped resumes.

    Parameters
    ----------
    n : int
        The most vertices, from 1 to 14.
    path : str or Path, optional
        The catalog, which is created if it is missing. By default $MEC_DB, or else mec.duckdb.
    all_sizes : bool, default False
        Whether to store the tables of classes on 13 vertices too, which takes minutes.
    workers : int, optional
        The number of threads. By default one for each core, as far as memory allows.
    progress : bool, default False
        Whether to print the forecast and the progress on stderr.

    Returns
    -------
    Catalog
        The catalog. The new results are in the views whose names begin with `known_`.

    Raises
    ------
    InputError
        If `n` or `workers` is out of range.
    MecError
        If the file is in use or is no catalog, or if disk or memory is short.

    Examples
    --------
    >>> catalog = extend(4, "four.duckdb")
    >>> catalog.sql("SELECT max_classes FROM known_maxima WHERE n = 4").item()
    6
    """
    request = Request(whole_number(n, "n"), optional_whole_number(workers, "workers"), all_sizes)
    from mec.catalog.extending.run import extend_catalog

    extend_catalog(catalog_path(path), request, progress)
    return Catalog(path)
