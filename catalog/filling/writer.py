"""Storing shard results. Each is one transaction: records, roll-ups and a note that it is done."""

import threading
from datetime import UTC, datetime

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.filling.planning import CatalogTask
from mec.catalog.filling.request import Request
from mec.catalog.running.arrow_rows import ArrowRows, number_rows, record_rows
from mec.catalog.running.stop_guard import StopGuard
from mec.catalog.store.coverage import note_highest_level
from mec.catalog.store.provenance import software
from mec.catalog.store.quoting import literal
from mec.enumerator.levels.shards import ShardResult
from mec.sql import script

_PARTIAL_SUMS_BEFORE_MERGING = 1_000_000


def _insert(cursor: Connection, table: str, rows: ArrowRows, columns: str, where: str) -> None:
    cursor.register("shard_rows", rows)
    cursor.execute(f"INSERT INTO {table} BY NAME SELECT {columns} FROM shard_rows WHERE {where}")
    cursor.unregister("shard_rows")


def insert_result(cursor: Connection, task: CatalogTask, result: ShardResult, run: int) -> None:
    shard, n = task.shard, task.shard.n
    if result.records:
        _insert(cursor, "stored_records", record_rows(n, result.records), "*", "true")
    if task.uncounted:
        is_new = f"list_contains({list(task.uncounted)}, edges)"
        _insert(cursor, "stored_holders", record_rows(n, result.record_holders), "*", is_new)
        by_edges, by_size = (
            number_rows(result.by_edges._asdict()),
            number_rows(result.by_size._asdict()),
        )
        _insert(cursor, "stored_edge_totals", by_edges, f"{n} AS n, *", is_new)
        sums = f"{n} AS n, edges, class_size, (CAST(high AS HUGEINT) << 32) + low AS classes"
        _insert(cursor, "stored_size_totals", by_size, sums, is_new)
    cursor.execute(
        f"INSERT INTO stored_shards SELECT {n}, unnest({list(shard.edge_counts)}), "
        f"{shard.buckets[0]}, {shard.buckets[-1]}, {shard.keep_records}, {run}"
    )


class Writer:
    """Stores a run's results. Many threads may call it: they only append, so never conflict."""

    def __init__(self, connection: Connection, request: Request) -> None:
        self._guard = StopGuard(connection)
        # Trying these on every value takes time, and saves about one byte in a hundred.
        connection.execute("SET disabled_compression_methods = 'rle,dictionary'")
        # A row group that is written as soon as it is full leaves its memory to the next.
        connection.execute("SET write_buffer_row_group_count = 1")
        self._counting = threading.Lock()
        self._merging = threading.Lock()
        self._unmerged_sums = 0
        facts = (
            f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}",
            request.command,
            request.engine,
            software(),
        )
        [(self._run,)] = connection.execute(
            "INSERT INTO stored_runs "
            f"SELECT coalesce(max(run), 0) + 1, {', '.join(map(literal, facts))} "
            "FROM stored_runs RETURNING run"
        ).fetchall()

    def store(self, task: CatalogTask, result: ShardResult) -> None:
        with self._guard.transaction() as cursor:
            insert_result(cursor, task, result, self._run)
        with self._counting:
            self._unmerged_sums += len(result.by_size.edges)
            is_due = self._unmerged_sums > _PARTIAL_SUMS_BEFORE_MERGING
            self._unmerged_sums *= not is_due
        if is_due:
            self._merge_sums()

    def _merge_sums(self) -> None:
        with self._merging, self._guard.transaction() as cursor:
            cursor.execute(script("compact"))

    def finish(self) -> None:
        """Merge the partial sums and note the highest level, once every shard is stored."""
        self._merge_sums()
        with self._guard.transaction() as cursor:
            note_highest_level(cursor, "stored_shards")

    def close(self) -> None:
        """Let the writes under way finish, and refuse further ones."""
        self._guard.stop()
