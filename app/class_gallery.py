"""The essential graphs of one skeleton, drawn a page at a time."""

import shlex
from itertools import islice
from math import ceil

import streamlit as st

from mec.app.drawing import draw
from mec.app.tables import source_and_download
from mec.app.text import counted
from mec.catalog.output.record_layout import classes_table
from mec.catalog.readers.graph import NamedGraph
from mec.catalog.readers.graph6 import to_graph6
from mec.catalog.skeleton_api import EquivalenceClass, Skeleton, count_and_list

_PER_PAGE = 12
_MOST_PAGES = 250


@st.cache_data(max_entries=20, show_spinner="Listing classes...")
def _page(graph: NamedGraph, size: int | None, page: int) -> list[EquivalenceClass]:
    return list(islice(count_and_list(graph, size)[1], (page - 1) * _PER_PAGE, page * _PER_PAGE))


def show_classes(graph: NamedGraph, record: Skeleton) -> None:
    st.subheader("The classes, as essential graphs")
    st.caption(
        "An arrow has that direction in every DAG of the class. A grey edge has both directions."
    )

    def describe(size: int) -> str:
        count = counted(record.histogram.get(size, record.classes), "class", "classes")
        return f"{size or 'any'} ({count})"

    size = (
        st.selectbox("Class size", [0, *record.histogram], format_func=describe, width=300) or None
    )
    pages = ceil(record.histogram.get(size or 0, record.classes) / _PER_PAGE)
    gallery = st.container(horizontal=True)
    page = st.pagination(min(pages, _MOST_PAGES), key=f"classes: {graph.adjacency} {size}")
    listed = _page(graph, size, page)
    for each in listed:
        with gallery.container(border=True, width=272, gap="xsmall"):
            draw(graph, 240, each.directed)
            immoralities = counted(len(each.immoralities), "immorality", "immoralities")
            st.caption(f"Size {each.size:,} · {immoralities}", text_alignment="center")
    if pages > _MOST_PAGES:
        st.caption(f"Paging stops at {_MOST_PAGES * _PER_PAGE:,} classes. `mec classes` lists all.")
    command = f"mec classes {shlex.quote(to_graph6(graph.adjacency))}" + f" --size {size}" * bool(
        size
    )
    source_and_download(classes_table(listed, with_edge_lists=False), command, "classes", "bash")
