"""The drawings at the top of a graph's page, and their downloads."""

from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app import controls
from mec.app.display.downloads import download_button
from mec.app.display.text import ESSENTIAL, message, plain
from mec.app.drawing import pictures
from mec.app.graph_page.own_class import OwnClass
from mec.app.graph_page.subject import Subject
from mec.app.jobs import remembered
from mec.catalog.browsing import graph_jobs, workers
from mec.catalog.browsing.graph_edits import with_arrows
from mec.catalog.graph_tools.drawing.svg import MARK_COLOUR
from mec.catalog.graph_tools.readers.graph import NamedGraph
from mec.catalog.output.figures import GREEN

_FORMAT_TITLES = {
    "text": "Text",
    "dot": "DOT",
    "matrix": "Matrix (CSV)",
    "edges": "Edges (CSV)",
    "tetrad": "Tetrad",
    "graphml": "GraphML",
}
_WIDTH = 300
_NOT_COMPELLED = "A thick purple arrow is not compelled: other DAGs of the class reverse it."
_SETTLED = "A thick green arrow is settled by what you know."
_MOST_PAIRS_NAMED = 3


class Drawn(NamedTuple):
    """A graph that is drawn on the page."""

    name: str  # Of its frame and its files.
    title: str
    graph: NamedGraph


def _format_title(format_: str) -> str:
    return _FORMAT_TITLES.get(format_, format_)


def place_for_drawings(graph: NamedGraph) -> DeltaGenerator:
    """Return the container for a graph's page. Its key tells style.css how to size drawings."""
    if st.query_params.get("fit") == "yes":
        return st.container(key="fitted")
    return st.container(key="small" if pictures.is_small(graph) else "large")


def offer_files(*graphs: Drawn) -> None:
    """Offer each graph as SVG and in the format that is chosen."""
    endings = graph_jobs.FILE_ENDINGS
    format_ = controls.choice("Format", "as", list(endings), "text", _format_title, resets=())
    for name, what, graph in graphs:
        can_be_written, remarks = remembered("Writing", graph_jobs.remarks_on, graph, format_)
        with st.container(horizontal=True):
            make = partial(workers.run, graph_jobs.written, graph, format_)
            title, file_name = f"{what} as {_format_title(format_)}", name + endings[format_]
            download_button(title, make if can_be_written else None, file_name)
            pictures.offer_svg(graph, name)
        for remark in remarks:
            st.caption(message(remark))


def _offer_to_fit(graph: NamedGraph) -> None:
    with st.container():
        if pictures.can_draw(graph) and not pictures.is_small(graph):
            controls.switch("Shrink the drawings to fit. Otherwise, scroll within them.", "fit")


def show_skeleton(graph: NamedGraph) -> None:
    _offer_to_fit(graph)
    with pictures.frame("skeleton"):
        pictures.draw_skeleton(graph, _WIDTH)


def explain_both_ways(subject: Subject) -> None:
    """Say that two opposite arrows are drawn as one edge, if the graph was given with any."""
    if pairs := subject.graph.both_ways:
        first = pairs[:_MOST_PAIRS_NAMED]
        named = subject.arrows_text(way for a, b in first for way in ((a, b), (b, a)))
        more = "." if first == pairs else ", ..."
        st.caption(plain(f"Two opposite arrows are shown as one undirected edge: {named}{more}"))


def show_drawings(graph: NamedGraph, own: OwnClass | None) -> list[Drawn]:
    """Draw the graph, and its essential graph if that differs. Returns what it drew."""
    _offer_to_fit(graph)
    is_pair = own and (own.known or set(own.arrows) != set(graph.directed))
    columns = st.container(key="pair").columns(2 if is_pair else 1)
    not_compelled = own.numbered(own.whole.not_compelled) if own else []
    with columns[0], pictures.frame("graph"):
        title = "The graph as given" if graph.undirected or not own else "The DAG"
        st.markdown(f"**{title}**" if is_pair or not own else "**It is its own essential graph**")
        pictures.draw(graph, _WIDTH, marked=dict.fromkeys(not_compelled, MARK_COLOUR))
    drawn = [Drawn("graph", "Graph", graph)]
    if not own:
        return drawn
    settled = set(own.arrows).difference(own.numbered(own.whole.directed))
    legend = (ESSENTIAL, _NOT_COMPELLED if not_compelled else "", _SETTLED if settled else "")
    st.caption(" ".join(filter(None, legend)))
    if not is_pair:
        return drawn
    with columns[1], pictures.frame("class"):
        st.markdown("**With what you know**" if own.known else "**Its essential graph**")
        pictures.draw(graph, _WIDTH, own.arrows, dict.fromkeys(settled, GREEN))
    title = "Graph with what you know" if own.known else "Essential graph"
    return [*drawn, Drawn("class", title, with_arrows(graph, own.arrows))]
