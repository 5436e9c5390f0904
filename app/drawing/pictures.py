"""Drawing a graph on the page, always large enough for its names to be read."""

from collections.abc import Mapping, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mec.app.display import markup
from mec.app.drawing import svg
from mec.app.drawing.dot import to_dot
from mec.catalog.graph_tools.drawing.shapes import dense_parts
from mec.catalog.graph_tools.drawing.svg import LONGEST_NAME, Faint
from mec.catalog.graph_tools.readers.graph import NamedGraph, Pair

_MOST_VERTICES, _MOST_EDGES = 250, 600
_MOST_VERTICES_IN_SVG = 30
_MOST_VERTICES_OF_A_DAG_IN_SVG = 5  # A larger one is clearer in layers.
_MOST_VERTICES_IN_A_CARD = 12


def _has_short_names(graph: NamedGraph) -> bool:
    return max(map(len, graph.names)) <= LONGEST_NAME


def _parts(graph: NamedGraph) -> list[list[int]] | None:
    return dense_parts(graph) if _has_short_names(graph) else None


def _suits_svg(graph: NamedGraph) -> bool:
    most = _MOST_VERTICES_OF_A_DAG_IN_SVG if graph.directed else _MOST_VERTICES_IN_SVG
    return len(graph.names) <= most and _has_short_names(graph) and not graph.other


def is_small(graph: NamedGraph) -> bool:
    """Whether several drawings of it fit side by side."""
    return len(graph.names) <= _MOST_VERTICES_IN_A_CARD or _suits_svg(graph)


def can_draw(graph: NamedGraph) -> bool:
    return len(graph.names) <= _MOST_VERTICES and len(graph.edges) <= _MOST_EDGES


def draw(
    graph: NamedGraph,
    width: int,
    arrows: Sequence[Pair] | None = None,
    marked: Mapping[Pair, str] = {},
    faint: Faint = None,
) -> None:
    """Draw a graph, with `arrows` in place of its own if they are given.

    `marked` has the colours of the thick arrows. A drawing too large for its place can be panned.
    """
    if _suits_svg(graph):
        width = min(width, 45 * len(graph.names))
        heads = graph.directed if arrows is None else arrows
        picture = svg.picture(graph, heads, width, marked, faint)
        markup.show(markup.tag("div", picture, class_="picture"))
    elif can_draw(graph):
        dot = to_dot(graph, arrows, marked, faint)
        st.graphviz_chart(dot, alt=f"A graph on {len(graph.names)} vertices")
    else:
        st.caption(f"Drawings stop at {_MOST_VERTICES} vertices and {_MOST_EDGES} edges.")


def draw_skeleton(graph: NamedGraph, width: int) -> None:
    """Draw a graph without its arrows, and by its parts if it would be a tangle."""
    if parts := _parts(graph):
        markup.show(markup.tag("div", svg.picture_by_parts(graph, parts), class_="picture"))
        st.caption(svg.ABOUT_PARTS)
    else:
        draw(graph, width, arrows=[])


def frame(name: str) -> DeltaGenerator:
    """A place for a drawing that `offer_svg` can save."""
    return st.container(key=f"drawing-{name}", border=True, gap="xsmall")


def offer_svg(graph: NamedGraph, name: str) -> None:
    """Show a button that saves the graph's drawing in the frame with this name.

    Graphviz runs in the browser, so the file is made there too, by behaviour.js.
    """
    if can_draw(graph) or (name == "skeleton" and _parts(graph)):
        st.button("SVG", key=f"svg-{name}")


def card(name: str) -> DeltaGenerator:
    """A place for a small drawing and its caption. A click anywhere on it follows its link."""
    return st.container(
        key=f"card-{name}",
        border=True,
        width="content",
        gap="xsmall",
        horizontal_alignment="center",
    )
