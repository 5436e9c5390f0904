"""The summary views against counting formulas, which list no graph."""

from collections.abc import Iterator, Sequence
from math import comb
from typing import Any, NamedTuple

import numpy as np
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.filling.planning import buckets_done
from mec.catalog.formula_api import formula, formula_by_edges
from mec.catalog.querying.queries import Row, fetch
from mec.catalog.store.creation import formula_tables
from mec.catalog.verification.check import Check, compare, compare_rows
from mec.enumerator.levels.orderly import generate
from mec.enumerator.totals.polya import graphs_by_edges


class Work(NamedTuple):
    """The edge counts of one level, by what the list of shards says of them.

    The views call a damaged level partial and leave it out. This says what they ought to have.
    """

    n: int
    finished: list[int]  # Every bucket that has such graphs is counted.
    backed: list[int]  # Every counted bucket has its records stored.

    @property
    def in_full(self) -> list[int]:
        return sorted(set(self.finished) & set(self.backed))

    @property
    def is_whole(self) -> bool:
        return len(self.finished) == comb(self.n, 2) + 1


def work_done(connection: Connection, n: int) -> Work:
    counted, stored = buckets_done(connection, n)
    is_complete = keyed(connection, "SELECT edges, is_complete FROM edge_coverage WHERE n = ?", n)

    def is_finished(edges: int) -> bool:
        left = np.flatnonzero(~counted[:, edges]).tolist()
        # The graphs of a rare edge count can all be in before its last buckets are.
        graphs_left = (len(generate(n, [edges], range(b, b + 1)).codes) for b in left)
        return not left or (is_complete.get(edges, False) and not any(graphs_left))

    finished = list(filter(is_finished, range(comb(n, 2) + 1)))
    backed = np.flatnonzero((counted == stored).all(axis=0)).tolist()
    return Work(n, finished, backed)


def keyed(connection: Connection, sql: str, *parameters: Any) -> dict[Any, Any]:
    """The last column, by the others."""
    rows = connection.execute(sql, parameters).fetchall()
    return {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in rows}


def _check_by_edges(connection: Connection, work: Work) -> Iterator[Check | None]:
    n, pairs = work.n, comb(work.n, 2)
    exact = formula_by_edges(n)

    def check(name: str, expected: Sequence[int], column: str, view: str) -> Check | None:
        found = keyed(connection, f"SELECT edges, {column} FROM {view} AND n = ?", n)
        return compare_rows(name, n, {edges: expected[edges] for edges in work.finished}, found)

    counted, summed = "edge_coverage WHERE is_complete", "by_edges WHERE true"
    binomials = [comb(pairs, edges) for edges in range(pairs + 1)]
    yield check("skeletons by edges (Polya)", graphs_by_edges(n), "skeletons", counted)
    yield check("labelled graphs by edges", binomials, "labelings", counted)
    yield check("DAGs by edges (Robinson)", [row.dags for row in exact], "dags", summed)
    yield check("classes by edges (formula)", [row.classes for row in exact], "classes", summed)
    skeletons = keyed(connection, "SELECT edges, skeletons FROM edge_coverage WHERE n = ?", n)
    mirrored = [edges for edges in work.finished if pairs - edges in work.finished]
    yield compare_rows(
        "complement symmetry of skeletons",
        n,
        {edges: skeletons.get(pairs - edges) for edges in mirrored},
        {edges: skeletons.get(edges) for edges in mirrored},
    )


def level_row(connection: Connection, view: str, n: int) -> Row:
    """Empty if the view has no row for this level."""
    return next(iter(fetch(connection, f"FROM {view} WHERE n = {n}")), {})


def check_level(connection: Connection, work: Work) -> Iterator[Check | None]:
    yield from _check_by_edges(connection, work)
    if work.is_whole:
        n, exact, totals = work.n, formula(work.n)[-1], level_row(connection, "totals", work.n)
        for name, expected, column in (
            ("skeletons (Polya)", sum(graphs_by_edges(n)), "skeletons"),
            ("DAGs (Robinson)", exact.dags, "dags"),
            ("classes of size 1 (Steinsky)", exact.singleton_classes, "singleton_classes"),
            ("classes (formula)", exact.classes, "classes"),
        ):
            yield compare(name, n, expected, totals.get(column))


def check_stored_formulas(connection: Connection) -> Iterator[Check | None]:
    for table, rows in formula_tables().items():
        stored = connection.execute(f"FROM stored_formula_{table}").fetchall()
        expected, found = (
            dict(enumerate(sorted(" ".join(map(str, row)) for row in side)))
            for side in (rows, stored)
        )
        yield compare_rows(f"stored formula values: {table}", None, expected, found)
