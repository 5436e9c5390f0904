"""A read-only SQL console, with the schema and the macros. Its query is in the URL."""

import streamlit as st

from mec.app import address, controls, data
from mec.app.display import markup
from mec.app.display.headings import fold, heading, title
from mec.app.display.tables import grid
from mec.app.display.text import formatted
from mec.app.sql_page import chart
from mec.app.sql_page.result import show_result
from mec.catalog.browsing import console, holdings
from mec.catalog.browsing.limits import LIMITS
from mec.catalog.querying.table import Table


def _open_query(sql: str) -> None:
    st.session_state.pop("answer", None)
    # Another query may have other columns, so its chart chooses them anew.
    is_new = sql != st.query_params.get("sql")
    resets = ["page", *(("x", "y", "colour", "opens") if is_new else ())]
    address.go(address.with_changes(sql=sql, **dict.fromkeys(resets)))


def _ask_for_query(sql: str | None) -> None:
    text = next(iter(console.EXAMPLES.values())) if sql is None else sql
    example, box = address.key("example"), f"query{hash(text)}"  # New ones follow the URL.
    names = list(console.EXAMPLES)
    st.selectbox(
        "Example",
        names,
        next((i for i, name in enumerate(names) if console.EXAMPLES[name] == text), None),
        key=example,
        on_change=lambda: _open_query(console.EXAMPLES.get(st.session_state[example], "")),
    )
    with st.form("console", border=False):
        st.container(key="query").text_area("Query", text, "content", key=box, placeholder=text)
        st.form_submit_button(
            "Run", type="primary", on_click=lambda: _open_query(st.session_state[box])
        )


def _show_schema() -> None:
    heading("Schema")
    views = data.catalog().views()
    view = controls.choice("View", "view", list(views), next(iter(views)), resets=(), width=300)
    url = address.url("sql", {"sql": console.rows_of(view), "view": view})
    markup.show(formatted(views[view]), " ", markup.link(url, "Show its rows"))
    grid(Table(("column", "type", "meaning"), data.catalog().columns(view)), "schema")


def _show_macros() -> None:
    st.caption(
        "The catalog has each skeleton in one labelling, so comparing `graph6` with your own "
        "string seldom finds it. `skeleton` does. A click on an example runs it."
    )
    rows = []
    for macro in console.MACROS:
        code = markup.tag("code", macro.example, class_="prose")
        example = markup.link(address.console_url(macro.example), code)
        rows.append((markup.tag("code", macro.signature), macro.description, example))
    grid(Table(("macro", "gives", "example"), rows), "macros")


sql = st.query_params.get("sql")
title(
    next((question for question, query in console.EXAMPLES.items() if query == sql), "SQL console"),
    f"One read-only query in DuckDB's SQL, for up to {LIMITS.query_seconds} s. "
    "It can read the catalog and no other file.",
)
with st.container():
    address.expect("sql", "page", "view", *chart.PARAMETERS)
    for level in data.catalog().levels().values():
        if level.missing_records and not sql:  # A result comes with the notices that concern it.
            st.info(holdings.records_in_words(data.catalog(), level))
_ask_for_query(sql)
with st.container():
    if sql and len(address.console_url(sql)) > address.LONGEST_IN_URL:
        st.warning("This query is too long for a link, and a reload may lose it. Keep a copy.")
    if sql:
        show_result(sql)
_show_schema()
with fold("Macros, such as skeleton(graph6)"):
    _show_macros()
