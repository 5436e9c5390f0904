"""Scanning a level from Python."""

from pathlib import Path

from mec.catalog.arguments import EdgeRange, as_edge_range, optional_whole_number, whole_number
from mec.catalog.running.options import Resources
from mec.catalog.scanning.request import checked_options
from mec.catalog.store.connection import PathLike, absolute


def scan(
    n: int,
    output: PathLike,
    *,
    edges: EdgeRange = None,
    where: str | None = None,
    histograms: bool = False,
    immoralities: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    wait: float | None = None,
    progress: bool = False,
) -> Path:
    """Write every skeleton on `n` vertices to a folder of Parquet files, as `mec scan` does.

    The rows are those of the view `skeletons`, and no catalog is needed. The folder appears only
    when it is whole, and its sums equal the formulas'. The same call resumes a scan that stopped.

    Parameters
    ----------
    n : int
        The number of vertices, from 1 to 11.
    output : str or Path
        The folder to make. It must be absent or empty, or hold this same scan.
    edges : int or (int, int), optional
        Scan only the skeletons with this many edges, or with a number in this range, both ends
        included.
    where : str, optional
        Keep only the records that meet this SQL condition, which sees one row at a time.
    histograms : bool
        Whether to write the column `histogram` too, which takes several times the disk.
    immoralities : bool
        Whether to add the column `immorality_counts`: the classes with 0, 1, 2, ... immoralities.
        `n` can then be at most 10.
    workers : int, optional
        How many pieces of the work are under way at once. By default one a core, as memory allows.
    scheduler : str, optional
        The address of a Dask cluster to compute on, whose workers share the file system of
        `output`. It needs the extra ``cluster``.
    wait : float, optional
        How many seconds that cluster may be without a usable worker before the run gives up.
    progress : bool
        Whether to show a forecast and a progress bar on stderr.

    Returns
    -------
    Path
        The folder, for the `attach` of `open_catalog` or for any reader of Parquet.

    Raises
    ------
    InputError
        If an argument is out of range, the condition is faulty, or the folder holds anything else.
    MecError
        If the work would not fit in memory or on disk, another scan is writing the folder, or the
        cluster cannot be used. The parts that were written are kept.

    Examples
    --------
    >>> import polars as pl
    >>> folder = scan(4, "four", where="classes >= 5")
    >>> pl.read_parquet(folder / "*.parquet")["classes"].to_list()
    [5, 6]
    """
    from mec.catalog.scanning.run import scan_level

    n, workers = whole_number(n, "n"), optional_whole_number(workers, "workers")
    options = checked_options(n, as_edge_range(edges), where, histograms, immoralities)
    folder, resources = absolute(output), Resources(workers=workers, scheduler=scheduler, wait=wait)
    scan_level(folder, options, resources, progress)
    return folder
