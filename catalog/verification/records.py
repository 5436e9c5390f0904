"""Every stored record against itself: its columns must follow from its code and its histogram."""

from collections.abc import Iterator
from math import comb, factorial

import numpy as np
import pyarrow as pa
import pyarrow.compute
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Check, compare
from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.invariants import describe

_ROWS_PER_BATCH = 1 << 14


def _numbers(column: pa.Array) -> Array:
    return np.asarray(column.fill_null(0))


def _histogram_faults(batch: pa.RecordBatch) -> Iterator[tuple[str, Array]]:
    offsets = np.asarray(batch["histogram"].offsets)
    starts, stops = offsets[:-1] - offsets[0], offsets[1:] - offsets[0]
    sizes, counts = map(_numbers, batch["histogram"].flatten().flatten())

    def sums(values: Array) -> Array:
        running = np.concatenate(([0], np.cumsum(values, dtype=np.int64)))
        return np.asarray(running[stops] - running[starts])

    previous = np.concatenate(([0], sizes))
    previous[starts] = 0
    yield "histogram", (starts == stops) | (sums((sizes <= previous[:-1]) | (counts <= 0)) > 0)
    yield "classes", sums(counts) != _numbers(batch["classes"])
    yield "dags", sums(counts.astype(np.int64) * sizes) != _numbers(batch["dags"])


def _faults(n: int, batch: pa.RecordBatch) -> Iterator[tuple[str, Array]]:
    """For each column, the rows in which it is wrong."""
    codes = _numbers(batch["code"]).copy()
    yield "code", codes >> comb(n, 2) != 0
    yield "edges", np.bitwise_count(codes) != _numbers(batch["edges"])
    product = _numbers(batch["labelings"]) * _numbers(batch["automorphisms"])
    yield "labelings", product != factorial(n)
    for column, expected in describe(n, codes)._asdict().items():
        if column == "graph6":
            expected = expected.view(f"S{expected.shape[1]}").ravel()
        differs = pa.compute.not_equal(pa.array(expected).cast(batch[column].type), batch[column])
        yield column, np.asarray(differs.fill_null(True))
    yield from _histogram_faults(batch)


def _check_table(connection: Connection, n: int, table: str, what: str) -> Iterator[Check]:
    source = f"FROM {table} WHERE n = {n}"
    [(rows, distinct)] = connection.sql(
        f"SELECT count(*), count(DISTINCT code) {source}"
    ).fetchall()
    if not rows:
        return
    yield compare(f"distinct {what}", n, rows, distinct)
    sound, first_fault = 0, ""
    for batch in connection.sql(source).to_arrow_reader(_ROWS_PER_BATCH):
        is_faulty = np.zeros(batch.num_rows, bool)
        for column, wrong in _faults(n, batch):
            is_faulty |= wrong
            if wrong.any() and not first_fault:
                first_fault = f", not {column} of code {batch['code'][int(wrong.argmax())]}"
        sound += int((~is_faulty).sum())
    yield compare(f"{what} whose columns agree", n, str(rows), f"{sound}{first_fault}")


def check_level(connection: Connection, n: int) -> Iterator[Check]:
    yield from _check_table(connection, n, "stored_records", "records")
    yield from _check_table(connection, n, "stored_holders", "holder candidates")
