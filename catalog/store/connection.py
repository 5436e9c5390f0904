"""Opening a catalog file, beside other programs and beside the user's own connections."""

import glob
import os
import tempfile
import threading
import time
import uuid
from collections.abc import Collection, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.arguments import with_home
from mec.catalog.errors import (
    BusyCatalogError,
    InputError,
    MecError,
    MissingCatalogError,
    advice,
    first_line,
)
from mec.catalog.store import descriptors, failures
from mec.catalog.store.identity import check_identity
from mec.catalog.store.quoting import identifier, literal

PathLike = str | os.PathLike[str]
LOCK_WAIT_SECONDS = 5.0

_OFFLINE = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
_READER = {**_OFFLINE, "python_enable_replacements": False}
# read_only alone would still let a query read and write other files.
_SEALS = {"enable_external_access": False, "lock_configuration": True}
SEALED: dict[str, Any] = {**_READER, **_SEALS}
_WRITER = {
    **_OFFLINE,
    "storage_compatibility_version": "v1.0.0",  # So that DuckDB 1.x clients can open the file.
    "threads": 1,  # Each worker writes in its own thread.
    "max_vacuum_tasks": 0,  # Merging row groups would write most records a second time.
}
_readers: list[Connection] = []
_sealing = threading.Lock()
_OUR_MARK = uuid.uuid4().hex


def absolute(path: PathLike) -> Path:
    return Path(os.path.realpath(with_home(path)))


def catalog_path(path: PathLike | None) -> Path:
    """The catalog's file: the given one, or else $MEC_DB, or else ./mec.duckdb.

    It is made absolute, so that DuckDB cannot take it for a URL or for `:memory:`.
    """
    chosen = absolute(path or os.environ.get("MEC_DB") or "mec.duckdb")
    if "?" in str(chosen):  # It would put its log in the wrong place.
        raise InputError(f"DuckDB cannot use a path with a ? in it, as in {chosen}. Rename it.")
    return chosen


def log_of(path: Path) -> Path:
    """DuckDB's write-ahead log for this file."""
    return path.with_name(path.name + ".wal")


def _spill_folder(path: Path, mark: str = "") -> str:
    """Where a query that outgrows memory keeps its temporary files: by the catalog if possible."""
    if os.access(path.parent, os.W_OK):
        return f"{path}{mark}.tmp"
    with suppress(OSError):
        return str(Path(tempfile.gettempdir(), f"{path.name}{mark}-{_OUR_MARK}.tmp"))
    return ""


def _connect(path: Path, read_only: bool, config: Mapping[str, Any], wait: float) -> Connection:
    """Open the file, and keep trying for `wait` seconds while another program has it locked."""
    deadline = time.monotonic() + wait
    while True:
        try:
            return duckdb.connect(path, read_only=read_only, config=dict(config))
        except duckdb.Error as error:
            if not (failure := failures.lock_failure(path, error)):
                raise
            may_pass = isinstance(failure, BusyCatalogError)
            if isinstance(failure, failures.HeldHereError):
                may_pass = descriptors.is_shared_by_our_threads(path)
            if not may_pass or time.monotonic() >= deadline:
                raise failure from None
        time.sleep(0.05)


def _seal(connection: Connection, files: Collection[Path]) -> None:
    """Close the database to all but its catalog and these files and folders.

    DuckDB takes the exceptions only once it has started, and only before it is sealed.
    """
    with _sealing:  # Threads share a database, and the first seals it for all.
        if connection.execute("SELECT current_setting('lock_configuration')").fetchall()[0][0]:
            return
        if files:
            # A name with a [ or a * in it is read as an escaped pattern, which needs leave too.
            names = [name for file in map(str, files) for name in (file, glob.escape(file))]
            connection.execute("SET allowed_paths = $1", [names])
            connection.execute("SET allowed_directories = $1", [names])
            connection.execute("SET enable_external_file_cache = false")  # It would fill memory.
        for setting, value in _SEALS.items():
            connection.execute(f"SET {setting} = {value}")


def _attach(connection: Connection, path: Path, location: str) -> None:
    """Make the catalog the database of an empty connection, by the name that clients know."""
    name = path.name.lstrip(".").partition(".")[0]
    if name.lower() in ("", "main", "memory", "system", "temp"):
        name += "_db"
    connection.execute(f"ATTACH {literal(location)} AS {identifier(name)} (TYPE duckdb, READ_ONLY)")
    connection.execute(f"USE {identifier(name)}")


def _new_database(path: Path, limits: Mapping[str, Any]) -> Connection:
    spill_folder = _spill_folder(path, f"-{uuid.uuid4().hex}")
    return duckdb.connect(config={**_READER, "temp_directory": spill_folder, **limits})


@contextmanager
def _beside_the_user(
    path: Path, descriptor: int | None, limits: Mapping[str, Any]
) -> Iterator[Connection]:
    """Read a catalog that the user has open in this same process.

    It is attached to a new database, which shares no settings or temporary objects with theirs.
    """
    with _new_database(path, limits) as connection:
        if descriptor is None:
            _attach(connection, path, str(path))
            yield connection
            return
        from mec.catalog.store.borrowed_file import BorrowedFile

        file = BorrowedFile(path, descriptor)
        connection.register_filesystem(file)
        try:
            with file.logs:
                _attach(connection, path, file.url)
                yield connection
        except Exception:
            if file.was_withdrawn:
                raise failures.changed_meanwhile(path) from None
            raise


def _reader(
    path: Path,
    descriptor: int | None,
    limits: Mapping[str, Any],
    wait: float,
    files: Collection[Path],
) -> AbstractContextManager[Connection]:
    """Open the file read-only, or read through `descriptor` if the user has it open already."""
    if descriptor is None:
        # Connections with equal settings share a database, so the settings tell the files apart.
        access = {**_READER, "custom_user_agent": ascii(sorted(files))} if files else SEALED
        config = {**access, "temp_directory": _spill_folder(path), **limits}
        # On Windows this refusal is the only sign of the user's connection.
        with suppress(failures.HeldHereError):
            return _connect(path, True, config, wait)
        descriptor = descriptors.held_descriptor(path)
    return _beside_the_user(path, descriptor, limits)


def check_readable(path: Path) -> None:
    """Refuse a catalog's path unless it is a file that we may read."""
    if not path.exists():
        raise MissingCatalogError(
            f"There is no catalog at {path}. Build one with `mec populate 8`"
            + advice(", or name another with --db or MEC_DB.", ".")
        )
    if not path.is_file():
        raise failures.not_ours(path, "it is not a regular file")
    if not os.access(path, os.R_OK):
        raise MecError(f"You have no permission to read {path}. Change its permissions.")


@contextmanager
def _interruptible(connection: Connection) -> Iterator[Connection]:
    _readers.append(connection)
    try:
        yield connection
    finally:
        _readers.remove(connection)


@contextmanager
def reading(
    path: Path,
    limits: Mapping[str, Any] | None = None,
    wait: float = LOCK_WAIT_SECONDS,
    files: Collection[Path] = (),
) -> Iterator[Connection]:
    """A read-only connection to a checked catalog. Of other paths it can reach only `files`.

    Use it directly: a cursor of it may not have the catalog as its default database.
    """
    check_readable(path)
    explain = failures.open_failure
    try:
        with (
            descriptors.users_descriptor(path) as descriptor,
            _reader(path, descriptor, limits or {}, wait, files) as connection,
        ):
            _seal(connection, files)
            check_identity(connection, path)
            explain = failures.read_failure
            with _interruptible(connection):
                yield connection
    except duckdb.Error as error:
        raise failures.attached_failure(files, error) or explain(path, error) from None


@contextmanager
def reading_only(
    files: Collection[Path], path: Path, limits: Mapping[str, Any] | None = None
) -> Iterator[Connection]:
    """An empty database that can reach only `files`, in place of the absent catalog at `path`."""
    try:
        with _new_database(path, limits or {}) as connection, _interruptible(connection):
            _seal(connection, files)
            yield connection
    except duckdb.Error as error:
        failure = failures.attached_failure(files, error)
        raise failure or MecError(f"The query failed: {first_line(error)}") from None


def interrupt_readers() -> None:
    """From another thread, end the queries that are under way."""
    for connection in list(_readers):
        with suppress(duckdb.Error):
            connection.interrupt()


def open_for_writing(path: Path, memory_mb: int = 512) -> Connection:
    """Open any DuckDB file with a writer's settings. `writing` also checks that it is a catalog.

    A writer waits longer than a reader, to get in between the short reads of the app.
    """
    config = {**_WRITER, "memory_limit": f"{memory_mb}MB"}
    return _connect(path, False, config, 2 * LOCK_WAIT_SECONDS)


@contextmanager
def writing(path: Path, memory_mb: int = 512) -> Iterator[Connection]:
    """Open a catalog for writing, and flush its log into the file at the end.

    It is first checked read-only, so that a file of some other program is left untouched.
    """
    with reading(path):
        pass
    with descriptors.users_descriptor(path) as descriptor:
        # Even a refused attempt to open the file would drop their lock.
        if descriptor is not None and descriptors.may_hold_lock(path):
            raise failures.held_here(path)
        try:
            with open_for_writing(path, memory_mb) as connection:
                yield connection
                connection.execute("CHECKPOINT")  # Closing would too, but would hide a failure.
        except duckdb.Error as error:
            raise failures.write_failure(path, error) from None


@contextmanager
def transaction(connection: Connection) -> Iterator[Connection]:
    """A cursor whose work is stored whole or not at all. Closing it uncommitted rolls back."""
    with connection.cursor() as cursor:
        cursor.begin()
        yield cursor
        cursor.commit()
