"""Read-only queries: running users' SQL, and selecting from a view."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import chain
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.arguments import checked_limit, optional_whole_number
from mec.catalog.errors import InputError, MissingCatalogError
from mec.catalog.querying.portable import for_python
from mec.catalog.querying.result import Result
from mec.catalog.querying.statements import blaming_the_query, one_statement
from mec.catalog.querying.table import Table
from mec.catalog.store.attached import Sources, attach
from mec.catalog.store.connection import LOCK_WAIT_SECONDS, reading, reading_only
from mec.catalog.store.quoting import identifier
from mec.catalog.store.views import create_views, overlay_views, relations
from mec.sql import SCALAR_MACROS, VIEWS

Row = dict[str, Any]

_MOST_ROWS_TO_SORT = 300_000
_KEY_OF_UNORDERED_VIEW = {"skeletons": "n, code", "class_sizes": "n, code, class_size"}


@contextmanager
def _without_a_catalog(sources: Sources, limits: Mapping[str, Any] | None) -> Iterator[Connection]:
    """A connection with the attached views, and the macros that need no catalog."""
    with reading_only(sources.attached.values(), sources.catalog, limits) as connection:
        connection.execute("CREATE TABLE catalog_info (key VARCHAR, value VARCHAR)")
        create_views(connection, SCALAR_MACROS)
        attach(connection, sources.attached)
        try:
            yield connection
        except InputError as error:
            absent = re.search(r"(?:with name|no view named) '?(\w+)", str(error))
            if absent and absent[1].lower() in (*VIEWS, "skeleton"):
                raise MissingCatalogError(
                    f"{absent[1]} needs a catalog, and there is none at {sources.catalog}. Build "
                    "one with `mec populate 8`, or name another with --db or MEC_DB."
                ) from None
            raise


@contextmanager
def querying(
    path: Path | Sources,
    limits: Mapping[str, Any] | None = None,
    wait: float = LOCK_WAIT_SECONDS,
    only_for: str | None = None,
) -> Iterator[Connection]:
    """Open a catalog read-only, with today's views and macros whichever release wrote it.

    Given as `Sources`, it gets the attached views too, and with those it may be absent.
    `limits` are DuckDB settings, and `wait` is how many seconds to wait for a lock. If only one
    query of the user's is to run, pass it as `only_for`, and only what it needs is defined.
    """
    sources = path if isinstance(path, Sources) else Sources(path)
    if sources.attached and not sources.catalog.exists():
        with _without_a_catalog(sources, limits) as connection:
            yield connection
        return
    with reading(sources.catalog, limits, wait, sources.attached.values()) as connection:
        overlay_views(connection, only_for)
        if sources.attached:
            attach(connection, sources.attached)
        yield connection


def run_query(connection: Connection, sql: str) -> Table:
    """Check and run a user's query.

    The rows are fetched as they are read, so the connection must stay open for them.
    """
    result = Result(connection, sql)
    batches = result.batches([for_python(column) for column in result.columns])
    return Table(result.names, chain.from_iterable(batches))


def fetch(connection: Connection, sql: str) -> list[Row]:
    """Run a query of our own with a small result, and give each row as a dictionary."""
    result = connection.execute(sql)
    columns = [column[0] for column in result.description]
    return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]


def _existing(connection: Connection, view: str) -> str:
    names = {name.lower(): name for name in relations(connection)}
    if view.lower() in names:
        return names[view.lower()]
    guesses = get_close_matches(view.lower(), {*names, *VIEWS}, 1)
    hint = f" Did you mean {guesses[0]}?" if guesses else ""
    raise InputError(f"There is no view named {view!r}.{hint} `mec show` lists them.")


@dataclass
class Selection:
    """Some rows of one view or table."""

    view: str
    n: int | None = None
    edges: tuple[int, int] | None = None
    where: str | None = None
    limit: int | None = None

    def __post_init__(self) -> None:
        self.n, self.limit = optional_whole_number(self.n, "n"), checked_limit(self.limit)
        if self.n is not None and self.n < 1:
            raise InputError(f"n must be 1 or more, not {self.n}.")

    @property
    def limits(self) -> dict[str, str]:
        """DuckDB settings for streaming these rows. Unlimited, it would cache every record read."""
        return {"memory_limit": "600MB"} if self.view.lower() in _KEY_OF_UNORDERED_VIEW else {}

    @property
    def words(self) -> str:
        """All the SQL that the user gave."""
        return f"{self.view} {self.where or ''}"

    def _conditions(self, columns: Sequence[str]) -> Iterator[str]:
        ranges = {"n": None if self.n is None else (self.n, self.n), "edges": self.edges}
        for column, bounds in ranges.items():
            if bounds and column not in columns:
                raise InputError(f"{self.view} has no column {column}. Leave out --{column}.")
            if bounds:
                yield f"{column} BETWEEN {bounds[0]:d} AND {bounds[1]:d}"
        if self.where:
            yield f"({self.where}\n)"  # The line break ends a trailing comment.

    def to_sql(self, connection: Connection) -> str:
        """The query for these rows. Records are sorted by their key if there are few enough."""
        view = _existing(connection, self.view)
        sql = f"SELECT * FROM {identifier(view)}"
        if conditions := list(self._conditions(connection.sql(sql).columns)):
            sql += " WHERE " + " AND ".join(conditions)
        one_statement(connection, sql)
        if view in _KEY_OF_UNORDERED_VIEW and _is_small(connection, sql):
            sql += f" ORDER BY {_KEY_OF_UNORDERED_VIEW[view]}"
        return sql if self.limit is None else f"{sql} LIMIT {self.limit:d}"


def _is_small(connection: Connection, sql: str) -> bool:
    count = f"SELECT count(*) FROM (SELECT 1 FROM ({sql}) LIMIT {_MOST_ROWS_TO_SORT + 1})"
    with blaming_the_query():
        return connection.execute(count).fetchall()[0][0] <= _MOST_ROWS_TO_SORT
