"""A catalog as a Python object."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import polars as pl
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.arguments import EdgeRange, as_edge_range, whole_number
from mec.catalog.errors import CoverageWarning, InputError
from mec.catalog.output.exporting import export_from
from mec.catalog.output.frames import frame_of
from mec.catalog.querying.notices import notices
from mec.catalog.querying.queries import Selection, querying
from mec.catalog.querying.result import Result
from mec.catalog.results import result_type
from mec.catalog.store.attached import Sources
from mec.catalog.store.connection import PathLike, reading
from mec.catalog.store.views import public_relations

if TYPE_CHECKING:
    from mec.catalog.graph_tools.skeleton_api import Skeleton
    from mec.catalog.verification.check import Report


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, CoverageWarning, stacklevel=3)  # At the line that called the method.


def _read(connection: Connection, sql: str) -> tuple[pl.DataFrame, list[str]]:
    return frame_of(Result(connection, sql)), notices(connection, sql)


@result_type
class Catalog:
    """A catalog file, from which to read views, run SQL and export rows.

    Each call opens the file read-only and closes it again, so no lock is held between calls.

    Parameters
    ----------
    path : str or path, optional
        The catalog's file. By default it is $MEC_DB, or else ./mec.duckdb.
    attach : dict, optional
        The folder of a scan, or a Parquet file, by the name of the view that it becomes. With
        these and no `path`, there need be no catalog.

    Raises
    ------
    MecError
        If the file is missing, is being written, or is not a catalog.

    Examples
    --------
    >>> path = populate(4, "four.duckdb").path
    >>> Catalog(path).view("totals", n=4)["classes"].item()
    185
    """

    _attached: Mapping[str, Path] = {}  # Older pickles have none.

    def __init__(
        self, path: PathLike | None = None, *, attach: Mapping[str, PathLike] | None = None
    ) -> None:
        if not isinstance(attach, Mapping | None):
            raise InputError("attach takes paths by name, as in attach={'eleven': 'scans/eleven'}.")
        sources = Sources.named(path, (attach or {}).items())
        self.path, self._attached = sources.catalog, sources.attached
        with querying(sources, only_for="") if attach else reading(self.path):
            pass

    def __repr__(self) -> str:
        attach = {name: str(path) for name, path in self._attached.items()}
        return f"Catalog({str(self.path)!r}{f', {attach=}' if attach else ''})"

    @property
    def _sources(self) -> Sources:
        return Sources(self.path, self._attached)

    def views(self) -> dict[str, str]:
        """List the views that can be queried, the user's own included.

        Returns
        -------
        dict
            Each view's description, by its name.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.views()["totals"]
        'One row per complete n (Table 1).'
        """
        with querying(self._sources) as connection:
            return public_relations(connection)

    def view(
        self,
        name: str,
        *,
        n: int | None = None,
        edges: EdgeRange = None,
        where: str | None = None,
        limit: int | None = None,
    ) -> pl.DataFrame:
        """Read the rows of a view, or those that pass some filters.

        Parameters
        ----------
        name : str
            A view that `views` lists.
        n : int, optional
            Keep only the rows with this number of vertices.
        edges : int or (int, int), optional
            Keep only the rows with this number of edges, or in this inclusive range.
        where : str, optional
            A SQL condition that the rows must meet.
        limit : int, optional
            The most rows to give.

        Returns
        -------
        polars.DataFrame
            The rows. Counts are exact integers.

        Raises
        ------
        InputError
            If there is no such view, or a filter does not fit it.

        Warns
        -----
        CoverageWarning
            If the catalog lacks rows that were asked for.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.view("totals")["classes"].to_list()
        [1, 2, 11, 185]
        """
        selection = Selection(name, n, as_edge_range(edges), where, limit)
        with querying(self._sources, only_for=selection.words) as connection:
            frame, notes = _read(connection, selection.to_sql(connection))
        _warn(notes)
        return frame

    def sql(self, query: str) -> pl.DataFrame:
        """Run one query on the catalog.

        Parameters
        ----------
        query : str
            One SQL statement that only reads. It can use the catalog's views and macros.

        Returns
        -------
        polars.DataFrame
            The result. Counts are exact integers. Polars wraps a product that overflows, so for
            arithmetic take a column's `to_list()`.

        Raises
        ------
        InputError
            If the SQL is faulty, would write, or would read a file that is not attached.

        Warns
        -----
        CoverageWarning
            If the catalog lacks rows that were asked for, or the query turns a total into a float.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.sql("SELECT classes, dags FROM skeleton('Cl')").row(0)
        (6, 14)
        """
        with querying(self._sources, only_for=query) as connection:
            frame, notes = _read(connection, query)
        _warn(notes)
        return frame

    def find(
        self,
        graph: Any,
        *,
        input_format: str = "auto",
        header: bool | None = None,
        delimiter: str | None = None,
        columns: Sequence[str | int] | None = None,
    ) -> "Skeleton | None":
        """Look up the stored record of a graph, in whichever labelling it is given.

        Parameters
        ----------
        graph : str, path or graph object
            The graph, in any form that `analyse` takes. Its directions are ignored.
        input_format : str, default "auto"
            The format of text or of a file, if it should not be detected.
        header, delimiter, columns : optional
            The layout of a table, as for `analyse`.

        Returns
        -------
        Skeleton or None
            None if the catalog has no record of it. `analyse` then computes one.

        Raises
        ------
        InputError
            If the graph cannot be read.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.find("a-b, b-c").histogram
        {1: 1, 3: 1}
        """
        from mec.catalog.graph_tools.readers import TableOptions
        from mec.catalog.graph_tools.readers.sources import to_graph
        from mec.catalog.querying.lookup import find

        read = to_graph(graph, input_format, TableOptions(header, delimiter, columns))
        with querying(self.path) as connection:
            found = find(connection, read.adjacency)
        return found.record if found else None

    def export(
        self,
        name: str,
        file: PathLike,
        *,
        n: int | None = None,
        edges: EdgeRange = None,
        where: str | None = None,
        limit: int | None = None,
        format: str | None = None,
        column: str | None = None,
    ) -> int:
        """Write the rows of a view to a file, as `mec export` does.

        Parameters
        ----------
        name : str
            A view that `views` lists.
        file : str or path
            The file to write. It appears only when it is whole.
        n : int, optional
            Keep only the rows with this number of vertices.
        edges : int or (int, int), optional
            Keep only the rows with this number of edges, or in this inclusive range.
        where : str, optional
            A SQL condition that the rows must meet.
        limit : int, optional
            The most rows to give.
        format : {"parquet", "csv", "json", "markdown", "latex", "tex", "graph6", "bfile"}, optional
            By default it follows from the file's name.
        column : str, optional
            For an OEIS b-file, the column that holds its terms.

        Returns
        -------
        int
            The number of rows written.

        Raises
        ------
        InputError
            If there is no such view, or the rows do not suit the format.

        Warns
        -----
        CoverageWarning
            If the catalog lacks rows that were asked for.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.export("skeletons", "four.parquet", n=4)
        11
        """
        selection = Selection(name, n, as_edge_range(edges), where, limit)
        count, notes = export_from(self._sources, selection, file, format, column)
        _warn(notes)
        return count

    def export_sql(
        self, query: str, file: PathLike, *, format: str | None = None, column: str | None = None
    ) -> int:
        """Write the result of a query to a file, as `mec export --sql` does.

        Parameters
        ----------
        query : str
            One SQL statement that only reads. It can use the catalog's views and macros.
        file : str or path
            The file to write. It appears only when it is whole.
        format : {"parquet", "csv", "json", "markdown", "latex", "tex", "graph6", "bfile"}, optional
            By default it follows from the file's name.
        column : str, optional
            For an OEIS b-file, the column that holds its terms.

        Returns
        -------
        int
            The number of rows written.

        Raises
        ------
        InputError
            If the SQL is faulty, or the rows do not suit the format.

        Warns
        -----
        CoverageWarning
            If the catalog lacks rows that were asked for.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> catalog.export_sql("SELECT n, classes FROM totals", "totals.csv")
        4
        """
        count, notes = export_from(self._sources, query, file, format, column)
        _warn(notes)
        return count

    def verify(
        self, *, sample: int = 100, seed: int = 0, thorough: bool = False, progress: bool = False
    ) -> "Report":
        """Check the catalog against independent results, as `mec verify` does.

        Parameters
        ----------
        sample : int, default 100
            How many records of each level to compute again by listing their DAGs.
        seed : int, default 0
            Chooses that sample.
        thorough : bool, default False
            Also repeat the slow work, on the levels from 11.
        progress : bool, default False
            Say on stderr what is being checked.

        Returns
        -------
        Report
            A list of checks. The catalog is sound if no check's `result` is "FAILED". The
            list's `notes` say what could not be checked independently.

        Raises
        ------
        InputError
            If `sample` is not from 0 to 100,000.

        Examples
        --------
        >>> catalog = populate(4, "four.duckdb")
        >>> {check.result for check in catalog.verify(sample=0)}
        {'ok'}
        """
        from mec.catalog.verification.run import verify

        sample, seed = whole_number(sample, "sample"), whole_number(seed, "seed")
        with reading(self.path) as connection:
            return verify(connection, sample, seed, thorough=thorough, progress=progress)


def open_catalog(
    path: PathLike | None = None, *, attach: Mapping[str, PathLike] | None = None
) -> Catalog:
    """Open a catalog that `populate` has built, for reading.

    Parameters
    ----------
    path : str or path, optional
        The catalog's file. By default it is $MEC_DB, or else ./mec.duckdb.
    attach : dict, optional
        The folder of a scan, or a Parquet file, by the name of the view that it becomes. With
        these and no `path`, there need be no catalog.

    Returns
    -------
    Catalog
        Its `view` and `sql` give polars frames.

    Raises
    ------
    MecError
        If the file is missing, is being written, or is not a catalog.

    Examples
    --------
    >>> path = populate(4, "four.duckdb").path
    >>> open_catalog(path).view("totals", n=4)["classes"].item()
    185
    """
    return Catalog(path, attach=attach)
