"""Running a visitor's own SQL. DuckDB's limits are soft, so a worker does it, and can be killed."""

import pickle
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.browsing import workers
from mec.catalog.browsing.files import exported
from mec.catalog.browsing.limits import LIMITS, Limits
from mec.catalog.browsing.workers import JobLimitError, Tick
from mec.catalog.errors import MecError
from mec.catalog.querying.notices import notices
from mec.catalog.querying.queries import querying
from mec.catalog.querying.result import Column, Result
from mec.catalog.querying.statements import blaming_the_query
from mec.catalog.querying.table import Table
from mec.catalog.querying.value_text import is_number, readable_text
from mec.catalog.store.quoting import identifier
from mec.catalog.store.views import macros
from mec.sql import VIEWS, cookbook

EXAMPLES = cookbook()
MACROS = macros()
MAX_ROWS = 1000
MAX_DOWNLOAD_ROWS = 50_000
_MOST_BYTES_SHOWN = 20_000_000
_DUCKDB_SHARE_OF_MEMORY = 0.6  # The rest is for Python, the kernels and what DuckDB overlooks.
_KEPT = "mec_console_rows"
_FLOATS = ("float", "double")


class Answer(NamedTuple):
    """The beginning of a query's result, as the page shows it."""

    table: Table  # Of numbers, and of text for all other types.
    is_cut: bool
    notices: list[str]
    plan: str | None = None  # The drawing that EXPLAIN gives, in place of rows.
    files: Mapping[str, bytes] = {}  # All the rows of this run, compressed, by format. Or none.

    def file(self, format_: str) -> bytes:
        """The whole result, as `mec export` writes it."""
        return zlib.decompress(self.files[format_])


@contextmanager
def _opened(path: Path, sql: str, limits: Limits) -> Iterator[Connection]:
    settings = {
        "memory_limit": f"{int(limits.memory * _DUCKDB_SHARE_OF_MEMORY)}B",
        "threads": limits.threads,
        "temp_directory": "",  # A worker that is killed would leave its files behind.
    }
    try:
        with querying(path, settings, wait=0.5, only_for=sql) as connection:
            yield connection
    except MecError as error:
        if isinstance(error.__context__, duckdb.OutOfMemoryException):
            raise workers.memory_error(limits.memory) from None
        raise


def _reading(column: Column) -> tuple[str, Callable[[str], Any]]:
    """Return SQL that turns a column into text, and a function from that text to its value.

    A number travels as text so that no digit is lost on the way.
    """
    if is_number(column.type) or column.type.id == "bignum":
        return f"CAST({column.sql} AS VARCHAR)", float if column.type.id in _FLOATS else Decimal
    return readable_text(column.sql, column.type), str


def _keep(result: Result, most: int) -> tuple[str, int]:
    """Run a query once, and store up to `most` rows. Returns SQL for them, and their number.

    The page and its files are all made from these, since a second run might give other rows.
    """
    # With a limit, DuckDB keeps the top rows of an ORDER BY and does not sort them all.
    first = result.rows.limit(most).sql_query()
    with blaming_the_query():
        [(count,)] = result.connection.execute(f"CREATE TEMP TABLE {_KEPT} AS {first}").fetchall()
    columns = ", ".join(f"{c.sql} AS {identifier(c.name)}" for c in result.columns)
    return f"SELECT {columns} FROM {_KEPT}", count


def _files(result: Result, kept: str) -> dict[str, bytes]:
    has_graphs = any((c.name, c.type.id) == ("graph6", "varchar") for c in result.columns)
    formats = ("csv", "json", "graph6") if has_graphs else ("csv", "json")
    return {each: zlib.compress(exported(result.connection, kept, each), 1) for each in formats}


def _answer(path: Path, sql: str, limits: Limits, most_in_a_file: int) -> Answer:
    with _opened(path, sql, limits) as connection:
        result = Result(connection, sql)
        if result.is_plan:
            plan = "\n".join(row[-1] for batch in result.batches() for row in batch)
            return Answer(Table([], []), False, [], plan)
        kept, count = _keep(result, most_in_a_file + 1)
        result = Result(connection, f"{kept} LIMIT {MAX_ROWS}")
        texts, makers = zip(*map(_reading, result.columns), strict=True)
        rows = [
            [None if text is None else make(text) for make, text in zip(makers, row, strict=True)]
            for row in chain.from_iterable(result.batches(texts))
        ]
        if len(pickle.dumps(rows)) > _MOST_BYTES_SHOWN:
            raise JobLimitError("The result is too large to show.")
        files = _files(result, kept) if count <= most_in_a_file else {}
        table = Table(result.names, rows)
        return Answer(table, count > MAX_ROWS, notices(connection, sql), None, files)


def _fits_a_download(path: Path, sql: str, limits: Limits) -> bool:
    with _opened(path, sql, limits) as connection, blaming_the_query():
        first = Result(connection, sql).rows.limit(MAX_DOWNLOAD_ROWS + 1)
        return bool(first.aggregate("count(*)").fetchall()[0][0] <= MAX_DOWNLOAD_ROWS)


def rows_of(view: str) -> str:
    """The query for all of a view or table. One of the user's own may need quotes."""
    return f"FROM {view if view in VIEWS else identifier(view)}"


def answer(path: Path, sql: str, tick: Tick) -> Answer:
    """Run a query in a worker. Returns the rows that the page shows, and files if they are all."""
    return workers.run(
        _answer, path, sql, LIMITS, MAX_ROWS, tick=tick, seconds=LIMITS.query_seconds
    )


def longer_answer(path: Path, sql: str, tick: Tick) -> Answer | None:
    """Run a query again as far as a download goes, unless it has more rows or is past a limit.

    The rows are counted first, which takes far less memory than keeping them.
    """
    run = partial(workers.run, tick=tick, seconds=LIMITS.query_seconds)
    with suppress(JobLimitError):
        if run(_fits_a_download, path, sql, LIMITS):
            return run(_answer, path, sql, LIMITS, MAX_DOWNLOAD_ROWS)
    return None
