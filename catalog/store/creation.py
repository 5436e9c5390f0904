"""Creating a catalog. It is built under another name, so its path never holds half a catalog."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from mec.catalog.store.connection import log_of, open_for_writing, transaction
from mec.catalog.store.drafts import drafting, remove_abandoned_drafts
from mec.catalog.store.failures import write_failure
from mec.catalog.store.formula_values import formula_tables, store_formula_values
from mec.catalog.store.identity import APPLICATION
from mec.catalog.store.provenance import software
from mec.catalog.store.quoting import literal
from mec.catalog.store.views import write_views
from mec.sql import FORMAT_VERSION, script


def _publish(draft: Path, path: Path) -> None:
    """Give the draft its name, unless another run has been quicker."""
    if path.exists():
        return
    log_of(path).unlink(missing_ok=True)  # Left by a deleted catalog; DuckDB would replay it.
    try:
        os.link(draft, path)  # Unlike a rename, it never replaces a file.
    except OSError:
        if not path.exists():  # This file system has no links.
            draft.rename(path)


def _build(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(script("schema") + script("added_tables"))
    connection.execute(
        f"INSERT INTO catalog_info VALUES ('application', {literal(APPLICATION)}), "
        f"('format_version', '{FORMAT_VERSION}'), ('created_by', {literal(software())})"
    )
    with ThreadPoolExecutor(1) as pool:  # Python computes the values while DuckDB binds the views.
        pool.submit(formula_tables)
        write_views(connection)
    store_formula_values(connection)


def create_if_missing(path: Path) -> bool:
    """Create an empty catalog unless the file exists, and return whether it had to.

    A new one has today's tables and views, so it needs no upgrade.
    """
    start = f"{path.name}.draft"  # DuckDB stores the name that comes before the first dot.
    remove_abandoned_drafts(path, start)
    try:
        if path.exists():
            return False
        with drafting(path, start) as draft:
            with open_for_writing(draft) as connection:
                with transaction(connection) as cursor:
                    _build(cursor)
                connection.execute("CHECKPOINT")
            _publish(draft, path)
    except (duckdb.Error, OSError) as error:
        raise write_failure(path, error) from None
    return True
