"""Filling a catalog from Python."""

from mec.catalog.arguments import EdgeRange, as_edge_range, optional_whole_number, whole_number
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
    """Fill a catalog with every skeleton on 1 to `n` vertices, as `mec populate` does.

    What the file has already is skipped, so the same call resumes a run that was stopped.

    Parameters
    ----------
    n : int
        The most vertices, from 1 to 11.
    path : str or Path, optional
        The catalog, which is made if it is missing. By default ``$MEC_DB``, then ``./mec.duckdb``.
    workers : int, optional
        How many pieces of the work are under way at once. By default one a core, as memory allows.
    engine : {"recurrence", "orientations"}
        How classes are counted. "orientations" is the paper's algorithm, which gives the same
        records far more slowly.
    edges : int or (int, int), optional
        On `n` vertices, compute only the skeletons with this many edges, or with a number in this
        range, both ends included. Lower levels are always whole.
    summary : bool
        On `n` vertices, keep only the totals and the holders of maxima, and not every record.
    scheduler : str, optional
        The address of a Dask cluster to compute on. It needs the extra ``cluster``.
    wait : float, optional
        How many seconds that cluster may be without a usable worker before the run gives up.
    progress : bool
        Whether to show a forecast and a progress bar on stderr.

    Returns
    -------
    Catalog
        The filled catalog, ready for queries.

    Raises
    ------
    InputError
        If an argument is out of range.
    MecError
        If the work would not fit in memory or on disk, another program has the file open, the
        file is not a catalog, or the cluster cannot be used. What was stored before is kept.

    Examples
    --------
    >>> catalog = populate(4, "four.duckdb")
    >>> catalog.view("totals")["classes"].to_list()
    [1, 2, 11, 185]
    """
    from mec.catalog.filling.run import fill

    n, workers = whole_number(n, "n"), optional_whole_number(workers, "workers")
    request = Request(
        n, engine, as_edge_range(edges), summary, workers=workers, scheduler=scheduler, wait=wait
    )
    fill(catalog_path(path), request, progress)
    return Catalog(path)
