"""Data goes to stdout, and everything else to stderr."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from mec.catalog.output.text_tables import WRITERS, printable
from mec.catalog.querying.table import Table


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


@contextmanager
def announcing_compilation() -> Iterator[None]:
    from numba.core import event

    class Announcer(event.Listener):
        has_spoken = False

        def on_start(self, _: Any) -> None:
            if not self.has_spoken:
                self.has_spoken = True
                say("Compiling kernels, for up to half a minute. Later runs reuse them.")

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Announcer()):
        yield
