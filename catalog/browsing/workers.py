"""Running a visitor's job in a process of its own, within limits of time and memory.

A job in the server itself would hold Python's lock against every other visitor, and could not be
stopped. A process that finishes its job is kept for the next, with its libraries loaded.

multiprocessing is not used: it and the pools built on it run the main script again in each new
process, and under Streamlit that script is the app. Plain pipes work alike on every platform.
"""

import logging
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

import psutil

from mec.catalog.browsing.limits import LIMITS
from mec.catalog.browsing.worker_process import BEGUN, GREETING, send
from mec.catalog.errors import MecError
from mec.catalog.output.units import file_size

Result = TypeVar("Result")
# Is told the seconds so far, or None while the job waits its turn. It may raise, to stop the job.
Tick = Callable[[float | None], None]
_Watch = Callable[[float], None]  # Is told the seconds that the job itself has run.

_PROGRAM = [sys.executable, "-P", "-m", "mec.catalog.browsing.worker_process"]
_MOST_AT_ONCE = 4
_MOST_MEMORY_WHEN_IDLE = 300_000_000
_SECONDS_BETWEEN_LOOKS = 0.1
_SEE_THE_LOG = "The terminal that runs `mec app` has the details."

_log = logging.getLogger(__name__)


class JobLimitError(MecError):
    """The job needs more than a page may take. The command line can still do it."""


class JobFailedError(MecError):
    """The job crashed, or its process was killed from outside. The cause has been logged."""


def memory_error(memory: int) -> JobLimitError:
    return JobLimitError(
        f"This needs more than the {file_size(memory)} of memory that the app allows, "
        "which `mec app --memory` can raise."
    )


class _Worker:
    """A process that runs worker_process.py, and our ends of the pipes to it."""

    def __init__(self) -> None:
        self._process: Any = subprocess.Popen(
            _PROGRAM, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        # In a venv on Windows, the process that we start is a launcher, and this is its child.
        self._interpreter: psutil.Process | None = None
        self._outcomes: SimpleQueue[bytes] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        """Queue the worker's outcomes, and an empty one at its end. Windows cannot poll a pipe."""
        with suppress(Exception), self._process.stdout as pipe:
            greeting = next(line for line in pipe if GREETING in line)
            self._interpreter = psutil.Process(int(greeting.split()[-1]))
            while True:
                self._outcomes.put(pickle.load(pipe))
        self._outcomes.put(b"")

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @property
    def memory(self) -> int:
        try:
            return int(self._interpreter.memory_info().rss) if self._interpreter else 0
        except psutil.Error:
            return 0

    def _next_outcome(self, watch: _Watch) -> bytes:
        begun = None
        while True:
            with suppress(Empty):
                if (outcome := self._outcomes.get(timeout=_SECONDS_BETWEEN_LOOKS)) != BEGUN:
                    return outcome
                begun = time.monotonic()
                continue
            watch(0 if begun is None else time.monotonic() - begun)

    def answer(self, job: Callable[..., Any], arguments: tuple[object, ...], watch: _Watch) -> Any:
        """The job's result, or the MecError that it raised. `watch` is called while it runs."""
        try:
            send(pickle.dumps((job, arguments)), self._process.stdin)
            answer, traceback = pickle.loads(self._next_outcome(watch))
        except (EOFError, OSError):
            self.stop()
            status = self._process.returncode
            _log.error("The worker that ran %s ended with status %s.", job.__name__, status)
            raise JobFailedError(f"The work ended without an answer. {_SEE_THE_LOG}") from None
        if traceback:
            _log.error("The job %s failed in its worker.\n%s", job.__name__, traceback)
            cause = traceback.strip().rpartition("\n")[2]
            raise JobFailedError(f"The work failed ({cause}). {_SEE_THE_LOG}")
        return answer

    def stop(self) -> None:
        if self._interpreter:
            with suppress(psutil.Error):
                self._interpreter.kill()
        else:
            self._process.kill()
        with suppress(OSError):
            self._process.stdin.close()
        self._process.wait()


_places = threading.Semaphore(_MOST_AT_ONCE)
_lists = threading.Lock()
_idle: list[_Worker] = []
_busy: list[_Worker] = []


@contextmanager
def _borrowed_worker() -> Iterator[_Worker]:
    """Lend an idle worker or a new one. It is kept afterwards if it finished and is small.

    Only one idle worker is kept, since each holds its libraries in memory.
    """
    with _lists:
        worker = _idle.pop() if _idle else _Worker()
        worker = worker if worker.is_alive else _Worker()
        _busy.append(worker)
    is_reusable = False
    try:
        yield worker
        is_reusable = worker.memory < _MOST_MEMORY_WHEN_IDLE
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
    """Stop this worker's job if all workers together use too much, and it uses the most."""
    with _lists:
        used = {each: each.memory for each in _busy + _idle}
    if sum(used.values()) > LIMITS.memory and used[worker] == max(used.values()):
        raise memory_error(LIMITS.memory)


def run(
    job: Callable[..., Result],
    *arguments: object,
    tick: Tick = lambda _: None,
    seconds: int | None = None,
) -> Result:
    """Run `job` in a worker, and return or raise what it does.

    It must be a function at the top of a module. By default it has the time of a count on a graph,
    in which neither waiting for a worker nor loading its libraries counts.
    """
    allowed = seconds or LIMITS.graph_seconds

    def watch(own_seconds: float) -> None:
        if own_seconds > allowed:
            raise JobLimitError(
                f"This takes more than the {allowed} s that the app allows, "
                "which `mec app --timeout` can raise."
            )
        tick(time.monotonic() - start)
        _check_memory(worker)

    while not _places.acquire(timeout=_SECONDS_BETWEEN_LOOKS):
        tick(None)
    start = time.monotonic()
    try:
        with _borrowed_worker() as worker:
            answer = worker.answer(job, arguments, watch)
    finally:
        _places.release()
    if isinstance(answer, MecError):
        raise answer
    return answer
