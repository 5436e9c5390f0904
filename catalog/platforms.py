"""What differs between Linux, macOS and Windows. Nothing else asks which of them it is on."""

import errno
import os
import re
import shlex
import signal
import socket
import stat
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Literal

SYSTEM = sys.platform  # A test sets this to stand in for another.
STOPPING_SIGNALS = (signal.SIGINT, signal.SIGTERM)  # Ctrl-C, and what `kill` or a scheduler sends.

# PowerShell reads what follows this word as cmd would, and drops it. cmd passes it on.
_AS_IN_CMD = "--%"
_BARE_ON_WINDOWS = re.compile(r"-[\w-]*|[\w./\\][\w./\\:=+-]*", re.ASCII)
_CHANGED_BY_POWERSHELL = re.compile(r'[`$"\u201c-\u201e]|%.*%|\\$|^$')


def command_line(words: Iterable[object]) -> str:
    """Join a command, or part of one, so that the user's shell passes on each word unchanged.

    On Windows the one line serves both cmd and PowerShell. See also `can_be_typed`.
    """
    texts = [str(word) for word in words]
    if SYSTEM != "win32":
        return shlex.join(texts)
    quoted = [_quoted_for_cmd(text) for text in texts]
    for place, text in enumerate(texts):
        if _CHANGED_BY_POWERSHELL.search(text):
            quoted.insert(place, _AS_IN_CMD)
            break
    return " ".join(quoted)


def can_be_typed(word: str) -> bool:
    """Whether the user's shell can take this word. A line break ends a command of cmd's."""
    return SYSTEM != "win32" or "\n" not in word


def _quoted_for_cmd(word: str) -> str:
    if _BARE_ON_WINDOWS.fullmatch(word):
        return word
    # Backslashes escape only before a quote. cmd would take \" for the end of the quotation.
    word = re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '""')
    # cmd expands %NAME% even in quotes, but no variable is called "N"AME.
    word = re.sub(r"%(\w)(?=.*%)", r'%"\1"', word)
    return f'"{word}"'


def typed_arguments() -> list[str]:
    """This program's arguments, less the word that `command_line` adds for PowerShell."""
    return [word for word in sys.argv[1:] if SYSTEM != "win32" or word != _AS_IN_CMD]


def is_closed_pipe(error: OSError) -> bool:
    """Whether printing failed because its reader has gone, which Windows reports as EINVAL."""
    if SYSTEM == "win32" and error.errno == errno.EINVAL and error.filename is None:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def may_be_open_elsewhere(path: Path, error: OSError) -> bool:
    """Whether the error is how Windows refuses a file that another program has open."""
    is_about_it = str(path) in (error.filename, error.filename2)
    return SYSTEM == "win32" and isinstance(error, PermissionError) and is_about_it


def open_descriptors() -> list[int]:
    """This process's file descriptors. Windows lists none."""
    return [] if SYSTEM == "win32" else [int(entry.name) for entry in Path("/dev/fd").iterdir()]


def start_method() -> Literal["fork", "spawn"]:
    """How to start a worker process. A forked one has the kernels loaded already.

    Windows has no fork. On macOS, Python's manual calls it unsafe: the child can crash.
    """
    return "fork" if SYSTEM == "linux" else "spawn"


def most_workers(wanted: int) -> int:
    """Cut a number of worker processes to the pipes that Python can wait for at once."""
    return min(wanted, 60) if SYSTEM == "win32" else wanted


def machine_name() -> str:
    """A name that processes share if they can look each other up by their ids.

    Containers on Linux can have one host name, and each its own ids.
    """
    with suppress(OSError):
        return f"{socket.gethostname()} {Path('/proc/self/ns/pid').readlink()}"
    return socket.gethostname()


def _raise_signals(numbers: list[int]) -> None:
    for number in numbers:
        signal.raise_signal(number)


@contextmanager
def _postponing_signals() -> Iterator[None]:
    """Note the stopping signals, whichever thread they reach, and raise them after the block."""
    if threading.current_thread() is not threading.main_thread():  # No handler runs in this one.
        yield
        return
    arrived: list[int] = []
    with ExitStack() as at_the_end:
        at_the_end.callback(_raise_signals, arrived)
        # Or the thread that watches in cli/interrupts.py would end the program.
        at_the_end.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(-1))
        for number in filter(lambda each: signal.getsignal(each) is not None, STOPPING_SIGNALS):
            before = signal.signal(number, lambda received, _: arrived.append(received))
            at_the_end.callback(signal.signal, number, before)
        yield


@contextmanager
def postponing_ctrl_c() -> Iterator[None]:
    """Hold Ctrl-C and SIGTERM back until the block ends.

    Except on Windows, processes that are started in the block never get Ctrl-C.
    """
    with _postponing_signals(), ExitStack() as at_the_end:
        if SYSTEM == "darwin":
            from multiprocessing import resource_tracker

            resource_tracker.ensure_running()  # Started by the first spawn, it would lift the mask.
        if SYSTEM != "win32":
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            at_the_end.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        yield
