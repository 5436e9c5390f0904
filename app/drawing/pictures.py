"""Drawing a graph on the page, always large enough for its names to be read."""

from collections.abc import Sequence

import streamlit as st

from mec.app.display import markup
from mec.app.drawing import svg
from mec.app.drawing.dot import to_dot
from mec.catalog.browsing.shapes import NamedGraph

_MOST_VERTICES, _MOST_EDGES = 250, 600
_MOST_VERTICES_IN_SVG = 30
_MOST_VERTICES_OF_A_DAG_IN_SVG = 5  # A larger one is clearer in layers.
_MOST_VERTICES_IN_A_CARD = 12


def _suits_svg(graph: NamedGraph) -> bool:
    most = _MOST_VERTICES_OF_A_DAG_IN_SVG if graph.directed else _MOST_VERTICES_IN_SVG
    longest = max(map(len, graph.names))
    return len(graph.names) <= most and longest <= svg.LONGEST_NAME and not graph.other


def is_small(graph: NamedGraph) -> bool:
    """Whether several drawings of it fit side by side."""
    return len(graph.names) <= _MOST_VERTICES_IN_A_CARD or _suits_svg(graph)


def draw(graph: NamedGraph, width: int, arrows: Sequence[Sequence[str]] | None = None) -> None:
    """`arrows`, by name, take the place of the graph's own marks."""
    number = {name: vertex for vertex, name in enumerate(graph.names)}
    pairs = None if arrows is None else [(number[tail], number[head]) for tail, head in arrows]
    if _suits_svg(graph):
        width = min(width, 45 * len(graph.names))
        picture = svg.picture(graph, graph.directed if pairs is None else pairs, width)
        markup.show(markup.tag("div", picture, class_="picture"))
    elif len(graph.names) <= _MOST_VERTICES and len(graph.edges) <= _MOST_EDGES:
        st.graphviz_chart(to_dot(graph, pairs), alt=f"A graph on {len(graph.names)} vertices")
    else:
        st.caption(f"Drawings stop at {_MOST_VERTICES} vertices and {_MOST_EDGES} edges.")


def draw_card(graph: NamedGraph, arrows: Sequence[Sequence[str]], caption: str) -> None:
    with st.container(border=True, width="content", gap="xsmall", horizontal_alignment="center"):
        draw(graph, 220, arrows)
        st.caption(caption, width="content")
