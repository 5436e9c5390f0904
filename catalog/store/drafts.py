"""Drafts: files beside a target, in which it is written until it is whole.

A draft's name tells its target, machine and process. So a later run can delete what a killed one
left, without locks, which shared folders do not always have.
"""

import os
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from mec.catalog.platforms import machine_name

_HIDDEN = ".mec"
_MOST_FILES_TO_LIST_AGAIN = 1000
_crowded_folders: set[Path] = set()
_own_drafts: set[Path] = set()


def _prefix(target: Path, start: str) -> str:
    key = sha256(os.fsencode(f"{machine_name()}/{target.name}")).hexdigest()
    return f"{start}-{key[:16]}-"


def is_hidden_draft(path: Path) -> bool:
    """Whether this is a draft with the usual start, of any target, machine and process."""
    return path.name.startswith(f"{_HIDDEN}-")


def _has_ended(process: int) -> bool:
    import psutil

    try:
        return psutil.Process(process).status() == psutil.STATUS_ZOMBIE
    except psutil.Error:
        return not psutil.pid_exists(process)  # Another user's may only be hidden.


def remove_abandoned_drafts(target: Path, start: str = _HIDDEN) -> None:
    """Delete the drafts of this target that processes on this machine left when they ended."""
    folder = target.parent
    if folder in _crowded_folders:  # Or writing many files would take the square of their number.
        return
    with suppress(OSError):
        names = os.listdir(folder)  # noqa: PTH208 (Making a Path of each is far slower.)
        if len(names) > _MOST_FILES_TO_LIST_AGAIN:
            _crowded_folders.add(folder)
        is_draft = re.compile(re.escape(_prefix(target, start)) + r"(\d+)-").match
        for draft in filter(None, map(is_draft, names)):
            if _has_ended(int(draft[1])):
                (folder / draft.string).unlink(missing_ok=True)


def _discard(draft: Path) -> None:
    for file in (draft, draft.with_name(f"{draft.name}.wal")):  # DuckDB's log, for a catalog.
        with suppress(OSError):
            file.unlink()


@contextmanager
def drafting(target: Path, start: str = _HIDDEN) -> Iterator[Path]:
    """Give a path for a new draft of `target`, whose name begins with `start`.

    What is still there after the block is deleted.
    """
    draft = target.parent / f"{_prefix(target, start)}{os.getpid()}-{uuid.uuid4().hex[:12]}.part"
    _own_drafts.add(draft)
    try:
        yield draft
    finally:
        _discard(draft)
        _own_drafts.discard(draft)


def discard_own_drafts() -> None:
    """Delete the drafts that this process is writing, before it ends without leaving its blocks."""
    for draft in _own_drafts.copy():
        _discard(draft)
