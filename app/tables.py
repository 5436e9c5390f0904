"""Tables and figures, each with its SQL and a download."""

import io
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

import pyarrow as pa
import streamlit as st

from mec.app import data
from mec.app.text import label, shown
from mec.catalog.output.figures import Figure
from mec.catalog.output.text_tables import WRITERS, inert_in_spreadsheets
from mec.catalog.querying.queries import Row
from mec.catalog.querying.table import Table

_LARGEST_EXACT_IN_BROWSER = 2**53
_MOST_ROWS_WITHOUT_SCROLLING = 16


def as_table(rows: list[Row]) -> Table:
    return Table(list(rows[0]) if rows else [], [list(row.values()) for row in rows])


def _column(title: str, values: Sequence[Any]) -> tuple[pa.Array, Any]:
    present = [value for value in values if value is not None]
    if all(type(value) is int and abs(value) < _LARGEST_EXACT_IN_BROWSER for value in present):
        return pa.array(values, pa.int64()), st.column_config.NumberColumn(title, format="%,d")
    if all(type(value) in (int, float, Decimal) for value in present):
        # The grid sorts these as text. Figure spaces at the left make that the order of numbers.
        texts = [shown(value) for value in values]
        longest = max(map(len, texts))
        texts = [text.rjust(longest, "\u2007") for text in texts]
        return pa.array(texts), st.column_config.TextColumn(title, alignment="right")
    texts = [inert_in_spreadsheets(shown(value)) for value in values]  # The grid can be copied.
    longest = max(map(len, texts))
    width = min(9 * longest, 600) if longest > 24 else None  # The grid's own guess cuts these off.
    return pa.array(texts, pa.string()), st.column_config.TextColumn(title, width=width)


def grid(table: Table, title_of: Callable[[str], str] = label, **options: Any) -> Any:
    rows = list(table.rows)
    columns = {
        name: _column(title_of(name), [row[place] for row in rows])
        for place, name in enumerate(table.columns)
    }
    return st.dataframe(
        pa.table({name: values for name, (values, _) in columns.items()}),
        column_config={name: config for name, (_, config) in columns.items()},
        hide_index=True,
        placeholder="",
        **{"height": "content" if len(rows) <= _MOST_ROWS_WITHOUT_SCROLLING else 490, **options},
    )


def source_and_download(table: Table, source: str, name: str, language: str = "sql") -> None:
    """`source` is what makes the table: a query, or a command."""
    table = Table(table.columns, list(table.rows))  # Each format reads the rows.
    with st.container(horizontal=True):
        with st.popover("SQL" if language == "sql" else "Command", type="tertiary"):
            st.code(source, language, wrap_lines=True)
        for format_, mime in (("csv", "text/csv"), ("json", "application/json")):
            out = io.StringIO()
            WRITERS[format_](table, out)
            st.download_button(
                format_.upper(),
                out.getvalue(),
                f"{name}.{format_}",
                mime,
                key=f"{name}.{format_}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )


def show_table(sql: str, name: str, coded: Sequence[str] = ()) -> None:
    """The values of the `coded` columns are names from SQL, and are put in words."""
    rows = data.rows(sql)
    if not rows:
        st.caption("The catalog has too few complete levels for this table.")
        return
    grid(as_table([row | {column: label(row[column]) for column in coded} for row in rows]))
    source_and_download(as_table(rows), sql, name)


def show_figure(figure: Figure, height: int = 380) -> None:
    rows = data.rows(figure.sql)
    st.altair_chart(figure.draw(rows).properties(height=height), width="stretch")
    source_and_download(
        as_table(rows), figure.sql, re.sub(r"\W+", "-", figure.title.lower()).strip("-")
    )


def skeleton_list(rows: list[Row], sql: str, name: str, n: int) -> None:
    """Rows of skeletons, of which a click opens one."""
    without_code = [{key: row[key] for key in row if key != "code"} for row in rows]
    selection = grid(
        as_table(without_code),
        key=f"{name}: {sql}",
        on_select="rerun",
        selection_mode=["single-row", "single-cell"],
    ).selection
    for place in [*selection.rows, *(row for row, _ in selection.cells)]:
        st.switch_page(
            "screens/skeleton.py", query_params={"n": str(n), "code": str(rows[place]["code"])}
        )
    source_and_download(as_table(rows), sql, name)
