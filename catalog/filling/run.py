"""Running a plan: workers each compute a shard and then store it, so writing overlaps computing."""

import shutil
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from mec.catalog.errors import MecError
from mec.catalog.filling.planning import Plan, Task, plan
from mec.catalog.filling.progress import Reporter
from mec.catalog.filling.request import Request
from mec.catalog.filling.workers import Workers, workers_for
from mec.catalog.filling.writer import Writer
from mec.catalog.output.units import file_size
from mec.catalog.store.connection import writing
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.views import store_views
from mec.enumerator.levels import shards

_WRITER_MB_PER_CORE = 400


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
    with workers_for(request) as workers:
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
