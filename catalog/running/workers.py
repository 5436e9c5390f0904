"""Where shards are computed, in this process or on a cluster, and how many at once."""

import operator
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from mec.catalog.output.units import duration
from mec.catalog.running.machine import usable_cores
from mec.catalog.running.memory import workers_that_fit
from mec.catalog.running.options import MAX_WORKERS, Resources
from mec.catalog.running.progress_bar import ProgressBar
from mec.catalog.running.tasks import Task
from mec.catalog.wording import counted
from mec.enumerator.levels import shards
from mec.enumerator.threads import Threads

SomeTask = TypeVar("SomeTask", bound=Task)
# The bytes that this process needs with so many shards under way, here (True) or on a cluster.
PeakBytes = Callable[[int, bool], float]
_SECONDS_BETWEEN_TOP_UPS = 1


@dataclass(frozen=True)
class Workers:
    """A way to run jobs, locally or on a cluster, and how many to have under way.

    `run(job, *arguments)` calls a function there. Each of the pool's `in_flight` threads waits
    for one such call.
    """

    run: Callable[..., Any]
    shards_wanted: Callable[[], int]  # A cluster can grow and shrink.
    pool: Threads
    in_flight: int
    cores: int
    is_local: bool

    def forecast(self, tasks: Sequence[Task]) -> str:
        """Say how much there is to compute and how long it will take, as the start of a message."""
        skeletons = round(sum(task.skeletons for task in tasks))
        seconds = sum(task.seconds for task in tasks) / self.cores
        return (
            f"About {counted(skeletons, 'skeleton')} to compute. "
            f"Expect about {duration(seconds)} on {counted(self.cores, 'core')}"
        )

    def _as_completed(
        self, tasks: Sequence[SomeTask], do: Callable[[SomeTask], int]
    ) -> Iterator[tuple[Task, int]]:
        waiting = deque(tasks)
        under_way: dict[Future[int], Task] = {}
        while waiting or under_way:
            while waiting and len(under_way) < self.shards_wanted():
                task = waiting.popleft()
                under_way[self.pool.submit(do, task)] = task
            for future in wait(under_way, _SECONDS_BETWEEN_TOP_UPS, FIRST_COMPLETED).done:
                yield under_way.pop(future), future.result()

    def complete(
        self, tasks: Sequence[SomeTask], do: Callable[[SomeTask], int], bar: ProgressBar
    ) -> None:
        """Do the tasks of one level, and show the progress. `do` returns its skeletons' number."""
        label, expected = f"n = {tasks[0].shard.n}", sum(task.seconds for task in tasks)
        began, done = time.monotonic(), 0
        bar.prepare(label, expected)
        if self.is_local:
            shards.prepare([task.shard for task in tasks], self.pool.map)
        bar.start()
        for task, skeletons in self._as_completed(tasks, do):
            done += skeletons
            bar.add(task.seconds, f"{done / bar.elapsed:,.0f} skeletons/s, ")
        if expected >= 1:  # A smaller level's time is mostly that of loading the kernels.
            bar.say(f"{label}: {done:,} skeletons in {duration(time.monotonic() - began)}")


@contextmanager
def _local_workers(asked: int | None, peak_bytes: PeakBytes) -> Iterator[Workers]:
    cores = usable_cores()
    threads = workers_that_fit(
        lambda count: peak_bytes(count, True),
        cores,
        asked,
        "Close other programs, ask for a lower level or for a sparse or dense slice with --edges, "
        "or compute elsewhere with --scheduler.",
    )
    try:
        with Threads(threads) as pool:
            yield Workers(
                operator.call,
                shards_wanted=lambda: 2 * threads,  # So that no thread waits for its next.
                pool=pool,
                in_flight=threads,
                cores=min(threads, cores),
                is_local=True,
            )
    finally:
        shards.release()


@contextmanager
def _cluster_workers(
    address: str, resources: Resources, peak_bytes: PeakBytes, has_work: bool
) -> Iterator[Workers]:
    from mec.catalog.running.cluster.client import connect

    in_flight = workers_that_fit(
        lambda count: peak_bytes(count, False),
        MAX_WORKERS,
        resources.workers,
        "Close other programs, or ask for less.",
    )
    with connect(address, resources.wait) as cluster, Threads(in_flight) as pool:
        if has_work:
            cluster.start()
        yield Workers(
            cluster.run,
            shards_wanted=(lambda: in_flight) if resources.workers else cluster.shards_wanted,
            pool=pool,
            in_flight=in_flight,
            cores=min(in_flight, cluster.threads) if has_work else 1,
            is_local=False,
        )


def workers_for(
    resources: Resources, peak_bytes: PeakBytes, has_work: bool = True
) -> AbstractContextManager[Workers]:
    """Set up the local threads or the cluster for a run. Work too large for memory is refused."""
    if resources.scheduler is None:
        return _local_workers(resources.workers, peak_bytes)
    return _cluster_workers(resources.scheduler, resources, peak_bytes, has_work)
