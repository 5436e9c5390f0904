"""Running a visitor's job in a process of its own, within limits of time and memory.

A job in the server itself would hold Python's lock against every other visitor, and could not be
stopped. A process that finishes its job is kept for the next, with its libraries loaded.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

import psutil

from mec.catalog.errors import MecError, on_a_page

Result = TypeVar("Result")
Tick = Callable[[float], None]  # Is told the seconds so far. It may raise, to stop the job.

MAX_SECONDS = 120
MAX_MEGABYTES = 800  # For all workers together. The largest job is stopped.
_MOST_AT_ONCE = 4
_MOST_MEGABYTES_WHEN_IDLE = 300
_SECONDS_BETWEEN_LOOKS = 0.1


class JobLimitError(MecError):
    """The job needs more than a page may take. The command line can still do it."""


class _Worker:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._messenger = ThreadPoolExecutor(1)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @property
    def megabytes(self) -> int:
        try:
            return int(psutil.Process(self._process.pid).memory_info().rss) // 10**6
        except psutil.Error:
            return 0

    def _exchange(self, job: object) -> Any:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(job, self._process.stdin)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise JobLimitError("The work ended without an answer.") from None

    def answer(self, job: object, watch: Callable[[], None]) -> Any:
        reply = self._messenger.submit(self._exchange, job)
        while wait([reply], _SECONDS_BETWEEN_LOOKS).not_done:
            watch()
        return reply.result()

    def stop(self) -> None:
        self._process.kill()
        self._messenger.shutdown()
        with suppress(OSError), self._process:  # Closes the pipes, and waits.
            pass


_places = threading.Semaphore(_MOST_AT_ONCE)
_lists = threading.Lock()
_idle: list[_Worker] = []
_busy: list[_Worker] = []


@contextmanager
def _borrowed_worker() -> Iterator[_Worker]:
    with _lists:
        worker = _idle.pop() if _idle else _Worker()
        worker = worker if worker.is_alive else _Worker()
        _busy.append(worker)
    is_reusable = False
    try:
        yield worker
        is_reusable = worker.megabytes < _MOST_MEGABYTES_WHEN_IDLE
    finally:
        with _lists:
            _busy.remove(worker)
            if is_reusable:
                _idle.append(worker)
            spare = [worker] if not is_reusable else _idle[:-1]
            del _idle[:-1]
        for each in spare:
            each.stop()


def _check_memory(worker: _Worker) -> None:
    with _lists:
        used = {each: each.megabytes for each in _busy + _idle}
    if sum(used.values()) > MAX_MEGABYTES and used[worker] == max(used.values()):
        raise JobLimitError(f"This needs more than the {MAX_MEGABYTES} MB that the app allows.")


def run(
    job: Callable[..., Result],
    *arguments: object,
    tick: Tick = lambda _: None,
    seconds: int = MAX_SECONDS,
) -> Result:
    """What `job` returns or raises. It must be a function at the top of a module."""
    start = time.monotonic()

    def check_time() -> None:
        if (so_far := time.monotonic() - start) > seconds:
            raise JobLimitError(f"This takes more than the {seconds} s that the app allows.")
        tick(so_far)

    def watch() -> None:
        check_time()
        _check_memory(worker)

    while not _places.acquire(timeout=_SECONDS_BETWEEN_LOOKS):
        check_time()
    try:
        with _borrowed_worker() as worker:
            answer = worker.answer((job, arguments), watch)
    finally:
        _places.release()
    if isinstance(answer, MecError):
        raise answer
    return answer


def _exit_with_the_server(server: int) -> None:
    while psutil.Process().ppid() == server:
        time.sleep(1)
    os._exit(0)


def serve() -> None:
    """The life of a worker."""
    threading.Thread(target=_exit_with_the_server, args=[os.getppid()], daemon=True).start()
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(EOFError, KeyboardInterrupt, BrokenPipeError), on_a_page():
        while True:
            job, arguments = pickle.load(sys.stdin.buffer)
            try:
                pickle.dump(job(*arguments), answers)
            except MecError as error:
                pickle.dump(error, answers)
            answers.flush()
            del arguments
