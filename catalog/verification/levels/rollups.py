"""The roll-ups against the records that they were made from."""

from collections.abc import Iterator
from math import comb

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Finding, compare_rows, keyed
from mec.catalog.verification.effort import Effort
from mec.catalog.verification.levels.work import Work, among


def _check_sums(connection: Connection, work: Work) -> Iterator[Finding]:
    rows = among(work.n, work.backed)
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


def _check_complements(connection: Connection, work: Work) -> Finding:
    pairs = comb(work.n, 2)
    rows = among(work.n, [edges for edges in work.in_full if pairs - edges in work.in_full])
    found = keyed(
        connection,
        f"SELECT edges, automorphisms, count(*) FROM stored_records WHERE {rows} GROUP BY ALL",
    )
    mirrored = {(pairs - edges, group): count for (edges, group), count in found.items()}
    return compare_rows("complement symmetry of automorphisms", work.n, mirrored, found)


def check_level(connection: Connection, work: Work, effort: Effort) -> Iterator[Finding]:
    if work.listing.stored.any():
        effort.announce(work.n, "adding up the records")
    if work.backed:
        yield from _check_sums(connection, work)
    if work.in_full:
        yield _check_complements(connection, work)
