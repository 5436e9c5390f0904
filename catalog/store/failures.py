"""DuckDB's errors about a file, in plain words. A file is called damaged only on evidence."""

import errno
import os
import re
from collections.abc import Iterable
from pathlib import Path

import duckdb

from mec.catalog.errors import BusyCatalogError, MecError, advice, first_line
from mec.catalog.store.lock_holders import holder_and_remedy

# The first two are DuckDB's own words. The others are the system's, which Windows translates.
_HELD_ELSEWHERE = (
    "Conflicting lock is held|File is already open in|used by another process|Sharing violation"
)
_HELD_HERE = "different configuration|Unique file handle conflict"
_DAMAGED = (
    r"((IO|FATAL) Error: )?([Cc]orrupt (database|WAL) file|Could not read (enough|all) bytes"
    r"|Data Corruption|Serialization Error|The file .* not a valid DuckDB database file)"
)
_LOCKS_UNSUPPORTED = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.EINVAL)
_SPILLING = r"duckdb_temp_|Failed to create directory|max_temp_directory_size"


class HeldHereError(BusyCatalogError):
    """The connection that is in the way belongs to this process."""


def not_ours(path: Path, reason: str) -> MecError:
    """The error for a file that cannot be used as a catalog."""
    return MecError(
        f"{path} is not a usable catalog: {reason}. It was left untouched. "
        + advice("Choose another path with --db", "Start the app on another file")
        + ", or move this file away and run `mec populate` again."
    )


def held_here(path: Path) -> HeldHereError:
    return HeldHereError(
        f"{path} is in use by another connection of this same program. "
        "Close that connection, or DETACH the catalog from it, and try again."
    )


def changed_meanwhile(path: Path) -> BusyCatalogError:
    return BusyCatalogError(
        f"Another connection wrote to {path}, or closed it, while it was being read. Try again."
    )


def is_damage(error: duckdb.Error) -> bool:
    """Whether the error shows that the catalog's own bytes are wrong."""
    return bool(re.match(_DAMAGED, str(error))) and not re.search(_SPILLING, str(error))


def lock_failure(path: Path, error: duckdb.Error) -> MecError | None:
    """What keeps the file from being locked, or None if the error is about something else."""
    text = str(error)
    if re.search(_HELD_HERE, text):
        return held_here(path)
    if re.search(_HELD_ELSEWHERE, text):
        holder = re.search(r"\bPID (\d+)", text)
        who = holder_and_remedy(int(holder[1]) if holder else None)
        return BusyCatalogError(f"{path} is in use by {who}")
    if not re.search("Could not set lock|File locks are not supported", text):
        return None
    if "not supported" in text or any(os.strerror(code) in text for code in _LOCKS_UNSUPPORTED):
        return MecError(
            f"{path} is on a file system without working file locks, which DuckDB needs. "
            "Keep the catalog on a local disk."
        )
    return BusyCatalogError(
        f"{path} could not be locked, and the system names no holder. If a program in another "
        "container or on another machine has it open, close that and try again. Otherwise this "
        "file system has no working locks: keep the catalog on a local disk."
    )


def open_failure(path: Path, error: duckdb.Error) -> MecError:
    """The error to show when DuckDB could not open the file."""
    if failure := lock_failure(path, error):
        return failure
    if is_damage(error):
        return not_ours(
            path, f"it is damaged, truncated or not a DuckDB file ({first_line(error)})"
        )
    if "database file with version number" in str(error):
        return MecError(
            f"{path} is stored in a way that this DuckDB does not read ({first_line(error)}) "
            "It was left untouched. Upgrade the package duckdb to open it."
        )
    return read_failure(path, error)


def read_failure(path: Path, error: duckdb.Error) -> MecError:
    """The error to show when a read failed in a file that did open."""
    if is_damage(error):
        return MecError(
            f"Could not read {path}, which is damaged: {first_line(error)}. "
            "Restore a copy, or build a new one with `mec populate`."
        )
    if re.search(_SPILLING, str(error)):
        return MecError(
            f"The query does not fit in memory, and its temporary files could not be written: "
            f"{first_line(error)}. Make room there, or narrow the query."
        )
    return MecError(
        f"Could not read {path}: {first_line(error)}. It was left untouched. "
        "Remove that cause and try again. `mec verify` checks the catalog itself."
    )


def attached_failure(files: Iterable[Path], error: duckdb.Error) -> MecError | None:
    """The error to show if a read failed in one of these attached files or folders."""
    if file := next((file for file in files if str(file) in str(error)), None):
        return MecError(
            f"Could not read {file}: {first_line(error)}. Restore it, or make it again."
        )
    return None


def write_failure(path: Path, error: Exception) -> MecError:
    return MecError(
        f"Could not write to {path}: {first_line(error)}. What was stored before is whole. "
        "Make sure that the folder is writable and has room, or choose another with --db, "
        "and run the same command to resume."
    )
