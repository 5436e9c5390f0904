"""Opening a catalog file: paths, locks, and DuckDB's errors in plain words."""

import os
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import (
    BusyCatalogError,
    InputError,
    MecError,
    MissingCatalogError,
    first_line,
)
from mec.catalog.store.identity import check_identity, not_ours

PathLike = str | os.PathLike[str]
LOCK_WAIT_SECONDS = 5.0

_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
# read_only alone would still let a query read and write other files.
_READER = {
    **_OFFLINE,
    "enable_external_access": False,
    "python_enable_replacements": False,
    "lock_configuration": True,
}
_WRITER = {
    **_OFFLINE,
    "storage_compatibility_version": "v1.0.0",  # So that DuckDB 1.x clients can open the file.
    "threads": 1,  # Each worker writes in its own thread.
    "max_vacuum_tasks": 0,  # Merging row groups would write most records a second time.
}
_readers: list[Connection] = []


def absolute(path: PathLike) -> Path:
    return Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111 (it never raises)


def catalog_path(path: PathLike | None) -> Path:
    """An absolute path, which DuckDB cannot take for a URL or for `:memory:`."""
    chosen = absolute(path or os.environ.get("MEC_DB") or "mec.duckdb")
    if "?" in str(chosen):  # It would put its log in the wrong place.
        raise InputError(f"DuckDB cannot use a path with a ? in it, as in {chosen}. Rename it.")
    return chosen


def log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")


def _busy(path: Path, error: duckdb.Error) -> BusyCatalogError:
    holder = re.search(r"\(PID (\d+)\)", str(error))
    who = f"another program (process {holder[1]})" if holder else "another connection"
    return BusyCatalogError(
        f"{path} is in use by {who}. A catalog can have one writer or many readers. "
        "Wait for `mec populate` to finish, or close the client that has it open, and try again."
    )


def _connect(path: Path, read_only: bool, config: Mapping[str, Any], wait: float) -> Connection:
    deadline = time.monotonic() + wait
    while True:
        try:
            return duckdb.connect(path, read_only=read_only, config=dict(config))
        except duckdb.Error as error:
            in_use = "Could not set lock|used by another process|different configuration"
            if not re.search(in_use, str(error)):
                raise
            if time.monotonic() >= deadline:
                raise _busy(path, error) from None
        time.sleep(0.05)


def _open_checked(path: Path, limits: Mapping[str, Any], wait: float) -> Connection:
    if not path.exists():
        raise MissingCatalogError(
            f"There is no catalog at {path}. Build one with `mec populate 8`, "
            "or name another with --db or MEC_DB."
        )
    if not path.is_file():
        raise not_ours(path, "it is not a regular file")
    if not os.access(path, os.R_OK):
        raise MecError(f"You have no permission to read {path}. Change its permissions.")
    connection = None
    try:
        connection = _connect(path, True, {**_READER, **limits}, wait)
        check_identity(connection, path)
    except BaseException as error:
        if connection:
            connection.close()
        if isinstance(error, duckdb.Error):
            reason = f"it is damaged, truncated or not a DuckDB file ({first_line(error)})"
            raise not_ours(path, reason) from None
        raise
    return connection


@contextmanager
def reading(
    path: Path, limits: Mapping[str, Any] | None = None, wait: float = LOCK_WAIT_SECONDS
) -> Iterator[Connection]:
    """A read-only connection to a checked catalog, which can reach no other file."""
    with _open_checked(path, limits or {}, wait) as connection:
        _readers.append(connection)
        try:
            yield connection
        except duckdb.Error as error:
            raise MecError(
                f"Could not read {path}: {first_line(error)}. "
                "If the file is damaged, build a new one with `mec populate`."
            ) from None
        finally:
            _readers.remove(connection)


def interrupt_readers() -> None:
    """From another thread, end the queries that are under way."""
    for connection in list(_readers):
        with suppress(duckdb.Error):
            connection.interrupt()


def write_failure(path: Path, error: Exception) -> MecError:
    return MecError(
        f"Could not write to {path}: {first_line(error)}. What was stored before is whole. "
        "Make sure that the folder is writable and has room, or choose another with --db, "
        "and run the same command to resume."
    )


def open_for_writing(path: Path, memory_mb: int = 512) -> Connection:
    return _connect(path, False, {**_WRITER, "memory_limit": f"{memory_mb}MB"}, LOCK_WAIT_SECONDS)


@contextmanager
def writing(path: Path, memory_mb: int = 512) -> Iterator[Connection]:
    """The one writing connection. The file is checked read-only first, to leave others' alone."""
    _open_checked(path, {}, LOCK_WAIT_SECONDS).close()
    try:
        with open_for_writing(path, memory_mb) as connection:
            yield connection
            connection.execute("CHECKPOINT")  # Closing would do it too, but would hide a failure.
    except duckdb.Error as error:
        raise write_failure(path, error) from None


@contextmanager
def transaction(connection: Connection) -> Iterator[Connection]:
    """A cursor whose work is stored whole or not at all. Closing it uncommitted rolls back."""
    with connection.cursor() as cursor:
        cursor.begin()
        yield cursor
        cursor.commit()
