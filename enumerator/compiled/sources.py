"""Telling one version of the kernels from another."""

import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_SHARED = ("limits.py", "compiled", "graphs")


@cache
def source_digest(folder: str) -> str:
    """Hash all the code that one folder's kernels can reach: their own, and what is shared."""
    digest = hashlib.sha256()
    for source in sorted(_PACKAGE.rglob("*.py")):
        if source.relative_to(_PACKAGE).parts[0] in (*_SHARED, folder):
            digest.update(source.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


def current_digests() -> set[str]:
    """The digest of each folder of the enumerator."""
    return {source_digest(marker.parent.name) for marker in _PACKAGE.glob("*/__init__.py")}
