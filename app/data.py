"""The pages' way to the catalog. Each query opens the file and closes it, so no lock is kept."""

from contextlib import AbstractContextManager

import streamlit as st
from duckdb import DuckDBPyConnection as Connection

from mec.catalog.querying.queries import Row, blaming_the_query, fetch, querying
from mec.catalog.store import coverage
from mec.catalog.store.connection import catalog_path, log_of

_LIMITS = {"memory_limit": "400MB", "temp_directory": ""}


def connect() -> AbstractContextManager[Connection]:
    return querying(catalog_path(None), _LIMITS, wait=0.3)


@st.cache_data(max_entries=200, show_spinner=False)
def _rows(sql: str, file_state: object) -> list[Row]:
    with connect() as connection, blaming_the_query():
        return fetch(connection, sql)


def rows(sql: str) -> list[Row]:
    """For results that are small. They are remembered until the catalog changes."""
    path = catalog_path(None)
    files = [file for file in (path, log_of(path)) if file.exists()]
    return _rows(sql, [(str(f), f.stat().st_mtime_ns, f.stat().st_size) for f in files])


def levels() -> dict[int, coverage.Level]:
    """Never remembered, so that every page notices a writer."""
    with connect() as connection:
        return coverage.levels(connection)
