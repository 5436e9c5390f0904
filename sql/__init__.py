"""The schema and the views. Every table and fit is derived here, in SQL that DuckDB 1.1 can run."""

import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

FORMAT_VERSION = 1  # Of schema.sql. Raising it needs a migration.
VIEWS_REVISION = 2  # Raise it with any change to a view, so that older catalogs get the change.

# Each view is in the file of its name, and comes after the views that it reads.
_FIRST_VIEWS = (
    "skeletons",
    "class_sizes",
    "edge_coverage",
    "coverage",
    "by_edges_size",
    "by_edges",
    "by_size",
    "totals",
    "record_holders",
    "maxima_skeletons",
    "maxima",
    "maxima_bounds",
    "formula_totals",
    "formula_by_edges",
    "formula_limits",
    "ratio_steps",
    "exponential_fits",
    "extrapolations",
    "asymptotes",
    "ratio_curves",
    "edges_gaussian",
    "edges_fit",
    "missing_sizes",
    "small_sizes",
    "size_distances",
    "independence",
    "runs",
)
# What the latest revision added. A reader of the one before needs only these defined for it.
LATEST_VIEWS = (
    "known_totals",
    "known_by_edges",
    "known_by_size",
    "known_maxima",
    "size_limits",
    "multipartite_bounds",
    "known_edges_fit",
    "limit_distances",
)
VIEWS = _FIRST_VIEWS + LATEST_VIEWS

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


def script(name: str) -> str:
    """The text of a file, in which a line that opens with ${other} takes in that file."""
    text = files(__name__).joinpath(f"{name}.sql").read_text(encoding="utf-8")
    return re.sub(r"(?m)^ *\$\{(\w+)\}", lambda match: script(match[1]).rstrip(), text)


class Definition(NamedTuple):
    """The statements that make one table or view."""

    create: str
    comment: str
    column_comments: str = ""


@cache
def view_definition(view: str) -> Definition:
    create, comment, *on_columns = re.split(r"(?m)^(?=COMMENT ON)", script(view))
    return Definition(create[create.index("CREATE VIEW") :], comment, "".join(on_columns))


@cache
def table_definitions(name: str) -> dict[str, Definition]:
    """The tables of one file, by their names."""
    found = re.findall(r"(?ms)^(CREATE TABLE (\w+).*?;)\n(COMMENT ON .*?';)$", script(name))
    return {table: Definition(create, comment) for create, table, comment in found}


def cookbook() -> dict[str, str]:
    """The queries of cookbook.md, by the question that each answers."""
    text = files(__name__).joinpath("cookbook.md").read_text(encoding="utf-8")
    return dict(re.findall(r"(?ms)^## ([^\n]+).*?^```sql\n(.*?)\n```", text))
