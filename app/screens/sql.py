"""A read-only SQL console."""

import streamlit as st

from mec.app import data
from mec.app.tables import grid, source_and_download
from mec.app.text import counted, plain
from mec.catalog.errors import InputError
from mec.catalog.querying import limited_query
from mec.catalog.querying.table import Table
from mec.catalog.store.connection import catalog_path
from mec.catalog.store.views import columns_of, public_relations
from mec.sql import cookbook

_EXAMPLES = cookbook()


def _schema() -> None:
    with data.connect() as connection:
        views = public_relations(connection)
        view = st.selectbox("View", views)
        columns = columns_of(connection, view)
    st.caption(plain(views[view]))
    grid(Table(("column", "type", "meaning"), columns))


def _run(sql: str) -> None:
    st.session_state.pop("answer", None)
    try:
        with st.spinner("Running..."):
            st.session_state["answer"] = (sql, *limited_query.run_limited(catalog_path(None), sql))
    except InputError as error:
        st.error("The query failed.")
        st.code(str(error), None, wrap_lines=True)


def _show(sql: str, table: Table, is_cut: bool) -> None:
    if is_cut:
        st.warning(
            f"These are only the first {limited_query.MAX_ROWS:,} rows. `mec sql` prints all."
        )
    else:
        st.caption(counted(len(list(table.rows)), "row", "rows"))
    grid(table, title_of=str)
    source_and_download(table, sql, "first_rows" if is_cut else "result")


st.title("SQL")
st.write(
    f"One read-only query in DuckDB's SQL, for up to {limited_query.MAX_SECONDS} s and "
    f"{limited_query.MAX_ROWS:,} rows. It can read the catalog and no other file."
)
for level in data.levels().values():
    if level.missing_records:
        st.info(level.missing_records)
example = st.selectbox("Example", _EXAMPLES)
with st.form("query", border=False):
    sql = st.text_area("Query", _EXAMPLES[example], height=200, max_chars=20_000)
    is_submitted = st.form_submit_button("Run", type="primary")
if is_submitted:
    _run(sql)
if st.session_state.get("answer", [None])[0] == sql:
    _show(*st.session_state["answer"])
st.subheader("Schema")
_schema()
