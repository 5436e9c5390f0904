"""A scan's folder, from claiming it to giving it its name.

The parts gather in a sibling folder, which is renamed once, when all are done and checked. So no
reader, in any tool, takes a part of a level for the whole.
"""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path

from filelock import FileLock, Timeout

from mec.catalog.errors import InputError, MecError, first_line
from mec.catalog.output.atomic_file import replacing
from mec.catalog.running.disk import check_folder_of
from mec.catalog.scanning.parts import PLAN
from mec.catalog.scanning.request import command
from mec.catalog.store.drafts import is_hidden_draft
from mec.catalog.store.provenance import release
from mec.catalog.store.scan_folder import (
    MANIFEST,
    UNFINISHED,
    Manifest,
    Options,
    read_manifest,
    unfinished,
)

_ANOTHER = "name another folder with --output."


def _contents(folder: Path) -> list[Path]:
    """List a folder, if it exists, without the drafts of a killed run."""
    found = folder.iterdir() if folder.exists() else ()
    return [entry for entry in found if not is_hidden_draft(entry)]


def _check_usable(folder: Path) -> None:
    if os.path.ismount(folder) or folder == Path.cwd():
        raise InputError(
            f"A scan ends by renaming its folder, which cannot be done to {folder}. "
            f"Name a new folder inside it, such as {folder / 'scan'}."
        )
    check_folder_of(folder, "--output")
    if folder.name.endswith(UNFINISHED):
        raise InputError(f"A name that ends in {UNFINISHED} is for work under way. Leave that out.")
    for path in (folder, unfinished(folder)):
        if path.exists() and not path.is_dir():
            raise InputError(f"{path} is a file, and was left alone. Move it, or {_ANOTHER}")


@contextmanager
def claiming(folder: Path) -> Iterator[None]:
    """Keep other scans away from a folder. The lock lies beside it, since it is to be renamed."""
    lock_file = folder.parent / f"{folder.name}{UNFINISHED}.lock"
    try:
        _check_usable(folder)
        with FileLock(lock_file, blocking=False):
            try:
                yield
            finally:
                with suppress(OSError):  # On Windows it goes as it is released.
                    lock_file.unlink()
    except Timeout:
        raise MecError(f"Another scan is writing {folder}. Wait for it, or {_ANOTHER}") from None
    except OSError as error:
        raise MecError(
            f"Could not write {folder}: {first_line(error)}. Make sure that {folder.parent} is "
            "writable and has room, and that no program has a part open. Then run this again."
        ) from None


def _check_same(folder: Path, found: Options, options: Options) -> None:
    if found != options:
        raise InputError(
            f"{folder} holds another scan, and was left alone: {command(found)}\n"
            f"Give those options, delete that folder, or {_ANOTHER}"
        )


def _holds_other_files(folder: Path) -> InputError:
    return InputError(f"{folder} holds other files, and was left alone. Empty it, or {_ANOTHER}")


def finished_scan(folder: Path, options: Options) -> Manifest | None:
    """Give the manifest if the folder holds this scan, or None if it is absent or empty."""
    if not _contents(folder):
        return None
    if not (folder / MANIFEST).exists():
        raise _holds_other_files(folder)
    manifest = read_manifest(folder)
    _check_same(folder, manifest.options, options)
    return manifest


def planned_cuts(work: Path, options: Options) -> list[range] | None:
    """Give the buckets of each part as an earlier run fixed them, or None if there was none."""
    if not _contents(work):
        return None
    try:
        plan = json.loads((work / PLAN).read_bytes())
        version, found = plan["version"], Options.from_json(plan["options"])
        cuts = [range(*ends) for ends in plan["cuts"]]
    except (FileNotFoundError, ValueError, TypeError, KeyError):
        raise _holds_other_files(work) from None
    _check_same(work, found, options)
    if version != release():
        raise MecError(
            f"Version {version} began {work}, and this is {release()}. Finish it with that "
            "version, or delete it."
        )
    return cuts


@contextmanager
def gathering(work: Path, options: Options, cuts: list[range]) -> Iterator[None]:
    """Set up the folder in which the parts gather. A run that fails before any leaves nothing."""
    try:
        if not (work / PLAN).exists():
            ends = [(buckets.start, buckets.stop) for buckets in cuts]
            plan = {"version": release(), "options": asdict(options), "cuts": ends}
            work.mkdir(exist_ok=True)
            with replacing(work / PLAN) as draft:
                draft.write_text(json.dumps(plan), encoding="utf-8")
        yield
    except MecError as error:
        if all(entry.name == PLAN for entry in _contents(work)):
            shutil.rmtree(work, ignore_errors=True)
        elif isinstance(error, InputError):  # The same command would fail again.
            raise InputError(f"{error}\nTo scan with other options, delete {work}.") from None
        raise


def publish(folder: Path, manifest: Manifest) -> None:
    """Note that the scan is whole, clear what it does not need, and give the folder its name."""
    work = unfinished(folder)
    with replacing(work / MANIFEST) as draft:
        draft.write_text(manifest.to_json(), encoding="utf-8")
    for spare in (*work.glob("part-*.parquet"), *filter(is_hidden_draft, work.iterdir())):
        if spare.name not in manifest.parts:
            spare.unlink(missing_ok=True)
    if folder.exists():
        folder.rmdir()  # It was empty, and Windows would not rename over it.
    work.rename(folder)
    (folder / PLAN).unlink()
