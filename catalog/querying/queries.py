"""Read-only queries: checking users' SQL, and selecting from a view."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection
from duckdb import DuckDBPyRelation as Relation

from mec.catalog.arguments import checked_limit
from mec.catalog.errors import InputError, MecError, first_line
from mec.catalog.querying.table import Table
from mec.catalog.store.connection import LOCK_WAIT_SECONDS, reading
from mec.catalog.store.quoting import identifier
from mec.catalog.store.views import overlay_views, relations

Row = dict[str, Any]

_READ_ONLY_STATEMENTS = {"SELECT", "EXPLAIN", "MULTI"}  # MULTI is how DuckDB runs a PIVOT.
_ROWS_PER_FETCH = 2048
_MOST_ROWS_TO_SORT = 300_000
_KEY_OF_UNORDERED_VIEW = {"skeletons": "n, code", "class_sizes": "n, code, class_size"}


@contextmanager
def querying(
    path: Path, limits: Mapping[str, Any] | None = None, wait: float = LOCK_WAIT_SECONDS
) -> Iterator[Connection]:
    """A reader that has today's views, whichever release wrote the file."""
    with reading(path, limits, wait) as connection:
        overlay_views(connection)
        yield connection


@contextmanager
def blaming_the_query() -> Iterator[None]:
    """Report DuckDB's errors as faults of the SQL, except those that are about the file."""
    try:
        yield
    except duckdb.PermissionException:
        raise InputError(
            "A query can read the catalog and no other file. To write one, use `mec export`."
        ) from None
    except duckdb.OutOfMemoryException as error:
        raise MecError(f"The query needs too much memory. Narrow it. {first_line(error)}") from None
    except (duckdb.IOException, duckdb.SerializationException, duckdb.FatalException):
        raise
    except duckdb.Error as error:
        if str(error).startswith("Corrupt database file"):  # It has no class of its own.
            raise
        raise InputError(
            f"{str(error).strip()}\nCorrect the SQL. `mec show` lists the views, and "
            '`mec sql "DESCRIBE totals"` the columns of one.'
        ) from None


def one_statement(connection: Connection, sql: str) -> duckdb.Statement:
    if "\0" in sql or sql.encode(errors="replace").decode() != sql:
        raise InputError("The query is not plain text. Save it as UTF-8.")
    with blaming_the_query():
        statements = connection.extract_statements(sql)
    if len(statements) != 1:
        raise InputError(f"Give one query, such as `FROM totals`. Found {len(statements)}.")
    if statements[0].type.name not in _READ_ONLY_STATEMENTS:
        raise InputError(
            "Only queries that read are run here, such as SELECT. "
            "To add tables or views of your own, open the file in a DuckDB client."
        )
    return statements[0]


def _distinct(names: Sequence[str]) -> list[str]:
    """Rename repeated columns, of which JSON would keep only one."""
    taken: list[str] = []
    for name in names:
        while name in taken:
            name += "_1"
        taken.append(name)
    return taken


def run_query(connection: Connection, sql: str) -> Table:
    """The rows are fetched as they are read, so the connection must stay open for them."""
    statement = one_statement(connection, sql)
    with blaming_the_query():
        description = connection.execute(statement).description

    def rows() -> Iterator[Sequence[Any]]:
        with blaming_the_query():
            while batch := connection.fetchmany(_ROWS_PER_FETCH):
                yield from batch

    return Table(_distinct([column[0] for column in description]), rows())


def fetch(connection: Connection, sql: str) -> list[Row]:
    """For small results of our own queries."""
    result = connection.execute(sql)
    columns = [column[0] for column in result.description]
    return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]


def relation_of(connection: Connection, sql: str) -> Relation:
    statement = one_statement(connection, sql)
    with blaming_the_query():
        return connection.sql(statement)


def with_portable_integers(rows: Relation) -> Relation:
    """Arrow has no 128-bit or unbounded integer. A value that DECIMAL cannot hold is an error."""

    def portable(type_: str) -> str:
        return re.sub(r"\bU?HUGEINT\b", "DECIMAL(38,0)", re.sub(r"\bBIGNUM\b", "VARCHAR", type_))

    types = [str(type_) for type_ in rows.types]
    if types == list(map(portable, types)):
        return rows
    columns = enumerate(zip(_distinct(rows.columns), types, strict=True), 1)
    return rows.project(
        ", ".join(
            f"CAST(#{i} AS {portable(type_)}) AS {identifier(name)}" for i, (name, type_) in columns
        )
    )


def _existing(connection: Connection, view: str) -> str:
    names = {name.lower(): name for name in relations(connection)}
    if view.lower() in names:
        return names[view.lower()]
    guesses = get_close_matches(view.lower(), names, 1)
    hint = f" Did you mean {guesses[0]}?" if guesses else ""
    raise InputError(f"There is no view named {view!r}.{hint} `mec show` lists them.")


@dataclass(frozen=True)
class Selection:
    """Some rows of one view or table."""

    view: str
    n: int | None = None
    edges: tuple[int, int] | None = None
    where: str | None = None
    limit: int | None = None

    def __post_init__(self) -> None:
        if self.n is not None and self.n < 1:
            raise InputError(f"n must be 1 or more, not {self.n}.")
        if self.edges and self.edges[0] > self.edges[1]:
            raise InputError("The range of edges is backwards. Put the lower number first.")
        checked_limit(self.limit)

    @property
    def limits(self) -> dict[str, str]:
        """Records pass through once. Left alone, DuckDB would cache all that it reads."""
        return {"memory_limit": "600MB"} if self.view.lower() in _KEY_OF_UNORDERED_VIEW else {}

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
        view = _existing(connection, self.view)
        sql = f"SELECT * FROM {identifier(view)}"
        if conditions := list(self._conditions(connection.sql(sql).columns)):
            sql += " WHERE " + " AND ".join(conditions)
        one_statement(connection, sql)
        if view in _KEY_OF_UNORDERED_VIEW and _is_small(connection, sql):
            sql += f" ORDER BY {_KEY_OF_UNORDERED_VIEW[view]}"
        return sql if self.limit is None else f"{sql} LIMIT {checked_limit(self.limit):d}"


def _is_small(connection: Connection, sql: str) -> bool:
    count = f"SELECT count(*) FROM (SELECT 1 FROM ({sql}) LIMIT {_MOST_ROWS_TO_SORT + 1})"
    with blaming_the_query():
        return connection.execute(count).fetchall()[0][0] <= _MOST_ROWS_TO_SORT
