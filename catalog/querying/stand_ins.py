"""An empty copy of the tables, views and macros that a query uses, to plan it in."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.store.connection import SEALED
from mec.catalog.store.inventory import names_taken_by_user
from mec.catalog.store.quoting import identifier
from mec.sql import DEFINITIONS, MACROS, VIEWS

_PLANNER: dict[str, Any] = {
    "threads": 1,
    "disabled_optimizers": "statistics_propagation,late_materialization,in_clause,common_subplan",
    **SEALED,
}
# A temporary view is ours or is attached. A plan over Parquet files would not show its filters.
_RELATIONS = """
    SELECT table_name, NULL FROM duckdb_tables() WHERE schema_name = 'main'
    UNION ALL
    SELECT view_name, CASE WHEN NOT temporary THEN sql END FROM duckdb_views() WHERE NOT internal
"""
_MACROS = """
    SELECT function_name, concat(
        'CREATE MACRO "', function_name, '"(', array_to_string(parameters, ', '), ') AS ',
        CASE function_type WHEN 'table_macro' THEN 'TABLE ' END, macro_definition
    )
    FROM duckdb_functions() WHERE NOT internal AND macro_definition IS NOT NULL
"""
_COMPUTED_NAME = re.compile(r"(?i)\bquery(_table)?\s*\(")

# What a query asks of this macro is worked out from its argument, so it gets a table of its own.
LOOKUP = "skeleton()"
_SKELETON = f"""
    CREATE TABLE "{LOOKUP}" AS FROM skeletons;
    CREATE MACRO skeleton(graph) AS TABLE FROM "{LOOKUP}"
"""
_OUR_MACROS = {name: DEFINITIONS[name].create for name in MACROS} | {"skeleton": _SKELETON}

Definitions = dict[str, str | None]  # None for what becomes an empty table.


def _mentioned(names: Collection[str], text: str) -> set[str]:
    """The names that the SQL has as words, or all of them if it computes a table's name."""
    if _COMPUTED_NAME.search(text):
        return set(names)
    text = text.lower().replace('""', '"')
    patterns = {name: re.escape(name.lower().removesuffix("()")) for name in names}
    return {name for name in names if re.search(rf"(?<!\w){patterns[name]}(?!\w)", text)}


def used_by(connection: Connection, sql: str, with_users_macros: bool) -> Definitions:
    """All that the query names, itself or through the user's views and macros."""
    relations = connection.execute(_RELATIONS).fetchall()
    definitions = {name: None if name in VIEWS else text for name, text in relations}
    # A macro can have the name of a table, so its key ends in brackets.
    macros = dict(_OUR_MACROS)
    if with_users_macros:
        taken = names_taken_by_user(connection)
        found = connection.execute(_MACROS).fetchall()
        macros |= {
            name: text for name, text in found if name.lower() in taken or name not in MACROS
        }
    definitions |= {f"{name}()": text for name, text in macros.items()}
    used: Definitions = {}
    while fresh := sorted(_mentioned(definitions, sql) - used.keys()):
        used |= {name: definitions[name] for name in fresh}
        sql = " ".join(definitions[name] or "" for name in fresh)
    return used


def _empty_table(connection: Connection, name: str) -> str:
    rows = connection.sql(f"FROM {identifier(name)}")
    columns = map("{} {}".format, map(identifier, rows.columns), rows.types)
    return f"CREATE TABLE {identifier(name)} ({', '.join(columns)})"


@contextmanager
def planner_with(connection: Connection, used: Definitions) -> Iterator[Connection]:
    """An empty database in which these are defined, under the name that the catalog has."""
    [(catalog,)] = connection.execute("SELECT current_database()").fetchall()
    with duckdb.connect(config=_PLANNER) as planner:
        planner.execute(f"ATTACH IF NOT EXISTS ':memory:' AS {identifier(catalog)}")
        planner.execute(f"USE {identifier(catalog)}")
        waiting, count = list(reversed(used)), 0
        while count != (count := len(waiting)):  # Each round defines those whose sources are in.
            for name in list(waiting):
                with suppress(duckdb.Error):
                    planner.execute(used[name] or _empty_table(connection, name))
                    waiting.remove(name)
        yield planner
