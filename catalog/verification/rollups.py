"""The roll-ups and record holders against the records that they were made from."""

from collections.abc import Iterator
from math import comb

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Check, compare, compare_rows
from mec.catalog.verification.counts import Work, keyed

_LEADERS = """
    WITH best AS (
        SELECT edges, max(classes) AS most_classes, max(v_configurations) AS most_v
        FROM stored_records WHERE {rows} GROUP BY edges
    )
    SELECT code, [classes, v_configurations] FROM stored_records JOIN best USING (edges)
    WHERE {rows} AND (classes = most_classes OR v_configurations = most_v)
"""


def _among(n: int, edge_counts: list[int]) -> str:
    return f"n = {n} AND list_contains(CAST({edge_counts} AS INTEGER[]), edges)"


def _check_sums(connection: Connection, work: Work) -> Iterator[Check | None]:
    rows = _among(work.n, work.backed)
    for name, keys, (of_records, records), (of_rollup, rollup) in (
        (
            "roll-up by edges against records",
            "edges",
            ("[count(*), sum(labelings)]", "stored_records"),
            ("[sum(skeletons), sum(labelings)]", "stored_edge_totals"),
        ),
        (
            "roll-up by size against records",
            "edges, class_size",
            ("sum(CAST(classes AS HUGEINT) * labelings)", "class_sizes"),
            ("sum(classes)", "stored_size_totals"),
        ),
    ):
        expected, found = (
            keyed(connection, f"SELECT {keys}, {total} FROM {source} WHERE {rows} GROUP BY ALL")
            for total, source in ((of_records, records), (of_rollup, rollup))
        )
        yield compare_rows(name, work.n, expected, found)


def _check_complements(connection: Connection, work: Work) -> Check | None:
    pairs = comb(work.n, 2)
    rows = _among(work.n, [edges for edges in work.in_full if pairs - edges in work.in_full])
    found = keyed(
        connection,
        f"SELECT edges, automorphisms, count(*) FROM stored_records WHERE {rows} GROUP BY ALL",
    )
    mirrored = {(pairs - edges, group): count for (edges, group), count in found.items()}
    return compare_rows("complement symmetry of automorphisms", work.n, mirrored, found)


def check_level(connection: Connection, work: Work) -> Iterator[Check | None]:
    n = work.n
    if work.backed:
        yield from _check_sums(connection, work)
    if work.in_full:
        yield _check_complements(connection, work)
        rows = _among(n, work.in_full)
        holders = f"SELECT code, [classes, v_configurations] FROM record_holders WHERE {rows}"
        leaders = keyed(connection, _LEADERS.format(rows=rows))
        yield compare_rows("record holders against records", n, leaders, keyed(connection, holders))
    [(covered,)] = connection.execute(
        "SELECT count(DISTINCT edges) FROM record_holders WHERE n = ?", [n]
    ).fetchall()
    yield compare("edge counts with a record holder", n, len(work.finished), covered)
