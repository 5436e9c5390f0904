"""A catalog as a Python object."""

from typing import TYPE_CHECKING, Any

import polars as pl
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.arguments import EdgeRange, as_edge_range
from mec.catalog.output import exporting
from mec.catalog.querying.queries import (
    Selection,
    blaming_the_query,
    querying,
    relation_of,
    with_portable_integers,
)
from mec.catalog.store.connection import PathLike, catalog_path
from mec.catalog.store.views import public_relations

if TYPE_CHECKING:
    from mec.catalog.skeleton_api import Skeleton
    from mec.catalog.verification.check import Check


def _frame(connection: Connection, sql: str) -> pl.DataFrame:
    with blaming_the_query():
        frame = with_portable_integers(relation_of(connection, sql)).pl()
    # In polars, dividing two whole Decimals gives a whole Decimal: classes / dags would be 0.
    return frame.cast(
        {name: pl.Int128 for name, type_ in frame.schema.items() if type_ == pl.Decimal(38, 0)}
    )


class Catalog:
    """A catalog file. Each call opens it read-only and closes it, so no lock is held between."""

    def __init__(self, path: PathLike | None = None) -> None:
        self.path = catalog_path(path)
        with querying(self.path):
            pass

    def __repr__(self) -> str:
        return f"Catalog({str(self.path)!r})"

    def views(self) -> dict[str, str]:
        """What `view` takes, with descriptions."""
        with querying(self.path) as connection:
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
        """The rows of a view. `edges` is a count or an inclusive range, and `where` is SQL."""
        selection = Selection(name, n, as_edge_range(edges), where, limit)
        with querying(self.path) as connection:
            return _frame(connection, selection.to_sql(connection))

    def sql(self, query: str) -> pl.DataFrame:
        """The result of one read-only query."""
        with querying(self.path) as connection:
            return _frame(connection, query)

    def find(self, graph: Any, *, input_format: str = "auto") -> "Skeleton | None":
        """The stored record of a graph in any labelling, or None if this catalog has none."""
        from mec.catalog.querying.lookup import find

        with querying(self.path) as connection:
            found = find(connection, graph, input_format)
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
        """Write rows of a view to a file, as `mec export` does. Returns how many."""
        selection = Selection(name, n, as_edge_range(edges), where, limit)
        with querying(self.path) as connection:
            return exporting.export(connection, selection.to_sql(connection), file, format, column)

    def verify(self, *, sample: int = 100, seed: int = 0) -> "list[Check]":
        """The checks of `mec verify`. The catalog is sound if no result is "FAILED"."""
        from mec.catalog.verification import verify

        with querying(self.path) as connection:
            return verify(connection, sample, seed)


def open_catalog(path: PathLike | None = None) -> Catalog:
    """The catalog at `path`, or else at $MEC_DB, or else at ./mec.duckdb."""
    return Catalog(path)
