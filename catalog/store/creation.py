"""Creating a catalog. It is built under another name, so its path never holds half a catalog."""

import glob
import os
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil
import pyarrow as pa
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.formula_api import formula, formula_by_edges
from mec.catalog.store.connection import log_of, open_for_writing, write_failure
from mec.catalog.store.identity import APPLICATION
from mec.catalog.store.provenance import software
from mec.catalog.store.views import store_views
from mec.enumerator.totals.formulas import limiting_ratios
from mec.sql import FORMAT_VERSION, script

_FORMULA_LEVELS = 40  # Their ratios are taken in DOUBLE, which ends soon after.
_FORMULA_LEVELS_BY_EDGES = 14  # The last level that fits DECIMAL(38,0).


def _insert(connection: Connection, table: str, rows: list[tuple[object, ...]]) -> None:
    columns = {str(i): list(map(str, column)) for i, column in enumerate(zip(*rows, strict=True))}
    connection.from_arrow(pa.table(columns)).insert_into(table)


def formula_tables() -> dict[str, list[tuple[object, ...]]]:
    """The rows of each table stored_formula_*, by the end of its name."""
    levels = range(1, _FORMULA_LEVELS_BY_EDGES + 1)
    return {
        "totals": [row[:4] for row in formula(_FORMULA_LEVELS)],
        "edges": [row for n in levels for row in formula_by_edges(n)],
        "limits": list(limiting_ratios().items()),
    }


def _remove_abandoned_drafts(path: Path) -> None:
    prefix = f"{path.name}.draft-"
    for draft in path.parent.glob(glob.escape(prefix) + "*"):
        process = draft.name.removeprefix(prefix).removesuffix(".wal")
        if process.isdecimal() and not psutil.pid_exists(int(process)):
            draft.unlink(missing_ok=True)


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


def create_if_missing(path: Path) -> None:
    draft = path.with_name(f"{path.name}.draft-{os.getpid()}")
    try:
        _remove_abandoned_drafts(path)
        if path.exists():
            return
        draft.unlink(missing_ok=True)
        with open_for_writing(draft) as connection:
            connection.execute(script("schema"))
            info = {"application": APPLICATION, "format_version": FORMAT_VERSION}
            _insert(connection, "catalog_info", [*info.items(), ("created_by", software())])
            for table, rows in formula_tables().items():
                _insert(connection, f"stored_formula_{table}", rows)
            store_views(connection)
            connection.execute("CHECKPOINT")
        _publish(draft, path)
    except (duckdb.Error, OSError) as error:
        raise write_failure(path, error) from None
    finally:
        for leftover in (draft, log_of(draft)):
            with suppress(OSError):
                leftover.unlink()
