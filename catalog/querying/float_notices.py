"""Telling the user that a query's arithmetic turns an exact total into a float.

DuckDB does that without a word, but its typed plan of the query shows where.
"""

import json
import re
from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.stand_ins import planner_with, used_by
from mec.catalog.querying.statements import without_semicolons
from mec.catalog.querying.syntax import Node, expressions_in, parsed
from mec.catalog.store.quoting import literal

_TO_HUGEINT = "Cast it to HUGEINT first"
_TO_PRODUCT = "Use exact_product(a, b)"
# The operations from which one may expect a whole number, and the exact way to each.
_REMEDIES = {
    **dict.fromkeys(("//", "divide", "%", "format", "printf"), _TO_HUGEINT),
    **dict.fromkeys(("/", "avg", "mean", "floor", "ceil"), f"{_TO_HUGEINT}, and use // and %"),
    **dict.fromkeys(("*", "**", "^", "pow", "power", "product"), _TO_PRODUCT),
    **dict.fromkeys(("+", "-"), "Make the other term an integer"),
}
_FLOATS = ("DOUBLE", "FLOAT", "REAL", "FLOAT4", "FLOAT8")
# Every sum of integers is a HUGEINT. Only a query with one of these words is apt to have long ones.
_HAS_LONG_HUGEINTS = re.compile(r"(?i)\b(labelings|hugeint|int128)\b")


def _type(expression: Node) -> str:
    """The type in a plan, with TOTAL for the DECIMAL(38,0) that totals have."""
    type_ = expression.get("return_type") or expression["value"]["type"]
    details = type_.get("type_info") or {}
    return "TOTAL" if (details.get("width"), details.get("scale")) == (38, 0) else str(type_["id"])


def _floating_operations(plan: Node, tree: Node, totals: set[str]) -> Iterator[str]:
    """The operations in which a value of one of these types becomes a float unasked."""
    asked = {
        cast["query_location"]
        for cast in expressions_in(tree, "CAST")
        if cast["type_expr"].get("type_name", "").upper() in _FLOATS
    }

    def as_written(operand: Node) -> str:
        is_cast = operand["type"] == "OPERATOR_CAST" and operand["query_location"] not in asked
        return _type(operand["children"][0] if is_cast else operand)

    for call in expressions_in(plan, "BOUND_FUNCTION", "BOUND_AGGREGATE", "BOUND_WINDOW"):
        if (name := call["qname"]["path"][-1]) not in _REMEDIES:
            continue
        written = list(map(as_written, call["children"]))
        if name == "/" and written[1] not in ("INTEGER", "BIGINT"):
            continue  # A ratio is meant to be a float.
        for operand, type_ in zip(call["children"], written, strict=True):
            if type_ in totals and {_type(operand), _type(call)}.intersection(_FLOATS):
                yield name


def float_notices(connection: Connection, sql: str) -> Iterator[str]:
    """A note for each kind of operation that rounds a total. One that the user casts gets none."""
    tree = parsed(connection, sql := without_semicolons(sql))
    calls = expressions_in(tree, "FUNCTION", "WINDOW")
    if _REMEDIES.keys().isdisjoint(call["function_name"].lower() for call in calls):
        return
    # Over the stand-ins, the ratios inside our own views are out of sight.
    with planner_with(connection, used_by(connection, sql, False)) as planner:
        [(plan,)] = planner.execute(f"SELECT json_serialize_plan({literal(sql)})").fetchall()
    totals = {"TOTAL", "BIGNUM", *(["HUGEINT"] if _HAS_LONG_HUGEINTS.search(sql) else [])}
    try:
        operations = list(_floating_operations(json.loads(plan), tree, totals))
    except (LookupError, TypeError):  # DuckDB does not promise to keep the form of its plans.
        return
    for name in operations:
        yield (
            f"`{name}` turns a total into a float, which keeps only about 16 digits. "
            f"{_REMEDIES[name]}, or cast the total to DOUBLE if a float will do."
        )
