"""Running a plan: workers each compute a shard and then store it, so writing overlaps computing."""

import threading
from contextlib import closing
from pathlib import Path

from mec.catalog.filling.planning import CatalogTask, Plan, plan
from mec.catalog.filling.request import Request
from mec.catalog.filling.writer import Writer
from mec.catalog.output.units import file_size
from mec.catalog.running.disk import free_bytes_for
from mec.catalog.running.machine import usable_cores
from mec.catalog.running.progress_bar import ProgressBar
from mec.catalog.running.workers import Workers, workers_for
from mec.catalog.store.connection import reading, writing
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.upgrading import upgrade
from mec.enumerator.levels import shards

_WRITER_MB_PER_CORE = 400


def _free_bytes_for(work: Plan, path: Path) -> int:
    remedy = (
        "Free some space, choose another disk with --db, or store less with --summary or --edges."
    )
    return free_bytes_for(work.disk_bytes, path, remedy)


def _work_left(path: Path, request: Request) -> Plan:
    if not path.exists():
        return plan(None, request)
    with reading(path) as connection:
        return plan(connection, request)


def _run(work: Plan, workers: Workers, writer: Writer, writers: int, bar: ProgressBar) -> None:
    may_write = threading.Semaphore(writers)

    def compute_and_store(task: CatalogTask) -> int:
        result = workers.run(shards.run_shard, task.shard)
        with may_write:
            writer.store(task, result)
        return int(result.by_edges.skeletons.sum())

    for tasks in work.levels:
        workers.complete(tasks, compute_and_store, bar)
    workers.pool.submit(writer.finish).result()


def fill(path: Path, request: Request, show_progress: bool) -> None:
    """Compute and store whatever the catalog lacks of the request, making the file if need be."""
    bar = ProgressBar(show_progress)
    work = _work_left(path, request)
    _free_bytes_for(work, path)
    with workers_for(request, work.peak_bytes, has_work=bool(work.levels)) as workers:
        compiling = None
        if workers.is_local and work.levels:  # It goes on while the file is made.
            shard = work.tasks[-1].shard
            compiling = workers.pool.submit(shards.compile_kernels, shard, workers.cores)
        is_new = create_if_missing(path)
        writers = workers.in_flight if workers.is_local else min(workers.in_flight, usable_cores())
        with writing(path, _WRITER_MB_PER_CORE * min(writers, 16)) as connection:
            work = plan(connection, request)  # Another run may have come between.
            free = _free_bytes_for(work, path)
            if not is_new:
                upgrade(connection)
            if not work.levels:
                bar.say("Nothing to compute: the catalog has all of this already.")
                return
            bar.say(
                f"{workers.forecast(work.tasks)}, and {file_size(work.disk_bytes)} of disk "
                f"({file_size(free)} free)."
            )
            if compiling:
                compiling.result()
            with bar, closing(Writer(connection, request)) as writer:
                _run(work, workers, writer, writers, bar)
