"""Making Ctrl-C prompt. Python cannot act on it while DuckDB or a kernel has the main thread."""

import os
import signal
import socket
import sys
import threading
import time
from typing import NoReturn

from mec.catalog.cli.terminal import say

STATUS = 130
_SECONDS_TO_TIDY_UP = 1.0
_stopping = threading.Lock()
_message = "Stopped."


def explain_with(message: str) -> None:
    global _message
    _message = message


def stop() -> NoReturn:
    """Leaves without waiting for workers. Every write is a transaction, so that is safe."""
    with _stopping:
        try:
            say(_message)
        finally:
            os._exit(STATUS)


def watch() -> None:
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.fileno())

    def wait() -> None:
        with receiver, sender:
            while receiver.recv(1) != bytes([signal.SIGINT]):
                pass
            connection = sys.modules.get("mec.catalog.store.connection")
            if interrupt_readers := getattr(connection, "interrupt_readers", None):
                interrupt_readers()
            time.sleep(_SECONDS_TO_TIDY_UP)
            stop()

    threading.Thread(target=wait, daemon=True).start()
