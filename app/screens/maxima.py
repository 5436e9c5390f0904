"""Table 2, the skeletons that reach it, and the top skeletons of any level and edge count."""

from math import comb

import streamlit as st

from mec.app import data
from mec.app.controls import mark_partial, pick, pick_level
from mec.app.drawing import skeleton_card
from mec.app.search import Search
from mec.app.tables import show_table, skeleton_list
from mec.app.text import label, plain
from mec.catalog.store.coverage import Level

_MEASURES = ("classes", "v_configurations")
_TOP = 15
_TABLE_2 = """SELECT
    n, max_v_configurations, v_configurations_formula, v_configurations_names,
    max_classes, classes_bound, classes_names
FROM maxima_bounds"""


def _record_skeletons(measure: str) -> None:
    rows = data.rows(
        f"FROM maxima_skeletons WHERE measure = '{measure}' AND n >= 3 ORDER BY n DESC, code"
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for row in rows:
            name = row["name"] or row["graph6"]
            title = f"**{plain(name)}** · {row['maximum']:,}"
            skeleton_card(row["graph6"], row["n"], row["code"], title, width=180)


def _top_skeletons(level: Level, edges: int | None, measure: str) -> None:
    search = Search(level.n, {} if edges is None else {"edges": (edges, edges)})
    if level.records != "all":
        st.info(
            f"{level.missing_records} These are the record holders of each finished edge count."
        )
        search = search._replace(view="record_holders", flags={f"has_most_{measure}": True})
    sql = search.page_sql(measure, descending=True, limit=_TOP)
    if rows := data.rows(sql):
        skeleton_list(rows, sql, "top_skeletons", level.n)
    else:
        st.caption("This edge count is not finished in this catalog.")


st.title("Maxima")
st.write(
    "The most that one labelled skeleton can carry. A **v-configuration** is a path a - b - c with "
    "a and c not adjacent: a place where an immorality can stand. **K(4,3,3)** has parts of 4, 3 "
    "and 3 vertices, and an edge between any two vertices of different parts."
)
levels = data.levels()
mark_partial(levels.values())
st.subheader("The record skeletons")
measure = st.radio(
    "With the most", _MEASURES, format_func=lambda m: label(m).lower(), horizontal=True
)
_record_skeletons(measure)
st.subheader("Table 2. Maxima per skeleton")
st.caption("Beside each maximum stands the paper's formula or bound for it.")
show_table(_TABLE_2, "maxima")
st.subheader(f"Top skeletons by {label(measure).lower()}")
st.caption("Click a row to open its skeleton.")
first, second, _ = st.columns([1, 1, 3])
with first:
    n = pick_level(list(levels))
with second:
    edges = pick("Edges", "edges", [None, *range(comb(n, 2) + 1)], None)
_top_skeletons(levels[n], edges, measure)
