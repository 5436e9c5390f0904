"""The class of a visitor's DAG or partly directed graph, and its members."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from mec.app.display.downloads import offer, offer_command
from mec.app.display.paging import Pager
from mec.app.display.tables import facts, grid
from mec.app.display.text import counted, plain, shown
from mec.app.drawing.pictures import draw, draw_card, is_small
from mec.app.graph_page.jobs import remembered
from mec.app.graph_page.subject import Subject
from mec.catalog import EquivalenceClass, MecError
from mec.catalog.browsing import graph_jobs, workers
from mec.catalog.browsing.files import Table

ESSENTIAL = (
    "In an essential graph, an arrow has that direction in every DAG of the class. "
    "A grey edge has both directions."
)
_PAGER = Pager("members", per_page=12, most_pages=250)
_MOST_DAGS_IN_DOWNLOAD = 10_000
_MOST_ARROWS_IN_DOWNLOAD = 1_000_000


def _arrows(arrows: Sequence[Sequence[str]]) -> str:
    return ", ".join(" → ".join(arrow) for arrow in arrows)


def _show_members(subject: Subject, found: EquivalenceClass) -> None:
    graph = subject.graph
    st.subheader("The DAGs of its class")
    start = _PAGER.start(found.size)
    dags = remembered("Listing DAGs", graph_jobs.members, graph, start, start + _PAGER.per_page)
    if is_small(graph):
        with st.container(horizontal=True, key="members"):
            for number, dag in enumerate(dags, start + 1):
                draw_card(graph, dag.directed, f"DAG {number:,}")
    elif found.undirected:
        st.caption("Each has the arrows of the essential graph, and these for its grey edges.")
        compelled = set(found.directed)
        rows = [
            (number, _arrows([arrow for arrow in dag.directed if arrow not in compelled]))
            for number, dag in enumerate(dags, start + 1)
        ]
        grid(Table(("dag", "arrows"), rows), "members", scrolls=True)
    else:
        st.caption("The essential graph is the only one.")
    _PAGER.show_links(start, found.size)
    command = subject.command("class", "--members")
    cap = min(_MOST_DAGS_IN_DOWNLOAD, _MOST_ARROWS_IN_DOWNLOAD // len(graph.edges))
    if found.size <= cap:
        extent = f"Each holds the whole class: {counted(found.size, 'DAG', 'DAGs')}."
        make = partial(workers.run, graph_jobs.members_file, graph)
        offer(make, command, "members", extent=extent)
    else:
        offer_command("DAGs of this graph", cap, command)


def show_own_class(subject: Subject) -> EquivalenceClass | None:
    st.subheader("Its class")
    try:
        found = remembered("Finding its class", graph_jobs.own_class, subject.graph)
    except MecError as error:
        st.warning(plain(str(error)))
        return None
    st.write(f"**The class has {counted(found.size, 'DAG', 'DAGs')}.**")
    st.caption(ESSENTIAL)
    is_beside = is_small(subject.graph)
    picture, numbers = (
        st.columns(2, gap="medium") if is_beside else (st.container(), st.container())
    )
    with picture:
        draw(subject.graph, 300, found.directed)
    with numbers:
        facts(
            {
                "Size of the class": found.size,
                "Immoralities": len(found.immoralities),
                "Directed edges": len(found.directed),
                "Undirected edges": len(found.undirected),
                "Given, but not compelled": _arrows(found.not_compelled) or "none",
            }.items()
        )
        texts = {"text": found.to_text, "dot": found.to_dot}
        offer(lambda kind: texts[kind]() + "\n", subject.command("class"), "class", list(texts))
    if found.immoralities:
        with st.expander(f"Its immoralities ({shown(len(found.immoralities))})"):
            table = Table(("parent", "child", "other_parent"), found.immoralities)
            grid(table, "immoralities", scrolls=True)
    _show_members(subject, found)
    return found
