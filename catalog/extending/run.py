"""Extending a catalog, from the lowest level that lacks something upwards."""

import time
from functools import partial
from pathlib import Path

from mec.catalog.extending.crew import Crew
from mec.catalog.extending.maxima import add_maximum
from mec.catalog.extending.planning import EDGE_SIZES, MAXIMA, Plan, disk_bytes, memory_bytes, plan
from mec.catalog.extending.request import Request
from mec.catalog.extending.sizes import CensusTables
from mec.catalog.output.units import duration
from mec.catalog.running.disk import free_bytes_for
from mec.catalog.running.machine import usable_cores
from mec.catalog.running.memory import workers_that_fit
from mec.catalog.running.progress_bar import ProgressBar
from mec.catalog.store.connection import writing
from mec.catalog.store.coverage import highest_noted
from mec.catalog.store.creation import create_if_missing
from mec.catalog.store.upgrading import upgrade
from mec.enumerator.totals.limits import MAX_LONG_CENSUS_VERTICES, MAX_SMALL_SIZE


def _run(work: Plan, crew: Crew, bar: ProgressBar) -> None:
    tables = CensusTables(crew, work.census_top)
    for n in work.levels:
        started, found = time.monotonic(), []
        if lacking := work.census_tables(n):
            found += tables.add(n, lacking)
        if n in work.lacking[MAXIMA]:
            found.append(f"a maximum of {add_maximum(crew, n):,}")
        bar.say(f"n = {n}: {', '.join(found)}, in {duration(time.monotonic() - started)}")


def _where_sizes_end(top: int) -> str:
    further = f" --all-sizes adds n = {MAX_LONG_CENSUS_VERTICES}, which takes minutes."
    return (
        f"Whole size tables end at n = {top}. Above that, the catalog has sizes 1 to "
        f"{MAX_SMALL_SIZE}.{further if top < MAX_LONG_CENSUS_VERTICES else ''}"
    )


def extend_catalog(path: Path, request: Request, show_progress: bool) -> None:
    """Check that there is room, upgrade or create the catalog, and store what it lacks."""
    bar = ProgressBar(show_progress)
    free = free_bytes_for(
        disk_bytes(request.n, request.census_top),
        path,
        "Free some space, or choose another disk with --db.",
    )
    threads = workers_that_fit(
        partial(memory_bytes, request.census_top),
        usable_cores(),
        request.workers,
        "Close other programs, and try again.",
    )
    is_new = create_if_missing(path)
    with writing(path) as connection:
        if not is_new:
            upgrade(connection)
        work = plan(connection, request)
        if not work.levels:
            bar.say("Nothing to compute: the catalog has all of this already.")
        else:
            bar.say(work.forecast(min(threads, usable_cores()), free))
        top = max(request.census_top, highest_noted(connection, EDGE_SIZES))
        if request.n > top:
            bar.say(_where_sizes_end(top))
        with bar, Crew(connection, threads, bar) as crew:
            _run(work, crew, bar)
