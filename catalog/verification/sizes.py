"""Every table of class sizes against the census of chordal graphs, which lists no skeleton."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.formula_api import formula
from mec.catalog.verification.check import Finding, compare, compare_rows, compare_tables, keyed
from mec.catalog.verification.effort import Effort
from mec.catalog.verification.levels.work import Work
from mec.enumerator.totals.census.pieces import census, census_by_profile
from mec.enumerator.totals.limits import MAX_SMALL_SIZE
from mec.enumerator.totals.sizes import Sizes, classes_by_size
from mec.enumerator.totals.sizes_by_edges import classes_by_edges_and_size


def _take_census(n: int, effort: Effort) -> None:
    effort.announce(n, "taking the census of chordal graphs")
    for b in range(1, n + 1):
        census_by_profile(b, effort.map)


def _sizes(n: int) -> Sizes:
    return classes_by_size([census(b) for b in range(1, n + 1)])


def _check_small_sizes(connection: Connection, n: int, sizes: Sizes) -> Finding:
    """Those come from a census of their own. A catalog of the first release has none."""
    stored = keyed(
        connection, f"SELECT class_size, classes FROM stored_formula_sizes WHERE n = {n}"
    )
    small = {size: str(classes) for size, classes in sizes.items() if size <= MAX_SMALL_SIZE}
    return compare_rows("stored small sizes (census)", n, small, stored) if stored else None


def check_enumerated(connection: Connection, work: Work, effort: Effort) -> Iterator[Finding]:
    n = work.n
    if not work.finished:
        return
    _take_census(n, effort)
    cells = classes_by_edges_and_size([census_by_profile(b) for b in range(1, n + 1)])[n]
    yield compare_rows(
        "classes by edges and size (census)",
        n,
        {cell: classes for cell, classes in cells.items() if cell[0] in work.finished},
        keyed(connection, f"SELECT edges, class_size, classes FROM by_edges_size WHERE n = {n}"),
    )
    if work.is_whole:
        sizes = _sizes(n)
        found = keyed(connection, f"SELECT class_size, classes FROM by_size WHERE n = {n}")
        yield compare_rows("classes by size (census)", n, sizes, found)
        yield _check_small_sizes(connection, n, sizes)


def check_extended(connection: Connection, n: int, effort: Effort) -> Iterator[Finding]:
    query = f"SELECT class_size, classes FROM stored_census_sizes WHERE n = {n}"
    rows, exact = connection.execute(query).fetchall(), formula(n)[-1]
    for name, expected, found in (
        ("classes (formula)", exact.classes, sum(classes for _, classes in rows)),
        ("DAGs (Robinson)", exact.dags, sum(size * classes for size, classes in rows)),
        ("classes of size 1 (Steinsky)", exact.singleton_classes, dict(rows).get(1)),
    ):
        yield compare(f"extended sizes: {name}", n, expected, found)
    _take_census(n, effort)
    sizes = _sizes(n)
    yield compare_tables("extended sizes: every size (census)", n, sizes.items(), rows)
    yield _check_small_sizes(connection, n, sizes)
