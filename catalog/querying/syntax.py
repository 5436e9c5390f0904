"""DuckDB's syntax tree of a query, as dictionaries and lists."""

import json
import re
from collections.abc import Iterator
from typing import Any

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.store.quoting import literal

Node = dict[str, Any]


def parsed(connection: Connection, sql: str) -> Node:
    """The tree of a query. For any other statement, its "error" is true and it has no nodes."""
    [(tree,)] = connection.execute(f"SELECT json_serialize_sql({literal(sql)})").fetchall()
    return dict(json.loads(tree))


def expressions_in(tree: Any, *classes: str) -> Iterator[Node]:
    """All the expressions of these classes, such as COLUMN_REF, at any depth of a tree or plan."""
    if isinstance(tree, dict) and tree.get("class", tree.get("expression_class")) in classes:
        yield tree
    if isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from expressions_in(branch, *classes)


def arguments(call: Node) -> list[Node]:
    """The arguments of a function's call, or none for any other expression."""
    return [argument["expression"] for argument in call.get("arguments", [])]


def aliases(tree: Node) -> list[str]:
    """The names that a query gives to columns and tables, with AS or as in `t(n)`."""
    found = re.findall(r'"\w*alias(?:es)?": (\[.*?\]|".*?")', json.dumps(tree))
    return re.findall(r"\w+", " ".join(found).lower())


def as_sql(connection: Connection, expression: Node) -> str:
    """The text of one expression from a tree."""
    query = parsed(connection, "SELECT 1")
    query["statements"][0]["node"]["select_list"] = [expression | {"alias": ""}]
    text = f"SELECT json_deserialize_sql({literal(json.dumps(query))})"
    return str(connection.execute(text).fetchall()[0][0]).removeprefix("SELECT ")
