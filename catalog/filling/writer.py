"""Storing shard results. Each is one transaction: records, roll-ups and a note that it is done."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from math import factorial

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.filling.planning import Task
from mec.catalog.filling.request import Request
from mec.catalog.store.connection import transaction
from mec.catalog.store.provenance import software
from mec.enumerator.levels.shards import Records, ShardResult
from mec.sql import script

_PARTIAL_SUMS_BEFORE_MERGING = 1_000_000


def _records_table(n: int, records: Records) -> pa.Table:
    (codes, automorphisms), histograms = records.graphs, records.histograms
    columns = records.invariants._asdict()
    characters = columns.pop("graph6")
    offsets = np.arange(len(codes) + 1, dtype=np.int32) * characters.shape[1]
    entries = pa.StructArray.from_arrays(
        [histograms.sizes, histograms.counts], ["class_size", "classes"]
    )
    return pa.table(
        {
            "n": np.full(len(codes), n, np.int32),
            "code": codes,
            "graph6": pa.StringArray.from_buffers(
                len(codes), pa.py_buffer(offsets), pa.py_buffer(characters)
            ),
            "edges": np.bitwise_count(codes),
            "automorphisms": automorphisms,
            "labelings": factorial(n) // automorphisms,
            "classes": records.classes,
            "dags": records.dags,
            "histogram": pa.LargeListArray.from_arrays(histograms.starts, entries),
            **columns,
        }
    )


def _insert(cursor: Connection, table: str, rows: pa.Table, columns: str, where: str) -> None:
    cursor.register("shard_rows", rows)
    cursor.execute(f"INSERT INTO {table} BY NAME SELECT {columns} FROM shard_rows WHERE {where}")
    cursor.unregister("shard_rows")


def insert_result(cursor: Connection, task: Task, result: ShardResult, run: int) -> None:
    shard, n = task.shard, task.shard.n
    if result.records:
        _insert(cursor, "stored_records", _records_table(n, result.records), "*", "true")
    if task.uncounted:
        is_new = f"list_contains({list(task.uncounted)}, edges)"
        _insert(cursor, "stored_holders", _records_table(n, result.record_holders), "*", is_new)
        by_edges, by_size = pa.table(result.by_edges._asdict()), pa.table(result.by_size._asdict())
        _insert(cursor, "stored_edge_totals", by_edges, f"{n} AS n, *", is_new)
        sums = f"{n} AS n, edges, class_size, (CAST(high AS HUGEINT) << 32) + low AS classes"
        _insert(cursor, "stored_size_totals", by_size, sums, is_new)
    cursor.execute(
        "INSERT INTO stored_shards SELECT ?, unnest(?), ?, ?, ?, ?",
        [n, list(shard.edge_counts), shard.buckets[0], shard.buckets[-1], shard.keep_records, run],
    )


class Writer:
    """Takes results from many threads. They only append, so they never conflict."""

    def __init__(self, connection: Connection, request: Request) -> None:
        self._connection = connection
        # Trying these on every value takes time, and saves about one byte in a hundred.
        connection.execute("SET disabled_compression_methods = 'rle,dictionary'")
        # A row group that is written as soon as it is full leaves its memory to the next.
        connection.execute("SET write_buffer_row_group_count = 1")
        self._state = threading.Condition()
        self._merging = threading.Lock()
        self._writes_under_way = self._unmerged_sums = 0
        self._is_closed = False
        [(self._run,)] = connection.execute(
            "INSERT INTO stored_runs SELECT coalesce(max(run), 0) + 1, ?, ?, ?, ? "
            "FROM stored_runs RETURNING run",
            [
                datetime.now(UTC).replace(tzinfo=None, microsecond=0),
                request.command,
                request.engine,
                software(),
            ],
        ).fetchall()

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        with self._state:
            if self._is_closed:
                raise InterruptedError("the run has stopped")
            self._writes_under_way += 1
        try:
            with transaction(self._connection) as cursor:
                yield cursor
        finally:
            with self._state:
                self._writes_under_way -= 1
                self._state.notify_all()

    def store(self, task: Task, result: ShardResult) -> None:
        with self._transaction() as cursor:
            insert_result(cursor, task, result, self._run)
        with self._state:
            self._unmerged_sums += len(result.by_size.edges)
            is_due = self._unmerged_sums > _PARTIAL_SUMS_BEFORE_MERGING
            self._unmerged_sums *= not is_due
        if is_due:
            self.merge_sums()

    def merge_sums(self) -> None:
        with self._merging, self._transaction() as cursor:
            cursor.execute(script("compact"))

    def close(self) -> None:
        """Let the writes under way finish, and refuse further ones."""
        with self._state:
            self._is_closed = True
            self._state.wait_for(lambda: not self._writes_under_way)
