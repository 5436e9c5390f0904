"""Making Ctrl-C and SIGTERM stop a command promptly.

Python cannot act on them while DuckDB or a kernel has the main thread, so a second thread watches.
"""

import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from mec.catalog.cli.terminal import exit_at_once, say
from mec.catalog.platforms import STOPPING_SIGNALS
from mec.catalog.store.drafts import discard_own_drafts

_TYPERS_STATUS = 130  # After a KeyboardInterrupt.
_SECONDS_TO_TIDY_UP = 1.0
_stopping = threading.Lock()
_message = "Stopped."
_received: int | None = None


def explain_with(message: str) -> None:
    global _message
    _message = message


def _end_workers() -> None:
    """Kill the Python processes that this one started. A browser that it opened stays."""
    import psutil

    own = psutil.Process()
    for child in own.children(recursive=True):
        with suppress(psutil.Error):
            if child.exe() == own.exe():
                child.kill()


def _stop() -> NoReturn:
    """Exit at once, without waiting for workers. Every write is a transaction, so that is safe."""
    with _stopping:
        try:
            discard_own_drafts()
            _end_workers()
            say(_message)
        finally:
            exit_at_once(128 + (_received or signal.SIGINT))  # As a shell reports a signal.


def _note_and_raise(number: int, _: object) -> NoReturn:
    global _received
    _received = number
    raise KeyboardInterrupt


@contextmanager
def watching() -> Iterator[None]:
    """Within the block, make Ctrl-C or SIGTERM end the program promptly, with a message.

    After either, any error is put down to it, since libraries turn an interrupt into errors of
    their own.
    """
    for number in STOPPING_SIGNALS:
        if signal.getsignal(number) in (signal.default_int_handler, signal.SIG_DFL):
            signal.signal(number, _note_and_raise)
    _watch()
    try:
        yield
    except SystemExit as ending:
        if ending.code == _TYPERS_STATUS:
            _stop()
        raise
    except BaseException:
        if _received:
            _stop()
        raise
    finally:
        if _received:  # The app's server acts on the signal itself, and ends normally.
            _end_workers()


def _watch() -> None:
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.fileno())

    def wait() -> None:
        global _received
        with receiver, sender:
            while (number := receiver.recv(1)[0]) not in STOPPING_SIGNALS:
                pass
            _received = number
            connection = sys.modules.get("mec.catalog.store.connection")
            if interrupt_readers := getattr(connection, "interrupt_readers", None):
                interrupt_readers()
            time.sleep(_SECONDS_TO_TIDY_UP)
            _stop()

    threading.Thread(target=wait, daemon=True).start()
