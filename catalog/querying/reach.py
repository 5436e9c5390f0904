"""Which rows of which views a query can read.

DuckDB plans the query over empty stand-ins for the views, and so carries its filters through
subqueries, joins and users' views down to each of them. The real views would not do: the planner
drops what their stored rows rule out, and the rows in question are those that are not stored.
"""

import json
import re
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.stand_ins import Definitions, planner_with, used_by
from mec.catalog.querying.statements import one_statement, without_semicolons
from mec.catalog.querying.syntax import Node, aliases, as_sql, expressions_in, parsed
from mec.catalog.store.connection import SEALED
from mec.catalog.store.inventory import added_after, names_taken_by_user, stored_revision
from mec.sql import MACROS

KEYS = ("n", "edges", "class_size")
_ANY_ROW = "true"
_KEY_AS_ALIAS = re.compile(rf'(?i)\bAS\s+"?({"|".join(KEYS)})\b')


class Scan(NamedTuple):
    """One place where a query reads a view."""

    view: str
    columns: Collection[str]
    operands: Collection[str]  # Includes the columns that are filtered, sorted, joined or summed.
    condition: str  # SQL over n, edges and class_size. Every row that is read meets it.
    partners: Collection[str] = ()  # Views that must have a row's level too, or a join drops it.
    filters: Collection[str] = ()  # All the conditions on its rows, as the plan words them.


def _on_keys(planner: Connection, condition: str) -> str:
    """The condition, with `true` for each part that the keys alone do not decide."""
    query = parsed(planner, f"SELECT {condition}, true")
    if query["error"]:
        return _ANY_ROW
    whole, *_, true = query["statements"][0]["node"]["select_list"]

    def weakened(part: Node) -> Node:
        if part["class"] == "CONJUNCTION":
            return part | {"children": [weakened(child) for child in part["children"]]}
        columns = list(expressions_in(part, "COLUMN_REF"))
        for column in columns:
            column["column_names"] = [column["column_names"][-1].lower()]
        is_decided = columns and all(column["column_names"][0] in KEYS for column in columns)
        return part if is_decided else dict(true)

    return as_sql(planner, weakened(whole))


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


def _operands(node: Node, passed_on: Collection[str]) -> set[str]:
    """The columns that a step of the plan computes with, and does not only pass on."""
    if re.search("AGGREGATE|GROUP_BY", node["name"]):  # It knows them only by position.
        return set(passed_on)
    details = dict(node.get("extra_info", {}))
    if node["name"] == "PROJECTION" or "Table" in details:
        details = {"Filters": details.get("Filters", "")}
    return set(re.findall(r"\w+", str(list(details.values()))))


def _scans(
    planner: Connection, node: Node, filters: list[str], has_aliases: bool
) -> Iterator[Scan]:
    """The scans at and below one step of the plan, under the filters of the steps above it."""
    details = node.get("extra_info", {})
    if "Table" in details:
        filters = filters + _listed(details.get("Filters", []))
        parts = (_on_keys(planner, text.removeprefix("optional: ")) for text in filters)
        condition = " AND ".join(f"({part})" for part in parts) or _ANY_ROW
        view = details["Table"].rpartition(".")[2].strip('"')
        columns = _listed(details.get("Projections", []))
        yield Scan(view, columns, _operands(node, columns), condition, filters=filters)
    # A filter step shows a column under its alias, so its `n` might be any column.
    is_filter = node["name"] == "FILTER" and not has_aliases
    above = [*filters, *_listed(details["Expression"])] if is_filter else []
    sides = [list(_scans(planner, child, above, has_aliases)) for child in node["children"]]
    joins_levels = (
        details.get("Join Type") == "INNER"
        and "n = n" in _listed(details.get("Conditions", []))
        and not has_aliases
    )
    for side, other in zip(sides, reversed(sides), strict=True):
        partners = [other[0].view] if joins_levels and len(side) == len(other) == 1 else []
        for scan in side:
            operands = {*scan.operands, *_operands(node, scan.columns)}
            yield scan._replace(operands=operands, partners=[*scan.partners, *partners])


def _gives_a_keys_name(planner: Connection, text: str) -> bool:
    """Whether the SQL renames something to n, edges or class_size, with AS or as in `t(n)`."""
    names = aliases(parsed(planner, text))
    return bool(_KEY_AS_ALIAS.search(text) or set(KEYS).intersection(names))


def _plan(planner: Connection, sql: str) -> list[Node]:
    [(_, plan)] = planner.execute(f"EXPLAIN (FORMAT JSON) {sql}").fetchall()
    return list(json.loads(plan))


def _planned(connection: Connection, sql: str, used: Definitions) -> list[Scan] | None:
    """The query's scans, or None if it cannot be planned or the plan has an unknown form."""
    users = (text for name, text in used.items() if name.removesuffix("()") not in MACROS)
    texts = [sql, *(text.partition(" AS ")[2] for text in users if text)]
    try:
        with planner_with(connection, used) as planner:
            has_aliases = any(_gives_a_keys_name(planner, text) for text in texts)
            steps = _plan(planner, sql)
            return [scan for step in steps for scan in _scans(planner, step, [], has_aliases)]
    except (duckdb.Error, LookupError, TypeError, AttributeError, ValueError):
        return None


@cache
def plans_are_understood() -> bool:
    """Whether a trial query's plan is read rightly. DuckDB does not promise to keep their form."""
    with duckdb.connect(config=SEALED) as connection:
        used: Definitions = {"trial": "CREATE TABLE trial (n INTEGER, classes INTEGER)"}
        found = _planned(connection, "SELECT classes FROM trial WHERE n = 7", used) or []
    return [
        (scan.view, list(scan.columns), re.findall(r"\w+", scan.condition)) for scan in found
    ] == [("trial", ["classes"], ["n", "7"])]


def scans(connection: Connection, sql: str) -> list[Scan]:
    """Each place where a checked query reads a view or table, with the rows that it can read.

    A query that cannot be planned is taken to read every row of all the views that it names.
    """
    if one_statement(connection, sql).type.name == "EXPLAIN":
        return []
    sql = without_semicolons(sql)
    for with_users_macros in (False, True):  # Listing macros is slow, and few users have any.
        used = used_by(connection, sql, with_users_macros)
        if plans_are_understood() and (found := _planned(connection, sql, used)) is not None:
            break
    else:
        found = [Scan(name, (), re.findall(r"\w+", sql.lower()), _ANY_ROW) for name in used]
    is_new = added_after(stored_revision(connection)) & {
        scan.view.removesuffix("()") for scan in found
    }
    users_own = names_taken_by_user(connection) if is_new else ()
    return [scan for scan in found if scan.view.removesuffix("()") not in users_own]
