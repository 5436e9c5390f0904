"""The summary views against published values, which are only ever compared with.

Sources: Gillispie and Perlman (UAI 2001), and the OEIS. Each list starts at n = 1.
"""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.verification.check import Check, compare, compare_rows
from mec.catalog.verification.counts import keyed, level_row

# fmt: off
A000088_GRAPHS = (1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168, 1018997864)
A007984_CLASSES = (
    1, 2, 11, 185, 8782, 1067825, 312510571, 212133402500, 326266056291213, 1118902054495975181,
    8455790399687227104576,
)
A368569_CLASSES_BY_EDGES = (
    (1,),
    (1, 1),
    (1, 3, 6, 1),
    (1, 6, 27, 60, 66, 24, 1),
    (1, 10, 75, 350, 1120, 2130, 2595, 1730, 690, 80, 1),
    (1, 15, 165, 1235, 6930, 27882, 79825, 162315, 236490, 245150, 180936, 91560, 29890, 5190, 240,
     1),
)
A081064_DAGS_BY_EDGES = (
    (1,),
    (1, 2),
    (1, 6, 12, 6),
    (1, 12, 60, 152, 186, 108, 24),
    (1, 20, 180, 940, 3050, 6180, 7960, 6540, 3330, 960, 120),
    (1, 30, 420, 3600, 20790, 83952, 240480, 496680, 750810, 838130, 691020, 416160, 178230, 51480,
     9000, 720),
)
TABLE_1_CLASS_RATIOS = (
    1.0, 0.66667, 0.44, 0.3407, 0.29992, 0.28238, 0.27443, 0.27068, 0.26888, 0.26799,
)
TABLE_1_SINGLETON_RATIOS = (
    1.0, 0.5, 0.36364, 0.31892, 0.29788, 0.28667, 0.28068, 0.27754, 0.2759, 0.27507,
)
# fmt: on
TABLE_2_V_CONFIGURATIONS = (0, 0, 1, 4, 9, 18, 30, 48, 70, 100)
TABLE_2_CLASSES = (1, 1, 2, 6, 22, 104, 594, 3978, 30768, 257694)

# Table 1 agrees with A007984 below n = 10. Its first author corrected this entry there in 2007.
MISPRINTED_LEVEL, MISPRINTED_CLASSES = 10, 1118902054495975141

_SINGLE_VALUES = (
    ("skeletons (OEIS A000088)", A000088_GRAPHS, "skeletons"),
    ("classes (OEIS A007984)", A007984_CLASSES, "classes"),
    ("class ratio (Table 1)", TABLE_1_CLASS_RATIOS, "class_ratio"),
    ("size-1 ratio (Table 1)", TABLE_1_SINGLETON_RATIOS, "singleton_ratio"),
    ("most v-configurations (Table 2)", TABLE_2_V_CONFIGURATIONS, "max_v_configurations"),
    ("most classes (Table 2)", TABLE_2_CLASSES, "max_classes"),
)
_TRIANGLES = (
    ("classes by edges (OEIS A368569)", A368569_CLASSES_BY_EDGES, "classes"),
    ("DAGs by edges (OEIS A081064)", A081064_DAGS_BY_EDGES, "dags"),
)


def check_level(connection: Connection, n: int) -> Iterator[Check]:
    row = level_row(connection, "totals", n) | level_row(connection, "maxima", n)
    for name, values, column in _SINGLE_VALUES:
        if n <= len(values):
            found = row.get(column)
            as_printed = round(found, 5) if isinstance(found, float) else found
            yield compare(name, n, values[n - 1], as_printed)
    for name, triangle, column in _TRIANGLES:
        if n <= len(triangle):
            by_edges = keyed(connection, f"SELECT edges, {column} FROM by_edges WHERE n = ?", n)
            yield compare_rows(name, n, dict(enumerate(triangle[n - 1])), by_edges)
    if n == MISPRINTED_LEVEL and row.get("classes") == A007984_CLASSES[n - 1]:
        name = "classes (Table 1, a known erratum)"
        yield compare(name, n, MISPRINTED_CLASSES, row["classes"])._replace(result="erratum")
