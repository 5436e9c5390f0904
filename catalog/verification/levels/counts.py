"""The summary views against counting formulas, which list no graph."""

from collections.abc import Iterator, Sequence
from math import comb

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.formula_api import formula, formula_by_edges
from mec.catalog.querying.queries import Row, fetch
from mec.catalog.verification.check import Finding, compare, compare_rows, keyed
from mec.catalog.verification.levels.work import Work
from mec.enumerator.totals.polya import graphs_by_edges


def _check_by_edges(connection: Connection, work: Work) -> Iterator[Finding]:
    n, pairs = work.n, comb(work.n, 2)
    exact = formula_by_edges(n)

    def check(name: str, expected: Sequence[int], column: str, view: str) -> Finding:
        found = keyed(connection, f"SELECT edges, {column} FROM {view} AND n = {n}")
        return compare_rows(name, n, {edges: expected[edges] for edges in work.finished}, found)

    counted, summed = "edge_coverage WHERE is_complete", "by_edges WHERE true"
    binomials = [comb(pairs, edges) for edges in range(pairs + 1)]
    yield check("skeletons by edges (Polya)", graphs_by_edges(n), "skeletons", counted)
    yield check("labelled graphs by edges", binomials, "labelings", counted)
    yield check("DAGs by edges (Robinson)", [row.dags for row in exact], "dags", summed)
    yield check("classes by edges (formula)", [row.classes for row in exact], "classes", summed)
    skeletons = keyed(connection, f"SELECT edges, skeletons FROM edge_coverage WHERE n = {n}")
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


def check_level(connection: Connection, work: Work) -> Iterator[Finding]:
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
