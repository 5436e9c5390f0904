"""Data goes to stdout, and everything else to stderr."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager

from mec.catalog.output.text_tables import WRITERS, printable
from mec.catalog.querying.table import Table
from mec.enumerator.compiled.notices import before_compiling


def say(message: str) -> None:
    print("\n".join(map(printable, message.split("\n"))), file=sys.stderr, flush=True)


def say_notes(notes: Iterable[str]) -> None:
    for note in notes:
        say(f"Note: {note}")


@contextmanager
def printing(status_if_unread: int = 0) -> Iterator[None]:
    """A reader that stops early, such as `head`, is no failure."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        os._exit(status_if_unread)


def print_table(table: Table, format_: str, status_if_unread: int = 0) -> None:
    with printing(status_if_unread):
        WRITERS[format_](table, sys.stdout)


def announcing_compilation() -> AbstractContextManager[None]:
    return before_compiling(
        lambda: say("Compiling kernels, for up to half a minute. Later runs reuse them.")
    )
