"""What was read, so that a visitor can check it before trusting any count."""

import streamlit as st

from mec.app import address
from mec.app.display import markup
from mec.app.display.tables import grid
from mec.app.display.text import plain
from mec.app.drawing.pictures import draw
from mec.app.graph_page.subject import Subject
from mec.catalog.browsing.files import Table
from mec.catalog.browsing.shapes import NamedGraph


def _edges(graph: NamedGraph) -> Table:
    names = graph.names
    rows = [(names[edge.a], edge.symbol, names[edge.b]) for edge in graph.edges]
    rows += [(name, "", "") for name, row in zip(names, graph.adjacency, strict=True) if not row]
    return Table(("vertex", "edge", "other_vertex"), rows)


def show_reading(subject: Subject) -> None:
    graph = subject.graph
    st.subheader("What was read")
    st.write(plain(graph.summary))
    for note in graph.direction_notes:
        st.info(plain(note))
    draw(graph, 300)
    with st.expander("Every edge and lone vertex"):
        grid(_edges(graph), "read", scrolls=True)
    if "held" in subject.parameters:
        st.caption("This graph is too large for a link. It is kept until you close the page.")
    else:
        link = markup.link(address.url("skeleton", subject.parameters), "Permanent link")
        markup.show(link, ", which keeps these names and directions.")
