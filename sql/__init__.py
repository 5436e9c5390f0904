"""The schema and the views. Every table and fit is derived here, in SQL that DuckDB 1.1 can run."""

import re
from importlib.resources import files

from mec.sql.definitions import script as script
from mec.sql.definitions import table_definitions, views_and_macros

FORMAT_VERSION = 1  # Of schema.sql. Raising it needs a migration.

ADDED_TABLES = table_definitions("added_tables")
STORAGE = {*table_definitions("schema"), *ADDED_TABLES}
# All that an upgrade can add to a catalog, in an order in which it can be created.
DEFINITIONS = ADDED_TABLES | views_and_macros()
VIEWS = tuple(name for name, each in DEFINITIONS.items() if each.kind == "VIEW")
MACROS = tuple(name for name, each in DEFINITIONS.items() if each.kind == "MACRO")
# These read no table, so they work without a catalog.
SCALAR_MACROS = tuple(name for name in MACROS if " AS TABLE" not in DEFINITIONS[name].create)
VIEWS_AND_MACROS = tuple(name for name in DEFINITIONS if name not in ADDED_TABLES)
VIEWS_REVISION = max(max(each.changed, each.commented) for each in DEFINITIONS.values())

# How `mec show` lists the views. Those that are in no group come last.
VIEW_GROUPS = {
    "Start here": """
        skeletons known_totals known_by_edges known_by_size known_by_edges_size known_maxima
        known_by_undirected record_holders unlabelled_totals size_limits coverage
    """,
    "The paper's tables, for the enumerated levels alone": """
        totals by_edges by_size by_edges_size maxima maxima_skeletons
    """,
    "Class sizes": "class_sizes first_sizes missing_sizes small_sizes",
    "Formulas, limits and bounds": """
        formula_totals formula_by_edges connected_totals formula_limits asymptotic_laws
        multipartite_bounds maxima_bounds
    """,
    "Fits and distances": """
        asymptotes exponential_fits extrapolations ratio_curves ratio_steps known_edges_fit
        edges_fit edges_gaussian known_independence independence limit_distances size_distances
    """,
    "The catalog's own state": "edge_coverage runs",
}

# The comments of columns that mean the same in many views. A view's own comment takes precedence.
COMMON_COLUMNS = {
    "n": "Number of vertices.",
    "edges": "Number of edges.",
    "code": "The canonical code. With n, the skeleton's permanent key.",
    "graph6": "The skeleton in canonical labelling, as graph6.",
    "name": "Such as K(4,3,3) if the skeleton is complete multipartite, else NULL.",
    "automorphisms": "Size of the automorphism group.",
    "labelings": "Number of distinct labellings: n! / automorphisms.",
    "v_configurations": "Induced paths a - b - c, the places where an immorality can stand.",
    "triangles": "Number of triangles.",
    "degrees": "The degree sequence, largest first.",
    "is_connected": "Whether the skeleton is connected.",
    "is_chordal": "Whether every cycle of four or more vertices has a chord.",
    "histogram": "Classes of one labelling by size, as {class_size, classes}, ascending.",
    "skeletons": "Number of unlabelled skeletons.",
    "class_size": "Number of DAGs in a class.",
    "classes": "Markov equivalence classes on labelled vertices.",
    "dags": "DAGs on labelled vertices.",
    "singleton_classes": "Classes of size 1 on labelled vertices.",
    "classes_digits": "Labelled classes, as exact decimal text.",
    "dags_digits": "Labelled DAGs, as exact decimal text.",
    "class_ratio": "classes / dags.",
    "singleton_ratio": "singleton_classes / classes.",
    "share": "Fraction of all classes on n vertices. NULL while the level is partial.",
    "max_v_configurations": "The most v-configurations of any skeleton.",
    "max_classes": "The most classes on any one labelled skeleton.",
    "quantity": "The ratio: class_ratio, singleton_ratio or singleton_dag_ratio.",
    "from_n": "The lowest level used.",
    "to_n": "The highest level used.",
    "source": "Always 'formula': the value comes from a recurrence, and not from skeletons.",
}


def cookbook() -> dict[str, str]:
    """The queries of cookbook.md, by the question that each answers."""
    text = files(__name__).joinpath("cookbook.md").read_text(encoding="utf-8")
    return dict(re.findall(r"(?ms)^## ([^\n]+).*?^```sql\n(.*?)\n```", text))
