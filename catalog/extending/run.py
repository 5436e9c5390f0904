"""Extending a catalog, from the lowest level that lacks something upwards."""

import time
from functools import partial
from pathlib import Path

from mec.catalog.extending.crew import Crew
from mec.catalog.extending.maxima import add_maximum
from mec.catalog.extending.planning import Plan, disk_bytes, memory_bytes, plan
from mec.catalog.extending.request import Request
from mec.catalog.extending.sizes import SizeTables
from mec.catalog.filling.disk import free_bytes_for
from mec.catalog.filling.machine import usable_cores
from mec.catalog.filling.memory import workers_that_fit
from mec.catalog.filling.progress_bar import ProgressBar
from mec.catalog.output.units import duration
from mec.catalog.store.connection import writing
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.upgrading import upgrade
from mec.enumerator.totals.limits import MAX_CENSUS_VERTICES, MAX_SMALL_SIZE


def _run(work: Plan, crew: Crew, bar: ProgressBar) -> None:
    tables = SizeTables(crew, max(work.sizes, default=0))
    for n in work.levels:
        started, found = time.monotonic(), []
        if n in work.sizes:
            count = tables.add(n)
            found.append(f"{count:,} class size{'s' * (count > 1)}")
        if n in work.maxima:
            found.append(f"a maximum of {add_maximum(crew, n):,}")
        bar.say(f"n = {n}: {' and '.join(found)}, in {duration(time.monotonic() - started)}")


def extend_catalog(path: Path, request: Request, show_progress: bool) -> None:
    bar = ProgressBar(show_progress)
    free = free_bytes_for(
        disk_bytes(request.n), path, "Free some space, or choose another disk with --db."
    )
    threads = workers_that_fit(
        partial(memory_bytes, request.n),
        usable_cores(),
        request.workers,
        "Close other programs, and try again.",
    )
    is_new = create_if_missing(path)
    with writing(path) as connection:
        if not is_new:
            upgrade(connection)
        work = plan(connection, request.n)
        if not work.levels:
            bar.say("Nothing to compute: the catalog has all of this already.")
        else:
            bar.say(work.forecast(min(threads, usable_cores()), free))
        if request.n > MAX_CENSUS_VERTICES:
            bar.say(
                f"Whole size tables end at n = {MAX_CENSUS_VERTICES}. "
                f"Above that, the catalog has sizes 1 to {MAX_SMALL_SIZE}."
            )
        with bar, Crew(connection, threads, bar) as crew:
            _run(work, crew, bar)
