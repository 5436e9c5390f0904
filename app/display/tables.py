"""Tables, as plain HTML. A cell is as large as its content, so nothing is ever cut off.

Where the columns do not fit side by side, behaviour.js stacks the cells of each row, unless
the table is one that pans.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from mec.app import data
from mec.app.display import markup
from mec.app.display.downloads import offer_table
from mec.app.display.markup import tag
from mec.app.display.text import MEANINGS, formatted, is_number, label
from mec.catalog.browsing.files import Row, table_of
from mec.catalog.querying.table import Table

Links = Callable[[Row], Mapping[str, str | None]]  # For a row, the URL of some of its cells.

_MOST_ROWS = 3000
_LONGEST_UNBROKEN = 30  # Characters. A longer number may break after a comma.
_MOST_ROWS_WITHOUT_SCROLLING = 12


def _content(value: Any, text_of: Callable[[Any], str]) -> str:
    if isinstance(value, Markup):
        return value
    text = text_of(value)
    if is_number(value) and len(text) > _LONGEST_UNBROKEN:
        return Markup(",<wbr>").join(text.split(","))
    return tag("span", text, class_="prose") if len(text) > _LONGEST_UNBROKEN else text


def grid(
    table: Table,
    name: str,
    *,
    title_of: Callable[[str], str] = label,
    text_of: Callable[[Any], str] = formatted,
    headings: Mapping[str, Markup] = {},
    scrolls: bool = False,
    pans: bool = False,
    at_least: Sequence[str] = (),
    links: Links | None = None,
) -> None:
    """Show a table. A cell that is `Markup` is shown as it is.

    `headings` stand in for some titles, and the columns `at_least` hold lower bounds. A long table
    that `scrolls` gets a scroll bar, and a wide one that `pans` does too, where others are stacked.
    """
    rows = list(table.rows)
    titles = [title_of(column) for column in table.columns]
    kinds = [
        "number" if any(is_number(row[place]) for row in rows) else None
        for place in range(len(titles))
    ]

    def row_of(values: Sequence[Any]) -> Markup:
        urls = links(dict(zip(table.columns, values, strict=True))) if links else {}
        cells = []
        for column, value, kind, title in zip(table.columns, values, kinds, titles, strict=True):
            content = _content(value, text_of)
            if content and (url := urls.get(column)):
                content = markup.link(url, content)
            sign = "≥\N{NO-BREAK SPACE}" if column in at_least else ""
            cells.append(tag("td", sign, content, class_=kind, data_label=title))
        return tag("tr", *cells)

    head = (
        tag("th", headings.get(column, title), class_=kind, scope="col")
        for column, title, kind in zip(table.columns, titles, kinds, strict=True)
    )
    body = tag("tbody", *map(row_of, rows[:_MOST_ROWS]))
    is_tall = scrolls and len(rows) > _MOST_ROWS_WITHOUT_SCROLLING
    style = "frame pans" if pans else "frame tall" if is_tall else "frame"
    whole = tag("table", tag("thead", tag("tr", *head)), body, data_name=name)
    markup.show(tag("div", whole, class_=style, tabindex=0 if pans or is_tall else None))
    if len(rows) > _MOST_ROWS:
        st.caption(f"The page shows the first {_MOST_ROWS:,} of {len(rows):,} rows.")
    elif is_tall:
        st.caption(f"Scroll within the table for all its {len(rows):,} rows.")


def _term(column: str) -> str:
    """A column's title. If it needs explaining, a click on it does that."""
    if column not in MEANINGS:
        return label(column)
    return tag("details", tag("summary", label(column)), MEANINGS[column])


def facts(values: Row) -> None:
    """Show the values of some columns, each beside its title."""
    pairs = (
        tag("div", tag("dt", _term(column)), tag("dd", _content(value, formatted)))
        for column, value in values.items()
    )
    markup.show(tag("dl", *pairs))


def show_table(
    line: DeltaGenerator,
    sql: str,
    name: str,
    cells: Mapping[str, Callable[[Any], str]] = {},
    **options: Any,
) -> None:
    """Show a query's result, with its menu at the end of `line`.

    `cells` says how to write some columns' values, and the `options` are those of `grid`.
    """
    rows = data.catalog().exact_rows(sql)
    if not rows:
        st.caption("This catalog has no rows here yet. `mec populate` or `mec extend` adds them.")
        return
    written = [
        row | {column: write(row[column]) for column, write in cells.items()} for row in rows
    ]
    grid(table_of(written), name, **options)
    with line:
        offer_table(table_of(rows), sql, name)
