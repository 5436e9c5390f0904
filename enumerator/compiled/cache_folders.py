"""The cache's folders, one for each version of an engine, and the removal of disused ones."""

import os
import re
import shutil
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs

from mec.enumerator.compiled.sources import current_digests, source_digest

_KEPT_SECONDS = 30 * 24 * 3600
_VERSION = re.compile(r"[0-9a-f]{16}(-checked)?")  # Release 1.0.0 could add the ending.
_MACHINE_CODE = re.compile(r".*\.nb[ci](\.tmp\.\w+)?")


@cache
def version_folder(engine: str) -> Path:
    """The folder for this version of an engine's kernels. Asking for it marks it as in use."""
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("mec-catalog"))
    folder = root / source_digest(engine)
    with suppress(OSError):
        os.utime(folder)
    _remove_old_versions(root)
    return folder


def _remove_old_versions(root: Path) -> None:
    """Remove the folders of other versions that nobody has used for a month."""
    folders = []
    with suppress(OSError):
        folders = [folder for folder in root.iterdir() if _VERSION.fullmatch(folder.name)]
    for folder in folders:
        with suppress(OSError):  # Another process may be removing it too.
            if _is_disused_code(folder) and folder.name not in current_digests():
                shutil.rmtree(folder)


def _is_disused_code(folder: Path) -> bool:
    """Whether a folder holds machine code alone, which was not marked, written or read of late.

    Releases before 1.3.0 mark nothing, so only the files' times of access show their use.
    """
    lately = time.time() - _KEPT_SECONDS
    if folder.stat().st_mtime > lately:
        return False
    files = [path for path in folder.rglob("*") if not path.is_dir()]
    return bool(files) and all(
        _MACHINE_CODE.fullmatch(file.name)
        and max(file.stat().st_atime, file.stat().st_mtime) < lately
        for file in files
    )
