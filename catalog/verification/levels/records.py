"""Every stored record against its code, from which all its other columns follow."""

from collections.abc import Callable, Iterator
from functools import partial, reduce
from math import comb, factorial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Check, Finding, compare, keyed, runs_of, spelled
from mec.catalog.verification.effort import Effort
from mec.catalog.verification.levels.work import VALID_EDGES, among
from mec.enumerator.compiled.jit import Array
from mec.enumerator.levels.invariants import describe
from mec.enumerator.levels.orderly import automorphisms_of
from mec.enumerator.levels.shards import Shard, count_classes
from mec.enumerator.levels.size_histograms import Histograms

_ROWS_PER_BATCH = 1 << 14


class Tally(NamedTuple):
    rows: int = 0
    sound: int = 0
    first_fault: str = ""

    def plus(self, other: "Tally") -> "Tally":
        fault = self.first_fault or other.first_fault
        return Tally(self.rows + other.rows, self.sound + other.sound, fault)

    def check(self, name: str, n: int) -> Check | None:
        found = f"{self.sound}{self.first_fault}"
        return compare(name, n, str(self.rows), found) if self.rows else None


def _tally(batch: pa.RecordBatch, faults: Iterator[tuple[str, Array]]) -> Tally:
    """`faults` gives, for each column, the rows in which it is wrong."""
    is_faulty, first_fault = np.zeros(batch.num_rows, bool), ""
    for column, wrong in faults:
        is_faulty |= wrong
        if wrong.any() and not first_fault:
            first_fault = f", not {column} of code {batch['code'][int(wrong.argmax())]}"
    return Tally(batch.num_rows, int((~is_faulty).sum()), first_fault)


def _numbers(column: pa.Array) -> Array:
    """A NULL becomes -1, which no column may hold."""
    return np.asarray(column.fill_null(-1))


def _codes(n: int, batch: pa.RecordBatch) -> Array:
    """Cut to the level's bits, which makes them safe for kernels."""
    return _numbers(batch["code"]) & (1 << comb(n, 2)) - 1


def _stored_histograms(batch: pa.RecordBatch) -> Histograms:
    lengths = np.asarray(batch["histogram"].value_lengths().fill_null(0))
    sizes, counts = map(_numbers, batch["histogram"].flatten().flatten())
    return Histograms(np.concatenate(([0], np.cumsum(lengths))), sizes, counts)


def _histogram_faults(batch: pa.RecordBatch) -> Iterator[tuple[str, Array]]:
    offsets, sizes, counts = _stored_histograms(batch)
    starts, stops = offsets[:-1], offsets[1:]

    def sums(values: Array) -> Array:
        running = np.concatenate(([0], np.cumsum(values, dtype=np.int64)))
        return np.asarray(running[stops] - running[starts])

    previous = np.concatenate(([0], sizes))
    previous[starts] = 0
    yield "histogram", (starts == stops) | (sums((sizes <= previous[:-1]) | (counts <= 0)) > 0)
    yield "classes", sums(counts) != _numbers(batch["classes"])
    yield "dags", sums(counts.astype(np.int64) * sizes) != _numbers(batch["dags"])


def _column_faults(n: int, batch: pa.RecordBatch) -> Iterator[tuple[str, Array]]:
    codes = _codes(n, batch)
    automorphisms = automorphisms_of(n, codes)
    yield "code", (codes != _numbers(batch["code"])) | (automorphisms == 0)
    yield "edges", np.bitwise_count(codes) != _numbers(batch["edges"])
    yield "automorphisms", automorphisms != _numbers(batch["automorphisms"])
    yield "labelings", factorial(n) // automorphisms.clip(1) != _numbers(batch["labelings"])
    for column, expected in describe(n, codes)._asdict().items():
        if column == "graph6":
            expected = expected.view(f"S{expected.shape[1]}").ravel()
        differs = pa.compute.not_equal(pa.array(expected).cast(batch[column].type), batch[column])
        yield column, np.asarray(differs.fill_null(True))
    yield from _histogram_faults(batch)


def _recurrence_faults(shard: Shard, batch: pa.RecordBatch) -> Iterator[tuple[str, Array]]:
    codes = _codes(shard.n, batch)
    # The tables serve only canonical codes with these edge counts.
    is_served = np.isin(np.bitwise_count(codes), shard.edge_counts)
    is_served &= automorphisms_of(shard.n, codes) > 0
    yield "code", ~is_served
    if not is_served.all():
        batch = batch.filter(is_served)
    stored, exact = _stored_histograms(batch), count_classes(shard, codes[is_served])
    is_wrong = np.zeros_like(is_served)
    if not all(map(np.array_equal, stored, exact)):
        is_wrong[is_served] = _differing_rows(stored, exact)
    yield "histogram", is_wrong


def _differing_rows(first: Histograms, second: Histograms) -> Array:
    lengths = np.diff(first.starts), np.diff(second.starts)
    differs: Array = lengths[0] != lengths[1]
    mine, other = (np.repeat(~differs, length) for length in lengths)
    unequal = first.sizes[mine] != second.sizes[other]
    unequal |= first.counts[mine] != second.counts[other]
    differs[np.repeat(np.arange(len(differs)), lengths[0])[mine][unequal]] = True
    return differs


def _scan(
    connection: Connection,
    source: str,
    faults: Callable[[pa.RecordBatch], Iterator[tuple[str, Array]]],
    effort: Effort,
) -> Tally:
    batches = connection.sql(source).to_arrow_reader(_ROWS_PER_BATCH)
    return reduce(Tally.plus, effort.map(lambda b: _tally(b, faults(b)), batches), Tally())


def _check_columns(
    connection: Connection, n: int, table: str, what: str, effort: Effort
) -> Iterator[Finding]:
    source = f"FROM {table} WHERE n = {n}"
    [(rows, distinct)] = connection.sql(
        f"SELECT count(*), count(DISTINCT code) {source}"
    ).fetchall()
    if rows:
        effort.announce(n, f"checking the columns of {rows:,} {what}")
        yield compare(f"distinct {what}", n, rows, distinct)
        tally = _scan(connection, source, partial(_column_faults, n), effort)
        yield tally.check(f"{what} whose columns agree", n)


def _check_histograms(connection: Connection, n: int, effort: Effort) -> Iterator[Finding]:
    """Two records can trade histograms and leave every sum right."""
    records = keyed(
        connection,
        f"SELECT edges, count(*) FROM stored_records WHERE n = {n} AND {VALID_EDGES} GROUP BY 1",
    )
    tally = Tally()
    for edge_counts in runs_of(records.keys() & effort.reach(n)):
        effort.announce(n, f"computing the records with {spelled(edge_counts)} edges again")
        source = f"SELECT code, histogram FROM stored_records WHERE {among(n, list(edge_counts))}"
        with effort.tables_for(n, edge_counts) as shard:
            tally = tally.plus(
                _scan(connection, source, partial(_recurrence_faults, shard), effort)
            )
    yield tally.check("records computed again (recurrence)", n)
    if left := records.keys() - effort.reach(n):
        yield (
            f"At n = {n} with {spelled(left)} edges, histograms outside the sample are checked "
            "only through their sums. --thorough computes each again."
        )


def check_level(connection: Connection, n: int, effort: Effort) -> Iterator[Finding]:
    yield from _check_columns(connection, n, "stored_records", "records", effort)
    yield from _check_columns(connection, n, "stored_holders", "holder candidates", effort)
    yield from _check_histograms(connection, n, effort)
