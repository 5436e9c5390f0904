"""The summary views against published values."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification import published_values
from mec.catalog.verification.check import Finding, compare, compare_rows, keyed
from mec.catalog.verification.levels.counts import level_row

_SINGLE_VALUES = (
    ("skeletons (OEIS A000088)", published_values.A000088_GRAPHS, "skeletons"),
    ("classes (OEIS A007984)", published_values.A007984_CLASSES, "classes"),
    ("class ratio (Table 1)", published_values.TABLE_1_CLASS_RATIOS, "class_ratio"),
    ("size-1 ratio (Table 1)", published_values.TABLE_1_SINGLETON_RATIOS, "singleton_ratio"),
    (
        "most v-configurations (Table 2)",
        published_values.TABLE_2_V_CONFIGURATIONS,
        "max_v_configurations",
    ),
    ("most classes (Table 2)", published_values.TABLE_2_CLASSES, "max_classes"),
)
_TRIANGLES = (
    ("classes by edges (OEIS A368569)", published_values.A368569_CLASSES_BY_EDGES, "classes"),
    ("DAGs by edges (OEIS A081064)", published_values.A081064_DAGS_BY_EDGES, "dags"),
)


def check_level(connection: Connection, n: int) -> Iterator[Finding]:
    row = level_row(connection, "totals", n) | level_row(connection, "maxima", n)
    for name, values, column in _SINGLE_VALUES:
        if n <= len(values):
            found = row.get(column)
            as_printed = round(found, 5) if isinstance(found, float) else found
            yield compare(name, n, values[n - 1], as_printed)
    for name, triangle, column in _TRIANGLES:
        if n <= len(triangle):
            by_edges = keyed(connection, f"SELECT edges, {column} FROM by_edges WHERE n = {n}")
            yield compare_rows(name, n, dict(enumerate(triangle[n - 1])), by_edges)
    if (
        n == published_values.MISPRINTED_LEVEL
        and row.get("classes") == published_values.A007984_CLASSES[n - 1]
    ):
        name = "classes (Table 1, a known erratum)"
        yield compare(name, n, published_values.MISPRINTED_CLASSES, row["classes"])._replace(
            result="erratum"
        )
