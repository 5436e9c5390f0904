"""What a run has left to do, cut into shards, and what that will cost."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise, starmap
from math import comb

import numpy as np
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import MecError
from mec.catalog.filling.request import Request
from mec.catalog.running.memory import level_bytes
from mec.catalog.running.tasks import Task, cut
from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.orderly import BUCKETS
from mec.enumerator.levels.shards import Shard
from mec.enumerator.totals.formulas import dags_by_edges
from mec.enumerator.totals.polya import graphs_by_edges

# Rough costs on one core, from docs/performance.md. They size the shards and the forecast.
_SECONDS_PER_SKELETON = 2.4e-6
_SECONDS_PER_RECORD = 2e-6
_SECONDS_PER_DAG = 7e-8
_SECONDS_PER_SHARD = 1.1
_BYTES_PER_RECORD = {10: 127, 11: 185}
_BYTES_PER_SMALL_RECORD = 100
_SPARE_BYTES_PER_LEVEL = 2_000_000  # The roll-ups, the views and DuckDB's log.
_MEMORY_PER_SKELETON_COMPUTED = 900
_MEMORY_PER_RECORD_STORED = 1100


@dataclass(frozen=True)
class CatalogTask(Task):
    """A task whose result is to be stored in the catalog."""

    uncounted: tuple[int, ...]  # The shard's edge counts that no earlier run put in the totals.


@dataclass(frozen=True)
class Plan:
    """The tasks of a run, in one list for each level that lacks something."""

    levels: list[list[CatalogTask]]

    @property
    def tasks(self) -> list[CatalogTask]:
        return [task for level in self.levels for task in level]

    @property
    def seconds(self) -> float:
        return sum(task.seconds for task in self.tasks)

    @property
    def disk_bytes(self) -> int:
        records = sum(
            task.skeletons * _BYTES_PER_RECORD.get(task.shard.n, _BYTES_PER_SMALL_RECORD)
            for task in self.tasks
            if task.shard.keep_records
        )
        return round(records) + _SPARE_BYTES_PER_LEVEL * len(self.levels)

    def peak_bytes(self, in_flight: int, is_local: bool) -> float:
        """Estimate this process's peak memory with so many shards under way."""

        def of_level(tasks: list[CatalogTask]) -> float:
            stored = _MEMORY_PER_RECORD_STORED * tasks[0].shard.keep_records
            each = _MEMORY_PER_SKELETON_COMPUTED * is_local + stored
            return level_bytes(tasks, each, in_flight, is_local)

        return max(map(of_level, self.levels), default=0)


@cache
def _seconds_by_edges(n: int, engine: str, keep_records: bool) -> list[float]:
    each = _SECONDS_PER_SKELETON + _SECONDS_PER_RECORD * keep_records
    graphs = graphs_by_edges(n)
    if engine == "recurrence":
        return [count * each for count in graphs]
    return [
        graphs[edges] * (each + _SECONDS_PER_DAG * dags / comb(comb(n, 2), edges))
        for edges, dags in enumerate(dags_by_edges(n))
    ]


def buckets_done(connection: Connection | None, n: int) -> tuple[Array, Array]:
    """Find which parts of level n are done, as two boolean tables indexed by [bucket, edges].

    The first marks what is counted in the totals, and the second what has its records stored.
    """
    counted, stored = np.zeros((2, BUCKETS, comb(n, 2) + 1), bool)
    query = f"SELECT edges, first_bucket, last_bucket, has_records FROM stored_shards WHERE n = {n}"
    rows = connection.execute(query).fetchall() if connection else []
    for edges, first, last, has_records in rows:
        if edges not in range(comb(n, 2) + 1):
            raise MecError(f"The list of shards is damaged at n = {n}. Build a new catalog.")
        counted[first : last + 1, edges] = True
        stored[first : last + 1, edges] |= has_records
    return counted, stored


def _level_tasks(connection: Connection | None, request: Request, n: int) -> list[CatalogTask]:
    keep_records = n < request.n or not request.summary
    wanted = np.isin(np.arange(comb(n, 2) + 1), request.edge_counts(n))
    counted, stored = buckets_done(connection, n)
    to_compute, to_count = wanted & ~(stored if keep_records else counted), wanted & ~counted
    seconds_by_edges = _seconds_by_edges(n, request.engine, keep_records)
    tasks = []
    lacking = np.hstack((to_compute, to_count))
    changes = np.flatnonzero((lacking[1:] != lacking[:-1]).any(axis=1)) + 1
    for buckets in starmap(
        range, pairwise([0, *changes.tolist(), BUCKETS])
    ):  # Runs that are alike.
        edge_counts = tuple(np.flatnonzero(to_compute[buckets[0]]).tolist())
        uncounted = tuple(np.flatnonzero(to_count[buckets[0]]).tolist())
        skeletons = sum(graphs_by_edges(n)[edges] for edges in edge_counts) / BUCKETS
        seconds = sum(seconds_by_edges[edges] for edges in edge_counts) / BUCKETS
        for piece in cut(buckets, len(buckets) * seconds / _SECONDS_PER_SHARD):
            shard = Shard(n, edge_counts, piece, keep_records, request.engine)
            tasks.append(
                CatalogTask(shard, skeletons * len(piece), seconds * len(piece), uncounted)
            )
    return tasks


def plan(connection: Connection | None, request: Request) -> Plan:
    """The work that the catalog lacks. With no connection, all of it."""
    levels = (_level_tasks(connection, request, n) for n in range(1, request.n + 1))
    return Plan([tasks for tasks in levels if tasks])
