"""Finding out whether this process has a file open already."""

import os
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_our_connections: Counter[Path] = Counter()
_counting = threading.Lock()


def held_descriptor(path: Path) -> int | None:
    """A descriptor by which this process has the file open. Windows lists none, and needs none."""
    with suppress(OSError):
        file = path.stat()
        for descriptor in (int(entry.name) for entry in list(Path("/dev/fd").iterdir())):
            with suppress(OSError):
                # One that came from the shell carries no lock of this process.
                is_inherited = os.get_inheritable(descriptor)
                if not is_inherited and os.path.samestat(os.fstat(descriptor), file):
                    os.pread(descriptor, 1, 0)
                    return descriptor
    return None


@contextmanager
def users_descriptor(path: Path) -> Iterator[int | None]:
    """If there is none, the block may open the file, and other threads know it for ours."""
    with _counting:
        descriptor = None if _our_connections[path] else held_descriptor(path)
        _our_connections[path] += descriptor is None
    try:
        yield descriptor
    finally:
        with _counting:
            _our_connections[path] -= descriptor is None
