"""Filter, sort, page and plot the stored records."""

from math import ceil, comb
from typing import Any

import altair as alt
import streamlit as st

from mec.app import data
from mec.app.controls import pick_level
from mec.app.search import INVARIANTS, WIDE_RANGING, Search
from mec.app.tables import as_table, skeleton_list, source_and_download
from mec.app.text import TERMS, counted, label
from mec.catalog.store.coverage import Level

_ROWS_PER_PAGE = 50
_MOST_PAGES = 200
_LARGEST_INPUT = 10**9
_ANSWERS = {"any": None, "yes": True, "no": False}


def _number(title: str, least: int = 0, **options: Any) -> int | None:
    value: int | None = st.number_input(
        title, least, _LARGEST_INPUT, None, placeholder="any", **options
    )
    return value


def _filters(levels: dict[int, Level]) -> Search:
    with_records = [n for n, level in levels.items() if level.stored_skeletons]
    top = st.columns([2, 4, 2, 2, 2])
    with top[0]:
        n = pick_level(list(levels), max(with_records, default=None))
    bounds: dict[str, tuple[int | None, int | None]] = {}
    if n > 1 and (edges := top[1].slider("Edges", 0, comb(n, 2), (0, comb(n, 2)))) != (
        0,
        comb(n, 2),
    ):
        bounds["edges"] = edges
    answers = {
        flag: _ANSWERS[place.selectbox(label(flag), _ANSWERS)]
        for flag, place in (("is_connected", top[2]), ("is_chordal", top[3]))
    }
    with top[4]:
        class_size = _number("Has a class of size", 1)
    columns = ("classes", "automorphisms", "v_configurations", "triangles")
    for column, place in zip(columns, st.columns(len(columns), gap="medium"), strict=True):
        with place, st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            low = _number(label(column) + " from", key=f"{column}_from", width=130)
            bounds[column] = (low, _number("to", key=f"{column}_to", width=105))
    flags = {flag: wanted for flag, wanted in answers.items() if wanted is not None}
    return Search(n, bounds, flags, class_size)


def _list(search: Search, places: Any) -> None:
    column = places[0].selectbox("Sort by", INVARIANTS, format_func=label)
    descending = (
        places[1].selectbox("Order", ("largest first", "smallest first")) == "largest first"
    )
    page_key = f"page: {search.page_sql(column, descending, _ROWS_PER_PAGE)}"  # Resets on a change.
    offset = (st.session_state.get(page_key, 1) - 1) * _ROWS_PER_PAGE
    sql = search.page_sql(column, descending, _ROWS_PER_PAGE, offset, count=True)
    if not (rows := data.rows(sql)):
        st.info("No stored skeleton matches. Widen the filters.")
        return
    total = rows[0]["matching"]
    st.write(
        f"**{counted(total, 'skeleton matches', 'skeletons match')}.** "
        f"These are {offset + 1:,} to {offset + len(rows):,}. Click a row to open it."
    )
    listed = [{key: row[key] for key in row if key != "matching"} for row in rows]
    skeleton_list(listed, sql, "skeletons", search.n)
    pages = ceil(total / _ROWS_PER_PAGE)
    st.pagination(min(pages, _MOST_PAGES), key=page_key)
    if pages > _MOST_PAGES:
        st.caption(
            f"Paging stops at {_MOST_PAGES * _ROWS_PER_PAGE:,} rows. `mec export` writes all."
        )


def _axis(channel: Any, column: str) -> Any:
    scale = alt.Scale(type="log" if column in WIDE_RANGING else "linear", padding=10, nice=False)
    axis = alt.Axis(format=",d", tickMinStep=1)
    return channel(f"{column}_from:Q", title=label(column), scale=scale, axis=axis)


def _plot(search: Search, places: Any) -> None:
    x = places[0].selectbox("Across", INVARIANTS, INVARIANTS.index("edges"), format_func=label)
    y = places[1].selectbox("Up", [other for other in INVARIANTS if other != x], format_func=label)
    sql = search.plot_sql(x, y)
    if not (rows := data.rows(sql)):
        st.info("No stored skeleton matches. Widen the filters.")
        return
    st.caption("A mark stands for all the matching skeletons in its cell, at their least values.")
    colours = alt.Scale(type="log", scheme=alt.SchemeParams("viridis", extent=[0.15, 0.95]))
    chart = alt.Chart(alt.InlineData(values=rows), height=480).mark_square(size=60, opacity=1)
    st.altair_chart(
        chart.encode(
            _axis(alt.X, x),
            _axis(alt.Y, y),
            alt.Color("skeletons:Q", title="Skeletons", scale=colours),
            tooltip=[alt.Tooltip(f"{name}:Q", title=label(name), format=",d") for name in rows[0]],
        ),
        width="stretch",
    )
    source_and_download(as_table(rows), sql, "plot")


st.title("Skeletons")
st.write("One record for each unlabelled graph. Its classes and DAGs are those of one labelling.")
st.caption(TERMS)
levels = data.levels()
with st.container(border=True):
    search = _filters(levels)
level = levels[search.n]
if level.records == "none":
    st.info(f"{level.missing_records} Only its record holders are searched.")
    search = search._replace(view="record_holders")
elif level.missing_records:
    st.warning(f"{level.missing_records} This search is partial.")
mode, *places, _ = st.columns([2, 2, 2, 3])
(_list if mode.radio("Show as", ("List", "Plot"), horizontal=True) == "List" else _plot)(
    search, places
)
