"""Which of this release's tables and views a file has, and which names are the user's own."""

import re

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.store.identity import read_info
from mec.catalog.store.quoting import literal
from mec.sql import LATEST_VIEWS, VIEWS, VIEWS_REVISION, table_definitions, view_definition

ADDED_TABLES = table_definitions("added_tables")
STORAGE = {*table_definitions("schema"), *ADDED_TABLES}
HERE = "database_name = current_database() AND schema_name = 'main'"


def stored_revision(connection: Connection) -> int | None:
    """Of the file's views. None if it is missing or not a plain number."""
    text = str(read_info(connection).get("views_revision"))
    return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else None


def views_as_today(revision: int | None) -> list[str]:
    """The views that a file of this revision defines as this release does."""
    if revision == VIEWS_REVISION - 1:
        return [view for view in VIEWS if view not in LATEST_VIEWS]
    return list(VIEWS) if revision == VIEWS_REVISION else []


def _owners(connection: Connection) -> dict[str, bool]:
    """For each of our views and added tables whose name is in use, whether that one is ours."""
    revision = stored_revision(connection) or 0
    recorded = set(str(read_info(connection).get("views")).split(","))
    recorded |= (
        {*VIEWS, *ADDED_TABLES} if revision >= VIEWS_REVISION else {*views_as_today(revision)}
    )
    found = connection.execute(
        f"""
        SELECT lower(table_name), false, comment FROM duckdb_tables() WHERE {HERE}
        UNION ALL
        SELECT lower(view_name), true, comment FROM duckdb_views() WHERE {HERE} AND NOT internal
        """
    ).fetchall()

    def has_our_comment(name: str, comment: str | None) -> bool:
        """It tells ours apart when catalog_info is damaged."""
        definition = ADDED_TABLES.get(name) or view_definition(name)
        return literal(comment or "") in definition.comment

    return {
        name: is_view == (name in VIEWS) and (name in recorded or has_our_comment(name, comment))
        for name, is_view, comment in found
        if name in VIEWS or name in ADDED_TABLES
    }


def names_taken_by_user(connection: Connection) -> set[str]:
    """Names of ours under which the file has a table or view that we did not make."""
    return {name for name, is_ours in _owners(connection).items() if not is_ours}


def file_lacks(connection: Connection) -> set[str]:
    """Our views and added tables that are not in the file."""
    owners = _owners(connection)
    return {name for name in (*ADDED_TABLES, *VIEWS) if not owners.get(name)}
