"""Which rows of which views a query can read.

DuckDB plans the query over empty stand-ins for the views, and so carries its filters through
subqueries, joins and users' views down to each of them. The real views would not do: the planner
drops what their stored rows rule out, and the rows in question are those that are not stored.
"""

import json
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.statements import one_statement, without_semicolons
from mec.catalog.store.connection import SEALED
from mec.catalog.store.inventory import names_taken_by_user
from mec.catalog.store.quoting import identifier, literal
from mec.sql import LATEST_VIEWS, VIEWS

KEYS = ("n", "edges", "class_size")
_PLANNER = {
    "threads": 1,
    "disabled_optimizers": "statistics_propagation,late_materialization,in_clause,common_subplan",
    **SEALED,
}
_ANY_ROW = "true"

Node = dict[str, Any]


class Scan(NamedTuple):
    view: str
    columns: Collection[str]
    condition: str  # SQL over n, edges and class_size. Every row that is read meets it.


def _mentioned(names: Collection[str], text: str) -> list[str]:
    text = text.lower().replace('""', '"')
    return [name for name in names if re.search(rf"(?<!\w){re.escape(name.lower())}(?!\w)", text)]


def _used(connection: Connection, sql: str) -> dict[str, str | None]:
    """What the query may use, oldest first. Views of the user's have their definitions."""
    rows = connection.execute(
        """
        SELECT table_name, NULL, table_oid FROM duckdb_tables() WHERE schema_name = 'main'
        UNION ALL
        SELECT view_name, sql, view_oid FROM duckdb_views() WHERE NOT internal ORDER BY 3
        """
    ).fetchall()
    definitions = {name: None if name in VIEWS else text for name, text, _ in rows}
    used: set[str] = set()
    while fresh := set(_mentioned(definitions, sql)) - used:
        used |= fresh
        sql = " ".join(definitions[name] or "" for name in fresh)
    return {name: text for name, text in definitions.items() if name in used}


def _parsed(planner: Connection, sql: str) -> Node:
    [(tree,)] = planner.execute(f"SELECT json_serialize_sql({literal(sql)})").fetchall()
    return dict(json.loads(tree))


def _columns_in(tree: Any) -> Iterator[Node]:
    if isinstance(tree, dict) and tree.get("class") == "COLUMN_REF":
        yield tree
    elif isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from _columns_in(branch)


def _on_keys(planner: Connection, condition: str) -> str:
    """The condition, with `true` for each part that the keys alone do not decide."""
    statement, true = _parsed(planner, f"SELECT {condition}"), _parsed(planner, "SELECT true")
    if statement["error"]:
        return _ANY_ROW

    def weakened(part: Node) -> Node:
        if part["class"] == "CONJUNCTION":
            return part | {"children": [weakened(child) for child in part["children"]]}
        columns = list(_columns_in(part))
        for column in columns:
            column["column_names"] = [column["column_names"][-1].lower()]
        is_decided = columns and all(column["column_names"][0] in KEYS for column in columns)
        return part if is_decided else dict(true["statements"][0]["node"]["select_list"][0])

    select_list = statement["statements"][0]["node"]["select_list"]
    select_list[:] = [weakened(select_list[0])]
    text = f"SELECT json_deserialize_sql({literal(json.dumps(statement))})"
    return str(planner.execute(text).fetchall()[0][0]).removeprefix("SELECT ")


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


def _scans(planner: Connection, node: Node, filters: list[str]) -> Iterator[Scan]:
    details = node.get("extra_info", {})
    if "Table" in details:
        filters = filters + _listed(details.get("Filters", []))
        parts = (_on_keys(planner, text.removeprefix("optional: ")) for text in filters)
        condition = " AND ".join(f"({part})" for part in parts) or _ANY_ROW
        view = details["Table"].rpartition(".")[2].strip('"')
        yield Scan(view, _listed(details.get("Projections", [])), condition)
    above = [*filters, *_listed(details["Expression"])] if node["name"] == "FILTER" else []
    for child in node["children"]:
        yield from _scans(planner, child, above)


@contextmanager
def _planner(connection: Connection, used: dict[str, str | None]) -> Iterator[Connection]:
    with duckdb.connect(config=_PLANNER) as planner:
        for name, definition in used.items():
            with suppress(duckdb.Error):  # The name may only look like one that the query uses.
                if not definition:
                    rows = connection.sql(f"FROM {identifier(name)}")
                    columns = map("{} {}".format, map(identifier, rows.columns), rows.types)
                    definition = f"CREATE TABLE {identifier(name)} ({', '.join(columns)})"
                planner.execute(definition)
        yield planner


def scans(connection: Connection, sql: str, views: Collection[str]) -> list[Scan]:
    """How a checked query reads these views. If it cannot be planned, it may read all it names."""
    used = _used(connection, sql)
    ours = used.keys() & views
    if not ours.isdisjoint(LATEST_VIEWS):
        ours -= names_taken_by_user(connection)
    if not ours or one_statement(connection, sql).type.name == "EXPLAIN":
        return []
    with _planner(connection, used) as planner:
        try:
            [(_, plan)] = planner.execute(
                f"EXPLAIN (FORMAT JSON) {without_semicolons(sql)}"
            ).fetchall()
            found = [scan for node in json.loads(plan) for scan in _scans(planner, node, [])]
        except duckdb.Error:
            found = [Scan(name, (), _ANY_ROW) for name in used]
    return [scan for scan in found if scan.view in ours]
