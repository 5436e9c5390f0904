"""Reading a catalog through a descriptor that belongs to the user's own connection.

A POSIX lock is the process's: locking the file again replaces it, and closing any descriptor of
the file drops it. So the file is neither opened nor locked here. Nor is the user's connection
used, since its settings cannot be made safe for our queries without changing them for the user.
"""

import io
import os
import threading
from contextlib import ExitStack, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import IO, Any

from fsspec import AbstractFileSystem

from mec.catalog.store.identity import HEADER_BYTES


class BorrowedFile(AbstractFileSystem):
    """A file system for DuckDB, which holds one catalog and its log, and cannot be written."""

    protocol = "borrowed"
    cachable = False

    def __init__(self, path: Path, descriptor: int) -> None:
        super().__init__()
        self.path, self.url = path, f"{self.protocol}://{path}"
        self.was_withdrawn = False
        self.logs = ExitStack()  # DuckDB drops the files that it opened without closing them.
        self._descriptor = descriptor
        self._header = os.pread(descriptor, HEADER_BYTES, 0)

    def read_at(self, offset: int, count: int) -> bytes:
        """Read bytes of the catalog, or fail if its owner has rewritten or closed it meanwhile.

        DuckDB writes a new header before it reuses a block, so an unchanged header proves the read.
        """
        with suppress(OSError):
            data = os.pread(self._descriptor, count, offset)
            if os.pread(self._descriptor, HEADER_BYTES, 0) == self._header:
                return data
        self.was_withdrawn = True
        raise OSError(f"{self.path} was changed or closed")

    def _local(self, url: str) -> Path:
        return Path(url.removeprefix(f"{self.protocol}://"))

    def info(self, path: str, **_: Any) -> dict[str, Any]:
        return {"name": path, "size": self._local(path).stat().st_size, "type": "file"}

    def modified(self, path: str) -> datetime:
        return datetime.fromtimestamp(self._local(path).stat().st_mtime, UTC)

    def _open(self, path: str, mode: str = "rb", **_: Any) -> IO[bytes] | io.RawIOBase:
        if mode != "rb":
            raise PermissionError(f"{path} is open for reading only")
        local = self._local(path)
        if local == self.path:
            return _Cursor(self)
        return self.logs.enter_context(local.open("rb"))  # The log has no lock.


class _Position(threading.local):
    offset = 0


class _Cursor(io.RawIOBase):
    """The catalog as an open file. It keeps its own position, to leave the user's alone.

    DuckDB's threads each seek and then read, without a lock, so each has a position of its own.
    Otherwise one would get another's block, whose checksum is just as sound.
    """

    def __init__(self, file: BorrowedFile) -> None:
        self._file, self._position = file, _Position()

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        if whence == os.SEEK_END:
            offset += self._file.path.stat().st_size
        self._position.offset = offset + (self._position.offset if whence == os.SEEK_CUR else 0)
        return self._position.offset

    def readinto(self, buffer: Any) -> int:
        data = self._file.read_at(self._position.offset, len(buffer))
        buffer[: len(data)] = data
        self._position.offset += len(data)
        return len(data)
