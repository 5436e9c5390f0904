"""Putting this release's views into a catalog, and listing what a catalog offers."""

import re
from collections.abc import Iterator

from duckdb import DuckDBPyConnection as Connection

from mec.catalog.errors import MecError
from mec.catalog.store.connection import transaction
from mec.catalog.store.identity import read_info
from mec.catalog.store.quoting import literal
from mec.sql import COMMON_COLUMNS, VIEWS, VIEWS_REVISION, script


def relations(connection: Connection) -> dict[str, str]:
    """Every table and view, with its comment. Those of users are included."""
    rows = connection.execute(
        """
        SELECT name, coalesce(comment, '') FROM (
            SELECT table_name AS name, comment, temporary, schema_name FROM duckdb_tables()
            UNION ALL
            SELECT view_name, comment, temporary, schema_name FROM duckdb_views() WHERE NOT internal
        )
        WHERE schema_name = 'main' ORDER BY temporary, name
        """
    )
    return dict(rows.fetchall())


def public_relations(connection: Connection) -> dict[str, str]:
    """Our views in their order, and then the user's own. Storage is left out."""
    found = relations(connection)
    ours = {name: found[name] for name in VIEWS if name in found}
    storage = re.findall(r"CREATE TABLE (\w+)", script("schema"))
    return ours | {name: comment for name, comment in found.items() if name not in storage}


def columns_of(connection: Connection, view: str) -> list[tuple[str, str, str]]:
    """Each column's name, type and comment."""
    return connection.execute(
        """
        SELECT column_name, data_type, coalesce(comment, '') FROM duckdb_columns()
        WHERE schema_name = 'main' AND table_name = ?
        QUALIFY dense_rank() OVER (ORDER BY database_name <> 'temp') = 1
        ORDER BY column_index
        """,
        [view],
    ).fetchall()


def _common_comments(connection: Connection, view: str) -> Iterator[str]:
    for column in connection.sql(f"FROM {view}").columns:
        if column in COMMON_COLUMNS:
            yield f"COMMENT ON COLUMN {view}.{column} IS {literal(COMMON_COLUMNS[column])};"


def _define(connection: Connection, create: str) -> None:
    for view in VIEWS:
        definition, *comments = re.split(r"(?m)^(?=COMMENT ON)", script(view))
        connection.execute(definition.replace("CREATE VIEW", create, 1))
        connection.execute("".join([*_common_comments(connection, view), *comments]))


def are_outdated(connection: Connection) -> bool:
    return int(read_info(connection).get("views_revision", 0)) < VIEWS_REVISION


def overlay_views(connection: Connection) -> None:
    """Give a reader of an older catalog today's views, without writing to the file."""
    if are_outdated(connection):
        _define(connection, "CREATE TEMP VIEW")


def store_views(connection: Connection) -> None:
    """Write today's views into the file, unless it has them or later ones."""
    present = {name.lower() for name in relations(connection)}
    info = read_info(connection)
    stored_revision = int(info.get("views_revision", 0))
    if stored_revision > VIEWS_REVISION:
        return
    if stored_revision == VIEWS_REVISION and present >= set(VIEWS):
        return
    users_own = present - set(info.get("views", "").split(","))
    if clashes := sorted(users_own & set(VIEWS)):
        raise MecError(
            f"This release adds a view named {clashes[0]}, and the catalog has a table or view of "
            "yours by that name. Nothing was changed. Rename yours, and run the command again."
        )
    with transaction(connection) as cursor:
        _define(cursor, "CREATE OR REPLACE VIEW")
        cursor.execute("DELETE FROM catalog_info WHERE key IN ('views', 'views_revision')")
        cursor.execute(
            "INSERT INTO catalog_info VALUES ('views', ?), ('views_revision', ?)",
            [",".join(VIEWS), str(VIEWS_REVISION)],
        )
