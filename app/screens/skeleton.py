"""One skeleton, at a permanent URL."""

import shlex
from collections import Counter
from contextlib import suppress
from urllib.parse import urlencode

import altair as alt
import streamlit as st

from mec.app import data
from mec.app.class_gallery import show_classes
from mec.app.drawing import draw
from mec.app.subject import address_of, ask_for_graph, graph_in_url
from mec.app.tables import grid, source_and_download
from mec.app.text import TERMS, counted, label, plain, shown
from mec.catalog.errors import InputError, MecError
from mec.catalog.output.figures import BLUE, chart_of
from mec.catalog.output.record_layout import records_table
from mec.catalog.querying.lookup import find
from mec.catalog.querying.table import Table
from mec.catalog.readers.graph import NamedGraph
from mec.catalog.skeleton_api import RECORD_COLUMNS, Skeleton, analyse
from mec.enumerator.graphs.plain import complement

_MOST_VERTICES_IN_DETAIL_UNASKED = 14
_MOST_BARS = 40


@st.cache_data(max_entries=20, show_spinner="Counting classes...")
def _analysed(graph: NamedGraph, immoralities: bool) -> Skeleton:
    return analyse(graph, immoralities=immoralities)


def _record_and_source(graph: NamedGraph) -> tuple[Skeleton, str, str]:
    with suppress(MecError), data.connect() as connection:  # The page needs no catalog.
        if found := find(connection, graph, "auto"):
            return found.record, found.sql, "sql"
    record = _analysed(graph, False)
    return record, f"mec skeleton {shlex.quote(record.graph6)}", "bash"


def _bars(counts: dict[int, int], name: str) -> None:
    first = list(counts.items())[:_MOST_BARS]
    rows = [{name: str(key), "classes": count, "height": float(count)} for key, count in first]
    title = label(name) + f" (the first {_MOST_BARS} of {len(counts):,})" * (
        len(counts) > _MOST_BARS
    )
    chart = (
        chart_of(rows)
        .mark_bar(color=BLUE)
        .encode(
            alt.X(
                f"{name}:O",
                title=title,
                sort=None,
                axis=alt.Axis(labelAngle=0, labelOverlap="greedy"),
            ),
            alt.Y("height:Q", title="Classes", axis=alt.Axis(tickMinStep=1, format=",~r")),
            tooltip=[
                alt.Tooltip(f"{name}:O", title=label(name)),
                alt.Tooltip("classes:N", title="Classes"),
            ],
        )
    )
    st.altair_chart(chart.properties(height=320), width="stretch")


def _chart_and_table(counts: dict[int, int], table: Table, source: str, language: str) -> None:
    left, right = st.columns([2, 1])
    with left:
        _bars(counts, table.columns[0])
    with right:
        grid(table, height=320)
    source_and_download(table, source, f"by_{table.columns[0]}", language)


def _record(graph: NamedGraph, record: Skeleton, source: str, language: str) -> None:
    picture, facts, opposite = st.columns([4, 4, 2], gap="medium")
    with picture:
        draw(graph, 380)
    with facts:
        values = {name: getattr(record, name) for name in RECORD_COLUMNS if name != "histogram"}
        values["code"] = None if record.code is None else str(record.code)  # A key, not a count.
        st.table(
            {label(k): plain(shown(v)) for k, v in values.items() if v is not None},
            border="horizontal",
        )
        source_and_download(
            records_table([record], with_immoralities=False), source, "record", language
        )
    with opposite:
        other = NamedGraph(graph.names, complement(graph.adjacency))
        draw(other, 180)
        st.page_link(
            "screens/skeleton.py",
            label="Its complement",
            query_params=address_of(other.adjacency),
            icon=":material/arrow_forward:",
        )


def _immoralities(graph: NamedGraph) -> None:
    st.subheader("Classes by number of immoralities")
    record = _analysed(graph, True)
    counts = record.by_immoralities or {}
    totals: Counter[int] = Counter()
    for (immoralities, _), count in counts.items():
        totals[immoralities] += count
    table = Table(
        ("immoralities", "class_size", "classes"), [(*key, c) for key, c in counts.items()]
    )
    _chart_and_table(
        totals, table, f"mec skeleton {shlex.quote(record.graph6)} --immoralities", "bash"
    )


def _show(graph: NamedGraph) -> None:
    record, source, language = _record_and_source(graph)
    st.subheader(
        f"{counted(record.n, 'vertex', 'vertices')}, {counted(record.edges, 'edge', 'edges')}, "
        f"{counted(record.classes, 'class', 'classes')}"
    )
    origin = "From the catalog." if language == "sql" else "Computed here, not read from a catalog."
    link = f"[Permanent link](skeleton?{urlencode(address_of(graph.adjacency))})"
    st.caption(f"{origin} Counts are for one labelling. {link}")
    for note in graph.notes:
        st.info(plain(note))
    _record(graph, record, source, language)
    st.caption(TERMS)
    st.subheader("Classes by size")
    histogram = Table(("class_size", "classes"), list(record.histogram.items()))
    _chart_and_table(record.histogram, histogram, source, language)
    if record.n <= _MOST_VERTICES_IN_DETAIL_UNASKED or st.toggle(
        "Count by immoralities and draw the classes. At this size it can take a minute.",
        key=f"detail: {record.graph6}",
    ):
        _immoralities(graph)
        show_classes(graph, record)


st.title("One skeleton")
try:
    graph = graph_in_url()
except InputError as error:
    graph = None
    st.error(plain(str(error)))
with st.expander("Open a graph of your own", expanded=graph is None):
    ask_for_graph()
if graph:
    _show(graph)
