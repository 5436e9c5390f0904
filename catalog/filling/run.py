"""Running a plan: workers each compute a shard and then store it, so writing overlaps computing."""

import os
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

from mec.catalog.errors import MecError
from mec.catalog.filling.planning import Plan, Task, plan
from mec.catalog.filling.progress import Reporter
from mec.catalog.filling.request import Request
from mec.catalog.filling.writer import Writer
from mec.catalog.output.units import file_size
from mec.catalog.store.connection import writing
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.views import store_views
from mec.enumerator.levels import shards
from mec.enumerator.levels.shards import Shard, ShardResult

_WRITER_MB_PER_CORE = 400


@dataclass(frozen=True)
class Workers:
    """Where shards run. Each of `in_flight` threads waits for one result and then stores it."""

    run: Callable[[Shard], ShardResult]
    in_flight: int
    cores: int
    is_local: bool


def _local_cores() -> int:
    process = psutil.Process()
    return len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else os.cpu_count() or 1


@contextmanager
def _local_workers(request: Request) -> Iterator[Workers]:
    threads = request.workers or _local_cores()
    try:
        yield Workers(shards.run_shard, threads, min(threads, _local_cores()), is_local=True)
    finally:
        shards.release()


@contextmanager
def _cluster_workers(request: Request, address: str) -> Iterator[Workers]:
    from mec.catalog.filling.cluster import connect

    with connect(address) as cluster:
        in_flight = request.workers or cluster.default_in_flight
        yield Workers(cluster.run, in_flight, min(in_flight, cluster.threads), is_local=False)


def _workers(request: Request) -> AbstractContextManager[Workers]:
    if request.scheduler is None:
        return _local_workers(request)
    return _cluster_workers(request, request.scheduler)


def _free_bytes_for(work: Plan, path: Path) -> int:
    if not path.parent.is_dir():
        raise MecError(f"There is no folder {path.parent}. Create it, or choose another with --db.")
    free = shutil.disk_usage(path.parent).free
    if work.disk_bytes > free:
        raise MecError(
            f"This needs about {file_size(work.disk_bytes)} of disk, and {path.parent} has "
            f"{file_size(free)} free. Nothing was changed. Free some space, choose another disk "
            "with --db, or store less with --summary or --edges."
        )
    return free


def _run(work: Plan, workers: Workers, writer: Writer, reporter: Reporter) -> None:
    def compute_and_store(task: Task) -> tuple[Task, int]:
        result = workers.run(task.shard)
        writer.store(task, result)
        return task, int(result.by_edges.skeletons.sum())

    # The calling thread only waits, so Ctrl-C reaches it at once, even during compilation.
    pool = ThreadPoolExecutor(workers.in_flight)
    try:
        for tasks in work.levels:
            reporter.prepare_level(tasks)
            if workers.is_local:
                shards.prepare([task.shard for task in tasks], pool.map)
            reporter.start_level()
            for future in as_completed([pool.submit(compute_and_store, task) for task in tasks]):
                reporter.advance(*future.result())
            reporter.finish_level()
        pool.submit(writer.merge_sums).result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        writer.close()


def fill(path: Path, request: Request, show_progress: bool) -> None:
    reporter = Reporter(show_progress)
    if not path.exists():
        _free_bytes_for(plan(None, request), path)
    with _workers(request) as workers:
        create_if_missing(path)
        memory_mb = _WRITER_MB_PER_CORE * min(workers.in_flight, 16)
        with writing(path, memory_mb) as connection:
            work = plan(connection, request)
            free = _free_bytes_for(work, path)
            store_views(connection)
            if not work.levels:
                reporter.say("Nothing to compute: the catalog has all of this already.")
                return
            reporter.forecast(work, workers.cores, free)
            with reporter:
                _run(work, workers, Writer(connection, request), reporter)
