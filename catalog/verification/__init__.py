"""Holding a catalog against results that were reached in other ways."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import InputError
from mec.catalog.verification import counts, published, records, rollups, sample
from mec.catalog.verification.check import Check, compare
from mec.enumerator.limits import MAX_CODE_VERTICES

_TABLES_BY_LEVEL = ("shards", "records", "holders", "edge_totals", "size_totals")


def _checks(connection: Connection, sample_size: int, seed: int) -> Iterator[Check | None]:
    selects = (f"SELECT DISTINCT n FROM stored_{table}" for table in _TABLES_BY_LEVEL)
    mentioned = sorted(n for (n,) in connection.execute(" UNION ".join(selects)).fetchall())
    valid = [n for n in mentioned if n in range(1, MAX_CODE_VERTICES + 1)]
    yield compare("levels out of range", None, 0, len(mentioned) - len(valid))
    yield from counts.check_stored_formulas(connection)
    for n in valid:
        work = counts.work_done(connection, n)
        yield from counts.check_level(connection, work)
        if work.is_whole:
            yield from published.check_level(connection, n)
        yield from rollups.check_level(connection, work)
        yield from records.check_level(connection, n)
        yield from sample.check_level(connection, n, sample_size, seed)


def verify(connection: Connection, sample_size: int, seed: int) -> list[Check]:
    """A check that had nothing to compare is left out, so that it does not count as passed."""
    if not 0 <= sample_size <= 100_000:
        raise InputError(f"The sample size must be from 0 to 100000, not {sample_size}.")
    return [check for check in _checks(connection, sample_size, seed) if check is not None]
