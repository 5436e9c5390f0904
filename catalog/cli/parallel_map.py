"""Mapping a function over a stream on several cores, with the results in the stream's order.

Each worker has a pipe of its own, and nothing else is shared. The standard pools would read an
endless input to its end, or could not be stopped in the middle of a long item.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, TypeVar

from mec.catalog.errors import MecError
from mec.catalog.platforms import most_workers, postponing_ctrl_c, start_method

Item = TypeVar("Item")
Result = TypeVar("Result")

_SECONDS_PER_BATCH, _LARGEST_BATCH = 0.05, 200
_BATCHES_AHEAD_PER_WORKER = 8


class _Answer(NamedTuple):
    """The results of a batch, up to the item that raised an error if one did."""

    results: list[Any]
    error: Exception | None
    seconds: float = 0


def _leave_with_parent() -> None:
    """End this worker as soon as its parent ends, which Ctrl-C can make it do without notice."""
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(0)


def _serve(function: Callable[[Any], Any], pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # It is for the parent to act on.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # A fork has the parent's handler.
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):  # The parent has ended.
        while True:
            batch, start, results, error = pipe.recv(), time.monotonic(), [], None
            try:
                for item in batch:
                    results.append(function(item))
            except Exception as raised:
                error = raised
            pipe.send(_Answer(results, error, time.monotonic() - start))


@contextmanager
def _workers(function: Callable[[Any], Any], count: int) -> Iterator[list[Connection]]:
    """Start the workers and give their pipes. They are killed at the end of the block."""
    context: Any = multiprocessing.get_context(start_method())
    processes, pipes = [], []
    try:
        with postponing_ctrl_c():
            for _ in range(most_workers(count)):
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(function, theirs), daemon=True)
                process.start()
                theirs.close()
                processes.append(process)
                pipes.append(ours)
        yield pipes
    finally:
        for process in processes:
            process.kill()
            process.join()


@contextmanager
def _expecting_a_worker() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise MecError(
            "A worker process was killed, most likely for lack of memory. Try --workers 1."
        ) from None


class _Batches:
    """Cuts a stream into batches. An error in reading it ends the stream, and is kept for later."""

    def __init__(self, items: Iterator[Any], is_ready: Callable[[], bool]) -> None:
        self._items, self._is_ready = items, is_ready
        self.size, self.has_ended = 1, False
        self.error: Exception | None = None

    def take(self) -> list[Any]:
        """Wait for one item, and add those that are there already."""
        batch: list[Any] = []
        try:
            while not batch or (len(batch) < self.size and self._is_ready()):
                batch.append(next(self._items))
        except Exception as error:
            self.has_ended, self.error = True, None if isinstance(error, StopIteration) else error
        return batch

    def resize_after(self, answer: _Answer) -> None:
        fitting = _SECONDS_PER_BATCH * len(answer.results) / max(answer.seconds, 1e-6)
        self.size = max(1, min(int(fitting), 2 * self.size, _LARGEST_BATCH))


def parallel_map(
    function: Callable[[Item], Result],
    items: Iterator[Item],
    workers: int,
    is_ready: Callable[[], bool],
) -> Iterator[Result]:
    """Yield `function(item)` for each item, as `map` does, but from worker processes.

    The function must be picklable, and must rely on nothing that this process has set up.
    An error from the function or from the stream is raised in its turn, after all earlier results.
    `is_ready` tells whether the stream has more to give at once. While it has not, finished results
    are yielded first, so a slow source does not hold them back.
    """
    batches, sent, yielded = _Batches(items, is_ready), 0, 0
    busy: dict[Any, int] = {}  # A worker's pipe -> the number of its batch.
    answers: dict[int, _Answer] = {}
    with _workers(function, workers) as pipes:
        idle = deque(pipes)
        while yielded < sent or not batches.has_ended:
            has_room = idle and sent - yielded < _BATCHES_AHEAD_PER_WORKER * workers
            if has_room and not batches.has_ended and (yielded == sent or is_ready()):
                batch, pipe = batches.take(), idle.popleft()
                with _expecting_a_worker():
                    pipe.send(batch)
                busy[pipe], sent = sent, sent + 1
            elif answer := answers.pop(yielded, None):
                yield from answer.results
                if answer.error:
                    raise answer.error
                yielded += 1
            else:
                finished: Any = wait(list(busy))[0]
                with _expecting_a_worker():
                    answer = finished.recv()
                answers[busy.pop(finished)] = answer
                batches.resize_after(answer)
                idle.append(finished)
    if batches.error:
        raise batches.error
