"""The row under a table or figure: what makes it, and the whole of it as files."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from mec.catalog.browsing.files import Table, text_of

TABLE_FORMATS = ("csv", "json")
_KINDS = {
    "csv": ("CSV", "csv", "text/csv"),
    "json": ("JSON", "json", "application/json"),
    "graph6": ("graph6", "g6", "text/plain"),
    "dot": ("DOT", "dot", "text/vnd.graphviz"),
    "text": ("Text", "txt", "text/plain"),
}


def offer(
    make: Callable[[str], str | bytes],
    source: str,
    name: str,
    formats: Sequence[str] = TABLE_FORMATS,
    extent: str = "",
) -> None:
    """`make` is given the format, when it is clicked. `source` is a query or a command."""
    is_command = source.startswith("mec ")
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.popover("Command" if is_command else "SQL", type="tertiary"):
            st.code(source, "bash" if is_command else "sql", wrap_lines=True)
        for format_ in formats:
            title, ending, mime = _KINDS[format_]
            st.download_button(
                title,
                partial(make, format_),
                f"{name}.{ending}",
                mime,
                key=f"{name}.{format_}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
        if extent:
            st.caption(extent, width="content")


def offer_table(table: Table, source: str, name: str) -> None:
    listed = Table(table.columns, list(table.rows))  # Each click reads the rows.
    offer(partial(text_of, listed), source, name)


def offer_command(what: str, cap: int, command: str) -> None:
    """In place of a download that would not be whole."""
    st.caption(f"A download holds up to {cap:,} {what}. This command writes them all:")
    st.code(command, "bash", wrap_lines=True)
