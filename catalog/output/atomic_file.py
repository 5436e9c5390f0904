"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mec.catalog.errors import InputError, MecError, first_line
from mec.catalog.platforms import may_be_open_elsewhere
from mec.catalog.store.connection import PathLike, absolute
from mec.catalog.store.descriptors import held_descriptor
from mec.catalog.store.drafts import drafting, remove_abandoned_drafts


def _is_database(path: Path) -> bool:
    if (descriptor := held_descriptor(path)) is not None:  # Closing another would drop its lock.
        return os.pread(descriptor, 4, 8) == b"DUCK"
    with path.open("rb") as stream:
        return stream.read(12)[8:] == b"DUCK"


@contextmanager
def replacing(target: PathLike) -> Iterator[Path]:
    """Give a draft path to write to, which replaces `target` only if the block ends well."""
    if os.fspath(target) == "-":
        raise InputError("This writes files only. To print rows, use `mec show --format csv`.")
    path = absolute(target)
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{target} is a folder or a device. Name a file.")
        if path.exists() and _is_database(path):
            raise InputError(f"{target} is a DuckDB database, and was left alone. Name a new file.")
        remove_abandoned_drafts(path)
        with drafting(path) as draft:
            draft.touch(exist_ok=False)
            yield draft
            with draft.open("r+b") as written:
                os.fsync(written.fileno())
            draft.replace(path)
    except OSError as error:
        if may_be_open_elsewhere(path, error):
            raise MecError(
                f"Could not write {path}: it is open in another program, or is read-only. "
                "Nothing was changed. Close it there, or name another file."
            ) from None
        reason = os.strerror(error.errno) if error.errno else first_line(error)
        raise MecError(
            f"Could not write {path}: {reason}. Nothing was changed. "
            "Make sure that the folder exists, is writable and has room."
        ) from None
