"""The one menu of a result: its files, and the query or command that gives it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import address
from mec.app.display import markup
from mec.app.display.text import label
from mec.catalog.browsing import b_files
from mec.catalog.browsing.files import text_of
from mec.catalog.querying.table import Table

TABLE_FORMATS = ("csv", "json")


def download_button(
    title: str, make: Callable[[], str | bytes] | None, file_name: str, reads_catalog: bool = False
) -> None:
    """Show a button that saves what `make` returns on a click. Without `make` it is disabled.

    Streamlit gives no reason when `make` fails. So if it reads the catalog, the click also runs
    the page again, which then says if a writer has the file.
    """
    on_click: Any = "rerun" if reads_catalog else "ignore"
    st.download_button(
        title, make or "", file_name, key=file_name, on_click=on_click, disabled=not make
    )


def menu(name: str, source: str) -> DeltaGenerator:
    """Show the menu of a result that the query or command `source` gives.

    Returns the place in it for the downloads.
    """
    is_command = source.startswith("mec ")
    with st.popover("Export", type="tertiary", icon=":material/download:", key=f"menu-{name}"):
        files = st.container(horizontal=True, vertical_alignment="bottom")
        st.code(source, "bash" if is_command else "sql", wrap_lines=True)
        if not is_command and source != st.query_params.get("sql"):
            markup.show(markup.link(address.console_url(source), "Open in the console"))
    return files


def offer(
    make: Callable[[str], str | bytes],
    source: str,
    name: str,
    formats: Sequence[str] = TABLE_FORMATS,
    reads_catalog: bool = False,
) -> DeltaGenerator:
    """Show a menu with a download for each format. `make` is called with the format on a click."""
    with (files := menu(name, source)):
        for format_ in formats:
            title, ending = ("graph6", "g6") if format_ == "graph6" else (format_.upper(), format_)
            download_button(title, partial(make, format_), f"{name}.{ending}", reads_catalog)
    return files


def offer_table(table: Table, source: str, name: str) -> DeltaGenerator:
    """Show a menu that offers this table as CSV and JSON."""
    listed = Table(table.columns, list(table.rows))  # Each click reads the rows.
    return offer(partial(text_of, listed), source, name)


def offer_command(what: str, cap: int, command: str, source: str, name: str) -> None:
    """Show the menu of a result that is too long for a download, with the command to write it."""
    with menu(name, source):
        st.caption(f"A download holds up to {cap:,} {what}. This command writes them all:")
        if command != source:
            st.code(command, "bash", wrap_lines=True)


def offer_b_files(*, by_edges: bool) -> None:
    """Offer a b-file for each OEIS sequence of the totals, or of the counts by edges."""
    for column, sequence in b_files.sequences_by_column(by_edges).items():
        title = f"{label(column)}: b-file of {sequence}"
        make = partial(b_files.b_file, sequence)
        download_button(title, make, b_files.file_name(sequence), reads_catalog=True)
