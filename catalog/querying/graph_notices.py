"""Telling the user why a query that looks for particular graphs may not find them.

A graph6 string matches a stored one only in the catalog's labelling, and a graph in any labelling
has a record only if its level is stored.
"""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.syntax import Node, aliases, arguments, as_sql, expressions_in, parsed
from mec.catalog.store.attached import attached_scans
from mec.catalog.store.connection import SEALED
from mec.catalog.store.coverage import levels, shortfall_note
from mec.catalog.store.quoting import literal
from mec.catalog.store.views import create_views
from mec.enumerator.limits import MAX_CODE_VERTICES
from mec.sql.definitions import words

_LOOKUP_MACROS = {"skeleton", "canonical_code"}
_EQUALITIES = {
    f"COMPARE_{kind}"
    for kind in ("EQUAL", "NOTEQUAL", "IN", "NOT_IN", "DISTINCT_FROM", "NOT_DISTINCT_FROM")
}
_MOST_GRAPHS = 50
_NAME = re.compile(r"(?i)\d|petersen|asia")  # Tells a name that the macros take from graph6.
_WITHOUT_A_CATALOG = "`mec skeleton` computes a record without the catalog."
# Whether a string is written plainly, and its edges as they are labelled give the canonical code.
_IS_STORED_LABELLING = """
    SELECT {graph6} = graph6_of({n}, edges) AND canonical_code({graph6}) = coalesce(list_sum([
        CAST(1 AS BIGINT) << (({n} - ends[1]) * ({n} - ends[1] - 1) // 2 - ends[2] + ends[1])
        FOR ends IN edges
    ]), 0)
    FROM (SELECT edge_list({graph6}) AS edges)
"""


class _Graph(NamedTuple):
    graph6: str
    n: int | None  # None if the text is not graph6.
    is_stored_labelling: bool


def _value(connection: Connection, expression: Node) -> str | None:
    """The text that an expression gives, or None if that depends on the query's rows or a scan."""
    try:
        sql = f"SELECT coalesce(CAST(({as_sql(connection, expression)}) AS VARCHAR), '')"
        if words(sql).intersection(map(str.lower, attached_scans(connection))):
            return None  # It would be read twice.
        return str(connection.execute(sql).fetchall()[0][0])
    except (duckdb.ProgrammingError, duckdb.DataError):
        return None


def _graphs(texts: Collection[str | None]) -> Iterator[_Graph]:
    if not (known := [text for text in dict.fromkeys(texts) if text]):
        return
    with duckdb.connect(config=SEALED) as scratch:
        create_views(scratch, ("vertex_count", "edge_list", "graph6_of", "canonical_code"))
        for text in known:
            try:
                [(n,)] = scratch.execute(f"SELECT vertex_count({literal(text)})").fetchall()
            except duckdb.InvalidInputException:
                yield _Graph(text, None, False)
                continue
            is_stored = n > MAX_CODE_VERTICES or scratch.execute(
                _IS_STORED_LABELLING.format(n=n, graph6=literal(text))
            ).fetchall() == [(True,)]
            yield _Graph(text, n, is_stored)


def _is_graph6_column(expression: Node | None) -> bool:
    return bool((expression or {}).get("column_names", [""])[-1].lower() == "graph6")


def _compared_with_graph6(tree: Node) -> Iterator[Node]:
    """The other sides of the query's tests for equality with a column named graph6."""
    for test in expressions_in(tree, "COMPARISON", "OPERATOR"):
        if test["type"] in _EQUALITIES:
            sides = test.get("children") or [test["left"], test["right"]]
            if any(map(_is_graph6_column, sides)):
                yield from (side for side in sides if not _is_graph6_column(side))


def _matches_graph6_with_many(tree: Node) -> bool:
    """Whether the query joins by graph6, or looks for it in a subquery or a list."""
    sought = [subquery.get("child") for subquery in expressions_in(tree, "SUBQUERY")]
    for call in expressions_in(tree, "FUNCTION"):
        if call["function_name"] in ("contains", "list_contains"):
            sought += arguments(call)[1:]
    is_joined = re.search(r'"using_columns": \[[^]]*"graph6"', json.dumps(tree))
    return bool(is_joined) or any(map(_is_graph6_column, sought))


def labelling_notices(connection: Connection, sql: str, in_catalog: bool) -> Iterator[str]:
    """The notes for a query that may compare stored graph6 with strings, in a catalog or a scan."""
    tree = parsed(connection, sql)
    texts = [_value(connection, side) for side in list(_compared_with_graph6(tree))[:_MOST_GRAPHS]]
    graphs = list(_graphs(texts))
    if None in texts or _matches_graph6_with_many(tree):  # Any of its strings may be compared.
        literals = (constant.get("literal", {}) for constant in expressions_in(tree, "CONSTANT"))
        strings = [each["text"] for each in literals if each.get("kind") == "STRING"]
        strings = [text for text in strings if not _NAME.search(text)]  # Those may be labels.
        graphs += [graph for graph in _graphs(strings[:_MOST_GRAPHS]) if graph.n]
    if other := next((graph for graph in graphs if not graph.is_stored_labelling), None):
        text = literal(other.graph6[:40])
        finder = f"FROM skeleton({text})" if in_catalog else f"code = canonical_code({text})"
        yield (
            f"{text} is not in the catalog's labelling, so no stored graph6 equals it. "
            f"{finder} finds a graph in any labelling."
            if other.n is not None
            else f"{text} is not valid graph6, so no stored graph6 equals it."
        )
    if in_catalog:
        yield from _of_levels(connection, {graph.n for graph in graphs if graph.n is not None})


def _of_levels(connection: Connection, wanted: set[int]) -> Iterator[str]:
    present = levels(connection) if wanted else {}
    for n in sorted(wanted):
        if n not in present:
            yield f"This catalog has no record of a graph on {n} vertices. {_WITHOUT_A_CATALOG}"
        elif note := shortfall_note(connection, present[n], of_records=True):
            yield note


def _vertex_counts(
    expression: Node, columns: Mapping[str, Node | None], stored: set[int] | None
) -> set[int] | None:
    """The values that a number of vertices can take, or that those of a graph can. None if unknown.

    `columns` are those that the query names itself. Any other n or graph6 is of a `stored` level.
    """
    name = expression.get("function_name", "").lower()
    parts = (_vertex_counts(part, columns, stored) for part in arguments(expression))
    if name in ("complement", "graph6_of", "vertex_count"):
        return next(parts, None)
    if name in ("+", "-"):
        left, right, sign = next(parts, None), next(parts, None), int(f"{name}1")
        return {a + sign * b for a in left for b in right} if left and right else None
    if expression.get("literal", {}).get("kind") == "INTEGER":
        return {int(expression["literal"]["text"])}
    column = expression.get("column_names", [""])[-1].lower()
    if column in columns:
        others = {other: value for other, value in columns.items() if other != column}
        return _vertex_counts(columns[column] or {}, others, stored)
    return stored if column == "n" or column.endswith("graph6") else None


def lookup_notices(
    connection: Connection, sql: str, sources: set[int] | None, names_its_levels: bool
) -> Iterator[str]:
    """The notes for a query that looks graphs up, with skeleton or canonical_code.

    `sources` are the levels from which it takes graphs, if known. If it `names_its_levels` in its
    filters, their notes say all that can be said of the graphs that vary with its rows.
    """
    tree = parsed(connection, sql)
    calls = expressions_in(tree, "FUNCTION")
    lookups = [call for call in calls if call["function_name"].lower() in _LOOKUP_MACROS]
    graphs = [graph for call in lookups for graph in arguments(call)]
    texts = [_value(connection, graph) for graph in graphs[:_MOST_GRAPHS]]
    wanted = {graph.n for graph in _graphs(texts) if graph.n is not None}
    if not names_its_levels:
        names, named = aliases(tree), expressions_in(tree, "FUNCTION", "COLUMN_REF")
        columns: dict[str, Node | None] = dict.fromkeys(names)
        columns |= {e["alias"].lower(): e for e in named if names.count(e["alias"].lower()) == 1}
        stored = None if sources is None else sources | wanted
        varying = (graph for graph, text in zip_longest(graphs, texts) if text is None)
        counts = [_vertex_counts(graph, columns, stored) for graph in varying]
        wanted = wanted.union(*filter(None, counts))
        if not graphs or not all(counts):  # A view of the user's may make the call.
            present = levels(connection)
            wanted |= present.keys()
            yield (
                f"This catalog has no record of a graph on more than {max(present, default=0)} "
                "vertices, so a lookup of one gives no row."
            )
    yield from _of_levels(connection, wanted)
