"""The reader that a run of a page shares. No lock on the catalog outlasts the run."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mec.catalog.browsing.reader import Reader

_reader: ContextVar[Reader] = ContextVar("reader")


@contextmanager
def visit() -> Iterator[None]:
    with Reader() as reader:
        _reader.set(reader)
        yield


def catalog() -> Reader:
    return _reader.get()
