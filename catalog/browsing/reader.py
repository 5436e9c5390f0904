"""The catalog as one run of a page sees it: opened once, with small results remembered."""

import shlex
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Self

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.lookup import Found, stored_record
from mec.catalog.querying.queries import Row, fetch, querying
from mec.catalog.querying.statements import blaming_the_query
from mec.catalog.store import coverage
from mec.catalog.store.connection import absolute, catalog_path, log_of
from mec.catalog.store.coverage import Level
from mec.catalog.store.views import columns_of, public_relations

_LIMITS = {"memory_limit": "300MB", "temp_directory": ""}
_LOCK_WAIT_SECONDS = 0.3


@dataclass(unsafe_hash=True)
class Reader:
    """Two readers are equal if the file has not changed between them.

    The file is opened when it is first needed, and locked against writers until `close`.
    """

    path: Path = field(default_factory=lambda: catalog_path(None))
    _file_state: tuple[tuple[int, int], ...] = field(init=False)
    _stack: ExitStack = field(init=False, compare=False, default_factory=ExitStack)
    _connection: Connection | None = field(init=False, compare=False, default=None)

    def __post_init__(self) -> None:
        states = (file.stat() for file in (self.path, log_of(self.path)) if file.exists())
        self._file_state = tuple((state.st_mtime_ns, state.st_size) for state in states)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._connection = None
        self._stack.__exit__(*error)  # type: ignore[arg-type]

    def close(self) -> None:
        self.__exit__(None, None, None)

    @property
    def connection(self) -> Connection:
        if self._connection is None:
            opening = querying(self.path, _LIMITS, _LOCK_WAIT_SECONDS)
            self._connection = self._stack.enter_context(opening)
        return self._connection

    def rows(self, sql: str) -> list[Row]:
        """For small results. They are shared between visitors, so do not change them."""
        return _remembered(self, sql)

    def column(self, sql: str) -> list[int]:
        return [next(iter(row.values())) for row in self.rows(sql)]

    def exact_rows(self, sql: str) -> list[Row]:
        """A count that passes DuckDB's integers is the text `x_digits`. It becomes the number x."""
        return [
            {
                name.removesuffix("_digits"): int(value) if name.endswith("_digits") else value
                for name, value in row.items()
            }
            for row in self.rows(sql)
        ]

    def levels(self) -> dict[int, Level]:
        """Never remembered, so that every page notices a writer."""
        return coverage.levels(self.connection)

    def record(self, n: int, code: int) -> Found | None:
        return stored_record(self.connection, n, code)

    def views(self) -> dict[str, str]:
        return public_relations(self.connection)

    def columns(self, view: str) -> list[tuple[str, str, str]]:
        return columns_of(self.connection, view)

    def command(self, *words: object) -> str:
        """A command line that acts on this catalog."""
        db = [] if self.path == absolute("mec.duckdb") else ["--db", self.path]
        return shlex.join(map(str, ["mec", *words, *db]))


@lru_cache(maxsize=200)
def _remembered(reader: Reader, sql: str) -> list[Row]:
    with blaming_the_query():
        return fetch(reader.connection, sql)
