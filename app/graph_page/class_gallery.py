"""The essential graphs of one skeleton, drawn a page at a time."""

from functools import partial

import streamlit as st

from mec.app import controls
from mec.app.display.downloads import offer, offer_command
from mec.app.display.paging import Pager
from mec.app.display.text import counted, shown
from mec.app.drawing.pictures import draw_card
from mec.app.graph_page.jobs import remembered
from mec.app.graph_page.own_class import ESSENTIAL
from mec.app.graph_page.subject import Subject
from mec.catalog.browsing import graph_jobs, workers

_PAGER = Pager("page", per_page=12, most_pages=250)
_MOST_IN_DOWNLOAD = 10_000


def show_classes(subject: Subject, histogram: dict[int, int]) -> None:
    graph = subject.graph
    st.subheader("The classes, as essential graphs")
    st.caption(ESSENTIAL)
    size = controls.choice(
        "Class size", "size", [0, *histogram], 0, lambda s: shown(s or "any"), width=300
    )
    total = histogram[size] if size else sum(histogram.values())
    start = _PAGER.start(total)
    stop = min(start + _PAGER.per_page, total)
    listed = remembered("Listing classes", graph_jobs.classes, graph, size or None, start, stop)
    st.write(f"**{counted(total, 'class', 'classes')}.** These are {start + 1:,} to {stop:,}.")
    with st.container(horizontal=True, key="classes"):
        for each in listed:
            immoralities = counted(len(each.immoralities), "immorality", "immoralities")
            draw_card(graph, each.directed, f"Size {each.size:,} · {immoralities}")
    _PAGER.show_links(start, total)
    command = subject.command("classes", *(["--size", size] if size else []))
    if total <= _MOST_IN_DOWNLOAD:
        extent = f"Each holds the whole list: {counted(total, 'class', 'classes')}."
        make = partial(workers.run, graph_jobs.classes_file, graph, size or None)
        offer(make, command, "classes", extent=extent)
    else:
        offer_command("classes", _MOST_IN_DOWNLOAD, command)
